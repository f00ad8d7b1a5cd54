//! The invariants of Section 5, tested on the real graphs of a run.
//!
//! P1–P10 speak of the state after k iterations of Loop 1 and Loop 2, and Q1–Q8 of the state after
//! ℓ turns of the Little Loop within iteration k. Some are false or undefined as printed, on some
//! inputs. Each of those has a second row, with the smallest change that makes it true.

use super::{Case, Completion, Move, State};
use crate::checks::Checks;
use crate::error::{Result, Witness, ensure, error};
use crate::graph::{Graph, expect};
use crate::limits;
use crate::partition::Partition;
use crate::words::{counted, listed};

/// The label, the claim, and its test.
type Claim = (&'static str, &'static str, fn(&Stage) -> Result<()>);

/// These need a step to have been taken, so they start at k = 1 or ℓ = 1.
const OF_A_STEP: [&str; 9] =
    ["P1", "P1 amended", "P2", "P3", "Q1", "Q1 amended", "Q2", "Q3", "Q3 amended"];

const P: &[Claim] = &[
    ("P1", "Every height that is read, and every graft, is defined.", |stage| stage.defined(false)),
    (
        "P1 amended",
        "The same, if an empty column s has height 0 and takes a graft without an arrow.",
        |stage| stage.defined(true),
    ),
    ("P2", "The matrix changes only above the diagonal.", |stage| stage.upper_change()),
    ("P3", "S and T gain nothing, and one of them loses a part.", |stage| stage.multisets_shrink()),
    ("P4", "The graph is properly downward.", |stage| stage.now.graph.check_properly_downward()),
    ("P5", "Apart from s and the columns c to end, the heights are λ − (T + S).", |stage| {
        stage.finished_heights(true)
    }),
    ("P5 amended", "The same, setting s apart only while T is not empty.", |stage| {
        stage.finished_heights(!stage.now.tall.is_empty())
    }),
    (
        "P6",
        "Columns c to end are as in Lemma 4.3, with heights between max S and max T.",
        |stage| stage.untouched(stage.now.tall),
    ),
    ("P7", "s < c, and while T is not empty, s and c lie in the domain and c ≤ end.", |stage| {
        stage.pointers(true)
    }),
    ("P7 amended", "The same, but column s may be empty.", |stage| stage.pointers(false)),
    ("P8", "The top of s comes before the lowest vertex that c may be asked for.", |stage| {
        stage.top_comes_first(false)
    }),
    ("P8 amended", "The same, unless column s is empty.", |stage| stage.top_comes_first(true)),
    ("P9", "While S is not empty, column s is taller than max S.", |stage| stage.scion_is_tall()),
    ("P10", "While S is not empty, neither is T.", |stage| {
        expect(stage.now.short.is_empty() || !stage.now.tall.is_empty(), "T is empty.".into())
            .map(drop)
    }),
];

const Q: &[Claim] = &[
    ("Q1", "Every height that is read, and the graft, is defined.", |stage| stage.defined(false)),
    ("Q1 amended", "The same, with the empty column read as in P1.", |stage| stage.defined(true)),
    ("Q2", "The matrix changes only above the diagonal.", |stage| stage.upper_change()),
    ("Q3", "Column s grows.", |stage| stage.scion_grows(false)),
    ("Q3 amended", "The same, if an empty column has height 0.", |stage| stage.scion_grows(true)),
    ("Q4", "The graph is properly downward.", |stage| stage.now.graph.check_properly_downward()),
    ("Q5", "Apart from s and the columns c to end, the heights are λ − T.", |stage| {
        stage.finished_heights(true)
    }),
    (
        "Q6",
        "Columns c to end are as in Lemma 4.3, and shorter than the next iteration's max T.",
        |stage| stage.untouched(stage.next_tall()),
    ),
    ("Q7", "While column s is shorter than max T, c ≤ end.", |stage| stage.stock_remains()),
    (
        "Q8",
        "The top of s comes before the lowest vertex that the next iteration's max T would ask of c.",
        |stage| stage.top_comes_before_request(stage.next_tall()),
    ),
    ("Q8 amended", "The same with this iteration's max T, unless column s is empty.", |stage| {
        if stage.now.height_s() == 0 {
            Ok(())
        } else {
            stage.top_comes_before_request(stage.now.tall)
        }
    }),
];

