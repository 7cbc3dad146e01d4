//! Reads the files of yacc and Bison.

use ll1_core::{Diagnostic, Span};

use crate::draft::Draft;
use crate::{Outcome, codes};

pub(crate) fn read(_text: &str) -> Outcome<Draft> {
    Err(vec![Diagnostic::new(codes::SYNTAX, Span::default(), "this notation is not read yet")])
}
