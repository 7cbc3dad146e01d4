//! The names that a pattern binds.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::is_sign;

/// Adds those that are new. Like rustc's lints, it takes a capital for a constant.
pub(crate) fn bound_names(pattern: TokenStream, names: &mut Vec<Ident>) {
    let tokens: Vec<_> = pattern.into_iter().collect();
    let is = |at: usize, sign| is_sign(tokens.get(at), sign);
    let mut angles = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        match token {
            _ if is(at, '<') => angles += 1,
            _ if is(at, '>') && angles > 0 && !is(at - 1, '-') => angles -= 1,
            _ if angles > 0 => {}
            TokenTree::Group(group) => bound_names(group.stream(), names),
            TokenTree::Ident(name) => {
                let text = name.to_string();
                let ends_path = at >= 2 && is(at - 1, ':') && is(at - 2, ':');
                let has_fields = matches!(tokens.get(at + 1), Some(TokenTree::Group(it)) if it.delimiter() != Delimiter::None);
                let goes_on = has_fields || is(at + 1, ':') || is(at + 1, '!');
                let is_word = ["_", "ref", "mut", "true", "false"].contains(&&*text);
                let is_constant = text.starts_with(char::is_uppercase);
                if !(ends_path || goes_on || is_word || is_constant || names.contains(name)) {
                    names.push(name.clone());
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_paths_fields_and_macros_are_no_bindings() {
        for pattern in [
            "T::A(a, b) | T::B(b, a)",
            "T::<u8, fn(u8) -> u8>::A(a, _, b)",
            "(<u8 as Zero>::ZERO, a, u8::MAX, b)",
            "pair!(a, b)",
            "t::A { field: a, ref b, .. }",
            "[a @ 1..=2, true, None, b]",
        ] {
            let mut names = Vec::new();
            bound_names(pattern.parse().unwrap(), &mut names);
            assert_eq!(names, ["a", "b"], "{pattern}");
        }
    }
}
