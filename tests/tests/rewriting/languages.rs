//! On random grammars, a parser takes the written language and gives the written trees.

use ll1_core::Grammar;
use ll1_core::grammar::{Fixity, TokenId};
use ll1_core::interpreter::{Action, Interpreter};
use ll1_core::sample::Sampler;
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{is_ambiguous, seeds, spell, words};

use crate::support::{accepts, enumerate, has_parser, inputs, language, textbook};
use crate::trees::assert_derivation;

#[test]
fn ll1_grammars_take_exactly_their_sentences_and_all_samples() {
    let mut tried = 0;
    for seed in seeds(150) {
        let text = RandomGrammar::new(seed, Shape::PLAIN).textbook();
        let mut grammar = textbook(&text);
        grammar.strict = true;
        if !has_parser(&grammar) {
            continue;
        }
        let interpreter = Interpreter::new(&grammar).unwrap();
        tried += 1;
        let (language, limit) = enumerate(&grammar);
        for word in words(&grammar, limit.min(4)).into_iter().chain(language.sentences()) {
            let is_taken = accepts(&interpreter, &spell(&grammar, &word));
            assert_eq!(is_taken, language.contains(&word), "{text}on {word:?}");
        }
        let mut sampler = Sampler::new(&grammar, seed).unwrap();
        for _ in 0..5 {
            let sample = String::from_utf8(sampler.sentence().unwrap()).unwrap();
            assert_derivation(&grammar, &interpreter.parse(&sample).unwrap(), &sample, &text);
        }
    }
    assert!(tried > seeds(150).count() / 4, "only {tried} were LL(1)");
}

#[test]
fn rewriting_keeps_the_language_and_the_trees() {
    let (mut rewritten, mut with_operators, mut greedy) = (0, 0, 0);
    for seed in seeds(200) {
        let text = RandomGrammar::varied(seed).ll1();
        let grammar = language(&text);
        if !has_parser(&grammar) {
            continue;
        }
        let interpreter = Interpreter::new(&grammar).unwrap();
        rewritten += usize::from(interpreter.trace("").is_rewritten());
        with_operators += usize::from(grammar.rules.values().any(|rule| !rule.levels.is_empty()));
        greedy += usize::from(is_greedy(&grammar));
        assert_language(&grammar, &interpreter, &format!("seed {seed}\n{text}"));
    }
    let enough = seeds(200).count() / 20;
    assert!(
        rewritten.min(with_operators).min(greedy) > enough,
        "{rewritten}, {with_operators}, {greedy}"
    );
}

/// Asserts that it takes the sentences and nothing else, but for what attributes take away, and
/// that its trees, its traces and the places of its errors are right.
pub(crate) fn assert_language(grammar: &Grammar, interpreter: &Interpreter<'_>, context: &str) {
    let (language, limit) = enumerate(grammar);
    let is_unambiguous = grammar.rules.values().all(|it| it.levels.len() + it.greedy.len() == 0);
    for (at, word) in inputs(grammar, &language, limit).into_iter().enumerate() {
        let input = spell(grammar, &word);
        let parsed = interpreter.parse(&input);
        let last = interpreter.trace(&input);
        let last = last.steps().last().unwrap();
        assert_eq!(last.action() == Action::Accept, parsed.is_ok(), "{context}on {input:?}");
        match parsed {
            Ok(tree) => {
                assert!(language.contains(&word), "{context}takes {input:?}");
                assert_derivation(grammar, &tree, &input, context);
                let is_checked = is_unambiguous && at % 8 == 1;
                assert!(
                    !is_checked || !is_ambiguous(grammar, grammar.entries[0], &word),
                    "{context}"
                );
            }
            Err(_) if may_refuse(grammar, &word) => {}
            Err(errors) => {
                assert!(!language.contains(&word), "{context}refuses {input:?}");
                let good =
                    (0..word.len()).take_while(|&at| language.starts_with(&word[..=at])).count();
                assert_eq!(last.remaining().len(), word.len() - good, "{context}on {input:?}");
                let start = last.remaining().first().map_or(input.len(), |span| span.start);
                assert_eq!(errors[0].span().start, start, "{context}on {input:?}");
            }
        }
    }
}

fn is_greedy(grammar: &Grammar) -> bool {
    grammar.rules.values().any(|rule| !rule.greedy.is_empty())
}

/// Whether the word has a greedy token, or two operators that may not chain.
fn may_refuse(grammar: &Grammar, word: &[TokenId]) -> bool {
    let count = |named: &[(TokenId, _)]| {
        word.iter().filter(|it| named.iter().any(|(id, _)| id == *it)).count()
    };
    grammar.rules.values().any(|rule| {
        let mut unchained = rule.levels.iter().filter(|level| level.fixity == Fixity::Nonassoc);
        count(&rule.greedy) > 0 || unchained.any(|level| count(&level.tokens) > 1)
    })
}
