use fastrand::Rng;
use nilpotent::prelude::*;

use crate::support::*;

fn figure_2() -> Graph {
    Graph::n_r(10, 3).unwrap()
}

#[test]
fn each_predicate_names_what_is_at_fault() {
    let graph = figure_2();
    let fault = |result: nilpotent::Result<()>| result.unwrap_err().witness().cloned().unwrap();
    let proper =
        |edited: nilpotent::Result<Graph>| fault(edited.unwrap().check_properly_downward());
    assert_eq!(proper(graph.with_arrow(8, 9)), Witness::Arrow(8, 9));
    assert_eq!(proper(graph.with_arrow(6, 8)), Witness::Arrow(6, 8));
    assert_eq!(proper(graph.without_arrow(4, 7)), Witness::Vertex(4));
    assert_eq!(proper(graph.with_vertex_at(1, 3, 5)), Witness::Vertex(1));
    assert!(graph.with_arrow(5, 9).unwrap().is_properly_downward());
    assert!(graph.with_arrow(3, 8).unwrap().is_properly_downward());

    let joined = graph.with_arrow(5, 9).unwrap();
    assert_eq!(
        [1, 2].map(|column| fault(joined.check_downward_path(column))),
        [Witness::Arrow(5, 9), Witness::Arrow(5, 9)]
    );
    assert!(joined.is_downward_path(3));
    assert_eq!(
        fault(graph.without_arrow(4, 7).unwrap().check_downward_path(3)),
        Witness::Vertex(4)
    );
    assert_eq!(fault(graph.check_downward_path(4)), Witness::Column(4));
    assert_eq!(
        fault(graph.with_vertex_at(8, 4, 1).unwrap().check_typewriter_order(..)),
        Witness::Vertex(9)
    );
}

#[test]
fn a_matrix_gets_a_downward_embedding_just_when_its_graph_has_no_cycle() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let n = rng.usize(1..=7);
        let entries =
            itertools::iproduct!(1..=n, 1..=n).filter(|_| rng.u8(..6) == 0).map(|(i, j)| (i, j, 1));
        let a = Matrix::from_entries(n, entries).unwrap();
        let graph = Graph::from_matrix(&a);
        assert_eq!(Graph::new(&a, graph.places().to_vec()).unwrap(), graph);
        // Nothing cancels in the powers of a binary matrix.
        assert_eq!(graph.is_downward(), a.pow(n).unwrap().is_zero());
    }
}

#[test]
fn illegal_grafts_and_edits_are_refused() {
    use ErrorKind::*;
    let graph = figure_2();
    let graft = |graph: &Graph, count, from, to| graph.graft(Graft { count, from, to });
    refused(graft(&graph, 0, 3, 2), InvalidInput, "count from 1 to 4");
    refused(graft(&graph, usize::MAX, 3, 2), InvalidInput, "count from 1 to 4");
    refused(graft(&graph, 1, 4, 2), InvalidInput, "column 4 is empty");
    refused(graft(&graph, 1, 3, 0), InvalidInput, "count from 1");
    refused(graft(&graph, 1, 3, 3), InvalidInput, "another column");
    refused(graft(&graph, 1, 2, 3), PropertyFails, "left only");
    refused(graft(&graft(&graph, 1, 3, 2).unwrap(), 1, 3, 1), PropertyFails, "not a downward path");
    refused(
        graft(&graph.without_arrow(2, 5).unwrap(), 1, 3, 2),
        PropertyFails,
        "not properly downward",
    );
    refused(graph.with_vertex_at(1, 1, 1), InvalidInput, "cannot both stand");
    refused(graph.with_vertex_at(1, usize::MAX, 1), InvalidInput, "cannot stand");
    refused(graph.with_weight(11, 1, 1), InvalidInput, "no vertex 11");
    refused(Graph::new(&graph.matrix(), [(1, 1)]), InvalidInput, "given 1");
}

#[test]
fn the_listed_grafts_are_those_that_are_accepted() {
    for (n, r, lambda) in inputs(8) {
        for graph in complete(n, r, lambda).unwrap().trace().steps().iter().map(Step::after) {
            let tried = itertools::iproduct!(1..=r, graph.domain(), 1..=n)
                .map(|(from, to, count)| Graft { count, from, to });
            let accepted: Vec<_> = tried.filter(|graft| graph.graft(*graft).is_ok()).collect();
            assert_eq!(graph.grafts().unwrap(), accepted);
        }
    }
}
