//! `#[contextual]`, on both back ends.

macro_rules! tests {
    ($backend:ident) => {
        mod $backend {
            ll1_macro::ll1_grammar! {
                mod parser {
                    #![backend($backend)]
                    skip r"\s+";
                    skip r"//[^\n]*";
                    token NAME = r"[a-z]+";
                    #[contextual] token "async";
                    #[contextual] token ">>";
                    #[contextual] token REGEX = r"/[^/\n]+/";

                    pub item -> String =
                        | "async" "fn" name:NAME { format!("async function {name}") }
                        | "fn" name:NAME { format!("function {name}") }
                        | "let" name:NAME ":" ty:ty "=" value:expr { format!("{name} {ty} {value}") };

                    ty -> String = name:NAME argument:("<" ty ">")? {
                        argument.map_or(name.to_owned(), |argument| format!("{name}[{argument}]"))
                    };

                    #[left(">>", ">")]
                    #[left("/")]
                    pub expr -> String =
                        | a:expr op:(">>" | ">") b:expr { format!("({a} {op} {b})") }
                        | a:expr "/" b:expr { format!("({a} over {b})") }
                        | regex:REGEX { format!("regex{regex}") }
                        | name:NAME { name.to_owned() };
                }
            }

            #[test]
            fn a_soft_keyword_is_also_a_name() {
                assert_eq!(parser::parse_item("async fn async").unwrap(), "async function async");
                assert_eq!(parser::parse_item("let async: async = async").unwrap(), "async async async");
                assert_eq!(parser::parse_item("fn fn").unwrap_err().expected(), ["NAME"]);
            }

            #[test]
            fn a_shift_also_closes_two_generics() {
                assert_eq!(parser::parse_item("let x: a<b<c>> = y>>z").unwrap(), "x a[b[c]] (y >> z)");
                let error = parser::parse_item("let x: a<b>> = y").unwrap_err();
                assert_eq!((error.span(), error.expected()), (11..12, &["`=`"][..]));
            }

            #[test]
            fn a_slash_divides_or_starts_a_regex() {
                assert_eq!(parser::parse_expr("a /b/ c // d/").unwrap(), "((a over b) over c)");
                assert_eq!(parser::parse_expr("/b/ / /c d/").unwrap(), "(regex/b/ over regex/c d/)");
            }
        }
    };
}

tests!(descent);
tests!(table);
