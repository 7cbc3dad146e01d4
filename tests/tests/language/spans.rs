//! The span of an empty match lies inside that of its parent.

on_both_back_ends! {
    mod empty {
        use std::ops::Range;
        context(log: &mut Vec<(&'static str, Range<usize>)>);
        skip r" +|#[a-z]*";
        token NAME = r"[a-z]+";

        pub top = "def" NAME tail @s { log.push(("top", s)) };
        tail = "open"? @s { log.push(("tail", s)) };

        pub both = item*;
        item = empty NAME empty @s { log.push(("item", s)) };
        empty = @s { log.push(("empty", s)) };

        pub query = "from" clauses @s { log.push(("query", s)) };
        clauses = tail "limit"? @s { log.push(("clauses", s)) };

        pub middle = "[" ("," empty)* "]" @s { log.push(("middle", s)) };
    }

    type Log = Vec<(&'static str, std::ops::Range<usize>)>;

    fn spans(parse: fn(&str, &mut Log) -> Result<(), g::Error>, input: &str) -> Log {
        let mut log = Vec::new();
        parse(input, &mut log).unwrap();
        log
    }

    #[test]
    fn at_the_end_of_its_parent_it_is_at_the_end_of_the_last_token() {
        assert_eq!(spans(g::parse_top, "def f #note"), [("tail", 5..5), ("top", 0..5)]);
        assert_eq!(spans(g::parse_top, "def f  open "), [("tail", 7..11), ("top", 0..11)]);
    }

    #[test]
    fn one_rule_may_end_one_parent_and_start_the_next() {
        let first = [("empty", 1..1), ("empty", 2..2), ("item", 1..2)];
        let second = [("empty", 4..4), ("empty", 5..5), ("item", 4..5)];
        assert_eq!(spans(g::parse_both, " a  b "), [first, second].concat());
    }

    #[test]
    fn it_goes_with_a_parent_that_may_be_empty_too() {
        let empty = [("tail", 4..4), ("clauses", 4..4), ("query", 0..4)];
        assert_eq!(spans(g::parse_query, "from  "), empty);
        let limited = [("tail", 6..6), ("clauses", 6..11), ("query", 0..11)];
        assert_eq!(spans(g::parse_query, "from  limit "), limited);
    }

    #[test]
    fn in_the_middle_of_its_parent_it_is_at_the_next_token() {
        assert_eq!(spans(g::parse_middle, "[, , ]"), [("empty", 3..3), ("empty", 5..5), ("middle", 0..6)]);
    }
}
