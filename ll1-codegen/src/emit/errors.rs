//! Emits what a parser needs once it has failed: the vocabulary of its messages, and the cold
//! functions that make an `Error`.

use ll1_core::grammar::TokenId;
use ll1_core::ids::Id;
use ll1_core::proof::Proof;
use ll1_core::runtime::words::Label;
use ll1_core::runtime::{self, token::Token};
use ll1_core::vocabulary::vocabulary;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Code;
use super::exports::export;
use super::names::Names;
use crate::read::module::Module;

/// `Error`, `ErrorKind`, `Custom`, and `syntax_error`, `depth_error` and `action_error`. They use
/// `PROGRAM`, and with text to read, `table_scanner`.
pub(crate) fn code(module: &Module, proof: &Proof, names: &Names) -> Code {
    let mut top = export(module, &quote!(ll1_parser::error), &["Error", "ErrorKind"]);
    let custom = match &module.options.error {
        Some(ty) => {
            top.extend(quote!(type Ll1Custom = #ty;));
            quote!(super::Ll1Custom)
        }
        None => quote!(String),
    };
    let vocabulary = vocabulary_code(module, proof, names);
    let inner = quote! {
        pub use self::error::Error;

        pub type Custom = #custom;
        type Name = &'static str;
        type Table<T> = &'static [T];

        static VOCABULARY: state::Vocabulary = #vocabulary;

        fn syntax() -> state::Syntax<'static> {
            state::Syntax { program: PROGRAM, vocabulary: &VOCABULARY }
        }
    };
    let files =
        [runtime::ERROR, runtime::SNIPPET, runtime::STATE, runtime::WORDS, runtime::UNEXPECTED];
    let mut code = Code { top, inner, files: files.into() };
    code.add(if module.external.is_some() { for_tokens(module) } else { for_text(module) });
    code
}

/// What the error type of the user's own lexer must be, as `top` names it.
pub(crate) fn lexer_bound(module: &Module) -> TokenStream {
    match module.options.error {
        Some(_) => quote!(ll1_parser::prelude::Into<Ll1Custom>),
        None => quote!(ll1_parser::prelude::fmt::Debug),
    }
}

/// The type of the input behind its reference, if that is text.
pub(super) fn text_type(module: &Module) -> TokenStream {
    match module.grammar.input {
        ll1_core::grammar::Input::Bytes => quote!([u8]),
        _ => quote!(str),
    }
}

/// A token of the runtime by its name, for a table.
pub(super) fn token_code(names: &Names, token: Token) -> TokenStream {
    match token {
        Token::INVALID => quote!(Token::INVALID),
        Token(number) => names.token(TokenId::new(number.into())),
    }
}

fn for_text(module: &Module) -> Code {
    let text = text_type(module);
    let inner = quote! {
        fn reader(input: &#text) -> replay::Reader<'_> {
            replay::Reader::new(syntax(), input.as_ref(), table_scanner(input))
        }

        #[cold]
        pub fn syntax_error(input: &#text, entry: program::Pc) -> Error {
            reader(input).first_error(entry)
        }

        #[cold]
        pub fn depth_error(input: &#text, at: usize) -> Error {
            error::too_deep(at).locate(input)
        }

        #[cold]
        pub fn action_error(input: &#text, span: Range<usize>, error: Custom) -> Error {
            error::action(span, error).locate(input)
        }
    };
    Code { inner, files: [runtime::REPLAY].into(), ..Code::default() }
}

fn for_tokens(module: &Module) -> Code {
    let lexer_error = match module.options.error {
        Some(_) => quote! {
            pub fn lexer_error(error: impl Into<Custom>) -> Custom {
                error.into()
            }
        },
        // The error of a logos lexer is `()` unless it says otherwise, so `Display` cannot be asked.
        None => quote! {
            pub fn lexer_error(error: impl fmt::Debug) -> Custom {
                format!("invalid token: {:?}", error).trim_end_matches(": ()").to_string()
            }
        },
    };
    let inner = quote! {
        pub use self::log::Log;

        #[cold]
        #lexer_error

        #[cold]
        pub fn syntax_error(log: Log, entry: program::Pc) -> Error {
            log.first_error(syntax(), entry)
        }

        #[cold]
        pub fn depth_error(_: Log, at: usize) -> Error {
            error::too_deep(at)
        }

        #[cold]
        pub fn action_error(_: Log, span: Range<usize>, error: Custom) -> Error {
            error::action(span, error)
        }
    };
    Code { inner, files: [runtime::LOG].into(), ..Code::default() }
}

fn vocabulary_code(module: &Module, proof: &Proof, names: &Names) -> TokenStream {
    let vocabulary = vocabulary(&module.grammar, proof);
    let token = |token: &Token| token_code(names, *token);
    let words = |table: &[(Token, String)]| {
        let (tokens, words) = (table.iter().map(|it| token(&it.0)), table.iter().map(|it| &it.1));
        quote!(&[#((#tokens, #words)),*])
    };
    let label = |Label { name, rows, tokens }: &Label| {
        let rows = rows.iter().map(|row| Literal::u16_unsuffixed(*row));
        let tokens = tokens.iter().map(token);
        quote!(state::Label { name: #name, rows: &[#(#rows),*], tokens: &[#(#tokens),*] })
    };
    let (shown, keywords) = (words(&vocabulary.names), words(&vocabulary.keywords));
    let delimited = words(&vocabulary.delimited);
    let openers = vocabulary.brackets.iter().map(|pair| token(&pair.0));
    let closers = vocabulary.brackets.iter().map(|pair| token(&pair.1));
    let labels = vocabulary.labels.iter().map(label);
    quote! {
        state::Vocabulary {
            names: #shown,
            keywords: #keywords,
            delimited: #delimited,
            brackets: &[#((#openers, #closers)),*],
            labels: &[#(#labels),*],
        }
    }
}
