//! Writes a group of nonterminals as loops and blocks, so that its tail calls use no stack.
//!
//! A tail call becomes `continue` if it goes back round a loop, and `break` if it goes to a *merge*: a
//! member that several others call. Otherwise the callee is written in line.

use std::collections::HashMap;

use ll1_core::grammar::Type;
use ll1_core::graph::Graph;
use ll1_core::ids::Id;
use ll1_core::productions::NonterminalId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::exit::Exit;
use super::look::Look;
use super::{Descent, Parameters};
use crate::emit::flow::Flow;

ll1_core::ids! {
    /// A position among the members of a group.
    pub(super) struct Member;
}

/// How the members of the group that is being written reach one another.
pub(super) enum Region {
    Structured(Box<Structure>),
    /// Each member is a method, which gives the next state.
    States,
}

pub(super) struct Structure {
    flow: Flow<Member>,
    /// The label of each open loop, and the variables that it carries.
    loops: HashMap<NonterminalId, (Lifetime, Vec<Ident>)>,
    /// The label of the block that each merge follows.
    blocks: HashMap<NonterminalId, Lifetime>,
}

fn member(members: &[NonterminalId], id: NonterminalId) -> Option<Member> {
    members.binary_search(&id).ok().map(Member::new)
}

/// One thing as it is, and any other number as a tuple.
pub(super) fn tuple<T: quote::ToTokens>(parts: &[T]) -> TokenStream {
    if let [only] = parts { quote!(#only) } else { quote!((#(#parts),*)) }
}

/// The pattern that declares these variables.
pub(super) fn bindings(names: &[Ident]) -> TokenStream {
    tuple(&Vec::from_iter(names.iter().map(|name| quote!(mut #name))))
}

impl Descent<'_, '_> {
    /// The code of the group of `root`, entered there.
    pub(super) fn region(
        &mut self,
        root: NonterminalId,
        args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        if self.plan.groups[self.plan.group_of[root]].deferred.is_empty() {
            return self.loops(root, args, look, exit);
        }
        let loops = self.loops(root, args, look, &Exit::block(exit.up.clone()));
        self.then_pending(root, &loops, exit)
    }

    /// The same without the marks that its deferred calls have put aside.
    fn loops(
        &mut self,
        root: NonterminalId,
        args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let id = self.plan.group_of[root];
        let group = &self.plan.groups[id];
        let inside = |&from: &NonterminalId| {
            self.plan.jumps[from]
                .iter()
                .filter_map(|&to| member(&group.members, to))
                .collect::<Vec<_>>()
        };
        let structured = member(&group.members, root).filter(|_| !group.shared).and_then(|root| {
            Flow::new(&group.members.iter().map(inside).collect::<Graph<Member>>(), root)
        });
        let Some(flow) = structured else {
            return self.enter_shared(root, &args, &look, exit);
        };
        let structure = Structure { flow, loops: HashMap::new(), blocks: HashMap::new() };
        self.depth += 1;
        let code = self.node(&mut Region::Structured(Box::new(structure)), root, args, look, exit);
        self.depth -= 1;
        code
    }

    /// The arguments of a nonterminal, with the next token if it takes that, and a statement that
    /// peeks if no variable holds that token yet.
    pub(super) fn arguments(
        &mut self,
        to: NonterminalId,
        args: &[Ident],
        look: &Look,
    ) -> (TokenStream, Vec<Ident>) {
        let mut args = args.to_vec();
        let mut setup = TokenStream::new();
        if self.plan.peeked[to] {
            let wanted = self.first(to).clone();
            args.push(look.variable_for(&wanted).cloned().unwrap_or_else(|| {
                let (name, token) = (self.locals.ident("token"), self.token_at(to, &wanted, look));
                setup = quote!(let mut #name = #token;);
                name
            }));
        }
        (setup, args)
    }

    fn label(&mut self, name: &str) -> Lifetime {
        Lifetime::new(&format!("'{}", self.locals.unique(name)), Span::call_site())
    }

    /// A member's code, in a loop if it is jumped back to.
    fn node(
        &mut self,
        region: &mut Region,
        id: NonterminalId,
        args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let Region::Structured(structure) = region else { unreachable!("states have no nodes") };
        if !self.member(id).is_some_and(|node| structure.flow.is_loop(node)) {
            return self.merges(region, id, args, look, exit);
        }
        // The loop takes over the variables of its arguments. A position may be needed again after
        // the loop, and so is copied.
        let (mut setup, mut names) = self.arguments(id, &args, &look);
        let types = &self.all.nonterminals[id].params;
        for (name, ty) in names.iter_mut().zip(types).filter(|(_, ty)| **ty == Type::Position) {
            let copy = self.local(ty);
            setup.extend(quote!(let mut #copy = #name;));
            *name = copy;
        }
        let values = names[..types.len()].to_vec();
        let token = names.get(types.len()).cloned();
        let look = token.map(|it| Look::holding(it, self.first(id))).unwrap_or_default();
        let label = self.label(&self.name(id));
        structure.loops.insert(id, (label.clone(), names));
        let body = self.merges(region, id, values, look, &exit.nested(&label).0);
        quote! {
            #setup
            #label: loop { #body }
        }
    }

    /// A member's choice, followed by the merges that it dominates.
    fn merges(
        &mut self,
        region: &mut Region,
        id: NonterminalId,
        args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let Region::Structured(structure) = region else { unreachable!("states have no nodes") };
        let exit = &self.member_exit(id, exit);
        let merges = self.member(id).map_or(&[][..], |node| structure.flow.merges(node));
        let members = &self.plan.groups[self.plan.group_of[id]].members;
        let merges: Vec<_> = merges.iter().map(|merge| members[merge.index()]).collect();
        if merges.is_empty() {
            return self.choice(region, id, &args, look, exit);
        }
        let labels = merges
            .iter()
            .map(|&it| self.label(&format!("to_{}", self.name(it))))
            .collect::<Vec<_>>();
        structure.blocks.extend(merges.iter().copied().zip(labels.iter().cloned()));
        let done = self.label("done");
        let (exit, needs_label) = exit.nested(&done);
        let mut code = self.choice(region, id, &args, look, &exit);
        for (merge, label) in merges.into_iter().zip(labels) {
            let Parameters { values, names, look } =
                self.parameters(merge, self.plan.peeked[merge]);
            let (pattern, after) =
                (bindings(&names), self.node(region, merge, values, look, &exit));
            code = match names.is_empty() {
                true => quote!(#label: { #code } #after),
                false => quote!(let #pattern = #label: { #code }; #after),
            };
        }
        if needs_label { quote!(#done: { #code }) } else { code }
    }

    fn member(&self, id: NonterminalId) -> Option<Member> {
        member(&self.plan.groups[self.plan.group_of[id]].members, id)
    }

    /// A tail call from one member to another.
    pub(super) fn jump(
        &mut self,
        region: &mut Region,
        (from, to): (NonterminalId, NonterminalId),
        args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let edge = self.member(from).zip(self.member(to));
        let (is_back, is_merge) = match (&*region, edge) {
            (Region::Structured(it), Some((from, to))) => {
                (it.flow.is_back(from, to), it.flow.is_merge(to))
            }
            _ => (true, false),
        };
        if !is_back && !is_merge {
            return self.node(region, to, args, look, exit);
        }
        let (setup, args) = self.arguments(to, &args, &look);
        let jump = match region {
            Region::States => {
                let state = self.state(to, &args);
                quote!(return Some(ControlFlow::Continue(#state));)
            }
            Region::Structured(structure) if is_back => {
                let (label, carried) = &structure.loops[&to];
                let (old, new): (Vec<_>, Vec<_>) =
                    carried.iter().zip(&args).filter(|(a, b)| a != b).unzip();
                let assign =
                    (!old.is_empty()).then(|| [tuple(&old), quote!(=), tuple(&new), quote!(;)]);
                let assign = assign.into_iter().flatten();
                quote!(#(#assign)* continue #label;)
            }
            Region::Structured(structure) => {
                let (label, value) =
                    (&structure.blocks[&to], (!args.is_empty()).then(|| tuple(&args)));
                quote!(break #label #value;)
            }
        };
        quote!(#setup #jump)
    }
}
