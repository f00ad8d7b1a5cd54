//! Matrices in brackets, as programming languages and algebra systems write them.
//!
//! ```text
//! value  = wrapper "(" argument { "," argument } ")" | [ type ] group { group }
//! group  = "(" { "(" entries ")" } ")" | "(" entries { ( ";" | newline ) entries } ")"
//! ```
//!
//! Only names that leave a matrix as it is count as wrappers, so `transpose(…)` is an error.

use super::{Matrix, RowBuilder, after_title};
use crate::error::{Result, error};
use crate::text::{Cursor, Token};
use crate::words::quoted;

const WRAPPERS: &[&str] = &[
    "matrix",
    "mat",
    "array",
    "asarray",
    "tensor",
    "matrixform",
    "immutablematrix",
    "mutabledensematrix",
    "immutabledensematrix",
    "sparsematrix",
    "fmpz_mat",
    "fmpq_mat",
];
/// Rings that contain the integers. Over any other, the entries would mean something else.
const RINGS: &[&str] = &["ZZ", "QQ", "RR", "CC", "RDF", "SR", "AA", "QQbar"];
const JULIA_TYPES: &[&str] =
    &["Int", "UInt", "BigInt", "Float", "BigFloat", "Rational", "Any", "Bool", "Real"];

pub(super) fn read(text: &str) -> Result<Matrix> {
    let mut cursor = Cursor::after_name(text, after_title(text))?;
    let start = cursor.start;
    let rows = value(&mut cursor)?;
    if cursor.eat_symbol('/') {
        cursor.expect(Token::Symbol('/'), "“// MatrixForm”")?;
        cursor.expect(Token::Word("MatrixForm"), "“MatrixForm”")?;
    }
    cursor.finish("matrix")?;
    rows.finish().map_err(|error| cursor.place(error, start))
}

/// Rows that semicolons separate, with no brackets round them.
pub(super) fn read_bare(text: &str) -> Option<Matrix> {
    let mut cursor =
        Cursor::after_name(text, 0).ok().filter(|_| text.contains(';') || text.contains('='))?;
    let mut rows = RowBuilder::default();
    flat_rows(&mut cursor, &mut rows).ok()?;
    rows.finish().ok().filter(|_| cursor.token == Token::End)
}

fn value(cursor: &mut Cursor) -> Result<RowBuilder> {
    let at_name = cursor.clone();
    let Some(name) = cursor.dotted_name() else { return groups(cursor) };
    match name {
        "rbind" => groups(cursor),
        "cbind" => reshaped(groups(cursor)?, None, true).map_err(|error| at_name.place(error, at_name.start)),
        _ if WRAPPERS.contains(&name.to_lowercase().as_str()) => call(cursor),
        _ if RINGS.contains(&name) || JULIA_TYPES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit())) => {
            if cursor.written() == "{" {
                cursor.skip_group();
            }
            groups(cursor)
        }
        _ => Err(at_name.fail(format!("{} is not a way to write a matrix that is known here. Give the entries themselves, as in [[0, 1], [0, 0]].", quoted(name)))),
    }
}

/// The arguments of a wrapper: a ring, sizes, options, and the entries.
fn call(cursor: &mut Cursor) -> Result<RowBuilder> {
    let start = cursor.start;
    cursor.expect(Token::Open, "an opening bracket")?;
    let (mut rows, mut sizes) = (None, Vec::new());
    let (mut is_r_vector, mut by_row) = (false, false);
    loop {
        cursor.skip_newlines();
        let mut option = "";
        if let (Token::Word(name), Token::Symbol('=')) = (cursor.token, cursor.peek()) {
            option = name;
            cursor.advance();
            cursor.advance();
        }
        match (option, cursor.token) {
            ("", Token::Close) => break,
            ("" | "nrow" | "ncol" | "nrows" | "ncols", Token::Number(_)) => {
                sizes.push(cursor.number_called(|| "The size".into())?)
            }
            ("byrow", Token::Word(flag @ ("TRUE" | "T" | "FALSE" | "F"))) => {
                by_row = flag.starts_with('T');
                cursor.advance();
            }
            ("dtype" | "sparse" | "immutable", _) => {
                cursor.eat_symbol('"');
                cursor.dotted_name();
                cursor.eat_symbol('"');
            }
            ("", Token::Word(ring))
                if RINGS.contains(&ring) && cursor.peek() == Token::Symbol(',') =>
            {
                cursor.advance()
            }
            ("" | "data", _) if rows.is_none() => {
                is_r_vector = cursor.eat(Token::Word("c"));
                rows = Some(value(cursor)?);
            }
            ("", _) => return Err(cursor.unexpected("a closing bracket")),
            _ => {
                return Err(cursor.fail(format!(
                    "The option {} is not known here. Leave it out.",
                    quoted(option)
                )));
            }
        }
        cursor.skip_newlines();
        if !cursor.eat_symbol(',') {
            break;
        }
    }
    let rows = rows.ok_or_else(|| cursor.unexpected("a list of entries"))?;
    cursor.expect(Token::Close, "a comma or a closing bracket")?;
    let Some(size) = sizes.first() else { return Ok(rows) };
    let n = size.to_i64().filter(|_| sizes.iter().all(|other| other == size));
    let n = n.ok_or_else(|| {
        error!(InvalidInput, "The matrix is not square: its sizes are not one whole number.")
    });
    n.and_then(|n| reshaped(rows, Some(n as usize), is_r_vector && !by_row))
        .map_err(|error| cursor.place(error, start))
}

