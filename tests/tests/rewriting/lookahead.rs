//! With lookahead, the interpreter takes exactly the written language and gives the first reading.

use std::collections::BTreeSet;

use ll1_core::compile::{StepTable, compile};
use ll1_core::grammar::{Lookahead, TokenId};
use ll1_core::interpreter::{ErrorKind, Interpreter, Node};
use ll1_core::productions::Purpose;
use ll1_core::runtime::backtrack::{self, Wanted};
use ll1_core::runtime::moves::Folded;
use ll1_core::{Grammar, proof};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{Reading, Rng, first_reading, is_ambiguous, seeds, spell};

use crate::support::{enumerate, errors, grouped, inputs, language};
use crate::trees::assert_derivation;

/// Whether the grammar was refused for what no lookahead can mend: a rule that derives nothing, or
/// one that derives itself.
pub(crate) fn is_hopeless(diagnostics: &[ll1_core::Diagnostic]) -> bool {
    let mut errors = diagnostics.iter().filter(|it| it.is_error());
    errors.any(|it| ["E0301", "E0304", "E0312"].contains(&&*it.code.to_string()))
}

pub(crate) fn is_left_recursive(grammar: &Grammar) -> bool {
    let mut strict = grammar.clone();
    strict.strict = true;
    proof::attempt(&strict, Purpose::Recognise).is_err()
}

/// The rules below `node` that match something, in post-order. Each token is one letter and a space.
fn reading(grammar: &Grammar, node: Node<'_>, found: &mut Reading) {
    node.children().for_each(|child| reading(grammar, child, found));
    if let Some(index) = node.alternative() {
        let rule = grammar.rules.ids().find(|&it| grammar.rules[it].name == node.name()).unwrap();
        found.push((rule, index, node.span().start.div_ceil(2)..node.span().end.div_ceil(2)));
    }
}

/// Empty matches have no place of their own in a tree.
fn placeless(mut reading: Reading) -> Reading {
    reading.iter_mut().filter(|it| it.2.is_empty()).for_each(|it| it.2 = 0..0);
    reading
}

/// Asserts that it takes the sentences and nothing else, and that `expected()` is exact. Gives how
/// many ambiguous inputs it held to their first reading, if `in_order`.
pub(crate) fn assert_exact(grammar: &Grammar, in_order: bool, context: &str) -> usize {
    let interpreter = Interpreter::new(grammar).unwrap_or_else(|all| panic!("{context}{all:#?}"));
    let ((sentences, limit), mut ambiguous) = (enumerate(grammar), 0);
    for word in inputs(grammar, &sentences, limit - 1) {
        let input = spell(grammar, &word);
        let context = format!("{context}on {input:?}");
        match interpreter.parse(&input) {
            Ok(tree) => {
                assert!(sentences.contains(&word), "{context}");
                assert_derivation(grammar, &tree, &input, &context);
                if in_order {
                    let mut found = Reading::new();
                    reading(grammar, tree.root(), &mut found);
                    assert_eq!(
                        placeless(found),
                        placeless(first_reading(grammar, &word).unwrap()),
                        "{context}"
                    );
                    ambiguous += usize::from(is_ambiguous(grammar, grammar.entries[0], &word));
                }
            }
            Err(errors) => {
                assert!(!sentences.contains(&word), "{context}");
                let good =
                    (0..word.len()).take_while(|&at| sentences.starts_with(&word[..=at])).count();
                let start = spell(grammar, &word[..good]).len()
                    + usize::from(0 < good && good < word.len());
                assert_eq!(errors[0].span().start, start, "{context}");
                let name = |token: TokenId| grammar.tokens[token].display();
                let expected: BTreeSet<_> =
                    sentences.expected(&word[..good]).into_iter().map(name).collect();
                assert_eq!(
                    BTreeSet::from_iter(errors[0].expected().to_vec()),
                    expected,
                    "{context}"
                );
            }
        }
    }
    ambiguous
}

