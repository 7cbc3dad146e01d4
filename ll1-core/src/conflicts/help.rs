//! Says how to mend each cause. Textbook notation has no attributes, so it is never told to add one.

use super::cause::{Cause, ends_with};
use super::finding::Finding;
use crate::grammar::{Grammar, Notation, RuleId};
use crate::lower::{self, Place};
use crate::table::check::ConflictKind;
use crate::token_set::TokenSet;

pub(super) fn help(grammar: &Grammar, finding: &Finding<'_>) -> String {
    let token = grammar.tokens[finding.token()].display();
    let is_textbook = grammar.notation == Notation::Textbook;
    // `climbing` names the rule that goes on, if the token is one of its operators.
    let going_on = &grammar.rules[finding.origins[0].alternative.rule];
    let mut operators = going_on.levels.iter().flat_map(|level| &level.tokens);
    let climbing = operators.any(|&(it, _)| finding.tokens.contains(it)).then_some(&going_on.name);
    let soft = soft_keyword(grammar, finding);
    match &finding.cause {
        Cause::Strict if is_textbook => {
            "rewriting settles this: `ll1 transform` prints the LL(1) grammar".to_owned()
        }
        Cause::Strict => {
            "rewriting settles this: drop `#![strict]` or `--strict` to allow it, and \
                          `ll1 transform` prints the result"
                .to_owned()
        }
        &Cause::Operators(rule) if is_textbook => {
            let name = &grammar.rules[rule].name;
            format!(
                "give each level of precedence a rule of its own that has itself on one side only, \
                 as in `{name} -> {name} op operand | operand`"
            )
        }
        &Cause::Operators(rule) => precedence(grammar, finding, rule),
        Cause::Dangling(rules) if !rules.is_empty() => format!(
            "to always read it as (1), put `#[greedy({})]` on {}{}",
            spelled(grammar, &finding.tokens),
            names(grammar, rules),
            climbing.map_or(String::new(), |name| format!(
                "; to say how tightly it binds, make what ends here an alternative of `{name}` itself"
            )),
        ),
        Cause::Unexamined => "mend the other conflicts, and this one gets an example".to_owned(),
        _ if soft.is_some() => soft.unwrap_or_default(),
        Cause::Dangling(_) if climbing.is_some() => {
            format!("before that {token}, use a rule of its own for an operand that cannot hold {token}")
        }
        Cause::Dangling(_) => format!(
            "let only one of the two places take {token}, or close the inner one with a token of \
             its own"
        ),
        Cause::Ambiguous if finding.conflict.kind == ConflictKind::BothEmpty => {
            "let only one of them match nothing".to_owned()
        }
        Cause::Ambiguous => {
            "remove from one of them what both match, or give one a token of its own".to_owned()
        }
        Cause::Actions | Cause::Lookahead => {
            let then = match is_textbook {
                true => "tell them apart after parsing",
                false => "tell them apart in its action",
            };
            let merged = match (finding.conflict.kind, leading_rules(finding)) {
                (ConflictKind::FirstFollow, _) => {
                    return format!(
                        "end what may go on with a token of its own, or let one rule take {token} in \
                         both cases and {then}"
                    );
                }
                (_, Some(rules)) => format!("{} into one rule", names(grammar, &rules)),
                (_, None) => "the two into one alternative".to_owned(),
            };
            format!("merge {merged} that matches both and {then}, or give one a token of its own")
        }
    }
}

/// The help for a conflict in which only one side reads a keyword as a name.
fn soft_keyword(grammar: &Grammar, finding: &Finding<'_>) -> Option<String> {
    let (_, [one, other]) = finding.found.as_ref()?;
    let name = one.name.xor(other.name).filter(|&name| !finding.tokens.contains(name))?;
    let (side, name) = (if one.name.is_some() { 1 } else { 2 }, grammar.spelling(name));
    let keyword = grammar.spelling(finding.token());
    Some(format!(
        "({side}) reads the keyword as `{name}`: write `{name} - {keyword}` there, or reserve it \
         everywhere with `#[reserved] token {keyword};`"
    ))
}

/// The rules that the two sides go on in, if those differ.
fn leading_rules(finding: &Finding<'_>) -> Option<[RuleId; 2]> {
    let ((_, readings), places) = (finding.found.as_ref()?, finding.places());
    let [one, other] = [readings[0].opening(places[0])?, readings[1].opening(places[1])?];
    (one != other).then_some([one, other])
}

fn precedence(grammar: &Grammar, finding: &Finding<'_>, rule: RuleId) -> String {
    let name = &grammar.rules[rule].name;
    let mut places =
        [Place::Between, Place::Before, Place::After].map(|it| (it, TokenSet::default()));
    for (place, tokens) in lower::operators_of(grammar, rule) {
        for (_, all) in places.iter_mut().filter(|(ours, _)| *ours == place) {
            all.union_with(&tokens);
        }
    }
    let attribute = |(place, tokens): &(Place, TokenSet)| {
        let fixity = match place {
            Place::Between => "left",
            Place::Before => "prefix",
            Place::After => "postfix",
        };
        (!tokens.is_empty()).then(|| format!("`#[{fixity}({})]`", spelled(grammar, tokens)))
    };
    let attributes: Vec<_> = places.iter().filter_map(attribute).collect();
    let mut endings = finding.found.iter().flat_map(|(_, [_, reading])| reading.ending());
    let ends_in_rule =
        endings.any(|it| it.alternative.rule == rule && ends_with(grammar, it.alternative, rule));
    if finding.origins[0].alternative.rule != rule || !ends_in_rule {
        return format!(
            "make each operator an alternative of `{name}` itself, and give it a precedence with \
             `#[left(..)]` or `#[right(..)]`"
        );
    }
    format!(
        "give `{name}` precedence, one attribute for each level and loosest first. To start \
         with: {}",
        attributes.join(" "),
    )
}

fn spelled(grammar: &Grammar, tokens: &TokenSet) -> String {
    let tokens = grammar.without_soft_keywords(tokens);
    tokens.iter().map(|token| grammar.spelling(token)).collect::<Vec<_>>().join(", ")
}

fn names(grammar: &Grammar, rules: &[RuleId]) -> String {
    joined(rules.iter().map(|&rule| format!("`{}`", grammar.rules[rule].name)).collect(), "and")
}

/// `a, b and c`.
pub(super) fn joined(mut words: Vec<String>, last: &str) -> String {
    match words.pop() {
        Some(end) if !words.is_empty() => format!("{} {last} {end}", words.join(", ")),
        end => end.unwrap_or_default(),
    }
}
