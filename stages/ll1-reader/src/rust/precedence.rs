//! Keeps the meaning of an `$e:expr` that `macro_rules!` has put into an action, a type or a pattern.
//!
//! rustc ignores the invisible group round it once that has been through a procedural macro, so
//! `$e * 2` would silently become `a + b * 2`.

use ll1_base::lean::CollectVec;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::TokenStreamExt;

use super::{is_keyword, is_sign};

/// The group, with parentheses for each invisible group that holds an operation.
pub fn keep_grouping(group: &Group) -> Group {
    if !has_invisible(group) {
        return group.clone();
    }
    let inside = group.stream().into_iter().map(|token| match token {
        TokenTree::Group(inner) => keep_grouping(&inner).into(),
        token => token,
    });
    if group.delimiter() == Delimiter::None
        && is_operation(&group.stream().into_iter().collect_vec())
    {
        // With the macro's own span, no lint calls them unnecessary.
        return Group::new(Delimiter::Parenthesis, inside.collect());
    }
    let mut rebuilt = Group::new(group.delimiter(), inside.collect());
    rebuilt.set_span(group.span());
    rebuilt
}

/// The same for the tokens of a type or a pattern. No invisible group is left among them, though
/// their brackets may hold some.
pub(crate) fn regroup(tokens: &[TokenTree]) -> TokenStream {
    let mut kept = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            kept.append(token.clone());
            continue;
        };
        let (before, after) = (tokens[..at].last(), tokens.get(at + 1));
        let inside = group.stream().into_iter().collect_vec();
        let is_argument = (is_sign(before, '<') || is_sign(before, ','))
            && (is_sign(after, '>') || is_sign(after, ','));
        let is_plain =
            is_argument || is_sign(after, ':') || tokens.len() == 1 || !is_operation(&inside);
        match group.delimiter() {
            Delimiter::None if is_argument && is_arithmetic(&inside) => {
                kept.append(Group::new(Delimiter::Brace, regroup(&inside)));
            }
            Delimiter::None if is_plain => kept.extend(regroup(&inside)),
            _ => kept.append(keep_grouping(group)),
        }
    }
    kept
}

/// Whether a generic argument is an operation on constants, and no type.
fn is_arithmetic(tokens: &[TokenTree]) -> bool {
    let is_type = match tokens.first() {
        Some(TokenTree::Ident(word)) => {
            is_keyword(&word.to_string()) && !is_sign(tokens.get(1), ':')
        }
        Some(TokenTree::Punct(sign)) => sign.as_char() != '-',
        _ => false,
    };
    let head = tokens.iter().position(|it| is_sign(Some(it), '<')).unwrap_or(tokens.len());
    !is_type && is_operation(&tokens[..head])
}

fn has_invisible(group: &Group) -> bool {
    let holds = |token| matches!(token, TokenTree::Group(inner) if has_invisible(&inner));
    group.delimiter() == Delimiter::None || group.stream().into_iter().any(holds)
}

/// A type or a pattern that looks like an operation may stand in parentheses too. An item, a `let`,
/// the inside of an attribute and a `$n:literal` may not.
fn is_operation(tokens: &[TokenTree]) -> bool {
    const STATEMENTS: &str = "# const enum fn impl let mod pub static struct trait type use";
    const OPERATORS: &str = "+ - * / % ^ & | .. == != as";
    let word = |token: &TokenTree| match token {
        TokenTree::Punct(punct) => punct.as_char().to_string(),
        TokenTree::Ident(name) => format!(" {name} "),
        TokenTree::Literal(_) => "0".to_owned(),
        TokenTree::Group(_) => "()".to_owned(),
    };
    let outline: String = tokens.iter().map(word).collect();
    let first = tokens.first().map(word).unwrap_or_default();
    if outline == "-0" || STATEMENTS.split(' ').any(|start| start == first.trim()) {
        return false;
    }
    let has = |operator| outline.contains(if operator == "as" { " as " } else { operator });
    let compares = outline.matches('<').count() != outline.matches('>').count();
    first == "!" || compares || OPERATORS.split(' ').any(has)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_operations_get_parentheses() {
        let delimiter = |code: &str| {
            keep_grouping(&Group::new(Delimiter::None, code.parse().unwrap())).delimiter()
        };
        for code in ["a.map(|x| x) + 1", "-a", "!a", "a < b", "a as u8", "0..n", "|x| x", "a == b"]
        {
            assert_eq!(delimiter(code), Delimiter::Parenthesis, "{code}");
        }
        for code in ["-1", "Vec<u8>", "doc = \"-\"", "let a = b + c", "fn f() -> u8 {}", "last", ""]
        {
            assert_eq!(delimiter(code), Delimiter::None, "{code}");
        }
    }
}
