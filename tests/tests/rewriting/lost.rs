//! The sentences that `greedy` and `#[contextual]` lose are warned of, and no such `greedy` is suggested.

use ll1_core::grammar::{Fixity, Pattern, TokenId};
use ll1_core::interpreter::Interpreter;
use ll1_core::productions::Purpose;
use ll1_core::{Diagnostic, Grammar, Span, conflicts, proof};
use ll1_tests::random::RandomGrammar;
use ll1_tests::{Rng, is_sentence, seeds, terminals};

use crate::support::{accepts, enumerate, has_parser, language};

/// The warnings of lost sentences, each as its code and its sentence.
fn warnings(grammar: &str) -> Vec<String> {
    let generated = ll1_codegen::Generator::new().generate(grammar).unwrap();
    generated.warnings().iter().map(|it| format!("{} {}", it.code, shown(it))).collect()
}

fn shown(warning: &Diagnostic) -> &str {
    warning.message.rsplit('`').nth(1).unwrap()
}

#[test]
fn a_greedy_that_loses_a_sentence_is_warned_of_and_not_suggested() {
    let rules = r#"place = "f" ("(" "x" ")")*; pub call = place ("(" "x"? ")")?;"#;
    let report = proof::prove(&language(rules), Purpose::Values).unwrap_err().remove(0);
    assert!(!format!("{report:?}").contains("greedy"), "{report:#?}");
    assert!(report.notes[1].ends_with("would refuse `f ( )`"), "{report:#?}");
    assert_eq!(warnings(&format!(r#"#[greedy("(")] {rules}"#)), ["W0316 f ( )"]);
    assert!(warnings(&format!(r#"#[greedy("(")] #[allow(lost_sentences)] {rules}"#)).is_empty());
}

#[test]
fn a_contextual_token_that_loses_a_sentence_is_warned_of() {
    let grammar =
        r#"#[contextual] token "n"; token ID = r"[a-z]+"; pub port = ":" ID (":" "n")? | ":" "n";"#;
    assert_eq!(warnings(grammar), ["W0317 : n : n"]);
    assert!(warnings(&format!("#[allow(lost_sentences)] {grammar}")).is_empty());
    assert!(
        warnings(&grammar.replace(r#"ID (":" "n")? | ":" "n""#, r#"(ID | "n") (":" "n")?"#))
            .is_empty()
    );
}

#[test]
fn only_the_attribute_at_fault_is_blamed_and_only_its_own_allowance_counts() {
    let grammar = r#"#[greedy("else")] ALLOW pub s = "if" s ("else" s)? | many "a" "b";
        #[greedy("a")] many = "x" "a"*;"#;
    for allow in ["", "#[allow(lost_sentences)]"] {
        assert_eq!(warnings(&grammar.replace("ALLOW", allow)), ["W0316 x a b"]);
    }
}

#[test]
fn a_loss_is_found_in_a_grammar_as_large_as_that_of_lua() {
    let lua = include_str!("../../../examples/lua/src/lua.ll1");
    assert!(warnings(lua).is_empty());
    let found = warnings(&lua.replace("#[allow(lost_sentences)]", ""));
    assert!(!found.is_empty() && found.iter().all(|it| it.starts_with("W0316")), "{found:?}");
}

#[test]
fn the_one_soft_keyword_of_hundreds_that_loses_a_sentence_is_found() {
    let tokens = String::from_iter((0..300).map(|at| format!(r#"#[contextual] token "k{at}";"#)));
    let statements =
        String::from_iter((0..299).map(|at| format!(r#""k{at}" ID "=" ID ** "," | "#)));
    let rules = format!(r#"pub s = {statements} "(" ID ID ID (ID | "k299" ID) ")";"#);
    let found = warnings(&format!(r#"token ID = r"\w+"; {tokens} {rules}"#));
    assert_eq!(found, ["W0317 ( ID ID ID k299 )"]);
}

#[test]
fn greedy_is_warned_of_when_it_loses_a_short_sentence_and_only_if_it_loses_one() {
    let grammars = seeds(300).map(|seed| (seed, random(5 * seed + seed % 2)));
    assert_warnings_are_right(grammars);
}

#[test]
fn contextual_is_warned_of_when_it_loses_a_short_sentence_and_only_if_it_loses_one() {
    let with_soft_keywords = |seed| {
        let (mut grammar, mut rng) = (random(seed), Rng::new(seed));
        let tokens = terminals(&grammar);
        tokens.iter().for_each(|&id| grammar.tokens[id].contextual = rng.chance(50));
        let name = &mut grammar.tokens[*tokens.get(rng.below(3))?];
        (name.name, name.named) = (NAME.to_owned(), true);
        name.pattern = Pattern::Regex(r"\S+".to_owned());
        Some((seed, grammar))
    };
    assert_warnings_are_right(seeds(200).filter_map(with_soft_keywords));
}

#[test]
fn a_suggested_greedy_loses_no_short_sentence() {
    let (mut followed, mut ruled_out) = (0, 0);
    for seed in seeds(120) {
        // These seeds give grammars that often have a dangling tail, and are not tangled.
        let mut grammar = random(15 * seed + [1, 5, 10, 11][seed as usize % 4]);
        grammar.rules.values_mut().for_each(|rule| rule.greedy.clear());
        let Ok(attempt) = proof::attempt(&grammar, Purpose::Recognise) else { continue };
        // The reports on many conflicts take long, and `greedy` seldom settles them all.
        if attempt.conflicts.len() > 3 {
            continue;
        }
        let mut mended = grammar.clone();
        for explanation in conflicts::explanations(&grammar, &attempt) {
            let mut notes = explanation.diagnostic.notes.iter();
            ruled_out += usize::from(notes.any(|note| note.contains("would refuse")));
            for &rule in &explanation.greedy {
                let tokens = explanation.tokens.iter().map(|it| (it, Span::default()));
                mended.rules[rule].greedy.extend(tokens);
            }
        }
        if !attempt.conflicts.is_empty() && has_parser(&mended) {
            followed += 1;
            let interpreter = Interpreter::new(&mended).unwrap();
            assert_eq!(short_loss(&mended, &interpreter), None, "seed {seed}");
        }
    }
    assert!(followed.min(ruled_out) > seeds(120).count() / 40, "{followed}, {ruled_out}");
}

/// The token that matches every word, and so every keyword.
const NAME: &str = "NAME";

/// A grammar with no `nonassoc`, which is meant to refuse sentences.
fn random(seed: u64) -> Grammar {
    let mut grammar = language(&RandomGrammar::varied(seed).ll1());
    for level in grammar.rules.values_mut().flat_map(|rule| &mut rule.levels) {
        if level.fixity == Fixity::Nonassoc {
            level.fixity = Fixity::Left;
        }
    }
    grammar
}

fn assert_warnings_are_right(grammars: impl Iterator<Item = (u64, Grammar)>) {
    let (mut warned, mut silent) = (0, 0);
    for (seed, grammar) in grammars.filter(|(_, grammar)| has_parser(grammar)) {
        let interpreter = Interpreter::new(&grammar).unwrap();
        let is_loss = |it: &&Diagnostic| it.message.contains("loses the sentence");
        let warnings: Vec<_> = interpreter.warnings().iter().filter(is_loss).collect();
        for sentence in warnings.iter().map(|it| shown(it)) {
            assert!(!accepts(&interpreter, sentence), "seed {seed} takes {sentence}");
            let readings = combinations(sentence.split(' ').map(|it| meanings(&grammar, it)));
            let is_derived = |tokens: &Vec<_>| is_sentence(&grammar, grammar.entries[0], tokens);
            assert!(readings.iter().any(is_derived), "seed {seed} does not derive {sentence}");
        }
        if warnings.is_empty() {
            assert_eq!(short_loss(&grammar, &interpreter), None, "seed {seed}");
        }
        *(if warnings.is_empty() { &mut silent } else { &mut warned }) += 1;
    }
    assert!(warned.min(silent) * 10 > warned + silent, "{warned} warned, {silent} silent");
}

/// A short text that the rules derive and the parser refuses, by trying them all.
fn short_loss(grammar: &Grammar, interpreter: &Interpreter<'_>) -> Option<String> {
    let words: Vec<_> =
        terminals(grammar).into_iter().map(|id| &*grammar.tokens[id].name).collect();
    let texts = |token| {
        words.iter().copied().filter(|word| meanings(grammar, word).contains(&token)).collect()
    };
    let (language, _) = enumerate(grammar);
    let inputs = language.sentences().flat_map(|it| combinations(it.into_iter().map(texts)));
    inputs.take(500).map(|words| words.join(" ")).find(|input| !accepts(interpreter, input))
}

/// The tokens that a word can stand for: a contextual keyword may also be a name.
fn meanings(grammar: &Grammar, word: &str) -> Vec<TokenId> {
    let find = |name| terminals(grammar).into_iter().find(|&id| grammar.tokens[id].name == name);
    let own = find(word).unwrap();
    let name = find(NAME).filter(|&name| name != own && grammar.tokens[own].contextual);
    [own].into_iter().chain(name).collect()
}

/// The ways to pick one of each choice. Of a long sentence there would be too many, so each new
/// choice keeps only the thousand that stray least from the first picks.
fn combinations<T: Copy>(choices: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    let all = choices.fold(vec![(0, Vec::new())], |all, choice| {
        let mut longer = Vec::new();
        for (strayed, start) in &all {
            let picks = choice.iter().enumerate();
            longer.extend(picks.map(|(at, &it)| (strayed + at, [start, &[it][..]].concat())));
        }
        longer.sort_by_key(|(strayed, _)| *strayed);
        longer.truncate(1000);
        longer
    });
    all.into_iter().map(|(_, picks)| picks).collect()
}
