//! Choices that look ahead, in compiled parsers: with each kind of lexer, in trees and in recovery.

on_both_back_ends! {
    mod peeks {
        #![tree]
        skip " ";
        token NAME = r"[a-z]+";

        #[lookahead(2)]
        pub element -> String = "<" name:NAME ">" inner:element* "<" "/" NAME ">" {
            format!("{name}[{}]", inner.concat())
        };

        #[lookahead(4)]
        pub arrow -> String =
            | "(" name:NAME ")" "=>" body:arrow { format!("fn {name}: {body}") }
            | "(" inner:arrow ")" { format!("[{inner}]") }
            | name:NAME { name.to_owned() };
    }

    #[test]
    fn an_end_tag_is_told_from_a_start_tag() {
        let input = "<a> <b></b> <c> </c> </a>";
        assert_eq!(g::parse_element(input).unwrap(), "a[b[]c[]]");
        assert_eq!(g::tree_element(input).errors(), []);
        assert_eq!(g::parse_element("<a> < >").unwrap_err().expected(), ["NAME", "`/`"]);
    }

    #[test]
    fn an_arrow_is_told_from_parentheses() {
        assert_eq!(g::parse_arrow("((a) => (b))").unwrap(), "[fn a: [b]]");
        assert_eq!(g::parse_arrow("(a) b").unwrap_err().expected(), ["`=>`", "end of input"]);
    }
}

on_both_back_ends! {
    mod searches {
        #![tree]
        #![max_stack(200_000_000)]
        #![max_depth(100_000)]
        skip " ";
        token NAME = r"[a-z]+";

        #[lookahead]
        #[left("-")]
        #[prefix("(", "-")]
        pub cast -> String =
            | "(" to:ty ")" value:cast { format!("cast({to}, {value})") }
            | "(" cast ")"
            | a:cast "-" b:cast { format!("({a} - {b})") }
            | "-" a:cast { format!("(-{a})") }
            | name:NAME { name.to_owned() };
        ty -> String = name:NAME stars:"*"* { format!("{name}{}", stars.concat()) };

        #[lookahead]
        pub depth -> (usize, usize) =
            | "(" n:pattern ")" "=>" e:depth { (n + 1, e.1) }
            | "(" e:depth ")" { (e.0, e.1 + 1) }
            | NAME { (0, 0) };
        pattern -> usize = "(" n:pattern ")" { n + 1 } | NAME { 0 };

        #[lookahead]
        pub call -> String = "id" "(" label:("id" ";")? arg:arg ")" { format!("{}({arg})", label.is_some()) };
        #[lookahead]
        arg -> String = "id" { "id".to_owned() } | call;

        pub lines -> Vec<String> = all:line* { all };
        line -> String = value:chain "\n"+ { value };
        #[lookahead]
        #[left("+")]
        #[left("*")]
        #[postfix(".", "\n")]
        chain -> String =
            | a:chain "+" b:chain { format!("({a} + {b})") }
            | a:chain "*" b:chain { format!("({a} * {b})") }
            | a:chain "\n"* "." name:NAME { format!("{a}.{name}") }
            | name:NAME { name.to_owned() };
    }

    #[test]
    fn a_cast_wins_over_parentheses_where_both_fit() {
        assert_eq!(g::parse_cast("(a) - b").unwrap(), "cast(a, (-b))");
        assert_eq!(g::parse_cast("(a - b) - (c*) (d)").unwrap(), "((a - b) - cast(c*, d))");
        assert_eq!(g::parse_cast("(a").unwrap_err().expected(), ["`)`", "`*`", "`-`"]);
    }

    #[test]
    fn patterns_are_told_from_expressions_at_any_depth() {
        let deep = || {
            let nested = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
            assert_eq!(g::parse_depth(&nested), Ok((0, 20_000)));
            assert_eq!(g::parse_depth(&format!("{nested} => (y)")), Ok((20_000, 1)));
            let error = g::parse_depth(&format!("{nested} y")).unwrap_err();
            assert_eq!(error.expected(), ["`=>`", "end of input"]);
        };
        std::thread::Builder::new().stack_size(256 << 20).spawn(deep).unwrap().join().unwrap();
    }

    #[test]
    fn an_option_gives_way_to_what_starts_like_it() {
        assert_eq!(g::parse_call("id(id; id(id(id)))").unwrap(), "true(false(false(id)))");
        assert_eq!(g::parse_call("id(id").unwrap_err().expected(), ["`(`", "`)`", "`;`"]);
    }

    #[test]
    fn a_method_chain_goes_on_after_line_ends() {
        let lines = g::parse_lines("a + b * c\n\n .d\n .e + f\n\ng * h\n").unwrap();
        assert_eq!(lines, ["((a + (b * c.d.e)) + f)", "(g * h)"]);
    }

    #[test]
    fn the_tree_of_broken_input_is_lossless_and_has_the_parser_s_error() {
        for input in ["((a) => (b)", "((a)) => => b", "(a b) => c", "(((a))", ")"] {
            let tree = g::tree_depth(input);
            let leaves = tree.leaves();
            assert_eq!(leaves.map(|it| it.text()).collect::<String>(), input);
            assert_eq!(tree.errors(), [g::parse_depth(input).unwrap_err()]);
        }
    }
}

