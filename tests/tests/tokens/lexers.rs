//! Both lexers on both back ends give the same tokens and the same errors.

use ll1_tests::Rng;

/// Declares the grammar in every combination, and `parse`, which holds them to one another.
macro_rules! all_ways {
    ($input:ty, $($grammar:tt)*) => {
        ll1_macro::ll1_grammar! { mod builtin { $($grammar)* } }
        ll1_macro::ll1_grammar! { mod table { #![backend(table)] $($grammar)* } }
        ll1_macro::ll1_grammar! { mod by_logos { #![lexer(logos)] $($grammar)* } }
        ll1_macro::ll1_grammar! { mod table_by_logos { #![backend(table)] #![lexer(logos)] $($grammar)* } }

        fn parse(input: &$input) -> Result<Vec<(char, &$input)>, String> {
            let [first, others @ ..] = [
                builtin::parse_all(input).map_err(|error| error.to_string()),
                table::parse_all(input).map_err(|error| error.to_string()),
                by_logos::parse_all(input).map_err(|error| error.to_string()),
                table_by_logos::parse_all(input).map_err(|error| error.to_string()),
            ];
            assert!(others.iter().all(|other| *other == first), "{input:?}: {first:?}, {others:?}");
            first
        }
    };
}

/// Seeded inputs made of these pieces.
fn mixtures<'a>(pieces: &'a [&[u8]]) -> impl Iterator<Item = Vec<u8>> + 'a {
    let mut rng = Rng::new(4);
    (0..2000).map(move |_| (0..rng.below(7)).flat_map(|_| rng.pick(pieces).to_vec()).collect())
}

mod text {
    fn raw_string(opener: &str, rest: &str) -> Option<usize> {
        let closer = format!("'{}", &opener[1..opener.len() - 1]);
        Some(rest.find(&closer)? + closer.len())
    }

    all_ways! {
        str,
        skip r"[ \n]+";
        skip r"//[^\n]*";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        #[ignore_case] skip r"rem:[a-z]*";
        token HEX = r"[a-f]+";
        token NAME = r"[a-zA-Zà-ÿ]+";
        #[ignore_case] token "ok";
        token STRING = r#""([^"\\]|\\.)*""#;
        token RAW = r"r#+'" with super::raw_string;
        token ODD = r"[(?&x)]!";
        #[push(template)] token OPEN = "<";
        #[pop] token "}";
        mode template {
            #[pop] token ">";
            #[push(main)] token "{";
            token TEXT = r"[^{>]+";
        }
        pub all -> Vec<(char, &'input str)> = one*;
        one -> (char, &'input str) =
            | text:HEX { ('h', text) }
            | text:NAME { ('n', text) }
            | text:("is" | "is not" | "ok") { ('k', text) }
            | text:(STRING | RAW | TEXT | ODD) { ('s', text) }
            | text:(OPEN | ">" | "{" | "}" | "/" | "*") { ('p', text) };
    }

    #[test]
    fn ties_flags_hooks_and_modes_come_out_the_same() {
        let tokens = parse("\u{FEFF}fade fader OK REM:X r##'a'#'## <a {b}>").unwrap();
        let kinds = String::from_iter(tokens.iter().map(|token| token.0));
        assert_eq!((&*kinds, tokens[3].1, tokens[5].1), ("hnkspsphpp", "r##'a'#'##", "a "));

        let pieces =
            "a|z|é|is| not| |oK|\u{212A}|\"|\\|r#'|'#|<|>|{|}|/|*|/*|\n|ReM:|&!".split('|');
        let pieces = Vec::from_iter(pieces.map(str::as_bytes));
        let accepted =
            super::mixtures(&pieces).filter(|it| parse(str::from_utf8(it).unwrap()).is_ok());
        assert!((500..1500).contains(&accepted.count()));
    }

    #[test]
    fn a_literal_with_a_space_gives_way_to_shorter_tokens() {
        assert_eq!(parse("is x island").unwrap(), [('k', "is"), ('n', "x"), ('n', "island")]);
    }

    #[test]
    fn many_comments_and_a_huge_string_need_no_stack() {
        let string = format!("\"{}\"", r#"déjà vu, \"naïve\" café\n "#.repeat(350_000));
        let input = "// a comment\n".repeat(100_000) + &string;
        assert!(string.len() > 10_000_000);
        assert!(builtin::parse_all(&input).unwrap() == [('s', &*string)]);
        assert!(table_by_logos::parse_all(&input).unwrap() == [('s', &*string)]);
    }

    #[test]
    fn comments_with_no_end_are_operators() {
        assert_eq!(parse(&"/* ".repeat(50_000)).unwrap().len(), 100_000);
    }
}

mod bytes {
    all_ways! {
        [u8],
        #![input(bytes)]
        skip r"\s+";
        token HIGH = r"[\x80-\xFF]";
        token GREEK = r"(?u:[α-ω])+";
        token WORD = r"\w+";
        #[ignore_case] token "é";
        token QUOTED = r"'.'";
        pub all -> Vec<(char, &'input [u8])> = one*;
        one -> (char, &'input [u8]) =
            | text:HIGH { ('h', text) }
            | text:(GREEK | WORD | QUOTED) { ('w', text) }
            | text:("é" | "ü") { ('k', text) };
    }

    #[test]
    fn classes_hold_bytes_in_both_lexers() {
        let tokens = parse(b"\xFF'\xFE' \xC3\x89\xCE\xBB\xCE").unwrap();
        assert_eq!(String::from_iter(tokens.iter().map(|token| token.0)), "hwkwh");

        let mut pieces =
            Vec::from_iter(["λ", "É", "ü", "a", "'", " ", "\u{A0}", "\n"].map(str::as_bytes));
        pieces.extend([&b"\xFF"[..], b"\xC3", b"\xCE"]);
        assert!(
            (500..1900).contains(&super::mixtures(&pieces).filter(|it| parse(it).is_ok()).count())
        );
    }
}

ll1_macro::ll1_grammar! {
    mod unicode {
        skip r"\s+";
        token NAME = r"\p{XID_Start}\p{XID_Continue}*";
        pub names -> Vec<&'input str> = keyword names:NAME* { names };
        keyword = "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const"
            | "continue" | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final"
            | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match"
            | "mod" | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return" | "self"
            | "static" | "struct" | "super" | "trait" | "true" | "try" | "type" | "typeof"
            | "unsafe" | "unsized" | "use" | "virtual" | "where" | "while";
    }
}

#[test]
fn unicode_names_beside_fifty_keywords() {
    assert_eq!(
        unicode::parse_names("typeof größe\u{3000}名前 ifé").unwrap(),
        ["größe", "名前", "ifé"]
    );
    assert_eq!(unicode::parse_names("let größe while").unwrap_err().column(), 11);
}
