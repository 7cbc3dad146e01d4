//! Lowers an alternative: its items, then the marks that make its value.

use super::Lowering;
use super::body::Body;
use crate::diagnostic::Span;
use crate::grammar::{AltId, Item, RuleId, Type, valued_items};
use crate::productions::{Mark, NonterminalId, Operand, Origin, Purpose};
use crate::token_set::TokenSet;

/// How an operator's alternative differs from what is written.
#[derive(Default)]
pub(super) struct Operands {
    /// The value of the first item, if that has been read already.
    pub(super) left: Option<Operand>,
    /// What to call in place of the last item.
    pub(super) right: Option<NonterminalId>,
    /// The tokens that may not come after it.
    pub(super) not_after: TokenSet,
}

impl Lowering<'_> {
    pub(super) fn origin(&self, alternative: AltId) -> Origin {
        Origin { alternative, span: self.grammar.alternative(alternative).span }
    }

    /// Completes `body` with the alternative that it comes from, as a production of `of`.
    pub(super) fn alternative(&mut self, of: NonterminalId, mut body: Body, operands: Operands) {
        let id = body.origin.alternative;
        let alternative = self.grammar.alternative(id);
        let items = &alternative.items;
        let result = self.result(id.rule);
        let used = match (self.purpose, alternative.action) {
            (Purpose::Values, Some(_)) => {
                (0..items.len()).filter(|&at| items[at].binding.is_some()).collect()
            }
            _ => self.used(items, result != Type::Unit),
        };
        let mut values = Vec::new();
        for (at, item) in items.iter().enumerate() {
            let wanted = used.contains(&at);
            let value = match (operands.left, operands.right) {
                (Some(left), _) if at == 0 => self.field(&mut body, item, Body::start, |_, _| left),
                (_, Some(right)) if at == items.len() - 1 => {
                    let read = |this: &mut Self, body: &mut Body| body.call(&this.out, right, &[]);
                    self.field(&mut body, item, Body::here, read)
                }
                _ => self.item(&mut body, item, wanted),
            };
            values.extend(wanted.then_some(value));
        }
        let value = match (self.purpose, alternative.action) {
            (Purpose::Derivation, _) => body.mark(&mut self.out, Mark::Derive(id), values),
            (Purpose::Tree, _) => {
                let span = self.span(&mut body);
                body.mark(&mut self.out, Mark::Node(id.rule), span)
            }
            (Purpose::Values, Some(action)) => {
                if action.fallible || action.spanned {
                    values.extend(self.span(&mut body));
                }
                let ty = self.grammar.rules[id.rule].ty.map_or(Type::Unit, Type::Named);
                body.mark(&mut self.out, Mark::Action(id, ty), values)
            }
            _ => self.gather(&mut body, items, values, result, alternative.span),
        };
        body.not(&mut self.out, operands.not_after);
        self.end_rule(&mut body, id.rule);
        body.finish(&mut self.out, of, value);
    }

    /// Whether an alternative's marks need to know where it starts.
    pub(super) fn needs_start(&self, id: AltId) -> bool {
        let action = self.grammar.alternative(id).action;
        self.purpose == Purpose::Tree
            || (self.purpose == Purpose::Values
                && action.is_some_and(|it| it.fallible || it.spanned))
    }

    /// Notes that a rule ends here.
    pub(super) fn end_rule(&mut self, body: &mut Body, rule: RuleId) {
        if self.guards {
            let tokens = self.grammar.rules[rule].greedy.iter().map(|&(token, _)| token);
            body.greedy(&mut self.out, tokens.collect());
        }
    }

    /// Lowers items with no action after them, and gives their value as a `ty`.
    pub(super) fn sequence(&mut self, body: &mut Body, items: &[Item], ty: Type) -> Operand {
        let used = self.used(items, ty != Type::Unit);
        let mut values = Vec::new();
        for (at, item) in items.iter().enumerate() {
            let value = self.item(body, item, used.contains(&at));
            values.extend(used.contains(&at).then_some(value));
        }
        let span = items.iter().map(|item| item.span).reduce(Span::to).unwrap_or_default();
        self.gather(body, items, values, ty, span)
    }

    /// The positions of the items that make the value of a sequence, if that is wanted.
    fn used(&self, items: &[Item], wanted: bool) -> Vec<usize> {
        match self.purpose {
            Purpose::Derivation => (0..items.len()).collect(),
            _ if wanted => valued_items(items),
            _ => Vec::new(),
        }
    }

    /// Makes one value of type `to` from those of the items.
    fn gather(
        &mut self,
        body: &mut Body,
        items: &[Item],
        values: Vec<Operand>,
        to: Type,
        span: Span,
    ) -> Operand {
        if to == Type::Unit {
            return None;
        }
        if self.purpose == Purpose::Derivation {
            return body.mark(&mut self.out, Mark::Join, values);
        }
        let from = self.grammar.sequence_type(items);
        let value = match values[..] {
            [] => None,
            [only] => only,
            _ => body.mark(&mut self.out, Mark::Tuple(from.clone()), values),
        };
        if from == to {
            return value;
        }
        body.mark(&mut self.out, Mark::Convert { from, to, span }, vec![value])
    }

    fn span(&mut self, body: &mut Body) -> Vec<Operand> {
        vec![body.start(&mut self.out), body.mark(&mut self.out, Mark::End, Vec::new())]
    }
}
