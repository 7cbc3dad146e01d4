//! What the first error says.

use ll1_core::runtime::error::ErrorKind;

use crate::driver::{Driver, SCRIPT};

both_back_ends! {
    sums {
        #![error(Error)]
        use std::num::ParseIntError as Error;
        skip r"\s+";
        token N = r"[0-9]+";
        pub s = e ";" | "(" e ")";
        e = n ("+" n)*;
        n -> u8 = n:N {? n.parse() };
    }

    #[test]
    fn expected_is_exact_after_a_loop() {
        let error = parser::parse_s("1 2").unwrap_err();
        assert_eq!(error.expected(), ["`+`", "`;`"]);
        assert_eq!(error.to_string(), "1:3: expected `+` or `;`, found `2`");
        assert_eq!((error.span(), error.found()), (2..3, Some("2")));
        assert_eq!(parser::parse_s("(1 2").unwrap_err().expected(), ["`)`", "`+`"]);
        assert_eq!(parser::parse_s("1; 2").unwrap_err().expected(), ["end of input"]);
    }

    #[test]
    fn a_typed_error_is_kept_and_may_be_named_error() {
        let error: parser::ParseError = parser::parse_s("1 +\n 256;").unwrap_err();
        assert_eq!((error.kind(), error.span()), (parser::ErrorKind::Action, 5..8));
        assert_eq!(error.to_string(), "2:2: number too large to fit in target type");
        assert_eq!(error.into_custom(), "256".parse::<u8>().err());
    }

    #[test]
    fn an_error_is_one_word_and_can_go_anywhere() {
        fn size<E: 'static + Send + Sync + Clone + PartialEq + std::error::Error>() -> usize {
            size_of::<E>()
        }
        assert_eq!(size::<parser::ParseError>(), size_of::<usize>());
    }
}

#[test]
fn a_label_stands_for_the_tokens_that_start_its_rule() {
    let script = Driver::new(SCRIPT);
    for (input, message) in [
        ("let x = ;", "expected an expression, found `;`"),
        ("let x = 1 + ;", "expected an expression, found `;`"),
        ("f(;", "expected an expression or `)`, found `;`"),
        ("return )", "expected an expression or `;`, found `)`"),
        ("x; )", "expected a statement or end of input, found `)`"),
        ("while x do ,", "expected a statement or `end`, found `,`"),
        ("let 1", "expected a name, found `1`"),
    ] {
        assert_eq!(script.error(input).message(), message);
    }
    let exact = ["`(`", "`[`", "a name", "a number", "a string"];
    assert_eq!(script.error("let x = ;").expected(), exact);
}

#[test]
fn an_unclosed_bracket_points_at_its_opener() {
    let script = Driver::new(SCRIPT);
    for (input, opener) in [
        ("f([1], (2)", Some(1..2)),
        ("f([1)", Some(2..3)),
        ("f(1;", Some(1..2)),
        ("while x do while y do end", Some(0..5)),
        ("while x do , end", None),
        ("f(1 + ,", None),
        ("f(1)", None),
    ] {
        assert_eq!(script.error(input).related().map(|it| it.0), opener, "{input}");
    }
}

