//! A rule that calls itself last is a loop, whatever runs after that call.

const MILLION: usize = 1_000_000;

/// Far more than the limits on nesting allow, and than a quadratic parser could finish.
const MANY: usize = 100_000;

fn on_a_thread_of_one_mib(test: fn()) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

#[derive(Debug, PartialEq)]
pub(crate) enum Expr {
    Not(Box<Expr>),
    Name,
}

on_both_back_ends! {
    mod lists {
        use crate::recursion::Expr;
        token ID = r"[a-z]+";

        pub count -> usize = rest:(ID ";" count)? { rest.map_or(0, |rest| rest.1 + 1) };

        // Through a common prefix, a group and another rule, which all differ in type.
        pub names -> Vec<&str> = name:ID { vec![name] } | name:ID rest:more {
            let mut names = rest.0;
            names.push(name);
            names
        };
        more -> (Vec<&str>, usize) = rest:("," names | ";" names) @span { (rest, span.len()) };

        // Each of `b` and `c` can be entered first, so no one loop holds them.
        pub tangle -> usize = "1" n:b { n as usize } | "2" n:c { n };
        b -> u32 = "2" n:c { n as u32 + 1 } | "." { 0 } | "0" n:tangle { n as u32 + 1 };
        c -> usize = "1" n:b { n as usize + 1 } | "!" { 0 };

        pub blocks -> usize = "{" inner:blocks "}" rest:blocks { 1 + inner + rest }
            | "[" inner:blocks "]" rest:blocks { 1 + inner + rest }
            | { 0 };
        pub byte -> u8 = "+" n:byte {? n.checked_add(1).ok_or("too many") } | "0" { 0 };
        pub negation -> Expr = "!" operand:negation { Expr::Not(Box::new(operand)) } | ID { Expr::Name };
        pub minus -> i32 = "-" n:minus { -n } | "1" { 1 };
    }

    use crate::recursion::{Expr, MANY, MILLION, on_a_thread_of_one_mib};

    #[test]
    fn a_right_recursive_list_with_an_action_takes_a_million_items() {
        on_a_thread_of_one_mib(|| assert_eq!(g::parse_count(&"a;".repeat(MILLION)), Ok(MILLION)));
    }

    #[test]
    fn right_recursion_through_groups_and_other_rules_takes_any_length() {
        on_a_thread_of_one_mib(|| {
            let input = "a,b;".repeat(MANY) + "c";
            let names = g::parse_names(&input).unwrap();
            assert_eq!((names.len(), &names[..4]), (2 * MANY + 1, &["c", "b", "a", "b"][..]));
            assert_eq!(g::parse_tangle(&("210".repeat(MANY) + "1.")), Ok(2 * MANY));
            assert_eq!(g::parse_minus(&("-".repeat(MANY + 1) + "1")), Ok(-1));
        });
    }

    #[test]
    fn lists_inside_the_items_of_a_list_are_kept_apart_and_count_as_nesting() {
        on_a_thread_of_one_mib(|| {
            assert_eq!(g::parse_blocks(&"{[]{}}".repeat(MANY)), Ok(3 * MANY));
            let error = g::parse_blocks(&"{}{".repeat(MANY)).unwrap_err();
            assert_eq!(error.kind(), g::ErrorKind::TooDeep);
        });
    }

    #[test]
    fn an_error_at_the_end_of_a_long_list_is_found_there() {
        let error = g::parse_count(&("a;".repeat(MANY) + "b,")).unwrap_err();
        assert_eq!((error.span().start, error.expected()), (2 * MANY + 1, &["`;`"][..]));
    }

    #[test]
    fn the_actions_run_innermost_first_and_may_fail() {
        let error = g::parse_byte(&("+".repeat(MANY) + "0")).unwrap_err();
        assert_eq!((error.message(), error.span()), ("too many", MANY - 256..MANY + 1));
    }

    #[test]
    fn prefix_operators_that_build_a_tree_count_as_nesting() {
        assert_eq!(g::parse_negation("!a"), Ok(Expr::Not(Box::new(Expr::Name))));
        on_a_thread_of_one_mib(|| {
            let error = g::parse_negation(&("!".repeat(MILLION) + "a")).unwrap_err();
            assert_eq!(error.kind(), g::ErrorKind::TooDeep);
        });
    }
}

on_both_back_ends! {
    mod broken_lists {
        #![tree]
        token ID = r"[a-z]+";
        #[contextual] token "get";

        pub items -> (usize, usize) = good:item rest:items { (rest.0 + 1, rest.1 + good) } | { (0, 0) };
        item -> usize = ID ";" { 1 } | ! ";" { 0 };

        pub guarded -> usize = ID ";" rest:guarded { rest + 1 } | "." "get" { 0 } | ! { 1_000_000 };
    }

    use crate::recursion::{MANY, on_a_thread_of_one_mib};

    /// The scanner asks of each `get` whether the parser could take it, which no item can.
    #[test]
    fn a_long_list_is_parsed_among_contextual_tokens() {
        on_a_thread_of_one_mib(|| assert_eq!(g::parse_items(&"get;".repeat(MANY)), Ok((MANY, MANY))));
    }

    #[test]
    fn a_long_list_is_recovered_from_an_error_in_every_other_item() {
        on_a_thread_of_one_mib(|| {
            let (value, errors) = g::recover_items(&"a;?;".repeat(MANY / 2));
            assert_eq!((value, errors.len()), (Some((MANY, MANY / 2)), 100));
        });
    }

    #[test]
    fn a_list_may_have_its_own_recovery() {
        on_a_thread_of_one_mib(|| {
            let items = "a;".repeat(MANY);
            assert_eq!(g::parse_guarded(&format!("{items}.get")), Ok(MANY));
            let (value, errors) = g::recover_guarded(&format!("{items}b?"));
            assert_eq!((value, errors.len()), (Some(1_000_000 + MANY), 1));
        });
    }

    #[test]
    fn a_long_list_has_a_tree_whether_it_is_valid_or_not() {
        on_a_thread_of_one_mib(|| {
            for (last, errors) in [("b;", 0), ("b", 1)] {
                let input = "a;".repeat(MANY) + last;
                let tree = g::tree_items(&input);
                let ancestors = tree.node_at(2 * MANY).unwrap().ancestors();
                let lists = ancestors.filter(|node| node.kind() == g::tree::Kind::Items);
                assert_eq!((lists.count(), tree.errors().len()), (MANY + 1, errors));
            }
        });
    }
}
