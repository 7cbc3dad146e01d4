//! Reads the layout of the C standard, in which each alternative has a line and no bar is written.
//!
//! ```text
//! jump-statement:
//!     return expression_opt ;
//!     break ;
//! unary-operator: one of
//!     & * + -
//! ```
//!
//! In go lines. Out come lines in which each such rule is one line with bars, and its signs are quoted.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::heads::{self, Head};
use super::lex::{self, Dialect, Kind, Lexeme, Line};
use super::log::Log;
use super::{codes, prose};
use crate::diagnostic::Diagnostic;

/// What the subscript `opt` becomes in plain text, where it is lexed apart from its symbol.
const OPT_MARKS: &[&[&str]] = &[
    &["opt"],
    &["_opt"],
    &["ₒₚₜ"],
    &["(", "opt", ")"],
    &["[", "opt", "]"],
    &["~", "opt", "~"],
    &["<", "sub", ">", "opt", "<", "/", "sub", ">"],
];

/// A head, with the lines under it that start no rule.
struct Block {
    head: Head,
    /// The lines, of which the first has the head.
    lines: Range<usize>,
    /// Whether the head has a colon, and then no symbol.
    is_standard: bool,
}

impl Block {
    /// What follows the arrow, line by line.
    fn rows<'a>(&self, lines: &'a [Line]) -> impl Iterator<Item = &'a [Lexeme]> + Clone + use<'a> {
        let first = &lines[self.lines.start].lexemes[self.head.arrow + 1..];
        let others = lines[self.lines.start + 1..self.lines.end].iter().map(|it| &it.lexemes[..]);
        [first].into_iter().chain(others).filter(|row| !row.is_empty())
    }

    fn is_one_of(&self, lines: &[Line]) -> bool {
        self.rows(lines).next().is_some_and(|row| one_of_length(row) > 0)
    }

    /// Whether bars separate its alternatives.
    fn has_bars(&self, lines: &[Line]) -> bool {
        !self.is_one_of(lines) && self.rows(lines).any(|row| self.separates(row))
    }

    /// Whether a row has a bar that is not the terminal in `|`, `|=` or `or-expr | xor-expr`.
    fn separates(&self, row: &[Lexeme]) -> bool {
        match &heads::symbols(row)[..] {
            [_] => false,
            [bar, sign] if sign.glued && sign.is("=") && bar.kind == Kind::Bar => false,
            [left, bar, right] if bar.kind == Kind::Bar && right.is_operand() => {
                ![&left.text, &right.text].contains(&&self.head.name.text)
            }
            _ => lex::has(row, Kind::Bar),
        }
    }

    /// Whether its last line alone ends with `;` or `.`, as a rule in yacc or in EBNF does.
    fn is_ended(&self, lines: &[Line]) -> bool {
        let ends = |row: &[Lexeme]| row[row.len() - 1].is_one_of(";.");
        !self.is_one_of(lines)
            && self.rows(lines).filter(|row| ends(row)).count() == 1
            && self.rows(lines).last().is_some_and(ends)
    }
}

/// Whether the grammar as a whole has the layout of the C standard.
pub(super) fn is_layout_of(lines: &[Line]) -> bool {
    if !lines.iter().any(|line| heads::head(line).is_some_and(|head| is_standard(line, &head))) {
        return false;
    }
    let blocks = blocks(lines);
    let count = |wanted: &dyn Fn(&Block) -> bool| blocks.iter().filter(|it| wanted(it)).count();
    let has_opt = |row: &[Lexeme]| row.iter().any(|it| it.text.ends_with("opt"));
    let is_evidence = |it: &Block| {
        it.is_standard
            && !it.has_bars(lines)
            && (it.rows(lines).count() > 1 || it.is_one_of(lines) || it.rows(lines).any(has_opt))
    };
    count(&is_evidence) > count(&|it| it.has_bars(lines))
        && count(&|it| it.is_standard) * 3 >= blocks.len()
        && count(&|it| it.is_ended(lines)) * 2 <= blocks.len()
}

