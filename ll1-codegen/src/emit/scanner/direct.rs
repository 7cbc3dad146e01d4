//! Writes the built-in scanner: peeks that branch on the first byte, and a method for each group of
//! tokens that takes more than comparing literals.
//!
//! Where skips do not depend on the parser, they are passed as soon as a token is taken. A peek is
//! then one load and one branch, and a group is scanned only once however often it is asked about.

use std::collections::BTreeMap;

use ll1_core::ids::Id;
use ll1_core::sort;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::branch::{Branch, Scan, Takes};
use super::bytes::{ByteSet, Classes};
use super::groups::{Group, groups};
use super::search::Search;
use super::skeleton::Skeleton;
use super::{Tokens, blanks, tables};
use crate::emit::code::always_inline;
use crate::emit::names::Scope;

/// Groups are written as code until they have this many states in all. The rest are left to the
/// tables, which compile far sooner.
const MAX_CODED_STATES: usize = 600;
/// A group is inlined into the parser if all the copies have at most this many states.
const MAX_INLINED_STATES: usize = 32;
/// The code of a group is compiled for at most this many sets of contextual tokens. Past that, one
/// copy asks a function.
const MAX_SPECIALISED: usize = 4;
/// A method is named after at most this many tokens.
const MAX_NAMED_TOKENS: usize = 3;

pub(super) struct Direct<'a> {
    tokens: Tokens<'a>,
    scans: Vec<Scan>,
    /// Whether skips are passed as soon as a token is taken.
    pub(super) skips_at_once: bool,
    /// Each by the tokens that it scans for, and the contextual tokens that it may find.
    peeks: BTreeMap<(TokenSet, TokenSet), Peek>,
    methods: Scope,
    classes: Classes,
}

struct Peek {
    name: Ident,
    /// How often the parser has asked for it.
    sites: usize,
}

impl<'a> Direct<'a> {
    pub(super) fn new(tokens: Tokens<'a>) -> Self {
        let mut methods = Scope::default();
        let scan = |group: Group| Scan {
            name: methods.ident(&format!("scan_{}", summary(tokens, &group.matched))),
            contextual: group.tokens.intersection(&tokens.contextual()),
            variants: BTreeMap::new(),
            group,
        };
        let scans =
            Vec::from_iter(groups(tokens, &tokens.automaton.dfa.graph()).into_iter().map(scan));
        // A search tells the scanner of each contextual token, and counts on being asked once for each.
        let is_plain = |scan: &Scan| {
            scan.contextual.is_empty()
                || !tokens.searches && !scan.group.tokens.intersects(&tokens.skips())
        };
        let skips_at_once =
            scans.iter().all(is_plain) && !tokens.grammar.tokens.values().any(|token| token.more);
        let (peeks, classes) = Default::default();
        Self { tokens, scans, skips_at_once, peeks, methods, classes }
    }

    /// The contextual tokens that can start as one of `wanted` does.
    pub(super) fn rivals(&self, wanted: &TokenSet) -> TokenSet {
        let sources = self.tokens.sources(wanted);
        let scans = self.scans.iter().filter(|scan| scan.group.tokens.intersects(&sources));
        scans.flat_map(|scan| scan.contextual.iter()).map(|id| self.tokens.seen(id)).collect()
    }

    pub(super) fn peek(&mut self, wanted: &TokenSet, takes: &TokenSet) -> Ident {
        let tokens = self.tokens;
        let wanted = &self.widened(wanted);
        let (sources, takes) = (tokens.sources(wanted), tokens.sources(takes));
        let mut allowed = TokenSet::default();
        for scan in self.scans.iter_mut().filter(|scan| scan.group.tokens.intersects(&sources)) {
            let own = scan.contextual.intersection(&takes);
            allowed.union_with(&own);
            if !scan.contextual.is_empty() && !scan.variants.contains_key(&own) {
                let words = if own.is_empty() { "none".to_owned() } else { summary(tokens, &own) };
                scan.variants.insert(own, self.methods.ident(&format!("scan_taking_{words}")));
            }
        }
        let mut name = || self.methods.ident(&format!("peek_{}", summary(tokens, wanted)));
        let peek =
            self.peeks.entry((sources, allowed)).or_insert_with(|| Peek { name: name(), sites: 0 });
        peek.sites += 1;
        peek.name.clone()
    }

