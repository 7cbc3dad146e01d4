//! The tree of a valid input finds white space with no automaton, and that of a broken one runs the
//! automaton on all of it. Their leaves must agree.

const ALPHABET: [&str; 6] = [" ", "\t", "\n", "\u{2003}", "#", "x"];

/// Every text of up to five of those.
fn texts() -> Vec<String> {
    let mut all = vec![String::new()];
    for at in 0.. {
        if all[at].chars().count() == 5 {
            break;
        }
        all.extend(ALPHABET.map(|piece| all[at].clone() + piece));
    }
    all
}

macro_rules! cases {
    ($($name:ident { $($skips:tt)* })*) => {$(
        #[test]
        fn $name() {
            ll1_macro::ll1_grammar! { mod g { #![tree] $($skips)* pub all = "x"*; } }
            let leaves = |tree: &g::Tree<'_>| Vec::from_iter(tree.leaves().map(|it| (it.kind(), it.span())));
            let mut valid = 0;
            for text in texts().iter().filter(|text| g::parse_all(text).is_ok()) {
                let broken = format!("{text}?");
                let mut expected = leaves(&g::tree_all(&broken));
                expected.pop();
                assert_eq!(leaves(&g::tree_all(text)), expected, "{text:?}");
                valid += 1;
            }
            assert!(valid > 300, "{valid}");
        }
    )*};
}

cases! {
    a_run_may_go_on_beyond_ascii { skip r"\s+"; skip "#"; }
    each_blank_may_be_a_leaf_of_its_own { skip r"[ \t\n]"; skip "#"; }
    two_kinds_of_blanks_stay_apart { skip r"[ \t]+"; skip r"\n+"; skip r"# ?"; }
    a_run_may_hold_fewer_blanks_than_can_start_it { skip r"[ \t] *"; skip r"[\n#]"; }
    a_blank_may_start_a_longer_skip { skip r" +#?"; skip r"[\t\n]"; }
}
