//! Writes the steps of a production.

use ll1_core::compile::Site;
use ll1_core::grammar::{TokenId, Type};
use ll1_core::ids::IdVec;
use ll1_core::productions::{Mark, MarkId, NonterminalId, ProductionId, Role, Step, StepKind, Var};
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::exit::Exit;
use super::look::Look;
use super::region::Region;
use super::{Descent, Lookahead, Method};
use crate::emit::marks::{self, MarkCall, Offsets};
use crate::emit::program::pc;

/// How deeply groups may be written in line inside one another. A deeper one gets its own method.
const MAX_DEPTH: usize = 8;

/// How far the writing of a production has come: the name of each value so far, and what is known
/// of the next token.
struct Progress<'e> {
    vars: IdVec<Var, Ident>,
    look: Look,
    exit: &'e Exit,
}

impl Progress<'_> {
    fn args(&self, step: &Step) -> Vec<Ident> {
        step.reads().map(|var| self.vars[var].clone()).collect::<Vec<_>>()
    }

    /// The arguments of a mark, of which some may be `()`.
    fn operands(&self, step: &Step) -> Vec<TokenStream> {
        let operand =
            |arg: &Option<Var>| arg.map_or(quote!(()), |var| self.vars[var].to_token_stream());
        step.args.iter().map(operand).collect::<Vec<_>>()
    }
}

/// A tail call or a deferred call inside a group.
pub(super) struct Jump {
    pub(super) to: NonterminalId,
    pub(super) args: Vec<Ident>,
    pub(super) look: Look,
}

fn offsets() -> Offsets {
    Offsets {
        start: quote!(self.scanner.start()),
        end: quote!(self.scanner.end()),
        next: TokenStream::new(),
    }
}

impl Descent<'_, '_> {
    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        let names = tokens.iter().map(|token| self.parts.names.token(token));
        quote!(#(#names)|*)
    }

