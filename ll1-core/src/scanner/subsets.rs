//! Makes the automaton deterministic, by the subset construction.
//!
//! A state of the result lists every token that matches there, hidden ones too: literals first,
//! and otherwise in the order of their declarations.
//!
//! A pattern with a lazy quantifier matches as in the regex crate. Its nodes stand in a state in the
//! order in which a backtracking matcher would try them, and those that come after a match are dropped.
//!
//! A closure that meets a look-around becomes a test, whose two outcomes are the closures with each
//! answer assumed.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, TokenId};
use crate::ids::Interner;
use crate::ids::{Id, IdVec};
use crate::scanner::alphabet::{Alphabet, ClassId, Members};
use crate::scanner::dfa::{Dfa, State, StateId, Test};
use crate::scanner::limits::{MAX_QUESTIONS, MAX_STATES, MAX_STEPS, TooLarge};
use crate::scanner::nfa::{Nfa, Node, NodeId, Question};
use crate::sort;

/// The automaton of the tokens that are `included`.
pub(crate) fn determinise(
    grammar: &Grammar,
    nfa: &Nfa,
    (alphabet, members): &(Alphabet, Members),
    included: impl Fn(TokenId) -> bool,
) -> Result<Dfa, TooLarge> {
    let mut subsets = Subsets {
        grammar,
        nfa,
        all: Interner::default(),
        by_seeds: HashMap::new(),
        visits: nfa.nodes.map(|_| 0),
        closures: 0,
        steps: 0,
        depth: 0,
        asker: None,
    };
    subsets.all.intern(Subset::Nodes(Vec::new()));
    let mut seeds = grammar.modes.map(|_| Vec::new());
    for (id, token) in grammar.tokens.iter().skip(1).filter(|(id, _)| included(*id)) {
        seeds[token.mode].push(nfa.starts[id]);
    }
    let starts = seeds.map(|seeds| subsets.state(seeds));

    let mut states = IdVec::default();
    let mut seeds: IdVec<ClassId, _> = alphabet.classes().map(|_| Vec::new()).collect();
    while states.len() < subsets.all.all().len() {
        let mut matches = Vec::new();
        let (nodes, test) = match &subsets.all[StateId::new(states.len())] {
            Subset::Nodes(nodes) => (&nodes[..], None),
            &Subset::Test(test) => (&[][..], Some(test)),
            Subset::Found => (&[][..], None),
        };
        for &node in nodes {
            match nfa.nodes[node] {
                Node::Step(set, next) if subsets.steps <= MAX_STEPS => {
                    members[set].iter().for_each(|&class| seeds[class].push(next));
                    subsets.steps += members[set].len();
                }
                Node::Match => matches.push(nfa.owners[node]),
                _ => {}
            }
        }
        sort::by_key(&mut matches, |&token| grammar.tokens[token].literal().is_none());
        let next = seeds.map(|seeds| subsets.state(seeds));
        seeds.values_mut().for_each(Vec::clear);
        states.push(State { next, matches, test });
        if subsets.all.all().len() > MAX_STATES || subsets.steps > MAX_STEPS {
            return Err(TooLarge(subsets.culprit()));
        }
    }
    let found = subsets.all.all().iter().find(|it| *it.1 == Subset::Found).map(|it| it.0);
    let mut dfa = Dfa { alphabet: alphabet.clone(), states, starts, found };
    put_off_first_tests(&mut dfa).map(|()| dfa).ok_or_else(|| TooLarge(subsets.culprit()))
}

/// Makes each mode start by reading a unit, and test only after those for which that matters.
fn put_off_first_tests(dfa: &mut Dfa) -> Option<()> {
    for mode in dfa.starts.ids() {
        let start = dfa.starts[mode];
        if dfa.states[start].test.is_some() {
            let next = read_first(dfa, start, &mut HashMap::new())?;
            dfa.starts[mode] = dfa.states.push(State { next, matches: Vec::new(), test: None });
        }
    }
    Some(())
}

/// Where each class leads from `state`, if its tests are made after reading. `None` if the states
/// become too many.
fn read_first(
    dfa: &mut Dfa,
    state: StateId,
    known: &mut HashMap<Test, StateId>,
) -> Option<IdVec<ClassId, StateId>> {
    let Some(test) = dfa.states[state].test else { return Some(dfa.states[state].next.clone()) };
    let (found, missing) =
        (read_first(dfa, test.next[0], known)?, read_first(dfa, test.next[1], known)?);
    let next = found.values().zip(missing.values()).map(|(&found, &missing)| {
        if found == missing {
            return found;
        }
        let late = Test { is_late: true, next: [found, missing], ..test };
        *known.entry(late).or_insert_with(|| {
            dfa.states.push(State { test: Some(late), ..dfa.states[StateId::DEAD].clone() })
        })
    });
    Some(next.collect()).filter(|_| dfa.states.len() <= MAX_STATES)
}

/// What a state stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    /// Steps and matches, token by token.
    Nodes(Vec<NodeId>),
    Test(Test),
    Found,
}

