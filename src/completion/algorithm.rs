//! Algorithm 1 of Livesay, Sage and Nguyen (arXiv:2303.06581). This is its only copy in the crate.
//!
//! It looks only at the heights of columns and the vertices on top of them, so it takes O(r) time
//! and space and builds no graph. The names are the paper's: column s receives, column c gives,
//! T holds the *tall* parts of λ that are still to be made, and S the *short* ones.

use std::fmt;

use crate::graph::Graft;

/// The branch of Algorithm 1 that makes a graft. It prints as the paper names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Case {
    /// Column c can spare one vertex too few, and the taller column c + 1 just enough.
    OneA,
    /// Column s needs more than column c can spare.
    OneB,
    /// Column s needs just what column c can spare.
    OneC,
    /// Column s needs less than column c can spare.
    OneD,
    /// Column s needs more than any one column holds.
    LittleLoop,
    /// Column c is one vertex too short, and column c + 1 is just right.
    TwoA,
    /// Columns c and c + 1 are both one vertex too short. This case makes two grafts.
    TwoB,
    /// Column s needs all of column c.
    TwoC,
    /// Column s needs part of column c.
    TwoD,
}

impl Case {
    /// The branches, in the order in which they are printed.
    pub const ALL: &[Case] = {
        use Case::*;
        &[OneA, OneB, OneC, OneD, LittleLoop, TwoA, TwoB, TwoC, TwoD]
    };

    /// The short name, such as `1a` or `Little Loop`.
    pub fn name(self) -> &'static str {
        ["1a", "1b", "1c", "1d", "Little Loop", "2a", "2b", "2c", "2d"][self as usize]
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Case::LittleLoop {
            f.pad(self.name())
        } else {
            f.pad(&format!("Case {}", self.name()))
        }
    }
}

/// The pointers and multisets. T and S are runs of λ's sorted parts, and lose their largest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) s: usize,
    pub(crate) c: usize,
    /// T is `parts[tall..tall_end]`.
    tall: usize,
    tall_end: usize,
    /// S is `parts[short..]`.
    short: usize,
}

impl State {
    pub(crate) fn tall<'a>(&self, parts: &'a [usize]) -> &'a [usize] {
        &parts[self.tall..self.tall_end]
    }

    pub(crate) fn short<'a>(&self, parts: &'a [usize]) -> &'a [usize] {
        &parts[self.short..]
    }
}

/// One graft, with the state in which it was made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) case: Case,
    pub(crate) graft: Graft,
    /// The (row, column) of the new entry of X; none onto an empty column.
    pub(crate) one: Option<(usize, usize)>,
    pub(crate) state: State,
    /// The heights of columns s and c before the graft.
    pub(crate) heights: (usize, usize),
}

#[derive(Clone, Copy, Default)]
struct Column {
    height: usize,
    /// The vertex on top. In a column that has received nothing, each step down adds r.
    top: usize,
}

/// The algorithm for one N_r. It can be run on many partitions without allocating.
pub(crate) struct Algorithm {
    r: usize,
    floor: usize,
    ceiling: usize,
    remainder: usize,
    /// The graph of N_r (Lemma 4.3), by position, with empty columns at 0 and r + 1.
    start: Vec<Column>,
    columns: Vec<Column>,
}

impl Algorithm {
    /// Needs 0 < r < n.
    pub(crate) fn new(n: usize, r: usize) -> Algorithm {
        let (floor, ceiling, remainder) = (n / r, n.div_ceil(r), n % r);
        let mut start = vec![Column::default(); r + 2];
        for (position, column) in start.iter_mut().enumerate().take(r + 1).skip(1) {
            let height = if position <= r - remainder { floor } else { ceiling };
            *column = Column { height, top: n + position - r * height };
        }
        Algorithm { r, floor, ceiling, remainder, columns: start.clone(), start }
    }

