//! What is assumed of a grammar with tokens and no `@pass`, whose specification says the rest in
//! prose. These are the customs of the specifications that publish such files.

use std::collections::BTreeMap;

use ll1_core::{Diagnostic, Span};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::definitions::Definitions;
use super::expression::{Expression, Kind};
use super::terminals::Roles;
use super::white_space;
use crate::codes;
use crate::draft::{Draft, Pattern, Role, Statement, Token};
use crate::regex::{Class, Count, Member, Regex};

/// Skips white space and comments from `#` to the end of the line, unless a token starts so, and
/// lets keywords ignore case. The warning stands at `place`, and the declarations at `end`.
pub(super) fn assume(
    definitions: &mut Definitions,
    roles: &Roles,
    place: Span,
    end: Span,
    draft: &mut Draft,
) {
    let starts_token = |c: char| {
        let starts = definitions.starts_with(c);
        let rules = definitions.all.iter().filter(|it| roles.rules[it.0]);
        rules.flat_map(|it| it.1.body.walk()).any(|(part, _)| starts(part))
    };
    let space = white_space(starts_token).filter(|_| !starts_token(' '));
    let comment = (space.is_some() && !starts_token('#')).then(|| {
        let members = vec![Member::Range('\n', '\n'), Member::Range('\r', '\r')];
        let other = Regex::Class(Class { negated: true, members });
        Regex::Sequence(vec![
            Regex::Text("#".to_owned()),
            Regex::Repeat(Box::new(other), Count::ZERO_OR_MORE),
        ])
    });
    let mut assumed = match (&space, &comment) {
        (None, _) => return,
        (_, None) => "white space is skipped",
        _ => "white space and `#` comments are skipped",
    }
    .to_owned();
    let skips = space
        .into_iter()
        .chain(comment)
        .map(|it| Token::new(Role::Skip, None, Pattern::Regex(it), end));
    let keywords = keywords(definitions, roles);
    if !keywords.is_empty() {
        assumed.push_str(", and keywords with capitals match in either case");
    }
    let keywords =
        keywords.into_iter().map(|it| Token::new(Role::Token, None, Pattern::Literal(it), end));
    let tokens = skips.chain(keywords.map(|it| Token { ignore_case: true, ..it }));
    draft.statements.extend(tokens.map(Statement::Token));
    draft.warnings.push(
        Diagnostic::new(codes::MAY_DIFFER, place, format!("{assumed}, so the language may differ"))
            .note("the grammar has terminals, and does not say what may stand between them")
            .help("with a line such as `@pass [#x20#x9#xA#xD]+`, it is taken exactly as written"),
    );
}

/// Divides a literal such as `'INSERT DATA'` into its words, and gives the keywords that may ignore
/// case. There are none if a token can be a word, since a keyword could then take its place.
fn keywords(definitions: &mut Definitions, roles: &Roles) -> Vec<String> {
    let is_word = |text: &str| text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_keyword =
        |text: &str| text.len() > 1 && is_word(text) && text.contains(char::is_uppercase);
    let mut spellings: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for id in definitions.all.ids().filter(|&id| roles.rules[id]) {
        definitions.all[id].body.rewrite(&mut |it| {
            let (Kind::Text(text), span) = (&it.kind, it.span) else { return };
            let is_phrase = text.split(' ').all(is_keyword);
            let words = if is_phrase { Vec::from_iter(text.split(' ')) } else { vec![&**text] };
            words.iter().for_each(|&it| {
                spellings.entry(it.to_lowercase()).or_default().push(it.to_owned())
            });
            let words =
                words.into_iter().map(|it| Expression::new(Kind::Text(it.to_owned()), span));
            *it = Expression::sequence(words, span);
        });
    }
    let letters = [('A', 'Z'), ('a', 'z')].map(|(first, last)| ClassUnicodeRange::new(first, last));
    let words = definitions.made_of(&ClassUnicode::new(letters));
    let has_names = words.ids().any(|id| words[id] && roles.tokens[id]);
    let only =
        spellings.into_values().filter(|all| !has_names && all.iter().all(|it| *it == all[0]));
    only.filter_map(|mut all| all.pop()).filter(|it| is_keyword(it)).collect()
}
