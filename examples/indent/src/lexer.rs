//! Splits a program into tokens with logos, and turns its indentation into tokens too.

use std::iter;
use std::ops::Range;

use logos::Logos;

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(error(&'static str, callback = |_| "no token starts like this"))]
#[logos(skip r"[ \r]+", skip(r"#[^\n]*", allow_greedy = true))]
pub(crate) enum Token<'a> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("print")]
    Print,
    #[regex("[-+*/%<=():]|==")]
    Symbol(&'a str),
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| "this number is too large"))]
    Number(i64),
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

/// What a parser with `extern` tokens takes from its lexer.
type Spanned<'a> = (Result<Token<'a>, &'static str>, Range<usize>);

/// The tokens of `source`. Each line that has any ends in `Newline`, and each block stands between
/// `Indent` and `Dedent`.
pub(crate) fn tokens(source: &str) -> Vec<Spanned<'_>> {
    let end = source.len()..source.len();
    let mut tokens = Vec::new();
    let mut depths = Vec::new();
    // Where the line starts, until its first token is read.
    let mut line_start = Some(0);
    for (token, span) in Token::lexer(source).spanned().chain([(Ok(Token::Newline), end.clone())]) {
        let ends_line = token == Ok(Token::Newline);
        match line_start {
            Some(_) if ends_line => {}
            Some(start) => {
                indent(start..span.start, &mut depths, &mut tokens);
                tokens.push((token, span.clone()));
            }
            None => tokens.push((token, span.clone())),
        }
        line_start = ends_line.then_some(span.end);
    }
    tokens.extend(iter::repeat_n((Ok(Token::Dedent), end), depths.len()));
    tokens
}

/// Opens or closes blocks for a line with this margin. `depths` has the margins of the open ones.
fn indent(margin: Range<usize>, depths: &mut Vec<usize>, tokens: &mut Vec<Spanned<'_>>) {
    let innermost = |depths: &[usize]| depths.last().copied().unwrap_or(0);
    if margin.len() > innermost(depths) {
        depths.push(margin.len());
        return tokens.push((Ok(Token::Indent), margin));
    }
    while depths.pop_if(|depth| *depth > margin.len()).is_some() {
        tokens.push((Ok(Token::Dedent), margin.end..margin.end));
    }
    if margin.len() != innermost(depths) {
        tokens.push((Err("this line is not in line with any block"), margin));
    }
}
