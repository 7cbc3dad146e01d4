//! Finds the operators of the rules that have precedence, and the level of each.

use super::{alternatives, as_written, codes, nonterminal};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{AltId, Fixity, Grammar, Item, ItemKind, Precedence, Rule, RuleId, TokenId};
use crate::ids::IdVec;
use crate::productions::{Production, Productions, Step};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// The alternatives of a rule with precedence.
#[derive(Default)]
pub(super) struct Operators {
    /// Those that neither start nor end with the rule.
    pub(super) atoms: Vec<AltId>,
    pub(super) all: Vec<Operator>,
}

/// An alternative, as far as its operator starts with the tokens of one level.
pub(super) struct Operator {
    pub(super) alternative: AltId,
    /// The position of its attribute, loosest first, or the number in it.
    pub(super) level: usize,
    pub(super) fixity: Fixity,
    pub(super) tokens: TokenSet,
    /// The tokens that the operator can also start with, at other levels.
    pub(super) others: TokenSet,
}

impl Operators {
    /// The tokens that start an operator after an operand.
    pub(super) fn following(&self) -> TokenSet {
        self.tokens(|_| true)
    }

    /// The tokens that start such an operator of level `floor` or tighter, and no looser one.
    pub(super) fn at_least(&self, floor: usize) -> TokenSet {
        self.tokens(|level| level >= floor).difference(&self.tokens(|level| level < floor))
    }

    /// The tokens that may not follow a `nonassoc` operation: those of its own level.
    pub(super) fn unchained(&self, operator: &Operator) -> TokenSet {
        let own = self.tokens(|level| level == operator.level);
        own.intersection(&self.at_least(operator.level))
    }

    fn tokens(&self, has_level: impl Fn(usize) -> bool) -> TokenSet {
        let fits = |it: &&Operator| it.fixity != Fixity::Prefix && has_level(it.level);
        self.all.iter().filter(fits).flat_map(|it| it.tokens.iter()).collect()
    }

    /// The operators that cannot directly follow an operation: those that its right operand would
    /// take, and if it does not chain, those of its own level.
    pub(super) fn banned_after(&self, operator: &Operator) -> TokenSet {
        let chains = operator.fixity != Fixity::Nonassoc;
        let floor = if chains { operator.floor() } else { Some(operator.level) };
        floor.map(|floor| self.at_least(floor)).unwrap_or_default()
    }
}

impl Operator {
    /// The loosest level that its right operand may have, if it has one.
    pub(super) fn floor(&self) -> Option<usize> {
        match self.fixity {
            Fixity::Postfix => None,
            Fixity::Right | Fixity::Prefix => Some(self.level),
            Fixity::Left | Fixity::Nonassoc => Some(self.level + 1),
        }
    }
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Before,
    Between,
    After,
}

impl Place {
    fn of(fixity: Fixity) -> Self {
        match fixity {
            Fixity::Prefix => Self::Before,
            Fixity::Left | Fixity::Right | Fixity::Nonassoc => Self::Between,
            Fixity::Postfix => Self::After,
        }
    }

    /// The steps of a written production from its operator on.
    fn operator(self, production: &Production) -> &[Step] {
        &production.steps[usize::from(self != Self::Before)..]
    }

    /// The attribute for an operator in this place.
    fn attribute(self, argument: &str) -> String {
        match self {
            Self::Before => format!("`#[prefix({argument})]`"),
            Self::Between => format!("`#[left({argument})]` (or `right`, or `nonassoc`)"),
            Self::After => format!("`#[postfix({argument})]`"),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Before => "before an operand",
            Self::Between => "between two operands",
            Self::After => "after an operand",
        }
    }
}

/// A token in a precedence attribute.
struct Declared {
    token: TokenId,
    span: Span,
    level: usize,
    fixity: Fixity,
    used: bool,
}

