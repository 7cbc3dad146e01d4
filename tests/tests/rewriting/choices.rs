//! What ll1 says about looking ahead is true: its offers, its warnings and its traces.

use ll1_core::conflicts::Decision;
use ll1_core::grammar::{Lookahead, TokenId};
use ll1_core::interpreter::{Action, Interpreter};
use ll1_core::productions::Purpose;
use ll1_core::{Diagnostic, Grammar, proof};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{first_reading, is_ambiguous, seeds, spell};

use crate::lookahead::is_left_recursive;
use crate::support::{enumerate, errors, inputs, language};

fn random(seed: u64) -> String {
    let shape = [Shape::TANGLED, Shape::EBNF, Shape::PLAIN][seed as usize % 3];
    RandomGrammar::new(seed, Shape { tokens: 2 + seed as usize % 2, ..shape }).ll1()
}

fn refusal(grammar: &Grammar) -> Vec<Diagnostic> {
    proof::prove(grammar, Purpose::Values).err().map(errors).unwrap_or_default()
}

fn offer(error: &Diagnostic) -> &str {
    error.help.as_deref().and_then(|help| help.lines().nth(1)).unwrap_or_default()
}

/// Puts the attribute that an error offers on the rule that it names.
fn apply(grammar: &mut Grammar, error: &Diagnostic) -> Option<()> {
    let [_, attribute, _, name, ..] = offer(error).split('`').collect::<Vec<_>>()[..] else {
        return None;
    };
    let tokens = attribute.trim_matches(|c: char| !c.is_ascii_digit()).parse();
    let rule = grammar.rules.values_mut().find(|rule| rule.name == name)?;
    rule.lookahead =
        rule.lookahead.max(Some(tokens.map_or(Lookahead::Unbounded, Lookahead::Tokens)));
    Some(())
}

