//! Tells a title, a legend or a sentence from a line that may be part of a rule.
//!
//! The evidence is the grammar itself: a line that is made of its symbols is probably more of it.

use std::collections::HashSet;
use std::rc::Rc;

use super::epsilon;
use super::heads::{self, Head};
use super::lex::{self, Kind, Lexeme, Line};
use super::words::is_capital_letter;

/// The words with which a line introduces something that is no rule.
const LABELS: &[&str] = &[
    "alphabet",
    "answer",
    "author",
    "axiom",
    "course",
    "date",
    "end",
    "example",
    "exercise",
    "first",
    "follow",
    "grammar",
    "input",
    "keyword",
    "let",
    "name",
    "non-terminal",
    "nonterminal",
    "note",
    "output",
    "production",
    "question",
    "rule",
    "solution",
    "source",
    "start",
    "terminal",
    "title",
    "token",
    "variable",
    "version",
    "where",
];

/// Words that English sentences need, and that few languages have as keywords.
const FUNCTION_WORDS: &[&str] = &[
    "the", "an", "are", "is", "of", "this", "these", "that", "which", "we", "by", "be", "any",
    "except", "see", "means", "denotes", "stands",
];

/// Where a line stands that no rule has taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    BeforeRules,
    /// On the line after a rule.
    Adjacent,
    /// After a rule and a gap, and indented further than that rule.
    Indented,
    /// After a rule and a gap.
    Apart,
    /// Under a line such as `Terminals:`.
    UnderLabel,
}

/// The symbols of the lines that are rules.
pub(super) struct Vocabulary {
    pub(super) rules: HashSet<Rc<str>>,
    /// The symbols that stand after an arrow.
    pub(super) used: HashSet<Rc<str>>,
}

impl Vocabulary {
    /// `heads` has an entry for each line, which says whether a rule starts there.
    pub(super) fn new(lines: &[Line], heads: &[Option<Head>]) -> Self {
        let (mut rules, mut used) = (HashSet::new(), HashSet::new());
        let mut indent = None;
        for (line, head) in lines.iter().zip(heads) {
            let is_deeper = !line.after_blank && indent.is_some_and(|it| line.indent > it);
            let body = match head {
                Some(Head { name, arrow }) => {
                    rules.insert(Rc::clone(&name.text));
                    indent = Some(line.indent);
                    &line.lexemes[arrow + 1..]
                }
                None if is_deeper || line.starts_with_bar() => &line.lexemes,
                None => {
                    indent = None;
                    continue;
                }
            };
            used.extend(heads::symbols(body).into_iter().map(|it| it.text));
        }
        Self { rules, used }
    }

    fn knows(&self, symbol: &Lexeme) -> bool {
        self.rules.contains(&symbol.text)
            || self.used.contains(&symbol.text)
            || epsilon::is_spelling(&symbol.text)
    }

    pub(super) fn mentions_rule(&self, lexemes: &[Lexeme]) -> bool {
        heads::symbols(lexemes).iter().any(|it| self.rules.contains(&it.text))
    }

    /// Whether half of the operands are known, or are marked as symbols by quotes or brackets.
    fn is_familiar(&self, symbols: &[Lexeme]) -> bool {
        let operands = symbols.iter().filter(|it| it.is_operand());
        let familiar = operands.clone().filter(|it| it.kind != Kind::Word || self.knows(it));
        familiar.count() * 2 >= operands.count()
    }

    /// Whether a line is like `Terminals: a b`, `N = {S, A}` or `id: an identifier`.
    pub(super) fn is_legend(&self, line: &[Lexeme]) -> bool {
        let symbols = heads::symbols(line);
        let [first, rest @ ..] = &symbols[..] else { return false };
        let is_used = self.used.contains(&first.text);
        let has_colon = rest.first().is_some_and(heads::is_arrow);
        let is_labelled = is_label(first)
            && !is_used
            && match first.text.starts_with(char::is_uppercase) {
                true => has_colon || !self.rules.contains(&first.text),
                false => has_colon && !self.mentions_rule(rest) && !lex::has(rest, Kind::Quoted),
            };
        let is_set = defines_set(line) && (!is_used || is_capital_letter(&first.text));
        !lex::has(line, Kind::Bar) && (is_labelled || is_set || is_sentence(line, &self.rules))
    }

    /// Whether a line that no rule has taken may have been meant as a rule or as a part of one.
    pub(super) fn may_be_grammar(&self, line: &[Lexeme], place: Place) -> bool {
        let unnumbered = &line[heads::label_length(line)..];
        let symbols = heads::symbols(line);
        if matches!(line, [.., one, of] if one.is("one") && of.is("of")) {
            return true;
        }
        if self.is_legend(line) || is_table_row(line) {
            return false;
        }
        if !line.iter().any(Lexeme::is_operand) {
            let is_ruled = line.len() > 2 && line.iter().all(|it| it.text == line[0].text);
            return place == Place::Adjacent && !is_ruled && line.iter().all(|it| self.knows(it));
        }
        if lex::has(line, Kind::Bar) && (self.is_familiar(&symbols) || !is_title(line, place)) {
            return true;
        }
        let is_familiar = self.is_familiar(&symbols);
        let has_lost_arrow = self.has_lost_arrow(&heads::symbols(unnumbered), place);
        let first = &symbols[0];
        match place {
            Place::UnderLabel => has_lost_arrow && self.mentions_rule(&symbols[1..]),
            _ if has_lost_arrow => true,
            Place::BeforeRules => is_familiar && first.kind == Kind::Angled,
            Place::Adjacent => is_familiar || first.text.starts_with(char::is_lowercase),
            Place::Indented => is_familiar || self.mentions_rule(line),
            Place::Apart => {
                let is_marked = |it: &Lexeme| matches!(it.kind, Kind::Quoted | Kind::Angled);
                let has_symbol = self.mentions_rule(line) || symbols.iter().any(is_marked);
                is_familiar && has_symbol && symbols.len() > 1
            }
        }
    }

