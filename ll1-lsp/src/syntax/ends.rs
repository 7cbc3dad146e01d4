//! The hooks that find the ends of the two Rust tokens that no regex can match.

/// Comments nest.
pub(super) fn comment(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// A raw string closes with as many `#` as it opened with.
pub(super) fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", "#".repeat(opener.matches('#').count()));
    Some(rest.find(&closer)? + closer.len())
}
