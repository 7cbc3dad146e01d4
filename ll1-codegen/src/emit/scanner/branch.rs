//! Writes the branch on the first byte of the next token, which is the body of every peek.

use std::collections::BTreeMap;

use ll1_core::grammar::{ModeId, TokenId};
use ll1_core::ids::Id;
use ll1_core::runtime::lexicon::NO_BYTE;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Tokens;
use super::bytes::{ByteSet, byte};
use super::groups::Group;

/// A group, with the names of the methods that scan it.
pub(super) struct Scan {
    pub(super) group: Group,
    pub(super) name: Ident,
    /// If it has such tokens, its method asks which of them the parser can take.
    pub(super) contextual: TokenSet,
    /// The methods that know the answer, each by those that can be taken.
    pub(super) variants: BTreeMap<TokenSet, Ident>,
}

/// Which contextual tokens the parser can take.
#[derive(Clone, Copy)]
pub(super) enum Takes<'a> {
    Known(&'a TokenSet),
    /// The function `takes` says.
    Asked,
}

/// An expression that is the next token if that is in `wanted`, and else one that is not.
pub(super) struct Branch<'a> {
    pub(super) tokens: Tokens<'a>,
    pub(super) scans: &'a [Scan],
    pub(super) skips_at_once: bool,
    pub(super) wanted: &'a TokenSet,
    pub(super) takes: Takes<'a>,
    /// In the main mode, the first byte is known to be none of these.
    pub(super) passed: ByteSet,
}

impl Branch<'_> {
    /// The token as the parser sees it, in whichever mode the scanner is.
    pub(super) fn token(&self) -> TokenStream {
        let in_any = if self.tokens.has_modes() {
            let is_asked = |&mode: &ModeId| {
                self.wanted.contains(TokenId::END) || self.scans_of(mode).next().is_some()
            };
            let arms = self.tokens.grammar.modes.ids().filter(is_asked).map(|mode| {
                let (number, token) = (Literal::usize_unsuffixed(mode.index()), self.in_mode(mode));
                quote!(#number => #token,)
            });
            quote!(match self.modes.current { #(#arms)* _ => Token::INVALID })
        } else {
            self.in_mode(ModeId::MAIN)
        };
        if self.renames_early() { in_any } else { self.tokens.rename(in_any) }
    }

    /// Whether each arm gives the token that the parser sees. A change of mode belongs to the token
    /// that was scanned, so the cursor must then keep that.
    fn renames_early(&self) -> bool {
        self.skips_at_once && !self.tokens.has_modes()
    }

    fn name(&self, token: TokenId) -> TokenStream {
        self.tokens.names.token(if self.renames_early() { self.tokens.seen(token) } else { token })
    }

    fn scans_of(&self, mode: ModeId) -> impl Iterator<Item = &Scan> {
        let passed = if mode == ModeId::MAIN { self.passed } else { ByteSet::default() };
        self.scans.iter().filter(move |Scan { group, .. }| {
            group.mode == mode
                && group.tokens.intersects(self.wanted)
                && !group.entry.first_bytes().is_within(passed)
        })
    }

    pub(super) fn in_mode(&self, mode: ModeId) -> TokenStream {
        let may_be_end =
            self.scans_of(mode).any(|scan| scan.group.entry.first_bytes().contains(NO_BYTE));
        let end = (may_be_end || self.wanted.contains(TokenId::END))
            .then(|| quote!(lexicon::NO_BYTE if self.cursor.is_at_end() => Token::END,));
        // The bytes that an arm with no guard takes.
        let mut covered = ByteSet::default();
        let arms = self.scans_of(mode).map(|scan| match scan.group.literals(self.tokens) {
            Some(literals) => self.literal_arms(literals, &mut covered),
            None => self.scan_arm(scan, &mut covered),
        });
        let arms: TokenStream = arms.collect();
        let otherwise = (covered.len() < 256).then(|| quote!(_ => Token::INVALID));
        quote!(match self.cursor.first() { #end #arms #otherwise })
    }

    fn literal_arms(
        &self,
        mut literals: Vec<(TokenId, &[u8])>,
        covered: &mut ByteSet,
    ) -> TokenStream {
        if let Takes::Known(allowed) = self.takes {
            literals.retain(|it| allowed.contains(it.0) || self.tokens.condition(it.0).is_none());
        }
        // A longer literal must be tried even if it is not wanted, since it would win.
        let matters = |text: &[u8]| {
            literals.iter().any(|it| self.wanted.contains(it.0) && text.starts_with(it.1))
        };
        let keeps = self.skips_at_once && self.tokens.has_modes();
        let arms = literals.iter().filter(|literal| matters(literal.1)).map(|&(id, text)| {
            let (first, token, whole) = (byte(text[0]), self.name(id), Literal::byte_string(text));
            let is_asked = matches!(self.takes, Takes::Asked);
            let condition = self.tokens.condition(id).filter(|_| is_asked).into_iter();
            if text.len() == 1 && condition.len() == 0 {
                covered.add_range(text[0], text[0]);
            }
            let found = match (text.len(), keeps) {
                (1, false) => quote!(self.cursor.found(#token, 1)),
                (1, true) => quote!(self.cursor.keep((#token, self.cursor.start + 1))),
                (_, false) => token,
                (_, true) => quote!(self.cursor.keep((#token, self.cursor.ahead))),
            };
            match text.len() {
                1 => quote!(#first #(if #condition)* => #found,),
                _ => quote!(#first if #(#condition &&)* self.cursor.finds(#whole) => #found,),
            }
        });
        arms.collect()
    }

    fn scan_arm(&self, scan: &Scan, covered: &mut ByteSet) -> TokenStream {
        let (bytes, name) = (scan.group.entry.first_bytes(), &scan.name);
        let first = bytes.pattern();
        let method = match self.takes {
            _ if !self.skips_at_once => None,
            _ if scan.contextual.is_empty() => Some(name),
            Takes::Known(allowed) => Some(&scan.variants[&scan.contextual.intersection(allowed)]),
            Takes::Asked => None,
        };
        let is_alias = |id| self.tokens.seen(id) != id;
        let renames = self.renames_early() && scan.group.tokens.iter().any(is_alias);
        let kept = if renames { quote!((SCANNER.seen(found.0), found.1)) } else { quote!(found) };
        let Some(method) = method else {
            let takes = (!scan.contextual.is_empty()).then(|| quote!(takes));
            covered.add(bytes);
            return quote!(#first => {
                let found = self.#name(self.cursor.start, #takes);
                self.cursor.keep(#kept)
            });
        };
        let found = match renames {
            true => quote!(self.find_once(|it, start| { let found = it.#method(start); #kept })),
            false => quote!(self.find_once(Self::#method)),
        };
        if let [only] = Vec::from_iter(scan.group.tokens.intersection(self.wanted).iter())[..] {
            // As a constant, the token lets the compiler jump straight to the parser's arm for it.
            let only = self.name(only);
            return quote!(#first if #found == #only => #only,);
        }
        covered.add(bytes);
        quote!(#first => #found,)
    }
}
