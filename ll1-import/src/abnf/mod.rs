//! Reads ABNF, the notation of RFC 5234 and RFC 7405.
//!
//! ABNF describes every character of a text, so nothing is skipped. The draft has the same rules in
//! the same order, and then the core rules that they use.

mod pages;
mod syntax;

use std::collections::{HashMap, HashSet};

use ll1_core::{Diagnostic, Span};

use self::syntax::Rule;
use crate::Outcome;
use crate::codes;
use crate::draft::Draft;
use crate::ebnf::expression::{Expression, Kind};
use crate::ebnf::rules::{self, Plan, Unit};
use crate::ebnf::{self, Definition, Definitions};
use crate::names::{self, Names};

/// The rules that any grammar may use without defining them. Each uses only later ones.
const CORE_RULES: &str = r#"
    ALPHA = %x41-5A / %x61-7A      BIT = "0" / "1"       CHAR = %x01-7F
    LWSP = *(WSP / CRLF WSP)       CRLF = CR LF          CR = %x0D         LF = %x0A
    CTL = %x00-1F / %x7F           DQUOTE = %x22         OCTET = %x00-FF   VCHAR = %x21-7E
    HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"   DIGIT = %x30-39
    WSP = SP / HTAB                SP = %x20             HTAB = %x09
"#;

pub(crate) fn read(text: &str, start: Option<&str>) -> Outcome<Draft> {
    let text = &ebnf::prepared(text)?;
    let (rules, prose) = pages::rules_only(text);
    let mut file = syntax::parse(&rules)?;
    file.errors.extend(file.rules.iter().filter_map(|it| ebnf::too_deep(&it.definition.body)));
    ebnf::refuse_errors(&file.errors)?;
    let mut draft =
        Draft { comments: file.comments, warnings: Vec::from_iter(prose), ..Draft::default() };
    let end = ebnf::end_of(text);
    let mut all = join(file.rules, &rules, &mut draft.warnings);
    ebnf::refuse_errors(&draft.warnings)?;
    add_core_rules(&mut all, end)?;
    resolve(&mut all, &mut draft.warnings);
    let definitions = Definitions::new(all, None)?;
    let is_start = |name: &str| {
        start.is_some_and(|it| names::identifier(it).eq_ignore_ascii_case(&names::identifier(name)))
    };
    let entries =
        definitions.entries(definitions.all.iter().find(|it| is_start(&it.1.name)).map(|it| it.0));
    let unit = if file.has_wide_string { Unit::Character } else { unit(&definitions) };
    let plan = Plan { rules: entries.map(|_| true), entries, unit, end };
    rules::add(&definitions, &plan, &mut Names::default(), &mut draft)?;
    Ok(draft)
}

/// Gives each rule the alternatives that `=/` adds to it.
fn join(rules: Vec<Rule>, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Vec<Definition> {
    let (mut groups, mut positions) = (Vec::<Vec<Rule>>::new(), HashMap::new());
    for rule in rules {
        let position =
            *positions.entry(rule.definition.name.to_lowercase()).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(rule);
    }
    let written = |it: &Definition| {
        let lines = text[it.body.span.range()].lines();
        String::from_iter(lines.flat_map(str::split_whitespace))
    };
    let whole = |group: Vec<Rule>| {
        let mut parts = Vec::new();
        let first = group.iter().find(|it| !it.adds).unwrap_or(&group[0]);
        let (first, original) = (&first.definition, written(&first.definition));
        for Rule { definition: it, adds } in &group {
            if *adds || it.span == first.span {
                parts.extend_from_slice(it.body.alternatives());
            } else if written(it) != original {
                // An RFC may repeat its rules in an appendix, which is no error.
                let error = ebnf::defined_twice(&it.name, it.span, first.span);
                diagnostics.push(
                    error.help("to add alternatives, write `=/`; case does not tell names apart"),
                );
            }
        }
        if group.iter().all(|it| it.adds) {
            let message = format!(
                "this adds to `{}`, which is not defined, so the language may differ",
                first.name
            );
            diagnostics.push(Diagnostic::new(codes::MAY_DIFFER, first.span, message));
        }
        let body = Expression::choice(parts, first.body.span);
        Definition { name: first.name.clone(), body, span: group[0].definition.span }
    };
    groups.into_iter().map(whole).collect()
}

/// The name that an expression is, in small letters. A name may stand in angle brackets.
fn key(expression: &Expression) -> Option<String> {
    match &expression.kind {
        Kind::Name(name) | Kind::Text(name) => Some(name.trim_matches(['<', '>']).to_lowercase()),
        _ => None,
    }
}

fn add_core_rules(all: &mut Vec<Definition>, end: Span) -> Outcome<()> {
    let keys = |it: &Definition| Vec::from_iter(it.body.walk().filter_map(|it| key(it.0)));
    let mut used: HashSet<String> = all.iter().flat_map(keys).collect();
    for Rule { definition: mut core, .. } in syntax::parse(CORE_RULES)?.rules {
        core.span = end;
        core.body.rewrite(&mut |it| it.span = end);
        let is_used = used.contains(&core.name.to_lowercase());
        match all.iter_mut().find(|it| it.name.eq_ignore_ascii_case(&core.name)) {
            // An RFC may say where a core rule is from, as in `DIGIT = <Defined in RFC 5234>`.
            Some(own) if matches!(own.body.kind, Kind::Text(_)) => {
                used.extend(keys(&core));
                core.body.rewrite(&mut |it| it.span = own.body.span);
                own.body = core.body;
            }
            None if is_used => {
                used.extend(keys(&core));
                all.push(core);
            }
            _ => {}
        }
    }
    Ok(())
}

/// Spells each name as its definition does, and warns of each description.
fn resolve(all: &mut [Definition], warnings: &mut Vec<Diagnostic>) {
    let spellings: HashMap<String, String> =
        all.iter().map(|it| (it.name.to_lowercase(), it.name.clone())).collect();
    for Definition { name: own, body, .. } in all {
        body.rewrite(&mut |it| match (key(it).and_then(|it| spellings.get(&it)), &it.kind) {
            (Some(name), kind) if name != own || matches!(kind, Kind::Name(_)) => {
                it.kind = Kind::Name(name.clone());
            }
            (_, Kind::Text(prose)) => {
                it.kind = Kind::Text(Vec::from_iter(prose.split_whitespace()).join(" "));
                let message = "this description only matches its own text, so the language differs";
                let warning = Diagnostic::new(codes::MAY_DIFFER, it.span, message);
                warnings.push(warning.help("write in ABNF what it describes"));
            }
            _ => {}
        });
    }
}

/// A grammar whose values go beyond ASCII, but not beyond 255, is about octets.
fn unit(definitions: &Definitions) -> Unit {
    let parts = definitions.all.values().flat_map(|it| it.body.walk());
    let last = parts.filter_map(|(part, _)| match &part.kind {
        Kind::Set(set) => set.ranges().last().map(|it| it.end()),
        _ => None,
    });
    if matches!(last.max(), Some('\u{80}'..='\u{FF}')) { Unit::Byte } else { Unit::Character }
}
