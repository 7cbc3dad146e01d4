//! The trees of compiled parsers.

use ll1_codegen::cli::{Overrides, Source, generate};
use ll1_tests::Rng;

/// Seeded inputs: `valid` with up to three of `parts` put in anywhere, or with a piece cut out.
fn mutations(valid: &'static str, parts: &'static [&'static str]) -> impl Iterator<Item = String> {
    let mut rng = Rng::new(3);
    (0..600).map(move |_| {
        let mut chars: Vec<String> = valid.chars().map(String::from).collect();
        for _ in 0..rng.below(4) {
            let at = rng.below(chars.len() + 1);
            let end = chars.len().min(at + rng.below(4));
            chars.splice(at..end, [(*rng.pick(parts)).to_owned()]);
        }
        chars.concat()
    })
}

both_back_ends! {
    lists {
        #![tree]
        context(count: &mut usize);
        skip SPACE = r"\s+";
        skip COMMENT = r"#[^\n]*";
        token NAME = r"[a-zé]+";
        token NUMBER = r"[0-9]+";
        pub file = items:item* { *count += items.len() };
        item = name:NAME "=" value:expr ";" | expr ";";
        #[left("+")] #[left("*")]
        pub expr = left:expr op:("+" | "*") right:expr | "(" expr ")" | list<expr> | NAME | NUMBER;
        list<X> = "[" items:X ** ","? "]";
        pub s = "[" d "]";
        d = "P"? "A" "B"?;
    }

    #[test]
    fn the_leaves_are_the_input_and_the_first_error_is_the_parsers() {
        let parts = &["", " ", "(", ")", "[", "]", ";", "=", "#", "\n", "é", "¿", "1", "\u{feff}"];
        let mut valid = 0;
        for input in crate::trees::mutations("a = (1 + b) * [c, 2,]; # note\n d * e; ", parts) {
            let tree = parser::tree_file(&input);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), input);
            let error = parser::parse_file(&input, &mut 0).err();
            assert_eq!(tree.errors().first(), error.as_ref(), "{input}");
            valid += usize::from(error.is_none());
        }
        assert!((100..500).contains(&valid));
    }

    #[test]
    fn the_outline_has_the_written_rules_with_comments_and_errors() {
        let outline = r##"File 0..17
  ByteOrderMark 0..3 "\u{feff}"
  items: Item 3..14
    name: Name 3..4 "a"
    Eq 4..5 "="
    value: Expr 5..13
      left: Expr 5..6
        Number 5..6 "1"
      op: Plus 6..7 "+"
      Comment 7..9 "#c"
      Space 9..10 "\n"
      right: Expr 10..13
        left: Expr 10..11
          Name 10..11 "b"
        op: Star 11..12 "*"
        right: Expr 12..13
          Number 12..13 "2"
    Semicolon 13..14 ";"
  Space 14..15 " "
  Error 15..17
    RParen 15..16 ")"
    Invalid 16..17 "?"
"##;
        assert_eq!(parser::tree_file("\u{feff}a=1+#c\nb*2; )?").to_string(), outline);
        // Valid input takes another path, which must give the same nodes.
        let valid = outline[..outline.find("  Error").unwrap()].replace("0..17", "0..15");
        assert_eq!(parser::tree_file("\u{feff}a=1+#c\nb*2; ").to_string(), valid);
        assert_eq!(parser::tree_file("").to_string(), "File 0..0\n");
    }

    #[test]
    fn views_give_what_is_bound_and_none_for_what_is_missing() {
        let tree = parser::tree_file("a = [1, (2)] + 3; b = ;");
        let file = parser::view::File::cast(tree.root()).unwrap();
        let [a, b] = file.items().collect::<Vec<_>>()[..] else { panic!("{tree}") };
        let sum = a.value().unwrap();
        assert_eq!((a.name().unwrap().text(), sum.op().unwrap().text()), ("a", "+"));
        let items: Vec<_> = sum.left().unwrap().list().unwrap().items().collect();
        assert_eq!((items.len(), items[1].expr().unwrap().node().text()), (2, "2"));
        assert_eq!((b.name().unwrap().text(), b.value()), ("b", None));
        assert_eq!(parser::view::Expr::cast(tree.root()), None);
    }

    #[test]
    fn a_node_has_no_skip_at_either_end() {
        let tree = parser::tree_s("[  A  ]");
        let d = tree.node_at(3).unwrap().parent().unwrap();
        assert_eq!((d.kind(), d.span()), (parser::tree::Kind::D, 3..4));
    }

    #[test]
    fn a_deep_tree_is_dropped_printed_and_walked_flat() {
        let on_a_small_stack = std::thread::Builder::new().stack_size(1 << 20).spawn(|| {
            let nested = format!("{}1{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
            let tree = parser::tree_expr(&nested);
            let kinds: Vec<_> = tree.errors().iter().map(parser::Error::kind).collect();
            assert_eq!(kinds, [parser::ErrorKind::TooDeep]);
            assert_eq!(tree.root().text().len(), nested.len());

            let sum = format!("1{}", "+1".repeat(30_000));
            let tree = parser::tree_expr(&sum);
            assert_eq!(tree.node_at(0).unwrap().ancestors().count(), 30_001);
            assert_eq!(tree.to_string().lines().count(), tree.walk().count());
        });
        on_a_small_stack.unwrap().join().unwrap();
    }
}

