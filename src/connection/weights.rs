//! The formal type of M(z), and a matrix with a chosen formal type. This method is ours.
//!
//! Give the term e_ij z⁻ᵐ the *weight* i − j + nm, and let M⁽ᵏ⁾ collect the terms of weight k.
//! Putting z = tⁿ and conjugating by diag(tⁱ) turns M into Σ M⁽ᵏ⁾t⁻ᵏ, and ω⁻¹ into P/t with P the
//! cyclic shift. M is of *Coxeter form* if its top part is p_r Pʳ with r > 0 coprime to n. Then
//! p_r is a simple eigenvalue of that part, with the eigenvector v₀ = (1, …, 1), and it continues to
//! the eigenvalue p(1/t) + O(t) of M, with an eigenvector Σ v_j tʲ. Order by order,
//!
//! ```text
//! u       = Σ_{0<i≤j} M⁽ʳ⁻ⁱ⁾ v_{j−i} − Σ_{0<i<j} p_{r−i} v_{j−i}
//! p_{r−j} = the mean of u,        p_r (Pʳ − 1) v_j = p_{r−j} v₀ − u.
//! ```
//!
//! To *choose* p_{r−j} for j < r, add to M⁽ʳ⁻ʲ⁾ the entry in its first row that corrects the mean.
//! That entry has a pole, so the residue does not change.

use std::collections::BTreeMap;

use super::Polynomial;
use crate::error::{Result, Witness, ensure, error};
use crate::linear::{Budget, Cleared, Rationals, Storage, Workspace};
use crate::rational::Rational;

/// A nonzero term of M: the power of 1/z, the row, the column, and the value.
pub(super) type Term = (usize, usize, usize, Rational);

pub(crate) fn weight(n: usize, power: usize, row: usize, column: usize) -> i64 {
    row as i64 - column as i64 + n as i64 * power as i64
}

/// The term of a positive weight in a row.
pub(super) fn term_of_weight(n: usize, weight: usize, row: usize, value: Rational) -> Term {
    let power = (weight + n - row) / n;
    (power, row, row + n * power - weight, value)
}

pub(super) fn check_coprime(n: usize, r: usize) -> Result<()> {
    let divisor = Rational::content([Rational::from(n), Rational::from(r)].iter());
    ensure!(
        divisor == 1,
        InvalidInput,
        "r = {r} and n = {n} have the common factor {divisor}, so the slope r/n is not maximally ramified and the theory does not apply (Theorem 3.2). Use r and n that are coprime."
    );
    Ok(())
}

/// A matrix of Coxeter form, sorted by weight.
pub(super) struct Graded {
    n: usize,
    pub(super) r: usize,
    leading: Rational,
    /// For each i from 1 to r, the rows (from 0) and values of the terms of weight r − i.
    lower: BTreeMap<usize, Vec<(usize, Rational)>>,
}

impl Graded {
    /// An error unless the terms are of Coxeter form.
    pub(super) fn new<'a>(
        n: usize,
        terms: impl Iterator<Item = (usize, usize, usize, &'a Rational)>,
    ) -> Result<Graded> {
        let mut by_weight: BTreeMap<usize, Vec<(usize, Rational)>> = BTreeMap::new();
        for (power, row, column, value) in terms {
            if let Ok(weight) = usize::try_from(weight(n, power, row, column)) {
                by_weight.entry(weight).or_default().push((row - 1, value.clone()));
            }
        }
        let not_coxeter = "M(z) is not of Coxeter form, p_r ω^-r plus terms of lower weight, where e_ij/z^m has the weight i − j + nm.";
        let (r, mut top) = by_weight
            .pop_last()
            .filter(|(r, _)| *r > 0)
            .ok_or_else(|| error!(PropertyFails, "{not_coxeter} No term has a positive weight."))?;
        top.sort();
        let leading = top[0].1.clone();
        if let Some(row) = (0..n)
            .find(|row| top.get(*row).is_none_or(|(at, value)| at != row || *value != leading))
        {
            let (_, row, column, _) = term_of_weight(n, r, row + 1, Rational::ZERO);
            let error = error!(
                PropertyFails,
                "{not_coxeter} Its terms of the top weight {r} are not a multiple of ω^-{r}: see row {row}, column {column}."
            );
            return Err(error.with(Witness::Entry(row, column)));
        }
        check_coprime(n, r).map_err(|error| error!(PropertyFails, "{not_coxeter} {error}"))?;
        Ok(Graded {
            n,
            r,
            leading,
            lower: by_weight.into_iter().map(|(weight, terms)| (r - weight, terms)).collect(),
        })
    }

