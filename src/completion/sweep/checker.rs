//! Judges a list of grafts by Proposition 4.2, in O(r) time and without building the graph.
//!
//! It shares nothing with the algorithm. It insists that each column gives at most once, and never
//! after it has received. A giving column is then untouched, so it is a downward path whose
//! ordinals Lemma 4.3 fixes, and the ends of the arrow that it leaves behind never move again.
//! The final graph is properly downward if each such arrow goes down and to the right.

use crate::graph::Graft;

#[derive(Clone, Copy, Default)]
struct Column {
    height: u32,
    top: u32,
    is_touched: bool,
}

pub(super) struct Checker {
    n: usize,
    start: Vec<Column>,
    columns: Vec<Column>,
    /// For each height, how many parts still lack a column. All zero between inputs.
    wanted: Vec<u32>,
    is_sound: bool,
}

impl Checker {
    pub(super) fn new(n: usize, r: usize) -> Checker {
        // Deal the vertices n, n − 1, … into the columns from the right, a level at a time.
        let mut start = vec![Column::default(); r];
        for (vertex, index) in (1..=n as u32).rev().zip((0..r).rev().cycle()) {
            start[index] =
                Column { height: start[index].height + 1, top: vertex, is_touched: false };
        }
        Checker { n, columns: start.clone(), start, wanted: vec![0; n + 1], is_sound: true }
    }

    /// Takes the next graft, with the entry of X that is claimed for it.
    #[inline(always)]
    pub(super) fn graft(&mut self, Graft { count, from, to }: Graft, one: Option<(usize, usize)>) {
        let r = self.columns.len();
        if !(1 <= to && to < from && from <= r) {
            self.is_sound = false;
            return;
        }
        let (giver, taker) = (self.columns[from - 1], self.columns[to - 1]);
        if giver.is_touched || count == 0 || count > giver.height as usize {
            self.is_sound = false;
            return;
        }
        let left = giver.height - count as u32;
        let ordinal_at = |level: u32| (self.n + from).wrapping_sub(r * level as usize);
        let (row, column) = (taker.top as usize, ordinal_at(left + 1));
        let is_entry_right = if taker.height == 0 {
            one.is_none()
        } else {
            (one == Some((row, column))) & (row < column)
        };
        self.is_sound &= is_entry_right & (taker.height >= left);
        self.columns[from - 1] =
            Column { height: left, top: ordinal_at(left) as u32, is_touched: true };
        self.columns[to - 1] =
            Column { height: taker.height + count as u32, top: giver.top, is_touched: true };
    }

    /// Whether every graft was sound and the heights are these parts. Starts afresh afterwards.
    #[inline]
    pub(super) fn finish(&mut self, parts: &[usize]) -> bool {
        parts.iter().for_each(|part| self.wanted[*part] += 1);
        let (mut is_right, mut columns) = (std::mem::replace(&mut self.is_sound, true), 0);
        for column in self.columns.iter().filter(|column| column.height > 0) {
            let wanted = &mut self.wanted[column.height as usize];
            is_right &= *wanted > 0;
            (*wanted, columns) = (wanted.wrapping_sub(1), columns + 1);
        }
        is_right &= columns == parts.len();
        if !is_right {
            self.wanted.fill(0);
        }
        self.columns.copy_from_slice(&self.start);
        is_right
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Matrix, Partition, complete};

    /// Whenever the checker accepts, the real graph must be a completion; and it does refuse.
    #[test]
    fn it_accepts_no_damaged_result_that_the_real_graph_rejects() {
        let mut rng = fastrand::Rng::with_seed(11);
        let (mut accepted, mut refused) = (0, 0);
        for (n, r) in (3..=10).flat_map(|n| (2..n).map(move |r| (n, r))) {
            let (mut checker, start) = (Checker::new(n, r), Graph::n_r(n, r).unwrap());
            let all: Vec<Partition> = Partition::with_at_most(n, r).unwrap().collect();
            for lambda in all.iter().cycle().take(400) {
                let mut grafts = complete(n, r, lambda).unwrap().grafts();
                let graft =
                    Graft { count: rng.usize(..4), from: rng.usize(..=r + 1), to: rng.usize(..=r) };
                let at = rng.usize(..=grafts.len());
                grafts.splice(
                    at..grafts.len().min(at + rng.usize(..2)),
                    Some(graft).filter(|_| rng.bool()),
                );
                let mut graph = Ok(start.clone());
                for graft in grafts {
                    let arrow = graph.as_ref().ok().and_then(|graph| graph.graft_arrow(graft));
                    checker.graft(graft, arrow.map(|(from, to)| (to, from)));
                    graph = graph.and_then(|graph| graph.graft(graft));
                }
                let claimed = graph
                    .as_ref()
                    .map_or(lambda.clone(), |graph| Partition::sorted(graph.heights()));
                if checker.finish(claimed.parts()) {
                    let graph = graph.unwrap();
                    assert_eq!(graph.partition().unwrap(), claimed);
                    assert!(
                        (graph.matrix() - Matrix::n_r(n, r).unwrap())
                            .is_strictly_upper_triangular()
                    );
                    accepted += 1;
                } else {
                    refused += 1;
                }
            }
        }
        assert!(accepted > 3_000 && refused > 3_000, "{accepted} and {refused}");
    }

    #[test]
    fn it_refuses_a_wrong_entry_and_wrong_heights() {
        let mut checker = Checker::new(6, 2);
        let mut verdict = |one, parts: &[usize]| {
            checker.graft(Graft { count: 2, from: 2, to: 1 }, one);
            checker.finish(parts)
        };
        assert!(!verdict(Some((1, 2)), &[5, 1]) && !verdict(None, &[5, 1]));
        assert!(!verdict(Some((1, 4)), &[4, 2]) && !verdict(Some((1, 4)), &[5, 1, 1]));
        assert!(verdict(Some((1, 4)), &[5, 1]));
    }
}
