//! Writes the built-in scanner: peeks that branch on the first byte, and a method for each group of
//! tokens that takes more than comparing literals.
//!
//! Where tokens do not depend on the parser, skips are passed as soon as a token is taken. A peek is
//! then one load and one branch, and a group is scanned only once however often it is asked about.

use std::collections::BTreeMap;

use ll1_core::grammar::{ModeId, TokenId};
use ll1_core::ids::Id;
use ll1_core::runtime::lexicon::NO_BYTE;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::bytes::{ByteSet, Classes, byte};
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
/// A method is named after at most this many tokens.
const MAX_NAMED_TOKENS: usize = 3;

pub(super) struct Direct<'a> {
    tokens: Tokens<'a>,
    /// Each group, with the name of its method.
    groups: Vec<(Group, Ident)>,
    /// Each by the tokens that it scans for.
    peeks: BTreeMap<TokenSet, Peek>,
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
        let groups = groups(tokens, &tokens.automaton.dfa.graph()).into_iter().map(|group| {
            let name = methods.ident(&format!("scan_{}", summary(tokens, &group.matched)));
            (group, name)
        });
        let groups: Vec<_> = groups.collect();
        Self { tokens, groups, peeks: BTreeMap::new(), methods, classes: Classes::default() }
    }

    pub(super) fn peek(&mut self, wanted: &TokenSet) -> Ident {
        let mut name = || self.methods.ident(&format!("peek_{}", summary(self.tokens, wanted)));
        let peek = self
            .peeks
            .entry(self.tokens.sources(wanted))
            .or_insert_with(|| Peek { name: name(), sites: 0 });
        peek.sites += 1;
        peek.name.clone()
    }

    pub(super) fn finish(mut self) -> TokenStream {
        let (tokens, mut skeleton) = (self.tokens, Skeleton::default());
        if tokens.are_context_free() {
            self.add_peeks(&mut skeleton);
            self.add_skipping(&mut skeleton);
        } else {
            let all = tokens.grammar.tokens.ids().collect();
            let lexemes = tokens
                .grammar
                .modes
                .ids()
                .map(|mode| self.choice(mode, &all, ByteSet::default()))
                .collect();
            skeleton.peek_past_skips(tokens, &lexemes);
        }
        self.add_scans(&mut skeleton);
        TokenStream::from_iter([skeleton.code(tokens), self.classes.declarations()])
    }

    /// At how many places the parser asks for a token of this group.
    fn sites(&self, group: &Group) -> usize {
        let peeks = self.peeks.iter().filter(|(wanted, _)| wanted.intersects(&group.tokens));
        peeks.map(|(_, peek)| peek.sites).sum()
    }

    fn add_peeks(&self, skeleton: &mut Skeleton) {
        let inline = always_inline();
        for (wanted, Peek { name, .. }) in self.peeks.iter() {
            let choice = self.choice(ModeId::MAIN, wanted, ByteSet::default());
            skeleton.methods.extend(quote!(#inline fn #name(&mut self) -> Token { #choice }));
        }
        let all =
            TokenSet::from_iter(self.tokens.grammar.tokens.ids()).difference(&self.tokens.skips());
        let choice = self.choice(ModeId::MAIN, &all, ByteSet::default());
        let found = match self.tokens.has_aliases() {
            true => quote!((SCANNER.seen(found.0), found.1)),
            false => quote!(found),
        };
        skeleton.methods.extend(quote! {
            /// The next token, whichever it is.
            #[inline]
            fn peek(&mut self, _takes: impl Fn(Token) -> bool) -> Token {
                #choice
            }

            /// The next token as `scan` finds it, unless it has been found already.
            #inline
            fn find(&mut self, scan: fn(&mut Self, usize) -> (Token, usize)) -> Token {
                if self.cursor.ahead > self.cursor.start {
                    return self.cursor.kept;
                }
                let found = scan(self, self.cursor.start);
                self.cursor.keep(#found)
            }
        });
    }

    fn add_skipping(&mut self, skeleton: &mut Skeleton) {
        let (skips, blanks) = (self.tokens.skips(), blanks::blanks(self.tokens));
        let mut starts = ByteSet::default();
        for (group, _) in self.groups.iter().filter(|(group, _)| group.tokens.intersects(&skips)) {
            starts.add(group.entry.first_bytes());
        }
        let others = self.choice(ModeId::MAIN, &skips, blanks);
        blanks::Skips { starts, blanks, others }.add_to(skeleton, self.tokens, &mut self.classes);
    }

    /// The expression that is the next token if that is in `wanted`, and else one that is not.
    /// The first byte is known to be none of `ruled_out`.
    fn choice(&self, mode: ModeId, wanted: &TokenSet, ruled_out: ByteSet) -> TokenStream {
        let groups = self.groups.iter().filter(|it| !it.0.entry.first_bytes().is_within(ruled_out));
        let groups =
            groups.filter(|(group, _)| group.mode == mode && group.tokens.intersects(wanted));
        let may_be_end =
            groups.clone().any(|(group, _)| group.entry.first_bytes().contains(NO_BYTE));
        let end = (may_be_end || wanted.contains(TokenId::END))
            .then(|| quote!(lexicon::NO_BYTE if self.cursor.is_at_end() => Token::END,));
        // The bytes that an arm with no guard takes.
        let mut covered = ByteSet::default();
        let arms = groups.map(|(group, scan)| match group.literals(self.tokens) {
            Some(literals) => self.literal_arms(&literals, wanted, &mut covered),
            None => self.scan_arm(group, scan, wanted, &mut covered),
        });
        let arms: TokenStream = arms.collect();
        let otherwise = (covered.len() < 256).then(|| quote!(_ => Token::INVALID));
        quote!(match self.cursor.first() { #end #arms #otherwise })
    }

    fn literal_arms(
        &self,
        literals: &[(TokenId, &[u8])],
        wanted: &TokenSet,
        covered: &mut ByteSet,
    ) -> TokenStream {
        // A longer literal must be tried even if it is not wanted, since it would win.
        let matters =
            |text: &[u8]| literals.iter().any(|it| wanted.contains(it.0) && text.starts_with(it.1));
        let arms = literals.iter().filter(|literal| matters(literal.1)).map(|&(id, text)| {
            // Otherwise it is renamed later, since its change of mode is its own.
            let seen = if self.tokens.are_context_free() { self.tokens.seen(id) } else { id };
            let (first, token) = (byte(text[0]), self.tokens.names.token(seen));
            let (condition, whole) =
                (self.tokens.condition(id).into_iter(), Literal::byte_string(text));
            if text.len() == 1 && condition.len() == 0 {
                covered.add_range(text[0], text[0]);
            }
            match text.len() {
                1 => quote!(#first #(if #condition)* => self.cursor.found(#token, 1),),
                _ => quote!(#first if #(#condition &&)* self.cursor.finds(#whole) => #token,),
            }
        });
        arms.collect()
    }

    fn scan_arm(
        &self,
        group: &Group,
        scan: &Ident,
        wanted: &TokenSet,
        covered: &mut ByteSet,
    ) -> TokenStream {
        let first = group.entry.first_bytes().pattern();
        let tokens = Vec::from_iter(group.tokens.intersection(wanted).iter());
        let found = match (self.tokens.are_context_free(), &tokens[..]) {
            // As a constant, the token lets the compiler jump straight to the parser's arm for it.
            (true, &[only]) => {
                let only = self.tokens.names.token(self.tokens.seen(only));
                return quote!(#first if self.find(Self::#scan) == #only => #only,);
            }
            (true, _) => quote!(self.find(Self::#scan)),
            (false, _) => quote!({
                let found = self.#scan(self.cursor.start, takes);
                self.cursor.keep(found)
            }),
        };
        covered.add(group.entry.first_bytes());
        quote!(#first => #found,)
    }

    fn add_scans(&mut self, skeleton: &mut Skeleton) {
        let tokens = self.tokens;
        let (parameter, takes) = match tokens.are_context_free() {
            true => (quote!(), quote!(&|_| true)),
            false => (quote!(takes: &impl Fn(Token) -> bool), quote!(takes)),
        };
        let mut groups: Vec<_> =
            self.groups.iter().filter(|it| it.0.literals(tokens).is_none()).collect();
        groups.sort_by_key(|(group, _)| group.states.len());
        let (mut states, mut needs_tables) = (0, false);
        for (group, name) in groups {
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
