use fastrand::Rng;
use itertools::Itertools;
use nilpotent::prelude::*;

use crate::support::*;

#[test]
fn every_graft_agrees_with_a_separate_transcription() {
    let mut wanted: Vec<&str> = include_str!("../data/grafts.txt").lines().skip(1).collect();
    let line = |(n, r, lambda): (usize, usize, Partition)| {
        let grafts = complete(n, r, &lambda).unwrap().trace().steps().into_iter().map(|step| {
            let Graft { count, from, to } = step.graft();
            let one = step.one().map_or(String::new(), |(row, column)| format!(":{row}:{column}"));
            format!(
                " {}:{count}:{from}:{to}{one}",
                step.case().name().replace("Little Loop", "little")
            )
        });
        format!("{n} {r} {}{}", lambda.parts().iter().join(","), grafts.format(""))
    };
    wanted.sort();
    assert_eq!(wanted.len(), 1435);
    itertools::assert_equal(inputs(12).map(line).sorted(), wanted);
}

#[test]
fn proposition_4_2_confirms_every_input_up_to_30() {
    let (mut count, mut grafts, mut ones) = (0, 0, 0);
    for (n, r, lambda) in inputs(30) {
        let c = complete(n, r, lambda).unwrap();
        c.verify_by_graph().unwrap();
        (count, grafts, ones) = (count + 1, grafts + c.grafts().len(), ones + c.ones().len());
    }
    assert_eq!((count, grafts, ones), (496_146, 5_682_573, 5_270_561));
}

#[test]
fn exact_ranks_confirm_every_input_up_to_16() {
    for (n, r, lambda) in inputs(16) {
        let c = complete(n, r, &lambda).unwrap();
        c.verify_by_ranks().unwrap();
        assert!(c.x().is_binary() && c.x().is_strictly_upper_triangular());
        assert_eq!(c.matrix(), Matrix::n_r(n, r).unwrap() + c.x());
        if n <= 9 {
            let columns = naive_ranks_of_powers(&c.matrix())
                .windows(2)
                .map(|pair| pair[0] - pair[1])
                .collect_vec();
            assert_eq!(partition(columns).conjugate(), lambda);
        }
    }
}

#[test]
fn random_large_inputs_pass_both_verifications_and_replay_legally() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..300 {
        let n = rng.usize(31..=300);
        let r = rng.usize(1..n);
        let c = complete(n, r, random_partition(&mut rng, n, r)).unwrap();
        assert!(c.verify().all_hold(), "{c}");
        let replayed = c
            .grafts()
            .into_iter()
            .try_fold(Graph::n_r(n, r).unwrap(), |graph, graft| graph.graft(graft));
        assert_eq!(replayed.unwrap(), c.graph());
    }
}

#[test]
fn a_million_needs_no_dense_matrix() {
    let c = complete(1_000_000, 1_000, "500000, 1000^400, 250^400").unwrap();
    assert!(c.verify().all_hold());
}

#[test]
fn each_branch_first_occurs_where_it_should() {
    let smallest = [
        "10 4 (4, 4, 1, 1)",
        "6 3 (5, 1)",
        "4 2 (3, 1)",
        "9 3 (4, 4, 1)",
        "4 3 (4)",
        "6 4 (3, 3)",
        "5 4 (3, 2)",
        "3 2 (3)",
        "6 3 (3, 3)",
    ];
    for (case, wanted) in Case::ALL.iter().zip_eq(smallest) {
        let (n, r, lambda) = inputs(10)
            .find(|(n, r, lambda)| complete(*n, *r, lambda).unwrap().cases().contains(case))
            .unwrap();
        assert_eq!(format!("{n} {r} {lambda}"), wanted, "{case}");
    }
}

#[test]
fn bad_input_names_its_cause() {
    use ErrorKind::*;
    refused(complete(10, 3, [5, 4]), InvalidInput, "sum to 9, but n = 10");
    refused(
        complete(10, 3, [4, 3, 2, 1]),
        Impossible,
        "Use r ≥ 4, or a partition with at most 3 parts",
    );
    refused(complete(3, 2, [1, 1, 1]), Impossible, "Use a partition with at most 2 parts");
    refused(complete(10, 0, [10]), InvalidInput, "r from 1 to 9");
    refused(complete(10, 10, [10]), InvalidInput, "r from 1 to 9");
    refused(complete(0, 0, []), InvalidInput, "n ≥ 2");
    refused(complete(10, 3, [usize::MAX, 11]), TooLarge, "overflows");
    refused(complete(usize::MAX, 3, [3]), TooLarge, "limit");
    refused(complete(7, 3, "322"), InvalidInput, "Did you mean 3, 2, 2?");
    refused(complete(4, 2, [4]).unwrap().trace().step(0), InvalidInput, "count from 1");
}
