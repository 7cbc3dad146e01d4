//! Precedence and `greedy` for random grammars.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Rng;
use super::random::{Part, RandomGrammar, Shape};

/// The positions of the tokens that are mostly operators. They come after those of every shape.
pub const OPERATORS: Range<usize> = 5..9;

impl RandomGrammar {
    /// A grammar of the kind that the seed picks: plain or EBNF, with or without attributes.
    pub fn varied(seed: u64) -> Self {
        let shapes = [Shape::TANGLED, Shape::EBNF, Shape::PLAIN];
        let mut grammar = Self::new(seed, shapes[seed as usize % shapes.len()]);
        let mut rng = Rng::new(!seed);
        if seed % 4 == 1 {
            grammar.add_operators(&mut rng);
        }
        if seed % 5 < 2 {
            grammar.add_greedy(&mut rng);
        }
        grammar
    }

    /// Gives one rule operators of every form, in place of the alternatives that look like some.
    fn add_operators(&mut self, rng: &mut Rng) {
        let rule = rng.below(self.rules.len());
        let operand = || Part::Rule(rule);
        let alternatives = &mut self.rules[rule];
        alternatives.retain(|parts| ![parts.first(), parts.last()].contains(&Some(&operand())));
        let mut levels: Vec<(&str, Vec<usize>)> = Vec::new();
        let (mut before, mut after) = (BTreeSet::new(), BTreeSet::new());
        for _ in 0..rng.between(1, 5) {
            let fixity = *rng.pick(&["left", "left", "right", "nonassoc", "prefix", "postfix"]);
            let used = if fixity == "prefix" { &mut before } else { &mut after };
            let lowest = if rng.chance(10) { 0 } else { OPERATORS.start };
            let mut tokens = vec![rng.between(lowest, OPERATORS.end - 1)];
            tokens.extend(rng.chance(25).then(|| rng.between(lowest, OPERATORS.end - 1)));
            tokens.retain(|token| used.insert(*token));
            let mut parts = match tokens[..] {
                [] => continue,
                [only] => vec![Part::Token(only)],
                _ => vec![Part::Group(tokens.iter().map(|&it| vec![Part::Token(it)]).collect())],
            };
            if rng.chance(20) {
                parts.extend([operand(), Part::Token(rng.below(OPERATORS.start))]);
            }
            parts.splice(..0, (fixity != "prefix").then(operand));
            parts.extend((fixity != "postfix").then(operand));
            alternatives.insert(rng.between(0, alternatives.len()), parts);
            for token in tokens {
                match levels.iter_mut().find(|level| level.0 == fixity) {
                    Some(level) if rng.chance(40) => level.1.push(token),
                    _ => levels.insert(rng.between(0, levels.len()), (fixity, vec![token])),
                }
            }
        }
        self.attributes[rule].extend(levels);
    }

    /// Makes rules greedy on some of their own tokens, and lets one of them end in an open tail.
    fn add_greedy(&mut self, rng: &mut Rng) {
        let dangling = rng.below(self.rules.len());
        if self.attributes[dangling].is_empty() && rng.chance(50) {
            let [open, tail] = [(); 2].map(|()| rng.below(OPERATORS.end));
            let short = vec![Part::Token(open), Part::Rule(dangling)];
            let more = [Part::Token(tail), Part::Rule(rng.below(self.rules.len()))];
            self.rules[dangling].extend([[&short[..], &more].concat(), short]);
            self.attributes[dangling].push(("greedy", vec![tail]));
            return;
        }
        for (alternatives, attributes) in self.rules.iter().zip(&mut self.attributes) {
            let mut tokens = Vec::new();
            alternatives.iter().flatten().for_each(|part| part.tokens(&mut tokens));
            tokens.sort_unstable();
            tokens.dedup();
            tokens.retain(|_| rng.chance(60));
            attributes.extend((!tokens.is_empty()).then_some(("greedy", tokens)));
        }
    }
}

impl Part {
    fn tokens(&self, found: &mut Vec<usize>) {
        match self {
            Self::Token(token) => found.push(*token),
            Self::Rule(_) => {}
            Self::Suffixed(part, _) => part.tokens(found),
            Self::Separated(part, _, token, _) => {
                found.push(*token);
                part.tokens(found);
            }
            Self::Group(all) => all.iter().flatten().for_each(|part| part.tokens(found)),
        }
    }
}
