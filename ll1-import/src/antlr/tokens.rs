//! Turns the lexer rules into tokens, skips, fragments and modes.
//!
//! ANTLR and ll1 both take the longest match. On a tie ANTLR takes the earlier rule, where ll1 takes
//! a literal first. So a literal that an earlier rule also matches is written as a regex.

use std::collections::{HashMap, HashSet};

use ll1_core::Diagnostic;

use super::ast::{Atom, Word};
use super::commands::{self, Effect};
use super::fragments::Fragments;
use super::lexicon::{Definition, Lexicon};
use super::matching::Spelling;
use super::vocabulary::Vocabulary;
use crate::draft::{Name, Pattern, Role, Statement, Token};
use crate::names::Names;
use crate::regex::Regex;
use crate::{Outcome, codes};

struct Tokens<'a> {
    lexicon: &'a Lexicon<'a>,
    vocabulary: &'a Vocabulary<'a>,
    names: &'a mut Names,
    warnings: &'a mut Vec<Diagnostic>,
    fragments: Fragments<'a>,
    /// Whether the grammar has `#![ignore_case]`.
    ignore_case: bool,
    /// For each mode, what has been declared in it so far.
    earlier: HashMap<Option<&'a str>, Earlier<'a>>,
}

#[derive(Default)]
struct Earlier<'a> {
    /// By their text in lower case.
    literals: HashMap<String, Vec<Spelling>>,
    others: Vec<&'a Definition<'a>>,
}

/// The declarations of a lexicon, in written order, with those of each mode together.
pub(super) fn statements<'a>(
    lexicon: &'a Lexicon<'a>,
    vocabulary: &'a Vocabulary<'a>,
    ignore_case: bool,
    names: &'a mut Names,
    warnings: &'a mut Vec<Diagnostic>,
) -> Outcome<Vec<Statement>> {
    let (fragments, earlier) = (Fragments::new(lexicon, vocabulary, names), HashMap::new());
    let mut tokens =
        Tokens { lexicon, vocabulary, names, warnings, fragments, ignore_case, earlier };
    for text in &vocabulary.implicit {
        tokens.note_literal(None, Spelling { text: text.clone(), ignore_case });
    }
    let declared = lexicon.all.values().map(|it| tokens.declare(it));
    let declared: Vec<Vec<Token>> = declared.collect::<Result<_, _>>().map_err(|it| vec![*it])?;
    let mut main: Vec<Statement> = tokens.without_patterns(&declared);
    let mut modes: Vec<(Name, Vec<Statement>)> = Vec::new();
    tokens.fragments.complete();
    for (definition, declared) in lexicon.all.values().zip(declared) {
        let list = match definition.mode {
            None => &mut main,
            Some(mode) => {
                let name = Name { text: commands::mode_name(mode), span: mode.span };
                let known = modes.iter().position(|it| it.0.text == name.text);
                let at = known.unwrap_or(modes.len());
                modes.extend(known.is_none().then(|| (name, Vec::new())));
                &mut modes[at].1
            }
        };
        list.extend(tokens.fragments.statement(definition));
        list.extend(declared.into_iter().map(Statement::Token));
    }
    main.extend(modes.into_iter().map(|(name, inner)| Statement::Mode(name, inner)));
    Ok(main)
}

impl<'a> Tokens<'a> {
    /// The declarations of one rule. There is one, unless it is a fragment or must be split.
    fn declare(&mut self, definition: &'a Definition<'a>) -> Result<Vec<Token>, Box<Diagnostic>> {
        let rule = definition.rule;
        self.warn_of_code(definition);
        if rule.is_fragment {
            return Ok(Vec::new());
        }
        let Effect { role, seen_as, changes } = commands::of(rule)?;
        let seen_as = (role == Role::Token).then(|| self.names.of(&seen_as.text));
        let own = self.names.of(&rule.name.text);
        // If the parser has a use for the name, that needs a token which the parser can see.
        let is_taken = seen_as.as_ref() != Some(&own) && self.vocabulary.is_wanted(&rule.name.text);
        let name = if is_taken { self.names.fresh(&format!("{own}_RULE")) } else { own };
        let mut tokens = Vec::new();
        for (pattern, ignore_case) in self.patterns(definition, !changes.is_empty()) {
            let name = tokens.is_empty().then(|| name.clone());
            tokens.push(Token {
                seen_as: seen_as.clone().filter(|it| Some(it) != name.as_ref()),
                changes: changes.clone(),
                ignore_case,
                ..Token::new(role, name, pattern, rule.name.span)
            });
        }
        Ok(tokens)
    }

