//! The recursive-descent back end: a `Parser` with a method for each rule.
//!
//! A method gives `None` on any failure, and says no more: errors are worked out afterwards. With a
//! fused scanner no token is stored. Each choice asks the scanner for just the tokens that it can
//! take, and once that is inlined the choice is a branch on the next byte.

mod choice;
mod exit;
mod look;
mod naming;
mod outline;
mod plan;
mod production;
mod region;
mod shared;
mod support;

use std::collections::BTreeMap;
use std::collections::VecDeque;

use exit::Exit;
use ll1_core::compile::Compiled;
use ll1_core::grammar::{TokenId, Type};
use ll1_core::productions::{NonterminalId, ProductionId, Productions};
use ll1_core::proof::Proof;
use ll1_core::token_set::TokenSet;
use look::Look;
use outline::Outline;
use plan::{GroupId, Plan};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::code::always_inline;
use super::names::Scope;
use super::scanner::ScannerCode;
use super::{Parts, entries, marks};

/// How the parser learns the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lookahead {
    /// It asks the scanner at each choice.
    Fused,
    /// It keeps the token in a field.
    Stored,
    /// The same, and each method is told its place, by which the scanner picks contextual tokens.
    Contextual,
}

/// A method that some code calls, and that must therefore be written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Method {
    Plain(NonterminalId),
    /// It is handed the next token.
    Peeked(NonterminalId),
    /// It is one production of a choice.
    Arm(ProductionId),
    /// It goes round a group whose state is a value.
    Shared(GroupId),
    /// It reads this token or fails.
    Expect(TokenId),
}

struct Descent<'a, 's> {
    parts: &'a Parts<'a>,
    proof: &'a Proof,
    all: &'a Productions,
    compiled: &'a Compiled,
    /// The scanner, if it is fused.
    scanner: Option<&'a mut ScannerCode<'s>>,
    lookahead: Lookahead,
    plan: Plan,
    outline: Outline,
    scope: Scope,
    methods: BTreeMap<Method, Ident>,
    todo: VecDeque<Method>,
    /// Items that stand beside the `impl`.
    items: TokenStream,
    /// The names of the variables and labels of the method that is being written.
    locals: Scope,
    /// How many groups stand around the code that is being written.
    depth: usize,
}

