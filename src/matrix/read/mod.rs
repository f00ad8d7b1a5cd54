//! Matrices from text and files. This module picks the form; each form has its own reader.

mod brackets;
mod cells;
mod indexed;
mod latex;
mod table;

use std::path::Path;
use std::str::FromStr;

use super::{Matrix, RowBuilder};
use crate::error::{Error, Result, ensure};
use crate::limits;
use crate::text::{Cursor, Token, file, prepared};

pub(super) use indexed::sparse_csv_header;

impl Matrix {
    /// Reads a text file: CSV and its relatives, Matrix Market, or anything that `parse` takes.
    ///
    /// The file may be UTF-8, UTF-16 or Windows-1252, with a title and with row and column labels.
    /// What can be read in two ways is an error that names both.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// # let path = std::env::temp_dir().join(format!("nilpotent-read-{}.csv", std::process::id()));
    /// std::fs::write(&path, "My matrix\r\n0;0\r\n0,5;0\r\n")?;
    /// assert_eq!(Matrix::read(&path)?.to_csv(), "0,0\n1/2,0\n");
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Matrix> {
        file::read(path.as_ref(), limits::TEXT_BYTES, str::parse)
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Matrix> {
        let text = &*prepared(text)?;
        ensure!(!text.trim().is_empty(), Unreadable, "The text is empty, so it holds no matrix.");
        if let Some(result) = indexed::read(text) {
            result
        } else if text.contains("\\begin") || text.contains("\\\\") && text.contains('&') {
            latex::read(text)
        } else if is_bracketed(text) {
            brackets::read(text)
        } else {
            // In “0 1; 0 0” the semicolon ends a row.
            table::read(text).or_else(|error| brackets::read_bare(text).ok_or(error))
        }
    }
}

/// Whether the numbers stand inside brackets, as opposed to a table with brackets in its labels.
fn is_bracketed(text: &str) -> bool {
    let (mut depth, mut inside, mut outside) = (0usize, 0, 0);
    let mut last_line_is_bare = true;
    for byte in text.trim_end().bytes() {
        match byte {
            b'(' | b'[' | b'{' => (depth, last_line_is_bare) = (depth + 1, false),
            b')' | b']' | b'}' => (depth, last_line_is_bare) = (depth.saturating_sub(1), false),
            b'\n' => last_line_is_bare = depth == 0,
            b'0'..=b'9' if depth > 0 => inside += 1,
            b'0'..=b'9' => outside += 1,
            _ => {}
        }
    }
    let is_r_print_out = text.contains("[,1]");
    let starts_with_bracket = text.trim_start().starts_with(['[', '{']);
    !is_r_print_out && (starts_with_bracket || !last_line_is_bare && inside >= outside)
}

/// Where the text starts, after any lines of words that stand above a formula.
fn after_title(text: &str) -> usize {
    let is_title = |line: &&str| {
        let line = line.trim();
        line.is_empty()
            || line.starts_with(|c: char| c.is_alphabetic() || c == '#')
                && !line.contains(['(', '[', '{', '\\', '&', '*'])
    };
    text.split_inclusive('\n').take_while(is_title).map(str::len).sum()
}

impl RowBuilder {
    fn subject(&self) -> String {
        let (row, column) = self.place();
        format!("The entry in row {row}, column {column}")
    }

    /// Reads one entry, and refuses what sticks to it, as in `2x` or `1+2`.
    fn read_entry(&mut self, cursor: &mut Cursor) -> Result<()> {
        let start = cursor.start;
        let is_quoted = cursor.eat_symbol('"');
        let value = cursor.number_called(|| self.subject())?;
        let is_whole = !is_quoted || cursor.eat_symbol('"');
        let is_ended = match cursor.token {
            Token::Close
            | Token::End
            | Token::Newline
            | Token::RowEnd
            | Token::Finish
            | Token::Ellipsis => true,
            Token::Symbol(',' | ';' | '&') => true,
            _ => cursor.is_spaced,
        };
        if !(is_whole && is_ended) {
            return Err(cursor.place(cursor.not_a_number().preceded_by(self.subject()), start));
        }
        self.push(value).map_err(|error| cursor.place(error, start))
    }

    fn end_row_at(&mut self, cursor: &Cursor) -> Result<()> {
        self.end_row().map_err(|error| cursor.place(error, cursor.start))
    }
}
