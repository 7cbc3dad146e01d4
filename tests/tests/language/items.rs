//! The value of each form of item and alternative.

on_both_back_ends! {
    mod values {
        skip " ";
        token N = r"[0-9]+";
        token W = r"[a-z]+";
        token PLUS = "+";

        n -> u32 = digits:N {? digits.parse() };
        nothing = "~";

        pub one_item -> u32 = "(" n ')';
        pub several -> (&str, u32, &str) = W "=" n ";" W;
        pub lone_literal -> &str = "<" | "<=" | PLUS;
        pub by_name -> (u32, &str, u32) = n PLUS n;
        pub by_text -> (u32, u32) = n "+" n;
        pub optional -> (Option<u32>, Option<&str>) = n? "!"?;
        pub repeated -> (Vec<u32>, Vec<&str>) = n* W+;
        pub separated -> Vec<u32> = n ** ",";
        pub at_least_one -> Vec<u32> = n++",";
        pub trailing -> Vec<u32> = n ** ","?;
        pub any_separator -> Vec<u32> = n ++ ("," | ";")?;
        pub optional_list -> Option<Vec<u32>> = (n ++ ",")?;
        pub groups -> Vec<(&str, Option<u32>)> = (W ("=" n | ":" n)?)*;
        pub units -> usize = all:nothing* { all.len() };
        pub empty -> u32 = n | () { 7 };
        pub action_alone -> u32 = n | { 8 };
        pub mutable -> Vec<u32> = mut all:n* _:"!" { all.reverse(); all };
        pub unit -> () = n W;
        pub spanned -> (std::ops::Range<usize>, u32) = "[" inner "]";
        inner -> (std::ops::Range<usize>, u32) = "<"? n:n ">"? @span { (span, n) };

        list<X> -> Vec<X> = "[" X ** "," "]";
        pair<A, B> -> (A, B) = A ":" B;
        between<L, X, R,> -> X = L X R;
        nest<X> -> usize = X { 0 } | "(" depth:nest<X> ")" { depth + 1 };
        pub lists -> Vec<Vec<u32>> = list<list<n>>;
        pub pairs -> Vec<(&str, Option<u32>)> = list<pair<W, n?>>;
        pub group_argument -> Vec<(&str, Vec<u32>)> = list<(W "=" n+)>;
        pub bracketed -> u32 = between<"(", n, ")"> | between<"<", n, ">">;
        pub nested -> usize = nest<W>;
    }

    #[test]
    fn an_alternative_with_no_action_leaves_out_its_literals() {
        assert_eq!(g::parse_one_item("(1)"), Ok(1));
        assert_eq!(g::parse_several("a = 1; b"), Ok(("a", 1, "b")));
        assert_eq!(g::parse_lone_literal("<="), Ok("<="));
        assert_eq!(g::parse_lone_literal("+"), Ok("+"));
        assert_eq!(g::parse_by_name("1+2"), Ok((1, "+", 2)));
        assert_eq!(g::parse_by_text("1+2"), Ok((1, 2)));
        assert_eq!(g::parse_unit("1 a"), Ok(()));
    }

    #[test]
    fn options_and_repetitions_collect() {
        assert_eq!(g::parse_optional(""), Ok((None, None)));
        assert_eq!(g::parse_optional("1!"), Ok((Some(1), Some("!"))));
        assert_eq!(g::parse_repeated("1 2 a"), Ok((vec![1, 2], vec!["a"])));
        assert!(g::parse_repeated("1 2").is_err());
        assert_eq!(g::parse_groups("a=1 b c:2"), Ok(vec![("a", Some(1)), ("b", None), ("c", Some(2))]));
        assert_eq!(g::parse_units("~~~"), Ok(3));
    }

    #[test]
    fn a_separator_trails_only_where_that_is_allowed() {
        assert_eq!(g::parse_separated(""), Ok(vec![]));
        assert_eq!(g::parse_separated("1,2"), Ok(vec![1, 2]));
        assert!(g::parse_separated("1,").is_err());
        assert!(g::parse_at_least_one("").is_err());
        assert_eq!(g::parse_trailing("1,2,"), Ok(vec![1, 2]));
        assert!(g::parse_trailing(",").is_err());
        assert!(g::parse_trailing("1 2").is_err());
        assert_eq!(g::parse_any_separator("1;2,3;"), Ok(vec![1, 2, 3]));
        assert_eq!(g::parse_optional_list(""), Ok(None));
    }

    #[test]
    fn actions_see_their_bindings_and_their_span() {
        assert_eq!(g::parse_empty(""), Ok(7));
        assert_eq!(g::parse_action_alone(""), Ok(8));
        assert_eq!(g::parse_mutable("1 2!"), Ok(vec![2, 1]));
        assert_eq!(g::parse_spanned("[  12  ]"), Ok((3..5, 12)));
        assert_eq!(g::parse_spanned("[ < 1 > ]"), Ok((2..7, 1)));
    }

    #[test]
    fn a_failing_action_is_an_error_at_its_alternative() {
        let error = g::parse_one_item("( 99999999999 )").unwrap_err();
        assert_eq!(error.span(), 2..13);
        assert_eq!(error.to_string(), "1:3: number too large to fit in target type");
    }

    #[test]
    fn a_parameter_stands_for_its_argument_and_for_the_type_of_that() {
        assert_eq!(g::parse_lists("[[1,2],[]]"), Ok(vec![vec![1, 2], vec![]]));
        assert_eq!(g::parse_pairs("[a:1,b:]"), Ok(vec![("a", Some(1)), ("b", None)]));
        assert_eq!(g::parse_group_argument("[a=1 2]"), Ok(vec![("a", vec![1, 2])]));
        assert_eq!(g::parse_bracketed("<1>"), Ok(1));
        assert!(g::parse_bracketed("<1)").is_err());
        assert_eq!(g::parse_nested("((a))"), Ok(2));
    }
}

