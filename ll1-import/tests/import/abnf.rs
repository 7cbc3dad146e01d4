//! ABNF.

use std::fs;
use std::path::PathBuf;

use ll1_core::analysis::Analysis;
use ll1_import::Imported;
use ll1_import::Notation::Abnf;

use crate::support::{as_saved, assert_language, grammar, parser, reports, written};

const SETTING: &str = r#"; A line of settings.

setting = Key "=" value  ; with no spaces
key     = ALPHA *(ALPHA / digit)
value   = %s"on" / "off" /
          1*3DIGIT
value   =/ <key> ":"
"#;

#[test]
fn strings_ignore_case_unless_they_say_otherwise_and_names_always_do() {
    for text in as_saved(SETTING).iter().map(String::as_str).chain([SETTING]) {
        assert_language(
            Abnf,
            text,
            &["a1=on", "A=oFF", "on=123", "a=on:"],
            &["a=ON", "a=1234", "a =on"],
        );
    }
}

#[test]
fn values_are_binary_decimal_or_hexadecimal() {
    let text = "all = %b1100001 %d98.99 %X64-66 %x20AC [%xD000-FFFFFFFFFF]";
    assert_language(Abnf, text, &["abcd€", "abcf€😀"], &["Abcd€", "abcg€", "abcd€€"]);
}

#[test]
fn a_set_may_stand_on_both_sides_of_the_surrogates() {
    assert_language(Abnf, "wide = %x80-D7FF / %xE000-10FFFF", &["\u{D7FF}", "\u{E000}"], &["a"]);
}

#[test]
fn a_grammar_with_values_up_to_255_reads_bytes() {
    let grammar = grammar(Abnf, "pair = %xC3 %x80-BF");
    let parser = parser(&grammar);
    assert!(parser.parse("é").is_ok() && parser.parse(b"\xC3\xC3").is_err());
    assert_language(Abnf, "word = \"café\"", &["Café"], &["cafe"]);
}

#[test]
fn a_long_count_is_exact() {
    let [few, most, many] = [1, 63, 64].map(|count| "x".repeat(count));
    assert_language(Abnf, "label = 2*63ALPHA", &["xy", &most], &[&few, &many]);
    assert_eq!(reports(Abnf, "line = *998VCHAR"), ["W0605 *998VCHAR"]);
}

#[test]
fn a_repetition_of_what_can_be_empty_keeps_its_language() {
    let text = "all = 1*(gap [\"a\"]) \"b\"\ngap = *SP";
    assert_language(Abnf, text, &["b", " a  aab"], &["", "ba"]);
    assert_eq!(reports(Abnf, text), ["W0604 1*(gap [\"a\"])"]);
}

#[test]
fn a_description_matches_its_own_text_unless_it_is_never_needed() {
    let text = "all = 0<nothing> DIGIT <a host,\n   see there>\nDIGIT = <from RFC 5234>";
    assert_language(Abnf, text, &["1<a host, see there>"], &["1"]);
    assert_eq!(reports(Abnf, text), ["W0605 <a host,\n   see there>"]);
}

#[test]
fn the_pages_and_the_prose_of_an_rfc_are_passed_over() {
    let text = "2.  Lists

   A list has items, which are letters.

      list = item *( \",\"



Author                       Standards Track                    [Page 4]
\x0C
RFC 9999                          Lists                       April 2031


                     item )

   Items are short.  One is
   written = so.

   item = ALPHA

Appendix A.  Collected ABNF

   item   =   ALPHA
";
    assert_language(Abnf, text, &["a,b"], &["a,", "ab"]);
    assert_eq!(reports(Abnf, text), ["W0605 2.  Lists"]);
}

#[test]
fn a_parse_starts_at_the_rule_that_is_asked_for() {
    let (grammar, _) =
        Imported::read(Abnf, "a = b-c\nB-c = \"x\"", Some("b-C")).unwrap().grammar().unwrap();
    assert_eq!(Analysis::new(&grammar).start(), "B_c");
}

#[test]
fn mistakes_are_located() {
    for (text, expected) in [
        ("a = b", "E0630 b"),
        ("a = \"x\"\nA = \"y\"", "E0631 A"),
        ("a = %x39-30", "E0632 %x39-30"),
        ("a = %xD800", "E0632 %xD800"),
        ("a = 3*2\"x\"", "E0632 3*2\"x\""),
        ("a = \"x\" / / \"y\"", "E0601 /"),
        ("a = \"x\"\n\nb : \"y\"", "E0601 :"),
        ("; nothing", "E0603 "),
    ] {
        assert_eq!(reports(Abnf, text), [expected]);
    }
}

#[test]
fn growth_and_nesting_are_limited() {
    let nested = |depth: usize| format!("a = {}\"x\"{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(reports(Abnf, "a = 1000000*\"1\""), ["E0602 1000000*\"1\""]);
    assert_eq!(reports(Abnf, "a = 99999999999999(\"\")"), ["E0602 99999999999999(\"\")"]);
    for text in ["a = 99(99(99(99\"1\")))".to_owned(), "a = *(\"x\" *a)".to_owned(), nested(40)] {
        assert!(reports(Abnf, &text)[0].starts_with("E0602"), "{text}");
    }
    assert!(reports(Abnf, &nested(100_000))[0].starts_with("E060"));
}

#[test]
fn what_is_written_has_the_same_rules_in_the_same_order() {
    let text = written(&Imported::read(Abnf, SETTING, None).unwrap());
    assert!(text.starts_with("// A line of settings.\n"), "{text}");
    let parts = [
        "pub setting = key \"=\" value;",
        "// with no spaces",
        "key = ALPHA (ALPHA | DIGIT)*;",
        "DIGIT (DIGIT DIGIT?)?",
        "token DIGIT = r\"[0-9]\";",
    ];
    let places =
        parts.map(|part| text.find(part).unwrap_or_else(|| panic!("{part} is not in\n{text}")));
    assert!(places.is_sorted(), "{text}");
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn json_in_abnf_gives_the_verdicts_of_the_test_suite() {
    let text = r#"
        element = gap ( object / array / string / number / %s"true" / %s"false" / %s"null" ) gap
        object  = "{" ( gap / member *( "," member ) ) "}"
        member  = gap string gap ":" element
        array   = "[" ( gap / element *( "," element ) ) "]"
        string  = DQUOTE *( %x20-21 / %x23-5B / %x5D-10FFFF / "\" escape ) DQUOTE
        escape  = DQUOTE / "\" / "/" / %x62 / %x66 / %x6E / %x72 / %x74 / %x75 4HEXDIG
        number  = [ "-" ] ( "0" / %x31-39 *DIGIT ) [ "." 1*DIGIT ] [ "e" [ "+" / "-" ] 1*DIGIT ]
        gap     = *( WSP / CR / LF )"#;
    let grammar = grammar(Abnf, text);
    let parser = parser(&grammar);
    let corpus =
        PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data"));
    let mut judged = 0;
    for entry in fs::read_dir(corpus.join("json/test_parsing")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let Ok(input) = fs::read_to_string(entry.path()) else { continue };
        if !name.starts_with("i_") {
            assert_eq!(parser.parse(input).is_ok(), name.starts_with("y_"), "{name}");
            judged += 1;
        }
    }
    assert!(judged > 250);
}
