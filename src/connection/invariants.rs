//! What a connection's matrix says of it, and the checks that these answers agree.

use super::weights::Graded;
use super::{AdjointOrbit, Connection, IntoAdjointOrbit, IntoPolynomial, Polynomial};
use crate::checks::Checks;
use crate::error::{Result, ensure};
use crate::linear::Budget;
use crate::partition::Partition;
use crate::rational::Rational;

/// The conjugacy class of the monodromy round ∞, anticlockwise in the coordinate 1/z.
#[derive(Clone, PartialEq, Eq)]
pub struct Monodromy(Vec<(Rational, Partition)>);

impl Monodromy {
    /// Each t in [0, 1) for which exp(2πit) is an eigenvalue, with the sizes of its Jordan blocks.
    pub fn blocks(&self) -> &[(Rational, Partition)] {
        &self.0
    }

    /// Whether 1 is the only eigenvalue.
    pub fn is_unipotent(&self) -> bool {
        self.0.iter().all(|(turn, _)| turn.is_zero())
    }
}

/// What could be computed from M within a budget.
pub(crate) struct Reading {
    pub(crate) formal_type: Result<Polynomial>,
    pub(crate) orbit: Result<AdjointOrbit>,
}

impl Connection {
    fn graded(&self) -> Result<Graded> {
        Graded::new(self.n(), self.terms())
    }

    /// The r of its leading term p_r ω⁻ʳ; an error unless M is of Coxeter form.
    pub(crate) fn top_weight(&self) -> Result<usize> {
        Ok(self.graded()?.r)
    }

