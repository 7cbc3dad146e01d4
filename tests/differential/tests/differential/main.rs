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
/// What a mutation may put in besides a token: other space, broken tokens and stray characters.
const NOISE: [&str; 9] = ["", "\n", " // é\n", " # é\n", "@", "\"", "'", "ü", "END"];

/// An entry point, in each of the ways that it was compiled.
struct Case {
    source: &'static str,
    entry: &'static str,
    parsers: [(&'static str, Parser); 4],
}

type Parser = fn(&str, &mut Log) -> Result<String, Fault>;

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

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn back_ends_lexers_and_the_interpreter_agree() {
    assert!(CASES.len() >= 24);
    let mut seen = Seen::default();
    for cases in CASES.chunk_by(|a, b| a.source == b.source) {
        let whole = ll1_codegen::cli::read(cases[0].source).unwrap().0;
        for case in cases {
            let mut grammar = whole.clone();
            assert!(grammar.set_start(case.entry));
            let interpreter = Interpreter::new(&grammar).unwrap();
            let mut rng = Rng::new(seen.values as u64);
            for input in inputs(&grammar, &interpreter, &mut rng) {
                for limit in [usize::MAX, rng.below(4 + input.len() / 2)] {
                    compare(case, (&grammar, &interpreter), &input, limit, &mut seen);
                }
            }
        }
    }
    let Seen { values, syntax_errors, failed_actions } = seen;
    assert!(values.min(syntax_errors).min(failed_actions) > 4 * CASES.len(), "{seen:?}");
}

/// How often each kind of outcome was compared.
#[derive(Debug, Default)]
struct Seen {
    values: usize,
    syntax_errors: usize,
    failed_actions: usize,
}

fn inputs(grammar: &Grammar, interpreter: &Interpreter<'_>, rng: &mut Rng) -> Vec<String> {
    let mut sampler = Sampler::new(grammar, 1).unwrap();
    let sentences = (0..SENTENCES).map(|_| String::from_utf8(sampler.sentence().unwrap()).unwrap());
    let mut inputs: Vec<_> = sentences.collect();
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
        Ok(tree) => outcome(&|log| oracle::evaluate(grammar, tree.root(), input, log)),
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
    *match &expected.0 {
        Ok(_) => &mut seen.values,
        Err(fault) if fault.kind == "Action" => &mut seen.failed_actions,
        Err(_) => &mut seen.syntax_errors,
    } += 1;
}
