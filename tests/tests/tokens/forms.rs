//! Fragments, nesting, `more`, `#[as]`, `#[mode]` and look-around. Both back ends, their trees, their
//! recovery, logos and the interpreter read any input alike.

use ll1_core::interpreter::{Interpreter, Node};
use ll1_core::sample::Sampler;
use ll1_tests::Rng;

/// A text of each leaf, or the first error.
type Reading = Result<Vec<String>, String>;

fn leaves(node: Node<'_>, input: &str) -> Vec<String> {
    match node.is_token() {
        true => vec![input[node.span()].to_owned()],
        false => node.children().flat_map(|child| leaves(child, input)).collect(),
    }
}

/// Declares the grammar for both back ends, and `read`, which holds all ways to one another.
macro_rules! all_ways {
    ([$($lexer:tt)*] $($grammar:tt)*) => {
        ll1_macro::ll1_grammar! { mod descent { #![tree] $($grammar)* } }
        ll1_macro::ll1_grammar! { mod table { #![backend(table)] $($lexer)* $($grammar)* } }

        fn read(input: &str) -> super::Reading {
            let owned = |texts: Vec<&str>| texts.into_iter().map(str::to_owned).collect();
            let first = descent::parse_all(input).map(owned).map_err(|it| it.to_string());
            assert_eq!(table::parse_all(input).map(owned).map_err(|it| it.to_string()), first, "{input:?}");
            let (value, errors) = descent::recover_all(input);
            let recovered = errors.first().map_or_else(|| Ok(owned(value.unwrap())), |it| Err(it.to_string()));
            assert_eq!(recovered, first, "{input:?}");
            let tree = descent::tree_all(input);
            let tokens = tree.leaves().filter(|it| !it.is_skip()).map(|it| it.text().to_owned());
            let grown = tree.errors().first().map_or(Ok(tokens.collect()), |it| Err(it.to_string()));
            assert_eq!(grown, first, "{input:?}");
            first
        }

        /// Holds the interpreter to `read`, on samples and on mixtures of these pieces.
        fn compare(pieces: &str) {
            super::compare(stringify!($($grammar)*), pieces, read);
        }
    };
}

fn compare(grammar: &str, pieces: &str, read: fn(&str) -> Reading) {
    let (grammar, _) = ll1_codegen::cli::read(grammar).unwrap();
    let (interpreter, pieces) =
        (Interpreter::new(&grammar).unwrap(), Vec::from_iter(pieces.split('|')));
    let (mut rng, mut valid) = (Rng::new(15), 0);
    for _ in 0..600 {
        let input: String = (0..rng.below(7)).map(|_| *rng.pick(&pieces)).collect();
        let found = interpreter.parse(&input).map(|tree| leaves(tree.root(), &input));
        assert_eq!(found.map_err(|errors| errors[0].to_string()), read(&input), "{input:?}");
        valid += usize::from(read(&input).is_ok());
    }
    assert!((100..550).contains(&valid), "{valid}");
    let mut sampler = Sampler::new(&grammar, 1).unwrap();
    for _ in 0..20 {
        let sentence = String::from_utf8(sampler.sentence().unwrap()).unwrap();
        assert!(read(&sentence).is_ok(), "{sentence:?}");
    }
    assert!(sampler.is_covered() && sampler.warnings().is_empty());
}

mod modes {
    all_ways! {
        [#![lexer(logos)]]
        fragment LETTER = r"[a-zé]";
        skip " ";
        skip "/*" nested "*/";
        token NAME = r"(?&LETTER)+";
        #[push(string)] more "'";
        #[mode(key)] skip "$";
        token KEY;
        mode string {
            more r"[^'\\\n]+|\\'";
            #[pop] token STRING = "'";
        }
        mode key {
            #[as(KEY)] #[mode(main)] token r"[0-9]+";
            #[as(NAME)] #[mode(main)] #[push(string)] token r"(?&LETTER)";
        }
        pub all -> Vec<&'input str> = one*;
        one -> &'input str = NAME | STRING | KEY | ! { "" };
    }

    #[test]
    fn pieces_are_joined_and_tokens_renamed() {
        assert_eq!(
            read(r"a /* /* ' */ */ 'b\' c' $12 $xy z'").unwrap(),
            ["a", r"'b\' c'", "12", "x", "y z'"]
        );
        compare("a|é| | |'|'|'a'|\\|$|$1|/*|*/|/**/|\n");
    }

    #[test]
    fn a_token_that_is_begun_and_not_finished_is_named() {
        assert_eq!(read("a 'b").unwrap_err(), "1:3: unterminated string");
        assert_eq!(read("a 'b\nc").unwrap_err(), "1:3: unterminated string");
        assert_eq!(read(r"a 'b\q' c").unwrap_err(), "1:3: malformed string");
        assert_eq!(read("a /* /* */").unwrap_err(), "1:3: unterminated comment");
        assert!(descent::parse_all("a '").unwrap_err().is_incomplete());
        assert_eq!(descent::tree_all(r"'b\q' c 'd' 'e").errors().len(), 2);
    }
}

mod fused {
    all_ways! {
        []
        skip r"\s+";
        skip r"(?m:^)\*[^\n]*(?:\n|\z)";
        token CALL = r"[a-z]+(?=\s*\()";
        token NAME = r"[a-z]+";
        token INTEGER = r"[0-9]+\b";
        #[as(INTEGER)] token "nil";
        token FLOAT = r"[0-9]+\.(?![.a-z])";
        token CODE = "{" nested "}";
        pub all -> Vec<&'input str> = parts:one* { parts.concat() };
        one -> Vec<&'input str> =
            | name:CALL open:"(" { vec![name, open] }
            | text:(NAME | INTEGER | FLOAT | CODE | "." | ".." | "*") { vec![text] }
            | ! { Vec::new() };
    }

    #[test]
    fn the_text_around_a_token_decides_what_it_is() {
        let tokens = read("* a\n1..9 3. 7.abs (nil *{{}}\n*z").unwrap();
        assert_eq!(tokens, ["1", "..", "9", "3.", "7", ".", "abs", "(", "nil", "*", "{{}}"]);
        compare("a|nil|1|.|.| |\n|*|(|a(|{|}|é");
    }
}
