//! A completion of N_r: the statement, the graph, the matrix, the change of type, the evidence.

use super::graph::{self, MOST_VERTICES};
use super::matrix::{Coloured, MOST_ROWS, Origin, dot_plot};
use super::partition::change_of_type;
use super::{Draw, Picture, Show, html};
use crate::completion::Completion;
use crate::matrix::Matrix;
use crate::partition::Partition;
use crate::words::{counted, listed};

/// N_r + X, where X is whatever lies above the diagonal.
pub(super) fn split_at_diagonal(matrix: &Matrix) -> Coloured<'_> {
    Coloured {
        matrix,
        origin: &|row, column| if row < column { Origin::Added } else { Origin::Start },
    }
}

impl Completion {
    fn headline(&self) -> (String, String) {
        (
            self.statement(),
            format!(
                "{} · {} in X",
                counted(self.moves().len(), "graft"),
                counted(self.ones().len(), "one")
            ),
        )
    }

    pub(super) fn graph_picture(&self) -> Picture {
        if self.n() <= MOST_VERTICES {
            self.graph().picture()
        } else {
            graph::heights_only(&self.heights())
        }
    }

    fn matrix_picture(&self) -> Picture {
        let (n, r) = (self.n(), self.r());
        if n <= MOST_ROWS {
            return split_at_diagonal(&self.matrix()).picture(None);
        }
        let start = (1..=n - r).map(|column| (column + r, column, Origin::Start));
        dot_plot(
            n,
            &mut start
                .chain(self.ones().into_iter().map(|(row, column)| (row, column, Origin::Added))),
        )
    }

    fn type_picture(&self) -> Picture {
        change_of_type(&Partition::balanced(self.n(), self.r()), &self.partition())
    }

    pub(super) fn ones_in_words(&self) -> String {
        let ones: Vec<String> = self.ones().iter().map(|one| format!("{one:?}")).collect();
        if ones.is_empty() { "X = 0".into() } else { format!("X has ones at {}", listed(&ones)) }
    }
}

impl Draw for Completion {
    fn picture(&self) -> Picture {
        self.graph_picture().beside(self.matrix_picture()).beside(self.type_picture())
    }
}

impl Show for Completion {
    fn to_html(&self) -> String {
        let (statement, remark) = self.headline();
        let matrix = if self.n() <= MOST_ROWS {
            split_at_diagonal(&self.matrix()).html()
        } else {
            self.matrix_picture().image()
        };
        let pictures = html::row(
            [self.graph_picture().image(), matrix, self.type_picture().image()],
            "center",
        );
        let legend =
            format!("N_{} is blue; X is orange and bold. {}.", self.r(), self.ones_in_words());
        html::card(
            &[
                html::heading(&statement, &remark),
                pictures,
                html::note(&legend),
                self.verify().ticks(),
            ]
            .concat(),
        )
    }

    fn to_text(&self) -> String {
        let (statement, remark) = self.headline();
        let pictures = if self.n() <= 40 {
            format!("\n{}\n\n{}\n\n", self.graph().text_picture(), self.matrix().to_text())
        } else {
            String::new()
        };
        format!(
            "{statement} ({remark})\n{pictures}{}\n{}",
            self.ones_in_words(),
            self.verify().text_ticks()
        )
    }
}