/// Modes, a hook, a contextual token and bytes, each of which changes how skips are found.
mod templates {
    fn nested(_: &[u8], rest: &[u8]) -> Option<usize> {
        rest.iter().position(|&byte| byte == b'>').map(|at| at + 1)
    }

    ll1_macro::ll1_grammar! {
        mod parser {
            #![tree]
            #![input(bytes)]
            skip r" +";
            skip NOTE = "<" with super::nested;
            token NAME = r"[a-z]+";
            #[contextual] token AS = "as";
            #[push(text)] token OPEN = "'";
            mode text {
                skip TILDES = r"~+";
                token CHARS = r"[^'~]+";
                #[pop] token CLOSE = r"'";
            }
            pub node = (option (AS NAME)? ";")*;
            option = NAME | OPEN CHARS* CLOSE;
        }
    }

    #[test]
    fn valid_input_gives_the_same_nodes_with_and_without_recovery() {
        let parts = &["", " ", "'", "~", "<", ">", "as", ";", "é"];
        for input in super::mutations("as as as; <x> 'a ~~b' <y><z> as c ;", parts) {
            let tree = parser::tree_node(input.as_bytes());
            assert_eq!(
                tree.leaves().flat_map(|it| it.text().to_vec()).collect::<Vec<_>>(),
                input.as_bytes()
            );
            assert_eq!(tree.errors().first(), parser::parse_node(input.as_bytes()).err().as_ref());
            if tree.errors().is_empty() {
                let broken = [input.as_bytes(), b"\xff"].concat();
                let nodes = |tree: &parser::Tree<'_>| {
                    tree.walk().skip(1).map(|it| format!("{it:?}")).collect::<Vec<_>>()
                };
                assert!(nodes(&parser::tree_node(&broken)).starts_with(&nodes(&tree)), "{input}");
            }
        }
    }
}

/// Rules and bindings named like what views are made of, beside imports named like what is exported.
mod clashes {
    pub(crate) struct Tree;

    ll1_macro::ll1_grammar! {
        mod parser {
            #![tree]
            use super::Tree;
            pub some -> Tree = option* { Tree };
            option = node:"a" cast:self? r#type:error;
            self = "self";
            error = "error";
        }
    }

    #[test]
    fn names_that_are_taken_give_way() {
        let tree: parser::ParseTree<'_> = parser::tree_some("aselferror");
        let kinds: Vec<_> = tree.walk().map(|node| format!("{:?}", node.kind())).collect();
        assert_eq!(kinds.join(" "), "Some Option A SelfRule SelfToken ErrorRule ErrorToken");
        let option = parser::view::Some::cast(tree.root()).unwrap().option().next().unwrap();
        assert_eq!(option.node_2().unwrap().text(), "a");
        assert_eq!(option.type_().unwrap().node().text(), "error");
    }
}

#[test]
fn a_grammar_carries_only_the_recovery_that_it_asks_for() {
    let carried = |grammar: &str| {
        let (code, _) = generate(Source::Text(grammar), &Overrides::default()).unwrap();
        ["recovery", "repair", "search", "tree", "quick", "resume", "resync", "drive"]
            .into_iter()
            .filter(|name| code.contains(&format!("mod {name} ")))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(carried(r#"pub s = "a";"#), "");
    assert_eq!(carried(r#"pub s = "a" | !;"#), "recovery resume resync");
    assert_eq!(carried(r#"#![tree] pub s = "a";"#), "recovery repair search tree quick drive");
}
