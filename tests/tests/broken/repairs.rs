//! The edits that automatic recovery makes.

use crate::driver::{Driver, SCRIPT};

fn places(driver: &Driver, input: &str) -> Vec<usize> {
    driver.tree(input).errors().iter().map(|error| error.span().start).collect()
}

#[test]
fn one_fault_gives_one_error_and_a_plain_edit() {
    let script = Driver::new(SCRIPT);
    for (input, edits) in [
        ("let x 1; y;", "let x += 1 ; y ;"),
        ("let let x = 1;", "let -let x = 1 ;"),
        ("let x , 1; y;", "let x -, += 1 ; y ;"),
        ("f(1, 2; g();", "f ( 1 , 2 +) ; g ( ) ;"),
        ("x + 1 do y; end", "+while x + 1 do y ; end"),
        ("whlie x do end", "-whlie +while x do end"),
        ("let x = 1 #?#; y;", "let x = 1 -# -? -# ; y ;"),
        ("f(a = = [;] =, b); c;", "f ( a -= -= -[ -; -] -= , b ) ; c ;"),
        ("while x do f([1", "while x do f ( [ 1 +] +) +; +end"),
        ("f(\"a b);\ng();", "f ( -\"a b); +) +; g ( ) ;"),
        ("x; /* y; z", "x ; -/ -* -y -; -z"),
    ] {
        assert_eq!(script.edits(input), edits);
        assert_eq!(places(&script, input).len(), 1, "{input}");
    }
}

#[test]
fn faults_that_are_close_are_all_reported() {
    let script = Driver::new(SCRIPT);
    assert_eq!(places(&script, "let x 1; let = 2; f(3; y;"), [6, 13, 21]);
    assert_eq!(places(&script, "a; # b; # c; # d;"), [3, 8, 13]);
}

#[test]
fn text_that_is_no_token_hides_no_later_error() {
    let numbers = Driver::new(r#"skip r" +"; token N = r"[0-9]+"; pub s = (N ";")*;"#);
    assert_eq!(places(&numbers, "1; @ 2; 3 4;"), [3, 10]);
}

#[test]
fn recovery_ends_and_always_says_the_same() {
    let grammar = r#"skip r" +"; pub p = t*; t = "a" ";" | "{" t* "}";"#;
    for _ in 0..3 {
        let blocks = Driver::new(grammar);
        assert_eq!((blocks.edits("} a;"), places(&blocks, "} a;")), ("-} a ;".into(), vec![0]));
        assert_eq!((blocks.edits("{ a }"), places(&blocks, "{ a }")), ("{ a +; }".into(), vec![4]));
    }
}

#[test]
fn a_parse_that_cannot_be_ended_still_gives_a_tree() {
    let greedy = Driver::new(r#"pub s = "(" a "x"; #[greedy("x")] a = "x"*;"#);
    assert!(!greedy.repair("(xx").is_sentence);
    let tree = greedy.tree("(xx");
    assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), "(xx");
    assert_eq!(tree.errors().len(), 1);
}
