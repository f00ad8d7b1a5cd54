//! Partitions from text.
//!
//! ```text
//! text  = [ name "=" ] list
//! list  = "∅" | [ wrapper ] "(" list ")" | part { [ "," | ";" | "+" ] part }
//! part  = digits [ exponent ]
//! ```

use std::str::FromStr;

use super::Partition;
use crate::error::{Error, Result, error};
use crate::limits;
use crate::rational::Rational;
use crate::text::{Cursor, Token, prepared};
use crate::words::quoted;

/// Names that only wrap a list. `Partitions(5)` and `conjugate([3, 2])` mean something else.
const WRAPPERS: &[&str] = &[
    "partition",
    "integerpartition",
    "list",
    "tuple",
    "array",
    "vec",
    "vecsmall",
    "vector",
    "c",
    "bigint",
];

impl FromStr for Partition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Partition> {
        let text = prepared(text)?;
        // R starts a printed vector with its index.
        let index = text
            .trim_start()
            .strip_prefix("[1] ")
            .filter(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit()));
        let mut cursor =
            Cursor::after_name(&text, index.map_or(0, |rest| text.len() - rest.len()))?;
        if cursor.token == Token::End {
            return Err(cursor.fail(
                "There are no parts. Write them as 3, 2, 2, or [] for the empty partition.",
            ));
        }
        let partition = Partition::read(&mut cursor)?;
        cursor.finish("partition")?;
        Ok(partition)
    }
}

impl Partition {
    /// Reads a list of parts, up to a closing bracket or the end.
    fn read(cursor: &mut Cursor) -> Result<Partition> {
        cursor.skip_newlines();
        if cursor.eat_symbol('∅') {
            return Ok(Partition::default());
        }
        let mut inside = cursor.clone();
        if let Some(name) = inside.dotted_name().map(str::to_lowercase) {
            let is_integer_type =
                name.trim_start_matches('u').trim_end_matches(|c: char| c.is_ascii_digit())
                    == "int";
            if !(is_integer_type || WRAPPERS.contains(&name.as_str())) {
                return Partition::read_parts(cursor, true);
            }
            inside.eat_symbol('!');
        }
        if !inside.eat(Token::Open) {
            return Partition::read_parts(cursor, true);
        }
        *cursor = inside;
        let partition = Partition::read(cursor)?;
        cursor.skip_newlines();
        cursor.expect(Token::Close, "a closing bracket")?;
        Ok(partition)
    }

    /// Reads parts without brackets. Where `is_alone` is false, a semicolon or a new line ends them.
    pub(crate) fn read_parts(cursor: &mut Cursor, is_alone: bool) -> Result<Partition> {
        let (mut runs, mut size) = (Vec::new(), 0);
        let mut first_separator = None;
        let is_over = |token| match token {
            Token::Close | Token::End => true,
            Token::Newline | Token::Symbol(';') => !is_alone,
            _ => false,
        };
        while !is_over(cursor.token) {
            let start = cursor.start;
            let (part, times) = read_run(cursor)?;
            let total = Rational::from(size) + &part * &times;
            if total > limits::SIZE as i64 {
                let error = error!(
                    TooLarge,
                    "The parts sum to at least {}, which is past the size limit of {}. Are commas missing between them?",
                    total.brief(),
                    limits::SIZE
                );
                return Err(cursor.place(error, start));
            }
            let small = |value: &Rational| value.to_i64().unwrap_or(0) as usize;
            if total != size as i64 {
                runs.push((small(&part), small(&times)));
            }
            size = small(&total);

            let is_spaced = cursor.is_spaced
                || cursor.written_since(start).ends_with(|c: char| !c.is_ascii_digit() && c != '.');
            let has_newline = is_alone && cursor.skip_newlines();
            let separator = match cursor.token {
                token if is_over(token) => break,
                Token::Symbol(symbol @ (',' | ';' | '+')) => symbol,
                _ if is_spaced || has_newline => ' ',
                _ => return Err(cursor.unexpected("a comma")),
            };
            let at_separator = cursor.clone();
            cursor.eat_symbol(separator);
            if is_alone {
                cursor.skip_newlines();
            }
            if separator == '+' && is_over(cursor.token) {
                return Err(cursor.fail("A part is missing after “+”."));
            }
            // “3,5; 2” might hold a decimal comma, and “3+2, 2” a sum.
            if !is_over(cursor.token)
                && separator != ' '
                && *first_separator.get_or_insert(separator) != separator
            {
                return Err(at_separator.fail(format!(
                    "Both “{}” and “{separator}” stand between numbers, so either both separate parts, or one joins two numbers into one part. Use commas alone.",
                    first_separator.unwrap_or(',')
                )));
            }
        }
        Ok(Partition::sorted(
            runs.into_iter().flat_map(|(part, times)| std::iter::repeat_n(part, times)).collect(),
        ))
    }
}

/// A part and its multiplicity.
fn read_run(cursor: &mut Cursor) -> Result<(Rational, Rational)> {
    let start = cursor.start;
    let digits = match cursor.token {
        Token::Number(digits) => digits,
        Token::Symbol('-') => {
            return Err(cursor.fail("A part is negative. Parts are positive whole numbers."));
        }
        Token::Symbol(',' | ';' | '+') => {
            return Err(cursor.fail("A part is missing between two separators."));
        }
        _ => return Err(cursor.unexpected("a part")),
    };
    if digits.len() > 1
        && digits.starts_with('0')
        && digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return Err(cursor.fail(format!(
            "{} is either a part of its own or the end of the number before it, as in 1,000. Write parts without leading zeros or thousands separators.",
            quoted(digits)
        )));
    }
    let part =
        cursor.decimal().map_err(|error| cursor.place(error.preceded_by("A part"), start))?;
    if !part.is_integer() || cursor.token == Token::Symbol('/') || digits.ends_with(".000") {
        return Err(cursor
            .place(error!(Unreadable, "A part is not a whole number in plain digits."), start));
    }
    cursor.eat(Token::Word("L"));
    let times = cursor
        .exponent()
        .map_err(|error| cursor.place(error.preceded_by("A multiplicity"), start))?;
    let times = times.unwrap_or(Rational::ONE);
    if !times.is_integer() || times < 0 {
        return Err(cursor.place(
            error!(Unreadable, "A multiplicity is negative or not a whole number."),
            start,
        ));
    }
    Ok((part, times))
}
