//! The generated JSON parser accepts what serde_json does, and every error can be drawn.

#![no_main]

use example_json::json::{ErrorKind, parse_value};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ours = parse_value(text);
    if let Err(error) = &ours {
        assert!(text.get(error.span()).is_some());
        assert!(error.render("fuzz.json", text).contains("fuzz.json"));
        if error.kind() == ErrorKind::TooDeep {
            assert!(text.matches(['[', '{']).count() > 100);
            return;
        }
    }
    // Skipping a value checks its syntax alone, at any depth.
    let unmarked = text.strip_prefix('\u{feff}').unwrap_or(text);
    let theirs = serde_json::from_str::<serde::de::IgnoredAny>(unmarked);
    assert_eq!(ours.is_ok(), theirs.is_ok());
});
