//! The generated `Scanner`, driven by the tables of the automaton.

use ll1_core::Diagnostic;
use ll1_core::grammar::Input;
use ll1_core::runtime;
use ll1_core::scanner::Automaton;
use ll1_core::token_set::TokenSet;
use proc_macro2::Ident;
use quote::{format_ident, quote};

use super::Code;
use super::errors::token_code;
use super::names::Names;
use crate::module::Module;

pub(crate) struct ScannerCode<'a> {
    module: &'a Module,
    automaton: &'a Automaton,
    names: &'a Names,
}

impl<'a> ScannerCode<'a> {
    pub(crate) fn new(
        module: &'a Module,
        automaton: &'a Automaton,
        names: &'a Names,
    ) -> Result<Self, Vec<Diagnostic>> {
        Ok(Self { module, automaton, names })
    }

    pub(crate) fn can_fuse(&self) -> bool {
        !self.module.grammar.tokens.values().any(|token| token.contextual)
    }

    pub(crate) fn peek(&mut self, _wanted: &TokenSet) -> Ident {
        format_ident!("peek_any")
    }

    pub(crate) fn finish(self) -> Code {
        let tables = self.automaton.tables();
        let runtime::scan::Tables {
            classes,
            width,
            edges,
            starts,
            accepts,
            winners,
            begun,
            flags,
            ..
        } = tables;
        let token = |token| token_code(self.names, token);
        let ranges = tables.ranges.iter().map(|(from, class)| quote!((#from, #class)));
        let keywords = tables.keywords.iter().map(|it| {
            let (text, ignore_case, host, token) = (&*it.text, it.ignore_case, token(it.host), token(it.token));
            quote!(lexicon::Keyword { text: Cow::Borrowed(#text), ignore_case: #ignore_case, host: #host, token: #token })
        });
        let changes = tables.changes.iter().map(|&(it, mode)| {
            let (it, mode) = (token(it), mode.map_or(quote!(None), |mode| quote!(Some(#mode))));
            quote!((#it, #mode))
        });
        let (text, kind, new) = match self.module.grammar.input {
            Input::Bytes => (quote!([u8]), quote!(Bytes), quote!(new)),
            _ => (quote!(str), quote!(Text), quote!(of_text)),
        };
        let name = |id| format_ident!("LL1_HOOK_{}", self.names.token_name(id));
        let alias =
            format_ident!("{}Hook", if kind.to_string() == "Text" { "Text" } else { "Byte" });
        let top = self.module.hooks.iter().map(|(&id, path)| {
            let name = name(id);
            quote!(const #name: ll1_parser::lexicon::#alias = #path;)
        });
        let hooks = self.module.hooks.keys().map(|&id| {
            let (token, name) = (self.names.token(id), name(id));
            quote!((#token, lexicon::Hook::#kind(super::#name)))
        });
        let inner = quote! {
            static SCANNER: scan::Tables<'static> = scan::Tables {
                classes: &[#(#classes),*], ranges: &[#(#ranges),*], width: #width, edges: &[#(#edges),*],
                starts: &[#(#starts),*], accepts: &[#(#accepts),*], winners: &[#(#winners),*],
                begun: &[#(#begun),*], flags: &[#(#flags),*], keywords: &[#(#keywords),*],
                changes: &[#(#changes),*], hooks: &[#(#hooks),*],
            };

            fn table_scanner(input: &#text) -> scan::TableScanner<'_> {
                scan::TableScanner::#new(&SCANNER, input)
            }

            struct Scanner<'input> {
                input: &'input #text,
                tables: scan::TableScanner<'input>,
                next: Option<Lexeme>,
                end: usize,
            }

            impl<'input> Scanner<'input> {
                fn new(input: &'input #text) -> Self {
                    Scanner { input, tables: table_scanner(input), next: None, end: 0 }
                }

                fn lexeme(&mut self, takes: impl Fn(Token) -> bool) -> Lexeme {
                    let tables = &mut self.tables;
                    *self.next.get_or_insert_with(|| tables.next_token(takes))
                }

                fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token {
                    self.lexeme(takes).token
                }

                fn peek_any(&mut self) -> Token {
                    self.peek(|_| true)
                }

                fn take(&mut self) -> &'input #text {
                    let Lexeme { start, end, .. } = self.lexeme(|_| true);
                    (self.next, self.end) = (None, end);
                    &self.input[start..end]
                }

                fn start(&mut self) -> usize {
                    self.lexeme(|_| true).start
                }

                fn end(&self) -> usize {
                    self.end
                }
            }
        };
        Code {
            top: top.collect(),
            inner,
            files: [runtime::LEXICON, runtime::MUNCH, runtime::SCAN].into(),
        }
    }
}
