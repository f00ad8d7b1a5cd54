//! The grammar of one rational number.
//!
//! ```text
//! number = signed [ ("/" | "//") signed ]
//! signed = [ "+" | "-" ] atom
//! atom   = decimal [ "*" 10 ] [ exponent ] | "(" number ")" | \frac{number}{number} | ½
//!        | constructor "(" number [ "," number ] ")"
//! ```

use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Cursor, Token, prepared};
use crate::error::{Error, Result, ensure, error};
use crate::limits;
use crate::rational::Rational;
use crate::words::{SUPERSCRIPTS, quoted};

const FRACTION_COMMANDS: &[&str] = &["frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"];
const TWO_PLACE_CONSTRUCTORS: &[&str] = &["Fraction", "Rational", "QQ", "mpq", "fmpq"];
const ONE_PLACE_CONSTRUCTORS: &[&str] =
    &["S", "ZZ", "Integer", "Decimal", "int32", "int64", "float32", "float64", "big"];
const VULGAR_FRACTIONS: &[(char, i32, i32)] = &[
    ('½', 1, 2),
    ('⅓', 1, 3),
    ('⅔', 2, 3),
    ('¼', 1, 4),
    ('¾', 3, 4),
    ('⅕', 1, 5),
    ('⅖', 2, 5),
    ('⅗', 3, 5),
    ('⅘', 4, 5),
    ('⅙', 1, 6),
    ('⅚', 5, 6),
    ('⅛', 1, 8),
    ('⅜', 3, 8),
    ('⅝', 5, 8),
    ('⅞', 7, 8),
];

