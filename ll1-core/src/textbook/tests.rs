//! Each case is a text, the grammar that it must give, and the codes that it must raise.

use proptest::prelude::*;

use super::*;
use crate::grammar::{Alternative, Item, ItemKind};

/// The grammar on one line, with rules in angle brackets and EBNF in guillemets.
fn outline(grammar: &Grammar) -> String {
    fn choice(grammar: &Grammar, alternatives: &[Alternative]) -> String {
        let sequence = |it: &Alternative| {
            Vec::from_iter(it.items.iter().map(|it| item(grammar, it))).join(" ")
        };
        Vec::from_iter(alternatives.iter().map(sequence)).join(" | ")
    }
    fn item(grammar: &Grammar, it: &Item) -> String {
        match &it.kind {
            ItemKind::Rule(rule) => format!("<{}>", grammar.rules[*rule].name),
            ItemKind::Literal(token) => grammar.tokens[*token].name.clone(),
            ItemKind::Optional(inner) => format!("«{}»?", item(grammar, inner)),
            ItemKind::Repeat(repeat) => {
                format!(
                    "«{}»{}",
                    item(grammar, &repeat.item),
                    if repeat.at_least_one { '+' } else { '*' }
                )
            }
            ItemKind::Group(alternatives) => format!("«{}»", choice(grammar, alternatives)),
            other => panic!("the reader makes no {other:?}"),
        }
    }
    let rules = grammar
        .rules
        .values()
        .map(|it| format!("{}: {}", it.name, choice(grammar, &it.alternatives)));
    Vec::from_iter(rules).join(" ¶ ")
}

