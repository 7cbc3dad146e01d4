//! From the lexemes of each definition to its symbols, where spaces may be missing.
//!
//! A chunk is a row of lexemes with no space between. Every choice that could have gone the other
//! way is reported, with the option that overrides it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::heads::{self, joins_words};
use super::layout::Definition;
use super::lex::{Kind, Lexeme};
use super::log::Log;
use super::words::{self, Names};
use super::{Split, codes, epsilon};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleId;

const OPERATORS: &[&str] = &[
    "...", "<<=", ">>=", "==", "!=", "<=", ">=", "<>", "++", "--", "&&", "**", "<<", ">>", "..",
    "+=", "-=", "*=", "/=", "<-",
];

/// The most lexemes of a name such as `else-if-part` that is looked for among other symbols.
const MAX_JOINED: usize = 15;

/// A symbol or a bar.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) lexeme: Lexeme,
    /// The rule that it names.
    pub(super) rule: Option<RuleId>,
}

impl std::ops::Deref for Piece {
    type Target = Lexeme;

    fn deref(&self) -> &Lexeme {
        &self.lexeme
    }
}

/// The names of the rules.
#[derive(Default)]
pub(super) struct Rules {
    pub(super) all: HashMap<Rc<str>, RuleId>,
    /// Those that are defined without angle brackets, and so may be used without.
    pub(super) bare: HashMap<Rc<str>, RuleId>,
}

pub(super) struct Splitter<'a> {
    rules: &'a Rules,
    names: Names,
    /// At least as many lexemes as any name has, within the limit.
    longest_name: usize,
    mode: Split,
    /// Whether no two words have a space between them.
    pub(super) compact: bool,
    /// Whether some word is a row of symbols, which shows that the author leaves spaces out.
    runs_together: bool,
    /// Whether every use of a rule has spaces round it.
    tidy: bool,
    terminals: HashSet<Rc<str>>,
    letters: HashSet<char>,
}

fn is_bare(lexeme: &Lexeme) -> bool {
    matches!(
        lexeme.kind,
        Kind::Word | Kind::Punctuation | Kind::Arrow | Kind::WeakArrow | Kind::Unclosed
    )
}

fn chunks(body: &[Lexeme]) -> impl Iterator<Item = &[Lexeme]> {
    body.chunk_by(|left, right| right.glued && is_bare(left) && is_bare(right))
}

impl<'a> Splitter<'a> {
    /// `spaced` says that the layout alone shows that symbols have spaces between them.
    pub(super) fn new(
        definitions: &[Definition],
        rules: &'a Rules,
        mode: Split,
        spaced: bool,
    ) -> Self {
        let mut names = Names::default();
        for (name, &rule) in &rules.bare {
            names.insert(name, rule);
        }
        let bodies = || definitions.iter().map(|it| &it.body[..]);
        let apart = |pair: &[Lexeme]| pair.iter().all(|it| it.kind == Kind::Word) && !pair[1].glued;
        let compact = !spaced && !bodies().any(|body| body.windows(2).any(apart));
        let is_rule = |it: &Lexeme| it.kind == Kind::Word && rules.bare.contains_key(&it.text);
        let tidy = bodies().flat_map(chunks).all(|chunk| {
            chunk.len() == 1
                || !chunk.iter().any(is_rule)
                || rules.bare.contains_key(&*heads::spelling(chunk))
        });

        let words = bodies().flatten().filter(|it| it.kind == Kind::Word && !is_rule(it));
        let words: HashSet<&Rc<str>> = words.map(|it| &it.text).collect();
        let cuts = words.into_iter().map(|word| (word, names.cut(word)));
        let (plain, mixed): (Vec<_>, Vec<_>) = cuts.partition(|(_, parts)| parts.len() == 1);
        let terminals: HashSet<_> = plain.into_iter().map(|(word, _)| Rc::clone(word)).collect();
        let mut runs: HashSet<&str> = terminals.iter().map(|word| &**word).collect();
        let mut runs_together = false;
        for (word, parts) in mixed {
            if words::judge(word, &parts, compact, &terminals).split {
                runs_together = true;
                runs.extend(
                    parts.into_iter().filter(|(_, rule)| rule.is_none()).map(|(at, _)| &word[at]),
                );
            }
        }
        let letters = runs.into_iter().filter_map(|run| run.parse().ok()).collect();
        let lengths = rules.bare.keys().map(|name| 1 + 2 * name.matches(['-', '.', '\'']).count());
        let longest_name = lengths.max().unwrap_or(1).min(MAX_JOINED);
        Self { rules, names, longest_name, mode, compact, runs_together, tidy, terminals, letters }
    }

