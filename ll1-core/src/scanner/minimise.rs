//! Merges the states that no text tells apart, by Hopcroft's algorithm, and then the classes that
//! no state tells apart. Afterwards every state but the dead one can still reach a match.

use crate::graph;
use crate::ids::Interner;
use crate::ids::{Id, IdVec};
use crate::scanner::alphabet::ClassId;
use crate::scanner::dfa::{Dfa, State, StateId, Test};
use crate::sort;

crate::ids! {
    /// A set of states that have not been told apart.
    struct BlockId;
}

pub(crate) fn minimise(dfa: &Dfa) -> Dfa {
    let partition = equivalent_states(dfa);
    let mut numbers = Interner::<StateId, BlockId>::default();
    let renamed = partition.block.map(|&block| numbers.intern(block));
    let kept = numbers.all().map(|&block| &dfa.states[partition.members[block][0]]);

    let mut columns = Interner::<ClassId, Vec<StateId>>::default();
    let column = |class| kept.values().map(|state| renamed[state.next[class]]).collect::<Vec<_>>();
    let merged = dfa.alphabet.classes().map(|class| columns.intern(column(class))).collect();
    let states = kept.iter().map(|(id, state)| State {
        next: columns.all().map(|column| column[id.index()]),
        matches: state.matches.clone(),
        test: state.test.filter(|_| id != StateId::DEAD).map(|test| Test {
            pattern: renamed[test.pattern],
            next: test.next.map(|next| renamed[next]),
            ..test
        }),
    });
    Dfa {
        alphabet: dfa.alphabet.merged(&merged),
        states: states.collect(),
        starts: dfa.starts.map(|&start| renamed[start]),
        found: dfa.found.map(|found| renamed[found]),
    }
}

fn equivalent_states(dfa: &Dfa) -> Partition {
    let matching = dfa.states.ids().filter(|&state| !dfa.states[state].matches.is_empty());
    let mut live = dfa.states.map(|_| false);
    for state in graph::postorder(&graph::reversed(&dfa.graph()), matching.chain(dfa.found)) {
        live[state] = true;
    }
    let mut incoming = dfa.states.map(|_| Vec::new());
    for (from, state) in dfa.states.iter() {
        // The three states of a test count as the edges of three more classes.
        let test = state.test.iter().filter(|_| live[from]);
        let edges = state
            .next
            .values()
            .copied()
            .chain(test.flat_map(|it| [it.pattern, it.next[0], it.next[1]]));
        for (class, to) in edges.enumerate().filter(|&(_, to)| live[to]) {
            incoming[to].push((class, from));
        }
    }
    let mut kinds = Interner::default();
    let blocks = dfa.states.iter().map(|(id, state)| {
        let test = state.test.filter(|_| live[id]).map(|test| (test.side, test.is_late));
        kinds.intern((live[id], &state.matches, test, dfa.found == Some(id)))
    });
    let mut partition = Partition::new(blocks.collect());

    let mut pending: Vec<BlockId> = partition.members.ids().collect::<Vec<_>>();
    let mut sources = vec![Vec::new(); dfa.alphabet.classes().len() + 3];
    while let Some(splitter) = pending.pop() {
        for &(class, from) in partition.members[splitter].iter().flat_map(|&to| &incoming[to]) {
            sources[class].push(from);
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            sort::by_key(sources, |&state| partition.block[state]);
            let parts: Vec<_> = sources.chunk_by(|&a, &b| partition.together(a, b)).collect();
            pending.extend(parts.into_iter().filter_map(|part| partition.split(part)));
            sources.clear();
        }
    }
    partition
}

struct Partition {
    block: IdVec<StateId, BlockId>,
    members: IdVec<BlockId, Vec<StateId>>,
    /// Where each state stands among the members of its block.
    place: IdVec<StateId, usize>,
}

impl Partition {
    /// `block` numbers the blocks in the order of their first states.
    fn new(block: IdVec<StateId, BlockId>) -> Self {
        let mut partition = Self { place: block.map(|_| 0), members: IdVec::default(), block };
        for state in partition.block.ids() {
            if partition.block[state].index() == partition.members.len() {
                partition.members.push(Vec::new());
            }
            partition.insert(state, partition.block[state]);
        }
        partition
    }

    fn together(&self, a: StateId, b: StateId) -> bool {
        self.block[a] == self.block[b]
    }

    fn insert(&mut self, state: StateId, block: BlockId) {
        self.block[state] = block;
        self.place[state] = self.members[block].len();
        self.members[block].push(state);
    }

    /// Parts these states from the rest of their block. The smaller side becomes a new block.
    fn split(&mut self, part: &[StateId]) -> Option<BlockId> {
        let old = self.block[part[0]];
        if part.len() == self.members[old].len() {
            return None;
        }
        for &state in part {
            let place = self.place[state];
            self.members[old].swap_remove(place);
            if let Some(&moved) = self.members[old].get(place) {
                self.place[moved] = place;
            }
        }
        let new = self.members.push(Vec::new());
        if part.len() <= self.members[old].len() {
            part.iter().for_each(|&state| self.insert(state, new));
        } else {
            let rest = std::mem::take(&mut self.members[old]);
            rest.into_iter().for_each(|state| self.insert(state, new));
            part.iter().for_each(|&state| self.insert(state, old));
        }
        Some(new)
    }
}
