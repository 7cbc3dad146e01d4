//! Directed graphs as lists of successors. Nothing here recurses, so a long chain is no danger.

use crate::ids::{Id, IdVec};
use crate::sort;

/// The successors of each node.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// The nodes reachable from `roots`, each after everything that a depth-first walk reaches from it.
pub fn postorder<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> Vec<I> {
    let mut seen = graph.map(|_| false);
    let mut order = Vec::new();
    for root in roots {
        walk(graph, root, &mut seen, &mut order);
    }
    order
}

fn walk<I: Id>(graph: &Graph<I>, root: I, seen: &mut IdVec<I, bool>, order: &mut Vec<I>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, graph[root].iter())];
    while let Some((node, successors)) = path.last_mut() {
        if let Some(&next) = successors.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, graph[next].iter()));
        } else {
            order.push(*node);
            path.pop();
        }
    }
}

/// The graph with every edge turned round.
pub fn reversed<I: Id>(graph: &Graph<I>) -> Graph<I> {
    let mut reversed = graph.map(|_| Vec::new());
    for (node, successors) in graph.iter() {
        for &next in successors {
            reversed[next].push(node);
        }
    }
    reversed
}

/// The strongly connected components, each sorted, and each after all those that it reaches.
pub fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut seen = graph.map(|_| false);
    let mut components = Vec::new();
    for node in postorder(&reversed(graph), graph.ids()).into_iter().rev() {
        let mut component = Vec::new();
        walk(graph, node, &mut seen, &mut component);
        if !component.is_empty() {
            sort::ascending(&mut component);
            components.push(component);
        }
    }
    components
}

/// Whether a component holds a cycle: it has several nodes, or one that leads to itself.
pub fn is_cycle<I: Id>(graph: &Graph<I>, component: &[I]) -> bool {
    component.len() > 1 || graph[component[0]].contains(&component[0])
}
