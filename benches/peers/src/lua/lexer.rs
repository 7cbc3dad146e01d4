//! Lua's tokens by logos, for lalrpop. The patterns are those of ll1's grammar.

use bench_model::lexical;
use logos::{Lexer, Logos, Skip};

#[derive(Clone, Copy, Debug, Logos)]
#[logos(utf8 = false, skip r"[ \t\r\n\v\f]+")]
#[logos(skip(r"--\[=*\[", |lexer| long_bracket(lexer).map(|()| Skip)))]
#[logos(skip(br"--(\[=*)?|--([^\[\r\n]|\[=*[^=\[\r\n])[^\r\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token {
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] SlashSlash,
    #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash, #[token("&")] Ampersand,
    #[token("~")] Tilde, #[token("|")] Bar, #[token("<<")] Shl, #[token(">>")] Shr,
    #[token("==")] Eq, #[token("~=")] Ne, #[token("<=")] Le, #[token(">=")] Ge, #[token("<")] Lt,
    #[token(">")] Gt, #[token("=")] Assign, #[token("(")] OpenParen, #[token(")")] CloseParen,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("::")] ColonColon, #[token(";")] Semicolon,
    #[token(":")] Colon, #[token(",")] Comma, #[token(".")] Dot, #[token("..")] DotDot,
    #[token("...")] Dots,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"(\.?[0-9]([0-9a-fA-F.]|[eE][+-])*|0[xX]([0-9a-fA-F.]|[pP][+-]?)*)[A-Za-z_]?")]
    Numeral,
    #[regex(br#""([^"\\\r\n]|\\((?s:.)|\r\n|\n\r|z[ \t\r\n\v\f]+))*""#)]
    #[regex(br#"'([^'\\\r\n]|\\((?s:.)|\r\n|\n\r|z[ \t\r\n\v\f]+))*'"#)]
    #[regex(r"\[=*\[", long_bracket)]
    String,
}

fn long_bracket(lexer: &mut Lexer<'_, Token>) -> Result<(), ()> {
    lexer.bump(lexical::long_bracket(lexer.slice(), lexer.remainder()).ok_or(())?);
    Ok(())
}
