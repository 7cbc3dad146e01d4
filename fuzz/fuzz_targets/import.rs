//! What the targets for other tools' notations share.

use ll1_core::analysis::Analysis;
use ll1_import::{Imported, Notation};

pub fn try_file(notation: Notation, bytes: &[u8]) {
    let Ok(text) = ll1_core::source::decode(bytes) else { return };
    ll1_import::is_w3c(&text);
    let diagnostics = match Imported::read(notation, &text, None).and_then(|it| it.grammar()) {
        Ok((grammar, warnings)) => {
            assert!(!Analysis::new(&grammar).rules().is_empty());
            warnings
        }
        Err(errors) => {
            assert!(errors.iter().any(|it| it.is_error()));
            errors
        }
    };
    assert!(diagnostics.iter().all(|it| text.get(it.primary.span.range()).is_some()));
    ll1_codegen::cli::render(&diagnostics, "fuzz", &text, false);
}