    /// Whether a line looks like a rule whose arrow is mistyped or missing.
    fn has_lost_arrow(&self, symbols: &[Lexeme], place: Place) -> bool {
        let Some(at) =
            symbols.iter().position(|it| it.kind != Kind::Word && it.kind != Kind::Angled)
        else {
            let lacks_rule =
                |it: &Lexeme| self.used.contains(&it.text) && !self.rules.contains(&it.text);
            return place != Place::BeforeRules
                && matches!(symbols, [name, _, ..] if lacks_rule(name) && is_capital_letter(&name.text));
        };
        let (name, rest) = (&symbols[..at], &symbols[at + 1..]);
        if name.is_empty() || rest.is_empty() || !is_arrow_like(&symbols[at]) {
            return false;
        }
        if name.iter().all(|it| self.knows(it) || is_capital_letter(&it.text)) {
            return true;
        }
        // `Axiom: S` and `Variables: S A B` are legends in any language.
        let operands = || rest.iter().filter(|it| it.is_operand());
        let is_list = symbols[at].kind == Kind::WeakArrow
            && operands().all(|it| self.rules.contains(&it.text))
            && [1, self.rules.len()].contains(&operands().count());
        let has_symbol =
            self.mentions_rule(rest) || symbols[at].is("=") && lex::has(rest, Kind::Quoted);
        let ends_rule = symbols[at].is("=") && rest[rest.len() - 1].is(";");
        let is_pointed = name.len() == 1 && symbols[at].is_one_of("<>=~");
        ends_rule || !is_list && has_symbol && (is_pointed || self.is_familiar(rest))
    }
}

/// Whether most lines are rules with no arrow: each starts with a name that another of them uses.
/// Then a line such as `COLON :` is one of them too, and no rule by itself.
pub(super) fn lacks_arrows(lines: &[Line], heads: &[Option<Head>]) -> bool {
    let is_row = |line: &Line| line.indent <= lines[0].indent && line.lexemes.len() > 1;
    let rows = lines.iter().zip(heads).filter(|(line, head)| head.is_none() && is_row(line));
    let rows = rows.map(|(line, _)| &line.lexemes);
    let used = HashSet::<_>::from_iter(rows.clone().flat_map(|row| &row[1..]).map(|it| &it.text));
    let is_named = |row: &&Vec<Lexeme>| row[0].kind == Kind::Word && used.contains(&row[0].text);
    let has_strong_arrow = lines.iter().zip(heads).any(|(line, head)| {
        head.as_ref().is_some_and(|head| line.lexemes[head.arrow].kind == Kind::Arrow)
    });
    !has_strong_arrow && rows.filter(is_named).count() * 2 > lines.len()
}

pub(super) fn is_label(word: &Lexeme) -> bool {
    let text = word.text.to_lowercase();
    word.kind == Kind::Word && LABELS.contains(&text.strip_suffix('s').unwrap_or(&text))
}

/// Whether a sign could be what is left of an arrow.
pub(super) fn is_arrow_like(sign: &Lexeme) -> bool {
    heads::is_arrow(sign)
        || sign.is_one_of("<>-~?")
        || sign.kind == Kind::Punctuation && !sign.text.is_ascii()
}

/// Whether a line reads as English. `rules` are the names of the rules.
pub(super) fn is_sentence(line: &[Lexeme], rules: &HashSet<Rc<str>>) -> bool {
    let symbols = heads::symbols(line);
    let plain = symbols.iter().filter(|it| it.kind == Kind::Word && !rules.contains(&it.text));
    plain.clone().count() * 2 >= symbols.len()
        && symbols.len() > 2
        && plain.clone().any(is_function_word)
}

pub(super) fn is_function_word(word: &Lexeme) -> bool {
    FUNCTION_WORDS.iter().any(|it| word.kind == Kind::Word && it.eq_ignore_ascii_case(&word.text))
}

/// Whether a line ends as in `N = {S, A}`, `FIRST(S) = {a}` or `G = (N, T, P, S)`.
pub(super) fn defines_set(line: &[Lexeme]) -> bool {
    let Some(at) = line.iter().position(|it| it.kind == Kind::WeakArrow) else { return false };
    let ends = line[at + 1..].iter().rfind(|it| !it.is_one_of(",.;"));
    match (line.get(at + 1), ends) {
        (Some(open), Some(close)) if open.is("{") => close.is_one_of("{}"),
        (Some(open), Some(close)) => {
            open.is("(") && close.is(")") && line.iter().any(|it| it.is(","))
        }
        _ => false,
    }
}

/// Whether a line with a bar in it is like `Compilers | Sheet 3`.
fn is_title(line: &[Lexeme], place: Place) -> bool {
    place != Place::Adjacent
        && line[0].text.starts_with(char::is_uppercase)
        && !is_capital_letter(&line[0].text)
}

/// Whether a line is a row of a table in Markdown.
pub(super) fn is_table_row(line: &[Lexeme]) -> bool {
    matches!(line, [first, inner @ .., last]
        if first.kind == Kind::Bar && last.kind == Kind::Bar && lex::has(inner, Kind::Bar))
}
