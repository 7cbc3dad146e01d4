//! Both back ends, both lexers and the interpreter agree in values, spans, errors and the order of
//! actions, on sampled sentences and on their mutations.
//!
//! The build script makes the grammars. `LL1_SEEDS=FROM..TO` has it make other files of random ones.

mod log;
mod oracle;

use std::ops::Range;

use ll1_core::Grammar;
use ll1_core::interpreter::Interpreter;
use ll1_core::sample::Sampler;
use ll1_tests::Rng;

use crate::log::Log;

const SENTENCES: usize = 12;
const MUTANTS: usize = 6;
/// More than the default of `max_depth`.
const LONG: usize = 10_500;
/// What a mutation may put in besides a token: other space, broken tokens and stray characters.
const NOISE: [&str; 9] = ["", "\n", " // é\n", " # é\n", "@", "\"", "'", "ü", "END"];

/// An entry point, in each of the ways that it was compiled.
struct Case {
    source: &'static str,
    entry: &'static str,
    parsers: &'static [(&'static str, Parser)],
    recover: Option<Recover>,
}

type Parser = fn(&str, &mut Log) -> Result<String, Fault>;
type Recover = fn(&str, &mut Log) -> (Option<String>, Vec<Fault>);

/// What an error says, whichever module's it is.
#[derive(Clone, Debug, PartialEq)]
struct Fault {
    kind: String,
    span: Range<usize>,
    message: String,
    expected: Vec<String>,
    found: Option<String>,
}

macro_rules! fault {
    ($error:expr) => {
        Fault {
            kind: format!("{:?}", $error.kind()),
            span: $error.span(),
            message: $error.message().to_owned(),
            expected: $error.expected().iter().map(ToString::to_string).collect(),
            found: $error.found().map(str::to_owned),
        }
    };
}

macro_rules! run {
    ($parse:path) => {
        |input, log| $parse(input, log).map(|value| format!("{value:?}")).map_err(|it| fault!(it))
    };
}

