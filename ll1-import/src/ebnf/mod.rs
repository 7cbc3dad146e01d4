//! Reads the EBNF of the W3C.

use ll1_core::{Diagnostic, Span};

use crate::draft::Draft;
use crate::{Outcome, codes};

pub(crate) fn read(_text: &str, _start: Option<&str>) -> Outcome<Draft> {
    Err(vec![Diagnostic::new(codes::SYNTAX, Span::default(), "this notation is not read yet")])
}

pub(crate) fn is_w3c(_text: &str) -> bool {
    false
}
