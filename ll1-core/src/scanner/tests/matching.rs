//! Which token wins, and what hooks and modes do.

use super::*;
use crate::grammar::{Input, Mode, ModeChange};
use crate::runtime::lexicon::{Hook, Tables, TextHook};
use crate::runtime::scan::Attempt;

#[test]
fn a_literal_with_a_space_does_not_take_part_of_a_name() {
    let grammar = grammar([blanks(), regex("NAME", "[a-z]+"), literal("is"), literal("is not")]);
    assert_eq!(scan(&grammar, "is x island"), "is NAME(x) NAME(island)");
    assert_eq!(scan(&grammar, "is no is not"), "is NAME(no) is not");
}

#[test]
fn unicode_names_beside_keywords_need_few_states() {
    let keywords = (0..50).map(|number| literal(&format!("key{number}word")));
    let grammar =
        grammar(keywords.chain([blanks(), regex("ID", r"\p{XID_Start}\p{XID_Continue}*")]));
    assert_eq!(
        scan(&grammar, "größe\u{2003}key7word key7wordß"),
        "ID(größe) key7word ID(key7wordß)"
    );
    assert_eq!(Automaton::new(&grammar).unwrap().dfa.states.len(), 4);
}

#[test]
fn keywords_that_hash_alike_are_told_apart() {
    let exact = ["current_", "current_time", "current_date", "a", "A", "a\0", "x@"].map(literal);
    let any_case = ["current_user", "y@"].map(|text| Token { ignore_case: true, ..literal(text) });
    let grammar = grammar(exact.into_iter().chain(any_case).chain([blanks(), regex("W", r"\S+")]));
    let keywords = "current_date current_ current_time A a\0 x@ a";
    assert_eq!(scan(&grammar, keywords), keywords);
    assert_eq!(scan(&grammar, "CURRENT_uSER Y@"), "current_user y@");
    for word in ["current_Time", "current_timer", "current", "X@", "x`", "y`", "a\0\0"] {
        assert_eq!(scan(&grammar, word), format!("W({word})"));
        assert_eq!(scan(&grammar, format!("{word}        ")), format!("W({word})"));
    }
}

#[test]
fn a_lazy_pattern_ends_at_its_first_match() {
    let grammar = grammar([regex("C", r"/\*(?s:.)*?\*/"), literal("/"), literal("*")]);
    assert_eq!(scan(&grammar, "/*/\n**/*//*"), "C(/*/\n**/) * / / *");
}

