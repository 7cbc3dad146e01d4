//! From the acts of a program with tree marks to the data that grows its trees.

use crate::compile::{ActCode, Compiled};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::ids::Id;
use crate::productions::{Mark, Productions, Step, Var};
use crate::proof::Proof;
use crate::runtime::grow::{Move, Plan};
use crate::runtime::tree::Legend;

/// The kind of a node. A generated module has an enum with a name for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Token(TokenId),
    Rule(RuleId),
    Invalid,
    ByteOrderMark,
    Error,
}

/// `checked` is the proof whose program finds errors. `grown` is the one for [`Purpose::Tree`],
/// and `compiled` is its program.
///
/// [`Purpose::Tree`]: crate::productions::Purpose::Tree
pub fn plan(grammar: &Grammar, checked: &Proof, grown: &Proof, compiled: &Compiled) -> Plan {
    let tokens = grammar.tokens.iter().map(|(id, token)| match id {
        TokenId::END => (Kind::Invalid, false),
        _ => (Kind::Token(id), token.skip),
    });
    let legend = Legend {
        tokens: tokens.chain([(Kind::ByteOrderMark, true)]).collect(),
        rules: grammar.rules.ids().map(Kind::Rule).chain([Kind::Error]).collect(),
        fields: fields(&grown.productions),
        byte_order_mark: grammar.tokens.len() as u16,
    };
    let acts = compiled.acts.iter().map(|act| moves(act, &grown.productions, &legend)).collect();
    let variables = compiled.acts.iter().map(|act| act.types.len()).max().unwrap_or(0);
    Plan { legend, acts, variables, shortest: super::shortest(checked) }
}

/// The names of the bindings, sorted, after the empty one that stands for none.
pub fn fields(productions: &Productions) -> Vec<String> {
    let names = productions.marks.all().values().filter_map(|mark| match mark {
        Mark::Field(name) => Some(name.clone()),
        _ => None,
    });
    let mut fields: Vec<_> = names.chain([String::new()]).collect();
    fields.sort_unstable();
    fields
}

fn moves(act: &ActCode, productions: &Productions, legend: &Legend) -> Vec<Move> {
    let number = |var: &Var| var.index() as u16;
    let step = |step: &Step| {
        let args: Vec<_> = step.reads().map(|var| number(&var)).collect();
        Some(match (productions.mark(step)?, &args[..]) {
            (Mark::Start, _) => Move::Start(number(&step.out?)),
            (Mark::End, _) => Move::End(number(&step.out?)),
            (Mark::Node(rule), &[from, to]) => Move::Node(rule.index() as u16, from, to),
            (Mark::Field(name), &[from, to]) => {
                Move::Field(legend.fields.binary_search(name).ok()? as u16, from, to)
            }
            _ => return None,
        })
    };
    let pops = act.pops.iter().map(number).map(Move::Pop);
    let pushes = act.pushes.iter().map(number).map(Move::Push);
    pops.chain(act.steps.iter().filter_map(step)).chain(pushes).collect()
}
