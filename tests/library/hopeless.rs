//! Requests past the limits. The tests refuse them under a cap on memory, and the benchmark times them.

use nilpotent::prelude::*;

pub type Request = (&'static str, fn() -> Result<(), Error>);

fn matrix(text: &str) -> Result<(), Error> {
    text.parse::<Matrix>().map(drop)
}

pub const REQUESTS: &[Request] = &[
    ("10^11 parts", || "1^99999999999".parse::<Partition>().map(drop)),
    ("many long runs", || "1^9999999 ".repeat(100_000).parse::<Partition>().map(drop)),
    ("many large blocks", || "0: 1^9999999; ".repeat(100_000).parse::<AdjointOrbit>().map(drop)),
    ("a huge exponent", || matrix("[[1e999999999]]")),
    ("a huge power", || matrix("9^999999999,0\n0,0")),
    ("many large exponents", || matrix(&format!("{}\n", "1e5000,".repeat(1_000)).repeat(1_000))),
    ("ten million digits", || matrix(&"7".repeat(10_000_000))),
    ("a million brackets", || matrix(&"[".repeat(1_000_000))),
    ("a million brackets round a partition", || {
        "(".repeat(1_000_000).parse::<Partition>().map(drop)
    }),
    ("a 40 MB text", || matrix(&"0,".repeat(20_000_000))),
    ("a million entries in a row", || matrix(&"1,".repeat(1_000_000))),
    ("10^12 rows", || {
        matrix(
            "%%MatrixMarket matrix coordinate real general\n1000000000000 1000000000000 1\n1 1 1",
        )
    }),
    ("10^12 entries", || {
        matrix("%%MatrixMarket matrix coordinate real general\n9 9 1000000000000\n1 1 1")
    }),
    ("a huge degree", || "x^99999999999".parse::<Polynomial>().map(drop)),
    ("a huge matrix", || Matrix::identity(usize::MAX).map(drop)),
    ("a huge graph", || Graph::n_r(1 << 40, 2).map(drop)),
    ("a huge order", || Dominance::of(usize::MAX).map(drop)),
    ("an order of long partitions", || Dominance::of(10_000_000).map(drop)),
    ("a wide interval", || Dominance::interval("1^60", [60]).map(drop)),
    ("an interval of long partitions", || Dominance::interval("1^100000", "2^50000").map(drop)),
    ("a huge count", || Partition::count(10_000_000).map(drop)),
    ("every completion", || complete_all(1_000, 500).map(drop)),
    ("every graft", || Graph::n_r(100_000, 1_000)?.grafts().map(drop)),
    ("every invariant", || complete(100_000, 1_000, [100_000])?.invariants().map(drop)),
    ("a long recursion", || Connection::coxeter("x^100001 + x^100000", [2]).map(drop)),
    ("a huge Airy connection", || Connection::airy(usize::MAX).map(drop)),
    ("a huge determinant", || {
        Connection::kloosterman(10_000)?.characteristic_polynomial().map(drop)
    }),
    ("a huge equation", || Connection::kloosterman(10_000)?.scalar_equation().map(drop)),
    ("a huge sweep", || Sweep::up_to(usize::MAX).run().map(drop)),
    ("an endless sweep", || Sweep::up_to(150).run().map(drop)),
];