#[track_caller]
fn check_with(options: &Options, cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for &(text, grammar, codes) in cases {
        let (read, diagnostics) = match options.read(text) {
            Ok(reading) => (outline(&reading.grammar), reading.warnings),
            Err(diagnostics) => (String::new(), diagnostics),
        };
        let raised = Vec::from_iter(diagnostics.iter().map(|it| it.code.to_string())).join(" ");
        if (read.trim_end(), &*raised) != (grammar, codes) {
            wrong.push(format!(
                "{text:?}\n  gave {read:?} [{raised}]\n  not  {grammar:?} [{codes}]"
            ));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    check_with(&Options::new(), cases);
}

#[test]
fn lines_become_rules() {
    check(&[
        ("S -> L z; L -> L x | ε", "S: <L> z ¶ L: <L> x |", ""),
        ("S -> aA, A -> b", "S: a <A> ¶ A: b", ""),
        ("S -> a\r  | b\rS -> c", "S: a | b | c", ""),
        ("S -> a x\n  -> b", "S: a x | b", ""),
        ("S -> a |\n     b", "S: a | b", ""),
        ("1 S -> a x\n2   | b", "S: a x | b", ""),
        ("• S → a T  (1)\n• T → b  (2)", "S: a <T> ¶ T: b", ""),
        ("s\n  : t x\n    y\n  | z\n  ;\nt: /* empty */\n | u ;", "s: <t> x y | z ¶ t:  | u", ""),
        ("%token A\n%%\ns : A ;", "s: A", "W0410"),
        ("Name: Ada\nS -> a", "S: a", "W0410"),
        ("S -> a\nT > b", "", "E0407"),
        ("S -> a b\n     c d", "S: a b c d", "W0411"),
        ("S ->\n  | a\n  | b", "S:  | a | b", "W0413"),
        ("S -> a T T -> b", "S: a T T -> b", "W0415 W0416"),
        ("S -> id := E\nE -> id = n", "S: id := <E> ¶ E: id = n", ""),
        ("S :- a b", "S: - a b", "W0416"),
        ("a S -> b", "", "E0402"),
        ("just words", "", "E0401"),
        ("", "", "E0401"),
        ("%start T\nS -> a", "", "E0405"),
    ]);
}

#[test]
fn a_semicolon_ends_rules_only_if_it_ends_all() {
    check(&[
        ("S -> E ;\nE -> id", "S: <E> ; ¶ E: id", ""),
        ("S -> E ; ;\nE -> id ;", "S: <E> ; ¶ E: id", ""),
        ("S : E ;\nE : id", "S: <E> ; ¶ E: id", "W0416"),
        ("S -> a T\nT -> b.", "S: a <T> ¶ T: b .", "W0416"),
        ("S -> id ;", "S: id", "W0417"),
        ("S -> a ; | E ;\nE -> b ;", "S: a ; | <E> ¶ E: b", "W0417"),
    ]);
}

#[test]
fn symbols_are_divided_where_spaces_are_missing() {
    check(&[
        ("S->aAb\nA->c", "S: a <A> b ¶ A: c", ""),
        ("S->abS|ba", "S: a b <S> | b a", "W0412 W0412"),
        ("E->idE'\nE'->+num|ε", "E: id <E'> ¶ E': + num |", "W0412 W0412"),
        ("S -> ab | ba", "S: ab | ba", "W0412 W0412"),
        ("S -> aSb | S S", "S: a <S> b | <S> <S>", "W0412"),
        ("S -> IF E THEN S ELSE S\nE -> TRUE", "S: IF <E> THEN <S> ELSE <S> ¶ E: TRUE", ""),
        ("E -> TRUE | FALSE", "E: TRUE | FALSE", "W0412 W0412"),
        ("exp -> expo exp | e x", "exp: expo <exp> | e x", ""),
        ("S->S1S|0\nS1->1", "S: <S1> <S> | 0 ¶ S1: 1", ""),
        ("if-stmt -> if(if-stmt) x y end-if", "if-stmt: if ( <if-stmt> ) x y end-if", ""),
        ("E -> E-E | E<=E | id(); | a <=> b", "E: <E> - <E> | <E> <= <E> | id ( ) ; | a <=> b", ""),
        ("S -> (* a b *)", "S: (* a b *)", "W0412 W0412"),
        ("Ü → größe Ü | 数", "Ü: größe <Ü> | 数", ""),
    ]);
    let text = "E->idE|a+=b";
    for (split, grammar) in [
        (Split::Letters, "E: i d <E> | a + = b"),
        (Split::Words, "E: id <E> | a += b"),
        (Split::Spaces, "E: idE | a+=b"),
    ] {
        check_with(&Options::new().split(split), &[(text, grammar, "")]);
    }
}

#[test]
fn quotes_and_angle_brackets_are_no_part_of_a_name() {
    check(&[
        (r#"S -> 'S' "|" '\'' '\' '\n' ''' ‘a’ “b” `c`"#, "S: S | ' \\ \n ' a b c", ""),
        ("<if stmt> ::= if < if stmt > < x", "if stmt: if <if stmt> < x", ""),
        ("<a> ::= <b><a> | <empty>", "a: b <a> |", "W0415"),
        ("<id> ::= id", "id: id", "W0415"),
        ("T -> list<T> | a b", "T: list < <T> > | a b", ""),
        ("T -> a <T>", "T: a < <T> >", "W0416"),
        ("S -> ' a '", "S:  a", "W0417"),
        ("S -> a S '", "S: a <S> '", "W0416"),
        ("S -> 'a", "", "E0403"),
        ("\x1b[1mS\x1b[0m -> a", "", "E0406"),
        ("S -> a /* b", "", "E0403"),
        ("S -> a | \u{FFFD}", "", "E0406"),
    ]);
}

#[test]
fn a_doubtful_empty_string_stays_a_terminal() {
    for sign in ["e", "#", "^", "@", "null", "lambda", "∈"] {
        let text = format!("S -> a S | {sign}");
        check(&[(&text, &format!("S: a <S> | {sign}"), "W0413")]);
        check_with(&Options::new().epsilon(sign), &[(&text, "S: a <S> |", "")]);
    }
    check(&[
        ("S -> e S | 'e' | 'ε'", "S: e <S> | e | ε", ""),
        ("T -> λ x T | x", "T: λ x <T> | x", "W0413"),
        ("S -> aS / ε", "S: a <S> /", "W0416 W0417"),
        ("S -> a eps\neps -> b", "S: a <eps> ¶ eps: b", ""),
    ]);
}

#[test]
fn what_may_be_notation_is_pointed_out() {
    check(&[
        ("E -> E // E | n", "E: <E>", "W0417"),
        ("E -> n // a number", "E: n", ""),
        ("E -> n # a number", "E: n # a number", "W0416"),
        ("E -> E || E | n", "E: <E> || <E> | n", "W0416"),
        ("D -> 0 | ... | 9", "D: 0 | ... | 9", "W0416"),
        ("S -> a B", "S: a B", "W0415"),
        ("E -> n { + n }", "E: n { + n }", "W0414"),
        ("E -> x n*", "E: x n *", "W0414"),
        ("E -> ( a | b ) c", "E: ( a | b ) c", "W0414"),
        ("B -> { B } | x [ B ]", "B: { <B> } | x [ <B> ]", ""),
    ]);
}

#[test]
fn a_dollar_that_ends_the_start_rule_is_the_end() {
    check(&[
        ("S -> E $\nE -> a", "S: <E> ¶ E: a", ""),
        ("S -> E $$\nE -> '$'", "S: <E> ¶ E: $", ""),
        ("S->E$$|a$\nE->b", "S: <E> | a ¶ E: b", ""),
        ("S -> a S $ | b", "S: a <S> | b", "W0418"),
        ("S -> $ a", "S: $ a", "W0418"),
    ]);
}

#[test]
fn latex_is_undone() {
    check(&[
        (r"S $\rightarrow$ a S \& b $|$ $\lambda$", "S: a <S> & b |", ""),
        (r"\( \langle s \rangle \to A_{1} \langle s \rangle \)", "s: A_1 <s>", ""),
    ]);
    check(&[(
        r"E^\prime &\to \texttt{id} \; E^{\prime} \mid \{ E' \} \\",
        "E': id <E'> | { <E'> }",
        "",
    )]);
}

#[test]
fn ebnf_is_read_on_request() {
    check_with(
        &Options::new().ebnf(true),
        &[
            ("E -> a* b+ (c d)? e + f", "E: «a»* «b»+ ««c d»»? e + f", ""),
            ("e = 'a', { 'b' } (* remark *) ;", "e: a «b»*", ""),
            ("F -> ( F ) | n", "F: ( <F> ) | n", "W0416"),
            ("E -> { a ]", "", "E0403"),
            ("E -> a )", "", "E0403"),
        ],
    );
    check_with(
        &Options::new().ebnf(true),
        &[("E -> n { (+|-) n } [ ! ]", "E: n «««+ | -» n»»* «!»?", "")],
    );
}

#[test]
fn a_line_that_may_be_grammar_is_an_error_and_prose_is_skipped() {
    check(&[
        ("S -> a B\nB b c", "", "E0407"),
        ("S -> a B\n\nB - b c", "", "E0407"),
        ("Top > Left end\nLeft -> go", "", "E0407"),
        ("1. S -> a B\n2. B ~ b", "", "E0407"),
        ("cmd -> say word\njump word", "", "E0407"),
        ("S -> a S\n\n    b S", "", "E0407"),
        ("S -> a T\nT c | d", "", "E0407"),
        ("S -> a T\nOther\n | d", "", "E0407 W0410"),
        ("prog : head body\nhead -> h\nbody -> b\nrest -> r", "", "E0407"),
        ("S\tA\tS\nS\tb\nA\tC\ta\nC\t:\tc", "", "E0401"),
        ("Grammar:\n    S -> a S\n    S -> b", "S: a <S> | b", "W0410"),
        ("Sums:\n  s = a t\n  t = b", "s: a <t> ¶ t: b", "W0410"),
        ("Name: Ada\ns : a t\nt : b", "s: a <t> ¶ t: b", "W0410"),
        ("Terminals:\n a\n b\nVariables:\n S\nRules:\n S -> a | b", "S: a | b", "W0410"),
        ("G = (N, T, P, S)\nN = {S, T}\nT = {a}\nS -> a T\nT -> a", "S: a <T> ¶ T: a", "W0410"),
        ("Variablen: S A\nS A\na b\nS -> a A\nA -> b", "S: a <A> ¶ A: b", "W0410"),
        ("E -> id | n\nid: an identifier\nFIRST(E) = { id, n }", "E: id | n", "W0410"),
        ("E -> id\nShow that E is LL(1).\n-----\nStatements\nS -> E", "E: id ¶ S: <E>", "W0410"),
        ("Compilers | Sheet 3\n```bnf\nS -> a\n```\n\n| a | b |\n|---|---|", "S: a", "W0410 W0410"),
    ]);
    let reading = Options::new().read("Sheet 3\nDue on Monday\n# a comment\nS -> a\n\nThe end");
    assert_eq!(reading.unwrap().skipped_lines, 3);
}

#[test]
fn arrows_may_be_mixed() {
    check(&[
        ("S -> a T\nT : b", "S: a <T> ¶ T: b", "W0417"),
        ("s = a t\nt := b\nu = c", "s: a <t> ¶ t: b ¶ u: c", "W0417"),
        ("s ->\n  id := e\ne -> id", "s: id := <e> ¶ e: id", ""),
        ("S ::== a S\n  ::== b", "S: a <S> | b", ""),
        ("op ::== | x", "op: = | x", "W0416"),
        ("《s》：：＝ a 《s》｜b", "s: a <s> | b", ""),
    ]);
}

#[test]
fn the_layout_of_the_c_standard_has_an_alternative_on_each_line() {
    check(&[
        (
            "s:\n  id : s\n  e_opt ;\n  break ;\ne:\n  id\n  e | id\n  -- e\n  e -> id",
            "s: id : <s> | «<e>»? ; | break ; ¶ e: id | <e> | id | -- <e> | <e> -> id",
            "",
        ),
        ("op: one of\n  = |= <<=\n  | A ;", "op: = | |= | <<= | | | A | ;", ""),
        (
            "(6.7) a-b:\n\n  a-bopt x(opt) ,opt\n\n  adopt y opt",
            "a-b: «<a-b>»? «x»? «,»? | adopt «y»?",
            "",
        ),
        (
            "d:\n  name\n  : width\n  d = string-literal",
            "d: name | : width | <d> = string-literal",
            "",
        ),
        (
            "list:\nitem\nlist , item\nitem:\nx\ny : z",
            "list: <item> | <list> , <item> ¶ item: x | y : z",
            "",
        ),
        ("s:\n  go far\n      away\n  stop", "s: go far away | stop", "W0411"),
        ("c:\n  x\n  any member of the character set", "", "E0407"),
        ("s:\n  t\n  t x\nsome kind:\n  t y\n  t z\nt:\n  x\n  y", "", "E0407 E0407 E0407"),
        ("s:\n  a b\n  c ;\nt:\n  d\n  e ;", "s: a b c ¶ t: d e", ""),
        ("s:\n  a b\n  | c", "s: a b | c", ""),
        ("S ->\n  a S\n  b", "S: a <S> | b", "W0411"),
    ]);
    let java = "Block:\n  { {Statement} }\nStatement:\n  Block\n  f ( [Block] ) ;";
    let read = "Block: { «<Statement>»* } ¶ Statement: <Block> | f ( «<Block>»? ) ;";
    check_with(&Options::new().ebnf(true), &[(java, read, "")]);
}

#[test]
fn what_stands_beside_the_rules_is_left_out() {
    check(&[
        ("S -> a S <-- the usual case\n | b", "S: a <S> | b", ""),
        ("S -> a S     # goes on\n | b     (base case)", "S: a <S> | b", "W0417"),
        ("S -> id   <-   a b", "S: id <- a b", ""),
        ("S -> a S (0.25) | b (.75)", "S: a <S> | b", ""),
        ("S -> a S 0.5\nS -> b 0.5", "S: a <S> | b", ""),
        ("S -> a 0 | S 1", "S: a 0 | <S> 1", ""),
        ("// S -> a S\n//    | b", "S: a <S> | b", ""),
        ("/*\n * S -> a S | b\n */", "S: a <S> | b", ""),
        ("# S -> a\nS -> b", "S: b", ""),
        ("D -> #define id", "D: # define id", "W0416"),
        ("S -> if'('S')' | x'y'", "S: if ( <S> ) | x y", ""),
        ("S->E'+'a'\nE'->b", "S: <E'> + a ¶ E': b", "W0414"),
    ]);
    let actions = [("S -> @a x #push S | #end", "S: x <S> |", "")];
    check_with(&Options::new().action_symbols(true), &actions);
}

#[test]
fn classes_ranges_and_the_forms_of_iso_are_read_as_ebnf() {
    check_with(
        &Options::new().ebnf(true),
        &[
            ("n ::= [a-bX_] [0-1]*", "n: «X | _ | a | b» ««0 | 1»»*", ""),
            ("n ::= [#x41-#x42] | #x43 [eE] [+-]?", "n: A | B | C «E | e» ««+ | -»»?", ""),
            (r#"s ::= '"' [^"a]* | [^"] 'a'"#, r#"s: " ««[^"a]»»* | «a | [^"a]» a"#, ""),
            ("s -> x y [else-part] [s] [\"\\t\"]", "s: x y «else-part»? «<s>»? «\t»?", ""),
            (r"s ::= [\p{L}]", "", "E0407"),
            ("d -> 0 | 1 | ... | 3 | a..b", "d: 0 | 1 | 2 | 3 | a | b", ""),
            ("d = ['a'..'b' '0'-'1'] | 'x' … 'y'", "d: 0 | 1 | a | b | x | y", ""),
            ("w = 2 * 'a', { 'b' }-, c d ;\nc d = 'e' ;", "w: a a «b»+ <c d> ¶ c d: e", ""),
            ("w ::= [a-d] - ('a' | v)\nv ::= [b-c] - 'c'", "w: c | d ¶ v: b", ""),
            ("w = v - 'a', 'b' ;\nv = 'a', v | 'b' ;", "", "E0407"),
            ("e -> e - t | t\nt -> n", "e: <e> - <t> | <t> ¶ t: n", ""),
            ("s = '(' (s 'a') ')'\n'b' s\nt = 'c'", "s: ( «<s> a» ) b <s> ¶ t: c", "W0411"),
            ("w = 999999 * (999 * 'a', b c) ;", "", "E0404"),
        ],
    );
}

#[test]
fn the_notation_of_another_tool_is_named() {
    for (name, is_read, text) in [
        ("yacc", false, "%token N\n%%\ne : e '+' N { $$ = $1 + $3; } | N ;"),
        ("yacc", false, "e : N { $$ = 1; } ;"),
        ("yacc", false, "%%\ne : '-' e %prec MINUS | N ;"),
        ("yacc", true, "%{\nint x = 0;\n%}\n%%\ne : N ;\n%%\nint main() { x = 1; }"),
        ("ANTLR", false, "grammar T;\ne : N+ ;\nN : [0-9]+ ;"),
        ("ANTLR", false, "e : N ;\nWS : ' ' -> skip ;"),
        ("ANTLR", true, "parser grammar T;\ne : N ;"),
        ("ABNF", false, "; digits\nnumber = 1*DIGIT"),
        ("ABNF", false, "sign = \"+\" / \"-\" ; either"),
        ("ABNF", false, "cr = %x0D"),
        ("GOLD", true, "\"Start Symbol\" = <e>\n{D} = [01]\nN = {D}+\n<e> ::= N <> !"),
    ] {
        let said = match read(text) {
            Ok((grammar, warnings)) if is_read && outline(&grammar) == "e: N" => warnings,
            Err(errors) if !is_read => errors,
            other => panic!("{text:?} gave {other:?}"),
        };
        assert!(matches!(&said[..], [only] if only.message.contains(name)), "{text:?}: {said:?}");
    }
}

#[test]
fn limits_end_in_a_refusal() {
    let terminals = Vec::from_iter((0..=MAX_TERMINALS).map(|n| format!("t{n}"))).join(" ");
    check_with(
        &Options::new().ebnf(true),
        &[
            (&format!("S -> {}", "[ ".repeat(100_000)), "", "E0404"),
            (&format!("S -> {}", "a".repeat(1_000_000)), "", "E0404"),
            (&format!("S -> {terminals}"), "", "E0404"),
            (&format!("S -> {}", "+".repeat(MAX_SYMBOLS)), "", "E0404"),
            (&" ".repeat(MAX_SOURCE_BYTES + 1), "", "E0404"),
        ],
    );
}

/// What the forms of standards and of other tools are made of.
const FORMS: &[&str] = &[
    "s", "t u", "\n", "\n  ", "\n  ", " ", " ", ":", "s:\n  ", " = ", " -> ", "|", ";", ",", "opt",
    "(opt)", "one of", "[a-c]", "[^", "[", "]", "(", ")", "{", "}", "'a'", "'c'", "'", "..", " - ",
    "2", " * ", "?", "#x41", "#", "%%", "%token", "0.5", "   <-- ", "the", "<", "＞", "\\", "é",
];

const FRAGMENTS: &[&str] = &[
    "S", "E'", "a", "id", "é", "1", " ", " ", "\n", "->", "→", ":", "=", "|", ";", ".", ",", "'",
    "\"", "’", "\\", "\\to", "<", ">", "(", ")", "[", "]", "{", "}", "*", "+", "?", "$", "ε", "//",
    "/*", "*/", "#", "-", "^", "_", "%", "\u{200B}", "\t", "\\text", "e",
];

fn text(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(FRAGMENTS), 1..most).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_a_grammar_or_a_located_error(head in "(S -> )?", body in text(24), ebnf: bool) {
        let source = head + &body;
        let diagnostics = match Options::new().ebnf(ebnf).read(&source) {
            Ok(reading) => reading.warnings,
            Err(diagnostics) => {
                prop_assert!(diagnostics.iter().any(Diagnostic::is_error));
                diagnostics
            }
        };
        prop_assert!(diagnostics.iter().all(|it| source.get(it.primary.span.range()).is_some()));
    }

    #[test]
    fn any_mix_of_forms_gives_a_whole_grammar_or_a_located_error(
        head in "(s = |s:\n  )?",
        parts in prop::collection::vec(prop::sample::select(FORMS), 1..20),
        ebnf: bool,
    ) {
        let source = head + &parts.concat();
        match Options::new().ebnf(ebnf).read(&source) {
            // It panics on an item that was left unresolved.
            Ok(reading) => prop_assert!(outline(&reading.grammar).contains(':')),
            Err(all) => {
                prop_assert!(all.iter().any(Diagnostic::is_error));
                prop_assert!(all.iter().all(|it| source.get(it.primary.span.range()).is_some()));
            }
        }
    }

    #[test]
    fn spelled_symbols_read_back(
        name in prop::sample::select(&["S", "E'", "a", "id", "if-stmt", "if stmt", "e"][..]),
        rows in prop::collection::vec(prop::collection::vec(prop::option::weighted(0.8, text(3)), 0..4), 1..4),
    ) {
        let speller = Speller::new([name]);
        let row = |symbols: &Vec<Option<String>>, spell: &dyn Fn(Option<&str>) -> String| {
            Vec::from_iter(symbols.iter().map(|it| spell(it.as_deref()))).join(" ")
        };
        let spelled = rows.iter().map(|it| match it.is_empty() {
            true => "ε".to_owned(),
            false => row(it, &|it| it.map_or_else(|| speller.rule(name), |it| speller.terminal(it))),
        });
        let source = format!("{} -> {}", speller.rule(name), Vec::from_iter(spelled).join(" | "));
        let plain = rows.iter().map(|it| row(it, &|it| it.map_or_else(|| format!("<{name}>"), str::to_owned)));
        let (grammar, _) = read(&source).map_err(|it| TestCaseError::fail(format!("{source}: {it:?}")))?;
        prop_assert_eq!(outline(&grammar), format!("{name}: {}", Vec::from_iter(plain).join(" | ")), "{}", source);
    }
}
