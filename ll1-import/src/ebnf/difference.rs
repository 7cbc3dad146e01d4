//! Writes `A - B` without the exception, where neither side is recursive.
//!
//! Both sides become one automaton. The subset construction finds the texts that only the first
//! takes, Moore's algorithm merges equal states, and eliminating those gives an expression again.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use ll1_core::Span;
use regex_syntax::hir::ClassUnicode;

use super::definitions::{Definitions, too_deep};
use super::expression::{Expression, Kind, set_of};
use super::partition::{BlockId, Partition};
use crate::regex::Count;

/// The steps that all the differences of one grammar may take.
pub(super) const MAX_STEPS: usize = 5_000_000;
const MAX_NODES: usize = 2_000;
const MAX_STATES: usize = 200;
/// How deep the sides may nest, with the rules that they name written out.
const MAX_DEPTH: usize = 200;
/// The most parts of a result.
const MAX_PARTS: usize = 2_000;

/// The nodes at which the two sides end.
const LEFT_END: usize = 0;
const RIGHT_END: usize = 1;

/// What `left` matches and `right` does not: a choice with no parts, if that is nothing. `None` if
/// a side is recursive or has an exception itself, or if the work is too great.
pub(super) fn difference(
    definitions: &Definitions,
    [left, right]: [&Expression; 2],
    span: Span,
    steps: &mut usize,
) -> Option<Expression> {
    let mut automaton = Automaton { definitions, nodes: vec![Node::Fork(Vec::new()); 2], steps };
    let starts = vec![automaton.add(left, LEFT_END, 0)?, automaton.add(right, RIGHT_END, 0)?];
    let sets = automaton.nodes.iter().filter_map(|node| match node {
        Node::Read(set, _) => Some(set),
        Node::Fork(_) => None,
    });
    let partition = Partition::new(&Vec::from_iter(sets))?;
    let states = automaton.determinise(starts, &partition)?;
    eliminate(&states, &merge(&states, steps)?, &partition, span, steps)
}

/// A state of Thompson's automaton, with the states that come after it.
#[derive(Clone)]
enum Node {
    Read(ClassUnicode, usize),
    Fork(Vec<usize>),
}

/// A state of the deterministic automaton.
struct State {
    accepts: bool,
    next: BTreeMap<BlockId, usize>,
}

struct Automaton<'a> {
    definitions: &'a Definitions,
    nodes: Vec<Node>,
    steps: &'a mut usize,
}

impl Automaton<'_> {
    fn push(&mut self, node: Node) -> Option<usize> {
        self.nodes.push(node);
        (self.nodes.len() <= MAX_NODES).then(|| self.nodes.len() - 1)
    }

    /// The node from which what `expression` matches leads to `next`.
    fn add(&mut self, expression: &Expression, next: usize, depth: usize) -> Option<usize> {
        *self.steps = self.steps.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
        let (definitions, depth) = (self.definitions, depth + 1);
        match &expression.kind {
            Kind::Set(set) => {
                *self.steps = self.steps.checked_sub(set.ranges().len())?;
                self.push(Node::Read(set.clone(), next))
            }
            Kind::Text(text) => {
                text.chars().try_rfold(next, |next, c| self.push(Node::Read(set_of([c]), next)))
            }
            Kind::Name(name) => self.add(&definitions.all[definitions.id(name)].body, next, depth),
            Kind::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, it| self.add(it, next, depth))
            }
            Kind::Choice(parts) => {
                let starts =
                    parts.iter().map(|it| self.add(it, next, depth)).collect::<Option<_>>();
                self.push(Node::Fork(starts?))
            }
            Kind::Repeat(inner, Count::OPTIONAL) => {
                let start = self.add(inner, next, depth)?;
                self.push(Node::Fork(vec![start, next]))
            }
            Kind::Repeat(inner, count @ (Count::ZERO_OR_MORE | Count::ONE_OR_MORE)) => {
                let again = self.push(Node::Fork(Vec::new()))?;
                let start = self.add(inner, again, depth)?;
                self.nodes[again] = Node::Fork(vec![start, next]);
                Some(if count.min == 0 { again } else { start })
            }
            Kind::Repeat(..) | Kind::Except(_) => None,
        }
    }

    /// The nodes that can be reached from these without reading.
    fn closure(&mut self, mut waiting: Vec<usize>) -> Option<BTreeSet<usize>> {
        let mut reached = BTreeSet::new();
        while let Some(node) = waiting.pop() {
            *self.steps = self.steps.checked_sub(1)?;
            if let (true, Node::Fork(next)) = (reached.insert(node), &self.nodes[node]) {
                waiting.extend(next);
            }
        }
        Some(reached)
    }

    fn determinise(&mut self, starts: Vec<usize>, partition: &Partition) -> Option<Vec<State>> {
        let (mut subsets, mut states) = (vec![self.closure(starts)?], Vec::new());
        let mut numbers = HashMap::from([(subsets[0].clone(), 0)]);
        while let Some(subset) = subsets.get(states.len()) {
            let accepts = subset.contains(&LEFT_END) && !subset.contains(&RIGHT_END);
            let mut targets: BTreeMap<BlockId, Vec<usize>> = BTreeMap::new();
            for &node in subset {
                let Node::Read(set, next) = &self.nodes[node] else { continue };
                partition
                    .members(set)
                    .into_iter()
                    .for_each(|it| targets.entry(it).or_default().push(*next));
            }
            let mut next = BTreeMap::new();
            for (block, nodes) in targets {
                let number = *numbers.entry(self.closure(nodes)?).or_insert_with_key(|subset| {
                    subsets.push(subset.clone());
                    subsets.len() - 1
                });
                next.insert(block, (number < MAX_STATES).then_some(number)?);
            }
            states.push(State { accepts, next });
        }
        Some(states)
    }
}

