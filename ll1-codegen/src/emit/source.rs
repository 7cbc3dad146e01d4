//! Where a parser gets its tokens: from a generated scanner, or from the user's own lexer.

use ll1_core::grammar::TokenId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Code;
use super::errors;
use super::generics::Generics;
use super::names::Names;
use super::types::Types;
use crate::read::module::{External, ExternalToken, Module};
use crate::read::rust::is_str;

/// The pieces of code that differ between the two. Those that a source lacks are empty.
#[derive(Default)]
pub(crate) struct Source {
    /// The type of the parser's `scanner` field.
    pub(crate) scanner: TokenStream,
    /// The type of what its `take` gives, and a value of that type to start with.
    pub(crate) taken: TokenStream,
    pub(crate) nothing: TokenStream,
    /// The parser's type parameter, bare and with its bound.
    pub(crate) param: TokenStream,
    pub(crate) bounded_param: TokenStream,
    /// The type that `Scanner::new` takes.
    pub(crate) input: TokenStream,
    /// What errors are made from, given `input` and `parser`, and its type.
    pub(crate) evidence: TokenStream,
    pub(crate) evidence_type: TokenStream,
    /// An entry point's type parameter, and the type of its first parameter.
    pub(crate) public_param: TokenStream,
    pub(crate) public_input: TokenStream,
    /// What is applied to that parameter to give the input.
    pub(crate) adapter: Option<TokenStream>,
    /// What follows the name of the function for a payload.
    pub(crate) turbofish: Option<TokenStream>,
    /// Whether the scanner makes the leaves of a tree, and so is told what it takes.
    pub(crate) records: bool,
    pub(crate) code: Code,
}

impl Source {
    pub(crate) fn new(module: &Module, names: &Names, types: &Types<'_>) -> Self {
        match &module.external {
            Some(external) => Self::external(module, external, names, types),
            None => Self::text(&types.text()),
        }
    }

