//! Finds the variables and labels that are never used, and the `mut`s that are never needed.
//!
//! A use counts for every variable of its name that is in scope, so nothing needed is ever removed.

use std::ops::Range;

use syn::visit::{self, Visit};
use syn::{Expr, Ident};

/// A stretch of the text, and what takes its place. `None` removes its line or its comma too.
pub(super) type Edit = (Range<usize>, Option<&'static str>);

/// `dead` are the stretches that will be removed, in order.
pub(super) fn edits(module: &syn::ItemMod, dead: &[Range<usize>]) -> Vec<Edit> {
    let mut locals = Locals { dead, scope: Vec::new(), edits: Vec::new() };
    locals.visit_item_mod(module);
    locals.edits
}

struct Locals<'a> {
    dead: &'a [Range<usize>],
    scope: Vec<Local>,
    edits: Vec<Edit>,
}

/// A variable or a label, with the edits that are due unless a use is found.
struct Local {
    name: String,
    if_unused: Option<Edit>,
    if_unchanged: Option<Edit>,
}

impl Locals<'_> {
    fn is_dead(&self, name: &Ident) -> bool {
        let at = name.span().byte_range().start;
        let next = self.dead.get(self.dead.partition_point(|range| range.end <= at));
        next.is_some_and(|range| range.contains(&at))
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.scope.len();
        visit(self);
        let ended = self.scope.drain(outer..);
        self.edits.extend(ended.flat_map(|it| it.if_unchanged.into_iter().chain(it.if_unused)));
    }

    fn named(&mut self, name: &Ident) -> impl Iterator<Item = &mut Local> {
        let name = (!self.is_dead(name)).then(|| name.to_string());
        self.scope.iter_mut().filter(move |local| Some(&local.name) == name.as_ref())
    }

    /// Notes that the variables in the place expression `place` may be changed.
    fn change(&mut self, place: &Expr) {
        match place {
            Expr::Path(it) => {
                self.named(&it.path.segments[0].ident).for_each(|it| it.if_unchanged = None);
            }
            Expr::Field(it) => self.change(&it.base),
            Expr::Index(it) => self.change(&it.expr),
            Expr::Tuple(it) => it.elems.iter().for_each(|part| self.change(part)),
            Expr::Struct(it) => it.fields.iter().for_each(|field| self.change(&field.expr)),
            _ => {}
        }
    }
}

impl Visit<'_> for Locals<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        // The parameters of a trait's methods have no body to be used in.
        if !matches!(item, syn::Item::Trait(_) | syn::Item::Static(_)) {
            self.scoped(|this| visit::visit_item(this, item));
        }
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        self.scoped(|this| visit::visit_impl_item(this, item));
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|this| visit::visit_arm(this, arm));
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let (name, at) = (pattern.ident.to_string(), pattern.ident.span().byte_range().start);
        if name.starts_with(char::is_lowercase) && !self.is_dead(&pattern.ident) {
            let mutability = pattern.mutability.as_ref();
            let if_unchanged = mutability.map(|it| (it.span.byte_range().start..at, Some("")));
            self.scope.push(Local { name, if_unused: Some((at..at, Some("_"))), if_unchanged });
        }
    }

    // The names in `Struct { name }` cannot be changed.
    fn visit_field_pat(&mut self, _: &syn::FieldPat) {}

    fn visit_label(&mut self, label: &syn::Label) {
        let name = &label.name.ident;
        let Range { start, end } = name.span().byte_range();
        if !self.is_dead(name) {
            let if_unused = Some((start - "'".len()..end + ": ".len(), Some("")));
            self.scope.push(Local { name: name.to_string(), if_unused, if_unchanged: None });
        }
    }

    fn visit_lifetime(&mut self, label: &syn::Lifetime) {
        self.named(&label.ident).for_each(|it| it.if_unused = None);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        use syn::BinOp::{AddAssign, BitAndAssign, BitOrAssign, SubAssign};
        match expr {
            Expr::Path(it) => {
                self.named(&it.path.segments[0].ident).for_each(|it| it.if_unused = None);
            }
            Expr::Assign(it) => self.change(&it.left),
            Expr::Binary(syn::ExprBinary {
                left,
                op: AddAssign(_) | SubAssign(_) | BitAndAssign(_) | BitOrAssign(_),
                ..
            }) => self.change(left),
            Expr::Reference(it) if it.mutability.is_some() => self.change(&it.expr),
            Expr::MethodCall(it) => self.change(&it.receiver),
            Expr::Call(it) => self.change(&it.func),
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        // This finds the names inside a format string too.
        let text = call.tokens.to_string();
        for word in text.split(|c: char| !c.is_alphanumeric() && c != '_') {
            self.scope.iter_mut().filter(|it| it.name == word).for_each(|it| it.if_unused = None);
        }
    }
}
