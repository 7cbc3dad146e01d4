//! A `context` takes the parameters and the lifetimes that a Rust function takes.

on_both_back_ends! {
    mod hidden {
        use std::{fmt, str::Chars};
        context(f: &mut fmt::Formatter, letters: &mut Chars);
        pub all = letter*;
        letter = "x" {? write!(f, "{}", letters.next().unwrap_or('?')) } | ! ";";
    }

    struct Shown;

    impl std::fmt::Display for Shown {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            g::parse_all("xxx", f, &mut String::from("ab").chars()).map_err(|_| std::fmt::Error)
        }
    }

    #[test]
    fn a_path_may_leave_out_its_lifetime() {
        assert_eq!(Shown.to_string(), "ab?");
    }
}

on_both_back_ends! {
    mod bounded {
        context<'a, 'b: 'a + 'input, 'input: 'a>(short: &'a str, long: &'b str);
        pub pick -> &'a str = "s" { short } | "l" { long } | text:"t" { text } | ! { "" };
    }

    #[test]
    fn one_lifetime_may_outlive_another() {
        assert_eq!(g::parse_pick("l", &String::from("short"), "long"), Ok("long"));
        assert_eq!(g::recover_pick("t", "", "").0, Some("t"));
    }
}
