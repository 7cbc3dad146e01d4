//! What hundreds of soft keywords cost.

use ll1_codegen::{Backend, Generator};

/// A language in the style of SQL: 40 statements of ten keywords each, with names among them.
fn statements(attribute: &str) -> String {
    let mut text = format!(
        r#"skip " "; {attribute} token NAME = r"[a-z0-9]+";
        #[left("+")] #[label = "an expression"]
        expr = expr "+" expr | NAME ("(" expr ** "," ")")? | "(" expr ")";
        pub script = statement ** ";";
        statement = NAME "=" expr"#
    );
    text.extend((0..40).map(|number| format!(" | s{number}")));
    for number in 0..40 {
        let [a, b, c, d, e, f, g, h, i, j] =
            std::array::from_fn(|at| format!("\"k{number}x{at}\""));
        text += &format!(
            r#";
            s{number} -> usize = {a} ({b} | {c}) NAME ({d} NAME ++ ",")? all:({e} expr | {f} {g} expr)*
                ({h} "(" (NAME {i}?) ** "," ")")? {j} {{ all.len() }}"#
        );
    }
    text + ";"
}

#[test]
fn a_parser_with_400_soft_keywords_is_not_half_as_large_again() {
    for backend in [Backend::Descent, Backend::Table] {
        let generator = Generator::new().backend(backend);
        let size = |attribute| generator.generate(&statements(attribute)).unwrap().code().len();
        let (soft, reserved) = (size("#[soft_keywords]"), size(""));
        assert!(2 * soft < 3 * reserved, "{backend:?}: {soft} bytes, and {reserved} if reserved");
    }
}

#[test]
fn nor_is_one_that_skips_any_of_400_keywords_in_many_places() {
    let keywords = String::from_iter((0..400).map(|number| format!("token \"k{number}\";")));
    let grammar = |skipped: &str| {
        let statement =
            |number| format!(r#""k{number}" {}* ";""#, skipped.replace('#', &format!("{number}")));
        let statements = Vec::from_iter((0..10).map(statement)).join(" | ");
        format!(r#"token NAME = r"[a-z0-9]+"; {keywords} pub script = NAME ({statements})*;"#)
    };
    let generator = Generator::new().backend(Backend::Table);
    let size = |skipped| generator.generate(&grammar(skipped)).unwrap().code().len();
    let (any, names) = (size(r#"(. - (";" | "k#"))"#), size("NAME"));
    assert!(2 * any < 3 * names, "{any} bytes, and {names} with names in place of `.`");
}
