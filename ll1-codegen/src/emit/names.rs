//! The names that tokens and rules have in generated code.
//!
//! In goes a grammar, whose names may be any text at all. Out come identifiers that are ASCII,
//! distinct, the same on every run, and a keyword in no edition.

use std::collections::HashMap;

use ll1_core::Grammar;
use ll1_core::grammar::{RuleId, Token, TokenId};
use ll1_core::ids::{Id, IdVec};
use ll1_core::proof::Proof;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::families::Families;
use crate::read::rust::is_keyword;

/// A name has at most this many words, so that a long literal gives no long name.
const MAX_WORDS: usize = 8;

/// The identifiers of one grammar.
pub(crate) struct Names {
    tokens: IdVec<TokenId, String>,
    rules: IdVec<RuleId, String>,
    pub(super) families: Families,
}

impl Names {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let tokens = token_names(grammar, |token| !token.skip);
        Self { families: Families::new(grammar, &tokens), tokens, rules: rule_names(grammar) }
    }

    /// The same, with a name for each large set of tokens that many productions of `proof` start with.
    pub(crate) fn with_common_sets(mut self, proof: &Proof) -> Self {
        let mut scope = Scope::default();
        for (id, tokens) in proof.table.common_sets() {
            let rule = self.rule(proof.productions.nonterminals[id].rule).trim_end_matches('_');
            let name = ident(&scope.unique(&format!("starts_{rule}")));
            self.families.add(name, tokens);
        }
        self
    }

    /// The token as an expression or a pattern, such as `Token::PLUS`.
    pub(crate) fn token(&self, token: TokenId) -> TokenStream {
        let name = ident(self.token_name(token));
        quote!(Token::#name)
    }

    /// The pattern of a match arm for any of `tokens`. It may have a guard.
    pub(crate) fn arm(&self, tokens: &TokenSet) -> TokenStream {
        let listed = tokens.iter().map(|token| self.token(token));
        let test = self.families.test(&quote!(it), tokens, |token| self.token(token));
        test.map_or_else(|| quote!(#(#listed)|*), |test| quote!(it if #test))
    }

    /// The name of the token's constant, such as `PLUS`.
    pub(crate) fn token_name(&self, token: TokenId) -> &str {
        &self.tokens[token]
    }

    /// The constants that [`Self::token`] refers to, and the functions for [`Self::arm`].
    pub(crate) fn declarations(&self) -> TokenStream {
        let constants = self.tokens.iter().skip(1).map(|(token, name)| {
            let (name, number) = (ident(name), Literal::usize_unsuffixed(token.index()));
            quote!(pub const #name: Token = Token(#number);)
        });
        let families = self.families.functions(&quote!(Token), |token| self.token(token));
        quote!(impl Token { #(#constants)* } #families)
    }

    /// The rule's name in snake case.
    pub(crate) fn rule(&self, rule: RuleId) -> &str {
        &self.rules[rule]
    }
}

/// A name for each token. If a token's spelling is taken as a name, it gains `_KEYWORD` where
/// `may_be_keyword` says so, and otherwise a number.
pub(super) fn token_names(
    grammar: &Grammar,
    may_be_keyword: fn(&Token) -> bool,
) -> IdVec<TokenId, String> {
    let mut scope = Scope::reserving(["END", "INVALID"]);
    let mut names = grammar.tokens.map(|_| String::from("END"));
    // Declared names choose first, so that they stay as they were written.
    for named in [true, false] {
        for (id, token) in grammar.tokens.iter().skip(1).filter(|(_, token)| token.named == named) {
            let name = token_words(token).join("_").to_ascii_uppercase();
            let is_keyword =
                !named && may_be_keyword(token) && token.name.eq_ignore_ascii_case(&name);
            names[id] = match is_keyword && scope.has(&name) {
                true => scope.unique(&format!("{name}_KEYWORD")),
                false => scope.unique(&name),
            };
        }
    }
    names
}

fn token_words(token: &Token) -> Vec<String> {
    match token.skip && !token.named {
        true => vec!["skip".to_owned()],
        false => spelled_words(&token.name),
    }
}

fn rule_names(grammar: &Grammar) -> IdVec<RuleId, String> {
    let mut scope = Scope::default();
    let mut names = grammar.rules.map(|rule| snake_case(&rule.name));
    // A name that is in snake case already stays as it was written.
    let (kept, changed): (Vec<_>, Vec<_>) =
        names.ids().partition(|&rule| names[rule] == grammar.rules[rule].name);
    for rule in kept.into_iter().chain(changed) {
        names[rule] = scope.unique(&names[rule]);
    }
    names
}

/// Names that must differ from one another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// Each name that is taken, with the last number that was tried after it.
    taken: HashMap<String, usize>,
}

impl Scope {
    /// A scope in which these names are taken.
    pub(crate) fn reserving<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut taken = HashMap::new();
        for name in names {
            taken.insert(name.to_owned(), 1);
        }
        Self { taken }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.taken.contains_key(name)
    }

    /// Takes `name`: with `_` after it if it is a keyword, and with a number if it is taken.
    pub(crate) fn unique(&mut self, name: &str) -> String {
        let mut unique = if is_keyword(name) { format!("{name}_") } else { name.to_owned() };
        let is_camel = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        while self.has(&unique) {
            let number = self.taken.entry(name.to_owned()).or_insert(1);
            *number += 1;
            unique = format!("{name}{}{number}", if is_camel { "" } else { "_" });
        }
        self.taken.insert(unique.clone(), 1);
        unique
    }

    /// [`Self::unique`], as an identifier.
    pub(crate) fn ident(&mut self, name: &str) -> Ident {
        ident(&self.unique(name))
    }
}

/// The identifier of a name that this module made.
pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// Any text in snake case: `list<Expr>` is `list_expr`. It may be a keyword.
pub(crate) fn snake_case(text: &str) -> String {
    // Brackets and commas only set off the arguments of a rule.
    let plain = text.replace(['<', '>', ',', '"', '(', ')', '-', ' '], "_");
    let has_words = plain.contains(|c| c != '_');
    spelled_words(if has_words { &plain } else { text }).join("_")
}

/// Any text in camel case: `list<expr>` is `ListExpr`. It may be `Self`.
pub(crate) fn camel_case(text: &str) -> String {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    snake_case(text).split('_').map(capitalised).collect()
}

/// The words of a text in lower case, with signs spelled out. The first starts with a letter.
fn spelled_words(text: &str) -> Vec<String> {
    let has_words = text.contains(|c: char| c.is_alphanumeric());
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in text.chars() {
        let goes_on = previous.is_ascii_alphanumeric()
            && (previous.is_ascii_uppercase() || !c.is_ascii_uppercase());
        match words.last_mut() {
            Some(word) if c.is_ascii_alphanumeric() && goes_on => word.push(c.to_ascii_lowercase()),
            _ if c.is_ascii_alphanumeric() => words.push(c.to_ascii_lowercase().to_string()),
            _ if has_words && matches!(c, '_' | ' ') => {}
            _ if has_words && c == '\'' && previous != ' ' => words.push("prime".to_owned()),
            _ => words.push(sign(c).map_or_else(|| format!("u{:04x}", c as u32), str::to_owned)),
        }
        previous = c;
    }
    if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
        words.insert(0, "n".to_owned());
    }
    words.truncate(MAX_WORDS);
    words
}

fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '\t' => "tab",
        '\n' => "newline",
        '\r' => "cr",
        ' ' => "space",
        '!' => "bang",
        '"' => "quote",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "amp",
        '\'' => "apostrophe",
        '(' => "l_paren",
        ')' => "r_paren",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        ';' => "semicolon",
        '<' => "lt",
        '=' => "eq",
        '>' => "gt",
        '?' => "question",
        '@' => "at",
        '[' => "l_bracket",
        '\\' => "backslash",
        ']' => "r_bracket",
        '^' => "caret",
        '_' => "underscore",
        '`' => "backtick",
        '{' => "l_brace",
        '|' => "pipe",
        '}' => "r_brace",
        '~' => "tilde",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use ll1_core::grammar::{Pattern, Rule};

    use super::*;

    #[test]
    fn tokens_are_spelled_out_and_distinct() {
        let mut grammar = Grammar::empty();
        for text in ["<=", "end", "name", "is not", "0", "é", "_", "End"] {
            grammar.tokens.push(Token::new(text, Pattern::Literal(text.into()), (0..0).into()));
        }
        let name = Token::new("Name", Pattern::Regex("x".into()), (0..0).into());
        grammar.tokens.push(Token { named: true, ..name });
        let names = Vec::from_iter(token_names(&grammar, |_| true).values().cloned());
        assert_eq!(
            names.join(" "),
            "END LT_EQ END_KEYWORD NAME_KEYWORD IS_NOT N_0 U00E9 UNDERSCORE END_KEYWORD_2 NAME"
        );
    }

    #[test]
    fn rules_are_distinct_and_never_keywords() {
        let mut grammar = Grammar::empty();
        for name in ["list<expr>", "list_expr", "type", "Type", "self", "E'", "ArgList", "_"] {
            grammar.rules.push(Rule::new(name, (0..0).into()));
        }
        let names = Vec::from_iter(rule_names(&grammar).values().cloned());
        assert_eq!(
            names.join(" "),
            "list_expr_2 list_expr type_ type_2 self_ e_prime arg_list underscore"
        );
        assert_eq!(camel_case("pair<key, \"=\">"), "PairKeyEq");
    }
}
