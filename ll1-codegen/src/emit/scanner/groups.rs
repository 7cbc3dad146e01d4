//! Divides the automaton by the first byte of a token, into parts that share no code.

use ll1_core::grammar::{ModeId, TokenId};
use ll1_core::graph::{self, Graph};
use ll1_core::ids::IdVec;
use ll1_core::scanner::StateId;
use ll1_core::sort;
use ll1_core::token_set::TokenSet;

use super::Tokens;
use super::states::Edges;

/// More literals than this with one first byte are told apart by states, not one after another.
const MAX_LITERALS: usize = 12;

/// All that can follow some first bytes.
pub(super) struct Group {
    pub(super) mode: ModeId,
    /// The edges that lead into it from the start of the mode.
    pub(super) entry: Edges,
    pub(super) states: Vec<StateId>,
    /// The tokens that its states match.
    pub(super) matched: TokenSet,
    /// Those, and the keywords among their texts.
    pub(super) tokens: TokenSet,
}

pub(super) fn groups(tokens: Tokens<'_>, graph: &Graph<StateId>) -> Vec<Group> {
    let dfa = &tokens.automaton.dfa;
    let mut parts = parts(tokens, graph);
    for (mode, &start) in dfa.starts.iter() {
        let edges = Edges::all(dfa, start);
        for (to, bytes) in edges.narrow {
            parts.entry(mode, to).narrow.insert(to, bytes);
        }
        for (to, classes) in edges.wide {
            let entry = parts.entry(mode, to);
            entry.wide.insert(to, classes);
            entry.leads = edges.leads;
        }
    }
    let groups = parts.entries.into_iter().map(|(_, mode, entry)| {
        let states = graph::postorder(graph, entry.targets());
        let matched: TokenSet =
            states.iter().flat_map(|&state| dfa.states[state].matches.iter().copied()).collect();
        let hosted = tokens.automaton.hosts.iter();
        let keywords = hosted.filter(|(_, host)| host.is_some_and(|host| matched.contains(host)));
        let tokens = matched.iter().chain(keywords.map(|(keyword, _)| keyword)).collect();
        Group { mode, entry, states, matched, tokens }
    });
    groups.collect::<Vec<_>>()
}

/// The states, in sets between which no edge leads.
struct Parts {
    part: IdVec<StateId, usize>,
    /// The edges into each part that has any so far.
    entries: Vec<(usize, ModeId, Edges)>,
}

impl Parts {
    fn entry(&mut self, mode: ModeId, to: StateId) -> &mut Edges {
        let known = self.entries.iter().position(|entry| entry.0 == self.part[to]);
        let at = known.unwrap_or_else(|| {
            self.entries.push((self.part[to], mode, Edges::default()));
            self.entries.len() - 1
        });
        &mut self.entries[at].2
    }
}

fn parts(tokens: Tokens<'_>, graph: &Graph<StateId>) -> Parts {
    let dfa = &tokens.automaton.dfa;
    let mut links = graph.map(|_| Vec::new());
    let mut link = |a: StateId, b: StateId| {
        links[a].push(b);
        links[b].push(a);
    };
    let seconds = dfa.starts.values().flat_map(|&start| graph[start].iter().copied());
    for from in graph::postorder(graph, seconds) {
        // A last state is no code of its own, so sharing one binds nothing together.
        graph[from].iter().filter(|&&to| !graph[to].is_empty()).for_each(|&to| link(from, to));
    }
    for &start in dfa.starts.values() {
        // One first byte may start characters of several classes.
        let wide: Vec<_> = Edges::all(dfa, start).wide.keys().copied().collect();
        wide.windows(2).for_each(|pair| link(pair[0], pair[1]));
    }
    let mut part = graph.map(|_| 0);
    for (number, component) in graph::components(&links).into_iter().enumerate() {
        component.into_iter().for_each(|state| part[state] = number);
    }
    Parts { part, entries: Vec::new() }
}

impl Group {
    /// If it holds only a few plain literals: each with its text, in the order to try them.
    pub(super) fn literals<'a>(&self, tokens: Tokens<'a>) -> Option<Vec<(TokenId, &'a [u8])>> {
        let literals = self.tokens.iter().map(|id| {
            let token = &tokens.grammar.tokens[id];
            let is_caseless = |text: &str| text.bytes().all(|byte| byte.is_ascii_punctuation());
            let text = token.literal().filter(|text| !token.ignore_case || is_caseless(text))?;
            (!token.is_extended()).then_some((id, text.as_bytes()))
        });
        let mut literals = literals.collect::<Option<Vec<_>>>()?;
        sort::by_key(&mut literals, |literal| std::cmp::Reverse(literal.1.len()));
        (literals.len() <= MAX_LITERALS).then_some(literals)
    }
}