/// Makes one line of each rule whose alternatives have a line each.
pub(super) fn fold(mut lines: Vec<Line>, dialect: &Dialect, log: &mut Log) -> Vec<Line> {
    if !dialect.stacked && (dialect.ebnf || lines.iter().any(|it| lex::has(&it.lexemes, Kind::Bar)))
    {
        return lines;
    }
    let blocks = blocks(&lines);
    if dialect.stacked {
        log.note("each line under the name of a rule is one alternative");
    } else if !has_no_other_choice(&blocks, &lines) {
        return lines;
    }
    let words = word_counts(&lines);
    let mut folded = vec![false; lines.len()];
    for block in &blocks {
        let has_edge_bar = |row: &[Lexeme]| {
            block.separates(row)
                && [&row[0], &row[row.len() - 1]].iter().any(|it| it.kind == Kind::Bar)
        };
        if !block.is_one_of(&lines) && block.rows(&lines).any(has_edge_bar) {
            continue;
        }
        let body = match dialect.stacked {
            true => Rows { block, names: &dialect.names, words: &words, log }.body(&lines),
            false => by_line(block, &lines, log),
        };
        let (first, others) = (block.lines.start, block.lines.start + 1..block.lines.end);
        lines[first].lexemes.splice(block.head.arrow + 1.., body);
        folded[others].fill(true);
    }
    lines.into_iter().zip(folded).filter(|(_, folded)| !folded).map(|(line, _)| line).collect()
}

/// Whether a grammar with no bar would have no choice at all, unless its lines are alternatives.
fn has_no_other_choice(blocks: &[Block], lines: &[Line]) -> bool {
    let names = HashSet::<_>::from_iter(blocks.iter().map(|it| &it.head.name.text));
    names.len() == blocks.len()
        && !lines.iter().any(|line| heads::is_arrow(&line.lexemes[0]))
        && blocks.iter().map(|it| it.lines.len() - 1).sum::<usize>() > 1
        && blocks.iter().filter(|it| it.is_ended(lines)).count() * 2 <= blocks.len()
}

fn by_line(block: &Block, lines: &[Line], log: &mut Log) -> Vec<Lexeme> {
    let mut body = Vec::new();
    for row in block.rows(lines) {
        if !body.is_empty() {
            let message = "this line was read as another alternative, since the grammar has no `|`";
            log.once(
                Diagnostic::new(codes::JOINED_LINE, lex::span_of(row), message).help(
                    "start each such line with `|` to confirm it, or join it to the line above",
                ),
            );
        }
        push_alternative(&mut body, row.to_vec());
    }
    body
}

fn push_alternative(body: &mut Vec<Lexeme>, symbols: Vec<Lexeme>) {
    if let Some(first) = symbols.first().filter(|_| !body.is_empty()) {
        body.push(Lexeme { kind: Kind::Bar, text: "|".into(), span: first.span, glued: false });
    }
    body.extend(symbols);
}

/// How often each word or name occurs.
fn word_counts(lines: &[Line]) -> HashMap<Rc<str>, usize> {
    let mut counts = HashMap::new();
    for symbol in lines.iter().flat_map(|line| heads::symbols(&line.lexemes)) {
        *counts.entry(symbol.text).or_insert(0) += 1;
    }
    counts
}

fn is_standard(line: &Line, head: &Head) -> bool {
    let (arrow, rest) = (&line.lexemes[head.arrow], &line.lexemes[head.arrow + 1..]);
    [":", "::", "："].iter().any(|it| arrow.is(it)) && (rest.is_empty() || one_of_length(rest) > 0)
}

/// How many lexemes at the start of a row say "one of".
fn one_of_length(row: &[Lexeme]) -> usize {
    let forms: [&[&str]; 3] =
        [&["one", "of", "the", "following"], &["one", "of"], &["(", "one", "of", ")"]];
    prefix_length(row, &forms)
}

/// The length of the first of `forms` that the lexemes start with, or else 0.
fn prefix_length(lexemes: &[Lexeme], forms: &[&[&str]]) -> usize {
    let fits = |form: &&&[&str]| {
        form.len() <= lexemes.len() && form.iter().zip(lexemes).all(|(text, it)| it.is(text))
    };
    forms.iter().find(fits).map_or(0, |form| form.len())
}

fn blocks(lines: &[Line]) -> Vec<Block> {
    let words = OnceCell::new();
    let is_used =
        |name: &Lexeme| words.get_or_init(|| word_counts(lines)).get(&name.text) > Some(&1);
    let mut blocks = Vec::new();
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        at += 1;
        let Some(head) = heads::head(line) else { continue };
        let is_standard = is_standard(line, &head);
        let under = &lines[at..at + extent(line, &head, is_standard, &lines[at..])];
        if !is_standard || !is_title(&head, under) || is_used(&head.name) {
            blocks.push(Block { head, lines: at - 1..at + under.len(), is_standard });
            at += under.len();
        }
    }
    blocks
}

