//! From the acts of a program with tree marks to the data that grows its trees.

use crate::compile::{ActCode, Compiled};
use crate::grammar::{Grammar, TokenId};
use crate::ids::Id;
use crate::productions::{Mark, MarkId, Productions, Step, StepKind, Var};
use crate::proof::Proof;
use crate::runtime::Kind;
use crate::runtime::plan::{Legend, Move, Plan};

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
    let acts: Vec<_> = compiled.acts.iter().map(|act| moves(act, &grown.productions)).collect();
    let variables = compiled.acts.iter().map(|act| act.types.len()).max().unwrap_or(0);
    Plan { legend, acts, variables, shortest: super::shortest(checked) }
}

/// The number in a tree of the binding that a mark gives. Zero stands for none.
pub fn field_number(mark: MarkId) -> u16 {
    mark.index() as u16 + 1
}

fn fields(productions: &Productions) -> Vec<String> {
    let names = productions.marks.all().values().map(|mark| match mark {
        Mark::Field(name) => name.clone(),
        _ => String::new(),
    });
    [String::new()].into_iter().chain(names).collect()
}

fn moves(act: &ActCode, productions: &Productions) -> Vec<Move> {
    let number = |var: &Var| var.index() as u16;
    let step = |step: &Step| {
        let args: Vec<_> = step.reads().map(|var| number(&var)).collect();
        let StepKind::Mark(id) = step.kind else { return None };
        Some(match (&productions.marks[id], &args[..]) {
            (Mark::Start, _) => Move::Start(number(&step.out?)),
            (Mark::End, _) => Move::End(number(&step.out?)),
            (Mark::Node(rule), &[from, to]) => Move::Node(rule.index() as u16, from, to),
            (Mark::Field(_), &[from, to]) => Move::Field(field_number(id), from, to),
            _ => return None,
        })
    };
    let pops = act.pops.iter().map(number).map(Move::Pop);
    let pushes = act.pushes.iter().map(number).map(Move::Push);
    pops.chain(act.steps.iter().filter_map(step)).chain(pushes).collect()
}