macro_rules! recover {
    ($recover:path) => {
        |input, log| {
            let (value, errors) = $recover(input, log);
            (value.map(|value| format!("{value:?}")), errors.iter().map(|it| fault!(it)).collect())
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// Calls `test` on each case whose entry point starts with `prefix`.
fn each_case(prefix: &str, mut test: impl FnMut(&Case, (&Grammar, &Interpreter<'_>))) {
    let cases: Vec<_> = CASES.iter().filter(|case| case.entry.starts_with(prefix)).collect();
    assert!(!cases.is_empty());
    for cases in cases.chunk_by(|a, b| a.source == b.source) {
        let whole = ll1_codegen::cli::read(cases[0].source).unwrap().0;
        for case in cases {
            let mut grammar = whole.clone();
            assert!(grammar.set_start(case.entry));
            test(case, (&grammar, &Interpreter::new(&grammar).unwrap()));
        }
    }
}

#[test]
fn back_ends_lexers_and_the_interpreter_agree() {
    assert!(CASES.len() >= 24);
    let mut seen = Seen::default();
    each_case("", |case, (grammar, interpreter)| {
        let mut rng = Rng::new(seen.values as u64);
        for input in inputs(grammar, interpreter, &mut rng) {
            for limit in [usize::MAX, rng.below(4 + input.len() / 2)] {
                compare(case, (grammar, interpreter), &input, limit, &mut seen);
            }
        }
    });
    let Seen { values, syntax_errors, failed_actions } = seen;
    assert!(values.min(syntax_errors).min(failed_actions) > 4 * CASES.len(), "{seen:?}");
}

/// The text from the start of the list to where its rule starts again can be repeated at will.
#[test]
fn they_agree_on_lists_that_are_longer_than_input_may_nest() {
    let test = |case: &Case, (grammar, interpreter): (&Grammar, &Interpreter<'_>)| {
        let pumped = sentences(grammar).take(1000).find_map(|sentence| {
            let tree = interpreter.parse(&sentence).unwrap();
            let (_, inner) = tree.walk().skip(1).find(|(_, node)| node.name() == case.entry)?;
            Some(format!("{} ", &sentence[..inner.span().start]).repeat(LONG) + &sentence)
        });
        let mut seen = Seen::default();
        compare(case, (grammar, interpreter), &pumped.unwrap(), usize::MAX, &mut seen);
        assert_eq!(seen.values, 1);
    };
    // The oracle recurses.
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    thread.spawn(move || each_case("recursive", test)).unwrap().join().unwrap();
}

/// In these grammars `!` logs what a digit does, so the actions must be those of the sentence.
#[test]
fn recovery_stands_in_for_each_broken_operand_and_keeps_the_rest() {
    let (mut rng, mut most) = (Rng::new(0), 0);
    each_case("operators", |case, (grammar, interpreter)| {
        for sentence in sentences(grammar).take(4 * SENTENCES) {
            let (mut expected, mut log) = (Log::new(usize::MAX), Log::new(usize::MAX));
            let tree = interpreter.parse(&sentence).unwrap();
            let value =
                oracle::evaluate(grammar, tree.root(), (&sentence, &log), &mut expected).ok();
            let spoil = |c: char| if c.is_ascii_digit() && rng.chance(50) { '@' } else { c };
            let input: String = sentence.chars().map(spoil).collect();
            let (found, errors) = case.recover.unwrap()(&input, &mut log);
            assert_eq!((found, log.actions), (value, expected.actions), "{}: {input}", case.entry);
            let places = input.match_indices('@').map(|(at, _)| at);
            assert!(errors.iter().map(|error| error.span.start).eq(places), "{input}: {errors:?}");
            most = most.max(errors.len());
        }
    });
    assert!(most > 2);
}

/// How often each kind of outcome was compared.
#[derive(Debug, Default)]
struct Seen {
    values: usize,
    syntax_errors: usize,
    failed_actions: usize,
}

fn sentences(grammar: &Grammar) -> impl Iterator<Item = String> {
    let mut sampler = Sampler::new(grammar, 1).unwrap();
    std::iter::repeat_with(move || String::from_utf8(sampler.sentence().unwrap()).unwrap())
}

fn inputs(grammar: &Grammar, interpreter: &Interpreter<'_>, rng: &mut Rng) -> Vec<String> {
    let mut inputs: Vec<_> = sentences(grammar).take(SENTENCES).collect();
    let tokens = |sentence: &String| -> Vec<String> {
        let tree = interpreter.parse(sentence).unwrap();
        let leaves = tree.walk().filter(|(_, node)| node.is_token());
        leaves.map(|(_, node)| sentence[node.span()].to_owned()).collect()
    };
    let sentences: Vec<_> = inputs.iter().map(tokens).collect();
    let mut alphabet = sentences.concat();
    alphabet.sort();
    alphabet.dedup();
    alphabet.extend(NOISE.map(str::to_owned));
    for sentence in &sentences {
        inputs.push(format!("  {}  ", sentence.join(" \n ")));
        for _ in 0..MUTANTS {
            let gap = *rng.pick(&[" ", " ", "", "  "]);
            inputs.push(rng.mutate(sentence, &alphabet).join(gap));
        }
    }
    inputs
}

fn compare(
    case: &Case,
    (grammar, interpreter): (&Grammar, &Interpreter<'_>),
    input: &str,
    limit: usize,
    seen: &mut Seen,
) {
    let outcome = |parse: &dyn Fn(&mut Log) -> Result<String, Fault>| {
        let mut log = Log::new(limit);
        (parse(&mut log), log.actions)
    };
    let context = format!("`{}` on {input:?}, where actions fail after {limit}", case.entry);
    let expected = match interpreter.parse(input) {
        Ok(tree) => {
            let mut found = Log::new(limit);
            let _ = case.parsers[0].1(input, &mut found);
            outcome(&|log| oracle::evaluate(grammar, tree.root(), (input, &found), log))
        }
        Err(errors) => {
            // There is no tree to say which actions run before the error, but all parsers agree.
            let (result, actions) = outcome(&|log| case.parsers[0].1(input, log));
            let failed = result.err().filter(|fault| fault.kind == "Action");
            (Err(failed.unwrap_or_else(|| fault!(errors[0]))), actions)
        }
    };
    for (name, parse) in case.parsers {
        assert_eq!(outcome(&|log| parse(input, log)), expected, "{name}: {context}");
    }
    if let (Some(recover), usize::MAX) = (case.recover, limit) {
        let (result, actions) = outcome(&|log| match recover(input, log) {
            (Some(value), errors) if errors.is_empty() => Ok(value),
            (_, mut errors) => Err(errors.remove(0)),
        });
        assert_eq!(result, expected.0, "recovery: {context}");
        assert!(result.is_err() || actions == expected.1, "recovery: {context}");
    }
    *match &expected.0 {
        Ok(_) => &mut seen.values,
        Err(fault) if fault.kind == "Action" => &mut seen.failed_actions,
        Err(_) => &mut seen.syntax_errors,
    } += 1;
}