    pub(super) fn production(
        &mut self,
        region: &mut Region,
        id: ProductionId,
        args: &[Ident],
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        let (code, jump) = self.steps(id, args, look, exit);
        let jump = jump.map(|Jump { to, args, look }| {
            self.jump(region, (id.nonterminal, to), args, look, exit)
        });
        quote!(#code #jump)
    }

    /// The code of a production. It leaves by `exit`, or else ends before a jump in its group.
    pub(super) fn steps(
        &mut self,
        id: ProductionId,
        args: &[Ident],
        look: Look,
        exit: &Exit,
    ) -> (TokenStream, Option<Jump>) {
        self.steps_from(id, 0, Progress { vars: args.iter().cloned().collect(), look, exit })
    }

    /// The code of the marks after a deferred call. `vars` names the values up to that of the call.
    pub(super) fn steps_after(
        &mut self,
        call: Site,
        vars: IdVec<Var, Ident>,
        exit: &Exit,
    ) -> TokenStream {
        let progress = Progress { vars, look: Look::default(), exit };
        self.steps_from(call.production, call.step + 1, progress).0
    }

    fn steps_from(
        &mut self,
        id: ProductionId,
        from: usize,
        mut progress: Progress<'_>,
    ) -> (TokenStream, Option<Jump>) {
        let (production, exit) = (self.all.production(id), progress.exit);
        let (tail, jump) = (self.all.tail_call(id), self.plan.jump(self.all, id));
        let mut code = TokenStream::new();
        for (at, step) in production.steps.iter().enumerate().skip(from) {
            let site = Site { production: id, step: at };
            let is_result = at + 1 == production.steps.len()
                && step.out.is_some()
                && step.out == production.result;
            code.extend(match step.kind {
                StepKind::Token(token) => self.read(&mut progress, site, token),
                StepKind::Call(to) if jump == Some(at) => {
                    code.extend((tail != jump).then(|| self.defer(site, &progress.vars)));
                    return (
                        code,
                        Some(Jump { to, args: progress.args(step), look: progress.look }),
                    );
                }
                StepKind::Call(to) if tail == Some(at) => {
                    code.extend(self.enter(to, progress.args(step), progress.look, exit));
                    return (code, None);
                }
                StepKind::Call(callee) => self.call(&mut progress, site, callee),
                StepKind::Mark(mark)
                    if is_result && marks::is_plain(self.parts, &self.all.marks[mark]) =>
                {
                    let value = marks::value(
                        self.parts,
                        self.all,
                        &offsets(),
                        mark,
                        progress.operands(step),
                    );
                    code.extend(exit.value(Some(value)));
                    return (code, None);
                }
                StepKind::Mark(mark) => self.mark(&mut progress, step, mark),
                StepKind::Not(set) => self.refuse(&mut progress, &self.all.token_sets[set]),
                StepKind::Greedy(_) => TokenStream::new(),
            });
        }
        code.extend(exit.value(production.result.map(|var| progress.vars[var].to_token_stream())));
        (code, None)
    }

    fn step(&self, site: Site) -> &Step {
        &self.all.production(site.production).steps[site.step]
    }

    /// The continuation after a step, if there are contextual tokens.
    fn place(&self, progress: &Progress<'_>, site: Site) -> Option<TokenStream> {
        let (up, after) = (&progress.exit.up, pc(self.compiled.after(site)));
        (self.lookahead == Lookahead::Contextual).then(|| quote!(#up.inner(#after)))
    }

    /// A statement that keeps the value of a step, if that is wanted, in a variable like `name`.
    fn bind(
        &mut self,
        progress: &mut Progress<'_>,
        site: Site,
        name: Option<&str>,
        value: TokenStream,
    ) -> TokenStream {
        let (wanted, ty) = (self.step(site).out.is_some(), self.all.value_of(self.step(site).kind));
        if !wanted {
            return match matches!(ty, Type::Unit | Type::Text) {
                true => self.statement(None, value),
                false => self.statement(Some(quote!(_)), value),
            };
        }
        let name = match name {
            Some(name) => self.locals.ident(&format!("{}_value", name.trim_end_matches('_'))),
            None => self.local(&ty),
        };
        progress.vars.push(name.clone());
        self.statement(Some(quote!(mut #name)), value)
    }

    /// A statement that computes `value`, and binds `pattern` to it. A large parser does without a
    /// last `?`, which is two calls that rustc has to inline.
    fn statement(&self, pattern: Option<TokenStream>, value: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(value.clone());
        match (&tokens[..], pattern) {
            ([call @ .., TokenTree::Punct(last)], pattern)
                if self.is_large && last.as_char() == '?' =>
            {
                let pattern = pattern.unwrap_or_else(|| quote!(_));
                quote!(let Some(#pattern) = #(#call)* else { return None };)
            }
            (_, Some(pattern)) => quote!(let #pattern = #value;),
            (_, None) => quote!(#value;),
        }
    }

    fn read(&mut self, progress: &mut Progress<'_>, site: Site, token: TokenId) -> TokenStream {
        let look = std::mem::take(&mut progress.look);
        let only: TokenSet = [token].into_iter().collect();
        let (name, place) = (self.parts.names.token(token), self.place(progress, site));
        let mut check = self.tell_for(&only);
        let is_known = look.is_within(&only) && check.is_empty();
        let mut taken = match (self.lookahead, is_known, look.variable_for(&only)) {
            (Lookahead::Fused, true, _) => self.parts.source.take(&name),
            (Lookahead::Fused, false, Some(next)) => {
                check = quote!(if #next != #name { return None; });
                self.parts.source.take(&name)
            }
            (Lookahead::Fused, false, None) => {
                let method = self.method(Method::Expect(token));
                quote!(self.#method()?)
            }
            (_, true, _) => quote!(self.take(#place)),
            (_, false, _) => quote!(self.expect(#name, #place)?),
        };
        if self.step(site).out.is_some() {
            taken = self.parts.source.value(self.parts.names, token, taken);
        }
        check.extend(self.bind(progress, site, None, taken));
        check
    }

    /// Reads one of the tokens of the set `id`. Its productions differ in nothing else.
    pub(super) fn one_of(&mut self, id: NonterminalId, look: &Look, exit: &Exit) -> TokenStream {
        let (wanted, site) = (
            self.first(id).clone(),
            Site { production: ProductionId { nonterminal: id, index: 0 }, step: 0 },
        );
        let (next, token) = (self.token(&wanted, look), self.locals.ident("token"));
        let place =
            self.place(&Progress { vars: IdVec::default(), look: Look::default(), exit }, site);
        let taken = match self.lookahead {
            Lookahead::Fused => self.parts.source.take(&quote!(#token)),
            _ => quote!(self.take(#place)),
        };
        let leave = exit.value(self.step(site).out.map(|_| taken.clone()));
        let read = self.step(site).out.is_none().then(|| quote!(#taken;));
        let (arm, failure) = (self.parts.names.arm(&wanted), exit.failure());
        quote!(let #token = #next; match #token { #arm => { #read #leave } _ => #failure })
    }

    fn call(
        &mut self,
        progress: &mut Progress<'_>,
        site: Site,
        callee: NonterminalId,
    ) -> TokenStream {
        let mut code = TokenStream::new();
        if let Some(&hidden) = self.guards.get(&site) {
            let hidden = Literal::usize_unsuffixed(hidden);
            code.extend(self.statement(None, quote!(self.deeper(stack::here::<#hidden>())?)));
        }
        let mut up = progress.exit.up.clone();
        if let Some(place) = self.place(progress, site) {
            up = self.locals.ident("up");
            code.extend(quote!(let #up = &#place;));
        }
        let (args, look) = (progress.args(self.step(site)), std::mem::take(&mut progress.look));
        let is_block = self.stands_inline(callee);
        let value = self.enter(callee, args, look, &Exit::block(up));
        let value = if is_block { quote!({ #value }) } else { value };
        let (parts, nonterminal) = (self.parts, &self.all.nonterminals[callee]);
        let name = (nonterminal.role == Role::Rule).then(|| parts.names.rule(nonterminal.rule));
        code.extend(self.bind(progress, site, name, value));
        code
    }

    fn stands_inline(&self, callee: NonterminalId) -> bool {
        self.plan.groups[self.plan.group_of[callee]].only_call.is_some() && self.depth < MAX_DEPTH
    }

    /// Matches a nonterminal of another group, in place or by its method, and leaves by `exit`.
    fn enter(
        &mut self,
        callee: NonterminalId,
        mut args: Vec<Ident>,
        look: Look,
        exit: &Exit,
    ) -> TokenStream {
        if self.stands_inline(callee) {
            return self.region(callee, args, look, exit);
        }
        let token = look.variable_for(self.first(callee)).filter(|_| self.plan.peeked[callee]);
        let method = self.method(if token.is_some() {
            Method::Peeked(callee)
        } else {
            Method::Plain(callee)
        });
        args.extend(token.cloned());
        args.extend(self.place_parameter().map(|_| exit.up.clone()));
        exit.call(quote!(self.#method(#(#args),*)))
    }

    fn mark(&mut self, progress: &mut Progress<'_>, step: &Step, mark: MarkId) -> TokenStream {
        let out = step.out.map(|_| match &self.all.marks[mark] {
            Mark::Push(_) => progress.args(step).swap_remove(0),
            other => self.local(&other.result()),
        });
        let call = MarkCall { mark, args: progress.operands(step), out: out.as_ref() };
        let next = marks::asks_for(&self.all.marks[mark]).map(|tokens| self.peek(progress, tokens));
        let offsets = Offsets { next: next.unwrap_or_default(), ..offsets() };
        let code = match (&self.all.marks[mark], &call.args[..]) {
            (Mark::Push(_), [list, item]) if self.is_large => quote!(push(&mut #list, #item);),
            _ => marks::statement(self.parts, self.all, &offsets, call),
        };
        if let Some(out) = out {
            progress.vars.push(out);
        }
        code
    }

    fn refuse(&mut self, progress: &mut Progress<'_>, banned: &TokenSet) -> TokenStream {
        let (tell, banned) = (self.tell_for(banned), progress.look.possible(banned));
        if banned.is_empty() {
            return tell;
        }
        let (next, pattern) = (self.peek(progress, &banned), self.pattern(&banned));
        quote!(#tell if let #pattern = #next { return None; })
    }

    /// The next token if that is in `wanted`, in the middle of a production.
    fn peek(&mut self, progress: &mut Progress<'_>, wanted: &TokenSet) -> TokenStream {
        let next = self.token(wanted, &progress.look);
        if progress.look.variable_for(wanted).is_none() {
            // The new peek has overwritten the end of the token that the last one found.
            progress.look = Look::default();
        }
        next
    }
}
