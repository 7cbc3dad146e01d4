//! `$` and `#[lazy]`, which say where a rule or a loop ends.

on_both_back_ends! {
    mod lines {
        #![tree]
        skip " ";
        token NAME = r"[a-z]+";

        pub lines -> Vec<(&str, std::ops::Range<usize>)> = line*;
        line -> (&str, std::ops::Range<usize>) = name:NAME end @span { (name, span) };
        end = ";" | $;
        pub pair = NAME (NAME $ | $ | "," NAME) $;
    }

    #[test]
    fn only_the_last_line_may_lack_its_semicolon() {
        assert_eq!(g::parse_lines("a; b ").unwrap(), [("a", 0..2), ("b", 3..4)]);
        assert_eq!(g::parse_lines("a b").unwrap_err().expected(), ["`;`", "end of input"]);
        assert_eq!(g::parse_lines("a ?").unwrap_err().span(), 2..3);
        assert_eq!(g::tree_lines("a; b").errors(), []);
        let broken = g::tree_lines("a b; c");
        assert_eq!(broken.errors().len(), 1);
        assert_eq!(String::from_iter(broken.leaves().map(|it| it.text())), "a b; c");
    }

    #[test]
    fn the_end_can_be_matched_twice() {
        let taken = ["a", "a b", "a, b", "a b c", "a,"].map(|it| g::parse_pair(it).is_ok());
        assert_eq!(taken, [true, true, true, false, false]);
    }
}

on_both_back_ends! {
    mod lazy {
        #![lookahead]
        token LETTER = r"[a-z]";

        pub halves -> (usize, bool, usize) = #[lazy] left:(LETTER | "-")+ #[lazy] dash:"-"? "-" right:.* {
            (left.len(), dash.is_some(), right.len())
        };
    }

    #[test]
    fn a_lazy_item_takes_as_little_as_lets_the_rest_match() {
        assert_eq!(g::parse_halves("ab--c-d"), Ok((2, false, 4)));
        assert_eq!(g::parse_halves("--"), Ok((1, false, 0)));
        assert!(g::parse_halves("ab").is_err());
    }
}
