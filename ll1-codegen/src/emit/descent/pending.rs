//! Writes right recursion with marks after it as two loops, so that it uses no stack.
//!
//! The first loop is that of the group. At each deferred call it pushes a *frame* on a vector: a
//! variant that names the call, and holds the variables that the marks after it need. The second
//! loop pops the frames and runs their marks, each on the value that the one before it gave. If the
//! members of the group differ in type, that value is an enum with a variant for each type.

use ll1_core::compile::Site;
use ll1_core::grammar::Type;
use ll1_core::ids::{Id, IdVec};
use ll1_core::productions::{NonterminalId, Var};
use ll1_core::sort;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::enums::Enum;
use super::exit::Exit;
use super::plan::GroupId;
use super::{Descent, Method};
use crate::emit::code::{comment, written};

impl Descent<'_, '_> {
    /// The statement that puts aside what comes after the deferred call at `site`.
    pub(super) fn defer(&self, site: Site, vars: &IdVec<Var, Ident>) -> TokenStream {
        let frames = frames(self.plan.group_of[site.production.nonterminal]);
        let (frame, kept) = (self.frame(site), self.kept(site).into_iter().map(|var| &vars[var]));
        quote!(self.#frames.push(#frame(#(#kept),*));)
    }

    /// Runs `loops`, which enter a group at `root`, and then the marks that they have put aside.
    pub(super) fn then_pending(
        &mut self,
        root: NonterminalId,
        loops: &TokenStream,
        exit: &Exit,
    ) -> TokenStream {
        let group = self.plan.group_of[root];
        let (frames, finish) = (frames(group), self.method(Method::Finish(group)));
        let (height, last) = (self.locals.ident("height"), self.locals.ident("last"));
        let call = quote!(self.#finish(#height, #last));
        let leave = match self.value_variant(root) {
            None => exit.call(call),
            Some(variant) => {
                let leave = exit.value(Some(quote!(#last)));
                quote!(let #variant(#last) = #call? else { return None }; #leave)
            }
        };
        quote! {
            let #height = self.#frames.len();
            let #last = { #loops };
            #leave
        }
    }

    /// The exit by which a member gives its value to the loops of its group.
    pub(super) fn member_exit(&self, id: NonterminalId, exit: &Exit) -> Exit {
        self.value_variant(id).map_or_else(|| exit.clone(), |variant| exit.through(variant))
    }

    /// The type of the value that the loops of a group give.
    pub(super) fn group_result(&self, group: GroupId) -> TokenStream {
        self.values(group)
            .map_or_else(|| self.parts.types.inner(self.results(group)[0]), |it| it.ty)
    }

    /// The method with the second loop. This also declares the enums and the vector of the group.
    pub(super) fn finish(&mut self, group: GroupId) -> TokenStream {
        let sites = self.plan.groups[group].deferred.clone();
        let variants = sites.iter().map(|&site| {
            let (types, kept) = (self.var_types(site), self.kept(site).into_iter());
            (frame_variant(site), kept.map(|var| self.parts.types.inner(&types[var])).collect())
        });
        let Enum { declaration, ty } = Enum::new(&self.enum_name(group, "Frame"), variants);
        let values = self.values(group).map(|values| values.declaration);
        let mismatch = values.is_some().then(|| quote!(_ => return None,));
        self.items.extend(quote!(#declaration #values));
        self.frames.push((frames(group), ty));
        let (height, last) = (self.locals.ident("height"), self.locals.ident("last"));
        let arms: Vec<_> = sites.into_iter().map(|site| self.resume(site)).collect();
        let (name, frames) = (self.method(Method::Finish(group)), frames(group));
        let about =
            comment("Runs what the right recursion has put aside above `height`, innermost first.");
        let result = self.group_result(group);
        quote! {
            #about
            #[inline]
            fn #name(&mut self, #height: usize, mut #last: #result) -> Option<#result> {
                while self.#frames.len() > #height {
                    #last = match (self.#frames.pop()?, #last) { #(#arms)* #mismatch };
                }
                Some(#last)
            }
        }
    }

    /// The match arm that runs the marks after the deferred call at `site`.
    fn resume(&mut self, site: Site) -> TokenStream {
        let production = self.all.production(site.production);
        let (call, types) = (&production.steps[site.step], self.var_types(site));
        let later = production.steps[site.step + 1..].iter().filter(|it| it.out.is_some()).count();
        let vars: IdVec<Var, Ident> =
            types.values().take(types.len() - later).map(|ty| self.local(ty)).collect();
        let (frame, kept) = (self.frame(site), self.kept(site).into_iter().map(|var| &vars[var]));
        let value = call.out.map(|var| &vars[var]).map_or(quote!(_), |name| quote!(mut #name));
        let variant = call.callee().and_then(|callee| self.value_variant(callee));
        let value = variant.map_or(value.clone(), |variant| quote!(#variant(#value)));
        let pattern = quote!((#frame(#(mut #kept),*), #value));
        let exit = self.member_exit(site.production.nonterminal, &Exit::block(format_ident!("up")));
        let marks = self.steps_after(site, vars, &exit);
        let about = written(&self.parts.module.grammar, production.origin.alternative);
        quote!(#about #pattern => { #marks })
    }

    fn var_types(&self, Site { production: id, .. }: Site) -> IdVec<Var, Type> {
        self.all.var_types(&self.all.nonterminals[id.nonterminal].params, self.all.production(id))
    }

    /// The variables that are set before a call and read after it.
    fn kept(&self, site: Site) -> Vec<Var> {
        let production = self.all.production(site.production);
        let (from_call, after) =
            (&production.steps[site.step..], &production.steps[site.step + 1..]);
        let mut kept: Vec<_> =
            after.iter().flat_map(|it| it.reads()).chain(production.result).collect();
        kept.retain(|&var| from_call.iter().all(|step| step.out != Some(var)));
        sort::ascending(&mut kept);
        kept.dedup();
        kept
    }

    fn frame(&self, site: Site) -> TokenStream {
        let name = self.enum_name(self.plan.group_of[site.production.nonterminal], "Frame");
        let variant = frame_variant(site);
        quote!(#name::#variant)
    }

    /// The different types that the members of a group give.
    fn results(&self, group: GroupId) -> Vec<&Type> {
        let members = self.plan.groups[group].members.iter();
        let mut results: Vec<_> = members.map(|&id| &self.all.nonterminals[id].result).collect();
        sort::ascending(&mut results);
        results.dedup();
        results
    }

    /// The enum of those types, if there are several.
    fn values(&self, group: GroupId) -> Option<Enum> {
        let results = self.results(group);
        let variant =
            |(at, ty): (usize, &&Type)| (type_variant(at), vec![self.parts.types.inner(ty)]);
        let variants = results.iter().enumerate().map(variant);
        (results.len() > 1).then(|| Enum::new(&self.enum_name(group, "Value"), variants))
    }

    /// The variant of that enum for the value of a member.
    fn value_variant(&self, id: NonterminalId) -> Option<TokenStream> {
        let group = self.plan.group_of[id];
        let defers = !self.plan.groups[group].deferred.is_empty();
        let results = defers.then(|| self.results(group)).filter(|results| results.len() > 1)?;
        let at = results.iter().position(|&ty| *ty == self.all.nonterminals[id].result)?;
        let (name, variant) = (self.enum_name(group, "Value"), type_variant(at));
        Some(quote!(#name::#variant))
    }
}

/// The field of the parser that holds the frames of a group.
fn frames(group: GroupId) -> Ident {
    format_ident!("frames_{}", group.index())
}

fn frame_variant(Site { production, .. }: Site) -> Ident {
    format_ident!("In{}Of{}", production.index, production.nonterminal.index())
}

fn type_variant(at: usize) -> Ident {
    format_ident!("Type{at}")
}
