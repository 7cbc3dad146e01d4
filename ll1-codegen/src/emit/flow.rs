//! Turns a graph of jumps into the shape of structured code.
//!
//! Rust has no `goto`, but any graph whose cycles each have one way in can be written with labelled
//! loops and blocks. The code of a node is wrapped in a loop if a later node jumps back to it. A
//! node with one way in stands at that jump; one with several stands after a block that they leave.

use ll1_core::graph::{self, Graph};
use ll1_core::ids::{Id, IdVec};

/// Deeper code is unreadable, and is a danger to the recursive tools that handle it.
const MAX_NESTING: usize = 48;

/// The shape of the code for the nodes that a root reaches.
pub(crate) struct Flow<I> {
    nodes: IdVec<I, Node<I>>,
}

struct Node<I> {
    /// The position in reverse postorder, in which only back edges lead to an earlier node.
    rank: usize,
    dominator: Option<I>,
    is_loop: bool,
    forward_edges: usize,
    merges: Vec<I>,
}

impl<I: Id> Flow<I> {
    /// `graph` lists an edge once for each place that jumps. `None` if a cycle has several ways in,
    /// or if the code would nest too deeply.
    pub(crate) fn new(graph: &Graph<I>, root: I) -> Option<Self> {
        let mut order = graph::postorder(graph, [root]);
        order.reverse();
        let blank =
            || Node { rank: 0, dominator: None, is_loop: false, forward_edges: 0, merges: vec![] };
        let mut flow = Self { nodes: graph.map(|_| blank()) };
        for (rank, &node) in order.iter().enumerate() {
            flow.nodes[node].rank = rank;
        }
        // Back edges change no dominator of a graph that passes the test below, so one pass does.
        for &from in &order {
            for &to in &graph[from] {
                if !flow.is_back(from, to) {
                    let known = flow.nodes[to].dominator;
                    flow.nodes[to].dominator = Some(known.map_or(from, |it| flow.meet(it, from)));
                    flow.nodes[to].forward_edges += 1;
                }
            }
        }
        for &from in &order {
            for &to in &graph[from] {
                if flow.is_back(from, to) {
                    (flow.meet(from, to) == to).then_some(())?;
                    flow.nodes[to].is_loop = true;
                }
            }
            if let Some(dominator) = flow.nodes[from].dominator.filter(|_| flow.is_merge(from)) {
                flow.nodes[dominator].merges.push(from);
            }
        }
        (flow.nesting(&order) <= MAX_NESTING).then_some(flow)
    }

    /// Whether a back edge leads to `node`.
    pub(crate) fn is_loop(&self, node: I) -> bool {
        self.nodes[node].is_loop
    }

    /// Whether several forward edges lead to `node`.
    pub(crate) fn is_merge(&self, node: I) -> bool {
        self.nodes[node].forward_edges > 1
    }

    /// The merge nodes whose code follows that of `node`, in order.
    pub(crate) fn merges(&self, node: I) -> &[I] {
        &self.nodes[node].merges
    }

    /// Whether this edge goes round a loop.
    pub(crate) fn is_back(&self, from: I, to: I) -> bool {
        self.nodes[to].rank <= self.nodes[from].rank
    }

    /// The nearest node that dominates both.
    fn meet(&self, mut a: I, mut b: I) -> I {
        while a != b {
            let later = if self.nodes[a].rank > self.nodes[b].rank { &mut a } else { &mut b };
            *later = self.nodes[*later].dominator.expect("only the root has none, and it is first");
        }
        a
    }

    fn nesting(&self, order: &[I]) -> usize {
        let mut depth = self.nodes.map(|_| 0);
        for &node in order {
            let outer = self.nodes[node].dominator.map_or(0, |dominator| depth[dominator]);
            depth[node] = outer + 1 + self.merges(node).len();
        }
        depth.values().copied().max().unwrap_or(0)
    }
}