#[test]
fn what_is_not_balanced_in_every_sentence_is_no_bracket() {
    let intervals = Driver::new(r#"pub s = "[" "x" ("]" | ")") | "(" "x" ")";"#);
    assert_eq!(intervals.error("[x").related(), None);
}

#[test]
fn an_unterminated_string_or_comment_says_so() {
    let script = Driver::new(SCRIPT);
    for (input, message, span, incomplete) in [
        ("f(\"abc);\ng();", "unterminated string", 2..8, false),
        ("f(\"abc", "unterminated string", 2..6, true),
        ("x /* y;", "unterminated comment", 3..4, true),
        ("/* y;", "unterminated comment", 0..1, true),
    ] {
        let error = script.error(input);
        assert_eq!((error.kind(), error.message()), (ErrorKind::Unterminated, message), "{input}");
        assert_eq!((error.span(), error.is_incomplete()), (span, incomplete), "{input}");
    }
    let error = script.error(r#"f("a\éb\"c", 1);"#);
    assert_eq!((error.message(), error.span()), ("malformed string", 2..12));
    assert_eq!(error.related(), Some((5..7, "not allowed here")));
}

#[test]
fn only_input_that_more_could_mend_is_incomplete() {
    let script = Driver::new(SCRIPT);
    for (input, incomplete) in [("f(1,", true), ("x ", true), ("x y", false), ("x \"a", false)] {
        assert_eq!(script.error(input).is_incomplete(), incomplete, "{input}");
    }
}

#[test]
fn a_keyword_that_is_nearly_right_is_suggested() {
    let script = Driver::new(SCRIPT);
    for (input, help) in [
        ("whlie x do end", Some("did you mean `while` for `whlie`?")),
        ("retur 1;", Some("did you mean `return` for `retur`?")),
        ("while x od end", Some("did you mean `do` for `od`?")),
        ("LET x = 1;", Some("did you mean `let` for `LET`?")),
        ("get x = 1;", None),
        ("lett 1;", None),
        ("x whlie", None),
    ] {
        assert_eq!(script.error(input).help(), help, "{input}");
    }
}

#[test]
fn a_long_or_unprintable_token_is_quoted_on_one_short_line() {
    let script = Driver::new(SCRIPT);
    let name = "é".repeat(1000);
    let error = script.error(&format!("let x {name}"));
    assert_eq!(error.message(), format!("expected `=`, found `{}...`", &name[..64]));
    assert_eq!(error.found(), Some(&name[..]));
    assert_eq!(script.error("let x \u{1b}").message(), r"expected `=`, found `\u{1b}`");
}

#[test]
fn a_keyword_in_place_of_a_name_is_called_a_keyword() {
    let script = Driver::new(SCRIPT);
    for (input, message) in [
        ("let while = 1;", "expected a name, found `while`, which is a keyword"),
        ("let x = do;", "expected an expression, found `do`, which is a keyword"),
        ("let x while", "expected `=`, found `while`"),
    ] {
        assert_eq!(script.error(input).message(), message);
    }
    let cased = Driver::new(
        r#"token UPPER = r"[A-Z]+"; token LOWER = r"[a-z]+"; pub s = "-" UPPER | "type" | LOWER;"#,
    );
    assert_eq!(cased.error("-type").message(), "expected UPPER, found `type`");
}

#[test]
fn a_stray_character_in_a_closed_string_is_not_called_unterminated() {
    let template = Driver::new(
        r##"#[push(quoted)] token OPEN = "\"";
        mode quoted { token TEXT = r#"[^"{}]+|\{\{|\}\}"#; #[pop] token CLOSE = "\""; }
        pub string = OPEN TEXT* CLOSE;"##,
    );
    for input in ["\"a } b\"", "\"a }\nb\"", "\"a }\""] {
        let error = template.error(input);
        assert_eq!(error.message(), "expected CLOSE or TEXT, found `}`", "{input}");
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 3..4));
    }
    let tags = Driver::new(r#"skip r"//[^\n]*"; token TAG = r"<[^<>]*>"; pub tags = TAG*;"#);
    assert_eq!(tags.error("<a<b>").message(), "malformed TAG");
    assert_eq!(tags.error("<a<b>").related(), Some((2..3, "not allowed here")));
    assert_eq!(tags.error("<a").message(), "unterminated TAG");
    assert_eq!(tags.error("/").message(), "expected TAG or end of input, found `/`");
}

#[test]
fn many_operators_after_an_operand_are_summarised() {
    let with_precedence = r#"#[left("or")] #[left("<", ">", "==")] #[left("+", "-")] #[left("*", "/")]
        #[prefix("-")] #[postfix("[")]
        e = e ("or" | "<" | ">" | "==" | "+" | "-" | "*" | "/") e | "-" e | e "[" e "]" | N;"#;
    let in_layers = r#"e = sum (("||" | "<" | ">" | "==") sum)*; sum = sum ("+" | "-") term | term;
        term = factor (("*" | "/") term)?; factor = "-" factor | N ("[" e "]")*;"#;
    for rules in [with_precedence, in_layers] {
        let parser = Driver::new(&format!(r#"token N = r"[0-9]"; pub s = e ";"; {rules}"#));
        for input in ["1]", "1+2*3]"] {
            let error = parser.error(input);
            assert_eq!(error.message(), "expected an operator, `;` or `[`, found `]`", "{rules}");
            assert_eq!(error.expected().len(), 10);
        }
        assert_eq!(parser.error("1+;").message(), "expected N or `-`, found `;`");
    }
}
