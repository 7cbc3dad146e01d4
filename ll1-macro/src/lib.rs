//! The `ll1_grammar!` macro.