/// The rules that each kind of lexer is tried with. `stmt` searches, and `block` peeks.
macro_rules! with_lexer {
    ($name:ident, $input:expr, { $($tokens:tt)* }) => {
        on_both_back_ends! {
            mod $name {
                $($tokens)*

                #[lookahead(2)]
                pub block -> String = "<" all:stmt* "<" "/" { all.concat() };

                #[lookahead]
                stmt -> String =
                    | pattern "=" ";" { "pattern;".to_owned() }
                    | value ";" { "value;".to_owned() }
                    | b:block { format!("<{b}>") }
                    | ! ";" { "error;".to_owned() };
                pattern = "(" pattern ")" | "x" | "_";
                value = "(" value ")" | "x" | "1";
            }

            #[test]
            fn valid_input_is_parsed() {
                let parsed = g::parse_block($input("<((x))=;<((x));</(1);</"));
                assert_eq!(parsed.unwrap(), "pattern;<value;>value;");
            }

            #[test]
            fn errors_are_exact() {
                let error = g::parse_block($input("<x;((x))1;</")).unwrap_err();
                assert_eq!((error.span(), error.expected()), (8..9, &["`;`", "`=`"][..]));
                assert_eq!(g::parse_block($input("<<")).unwrap_err().span(), 2..2);
            }

            #[test]
            fn recovery_searches_again_after_each_error() {
                let (value, errors) = g::recover_block($input("<(x)=;(x)1;(x);(_);(x)=;</"));
                assert_eq!(value.unwrap(), "pattern;error;value;error;pattern;");
                let expected: Vec<_> = errors.iter().map(|it| it.expected()).collect();
                assert_eq!(expected, [&["`;`", "`=`"][..], &["`=`"]]);
            }
        }
    };
}

with_lexer!(
    logos_lexer,
    |it| it,
    {
        #![lexer(logos)]
    }
);
with_lexer!(own_lexer, crate::lookahead::characters, {
    extern char {
        "<" = '<', "/" = '/', "=" = '=', ";" = ';', "(" = '(', ")" = ')',
        "x" = 'x', "_" = '_', "1" = '1',
    }
});

fn characters(text: &str) -> impl Iterator<Item = (Result<char, ()>, std::ops::Range<usize>)> {
    text.char_indices().map(|(at, it)| (Ok(it), at..at + 1))
}

on_both_back_ends! {
    mod scanner_state {
        #![tree]
        #[push(string)] token OPEN = "'";
        token RAW = r"<+" with crate::lookahead::raw_end;
        mode string { token TEXT = r"[^']+"; #[pop] token CLOSE = "'"; }

        #[lookahead(3)]
        pub nested -> usize = "[" OPEN TEXT CLOSE all:nested* "[" OPEN CLOSE { all.len() };

        #[lookahead]
        pub late -> bool = a "!" { true } | b "?" { false };
        a = "(" a ")" | OPEN TEXT CLOSE RAW;
        b = "(" b ")" | OPEN TEXT CLOSE RAW;
    }

    #[test]
    fn looking_ahead_leaves_modes_as_they_were_and_runs_hooks() {
        assert_eq!(g::parse_nested("['a'['('[''['b'[''[''"), Ok(2));
        assert_eq!(g::parse_late("(('!'<?)>))?"), Ok(false));
        assert_eq!(g::tree_late("(('!'<?)>))?").errors(), []);
    }
}

pub(crate) fn raw_end(_opener: &str, rest: &str) -> Option<usize> {
    rest.find('>').map(|at| at + 1)
}

on_both_back_ends! {
    mod contextual_tokens {
        #![tree]
        #![lookahead]
        skip " ";
        #[contextual] token ">>";

        // After `( x`, only the first reading can take `>>`, but all readings have the same tokens.
        pub s -> &'static str = shift "!" { "shift" } | angle "?" { "angle" } | ! { "error" };
        shift = "(" shift ")" | "x" ">>" | "y";
        angle = "(" angle ")" | "x" (">" ">")? | "y" ">" ">";
    }

    #[test]
    fn a_contextual_token_is_looked_for_where_any_reading_can_take_it() {
        assert_eq!(g::parse_s("((x >>))!"), Ok("shift"));
        assert_eq!(g::parse_s("((y >>))?"), Ok("angle"));
        assert_eq!(g::recover_s("((y >>))?"), (Some("angle"), vec![]));
        assert_eq!(g::tree_s("((y >>))?").errors(), []);
        assert_eq!(g::parse_s("((x >>))?").unwrap_err().expected(), ["`!`"]);
    }
}

on_both_back_ends! {
    mod hidden_left_recursion {
        #![tree]

        #[lookahead]
        pub a -> String =
            | o:"o"? a:a "x" @span { format!("({o:?} {a} {span:?})") }
            | "y" { "y".to_owned() };
    }

    #[test]
    fn values_and_trees_are_those_of_the_written_rule() {
        assert_eq!(g::parse_a("oyxx").unwrap(), r#"(Some("o") (None y 1..3) 0..4)"#);
        assert!(g::parse_a("ooyx").is_err());
        let tree = g::tree_a("oyxx");
        let rules = tree.walk().filter(|it| !it.is_leaf()).map(|it| it.span());
        assert_eq!(Vec::from_iter(rules), [0..4, 1..3, 1..2]);
    }
}

on_both_back_ends! {
    mod recovery {
        pub items -> Vec<u8> = item*;
        #[lookahead]
        item -> u8 = pattern "=" { 1 } | statement;
        statement -> u8 = value ";" { 2 } | ! ";" { 0 };
        pattern = "n" | "(" pattern ")";
        value = "n" | "(" value ")";
    }

    #[test]
    fn a_reading_that_can_recover_is_preferred_to_an_earlier_one() {
        let (values, errors) = g::recover_items("(n)=(n;n;");
        assert_eq!((values, errors.len()), (Some(vec![1, 0, 2]), 1));
    }
}
