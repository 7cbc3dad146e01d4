//! Strings that hold expressions that hold strings, and comments that nest.
//!
//! Inside a string, spaces and `/*` are text, so a string is scanned in a mode of its own. `${`
//! goes back to the main mode until its `}`.

use std::collections::HashMap;

/// The values of the names in a file.
pub type Variables = HashMap<String, String>;

ll1_macro::ll1_grammar! {
    /// Lines of text, each written as an expression.
    pub mod template {
        use crate::{Variables, call, comment_end};

        context(variables: &Variables);

        skip r"\s+";
        skip COMMENT = "/*" with comment_end;

        #[label = "a name"]
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";

        #[push(string)]
        #[label = "a string"]
        token OPEN_QUOTE = "\"";

        #[pop]
        #[label = "`}`"]
        token CLOSE_HOLE = "}";

        mode string {
            #[label = "text"]
            token TEXT = r#"[^"\\$]+|\$"#;

            #[label = "an escape"]
            token ESCAPE = r#"\\["\\$n]"#;

            #[push(main)]
            #[label = "`${`"]
            token OPEN_HOLE = "${";

            #[pop]
            #[label = "`\"`"]
            token CLOSE_QUOTE = "\"";
        }

        /// Evaluates expressions that each end in `;`.
        pub lines -> Vec<String> = (expr ";")*;

        expr -> String =
            | a:expr "+" b:term { a + &b }
            | term;

        term -> String =
            | OPEN_QUOTE parts:part* CLOSE_QUOTE { parts.concat() }
            | name:NAME {? variables.get(name).cloned().ok_or_else(|| format!("`{name}` is not set")) }
            | name:NAME "(" argument:expr ")" {? call(name, &argument) };

        part -> String =
            | text:TEXT { text.to_owned() }
            | escape:ESCAPE { escape[1..].replace('n', "\n") }
            | OPEN_HOLE value:expr CLOSE_HOLE { value };
    }
}

/// The hook of comments: how much of `rest` belongs to the one that has just opened, if it closes.
fn comment_end(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn call(function: &str, argument: &str) -> Result<String, String> {
    match function {
        "upper" => Ok(argument.to_uppercase()),
        "length" => Ok(argument.chars().count().to_string()),
        _ => Err(format!("there is no function `{function}`; there are `upper` and `length`")),
    }
}
