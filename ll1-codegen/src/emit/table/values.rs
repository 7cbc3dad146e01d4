//! `struct Values`: a stack for each type of value, and the acts that work on them.

use std::collections::BTreeMap;

use ll1_core::compile::{ActCode, Compiled};
use ll1_core::grammar::Type;
use ll1_core::ids::{Id, IdVec};
use ll1_core::productions::{Mark, Productions, StepKind, Var};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::Parts;
use crate::emit::code::written;
use crate::emit::generics::Generics;
use crate::emit::marks::{self, MarkCall, Offsets};

/// How many acts one method has. The time that rustc takes grows faster than a method does.
const MAX_ARMS: usize = 128;

/// The value stacks of a program.
pub(crate) struct Values<'a> {
    parts: &'a Parts<'a>,
    all: &'a Productions,
    compiled: &'a Compiled,
    stacks: BTreeMap<Type, Ident>,
}

impl<'a> Values<'a> {
    pub(crate) fn new(parts: &'a Parts<'a>, all: &'a Productions, compiled: &'a Compiled) -> Self {
        let mut stacks = BTreeMap::new();
        for act in &compiled.acts {
            for &var in act.pops.iter().chain(&act.pushes) {
                let name = format_ident!("stack_{}", stacks.len());
                stacks.entry(act.types[var].clone()).or_insert(name);
            }
        }
        Self { parts, all, compiled, stacks }
    }

    /// The field of each stack.
    pub(crate) fn stacks(&self) -> impl Iterator<Item = &Ident> {
        self.stacks.values()
    }

    /// The field of the stack for a type, if any act uses one.
    pub(crate) fn stack(&self, ty: &Type) -> Option<&Ident> {
        self.stacks.get(ty)
    }

