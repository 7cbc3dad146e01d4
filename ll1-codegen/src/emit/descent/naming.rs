//! Names and describes the methods of a recursive-descent parser by the rules that they come from.

use ll1_core::grammar::{ItemKind, print};
use ll1_core::ids::Id;
use ll1_core::productions::{NonterminalId, Origin, ProductionId, Role};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::plan::GroupId;
use super::{Descent, Method};
use crate::emit::code::comment;
use crate::emit::names::camel_case;

impl Descent<'_, '_> {
    /// The comment above the method of a nonterminal: its rule, as it was written.
    pub(super) fn about(&self, id: NonterminalId) -> TokenStream {
        let (grammar, nonterminal) = (&self.parts.module.grammar, &self.all.nonterminals[id]);
        comment(&match nonterminal.role {
            Role::Rule => print::rule(grammar, nonterminal.rule),
            Role::Set => {
                let item = grammar.item_for(self.first(id), Default::default());
                format!("Reads one token of `` {} ``.", print::item(grammar, &item))
            }
            _ => format!("Part of the rule `{}`.", grammar.rules[nonterminal.rule].name),
        })
    }

    /// The name that a method should have. The caller makes it unique.
    pub(super) fn method_name(&self, method: Method) -> String {
        match method {
            Method::Plain(id) => self.name(id),
            Method::Peeked(id) => format!("{}_at", self.name(id).trim_end_matches('_')),
            Method::Arm(id) => {
                let production = self.all.production(id);
                let first = self.proof.table.starts(id);
                let start = match production.head().and_then(|at| production.steps[at].callee()) {
                    Some(callee) if first.len() > 1 => self.name(callee),
                    _ => first
                        .iter()
                        .map(|it| self.parts.names.token_name(it).to_lowercase())
                        .next()
                        .unwrap_or_default(),
                };
                format!("{}_{start}", self.name(id.nonterminal).trim_end_matches('_'))
            }
            Method::Shared(group) => {
                format!("{}_loop", self.name(self.plan.groups[group].members[0]))
            }
            Method::Finish(group) => {
                format!("finish_{}", self.name(self.plan.groups[group].members[0]))
            }
            Method::Expect(it) => {
                format!("expect_{}", self.parts.names.token_name(it).to_lowercase())
            }
        }
    }

    /// The name of an enum that belongs to a group.
    pub(super) fn enum_name(&self, group: GroupId, noun: &str) -> Ident {
        let name = camel_case(&self.name(self.plan.groups[group].members[0]));
        format_ident!("{name}{noun}{}", group.index())
    }

    /// What a nonterminal is called. Helpers of one rule may have the same name.
    pub(super) fn name(&self, id: NonterminalId) -> String {
        let nonterminal = &self.all.nonterminals[id];
        let rule = self.parts.names.rule(nonterminal.rule);
        let role = match nonterminal.role {
            Role::Rule => return rule.to_owned(),
            Role::Set => {
                let first = self.proof.table.starts(ProductionId { nonterminal: id, index: 0 });
                let names = first.iter().map(|it| self.parts.names.token_name(it).to_lowercase());
                return format!("{}_or_other", names.collect::<String>());
            }
            Role::Item(_) => "part",
            Role::Loop(_) => "list",
            Role::Precedence => &self.precedence_name(id),
            Role::Tail => "tail",
            Role::Rest => "rest",
            Role::Recovery => "recovery",
        };
        format!("{}_{role}", rule.trim_end_matches('_'))
    }

    /// What follows the rule's name in the name of a helper of precedence climbing.
    fn precedence_name(&self, id: NonterminalId) -> String {
        let (grammar, first) = (&self.parts.module.grammar, &self.proof.table[id]);
        let Origin { alternative, span } = self.all.nonterminals[id].productions[0].origin;
        let leading = grammar.alternative(alternative).items.first().map(|item| &item.kind);
        match (leading, first.tokens().iter().next()) {
            _ if first.nullable() => "operators".to_owned(),
            _ if span == grammar.rules[alternative.rule].span => "tighter".to_owned(),
            (Some(&ItemKind::Rule(rule)), Some(operator)) if rule == alternative.rule => {
                self.parts.names.token_name(operator).to_lowercase()
            }
            _ => "operand".to_owned(),
        }
    }
}