#[test]
fn random_grammars_take_their_sentences_and_give_the_first_reading() {
    let (mut searching, mut left_recursive, mut ambiguous) = (0, 0, 0);
    for seed in seeds(300) {
        let shape = [Shape::TANGLED, Shape::EBNF, Shape::PLAIN][seed as usize % 3];
        let text = RandomGrammar::new(seed, Shape { tokens: 2 + seed as usize % 2, ..shape }).ll1();
        let (grammar, context) =
            (language(&format!("#![lookahead] {text}")), format!("seed {seed}\n{text}"));
        let proof = match proof::prove(&grammar, Purpose::Recognise) {
            Ok(proof) => proof,
            Err(all) if is_hopeless(&all) => continue,
            Err(all) => panic!("{context}{all:#?}"),
        };
        searching += usize::from(proof.table.forks().any(|(_, fork)| fork.peek.is_none()));
        left_recursive += usize::from(is_left_recursive(&grammar));
        ambiguous += assert_exact(&grammar, !is_left_recursive(&grammar), &context);
    }
    let enough = seeds(300).count() / 8;
    assert!(
        searching.min(left_recursive).min(ambiguous) > enough,
        "{searching}, {left_recursive}, {ambiguous}"
    );
}

/// The interpreter searches on the program, and the test above holds it to brute force.
#[test]
fn a_search_on_folded_steps_makes_the_choices_of_one_on_the_program() {
    let mut choices = 0;
    for seed in seeds(300) {
        let shape = [Shape::TANGLED, Shape::EBNF, Shape::PLAIN][seed as usize % 3];
        let text = RandomGrammar::new(seed, Shape { tokens: 2 + seed as usize % 2, ..shape }).ll1();
        let grammar = language(&format!("#![lookahead] {text}"));
        let purpose = [Purpose::Recognise, Purpose::Tree][seed as usize / 6 % 2];
        let Ok(proof) = proof::prove(&grammar, purpose) else { continue };
        let compiled = compile(&proof);
        let (program, table) = (compiled.program(), StepTable::for_search(&compiled, &proof.table));
        let forks = Vec::from_iter(compiled.forks.iter().map(|pc| pc.0));
        let folded = Folded { program: &program, forks: &forks, steps: table.steps() };
        let (sentences, limit) = enumerate(&grammar);
        for word in inputs(&grammar, &sentences, limit - 1) {
            let tokens = Vec::from_iter(word.iter().chain([&TokenId::END]).map(|&it| it.into()));
            let found = backtrack::search(&folded, &table.entries[..1], &tokens, Wanted::All);
            let expected = backtrack::first_reading(&program, compiled.entries[0], &tokens);
            assert_eq!(found, expected, "seed {seed}\n{text}on {:?}", spell(&grammar, &word));
            choices += found.map_or(0, |it| it.len());
        }
    }
    assert!(choices > 10 * seeds(300).count(), "{choices}");
}

#[test]
fn a_number_of_tokens_is_proven_only_for_an_unambiguous_grammar() {
    let mut proven = 0;
    for seed in seeds(400) {
        let text = RandomGrammar::new(seed, Shape { tokens: 3, ..Shape::PLAIN }).ll1();
        let mut grammar = language(&text);
        grammar.rules.values_mut().for_each(|rule| rule.lookahead = Some(Lookahead::Tokens(3)));
        let Ok(attempt) = proof::attempt(&grammar, Purpose::Recognise) else { continue };
        if attempt.conflicts.is_empty() && attempt.table.forks().next().is_some() {
            proven += 1;
            assert!(attempt.table.forks().all(|it| it.1.peek.as_ref().unwrap().tokens() <= 3));
            let mut sentences = enumerate(&grammar).0.sentences().collect::<Vec<_>>().into_iter();
            assert!(!sentences.any(|it| is_ambiguous(&grammar, grammar.entries[0], &it)), "{text}");
        }
    }
    assert!(proven > 0);
}

fn codes(text: &str) -> Vec<String> {
    let all = proof::prove(&language(text), Purpose::Values).err().map(errors).unwrap_or_default();
    all.iter().map(|it| format!("{} {}", it.code, it.message.split(' ').next().unwrap())).collect()
}

