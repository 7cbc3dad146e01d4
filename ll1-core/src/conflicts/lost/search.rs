//! Derives sentences of the written grammar while the real parser reads them, to find one that it refuses.
//!
//! A derivation is always finished in its shortest way. The other productions that it passes are
//! queued, and each starts a further derivation. Those in a situation that has seldom been met go
//! first, and then the shortest. So a large grammar has each of its choices tried before any is tried
//! again, and a small one has all of its short sentences tried.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::forms::{Forms, Symbol, WatchedId};
use super::parser::{Move, Parser, StateId};
use super::stacks::{StackId, Stacks};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, StepKind};
use crate::scanner::Spelling;

/// How many steps a search may take in any grammar, and how many more for each production.
const BASE_WORK: usize = 5_000;
const WORK_PER_PRODUCTION: usize = 100;
/// How many steps it may take at most.
const MAX_WORK: usize = 200_000;
/// No longer sentence is tried.
const MAX_LENGTH: u32 = 200;

crate::ids! {
    struct NodeId;
}

/// An attribute that has taken the parser off a derivation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Culprit {
    Greedy(RuleId),
    Contextual(TokenId),
}

/// A token of a sentence.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) token: TokenId,
    /// How it is written, if the scanner could take it for another token.
    pub(super) spelling: Option<&'a Spelling>,
    /// What keeps the parser from reading it as the derivation does.
    pub(super) culprit: Option<Culprit>,
}

/// A sentence that the parser refuses.
pub(super) struct Loss<'a> {
    pub(super) entry: RuleId,
    pub(super) words: Vec<Word<'a>>,
    /// The culprits of the words, each once. There is at least one.
    pub(super) culprits: Vec<Culprit>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    form: StackId,
    /// The guards that the derivation has passed since its last token, the last on top.
    guards: StackId,
    /// `None` once the parser has refused a token.
    parser: Option<StateId>,
    culprits: StackId,
}

/// A state, and how it was reached.
#[derive(Clone, Copy)]
struct Node<'a> {
    state: State,
    entry: RuleId,
    parent: Option<NodeId>,
    word: Option<Word<'a>>,
    read: u32,
}

/// What a choice of the derivation has in common with others that would most likely end alike.
#[derive(PartialEq, Eq, Hash)]
struct Situation {
    choice: NonterminalId,
    followers: WatchedId,
    goal: Option<StepKind>,
    has_strayed: bool,
}

/// Going on from a node by one of its productions or spellings. The least task is done first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    /// Zero for the shortest way on, and otherwise how often the situation has been met.
    rank: u32,
    length: u32,
    node: NodeId,
    index: usize,
}

