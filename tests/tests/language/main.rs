//! The grammar language from end to end: what each form means in a compiled parser, what each
//! mistake reports, and what the generated code asks of the crate that holds it.

/// Runs the same tests on the parser `g` of each back end.
macro_rules! on_both_back_ends {
    (mod $name:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $name {
            on_both_back_ends!(@descent { $($grammar)* } $($test)*);
            on_both_back_ends!(@table { $($grammar)* } $($test)*);
        }
    };
    (@$backend:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $backend {
            ll1_macro::ll1_grammar! { mod g { #![backend($backend)] $($grammar)* } }
            $($test)*
        }
    };
}

mod cargo;
mod contexts;
mod ends;
mod generics;
mod hygiene;
mod items;
mod levels;
mod lookahead;
mod one_of;
mod options;
mod patterns;
mod prefixes;
mod recursion;
mod rust;
mod shapes;
mod spans;
mod stacks;