/// How many of the lines that follow a head belong to it.
fn extent(line: &Line, head: &Head, standard: bool, rest: &[Line]) -> usize {
    let is_deeper = |it: &Line| it.indent > line.indent;
    let is_lone_head = |it: &Line| heads::head(it).is_some_and(|head| is_standard(it, &head));
    if !standard {
        let goes_on = |it: &&Line| is_deeper(it) && !it.after_blank && heads::head(it).is_none();
        return rest.iter().take_while(goes_on).count();
    }
    if rest.first().is_some_and(is_deeper) {
        let opens_block = |at: usize| {
            is_lone_head(&rest[at])
                && rest.get(at + 1).is_some_and(|it| it.indent > rest[at].indent)
        };
        return (0..rest.len()).take_while(|&at| is_deeper(&rest[at]) && !opens_block(at)).count();
    }
    // Copying from a PDF loses the indentation. Then `name : x` is an alternative, and `name: x` a rule.
    let arrow = &line.lexemes[head.arrow];
    let starts_rule = |it: &Line| {
        heads::head(it).is_some_and(|other| {
            let its = &it.lexemes[other.arrow];
            its.text == arrow.text && its.glued == arrow.glued
                || its.kind == Kind::Arrow && other.name.text != head.name.text
        })
    };
    rest.iter().take_while(|it| !it.after_blank && !starts_rule(it)).count()
}

/// Whether a head is like `Terminals:`, or has nothing but whole rules under it.
fn is_title(head: &Head, under: &[Line]) -> bool {
    let Some(first) = under.first() else { return true };
    let is_rule = |it: &Line| heads::head(it).is_some();
    let has_rules = heads::head(first).is_some_and(|inner| {
        let mut level =
            under.iter().filter(|it| it.indent <= first.indent && !it.starts_with_bar());
        first.lexemes[inner.arrow].kind == Kind::Arrow
            || level.clone().count() > 1 && level.all(is_rule)
    });
    has_rules
        || prose::is_label(&head.name)
            && head.name.text.starts_with(char::is_uppercase)
            && under.len() < 3
}

/// Reads the rows of one block.
struct Rows<'a> {
    block: &'a Block,
    names: &'a HashSet<Rc<str>>,
    words: &'a HashMap<Rc<str>, usize>,
    log: &'a mut Log,
}

