//! Broken input: errors and their messages, recovery, and lossless trees.

/// Declares a grammar once for each back end, and runs the tests on both as `parser`.
macro_rules! both_back_ends {
    ($name:ident { $($grammar:tt)* } $($tests:item)*) => {
        mod $name {
            both_back_ends!(@ descent { $($grammar)* } $($tests)*);
            both_back_ends!(@ table { $($grammar)* } $($tests)*);
        }
    };
    (@ $backend:ident { $($grammar:tt)* } $($tests:item)*) => {
        mod $backend {
            ll1_macro::ll1_grammar! { mod parser { #![backend($backend)] $($grammar)* } }
            $($tests)*
        }
    };
}

mod driver;
mod garbage;
mod messages;
mod random;
mod repairs;
mod resume;
mod snippets;
mod trees;