    /// The patterns of a rule, each with whether it needs `#[ignore_case]`.
    fn patterns(
        &mut self,
        definition: &'a Definition<'a>,
        changes_mode: bool,
    ) -> Vec<(Pattern, bool)> {
        let &Definition { ref regex, ignore_case, .. } = definition;
        let mode = definition.mode.map(|it| &*it.text);
        if let Some((open, close)) = definition.nested.clone() {
            return vec![(Pattern::Nested(open, close), false)];
        }
        if let Some(spelling) = self.lexicon.spelling(regex, ignore_case) {
            let has_case = spelling.text.to_lowercase() != spelling.text.to_uppercase();
            let (text, either) = (spelling.text.clone(), spelling.ignore_case && has_case);
            let can_be_literal =
                (either || !has_case || !self.ignore_case) && !self.is_beaten(mode, &spelling);
            self.note_literal(mode, spelling);
            return match can_be_literal {
                true => vec![(Pattern::Literal(text), either && !self.ignore_case)],
                false => vec![(Pattern::Regex(Regex::Text(text)), either)],
            };
        }
        self.earlier.entry(mode).or_default().others.push(definition);
        if changes_mode && self.lexicon.is_nullable(regex) {
            let name = &definition.rule.name;
            let message =
                format!("`{}` changes the mode only where it matches some text", name.text);
            self.warnings.push(Diagnostic::new(codes::MAY_DIFFER, name.span, message));
        }
        let branches = self.branches(self.lexicon.non_empty(regex), ignore_case);
        let written = |regex| {
            let needs_attribute = ignore_case && self.lexicon.has_letters(regex);
            (Pattern::Regex(self.fragments.written(regex, ignore_case)), needs_attribute)
        };
        branches.iter().map(written).collect()
    }

    /// A regex with a lazy loop takes its first branch that matches, where ANTLR takes the longest.
    /// So branches that may compete become tokens of their own.
    fn branches(&self, regex: Regex, ignore_case: bool) -> Vec<Regex> {
        let is_shared = |parts: &[Regex], first| {
            parts.iter().filter(|it| self.lexicon.can_start(it, ignore_case, first)).count() > 1
        };
        let is_lazy = self.lexicon.is_lazy(&regex);
        match regex {
            Regex::Choice(parts) if is_lazy && ('\0'..='\x7f').any(|c| is_shared(&parts, c)) => {
                parts
            }
            _ => vec![regex],
        }
    }

    /// Whether an earlier rule of the mode matches the text too.
    fn is_beaten(&self, mode: Option<&'a str>, spelling: &Spelling) -> bool {
        self.earlier.get(&mode).is_some_and(|Earlier { literals, others }| {
            let is_same =
                |it: &Spelling| it.ignore_case || spelling.ignore_case || it.text == spelling.text;
            literals.get(&spelling.text.to_lowercase()).is_some_and(|all| all.iter().any(is_same))
                || others
                    .iter()
                    .any(|it| self.lexicon.can_match(&it.regex, it.ignore_case, spelling))
        })
    }

    fn note_literal(&mut self, mode: Option<&'a str>, spelling: Spelling) {
        let literals = &mut self.earlier.entry(mode).or_default().literals;
        literals.entry(spelling.text.to_lowercase()).or_default().push(spelling);
    }

    /// Declares the tokens that the parser wants and that no rule of their own name gives.
    fn without_patterns(&mut self, declared: &[Vec<Token>]) -> Vec<Statement> {
        let declared: HashSet<&String> =
            declared.iter().flatten().flat_map(|it| &it.name).collect();
        let mut statements = Vec::new();
        for Word { text, span } in &self.vocabulary.wanted {
            let name = self.names.of(text);
            if !declared.contains(&name) {
                statements.push(Statement::Token(Token::new(
                    Role::Token,
                    Some(name),
                    Pattern::None,
                    *span,
                )));
            }
        }
        statements
    }

    fn warn_of_code(&mut self, definition: &Definition<'_>) {
        definition.rule.walk(&mut |element| {
            let what = match element.atom {
                Atom::Action => "this action of the lexer is left out, so the tokens may differ",
                Atom::Predicate => "this predicate is left out, so the tokens may differ",
                _ => return,
            };
            self.warnings.push(Diagnostic::new(codes::MAY_DIFFER, element.span, what));
        });
    }
}
