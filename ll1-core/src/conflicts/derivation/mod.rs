//! From the productions that a parser chose to the tree of the written rules.
//!
//! The productions must have the marks of [`Purpose::Derivation`]. The choices come from an LL(1)
//! table, or where there is none, from a [`chart`]. Nothing here recurses.
//!
//! [`Purpose::Derivation`]: crate::productions::Purpose::Derivation

pub mod chart;

use std::ops::Range;

use crate::grammar::AltId;
use crate::ids::{Id, IdVec};
use crate::productions::{
    Mark, NonterminalId, Operand, Production, ProductionId, Productions, StepKind,
};

crate::ids! {
    struct PieceId;
}

/// A node of a tree that is laid out flat, each node before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The alternative that matched. A token has none.
    pub alternative: Option<AltId>,
    /// The positions of the tokens that it covers.
    pub tokens: Range<usize>,
    /// How many nodes it has, itself included.
    pub size: usize,
}

/// The value of a step. A rewritten parser also makes some that the tree turns out not to need.
enum Piece {
    Token,
    Rule(AltId, Vec<PieceId>),
    Run(Vec<PieceId>),
}

/// A production that has not ended.
struct Activation<'p> {
    production: &'p Production,
    next: usize,
    /// Where its variables start.
    base: usize,
}

/// The tree of a sentence. `choose` is asked for each production of the leftmost derivation in
/// turn, with the number of tokens read so far.
pub fn tree(
    productions: &Productions,
    entry: NonterminalId,
    mut choose: impl FnMut(NonterminalId, usize) -> Option<ProductionId>,
) -> Option<Vec<Node>> {
    let mut pieces = IdVec::<PieceId, Piece>::default();
    let mut vars: Vec<Option<PieceId>> = Vec::new();
    let mut callers = Vec::new();
    let mut read = 0;
    let production = productions.production(choose(entry, read)?);
    let mut call = Activation { production, next: 0, base: 0 };
    loop {
        let get = |operand: &Operand| operand.and_then(|var| *vars.get(call.base + var.index())?);
        let value = match call.production.steps.get(call.next) {
            None => {
                let result = get(&call.production.result);
                vars.truncate(call.base);
                match callers.pop() {
                    Some(caller) => call = caller,
                    None => return Some(flatten(&pieces, result?)),
                }
                result
            }
            Some(step) => match step.kind {
                StepKind::Call(callee) => {
                    let args: Vec<_> = step.args.iter().map(get).collect();
                    let production = productions.production(choose(callee, read)?);
                    let inner = Activation { production, next: 0, base: vars.len() };
                    callers.push(std::mem::replace(&mut call, inner));
                    vars.extend(args);
                    continue;
                }
                StepKind::Token(_) => {
                    read += 1;
                    Some(pieces.push(Piece::Token))
                }
                StepKind::Mark(mark) => {
                    let children: Vec<_> = step.args.iter().filter_map(get).collect();
                    Some(pieces.push(match productions.marks[mark] {
                        Mark::Derive(alternative) => Piece::Rule(alternative, children),
                        _ => Piece::Run(children),
                    }))
                }
                StepKind::Not(_) | StepKind::Greedy(_) => None,
            },
        };
        if let Some(out) = call.production.steps[call.next].out {
            let at = call.base + out.index();
            vars.resize(vars.len().max(at + 1), None);
            vars[at] = value;
        }
        call.next += 1;
    }
}

fn flatten(pieces: &IdVec<PieceId, Piece>, root: PieceId) -> Vec<Node> {
    enum Task {
        Open(PieceId),
        Close(usize),
    }
    let mut nodes: Vec<Node> = Vec::new();
    let mut read = 0;
    let mut tasks = vec![Task::Open(root)];
    while let Some(task) = tasks.pop() {
        let children = match task {
            Task::Close(at) => {
                nodes[at].size = nodes.len() - at;
                nodes[at].tokens.end = read;
                continue;
            }
            Task::Open(piece) => match &pieces[piece] {
                Piece::Token => {
                    nodes.push(Node { alternative: None, tokens: read..read + 1, size: 1 });
                    read += 1;
                    continue;
                }
                Piece::Rule(alternative, children) => {
                    tasks.push(Task::Close(nodes.len()));
                    nodes.push(Node {
                        alternative: Some(*alternative),
                        tokens: read..read,
                        size: 1,
                    });
                    children
                }
                Piece::Run(children) => children,
            },
        };
        tasks.extend(children.iter().rev().map(|&child| Task::Open(child)));
    }
    nodes
}
