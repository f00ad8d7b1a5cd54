//! Each invariant against a computation with matrices or a count, never the same formula again.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use nilpotent::prelude::*;

use crate::geometry::assert_clean;
use crate::support::*;

fn orbits(most: usize) -> impl Iterator<Item = Orbit> {
    (1..=most).flat_map(|n| Orbit::table(n).unwrap().orbits())
}

/// The matrix of ad(e) on gl_n.
fn ad(e: &Matrix) -> Matrix {
    let n = e.size();
    let image = |(i, j)| e.bracket(&Matrix::from_entries(n, [(i, j, 1)]).unwrap()).unwrap();
    Matrix::from_rows(iproduct!(1..=n, 1..=n).map(|place| dense(&image(place)).concat())).unwrap()
}

#[test]
fn the_dimension_is_the_rank_of_ad() {
    for orbit in orbits(7) {
        let rank = naive_rank(&ad(&orbit.matrix()));
        assert_eq!(
            (orbit.dimension(), orbit.centraliser_dimension()),
            (rank, orbit.n().pow(2) - rank)
        );
        // The Springer fibre has half the codimension of the orbit in the nilpotent cone.
        assert_eq!(2 * orbit.springer_fibre_dimension(), orbit.n() * (orbit.n() - 1) - rank);
    }
    assert_eq!(
        Orbit::table(6).unwrap().orbits().iter().map(Orbit::dimension).collect_vec(),
        [30, 28, 26, 24, 24, 22, 18, 18, 16, 10, 0]
    );
}

#[test]
fn triples_satisfy_the_brackets_and_give_the_dynkin_weights() {
    let mut rng = Rng::with_seed(12);
    for orbit in orbits(7) {
        let e = disguised(&mut rng, &orbit.matrix(), 12);
        let triple = Orbit::of(&e).unwrap().sl2_triple().unwrap();
        let (h, f) = (triple.h(), triple.f());
        let bracket = |a, b| naive_product(a, b) - naive_product(b, a);
        assert_eq!(
            [triple.e(), bracket(&h, &e), bracket(&h, &f), bracket(&e, &f)],
            [e.clone(), &e + &e, -(&f + &f), h.clone()]
        );
        let identity = Matrix::identity(orbit.n()).unwrap();
        let multiplicity =
            |value: i64| orbit.n() - naive_rank(&(&h - identity.scaled(value).unwrap()));
        let eigenvalues = (-7..=7).flat_map(|value| vec![value; multiplicity(value)]);
        itertools::assert_equal(
            eigenvalues.tuple_windows().map(|(a, b)| (b - a) as usize),
            orbit.dynkin_diagram().weights().iter().copied(),
        );
    }
}

#[test]
fn an_induced_orbit_is_that_of_a_generic_extension() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..100 {
        let sizes = (0..rng.usize(1..=3)).map(|_| rng.usize(1..=4)).collect_vec();
        let factors =
            sizes.iter().map(|size| random_partition(&mut rng, *size, *size)).collect_vec();
        let (n, mut start, mut levi, mut radical) = (sizes.iter().sum(), 0, vec![], vec![]);
        for (size, factor) in sizes.iter().zip(&factors) {
            levi.extend(
                Matrix::jordan(factor)
                    .unwrap()
                    .entries()
                    .into_iter()
                    .map(|(i, j, _)| (start + i, start + j, 1)),
            );
            radical.extend(
                iproduct!(1..=start, start + 1..=start + size).map(|(i, j)| (i, j, rng.i32(..))),
            );
            start += size;
        }
        let orbit_of = |entries| Orbit::of(&Matrix::from_entries(n, entries).unwrap()).unwrap();
        assert_eq!(Orbit::induced(factors).unwrap(), orbit_of([levi, radical.clone()].concat()));
        assert_eq!(Orbit::richardson(sizes).unwrap(), orbit_of(radical));
    }
}

fn standard_tableaux(parts: &[usize]) -> i64 {
    let corners =
        (0..parts.len()).filter(|row| parts[*row] > parts.get(row + 1).copied().unwrap_or(0));
    let without = |row: usize| {
        parts.iter().enumerate().map(|(at, part)| part - usize::from(at == row)).collect_vec()
    };
    corners.map(|row| standard_tableaux(&without(row))).sum::<i64>().max(1)
}

#[test]
fn springer_components_are_standard_tableaux() {
    for orbit in orbits(9) {
        assert_eq!(
            orbit.springer_fibre_components().unwrap(),
            standard_tableaux(orbit.partition().parts())
        );
    }
}

#[test]
fn cancelling_leaves_a_kleinian_or_minimal_degeneration_of_the_same_codimension() {
    let dimension = |lambda| Orbit::new(lambda).unwrap().dimension();
    for cover in (2..=14).flat_map(|n| Dominance::of(n).unwrap().covers()) {
        let (upper, lower, codimension) = match cover.singularity() {
            Singularity::Kleinian(k) => (format!("{}", k + 1), format!("{k}, 1"), 2),
            Singularity::Minimal(k) => (format!("2, 1^{}", k - 1), format!("1^{}", k + 1), 2 * k),
            _ => unreachable!(),
        };
        assert_eq!(cover.reduced(), Cover::new(upper, lower).unwrap());
        assert_eq!(dimension(cover.upper()) - dimension(cover.lower()), codimension);
        let shared = |a: Partition, b: Partition| {
            a.parts().iter().zip(b.parts()).take_while(|(x, y)| x == y).count()
        };
        assert_eq!(cover.cancelled_rows(), shared(cover.upper(), cover.lower()));
        assert_eq!(
            cover.cancelled_columns(),
            shared(cover.upper().conjugate(), cover.lower().conjugate())
        );
    }
}

#[test]
fn a_completion_climbs_the_order_through_the_types_of_its_matrices() {
    for (n, r, lambda) in inputs(10) {
        let c = complete(n, r, lambda).unwrap();
        let types = c.types().unwrap();
        let graphs = std::iter::once(Graph::n_r(n, r).unwrap())
            .chain(c.trace().steps().into_iter().map(|step| step.after()));
        itertools::assert_equal(
            graphs.map(|graph| graph.matrix().jordan_type().unwrap()),
            types.clone(),
        );
        assert!(
            types.iter().tuple_windows().all(|(before, after)| after.dominates(before).unwrap())
        );
        let basis = c.jordan_basis().unwrap();
        assert_eq!(
            (naive_product(&c.matrix(), &basis.p()), naive_rank(&basis.p())),
            (naive_product(&basis.p(), &basis.j()), n)
        );
        let path = c.path().unwrap().picture();
        assert_clean(&path);
        assert_eq!(path.to_svg().matches(">graft ").count(), c.ones().len());
    }
    itertools::assert_equal(
        complete_all(10, 3).unwrap().into_iter().map(|c| c.partition()),
        Partition::with_at_most(10, 3).unwrap(),
    );
}
