//! From LL(1) productions to the program of the predictive parser.
//!
//! Row `n` is nonterminal `n`. An entry is `Call`, `Take(END)`, `Accept`, and a prefix entry
//! has no `Take(END)`. Fork `n` is the `n`th of the table's forks. Values live on one stack for each
//! type: a nonterminal finds its arguments on top of them, and leaves its value there.

mod deferred;
mod nesting;
mod pack;
mod seconds;
mod steps;
mod values;

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::iter;

use crate::grammar::TokenId;
use crate::ids::Id;
use crate::ids::Interner;
use crate::runtime::fork::Fork;
use crate::runtime::program::{Act, ForkId, Op, Pc, Program, Row};
use crate::runtime::token::Token;
use crate::sets::shortest::Shortest;
use crate::token_set::TokenSet;
pub use deferred::deferred;
pub use nesting::{Site, nesting};
use seconds::Seconds;
pub use steps::StepTable;
pub use values::ActCode;
use values::Stacks;

use crate::productions::{NonterminalId, Production, ProductionId, Step, StepKind};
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
    fallbacks: Vec<u16>,
    /// The rows that read one of a set of tokens.
    sets: Vec<Row>,
    /// Where each of the grammar's entries starts, and then each of its prefix entries.
    pub entries: Vec<Pc>,
    /// The position of each fork's operation, in the order of the table's forks.
    pub forks: Vec<Pc>,
    /// By the number of the [`Act`].
    pub acts: Vec<ActCode>,
    starts: HashMap<ProductionId, Pc>,
    after: HashMap<Site, Pc>,
}

impl Compiled {
    pub fn program(&self) -> Program<'_> {
        Program { ops: &self.ops, rows: &self.rows, cells: &self.cells, fallbacks: &self.fallbacks }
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
        shortest: OnceCell::new(),
    };
    for &entry in &all.entries {
        compiler.out.entries.push(compiler.out.here());
        compiler.out.push([Op::Call(entry.into()), Op::Take(Token::END), Op::Accept]);
    }
    for &at in &all.prefix_entries {
        compiler.out.entries.push(compiler.out.here());
        compiler.out.push([Op::Call(all.entries[at].into()), Op::Accept]);
    }
    let mut choices: Vec<_> = all.nonterminals.ids().map(|id| compiler.nonterminal(id)).collect();
    let fallbacks = all.fallbacks.values().map(|token| token.map_or(0, |it| Token::from(it).0));
    compiler.out.fallbacks = fallbacks.collect();
    choices.iter_mut().for_each(|choice| choice.leave_to_fallbacks(&compiler.out.fallbacks));
    let sets = all.nonterminals.ids().filter(|&id| all.is_terminal(StepKind::Call(id)));
    compiler.out.sets = sets.map(Row::from).collect();
    compiler.add_sets_of_forks();
    let (rows, cells) = pack::pack(&choices);
    Compiled { rows, cells, acts: compiler.acts.all().values().cloned().collect(), ..compiler.out }
}

struct Compiler<'p> {
    proof: &'p Proof,
    nests: HashSet<Site>,
    deferred: HashSet<Site>,
    acts: Interner<ActId, ActCode>,
    out: Compiled,
    shortest: OnceCell<Shortest>,
}

impl Compiler<'_> {
    fn nonterminal(&mut self, nonterminal: NonterminalId) -> pack::SparseRow {
        let row = &self.proof.table[nonterminal];
        let mut choice = pack::SparseRow::default();
        let is_plain = |&token: &TokenId| row.fork(token).is_none();
        for (index, first) in row.productions().iter().enumerate() {
            let pc = self.out.here();
            choice
                .cells
                .extend(first.tokens.iter().filter(is_plain).map(|token| (token.into(), pc)));
            choice.default = choice.default.or(first.nullable().then_some(pc));
            let elsewhere = first.nullable().then(|| row.tokens().difference(&first.tokens));
            self.production(ProductionId { nonterminal, index }, elsewhere.as_ref());
        }
        for fork in row.forks() {
            choice.cells.extend(fork.tokens.iter().map(|token| (token.into(), self.out.here())));
            let starts = fork
                .productions
                .iter()
                .map(|&index| self.out.start(ProductionId { nonterminal, index }).0);
            let all = &self.proof.productions;
            let shortest = self.shortest.get_or_init(|| Shortest::new(all));
            let length = |&at: &usize| {
                shortest.of(&all.nonterminals[nonterminal].productions[fork.productions[at]])
            };
            let quickest = (0..fork.productions.len()).min_by_key(length).unwrap_or(0);
            let header = Fork::header(fork.productions.len(), quickest, fork.peek.is_some());
            let sets = iter::repeat_n(0, fork.productions.len());
            let words = Vec::from_iter([header, 0].into_iter().chain(starts).chain(sets));
            self.out.forks.push(self.out.here());
            self.out.push([Op::Fork(ForkId(self.out.forks.len() as u16 - 1))]);
            self.out.ops.extend(words);
        }
        choice
    }

    /// Appends the sets of tokens that the forks point at, with a bit for each token.
    fn add_sets_of_forks(&mut self) {
        if self.out.forks.is_empty() {
            return;
        }
        // What follows a rule also follows its `!` alternatives.
        let mut all = self.proof.productions.clone();
        for nonterminal in all.nonterminals.values_mut() {
            if let (Some(handler), Some(model)) =
                (nonterminal.recovery, nonterminal.productions.first())
            {
                let steps = vec![Step::bare(StepKind::Call(handler))];
                nonterminal.productions.push(Production { steps, ..model.clone() });
            }
        }
        let (follow, seconds) = (self.proof.sets.follow(&all), Seconds::new(self.proof));
        let (any, mut places) = (TokenSet::from_iter(all.token_values.ids()), HashMap::new());
        for (&Pc(at), (nonterminal, fork)) in self.out.forks.iter().zip(self.proof.table.forks()) {
            let (ops, follow) = (&mut self.out.ops, &follow[nonterminal]);
            let mut point = |word: usize, tokens: TokenSet| {
                ops[word] = *places.entry(tokens).or_insert_with_key(|tokens| {
                    let start = ops.len();
                    ops.resize(start + all.token_values.len().div_ceil(32), 0);
                    tokens
                        .iter()
                        .for_each(|it| ops[start + it.index() / 32] |= 1 << (it.index() % 32));
                    start as u32
                });
            };
            point(at as usize + 2, follow.clone());
            for (word, &index) in
                (at as usize + 3 + fork.productions.len()..).zip(&fork.productions)
            {
                let tokens = seconds.of(ProductionId { nonterminal, index }, &fork.tokens, follow);
                point(word, tokens.unwrap_or_else(|| any.clone()));
            }
        }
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
