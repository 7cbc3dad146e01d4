//! yacc, ABNF, the W3C's EBNF and textbook notation.

mod abnf;
mod bison;
mod ebnf;
mod random;
mod support;
mod textbook;
mod yacc;
