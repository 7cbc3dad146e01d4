//! The recursive-descent back end: a `Parser` with a method for each rule.
//!
//! A method gives `None` on any failure. The error is worked out afterwards, by a replay.
//!
//! The built-in scanner is usually *fused* with the parser, which then stores no token. Instead each
//! choice calls a *peek*: a method of the scanner that recognises only the tokens of that choice. Once
//! the peek is inlined, the choice is a branch on the next byte.
//!
//! Every variable is declared `mut`. `output::prune` takes that away where it is not needed.

mod choice;
mod contextual;
mod enums;
mod exit;
mod hidden;
mod look;
mod modules;
mod naming;
mod outline;
mod pending;
mod plan;
mod production;
mod region;
mod shared;
mod support;
mod told;

use std::collections::{HashMap, VecDeque};

use exit::Exit;
use ll1_core::compile::{Compiled, Site};
use ll1_core::grammar::{Grammar, TokenId, Type};
use ll1_core::ids::IdVec;
use ll1_core::productions::{NonterminalId, ProductionId, Productions, Role};
use ll1_core::proof::Proof;
use ll1_core::token_set::TokenSet;
use look::Look;
use modules::{Function, Member};
use outline::Outline;
use plan::{GroupId, Plan};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::code::{always_inline, comment, is_large, unless_large};
use super::names::Scope;
use super::scanner::ScannerCode;
use super::{Parts, entries};

/// How the parser learns the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lookahead {
    /// The parser calls a peek at each choice.
    Fused,
    /// The parser keeps the next token in a field.
    Stored,
    /// As `Stored`, and each method is given its continuation, which tells the scanner whether a
    /// contextual token can come next.
    Contextual,
}

/// A method that some code calls, and that must therefore be written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Method {
    /// Matches a nonterminal.
    Plain(NonterminalId),
    /// Matches a nonterminal whose caller has already peeked, and passes the token as an argument.
    Peeked(NonterminalId),
    /// Matches one production of a nonterminal.
    Arm(ProductionId),
    /// Runs the state machine of a group. See `shared`.
    Shared(GroupId),
    /// Runs the marks that the deferred calls of a group have put aside. See `pending`.
    Finish(GroupId),
    /// Reads this token or fails.
    Expect(TokenId),
}

struct Descent<'a, 's> {
    parts: &'a Parts<'a>,
    proof: &'a Proof,
    all: &'a Productions,
    compiled: &'a Compiled,
    /// The scanner, if it is fused.
    scanner: Option<&'a mut ScannerCode<'s>>,
    /// For a fused scanner, the contextual tokens that can be taken at each choice.
    takes: IdVec<NonterminalId, TokenSet>,
    lookahead: Lookahead,
    is_large: bool,
    plan: Plan,
    outline: Outline,
    /// The calls that check the stack first, with what each takes of WebAssembly's second stack.
    guards: HashMap<Site, usize>,
    scope: Scope,
    methods: HashMap<Method, Ident>,
    todo: VecDeque<Method>,
    /// Items that stand beside the `impl`.
    items: TokenStream,
    /// The name of each field that holds frames, and their type.
    frames: Vec<(Ident, TokenStream)>,
    /// The names of the variables and labels of the method that is being written.
    locals: Scope,
    /// How many groups are written in line around the code that is being written.
    depth: usize,
}

/// Whether the parser runs `PROGRAM` to learn which contextual tokens can come next.
pub(crate) fn asks_program(
    grammar: &Grammar,
    proof: &Proof,
    scanner: Option<&ScannerCode<'_>>,
) -> bool {
    grammar.tokens.values().any(|token| token.contextual)
        && scanner.is_none_or(|scanner| contextual::takes(grammar, proof, scanner).is_none())
}