    /// Reports each graft for a partition of n with at most r parts, and returns the last state.
    #[inline]
    pub(crate) fn run(&mut self, parts: &[usize], mut report: impl FnMut(Move)) -> State {
        let Algorithm { r, floor, ceiling, remainder, .. } = *self;
        let columns = &mut self.columns[..];
        columns.copy_from_slice(&self.start);

        // Lines 1 to 8. A part that some column of N_r already has needs no work.
        let above = |height: usize| parts.partition_point(|part| *part > height);
        let (above_ceiling, above_floor, at_least_floor) =
            (above(ceiling), above(floor), above(floor - 1));
        let ready_ceilings = (above_floor - above_ceiling).min(remainder);
        let ready_floors = (at_least_floor - above_floor).min(r - remainder);
        let (tall_end, mut short) = (above_floor - ready_ceilings, above_floor + ready_floors);
        let mut tall = 0;
        let mut s = ready_floors + 1;
        let mut c = s + 1;

        macro_rules! height {
            ($position:expr) => {
                columns[$position].height
            };
        }
        macro_rules! graft {
            ($case:ident: $count:expr, from $from:expr) => {{
                let graft = Graft { count: $count, from: $from, to: s };
                let (state, heights) =
                    (State { s, c, tall, tall_end, short }, (height!(s), height!(c)));
                let one = carry_out(columns, r, graft);
                report(Move { case: Case::$case, graft, one, state, heights });
            }};
        }

        // Loop 1: cut columns down to the short parts.
        while short < parts.len() {
            let needed = parts[tall] - height!(s);
            let spare = height!(c) - parts[short];
            if needed == spare + 1 && height!(c) < height!(c + 1) {
                graft!(OneA: height!(c + 1) - parts[short], from c + 1);
                (short, tall) = (short + 1, tall + 1);
                (s, c) = (c, c + 2);
            } else if needed > spare {
                graft!(OneB: spare, from c);
                short += 1;
                c += 1;
            } else if needed == spare {
                graft!(OneC: spare, from c);
                (short, tall) = (short + 1, tall + 1);
                (s, c) = (c + 1, c + 2);
            } else {
                graft!(OneD: needed, from c);
                tall += 1;
                (s, c) = (c, c + 1);
            }
        }

        // Loop 2: use up whole columns for the tall parts that are left.
        while tall < tall_end {
            while parts[tall] - height!(s) > ceiling {
                graft!(LittleLoop: height!(c), from c);
                c += 1;
            }
            let needed = parts[tall] - height!(s);
            if needed > height!(c) && height!(c + 1) == ceiling {
                graft!(TwoA: height!(c + 1), from c + 1);
                (s, c) = (c, c + 2);
            } else if needed > height!(c) {
                graft!(TwoB: height!(c), from c);
                c += 1;
                graft!(TwoB: 1, from c);
                (s, c) = (c, c + 1);
            } else if needed == height!(c) {
                graft!(TwoC: height!(c), from c);
                (s, c) = (c + 1, c + 2);
            } else {
                graft!(TwoD: needed, from c);
                (s, c) = (c, c + 1);
            }
            tall += 1;
        }
        State { s, c, tall, tall_end, short }
    }
}

/// Updates the two columns, and gives the entry for the new arrow.
///
/// When n < 2r, Case 2b can empty the column that then becomes s. The paper does not define a
/// graft onto it; here the vertices move and no arrow is added.
#[inline]
fn carry_out(
    columns: &mut [Column],
    r: usize,
    Graft { count, from, to }: Graft,
) -> Option<(usize, usize)> {
    let (giving, receiving) = (columns[from], columns[to]);
    let lowest_moved = giving.top + r * (count - 1);
    columns[from] = Column { height: giving.height - count, top: lowest_moved + r };
    columns[to] = Column { height: receiving.height + count, top: giving.top };
    (receiving.height > 0).then_some((receiving.top, lowest_moved))
}
