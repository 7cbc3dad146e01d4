//! A contextual skip matches only where nothing else does, in every kind of parser.

use ll1_core::interpreter::Interpreter;
use ll1_tests::Rng;

/// Declares the grammar on both back ends, and `accepts`, which holds every parser to the others.
macro_rules! all_ways {
    ($($grammar:tt)*) => {
        ll1_macro::ll1_grammar! { #[allow(deprecated)] mod descent { #![tree] $($grammar)* } }
        ll1_macro::ll1_grammar! { #[allow(deprecated)] mod table { #![tree] #![backend(table)] $($grammar)* } }

        fn accepts(inputs: &[impl AsRef<str>]) -> Vec<bool> {
            let grammar = ll1_codegen::cli::read(stringify!($($grammar)*)).unwrap().0;
            let interpreter = super::Interpreter::new(&grammar).unwrap();
            let verdict = |input: &str| {
                let error = interpreter.parse(input).err().map(|errors| errors[0].to_string());
                assert_eq!(descent::parse_top(input).err().map(|it| it.to_string()), error, "{input:?}");
                assert_eq!(table::parse_top(input).err().map(|it| it.to_string()), error, "{input:?}");
                let trees = (descent::tree_top(input), table::tree_top(input));
                assert_eq!(trees.0.errors().first().map(|it| it.to_string()), error, "{input:?}");
                assert_eq!(trees.0.to_string(), trees.1.to_string(), "{input:?}");
                error.is_none()
            };
            inputs.iter().map(|input| verdict(input.as_ref())).collect()
        }
    };
}

mod alone {
    all_ways! { #[contextual] skip " "; pub top = "a" "b"; }

    #[test]
    fn a_contextual_skip_is_skipped() {
        assert_eq!(accepts(&["a b", " a  b ", "ab", "a a", " "]), [true, true, true, false, false]);
    }
}

mod among_tokens {
    all_ways! {
        #[contextual] skip r"[ \n]";
        #[contextual] token NL = r"\n";
        #[contextual] token " !";
        #[push(inner)] token "<";
        mode inner { #[contextual] skip r"-+"; #[pop] token "->"; }
        pub top = ("a" NL | "b" " !"? | "<" "->")*;
    }

    #[test]
    fn a_contextual_skip_gives_way_to_any_token_that_the_parser_can_take() {
        assert_eq!(accepts(&["a \n\nb\nb !", "<->", "<-->", "a !\n"]), [true, true, false, false]);
        let (mut rng, pieces) =
            (super::Rng::new(2), ["a\n", "a", "b", " ", "\n", "!", "<->", "<", "-"]);
        let input = |_| String::from_iter((0..rng.below(6)).map(|_| *rng.pick(&pieces)));
        let verdicts = accepts(&Vec::from_iter((0..500).map(input)));
        assert!(verdicts.iter().filter(|&&it| it).count() > 100);
    }
}