    /// A peek for several tokens of one scan gives whichever token that scan finds. So it is a peek
    /// for all of them, and choices between different keywords share one method.
    fn widened(&self, wanted: &TokenSet) -> TokenSet {
        let (tokens, mut widened) = (self.tokens, wanted.clone());
        let sources = tokens.sources(wanted);
        for (at, Scan { group, .. }) in self.scans.iter().enumerate() {
            if group.tokens.intersection(&sources).len() < 2 || group.literals(tokens).is_some() {
                continue;
            }
            let found = group.tokens.difference(&tokens.skips());
            let mut more = TokenSet::from_iter(found.iter().map(|id| tokens.seen(id)));
            // A token that another scan finds too would bring that scan into the peek.
            for (_, other) in self.scans.iter().enumerate().filter(|it| it.0 != at) {
                more =
                    more.difference(&other.group.tokens.iter().map(|id| tokens.seen(id)).collect());
            }
            widened.union_with(&more);
        }
        widened
    }

    pub(super) fn finish(mut self) -> TokenStream {
        let (tokens, mut skeleton) = (self.tokens, Skeleton::default());
        if self.skips_at_once {
            self.add_peeks(&mut skeleton);
            self.add_skipping(&mut skeleton);
        } else {
            let all = tokens.grammar.tokens.ids().collect();
            let branch = self.branch(&all, Takes::Asked);
            let lexemes = tokens.grammar.modes.ids().map(|mode| branch.in_mode(mode)).collect();
            skeleton.peek_past_skips(tokens, &lexemes);
        }
        self.add_scans(&mut skeleton);
        TokenStream::from_iter([skeleton.code(tokens), self.classes.declarations()])
    }