    /// The formal type, and the terms that were added to make it `target`, if there is one.
    /// The constant of the target is not looked at: the trace of the residue decides that.
    pub(super) fn formal_type(
        mut self,
        target: Option<&Polynomial>,
        budget: &Budget,
    ) -> Result<(Polynomial, Vec<Term>)> {
        let (n, r) = (self.n, self.r);
        let mut work = Workspace::new(&Rationals, n, budget);
        let mut storage = Storage::default();
        // Only the nonzero v_j and −p_{r−j} are kept, so a monomial costs nothing.
        let mut vectors =
            BTreeMap::from([(0, Cleared::new((0..n).map(|row| (row, Rational::ONE)).collect()))]);
        let mut negated: BTreeMap<usize, Rational> = BTreeMap::new();
        let mut added = Vec::new();
        let first_needed = target.and_then(|p| p.iter().rev().nth(1)).map(|(power, _)| r - power);
        let first = self
            .lower
            .keys()
            .next()
            .copied()
            .into_iter()
            .chain(first_needed)
            .min()
            .unwrap_or(r + 1);
        for j in first..=r {
            budget.spend(50 * (n + negated.len() + self.lower.len()))?;
            let mut u = vec![Rational::ZERO; n];
            for (row, value) in work.combine(
                negated.iter().filter_map(|(i, factor)| Some((factor, vectors.get(&(j - i))?))),
            )? {
                u[row] = value;
            }
            for (i, terms) in self.lower.range(..=j) {
                let Some(vector) = vectors.get(&(j - i)) else { continue };
                budget.spend(200 * terms.len())?;
                for (row, value) in terms {
                    u[*row].add_product(
                        value,
                        &vector.entry((row + n - (r - i) % n) % n).unwrap_or_default(),
                    );
                }
            }
            let mut mean = u.iter().cloned().sum::<Rational>() / Rational::from(n);
            if let Some(wanted) = target
                .filter(|_| j < r)
                .map(|p| p.coefficient(r - j))
                .filter(|wanted| *wanted != mean)
            {
                let correction = (&wanted - mean) * Rational::from(n);
                u[0] = &u[0] + &correction;
                self.lower.entry(j).or_default().push((0, correction.clone()));
                added.push(term_of_weight(n, r - j, 1, correction));
                mean = wanted;
            }
            let vector = self.solve(&mean, &u);
            storage.hold(&Rationals, &vector)?;
            vectors.extend((!vector.is_empty()).then(|| (j, Cleared::new(vector))));
            negated.extend((!mean.is_zero()).then(|| (j, -mean)));
        }
        let terms = negated.into_iter().map(|(j, value)| (r - j, -value));
        Ok((Polynomial::from_terms(terms.chain([(r, self.leading)])), added))
    }

    /// The v with first entry 0 and p_r (Pʳ − 1) v = mean − u: one walk round the cycle.
    fn solve(&self, mean: &Rational, u: &[Rational]) -> Vec<(usize, Rational)> {
        let (mut vector, mut row, mut sum) = (Vec::new(), 0, Rational::ZERO);
        for _ in 1..self.n {
            sum = sum + mean - &u[row];
            row = (row + self.n - self.r % self.n) % self.n;
            vector.extend((!sum.is_zero()).then(|| (row, &sum / &self.leading)));
        }
        vector.sort_by_key(|(row, _)| *row);
        vector
    }
}