impl Rows<'_> {
    fn body(&mut self, lines: &[Line]) -> Vec<Lexeme> {
        let mut body = Vec::new();
        if self.block.is_one_of(lines) {
            let rows = self.block.rows(lines).enumerate();
            let rows = rows.map(|(at, row)| &row[if at == 0 { one_of_length(row) } else { 0 }..]);
            for chunk in rows.flat_map(|row| row.chunk_by(|_, next| next.glued)) {
                let name = heads::name(chunk).filter(|it| self.names.contains(&it.text));
                push_alternative(&mut body, vec![name.unwrap_or_else(|| terminal(chunk))]);
            }
            return body;
        }
        let (head, under) = (
            &lines[self.block.lines.start],
            &lines[self.block.lines.start + 1..self.block.lines.end],
        );
        body.extend(self.alternative(&head.lexemes[self.block.head.arrow + 1..]));
        for line in under {
            let symbols = self.alternative(&line.lexemes);
            if line.indent <= under[0].indent + 1 {
                push_alternative(&mut body, symbols);
                continue;
            }
            let message = "this line was read as more of the alternative above it";
            self.log.report(
                Diagnostic::new(codes::JOINED_LINE, line.span(), message)
                    .help("if it is another alternative, indent it as far as the first one"),
            );
            body.extend(symbols);
        }
        body
    }

    fn alternative(&mut self, row: &[Lexeme]) -> Vec<Lexeme> {
        let Some(first) = row.first() else { return Vec::new() };
        let is_sentence = prose::is_sentence(row, self.names);
        let span = lex::span_of(row);
        if first.is_one_of("#%") || first.is("-") && row.get(1).is_some_and(|it| it.is("-")) {
            if is_sentence {
                return Vec::new();
            } else if first.is("#") {
                self.log.once(
                    Diagnostic::new(codes::MAYBE_NOTATION, first.span, "`#` was read as a terminal")
                        .help("in this layout, an indented comment starts with `//`; quotes confirm a terminal"),
                );
            }
        } else if is_sentence && row.iter().filter(|it| prose::is_function_word(it)).count() > 1 {
            self.log.report(
                Diagnostic::new(
                    codes::NOT_UNDERSTOOD,
                    span,
                    "this alternative seems to be described in words",
                )
                .help(
                    "write out its symbols, or put the words in quotes to make them one terminal",
                ),
            );
        }
        let separates = self.block.separates(row);
        if separates && let Some(bar) = row.iter().find(|it| it.kind == Kind::Bar) {
            self.log.report(
                Diagnostic::new(
                    codes::MAYBE_TERMINAL,
                    bar.span,
                    "this `|` was read as the start of another alternative",
                )
                .help("if it is a terminal, write `'|'`"),
            );
        }
        // A bracket that touches another lexeme may be EBNF, and is left for the later stages.
        let touching = row.windows(2).filter(|pair| pair[1].glued).flatten();
        let touching = HashSet::<_>::from_iter(touching.map(|it| it.span));
        let mut symbols = Vec::new();
        for chunk in self
            .with_options(row)
            .chunk_by(|left, right| right.glued && is_sign(left) && is_sign(right))
        {
            match chunk {
                [only] if !is_sign(only) || separates && only.kind == Kind::Bar => {
                    symbols.push(only.clone())
                }
                _ if !chunk.iter().any(|it| it.is_one_of("()[]{},;")) && !is_suffix(chunk) => {
                    symbols.push(terminal(chunk));
                }
                _ => symbols.extend(chunk.iter().map(|it| {
                    match it.is_one_of(",;") || !touching.contains(&it.span) {
                        true => terminal(std::slice::from_ref(it)),
                        false => it.clone(),
                    }
                })),
            }
        }
        symbols
    }

    /// The symbols of a row, with a lexeme of its own for each `opt`.
    fn with_options(&self, row: &[Lexeme]) -> Vec<Lexeme> {
        let option = |at: &Lexeme| Lexeme {
            kind: Kind::Optional,
            text: "opt".into(),
            span: at.span,
            glued: true,
        };
        let mut symbols = Vec::new();
        let mut start = 0;
        for at in 1..=row.len() {
            let length = prefix_length(&row[at..], OPT_MARKS);
            let is_hyphenated = row[at - 1].is("-") && row.get(at).is_some_and(|it| it.glued);
            if at > start && length > 0 && !is_hyphenated && !self.names.contains("opt") {
                symbols.extend(heads::symbols(&row[start..at]));
                symbols.push(option(&row[at + length - 1]));
                start = at + length;
            }
        }
        symbols.extend(heads::symbols(&row[start..]));
        let divide = |symbol: Lexeme| match self.stem(&symbol) {
            Some(stem) => vec![Lexeme { text: stem.into(), ..symbol.clone() }, option(&symbol)],
            None => vec![symbol],
        };
        symbols.into_iter().flat_map(divide).collect()
    }

    /// The symbol in a word such as `expressionopt` or `name_opt`.
    fn stem<'w>(&self, word: &'w Lexeme) -> Option<&'w str> {
        if word.kind != Kind::Word || self.names.contains(&word.text) {
            return None;
        }
        let marked = ["_opt", "-opt", "ₒₚₜ"].into_iter().find_map(|it| word.text.strip_suffix(it));
        // No short word, such as `adopt`, is divided unless its stem occurs too.
        let is_symbol = |stem: &&str| stem.len() > 4 || self.words.contains_key(*stem);
        marked
            .or_else(|| word.text.strip_suffix("opt").filter(is_symbol))
            .filter(|it| !it.is_empty())
    }
}

fn is_sign(lexeme: &Lexeme) -> bool {
    !lexeme.is_operand() && lexeme.kind != Kind::Optional
}

/// Whether a sign may be one of EBNF's suffixes.
fn is_suffix(chunk: &[Lexeme]) -> bool {
    matches!(chunk, [only] if only.glued && only.is_one_of("*+?"))
}

/// The one terminal that lexemes with no space between them spell.
fn terminal(chunk: &[Lexeme]) -> Lexeme {
    let (text, span) = (heads::spelling(chunk).into(), lex::span_of(chunk));
    Lexeme { kind: Kind::Quoted, text, span, glued: chunk[0].glued }
}
