//! Runs the stages of the reader in order, and holds the result to the limits.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::doubts::Doubts;
use super::ebnf_hint::Style;
use super::items::Items;
use super::layout::{Definition, Layout};
use super::lex::{Kind, Lexeme};
use super::log::Log;
use super::split::{Rules, Splitter};
use super::{
    MAX_ALTERNATIVES, MAX_SOURCE_BYTES, MAX_SYMBOL_BYTES, MAX_SYMBOLS, MAX_TERMINALS, Options,
    annotations, characters, codes, ebnf_hint, end_marker, endings, heads, iso, layout, lines,
    lookalikes,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Notation, Rule, RuleId};
use crate::ids::Id;

/// Gives nothing if the log has an error.
pub(super) fn grammar(source: &str, options: &Options, log: &mut Log) -> Option<Grammar> {
    let Layout { mut definitions, start, stacked } = definitions(source, options, log)?;
    let mut grammar = Grammar::empty();
    let rules = declare(&mut definitions, &mut grammar);
    let start = start_rule(start, &rules, log)?;

    let splitter = Splitter::new(&definitions, &rules, options.split, stacked);
    // Each form of a body is freed as the next is made, so that the next reuses its memory.
    let split = |it: &mut Definition| {
        (rules.all[&it.name.text], splitter.pieces(&std::mem::take(&mut it.body), log))
    };
    let mut bodies: Vec<_> = definitions.iter_mut().map(split).collect();
    if let Some(piece) = bodies.iter().flat_map(|(_, body)| body).nth(MAX_SYMBOLS) {
        log.report(too_large(piece.span, "the grammar", MAX_SYMBOLS, "symbols"));
        return None;
    }
    if source.contains('$') && !options.epsilons.iter().any(|it| it == "$") {
        end_marker::remove(&mut bodies, start, log);
    }
    let style = Style::of(&bodies, options.ebnf);
    ebnf_hint::check(&bodies, style, options.ebnf, splitter.compact, log);
    let has_comments = definitions.iter().any(|it| !it.comments.is_empty());
    let doubts =
        Doubts::new(source, &rules, bodies.iter().flat_map(|(_, body)| body), has_comments);

    let mut items = Items {
        grammar,
        options,
        log,
        tokens: HashMap::new(),
        style,
        pending: BTreeMap::new(),
        copies: 0,
    };
    for (definition, (rule, pieces)) in definitions.iter().zip(bodies) {
        doubts.check(definition, &pieces, items.log);
        let iso = definition.arrow.is("=") && definition.ended;
        let alternatives = items.definition(definition.arrow.span, &pieces, iso);
        items.grammar.rules[rule].alternatives.extend(alternatives);
    }
    let Items { mut grammar, pending, .. } = items;
    lookalikes::check(&grammar, log);
    if !pending.is_empty()
        && !log.failed()
        && let Err(error) = characters::resolve(&mut grammar, &pending)
    {
        log.report(*error);
    }
    if let Some(token) = grammar.tokens.values().nth(MAX_TERMINALS + 1) {
        log.report(too_large(token.span, "the grammar", MAX_TERMINALS, "terminals"));
    }
    if let Some((_, alternative)) = grammar.alternatives().nth(MAX_ALTERNATIVES) {
        log.report(too_large(alternative.span, "the grammar", MAX_ALTERNATIVES, "alternatives"));
    }
    grammar.entries.push(start);
    grammar.notation = Notation::Textbook;
    grammar.skip_white_space();
    (!log.failed()).then_some(grammar)
}

