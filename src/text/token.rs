//! The tokenizer. Spellings that mean the same, in Unicode or LaTeX, become the same token.

use crate::words::SUPERSCRIPTS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// Digits, with a decimal point and an exponent if there are any, but no sign.
    Number(&'a str),
    Word(&'a str),
    /// A LaTeX command, without its backslash.
    Command(&'a str),
    /// Superscript digits.
    Raised(&'a str),
    /// The start or the end of a LaTeX environment, with its name.
    Begin(&'a str),
    Finish,
    /// Any of the three brackets; the cursor has checked that they match.
    Open,
    Close,
    Newline,
    /// LaTeX's end of a row.
    RowEnd,
    Ellipsis,
    /// A run of dashes and crosses, as SageMath prints between blocks.
    Rule,
    Symbol(char),
    End,
}

/// LaTeX that changes only the look.
const SILENT_COMMANDS: &[&str] = &[
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "hline",
    "hdashline",
];
const SILENT_TEXT: &[&str] = &[
    "\\,",
    "\\;",
    "\\:",
    "\\!",
    "\\ ",
    "\\[",
    "\\]",
    "\\(",
    "\\)",
    "\\phantom{-}",
    "\\hphantom{-}",
];
const SILENT_ENVIRONMENTS: &[&str] = &["equation", "equation*", "displaymath", "align", "align*"];
/// Invisible marks, the pieces of tall brackets, and the bars between blocks.
const SILENT_CHARACTERS: &str = "\u{feff}\u{200b}\u{200e}\u{200f}\u{2060}$|⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│┌┐└┘";

/// How many bytes come before the next token, the token, and its length.
pub(super) fn next(text: &str) -> (usize, Token<'_>, usize) {
    let mut skipped = 0;
    loop {
        match read(&text[skipped..]) {
            (Some(token), length) => return (skipped, token, length),
            (None, length) => skipped += length,
        }
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn read(text: &str) -> (Option<Token<'_>>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    let digit_at = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let token = match first {
        _ if digit_at(0) || first == '.' && digit_at(1) => {
            let length = number_length(text);
            return (Some(Token::Number(&text[..length])), length);
        }
        '\n' => Token::Newline,
        '(' | '[' | '{' => Token::Open,
        ')' | ']' | '}' => Token::Close,
        '\\' => return latex(text),
        '.' if text.starts_with("..") => return (Some(Token::Ellipsis), run(text, |c| c == '.')),
        '…' | '⋯' | '⋮' | '⋱' => Token::Ellipsis,
        '-' | '+' if rule_length(text) >= 2 => return (Some(Token::Rule), rule_length(text)),
        '−' | '–' | '‐' | '‑' | '‒' | '﹣' => Token::Symbol('-'),
        '⁄' | '∕' => Token::Symbol('/'),
        '×' | '·' | '⋅' => Token::Symbol('*'),
        '"' | '\'' | '“' | '”' | '‘' | '’' => Token::Symbol('"'),
        _ if first.is_whitespace() || SILENT_CHARACTERS.contains(first) => {
            return (None, first.len_utf8());
        }
        _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
            let length = run(text, |c| c == '⁻' || SUPERSCRIPTS.contains(&c));
            return (Some(Token::Raised(&text[..length])), length);
        }
        _ if first.is_alphabetic() => {
            let length = run(text, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            return (Some(Token::Word(&text[..length])), length);
        }
        _ => Token::Symbol(first),
    };
    (Some(token), first.len_utf8())
}

fn rule_length(text: &str) -> usize {
    run(text, |c| c == '-' || c == '+')
}

fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let mut length = digits(0);
    let has_point = text[length..].starts_with('.') && !text[length..].starts_with("..");
    if has_point {
        length = digits(length + 1);
    }
    // Wolfram writes 1.5*^-3, and PARI writes 1.5 E-3.
    let marks = ["e", "E", "*^", " E"];
    let mut marks = marks[..3 + usize::from(has_point)].iter();
    if let Some(exponent) = marks.find_map(|mark| text[length..].strip_prefix(mark)) {
        let start = text.len() - exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent).len();
        if digits(start) > start {
            return digits(start);
        }
    }
    length
}

fn latex(text: &str) -> (Option<Token<'_>>, usize) {
    if let Some(silent) = SILENT_TEXT.iter().find(|silent| text.starts_with(**silent)) {
        return (None, silent.len());
    }
    let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    let token = match &text[1..length] {
        "" if text.starts_with("\\\\") => return (Some(Token::RowEnd), 2),
        "" if text.starts_with("\\{") => return (Some(Token::Open), 2),
        "" if text.starts_with("\\}") => return (Some(Token::Close), 2),
        command @ ("begin" | "end") if text[length..].starts_with('{') => {
            let rest = &text[length + 1..];
            let name = &rest[..run(rest, |c| c.is_ascii_alphabetic() || c == '*')];
            if rest[name.len()..].starts_with('}') {
                let token = if command == "begin" { Token::Begin(name) } else { Token::Finish };
                return (
                    (!SILENT_ENVIRONMENTS.contains(&name)).then_some(token),
                    length + name.len() + 2,
                );
            }
            Token::Command(command)
        }
        "cr" => Token::RowEnd,
        "dots" | "ldots" | "cdots" | "vdots" | "ddots" => Token::Ellipsis,
        "times" | "cdot" => Token::Symbol('*'),
        "over" => Token::Symbol('/'),
        "emptyset" | "varnothing" => Token::Symbol('∅'),
        command if SILENT_COMMANDS.contains(&command) => return (None, length),
        command => Token::Command(command),
    };
    (Some(token), length)
}
