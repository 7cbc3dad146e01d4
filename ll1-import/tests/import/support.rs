//! Imports a text, and asks what its grammar takes.

use ll1_codegen::cli::{self, Overrides, Source};
use ll1_core::interpreter::{Interpreter, Node};
use ll1_core::{Diagnostic, Grammar};
use ll1_import::{Imported, Notation};

pub(crate) fn grammar(notation: Notation, text: &str) -> Grammar {
    let read = Imported::read(notation, text, None).and_then(|it| it.grammar());
    read.unwrap_or_else(|errors| panic!("{text}\n{errors:#?}")).0
}

pub(crate) fn parser(grammar: &Grammar) -> Interpreter<'_> {
    Interpreter::new(grammar).unwrap_or_else(|errors| panic!("{errors:#?}"))
}

#[track_caller]
pub(crate) fn assert_language(notation: Notation, text: &str, taken: &[&str], refused: &[&str]) {
    let grammar = grammar(notation, text);
    let parser = parser(&grammar);
    for input in taken {
        assert_eq!(parser.parse(input).err(), None, "{input:?} by\n{text}");
    }
    for input in refused {
        assert!(parser.parse(input).is_err(), "{input:?} is taken by\n{text}");
    }
}

/// Each error or warning of reading, as its code and the text that it points at.
pub(crate) fn reports(notation: Notation, text: &str) -> Vec<String> {
    let read = Imported::read(notation, text, None).and_then(|it| it.grammar());
    let report = |it: &Diagnostic| format!("{} {}", it.code, &text[it.primary.span.range()]);
    read.map_or_else(|errors| errors, |it| it.1).iter().map(report).collect()
}

/// What `ll1 import` writes, once that has passed `ll1 check`.
pub(crate) fn written(imported: &Imported) -> String {
    let text = imported.text();
    let checked = cli::check(Source::Text(&text), &Overrides::default());
    assert_eq!(checked.err(), None, "{text}");
    text
}

/// The input with brackets around each node that has several children, unless it is refused.
pub(crate) fn grouped(parser: &Interpreter<'_>, input: &str) -> Option<String> {
    fn group(node: Node<'_>, input: &str) -> String {
        match &Vec::from_iter(node.children().map(|it| group(it, input)))[..] {
            [] => input[node.span()].to_owned(),
            [only] => only.clone(),
            several => format!("[{}]", several.join(" ")),
        }
    }
    Some(group(parser.parse(input).ok()?.root(), input))
}

/// The same file as other editors would save it.
pub(crate) fn as_saved(text: &str) -> [String; 5] {
    let (windows, tabs) = (text.replace('\n', "\r\n"), text.replace("  ", "\t"));
    [
        format!("\u{FEFF}{windows}"),
        tabs,
        text.trim_end().to_owned(),
        text.replace('\n', " \n"),
        text.replace('\n', "\r"),
    ]
}

/// A small generator of numbers, so that every run tries the same cases.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub(crate) fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }
}
