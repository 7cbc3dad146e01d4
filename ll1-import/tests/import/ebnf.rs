//! The EBNF of the W3C.

use std::fs;
use std::path::Path;

use ll1_import::Notation::W3c;
use ll1_import::{Imported, is_w3c};

use crate::support::{as_saved, assert_language, reports, written};

const MARKUP: &str = r#"/* Markup, in which every character counts. */

[1]   element ::= '<' Name (S Name)* '>' content '</>'  [ WFC: Names Differ ]
[2]   content ::= Data? ((element | Note) Data?)*
[2a]  Data    ::= [^<]* - ([^<]* ']]>' [^<]*)
[3]   Note    ::= '<!' (Char* - (Char* '!>' Char*)) '!>'
[4]   Name    ::= [a-z]+ - 'xml'
[5]   Char    ::= #x9 | [#x20-#xD7FF]
[6]   S       ::= (#x20 | #x9)+
"#;

const QUERY: &str = r#"
[1]  query  ::= 'FIND ALL'? term (',' term)*
[2]  term   ::= VARIABLE | NUMBER | SIGNED | LINK | 'a'

@terminals

[3]  VARIABLE ::= '?' LETTER+
[4]  NUMBER   ::= [0-9]+
[5s] SIGNED   ::= [+-] NUMBER
[6]  LINK     ::= '<' ([^<>\] - [#x00-#x20])* '>'
[7]  LETTER   ::= [a-z] | [A-Z]
"#;

#[test]
fn a_grammar_of_characters_skips_nothing_and_keeps_its_exceptions() {
    let taken = ["<a b>x ]] ><!a ! > b!><xmlx></></>", "<xm></>"];
    let refused = ["< a></>", "<xml></>", "<a>]]></>", "<a>]]]></>", "<a><!!>!!><!\n!></>"];
    for text in as_saved(MARKUP) {
        assert_language(W3c, &text, &taken, &refused);
    }
    assert_eq!(reports(W3c, MARKUP), ["W0605 [ WFC: Names Differ ]"]);
}

#[test]
fn terminals_are_tokens_with_white_space_and_comments_between() {
    let taken = ["FIND ALL ?x, 12,-3", "find  All <a#b> # why\n, a"];
    let refused = ["? x", "- 3", "<a b>", "<a\\b>", "A"];
    let unmarked =
        [QUERY.replace("@terminals", ""), QUERY.replace("@terminals", "Productions for terminals")];
    for text in as_saved(QUERY).into_iter().chain(unmarked) {
        assert_language(W3c, &text, &taken, &refused);
    }
    assert_eq!(reports(W3c, QUERY), ["W0605 @terminals"]);
}

#[test]
fn with_a_pass_nothing_is_assumed() {
    let text = format!("{QUERY}\n@pass ([#x20] | '%' LETTER*)*");
    assert_language(W3c, &text, &["FIND ALL 1 %why , 2"], &["find all 1", "1 # why", "1\n"]);
    assert_eq!(reports(W3c, &text), [""; 0]);
}

#[test]
fn keywords_heed_case_where_they_could_take_the_place_of_names() {
    let text = "line ::= 'LET' NAME\n@terminals\nNAME ::= [a-z]+";
    assert_language(W3c, text, &["LET let"], &["let x"]);
}

#[test]
fn capitals_alone_make_no_tokens_of_single_characters() {
    let text = "number ::= DIGIT+\nDIGIT ::= [0-9]";
    assert_language(W3c, text, &["12"], &["1 2"]);
    assert_eq!(reports(W3c, text), ["W0634 number"]);
}

#[test]
fn a_terminal_that_can_be_empty_is_optional() {
    let text = "pair ::= '(' WORD ')'\n@terminals\nWORD ::= [a-z]*";
    assert_language(W3c, text, &["()", "( ab )"], &["(a b)"]);
}

#[test]
fn a_recursive_exception_is_left_out_with_a_warning() {
    assert_eq!(reports(W3c, "a ::= b - 'x'\nb ::= ' ' | '(' b ')'"), ["W0605 b - 'x'"]);
}

#[test]
fn mistakes_are_located() {
    for (text, expected) in [
        ("a ::= b", "E0630 b"),
        ("a ::= 'x'\n[2] a ::= 'y'", "E0631 a"),
        ("a ::= [9-0]", "E0632 [9-0]"),
        ("a ::= #x110000", "E0632 #x110000"),
        ("a ::= 'x' - [a-z]", "E0632 'x' - [a-z]"),
        ("a ::= NOTE\n@terminals\nNOTE ::= '(' NOTE? ')'", "E0633 NOTE"),
        ("a ::= ('x' | 'y'\nb ::= 'z'", "E0601 b ::="),
    ] {
        assert_eq!(reports(W3c, text), [expected]);
    }
    let deep = format!("a ::= {}'x'{}", "(".repeat(40), ")?".repeat(40));
    assert!(reports(W3c, &deep)[0].starts_with("E0602"));
}

#[test]
fn an_exception_that_is_too_much_work_is_left_out() {
    let text = format!("a ::= [ab ]* - ([ab]* 'a' {})", "[ab] ".repeat(30));
    assert!(reports(W3c, &text)[0].starts_with("W0605 [ab ]* -"));
}

#[test]
fn the_notation_is_told_by_its_content() {
    for text in
        [MARKUP, QUERY, "list ::= item (',' item)*\nitem ::= 'x'", "word ::= [a-z] word | '.'"]
    {
        assert!(is_w3c(text), "{text}");
    }
    assert!(is_w3c(&format!("A title, which is a mistake\n{MARKUP}")));
    for text in [
        "E ::= E + T | T\nT ::= T * F | F\nF ::= ( E ) | id",
        "E ::= E+E | E*E | (E) | 'n'",
        "E ::= E * E | ( E ) | 'n'",
        "S ::= S S+ | S S* | a",
        "<list> ::= <item>+\n<item> ::= 'x'",
        "if ::= 'if' body+ [else-part]\nbody ::= 'x'\nelse-part ::= 'else'",
        "list ::= 'x' { ',' 'x' }",
        "S ::= 'a' S | 'b'",
    ] {
        assert!(!is_w3c(text), "{text}");
    }
}

#[test]
fn no_case_of_textbook_notation_is_taken_for_it() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ll1-cli/tests/cases/notations");
    let files = Vec::from_iter(fs::read_dir(cases).unwrap().map(|it| it.unwrap().path()));
    assert!(files.len() > 10);
    for path in files {
        let bytes = fs::read(&path).unwrap();
        assert!(!is_w3c(&ll1_core::source::decode(&bytes).unwrap()), "{}", path.display());
    }
}

#[test]
fn what_is_written_reads_like_the_source() {
    let text = written(&Imported::read(W3c, QUERY, None).unwrap());
    for line in [
        r#"pub query = ("FIND" "ALL")? term ("," term)*;"#,
        r#"token VARIABLE = r"\?(?&LETTER)+";"#,
        r#"fragment LETTER = r"[A-Za-z]";"#,
    ] {
        assert!(text.contains(line), "{line} is not in\n{text}");
    }
    assert!(
        written(&Imported::read(W3c, MARKUP, None).unwrap()).starts_with("// Markup, in which")
    );
}
