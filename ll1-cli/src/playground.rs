//! Answers the playground's requests. Both a request and its answer are JSON.
//!
//! | Request | Meaning |
//! |---|---|
//! | `grammar` | The text of the grammar |
//! | `notation` | A value of `--notation`. Without one, it is guessed |
//! | `options` | The words of the options, as `ll1 report` would take them |
//! | `input` | A text to parse, if any |
//! | `seed` | If it is there, sentences are wanted |
//! | `backend` | If it is there, Rust is wanted: `descent`, `table`, or else the grammar's own |
//!
//! | Answer | Meaning |
//! |---|---|
//! | `guess` | The notation that the text seems to be in |
//! | `diagnostics` | Each with its places, in the UTF-16 units that JavaScript counts in |
//! | `sections` | The HTML of each section of the report, by its id |
//! | `summary` | The HTML of the verdict. It is missing if the grammar could not be read |
//! | `notice` | Why a `--token` and those after it were not used, as text |
//! | `sentences`, `rust` | Each has a `value`, or an `error` as text |

use clap::{Parser, ValueEnum};
use ll1_codegen::Backend;
use ll1_codegen::cli::{self, Overrides};
use ll1_core::sample::Sampler;
use ll1_core::{Diagnostic, Label};
use serde_json::{Value, json};

use crate::analysis::SetArgs;
use crate::failure::{Failure, Outcome};
use crate::load::{GrammarArgs, Loaded};
use crate::notation::Notation;
use crate::parsing::Input;
use crate::patterns::PatternArgs;
use crate::report::{Report, Section, Verdict};
use crate::source::Source;
use crate::view::html::preformatted;

/// What diagnostics call the text.
const NAME: &str = "grammar";
const SENTENCES: usize = 12;
/// The most diagnostics that are marked in the editor. Drawing each takes a pass over the text.
const MAX_MARKED: usize = 100;

/// The options of the playground
#[derive(Parser)]
#[command(name = "ll1", args_override_self = true, override_usage = "[OPTIONS]")]
#[command(mut_arg("path", |it| it.hide(true)), mut_arg("with", |it| it.hide(true)))]
struct Options {
    #[command(flatten)]
    sets: SetArgs,
    #[command(flatten)]
    patterns: PatternArgs,
    #[command(flatten)]
    grammar: GrammarArgs,
}

/// The answer to one request.
pub fn answer(request: &[u8]) -> String {
    let request: Value = serde_json::from_slice(request).unwrap_or_default();
    let text = request["grammar"].as_str().unwrap_or_default();
    let guess = guess(text).to_possible_value().unwrap_or_default();
    let notation = request["notation"].as_str().unwrap_or(guess.get_name());
    let mut answer = study(&request, text, notation).unwrap_or_else(|failure| {
        let source = Source::given(NAME, text.to_owned());
        let (title, message, diagnostics) = match failure {
            Failure::Rejected(all) => ("Errors", source.quote(&all), all),
            Failure::Fault(message) => ("Errors", message, Vec::new()),
            Failure::Usage(message) => ("Usage", message, Vec::new()),
            Failure::Reported | Failure::Output(_) => ("Errors", String::new(), Vec::new()),
        };
        json!({
            "diagnostics": marks(&source, &diagnostics),
            "sections": sections(&[Section::new(title, "", &preformatted(&message))]),
        })
    });
    answer["guess"] = guess.get_name().into();
    answer.to_string()
}

/// A pasted text has no file name to go by, and may be half typed.
fn guess(text: &str) -> Notation {
    let is_of_the_language = |line: &str| match line.trim().split_once(' ') {
        Some(("pub", rest)) => {
            let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            after_name != rest && after_name.trim_start().starts_with(['=', '-', '<'])
        }
        Some(("token" | "skip", rest)) => {
            rest.starts_with(|c: char| c.is_alphabetic() || c == '"') && rest.ends_with("\";")
        }
        _ => false,
    };
    match text
        .split_inclusive(['\n', ';'])
        .any(|line| line.starts_with("#![") || is_of_the_language(line))
    {
        true => Notation::Ll1,
        false => Notation::of_text(text).unwrap_or(Notation::Textbook),
    }
}

