//! What rustc shows for mistakes in a grammar, and where.

#[test]
fn mistakes_are_shown_on_the_user_s_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