#[test]
fn a_lazy_quantifier_cuts_short_neither_another_branch_nor_a_preferred_way() {
    let comments = grammar([regex("C", r"//.*|/\*(?s:.)*?\*/"), regex("N", "[a-z]+")]);
    assert_eq!(scan(&comments, "a/**/b// c"), "N(a) C(/**/) N(b) C(// c)");
    let strings = grammar([regex("S", r#""""(\\"""|.)*?""""#)]);
    assert_eq!(scan(&strings, r#""""a\"""b""""""c""""#), r#"S("""a\"""b""") S("""c""")"#);
}

#[test]
fn case_is_ignored_but_no_keyword_is_spelled_with_a_kelvin_sign() {
    let any_case = |token| Token { ignore_case: true, ..token };
    let tokens = [literal("key"), literal("für"), regex("HEX", "0x[a-f]+")].map(any_case);
    let grammar = grammar(tokens.into_iter().chain([blanks(), regex("WORD", r"\w+")]));
    assert_eq!(scan(&grammar, "KeY FÜR 0XaF \u{212A}ey"), "key für HEX(0XaF) WORD(\u{212A}ey)");
}

#[test]
fn a_byte_order_mark_is_passed_only_at_the_start() {
    assert_eq!(scan(&grammar([literal("a")]), "\u{FEFF}a\u{FEFF}"), "a INVALID(\u{FEFF})");
}

#[test]
fn classes_hold_bytes_where_the_input_is_bytes() {
    let mut grammar =
        grammar([regex("GREEK", r"(?u:\p{Greek})+"), literal("é"), regex("ANY", "[^a]")]);
    grammar.input = Input::Bytes;
    let input = ["λέ".as_bytes(), b"\xFF", "éa".as_bytes(), b"\xCE"].concat();
    assert_eq!(scan(&grammar, input), "GREEK(λέ) ANY(\u{FFFD}) é INVALID(a) ANY(\u{FFFD})");
}

#[test]
fn a_contextual_token_gives_way_to_the_next_best() {
    let soft = [literal("get"), literal(">>"), literal("@")].map(contextual);
    let grammar = grammar(soft.into_iter().chain([literal(">"), regex("NAME", "[a-z]+")]));
    assert_eq!(scan(&grammar, "get>>@"), "get >> @");
    let automaton = Automaton::new(&grammar).unwrap();
    let refused = lexemes(&mut TableScanner::of_text(&automaton.tables(), "get>>@"), |_| false);
    assert_eq!(shown(&grammar, b"get>>@", &refused), "NAME(get) > > @");
}

#[test]
fn a_hook_that_gives_no_fitting_length_leaves_its_token_unterminated() {
    let grammar = grammar([Token { hook: true, ..literal("<") }, regex("OTHER", "[^<]")]);
    let automaton = Automaton::new(&grammar).unwrap();
    let cases: [(TextHook, &str); 5] = [
        (|opener, rest| Some(opener.len() + rest.find('>')?), "< OTHER(x)"),
        (|_, _| None, "INVALID(<é>x)"),
        (|_, _| Some(1), "INVALID(<é>x)"),
        (|_, rest| Some(rest.len() + 1), "INVALID(<é>x)"),
        (|_, _| Some(usize::MAX), "INVALID(<é>x)"),
    ];
    for (hook, expected) in cases {
        let hooks = [(token::Token(1), Hook::Text(hook))];
        let mut scanner =
            TableScanner::of_text(&Tables { hooks: &hooks, ..automaton.tables() }, "<é>x");
        let found = lexemes(&mut scanner, |_| true);
        assert_eq!(shown(&grammar, "<é>x".as_bytes(), &found), expected);
        let attempt = (found.len() == 1).then_some(Attempt { token: token::Token(1), end: 5 });
        assert_eq!(scanner.attempt(found[0]), attempt);
    }
}

#[test]
fn modes_nest_and_a_mark_restores_them() {
    let (main, text) = (Id::new(0), Id::new(1));
    let changing = |token, mode, change| Token { mode, changes: vec![change], ..token };
    let mut grammar = grammar([
        changing(literal("<"), main, ModeChange::Push(text)),
        changing(literal("}"), main, ModeChange::Pop),
        changing(literal("{"), text, ModeChange::Push(main)),
        changing(literal(">"), text, ModeChange::Pop),
        regex("NAME", "[a-z]+"),
        Token { mode: text, ..regex("TEXT", "[^{>]+") },
    ]);
    grammar.modes.push(Mode { name: "text".to_owned(), span: Span::default() });
    let input = "}a<b{c<d>}e>f";
    assert_eq!(
        scan(&grammar, input),
        "} NAME(a) < TEXT(b) { NAME(c) < TEXT(d) > } TEXT(e) > NAME(f)"
    );

    let automaton = Automaton::new(&grammar).unwrap();
    let mut scanner = TableScanner::of_text(&automaton.tables(), input);
    while scanner.next(|_| true).end < 7 {}
    let mark = scanner.mark();
    let rest = lexemes(&mut scanner, |_| true);
    scanner.reset(&mark);
    assert_eq!(lexemes(&mut scanner, |_| true), rest);
}

#[test]
fn invalid_text_tells_what_it_began() {
    let grammar = grammar([regex("STRING", "'[a-z]*'"), literal("=="), literal("=>")]);
    let automaton = Automaton::new(&grammar).unwrap();
    let attempt = |input| {
        let mut scanner = TableScanner::of_text(&automaton.tables(), input);
        let lexeme = scanner.next(|_| true);
        scanner.attempt(lexeme).map(|attempt| (attempt.token.0, attempt.end))
    };
    assert_eq!(
        ["'abc\n'", "'", "=", "?", "''"].map(attempt),
        [Some((1, 4)), Some((1, 1)), None, None, None]
    );
}

#[test]
fn shortest_texts_are_plain_and_avoid_keywords() {
    let tokens =
        [literal("a"), regex("NAME", r"[\pL_]\w*"), regex("N", r"\d+"), regex("S", "'[^']+'")];
    let (automaton, ids) = (Automaton::new(&grammar(tokens)).unwrap(), 1..5);
    let texts = ids.map(|id| String::from_utf8(automaton.shortest(Id::new(id)).unwrap()).unwrap());
    assert_eq!(Vec::from_iter(texts), ["a", "b", "1", "'a'"]);
}