fn study(request: &Value, text: &str, notation: &str) -> Outcome<Value> {
    let words = request["options"].as_array().into_iter().flatten().filter_map(Value::as_str);
    // The tick box for `--ebnf` is hidden in the other notations, and so counts for nothing there.
    let words = words.filter(|&word| word != "--ebnf" || notation == "textbook");
    let options =
        Options::try_parse_from(["ll1", NAME, "--notation", notation].into_iter().chain(words))
            .map_err(|error| Failure::Usage(error.to_string()))?;
    let mut loaded = options.grammar.read_from(Source::given(NAME, text.to_owned()))?;
    // A pattern is often left over from the grammar before, and should not hide this one.
    let notice = match options.patterns.apply(&mut loaded) {
        Err(Failure::Usage(message)) => Some(message),
        other => other.map(|()| None)?,
    };
    let verdict = Verdict::new(&loaded);
    let input = request["input"].as_str().map(|text| Input::given(text.to_owned()));
    let report = Report::new(&loaded, &verdict, &options.sets, input.as_ref())?;
    let outcome = |outcome: Result<Value, Vec<Diagnostic>>| match outcome {
        Ok(value) => json!({ "value": value }),
        Err(all) => json!({ "error": loaded.source.quote(&all) }),
    };
    Ok(json!({
        "diagnostics": marks(&loaded.source, &[verdict.errors(), &verdict.warnings].concat()),
        "sections": sections(&report.sections),
        "notice": notice,
        "summary": report.summary,
        "sentences": request["seed"].as_u64().map(|seed| outcome(sentences(&loaded, seed))),
        "rust": request["backend"].as_str().map(|backend| outcome(rust(&loaded, backend))),
    }))
}

fn sections(all: &[Section]) -> Value {
    all.iter().map(|section| (section.title.to_lowercase(), &*section.html)).collect()
}

fn marks(source: &Source, diagnostics: &[Diagnostic]) -> Value {
    let units = |byte| source.text.get(..byte).unwrap_or(&source.text).encode_utf16().count();
    let place = |label: &Label| {
        let bytes = label.span.range();
        json!({ "from": units(bytes.start), "to": units(bytes.end), "label": label.text })
    };
    let mark = |it: &Diagnostic| {
        json!({
            "severity": if it.is_error() { "error" } else { "warning" },
            "code": it.code.to_string(),
            "message": it.message,
            "help": it.help,
            "places": Vec::from_iter([&it.primary].into_iter().chain(&it.secondary).map(place)),
        })
    };
    diagnostics.iter().take(MAX_MARKED).map(mark).collect()
}

/// Different sentences, the shortest first.
fn sentences(loaded: &Loaded, seed: u64) -> Result<Value, Vec<Diagnostic>> {
    let mut sampler = Sampler::new(&loaded.grammar, seed)?;
    let all: Result<Vec<_>, _> = (0..SENTENCES).map(|_| sampler.sentence()).collect();
    let mut all = all.map_err(|error| vec![*error])?;
    all.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    all.dedup();
    Ok(all.iter().map(|sentence| String::from_utf8_lossy(sentence)).collect())
}

fn rust(loaded: &Loaded, backend: &str) -> Result<Value, Vec<Diagnostic>> {
    let backend = match backend {
        "descent" => Some(Backend::Descent),
        "table" => Some(Backend::Table),
        _ => None,
    };
    let (source, overrides) = loaded.pipeline();
    Ok(cli::generate(source, &Overrides { backend, ..overrides })?.0.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_notation_of_a_pasted_text_is_guessed() {
        for (text, notation) in [
            ("", Notation::Textbook),
            ("<list> ::= <item> | <item> ',' <list>", Notation::Textbook),
            ("pub -> drink | skip\nskip -> token \"a\";", Notation::Textbook),
            ("expr = term { \"+\" term } ;", Notation::Textbook),
            ("pub s = (", Notation::Ll1),
            ("a = b; pub sum -> i64 =", Notation::Ll1),
            ("skip r\"\\s+\";", Notation::Ll1),
            ("#![tree]", Notation::Ll1),
            ("grammar G;\ns : 'a' ;", Notation::Antlr),
            ("%token A\n%%\ns : A ;", Notation::Yacc),
            ("number = 1*DIGIT / %x2D", Notation::Abnf),
        ] {
            assert_eq!(guess(text), notation, "{text}");
        }
    }
}
