//! Lines, columns and `render`.

use ll1_core::runtime::error;
use ll1_tests::Rng;

use crate::driver::{Driver, SCRIPT};

const WORDS: &str = r#"skip r"\s+"; token WORD = r"[\w🙂]+"; pub s = WORD*;"#;

#[test]
fn the_caret_stands_under_the_fault() {
    let input = "a\r\nb\r\né\t?";
    let error = Driver::new(WORDS).error(input);
    assert_eq!((error.line(), error.column()), (3, 3));
    let expected = "\
error: expected WORD or end of input, found `?`
 --> in.txt:3:3
  |
3 | é    ?
  |      ^
";
    assert_eq!(error.render("in.txt", input), expected);
}

#[test]
fn the_caret_counts_cells_and_the_column_counts_characters() {
    let words = Driver::new(WORDS);
    for (input, column, cells) in
        [("日本 ?", 4, 5), ("e\u{301} ?", 4, 2), ("🙂?\r\n", 2, 2), ("\u{feff}a ?", 3, 2)]
    {
        let error = words.error(input);
        assert_eq!(error.column(), column, "{input}");
        let caret = format!("  | {}^", " ".repeat(cells));
        assert_eq!(error.render("f", input).lines().last(), Some(&caret[..]), "{input}");
    }
}

#[test]
fn the_opener_and_the_help_are_drawn() {
    let input = format!("while x do{}retrun 1; end", "\n".repeat(9));
    let script = Driver::new(SCRIPT);
    assert!(script.error(&input).render("f", &input).ends_with(
        "10 | retrun 1; end\n   |        ^\n   = help: did you mean `return` for `retrun`?\n"
    ));
    let expected = "\
error: expected an expression, found end of input
 --> f:2:4
  |
2 | 1 +
  |    ^
  |
1 | f(
  |  - this `(` is still open
";
    assert_eq!(script.error("f(\n1 +").render("f", "f(\n1 +"), expected);
}

#[test]
fn a_very_long_line_is_cut_around_the_fault() {
    let input = format!("{0} ? {0}", "é".repeat(100_000));
    let rendered = Driver::new(WORDS).error(&input).render("f", &input);
    let [.., text, caret] = rendered.lines().collect::<Vec<_>>()[..] else { panic!("{rendered}") };
    assert!(text.starts_with("1 | ...é") && text.ends_with("é...") && rendered.len() < 400);
    assert_eq!(text.chars().position(|c| c == '?'), caret.find('^'));
}

#[test]
fn any_span_renders_on_any_source() {
    let parts: [&[u8]; 10] = [
        b"a",
        b"\n",
        b"\r",
        b"\t",
        b"\x1b",
        b"\x80",
        b"\xe6",
        b"\xef\xbb\xbf",
        "日".as_bytes(),
        &[b'x'; 70],
    ];
    let mut rng = Rng::new(1);
    for _ in 0..5000 {
        let source: Vec<u8> = (0..rng.below(8)).flat_map(|_| rng.pick(&parts).to_vec()).collect();
        let span = rng.below(source.len() + 3)..rng.below(source.len() + 3);
        let error = error::action(span.clone(), "no".to_owned()).locate(&source);
        let lines = source.iter().take(span.start).filter(|&&byte| byte == b'\n').count();
        assert_eq!(error.line(), lines + 1);
        let rendered = error.render("f", &source);
        assert_eq!(rendered.lines().count(), 5, "{rendered}");
        assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
    }
}
