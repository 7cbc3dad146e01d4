//! The replay: after a parse of text has failed, reads the text again to find and describe the error.

use super::error::{Error, ErrorKind};
use super::prelude::{String, format};
use super::program::Pc;
use super::scan::TableScanner;
use super::snippet::Position;
use super::state::{State, Syntax};
use super::token::{Lexeme, Token};
use super::unexpected::{quoted, unexpected};
use super::words::lookup;

/// A token that was taken, and the state that took it.
pub type Taken = (State, Lexeme);

/// Reads text that may be broken, and writes the messages of its errors.
pub struct Reader<'a> {
    pub syntax: Syntax<'a>,
    pub text: &'a [u8],
    pub scanner: TableScanner<'a>,
    /// The position of the last error. The next error's line is counted from there.
    position: Position,
}

impl<'a> Reader<'a> {
    /// `scanner` is at the start of `text`.
    pub fn new(syntax: Syntax<'a>, text: &'a [u8], scanner: TableScanner<'a>) -> Self {
        Self { syntax, text, scanner, position: Position::START }
    }

    /// The syntax error of a parse from `entry` that failed.
    pub fn first_error(mut self, entry: Pc) -> Error {
        let syntax = self.syntax;
        let (mut state, mut last) = (State::new(entry), None);
        loop {
            let found = self.token(&|token| state.takes(syntax, token), &mut |_| {});
            match state.after(syntax, found) {
                Some(next) if found.token != Token::END => {
                    last = Some((state, found));
                    state = next;
                }
                _ => return self.error(&state, found, last.as_ref()),
            }
        }
    }

    /// The next token. `skipped` is given the skips before it.
    pub fn token(
        &mut self,
        takes: &dyn Fn(Token) -> bool,
        skipped: &mut dyn FnMut(Lexeme),
    ) -> Lexeme {
        loop {
            let mut lexeme = self.scanner.next(takes);
            if lexeme.token == Token::INVALID {
                lexeme.end = self.broken_end(lexeme);
                self.scanner.resume_at(lexeme.end);
            } else if self.scanner.tables.is_skip(lexeme.token) {
                skipped(lexeme);
                continue;
            }
            return lexeme;
        }
    }

    /// Where a stretch of text that is no token ends. It takes in the whole of a malformed string or
    /// an unknown word, so that these give one error and not one for each character.
    fn broken_end(&mut self, invalid: Lexeme) -> usize {
        let mut end = invalid.end;
        if let Some(attempt) = self.scanner.attempt(invalid) {
            end = end.max(attempt.end);
            let quote = self.text[invalid.start..end].iter().find(|byte| b"\"'`".contains(byte));
            if let (Some(_), Some(quote)) = (self.noun(attempt.token), quote) {
                while let Some(byte) = self.text.get(end).filter(|byte| !b"\r\n".contains(byte)) {
                    end += 1;
                    if byte == quote && self.text[end - 2] != b'\\' {
                        break;
                    }
                }
                return self.character_end(end);
            }
        } // Only with Unfinished.
        if self.text[invalid.start..end].iter().all(u8::is_ascii_alphabetic) {
            end += self.text[end..].iter().take_while(|it| it.is_ascii_alphanumeric()).count();
        }
        self.character_end(end)
    }

    /// The first offset from `at` on that is not inside a character.
    fn character_end(&self, at: usize) -> usize {
        at + self.text[at..].iter().take(3).take_while(|&byte| byte & 0xc0 == 0x80).count()
    }

    /// The error for `found`, which `state` cannot take.
    pub fn error(&mut self, state: &State, found: Lexeme, last: Option<&Taken>) -> Error {
        let text = self.text_of(found);
        let is_end = found.token == Token::END;
        let shown = if is_end { String::from("end of input") } else { quoted(&text) };
        let mut error = unexpected(self.syntax, state, found, &shown);
        error.0.found = (!is_end).then_some(text);
        if let Some(opener) = self.opener(state, found) {
            let remark = format!("this {} is still open", quoted(&self.text_of(opener)));
            error.0.related = Some((opener.start..opener.end, remark));
        } // Only with Brackets.
        if let Some((word, _, keyword)) = self.misspelling(state, found, last) {
            let word = quoted(&self.text_of(word));
            error.0.help = Some(format!("did you mean `{keyword}` for {word}?"));
        } // Only with Words.
        if found.token == Token::INVALID {
            self.blame_broken_token(&mut error, state, found);
        } // Only with Unfinished.
        for lexeme in last.map(|last| last.1).into_iter().chain(Some(found)) {
            self.blame_open_comment(&mut error, lexeme);
        } // Only with Unfinished.
        self.locate(error)
    }

    /// Gives an error its line and column.
    pub fn locate(&mut self, mut error: Error) -> Error {
        self.position = self.position.moved(self.text, error.0.span.start);
        error.0.position = self.position;
        error
    }

    fn text_of(&self, lexeme: Lexeme) -> String {
        String::from_utf8_lossy(&self.text[lexeme.start..lexeme.end]).into_owned()
    }

