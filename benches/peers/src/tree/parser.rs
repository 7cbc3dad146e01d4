//! JSON by lelwel, with the same nodes as ll1's tree.

#![allow(clippy::all, dead_code)]

use logos::Logos;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

pub fn lelwel_json(input: &str) -> Option<Cst<'_>> {
    let mut errors = Vec::new();
    let tree = Parser::new(input, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(utf8 = false)]
#[rustfmt::skip]
pub enum Token {
    #[token("null")] Null, #[token("true")] True, #[token("false")] False,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(",")] Comma,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token(":")] Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(br#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String,
    #[regex(r"[ \t\r\n]+")] Space,
    EOF,
    Error,
}

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Span;
    type Context = ();

    fn create_tokens(
        (): &mut (),
        input: &'a str,
        errors: &mut Vec<Span>,
    ) -> (Vec<Token>, Vec<Span>) {
        let tokens = Token::lexer(input.as_bytes()).spanned().map(|(token, span)| {
            let token = token.unwrap_or_else(|()| {
                errors.push(span.clone());
                Token::Error
            });
            (token, span)
        });
        tokens.unzip()
    }

    fn create_diagnostic(&self, span: Span, _: String) -> Span {
        span
    }
}
