//! Any bytes, as an ANTLR grammar, give a grammar or errors that can be drawn.

#![no_main]

mod import;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| import::try_file(ll1_import::Notation::Antlr, bytes));