pub(super) struct Search<'a> {
    grammar: &'a Grammar,
    /// No token has any, unless the grammar has contextual ones.
    spellings: &'a IdVec<TokenId, Vec<Spelling>>,
    forms: Forms,
    parser: Parser<'a>,
    culprits: Stacks<Culprit>,
    /// The attributes of which no further loss is wanted.
    pub(super) excused: HashSet<Culprit>,
    nodes: IdVec<NodeId, Node<'a>>,
    seen: HashSet<State>,
    met: HashMap<Situation, u32>,
    queue: BinaryHeap<Reverse<Task>>,
    work: usize,
    limit: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        spellings: &'a IdVec<TokenId, Vec<Spelling>>,
        forms: Forms,
        parser: Parser<'a>,
    ) -> Self {
        let limit = MAX_WORK.min(BASE_WORK + WORK_PER_PRODUCTION * forms.productions.all().count());
        let mut search = Self {
            grammar,
            spellings,
            forms,
            parser,
            culprits: Stacks::new(),
            excused: HashSet::new(),
            nodes: IdVec::default(),
            seen: HashSet::new(),
            met: HashMap::new(),
            queue: BinaryHeap::new(),
            work: 0,
            limit,
        };
        for (at, &entry) in grammar.entries.iter().enumerate() {
            let (form, parser) = (search.forms.start(at), Some(search.parser.start(at)));
            let state = State { form, guards: StackId::EMPTY, parser, culprits: StackId::EMPTY };
            search.add(Node { state, entry, parent: None, word: None, read: 0 });
        }
        search
    }

    /// The next loss that is found within the limit on work.
    pub(super) fn next_loss(&mut self) -> Option<Loss<'a>> {
        while self.work + self.parser.work < self.limit {
            self.work += 1;
            let Reverse(task) = self.queue.pop()?;
            let Some(node) = self.advance(&task) else { continue };
            let State { form, parser, culprits, .. } = node.state;
            if self.culprits.iter(culprits).any(|it| self.excused.contains(&it)) {
                continue;
            }
            if form == StackId::EMPTY && parser.is_none() && culprits != StackId::EMPTY {
                return Some(self.loss(&node));
            }
            self.add(node);
        }
        None
    }

    /// Passes the guards on top of the form, and queues each way to go on from there.
    fn add(&mut self, mut node: Node<'a>) {
        let state = &mut node.state;
        let (top, below) = loop {
            match self.forms.stacks.pop(state.form) {
                None => return,
                Some((guard @ (Symbol::Not(_) | Symbol::Leave(..)), below)) => {
                    (state.form, state.guards) = (below, self.forms.push(guard, state.guards));
                }
                Some(popped) => break popped,
            }
        };
        // The parser has caught up if this state can be reached with no culprit too.
        let has_caught_up = self.seen.contains(&State { culprits: StackId::EMPTY, ..*state });
        if has_caught_up || !self.seen.insert(*state) {
            return;
        }
        let (id, below) = (self.nodes.push(node), self.forms.facts[below]);
        let mut queue = |rank, own: u32, index| {
            let length = own.saturating_add(below.length).saturating_add(node.read);
            if length <= MAX_LENGTH {
                self.queue.push(Reverse(Task { rank, length, node: id, index }));
            }
        };
        match top {
            Symbol::Call(choice) => {
                let goal = node.state.parser.and_then(|it| self.parser.goal(it));
                let has_strayed = node.state.culprits != StackId::EMPTY;
                let situation = Situation { choice, followers: below.watched, goal, has_strayed };
                let met = self.met.entry(situation).and_modify(|met| *met += 1).or_insert(1);
                let lengths = &self.forms.lengths[choice];
                let shortest = (0..lengths.len()).min_by_key(|&index| lengths[index]);
                for (index, &length) in lengths.iter().enumerate() {
                    queue(if Some(index) == shortest { 0 } else { *met }, length, index);
                }
            }
            Symbol::Token(token) => {
                queue(0, 1, 0);
                // Another spelling matters only if the parser may take a rival of the token.
                let spellings = &self.spellings[token];
                let Some(parser) = node.state.parser.filter(|_| spellings.len() > 1) else {
                    return;
                };
                let candidates = self.parser.candidates(parser);
                for (index, spelling) in spellings.iter().enumerate().skip(1) {
                    if spelling.matches.iter().any(|&it| it != token && candidates.contains(it)) {
                        queue(0, 1, index);
                    }
                }
            }
            Symbol::Not(_) | Symbol::Leave(..) => {}
        }
    }

    fn advance(&mut self, task: &Task) -> Option<Node<'a>> {
        let node = Node { parent: Some(task.node), word: None, ..self.nodes[task.node] };
        match self.forms.stacks.pop(node.state.form)? {
            (Symbol::Call(callee), below) => {
                let form = self.forms.expand(callee, task.index, below);
                Some(Node { state: State { form, ..node.state }, ..node })
            }
            (Symbol::Token(token), form) => {
                let spelling = self.spellings[token].get(task.index);
                let (parser, culprit) = self.read(node.state, token, spelling)?;
                let mut culprits = node.state.culprits;
                if let Some(new) =
                    culprit.filter(|&new| self.culprits.iter(culprits).all(|it| it != new))
                {
                    culprits = self.culprits.push(new, culprits);
                }
                let state = State { form, guards: StackId::EMPTY, parser, culprits };
                let word = Some(Word { token, spelling, culprit });
                Some(Node { state, word, read: node.read + 1, ..node })
            }
            (Symbol::Not(_) | Symbol::Leave(..), _) => None,
        }
    }

    /// The parser's state after the derivation has read `token`, and what makes the two differ there.
    /// Gives `None` if precedence forbids the token, or if what the parser does is not certain.
    fn read(
        &mut self,
        state: State,
        token: TokenId,
        spelling: Option<&Spelling>,
    ) -> Option<(Option<StateId>, Option<Culprit>)> {
        let mut left_rules = Vec::new();
        for guard in self.forms.stacks.iter(state.guards) {
            let names = |set| self.forms.productions.token_sets[set].contains(token);
            match guard {
                Symbol::Not(set) if names(set) => return None,
                Symbol::Leave(rule, set) if names(set) => left_rules.insert(0, rule),
                _ => {}
            }
        }
        let Some(parser) = state.parser else { return Some((None, None)) };
        let scanned = spelling.map_or(Some(token), |it| self.scan(parser, token, it))?;
        let is_misread = scanned != token && self.grammar.tokens[scanned].contextual;
        match self.parser.step(parser, scanned) {
            Move::Read { next, .. } if is_misread => {
                Some((Some(next), Some(Culprit::Contextual(scanned))))
            }
            // The parser has stayed in the first greedy rule that only the derivation has left.
            Move::Read { next, left } => Some((
                Some(next),
                left_rules.get(left).and_then(|&rule| self.greedy_rule(rule, token)),
            )),
            Move::Refuse => Some((None, None)),
            Move::Unknown => None,
        }
    }

    /// The attribute that makes `rule` greedy on `token`. The rules of a left-recursive cycle
    /// share theirs, and each has productions that were made from the others.
    fn greedy_rule(&self, rule: RuleId, token: TokenId) -> Option<Culprit> {
        let own = self.forms.productions.nonterminals.values().filter(|it| it.rule == rule);
        let cycle = own.flat_map(|it| &it.productions).map(|it| it.origin.alternative.rule);
        let is_greedy = |&it: &RuleId| self.grammar.rules[it].greedy.iter().any(|it| it.0 == token);
        [rule].into_iter().chain(cycle).find(is_greedy).map(Culprit::Greedy)
    }

    /// The token that the scanner gives the parser for `spelling`. There is none if the scanner
    /// might then split the input in another way than the derivation does.
    fn scan(&mut self, parser: StateId, token: TokenId, spelling: &Spelling) -> Option<TokenId> {
        let tokens = &self.grammar.tokens;
        let is_looked_for = |&it: &TokenId| {
            !tokens[it].contextual || !matches!(self.parser.step(parser, it), Move::Refuse)
        };
        let found = spelling.matches.iter().copied().find(is_looked_for);
        let scanned = found.or((!spelling.can_split).then_some(token))?;
        let (meant, given) = (&tokens[token], &tokens[scanned]);
        let is_alike = !given.skip
            && given.changes == meant.changes
            && !given.is_extended()
            && !meant.is_extended();
        (scanned == token || is_alike).then_some(scanned)
    }

    fn loss(&self, end: &Node<'a>) -> Loss<'a> {
        let path = std::iter::successors(end.parent, |&id| self.nodes[id].parent);
        let mut words: Vec<_> = path.filter_map(|id| self.nodes[id].word).collect();
        let mut culprits: Vec<_> = self.culprits.iter(end.state.culprits).collect();
        words.reverse();
        culprits.reverse();
        Loss { entry: end.entry, words, culprits }
    }
}
