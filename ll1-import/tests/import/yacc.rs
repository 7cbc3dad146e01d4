//! The files of yacc and Bison.

use ll1_core::analysis::Analysis;
use ll1_import::Imported;
use ll1_import::Notation::Yacc;

use crate::support::{as_saved, assert_language, grammar, grouped, parser, reports, written};

const CALCULATOR: &str = r#"/* A calculator. */

%{
#include <stdio.h>  /* a %} in a comment */
static const char *sign = "%}";
%}
%union { int number; }
%token <number> NUMBER 300
%token POWER "**"
%nonassoc '<'
%left '+' '-'
%left '*'
%precedence NEGATIVE
%right "**"
%left '!'
%%
expr
    : expr[left] '+' expr[right]  { $$ = $left + $right; /* } */ }
    | expr '-' expr               { if ($1) { puts("}"); putchar('}'); } }
    | expr '*' expr
    | expr '<' expr
    | expr POWER expr
    | '-' expr %prec NEGATIVE
    | expr '!'
    | '(' expr ')'
    | NUMBER
    ;
%%
int main(void) { return yyparse(); } // an odd ' or {
"#;

/// Every input and tree here has `n` for the token `NUMBER`.
fn assert_groups(text: &str, cases: &[(&str, Option<&str>)]) {
    let grammar = grammar(Yacc, text);
    let parser = parser(&grammar);
    for (input, expected) in cases {
        let found = grouped(&parser, &input.replace('n', "NUMBER"));
        assert_eq!(found.map(|it| it.replace("NUMBER", "n")).as_deref(), *expected, "{input}");
    }
}

#[test]
fn operators_group_as_they_are_declared() {
    let cases = [
        ("n - n - n", Some("[[n - n] - n]")),
        ("n + n * n - n", Some("[[n + [n * n]] - n]")),
        ("n ** n ** n", Some("[n ** [n ** n]]")),
        ("- n * n", Some("[[- n] * n]")),
        ("- n ** n", Some("[- [n ** n]]")),
        ("n ** - n + n", Some("[[n ** [- n]] + n]")),
        ("- n !", Some("[- [n !]]")),
        ("n < n + n", Some("[n < [n + n]]")),
        ("n < n < n", None),
    ];
    assert_groups(CALCULATOR, &cases);
}

#[test]
fn a_prefix_operator_of_a_left_level_takes_only_what_is_tighter() {
    let rules = "%left '*'\n%%\ne: e '-' e | e '*' e | '-' e | NUMBER";
    let cases = [("- n - n", Some("[[- n] - n]")), ("- n * n", Some("[- [n * n]]"))];
    assert_groups(&format!("%token NUMBER\n%left '-'\n{rules}"), &cases);
    assert_groups(
        &format!("%token NUMBER\n%right '-'\n{rules}"),
        &[("- n - n", Some("[- [n - n]]"))],
    );
}

#[test]
fn what_has_no_precedence_is_shifted() {
    let text = "%token NUMBER\n%left '+'\n%%\ne: e '+' e | e '?' | '~' e | NUMBER";
    assert_groups(text, &[("n + n ?", Some("[n + [n ?]]")), ("~ n + n", Some("[~ [n + n]]"))]);
    assert_eq!(reports(Yacc, text), [""; 0]);
}

#[test]
fn an_else_goes_to_the_nearest_if_in_whichever_order_they_are_written() {
    for choice in ["'i' s 'e' s | 'i' s", "'i' s | 'i' s 'e' s"] {
        let text = format!("%token NUMBER\n%%\ns: choice | NUMBER; choice: {choice};");
        assert_groups(&text, &[("i i n e n", Some("[i [i n e n]]"))]);
    }
}

#[test]
fn a_precedence_that_cannot_be_carried_over_is_a_warning() {
    let two_levels = "%left '?'\n%left '+'\n%left ':'\n%%\ne: e '?' e ':' e | e '+' e | 'n'";
    assert_eq!(reports(Yacc, two_levels), ["W0605 e '?' e ':' e"]);
    let indirect = "%left '+'\n%%\ne: sum | 'n'; sum: e '+' e";
    assert_eq!(reports(Yacc, indirect), ["W0605 e '+' e"]);
    assert_eq!(reports(Yacc, "%left X\n%%\ns: 'a' %prec X | 'a' 'b'"), ["W0605 %prec X"]);
}

#[test]
fn rules_need_no_semicolon_and_may_stand_apart() {
    let text = "%start list\n%%\nitem: 'a'\nlist /* of items */ : %empty | list item\nitem[it]: 'b' ; | 'c'";
    assert_language(Yacc, text, &["", "a b c"], &["d"]);
}

#[test]
fn an_action_in_the_middle_is_a_production_as_it_is_for_bison() {
    let grammar =
        grammar(Yacc, "%%\ns: 'a' { one(); } 'b' <int>{ two(); } { three(); } | { last(); }");
    let analysis = Analysis::new(&grammar);
    assert_eq!(analysis.rules(), ["s", "mid_rule_1", "mid_rule_2"]);
    assert_eq!(analysis.productions().count(), 4);
}

#[test]
fn a_token_matches_its_alias_or_its_name() {
    let text = r#"%token <std::map<int, a->b>> ARROW 7 _("->") WORD END 0 "end of file"
        %%
        s: WORD ARROW "->" '\'' '\101' '\x42' '\n' END"#;
    assert_language(
        Yacc,
        text,
        &["WORD -> ->\t' A B\n"],
        &["WORD ARROW -> ' A B\n", "WORD->->'AB"],
    );
}

#[test]
fn what_may_change_the_language_is_reported_at_each_place() {
    let text =
        "%%\ns: 'a' { YYERROR; } | %?{ ready } 'b' | error ';' | WORD { one(); } | 'c' { two(); }";
    let expected = [
        "W0605 { YYERROR; }",
        "W0605 %?{ ready }",
        "W0605 error",
        "W0605 WORD",
        "W0604 { one(); }",
    ];
    assert_eq!(reports(Yacc, text), expected);
}

#[test]
fn mistakes_are_located() {
    for (text, expected) in [
        ("%token A\n%%\nA: 'a'", "E0631 A"),
        ("%start missing\n%%\ns: 'a'", "E0630 missing"),
        ("%%\ns: 'a' ) 'b'", "E0601 )"),
        ("%%\ns: '\\q'", "E0601 '\\q'"),
        ("%%\n", "E0603 "),
    ] {
        assert_eq!(reports(Yacc, text), [expected]);
    }
    assert!(reports(Yacc, "%%\ns: 'a' { if (x) { }")[0].starts_with("E0601 {"));
    assert_eq!(
        reports(Yacc, &format!("{}%%\ns: 'a'", "%left 'a'\n".repeat(201))),
        ["E0602 %left 'a'"]
    );
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    for text in as_saved(CALCULATOR) {
        assert_groups(&text, &[("n + n * n", Some("[n + [n * n]]"))]);
    }
}

#[test]
fn what_is_written_reads_like_the_source() {
    let text = written(&Imported::read(Yacc, CALCULATOR, None).unwrap());
    assert!(text.starts_with("// A calculator.\n"), "{text}");
    for line in [
        "token POWER = \"**\";",
        "// %left '+' '-'",
        "| #[left(2)] left:expr \"+\" right:expr // action left out",
        "| #[prefix(4)] \"-\" expr",
    ] {
        assert!(text.contains(line), "{line} is not in\n{text}");
    }
}