    pub(super) fn pieces(&self, body: &[Lexeme], log: &mut Log) -> Vec<Piece> {
        let mut pieces = Vec::with_capacity(body.len());
        let opens = body.iter().any(|it| it.is_one_of("([{"));
        for chunk in chunks(body) {
            match chunk {
                [only] if only.kind == Kind::Angled => {
                    pieces.push(Piece {
                        rule: self.rules.all.get(&only.text).copied(),
                        lexeme: only.clone(),
                    });
                }
                [only] if only.kind != Kind::Word => {
                    pieces.push(Piece { lexeme: only.clone(), rule: None })
                }
                _ if self.mode == Split::Spaces || self.stays_whole(chunk, opens, log) => {
                    pieces.push(self.joined(chunk));
                }
                _ => self.divide(chunk, &mut pieces, log),
            }
        }
        pieces
    }

    fn joined(&self, lexemes: &[Lexeme]) -> Piece {
        let (first, last) = (&lexemes[0], &lexemes[lexemes.len() - 1]);
        let kind = if lexemes.iter().any(|it| it.kind == Kind::Word) {
            Kind::Word
        } else {
            Kind::Punctuation
        };
        let text: Rc<str> = heads::spelling(lexemes).into();
        let rule = self.rules.bare.get(&text).copied();
        Piece {
            lexeme: Lexeme { kind, text, span: first.span.to(last.span), glued: first.glued },
            rule,
        }
    }

    /// Whether a chunk is one terminal, like `<=>`, `end-if` or `(*`. `opens` says that its
    /// definition has an opening bracket.
    fn stays_whole(&self, chunk: &[Lexeme], opens: bool, log: &mut Log) -> bool {
        if chunk.len() == 1 || self.mode == Split::Letters {
            return false;
        }
        if self.rules.bare.contains_key(&*heads::spelling(chunk)) {
            return true;
        }
        let count = |set: &str| chunk.iter().filter(|it| it.is_one_of(set)).count();
        let words = || chunk.iter().filter(|it| it.kind == Kind::Word);
        let (brackets, has_words) = (count("()[]{}"), words().next().is_some());
        if !has_words && brackets == 0 && count(",;") == 0 {
            return true;
        }
        if heads::name(chunk).is_some() && count("-") > 0 {
            let is_plain =
                |it: &Lexeme| it.text.len() > 1 && !self.rules.bare.contains_key(&it.text);
            let differ = words().any(|it| it.text != chunk[0].text);
            return self.tidy && !self.runs_together && differ && words().all(is_plain);
        }
        let odd = brackets == 1 && chunk.len() == 2 && count(",;") == 0;
        let is_lopsided = if has_words {
            !opens
        } else {
            chunk[0].is("*") || chunk[1].is("*") && chunk[0].is("(")
        };
        let whole = self.tidy && !chunk[0].glued && odd && is_lopsided;
        if whole {
            let piece = self.joined(chunk);
            self.doubt(&piece, std::slice::from_ref(&piece), log);
        }
        whole
    }

