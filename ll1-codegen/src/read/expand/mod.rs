//! Makes the rules of the grammar model, with one rule for each different use of a rule that has
//! parameters.
//!
//! In goes a grammar with no errors. Out comes the whole module, or nothing if it passes a limit.
//! The rules without parameters come first, in written order; the others follow in the order of
//! their first use.

mod items;
mod one_of;
mod types;

use std::collections::HashMap;
use std::rc::Rc;

use ll1_core::grammar::{self, AltId, Item, Level, Rule, RuleId, TokenId, Type, print};
use ll1_core::ids::{Id, IdVec};
use ll1_core::{Diagnostic, Span};
use quote::quote;

use super::ast::{self, Property};
use super::check::{self, Checked, Scope, Types};
use super::codes;
use super::limits::{BYTES_PER_ITEM, MAX_INSTANCE_NAME, MAX_INSTANCES};
use super::report::{Fallible, Report};
use crate::read::module::{ActionCode, Body, Module};

pub(super) fn rules(checked: Checked<'_>, report: &mut Report) -> Option<Module> {
    let Checked { file, module, scope, types } = checked;
    let mut expander = Expander {
        file,
        module,
        scope,
        types,
        uses: IdVec::default(),
        by_name: HashMap::new(),
        instances: 0,
        items: 0,
        report,
    };
    let result = expander.run();
    expander.report.take(result)?;
    Some(Module { types: expander.types.all, ..expander.module })
}

/// A written rule, with an item for each of its parameters.
#[derive(Clone)]
struct Use<'a> {
    rule: &'a ast::Rule,
    arguments: Rc<[Item]>,
}

impl Use<'_> {
    fn argument(&self, name: &str) -> Option<&Item> {
        self.rule.params.iter().position(|param| param.text == name).map(|at| &self.arguments[at])
    }
}

struct Expander<'a> {
    file: &'a ast::File,
    module: Module,
    scope: Scope,
    types: Types,
    uses: IdVec<RuleId, Use<'a>>,
    by_name: HashMap<String, RuleId>,
    /// How many of the uses have arguments.
    instances: usize,
    /// How many items have been made.
    items: usize,
    report: &'a mut Report,
}

impl<'a> Expander<'a> {
    fn run(&mut self) -> Fallible<()> {
        for rule in self.file.rules.iter().filter(|rule| rule.params.is_empty()) {
            let id = self.rule(rule, Vec::new(), rule.name.span)?;
            self.module.grammar.entries.extend(rule.public.then_some(id));
        }
        let mut next = 0;
        while next < self.uses.len() {
            self.fill(RuleId::new(next))?;
            next += 1;
        }
        one_of::resolve(&mut self.module.grammar, self.report);
        Ok(())
    }

    /// The rule for this use, which is at `span`. A new one has its type, but no alternatives yet.
    fn rule(&mut self, rule: &'a ast::Rule, arguments: Vec<Item>, span: Span) -> Fallible<RuleId> {
        // Two uses are one rule exactly if they print alike.
        let printed: Vec<_> =
            arguments.iter().map(|it| print::item(&self.module.grammar, it)).collect();
        let name = match arguments.is_empty() {
            true => rule.name.text.clone(),
            false => format!("{}<{}>", rule.name.text, printed.join(", ")),
        };
        if let Some(&id) = self.by_name.get(&name) {
            return Ok(id);
        }
        if !arguments.is_empty() {
            self.instances += 1;
            // Each use has its own copy of the rule's actions, names and comments.
            self.spend(rule.span.range().len() / BYTES_PER_ITEM, span)?;
            if name.len() > MAX_INSTANCE_NAME {
                return Err(grows(span, format!("its name passes {MAX_INSTANCE_NAME} bytes")));
            }
            if self.instances > MAX_INSTANCES {
                return Err(grows(span, format!("there are over {MAX_INSTANCES} different uses")));
            }
        }
        let using = Use { rule, arguments: arguments.into() };
        let mut made = Rule::new(name.clone(), rule.name.span);
        made.label = check::label(&rule.attributes);
        made.doc = check::doc(&rule.attributes);
        made.ty = self.rule_type(&using, span)?;
        made.builds_tree = made.ty.is_some_and(|ty| types::may_be_tree(&self.types.all[ty]));
        let id = self.module.grammar.rules.push(made);
        self.module.kinds.push(rule.name.text.clone());
        self.uses.push(using);
        self.by_name.insert(name, id);
        Ok(id)
    }

