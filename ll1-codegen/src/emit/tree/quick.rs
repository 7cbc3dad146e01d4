//! The module `quick`, which makes the tree of valid input. Its `Scanner` wraps the parser's own and
//! counts positions in leaves, so that either back end can run the marks of a tree on it.

use ll1_core::compile::{Compiled, StepTable};
use ll1_core::grammar::{Grammar, Pattern};
use ll1_core::proof::Proof;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::actions::Actions;
use crate::emit::code::always_inline;
use crate::emit::names::Names;
use crate::emit::program;
use crate::emit::scanner::ScannerCode;
use crate::emit::search::Search;
use crate::emit::source::Source;
use crate::emit::types::Types;
use crate::emit::{Parts, descent, entries, forks};
use crate::read::module::{Backend, Module};

/// Without a `search` of its own, the parser calls that of the module around it, if it searches.
pub(super) fn code(
    parts: &Parts<'_>,
    (grown, compiled): (&Proof, &Compiled),
    steps: &StepTable,
    search: Option<&Search>,
    mut scanner: Option<&mut ScannerCode<'_>>,
) -> TokenStream {
    let Parts { module, names, .. } = parts;
    if !module.conditions.is_empty() {
        // Such a tree is always built from a reader, which needs only the tables.
        let program = parts.looks_ahead.then(|| program::program(compiled));
        let steps = program::steps(steps);
        return quote!(mod quick { use super::*; #program #steps });
    }
    let outer = quote!(super::Scanner<'_>);
    let mut forks = forks::peeks(parts, grown, &outer, scanner.as_deref_mut());
    forks.extend(search.map(|it| it.code(&module.grammar, compiled, Some(&outer), None)));
    let blanks = scanner.as_deref().map(ScannerCode::blanks);
    let is_descent = module.options.backend == Backend::Descent;
    let is_asked = is_descent && descent::asks_program(&module.grammar, grown, scanner.as_deref());
    let parser = match is_descent {
        true => by_descent(&module.without_rust(), parts, (grown, compiled), scanner),
        false => host(forks::choose_method(parts, grown)),
    };
    let functions = entries::stems(module).into_iter().zip(&compiled.entries).map(|(stem, &entry)| {
        let begin = forks::begin(&module.grammar, grown, &quote!(parser.scanner), entry);
        let (name, whole) = (format_ident!("tree_{stem}"), entries::whole(&stem));
        let parse = match is_descent {
            true => quote! {
                let mut parser = Parser::new(Scanner::new(input));
                #begin
                parser.#whole()?;
            },
            false => quote! {
                let (scanner, positions) = (Scanner::new(input), grow::Positions::new(&PLAN));
                let mut parser = Parser { scanner, positions, token: Token::END };
                #begin
                STEPS.parse(root.grown, root.max_depth, &mut parser).ok()?;
            },
        };
        quote!(pub fn #name(input: &Text, root: grow::Root) -> Option<tree::Tree<'_>> { #parse Some(parser.scanner.finish(root)) })
    });
    let scanner = wrapper(&module.grammar, names, blanks);
    let (program, steps) = (
        (is_asked || parts.looks_ahead).then(|| program::program(compiled)),
        program::steps(steps),
    );
    quote! {
        /// Builds the tree of an input that has no error.
        mod quick {
            use super::*;

            #(#functions)*
            #parser
            #scanner
            #forks
            #program
            #steps
        }
    }
}

fn by_descent(
    module: &Module,
    &Parts { names, looks_ahead, .. }: &Parts<'_>,
    (grown, compiled): (&Proof, &Compiled),
    scanner: Option<&mut ScannerCode<'_>>,
) -> TokenStream {
    let types = Types::new(module);
    let actions = Actions::new(module, names, &types, &grown.productions);
    let source = Source { records: true, ..Source::new(module, names, &types) };
    descent::code(
        &Parts { module, names, types, actions, source, looks_ahead },
        grown,
        compiled,
        scanner,
    )
}

/// The parser of the table back end.
fn host(choose: Option<TokenStream>) -> TokenStream {
    quote! {
        struct Parser<'input> {
            scanner: Scanner<'input>,
            positions: grow::Positions<'static>,
            token: Token,
        }

        impl drive::Host for Parser<'_> {
            const ACTS: bool = true;

            #[inline]
            fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token {
                self.token = self.scanner.peek(takes);
                self.token
            }

            #[inline]
            fn take(&mut self) {
                if self.token != Token::END {
                    self.scanner.leaf(self.token);
                }
            }

            #[inline]
            fn run(&mut self, act: program::Act) -> Option<()> {
                let (start, end) = (self.scanner.start(), self.scanner.end());
                self.positions.act(act, &mut self.scanner.recorder.builder, start, end)
            }

            #choose
        }
    }
}

fn wrapper(grammar: &Grammar, names: &Names, blanks: Option<TokenStream>) -> TokenStream {
    let (gaps, always_inline) = (gaps(grammar, names, blanks), always_inline());
    quote! {
        const GAPS: record::Gaps = record::Gaps::#gaps;

        struct Scanner<'input> {
            tokens: super::Scanner<'input>,
            recorder: record::Recorder<'input>,
        }

        impl<'input> Scanner<'input> {
            fn new(input: &'input Text) -> Self {
                let recorder = record::Recorder::new(input, &PLAN.legend, table_scanner(input));
                Scanner { tokens: super::Scanner::new(input), recorder }
            }

            #always_inline
            fn leaf(&mut self, token: Token) -> &'input Text {
                let text = self.tokens.take();
                let end = self.tokens.end();
                self.recorder.token(GAPS, token, end - text.len(), end);
                text
            }

            #always_inline
            fn start(&mut self) -> usize {
                self.recorder.reach(GAPS, self.tokens.start())
            }

            #[inline]
            fn end(&self) -> usize {
                self.recorder.end
            }

            #always_inline
            fn node(&mut self, rule: u16, from: usize, to: usize) {
                self.recorder.builder.node(rule, from, to);
            }

            #[inline]
            fn bind(&mut self, field: u16, from: usize, to: usize) {
                self.recorder.builder.bind(field, from, to);
            }

            fn finish(mut self, root: grow::Root) -> tree::Tree<'input> {
                self.start();
                self.recorder.builder.finish(root.rule, true, Vec::new())
            }
        }

        impl<'input> Deref for Scanner<'input> {
            type Target = super::Scanner<'input>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.tokens
            }
        }

        impl DerefMut for Scanner<'_> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.tokens
            }
        }
    }
}

/// The variant of `Gaps` that is right for the grammar.
fn gaps(grammar: &Grammar, names: &Names, blanks: Option<TokenStream>) -> TokenStream {
    // The longest match of a repeated class leaves nothing for a second match.
    let is_run = |regex: &str| {
        let class = regex.strip_prefix('[').and_then(|rest| rest.strip_suffix("]+"));
        regex == r"\s+" || class.is_some_and(|class| !class.contains(['[', ']']))
    };
    let skips: Vec<_> = grammar.tokens.iter().filter(|(_, token)| token.skip).collect();
    match skips[..] {
        _ if grammar.modes.len() > 1 => quote!(Followed),
        [(id, skip)] if !skip.hook && matches!(&skip.pattern, Pattern::Regex(it) if is_run(it)) => {
            let skip = names.token(id);
            quote!(Only(#skip))
        }
        _ => quote!(Scanned(&#blanks)),
    }
}
