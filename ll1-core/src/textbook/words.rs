//! Judges whether a word such as `aSb`, `ELSE` or `id` is one symbol or several.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use crate::grammar::RuleId;

/// Words that are far likelier to be one terminal than a row of symbols.
const KEYWORDS: &[&str] = &[
    "add", "and", "begin", "bool", "case", "char", "def", "digit", "div", "do", "else", "end",
    "eof", "eps", "eq", "false", "fi", "float", "for", "id", "if", "in", "int", "let", "mod",
    "neg", "nil", "not", "num", "od", "of", "op", "or", "real", "set", "str", "sub", "then", "to",
    "true", "var", "while",
];

/// A longer name is not looked for inside a word, which keeps the search linear.
pub(super) const MAX_INNER_NAME: usize = 48;

/// The names of rules, as a tree of their characters.
#[derive(Default)]
pub(super) struct Names {
    edges: HashMap<(usize, char), usize>,
    rules: HashMap<usize, RuleId>,
}

/// A stretch of a word, and the rule that it names if any.
pub(super) type Part = (Range<usize>, Option<RuleId>);

impl Names {
    pub(super) fn insert(&mut self, name: &str, rule: RuleId) {
        if name.len() > MAX_INNER_NAME {
            return;
        }
        let node = name.chars().fold(0, |node, c| {
            let new = self.edges.len() + 1;
            *self.edges.entry((node, c)).or_insert(new)
        });
        self.rules.insert(node, rule);
    }

    /// The longest name at the start of `text` that no prime follows, with its length.
    fn longest(&self, text: &str) -> Option<(usize, RuleId)> {
        let (mut node, mut found) = (0, None);
        for (at, c) in text.char_indices() {
            let Some(&next) = self.edges.get(&(node, c)) else { break };
            node = next;
            let end = at + c.len_utf8();
            if !text[end..].starts_with('\'') {
                found = self.rules.get(&node).map(|&rule| (end, rule)).or(found);
            }
        }
        found
    }

    /// Cuts a word into the longest names, from the left, and the runs between them.
    pub(super) fn cut(&self, word: &str) -> Vec<Part> {
        let mut parts: Vec<Part> = Vec::new();
        let mut at = 0;
        while let Some(c) = word[at..].chars().next() {
            let found = self.longest(&word[at..]);
            let end = at + found.map_or(c.len_utf8(), |(length, _)| length);
            match (found, parts.last_mut()) {
                (None, Some((run, None))) => run.end = end,
                _ => parts.push((at..end, found.map(|(_, rule)| rule))),
            }
            at = end;
        }
        parts
    }
}

/// What to do with a word that has the name of a rule inside it.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub(super) split: bool,
    /// Whether the other reading is likely enough to deserve a warning.
    pub(super) doubtful: bool,
}

/// `compact` says that the grammar never puts a space between two words, and `terminals` are the
/// words that are terminals beyond doubt.
pub(super) fn judge(
    word: &str,
    parts: &[Part],
    compact: bool,
    terminals: &HashSet<Rc<str>>,
) -> Verdict {
    let texts = |rules: bool| {
        parts
            .iter()
            .filter(move |(_, rule)| rule.is_some() == rules)
            .map(|(at, _)| &word[at.clone()])
    };
    let is_lower = |run: &str| !run.contains(|c: char| c.is_uppercase() || c == '_');
    let letters = texts(true).all(is_capital_letter);
    let capitalised = texts(true).all(|name| name.starts_with(char::is_uppercase));
    let explained = texts(false).all(|run| terminals.contains(run));
    let small = texts(false)
        .all(|run| terminals.contains(run) || run.chars().count() <= 2 && is_lower(run));
    let capitals =
        texts(false).flat_map(str::chars).filter(|&c| c.is_uppercase() || c == '_').count();
    let is_word = is_keyword(word)
        || capitals > 1 && !word.contains(char::is_lowercase)
        || matches!(parts, [(_, Some(_)), (tail, None)] if !explained && reads_as_word(&word[tail.clone()]));
    let (split, doubtful) = match (compact, letters) {
        (true, true) => (!is_word, is_word),
        (true, false) => (!is_word && (explained || capitalised && capitals == 0), true),
        (false, true) => (small && !is_word, small && !is_keyword(word)),
        (false, false) => (false, explained && capitalised),
    };
    Verdict { split, doubtful }
}

/// Whether a name is of the kind `A`, `E'` or `S1`.
pub(super) fn is_capital_letter(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_uppercase)
        && chars.all(|c| c.is_numeric() || "'_".contains(c))
}

fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

fn reads_as_word(tail: &str) -> bool {
    tail.chars().count() > 2 && !tail.chars().all(is_exercise_letter)
}

/// The terminals that exercises use one at a time.
fn is_exercise_letter(c: char) -> bool {
    matches!(c, 'a'..='d' | 'x'..='z' | '0'..='9')
}

/// Whether a run such as `ab` is likelier to be its letters than one terminal. `alone` are the
/// letters that are terminals somewhere else.
pub(super) fn is_letters(run: &str, alone: &HashSet<char>) -> bool {
    let is_single = |c: char| is_exercise_letter(c) || alone.contains(&c);
    let unknown = run.chars().filter(|&c| !is_single(c)).count();
    let mixed_case =
        run.contains(char::is_lowercase) && run.chars().skip(1).any(char::is_uppercase);
    let short = run.chars().count() <= 3;
    !is_keyword(run)
        && (unknown == 0
            || short && (mixed_case || unknown == 1 && run.chars().any(|c| alone.contains(&c))))
}