/// The operators of each rule that declares precedence. A strict grammar has none.
pub(super) fn find(
    grammar: &Grammar,
    written: &Productions,
    diagnostics: &mut Vec<Diagnostic>,
) -> IdVec<RuleId, Option<Operators>> {
    let mut finder = Finder { grammar, written, sets: Sets::new(written), diagnostics };
    let applies = |rule| !grammar.strict && grammar.rules[rule].has_precedence();
    grammar.rules.ids().map(|rule| applies(rule).then(|| finder.rule(rule))).collect()
}

/// The place and the first tokens of each operator of a rule, whether it has a precedence or not.
pub(crate) fn operators_of(grammar: &Grammar, rule: RuleId) -> Vec<(Place, TokenSet)> {
    let written = as_written(grammar);
    let sets = Sets::new(&written);
    let productions = &written.nonterminals[nonterminal(rule)].productions;
    let operator = |(id, production)| {
        place(grammar, id).map(|it| (it, sets.of(&written, it.operator(production)).tokens))
    };
    alternatives(grammar, rule, false).into_iter().zip(productions).filter_map(operator).collect()
}

fn place(grammar: &Grammar, id: AltId) -> Option<Place> {
    let is_operand = |item: &Item| matches!(item.kind, ItemKind::Rule(rule) if rule == id.rule);
    let [first, .., last] = &grammar.alternative(id).items[..] else { return None };
    match (is_operand(first), is_operand(last)) {
        (true, true) => Some(Place::Between),
        (true, false) => Some(Place::After),
        (false, true) => Some(Place::Before),
        (false, false) => None,
    }
}