/// A number for each state, which equal states share. One that leads to no match has none.
fn merge(states: &[State], steps: &mut usize) -> Option<Vec<Option<usize>>> {
    let mut classes = Vec::from_iter(states.iter().map(|it| it.accepts.then_some(0)));
    loop {
        let mut numbers = HashMap::new();
        let mut refined = Vec::new();
        for state in states {
            *steps = steps.checked_sub(state.next.len())?;
            let next = state.next.iter().filter_map(|(&block, &to)| Some((block, classes[to]?)));
            let (next, fresh) = (Vec::from_iter(next), numbers.len());
            let is_alive = state.accepts || !next.is_empty();
            refined.push(is_alive.then(|| *numbers.entry((state.accepts, next)).or_insert(fresh)));
        }
        if refined == classes {
            return Some(classes);
        }
        classes = refined;
    }
}

fn eliminate(
    states: &[State],
    classes: &[Option<usize>],
    partition: &Partition,
    span: Span,
    steps: &mut usize,
) -> Option<Expression> {
    let (start, end) = (states.len(), states.len() + 1);
    let empty = || Expression::sequence([], span);
    let mut sets: BTreeMap<(usize, usize), ClassUnicode> = BTreeMap::new();
    let mut edges = BTreeMap::from_iter(classes[0].map(|first| ((start, first), empty())));
    let mut remaining = BTreeSet::new();
    for (state, class) in states.iter().zip(classes) {
        let Some(from) = class.filter(|&it| remaining.insert(it)) else { continue };
        edges.extend(state.accepts.then(|| ((from, end), empty())));
        for (&block, to) in state.next.iter().filter_map(|(block, &to)| Some((block, classes[to]?)))
        {
            sets.entry((from, to))
                .or_insert_with(ClassUnicode::empty)
                .union(&partition.blocks[block]);
        }
    }
    edges.extend(sets.into_iter().map(|(ends, set)| (ends, Expression::new(Kind::Set(set), span))));
    // The state with the fewest ways through it goes first, which copies the least.
    while let Some(&state) = remaining.iter().rev().min_by_key(|&&state| ways(&edges, state)) {
        *steps = steps.checked_sub(remaining.len() * edges.len())?;
        remaining.remove(&state);
        let turns = edges.remove(&(state, state)).map(|it| it.repeated(Count::ZERO_OR_MORE, span));
        let (through, others): (BTreeMap<_, _>, _) =
            edges.into_iter().partition(|&((from, to), _)| from == state || to == state);
        edges = others;
        for (&(from, _), before) in through.iter().filter(|it| it.0.1 == state) {
            for (&(_, to), after) in through.iter().filter(|it| it.0.0 == state) {
                let parts = [Some(before), turns.as_ref(), Some(after)].into_iter().flatten();
                let path =
                    either(edges.remove(&(from, to)), Expression::sequence(parts.cloned(), span));
                let size = path.walk().count();
                *steps = steps.checked_sub(size).filter(|_| size <= MAX_PARTS)?;
                edges.insert((from, to), too_deep(&path).is_none().then_some(path)?);
            }
        }
    }
    Some(edges.remove(&(start, end)).unwrap_or(Expression::choice([], span)))
}

fn ways(edges: &BTreeMap<(usize, usize), Expression>, state: usize) -> usize {
    let others = || edges.keys().filter(|(from, to)| from != to);
    others().filter(|it| it.1 == state).count() * others().filter(|it| it.0 == state).count()
}

fn either(known: Option<Expression>, new: Expression) -> Expression {
    let (Some(known), span) = (known, new.span) else { return new };
    let is_empty = |it: &Expression| matches!(&it.kind, Kind::Sequence(parts) if parts.is_empty());
    match (is_empty(&known), is_empty(&new)) {
        (true, _) => new.repeated(Count::OPTIONAL, span),
        (_, true) => known.repeated(Count::OPTIONAL, span),
        _ => Expression::choice(known.alternatives().iter().cloned().chain([new]), span),
    }
}
