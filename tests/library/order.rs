use itertools::{Itertools, iproduct};
use nilpotent::prelude::*;

use crate::geometry::{Drawing, assert_clean};
use crate::support::*;

fn all(n: usize) -> Vec<Partition> {
    Partition::all(n).unwrap().collect()
}

fn above(a: &Partition, b: &Partition) -> bool {
    a.dominates(b).unwrap()
}

fn transitive_reduction(set: &[Partition]) -> Vec<(Partition, Partition)> {
    let strictly = |a, b| a != b && above(a, b);
    let pairs = iproduct!(set, set)
        .filter(|(a, b)| strictly(*a, *b) && !set.iter().any(|c| strictly(a, c) && strictly(c, b)));
    pairs.map(|(a, b)| (a.clone(), b.clone())).collect()
}

fn pairs(order: &Dominance) -> Vec<(Partition, Partition)> {
    order.covers().iter().map(|cover| (cover.upper(), cover.lower())).collect()
}

#[test]
fn covers_are_the_transitive_reduction() {
    for n in 0..=12 {
        let (order, wanted) = (Dominance::of(n).unwrap(), transitive_reduction(&all(n)));
        assert_eq!((order.partitions(), pairs(&order)), (all(n), wanted.clone()));
        for lambda in all(n) {
            itertools::assert_equal(
                &lambda.upper_covers().unwrap(),
                wanted.iter().filter(|pair| pair.1 == lambda).map(|pair| &pair.0),
            );
            itertools::assert_equal(
                &lambda.lower_covers().unwrap(),
                wanted.iter().filter(|pair| pair.0 == lambda).map(|pair| &pair.1),
            );
            assert!(all(n).into_iter().all(
                |mu| Cover::new(&lambda, &mu).is_ok() == wanted.contains(&(lambda.clone(), mu))
            ));
        }
    }
    assert_eq!([15, 20, 25].map(|n| Dominance::of(n).unwrap().covers().len()), [335, 1430, 5110]);
}

#[test]
fn intervals_meets_and_joins_agree_with_their_definitions() {
    let set = all(9);
    for (a, b) in iproduct!(&set, &set) {
        let between = set.iter().filter(|c| above(a, c) && above(c, b)).cloned().collect_vec();
        let found = Dominance::interval(b, a).ok();
        assert_eq!(found.as_ref().map(pairs), above(a, b).then(|| transitive_reduction(&between)));
        assert_eq!(found.map(|order| order.conjugate().unwrap().len()).unwrap_or(0), between.len());
        let (meet, join) = (a.meet(b).unwrap(), a.join(b).unwrap());
        assert!(set.iter().all(|c| above(&meet, c) == (above(a, c) && above(b, c))
            && above(c, &join) == (above(c, a) && above(c, b))));
        assert_eq!(above(a, b), above(&b.conjugate(), &a.conjugate()));
        assert_eq!(
            a.compare(b).unwrap().ordering().is_some_and(|ordering| ordering.is_ge()),
            above(a, b)
        );
    }
    for r in 1..=10 {
        itertools::assert_equal(
            Dominance::with_at_most(9, r).unwrap(),
            Partition::with_at_most(9, r).unwrap(),
        );
    }
}

#[test]
fn chains_have_the_lengths_that_greene_and_kleitman_found() {
    for n in 3..=24usize {
        let order = Dominance::of(n).unwrap();
        let m = (1..).find(|m| (m + 1) * (m + 2) / 2 > n).unwrap();
        let longest = (m * m * m - m) / 3 + (n - m * (m + 1) / 2) * m;
        for (chain, steps) in
            [(order.shortest_chain(), 2 * n - 4), (order.longest_chain(), longest)]
        {
            assert_eq!(
                (chain.len(), &chain[0], &chain[steps]),
                (steps + 1, &order.top(), &order.bottom())
            );
            assert!(
                chain.iter().tuple_windows().all(|(upper, lower)| Cover::new(upper, lower).is_ok())
            );
        }
    }
}