/// The state just before a graft, or at the very end.
struct Snapshot<'a> {
    graph: Graph,
    s: usize,
    c: usize,
    tall: &'a [usize],
    short: &'a [usize],
}

impl Snapshot<'_> {
    fn height_s(&self) -> usize {
        self.graph.height(self.s)
    }

    fn check_in_domain(&self, name: &str, position: usize) -> Result<()> {
        ensure!(self.graph.height(position) > 0, PropertyFails at Witness::Column(position), "Column {name} = {position} is empty, so it is not in the domain.");
        Ok(())
    }
}

/// A moment at which invariants are claimed, with the grafts since the last such moment.
struct Stage<'a> {
    completion: &'a Completion,
    k: usize,
    /// The turn of the Little Loop, if the Q are meant.
    turn: Option<usize>,
    /// The state before each of those grafts.
    earlier: &'a [Snapshot<'a>],
    moves: &'a [Move],
    now: &'a Snapshot<'a>,
}

impl Stage<'_> {
    fn name(&self) -> String {
        self.turn.map_or(format!("k = {}", self.k), |turn| format!("k = {}, ℓ = {turn}", self.k))
    }

    fn claims(&self) -> impl Iterator<Item = &'static Claim> {
        let claims = if self.turn.is_some() { Q } else { P };
        claims.iter().filter(|(label, ..)| !(self.moves.is_empty() && OF_A_STEP.contains(label)))
    }

    fn end(&self) -> usize {
        let Completion { n, r, lambda, .. } = self.completion;
        r - (n % r).min(lambda.multiplicity(n.div_ceil(*r)))
    }

    /// T as it will be when this iteration of Loop 2 is over.
    fn next_tall(&self) -> &[usize] {
        &self.now.tall[1..]
    }

    fn defined(&self, may_be_empty: bool) -> Result<()> {
        for (before, step) in self.earlier.iter().zip(self.moves) {
            ensure!(!before.tall.is_empty(), PropertyFails, "T is empty, so it has no maximum.");
            if !may_be_empty {
                before.check_in_domain("s", before.s)?;
            }
            before.check_in_domain("c", before.c)?;
            let reach = before.height_s() + before.graph.height(before.c)
                - before.short.first().unwrap_or(&0);
            if step.case != Case::LittleLoop && before.tall[0] == reach + 1 {
                before.check_in_domain("c + 1", before.c + 1)?;
            }
            before.graph.check_graft(step.graft)?;
        }
        Ok(())
    }

    fn upper_change(&self) -> Result<()> {
        self.now
            .graph
            .weights()
            .minus(self.earlier[0].graph.weights())?
            .check_strictly_upper_triangular()
    }

    fn multisets_shrink(&self) -> Result<()> {
        let (then, now) = (&self.earlier[0], self.now);
        let is_within = difference(now.tall, then.tall).is_empty()
            && difference(now.short, then.short).is_empty();
        let is_smaller = now.tall.len() + now.short.len() < then.tall.len() + then.short.len();
        expect(
            is_within && is_smaller,
            format!("Now T = {{{}}} and S = {{{}}}.", listed(now.tall), listed(now.short)),
        )
        .map(drop)
    }

    fn finished_heights(&self, sets_s_apart: bool) -> Result<()> {
        let Snapshot { graph, s, c, tall, short } = self.now;
        let finished = graph.domain().into_iter().filter(|position| {
            !((*c..=self.end()).contains(position) || sets_s_apart && position == s)
        });
        let found = Partition::sorted(finished.map(|position| graph.height(position)).collect());
        let wanted = difference(&difference(self.completion.lambda.parts(), tall), short);
        ensure!(found.parts() == wanted, PropertyFails at Witness::Column(*s), "With s = {s} set apart, the heights are {{{}}}, not {{{}}}.", listed(found.parts()), listed(&wanted));
        Ok(())
    }

    fn untouched(&self, tall: &[usize]) -> Result<()> {
        let Snapshot { graph, c, short, .. } = self.now;
        let range = *c..=self.end();
        let positions: Vec<usize> = range.clone().collect();
        for position in positions.iter().copied() {
            self.now.check_in_domain("i", position)?;
            let height = graph.height(position);
            let is_between = short.first().is_none_or(|most| height > *most)
                && tall.first().is_none_or(|most| height < *most);
            ensure!(is_between, PropertyFails at Witness::Column(position), "Column {position} has height {height}.");
        }
        graph.check_downward_paths(|position| range.contains(&position))?;
        graph.check_balanced(&positions, self.completion.r)?;
        graph.check_rising(&positions)?;
        graph.check_typewriter_order(range)
    }

    fn pointers(&self, needs_s: bool) -> Result<()> {
        let Snapshot { s, c, tall, .. } = self.now;
        ensure!(s < c, PropertyFails, "s = {s} and c = {c}.");
        if tall.is_empty() {
            return Ok(());
        }
        if needs_s {
            self.now.check_in_domain("s", *s)?;
        }
        self.now.check_in_domain("c", *c)?;
        self.c_is_in_range()
    }

    fn c_is_in_range(&self) -> Result<()> {
        ensure!(self.now.c <= self.end(), PropertyFails at Witness::Column(self.now.c), "c = {} and end = {}.", self.now.c, self.end());
        Ok(())
    }

    fn top_comes_first(&self, may_be_empty: bool) -> Result<()> {
        if self.now.tall.is_empty() || may_be_empty && self.now.height_s() == 0 {
            return Ok(());
        }
        if let Some(most) = self.now.short.first() {
            self.top_comes_before(most + 1)?;
        }
        self.top_comes_before_request(self.now.tall)
    }

    fn top_comes_before_request(&self, tall: &[usize]) -> Result<()> {
        let most = tall
            .first()
            .ok_or_else(|| error!(PropertyFails, "That T is empty, so it has no maximum."))?;
        self.top_comes_before(
            (self.now.graph.height(self.now.c) + self.now.height_s() + 1)
                .saturating_sub(*most)
                .max(1),
        )
    }

    fn top_comes_before(&self, level: usize) -> Result<()> {
        let Snapshot { graph, s, c, .. } = self.now;
        self.now.check_in_domain("s", *s)?;
        let top = graph.column(*s)[graph.column(*s).len() - 1];
        let lowest = graph.vertex_at(*c, level).ok_or_else(|| {
            error!(PropertyFails, "There is no vertex at ({c}, {level}).").with(Witness::Column(*c))
        })?;
        ensure!(top < lowest, PropertyFails at Witness::Vertex(top), "Vertex {top} comes after vertex {lowest}.");
        Ok(())
    }

    fn scion_is_tall(&self) -> Result<()> {
        let height = self.now.height_s();
        ensure!(self.now.short.first().is_none_or(|most| height > *most), PropertyFails at Witness::Column(self.now.s), "It has height {height}.");
        Ok(())
    }

    fn scion_grows(&self, may_be_empty: bool) -> Result<()> {
        let then = &self.earlier[0];
        if !may_be_empty {
            then.check_in_domain("s", then.s)?;
        }
        expect(
            self.now.height_s() > then.height_s(),
            format!("It has height {}.", self.now.height_s()),
        )
        .map(drop)
    }

    fn stock_remains(&self) -> Result<()> {
        if self.now.height_s() < self.now.tall[0] { self.c_is_in_range() } else { Ok(()) }
    }

    /// The graph that shows why a claim fails: a claim about a step fails before the step.
    fn witness_graph(&self, label: &str) -> &Graph {
        if OF_A_STEP.contains(&label) { &self.earlier[0].graph } else { &self.now.graph }
    }
}

