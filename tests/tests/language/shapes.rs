//! Grammars that give recursive descent its rarer shapes, and tail calls that must use no stack.

/// Runs `test` on a thread whose stack a call for each token would overflow at once.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

on_both_back_ends! {
    mod tail_calls {
        #![max_depth(4)]

        pub own = "a" own | ();

        // Each of `b` and `c` can be entered first, so no one loop holds them.
        pub irreducible = "b" b | "c" c;
        b = "c" c | "." | "a" irreducible;
        c = "b" b | "!";

        // Two ways lead to `joined`, from inside a loop.
        pub diamond = "l" left | "r" right | ();
        left = "a" joined | "b" diamond;
        right = "a" joined | "c" right;
        joined = "j" diamond | "k" joined;

        pub last -> &str = "a" last | "," more | "!";
        more -> &str = "b" last | "." | "c" more;
    }

    #[test]
    fn action_free_tail_recursion_uses_no_depth() {
        crate::shapes::on_a_small_stack(|| {
            let many = |text: &str| text.repeat(50_000);
            assert_eq!(g::parse_own(&many("a")), Ok(()));
            assert_eq!(g::parse_irreducible(&(many("cbaba") + "bc!")), Ok(()));
            assert_eq!(g::parse_diamond(&many("lbrcakjlaj")), Ok(()));
            assert_eq!(g::parse_last(&(many("a,ccb") + ",c.")), Ok("."));
        });
    }

    #[test]
    fn each_state_takes_only_its_own_tokens() {
        assert_eq!(g::parse_irreducible("bc.").unwrap_err().expected(), ["`!`", "`b`"]);
        assert_eq!(g::parse_diamond("rca").unwrap_err().expected(), ["`j`", "`k`"]);
    }
}

on_both_back_ends! {
    mod effects {
        context(log: &mut Vec<&'static str>);

        empty = { log.push("empty") };
        x = "x" { log.push("x") };
        pub leading = "(" after_empty* ")";
        after_empty = empty x;

        // The action of `named` is due before `x` is read, and only the token after `x` says so.
        pub delayed = named x "!" { log.push("first") } | "n" x "?" { log.push("second") };
        named = "n" { log.push("named") };
    }

    #[test]
    fn no_action_runs_for_an_alternative_that_the_next_token_rules_out() {
        let mut log = Vec::new();
        assert!(g::parse_leading("(xn", &mut log).is_err());
        assert_eq!(log, ["empty", "x"]);
    }

    #[test]
    fn a_delayed_action_still_runs_before_later_ones() {
        let mut log = Vec::new();
        assert_eq!(g::parse_delayed("nx!", &mut log), Ok(()));
        assert_eq!(g::parse_delayed("nx?", &mut log), Ok(()));
        assert_eq!(log, ["named", "x", "first", "x", "second"]);
    }
}
