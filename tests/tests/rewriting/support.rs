//! Reading grammars, and choosing the inputs to try on them.

use ll1_core::grammar::TokenId;
use ll1_core::interpreter::{Action, Interpreter, Node};
use ll1_core::productions::Purpose;
use ll1_core::{Diagnostic, Grammar, proof, textbook};
use ll1_tests::{Language, Rng, terminals};

/// How many sentences of a grammar are tried at most. Each brings some near misses.
const MAX_SENTENCES: usize = 25;

pub(crate) fn language(text: &str) -> Grammar {
    ll1_codegen::cli::read(text).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}")).0
}

pub(crate) fn textbook(text: &str) -> Grammar {
    textbook::read(text).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}")).0
}

/// Whether it has a parser. Unlike `prove`, this spends no time on saying why not.
pub(crate) fn has_parser(grammar: &Grammar) -> bool {
    proof::attempt(grammar, Purpose::Recognise).is_ok_and(|it| it.conflicts.is_empty())
}

pub(crate) fn errors(diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.into_iter().filter(Diagnostic::is_error).collect()
}

/// The language up to a length at which it is still quick to list, with that length.
pub(crate) fn enumerate(grammar: &Grammar) -> (Language, usize) {
    let mut limit = 3;
    loop {
        let language = Language::new(grammar, limit);
        if limit == 9 || language.prefixes().count() > 150 {
            return (language, limit);
        }
        limit += 1;
    }
}

/// Sentences of all lengths up to `limit`, and words that differ from one by a token.
pub(crate) fn inputs(grammar: &Grammar, language: &Language, limit: usize) -> Vec<Vec<TokenId>> {
    let all: Vec<_> = language.sentences().collect();
    let (alphabet, mut rng) = (terminals(grammar), Rng::new(all.len() as u64));
    let mut inputs = vec![Vec::new()];
    for sentence in all.iter().rev().step_by(all.len().div_ceil(MAX_SENTENCES).max(1)) {
        inputs.push(sentence.clone());
        inputs.extend(
            (0..2).filter(|_| !alphabet.is_empty()).map(|_| rng.mutate(sentence, &alphabet)),
        );
    }
    inputs.retain(|input| input.len() <= limit);
    inputs
}

/// Whether the parser takes `input`. Unlike `parse`, this spends no time on recovery.
pub(crate) fn accepts(interpreter: &Interpreter<'_>, input: &str) -> bool {
    interpreter.trace(input).steps().last().unwrap().action() == Action::Accept
}

/// The input with brackets round every rule that has more than one child.
pub(crate) fn grouped(grammar: &Grammar, input: &str) -> Option<String> {
    fn show(node: Node<'_>, input: &str) -> String {
        let children: Vec<_> = node.children().map(|child| show(child, input)).collect();
        match children.len() {
            0 | 1 if node.is_token() => input[node.span()].to_owned(),
            0 | 1 => children.concat(),
            _ => format!("({})", children.join(" ")),
        }
    }
    let interpreter = Interpreter::new(grammar).unwrap_or_else(|errors| panic!("{errors:#?}"));
    interpreter.parse(input).ok().map(|tree| show(tree.root(), input))
}