    fn branch<'b>(&'b self, wanted: &'b TokenSet, takes: Takes<'b>) -> Branch<'b> {
        let Self { tokens, ref scans, skips_at_once, .. } = *self;
        Branch { tokens, scans, skips_at_once, wanted, takes, passed: ByteSet::default() }
    }

    /// At how many places the parser asks for a token of this group.
    fn sites(&self, group: &Group) -> usize {
        let peeks = self.peeks.iter().filter(|((wanted, _), _)| wanted.intersects(&group.tokens));
        peeks.map(|(_, peek)| peek.sites).sum()
    }

    fn add_peeks(&self, skeleton: &mut Skeleton) {
        let (tokens, inline) = (self.tokens, always_inline());
        for ((wanted, allowed), Peek { name, .. }) in self.peeks.iter() {
            let token = self.branch(wanted, Takes::Known(allowed)).token();
            skeleton.methods.extend(quote!(#inline fn #name(&mut self) -> Token { #token }));
        }
        let all = TokenSet::from_iter(tokens.grammar.tokens.ids()).difference(&tokens.skips());
        let (token, seen) = (self.branch(&all, Takes::Asked).token(), tokens.rename(quote!(token)));
        let (takes, asked) = match (tokens.contextual().is_empty(), tokens.has_aliases()) {
            (true, _) => (quote!(_takes), quote!()),
            (false, false) => (quote!(takes), quote!(let takes = &takes;)),
            (false, true) => (quote!(takes), quote!(let takes = &|token| takes(#seen);)),
        };
        skeleton.methods.extend(quote! {
            /// The next token, whichever it is.
            #[inline]
            fn peek(&mut self, #takes: impl Fn(Token) -> bool) -> Token {
                #asked
                #token
            }

            /// The next token as `scan` finds it, unless it has been found already.
            #inline
            fn find_once(&mut self, scan: fn(&mut Self, usize) -> (Token, usize)) -> Token {
                if self.cursor.ahead > self.cursor.start {
                    return self.cursor.kept;
                }
                let found = scan(self, self.cursor.start);
                self.cursor.keep(found)
            }
        });
    }

    fn add_skipping(&mut self, skeleton: &mut Skeleton) {
        let (skips, blanks) = (self.tokens.skips(), blanks::blanks(self.tokens));
        let mut starts = ByteSet::default();
        for scan in self.scans.iter().filter(|scan| scan.group.tokens.intersects(&skips)) {
            starts.add(scan.group.entry.first_bytes());
        }
        if self.tokens.has_modes() {
            skeleton.add_modes(self.tokens);
        }
        let others = Branch { passed: blanks, ..self.branch(&skips, Takes::Asked) }.token();
        blanks::Skips { starts, blanks, others }.add_to(skeleton, self.tokens, &mut self.classes);
    }

    fn add_scans(&mut self, skeleton: &mut Skeleton) {
        let tokens = self.tokens;
        let mut scans = Vec::from_iter(self.scans.iter());
        scans.retain(|scan| scan.group.literals(tokens).is_none());
        sort::by_key(&mut scans, |scan| scan.group.states.len());
        let (mut states, mut needs_tables) = (0, false);
        for Scan { group, name, contextual, variants } in scans {
            let (parameter, takes) = match contextual.is_empty() {
                true => (quote!(), quote!(&|_| true)),
                false => (quote!(takes: &impl Fn(Token) -> bool), quote!(takes)),
            };
            let mode = Literal::usize_unsuffixed(group.mode.index());
            let by_tables = quote!(self.by_tables(start, #mode, #takes));
            states += group.states.len();
            let search = (states <= MAX_CODED_STATES).then(|| Search::new(tokens, group));
            let overruns = search.as_ref().is_none_or(Search::overruns);
            needs_tables |= overruns;
            if search.as_ref().is_some_and(Search::asks_tables) {
                skeleton.add_tables();
            }
            let body = search.map_or(by_tables.clone(), |search| {
                let guard = overruns.then(|| quote!(if start + munch::STRIDE < self.horizon { return #by_tables; }));
                let search = search.code(&mut self.classes);
                let keywords = tables::find_keyword(tokens, group);
                let hooks = tables::call_hooks(tokens, group.tokens.iter());
                quote!(#guard let bytes = self.cursor.bytes(); #search #keywords #hooks (token, end))
            });
            let inline = if self.sites(group) * group.states.len() <= MAX_INLINED_STATES {
                always_inline()
            } else {
                quote!()
            };
            skeleton.methods.extend(quote! {
                #inline
                fn #name(&mut self, start: usize, #parameter) -> (Token, usize) { #body }
            });
            for (allowed, variant) in variants {
                let pattern = tokens.pattern(allowed.iter());
                let mut takes = match allowed.is_empty() {
                    true => quote!(|_| false),
                    false => quote!(|token| matches!(token, #pattern)),
                };
                if variants.len() > MAX_SPECIALISED {
                    takes = quote!(((#takes) as fn(Token) -> bool));
                }
                skeleton.methods.extend(quote! {
                    #inline
                    fn #variant(&mut self, start: usize) -> (Token, usize) { self.#name(start, &#takes) }
                });
            }
        }
        if needs_tables {
            skeleton.fields.extend(quote! {
                /// How far a search has read in vain. Only `tables` can read that again in linear time.
                horizon: usize,
            });
            skeleton.values.extend(quote!(horizon: 0,));
            skeleton.add_tables();
        }
    }
}

/// A few words for a set of tokens, such as `comma_or_colon`.
fn summary(tokens: Tokens<'_>, set: &TokenSet) -> String {
    let mut words: Vec<_> =
        set.iter().map(|id| tokens.names.token_name(id).to_lowercase()).collect();
    if words.len() > MAX_NAMED_TOKENS {
        words.truncate(MAX_NAMED_TOKENS - 1);
        words.push("others".to_owned());
    }
    words.join("_or_")
}
