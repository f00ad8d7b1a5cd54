//! Forms that state their size first: Matrix Market, and our own CSV for large matrices.

use super::Matrix;
use crate::error::{Result, ensure, error};
use crate::limits;
use crate::rational::Rational;
use crate::text::{Cursor, Token, placed};
use crate::words::{counted, quoted};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

pub(in crate::matrix) fn sparse_csv_header(n: usize) -> String {
    format!("row of {n},column of {n},value")
}

/// The matrix, if the text has one of these forms.
pub(super) fn read(text: &str) -> Option<Result<Matrix>> {
    let header = text.trim_start().lines().next()?;
    let mut lines =
        Lines { text, offset: text.len() - text.trim_start().len(), start: 0, expanded: 0 };
    lines.start = lines.offset;
    lines.offset += header.len();
    let result = if header
        .trim_start_matches('%')
        .get(..12)
        .is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
    {
        matrix_market(&header.to_lowercase(), &mut lines)
    } else {
        let n = header.strip_prefix("row of ")?.split(',').next()?.parse().ok()?;
        (header.trim_end() == sparse_csv_header(n))
            .then(|| coordinates(&mut lines, n, None, true, Symmetry::General))?
    };
    Some(result.map_err(|error| placed(error, text, lines.start)))
}

/// The lines that hold numbers.
struct Lines<'a> {
    text: &'a str,
    offset: usize,
    /// Where the line that was read last starts.
    start: usize,
    expanded: usize,
}

impl Lines<'_> {
    /// The next line, which must hold `count` numbers.
    fn next(&mut self, count: usize) -> Result<Option<Vec<Rational>>> {
        for line in self.text[self.offset..].split_inclusive('\n') {
            let start = self.offset;
            self.offset += line.len();
            let line = line.trim();
            if line.is_empty() || line.starts_with('%') {
                continue;
            }
            self.start = start;
            let mut cursor = Cursor::new(line, 0)
                .map_err(|_| error!(Unreadable, "The line has a stray bracket."))?;
            cursor.expanded = self.expanded;
            let mut numbers = Vec::with_capacity(count);
            while cursor.token != Token::End && numbers.len() <= count {
                numbers.push(cursor.number().map_err(|error| {
                    error.preceded_by(format!("Number {} of the line", numbers.len() + 1))
                })?);
                let is_separated =
                    cursor.eat_symbol(',') || cursor.is_spaced || cursor.token == Token::End;
                ensure!(
                    is_separated,
                    Unreadable,
                    "{} is not a list of rational numbers.",
                    quoted(line)
                );
            }
            self.expanded = cursor.expanded;
            ensure!(
                numbers.len() == count,
                Unreadable,
                "{} should be {}.",
                quoted(line),
                counted(count, "number")
            );
            return Ok(Some(numbers));
        }
        Ok(None)
    }
}

fn whole(value: &Rational, what: &str, limit: usize) -> Result<usize> {
    ensure!(
        value.is_integer() && *value >= 0,
        Unreadable,
        "{what} is {}, which is not a whole number.",
        value.brief()
    );
    ensure!(
        *value <= limit as i64,
        TooLarge,
        "{what} is {}, which is past the limit of {limit}.",
        value.brief()
    );
    Ok(value.to_i64().unwrap_or(0) as usize)
}