struct Finder<'a> {
    grammar: &'a Grammar,
    written: &'a Productions,
    sets: Sets,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Finder<'_> {
    fn rule(&mut self, rule: RuleId) -> Operators {
        let mut declared = self.declared(rule);
        let mut operators = Operators::default();
        let productions = &self.written.nonterminals[nonterminal(rule)].productions;
        for (id, production) in alternatives(self.grammar, rule, false).into_iter().zip(productions)
        {
            let precedence = self.grammar.alternative(id).precedence;
            let place = place(self.grammar, id);
            if precedence.is_some_and(|it| Some(Place::of(it.fixity)) != place) {
                self.report_misplaced(id, place);
            }
            let Some(place) = place else {
                operators.atoms.push(id);
                continue;
            };
            let first = self.sets.of(self.written, place.operator(production));
            if first.nullable() {
                // This is no operator but a cycle, which is reported with left recursion.
                operators.atoms.push(id);
                continue;
            }
            if let Some(Precedence { fixity, level }) = precedence {
                let (level, tokens, others) = (level as usize, first.tokens, TokenSet::default());
                operators.all.push(Operator { alternative: id, level, fixity, tokens, others });
                continue;
            }
            let mut missing = first.tokens.clone();
            let fits = |it: &&mut Declared| Place::of(it.fixity) == place;
            let mut found: Vec<_> = declared.iter_mut().filter(fits).collect();
            found.retain(|it| first.tokens.contains(it.token));
            for level in found.chunk_by_mut(|a, b| a.level == b.level) {
                level.iter_mut().for_each(|it| it.used = true);
                let tokens: TokenSet = level.iter().map(|it| it.token).collect();
                let others = first.tokens.difference(&tokens);
                missing = missing.difference(&tokens);
                let (level, fixity) = (level[0].level, level[0].fixity);
                operators.all.push(Operator { alternative: id, level, fixity, tokens, others });
            }
            if !missing.is_empty() {
                self.report_missing(id, place, &missing);
            }
        }
        self.report_parted(&declared, &operators);
        for unused in declared.iter().filter(|it| !it.used) {
            let (token, place) = (self.name(unused.token), Place::of(unused.fixity).words());
            let message = format!("the precedence of {token} has no effect");
            let name = &self.grammar.rules[rule].name;
            self.diagnostics.push(
                Diagnostic::new(codes::UNUSED_PRECEDENCE, unused.span, message)
                    .here(format!("no alternative of `{name}` has it {place}"))
                    .note(format!("an operand is a plain `{name}` at the very start or end of an alternative"))
                    .help("remove it, move it to the attribute that fits, or write an optional part as two alternatives"),
            );
        }
        operators
    }

    /// An operand ends at the first operator that is too loose for it, which one token must tell.
    fn report_parted(&mut self, declared: &[Declared], operators: &Operators) {
        let floors: Vec<_> = operators.all.iter().filter_map(Operator::floor).collect();
        let following = || declared.iter().filter(|it| it.used && it.fixity != Fixity::Prefix);
        for tighter in following() {
            let is_parted = |looser: &&Declared| {
                let parts = |&floor: &usize| looser.level < floor && floor <= tighter.level;
                // After a `nonassoc` operator its token is refused, whatever it would start.
                let refuses = [looser.fixity, tighter.fixity].contains(&Fixity::Nonassoc);
                let is_other = looser.token == tighter.token && looser.level < tighter.level;
                is_other && (refuses || floors.iter().any(parts))
            };
            let Some(looser) = following().find(is_parted) else { continue };
            let message = format!(
                "{} starts two operators that bind too differently",
                self.name(looser.token)
            );
            self.diagnostics.push(
                Diagnostic::new(codes::PARTED_OPERATORS, tighter.span, message)
                    .here("after some operands this belongs to the operand")
                    .also(looser.span, "and this does not")
                    .note("whether an operand ends is decided by the first token of the next operator")
                    .help("put `postfix` directly before a `left` attribute of that token, or directly after a `right`"),
            );
        }
    }

    fn declared(&mut self, rule: RuleId) -> Vec<Declared> {
        let mut declared: Vec<Declared> = Vec::new();
        for (level, attribute) in self.grammar.rules[rule].levels.iter().enumerate() {
            let fixity = attribute.fixity;
            for &(token, span) in &attribute.tokens {
                let same =
                    |it: &&Declared| it.token == token && Place::of(it.fixity) == Place::of(fixity);
                if let Some(earlier) = declared.iter().find(same) {
                    let (name, place) = (self.name(token), Place::of(fixity).words());
                    let message = format!("{name} {place} is given a precedence twice");
                    self.diagnostics.push(
                        Diagnostic::new(codes::TWO_PRECEDENCES, span, message)
                            .here("again here")
                            .also(earlier.span, "first here")
                            .help("remove one of them"),
                    );
                } else {
                    declared.push(Declared { token, span, level, fixity, used: false });
                }
            }
        }
        declared
    }

    fn report_misplaced(&mut self, id: AltId, place: Option<Place>) {
        let rule = &self.grammar.rules[id.rule].name;
        let (here, help) = match place {
            Some(place) => (
                format!("its operator stands {}", place.words()),
                format!("write {}", place.attribute("N")),
            ),
            None => (format!("it neither starts nor ends with `{rule}`"), "remove it".to_owned()),
        };
        let span = self.grammar.alternative(id).span;
        let message = "the precedence attribute does not fit this alternative";
        let error = Diagnostic::new(codes::MISPLACED_PRECEDENCE, span, message);
        self.diagnostics.push(error.here(here).help(help));
    }

    fn report_missing(&mut self, id: AltId, place: Place, missing: &TokenSet) {
        let names: Vec<_> = missing.iter().map(|token| self.name(token)).collect();
        let spelled = missing.iter().map(|token| match &self.grammar.tokens[token] {
            token if token.named => token.name.clone(),
            token => format!("{:?}", token.name),
        });
        let list = spelled.collect::<Vec<_>>().join(", ");
        let Rule { name, levels, .. } = &self.grammar.rules[id.rule];
        let help = match levels.is_empty() {
            true => {
                format!("start it with {}; a higher N binds more tightly", place.attribute("N"))
            }
            false => format!(
                "add {} to the attributes of `{name}`, which go loosest first",
                place.attribute(&list)
            ),
        };
        let message = format!("no precedence for {} {}", names.join(", "), place.words());
        self.diagnostics.push(
            Diagnostic::new(codes::NO_PRECEDENCE, self.grammar.alternative(id).span, message)
                .here("nothing says how tightly this binds")
                .help(help),
        );
    }

    fn name(&self, token: TokenId) -> String {
        self.grammar.tokens[token].display()
    }
}
