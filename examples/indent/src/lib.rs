//! A small language whose blocks are indented, as Python's are.
//!
//! No regex can track indentation, so the language has a lexer of its own, and `extern` tells the
//! grammar about its tokens. Actions run in the order of the text, so they can compile the program
//! in one pass, with no tree between.

mod lexer;
mod program;

pub use self::grammar::Error;
pub use self::program::Program;

ll1_macro::ll1_grammar! {
    mod grammar {
        use crate::lexer::Token;
        use crate::program::{Address, Op, Program};

        context(code: &mut Program);

        extern Token<'input> {
            "if" = Token::If,
            "else" = Token::Else,
            "while" = Token::While,
            "print" = Token::Print,
            "+" = Token::Symbol("+"),
            "-" = Token::Symbol("-"),
            "*" = Token::Symbol("*"),
            "/" = Token::Symbol("/"),
            "%" = Token::Symbol("%"),
            "<" = Token::Symbol("<"),
            "==" = Token::Symbol("=="),
            "=" = Token::Symbol("="),
            "(" = Token::Symbol("("),
            ")" = Token::Symbol(")"),
            ":" = Token::Symbol(":"),
            #[label = "a name"]
            NAME -> &'input str = Token::Name(name),
            #[label = "a number"]
            NUMBER -> i64 = Token::Number(value),
            #[label = "the end of the line"]
            NEWLINE = Token::Newline,
            #[label = "an indented block"]
            INDENT = Token::Indent,
            #[label = "the end of the block"]
            DEDENT = Token::Dedent,
        }

        pub program = statement*;

        block = ":" NEWLINE INDENT statement+ DEDENT;

        statement =
            | name:NAME "=" expr NEWLINE { code.store(name) }
            | "print" expr NEWLINE { code.push(Op::Print) }
            | "while" start:here exit:condition block { code.push(Op::Jump(start)); code.land(exit) }
            | skip:then { code.land(skip) }
            | exit:otherwise block { code.land(exit) };

        // Each of these gives the address of a jump whose target is yet to come.
        condition -> Address = expr { code.jump(Op::JumpIfZero) };
        then -> Address = "if" skip:condition block { skip };
        otherwise -> Address = skip:then "else" {
            let exit = code.jump(Op::Jump);
            code.land(skip);
            exit
        };

        here -> Address = { code.here() };

        #[label = "an expression"]
        #[nonassoc("<", "==")]
        #[left("+", "-")]
        #[left("*", "/", "%")]
        expr =
            | expr "<" expr { code.push(Op::Binary(|a, b| Some((a < b).into()))) }
            | expr "==" expr { code.push(Op::Binary(|a, b| Some((a == b).into()))) }
            | expr "+" expr { code.push(Op::Binary(i64::checked_add)) }
            | expr "-" expr { code.push(Op::Binary(i64::checked_sub)) }
            | expr "*" expr { code.push(Op::Binary(i64::checked_mul)) }
            | expr "/" expr { code.push(Op::Binary(i64::checked_div)) }
            | expr "%" expr { code.push(Op::Binary(i64::checked_rem)) }
            | "(" expr ")"
            | value:NUMBER { code.push(Op::Number(value)) }
            | name:NAME {? code.load(name) };
    }
}

/// Compiles a program.
pub fn compile(source: &str) -> Result<Program, Error> {
    let mut program = Program::default();
    grammar::parse_program(lexer::tokens(source), &mut program)?;
    Ok(program)
}