/// The same entries in reading order, as the rows or the columns of an n × n matrix.
fn reshaped(given: RowBuilder, n: Option<usize>, by_column: bool) -> Result<RowBuilder> {
    let (height, width) = (given.rows.len(), given.width);
    let n = n.unwrap_or(width);
    if !(height == n && width == n || height == 1 && Some(width) == n.checked_mul(n)) {
        return Err(error!(
            InvalidInput,
            "The {height} × {width} entries given do not make a square matrix of size {n}."
        ));
    }
    let entries = given.rows.into_iter().enumerate().flat_map(|(row, entries)| {
        entries.into_iter().map(move |(column, value)| {
            let (slow, fast) = ((row * width + column) / n + 1, (row * width + column) % n + 1);
            // The builder holds rows, which are the columns of the transpose.
            if by_column { (slow, fast, value) } else { (fast, slow, value) }
        })
    });
    Ok(RowBuilder {
        rows: Matrix::from_entries(n, entries)?.columns,
        width: n,
        ..RowBuilder::default()
    })
}

fn opens_row(cursor: &mut Cursor) -> bool {
    if cursor.peek() == Token::Open {
        cursor.eat(Token::Word("c"));
    }
    cursor.eat(Token::Open)
}

/// One group, or one for each row as SageMath and PARI print them.
fn groups(cursor: &mut Cursor) -> Result<RowBuilder> {
    let mut rows = RowBuilder::default();
    cursor.expect(Token::Open, "an opening bracket")?;
    cursor.skip_newlines();
    let is_nested = opens_row(cursor);
    if is_nested {
        bracketed_rows(cursor, &mut rows)?;
        cursor.expect(Token::Close, "a row or a closing bracket")?;
        return Ok(rows);
    }
    let mut ahead = cursor.clone();
    while !matches!(ahead.token, Token::Close | Token::End) {
        ahead.skip_group();
        if ahead.token != Token::Close {
            ahead.advance();
        }
    }
    ahead.advance();
    while ahead.eat_symbol(',') || ahead.skip_newlines() {}
    if ahead.token == Token::Open {
        bracketed_rows(cursor, &mut rows)?;
    } else {
        flat_rows(cursor, &mut rows)?;
        cursor.expect(Token::Close, "a closing bracket")?;
    }
    Ok(rows)
}

/// Rows in brackets of their own. The first bracket is open already.
fn bracketed_rows(cursor: &mut Cursor, rows: &mut RowBuilder) -> Result<()> {
    let mut is_stacked = false;
    loop {
        cursor.skip_newlines();
        // Between its rows SageMath may print a rule, and SymPy a blank.
        let is_rule = cursor.eat(Token::Rule)
            || is_stacked && cursor.is_spaced && cursor.token == Token::Close;
        let has_commas = !is_rule && entries(cursor, rows, true)?;
        if !is_rule {
            rows.end_row_at(cursor)?;
        }
        cursor.expect(Token::Close, "a closing bracket")?;
        is_stacked = cursor.skip_newlines();
        let is_separated = cursor.eat_symbol(',') || cursor.eat_symbol(';') || is_stacked;
        cursor.skip_newlines();
        if has_commas && !is_separated && cursor.token == Token::Open {
            return Err(cursor.fail("Lists side by side are columns in Julia and rows elsewhere. Put commas between them for rows, or write the matrix as [a b; c d]."));
        }
        if cursor.token == Token::Ellipsis {
            return Err(cursor.unexpected("a row"));
        }
        if !opens_row(cursor) {
            return Ok(());
        }
    }
}

fn flat_rows(cursor: &mut Cursor, rows: &mut RowBuilder) -> Result<()> {
    while !matches!(cursor.token, Token::Close | Token::End) {
        entries(cursor, rows, false)?;
        if rows.open_length > 0 {
            rows.end_row_at(cursor)?;
        }
        while cursor.eat_symbol(';') || cursor.skip_newlines() {}
    }
    Ok(())
}

/// The entries of one row, and whether commas separate them. A long row may wrap if `is_enclosed`.
fn entries(cursor: &mut Cursor, rows: &mut RowBuilder, is_enclosed: bool) -> Result<bool> {
    let is_over =
        |token| matches!(token, Token::Close | Token::End | Token::Newline | Token::Symbol(';'));
    let mut uses_commas = None;
    while !is_over(cursor.token) {
        rows.read_entry(cursor)?;
        if is_enclosed {
            cursor.skip_newlines();
        }
        let has_comma = cursor.eat_symbol(',');
        if has_comma {
            cursor.skip_newlines();
        }
        if is_over(cursor.token) || cursor.token == Token::Ellipsis {
            continue;
        }
        if !has_comma && cursor.is_at_detached_sign() {
            return Err(cursor.fail("This sign either joins two numbers into one entry or starts a new entry. Write one number for each entry, with no space after its sign."));
        }
        if *uses_commas.get_or_insert(has_comma) != has_comma {
            return Err(cursor.fail("This row has both commas and bare spaces between numbers, so either both separate entries, or one joins two numbers, as in 0,5 or 1 1/2. Use one separator, and write 1/2 or 3/2."));
        }
    }
    Ok(uses_commas == Some(true))
}
