//! Removes the helpers that only make a grammar longer to read. What is LL(1) stays so.

use crate::graph;
use crate::plain::{Plain, PlainRule, Symbol};
use crate::productions::Role;

/// Puts a helper's alternatives in its place: if it is all of an alternative and used only there,
/// or if it has one alternative, and that is used once or is no longer than a name.
pub(super) fn inline_helpers(plain: &mut Plain) {
    let mut productions = plain.productions();
    productions.drop_unproductive();
    productions.empty_unreachable();
    let may_go =
        |rule: &PlainRule| !matches!(rule.role, Role::Rule | Role::Set) && rule.lookahead.is_none();
    let calls = productions.calls();
    let mut uses = graph::reversed(&calls).map(Vec::len);
    for id in graph::postorder(&calls, plain.entries.iter().copied()) {
        let mut alternatives = Vec::new();
        for production in &productions.nonterminals[id].productions {
            let symbols = Symbol::all_of(production);
            let helper = |symbol: &Symbol| match *symbol {
                Symbol::Rule(it) if it != id && may_go(&plain.rules[it]) => {
                    Some((&plain.rules[it].alternatives, uses[it] == 1))
                }
                _ => None,
            };
            if let ([_], Some((inner, true))) = (&symbols[..], symbols.first().and_then(helper)) {
                alternatives.extend_from_slice(inner);
                continue;
            }
            let (mut inlined, mut copied) = (Vec::new(), Vec::new());
            for symbol in &symbols {
                match helper(symbol).map(|(inner, once)| (&inner[..], once)) {
                    Some(([only], true)) => inlined.extend(only),
                    Some(([only], false)) if only.len() <= 1 => {
                        inlined.extend(only);
                        copied.extend(only.iter().filter_map(|it| it.rule()));
                    }
                    _ => inlined.push(*symbol),
                }
            }
            copied.into_iter().for_each(|used| uses[used] += 1);
            alternatives.push(inlined);
        }
        plain.rules[id].alternatives = alternatives;
    }
}
