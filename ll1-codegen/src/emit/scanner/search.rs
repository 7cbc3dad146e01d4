//! Writes the states of one group as code: a loop for each cycle, and a block for each merge.
//!
//! The code reads `bytes` from `start`, and its value is the token and the end of the longest match.

use std::collections::HashMap;

use ll1_core::grammar::TokenId;
use ll1_core::graph::{self, Graph};
use ll1_core::ids::{Id, IdVec};
use ll1_core::scanner::{State, StateId};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::bytes::{ByteSet, Classes};
use super::groups::Group;
use super::states::Edges;
use super::{Tokens, around};
use crate::emit::flow::Flow;

/// A run is passed in vectors if at least this many bytes can be in it, as in a name or a string.
/// That spares the branch at its end, which is hard to predict. For digits it does not pay.
const WIDE_RUN: u32 = 26;

ll1_core::ids! {
    /// A state that has code of its own. The first stands for the start of the token.
    struct Node;
}

pub(super) struct Search<'a> {
    tokens: Tokens<'a>,
    states: IdVec<Node, (StateId, Edges)>,
    nodes: HashMap<StateId, Node>,
    graph: Graph<Node>,
    /// `None` if loops and blocks cannot express the graph, so that a variable holds the state.
    flow: Option<Flow<Node>>,
    is_skip: bool,
    /// Whether it may have to come back to an earlier match.
    backtracks: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(tokens: Tokens<'a>, group: &Group) -> Self {
        let mut states: IdVec<Node, _> =
            [(StateId::DEAD, group.entry.clone())].into_iter().collect();
        let mut nodes = HashMap::new();
        for &state in group.states.iter().rev() {
            let edges = Edges::of(&tokens.automaton.dfa, state);
            let best = tokens.automaton.dfa.states[state].matches.first();
            let is_conditional = best.is_some_and(|&best| tokens.condition(best).is_some());
            if !edges.run.is_empty() || edges.targets().next().is_some() || is_conditional {
                nodes.insert(state, states.push((state, edges)));
            }
        }
        let graph: Graph<Node> = states.map(|(_, edges)| {
            edges.targets().filter_map(|to| nodes.get(&to).copied()).collect::<Vec<_>>()
        });
        let flow = Flow::new(&graph, Node::new(0));
        let is_skip = group.tokens.is_subset(&tokens.skips());
        let search = Self { tokens, states, nodes, graph, flow, is_skip, backtracks: false };
        Self { backtracks: search.states.ids().any(|node| search.is_noted(node)), ..search }
    }

    fn matches(&self, node: Node) -> &[TokenId] {
        &self.tokens.automaton.dfa.states[self.states[node].0].matches
    }

    /// Whether there is a match at this node, whatever the parser can take.
    fn is_sure(&self, node: Node) -> bool {
        is_sure(self.tokens, self.states[node].0)
    }

    /// Whether it has a test that only `self.tables` can answer.
    pub(super) fn asks_tables(&self) -> bool {
        let mut tests = self.states.values().filter_map(|(_, edges)| edges.test);
        tests.any(|test| around::next_bytes(self.tokens, test).is_none())
    }

    /// Whether the match at this node must be noted, since the search may come back to it.
    fn is_noted(&self, node: Node) -> bool {
        let is_conditional =
            self.matches(node).iter().any(|&it| self.tokens.condition(it).is_some());
        let may_fail = self.graph[node].iter().any(|&next| !self.is_sure(next));
        is_conditional || may_fail && !self.matches(node).is_empty()
    }

    /// Whether it may read any distance beyond its match. It then leaves that place in `horizon`.
    pub(super) fn overruns(&self) -> bool {
        let unsure = |next: &&Node| !self.is_sure(**next);
        let in_vain: Graph<Node> =
            self.graph.map(|next| next.iter().filter(unsure).copied().collect::<Vec<_>>());
        let noted = self.states.ids().filter(|&node| self.is_noted(node));
        let mut is_after_match = self.graph.map(|_| false);
        graph::postorder(&in_vain, noted).into_iter().for_each(|node| is_after_match[node] = true);
        graph::components(&in_vain).iter().any(|component| {
            let node = component[0];
            let repeats =
                graph::is_cycle(&in_vain, component) || !self.states[node].1.run.is_empty();
            repeats && is_after_match[node] && !self.is_sure(node)
        })
    }

    /// The statements that bind `token` and `end`.
    pub(super) fn code(&self, classes: &mut Classes) -> TokenStream {
        let mut code = match &self.flow {
            Some(flow) => self.structured(flow, Node::new(0), classes),
            None => self.by_variable(classes),
        };
        if self.backtracks {
            let longest = self.declare_longest();
            let horizon = self.overruns().then(|| quote!(self.horizon = pos;));
            code = quote! {
                #longest
                'stuck: { #code }
                #horizon
                longest
            };
        }
        quote! {
            let mut pos = start;
            let (token, end) = 'found: { #code };
        }
    }

    /// Declares the variable of the longest match so far, with no value that is never read.
    fn declare_longest(&self) -> TokenStream {
        let (root, edges) = (Node::new(0), &self.states[Node::new(0)].1);
        let starts_with_match = edges.narrow.len() == 1
            && edges.wide.is_empty()
            && self.graph[root].iter().all(|&node| self.is_sure(node));
        if self.flow.is_none() || !starts_with_match {
            return quote!(let mut longest = (Token::INVALID, start + 1););
        }
        let noted = self.states.ids().filter(|&node| self.is_noted(node));
        let later = graph::postorder(&self.graph, noted.flat_map(|it| self.graph[it].clone()));
        let is_replaced = later.into_iter().any(|node| self.is_noted(node));
        if is_replaced { quote!(let mut longest;) } else { quote!(let longest;) }
    }

    fn structured(&self, flow: &Flow<Node>, node: Node, classes: &mut Classes) -> TokenStream {
        let mut code = self.state(node, classes);
        for &merge in flow.merges(node) {
            let (label, after) = (label("to", merge), self.structured(flow, merge, classes));
            code = quote!(#label: { #code } #after);
        }
        let label = label("state", node);
        if flow.is_loop(node) { quote!(#label: loop { #code }) } else { code }
    }

    fn by_variable(&self, classes: &mut Classes) -> TokenStream {
        let arms = self.states.ids().map(|node| {
            let (number, code) =
                (Literal::usize_unsuffixed(node.index()), self.state(node, classes));
            if node.index() + 1 == self.states.len() {
                quote!(_ => { #code })
            } else {
                quote!(#number => { #code })
            }
        });
        quote! {
            let mut state = 0;
            loop {
                state = match state { #(#arms)* };
            }
        }
    }

    fn state(&self, node: Node, classes: &mut Classes) -> TokenStream {
        let edges = &self.states[node].1;
        if let (0, Some((&to, _)), 1) =
            (node.index(), edges.narrow.iter().next(), edges.targets().count())
        {
            // The caller has seen the first byte.
            return self.go(node, to, &quote!(1), classes);
        }
        if let Some(test) = edges.test {
            let finds = around::finds(self.tokens, self.states[node].0, test, classes);
            let [found, missing] = test.next.map(|to| match to {
                StateId::DEAD => self.stop(node),
                _ => self.go(node, to, &TokenStream::new(), classes),
            });
            return quote!(if #finds { #found } else { #missing });
        }
        let (run, note, stop) = (self.run(edges.run, classes), self.note(node), self.stop(node));
        let mut arms = Vec::new();
        for (&to, &bytes) in edges.narrow.iter() {
            let (pattern, go) = (classes.arm(bytes), self.go(node, to, &quote!(1), classes));
            arms.push(quote!(#pattern => { #go }));
        }
        if let Some(to) = self.only_wide_target(edges) {
            let go = self.go(node, to, &quote!(1), classes);
            arms.push(quote!(Some(0x80..) => { #go }));
        } else if !edges.wide.is_empty() {
            let steps = edges
                .wide
                .iter()
                .map(|(&to, wide)| {
                    let wide = wide.iter().map(|class| Literal::usize_unsuffixed(class.index()));
                    let go = self.go(node, to, &quote!(length), classes);
                    quote!((#(#wide)|*, length) => { #go })
                })
                .collect::<Vec<_>>();
            arms.push(quote!(Some(0x80..) => match SCANNER.class_at(bytes, pos) { #(#steps)* _ => #stop }));
        }
        match arms.is_empty() {
            true => quote!(#run #note #stop;),
            false => quote!(#run #note match bytes.get(pos) { #(#arms)* _ => #stop }),
        }
    }

    /// The state that every character beyond ASCII leads to, if that state then loops on all their
    /// bytes. No such character needs to be decoded.
    fn only_wide_target(&self, edges: &Edges) -> Option<StateId> {
        let (&to, classes) = edges.wide.first_key_value()?;
        let mut all = self.tokens.automaton.dfa.alphabet.wide_ranges();
        let loops = self.states[*self.nodes.get(&to)?].1.run.contains(0x80);
        (loops && all.all(|(.., class)| classes.contains(&class))).then_some(to)
    }

    /// Passes the bytes that keep the automaton in its state.
    fn run(&self, set: ByteSet, classes: &mut Classes) -> TokenStream {
        if set.is_empty() {
            return TokenStream::new();
        }
        let may_be_long = set.len() >= WIDE_RUN || self.is_skip;
        classes.run(set, may_be_long && !self.tokens.module.options.forbid_unsafe)
    }

    fn note(&self, node: Node) -> TokenStream {
        let matches = self.matches(node).iter().filter(|_| self.is_noted(node));
        let notes = matches.enumerate().map(|(rank, &id)| {
            let token = self.tokens.names.token(id);
            let note = quote!(longest = (#token, pos););
            match self.tokens.condition(id) {
                Some(condition) => quote!(if #condition { #note }),
                None if rank > 0 => quote!({ #note }),
                None => note,
            }
        });
        quote!(#(#notes)else*)
    }

    /// What ends the search at this node.
    fn stop(&self, node: Node) -> TokenStream {
        match self.matches(node) {
            &[only] if self.is_sure(node) => {
                let token = self.tokens.names.token(only);
                quote!(break 'found (#token, pos))
            }
            _ if self.backtracks => quote!(break 'stuck),
            _ => quote!(break 'found (Token::INVALID, pos)),
        }
    }

    /// Passes a character of this length, unless that is empty, and goes on in the state `to`.
    fn go(
        &self,
        from: Node,
        to: StateId,
        length: &TokenStream,
        classes: &mut Classes,
    ) -> TokenStream {
        let length = Vec::from_iter(Some(length).filter(|length| !length.is_empty()));
        let Some(&to) = self.nodes.get(&to) else {
            let token = self.tokens.names.token(self.tokens.automaton.dfa.states[to].matches[0]);
            return quote!(break 'found (#token, pos #(+ #length)*));
        };
        let jump = match &self.flow {
            None => Literal::usize_unsuffixed(to.index()).into_token_stream(),
            Some(flow) if flow.is_back(from, to) => {
                let label = label("state", to);
                quote!(continue #label;)
            }
            Some(flow) if flow.is_merge(to) => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Some(flow) => self.structured(flow, to, classes),
        };
        quote!(#(pos += #length;)* #jump)
    }
}

fn is_sure(tokens: Tokens<'_>, state: StateId) -> bool {
    let State { matches, test, .. } = &tokens.automaton.dfa.states[state];
    match test {
        Some(test) => test.next.iter().all(|&next| is_sure(tokens, next)),
        None => matches.last().is_some_and(|&last| !tokens.grammar.tokens[last].contextual),
    }
}

fn label(kind: &str, node: Node) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", node.index()), Span::call_site())
}