fn matrix_market(header: &str, lines: &mut Lines) -> Result<Matrix> {
    let words: Vec<&str> = header.split_whitespace().take(6).collect();
    let [_, "matrix", form @ ("coordinate" | "array"), field, symmetry] = words[..] else {
        return Err(error!(
            Unreadable,
            "The Matrix Market header should read like “%%MatrixMarket matrix coordinate real general”."
        ));
    };
    let is_known = matches!(field, "real" | "double" | "integer" | "unsigned-integer" | "rational")
        || field == "pattern" && form == "coordinate";
    ensure!(
        is_known,
        Unreadable,
        "The entries are {}, but a matrix here has rational entries.",
        quoted(field)
    );
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => {
            return Err(error!(
                Unreadable,
                "{} is not a Matrix Market symmetry.",
                quoted(symmetry)
            ));
        }
    };
    let sizes = lines.next(if form == "array" { 2 } else { 3 })?;
    let sizes = sizes.ok_or_else(|| error!(Unreadable, "The line with the sizes is missing."))?;
    let n = whole(&sizes[0], "The number of rows", limits::SIZE)?;
    let width = whole(&sizes[1], "The number of columns", limits::SIZE)?;
    ensure!(
        n == width,
        InvalidInput,
        "The matrix is not square: it has {} and {}.",
        counted(n, "row"),
        counted(width, "column")
    );
    match sizes.get(2) {
        Some(count) => {
            let count = whole(count, "The number of entries", limits::ENTRIES)?;
            coordinates(lines, n, Some(count), field != "pattern", symmetry)
        }
        None => array(lines, n, symmetry),
    }
}

fn coordinates(
    lines: &mut Lines,
    n: usize,
    count: Option<usize>,
    has_values: bool,
    symmetry: Symmetry,
) -> Result<Matrix> {
    limits::check("The size of the matrix", n, limits::SIZE)?;
    let (mut entries, mut found) = (Vec::new(), 0);
    let mut seen = std::collections::HashSet::new();
    while let Some(numbers) = lines.next(2 + usize::from(has_values))? {
        let (row, column) = (
            whole(&numbers[0], "The row", limits::SIZE)?,
            whole(&numbers[1], "The column", limits::SIZE)?,
        );
        ensure!(
            (1..=n).contains(&row) && (1..=n).contains(&column),
            Unreadable,
            "There is no row {row}, column {column}: they count from 1 to {n}."
        );
        let place = if symmetry == Symmetry::General {
            (row, column)
        } else {
            (row.max(column), row.min(column))
        };
        ensure!(
            seen.insert(place),
            Unreadable,
            "Row {row}, column {column} is given twice, which means either the sum or the later value. Give it once."
        );
        let value = numbers.into_iter().nth(2).unwrap_or(Rational::ONE);
        ensure!(
            symmetry != Symmetry::Skew || row != column || value.is_zero(),
            Unreadable,
            "A skew-symmetric matrix has zeros on its diagonal."
        );
        push_mirrored(&mut entries, (row, column, value), symmetry);
        found += 1;
    }
    let count = count.unwrap_or(found);
    ensure!(
        found == count,
        Unreadable,
        "The header promises {}, but there are {found}. Is the file cut short?",
        counted(count, "entry")
    );
    Matrix::from_entries(n, entries)
}

/// Column by column; a symmetric form lists only the lower triangle.
fn array(lines: &mut Lines, n: usize, symmetry: Symmetry) -> Result<Matrix> {
    let mut entries = Vec::new();
    for column in 1..=n {
        let first_row = match symmetry {
            Symmetry::General => 1,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        };
        for row in first_row..=n {
            let value = lines.next(1)?.and_then(|mut numbers| numbers.pop());
            let value = value.ok_or_else(|| {
                error!(
                    Unreadable,
                    "The entries end before row {row}, column {column}. Is the file cut short?"
                )
            })?;
            push_mirrored(&mut entries, (row, column, value), symmetry);
        }
    }
    ensure!(
        lines.next(1)?.is_none(),
        Unreadable,
        "There are more entries than the header promises."
    );
    Matrix::from_entries(n, entries)
}

fn push_mirrored(
    entries: &mut Vec<(usize, usize, Rational)>,
    (row, column, value): (usize, usize, Rational),
    symmetry: Symmetry,
) {
    if value.is_zero() {
        return;
    }
    if symmetry != Symmetry::General && row != column {
        entries.push((
            column,
            row,
            if symmetry == Symmetry::Skew { -&value } else { value.clone() },
        ));
    }
    entries.push((row, column, value));
}
