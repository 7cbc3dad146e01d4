//! Writes the tokens as enums that derive `logos::Logos`, one for each mode.
//!
//! logos is only asked for the longest match at one place. Skips, hooks, modes and the byte-order
//! mark are left to the code that the built-in scanner has too, so that they cannot differ. The
//! tables stand in where logos would take quadratic time or overflow the stack.

use ll1_core::Diagnostic;
use ll1_core::grammar::{ModeId, Pattern, Token, TokenId};
use ll1_core::ids::Id;
use ll1_core::scanner::{StateId, codes, pattern};
use ll1_core::sort;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::bytes::ByteSet;
use super::groups::{Group, groups};
use super::search::Search;
use super::skeleton::Skeleton;
use super::{Tokens, tables};
use crate::emit::names::ident;

/// Unoptimised or on WebAssembly, logos may call a function for each byte. It is then given no longer
/// token than this.
const MAX_DEBUG_LENGTH: usize = 128;

/// logos writes code for every state, over bytes. Beyond this many, its derive would seem to hang.
const MAX_BYTE_STATES: usize = 10_000;

/// What logos cannot do for these tokens.
pub(super) fn errors(tokens: Tokens<'_>) -> Vec<Diagnostic> {
    let groups = groups(tokens, &tokens.automaton.dfa.graph());
    let errors = tokens.grammar.tokens.values().filter_map(|token| refusal(tokens, token));
    errors.chain(too_large(tokens, &groups)).collect()
}

pub(super) fn code(tokens: Tokens<'_>) -> TokenStream {
    let (mut skeleton, mut enums) = (Skeleton::default(), TokenStream::new());
    let mut overrunning = tokens.grammar.modes.map(|_| ByteSet::default());
    for group in groups(tokens, &tokens.automaton.dfa.graph()) {
        if Search::new(tokens, &group).overruns() {
            overrunning[group.mode].add(group.entry.first_bytes());
        }
    }
    let lexemes = tokens.grammar.modes.ids().map(|mode| {
        let ids = tokens.grammar.tokens.iter().filter(|(_, token)| token.mode == mode);
        // A token that never wins would change nothing, and this leaves out the end too.
        let ids: Vec<_> =
            ids.map(|(id, _)| id).filter(|&id| tokens.automaton.shortest(id).is_some()).collect();
        if ids.is_empty() {
            return quote!(if self.cursor.is_at_end() { Token::END } else { Token::INVALID });
        }
        let scan = scan_name(mode);
        enums.extend(declaration(tokens, &enum_name(mode), &ids));
        skeleton.methods.extend(scan_method(tokens, mode, &ids, overrunning[mode]));
        quote!({
            let found = self.#scan(self.cursor.start);
            self.cursor.keep(found)
        })
    });
    let lexemes = lexemes.collect();
    skeleton.add_tables();
    skeleton.peek_past_skips(tokens, &lexemes);
    TokenStream::from_iter([skeleton.code(tokens), enums])
}

fn enum_name(mode: ModeId) -> Ident {
    format_ident!("Mode{}", mode.index())
}

fn scan_name(mode: ModeId) -> Ident {
    format_ident!("scan_mode_{}", mode.index())
}

fn refusal(tokens: Tokens<'_>, token: &Token) -> Option<Diagnostic> {
    let hir = pattern::read(tokens.grammar, token).ok()?;
    let (span, what, note, help) = if token.contextual {
        let help = "remove `#![lexer(logos)]`, or let a rule take the other token too";
        (token.span, "is contextual", "logos cannot ask the parser what it can take", help)
    } else if pattern::looks_around(&hir) {
        let help = "remove `#![lexer(logos)]`, or match the token by its own text alone";
        (
            token.pattern_span,
            "has an anchor or look-around",
            "logos sees only the text of a token",
            help,
        )
    } else if pattern::is_lazy(&hir) {
        let help = r"remove `#![lexer(logos)]`, or say what the middle may hold: `/\*([^*]|\*+[^*/])*\*+/` is a block comment";
        (
            token.pattern_span,
            "has a lazy quantifier",
            "logos would take the longest match, where a lazy quantifier asks for a shorter one",
            help,
        )
    } else {
        return None;
    };
    let message = format!("logos cannot scan {}, which {what}", pattern::describe(token));
    Some(Diagnostic::new(codes::BEYOND_LOGOS, span, message).note(note).help(help))
}