#[test]
fn too_few_tokens_are_a_conflict() {
    let rule = r#"pub e = "<" "!" "n" e* "<" "!" "/";"#;
    assert_eq!(codes(&format!("#[lookahead(2)] {rule}")), ["E0333 `e`"]);
    assert_eq!(codes(&format!("#[lookahead(3)] {rule}")), [""; 0]);
    assert_eq!(codes(r#"#[lookahead(9)] pub s = "if" s ("else" s)? | "x";"#), ["E0331 `s`"]);
}

#[test]
fn an_attribute_settles_the_choices_of_its_own_rule_only() {
    let nested =
        r#"e = "(" "n" ")" "=>" e | "(" e ")" | "(" p ")" "!" | "n"; p = "(" p ")" | "_";"#;
    // `s` cannot be factored while `e` is in conflict, but it has no fault of its own.
    assert_eq!(codes(&format!(r#"pub s = "(" "=" | e; #[lookahead] {nested}"#)), [""; 0]);
    assert_eq!(codes(&format!(r#"pub s = "n" | e; #[lookahead] {nested}"#)), ["E0330 `s`"]);
    let other = r#"pub s = e x; x = "<" x* "<" "/";"#;
    assert_eq!(codes(&format!("{other} #[lookahead] {nested}")), ["E0333 `x`"]);
    assert_eq!(codes(&format!("#[lookahead] {other} {nested}")), ["E0333 `e`"]);
}

#[test]
fn precedence_and_greedy_apply_before_the_order_of_alternatives() {
    let rules = r#"#![lookahead] skip " ";
        #[greedy("else")] pub s = "if" s "else" s | "if" s | e | e "?"?;
        #[left("-")] #[nonassoc("<")] e = e "<" e | e "-" e | "n";"#;
    let grammar = language(rules);
    assert_eq!(grouped(&grammar, "if if n else n").unwrap(), "(if (if n else n))");
    assert_eq!(grouped(&grammar, "n-n-n<n").unwrap(), "((n - n) - (n < n))");
    assert_eq!(grouped(&grammar, "n<n<n"), None);
}

#[test]
fn factoring_an_ambiguous_prefix_does_not_change_the_first_reading() {
    let grammar = language(r#"#![lookahead] pub s = a "x" "y" | a "y"; a = "x" "x" | "x";"#);
    assert_eq!(grouped(&grammar, "xxy").unwrap(), "(x x y)");
}

#[test]
fn work_is_bounded_and_the_error_says_so() {
    let grammar = language(r#"#![lookahead] pub s = e "."; e = e e | "x" | "x" e;"#);
    let interpreter = Interpreter::new(&grammar).unwrap();
    assert!(interpreter.parse("x".repeat(30) + ".").is_ok());
    assert_eq!(interpreter.parse("x".repeat(30)).unwrap_err()[0].kind(), ErrorKind::UnexpectedEnd);
    let error = &interpreter.parse("x".repeat(20_000)).unwrap_err()[0];
    assert_eq!(error.kind(), ErrorKind::TooMuchLookahead);
    assert!(error.span().start > 30);
}

#[test]
fn of_two_empty_alternatives_the_first_wins_after_any_prefix() {
    let grammar = language(
        r#"#![lookahead] skip " "; pub s = "a" p | "a" q | "b" q | "b" p; p = "x"?; q = "y"?;"#,
    );
    assert_exact(&grammar, true, "");
}

#[test]
fn a_choice_that_cannot_wait_for_its_actions_may_search() {
    let rules = r#"pub s = a* "." | b* ";"; a = "x" { }; b = "x" { };"#;
    assert_eq!(codes(rules), ["E0334 `s`"]);
    assert_eq!(codes(&format!("#[lookahead] {rules}")), [""; 0]);
}

#[test]
fn a_grammar_of_800_rules_fits_with_its_trees() {
    let mut rng = Rng::new(800);
    let rule = |at: usize| {
        let [a, b, c] = [(); 3].map(|()| rng.below(800));
        let (next, word) = ((at + 1) % 800, rng.below(60));
        format!(
            r#"r{at} = "k{word}" r{next} ("," r{a})* | "k{word}" "(" list:r{b} ** "," ")" r{c}?
                | "(" r{a} ")" "=>" r{b} | "(" r{next} ")" | NAME ("." NAME)*;"#
        )
    };
    let rules: String = (0..800).map(rule).collect();
    let grammar =
        language(&format!(r#"#![lookahead] skip " "; token NAME = r"[A-Z]+"; pub {rules}"#));
    let proof = proof::prove(&grammar, Purpose::Tree).unwrap();
    assert!(proof.rewrites.iter().all(|it| it.kind != proof::RewriteKind::Expansion));
    let interpreter = Interpreter::new(&grammar).unwrap();
    assert!(
        interpreter.parse("((A.B) => (C))").is_ok() && interpreter.parse("((A.B) => )").is_err()
    );
}

#[test]
fn a_shared_call_with_several_ends_is_tried_once() {
    // Each `(a)-` is a cast or a subtraction, and all the ways to read them fail at the `!`.
    let rules = r#"#![lookahead] pub s = e "?" | "(" "a" ")" "-" s | "!"; e = e "-" c | c;
        c = "(" "a" ")" c | "-" c | "(" e ")" | "a";"#;
    assert!(Interpreter::new(&language(rules)).unwrap().parse("(a)-".repeat(60) + "!").is_ok());
}