    /// An `Option` with the value that a finished parse has left in `values`.
    pub(crate) fn result(&self, values: &TokenStream, ty: &Type) -> TokenStream {
        match self.stacks.get(ty) {
            Some(stack) => quote!(#values.#stack.pop()),
            None => quote!(Some(())),
        }
    }

    /// The statement by which the owner of the struct tells it the next token, if an act needs that.
    pub(crate) fn note_next(&self, token: &TokenStream) -> Option<TokenStream> {
        let steps = self.compiled.acts.iter().flat_map(|act| &act.steps);
        let mut marks = steps.filter_map(|step| self.all.mark(step));
        marks
            .any(|mark| marks::asks_for(mark).is_some())
            .then(|| quote!(self.values.next = #token;))
    }

    /// The struct. Its owner keeps `taken` at what the scanner's last `take` gave.
    pub(crate) fn code(&self) -> TokenStream {
        let Parts { types, source, .. } = self.parts;
        let (Generics { declared, passed, clause, .. }, marker) =
            (types.generics(), types.marker());
        let (field, context) = (types.context.field(), types.context.value());
        let (taken, nothing) = (&source.taken, &source.nothing);
        let names: Vec<_> = self.stacks.values().collect();
        let stacked = self.stacks.keys().map(|ty| types.inner(ty));
        let run = self.run();
        let next = self
            .note_next(&TokenStream::new())
            .map(|_| (quote!(next: Token), quote!(next: Token::END)));
        let (fields, values): (Vec<_>, Vec<_>) =
            marks::anchor_field(self.all).into_iter().chain(next).unzip();
        quote! {
            /// The values that wait for their actions, on one stack for each type.
            struct Values<#declared> #clause {
                taken: #taken,
                #(#names: Vec<#stacked>,)*
                #(#fields,)*
                #field
                failure: Failure,
                types: #marker,
            }

            impl<#declared> Values<#passed> #clause {
                fn new(#field) -> Self {
                    Values {
                        taken: #nothing,
                        #(#names: Vec::new(),)*
                        #(#values,)*
                        #context
                        failure: Failure::Syntax,
                        types: PhantomData,
                    }
                }

                #run
            }
        }
    }

    /// The method that runs an act. The next token starts at `start`, and the last ended at `end`.
    fn run(&self) -> TokenStream {
        let method = |name: &Ident, arms: TokenStream| {
            let body = (!arms.is_empty()).then(|| quote!(match act.0 { #arms _ => return None }));
            quote! {
                #[inline]
                fn #name(&mut self, act: program::Act, start: usize, end: usize) -> Option<()> {
                    #body
                    Some(())
                }
            }
        };
        let arms = self.compiled.acts.iter().enumerate().map(|(number, act)| {
            let (number, code) = (Literal::usize_unsuffixed(number), self.act(act));
            let about = act.steps.iter().filter_map(|step| match self.all.mark(step)? {
                &Mark::Action(id, _) => Some(written(&self.parts.module.grammar, id)),
                _ => None,
            });
            quote!(#(#about)* #number => { #code })
        });
        let (mut arms, mut methods): (Vec<_>, _) = (arms.collect::<Vec<_>>(), TokenStream::new());
        if arms.len() > MAX_ARMS {
            let part = |(at, arms): (usize, &[TokenStream])| {
                let name = format_ident!("run_{at}");
                methods.extend(method(&name, quote!(#(#arms)*)));
                let [first, last] =
                    [0, arms.len() - 1].map(|it| Literal::usize_unsuffixed(at * MAX_ARMS + it));
                quote!(#first..=#last => self.#name(act, start, end)?,)
            };
            arms = arms.chunks(MAX_ARMS).enumerate().map(part).collect::<Vec<_>>();
        }
        methods.extend(method(&format_ident!("run"), quote!(#(#arms)*)));
        methods
    }

    fn act(&self, act: &ActCode) -> TokenStream {
        let mut names: IdVec<Var, Ident> =
            act.types.ids().map(|it| format_ident!("v{}", it.index())).collect();
        let stack = |var: Var| &self.stacks[&act.types[var]];
        // A list that is popped only to grow and be pushed again grows where it is.
        let grows = |var: Var| {
            let step = act.steps.iter().find(|step| step.args.first() == Some(&Some(var)))?;
            let alone =
                |vars: &[Var]| vars.iter().filter(|&&it| stack(it) == stack(var)).count() == 1;
            let stays = step.out.filter(|out| act.pushes.contains(out));
            let is_push = matches!(self.all.mark(step), Some(Mark::Push(_)));
            stays.filter(|_| is_push && alone(&act.pops) && alone(&act.pushes))
        };
        let mut code = TokenStream::new();
        for &var in &act.pops {
            let (name, stack) = (&names[var], stack(var));
            code.extend(match grows(var) {
                Some(_) => quote!(let #name = self.#stack.last_mut()?;),
                None => quote!(let mut #name = self.#stack.pop()?;),
            });
        }
        let offsets = Offsets { start: quote!(start), end: quote!(end), next: quote!(self.next) };
        for step in &act.steps {
            let out = step.out.map(|var| &names[var]);
            let StepKind::Mark(mark) = step.kind else {
                if let StepKind::Token(token) = step.kind {
                    let Parts { source, names, .. } = self.parts;
                    let taken = if source.adapter.is_some() {
                        quote!(self.taken.take())
                    } else {
                        quote!(self.taken)
                    };
                    let value = source.value(names, token, taken);
                    code.extend(quote!(let #out = #value;));
                }
                continue;
            };
            let arg =
                |arg: &Option<Var>| arg.map(|it| &names[it]).map_or(quote!(()), |it| quote!(#it));
            let call = MarkCall { mark, args: step.args.iter().map(arg).collect::<Vec<_>>(), out };
            code.extend(marks::statement(self.parts, self.all, &offsets, call));
            if let (Mark::Push(_), Some(out), Some(&Some(list))) =
                (&self.all.marks[mark], step.out, step.args.first())
            {
                names[out] = names[list].clone();
            }
        }
        let in_place: Vec<_> = act.pops.iter().filter_map(|&var| grows(var)).collect();
        for &var in act.pushes.iter().filter(|var| !in_place.contains(var)) {
            let (name, stack) = (&names[var], stack(var));
            code.extend(quote!(self.#stack.push(#name);));
        }
        code
    }
}
