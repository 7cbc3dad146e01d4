//! A byte-order mark is skipped only where the grammar does not read it.

macro_rules! tests {
    ($name:ident, $($options:tt)*) => {
        mod $name {
            ll1_macro::ll1_grammar! {
                mod binary {
                    $($options)* #![input(bytes)] #![tree]
                    token BYTE = r"(?s:.)";
                    pub all -> Vec<&'input [u8]> = BYTE*;
                }
            }
            ll1_macro::ll1_grammar! {
                mod headed {
                    $($options)* #![input(bytes)]
                    token BYTE = r"(?s:.)";
                    pub all -> Vec<&'input [u8]> = "P6" BYTE*;
                }
            }
            ll1_macro::ll1_grammar! {
                mod fields {
                    $($options)*
                    token FIELD = r"[^,]+";
                    pub all -> Vec<&'input str> = FIELD ** ",";
                }
            }
            ll1_macro::ll1_grammar! {
                mod marked {
                    $($options)*
                    pub all -> bool = mark:"\u{FEFF}"? "a" { mark.is_some() };
                }
            }

            #[test]
            fn bytes_that_look_like_a_mark_are_kept() {
                let input = b"\xEF\xBB\xBF\n";
                assert_eq!(binary::parse_all(input).unwrap().concat(), input);
                assert_eq!(binary::tree_all(input).to_string().matches("Byte ").count(), 4);
            }

            #[test]
            fn a_mark_that_no_first_token_matches_is_skipped() {
                assert_eq!(headed::parse_all(b"\xEF\xBB\xBFP6\xEF").unwrap(), [b"\xEF"]);
                assert_eq!(headed::parse_all(b"\xEF\xBB\xBFP5").unwrap_err().span().start, 3);
            }

            #[test]
            fn in_text_a_mark_is_kept_only_for_a_token_that_asks_for_it() {
                assert_eq!(fields::parse_all("\u{FEFF}a,b").unwrap(), ["a", "b"]);
                assert_eq!(["\u{FEFF}a", "a"].map(marked::parse_all), [Ok(true), Ok(false)]);
            }
        }
    };
}

tests!(descent, #![backend(descent)]);
tests!(table, #![backend(table)]);
tests!(by_logos, #![lexer(logos)]);