    fn divide(&self, mut chunk: &[Lexeme], pieces: &mut Vec<Piece>, log: &mut Log) {
        while let Some(first) = chunk.first() {
            let length = if first.kind == Kind::Word {
                let parts = chunk.iter().take(self.longest_name);
                let reach = parts.take_while(|it| it.kind == Kind::Word || joins_words(it)).count();
                (2..=reach)
                    .rev()
                    .find(|&n| self.rules.bare.contains_key(&*heads::spelling(&chunk[..n])))
            } else {
                let is_operator = |&n: &usize| OPERATORS.contains(&&*heads::spelling(&chunk[..n]));
                (2..=chunk.len().min(3))
                    .rev()
                    .find(is_operator)
                    .filter(|_| self.mode != Split::Letters)
            };
            match length {
                Some(length) => {
                    let piece = self.joined(&chunk[..length]);
                    if piece.rule.is_none() && self.compact && self.runs_together {
                        self.doubt(&piece, std::slice::from_ref(&piece), log);
                    }
                    pieces.push(piece);
                }
                None if first.kind == Kind::Word => self.word(first, pieces, log),
                None => pieces.push(Piece { lexeme: first.clone(), rule: None }),
            }
            chunk = &chunk[length.unwrap_or(1)..];
        }
    }

    fn word(&self, word: &Lexeme, pieces: &mut Vec<Piece>, log: &mut Log) {
        let rule = self.rules.bare.get(&word.text).copied();
        if rule.is_some() || word.text.starts_with('\\') || epsilon::is_spelling(&word.text) {
            return pieces.push(Piece { lexeme: word.clone(), rule });
        }
        let start = pieces.len();
        let mut parts = self.names.cut(&word.text);
        let (mut doubtful, mut kept) = (false, false);
        if parts.len() > 1 && self.mode == Split::Auto {
            let verdict = words::judge(&word.text, &parts, self.compact, &self.terminals);
            (doubtful, kept) = (verdict.doubtful, !verdict.split);
            if kept {
                parts = vec![(0..word.text.len(), None)];
            }
        }
        let is_cut = parts.len() > 1;
        for (range, rule) in parts {
            let run = &word.text[range.clone()];
            let is_run = rule.is_none() && !kept && run.trim_end_matches('\'').chars().count() > 1;
            let in_question = is_run && (is_cut || self.compact && self.runs_together);
            let is_letters = is_run && words::is_letters(run, &self.letters);
            doubtful |= in_question || is_letters && self.compact;
            let by_letter = match self.mode {
                Split::Auto => in_question && is_letters,
                mode => is_run && mode == Split::Letters,
            };
            if by_letter {
                let starts =
                    run.char_indices().filter(|&(_, c)| c != '\'').map(|(at, _)| range.start + at);
                let bounds: Vec<_> = starts.chain([range.end]).collect();
                pieces.extend(bounds.windows(2).map(|pair| part(word, pair[0]..pair[1], None)));
            } else {
                pieces.push(part(word, range, rule));
            }
        }
        if doubtful {
            self.doubt(word, &pieces[start..], log);
        }
    }

    fn doubt(&self, written: &Lexeme, read: &[Piece], log: &mut Log) {
        if self.mode != Split::Auto {
            return;
        }
        let text = &written.text;
        let (message, help) = match read {
            [_] => (
                format!("`{text}` was read as one terminal"),
                "put spaces between its symbols or pass `--split letters`; `--split words` or quotes confirm this reading",
            ),
            _ => {
                let symbols: Vec<_> = read.iter().map(|piece| &*piece.text).collect();
                (
                    format!("`{text}` was read as {} symbols: `{}`", read.len(), symbols.join(" ")),
                    "put one terminal in quotes, or pass `--split letters`, `--split words` or `--split spaces` to choose",
                )
            }
        };
        log.once(Diagnostic::new(codes::RUN, written.span, message).help(help));
    }
}

fn part(word: &Lexeme, range: Range<usize>, rule: Option<RuleId>) -> Piece {
    if range.len() == word.text.len() {
        return Piece { lexeme: word.clone(), rule };
    }
    let whole = word.span.range();
    // A word whose primes or markup were changed no longer lines up with its source.
    let span = match whole.len() == word.text.len() && word.text.is_ascii() {
        true => Span::from(whole.start + range.start..whole.start + range.end),
        false => word.span,
    };
    let glued = word.glued || range.start > 0;
    Piece { lexeme: Lexeme { kind: Kind::Word, text: word.text[range].into(), span, glued }, rule }
}
