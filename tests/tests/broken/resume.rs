//! `!` alternatives and the `recover_` functions.

both_back_ends! {
    blocks {
        #![max_depth(200)]
        use std::rc::Rc;
        context(alive: &Rc<()>);
        skip r"\s+";
        token N = r"[0-9]+";
        pub all -> Vec<(String, Rc<()>)> = item*;
        item -> (String, Rc<()>) = text:statement { (text, Rc::clone(alive)) };
        statement -> String =
            | n:N ";" {? n.parse::<u8>().map(|n| n.to_string()) }
            | "f" "(" args:arg ** "," ")" ";" { format!("f({})", args.join(",")) }
            | "{" items:item* "}" {
                format!("{{{}}}", items.iter().map(|it| &it.0[..]).collect::<Vec<_>>().join(" "))
            }
            | ! ";" @span { format!("!{span:?}") };
        arg -> String = n:N { n.to_owned() } | "-" arg | ! { "?".to_owned() };
    }

    /// The value and where the errors are.
    fn recovered(input: &str) -> (Option<String>, Vec<usize>) {
        let alive = std::rc::Rc::new(());
        let (items, errors) = parser::recover_all(input, &alive);
        let kept = items.as_ref().map_or(0, Vec::len);
        assert_eq!(std::rc::Rc::strong_count(&alive), 1 + kept);
        let text = items.map(|items| items.into_iter().map(|it| it.0).collect::<Vec<_>>().join(" "));
        (text, errors.iter().map(|error| error.span().start).collect())
    }

    fn check(input: &str, value: &str, errors: &[usize]) {
        assert_eq!(recovered(input), (Some(value.to_owned()), errors.to_vec()), "{input}");
    }

    #[test]
    fn both_errors_are_found() {
        check("1; @ 2; 3 4;", "1 !3..7 !8..12", &[3, 10]);
    }

    #[test]
    fn a_stray_or_early_closer_ends() {
        check("} 1; 2;", "!0..4 2", &[0]);
        check("{ 1; 2 } 3; 4;", "!0..11 4", &[7]);
        assert_eq!(recovered("{ 1 }"), (None, vec![4]));
    }

    #[test]
    fn the_innermost_rule_recovers_and_the_rest_keep_their_values() {
        check("{ 1; { 2 2; 3; } 4; }", "{1 {!7..11 3} 4}", &[9]);
        check("f(1, , -@ @, 4); 5;", "f(1,?,?,4) 5", &[5, 8]);
        check("f(1, 2; 3;", "!0..7 3", &[6]);
    }

    #[test]
    fn what_is_in_brackets_is_dropped_whole_if_they_close() {
        check("1 { 2; 3; } 4; 5;", "!0..14 5", &[2]);
        check("1 { 2; 3;", "!0..6 3", &[2]);
    }

    #[test]
    fn a_failing_action_is_recovered_from_and_swallows_nothing() {
        check("1; 256; 3; 999;", "1 !3..7 3 !11..15", &[3, 11]);
    }

    #[test]
    fn errors_are_capped_and_recovery_is_not() {
        let (value, errors) = recovered(&("1 1;".repeat(5000) + "7;"));
        assert_eq!((value.unwrap().ends_with(" 7"), errors.len()), (true, 100));
    }

    #[test]
    fn nesting_past_the_limit_ends_the_parse() {
        let (value, errors) = parser::recover_all(&"{".repeat(100_000), &Default::default());
        assert_eq!((value, errors.len(), errors[0].kind()), (None, 1, parser::ErrorKind::TooDeep));
    }

    #[test]
    fn any_input_ends_and_agrees_with_parse() {
        let parts = ["1;", "2;", "f(3);", "{", "}", "f(", ")", ",", ";", "-", "4 ", "@"];
        let (mut rng, alive) = (ll1_tests::Rng::new(9), std::rc::Rc::new(()));
        for _ in 0..3000 {
            let input: String = (0..rng.below(9)).map(|_| *rng.pick(&parts)).collect();
            let (value, errors) = parser::recover_all(&input, &alive);
            match parser::parse_all(&input, &alive) {
                Ok(parsed) => assert_eq!((value, errors), (Some(parsed), Vec::new()), "{input}"),
                Err(error) => assert_eq!(errors.first(), Some(&error), "{input}"),
            }
        }
    }
}

