//! Combinations of rational vectors over one denominator.
//!
//! Adding fractions costs a greatest common divisor each time. With the denominators cleared
//! first, a combination costs one for each entry of the result.

use super::{Rationals, Vector, Workspace};
use crate::error::Result;
use crate::rational::Rational;

/// A vector as a number times a vector of coprime integers.
pub(crate) struct Cleared {
    content: Rational,
    pub(crate) integers: Vector<Rationals>,
}

impl Cleared {
    pub(crate) fn new(mut vector: Vector<Rationals>) -> Cleared {
        let content = Rational::content(vector.iter().map(|(_, value)| value));
        if content != 1 {
            vector.iter_mut().for_each(|(_, value)| *value = &*value / &content);
        }
        Cleared { content, integers: vector }
    }

    pub(crate) fn entry(&self, index: usize) -> Option<Rational> {
        super::coordinate(&self.integers, index).map(|value| value * &self.content)
    }
}

impl Workspace<'_, Rationals> {
    /// The sum of the vectors, each times its factor. The running sum must be zero.
    pub(crate) fn combine<'v>(
        &mut self,
        terms: impl Iterator<Item = (&'v Rational, &'v Cleared)>,
    ) -> Result<Vector<Rationals>> {
        let terms = terms.filter(|(_, vector)| !vector.integers.is_empty());
        let terms: Vec<_> =
            terms.map(|(factor, vector)| (factor * &vector.content, &vector.integers)).collect();
        let denominator = Rational::common_denominator(terms.iter().map(|(factor, _)| factor));
        for (factor, integers) in &terms {
            self.add(&(factor * &denominator), integers)?;
        }
        let mut sum = self.take();
        if denominator != 1 {
            self.budget.spend((sum.len() + terms.len()) * (denominator.bits() / 64 + 10).pow(2))?;
            sum.iter_mut().for_each(|(_, value)| *value = &*value / &denominator);
        }
        Ok(sum)
    }
}