struct Subsets<'a> {
    grammar: &'a Grammar,
    nfa: &'a Nfa,
    all: Interner<StateId, Subset>,
    by_seeds: HashMap<Vec<NodeId>, StateId>,
    /// For each node, the number of the last closure that held it.
    visits: IdVec<NodeId, usize>,
    closures: usize,
    steps: usize,
    /// How many questions are being answered, one inside another.
    depth: usize,
    /// The token of the latest question.
    asker: Option<TokenId>,
}

impl Subsets<'_> {
    /// The state of all that `seeds` reach without reading.
    fn state(&mut self, seeds: &[NodeId]) -> StateId {
        self.steps += 1;
        if seeds.is_empty() || self.steps > MAX_STEPS {
            return StateId::DEAD;
        }
        if let Some(&known) = self.by_seeds.get(seeds) {
            return known;
        }
        let state = self.assuming(seeds, &mut Vec::new());
        self.by_seeds.insert(seeds.to_vec(), state);
        state
    }

    /// The same, where some questions have been answered.
    fn assuming(&mut self, seeds: &[NodeId], answers: &mut Vec<(Question, bool)>) -> StateId {
        if self.depth > MAX_QUESTIONS || self.all.all().len() > MAX_STATES || self.steps > MAX_STEPS
        {
            self.steps = self.steps.max(MAX_STEPS + 1);
            return StateId::DEAD;
        }
        let question @ (side, pattern) = match self.closure(seeds, answers) {
            Ok(subset) => return self.all.intern(subset),
            Err(question) => question,
        };
        self.depth += 1;
        let next = [true, false].map(|answer| {
            answers.push((question, answer));
            let state = self.assuming(seeds, answers);
            answers.pop();
            state
        });
        let pattern = (next[0] != next[1]).then(|| self.state(&[pattern]));
        self.depth -= 1;
        let test = pattern.map(|pattern| Test { side, is_late: false, pattern, next });
        test.map_or(next[0], |test| self.all.intern(Subset::Test(test)))
    }

    /// All that `seeds` reach without reading, or else the first question that has no answer yet.
    fn closure(
        &mut self,
        seeds: &[NodeId],
        answers: &[(Question, bool)],
    ) -> Result<Subset, Question> {
        self.closures += 1;
        let (nfa, visit) = (self.nfa, self.closures);
        let mut pending: Vec<_> = seeds.iter().rev().copied().collect();
        let (mut closure, mut ended) = (Vec::new(), None);
        // The first regex that matches here whatever the parser can take.
        let mut sure = None;
        while let Some(node) = pending.pop() {
            // Sorting and hashing make a node here cost as much as several elsewhere.
            self.steps += 4;
            let token = nfa.owners[node];
            if ended == Some(token) || std::mem::replace(&mut self.visits[node], visit) == visit {
                continue;
            }
            match &nfa.nodes[node] {
                Node::Split(next) => pending.extend(next.iter().rev()),
                // This match would lose the tie. Asking about each such would double the states.
                &Node::Look(.., next)
                    if matches!(nfa.nodes[next], Node::Match)
                        && !nfa.lazy[token]
                        && sure.is_some_and(|sure| sure < token) =>
                {
                    pending.push(next);
                }
                &Node::Look(question, wanted, next) => {
                    self.asker = Some(token);
                    let &(_, answer) =
                        answers.iter().find(|it| it.0 == question).ok_or(question)?;
                    pending.extend((answer == wanted).then_some(next));
                }
                Node::Found => return Ok(Subset::Found),
                Node::Match => {
                    let written = &self.grammar.tokens[token];
                    let is_sure = !written.contextual && written.literal().is_none();
                    sure = sure.or(is_sure.then_some(token));
                    ended = nfa.lazy[token].then_some(token);
                    closure.push(node);
                }
                Node::Step(..) => closure.push(node),
            }
        }
        // The sort is stable, so the nodes of a lazy pattern keep their order.
        sort::by_key(&mut closure, |&node| {
            let token = nfa.owners[node];
            if nfa.lazy[token] { nfa.starts[token] } else { node }
        });
        Ok(Subset::Nodes(closure))
    }

    /// The token whose own part of the latest states varies the most, and is the largest.
    fn culprit(&self) -> TokenId {
        const SAMPLE: usize = 1000;
        let owners = &self.nfa.owners;
        let mut weights = self.nfa.starts.map(|_| 0);
        let mut seen = HashSet::new();
        for subset in self.all.all().values().rev().take(SAMPLE) {
            let Subset::Nodes(subset) = subset else { continue };
            for part in subset.chunk_by(|&a, &b| owners[a] == owners[b]) {
                if seen.insert(part) {
                    weights[owners[part[0]]] += part.len();
                }
            }
        }
        let heaviest =
            weights.ids().max_by_key(|&token| weights[token]).filter(|&it| weights[it] > 0);
        heaviest.or(self.asker).unwrap_or(TokenId::END)
    }
}
