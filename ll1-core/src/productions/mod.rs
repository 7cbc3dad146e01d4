//! Plain productions with marks: the form that rewriting works on and that every back end reads.
//!
//! A production is a short program. Its steps match tokens, call nonterminals and compute marks,
//! and pass values to each other in variables that are each set once. A nonterminal may take
//! parameters: that is how a loop carries its list, and how a value read before a choice reaches
//! the action that is known only after it.

mod calls;
mod edit;
mod mark;

use std::collections::HashSet;

use crate::diagnostic::Span;
use crate::grammar::{AltId, RuleId, TokenId, Type};
use crate::ids::IdVec;
use crate::ids::Interner;
use crate::token_set::TokenSet;
pub use mark::{Mark, Timing};

crate::ids! {
    /// A nonterminal.
    pub struct NonterminalId;
    /// A variable of one production. The parameters come first, then the others as they are set.
    pub struct Var;
    /// A mark.
    pub struct MarkId;
    /// A set of tokens that a step names.
    pub struct SetId;
}

/// A value that a step takes. `None` stands for `()`.
pub type Operand = Option<Var>;

/// What the marks are there to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Nothing: there are no marks.
    Recognise,
    /// The values of the user's actions.
    Values,
    /// The lossless tree, with [`Mark::Node`] and [`Mark::Field`].
    Tree,
    /// The whole derivation, with [`Mark::Derive`] and [`Mark::Join`].
    Derivation,
}

/// A grammar as plain productions.
#[derive(Clone, Debug, Default)]
pub struct Productions {
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The nonterminal of each of the grammar's entries, in their order.
    pub entries: Vec<NonterminalId>,
    /// The positions of the entries that a parser may also match at only the start of its input.
    pub prefix_entries: Vec<usize>,
    pub marks: Interner<MarkId, Mark>,
    pub token_sets: Interner<SetId, TokenSet>,
    /// The type of the value that each token gives.
    pub token_values: IdVec<TokenId, Type>,
    /// For each token, the one that it mostly goes the same way as, so that a packed table needs a
    /// cell only where it does not. For a soft keyword that is its name. For any other token of `.`,
    /// or of a large set that many choices treat alike, it is the number after the last token.
    /// It is empty if no token has one.
    pub fallbacks: IdVec<TokenId, Option<TokenId>>,
    /// The rules whose right recursion counts as nesting. See `lower::bounded`.
    pub bounded: HashSet<RuleId>,
    /// The written alternatives that can match nothing.
    pub nullable: HashSet<AltId>,
}

/// A choice between productions.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// The written rule that it is, or is a helper of.
    pub rule: RuleId,
    pub role: Role,
    pub params: Vec<Type>,
    pub result: Type,
    pub productions: Vec<Production>,
    /// The labelled rules that can start where this does, and that it stands for or has expanded.
    pub labels: Vec<RuleId>,
    /// The choice between the rule's `!` alternatives. Its one parameter is where the rule started.
    pub recovery: Option<NonterminalId>,
}

/// Why a nonterminal exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// It is a written rule.
    Rule,
    /// It is a group, an option or a repetition, first written at this span.
    Item(Span),
    /// It goes round the repetition first written at this span.
    Loop(Span),
    /// It reads one of a set of tokens, with a production for each. Many rules may share it.
    Set,
    /// It is a part of a rule with precedence.
    Precedence,
    /// It is what may follow a left corner, in a left-recursive rule.
    Tail,
    /// It is what remains of several productions after what they have in common.
    Rest,
    /// It holds a rule's `!` alternatives.
    Recovery,
}

/// One way to match a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub steps: Vec<Step>,
    pub result: Operand,
    pub origin: Origin,
}

/// Where a production was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin {
    pub alternative: AltId,
    /// The alternative, or the part of it that the production stands for.
    pub span: Span,
}

/// One step of a production.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    pub kind: StepKind,
    pub args: Vec<Operand>,
    /// The variable that it sets, if it gives a value that is wanted.
    pub out: Operand,
}

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StepKind {
    Token(TokenId),
    Call(NonterminalId),
    Mark(MarkId),
    /// The next token is none of these, or it is a syntax error. Precedence is made of this.
    Not(SetId),
    /// A greedy rule ends here. Parsers do nothing, but a choice made earlier between going on with
    /// one of these tokens and getting here is no conflict: it goes on.
    Greedy(SetId),
}