fn too_large(tokens: Tokens<'_>, groups: &[Group]) -> Option<Diagnostic> {
    let dfa = &tokens.automaton.dfa;
    let wide: Vec<_> = dfa.alphabet.wide_ranges().map(|(.., class)| class).collect();
    // In UTF-8, a class of letters takes about one state for each four of its bounds.
    let byte_states = |&state: &StateId| {
        let next = &dfa.states[state].next;
        1 + wide.chunk_by(|&a, &b| next[a] == next[b]).count() / 4
    };
    let sizes = groups.iter().map(|group| group.states.iter().map(byte_states).sum::<usize>());
    let sizes: Vec<_> = sizes.zip(groups).collect();
    let (_, largest) = sizes.iter().max_by_key(|size| size.0)?;
    let mut suspects = largest.matched.iter().map(|id| &tokens.grammar.tokens[id]);
    let token = suspects.clone().find(|token| token.literal().is_none()).or(suspects.next())?;
    (sizes.iter().map(|size| size.0).sum::<usize>() > MAX_BYTE_STATES).then(|| {
        let message = format!("{} makes the scanner too large for logos", pattern::describe(token));
        Diagnostic::new(codes::BEYOND_LOGOS, token.pattern_span, message)
            .note("logos needs hundreds of states for each count of a class such as `\\w`")
            .help("remove `#![lexer(logos)]`, or use `+` or an ASCII class")
    })
}

fn declaration(tokens: Tokens<'_>, name: &Ident, ids: &[TokenId]) -> TokenStream {
    let mut ranked = ids.to_vec();
    sort::by_key(&mut ranked, |&id| tokens.grammar.tokens[id].literal().is_none());
    let variants = ranked.iter().enumerate().map(|(rank, &id)| {
        // To logos the order of declarations means nothing.
        let priority = Literal::usize_unsuffixed(ids.len() - rank);
        let (variant, number) =
            (ident(tokens.names.token_name(id)), Literal::usize_unsuffixed(id.index()));
        let token = &tokens.grammar.tokens[id];
        let attribute = match token.literal().filter(|_| !token.ignore_case) {
            Some(text) => quote!(token(#text, priority = #priority)),
            None => {
                let regex = regex(tokens, token);
                quote!(regex(#regex, priority = #priority, allow_greedy = true))
            }
        };
        quote!(#[#attribute] #variant = #number)
    });
    let bytes = (!tokens.is_text()).then(|| quote!(#[logos(utf8 = false)]));
    quote! {
        #[derive(::logos::Logos, Clone, Copy)]
        #bytes
        #[allow(non_camel_case_types)]
        enum #name { #(#variants),* }
    }
}

/// The pattern of a token with its flags inside it, since logos does not heed them everywhere.
fn regex(tokens: Tokens<'_>, token: &Token) -> String {
    match &token.pattern {
        // Fragments are written out, and logos takes `(?&` for a subpattern even in a class.
        Pattern::Regex(regex) if !regex.contains("(?&") => {
            let case = if token.ignore_case { "(?i)" } else { "" };
            format!("{case}{}{regex}", if tokens.is_text() { "" } else { "(?-u)" })
        }
        _ => pattern::read(tokens.grammar, token).map(|hir| hir.to_string()).unwrap_or_default(),
    }
}

fn scan_method(
    tokens: Tokens<'_>,
    mode: ModeId,
    ids: &[TokenId],
    overrunning: ByteSet,
) -> TokenStream {
    let (scan, hooks) = (scan_name(mode), tables::call_hooks(tokens, ids.iter().copied()));
    let [number, limit] = [mode.index(), MAX_DEBUG_LENGTH].map(Literal::usize_unsuffixed);
    let (name, by_tables) = (enum_name(mode), quote!(self.by_tables(start, #number, &|_| true)));
    let overrunning = (!overrunning.is_empty()).then(|| overrunning.pattern()).into_iter();
    quote! {
        #[inline]
        fn #scan(&mut self, start: usize) -> (Token, usize) {
            #(if let #overrunning = self.cursor.first() { return #by_tables; })*
            if cfg!(any(debug_assertions, target_family = "wasm")) {
                let (token, end) = #by_tables;
                if token == Token::INVALID || end - start > #limit {
                    return (token, end);
                }
            }
            let mut lexer = ::logos::Lexer::<#name>::new(&self.cursor.input[start..]);
            let (token, end) = match lexer.next() {
                Some(Ok(kind)) => (Token(kind as u16), start + lexer.span().end),
                Some(Err(())) => (Token::INVALID, start),
                None => (Token::END, start),
            };
            #hooks
            (token, end)
        }
    }
}
