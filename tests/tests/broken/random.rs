//! Errors and trees of seeded random grammars, held to brute force.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use ll1_core::Grammar;
use ll1_core::grammar::{Alternative, Item, ItemKind, RuleId, TokenId};
use ll1_core::runtime::Kind;
use ll1_core::runtime::tree::{Node, Tree};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{Language, Rng, spell, terminals};

use crate::driver::Driver;

const LIMIT: usize = 5;

static DRIVERS: LazyLock<Vec<(u64, Driver, Language)>> = LazyLock::new(|| drivers().collect());

/// The random grammars that give a parser, with every other item bound.
fn drivers() -> impl Iterator<Item = (u64, Driver, Language)> {
    (0..450).filter_map(|seed| {
        let shape = [Shape::PLAIN, Shape::TANGLED, Shape::EBNF][seed as usize % 3];
        let (mut grammar, _) =
            ll1_codegen::cli::read(&RandomGrammar::new(seed, shape).ll1()).ok()?;
        for alternative in grammar.rules.values_mut().flat_map(|rule| &mut rule.alternatives) {
            for (at, item) in
                alternative.items.iter_mut().enumerate().skip(seed as usize % 2).step_by(2)
            {
                item.binding = Some(format!("f{at}"));
            }
        }
        let driver = Driver::of(grammar)?;
        let language = Language::new(&driver.grammar, LIMIT);
        Some((seed, driver, language))
    })
}

#[test]
fn expected_is_what_brute_force_finds() {
    let mut rewritten = 0;
    for (seed, driver, language) in &*DRIVERS {
        let grammar = &driver.grammar;
        rewritten += usize::from(driver.is_rewritten);
        for prefix in language.prefixes().filter(|prefix| prefix.len() < LIMIT).take(30) {
            let expected = language.expected(&prefix);
            let names: BTreeSet<_> =
                expected.iter().map(|&it| grammar.tokens[it].display()).collect();
            let wrong = terminals(grammar).into_iter().filter(|token| !expected.contains(token));
            let text = spell(grammar, &prefix);
            for next in wrong.map(|token| spell(grammar, &[token])).chain(["#".to_owned()]) {
                let error = driver.error(&format!("{text} {next}"));
                assert_eq!(error.span().start, text.len() + 1, "seed {seed}: {text} {next}");
                assert_eq!(
                    BTreeSet::from_iter(error.expected().to_vec()),
                    names,
                    "seed {seed}: {text}"
                );
            }
        }
    }
    assert!(rewritten >= 40, "only {rewritten} grammars were rewritten");
}

#[test]
fn the_tree_of_a_sentence_is_its_derivation() {
    let mut trees = 0;
    for (seed, driver, language) in &*DRIVERS {
        let matcher = Matcher::new(&driver.grammar);
        for sentence in language.sentences().take(40) {
            let input = format!(" {} ", spell(&driver.grammar, &sentence));
            let tree = driver.tree(&input);
            assert!(tree.errors().is_empty(), "seed {seed}: {tree:?}");
            assert_sound(&tree, &input);
            for node in tree.walk().filter(|node| !node.is_leaf()) {
                assert!(matcher.derives(node), "seed {seed}: {node:?} in\n{tree}");
            }
            trees += 1;
        }
    }
    assert!(trees > 500, "only {trees} trees");
}

#[test]
fn any_input_gives_a_sound_tree_and_the_parsers_first_error() {
    for (seed, driver, language) in &*DRIVERS {
        let (grammar, mut rng) = (&driver.grammar, Rng::new(*seed));
        let mut parts: Vec<_> =
            terminals(grammar).iter().map(|&it| spell(grammar, &[it])).collect();
        let tokens = terminals(grammar);
        parts.push("¿".to_owned());
        for _ in 0..20 {
            let picks: Vec<_> = (0..rng.below(12)).map(|_| rng.below(parts.len())).collect();
            let input = picks.iter().map(|&at| &parts[at][..]).collect::<Vec<_>>().join(" ");
            let tree = driver.tree(&input);
            assert_sound(&tree, &input);
            assert!(driver.repair(&input).is_sentence, "seed {seed}: {input}");
            let word: Option<Vec<TokenId>> =
                picks.iter().map(|&at| tokens.get(at).copied()).collect();
            if let Some(word) = word.filter(|word| word.len() <= LIMIT) {
                assert_eq!(
                    tree.errors().is_empty(),
                    language.contains(&word),
                    "seed {seed}: {input}"
                );
            }
            if let Some(first) = tree.errors().first() {
                assert_eq!(*first, driver.error(&input), "seed {seed}: {input}");
            }
            assert!(tree.errors().is_sorted_by(|a, b| a.span().start <= b.span().start));
        }
    }
}

