//! `#[prefix_entry]`: a parse of the start of an input.

on_both_back_ends! {
    mod sums {
        skip " ";
        token N = r"[0-9]+";
        #[prefix_entry] #[left("+")] #[left("*")]
        pub sum -> u32 = a:sum "+" b:sum { a + b } | a:sum "*" b:sum { a * b } | n:N {? n.parse() };
        #[prefix_entry] pub signs = ("+" | "}")*;
    }

    #[test]
    fn it_stops_before_whatever_cannot_go_on() {
        for rest in ["", "  ", " } x", " 4", "é\"", " ?"] {
            assert_eq!(g::prefix_sum(&format!(" 1 + 2 * 3{rest}")), Ok((7, 10)), "{rest:?}");
        }
        assert_eq!(g::prefix_signs("+ } 1"), Ok(((), 3)));
        assert_eq!(g::prefix_signs("  1"), Ok(((), 0)));
    }

    #[test]
    fn it_does_not_go_back() {
        assert_eq!(g::prefix_sum("1 + }").unwrap_err(), g::parse_sum("1 + }").unwrap_err());
        assert!(g::parse_sum("1 }").is_err());
    }
}

on_both_back_ends! {
    mod external {
        extern char { "a" = 'a' }
        #[prefix_entry] pub run -> usize = all:"a"* { all.len() };
    }

    #[test]
    fn it_reads_one_token_past_its_end() {
        let mut tokens = "aabc".char_indices().map(|(at, it)| (Ok::<_, ()>(it), at..at + 1));
        assert_eq!(g::prefix_run(&mut tokens), Ok((2, 2)));
        assert_eq!(tokens.count(), 1);
    }
}

#[test]
fn a_rule_that_looks_ahead_is_refused() {
    let grammar =
        r#"#[prefix_entry] pub a = b; #[lookahead] b = "(" b ")" | c; c = "(" c "]" | "x";"#;
    let error = ll1_codegen::Generator::new().generate(grammar).unwrap_err();
    assert!(error.to_string().contains("cannot have `#[prefix_entry]`"), "{error}");
}
