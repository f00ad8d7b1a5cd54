//! Exact rational numbers.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::error::{Result, ensure};

/// A rational number of any size, always in lowest terms.
///
/// It prints as `-1/2` and parses back equal. Decimals are read exactly. The operators take
/// values or references; `/` panics on a zero divisor, and [`Rational::divided_by`] does not.
///
/// ```
/// # use nilpotent::prelude::*;
/// let sum = "0.1".parse::<Rational>()? + Rational::new(1, 5)?;
/// assert_eq!(sum.to_string(), "3/10");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// Nearly every entry in this subject is a small integer, so those never allocate.
/// `Big` never holds a value that `Small` could.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<RBig>),
}

impl Rational {
    /// The number 0.
    pub const ZERO: Rational = Rational(Repr::Small(0));
    /// The number 1.
    pub const ONE: Rational = Rational(Repr::Small(1));

    /// The quotient of two numbers; an error if the second is zero.
    pub fn new(numerator: impl IntoRational, denominator: impl IntoRational) -> Result<Rational> {
        numerator.into_rational()?.divided_by(denominator)
    }

    /// The quotient; an error if the divisor is zero.
    pub fn divided_by(&self, divisor: impl IntoRational) -> Result<Rational> {
        let divisor = divisor.into_rational()?;
        ensure!(!divisor.is_zero(), InvalidInput, "{} cannot be divided by zero.", self.brief());
        Ok(self / &divisor)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_) => true,
            Repr::Big(big) => big.denominator().is_one(),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> Rational {
        Rational::from_integer(self.big().numerator().clone())
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> Rational {
        match &self.0 {
            Repr::Small(_) => Rational::ONE,
            Repr::Big(big) => Rational::from_integer(big.denominator().clone().into()),
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Rational {
        if *self < 0 { -self } else { self.clone() }
    }

    /// The greatest integer that is not larger.
    pub fn floor(&self) -> Rational {
        Rational::from_integer(self.big().floor())
    }

    /// The value, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(small) => Some(small),
            Repr::Big(_) => None,
        }
    }

    /// The nearest float, for plotting.
    pub fn to_f64(&self) -> f64 {
        self.big().to_f64().value()
    }

    /// The length in bits of the longer of numerator and denominator.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(small) => 64 - small.unsigned_abs().leading_zeros() as usize,
            Repr::Big(big) => big.numerator().bit_len().max(big.denominator().bit_len()),
        }
    }

    /// Adds `a · b`: the inner step of every product and elimination.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Rational, b: &Rational) {
        if let (Repr::Small(sum), Repr::Small(a), Repr::Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(total) = a.checked_mul(*b).and_then(|product| sum.checked_add(product))
        {
            *sum = total;
        } else {
            self.add_big_product(a, b);
        }
    }

    fn add_big_product(&mut self, a: &Rational, b: &Rational) {
        let (a, b) = (a.big(), b.big());
        let sum = match std::mem::replace(&mut self.0, Repr::Small(0)) {
            Repr::Small(small) => RBig::from(small),
            Repr::Big(big) => *big,
        };
        *self = if [&sum, &a, &b].iter().all(|term| term.denominator().is_one()) {
            Rational::from_integer(sum.into_parts().0 + a.numerator() * b.numerator())
        } else {
            Rational::from_big(sum + &*a * &*b)
        };
    }

    /// The least positive integer that makes every one of `values` an integer.
    pub(crate) fn common_denominator<'a>(values: impl Iterator<Item = &'a Rational>) -> Rational {
        let multiple =
            values.filter(|value| !value.is_integer()).fold(UBig::ONE, |multiple, value| {
                let value = value.big();
                let shared = (&multiple).gcd(value.denominator());
                multiple * (value.denominator() / shared)
            });
        Rational::from_integer(multiple.into())
    }

    /// The positive number that divides `values` into coprime integers; 1 if all are zero.
    pub(crate) fn content<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> Rational {
        let mut divisor = UBig::ZERO;
        for value in values.clone().filter(|value| !value.is_zero()) {
            divisor = divisor.gcd(value.big().numerator().unsigned_abs());
            if divisor.is_one() {
                break;
            }
        }
        Rational::from_integer(divisor.max(UBig::ONE).into()) / Rational::common_denominator(values)
    }

    /// The number with the middle of any long run of digits left out.
    pub(crate) fn brief(&self) -> String {
        let shortened = |digits: &str| match digits.len() {
            0..=9 => digits.to_owned(),
            len => format!("{}…{}", &digits[..4], &digits[len - 3..]),
        };
        self.to_string().split('/').map(shortened).collect::<Vec<_>>().join("/")
    }

    pub(crate) fn big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Small(small) => Cow::Owned(RBig::from(*small)),
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    pub(crate) fn from_big(big: RBig) -> Rational {
        match big.denominator().is_one().then(|| i64::try_from(big.numerator())) {
            Some(Ok(small)) => Rational(Repr::Small(small)),
            _ => Rational(Repr::Big(Box::new(big))),
        }
    }

    pub(crate) fn from_integer(integer: IBig) -> Rational {
        Rational::from_big(integer.into())
    }
}