/// Checks that the leaves are the input, and that every way through the tree agrees.
fn assert_sound(tree: &Tree<'_>, input: &str) {
    assert_eq!(tree.leaves().map(Node::text).collect::<String>(), input);
    for node in tree.walk() {
        if node.is_leaf() {
            assert_eq!(tree.node_at(node.span().start), Some(node));
        } else {
            assert_eq!(node.children().map(Node::text).collect::<String>(), node.text());
        }
        assert!(node.children().all(|child| child.parent() == Some(node)), "{tree}");
        assert_eq!(node.ancestors().last().unwrap_or(node), tree.root());
    }
    assert_eq!(tree.node_at(input.len()), None);
}

/// Matches the children of a node against the written alternatives, in every way there is.
struct Matcher<'g> {
    grammar: &'g Grammar,
    nullable: BTreeSet<RuleId>,
}

type Ends = BTreeSet<usize>;

impl<'g> Matcher<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let mut this = Self { grammar, nullable: BTreeSet::new() };
        for _ in grammar.rules.ids() {
            this.nullable = grammar.rules.ids().filter(|&rule| this.matches(rule, &[])).collect();
        }
        this
    }

    fn derives(&self, node: Node<'_>) -> bool {
        let children: Vec<_> = node.children().filter(|child| !child.is_skip()).collect();
        matches!(node.kind(), Kind::Rule(rule) if self.matches(rule, &children))
    }

    fn matches(&self, rule: RuleId, nodes: &[Node<'_>]) -> bool {
        let alternatives = &self.grammar.rules[rule].alternatives;
        self.choice(alternatives, None, nodes, &[0].into()).contains(&nodes.len())
    }

    fn choice(
        &self,
        all: &[Alternative],
        field: Option<&str>,
        nodes: &[Node<'_>],
        from: &Ends,
    ) -> Ends {
        let step = |ends: Ends, item: &Item| self.item(item, field, nodes, &ends);
        all.iter().flat_map(|it| it.items.iter().fold(from.clone(), step)).collect()
    }

    fn item(&self, item: &Item, field: Option<&str>, nodes: &[Node<'_>], from: &Ends) -> Ends {
        let field = field.or(item.binding.as_deref());
        let one = |kind: Kind| -> Ends {
            let fits = |at: &&usize| {
                nodes.get(**at).is_some_and(|it| (it.kind(), it.field()) == (kind, field))
            };
            from.iter().filter(fits).map(|at| at + 1).collect()
        };
        match &item.kind {
            ItemKind::Empty => from.clone(),
            ItemKind::Literal(token) | ItemKind::Token(token) => one(Kind::Token(*token)),
            ItemKind::OneOf(_) => unreachable!("a set of tokens is written out for the oracles"),
            ItemKind::Rule(rule) if self.nullable.contains(rule) => &one(Kind::Rule(*rule)) | from,
            ItemKind::Rule(rule) => one(Kind::Rule(*rule)),
            ItemKind::Optional(item) => &self.item(item, field, nodes, from) | from,
            ItemKind::Group(alternatives) => self.choice(alternatives, field, nodes, from),
            ItemKind::Repeat(repeat) => {
                let separated = |ends: &Ends| match &repeat.separator {
                    Some(separator) => self.item(&separator.item, field, nodes, ends),
                    None => ends.clone(),
                };
                let mut ends = self.item(&repeat.item, field, nodes, from);
                for _ in nodes {
                    ends.extend(self.item(&repeat.item, field, nodes, &separated(&ends)));
                }
                if repeat.separator.as_ref().is_some_and(|it| it.trailing) {
                    ends.extend(separated(&ends));
                }
                if repeat.at_least_one { ends } else { &ends | from }
            }
        }
    }
}
