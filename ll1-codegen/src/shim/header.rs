//! Parses what stands round a grammar in the macro: `pub mod name { .. }` or `mod name = "file";`.

use std::iter::Peekable;

use proc_macro2::token_stream::IntoIter;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::message;
use crate::read::rust::Literal;

pub(super) struct Header {
    /// The attributes, the visibility and `mod`, which are for rustc to check.
    pub(super) prefix: TokenStream,
    pub(super) name: Ident,
    pub(super) body: Body,
}

pub(super) enum Body {
    Inline(Group),
    /// A path, and where it is written.
    File(String, Span),
}

/// Takes one module, or gives a `compile_error!`.
pub(super) fn parse(tokens: &mut Peekable<IntoIter>) -> Result<Header, TokenStream> {
    let start = tokens.peek().map_or_else(Span::call_site, TokenTree::span);
    let mut prefix = TokenStream::new();
    loop {
        let token = tokens.next().ok_or_else(|| expected("a module", start))?;
        let is_mod = matches!(&token, TokenTree::Ident(word) if word == "mod");
        prefix.extend([token]);
        if is_mod {
            break;
        }
    }
    let name = match tokens.next().map(visible) {
        Some(TokenTree::Ident(name)) => name,
        other => return Err(expected("the module's name", other.map_or(start, |it| it.span()))),
    };
    let body = match tokens.next().map(visible) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            Body::Inline(group)
        }
        Some(TokenTree::Punct(equals)) if equals.as_char() == '=' => {
            let path = tokens.next().map(visible);
            let span = path.as_ref().map_or(equals.span(), TokenTree::span);
            let path = path.and_then(string).ok_or_else(|| expected("a path in quotes", span))?;
            Body::File(path, span)
        }
        other => return Err(expected("`{` or `=`", other.map_or(name.span(), |it| it.span()))),
    };
    tokens.next_if(|token| matches!(token, TokenTree::Punct(end) if end.as_char() == ';'));
    Ok(Header { prefix, name, body })
}

fn string(token: TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    Literal::new(&literal).string()
}

/// The token inside the invisible group that `macro_rules!` puts round an argument.
fn visible(mut token: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let [only] = &group.stream().into_iter().collect::<Vec<_>>()[..]
    {
        token = only.clone();
    }
    token
}

fn expected(what: &str, span: Span) -> TokenStream {
    let help = "write `pub mod name { grammar }` or `pub mod name = \"path/to/grammar.ll1\";`";
    message::error(&format!("expected {what}\nhelp: {help}"), span, span)
}