    /// The polynomial p of the formal type p(ω⁻¹) dz/z at 0.
    ///
    /// It is an error unless M is of Coxeter form: a multiple of ω⁻ʳ, with r coprime to n, plus
    /// terms of lower weight. No change of gauge is tried.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let nabla = Connection::new(["[1 0; 1 2]".parse()?, "[0 1; 0 0]".parse()?])?;
    /// assert_eq!(nabla.formal_type()?.to_string(), "x + 3/2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn formal_type(&self) -> Result<Polynomial> {
        self.formal_type_within(&Budget::full())
    }

    fn formal_type_within(&self, budget: &Budget) -> Result<Polynomial> {
        Ok(self.graded()?.formal_type(None, budget)?.0)
    }

    /// The slope at 0, for any connection.
    ///
    /// In Coxeter form it is r/n, as the Newton polygon shows. Otherwise that polygon can mislead,
    /// since a change of gauge alters it, and the slope is read from the scalar equation.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// assert_eq!(Connection::airy(2)?.slope()?.to_string(), "3/2");
    /// assert_eq!(Connection::new(["[0 0; 0 0]".parse()?, "[0 1; 0 0]".parse()?])?.slope()?, 0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn slope(&self) -> Result<Rational> {
        match self.top_weight() {
            Ok(r) => Rational::new(r, self.n()),
            Err(_) if self.pole_order() == 0 => Ok(Rational::ZERO),
            Err(_) => Ok(self.scalar_equation()?.slope()),
        }
    }

    /// The orbit of the residue at ∞; an error unless its eigenvalues are rational.
    pub fn orbit(&self) -> Result<AdjointOrbit> {
        AdjointOrbit::of(&self.residue())
    }

    /// The Jordan type of the monodromy at ∞: that of exp(−2πi R) for a nonresonant residue R.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let monodromy = Connection::homogeneous(5, 2, [4, 1])?.monodromy()?;
    /// assert!(monodromy.is_unipotent());
    /// assert_eq!(monodromy.blocks()[0].1.parts(), [4, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn monodromy(&self) -> Result<Monodromy> {
        let orbit = self.orbit()?;
        orbit.check_nonresonant()?;
        let mut blocks: Vec<_> = orbit
            .blocks
            .into_iter()
            .map(|(value, sizes)| (-&value - (-&value).floor(), sizes))
            .collect();
        blocks.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Monodromy(blocks))
    }

    /// 1 + dim Z − r(n − 1), where Z is the centraliser of the residue. It is 2 just when the
    /// connection is rigid. It needs Coxeter form and a nonresonant residue.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// assert_eq!(Connection::kloosterman(5)?.index_of_rigidity()?, 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn index_of_rigidity(&self) -> Result<i64> {
        self.rigidity_with(&self.orbit()?)
    }

    pub(crate) fn rigidity_with(&self, orbit: &AdjointOrbit) -> Result<i64> {
        orbit.check_nonresonant()?;
        Ok(1 + orbit.centraliser_dimension() as i64
            - self.top_weight()? as i64 * (self.n() as i64 - 1))
    }

    pub(crate) fn quick_reading(&self) -> Reading {
        Reading {
            formal_type: self.formal_type_within(&Budget::quick()),
            orbit: AdjointOrbit::of_within(&self.residue(), &Budget::quick()),
        }
    }

    /// That M is of Coxeter form, and that independent routes agree on what it is.
    /// A check that would keep you waiting is reported as not run.
    pub fn verify(&self) -> Checks {
        self.verify_reading(&self.quick_reading())
    }

    /// The same, and that the formal type and the orbit are the ones given.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let nabla = Connection::kloosterman(3)?;
    /// assert!(nabla.verify_as("x", [3])?.all_hold());
    /// assert!(!nabla.verify_as("2x", [3])?.all_hold());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn verify_as(
        &self,
        p: impl IntoPolynomial,
        orbit: impl IntoAdjointOrbit,
    ) -> Result<Checks> {
        let (p, orbit) = (p.into_polynomial()?, orbit.into_adjoint_orbit()?);
        let mut checks =
            self.verify_reading(&Reading { formal_type: Ok(p.clone()), orbit: Ok(orbit.clone()) });
        checks.test(
            "Formal type",
            &format!("the recursion on weights gives p = {}", p.brief()),
            self.check_formal_type(&p, &Budget::quick()),
        );
        checks.test(
            "Orbit",
            &format!("exact ranks give the residue the blocks {}", orbit.brief()),
            self.check_orbit(&orbit, &Budget::quick()),
        );
        Ok(checks)
    }

    pub(crate) fn verify_reading(&self, Reading { formal_type, orbit }: &Reading) -> Checks {
        let mut checks = Checks::new("A Coxeter connection");
        let r = self.top_weight();
        checks.test(
            "Form",
            "M is a multiple of ω^-r plus terms of lower weight, with r and n coprime",
            r.clone().map(drop),
        );
        let (n, Ok(r)) = (self.n(), r) else { return checks };
        let chi = self.quick_characteristic();
        let polygon = chi.clone().and_then(|chi| {
            let vertices = chi.newton_polygon().vertices().to_vec();
            ensure!(vertices == [(0, 0), (n, r)], PropertyFails, "Its corners are {vertices:?}.");
            Ok(())
        });
        checks.test(
            "Slope",
            &format!("the Newton polygon of χ = det(x − M) has one side, of slope {r}/{n}"),
            polygon,
        );
        let root = chi.and_then(|chi| {
            chi.check_root(formal_type.as_ref().map_err(Clone::clone)?, &Budget::quick())
        });
        checks.test("Root", "with z = t^n, p(1/t) is a root of χ up to O(t)", root);
        match orbit {
            Err(error) if error.kind() != crate::ErrorKind::TooLarge => {
                checks.skip("Residue", NONRESONANT, "its orbit could not be read")
            }
            _ => checks.test(
                "Residue",
                NONRESONANT,
                orbit.clone().and_then(|orbit| orbit.check_nonresonant()),
            ),
        }
        checks
    }

    pub(super) fn check_formal_type(&self, p: &Polynomial, budget: &Budget) -> Result<()> {
        let found = self.formal_type_within(budget)?;
        ensure!(found == *p, PropertyFails, "The formal type is {}.", found.brief());
        Ok(())
    }

    pub(super) fn check_orbit(&self, orbit: &AdjointOrbit, budget: &Budget) -> Result<()> {
        let found = AdjointOrbit::of_within(&self.residue(), budget)?;
        ensure!(found == *orbit, PropertyFails, "The residue has the blocks {}.", found.brief());
        Ok(())
    }
}

const NONRESONANT: &str = "the residue, whose blocks come from exact ranks, is nonresonant";