#[test]
fn the_weakest_form_is_offered_and_settles_the_conflict() {
    let page = |open: &str| format!(r#"pub p = ("t" | {open} "if" p {open} "end")*;"#);
    let nested = r#"pub s = a "!" | b "?"; a = "(" a ")" | "x"; b = "(" b ")" | "y";"#;
    let counts = r#"pub l = w* "px" | c* "x"; w -> u32 = "1" { 1 }; c -> u32 = "1" { 1 };"#;
    let bits = format!(r#"pub bits = b* "1" {} "."; b = "0" | "1";"#, "b ".repeat(19));
    for (text, code, expected) in [
        (&*page(r#""<""#), "E0333", "or put `#[lookahead(2)]` on `p`"),
        (&page(r#""<" "%""#), "E0333", "or put `#[lookahead(3)]` on `p`"),
        (
            &format!("#[lookahead(2)] {}", page(r#""<" "%""#)),
            "E0333",
            "or write `#[lookahead(3)]` on `p`, since 2 tokens are too few",
        ),
        (nested, "E0333", "or put `#[lookahead]` on `s`"),
        (counts, "E0334", "or put `#[lookahead]` on `l`"),
        (&bits, "E0336", "or put `#[lookahead]` on `bits`"),
        (r#"pub s = "a"? s "b" | "c";"#, "E0311", "or put `#[lookahead]` on `s`"),
        (
            r#"pub s = "if" s ("else" s)? | "go";"#,
            "E0331",
            "or put `#[lookahead]` on `s`; reading (1) then wins",
        ),
        (
            r#"pub s = "if" s "else" s | "if" s | "go";"#,
            "E0331",
            "or put `#[lookahead]` on `s`; reading (2) then wins",
        ),
    ] {
        let mut grammar = language(text);
        let error = &refusal(&grammar)[0];
        assert_eq!((&*error.code.to_string(), offer(error)), (code, expected), "{text}");
        apply(&mut grammar, error).unwrap();
        assert_eq!(refusal(&grammar), [], "{text}");
    }
    let strict = refusal(&language(&format!("#![strict] {nested}")));
    assert!(offer(&strict[0]).contains("`strict` forbids"));
}

#[test]
fn following_the_offers_gives_a_random_grammar_a_parser() {
    let (mut offered, mut at_once) = (0, 0);
    for seed in seeds(60) {
        let text = random(seed);
        let (mut grammar, mut rounds) = (language(&text), 0);
        let mut all = refusal(&grammar);
        while !all.is_empty() && all.iter().all(|error| apply(&mut grammar, error).is_some()) {
            (all, rounds) = (refusal(&grammar), rounds + 1);
            assert!(rounds <= 2 * grammar.rules.len(), "seed {seed}\n{text}{all:#?}");
        }
        assert!(all.iter().all(|it| !it.is_conflict()), "seed {seed}\n{text}{all:#?}");
        offered += usize::from(rounds > 0);
        at_once += usize::from(rounds == 1);
    }
    assert!(offered > 0 && at_once * 4 >= offered * 3, "{at_once} of {offered}");
}

fn never_winning(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut all = proof::prove(grammar, Purpose::Recognise).map_or(Vec::new(), |it| it.warnings);
    all.retain(|it| it.code.to_string() == "W0318");
    all
}

#[test]
fn an_alternative_that_earlier_ones_cover_is_warned_of() {
    for (rules, expected) in [
        (r#"pub s = name | "if"; name = "id" | key; key = "if" | "do";"#, &[r#""if""#][..]),
        (r#"pub s = "a"* | "a";"#, &[r#""a""#]),
        (r#"pub s = ("a" | "b")* | "a"+ "b";"#, &[r#""a"+ "b""#]),
        (r#"pub s = "x" ("a"? "b" | "b") "y";"#, &[r#""b""#]),
        (r#"pub s = "a" | "a"*;"#, &[]),
        (r#"pub s = "a" "a"? | "a"+;"#, &[]),
    ] {
        let text = format!("#![lookahead] {rules}");
        let warnings = never_winning(&language(&text));
        let places = Vec::from_iter(warnings.iter().map(|it| &text[it.primary.span.range()]));
        assert_eq!(places, expected, "{rules}");
    }
}

#[test]
fn a_warned_alternative_is_in_no_first_reading() {
    let mut warned = 0;
    for seed in seeds(300) {
        let text = format!("#![lookahead] {}", random(seed));
        let grammar = language(&text);
        if is_left_recursive(&grammar) {
            continue;
        }
        let spans = Vec::from_iter(never_winning(&grammar).iter().map(|it| it.primary.span));
        let dead = grammar.alternatives().filter(|(_, it)| spans.contains(&it.span));
        let dead = Vec::from_iter(dead.map(|(id, _)| (id.rule, id.index)));
        if dead.is_empty() {
            continue;
        }
        warned += dead.len();
        for sentence in enumerate(&grammar).0.sentences() {
            let reading = first_reading(&grammar, &sentence).unwrap();
            assert!(reading.iter().all(|it| !dead.contains(&(it.0, it.1))), "{text}{sentence:?}");
        }
    }
    assert!(warned > 0);
}

#[test]
fn a_listed_input_is_ambiguous_and_an_ambiguous_grammar_has_a_listed_choice() {
    let mut shown = 0;
    for seed in seeds(60) {
        let text = format!("#![lookahead] {}", random(seed));
        let grammar = language(&text);
        let Ok(proof) = proof::prove(&grammar, Purpose::Recognise) else { continue };
        let (choices, entry) = (proof.choices(&grammar), grammar.entries[0]);
        if choices.iter().all(|it| matches!(it.decision, Decision::Peek(_))) {
            let language = enumerate(&grammar).0;
            assert!(!language.sentences().any(|it| is_ambiguous(&grammar, entry, &it)), "{text}");
        }
        for choice in choices {
            let Decision::Ambiguous { winner, .. } = choice.decision else { continue };
            // A long input is not shown whole.
            if winner.contains('…') {
                continue;
            }
            let token = |word: &str| {
                grammar.tokens.ids().find(|&it| grammar.tokens[it].name == word.trim_matches('⟩'))
            };
            let input: Vec<TokenId> = winner.split(' ').filter_map(token).collect();
            assert!(is_ambiguous(&grammar, entry, &input), "{text}{winner}");
            shown += 1;
        }
    }
    assert!(shown > 0);
}

#[test]
fn a_trace_gets_as_far_as_any_reading_and_follows_the_first() {
    let (mut marked, mut compared) = (0, 0);
    for seed in seeds(120) {
        let text = format!("#![lookahead] {}", random(seed));
        let grammar = language(&text);
        let Ok(interpreter) = Interpreter::new(&grammar) else { continue };
        let (sentences, limit) = enumerate(&grammar);
        for word in inputs(&grammar, &sentences, limit - 1) {
            let trace = interpreter.trace(spell(&grammar, &word));
            let last = trace.steps().last().unwrap();
            let good = (0..word.len()).take_while(|&at| sentences.starts_with(&word[..=at]));
            assert_eq!(word.len() - last.remaining().len(), good.count(), "{text}{word:?}");
            assert_eq!(
                last.action() == Action::Accept,
                sentences.contains(&word),
                "{text}{word:?}"
            );
            marked += trace.steps().filter(|step| !step.rivals().is_empty()).count();
            let written = grammar.written_order();
            let is_as_written = !trace.is_rewritten()
                && trace.production(written.len()).is_some()
                && trace.production(written.len() + 1).is_none();
            if is_as_written && seed % 3 != 1 && last.action() == Action::Accept {
                let used = trace.steps().filter_map(|step| match step.action() {
                    Action::Predict(number) => Some(written[number - 1]),
                    _ => None,
                });
                let mut used = Vec::from_iter(used.map(|id| (id.rule, id.index)));
                let first = first_reading(&grammar, &word).unwrap();
                let mut first = Vec::from_iter(first.iter().map(|it| (it.0, it.1)));
                used.sort();
                first.sort();
                assert_eq!(used, first, "{text}{word:?}");
                compared += 1;
            }
        }
    }
    assert!(marked > 0 && compared > 0, "{marked}, {compared}");
}
