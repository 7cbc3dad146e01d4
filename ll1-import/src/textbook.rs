//! Makes a draft of a grammar in textbook notation.

use ll1_core::Grammar;

use crate::draft::Draft;

pub(crate) fn draft(_grammar: &Grammar, _text: &str) -> Draft {
    Draft::default()
}
