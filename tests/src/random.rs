//! Seeded random grammars, as text in either notation.
//!
//! The rules are `A`, `B` and so on, and the tokens `a`, `b` and so on. Every rule can be reached
//! from `A` and matches something. Many of the grammars have conflicts: a test keeps those it wants.

use super::Rng;

/// What kind of grammar to make.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// At most this many rules.
    pub rules: usize,
    /// At most this many tokens.
    pub tokens: usize,
    /// Whether there are options, repetitions and groups.
    pub ebnf: bool,
    /// Whether left recursion and common prefixes are put in on purpose.
    pub tangled: bool,
}

impl Shape {
    /// Plain productions that are often LL(1) as written.
    pub const PLAIN: Self = Self { rules: 4, tokens: 4, ebnf: false, tangled: false };
    /// Plain productions that mostly need rewriting.
    pub const TANGLED: Self = Self { tangled: true, ..Self::PLAIN };
    /// The same with options, repetitions and groups.
    pub const EBNF: Self = Self { ebnf: true, tokens: 5, rules: 3, ..Self::TANGLED };
}

/// A part of an alternative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// The token at this position.
    Token(usize),
    /// The rule at this position.
    Rule(usize),
    /// `x?`, `x*` or `x+`, by its operator.
    Suffixed(Box<Part>, &'static str),
    /// `x ** s` or `x ++ s`, by its operator, its token and whether that may trail.
    Separated(Box<Part>, &'static str, usize, bool),
    /// A choice in brackets.
    Group(Vec<Vec<Part>>),
}

/// A random grammar.
#[derive(Clone, Debug)]
pub struct RandomGrammar {
    /// The alternatives of each rule.
    pub rules: Vec<Vec<Vec<Part>>>,
    /// The attributes of each rule: a name such as `left` or `greedy`, and its tokens.
    pub attributes: Vec<Vec<(&'static str, Vec<usize>)>>,
}

/// The name of the rule at this position.
pub fn rule_name(index: usize) -> char {
    char::from(b'A' + index as u8)
}

/// The text of the token at this position.
pub fn token_text(index: usize) -> char {
    char::from(b'a' + index as u8)
}

impl RandomGrammar {
    /// The grammar of this seed.
    pub fn new(seed: u64, shape: Shape) -> Self {
        let mut rng = Rng::new(seed);
        let count = rng.between(1, shape.rules);
        let mut maker = Maker { rng, shape, count };
        let mut rules: Vec<_> = (0..count).map(|rule| maker.rule(rule)).collect();
        for rule in 1..count {
            if !rules[..rule].iter().flatten().any(|parts| parts.contains(&Part::Rule(rule))) {
                let alternatives = &mut rules[maker.rng.below(rule)];
                let at = maker.rng.below(alternatives.len());
                let parts = &mut alternatives[at];
                parts.insert(maker.rng.between(0, parts.len()), Part::Rule(rule));
            }
        }
        Self { attributes: vec![Vec::new(); count], rules }
    }

    /// The grammar in textbook notation. Its shape must not be EBNF.
    pub fn textbook(&self) -> String {
        let symbol = |part: &Part| match *part {
            Part::Token(token) => token_text(token).to_string(),
            Part::Rule(rule) => rule_name(rule).to_string(),
            _ => panic!("textbook notation is for plain productions"),
        };
        let alternative = |parts: &Vec<Part>| match parts.is_empty() {
            true => "ε".to_owned(),
            false => joined(parts, " ", symbol),
        };
        let rules = self.rules.iter().enumerate();
        rules
            .map(|(at, rule)| {
                format!("{} -> {}\n", rule_name(at), joined(rule, " | ", alternative))
            })
            .collect()
    }

    /// The grammar in ll1's language, with spaces skipped and no actions. `A` is the entry.
    pub fn ll1(&self) -> String {
        let rule = |(at, alternatives): (usize, &Vec<_>)| {
            let attributes = self.attributes_of(at, |token| Part::Token(token).ll1());
            let public = if at == 0 { "pub " } else { "" };
            format!("{attributes}{public}{} = {};\n", rule_name(at), choice(alternatives))
        };
        format!("skip r\" +\";\n{}", self.rules.iter().enumerate().map(rule).collect::<String>())
    }

    /// The attributes of a rule as text, with each token as `spell` has it.
    pub fn attributes_of(&self, rule: usize, spell: impl Fn(usize) -> String) -> String {
        let attribute = |(name, tokens): &(&str, Vec<usize>)| {
            format!("#[{name}({})] ", joined(tokens, ", ", |&token| spell(token)))
        };
        joined(&self.attributes[rule], "", attribute)
    }
}

impl Part {
    /// The part in ll1's language.
    pub fn ll1(&self) -> String {
        match self {
            Self::Token(token) => format!("\"{}\"", token_text(*token)),
            Self::Rule(rule) => rule_name(*rule).to_string(),
            Self::Suffixed(part, operator) => format!("{}{operator}", part.ll1()),
            Self::Separated(part, operator, token, trailing) => {
                let trailing = if *trailing { "?" } else { "" };
                format!("{} {operator} {}{trailing}", part.ll1(), Self::Token(*token).ll1())
            }
            Self::Group(alternatives) => format!("({})", choice(alternatives)),
        }
    }
}

fn choice(alternatives: &[Vec<Part>]) -> String {
    joined(alternatives, " | ", |parts| match parts.is_empty() {
        true => "()".to_owned(),
        false => joined(parts, " ", Part::ll1),
    })
}

fn joined<T>(parts: &[T], between: &str, show: impl Fn(&T) -> String) -> String {
    parts.iter().map(show).collect::<Vec<_>>().join(between)
}

struct Maker {
    rng: Rng,
    shape: Shape,
    count: usize,
}

impl Maker {
    fn rule(&mut self, rule: usize) -> Vec<Vec<Part>> {
        // One alternative calls only later rules, so that every rule matches something.
        let mut alternatives = vec![self.sequence(rule + 1)];
        for _ in 0..self.rng.below(3) {
            let mut parts = match self.rng.below(if self.shape.tangled { 6 } else { 1 }) {
                1 => vec![Part::Rule(rule), self.token()],
                2 => vec![Part::Rule(self.rng.below(self.count))],
                3 | 4 => {
                    let other = self.rng.pick(&alternatives);
                    other[..self.rng.between(0, other.len())].to_vec()
                }
                _ => Vec::new(),
            };
            parts.extend(self.sequence(0).into_iter().take(4_usize.saturating_sub(parts.len())));
            if !alternatives.contains(&parts) {
                alternatives.insert(self.rng.between(0, alternatives.len()), parts);
            }
        }
        alternatives
    }

    /// Up to three parts that call no rule before `lowest`.
    fn sequence(&mut self, lowest: usize) -> Vec<Part> {
        let length = *self.rng.pick(&[0, 1, 1, 2, 2, 2, 3, 3]);
        let part = |at| match at == 0 && self.rng.chance(50) {
            true => self.token(),
            false => self.part(lowest),
        };
        (0..length).map(part).collect()
    }

    fn part(&mut self, lowest: usize) -> Part {
        if !self.shape.ebnf || self.rng.chance(60) {
            return self.symbol(lowest);
        }
        let inner = match self.rng.chance(35) {
            true => self.group(lowest),
            false => self.symbol(lowest),
        };
        match self.rng.below(6) {
            0 => self.group(lowest),
            1 => {
                let operator = *self.rng.pick(&["**", "++"]);
                let token = self.rng.below(self.shape.tokens);
                Part::Separated(Box::new(inner), operator, token, self.rng.chance(40))
            }
            _ => Part::Suffixed(Box::new(inner), self.rng.pick::<&str>(&["?", "?", "*", "+"])),
        }
    }

    fn group(&mut self, lowest: usize) -> Part {
        let count = self.rng.between(1, 2);
        let alternative = |_| (0..self.rng.between(1, 2)).map(|_| self.symbol(lowest)).collect();
        Part::Group((0..count).map(alternative).collect())
    }

    fn symbol(&mut self, lowest: usize) -> Part {
        match lowest < self.count && self.rng.chance(40) {
            true => Part::Rule(self.rng.between(lowest, self.count - 1)),
            false => self.token(),
        }
    }

    fn token(&mut self) -> Part {
        Part::Token(self.rng.below(self.shape.tokens))
    }
}