fn definitions(source: &str, options: &Options, log: &mut Log) -> Option<Layout> {
    if source.len() > MAX_SOURCE_BYTES {
        log.report(too_large(Span::default(), "the grammar", MAX_SOURCE_BYTES, "bytes"));
        return None;
    }
    if let Some(at) = source.find("\x1b[") {
        log.report(
            Diagnostic::new(
                codes::INVISIBLE,
                Span::from(at..at + 2),
                "the text has a terminal's colour codes in it",
            )
            .help("save it again as plain text"),
        );
        return None;
    }
    let (lines, dialect) = lines::read(source, options.ebnf, log);
    if log.failed() {
        return None;
    }
    if let Some(lexeme) = lines.iter().flat_map(|line| &line.lexemes).nth(MAX_SYMBOLS) {
        log.report(too_large(lexeme.span, "the grammar", MAX_SYMBOLS, "symbols"));
        return None;
    }
    let mut layout = layout::read(lines, &dialect, log);
    annotations::drop_weights(&mut layout.definitions, log);
    endings::remove(&mut layout.definitions, log);
    if options.ebnf {
        let names = || layout.definitions.iter().map(|it| &it.name);
        // A name that is written in angle brackets has those in its span.
        let spaced = names().any(|it| {
            it.text.contains(' ') && source[it.span.range()].starts_with(char::is_alphanumeric)
        });
        let names = names().map(|it| it.text.clone()).collect();
        for definition in &mut layout.definitions {
            definition.body = iso::join_forms(&definition.body, &names, spaced);
        }
    }
    if source.contains(['#', '@']) {
        annotations::drop_actions(&mut layout.definitions, options.action_symbols, log);
    }
    for definition in &layout.definitions {
        check_lexemes(std::slice::from_ref(&definition.name), log);
        check_lexemes(&definition.body, log);
    }
    (!log.failed()).then_some(layout)
}

fn check_lexemes(lexemes: &[Lexeme], log: &mut Log) {
    let is_unreadable = |c: char| {
        c.is_control()
            || matches!(c, '\u{FFFD}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    for (at, lexeme) in lexemes.iter().enumerate() {
        let Lexeme { kind, text, span, glued } = lexeme;
        let is_alone = !glued && lexemes.get(at + 1).is_none_or(|next| !next.glued);
        if text.len() > MAX_SYMBOL_BYTES {
            log.report(too_large(*span, "this symbol", MAX_SYMBOL_BYTES, "bytes"));
        } else if *kind == Kind::Unclosed && (!is_alone || lexeme.is("/*")) {
            log.report(
                Diagnostic::new(codes::UNCLOSED, *span, format!("nothing closes this `{text}`"))
                    .help("if it is a terminal, put it in quotes, as in `\"'\"` or `'/*'`"),
            );
        } else if let Some(c) = text.chars().find(|&c| *kind != Kind::Quoted && is_unreadable(c)) {
            let message = format!("the character U+{:04X} is no symbol", u32::from(c));
            log.report(
                Diagnostic::new(codes::INVISIBLE, *span, message)
                    .note("it is usually what is left of a character after a change of encoding")
                    .help("type the symbol again, and save the file as UTF-8"),
            );
        }
    }
}

/// Adds a rule for each name, and if any is in angle brackets, finds such names in the bodies.
fn declare(definitions: &mut [Definition], grammar: &mut Grammar) -> Rules {
    let mut rules = Rules::default();
    let mut angled = HashSet::new();
    for Definition { name, .. } in definitions.iter() {
        let new = || grammar.rules.push(Rule::new(&*name.text, name.span));
        let rule = *rules.all.entry(name.text.clone()).or_insert_with(new);
        match name.kind {
            Kind::Angled => drop(angled.insert(name.text.clone())),
            _ => drop(rules.bare.insert(name.text.clone(), rule)),
        }
    }
    if !angled.is_empty() {
        for definition in definitions {
            definition.body = heads::join_angled(&definition.body, &angled);
        }
    }
    rules
}

fn start_rule(declared: Option<Lexeme>, rules: &Rules, log: &mut Log) -> Option<RuleId> {
    let Some(name) = declared else { return Some(RuleId::new(0)) };
    let rule = rules.all.get(&name.text).copied();
    if rule.is_none() {
        let message = format!("the start symbol `{}` has no rule", name.text);
        log.report(Diagnostic::new(codes::UNKNOWN_START, name.span, message));
    }
    rule
}

fn too_large(span: Span, what: &str, limit: usize, unit: &str) -> Diagnostic {
    Diagnostic::new(codes::TOO_LARGE, span, format!("{what} has more than {limit} {unit}"))
}