/// The parser. Only a generated scanner can be fused.
pub(crate) fn code<'a>(
    parts: &'a Parts<'a>,
    proof: &'a Proof,
    compiled: &'a Compiled,
    scanner: Option<&'a mut ScannerCode<'_>>,
) -> TokenStream {
    let grammar = &parts.module.grammar;
    let scanner = scanner.filter(|scanner| scanner.can_fuse());
    let lookahead = match scanner {
        Some(_) => Lookahead::Fused,
        None if grammar.tokens.values().any(|token| token.contextual) => Lookahead::Contextual,
        None => Lookahead::Stored,
    };
    let wholes: Vec<_> = entries::stems(parts.module).iter().map(|it| entries::whole(it)).collect();
    let reserved: Vec<_> = wholes.iter().map(Ident::to_string).collect();
    let plan = Plan::new(grammar, proof, lookahead == Lookahead::Fused);
    let mut descent = Descent {
        parts,
        proof,
        all: &proof.productions,
        compiled,
        scanner,
        lookahead,
        outline: Outline::new(&proof.productions, &plan),
        plan,
        scope: Scope::reserving(reserved.iter().map(String::as_str).chain(support::METHODS)),
        methods: BTreeMap::new(),
        todo: VecDeque::new(),
        items: TokenStream::new(),
        locals: Scope::default(),
        depth: 0,
    };
    let mut methods: TokenStream =
        wholes.iter().enumerate().map(|(at, it)| descent.whole(at, it)).collect();
    let mut expects = TokenStream::new();
    while let Some(method) = descent.todo.pop_front() {
        descent.begin_method();
        match method {
            Method::Plain(id) | Method::Peeked(id) => methods.extend(descent.function(method, id)),
            Method::Arm(id) => methods.extend(descent.arm(id)),
            Method::Shared(group) => methods.extend(descent.shared(group)),
            Method::Expect(token) => expects.extend(descent.expect(token)),
        }
    }
    descent.parser(&quote!(#methods #expects))
}

impl Descent<'_, '_> {
    /// The name of a method, which will be written.
    fn method(&mut self, method: Method) -> Ident {
        if let Some(name) = self.methods.get(&method) {
            return name.clone();
        }
        let name = self.method_name(method);
        let name = self.scope.ident(&name);
        self.todo.push_back(method);
        self.methods.insert(method, name.clone());
        name
    }

    fn begin_method(&mut self) {
        self.locals = Scope::reserving(["up"]);
    }

    fn first(&self, id: NonterminalId) -> &TokenSet {
        self.proof.table[id].tokens()
    }

    /// An expression that is the next token if that is in `wanted`, and else none of `wanted`.
    fn token(&mut self, wanted: &TokenSet, look: &Look) -> TokenStream {
        match (&mut self.scanner, look.variable_for(wanted)) {
            (None, _) => quote!(self.token),
            (Some(_), Some(variable)) => quote!(#variable),
            (Some(scanner), None) => {
                let peek = scanner.peek(wanted);
                quote!(self.scanner.#peek())
            }
        }
    }

    /// New variables for the parameters of a nonterminal, and for its token if it is handed one.
    fn parameters(&mut self, id: NonterminalId, peeked: bool) -> Parameters {
        let types = &self.all.nonterminals[id].params;
        let values: Vec<_> = types.iter().map(|ty| self.local(ty)).collect();
        let token = peeked.then(|| self.locals.ident("token"));
        let patterns = values.iter().zip(types).map(|(name, ty)| marks::pattern(name, ty));
        let patterns: Vec<_> = patterns.chain(token.iter().map(|it| quote!(#it))).collect();
        let names: Vec<_> = values.iter().chain(&token).cloned().collect();
        let look = token.map(|it| Look::holding(it, self.first(id))).unwrap_or_default();
        Parameters { values, names, patterns, look }
    }

    /// The types of those.
    fn parameter_types(&self, id: NonterminalId, peeked: bool) -> Vec<TokenStream> {
        let values = self.all.nonterminals[id].params.iter().map(|ty| self.parts.types.inner(ty));
        values.chain(peeked.then(|| quote!(Token))).collect::<Vec<_>>()
    }

    fn local(&mut self, ty: &Type) -> Ident {
        self.locals.ident(match ty {
            Type::Text => "text",
            Type::Position => "at",
            Type::Vec(_) => "list",
            Type::Option(_) => "option",
            Type::Unit | Type::Named(_) | Type::Tuple(_) => "value",
        })
    }

    /// The parameter by which a method knows its place, if it must.
    fn place_parameter(&self) -> Option<TokenStream> {
        (self.lookahead == Lookahead::Contextual).then(|| quote!(up: &place::Continuation<'_>))
    }

    fn function(&mut self, method: Method, id: NonterminalId) -> TokenStream {
        let peeked = method == Method::Peeked(id);
        let Parameters { values, patterns, look, .. } = self.parameters(id, peeked);
        let exit = Exit::function(format_ident!("up"));
        let body = if peeked == self.plan.peeked[id] {
            self.region(id, values, look, &exit)
        } else {
            let token = self.token(&self.first(id).clone(), &look);
            let callee = self.method(Method::Peeked(id));
            quote!(let token = #token; self.#callee(#(#values,)* token))
        };
        let (name, types, place) =
            (self.method(method), self.parameter_types(id, peeked), self.place_parameter());
        let result = self.parts.types.inner(&self.all.nonterminals[id].result);
        let inline = self.outline.bare.contains(&id).then(always_inline);
        quote! {
            #inline
            fn #name(&mut self, #(#patterns: #types,)* #place) -> Option<#result> { #body }
        }
    }
}

/// The variables that a nonterminal starts with.
struct Parameters {
    values: Vec<Ident>,
    /// The values, then the token.
    names: Vec<Ident>,
    patterns: Vec<TokenStream>,
    look: Look,
}
