//! The Deligne–Simpson problem for Coxeter connections.

use std::fmt;

use super::weights::check_coprime;
use super::{AdjointOrbit, IntoAdjointOrbit, IntoPolynomial, Polynomial};
use crate::error::{Result, error};
use crate::rational::Rational;

/// Whether some connection has the formal type p at 0 and its residue at ∞ in the orbit.
///
/// For a monomial and a nilpotent orbit this is Theorem 3.2. In general (Kulkarni, Livesay,
/// Matherne, Nguyen and Sage) there is one just when n·p₀ plus the orbit's trace is 0, and no
/// eigenvalue has more than r = deg p Jordan blocks. As in Proposition 3.1, p is taken up to the
/// Iwahori group; other changes of gauge can shift p₀ by a multiple of 1/n.
///
/// It is an error if r and n are not coprime or the orbit is resonant: the theory does not apply.
///
/// ```
/// # use nilpotent::prelude::*;
/// assert!(deligne_simpson("x^2", [3, 2])?.exists());
/// assert!(!deligne_simpson("x^2", [3, 1, 1])?.exists());
/// assert!(deligne_simpson("x^2", [3, 1]).is_err());
/// # Ok::<(), Error>(())
/// ```
pub fn deligne_simpson(p: impl IntoPolynomial, orbit: impl IntoAdjointOrbit) -> Result<Existence> {
    let (p, orbit) = (p.into_polynomial()?, orbit.into_adjoint_orbit()?);
    let constant = || {
        error!(
            InvalidInput,
            "p = {} is constant, so 0 would not be an irregular singularity. Use a polynomial of degree r ≥ 1.",
            p.brief()
        )
    };
    let r = p.degree().filter(|r| *r > 0).ok_or_else(constant)?;
    check_coprime(orbit.n(), r)?;
    orbit.check_nonresonant()?;
    let crowded = orbit.blocks.iter().filter(|(_, sizes)| sizes.len() > r);
    let mut obstructions: Vec<_> = crowded
        .map(|(value, sizes)| Obstruction::TooManyBlocks {
            eigenvalue: value.clone(),
            blocks: sizes.len(),
            most: r,
        })
        .collect();
    let needed = -orbit.trace() / Rational::from(orbit.n());
    if p.coefficient(0) != needed {
        obstructions.push(Obstruction::Trace { constant: p.coefficient(0), needed });
    }
    Ok(Existence { p, orbit, obstructions })
}

/// The answer of [`deligne_simpson`].
#[derive(Clone, PartialEq, Eq)]
pub struct Existence {
    pub(crate) p: Polynomial,
    pub(crate) orbit: AdjointOrbit,
    obstructions: Vec<Obstruction>,
}

impl Existence {
    /// Whether the answer is yes.
    pub fn exists(&self) -> bool {
        self.obstructions.is_empty()
    }

    /// Each reason that the answer is no.
    pub fn obstructions(&self) -> &[Obstruction] {
        &self.obstructions
    }
}

/// A reason that no connection exists. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// An eigenvalue has more than r Jordan blocks.
    #[non_exhaustive]
    TooManyBlocks {
        /// The eigenvalue.
        eigenvalue: Rational,
        /// How many blocks it has.
        blocks: usize,
        /// The degree r.
        most: usize,
    },
    /// The traces of the residues at 0 and ∞ do not cancel.
    #[non_exhaustive]
    Trace {
        /// The constant term p₀.
        constant: Rational,
        /// What it would have to be.
        needed: Rational,
    },
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Obstruction::TooManyBlocks { eigenvalue, blocks, most } => write!(
                f,
                "The eigenvalue {} has too many Jordan blocks: {blocks}, which is more than r = {most}. Use fewer blocks, or r ≥ {blocks}.",
                eigenvalue.brief()
            ),
            Obstruction::Trace { constant, needed } => write!(
                f,
                "The trace condition fails: n·p_0 plus the orbit's trace must be 0, but p_0 = {}. Use p_0 = {}.",
                constant.brief(),
                needed.brief()
            ),
        }
    }
}
