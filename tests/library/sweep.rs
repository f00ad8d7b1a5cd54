use nilpotent::prelude::*;

use crate::support::*;

#[test]
fn the_authors_check_with_its_known_counts() {
    let report = Sweep::up_to(30).run().unwrap();
    let total = report.total();
    assert!(report.is_complete() && report.failures().is_empty());
    assert_eq!(
        (total.inputs(), total.grafts(), total.ones(), total.empty_column_inputs()),
        (496_146, 5_682_573, 5_270_561, 184_220)
    );
}

#[test]
fn the_exact_mode_counts_what_single_completions_do() {
    let report = Sweep::up_to(14).exact().threads(3).run().unwrap();
    let cases: Vec<Case> =
        inputs(14).flat_map(|(n, r, lambda)| complete(n, r, lambda).unwrap().cases()).collect();
    assert!(report.is_exact() && report.failures().is_empty());
    assert!(Case::ALL.iter().all(|case| report.total().grafts_in(*case)
        == cases.iter().filter(|other| *other == case).count() as u64));
}

#[test]
fn the_counterexample_is_the_smallest_on_any_number_of_threads() {
    for most in 0..8 {
        let guess = |c: &Completion| c.ones().len() <= most || c.partition().len() < 3;
        let first =
            inputs(16).map(|(n, r, lambda)| complete(n, r, lambda).unwrap()).find(|c| !guess(c));
        assert!(
            first.is_some()
                && [1, 2, 7].iter().all(|threads| Sweep::up_to(16)
                    .threads(*threads)
                    .test(guess)
                    .unwrap()
                    .counterexample()
                    == first)
        );
    }
    let trial = Sweep::up_to(12).test(|c| c.grafts().len() < c.r()).unwrap();
    assert!(trial.holds() && trial.to_text().contains("all 1,435 inputs"));
}

#[test]
fn a_partial_report_says_so_and_resumes_from_its_file() {
    let mut report = Sweep::up_to(7).time_budget(0).run().unwrap();
    while !report.is_complete() {
        assert!(report.to_text().starts_with("Partial") && !report.to_html().contains('✓'));
        let next = Sweep::resume(&Report::from_json(&report.to_json().unwrap()).unwrap())
            .time_budget(0)
            .run()
            .unwrap();
        assert!(next.inputs() > report.inputs());
        report = next;
    }
    assert_eq!(report, Sweep::up_to(7).run().unwrap());
    for partial in [Sweep::up_to(9).time_budget(0), Sweep::up_to(9).shard(1, 2)] {
        let trial = partial.test(|_| true).unwrap();
        assert!(!trial.holds() && trial.to_text().starts_with("Partial"));
    }
}

#[test]
fn shards_merge_only_when_each_is_there_once() {
    use ErrorKind::InvalidInput;
    let shard = |index| Sweep::up_to(15).shard(index, 3).run().unwrap();
    assert!(
        shard(1).is_finished()
            && !shard(1).is_complete()
            && shard(1).to_text().starts_with("Partial")
    );
    assert_eq!(Report::merge([3, 1, 2].map(shard)).unwrap(), Sweep::up_to(15).run().unwrap());
    refused(Report::merge([1, 3].map(shard)), InvalidInput, "missing: 2");
    refused(Report::merge([1, 2, 2, 3].map(shard)), InvalidInput, "shard 2 of 3 is repeated");
    refused(Report::merge([]), InvalidInput, "no reports");
    for (odd, cause) in [
        (Sweep::up_to(15).time_budget(0), "unfinished"),
        (Sweep::up_to(14), "another sweep"),
        (Sweep::up_to(15).exact(), "another sweep"),
    ] {
        refused(
            Report::merge([shard(1), shard(2), odd.shard(3, 3).run().unwrap()]),
            InvalidInput,
            cause,
        );
    }
    refused(Sweep::up_to(15).shard(0, 3).run(), InvalidInput, "count from 1");
    refused(Sweep::resume(&shard(1)).exact().run(), InvalidInput, "keeps its report's");
    refused(Sweep::up_to(100).run(), ErrorKind::TooLarge, "118302707421 inputs");
}
