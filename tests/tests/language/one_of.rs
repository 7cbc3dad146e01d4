//! Soft keywords, `.` and `-` in compiled parsers.

use ll1_core::interpreter::Interpreter;

/// The rules of `soft`, for the interpreter, with no set in them.
const WRITTEN_OUT: &str = r#"
    skip " "; token NAME = r"[a-z]+";
    other = NAME | "let" | "ka" | "kb" | "kc" | "kd" | "ke" | "kf" | "kg" | "kh";
    name = other | "on";
    any = name | "if" | "=" | ";" | "(";
    pub statement = "let" name "=" name | name "=" other ++ "on" | "(" any* ")" | "if" name? ";";
"#;

const WORDS: [&str; 11] = ["x", "let", "on", "ka", "if", "=", ";", "(", ")", "?", ""];

/// Holds `parse` to the interpreter on every input of up to four words.
fn check(parse: impl Fn(&str) -> Result<(), (usize, usize)>) {
    let grammar = ll1_codegen::cli::read(WRITTEN_OUT).unwrap().0;
    let oracle = Interpreter::new(&grammar).unwrap();
    let mut inputs = vec![String::new()];
    while let Some(start) = inputs.pop() {
        for input in WORDS.map(|word| format!("{start} {word}")) {
            let outcome = oracle.parse(&input).map(drop);
            let outcome = outcome.map_err(|all| (all[0].span().start, all[0].expected().len()));
            assert_eq!(parse(&input), outcome, "{input:?}");
            let goes_on = outcome.is_ok() || outcome.is_err_and(|it| it.0 == input.len());
            let is_short = input.matches(' ').count() < 3 + usize::from(!input.contains('('));
            inputs.extend((goes_on && is_short && !input.ends_with(' ')).then_some(input));
        }
    }
}

on_both_back_ends! {
    mod soft {
        #![tree]
        skip " ";
        #[soft_keywords] token NAME = r"[a-z]+";
        #[reserved] token "if";
        token "ka"; token "kb"; token "kc"; token "kd"; token "ke"; token "kf"; token "kg"; token "kh";

        pub statement -> String =
            | "let" name:NAME "=" value:NAME { format!("let {name} be {value}") }
            | name:NAME "=" all:(NAME - "on") ++ "on" { format!("set {name} to {all:?}") }
            | "(" inside:(. - ")")* ")" { inside.concat() }
            | "if" name:NAME? ";" { format!("{name:?}") }
            | ! ";" { "skipped".to_owned() };
    }

    #[test]
    fn a_keyword_is_a_name_wherever_a_name_can_stand() {
        assert_eq!(g::parse_statement("let let = on").unwrap(), "let let be on");
        assert_eq!(g::parse_statement("let = ka on x").unwrap(), r#"set let to ["ka", "x"]"#);
        assert_eq!(g::parse_statement("( if x ; ( on )").unwrap(), "ifx;(on");
        assert_eq!(g::recover_statement("if on on ;").0.unwrap(), "skipped");
    }

    #[test]
    fn it_takes_what_its_tokens_written_out_take() {
        crate::one_of::check(|input| {
            let outcome = g::parse_statement(input).map(drop);
            let tree = g::tree_statement(input);
            assert_eq!(tree.errors().is_empty(), outcome.is_ok(), "{input:?}");
            outcome.map_err(|error| (error.span().start, error.expected().len()))
        });
    }

    #[test]
    fn a_message_lists_no_soft_keyword() {
        let message = |input| g::parse_statement(input).unwrap_err().message().to_owned();
        assert_eq!(message("if ="), "expected NAME or `;`, found `=`");
        assert_eq!(message("x = on"), "expected NAME, found `on`, which is a keyword");
        assert_eq!(message("let x = if"), "expected NAME, found `if`, which is a keyword");
        assert_eq!(message("( x"), "expected another token, found end of input");
    }

    #[test]
    fn a_view_finds_a_keyword_that_is_a_name() {
        let tree = g::tree_statement("let = ka on x");
        let statement = g::view::Statement::cast(tree.root()).unwrap();
        assert_eq!(statement.name().unwrap().kind(), g::tree::Kind::Let);
        assert_eq!(Vec::from_iter(statement.all().map(|it| it.text())), ["ka", "x"]);
    }
}

on_both_back_ends! {
    mod stored {
        #![lexer(logos)]
        skip " ";
        #[soft_keywords] token NAME = r"[a-z]+";
        pub pair -> (&str, &str) = "on" NAME . | (NAME - "on") "=" .;
    }

    #[test]
    fn a_parser_that_stores_its_token_reads_sets_too() {
        assert_eq!(g::parse_pair("on on ="), Ok(("on", "=")));
        assert_eq!(g::parse_pair("x = on"), Ok(("x", "on")));
        assert_eq!(g::parse_pair("x =").unwrap_err().expected(), ["NAME", "`=`", "`on`"]);
    }
}

on_both_back_ends! {
    mod external {
        extern u8 { "0" = 0, "1" = 1, N -> u8 = n }
        pub count -> usize = all:(. - "0")* "0" "1" { all.len() };
    }

    #[test]
    fn any_token_of_another_lexer_has_no_value() {
        let tokens = [7, 1, 9, 0, 1].map(|token| (Ok::<u8, ()>(token), 0..0));
        assert_eq!(g::parse_count(tokens), Ok(3));
    }
}

on_both_back_ends! {
    mod contextual {
        #![lookahead]
        skip " ";
        #[soft_keywords] token NAME = r"[a-z]+";
        #[contextual] #[allow(lost_sentences)] token ">>";
        pub item -> usize =
            | "of" all:ty* ";" { all.len() }
            | all:ty* "!" rest:(. - "!")* { 10 * all.len() + rest.len() };
        ty = NAME ("<" ty ">")?;
    }

    #[test]
    fn sets_go_with_contextual_tokens_and_with_a_search() {
        assert_eq!(g::parse_item("of a<of<b>> of ;"), Ok(2));
        assert_eq!(g::parse_item("of a<of<b>> of ! >> of"), Ok(32));
    }
}