/// A number's errors are predicates, such as "divides by zero.", for the caller to give a subject.
impl Cursor<'_> {
    pub(crate) fn number(&mut self) -> Result<Rational> {
        let numerator = self.signed()?;
        if !self.eat_symbol('/') {
            return Ok(numerator);
        }
        self.eat_symbol('/');
        quotient(numerator, self.signed()?)
    }

    /// A number whose errors have a subject and a place.
    pub(crate) fn number_called(&mut self, subject: impl FnOnce() -> String) -> Result<Rational> {
        let start = self.start;
        self.number().map_err(|error| match self.token {
            Token::Ellipsis => self.unexpected("a number"),
            _ => self.place(error.preceded_by(subject()), start),
        })
    }

    /// Whether a sign comes next that has white space after it, as in `1 - 2`.
    pub(crate) fn is_at_detached_sign(&self) -> bool {
        matches!(self.token, Token::Symbol('+' | '-'))
            && self.text[self.end..].starts_with(char::is_whitespace)
    }

    /// Reads `^3`, `^{3}`, `**3` or `³`, if one comes next.
    pub(crate) fn exponent(&mut self) -> Result<Option<Rational>> {
        if let Token::Raised(raised) = self.token {
            let lower = |c| {
                SUPERSCRIPTS
                    .iter()
                    .position(|digit| *digit == c)
                    .map_or('-', |digit| char::from(b'0' + digit as u8))
            };
            let lowered: String = raised.chars().map(lower).collect();
            let exponent = lowered.parse().map_err(|_| self.not_a_number())?;
            self.advance();
            return Ok(Some(exponent));
        }
        let is_double_star = self.token == Token::Symbol('*') && self.peek() == Token::Symbol('*');
        if !(self.eat_symbol('^') || is_double_star && self.eat_symbol('*') && self.eat_symbol('*'))
        {
            return Ok(None);
        }
        let is_negative = self.eat_symbol('-');
        let magnitude = match self.token {
            Token::Open => self.bracketed()?,
            _ => self.decimal()?,
        };
        Ok(Some(if is_negative { -magnitude } else { magnitude }))
    }

    fn signed(&mut self) -> Result<Rational> {
        if self.eat_symbol('-') {
            return Ok(-self.atom()?);
        }
        self.eat_symbol('+');
        self.atom()
    }

    fn atom(&mut self) -> Result<Rational> {
        match self.token {
            Token::Open => self.bracketed(),
            Token::Word(_) => self.constructor(),
            Token::Command(command) if FRACTION_COMMANDS.contains(&command) => {
                self.advance();
                quotient(self.latex_argument()?, self.latex_argument()?)
            }
            Token::Symbol(symbol) => {
                let found = VULGAR_FRACTIONS.iter().find(|(fraction, ..)| *fraction == symbol);
                let (_, numerator, denominator) = found.ok_or_else(|| self.not_a_number())?;
                self.advance();
                Rational::new(numerator, denominator)
            }
            _ => {
                let value = self.power()?;
                if self.peek_after_star() == Some(Token::Number("10")) {
                    self.advance();
                    return Ok(value * self.power()?);
                }
                Ok(value)
            }
        }
    }

    fn peek_after_star(&self) -> Option<Token<'_>> {
        (self.token == Token::Symbol('*')).then(|| self.peek())
    }

    fn power(&mut self) -> Result<Rational> {
        let base = self.decimal()?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        ensure!(
            exponent.is_integer(),
            Unreadable,
            "is not a rational number: its exponent is not whole."
        );
        let times = self.checked_exponent(&exponent.abs(), base.bits().div_ceil(4))?;
        let (numerator, denominator) = base.big().into_owned().into_parts();
        let power =
            Rational::from_big(RBig::from_parts(numerator.pow(times), denominator.pow(times)));
        if exponent < 0 { quotient(Rational::ONE, power) } else { Ok(power) }
    }

    /// An exponent of a base with about `digits` digits, if the power is within the limits.
    fn checked_exponent(&mut self, exponent: &Rational, digits: usize) -> Result<usize> {
        let most = limits::EXPONENT;
        ensure!(
            *exponent <= most as i64,
            TooLarge,
            "has the exponent {}, which is past the limit of {most}.",
            exponent.brief()
        );
        let exponent = exponent.to_i64().unwrap_or(0) as usize;
        let expansion = exponent * digits;
        check_digits(expansion)?;
        self.expanded += expansion.saturating_sub(20);
        let most = limits::EXPANDED_DIGITS;
        ensure!(
            self.expanded <= most,
            TooLarge,
            "takes the digits that exponents stand for past the limit of {most}."
        );
        Ok(exponent)
    }

    pub(crate) fn decimal(&mut self) -> Result<Rational> {
        let Token::Number(text) = self.token else { return Err(self.not_a_number()) };
        let value = match text.parse::<i64>() {
            Ok(small) => small.into(),
            Err(_) => self.long_decimal(text)?,
        };
        self.advance();
        Ok(value)
    }

    fn long_decimal(&mut self, text: &str) -> Result<Rational> {
        check_digits(text.len())?;
        let (mantissa, exponent) =
            text.split_at(text.find(['e', 'E', '*', ' ']).unwrap_or(text.len()));
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let places = places.trim_end_matches('0');
        let integer = |digits: &str| digits.parse::<IBig>().unwrap_or_default();
        let magnitude = Rational::from_integer(integer(
            exponent.trim_start_matches(|c: char| !c.is_ascii_digit()),
        ));
        let shift = self.checked_exponent(&magnitude, 1)?;
        let (up, down) = if exponent.contains(['-', '−']) { (0, shift) } else { (shift, 0) };
        let ten = UBig::from(10u8);
        let numerator = integer(&[whole, places].concat()) * ten.pow(up);
        Ok(Rational::from_big(RBig::from_parts(numerator, ten.pow(down + places.len()))))
    }

    fn bracketed(&mut self) -> Result<Rational> {
        self.advance();
        let value = self.number()?;
        self.close(value)
    }

    fn close(&mut self, value: Rational) -> Result<Rational> {
        if self.eat(Token::Close) { Ok(value) } else { Err(self.not_a_number()) }
    }

    /// A group, or a single digit as in `\frac12`.
    fn latex_argument(&mut self) -> Result<Rational> {
        match self.token {
            Token::Open => self.bracketed(),
            Token::Number(text) if text.as_bytes()[0].is_ascii_digit() => {
                self.end = self.start + 1;
                self.advance();
                Ok(i32::from(text.as_bytes()[0] - b'0').into())
            }
            _ => Err(self.not_a_number()),
        }
    }

    fn constructor(&mut self) -> Result<Rational> {
        let refusal = self.not_a_number();
        let name = self.dotted_name().unwrap_or("");
        let takes_two = TWO_PLACE_CONSTRUCTORS.contains(&name);
        if !((takes_two || ONE_PLACE_CONSTRUCTORS.contains(&name)) && self.eat(Token::Open)) {
            return Err(refusal);
        }
        let mut value = self.quoted_number()?;
        if takes_two && self.eat_symbol(',') {
            value = quotient(value, self.quoted_number()?)?;
        }
        self.close(value)
    }

    /// A number, in quotes or not.
    pub(crate) fn quoted_number(&mut self) -> Result<Rational> {
        let is_quoted = self.eat_symbol('"');
        let value = self.number()?;
        if is_quoted && !self.eat_symbol('"') { Err(self.not_a_number()) } else { Ok(value) }
    }

    pub(crate) fn not_a_number(&self) -> Error {
        match self.token {
            Token::End
            | Token::Newline
            | Token::Close
            | Token::RowEnd
            | Token::Finish
            | Token::Symbol(',' | ';' | '&') => {
                error!(Unreadable, "is missing or incomplete.")
            }
            _ => error!(Unreadable, "is not a rational number: it has {}.", quoted(self.written())),
        }
    }
}

fn check_digits(digits: usize) -> Result<()> {
    ensure!(
        digits <= limits::DIGITS,
        TooLarge,
        "has about {digits} digits, which is past the limit of {}.",
        limits::DIGITS
    );
    Ok(())
}

fn quotient(numerator: Rational, denominator: Rational) -> Result<Rational> {
    ensure!(!denominator.is_zero(), Unreadable, "divides by zero.");
    Ok(numerator / denominator)
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Rational> {
        let text = prepared(text)?;
        let mut cursor = Cursor::new(text.trim_end(), 0)?;
        let value = cursor.number_called(|| "The number".into())?;
        cursor.expect(Token::End, "the end of the number")?;
        Ok(value)
    }
}