/// The parser. Only a generated scanner can be fused.
pub(crate) fn code<'a>(
    parts: &'a Parts<'a>,
    proof: &'a Proof,
    compiled: &'a Compiled,
    scanner: Option<&'a mut ScannerCode<'_>>,
) -> TokenStream {
    let grammar = &parts.module.grammar;
    let takes = scanner.as_deref().and_then(|scanner| contextual::takes(grammar, proof, scanner));
    let scanner = scanner.filter(|_| takes.is_some());
    let lookahead = match scanner {
        Some(_) => Lookahead::Fused,
        None if grammar.tokens.values().any(|token| token.contextual) => Lookahead::Contextual,
        None => Lookahead::Stored,
    };
    let ways = entries::Entry::all(parts.module, proof);
    let mut reserved: Vec<_> = ways.iter().map(|way| way.method().to_string()).collect();
    reserved.extend((!parts.module.conditions.is_empty()).then(|| told::METHOD.to_owned()));
    let plan = Plan::new(grammar, proof, lookahead == Lookahead::Fused);
    let mut descent = Descent {
        parts,
        proof,
        all: &proof.productions,
        compiled,
        scanner,
        takes: takes.unwrap_or_default(),
        lookahead,
        is_large: is_large(&proof.productions),
        guards: hidden::bytes(&proof.productions, &plan),
        outline: Outline::new(&proof.productions, &plan),
        plan,
        scope: Scope::reserving(reserved.iter().map(String::as_str).chain(support::METHODS)),
        methods: HashMap::new(),
        todo: VecDeque::new(),
        items: TokenStream::new(),
        frames: Vec::new(),
        locals: Scope::default(),
        depth: 0,
    };
    let mut members = vec![Member::Fixed(ways.iter().map(|way| descent.entry(way)).collect())];
    let mut expects = TokenStream::new();
    while let Some(method) = descent.todo.pop_front() {
        descent.begin_method();
        members.push(match method {
            Method::Plain(id) | Method::Peeked(id) => {
                Member::Function(descent.function(method, id))
            }
            Method::Arm(id) => Member::Function(descent.arm(id)),
            Method::Shared(group) => Member::Fixed(descent.shared(group)),
            Method::Finish(group) => Member::Fixed(descent.finish(group)),
            Method::Expect(token) => {
                expects.extend(descent.expect(token));
                continue;
            }
        });
    }
    let (methods, modules) = modules::spread(parts, &members);
    descent.items.extend(modules);
    descent.parser(&quote!(#methods #expects))
}

impl Descent<'_, '_> {
    /// The name of a method. The first request for it also queues the method to be written.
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

    /// An expression that gives the next token if that is in `wanted`, and otherwise some token that
    /// is not in `wanted`.
    fn token(&mut self, wanted: &TokenSet, look: &Look) -> TokenStream {
        self.token_taking(wanted, wanted, look)
    }

    /// The same at the choice of `id`, where a contextual token that is not wanted may be next.
    fn token_at(&mut self, id: NonterminalId, wanted: &TokenSet, look: &Look) -> TokenStream {
        let takes = self.scanner.is_some().then(|| self.takes[id].clone());
        self.token_taking(wanted, &takes.unwrap_or_default(), look)
    }

    fn token_taking(&mut self, wanted: &TokenSet, takes: &TokenSet, look: &Look) -> TokenStream {
        match (&mut self.scanner, look.variable_for(wanted)) {
            (None, _) => quote!(self.token),
            (Some(_), Some(variable)) => quote!(#variable),
            (Some(scanner), None) => {
                let peek = scanner.peek(wanted, takes);
                quote!(self.scanner.#peek())
            }
        }
    }

    /// New variables for the parameters of a nonterminal, and for its token if it is handed one.
    fn parameters(&mut self, id: NonterminalId, peeked: bool) -> Parameters {
        let types = &self.all.nonterminals[id].params;
        let values: Vec<_> = types.iter().map(|ty| self.local(ty)).collect();
        let token = peeked.then(|| self.locals.ident("token"));
        let names: Vec<_> = values.iter().chain(&token).cloned().collect();
        let look = token.map(|it| Look::holding(it, self.first(id))).unwrap_or_default();
        Parameters { values, names, look }
    }

    /// The types of the variables that `parameters` makes.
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

    /// The parameter for the continuation, which a method has only if there are contextual tokens.
    fn place_parameter(&self) -> Option<TokenStream> {
        (self.lookahead == Lookahead::Contextual).then(|| quote!(up: &place::Continuation<'_>))
    }

    fn function(&mut self, method: Method, id: NonterminalId) -> Function {
        let peeked = method == Method::Peeked(id);
        let Parameters { values, names, look } = self.parameters(id, peeked);
        let exit = Exit::function(format_ident!("up"));
        let (about, body) = if peeked == self.plan.peeked[id] {
            (self.about(id), self.region(id, values, look, &exit))
        } else {
            let token = self.token_at(id, &self.first(id).clone(), &look);
            let callee = self.method(Method::Peeked(id));
            let about = comment(&format!("Peeks at the next token for `{callee}`."));
            (about, quote!(let token = #token; self.#callee(#(#values,)* token)))
        };
        let (name, types, place) =
            (self.method(method), self.parameter_types(id, peeked), self.place_parameter());
        let result = self.parts.types.inner(&self.all.nonterminals[id].result);
        let is_set = self.all.nonterminals[id].role == Role::Set;
        let is_bare = self.outline.bare.contains(&id);
        let inline = match is_set {
            true => Some(quote!(#[inline])),
            false => is_bare.then(|| unless_large(self.is_large, always_inline())),
        };
        let (attributes, parameters) =
            (quote!(#about #inline), quote!(#(mut #names: #types,)* #place));
        let is_inlined = is_set || is_bare && !self.is_large;
        Function { attributes, is_inlined, name, parameters, result, body }
    }
}

/// The variables that a nonterminal starts with.
struct Parameters {
    values: Vec<Ident>,
    /// The values, then the token.
    names: Vec<Ident>,
    look: Look,
}
