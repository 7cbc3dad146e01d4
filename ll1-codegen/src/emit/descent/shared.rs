//! Writes a group as a state machine. That is done if loops and blocks cannot express its tail calls,
//! or if too many of its members are called from outside.
//!
//! Each member is a method that gives the next state, as a value of an enum. One loop calls them.

use ll1_core::ids::Id;
use ll1_core::productions::NonterminalId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::enums::Enum;
use super::exit::Exit;
use super::look::Look;
use super::plan::GroupId;
use super::region::Region;
use super::{Descent, Method, Parameters};

impl Descent<'_, '_> {
    /// The state in which a member is about to be matched, as an expression or a pattern.
    pub(super) fn state(&self, id: NonterminalId, args: &[Ident]) -> TokenStream {
        let (name, variant) = (self.enum_name(self.plan.group_of[id], "State"), variant(id));
        quote!(#name::#variant(#(#args),*))
    }

    pub(super) fn enter_shared(
        &mut self,
        id: NonterminalId,
        args: &[Ident],
        look: &Look,
        exit: &Exit,
    ) -> TokenStream {
        let (setup, args) = self.arguments(id, args, look);
        let (method, state) =
            (self.method(Method::Shared(self.plan.group_of[id])), self.state(id, &args));
        let up = self.place_parameter().map(|_| &exit.up);
        let call = exit.call(quote!(self.#method(#state, #up)));
        quote!(#setup #call)
    }

    /// The loop of a group, and the method of each member.
    pub(super) fn shared(&mut self, group: GroupId) -> TokenStream {
        let members = self.plan.groups[group].members.clone();
        let state = self.declare_state(group);
        let result = self.group_result(group);
        let (place, up) = (self.place_parameter(), self.place_parameter().map(|_| quote!(up)));
        let (mut arms, mut methods) = (Vec::new(), Vec::new());
        for &id in &members {
            self.begin_method();
            let peeked = self.plan.peeked[id];
            let Parameters { values, names, look } = self.parameters(id, peeked);
            let name = self.scope.ident(&format!("{}_step", self.name(id)));
            let exit = self.member_exit(id, &Exit::state(format_ident!("up")));
            let body = self.choice(&mut Region::States, id, &values, look, &exit);
            let (pattern, types) = (self.state(id, &names), self.parameter_types(id, peeked));
            arms.push(quote!(#pattern => self.#name(#(#names,)* #up),));
            let about = self.about(id);
            methods.push(quote! {
                #about
                #[inline]
                fn #name(&mut self, #(mut #names: #types,)* #place) -> Option<ControlFlow<#result, #state>> {
                    #body
                }
            });
        }
        let name = self.method(Method::Shared(group));
        quote! {
            fn #name(&mut self, mut state: #state, #place) -> Option<#result> {
                loop {
                    let next = match state { #(#arms)* };
                    match next? {
                        ControlFlow::Continue(next) => state = next,
                        ControlFlow::Break(value) => return Some(value),
                    }
                }
            }

            #(#methods)*
        }
    }

    /// Declares the enum of a group's states, and gives its type.
    fn declare_state(&mut self, group: GroupId) -> TokenStream {
        let members = self.plan.groups[group].members.iter();
        let variants =
            members.map(|&id| (variant(id), self.parameter_types(id, self.plan.peeked[id])));
        let states = Enum::new(&self.enum_name(group, "State"), variants);
        self.items.extend(states.declaration);
        states.ty
    }
}

fn variant(id: NonterminalId) -> Ident {
    format_ident!("At{}", id.index())
}