    fn fill(&mut self, id: RuleId) -> Fallible<()> {
        let using = self.uses[id].clone();
        for (index, written) in using.rule.alternatives.iter().enumerate() {
            let alternative = self.alternative(written, &using)?;
            match &written.action {
                Some(action) => {
                    let code = action_code(written, action);
                    self.module.actions.insert(AltId { rule: id, index }, code);
                }
                None => self.require_value(id, &alternative),
            }
            self.module.grammar.rules[id].alternatives.push(alternative);
        }
        for attribute in &using.rule.attributes {
            match &attribute.meaning {
                Property::Level(fixity, items) => {
                    let level = Level { fixity: *fixity, tokens: self.tokens(items)? };
                    self.module.grammar.rules[id].levels.push(level);
                }
                Property::Greedy(items) => {
                    let tokens = self.tokens(items)?;
                    self.module.grammar.rules[id].greedy.extend(tokens);
                }
                Property::PrefixEntry => self.module.grammar.rules[id].prefix_entry = true,
                Property::MayLose => self.module.grammar.rules[id].may_lose = true,
                Property::Lookahead(how_far) => {
                    self.module.grammar.rules[id].lookahead = Some(*how_far)
                }
                Property::DocOptions(options) => {
                    self.module.doc_options.entry(id).or_default().extend(quote!(#[doc #options]));
                }
                _ => {}
            }
        }
        one_of::add_soft_keywords(&mut self.module.grammar, id);
        Ok(())
    }

    fn tokens(&mut self, items: &[ast::Item]) -> Fallible<Vec<(TokenId, Span)>> {
        let token = |item: &ast::Item| {
            self.spend(1, item.span)?;
            Ok((self.token(item).expect("checking saw that it is a token"), item.span))
        };
        items.iter().map(token).collect()
    }

    /// Reports an alternative with no action that gives nothing where its rule has a type.
    fn require_value(&mut self, id: RuleId, alternative: &grammar::Alternative) {
        let (grammar, Some(ty)) = (&self.module.grammar, &self.uses[id].rule.ty) else { return };
        if grammar.rules[id].ty.is_none() || grammar.sequence_type(&alternative.items) != Type::Unit
        {
            return;
        }
        let untyped = alternative.items.iter().find_map(|item| match item.kind {
            grammar::ItemKind::Rule(rule) => Some(&grammar.rules[rule].name),
            _ => None,
        });
        let help = match untyped {
            Some(name) => format!("add an action, or give `{name}` a type"),
            None => "add an action that makes the value".to_owned(),
        };
        let error =
            Diagnostic::new(codes::NO_VALUE, alternative.span, "this alternative has no value");
        self.report.add(error.also(ty.span, "its rule has this type").help(help));
    }
}

fn action_code(alternative: &ast::Alternative, action: &ast::Action) -> ActionCode {
    let bound = alternative.items.iter().filter_map(|item| item.binding.as_ref());
    let bindings = bound.map(|it| {
        let name = it.name.ident.clone();
        (it.mutable.then(|| syn::Token![mut](name.span())), name)
    });
    ActionCode {
        bindings: bindings.collect::<Vec<_>>(),
        span: action.span_name.as_ref().map(|name| name.ident.clone()),
        body: Body::new(action.body.clone(), action.span),
    }
}

/// The error for a use of a rule with parameters that passes a limit.
fn grows(span: Span, limit: String) -> Box<Diagnostic> {
    Diagnostic::new(codes::ENDLESS_EXPANSION, span, "this rule with parameters grows too large")
        .here(limit)
        .note("each different use of such a rule becomes a rule of its own")
        .help("where a rule uses itself, pass its parameters on unchanged")
        .into()
}
