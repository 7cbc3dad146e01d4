//! Runs imported grammars.

use ll1_codegen::cli;
use ll1_core::interpreter::{Interpreter, Node, Tree};
use ll1_core::{Diagnostic, Span};
use ll1_import::{Imported, Notation};

/// A tree as `(rule` and `)` around each rule that matches a token, and `leaf` of each token.
pub(crate) fn outline(tree: &Tree<'_>, leaf: impl Fn(Node<'_>) -> String) -> String {
    let (mut text, mut open) = (String::new(), 0);
    for (depth, node) in tree.walk().filter(|(_, node)| !node.span().is_empty()) {
        text += &")".repeat(open - depth);
        text += &if node.is_token() { leaf(node) } else { format!("({}", node.name()) };
        open = depth + usize::from(!node.is_token());
    }
    text + &")".repeat(open)
}

/// Imports the first of some files, each given with its name.
pub(crate) fn import(files: &[(&str, &str)]) -> Result<Imported, Vec<Diagnostic>> {
    let mut load = |name: &str| {
        let file = files.iter().find(|it| it.0 == name);
        file.map(|it| it.1.to_owned()).ok_or_else(|| "it is not there".to_owned())
    };
    Imported::read_with(Notation::Antlr, files[0].1, None, &mut load)
}

/// Imports rules that skip spaces.
pub(crate) fn combined(rules: &str) -> Imported {
    import(&[("G.g4", &format!("grammar G;\n{rules}\nWS: ' ' -> skip;"))]).unwrap()
}

/// Checks the tree of each input, or with `None` that it is refused. That is done for the grammar as
/// the commands take it, and as `ll1 import` writes it.
#[track_caller]
pub(crate) fn assert_trees(imported: &Imported, cases: &[(&str, Option<&str>)]) {
    let text = imported.text();
    for (grammar, _) in [imported.grammar().unwrap(), cli::read(&text).unwrap()] {
        let parser = Interpreter::new(&grammar).unwrap_or_else(|all| panic!("{all:?}\n{text}"));
        for &(input, expected) in cases {
            let leaf = |node: Node<'_>| format!(" {}", &input[node.span()]);
            let tree = parser.parse(input).ok().map(|tree| outline(&tree, leaf));
            assert_eq!(tree.as_deref(), expected, "{input:?} in\n{text}");
        }
    }
}

/// The code of each diagnostic, and the text that it points at.
pub(crate) fn located<'a>(all: &[Diagnostic], texts: &[&'a str]) -> Vec<(String, &'a str)> {
    let place = |span: Span| &texts[usize::from(span.file().0)][span.range()];
    all.iter().map(|it| (it.code.to_string(), place(it.primary.span))).collect()
}