macro_rules! arithmetic {
    ($($Trait:ident $method:ident $small:expr;)*) => {$(
        impl $Trait<&Rational> for &Rational {
            type Output = Rational;
            fn $method(self, other: &Rational) -> Rational {
                if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                    && let Some(small) = $small(*a, *b)
                {
                    return Rational(Repr::Small(small));
                }
                Rational::from_big((&*self.big()).$method(&*other.big()))
            }
        }
        forward_owned!(Rational, $Trait, $method);
    )*};
}

/// Gives an operator on two references its three other forms.
macro_rules! forward_owned {
    ($Type:ty, $Trait:ident, $method:ident) => {
        impl $Trait<$Type> for $Type {
            type Output = $Type;
            fn $method(self, other: $Type) -> $Type {
                (&self).$method(&other)
            }
        }
        impl $Trait<&$Type> for $Type {
            type Output = $Type;
            fn $method(self, other: &$Type) -> $Type {
                (&self).$method(other)
            }
        }
        impl $Trait<$Type> for &$Type {
            type Output = $Type;
            fn $method(self, other: $Type) -> $Type {
                self.$method(&other)
            }
        }
    };
}
pub(crate) use forward_owned;

fn exact_quotient(a: i64, b: i64) -> Option<i64> {
    (a.checked_rem(b)? == 0).then(|| a / b)
}

arithmetic! {
    Add add i64::checked_add;
    Sub sub i64::checked_sub;
    Mul mul i64::checked_mul;
    Div div exact_quotient;
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        match self.to_i64().and_then(i64::checked_neg) {
            Some(small) => Rational(Repr::Small(small)),
            None => Rational::from_big(-&*self.big()),
        }
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

impl std::iter::Sum for Rational {
    fn sum<I: Iterator<Item = Rational>>(terms: I) -> Rational {
        terms.fold(Rational::ZERO, Add::add)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Rational {
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Rational {
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Rational::from(*other)))
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(small) => fmt::Display::fmt(small, f),
            Repr::Big(big) => f.pad(&big.to_string()),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whatever can stand for a number: an integer, a [`Rational`], or text such as `"-1/2"`.
///
/// Floats are left out on purpose: write `"0.1"`, which is exact.
pub trait IntoRational {
    /// The number, or why the text is not one.
    fn into_rational(self) -> Result<Rational>;
}

macro_rules! from_integers {
    ($($Integer:ty),*) => {$(
        impl From<$Integer> for Rational {
            fn from(integer: $Integer) -> Rational {
                match TryInto::<i64>::try_into(integer) {
                    Ok(small) => Rational(Repr::Small(small)),
                    _ => Rational::from_integer(integer.into()),
                }
            }
        }
        impl IntoRational for $Integer {
            fn into_rational(self) -> Result<Rational> {
                Ok(self.into())
            }
        }
    )*};
}
from_integers!(i32, i64, i128, u32, u64, u128, usize);

crate::text::value_or_text!(IntoRational, into_rational, Rational);
