//! Warnings about symbols that were read one way and may have been meant another.

use std::collections::HashSet;
use std::rc::Rc;

use super::codes;
use super::layout::Definition;
use super::lex::Kind;
use super::log::Log;
use super::split::{Piece, Rules};
use super::words::is_capital_letter;
use crate::diagnostic::{Diagnostic, Span};

pub(super) struct Doubts<'a> {
    source: &'a str,
    rules: &'a Rules,
    /// The names of the rules, in lower case.
    folded: HashSet<String>,
    /// What a comment is compared with. It is empty if there is none.
    symbols: HashSet<Rc<str>>,
    /// Whether rules are told from terminals by a capital letter.
    capitalised: bool,
    /// Whether `/` may be what separates alternatives.
    slashes: bool,
}

impl<'a> Doubts<'a> {
    pub(super) fn new<'p>(
        source: &'a str,
        rules: &'a Rules,
        pieces: impl Iterator<Item = &'p Piece> + Clone,
        has_comments: bool,
    ) -> Self {
        let is_upper = |text: &str| text.starts_with(char::is_uppercase);
        let terminals = pieces.clone().filter(|it| it.rule.is_none() && it.kind == Kind::Word);
        let capitalised = rules.all.keys().all(|name| is_upper(name))
            && (rules.all.keys().all(|name| is_capital_letter(name))
                || terminals.clone().any(|it| !is_upper(&it.text)));
        let slashes = !pieces.clone().any(|it| it.kind == Kind::Bar || it.is("*") || it.is("-"));
        let folded = rules.all.keys().map(|name| name.to_lowercase()).collect();
        let symbols = pieces.take_while(|_| has_comments).map(|it| Rc::clone(&it.text)).collect();
        Self { source, rules, folded, symbols, capitalised, slashes }
    }

    pub(super) fn check(&self, definition: &Definition, pieces: &[Piece], log: &mut Log) {
        for (at, piece) in pieces.iter().enumerate().filter(|(_, it)| it.rule.is_none()) {
            if let Some(warning) = described(piece) {
                log.once(warning);
            } else if self.looks_like_rule(piece) {
                let message = format!("`{}` has no rule, and was read as a terminal", piece.text);
                let message = match self.rules.all.contains_key(&piece.text) {
                    true => {
                        format!("`{0}` was read as a terminal, not as the rule `<{0}>`", piece.text)
                    }
                    false => message,
                };
                log.once(Diagnostic::new(codes::MAYBE_RULE, piece.span, message).help(
                    "check its spelling or give it a rule; quotes confirm that it is a terminal",
                ));
            } else if let Some(meaning) = self.other_meaning(definition, pieces, at) {
                let text = &piece.text;
                log.once(
                    Diagnostic::new(
                        codes::MAYBE_NOTATION,
                        piece.span,
                        format!("`{text}` was read as a terminal"),
                    )
                    .help(format!("{meaning}; quotes confirm that it is a terminal")),
                );
            } else if piece.kind == Kind::Quoted && is_padded(&piece.text) {
                let message = "all of this was read as one terminal, spaces included";
                log.report(Diagnostic::new(codes::MAYBE_TERMINAL, piece.span, message).help(
                    "a quote that is itself a terminal goes in the other kind of quotes: `\"'\"`",
                ));
            }
        }
        for &comment in &definition.comments {
            if self.looks_like_symbols(comment) {
                log.report(
                    Diagnostic::new(codes::MAYBE_TERMINAL, comment, "this was read as a comment")
                        .help(
                            "if it is part of the rule, put the terminal that starts it in quotes",
                        ),
                );
            }
        }
        if let [bar, ..] = pieces
            && bar.kind == Kind::Bar
            && let between = &self.source[definition.arrow.span.range().end..bar.span.range().start]
            && between.contains(['\n', '\r'])
            && between.trim().is_empty()
        {
            log.report(
                Diagnostic::new(
                    codes::MAYBE_EMPTY,
                    bar.span,
                    "an empty alternative was read before this `|`",
                )
                .help("write `ε` after the arrow to confirm it, or remove this `|`"),
            );
        }
    }

    fn looks_like_rule(&self, piece: &Piece) -> bool {
        let text = &piece.text;
        let has_lower = text.contains(char::is_lowercase);
        let is_capitalised =
            is_capital_letter(text) || text.starts_with(char::is_uppercase) && has_lower;
        let is_miscased =
            || has_lower && text.len() > 2 && self.folded.contains(&text.to_lowercase());
        let is_suspect = match piece.kind {
            Kind::Angled => true,
            Kind::Word => {
                text.ends_with('\'')
                    || self.rules.all.contains_key(text)
                    || if self.capitalised {
                        is_capitalised && !self.rules.bare.is_empty()
                    } else {
                        is_miscased()
                    }
            }
            _ => false,
        };
        is_suspect && !super::epsilon::is_spelling(text)
    }

    /// What to do if the terminal at `at` was meant as notation.
    fn other_meaning(
        &self,
        definition: &Definition,
        pieces: &[Piece],
        at: usize,
    ) -> Option<&'static str> {
        let (piece, after) = (&pieces[at], &pieces[at + 1..]);
        let spaced = !piece.glued && after.first().is_none_or(|next| !next.glued);
        let after_name = at >= 2
            && pieces[at - 1].kind == Kind::Word
            && [";", ",", "."].iter().any(|it| pieces[at - 2].is(it));
        let is_prose = after.first().is_some_and(|next| {
            next.kind == Kind::Word && (next.rule.is_none() || after.len() > 2)
        });
        if piece.is(&definition.arrow.text)
            || piece.kind == Kind::Arrow && (after_name || definition.arrow.kind == Kind::WeakArrow)
        {
            Some("if another rule starts here, give it a line of its own")
        } else if piece.is("||") || piece.is("/") && self.slashes {
            Some("alternatives are separated by one `|`")
        } else if piece.kind == Kind::Unclosed {
            Some("a prime follows its name with no space")
        } else if ["#", "--", "%"].iter().any(|it| piece.is(it))
            && at > 0
            && !piece.glued
            && is_prose
            && !(piece.is("#") && after[0].glued && after[0].text.len() > 2)
        {
            Some("a comment after a rule starts with `//`")
        } else if at == 0
            && piece.glued
            && !definition.arrow.glued
            && piece.is_one_of("-=>:")
            && !spaced
        {
            Some("if it is part of the arrow, write `->`")
        } else if piece.is("<")
            && matches!(after, [name, close, ..] if name.rule.is_some() && name.glued && close.is(">"))
            && (at == 0 || !piece.glued)
        {
            Some("if it is part of a name, write the angle brackets before the arrow too")
        } else if piece.is("...")
            || piece.is("…")
            || piece.is("..")
                && at > 0
                && pieces[at - 1].text.chars().count() == 1
                && pieces[at - 1].rule.is_none()
        {
            Some("pass `--ebnf` for a range of characters, or write out every alternative")
        } else {
            None
        }
    }

    /// Whether a comment, like the `// T` of `E -> E // T`, could be the rest of its rule.
    fn looks_like_symbols(&self, comment: Span) -> bool {
        let text = &self.source[comment.range()];
        let before = self.source[..comment.range().start].trim_end_matches([' ', '\t']);
        let mut words =
            text[2..].trim_end_matches("*/").split_whitespace().take_while(|&word| word != "|");
        let is_symbol = |word: &str| {
            self.rules.all.contains_key(word.trim_matches(['<', '>']))
                || self.symbols.contains(word)
        };
        words.all(is_symbol)
            || text.starts_with("//")
                && !before.ends_with(['|', '>', ':', '=', ';'])
                && text.contains(" | ")
    }
}

/// The warning for a special sequence, and for a class that could be a word.
fn described(piece: &Piece) -> Option<Diagnostic> {
    let text = &piece.text;
    let is_word = |inside: &str| inside.len() > 2 && inside.chars().all(char::is_alphabetic);
    let (message, help) = match piece.kind {
        Kind::Special => (
            format!("the special sequence `{text}` was read as one terminal"),
            "ll1 cannot know what the words mean, so write out its alternatives; quotes confirm a terminal",
        ),
        Kind::Class if is_word(text.trim_matches(['[', ']'])) => (
            format!("`{text}` was read as a character class"),
            "if it is an option, put spaces inside its brackets",
        ),
        _ => return None,
    };
    Some(Diagnostic::new(codes::MAYBE_NOTATION, piece.span, message).help(help))
}

fn is_padded(text: &str) -> bool {
    text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty()
}
