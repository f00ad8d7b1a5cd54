//! Sums, products, powers and inverses.

use std::ops::{Add, Mul, Neg, Sub};

use super::Matrix;
use crate::error::{Result, ensure, error};
use crate::linear::{self, Budget, Cleared, Rationals, Storage, Workspace};
use crate::rational::{IntoRational, Rational, forward_owned};

impl Matrix {
    /// The sum; an error if the sizes differ.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let cycle = Matrix::n_r(3, 1)?.plus(&Matrix::e_r(3, 1)?)?;
    /// assert_eq!(cycle.pow(3)?, Matrix::identity(3)?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn plus(&self, other: &Matrix) -> Result<Matrix> {
        self.plus_multiple(&Rational::ONE, other)
    }

    /// The difference; an error if the sizes differ.
    pub fn minus(&self, other: &Matrix) -> Result<Matrix> {
        self.plus_multiple(&-Rational::ONE, other)
    }

    pub(crate) fn plus_multiple(&self, factor: &Rational, other: &Matrix) -> Result<Matrix> {
        self.check_same_size(other, "added or subtracted")?;
        let budget = Budget::full();
        let mut work = Workspace::new(&Rationals, self.size(), &budget);
        let sums = self.columns.iter().zip(&other.columns).map(|(left, right)| {
            work.add(&Rational::ONE, left)?;
            work.add(factor, right)?;
            Ok(work.take())
        });
        sums.collect::<Result<_>>().map(Matrix::from_columns)
    }

    /// The product; an error if the sizes differ.
    pub fn times(&self, other: &Matrix) -> Result<Matrix> {
        self.times_within(other, &Budget::full())
    }

    pub(crate) fn times_within(&self, other: &Matrix, budget: &Budget) -> Result<Matrix> {
        self.check_same_size(other, "multiplied")?;
        budget.spend(16 * self.size())?;
        let mut work = Workspace::new(&Rationals, self.size(), budget);
        let mut storage = Storage::default();
        let has_fractions =
            self.nonzeros().chain(other.nonzeros()).any(|(_, _, value)| !value.is_integer());
        let cleared: Vec<Cleared> =
            self.columns.iter().filter(|_| has_fractions).cloned().map(Cleared::new).collect();
        let images = other.columns.iter().map(|column| {
            let image = match has_fractions {
                true => {
                    work.combine(column.iter().map(|(index, factor)| (factor, &cleared[*index])))?
                }
                false => work.apply(&self.columns, column)?,
            };
            storage.hold(&Rationals, &image)?;
            Ok(image)
        });
        images.collect::<Result<_>>().map(Matrix::from_columns)
    }

    /// The Lie bracket AB − BA.
    pub fn bracket(&self, other: &Matrix) -> Result<Matrix> {
        self.times(other)?.minus(&other.times(self)?)
    }

    /// The power Aᵏ, by repeated squaring; A⁰ is the identity.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// assert_eq!(Matrix::n_r(7, 2)?.pow(3)?, Matrix::n_r(7, 6)?);
    /// assert!(Matrix::n_r(7, 2)?.pow(4)?.is_zero());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn pow(&self, exponent: usize) -> Result<Matrix> {
        let budget = Budget::full();
        let mut power = Matrix::identity(self.size())?;
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            crate::limits::check(
                "The number of digits in an entry of the power",
                power.bits() * 6 / 10,
                crate::limits::DIGITS,
            )?;
            power = power.times_within(&power, &budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.times_within(self, &budget)?;
            }
        }
        Ok(power)
    }

    /// The matrix times a number.
    pub fn scaled(&self, factor: impl IntoRational) -> Result<Matrix> {
        Ok(self.scaled_by(&factor.into_rational()?))
    }

    pub(crate) fn scaled_by(&self, factor: &Rational) -> Matrix {
        let scale = |column: &Vec<(usize, Rational)>| {
            let entries = column.iter().filter(|_| !factor.is_zero());
            entries.map(|(row, value)| (*row, value * factor)).collect()
        };
        Matrix { columns: self.columns.iter().map(scale).collect() }
    }

    /// The transpose.
    pub fn transpose(&self) -> Matrix {
        let mut columns = vec![Vec::new(); self.size()];
        for (row, column, value) in self.nonzeros() {
            columns[row - 1].push((column - 1, value.clone()));
        }
        Matrix { columns }
    }

    /// The sum of the diagonal entries.
    pub fn trace(&self) -> Rational {
        (1..=self.size()).filter_map(|i| self.nonzero_at(i, i)).cloned().sum()
    }

    /// The inverse; an error if the matrix is singular.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// assert_eq!(Matrix::from_rows([[2, 1], [0, 1]])?.inverse()?.to_csv(), "1/2,-1/2\n0,1\n");
    /// assert!(Matrix::n_r(3, 1)?.inverse().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Matrix> {
        self.inverse_within(&Budget::full())
    }

    pub(crate) fn inverse_within(&self, budget: &Budget) -> Result<Matrix> {
        let columns = linear::inverse(&Rationals, &self.columns, budget)?;
        let singular = || {
            error!(InvalidInput, "The matrix has no inverse: its columns are linearly dependent.")
        };
        columns.map(Matrix::from_columns).ok_or_else(singular)
    }

    /// An error that names an entry in which the two differ, if they do.
    pub(crate) fn check_equals(&self, other: &Matrix) -> Result<()> {
        if self == other {
            return Ok(());
        }
        let (row, column) = self
            .minus(other)?
            .nonzeros()
            .map(|(row, column, _)| (row, column))
            .next()
            .unwrap_or_default();
        Err(error!(PropertyFails, "The two sides differ in row {row}, column {column}.")
            .with(crate::Witness::Entry(row, column)))
    }

    fn check_same_size(&self, other: &Matrix, verb: &str) -> Result<()> {
        let (m, n) = (self.size(), other.size());
        ensure!(
            m == n,
            InvalidInput,
            "A {m} × {m} matrix and a {n} × {n} matrix cannot be {verb}: their sizes must agree."
        );
        Ok(())
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $checked:ident;)*) => {$(
        #[doc = concat!("Panics where [`Matrix::", stringify!($checked), "`] returns an error, as when the sizes differ.")]
        impl $Trait<&Matrix> for &Matrix {
            type Output = Matrix;
            fn $method(self, other: &Matrix) -> Matrix {
                self.$checked(other).unwrap_or_else(|error| panic!("{error}"))
            }
        }
        forward_owned!(Matrix, $Trait, $method);
    )*};
}

operators! {
    Add add plus;
    Sub sub minus;
    Mul mul times;
}

impl Neg for &Matrix {
    type Output = Matrix;
    fn neg(self) -> Matrix {
        self.scaled_by(&-Rational::ONE)
    }
}

impl Neg for Matrix {
    type Output = Matrix;
    fn neg(self) -> Matrix {
        -&self
    }
}
