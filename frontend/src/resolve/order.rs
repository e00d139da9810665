//! Dependency order.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The strongly connected components of a graph in which `edges[i]` lists what `i` depends on.
/// Each comes after those it depends on; a graph that is in order already keeps its order.
pub(super) fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    if edges.iter().enumerate().all(|(from, targets)| targets.iter().all(|&to| to <= from)) {
        return (0..edges.len()).map(|index| vec![index]).collect();
    }
    // Of two independent nodes the search yields the later first, so they are numbered backwards.
    let flip = |index: usize| edges.len() - 1 - index;
    let mut graph = DiGraph::<(), ()>::with_capacity(edges.len(), edges.iter().map(Vec::len).sum());
    for _ in edges {
        graph.add_node(());
    }
    for (from, targets) in edges.iter().enumerate() {
        for &to in targets {
            graph.add_edge(NodeIndex::new(flip(from)), NodeIndex::new(flip(to)), ());
        }
    }
    let in_source_order = |nodes: Vec<NodeIndex>| {
        let mut members: Vec<usize> = nodes.into_iter().map(|node| flip(node.index())).collect();
        members.sort_unstable();
        members
    };
    kosaraju_scc(&graph).into_iter().map(in_source_order).collect()
}

pub(super) fn is_cycle(component: &[usize], edges: &[Vec<usize>]) -> bool {
    component.len() > 1 || component.iter().any(|member| edges[*member].contains(member))
}

/// Hands out each item of a list once, by its index.
pub(super) struct Pool<T>(Vec<Option<T>>);

impl<T> Pool<T> {
    pub fn new(items: impl IntoIterator<Item = T>) -> Self {
        Pool(items.into_iter().map(Some).collect())
    }

    pub fn take(&mut self, indices: impl IntoIterator<Item = usize, IntoIter: ExactSizeIterator>) -> Vec<T> {
        let indices = indices.into_iter();
        // Most components have one large item, for which `collect` would reserve room for four.
        let mut items = Vec::with_capacity(indices.len());
        items.extend(indices.filter_map(|index| self.0[index].take()));
        items
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::components;

    fn reaches(edges: &[Vec<usize>], from: usize, to: usize) -> bool {
        let (mut seen, mut next) = (vec![from], 0);
        while let Some(&node) = seen.get(next) {
            let new: Vec<usize> = edges[node].iter().copied().filter(|target| !seen.contains(target)).collect();
            seen.extend(new);
            next += 1;
        }
        seen.contains(&to)
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn components_are_the_cycles_in_dependency_order(edges in prop::collection::vec(prop::collection::vec(0..7usize, 0..3), 7)) {
            let found = components(&edges);
            let position = |node| found.iter().position(|component| component.contains(&node)).unwrap();
            prop_assert_eq!(found.concat().len(), edges.len());
            for (from, to) in (0..7).flat_map(|from| (0..7).map(move |to| (from, to))) {
                prop_assert!(!reaches(&edges, from, to) || position(to) <= position(from));
                prop_assert_eq!(position(from) == position(to), reaches(&edges, from, to) && reaches(&edges, to, from));
            }
        }
    }
}
