use nilpotent::prelude::*;

use crate::support::*;

fn naive_partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    if n == 0 {
        return vec![vec![]];
    }
    let with_first = |first: usize| {
        naive_partitions(n - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (1..=largest.min(n)).rev().flat_map(with_first).collect()
}

#[test]
fn enumeration_agrees_with_plain_recursion() {
    for n in 0..=18 {
        for r in (0..=n + 1).chain([usize::MAX]) {
            let found: Vec<_> =
                Partition::with_at_most(n, r).unwrap().map(|p| p.parts().to_vec()).collect();
            let wanted: Vec<_> =
                naive_partitions(n, n).into_iter().filter(|p| p.len() <= r).collect();
            assert_eq!(found, wanted, "n = {n}, r = {r}");
        }
    }
}

#[test]
fn conjugates_and_multiplicities_count_boxes() {
    for lambda in (0..=12).flat_map(|n| Partition::all(n).unwrap()) {
        for i in 1..=13 {
            assert_eq!(
                lambda.conjugate().part(i),
                lambda.parts().iter().filter(|part| **part >= i).count()
            );
            assert_eq!(
                lambda.multiplicity(i),
                lambda.parts().iter().filter(|part| **part == i).count()
            );
        }
        assert_eq!(partition(lambda.to_string()), lambda);
        assert_eq!(partition(lambda.to_exponential()), lambda);
    }
}

#[test]
fn dominance_is_the_order_of_the_ranks_of_powers() {
    let all: Vec<_> = Partition::all(8)
        .unwrap()
        .map(|p| (naive_ranks_of_powers(&Matrix::jordan(&p).unwrap()), p))
        .collect();
    for ((ours, lambda), (theirs, mu)) in itertools::iproduct!(&all, &all) {
        let is_above = ours.len() >= theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a >= b);
        assert_eq!(lambda.dominates(mu).unwrap(), is_above);
    }
}

#[test]
fn lemma_2_2() {
    for (n, r) in (2..=14).flat_map(|n| (1..n).map(move |r| (n, r))) {
        let mu = Partition::n_r(n, r).unwrap();
        assert_eq!(Matrix::n_r(n, r).unwrap().jordan_type().unwrap(), mu);
        assert!(
            Partition::all(n)
                .unwrap()
                .all(|lambda| lambda.dominates(&mu).unwrap() == (lambda.len() <= r))
        );
    }
}

#[test]
fn every_kind_of_list_stands_for_a_partition() {
    let wanted = partition("3, 1");
    let (signed, unsigned) = ([1i32, 0, 3], vec![3usize, 1]);
    for found in [
        partition(signed),
        partition(signed.to_vec()),
        partition(&unsigned),
        partition(&unsigned[..]),
        partition(&wanted),
    ] {
        assert_eq!(found, wanted);
    }
    assert!(partition([]).is_empty());
    refused(Partition::new([3, -1]), ErrorKind::InvalidInput, "negative");
    refused(Partition::new([usize::MAX, 2]), ErrorKind::TooLarge, "overflows");
    refused(wanted.dominates([5]), ErrorKind::InvalidInput, "same size");
}
