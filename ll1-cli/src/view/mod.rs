//! A document as plain data, and the formats that it is written in.
//!
//! Commands say what a word is, such as a rule or a terminal. Each format decides how that looks and
//! escapes it, so no text of the user's is ever taken for markup.

mod grid;
pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod text;

use std::borrow::Cow;

pub(crate) use grid::Grid;
use unicode_width::UnicodeWidthStr;

pub(crate) enum Block<'a> {
    Heading(&'a str),
    Paragraph(Line<'a>),
    List(Vec<Line<'a>>),
    Table(Table<'a>),
    Grid(Grid<'a>),
}

/// Rows of equally many cells. The header may be empty.
#[derive(Default)]
pub(crate) struct Table<'a> {
    pub(crate) header: Vec<Line<'a>>,
    pub(crate) rows: Vec<Vec<Line<'a>>>,
}

/// Words, between which a line may be broken.
#[derive(Clone, Default)]
pub(crate) struct Line<'a>(pub(crate) Vec<Word<'a>>);

#[derive(Clone)]
pub(crate) struct Word<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) style: Style,
    /// Whether it follows the word before with no space.
    pub(crate) glued: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Prose,
    /// Mathematics, such as `→` and `ε`.
    Sign,
    Rule,
    Terminal,
    /// A terminal that a pass has just added to a set.
    Added,
    /// The number of a production.
    Number,
    /// The numbers in a cell that has several, and which conflict that is, from 1.
    Collision(usize),
    Good,
    Bad,
}

impl<'a> Line<'a> {
    /// Our own sentence, word by word.
    pub(crate) fn prose(text: &str) -> Self {
        Self::default().say(text)
    }

    pub(crate) fn of(style: Style, text: impl Into<Cow<'a, str>>) -> Self {
        Self::default().add(style, text)
    }

    /// The user's text as one word, with its control characters spelled out.
    pub(crate) fn visible(style: Style, text: &str) -> Self {
        Self::of(style, visible(text).into_owned())
    }

    pub(crate) fn add(mut self, style: Style, text: impl Into<Cow<'a, str>>) -> Self {
        self.0.push(Word { text: text.into(), style, glued: false });
        self
    }

    /// Adds our own words. Punctuation that starts them clings to what came before.
    pub(crate) fn say(mut self, text: &str) -> Self {
        for word in text.split_whitespace() {
            let glued = word.starts_with([',', '.', ':', ';', ')']);
            self.0.push(Word { text: word.to_owned().into(), style: Style::Prose, glued });
        }
        self
    }

    pub(crate) fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// Adds `more` with no space before it.
    pub(crate) fn glue(self, mut more: Self) -> Self {
        more.0.iter_mut().take(1).for_each(|word| word.glued = true);
        self.then(more)
    }

    /// Each word as `show` has it, with spaces between.
    pub(crate) fn join(&self, mut show: impl FnMut(&Word) -> String) -> String {
        let mut text = String::new();
        for (at, word) in self.0.iter().enumerate() {
            text.push_str(if at == 0 || word.glued { "" } else { " " });
            text.push_str(&show(word));
        }
        text
    }

    /// How many columns it takes as plain text.
    pub(crate) fn width(&self) -> usize {
        let spaces = self.0.iter().skip(1).filter(|word| !word.glued).count();
        spaces + self.0.iter().map(Word::width).sum::<usize>()
    }
}

impl<'a> FromIterator<Line<'a>> for Line<'a> {
    fn from_iter<I: IntoIterator<Item = Line<'a>>>(lines: I) -> Self {
        lines.into_iter().fold(Self::default(), Self::then)
    }
}

impl Word<'_> {
    /// The marks that set it off in plain text.
    fn brackets(&self) -> (&'static str, &'static str) {
        match self.style {
            Style::Added => ("«", "»"),
            Style::Collision(_) => ("[", "]"),
            _ => ("", ""),
        }
    }

    fn width(&self) -> usize {
        self.text.width() + 2 * self.brackets().0.width()
    }
}

impl Table<'_> {
    /// How wide each column is if it may be broken so that all take at most `room`.
    pub(crate) fn widths(&self, room: usize) -> Vec<usize> {
        // For each column, its widest word and its widest cell.
        let mut bounds = vec![(0, 0); self.rows.first().unwrap_or(&self.header).len()];
        for row in self.rows.iter().chain([&self.header]) {
            for ((word, whole), cell) in bounds.iter_mut().zip(row) {
                *word = cell.0.iter().map(Word::width).fold(*word, usize::max);
                *whole = cell.width().max(*whole);
            }
        }
        let capped = |cap: usize| bounds.iter().map(move |&(word, whole)| cap.clamp(word, whole));
        let cap = (MIN_COLUMN..=room).rev().find(|&cap| capped(cap).sum::<usize>() <= room);
        capped(cap.unwrap_or(MIN_COLUMN)).collect()
    }
}

/// No column is broken to be narrower than this.
const MIN_COLUMN: usize = 12;

/// `count` and a noun that agrees with it.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text with its control characters spelled out.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_hidden) {
        return text.into();
    }
    let show = |c: char| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(show).collect::<String>().into()
}
