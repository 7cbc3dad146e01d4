//! The layout, from the cases in `layout.txt`.

#[test]
fn each_text_is_laid_out_as_its_case_says() {
    for case in include_str!("layout.txt").split("\n=== ").skip(1) {
        let (title, case) = case.split_once('\n').unwrap();
        let (before, after) = case.split_once("\n---\n").unwrap();
        let formatted = ll1_lsp::format(before).unwrap();
        assert!(formatted == after, "{title}:\n{formatted}");
    }
}