/// A production, by its nonterminal and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProductionId {
    pub nonterminal: NonterminalId,
    pub index: usize,
}

impl Nonterminal {
    /// One with no productions yet.
    pub fn new(rule: RuleId, role: Role, params: Vec<Type>, result: Type) -> Self {
        Self { rule, role, params, result, productions: vec![], labels: vec![], recovery: None }
    }

    pub(crate) fn add_labels(&mut self, labels: &[RuleId]) {
        for label in labels {
            if !self.labels.contains(label) {
                self.labels.push(*label);
            }
        }
    }
}

impl Production {
    /// The position of its first symbol.
    pub fn head(&self) -> Option<usize> {
        self.steps.iter().position(Step::is_symbol)
    }

    /// The nonterminals that it calls, in order.
    pub fn callees(&self) -> impl Iterator<Item = NonterminalId> + '_ {
        self.steps.iter().filter_map(Step::callee)
    }
}

impl Step {
    /// A step that takes and gives no value.
    pub fn bare(kind: StepKind) -> Self {
        Self { kind, args: Vec::new(), out: None }
    }

    /// Whether it is a token or a call, and so may read input.
    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, StepKind::Token(_) | StepKind::Call(_))
    }

    /// The nonterminal that it calls.
    pub fn callee(&self) -> Option<NonterminalId> {
        match self.kind {
            StepKind::Call(callee) => Some(callee),
            _ => None,
        }
    }

    /// The variables that it reads.
    pub fn reads(&self) -> impl Iterator<Item = Var> + '_ {
        self.args.iter().flatten().copied()
    }
}

impl Productions {
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.nonterminals[id.nonterminal].productions[id.index]
    }

    /// Whether a step reads exactly one token, with no choice that matters afterwards.
    pub fn is_terminal(&self, step: StepKind) -> bool {
        match step {
            StepKind::Call(callee) => self.nonterminals[callee].role == Role::Set,
            other => matches!(other, StepKind::Token(_)),
        }
    }

    /// The type of the value that a step gives.
    pub fn value_of(&self, step: StepKind) -> Type {
        match step {
            StepKind::Token(token) => self.token_values[token].clone(),
            StepKind::Call(callee) => self.nonterminals[callee].result.clone(),
            StepKind::Mark(mark) => self.marks[mark].result(),
            StepKind::Not(_) | StepKind::Greedy(_) => Type::Unit,
        }
    }

    /// The type of each variable of a production whose nonterminal has these parameters.
    pub fn var_types(&self, params: &[Type], production: &Production) -> IdVec<Var, Type> {
        let set = production.steps.iter().filter(|step| step.out.is_some());
        params.iter().cloned().chain(set.map(|step| self.value_of(step.kind))).collect()
    }

    /// The position of a production's last step, if that is a call whose value is the production's.
    pub fn tail_call(&self, id: ProductionId) -> Option<usize> {
        let Production { steps, result, .. } = self.production(id);
        let at = steps.iter().rposition(|step| !matches!(step.kind, StepKind::Greedy(_)))?;
        let callee = &self.nonterminals[steps[at].callee()?];
        let same =
            steps[at].out == *result && callee.result == self.nonterminals[id.nonterminal].result;
        same.then_some(at)
    }

    /// The mark that a step computes.
    pub fn mark(&self, step: &Step) -> Option<&Mark> {
        match step.kind {
            StepKind::Mark(mark) => Some(&self.marks[mark]),
            _ => None,
        }
    }

    /// Whether a parser needs to keep an anchor. See [`Mark::Anchor`].
    pub fn has_anchors(&self) -> bool {
        self.marks.all().values().any(|mark| matches!(mark, Mark::Anchor(_)))
    }

    /// Every production, nonterminal by nonterminal.
    pub fn all(&self) -> impl Iterator<Item = (ProductionId, &Production)> {
        self.nonterminals.iter().flat_map(|(nonterminal, choice)| {
            let productions = choice.productions.iter().enumerate();
            productions.map(move |(index, it)| (ProductionId { nonterminal, index }, it))
        })
    }
}
