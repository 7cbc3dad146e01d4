//! A small C, in which `a * b;` declares `b` if `a` names a type there, and is a product if not.
//!
//! The actions keep the scopes, and the token `TYPE_NAME` asks them about each name.

use std::collections::HashMap;

/// What a statement turned out to be.
#[derive(Debug, PartialEq, Eq)]
pub enum Statement<'a> {
    /// `typedef`, with the names of the new types.
    Types(Vec<&'a str>),
    /// A declaration, with the names of the new variables.
    Variables(Vec<&'a str>),
    /// An expression, with brackets around each operation.
    Expression(String),
    /// A block or an `if`, with the statements in it. Of a `for`, only the body is kept.
    Compound(Vec<Statement<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Meaning {
    Type,
    Variable,
}

/// What the names mean at the place that the parser has reached.
#[derive(Debug, Default)]
pub struct Scopes {
    /// The meanings of each name, of which the last hides the others.
    meanings: HashMap<String, Vec<Meaning>>,
    /// The names that each open scope has declared. Those of the file are never forgotten.
    open: Vec<Vec<String>>,
}

impl Scopes {
    fn is_type(&self, name: &str) -> bool {
        self.meanings.get(name).and_then(|all| all.last()) == Some(&Meaning::Type)
    }

    fn declare<'a>(&mut self, name: &'a str, meaning: Meaning) -> &'a str {
        self.meanings.entry(name.to_owned()).or_default().push(meaning);
        if let Some(scope) = self.open.last_mut() {
            scope.push(name.to_owned());
        }
        name
    }

    fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    fn leave(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }
}

ll1_macro::ll1_grammar! {
    /// Declarations and statements, as they may stand in the body of a function.
    pub mod c {
        use crate::{Meaning, Scopes, Statement};

        context(scopes: &mut Scopes);

        skip r"\s+|//[^\n]*|/\*(?s:.)*?\*/";

        #[label = "a number"]
        token NUMBER = r"[0-9]+\b";
        #[label = "a name"]
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
        #[label = "the name of a type"]
        token TYPE_NAME = NAME if { scopes.is_type(text) };

        pub items -> Vec<Statement<'input>> = (declaration | statement)*;

        declaration -> Statement<'input> =
            | "typedef" ty names:new_type ++ "," ";" { Statement::Types(names) }
            | ty names:variable ++ "," ";" { Statement::Variables(names) };

        ty = "char" | "int" | TYPE_NAME;

        // A name has its new meaning from the end of its declarator on, and so in its initialiser.
        new_type -> &'input str = name:declarator { scopes.declare(name, Meaning::Type) };
        new_variable -> &'input str = name:declarator { scopes.declare(name, Meaning::Variable) };
        variable -> &'input str = name:new_variable ("=" expr)? { name };

        // An inner scope may give the name of a type another meaning.
        declarator -> &'input str = "*"* name:(NAME | TYPE_NAME) { name };

        #[greedy("else")]
        statement -> Statement<'input> =
            | value:expr ";" { Statement::Expression(value) }
            | open_block body:items "}" { scopes.leave(); Statement::Compound(body) }
            | "if" "(" expr ")" then:statement otherwise:("else" statement)? {
                Statement::Compound([then].into_iter().chain(otherwise).collect())
            }
            // If the body ends in an `if`, only the next token shows that this scope is over. That
            // token may be a name whose meaning changes with that, and it is still read rightly.
            | open_for declaration expr? ";" expr? ")" body:statement { scopes.leave(); body };

        open_block -> () = "{" { scopes.enter() };
        open_for -> () = "for" "(" { scopes.enter() };

        #[label = "an expression"]
        #[right("=")]
        #[left("<")]
        #[left("+", "-")]
        #[left("*", "/")]
        expr -> String =
            | a:expr sign:("=" | "<" | "+" | "-" | "*" | "/") b:expr { format!("({a} {sign} {b})") }
            | unary;

        unary -> String =
            | sign:("*" | "&" | "-") operand:unary { format!("({sign}{operand})") }
            | "(" ty "*"* ")" operand:unary { format!("(cast {operand})") }
            | "(" expr ")"
            | text:(NAME | NUMBER) { text.to_owned() };
    }
}
