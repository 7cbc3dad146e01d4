//! Token declarations, the context, the user's own lexer and the options of a whole grammar.

use std::num::ParseIntError;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fault {
    Number(ParseIntError),
    Unknown(String),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

on_both_back_ends! {
    mod context {
        #![error(Fault)]
        #![ignore_case]
        #![strict]
        #![forbid(unsafe_code)]
        #![max_stack(20_000)]
        #![max_depth(50)]
        use crate::options::Fault;
        context<'a>(known: &'a [String], log: &mut Vec<&'input str>);

        skip " ";
        token N = r"[0-9]+";
        token W = r"[a-z]+";

        pub names -> Vec<&'a str> = "Use" name ++ "and";
        name -> &'a str = word:W {?
            log.push(word);
            let found = known.iter().find(|name| *name == word);
            found.map(String::as_str).ok_or_else(|| Fault::Unknown(word.to_owned()))
        };
        pub number -> u8 = "(" number ")" | "AND" { 0 } | log:N {?
            if log == "007" {
                return Ok(b'}');
            }
            Ok(log.parse::<u8>()? + u8::from(log.contains('}')))
        };
    }

    #[test]
    fn actions_share_the_context_and_values_borrow_from_it() {
        let known = ["a".to_owned(), "b".to_owned()];
        let names = {
            let (input, mut log) = ("USE b aNd a".to_owned(), Vec::new());
            let names = g::parse_names(&input, &known, &mut log);
            assert_eq!(log, ["b", "a"]);
            names
        };
        assert_eq!(names, Ok(vec!["b", "a"]));
    }

    #[test]
    fn an_action_may_hold_a_brace_return_and_the_question_mark() {
        let parse = |input| g::parse_number(input, &[], &mut Vec::new());
        assert_eq!(parse("(007)"), Ok(b'}'));
        assert_eq!(parse("12"), Ok(12));
        let fault = crate::options::Fault::Number("300".parse::<u8>().unwrap_err());
        assert_eq!(parse("300").unwrap_err().into_custom(), Some(fault));
    }

    #[test]
    fn the_limits_on_nesting_can_be_set() {
        let nested = |depth| format!("{}and{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(g::parse_number(&nested(3), &[], &mut Vec::new()), Ok(0));
        let error = g::parse_number(&nested(2000), &[], &mut Vec::new()).unwrap_err();
        assert_eq!(error.kind(), g::ErrorKind::TooDeep);
    }
}

fn to_same_fence(opener: &[u8], rest: &[u8]) -> Option<usize> {
    rest.windows(opener.len()).position(|window| window == opener).map(|at| at + opener.len())
}

on_both_back_ends! {
    mod scanning {
        #![input(bytes)]
        skip r" +";
        skip FENCE = r"~+" with crate::options::to_same_fence;
        token W = r"[a-z]+";
        #[contextual] token "async";
        #[ignore_case] token END = "end";
        token "goto";
        #[push(quoted)] token OPEN = "\"";
        #[pop] token "}";
        mode quoted {
            token TEXT = r#"[^"$]+"#;
            #[push(main)] token "${";
            #[pop] token CLOSE = "\"";
        }

        pub call -> (bool, &[u8]) = mark:"async"? ":" name:W "END" { (mark.is_some(), name) };
        pub string -> Vec<u8> = OPEN parts:part* CLOSE { parts.concat() };
        part -> Vec<u8> = text:TEXT { text.to_vec() } | "${" string "}";
    }

    #[test]
    fn a_literal_takes_the_attributes_of_its_declaration() {
        assert_eq!(g::parse_call(b"async : async eNd"), Ok((true, &b"async"[..])));
        assert_eq!(g::parse_call(b": goto end").unwrap_err().span(), 2..6);
    }

    #[test]
    fn modes_nest_and_hooks_extend_skips() {
        assert_eq!(g::parse_string(b"\"a ${ ~~ ~ ~~ \"\xFF\" } b\"").unwrap(), b"a \xFF b");
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    Comma,
    Number(i64),
    Range { from: u8, to: u8 },
    Word(&'a str),
    Quoted(&'a str),
}

on_both_back_ends! {
    mod external {
        use crate::options::Token;
        extern Token<'input> {
            "," = Token::Comma,
            "all" = Token::Word("all"),
            #[label = "a number"]
            NUMBER -> i64 = Token::Number(value),
            RANGE -> (u8, u8) = Token::Range { from, to: last },
            WORD -> &str = Token::Word(text) | Token::Quoted(text)
        }
        pub row -> (i64, (u8, u8), Vec<&str>) = "all" NUMBER RANGE WORD ** ",";
    }

    use crate::options::Token::{self, *};

    fn lex(tokens: Vec<Token<'_>>) -> impl Iterator<Item = (Result<Token<'_>, ()>, std::ops::Range<usize>)> {
        tokens.into_iter().enumerate().map(|(at, token)| (Ok(token), at..at + 1))
    }

    #[test]
    fn a_pattern_tells_the_token_and_binds_its_value() {
        let tokens = vec![Word("all"), Number(7), Range { from: 1, to: 2 }, Word("a"), Comma, Quoted("b")];
        assert_eq!(g::parse_row(lex(tokens)), Ok((7, (1, 2), vec!["a", "b"])));
        let error = g::parse_row(lex(vec![Word("all"), Comma])).unwrap_err();
        assert_eq!((error.span(), error.expected()), (1..2, &["a number"][..]));
    }
}