    fn noun(&self, token: Token) -> Option<&'a str> {
        lookup(&self.syntax.vocabulary.delimited, token).map(|noun| &noun[..])
    }

    /// The innermost open bracket, if leaving it open may be the fault.
    fn opener(&self, state: &State, found: Lexeme) -> Option<Lexeme> {
        let vocabulary = self.syntax.vocabulary;
        let opener = state.open.iter().next()?;
        let closer = vocabulary.closer(opener.token)?;
        let could_close = state.takes(self.syntax, closer);
        let could_close = could_close && !self.is_word(closer); // Only with Words.
        let closes_another =
            vocabulary.is_closer(found.token) && !vocabulary.pairs(opener.token, found.token);
        (found.token == Token::END || could_close || closes_another).then_some(opener)
    }

    /// A block that a word such as `end` closes can end before any statement, so that is no clue.
    fn is_word(&self, closer: Token) -> bool {
        lookup(&self.syntax.vocabulary.keywords, closer).is_some()
    }

    /// If the found token or the one before it looks like a misspelt keyword that would fit: that
    /// token, the keyword and its spelling.
    pub fn misspelling(
        &self,
        state: &State,
        found: Lexeme,
        last: Option<&Taken>,
    ) -> Option<(Lexeme, Token, &'a str)> {
        let syntax = self.syntax;
        let keywords = &syntax.vocabulary.keywords;
        for &(token, ref keyword) in keywords.iter() {
            let is_near = |word: Lexeme| {
                lookup(keywords, word.token).is_none()
                    && is_near(&self.text[word.start..word.end], keyword.as_bytes())
            };
            if is_near(found) && state.takes(syntax, token) {
                return Some((found, token, keyword));
            }
            if let Some((before, word)) = last.filter(|last| is_near(last.1)) {
                let mended = before.after(syntax, Lexeme { token, ..*word });
                if mended.is_some_and(|mended| mended.takes(syntax, found.token)) {
                    return Some((*word, token, keyword));
                }
            }
        }
        None
    }

    /// Rewords the error if `found` is the start of a token that is malformed or never ends.
    fn blame_broken_token(&mut self, error: &mut Error, state: &State, found: Lexeme) {
        let Some(attempt) = self.scanner.attempt(found) else { return };
        let fits =
            self.scanner.tables.is_skip(attempt.token) || state.takes(self.syntax, attempt.token);
        let seen = self.scanner.tables.seen(attempt.token); // Only with Aliases.
        let fits = fits || state.takes(self.syntax, seen); // Only with Aliases.
        error.0.incomplete = fits && attempt.end == self.text.len();
        let Some(noun) = self.noun(attempt.token) else { return };
        let ends_line = matches!(self.text.get(attempt.end), None | Some(b'\r' | b'\n'));
        if attempt.end < found.end || !ends_line {
            error.0.message = format!("malformed {noun}");
            error.0.related = Some((
                attempt.end..self.character_end(attempt.end + 1),
                String::from("not allowed here"),
            ));
        } else {
            error.0.kind = ErrorKind::Unterminated;
            error.0.message = format!("unterminated {noun}");
            error.0.related = None;
        }
    }

    /// Rewords the error if `lexeme` is a token only because a comment never ends, as `/` in `/*`.
    fn blame_open_comment(&mut self, error: &mut Error, lexeme: Lexeme) {
        let Some(attempt) = self.scanner.attempt(lexeme) else { return };
        let is_open = attempt.end == self.text.len() && attempt.end > lexeme.end;
        if let (true, Some(noun)) =
            (is_open && self.scanner.tables.is_skip(attempt.token), self.noun(attempt.token))
        {
            error.0.kind = ErrorKind::Unterminated;
            error.0.message = format!("unterminated {noun}");
            error.0.related = Some((lexeme.start..lexeme.end, String::from("it starts here")));
            error.0.incomplete = true;
        }
    }
}

/// Whether `word` is `keyword` in another case or with one typing error. A short keyword
/// is allowed fewer kinds of error, or every short name would be near one.
fn is_near(word: &[u8], keyword: &[u8]) -> bool {
    let same = <[u8]>::eq_ignore_ascii_case;
    let common = word.iter().zip(keyword).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let is_word = word.len() <= keyword.len() + 1
        && word.iter().all(|&it| it.is_ascii_alphanumeric() || it >= 0x80);
    is_word
        && match (&word[common..], &keyword[common..]) {
            ([], []) => true,
            ([a, b, rest @ ..], [c, d, wanted @ ..]) if (a, b) == (d, c) && same(rest, wanted) => {
                true
            }
            _ if keyword.len() < 3 => false,
            ([_, rest @ ..], wanted) if same(rest, wanted) => true,
            (rest, [_, wanted @ ..]) if same(rest, wanted) => true,
            ([_, rest @ ..], [_, wanted @ ..]) => keyword.len() > 3 && same(rest, wanted),
            _ => false,
        }
}
