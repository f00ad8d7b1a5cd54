//! Matrices in LaTeX: `&` between entries and `\\` between rows, in any matrix environment.

use super::{Matrix, RowBuilder, after_title};
use crate::error::Result;
use crate::text::{Cursor, Token};

pub(super) fn read(text: &str) -> Result<Matrix> {
    let mut cursor = Cursor::after_name(text, after_title(text))?;
    while cursor.eat(Token::Open) || cursor.skip_newlines() {}
    let start = cursor.start;
    let is_in_environment = begin(&mut cursor)?;
    let mut rows = RowBuilder::default();
    loop {
        cursor.skip_newlines();
        if rows.open_length == 0
            && matches!(cursor.token, Token::Finish | Token::Close | Token::End)
        {
            break;
        }
        rows.read_entry(&mut cursor)?;
        cursor.skip_newlines();
        match cursor.token {
            Token::Symbol('&') => cursor.advance(),
            Token::Finish | Token::Close | Token::End => rows.end_row_at(&cursor)?,
            Token::RowEnd => {
                rows.end_row_at(&cursor)?;
                cursor.advance();
                skip_option(&mut cursor);
            }
            _ => return Err(cursor.unexpected("“&” or “\\\\”")),
        }
    }
    if is_in_environment {
        cursor.expect(Token::Finish, "“\\end”")?;
    }
    while cursor.eat(Token::Close) || cursor.skip_newlines() {}
    cursor.finish("matrix")?;
    rows.finish().map_err(|error| cursor.place(error, start))
}

/// Moves past `\begin{…}` and its arguments, if it comes next.
fn begin(cursor: &mut Cursor) -> Result<bool> {
    let Token::Begin(name) = cursor.token else { return Ok(false) };
    let has_column_format = matches!(name, "array" | "tabular");
    if !(has_column_format || name.trim_end_matches('*').to_lowercase().ends_with("matrix")) {
        return Err(cursor.unexpected("a matrix environment"));
    }
    cursor.advance();
    skip_option(cursor);
    if has_column_format {
        cursor.skip_group();
    }
    Ok(true)
}

fn skip_option(cursor: &mut Cursor) {
    if cursor.written() == "[" {
        cursor.skip_group();
    }
}
