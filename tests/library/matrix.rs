use fastrand::Rng;
use nilpotent::prelude::*;

use crate::support::*;

#[test]
fn matrices_that_floats_words_or_one_prime_get_wrong() {
    for case in json_lines(include_str!("../data/jordan-types.jsonl")) {
        let a = matrix_of_json(&case["rows"]);
        let wanted: Option<Vec<usize>> = serde_json::from_value(case["type"].clone()).unwrap();
        assert_eq!(
            a.jordan_type().ok().map(|found| found.parts().to_vec()),
            wanted,
            "{}",
            case["why"]
        );
        assert_eq!(a.is_nilpotent().unwrap(), wanted.is_some());
        assert_eq!(a.jordan_basis().is_ok(), wanted.is_some());
    }
}

#[test]
fn our_own_first_prime_misleads_nothing() {
    let p = (1u64 << 62) - 57;
    assert_eq!(matrix(&format!("[0 {p} 0; 0 0 {p}; 0 0 0]")).jordan_type().unwrap().parts(), [3]);
    assert_eq!(matrix(&format!("[0 1/{p}; 0 0]")).jordan_basis().unwrap().p().rank().unwrap(), 2);
    assert!(!matrix(&format!("[0 1; {p} 0]")).is_nilpotent().unwrap());
}

#[test]
fn rational_arithmetic_survives_the_edge_of_a_machine_word() {
    let edges = [i64::MIN, i64::MIN + 1, -2, -1, 0, 1, 2, i64::MAX].map(i128::from);
    for (a, b) in itertools::iproduct!(edges, edges) {
        let (x, y) = (Rational::from(a), Rational::from(b));
        assert_eq!(
            [&x + &y, &x - &y, &x * &y, -&x, x.abs()],
            [a + b, a - b, a * b, -a, a.abs()].map(Rational::from)
        );
        assert_eq!(x.divided_by(&y).ok().map(|quotient| quotient * &y), (b != 0).then_some(x));
    }
}

#[test]
fn arithmetic_and_ranks_agree_with_the_naive_ones() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let n = rng.usize(1..=6);
        let (a, b) = (random_matrix(&mut rng, n), random_matrix(&mut rng, n));
        assert_eq!(&a * &b, naive_product(&a, &b));
        assert_eq!(a.pow(3).unwrap(), naive_product(&a, &naive_product(&a, &a)));
        assert_eq!((&a + &b).entry(n, 1).unwrap(), a.entry(n, 1).unwrap() + b.entry(n, 1).unwrap());
        assert!((&a - &a).is_zero());
        assert_eq!(a.ranks_of_powers().unwrap(), naive_ranks_of_powers(&a));
        assert_eq!(
            a.inverse().ok().map(|inverse| inverse * &a),
            Matrix::identity(n).ok().filter(|_| naive_rank(&a) == n)
        );
    }
}

#[test]
fn a_disguised_jordan_matrix_keeps_its_type_and_gives_back_a_jordan_basis() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let n = rng.usize(1..=16);
        let lambda = random_partition(&mut rng, n, n);
        let (jordan, steps) = (Matrix::jordan(&lambda).unwrap(), rng.usize(..10 * n));
        let a = disguised(&mut rng, &jordan, steps);
        assert_eq!(a.jordan_type().unwrap(), lambda);
        let p = a.jordan_basis().unwrap().p();
        assert_eq!(naive_product(&a, &p), naive_product(&p, &jordan));
        assert_eq!(naive_rank(&p), n);
    }
}

#[test]
fn bad_input_names_its_cause() {
    use ErrorKind::*;
    let a = Matrix::n_r(3, 1).unwrap();
    refused("[[0, 1, 0], [0, 0, 0]]".parse::<Matrix>(), InvalidInput, "not square");
    refused(Matrix::zero(0), InvalidInput, "at least one row");
    refused(a.entry(0, 1), InvalidInput, "count from 1 to 3");
    refused(a.times(&Matrix::zero(2).unwrap()), InvalidInput, "sizes must agree");
    refused(Matrix::from_entries(2, [(1, 1, 1), (1, 1, 2)]), InvalidInput, "twice");
    refused(matrix("[2]").pow(usize::MAX), TooLarge, "digits");
    assert!(a.pow(usize::MAX).unwrap().is_zero());
    let error = refused(
        matrix("[0 1 0; 0 0 0; 0 0 5]").jordan_type(),
        NotNilpotent,
        "stop falling at power 2",
    );
    assert_eq!(error.witness(), Some(&Witness::Ranks(vec![3, 2, 1])));
    assert!(!error.to_string().contains("rounding"));
}

#[test]
fn rounding_is_suspected_of_long_decimals_and_not_of_simple_fractions() {
    let is_suspected = |entry: &str| {
        let a = matrix(&format!("[1 {entry}; 3 -1]"));
        let error = refused(a.jordan_type(), ErrorKind::NotNilpotent, "not nilpotent");
        error.to_string().contains("rounding may be why")
    };
    for entry in ["-0.333", "-0.333333", "0.1428", "-3.333333333333333148e-01"] {
        assert!(is_suspected(entry), "{entry}");
    }
    for entry in ["0.5", "1/16", "3/80", "1/3", "1/3000", "100000"] {
        assert!(!is_suspected(entry), "{entry}");
    }
}
