//! What a parser must do on a sentence: run the actions of its tree in post-order, each on the
//! values of its bound items.

use std::fmt::Debug;
use std::ops::Range;

use ll1_core::Grammar;
use ll1_core::interpreter::Node;
use ll1_tests::{Child, item_values};

use crate::Fault;
use crate::log::{Log, Value};

/// The value of `node`, or the failure of an action. `found` is the log of a parser.
pub(crate) fn evaluate(
    grammar: &Grammar,
    node: Node<'_>,
    (input, found): (&str, &Log),
    log: &mut Log,
) -> Result<String, Fault> {
    let Some(index) = node.alternative() else { return Ok(format!("{:?}", &input[node.span()])) };
    for inner in node.children().map(Node::span) {
        let outer = node.span();
        assert!(outer.start <= inner.start && inner.end <= outer.end, "{node:?} in {input:?}");
    }
    let first = log.spans.len();
    let child = |child| {
        Ok(Child { value: evaluate(grammar, child, (input, found), log)?, name: child.name() })
    };
    let children = node.children().map(child).collect::<Result<Vec<_>, Fault>>()?;
    let rule = grammar.rules.values().find(|rule| rule.name == node.name()).unwrap();
    let alternative = &rule.alternatives[index];
    let values = item_values(grammar, &alternative.items, &children).expect("a derivation");
    let value = match alternative.action {
        // These grammars pass on only the value of a rule.
        None => {
            node.children().zip(children).find(|(it, _)| !it.is_token()).map(|(_, it)| it.value)
        }
        Some(action) => {
            let bound = alternative.items.iter().zip(values).filter(|(it, _)| it.binding.is_some());
            let bound: Vec<_> = bound.map(|(_, value)| Value::from(value)).collect();
            let bound: Vec<_> = bound.iter().map(|value| value as &dyn Debug).collect();
            // A parser that has put off an action may leave its empty span at the next token. That
            // is allowed if no span around it ends before there.
            let is_later = |it: &Range<usize>| {
                node.span().is_empty() && it.is_empty() && it.start > node.span().start
            };
            let later = found.spans.get(log.spans.len()).cloned().flatten().filter(is_later);
            let span = action.spanned.then(|| later.unwrap_or(node.span()));
            for (inner, outer) in log.spans[first..].iter().flatten().zip(span.iter().cycle()) {
                assert!(
                    outer.start <= inner.start && inner.end <= outer.end,
                    "{node:?} in {input:?}"
                );
            }
            let failed = |message| Fault {
                kind: "Action".to_owned(),
                span: node.span(),
                message,
                expected: Vec::new(),
                found: None,
            };
            let value = match action.fallible {
                true => log.attempt(&rule.name, span, &bound).map_err(failed)?,
                false => log.act(&rule.name, span, &bound),
            };
            Some(format!("{value:?}"))
        }
    };
    Ok(value.filter(|_| rule.ty.is_some()).unwrap_or_else(|| "()".to_owned()))
}
