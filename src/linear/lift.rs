//! From images modulo primes back to fractions: Chinese remainders, then rational reconstruction.
//!
//! What comes back is a guess until the caller has verified it.

use std::collections::BTreeMap;

use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Budget, Field, Prime, Rationals, Vector, coordinate};
use crate::error::Result;
use crate::rational::Rational;

/// A chance match must hit this many spare bits, so wrong guesses are rare.
const SPARE_BITS: usize = 24;

/// Vectors known modulo a product of primes.
pub(crate) struct Lift {
    modulus: UBig,
    residues: Vec<BTreeMap<usize, UBig>>,
    pub(crate) primes: usize,
}

impl Lift {
    pub(crate) fn new(vectors: usize) -> Lift {
        Lift { modulus: UBig::ONE, residues: vec![BTreeMap::new(); vectors], primes: 0 }
    }

    /// Takes in the images modulo one more prime.
    pub(crate) fn include(
        &mut self,
        prime: &Prime,
        images: &[Vector<Prime>],
        budget: &Budget,
    ) -> Result<()> {
        let reduce = |number: &UBig| prime.element(number % prime.modulus);
        let inverse = prime.inverse(&reduce(&self.modulus));
        for (residues, image) in self.residues.iter_mut().zip(images) {
            for (index, _) in image {
                residues.entry(*index).or_default();
            }
            budget.spend(residues.len() * (100 + 4 * self.primes))?;
            for (index, residue) in residues {
                let mut step = prime.product(coordinate(image, *index).unwrap_or(&0), &inverse);
                prime.add_product(&mut step, &prime.negative(&reduce(residue)), &inverse);
                // Multiplying by a plain 1 leaves Montgomery form.
                *residue += &self.modulus * prime.product(&step, &1);
            }
        }
        self.modulus *= prime.modulus;
        self.primes += 1;
        Ok(())
    }

    /// The vectors of small fractions with these residues, if there are any.
    pub(crate) fn guess(&self) -> Option<Vec<Vector<Rationals>>> {
        let vector = |residues: &BTreeMap<usize, UBig>| {
            // The entries of a vector mostly share a denominator, which need be found only once.
            let mut shared = UBig::ONE;
            let entry = |(index, residue): (&usize, &UBig)| {
                let (numerator, denominator) = self.fraction(residue * &shared % &self.modulus)?;
                shared *= denominator;
                let is_small = 2 * shared.bit_len() < self.modulus.bit_len();
                is_small.then(|| {
                    (*index, Rational::from_big(RBig::from_parts(numerator, shared.clone())))
                })
            };
            residues.iter().map(entry).collect()
        };
        self.residues.iter().map(vector).collect()
    }

    /// Euclid's algorithm, stopped half way.
    fn fraction(&self, residue: UBig) -> Option<(IBig, UBig)> {
        let bits = (self.modulus.bit_len() - SPARE_BITS) / 2;
        let (mut remainders, mut cofactors) =
            ((self.modulus.clone(), residue), (UBig::ZERO, UBig::ONE));
        let mut is_negative = false;
        while remainders.1.bit_len() > bits {
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            remainders = (remainders.1, remainder);
            let next = cofactors.0 + quotient * &cofactors.1;
            cofactors = (cofactors.1, next);
            is_negative = !is_negative;
        }
        let numerator = IBig::from(remainders.1);
        (cofactors.1.bit_len() <= bits)
            .then(|| (if is_negative { -numerator } else { numerator }, cofactors.1))
    }
}