on_both_back_ends! {
    mod attributes {
        skip " ";
        #[label = "a name"]
        token NAME = r"[a-z]";

        #[nonassoc("<")]
        #[left("+", "-")]
        #[prefix("-")]
        #[right("^")]
        #[postfix("!")]
        pub expr -> String =
            /// A doc comment here is only a comment.
            | a:expr op:("<" | "+" | "-" | "^") b:expr { format!("({a}{op}{b})") }
            | "-" a:expr { format!("(-{a})") }
            | a:expr "!" { format!("({a}!)") }
            | name:NAME { name.to_owned() };

        #[greedy("else")]
        pub branch -> String =
            | "if" a:branch b:("else" branch)? { format!("if({a},{})", b.unwrap_or_default()) }
            | name:NAME { name.to_owned() };

        pub script -> Vec<Option<&str>> = line*;
        line -> Option<&str> = "let" name:NAME ";" { Some(name) } | ! ";" { None };
    }

    #[test]
    fn precedence_is_listed_loosest_first() {
        assert_eq!(g::parse_expr("a - b + c").unwrap(), "((a-b)+c)");
        assert_eq!(g::parse_expr("-a ^ b ^ c! < d").unwrap(), "((-(a^(b^(c!))))<d)");
        assert_eq!(g::parse_expr("a < b < c").unwrap_err().span(), 6..7);
    }

    #[test]
    fn greedy_gives_else_to_the_nearest_if() {
        assert_eq!(g::parse_branch("if if a else b").unwrap(), "if(if(a,b),)");
    }

    #[test]
    fn a_label_names_its_token() {
        assert_eq!(g::parse_script("let ;").unwrap_err().expected(), ["a name"]);
    }

    #[test]
    fn an_alternative_with_a_bang_recovers() {
        let (lines, errors) = g::recover_script("let a; let let; let b;");
        assert_eq!(lines, Some(vec![Some("a"), None, Some("b")]));
        assert_eq!(errors, [g::parse_script("let a; let let; let b;").unwrap_err()]);
    }
}
