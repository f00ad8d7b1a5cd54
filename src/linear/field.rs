//! The fields that elimination runs over: the rationals, and the integers modulo a large prime.

use dashu_base::UnsignedAbs;

use super::Vector;
use crate::rational::Rational;

pub(crate) trait Field {
    type Element: Clone + PartialEq;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn negative(&self, a: &Self::Element) -> Self::Element;
    /// The inverse of a nonzero element.
    fn inverse(&self, a: &Self::Element) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    /// The memory that an element takes, where a small one counts 1.
    fn size(&self, _: &Self::Element) -> usize {
        1
    }

    /// Roughly how many word multiplications `add_product` takes on these two.
    fn cost(&self, _: &Self::Element, _: &Self::Element) -> usize {
        1
    }
}

pub(crate) struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    fn one(&self) -> Rational {
        Rational::ONE
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn negative(&self, a: &Rational) -> Rational {
        -a
    }

    fn inverse(&self, a: &Rational) -> Rational {
        Rational::ONE / a
    }

    #[inline]
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        sum.add_product(a, b);
    }

    fn size(&self, a: &Rational) -> usize {
        if a.to_i64().is_some() { 1 } else { 4 + a.bits() / 96 }
    }

    fn cost(&self, a: &Rational, b: &Rational) -> usize {
        if a.to_i64().is_some() && b.to_i64().is_some() {
            return 4;
        }
        let (a_words, b_words) = (a.bits() / 64 + 1, b.bits() / 64 + 1);
        if a.is_integer() && b.is_integer() {
            40 + a_words * b_words
        } else {
            // Fractions pay for greatest common divisors.
            (a_words + b_words) * (a_words + b_words + 100)
        }
    }
}

/// The integers modulo a prime between 2⁶¹ and 2⁶², held in Montgomery form: x as x · 2⁶⁴.
pub(crate) struct Prime {
    pub(crate) modulus: u64,
    /// The inverse of the modulus, modulo 2⁶⁴.
    inverse: u64,
    one: u64,
    /// 2¹²⁸, which takes a residue into Montgomery form.
    lift: u64,
}

impl Prime {
    /// Every one of these primes is greater than 2 to this power.
    pub(crate) const BITS: usize = 61;
    const LARGEST: u64 = (1 << 62) - 57;

    /// The primes below 2⁶², descending.
    pub(crate) fn all() -> impl Iterator<Item = Prime> {
        let candidates = (1 << Prime::BITS..=Prime::LARGEST).rev().step_by(2).map(Prime::candidate);
        candidates.filter(|candidate| candidate.modulus == Prime::LARGEST || candidate.is_prime())
    }

    fn candidate(modulus: u64) -> Prime {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x)));
        let one = modulus.wrapping_neg() % modulus;
        let lift = (u128::from(one).pow(2) % u128::from(modulus)) as u64;
        Prime { modulus, inverse: (0..5).fold(modulus, newton), one, lift }
    }

    /// Miller–Rabin. The first twelve primes as bases leave no doubt below 2⁶⁴.
    fn is_prime(&self) -> bool {
        let twos = (self.modulus - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let start = self.power(self.element(base), (self.modulus - 1) >> twos);
            let squares = std::iter::successors(Some(start), |x| Some(self.product(x, x)));
            start == self.one || squares.take(twos as usize).any(|x| x == self.modulus - self.one)
        })
    }

    fn power(&self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(self.one, |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, &base) } else { square }
        })
    }

    pub(crate) fn element(&self, residue: u64) -> u64 {
        self.product(&residue, &self.lift)
    }

    /// The image of a rational; `None` if the prime divides its denominator.
    pub(crate) fn reduce(&self, value: &Rational) -> Option<u64> {
        let magnitude = match value.to_i64() {
            Some(small) => self.element(small.unsigned_abs()),
            None => {
                let big = value.big();
                let numerator = self.element(big.numerator().unsigned_abs() % self.modulus);
                let denominator = self.element(big.denominator() % self.modulus);
                (denominator != 0).then(|| self.product(&numerator, &self.inverse(&denominator)))?
            }
        };
        Some(if *value < 0 { self.negative(&magnitude) } else { magnitude })
    }

    pub(crate) fn reduce_all(&self, vectors: &[Vector<Rationals>]) -> Option<Vec<Vector<Prime>>> {
        let reduce = |vector: &Vector<Rationals>| {
            let mut image = Vec::with_capacity(vector.len());
            for (index, value) in vector {
                image.extend(Some((*index, self.reduce(value)?)).filter(|(_, value)| *value != 0));
            }
            Some(image)
        };
        vectors.iter().map(reduce).collect()
    }

    /// Each prime that divides no denominator, with the images of the vectors.
    pub(crate) fn images(
        vectors: &[Vector<Rationals>],
    ) -> impl Iterator<Item = (Prime, Vec<Vector<Prime>>)> {
        Prime::all().filter_map(|prime| prime.reduce_all(vectors).map(|image| (prime, image)))
    }

    /// The first of [`Prime::images`].
    pub(crate) fn first_image(vectors: &[Vector<Rationals>]) -> (Prime, Vec<Vector<Prime>>) {
        Prime::images(vectors).next().expect("no denominator in memory has 10^16 prime factors")
    }
}

impl Field for Prime {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.one
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn negative(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.modulus - a }
    }

    fn inverse(&self, a: &u64) -> u64 {
        let is_unit_sign = *a == self.one || *a == self.modulus - self.one;
        if is_unit_sign { *a } else { self.power(*a, self.modulus - 2) }
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        let total = sum.wrapping_add(self.product(a, b));
        *sum = total.min(total.wrapping_sub(self.modulus));
    }

    #[inline]
    fn product(&self, a: &u64, b: &u64) -> u64 {
        let wide = u128::from(*a).wrapping_mul(u128::from(*b));
        let multiple =
            u128::from((wide as u64).wrapping_mul(self.inverse)).wrapping_mul(self.modulus.into());
        let difference = ((wide >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.modulus))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_the_known_ones_below_two_to_the_62() {
        let gaps: Vec<u64> = Prime::all().take(10).map(|p| (1 << 62) - p.modulus).collect();
        assert_eq!(gaps, [57, 87, 117, 143, 153, 167, 171, 195, 203, 273]);
        assert!(Prime::candidate(Prime::LARGEST).is_prime());
    }

    #[test]
    fn reduction_respects_rational_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for prime in Prime::all().take(20) {
            let a = Rational::new(rng.i128(..), rng.u64(1..)).unwrap();
            let b = Rational::from(rng.i64(..));
            let image = |x: &Rational| prime.reduce(x).unwrap();
            let mut sum = image(&a);
            prime.add_product(&mut sum, &image(&a), &prime.inverse(&image(&b)));
            assert_eq!(sum, image(&(&a + &a / &b)));
            assert_eq!(prime.reduce(&Rational::new(1, prime.modulus).unwrap()), None);
        }
    }
}