/// The multiset difference of two descending lists.
fn difference(whole: &[usize], taken: &[usize]) -> Vec<usize> {
    use itertools::{EitherOrBoth, Itertools};
    whole
        .iter()
        .merge_join_by(taken, |a, b| b.cmp(a))
        .filter_map(|pair| if let EitherOrBoth::Left(part) = pair { Some(*part) } else { None })
        .collect()
}

impl Completion {
    /// How many times Loop 1 and Loop 2 ran in all.
    pub fn iterations(&self) -> usize {
        self.moves.iter().filter(|step| step.ends_iteration(&self.lambda)).count()
    }

    /// P1–P10 and Q1–Q8 over the whole run: a row for each, as printed and, where needed, amended.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let checks = complete(6, 5, [3, 3])?.invariants()?;
    /// assert_eq!(checks.row("P7")?.verdict(), Verdict::Fails);
    /// assert_eq!(checks.row("P7 amended")?.verdict(), Verdict::Holds);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn invariants(&self) -> Result<Checks> {
        let snapshots = self.snapshots()?;
        let stages = self.stages(&snapshots);
        let mut checks = Checks::new(format!(
            "The invariants for n = {}, r = {}, λ = {}",
            self.n,
            self.r,
            self.lambda.brief()
        ));
        let mut shown: Vec<&Graph> = Vec::new();
        for (label, claim, test) in P.iter().chain(Q) {
            let claimed: Vec<&Stage> = stages
                .iter()
                .filter(|stage| stage.claims().any(|(other, ..)| other == label))
                .collect();
            match claimed.iter().find_map(|stage| Some((stage, test(stage).err()?))) {
                Some((stage, error)) => {
                    let graph = stage.witness_graph(label);
                    let index = shown
                        .iter()
                        .position(|other| std::ptr::eq(*other, graph))
                        .unwrap_or(shown.len());
                    if index == shown.len() {
                        shown.push(graph);
                        checks.about(format!("where {label} fails"), graph);
                    }
                    checks.test(
                        label,
                        claim,
                        Err(error.preceded_by(format!("At {}:", stage.name()))),
                    );
                    checks.move_last_row_to(index);
                }
                None if claimed.is_empty() => {
                    checks.idle(label, claim, "This run never gets there.")
                }
                None => checks.measure(
                    label,
                    claim,
                    Ok(format!("Tested at {}.", counted(claimed.len(), "stage"))),
                ),
            }
        }
        Ok(checks)
    }

    /// P1–P10 after iteration k, where 0 is the start, and Q1–Q8 for each turn within it.
    ///
    /// ```
    /// # use nilpotent::prelude::*;
    /// let checks = complete(14, 5, [7, 5, 1, 1])?.invariants_at(2)?;
    /// assert_eq!(checks.row("P4")?.verdict(), Verdict::Holds);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn invariants_at(&self, k: usize) -> Result<Checks> {
        let last = self.iterations();
        ensure!(
            k <= last,
            InvalidInput,
            "There is no iteration {k}: this run has {last}. Use k from 0 to {last}."
        );
        let snapshots = self.snapshots()?;
        let mut checks = Checks::new(format!(
            "The invariants at k = {k} for n = {}, r = {}, λ = {}",
            self.n,
            self.r,
            self.lambda.brief()
        ));
        for stage in self.stages(&snapshots).iter().filter(|stage| stage.k == k) {
            let Snapshot { graph, s, c, tall, short } = stage.now;
            checks.about(
                format!(
                    "{}: s = {s}, c = {c}, end = {}, T = {{{}}}, S = {{{}}}",
                    stage.name(),
                    stage.end(),
                    listed(tall),
                    listed(short)
                ),
                graph,
            );
            for (label, claim, test) in stage.claims() {
                checks.test(
                    &stage.turn.map_or(label.to_string(), |turn| format!("{label}, ℓ = {turn}")),
                    claim,
                    test(stage),
                );
            }
        }
        Ok(checks)
    }

    fn snapshots(&self) -> Result<Vec<Snapshot<'_>>> {
        limits::check(
            "The number of vertices in all the graphs of this run",
            self.n.saturating_mul(self.moves.len() + 1),
            limits::LISTED,
        )?;
        let parts = self.lambda.parts();
        let snapshot = |(grafts, state): (usize, State)| Snapshot {
            graph: self.graph_after(grafts),
            s: state.s,
            c: state.c,
            tall: state.tall(parts),
            short: state.short(parts),
        };
        Ok(self
            .moves
            .iter()
            .map(|step| step.state)
            .chain([self.last_state])
            .enumerate()
            .map(snapshot)
            .collect())
    }

    /// The stages of the P, and after each those of the Q within the same iteration.
    fn stages<'a>(&'a self, snapshots: &'a [Snapshot<'a>]) -> Vec<Stage<'a>> {
        let stage = |k, turn, from: usize, to: usize| Stage {
            completion: self,
            k,
            turn,
            earlier: &snapshots[from..to],
            moves: &self.moves[from..to],
            now: &snapshots[to],
        };
        let mut stages = vec![stage(0, None, 0, 0)];
        let mut start = 0;
        for (k, moves) in
            (1..).zip(self.moves.split_inclusive(|step| step.ends_iteration(&self.lambda)))
        {
            stages.push(stage(k, None, start, start + moves.len()));
            if snapshots[start].short.is_empty() {
                let turns = moves.iter().take_while(|step| step.case == Case::LittleLoop).count();
                stages.extend((0..=turns).map(|turn| {
                    stage(k, Some(turn), start + turn.saturating_sub(1), start + turn)
                }));
            }
            start += moves.len();
        }
        stages
    }
}
