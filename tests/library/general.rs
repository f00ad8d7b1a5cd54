//! Completions of any nilpotent matrix, judged by ranks and never by their own certificate.

use fastrand::Rng;
use itertools::Itertools;
use nilpotent::prelude::*;

use crate::geometry::assert_clean;
use crate::support::*;

#[track_caller]
fn completed(a: &Matrix, lambda: &Partition) -> MatrixCompletion {
    let c = complete_matrix(a, lambda).unwrap_or_else(|error| panic!("{a}\n{error}"));
    assert!(c.x().is_strictly_upper_triangular());
    assert_eq!((a + c.x()).jordan_type().unwrap(), *lambda);
    assert_eq!(c.x().is_zero(), a.jordan_type().unwrap() == *lambda);
    c
}

#[test]
fn every_nilpotent_partial_permutation_up_to_5() {
    let mut matrices = 0;
    for n in 1..=5 {
        let targets = (0..n)
            .map(|_| 0..=n)
            .multi_cartesian_product()
            .filter(|rows| rows.iter().filter(|row| **row > 0).all_unique());
        let all = targets.map(|rows| {
            Matrix::from_entries(
                n,
                rows.into_iter().zip(1..).filter(|(row, _)| *row > 0).map(|(i, j)| (i, j, 1)),
            )
            .unwrap()
        });
        for a in all.filter(|a| a.pow(n).unwrap().is_zero()) {
            matrices += 1;
            for lambda in Partition::all(n).unwrap() {
                if lambda.dominates(a.jordan_type().unwrap()).unwrap() {
                    completed(&a, &lambda);
                } else {
                    refused(complete_matrix(&a, lambda), ErrorKind::Impossible, "falls short");
                }
            }
        }
    }
    assert_eq!(matrices, 1 + 3 + 13 + 73 + 501);
}

#[test]
fn every_n_r_up_to_12_gets_a_binary_completion() {
    for (n, r, lambda) in inputs(12) {
        assert!(completed(&Matrix::n_r(n, r).unwrap(), &lambda).x().is_binary());
    }
}

#[test]
fn random_conjugates_sparse_and_dense_with_fractions() {
    let mut rng = Rng::with_seed(17);
    for round in 0..300 {
        let n = rng.usize(2..=11);
        let mu = random_partition(&mut rng, n, n);
        let lambda = mu.join(random_partition(&mut rng, n, n)).unwrap();
        let a = disguised(
            &mut rng,
            &Matrix::jordan(&mu).unwrap().transpose(),
            if round % 2 == 0 { n / 2 } else { 5 * n },
        );
        let c = completed(&a, &lambda);
        let graph = c.graph();
        assert_eq!(naive_product(&c.matrix(), &c.u()), naive_product(&c.u(), &graph.matrix()));
        assert!(graph.is_downward() && graph.heights() == lambda.parts() && c.verify().all_hold());
        assert_clean(&c.picture());
    }
}

#[test]
fn entries_that_the_first_primes_divide() {
    let product = [57, 87, 117]
        .iter()
        .fold(Rational::ONE, |product, gap| product * Rational::from((1u64 << 62) - gap));
    for text in [
        "[0 0 0; P 0 0; 0 0 0]",
        "[0 0 0; 1 0 0; P 0 0]",
        "[0 0 0; 1/P 0 0; 1 0 0]",
        "[0 0 0; 0 0 0; 1 P 0]",
    ] {
        let a = matrix(&text.replace('P', &product.to_string()));
        completed(&a, &partition([3]));
        completed(&a, &partition([2, 1]));
    }
}

#[test]
fn long_fractions_are_short_in_the_picture_and_whole_in_exports() {
    let c = completed(&matrix("[0 0 0; 123456789012345/7 0 0; 1 0 0]"), &partition([3]));
    assert!(
        c.picture().to_svg().contains("1234…345/7")
            && c.matrix().to_latex().unwrap().contains("123456789012345")
    );
}

#[test]
fn bad_input_shows_why() {
    let a = Matrix::jordan([3, 3]).unwrap();
    assert_eq!(
        refused(
            complete_matrix(&a, [4, 1, 1]),
            ErrorKind::Impossible,
            "is 5, which falls short of 6"
        )
        .witness(),
        Some(&Witness::PartialSum(2))
    );
    refused(complete_matrix(&a, [7]), ErrorKind::InvalidInput, "n = 6");
    refused(
        complete_matrix(&matrix("[1 0; 0 0]"), [2]),
        ErrorKind::NotNilpotent,
        "stop falling at power 1",
    );
}