    fn text(text: &TokenStream) -> Self {
        Self {
            scanner: quote!(Scanner<'input>),
            taken: text.clone(),
            nothing: quote!(Default::default()),
            input: text.clone(),
            evidence: quote!(input),
            evidence_type: text.clone(),
            public_input: text.clone(),
            ..Self::default()
        }
    }

    fn external(module: &Module, external: &External, names: &Names, types: &Types<'_>) -> Self {
        let (ty, alias) = (&external.ty, types.token.as_ref().expect("the grammar has `extern`"));
        let (token, declaration) = (&alias.spelling, &alias.declaration);
        let (prelude, bound) = (quote!(ll1_parser::prelude), errors::lexer_bound(module));
        let item = quote!((#prelude::Result<#ty, Ll1LexerError>, #prelude::Range<usize>));
        let public_input = quote!(impl #prelude::IntoIterator<Item = #item>);
        let inner = quote! {
            use self::external::{Lexed, Scanner};

            /// Adds the kind of a token, or converts an error of the lexer.
            pub(super) fn lexed<T, E>(
                (token, span): (Result<T, E>, Range<usize>),
                kind: impl Fn(&(T,)) -> Token,
                error: impl Fn(E) -> Custom,
            ) -> Lexed<T> {
                let token = token.map(|token| (token,));
                (token.map(|token| (kind(&token), token.0)).map_err(error), span)
            }
        };
        let (generics, functions) =
            (types.top_generics(), token_functions(module, external, names, types));
        let (Generics { declared, clause, .. }, turbofish) =
            (&generics, generics.turbofish(&TokenStream::new()));
        let top = quote! {
            #declaration

            struct Ll1Tokens;

            #[allow(dead_code, unreachable_patterns, unused, clippy::all, clippy::pedantic, clippy::nursery)]
            impl Ll1Tokens {
                fn lexed<#declared Ll1LexerError: #bound>(item: #item) -> ll1_parser::external::Lexed<#ty> #clause {
                    ll1_parser::lexed(item, Self::kind #turbofish, ll1_parser::lexer_error)
                }

                #functions
            }
        };
        let inferred = generics.turbofish(&quote!(Ll1LexerError));
        Self {
            scanner: quote!(Scanner<#token, I>),
            taken: quote!(Option<#token>),
            nothing: quote!(None),
            param: quote!(I),
            bounded_param: quote!(I: Iterator<Item = Lexed<#token>>),
            input: quote!(I),
            evidence: quote!(parser.scanner.log),
            evidence_type: quote!(log::Log),
            public_param: quote!(Ll1LexerError: #bound),
            public_input,
            records: false,
            adapter: Some(quote!(lexed #inferred)),
            turbofish: types.turbofish(),
            code: Code { top, inner },
        }
    }

    /// The argument of the parser, from an entry point's first parameter.
    pub(crate) fn argument(&self, input: &Ident) -> TokenStream {
        let prelude = quote!(ll1_parser::prelude);
        match &self.adapter {
            Some(adapter) => quote! {
                #prelude::Iterator::map(#prelude::IntoIterator::into_iter(#input), Ll1Tokens::#adapter)
            },
            None => quote!(#input),
        }
    }

    /// The expression that consumes the next token, which is `token`.
    pub(crate) fn take(&self, token: &TokenStream) -> TokenStream {
        if self.records { quote!(self.scanner.leaf(#token)) } else { quote!(self.scanner.take()) }
    }

    /// The value of a token, from what `take` gave for it. It may use `?`.
    pub(crate) fn value(&self, names: &Names, token: TokenId, taken: TokenStream) -> TokenStream {
        if self.adapter.is_none() {
            return taken;
        }
        let (function, turbofish) = (payload_name(names, token), &self.turbofish);
        quote!(super::Ll1Tokens::#function #turbofish(#taken?)?)
    }
}

/// The function that tells the kind of a token, and one for each payload.
fn token_functions(
    module: &Module,
    external: &External,
    names: &Names,
    types: &Types<'_>,
) -> TokenStream {
    let (ty, Generics { declared, clause, .. }) = (&external.ty, types.top_generics());
    let (option, kinds) = (quote!(ll1_parser::prelude::Option), quote!(ll1_parser::token));
    // Patterns are tried on a reference to a tuple that holds the token. They then see the token
    // itself, as a constant or a string needs to, and still bind by reference.
    let (borrowed, in_tuple) = if is_str(ty) {
        (quote!(ll1_token.0), false)
    } else if external.tokens.iter().any(|token| token.pattern.borrows) {
        (quote!(&ll1_token.0), false)
    } else {
        (quote!(ll1_token), true)
    };
    let tried = |token: &ExternalToken| {
        let pattern = &token.pattern.tokens;
        if in_tuple { quote!((#pattern,)) } else { quote!(#pattern) }
    };
    let arms = external.tokens.iter().map(|token| {
        let (pattern, guard, kind) = (tried(token), token.guard.iter(), names.token(token.id));
        quote!(#pattern #(if #guard)* => #kinds::#kind,)
    });
    let payloads = external.tokens.iter().filter_map(|token| {
        let (name, pattern, payload) =
            (payload_name(names, token.id), &token.pattern.tokens, token.payload.as_ref()?);
        // Rust tries the condition on each way that the pattern fits. The condition needs references,
        // so one `match` counts the tries, and another takes the value at the same try.
        let guard = token.guard.as_ref().filter(|_| token.pattern.has_alternatives);
        let count = guard.map(|guard| {
            let tried = tried(token);
            quote! {
                let (ll1_tuple, mut ll1_tries) = ((ll1_token,), 0_usize);
                let ll1_token = &ll1_tuple;
                match #borrowed {
                    #tried if { ll1_tries += 1; #guard } => {}
                    _ => {}
                }
                let ll1_token = ll1_tuple.0;
            }
        });
        let same_try = guard.map(|_| quote!(if { ll1_tries -= 1; ll1_tries == 0 }));
        let value = types.top(&module.grammar.tokens[token.id].value);
        Some(quote! {
            #[inline]
            fn #name<#declared>(ll1_token: #ty) -> #option<#value> #clause {
                #count
                match ll1_token {
                    #pattern #same_try => #option::Some(#payload),
                    _ => #option::None,
                }
            }
        })
    });
    quote! {
        #[inline]
        fn kind<#declared>(ll1_token: &(#ty,)) -> #kinds::Token #clause {
            match #borrowed {
                #(#arms)*
                _ => #kinds::Token::INVALID,
            }
        }

        #(#payloads)*
    }
}

fn payload_name(names: &Names, token: TokenId) -> Ident {
    format_ident!("payload_{}", names.token_name(token).to_lowercase())
}
