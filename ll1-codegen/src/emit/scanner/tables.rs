//! Writes the tables of the automaton, and binds the user's hooks to names.

use ll1_core::grammar::TokenId;
use ll1_core::ids::Id;
use ll1_core::runtime::lexicon::Test;
use ll1_core::runtime::nested::Nest;
use ll1_core::runtime::token::Token;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Tokens;
use super::groups::Group;
use crate::emit::Code;
use crate::emit::program::numbers;

/// `SCANNER` and `table_scanner`.
pub(super) fn code(tokens: Tokens<'_>) -> Code {
    let (kind, hook_type) = match tokens.is_text() {
        true => (quote!(Text), quote!(TextHook)),
        false => (quote!(Bytes), quote!(ByteHook)),
    };
    let scanner = match tokens.is_text() && !tokens.module.hooks.is_empty() {
        true => quote!(of_text(&SCANNER, input)),
        false => quote!(new(&SCANNER, input.as_ref())),
    };
    let mut top = TokenStream::new();
    let mut hooks = Vec::new();
    for (&id, path) in tokens.module.hooks.iter() {
        let (token, name) = (tokens.names.token(id), hook_name(tokens, id));
        top.extend(quote!(const #name: ll1_parser::lexicon::#hook_type = #path;));
        hooks.push(quote!((#token, lexicon::Hook::#kind(super::#name))));
    }
    let (fields, input) = (fields(tokens), tokens.input_type());
    let optional = optional_fields(tokens);
    let inner = quote! {
        /// The scanner's automaton as data, for errors and other rare paths. A character has a class,
        /// and `edges` gives the next state for each state and class. See `lexicon::Tables`.
        static SCANNER: lexicon::Tables<'static> = lexicon::Tables { #fields #optional hooks: &[#(#hooks),*] };

        fn table_scanner(input: &#input) -> scan::TableScanner<'_> {
            scan::TableScanner::#scanner
        }
    };
    Code { top, inner }
}

fn fields(tokens: Tokens<'_>) -> TokenStream {
    let tables = tokens.automaton.tables();
    let name = |token: Token| tokens.names.token(TokenId::new(token.0.into()));
    let [classes, edges, starts, accepts, winners, begun] =
        [tables.classes, tables.edges, tables.starts, tables.accepts, tables.winners, tables.begun]
            .map(numbers);
    let (flags, width) = (numbers(tables.flags), Literal::usize_unsuffixed(tables.width));
    let (ranges, keeps_mark) = (numbers(tables.ranges), tables.keeps_mark);
    let [range_classes, buckets] =
        [tables.range_classes, tables.keyword_table.buckets].map(numbers);
    let keywords = tables.keyword_table.all.iter().map(|keyword| {
        let (text, ignore_case) = (&*keyword.text, keyword.ignore_case);
        let (host, token) = (name(keyword.host), name(keyword.token));
        quote!(keywords::Keyword::new(#text, #ignore_case, #host, #token))
    });
    let changes = tables.changes.iter().map(|&(token, mode)| {
        let (token, mode) = (name(token), mode.map(Literal::u16_unsuffixed));
        mode.map_or_else(|| quote!((#token, None)), |mode| quote!((#token, Some(#mode))))
    });
    quote! {
        classes: #classes,
        ranges: #ranges,
        range_classes: #range_classes,
        width: #width,
        edges: #edges,
        starts: #starts,
        accepts: #accepts,
        winners: #winners,
        begun: #begun,
        flags: #flags,
        keyword_table: keywords::Keywords { all: &[#(#keywords),*], buckets: #buckets },
        changes: &[#(#changes),*],
        keeps_mark: #keeps_mark,
    }
}

/// The fields that the runtime has only for a grammar that needs them.
fn optional_fields(tokens: Tokens<'_>) -> TokenStream {
    let (tables, mut fields) = (tokens.automaton.tables(), TokenStream::new());
    let name = |token: Token| tokens.names.token(TokenId::new(token.0.into()));
    let number = Literal::u16_unsuffixed;
    if tokens.has_aliases() {
        let seen_as = numbers(tables.seen_as);
        fields.extend(quote!(seen_as: #seen_as,));
    }
    if !tables.nests.is_empty() {
        let nests = tables.nests.iter().map(|Nest { token, closer, ignore_case }| {
            let (token, closer) = (name(*token), &**closer);
            quote!(nested::Nest { token: #token, closer: Cow::Borrowed(#closer), ignore_case: #ignore_case })
        });
        fields.extend(quote!(nests: &[#(#nests),*],));
    }
    if !tables.tests.is_empty() {
        let tests = tables.tests.iter().map(|&Test { is_behind, is_late, pattern, next }| {
            let (pattern, next) = (number(pattern), next.map(number));
            quote!(lexicon::Test { is_behind: #is_behind, is_late: #is_late, pattern: #pattern, next: [#(#next),*] })
        });
        let (state_tests, found) = (numbers(tables.state_tests), number(tables.found));
        fields.extend(quote!(state_tests: #state_tests, tests: &[#(#tests),*], found: #found,));
    }
    fields
}

fn hook_name(tokens: Tokens<'_>, token: TokenId) -> Ident {
    format_ident!("LL1_HOOK_{}", tokens.names.token_name(token))
}

/// The statement that turns `token` into a keyword, if `group` has any and the text is one.
pub(super) fn find_keyword(tokens: Tokens<'_>, group: &Group) -> Option<TokenStream> {
    let keywords = group.tokens.difference(&group.matched);
    let contextual: Vec<_> =
        keywords.iter().filter(|&id| tokens.grammar.tokens[id].contextual).collect();
    let allowed = (!contextual.is_empty()).then(|| {
        let contextual = tokens.pattern(contextual);
        quote!(.filter(|&keyword| !matches!(keyword, #contextual) || takes(keyword)))
    });
    (!keywords.is_empty()).then(|| {
        quote!(let token = SCANNER.keyword_table.find(token, bytes, start, end) #allowed .unwrap_or(token);)
    })
}

/// For those of `among` that have a hook or a closer, the statement that extends `token` and `end`.
pub(super) fn call_hooks(tokens: Tokens<'_>, among: impl Iterator<Item = TokenId>) -> TokenStream {
    let extend = if tokens.is_text() { quote!(extend_text) } else { quote!(extend_bytes) };
    let nests = tokens.automaton.tables().nests;
    let calls = among.filter(|&id| tokens.grammar.tokens[id].is_extended()).map(|id| {
        let (token, hook) = (tokens.names.token(id), hook_name(tokens, id));
        let opener = quote!(Lexeme { token, start, end });
        let whole = match nests
            .iter()
            .position(|nest| nest.token == id.into())
            .map(Literal::usize_unsuffixed)
        {
            Some(nest) => quote!(SCANNER.nests[#nest].extend(#opener, self.cursor.bytes())),
            None => quote!(scan::#extend(#opener, self.cursor.input, super::#hook)),
        };
        quote! {
            if token == #token {
                let whole = #whole;
                return (whole.token, whole.end);
            }
        }
    });
    calls.collect()
}
