//! From LL(1) productions to the program of the predictive parser.
//!
//! Row `n` is nonterminal `n`. An entry is `Call`, `Take(END)`, `Accept`. Values live on one stack
//! for each type: a nonterminal finds its arguments on top of them, and leaves its value there.

mod deferred;
mod nesting;
mod pack;
mod steps;
mod values;

use std::collections::{BTreeSet, HashMap};

use crate::grammar::TokenId;
use crate::ids::Id;
use crate::ids::Interner;
use crate::runtime::program::{Act, Op, Pc, Program, Row};
use crate::runtime::token::Token;
use crate::token_set::TokenSet;
pub use deferred::deferred;
pub use nesting::{Site, nesting};
pub use steps::StepTable;
pub use values::ActCode;
use values::Stacks;

use crate::productions::{NonterminalId, ProductionId, StepKind};
use crate::proof::Proof;

crate::ids! {
    struct ActId;
}

/// A program, with what its acts do.
#[derive(Clone, Debug, Default)]
pub struct Compiled {
    ops: Vec<u32>,
    rows: Vec<u64>,
    cells: Vec<u64>,
    /// Where each of the grammar's entries starts.
    pub entries: Vec<Pc>,
    /// By the number of the [`Act`].
    pub acts: Vec<ActCode>,
    starts: HashMap<ProductionId, Pc>,
    after: HashMap<Site, Pc>,
}

impl Compiled {
    pub fn program(&self) -> Program<'_> {
        Program { ops: &self.ops, rows: &self.rows, cells: &self.cells }
    }

    /// The first operation of a production.
    pub fn start(&self, production: ProductionId) -> Pc {
        self.starts[&production]
    }

    /// Where the parser goes on after a token, or after a call that is no tail call.
    pub fn after(&self, site: Site) -> Pc {
        self.after[&site]
    }

    fn push(&mut self, ops: impl IntoIterator<Item = Op>) {
        self.ops.extend(ops.into_iter().map(Op::pack));
    }

    fn here(&self) -> Pc {
        Pc(self.ops.len() as u32)
    }
}

impl From<NonterminalId> for Row {
    fn from(id: NonterminalId) -> Self {
        Self(id.index() as u16)
    }
}

/// The program of a parser.
pub fn compile(proof: &Proof) -> Compiled {
    let all = &proof.productions;
    let deferred = deferred(all);
    let mut compiler = Compiler {
        proof,
        nests: nesting(all, &deferred),
        deferred,
        acts: Interner::default(),
        out: Compiled::default(),
    };
    for &entry in &all.entries {
        compiler.out.entries.push(compiler.out.here());
        compiler.out.push([Op::Call(entry.into()), Op::Take(Token::END), Op::Accept]);
    }
    let choices: Vec<_> = all.nonterminals.ids().map(|id| compiler.nonterminal(id)).collect();
    let (rows, cells) = pack::pack(&choices);
    Compiled { rows, cells, acts: compiler.acts.all().values().cloned().collect(), ..compiler.out }
}

struct Compiler<'p> {
    proof: &'p Proof,
    nests: BTreeSet<Site>,
    deferred: BTreeSet<Site>,
    acts: Interner<ActId, ActCode>,
    out: Compiled,
}

impl Compiler<'_> {
    fn nonterminal(&mut self, nonterminal: NonterminalId) -> pack::SparseRow {
        let row = &self.proof.table[nonterminal];
        let mut choice = pack::SparseRow::default();
        for (index, first) in row.productions().iter().enumerate() {
            let pc = self.out.here();
            choice.cells.extend(first.tokens.iter().map(|token| (token.into(), pc)));
            choice.default = choice.default.or(first.nullable().then_some(pc));
            let elsewhere = first.nullable().then(|| row.tokens().difference(&first.tokens));
            self.production(ProductionId { nonterminal, index }, elsewhere.as_ref());
        }
        choice
    }

    /// `elsewhere` has the tokens that other productions take, if this one takes all the rest.
    fn production(&mut self, id: ProductionId, elsewhere: Option<&TokenSet>) {
        let all = &self.proof.productions;
        let production = all.production(id);
        let tail = all.tail_call(id);
        let mut stacks = Stacks::new(all, id);
        let mut moved = false;
        self.out.starts.insert(id, self.out.here());
        for (at, step) in production.steps.iter().enumerate() {
            let site = Site { production: id, step: at };
            let ops = match step.kind {
                StepKind::Mark(_) | StepKind::Greedy(_) => Vec::new(),
                StepKind::Token(token) => vec![Op::Take(token.into())],
                StepKind::Call(callee) if tail == Some(at) => vec![Op::Jump(callee.into())],
                StepKind::Call(to) if self.deferred.contains(&site) => vec![Op::Jump(to.into())],
                StepKind::Call(to) if self.nests.contains(&site) => vec![Op::Nest(to.into())],
                StepKind::Call(callee) => vec![Op::Call(callee.into())],
                StepKind::Not(set) => {
                    let possible = |&token: &TokenId| {
                        moved || elsewhere.is_some_and(|taken| !taken.contains(token))
                    };
                    let banned = all.token_sets[set].iter().filter(possible);
                    banned.map(|token| Op::Refuse(token.into())).collect()
                }
            };
            if !ops.is_empty() {
                self.run(stacks.before(at));
                self.out.push(ops);
                self.out.after.insert(site, self.out.here());
            }
            stacks.step(at);
            moved |= step.is_symbol();
        }
        if tail.is_none() {
            self.run(stacks.before_return());
        }
        self.out.push([Op::Return]);
    }

    fn run(&mut self, code: Option<ActCode>) {
        if let Some(code) = code {
            self.out.push([Op::Run(Act(self.acts.intern(code).index() as u16))]);
        }
    }
}
