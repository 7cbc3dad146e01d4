//! Reads ANTLR 4's grammars.
//!
//! `files` parses each file into an `ast`. The lexer rules become a `lexicon` of regexes, which
//! `tokens` declares. `rules` does the rest. With the first reading of each input, the result gives
//! the trees that ANTLR does.

mod ast;
mod characters;
mod code;
mod commands;
mod files;
mod fragments;
mod lexicon;
mod matching;
mod patterns;
mod recursion;
mod rules;
mod tokens;
mod vocabulary;

use std::collections::HashMap;

use ll1_core::Diagnostic;

use self::ast::{Statement, Word};
use self::files::Part;
use self::lexicon::Lexicon;
use self::rules::Rules;
use self::vocabulary::Vocabulary;
use crate::draft::{self, Draft};
use crate::names::Names;
use crate::{Loader, Outcome, codes};

ll1_macro::ll1_grammar! { mod syntax = "src/antlr/syntax.ll1"; }

/// The token that stands for the end of the input.
const END: &str = "EOF";
const DEFAULT_MODE: &str = "DEFAULT_MODE";

/// Reads the grammar in `texts[0]`, and adds to `texts` the files that it names.
pub(crate) fn read(
    texts: &mut Vec<String>,
    start: Option<&str>,
    load: Loader<'_>,
) -> Outcome<Draft> {
    let (parts, comments) = files::read(texts, load)?;
    let ignore_case = parts.iter().any(|part| part.ignore_case);
    let mut draft = Draft { comments, ignore_case, ..Draft::default() };
    let rules = parser_rules(&parts)?;
    let lexicon = Lexicon::new(&parts, &mut draft.warnings)?;
    let vocabulary = Vocabulary::new(&lexicon, &rules)?;
    // The author's names come before any that are made up.
    let mut names = Names::default();
    let written = rules.iter().copied().chain(lexicon.all.values().map(|it| it.rule));
    for name in written.map(|rule| &rule.name).chain(vocabulary.wanted.iter().copied()) {
        names.of(&name.text);
    }
    let tokens =
        tokens::statements(&lexicon, &vocabulary, ignore_case, &mut names, &mut draft.warnings)?;
    let start = start.filter(|start| rules.iter().any(|it| it.name.text == *start));
    let entries = start.map_or_else(|| rules::entries(&rules, &vocabulary), |it| [it].into());
    let mut reader = Rules::new(&vocabulary, &tokens, &mut names, &mut draft);
    let rules = rules.iter().map(|it| reader.rule(it, entries.contains(&*it.name.text)));
    let rules: Vec<_> = rules.collect::<Result<_, _>>().map_err(|it| vec![*it])?;
    draft.statements = rules.into_iter().map(draft::Statement::Rule).chain(tokens).collect();
    draft.warnings.extend(parts.iter().flat_map(code_warnings));
    Ok(draft)
}

/// The parser rules of all the files, in order.
fn parser_rules(parts: &[Part]) -> Outcome<Vec<&ast::Rule>> {
    let (mut rules, mut names) = (Vec::new(), HashMap::new());
    for statement in parts.iter().filter(|it| !it.is_vocabulary).flat_map(|it| &it.file.statements)
    {
        let Statement::Parser(rule) = statement else { continue };
        match names.get(&rule.name.text) {
            Some(&earlier) => overridden(earlier, &rule.name).map_err(|it| vec![*it])?,
            None => {
                names.insert(&rule.name.text, &rule.name);
                rules.push(rule);
            }
        }
    }
    if rules.is_empty() {
        let error =
            Diagnostic::new(codes::NO_RULES, parts[0].file.name.span, "there are no parser rules");
        return Err(vec![
            error.help("name the parser grammar, whose `tokenVocab` leads to its lexer"),
        ]);
    }
    Ok(rules)
}

/// A rule may take the place of one that is imported, but a file may not have two of one name.
fn overridden(earlier: &Word, later: &Word) -> Result<(), Box<Diagnostic>> {
    if earlier.span.file() != later.span.file() {
        return Ok(());
    }
    let error =
        Diagnostic::new(codes::BAD_NAME, later.span, format!("`{}` is defined twice", later.text));
    Err(error.also(earlier.span, "first here").into())
}

fn undefined(name: &Word) -> Diagnostic {
    Diagnostic::new(codes::BAD_NAME, name.span, format!("there is no lexer rule `{}`", name.text))
}

/// What is left out of a file, outside its rules.
fn code_warnings(part: &Part) -> Vec<Diagnostic> {
    let code = part.file.statements.iter().filter_map(|statement| match statement {
        Statement::Code(span) => {
            Some(Diagnostic::new(codes::DROPPED, *span, "this code is left out"))
        }
        _ => None,
    });
    let base = ast::setting(part.file.settings(), "superClass").map(|class| {
        let message = format!("the class `{}` is left out, so the language may differ", class.text);
        Diagnostic::new(codes::MAY_DIFFER, class.span, message)
    });
    code.chain(base).collect()
}