mod own_lexer {
    #[derive(Debug)]
    enum Word {
        Number(u8),
        Stop,
        Unnamed,
    }

    ll1_macro::ll1_grammar! {
        mod parser {
            use super::Word;
            extern Word { NUMBER -> u8 = Word::Number(value), "." = Word::Stop, }
            pub all -> Vec<Option<u8>> = item*;
            item -> Option<u8> = n:NUMBER "." { Some(n) } | ! "." { None };
        }
    }

    fn words(text: &str) -> impl Iterator<Item = (Result<Word, char>, std::ops::Range<usize>)> {
        let word = |c: char| match c {
            '0'..='9' => Ok(Word::Number(c as u8 - b'0')),
            '.' => Ok(Word::Stop),
            'u' => Ok(Word::Unnamed),
            _ => Err(c),
        };
        let words = text.char_indices().filter(|(_, c)| *c != '\n');
        words.map(move |(at, c)| (word(c), at..at + 1))
    }

    #[test]
    fn errors_have_spans_and_names_and_are_located_on_request() {
        let error = parser::parse_all(words("1.\n23")).unwrap_err();
        assert_eq!(error.to_string(), "4..5: expected `.`, found NUMBER");
        assert_eq!((error.line(), error.found()), (0, Some("NUMBER")));
        assert_eq!(error.locate("1.\n23").to_string(), "2:2: expected `.`, found NUMBER");
    }

    #[test]
    fn recovery_passes_on_the_errors_of_the_lexer() {
        let (value, errors) = parser::recover_all(words("1.2@#.3u.4."));
        assert_eq!(value, Some(vec![Some(1), None, None, Some(4)]));
        let errors: Vec<_> = errors.iter().map(|error| (error.kind(), error.message())).collect();
        let lexed = (parser::ErrorKind::InvalidToken, "invalid token: '@'");
        let unnamed = (parser::ErrorKind::UnexpectedToken, "expected `.`, found another token");
        assert_eq!(errors, [lexed, unnamed]);
    }
}

both_back_ends! {
    operators {
        skip " ";
        token N = r"[0-9]";
        #[left("+")] #[left("*")] #[prefix("-")]
        pub sum -> String =
            | a:sum op:("+" | "*") b:sum { format!("({a}{op}{b})") }
            | "-" a:sum { format!("-{a}") }
            | "(" sum ")"
            | n:N { n.to_owned() }
            | ! { "?".to_owned() };
    }

    fn check(input: &str, value: &str, errors: &[usize]) {
        let (found, faults) = parser::recover_sum(input);
        let faults: Vec<_> = faults.iter().map(|error| error.span().start).collect();
        assert_eq!((found.as_deref(), &faults[..]), (Some(value), errors), "{input}");
    }

    #[test]
    fn a_rule_with_precedence_recovers_at_the_operand() {
        check("1++2++3", "((((1+?)+2)+?)+3)", &[2, 5]);
        check("*2+3", "((?*2)+3)", &[0]);
        check("1+2*", "(1+(2*?))", &[4]);
        check("1+-@*3", "(1+(-?*3))", &[3]);
        check("1*(2+)+3", "((1*(2+?))+3)", &[5]);
        check("1*(2+3", "(1*?)", &[6]);
    }

    #[test]
    fn an_error_between_operands_is_left_to_the_whole_expression() {
        check("1*(2 3)+4", "((1*?)+4)", &[5]);
        check("1 2", "?", &[2]);
    }
}
