//! Removes what a parser does not use from the text of `mod ll1_parser`.
//!
//! The emitters and the runtime offer all that any grammar might need. Afterwards the module has no
//! item, field or variant that its public functions cannot reach, and no needless `mut` or label.
//! So it needs no `allow(unused)`. The text is edited in place, which keeps its comments.

mod locals;
mod reach;

use std::ops::Range;

/// `top` is what stands beside the module, and `text` is the module itself.
pub(super) fn prune(top: &syn::File, text: &str) -> syn::Result<String> {
    let module: syn::ItemMod = syn::parse_str(text)?;
    let dead = reach::unreached(top, &module);
    let mut edits = locals::edits(&module, &dead);
    edits.extend(dead.into_iter().map(|range| (range, None)));
    edits.sort_by_key(|(range, _)| range.start);
    let (mut pruned, mut at) = (String::new(), 0);
    for (Range { start, end }, replacement) in edits {
        pruned += &text[at..start.max(at)];
        at = match replacement {
            Some(replacement) => {
                pruned += replacement;
                end
            }
            None => text.len() - close_gap(&mut pruned, &text[end..]).len(),
        };
    }
    Ok(super::layout::after_removals(&(pruned + &text[at..])))
}

/// Takes away the comma, the comments and the line that belonged to what stood between `before` and
/// `after`. Gives what is left of `after`.
fn close_gap<'a>(before: &mut String, after: &'a str) -> &'a str {
    let rest = after.strip_prefix(',').unwrap_or(after);
    let starts_line = before.trim_end_matches(' ').ends_with('\n');
    if let Some(rest) = rest.strip_prefix('\n').filter(|_| starts_line) {
        before.truncate(before.trim_end_matches(' ').len());
        let is_comment = |line: &&str| line.trim_start().starts_with("// ");
        let comments = before.split_inclusive('\n').rev().take_while(is_comment);
        before.truncate(before.len() - comments.map(str::len).sum::<usize>());
        return rest;
    }
    after.strip_prefix(", ").unwrap_or_else(|| {
        before.truncate(before.trim_end_matches(", ").len());
        after
    })
}
