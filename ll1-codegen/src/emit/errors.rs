//! Emits what a parser needs once it has failed: the vocabulary of its messages, and the cold
//! functions that make an `Error`.

use ll1_core::grammar::TokenId;
use ll1_core::ids::Id;
use ll1_core::runtime::token::Token;
use ll1_core::runtime::words::{Label, Vocabulary};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Code;
use super::exports::export;
use super::names::Names;
use crate::read::module::Module;

/// `Error`, `ErrorKind`, `Custom`, and the function `failed`, which makes an error from `evidence`:
/// the text, or the log of the tokens.
pub(crate) fn code(
    module: &Module,
    evidence: &TokenStream,
    vocabulary: &Vocabulary,
    names: &Names,
) -> Code {
    let mut top = export(module, &quote!(ll1_parser::error), &["Error", "ErrorKind"]);
    let custom = match &module.options.error {
        Some(ty) => {
            top.extend(quote!(type Ll1Custom = #ty;));
            quote!(super::Ll1Custom)
        }
        None => quote!(String),
    };
    let vocabulary = vocabulary_code(vocabulary, names);
    let failed =
        if module.external.is_some() { for_tokens(module, evidence) } else { for_text(evidence) };
    let inner = quote! {
        pub use self::error::Error;

        pub type Custom = #custom;
        type Name = &'static str;
        type Table<T> = &'static [T];

        /// The grammar, and what error messages call its tokens and its rules.
        static SYNTAX: state::Syntax<'static> = state::Syntax { program: PROGRAM, vocabulary: &#vocabulary };

        #failed
    };
    Code { top, inner }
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

fn for_text(text: &TokenStream) -> TokenStream {
    quote! {
        fn reader<'input>(input: #text) -> replay::Reader<'input> {
            replay::Reader::new(SYNTAX, input.as_ref(), table_scanner(input))
        }

        /// The error of a parse from `entry`. A syntax error is found by reading the input again.
        #[cold]
        fn failed<'input>(input: #text, entry: Pc, failure: Failure) -> Error {
            match failure.into_error() {
                Some(error) => error.locate(input),
                None => reader(input).first_error(entry),
            }
        }
    }
}

fn for_tokens(module: &Module, log: &TokenStream) -> TokenStream {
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
    quote! {
        #[cold]
        #lexer_error

        /// The error of a parse from `entry`. A syntax error is found by replaying the log.
        #[cold]
        fn failed(log: #log, entry: Pc, failure: Failure) -> Error {
            failure.into_error().unwrap_or_else(|| log.first_error(SYNTAX, entry))
        }
    }
}

fn vocabulary_code(vocabulary: &Vocabulary, names: &Names) -> TokenStream {
    let token = |token: &Token| token_code(names, *token);
    let words = |table: &[(Token, String)]| {
        let (tokens, words) = (table.iter().map(|it| token(&it.0)), table.iter().map(|it| &it.1));
        quote!(&[#((#tokens, #words)),*])
    };
    let label = |Label { name, rows, tokens, least }: &Label| {
        let least = Literal::usize_unsuffixed(*least);
        let rows = rows.iter().map(|row| Literal::u16_unsuffixed(*row));
        let tokens = tokens.iter().map(token);
        quote!(words::Label { name: #name, rows: &[#(#rows),*], tokens: &[#(#tokens),*], least: #least })
    };
    let (shown, keywords) = (words(&vocabulary.names), words(&vocabulary.keywords));
    let delimited = words(&vocabulary.delimited);
    let pairs = |table: &[(Token, Token)]| {
        let (left, right) =
            (table.iter().map(|it| token(&it.0)), table.iter().map(|it| token(&it.1)));
        quote!(&[#((#left, #right)),*])
    };
    let (reserved, brackets) = (pairs(&vocabulary.reserved), pairs(&vocabulary.brackets));
    let labels = vocabulary.labels.iter().map(label);
    quote! {
        words::Vocabulary {
            names: #shown,
            keywords: #keywords,
            reserved: #reserved,
            delimited: #delimited,
            brackets: #brackets,
            labels: &[#(#labels),*],
        }
    }
}
