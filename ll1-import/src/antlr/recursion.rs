//! Takes the recursion out of lexer rules, since a regex has none.
//!
//! Right recursion becomes a loop, by Arden's rule: `A = L A | E` is `L* E`. A comment that nests
//! becomes a `nested` token. Any other cycle is written out to some depth.

use ll1_core::Diagnostic;

use super::lexicon::{DefinitionId, Lexicon, Measure};
use crate::codes;
use crate::regex::{Count, Regex};

/// A cycle is written out this many times, or as often as fits in `BUDGET`.
const MAX_DEPTH: usize = 8;
/// Each level of a lazy loop multiplies the states of the scanner.
const MAX_LAZY_DEPTH: usize = 4;
const BUDGET: Measure = Measure { size: 1_000, height: 45 };

/// Replaces the regex of each rule of a cycle by one that names none of them.
pub(super) fn remove(
    lexicon: &mut Lexicon<'_>,
    cycle: &[DefinitionId],
    warnings: &mut Vec<Diagnostic>,
) {
    if let [only] = *cycle {
        let definition = &mut lexicon.all[only];
        let name = &definition.rule.name;
        if let Some((again, exit)) = split_tail(&definition.regex, &name.text) {
            let turns = Regex::Repeat(Box::new(again), Count::ZERO_OR_MORE);
            definition.regex = Regex::sequence(vec![turns, exit]);
            return;
        }
        definition.nested =
            delimiters(&definition.regex, &name.text).filter(|_| !definition.rule.is_fragment);
    }
    let position = |name: &str| cycle.iter().position(|&id| lexicon.all[id].rule.name.text == name);
    let (mut written, mut depth) = (vec![Regex::NOTHING; cycle.len()], 0_usize);
    let is_lazy = cycle.iter().any(|&id| has_lazy_loop(&lexicon.all[id].regex));
    for _ in 0..if is_lazy { MAX_LAZY_DEPTH } else { MAX_DEPTH } * cycle.len().min(MAX_DEPTH) {
        let deeper = |&id: &DefinitionId| {
            lexicon.all[id].regex.replaced(&mut |name| position(name).map(|at| written[at].clone()))
        };
        let next: Vec<Regex> = cycle.iter().map(deeper).collect();
        let measures = next.iter().map(|it| Measure::of(it, &|_| Measure::default()));
        if depth > 0
            && measures.into_iter().any(|it| it.size > BUDGET.size || it.height > BUDGET.height)
        {
            break;
        }
        (written, depth) = (next, depth + 1);
    }
    for (&id, regex) in cycle.iter().zip(written) {
        let definition = &mut lexicon.all[id];
        definition.regex = regex;
        let name = &definition.rule.name;
        let message = match &definition.nested {
            Some((open, close)) => format!(
                "in `{}`, every `{open}` needs its own `{close}`, where ANTLR may do with fewer",
                name.text
            ),
            None => format!("`{}` is recursive, and is matched only {depth} rules deep", name.text),
        };
        warnings.push(Diagnostic::new(codes::MAY_DIFFER, name.span, message));
    }
}

/// `L` and `E` such that the regex is `L name | E`, if `name` stands only at its ends.
fn split_tail(regex: &Regex, name: &str) -> Option<(Regex, Regex)> {
    match regex {
        _ if !regex.names(name) => Some((Regex::NOTHING, regex.clone())),
        Regex::Fragment(_) => Some((Regex::EMPTY, Regex::NOTHING)),
        Regex::Choice(parts) => {
            let (again, exits) =
                parts.iter().map(|it| split_tail(it, name)).collect::<Option<_>>()?;
            Some((Regex::choice(again), Regex::choice(exits)))
        }
        Regex::Sequence(parts) => {
            let (last, start) =
                parts.split_last().filter(|it| !it.1.iter().any(|it| it.names(name)))?;
            let after_start = |rest| Regex::sequence([start, &[rest]].concat());
            split_tail(last, name).map(|(again, exit)| (after_start(again), after_start(exit)))
        }
        Regex::Repeat(inner, Count::OPTIONAL) => split_tail(inner, name)
            .map(|(again, exit)| (again, Regex::choice(vec![exit, Regex::EMPTY]))),
        _ => None,
    }
}

/// The opener and the closer of a rule such as `COMMENT: '/*' (COMMENT | .)*? '*/'`.
fn delimiters(regex: &Regex, name: &str) -> Option<(String, String)> {
    let Regex::Sequence(parts) = regex else { return None };
    let [Regex::Text(open), Regex::Repeat(body, count), end] = &parts[..] else { return None };
    let (([Regex::Text(close), Regex::End], _) | (_, Regex::Text(close))) = (end.parts(), end)
    else {
        return None;
    };
    let is_usual = matches!(body.parts(), [Regex::Fragment(inner), Regex::Any] if inner == name);
    (is_usual && count.lazy && count.min == 0 && open != close)
        .then(|| (open.clone(), close.clone()))
}

fn has_lazy_loop(regex: &Regex) -> bool {
    matches!(regex, Regex::Repeat(_, Count { lazy: true, .. }))
        || regex.parts().iter().any(has_lazy_loop)
}
