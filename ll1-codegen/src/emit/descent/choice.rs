//! Writes the choice between a nonterminal's productions. An *arm* is a production that has a method
//! of its own: see `outline`.

use ll1_core::productions::{NonterminalId, ProductionId, Role};
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::exit::Exit;
use super::look::Look;
use super::modules::Function;
use super::plan::Dispatch;
use super::region::{Region, bindings, tuple};
use super::{Descent, Lookahead, Method, Parameters};
use crate::emit::code::written;
use crate::emit::forks;

impl Descent<'_, '_> {
    pub(super) fn choice(
        &mut self,
        region: &mut Region,
        id: NonterminalId,
        args: &[Ident],
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        TokenStream::from_iter([self.tell_before(id), self.dispatch(region, id, args, look, exit)])
    }

    fn dispatch(
        &mut self,
        region: &mut Region,
        id: NonterminalId,
        args: &[Ident],
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let (all, wanted) = (self.all, self.first(id).clone());
        let productions = &all.nonterminals[id].productions;
        let at = |index| ProductionId { nonterminal: id, index };
        match self.plan.choices[id] {
            _ if all.nonterminals[id].role == Role::Set => return self.one_of(id, &look, exit),
            Dispatch::Only => return self.production(region, at(0), args, look, exit),
            _ if productions.len() == 1 && look.is_within(&wanted) => {
                return self.production(region, at(0), args, look, exit);
            }
            Dispatch::Until { closer, stop, go } => {
                let next = self.token_at(id, &[closer].into_iter().collect(), &Look::default());
                let closer = self.parts.names.token(closer);
                let stop = self.production(region, at(stop), args, Look::default(), exit);
                let go = self.production(region, at(go), args, Look::default(), exit);
                return quote!(if #next == #closer { #stop } else { #go });
            }
            Dispatch::ByToken => {}
        }
        let mut next = self.token_at(id, &wanted, &look);
        let mut setup = TokenStream::new();
        let mut variable = look.variable_for(&wanted).cloned();
        let hands_on = productions
            .iter()
            .any(|it| it.head().is_some_and(|at| it.steps[at].callee().is_some()));
        if self.lookahead == Lookahead::Fused && variable.is_none() && hands_on {
            let name = self.locals.ident("token");
            setup = quote!(let mut #name = #next;);
            next = quote!(#name);
            variable = Some(name);
        }
        let variable = variable.map(|name| (name, wanted.clone()));
        let choice = &self.proof.table[id];
        let crowded: TokenSet = choice.forks().iter().flat_map(|it| it.tokens.iter()).collect();
        let mut arms = Vec::new();
        let mut otherwise = exit.failure();
        for (index, first) in choice.productions().iter().enumerate() {
            let mut look = Look { variable: variable.clone(), ..Look::default() };
            let is_forked = choice.forks().iter().any(|fork| fork.productions.contains(&index));
            let code = if choice.default() == Some(index) {
                look.outside = wanted.difference(&first.tokens).difference(&crowded);
                let code = self.production(region, at(index), args, look, exit);
                if crowded.is_empty() {
                    otherwise = quote!({ #code });
                    continue;
                }
                code
            } else if first.tokens.is_subset(&crowded) && !is_forked {
                continue;
            } else {
                look.among = Some(first.tokens.clone());
                match self.outline.arms.contains(&at(index)) {
                    true => self.call_arm(region, at(index), args, &look, exit),
                    false => self.production(region, at(index), args, look, exit),
                }
            };
            let pattern = match crowded.is_empty() {
                true => self.cell_pattern(id, &first.tokens),
                false => Literal::usize_unsuffixed(index).into_token_stream(),
            };
            arms.push(quote!(#pattern => { #code }));
        }
        if crowded.is_empty() {
            return quote!(#setup match #next { #(#arms)* _ => #otherwise });
        }
        let (cells, position) = (self.cells(id, &crowded), self.locals.ident("production"));
        quote! {
            #setup
            let #position = match #next { #cells };
            match #position { #(#arms)* _ => #otherwise }
        }
    }

    /// The arms of a `match` from the next token to the position of a production, for a choice
    /// whose `crowded` tokens lead to forks.
    fn cells(&self, id: NonterminalId, crowded: &TokenSet) -> TokenStream {
        let (choice, number) = (&self.proof.table[id], |it: &usize| Literal::usize_unsuffixed(*it));
        let mut arms = TokenStream::new();
        for (index, first) in choice.productions().iter().enumerate() {
            let own = first.tokens.difference(crowded);
            if !own.is_empty() && choice.default() != Some(index) {
                let (pattern, index) = (self.cell_pattern(id, &own), number(&index));
                arms.extend(quote!(#pattern => #index,));
            }
        }
        for fork in choice.forks() {
            let decision = forks::decision(self.parts, self.proof, fork);
            let mut production = quote!(usize::from(#decision));
            if !fork.productions.iter().copied().eq(0..fork.productions.len()) {
                let productions = fork.productions.iter().map(number);
                production = quote!([#(#productions),*][#production]);
            }
            let pattern = self.cell_pattern(id, &fork.tokens);
            arms.extend(quote!(#pattern => #production,));
        }
        let otherwise = choice.default().as_ref().map(number);
        let otherwise = otherwise.map_or(quote!(return None), ToTokens::into_token_stream);
        quote!(#arms _ => #otherwise)
    }

    /// Whether an arm takes the next token as an argument, which it does if it starts with a call.
    fn arm_is_peeked(&self, id: ProductionId) -> bool {
        let production = self.all.production(id);
        let calls = production.head().is_some_and(|at| production.steps[at].callee().is_some());
        calls && self.lookahead == Lookahead::Fused
    }

    /// The nonterminal of the arm's own group that the arm ends by calling.
    fn arm_target(&self, id: ProductionId) -> Option<NonterminalId> {
        self.all.production(id).steps[self.plan.jump(self.all, id)?].callee()
    }

    fn call_arm(
        &mut self,
        region: &mut Region,
        id: ProductionId,
        args: &[Ident],
        look: &Look,
        exit: &Exit,
    ) -> TokenStream {
        let token = look.variable.as_ref().map(|(name, _)| name).filter(|_| self.arm_is_peeked(id));
        let (method, up) = (self.method(Method::Arm(id)), self.place_parameter().map(|_| &exit.up));
        let args = args.iter().chain(token).chain(up);
        let call = quote!(self.#method(#(#args),*));
        let Some(to) = self.arm_target(id) else { return exit.call(call) };
        let types = &self.all.nonterminals[to].params;
        let values: Vec<_> = types.iter().map(|ty| self.local(ty)).collect();
        let binding = (!values.is_empty()).then(|| bindings(&values)).map(|it| quote!(let #it =));
        let jump = self.jump(region, (id.nonterminal, to), values, Look::default(), exit);
        quote!(#binding #call?; #jump)
    }

    /// The method of an arm. It gives the arm's value, or the arguments of its tail call.
    pub(super) fn arm(&mut self, id: ProductionId) -> Function {
        let peeked = self.arm_is_peeked(id);
        let Parameters { values, names, mut look } = self.parameters(id.nonterminal, peeked);
        look.among = Some(self.proof.table.starts(id).clone());
        let (mut body, jump) = self.steps(id, &values, look, &Exit::function(format_ident!("up")));
        let mut result = self.parts.types.inner(&self.all.nonterminals[id.nonterminal].result);
        if let Some(jump) = jump {
            let args = tuple(&jump.args);
            body.extend(quote!(Some(#args)));
            result = tuple(&self.parameter_types(jump.to, false));
        }
        let (name, place) = (self.method(Method::Arm(id)), self.place_parameter());
        let types = self.parameter_types(id.nonterminal, peeked);
        let inline = self.outline.bare.contains(&id.nonterminal).then(|| quote!(#[inline(never)]));
        let about = written(&self.parts.module.grammar, self.all.production(id).origin.alternative);
        let (attributes, parameters) =
            (quote!(#about #inline), quote!(#(mut #names: #types,)* #place));
        Function { attributes, is_inlined: false, name, parameters, result, body }
    }
}