#[test]
fn counting_agrees_with_listing() {
    for (n, r) in iproduct!(0..=16, 0..=17) {
        let count =
            |keep: &dyn Fn(usize) -> bool| all(n).iter().filter(|p| keep(p.len())).count() as i64;
        assert_eq!(Partition::count_with_at_most(n, r).unwrap(), count(&|len| len <= r));
        assert_eq!(Partition::count_with_at_least(n, r).unwrap(), count(&|len| len >= r));
    }
    let p_1000 = Partition::count(1000).unwrap();
    assert_eq!(p_1000.to_string(), "24061467864032622473692149727991");
    assert_eq!(Partition::count_with_at_most(1000, 999).unwrap() + Rational::ONE, p_1000);
}

#[test]
fn bad_input_names_its_cause() {
    use ErrorKind::*;
    refused(Dominance::of(46), TooLarge, "Dominance::interval");
    refused(partition([3]).compare([2]), InvalidInput, "same size");
    refused(partition([3]).meet([2]), InvalidInput, "same size");
    refused(Dominance::with_at_most(4, 0), InvalidInput, "r ≥ 1");
    refused(
        Dominance::of(4).unwrap().hasse().highlight([[5]]),
        InvalidInput,
        "not in this diagram",
    );
    let error =
        refused(Dominance::interval([3, 3], [4, 1, 1]), Impossible, "is 5, which falls short of 6");
    assert_eq!(error.witness(), Some(&Witness::PartialSum(2)));
}

fn crossings(drawing: &Drawing) -> usize {
    let side = |a: (f64, f64), b: (f64, f64), c: (f64, f64)| {
        (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
    };
    let cross = |p: &[(f64, f64)], q: &[(f64, f64)]| {
        side(p[0], p[1], q[0]) * side(p[0], p[1], q[1]) < 0.0
            && side(q[0], q[1], p[0]) * side(q[0], q[1], p[1]) < 0.0
    };
    drawing
        .lines
        .iter()
        .array_combinations()
        .filter(|[a, b]| iproduct!(a.1.windows(2), b.1.windows(2)).any(|(p, q)| cross(p, q)))
        .count()
}

#[test]
fn hasse_diagrams_up_to_12_are_legible() {
    for n in 1..=12 {
        let order = Dominance::of(n).unwrap();
        let hasse = order.hasse().with_names();
        for picture in [hasse.picture(), hasse.sideways().picture()] {
            assert_clean(&picture);
            let drawing = Drawing::of(&picture);
            let names =
                drawing.labels.iter().filter(|label| label.text.starts_with('(')).collect_vec();
            assert_eq!((names.len(), drawing.lines.len()), (order.len(), order.covers().len()));
            for (a, b) in drawing.lines.iter().flat_map(|(_, points)| points.iter().tuple_windows())
            {
                let mut points = (0..=60)
                    .map(|step| f64::from(step) / 60.0)
                    .map(|t| (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1)));
                let is_in_a_name = |(x, y)| {
                    names.iter().any(|name| {
                        name.area[0] < x && x < name.area[2] && name.area[1] < y && y < name.area[3]
                    })
                };
                assert!(!points.any(is_in_a_name), "an edge runs through a node for n = {n}");
            }
            assert!(
                crossings(&drawing) <= if n < 10 { 0 } else { 4 * (n - 9) },
                "{} crossings for n = {n}",
                crossings(&drawing)
            );
        }
        let labelled =
            hasse.label_edges(Cover::singularity).colour_by("parts", Partition::len).picture();
        assert_clean(&labelled);
        assert!(!labelled.to_svg().contains("left out"), "n = {n}");
    }
}

#[test]
fn larger_orders_degrade_and_stay_small() {
    for (n, words) in [
        (13, "Names and values are left out"),
        (18, "Names and values are left out"),
        (19, "edges are left out"),
        (30, "edges are left out"),
    ] {
        let order = Dominance::of(n).unwrap();
        let labels =
            Drawing::of(&order.picture()).labels.into_iter().map(|label| label.text).join(" ");
        assert!(labels.contains(words) && order.to_html().len() < 200_000, "n = {n}");
        assert_eq!(order.hasse().to_dot().matches(" -> ").count(), order.covers().len());
    }
}

#[test]
fn labels_stay_text_in_dot() {
    let dot = Dominance::of(2).unwrap().hasse().label_edges(|_| "<b>&\" \\end").to_dot();
    assert!(dot.contains(r#"p0 -> p1 [label="<b>&amp;\" \\end"];"#), "{dot}");
}
