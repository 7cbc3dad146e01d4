//! Finds the parts of `mod ll1_parser` that nothing outside it can reach.
//!
//! This is the marking phase of a garbage collector, over names. A *part* is an item, an import, a
//! method, or one of the runtime's fields or variants. It is reached once the part around it is, and
//! its name has been mentioned by a part that is reached. A match arm and the initialiser of a field
//! are parts too, which wait for their variant or their field. Types are not inferred, so `x.f()`
//! mentions every method `f` that it can see. That may keep too much, and never too little.

use std::collections::{HashMap, HashSet};
use std::mem::replace;
use std::ops::Range;

use ll1_core::runtime::FILES;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ImplItem, Item, Member, Pat, UseTree, Visibility};

/// Owns the names of all generated code, in whichever inner module it stands.
const GENERATED: &str = "ll1_parser";
/// Owns the mentions of a field or a method whose type is unknown.
const ANY_TYPE: &str = "_";

/// A module or a type, and a name in it. The name of a field starts with a dot.
type Name = (String, String);

#[derive(Default)]
struct Part<'a> {
    /// What to remove if the part is not reached.
    syntax: Option<&'a dyn ToTokens>,
    /// It is reached only once all of these have been mentioned, if they are declared anywhere.
    needs: Vec<Name>,
    mentions: Vec<Name>,
    children: Vec<usize>,
    /// Whether it is of no use without a child, as a module is.
    is_container: bool,
    is_reached: bool,
}

#[derive(Default)]
struct Parts<'a> {
    /// The first stands for all that is outside the module.
    parts: Vec<Part<'a>>,
    declared: HashSet<Name>,
    /// The part, the module and the `Self` type around the code that is being visited.
    current: usize,
    module: String,
    self_type: String,
    /// Whether that code is public interface, which is kept whole.
    is_kept: bool,
}

/// The byte ranges of the outermost parts that are not reached, in order.
pub(super) fn unreached(top: &syn::File, module: &syn::ItemMod) -> Vec<Range<usize>> {
    let mut all = Parts { parts: vec![Part::default()], is_kept: true, ..Parts::default() };
    visit::visit_file(&mut all, top);
    all.is_kept = false;
    all.module = GENERATED.to_owned();
    visit::visit_item_mod(&mut all, module);
    all.mark();
    let mut ranges = Vec::new();
    all.sweep(0, &mut ranges);
    ranges.sort_by_key(|range| range.start);
    ranges
}

impl<'a> Parts<'a> {
    fn mark(&mut self) {
        let (mut mentioned, mut todo) = (HashSet::new(), vec![0]);
        let mut waiting: HashMap<Name, Vec<usize>> = HashMap::new();
        while let Some(at) = todo.pop() {
            let part = &mut self.parts[at];
            let is_missing = |it: &&Name| self.declared.contains(*it) && !mentioned.contains(*it);
            if let Some(name) = part.needs.iter().find(is_missing) {
                waiting.entry(name.clone()).or_default().push(at);
                continue;
            }
            part.is_reached = true;
            todo.extend(&part.children);
            for name in part.mentions.drain(..) {
                todo.extend(waiting.remove(&name).unwrap_or_default());
                mentioned.insert(name);
            }
        }
    }

    fn is_needed(&self, at: usize) -> bool {
        let Part { is_reached, is_container, children, .. } = &self.parts[at];
        let is_needed =
            |&child: &usize| self.parts[child].syntax.is_some() && self.is_needed(child);
        *is_reached && (!is_container || children.iter().any(is_needed))
    }

    fn sweep(&self, at: usize, ranges: &mut Vec<Range<usize>>) {
        let part = &self.parts[at];
        match self.is_needed(at) {
            true => part.children.iter().for_each(|&child| self.sweep(child, ranges)),
            false => ranges.extend(part.syntax.map(|syntax| syntax.span().byte_range())),
        }
    }

    /// Adds a part inside the current one. `visit` goes through its code.
    fn part(&mut self, syntax: &'a dyn ToTokens, needs: Vec<Name>, visit: impl FnOnce(&mut Self)) {
        let outer = self.current;
        if !self.is_kept {
            self.current = self.add(Part { syntax: Some(syntax), needs, ..Part::default() });
        }
        visit(self);
        self.current = outer;
    }

    fn add(&mut self, part: Part<'a>) -> usize {
        let at = self.parts.len();
        self.parts.push(part);
        self.parts[self.current].children.push(at);
        at
    }

    fn container(&mut self) {
        self.parts[self.current].is_container |= !self.is_kept;
    }

    fn declare(&mut self, owner: &str, name: &impl ToString) -> Vec<Name> {
        let name = (owner.to_owned(), name.to_string());
        self.declared.insert(name.clone());
        vec![name]
    }

    /// Declares a field or a method, which a mention with no known type reaches too.
    fn declare_member(&mut self, name: &str, visibility: &Visibility) -> Vec<Name> {
        let is_private = matches!(visibility, Visibility::Inherited);
        let seen_from = if is_private { self.module.clone() } else { ANY_TYPE.to_owned() };
        let needs = self.declare(&seen_from, &format!("{ANY_TYPE}{name}"));
        let exact = self.declare(&self.self_type.clone(), &name);
        self.add(Part { needs, mentions: exact.clone(), ..Part::default() });
        exact
    }

    /// The module or the type that a segment of a path stands for.
    fn owner(&self, segment: &str) -> String {
        let is_file = FILES.iter().any(|(name, _)| *name == segment);
        match segment {
            "Self" => self.self_type.clone(),
            "self" => self.module.clone(),
            _ if is_file || segment.starts_with(char::is_uppercase) => segment.to_owned(),
            _ => GENERATED.to_owned(),
        }
    }

    /// The names that a path goes through.
    fn names(&self, segments: impl IntoIterator<Item = String>) -> Vec<Name> {
        let (mut names, mut owner) = (Vec::new(), self.module.clone());
        for segment in segments {
            if owner == GENERATED {
                names.push(("prelude".to_owned(), segment.clone()));
            }
            names.push((replace(&mut owner, self.owner(&segment)), segment));
        }
        names
    }

    fn path(&self, path: &syn::Path) -> Vec<Name> {
        self.names(path.segments.iter().map(|segment| segment.ident.to_string()))
    }

    fn field(&self, ty: &syn::Path, field: &Member) -> Vec<Name> {
        let ty = ty.segments.last().map(|segment| self.owner(&segment.ident.to_string()));
        ty.map(|ty| (ty, format!(".{}", field.to_token_stream()))).into_iter().collect()
    }

    fn mention(&mut self, names: Vec<Name>) {
        self.parts[self.current].mentions.extend(names);
    }

    fn mention_member(&mut self, is_own: bool, name: String) {
        let inexact = |owner: &str| (owner.to_owned(), format!("{ANY_TYPE}{name}"));
        self.mention(match is_own {
            true => vec![(self.self_type.clone(), name)],
            false => vec![inexact(&self.module), inexact(ANY_TYPE)],
        });
    }

    /// Finds the mentions in the arguments of a macro, which syn does not parse.
    fn mention_words(&mut self, code: TokenStream) {
        let tokens = Vec::from_iter(code);
        let text = |at: usize| tokens.get(at).map(ToString::to_string).unwrap_or_default();
        for (at, token) in tokens.iter().enumerate() {
            match (token, [3, 2, 1].map(|back| text(at.wrapping_sub(back)))) {
                (TokenTree::Group(group), _) => self.mention_words(group.stream()),
                (TokenTree::Ident(word), [_, receiver, dot]) if dot == "." && receiver != "." => {
                    let dot = if text(at + 1).starts_with('(') { "" } else { "." };
                    self.mention_member(receiver == "self", format!("{dot}{word}"));
                }
                (TokenTree::Ident(word), [owner, _, colon]) => {
                    let owner = (colon == ":").then_some(owner);
                    self.mention(self.names(owner.into_iter().chain([word.to_string()])));
                }
                _ => {}
            }
        }
    }

    fn import(&mut self, tree: &'a UseTree, mut path: Vec<String>) {
        let (name, alias) = match tree {
            UseTree::Path(it) => {
                path.push(it.ident.to_string());
                return self.import(&it.tree, path);
            }
            UseTree::Group(it) => {
                return it.items.iter().for_each(|it| self.import(it, path.clone()));
            }
            UseTree::Glob(_) => return self.part(tree, vec![], |it| it.mention(it.names(path))),
            UseTree::Name(it) => (&it.ident, &it.ident),
            UseTree::Rename(it) => (&it.ident, &it.rename),
        };
        path.extend((name != "self").then(|| name.to_string()));
        let alias =
            path.last().filter(|_| alias == "self").map_or(alias.to_string(), String::clone);
        let needs = self.declare(&self.module.clone(), &alias);
        self.part(tree, needs, |this| this.mention(this.names(path)));
    }

    fn item(&mut self, item: &'a Item) {
        let is_runtime = self.module != GENERATED;
        match item {
            Item::Mod(it) => {
                self.container();
                let module = self.owner(&it.ident.to_string());
                let outer = replace(&mut self.module, module);
                visit::visit_item_mod(self, it);
                self.module = outer;
            }
            Item::Use(it) => {
                self.container();
                self.import(&it.tree, Vec::new());
            }
            // A derived comparison reads every field. A parser has fields that only hold lifetimes.
            Item::Struct(it)
                if (is_runtime || it.ident == "Scanner")
                    && !has(&it.attrs, "derive", "PartialEq") =>
            {
                self.visit_generics(&it.generics);
                for field in &it.fields {
                    let name = field.ident.as_ref().map(|name| format!(".{name}"));
                    let needs = name.map_or(vec![], |name| self.declare_member(&name, &field.vis));
                    self.part(field, needs, |this| this.visit_field(field));
                }
            }
            Item::Enum(it) if is_runtime && !self.is_kept => {
                for variant in &it.variants {
                    let needs = self.declare(&it.ident.to_string(), &variant.ident);
                    self.part(variant, needs, |this| this.visit_variant(variant));
                }
            }
            Item::Impl(it) if it.trait_.is_none() => {
                self.container();
                for member in &it.items {
                    let needs = match member {
                        ImplItem::Fn(it) => self.declare_member(&it.sig.ident.to_string(), &it.vis),
                        ImplItem::Const(it) => self.declare(&self.self_type.clone(), &it.ident),
                        _ => Vec::new(),
                    };
                    self.part(member, needs, |this| {
                        this.visit_generics(&it.generics);
                        this.visit_impl_item(member);
                    });
                }
            }
            _ => visit::visit_item(self, item),
        }
    }
}

/// Whether there is an attribute such as `#[list(.., entry, ..)]`.
fn has(attributes: &[Attribute], list: &str, entry: &str) -> bool {
    let lists = attributes.iter().filter_map(|it| it.meta.require_list().ok());
    lists.filter(|it| it.path.is_ident(list)).any(|it| it.tokens.to_string().contains(entry))
}

impl<'a> Visit<'a> for Parts<'a> {
    fn visit_item(&mut self, item: &'a Item) {
        let (name, attributes) = match item {
            Item::Const(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Enum(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Fn(it) => (Some(&it.sig.ident), &it.attrs[..]),
            Item::Mod(it) => (None, &it.attrs[..]),
            Item::Static(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Struct(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Trait(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Type(it) => (Some(&it.ident), &it.attrs[..]),
            Item::Impl(syn::ItemImpl { self_ty, attrs, .. }) => match &**self_ty {
                syn::Type::Path(it) => (it.path.segments.last().map(|it| &it.ident), &attrs[..]),
                _ => (None, &attrs[..]),
            },
            _ => (None, &[][..]),
        };
        let needs = name.map_or(vec![], |name| self.declare(&self.module.clone(), name));
        let outer = (self.self_type.clone(), self.is_kept);
        self.self_type = name.map(ToString::to_string).unwrap_or_default();
        self.part(item, needs, |this| {
            this.is_kept |= has(attributes, "allow", "dead_code");
            this.item(item);
        });
        (self.self_type, self.is_kept) = outer;
    }

    fn visit_attribute(&mut self, _: &'a Attribute) {}

    fn visit_path(&mut self, path: &'a syn::Path) {
        let is_outside = self.module.is_empty();
        if !is_outside || path.segments[0].ident == GENERATED {
            self.mention(self.path(path));
        }
        if !is_outside && path.segments.iter().any(|segment| segment.ident == "try_from") {
            self.mention(self.names(["TryFrom".to_owned()]));
        }
        visit::visit_path(self, path);
    }

    fn visit_expr(&mut self, expr: &'a Expr) {
        let is_self = |it: &Expr| matches!(it, Expr::Path(it) if it.path.is_ident("self"));
        match expr {
            _ if self.module.is_empty() => {}
            Expr::Field(it) => {
                self.mention_member(is_self(&it.base), format!(".{}", it.member.to_token_stream()));
            }
            Expr::MethodCall(it) if it.method == "to_string" => {
                self.mention(self.names(["ToString".to_owned()]));
            }
            Expr::MethodCall(it) => {
                self.mention_member(is_self(&it.receiver), it.method.to_string())
            }
            Expr::Struct(it) => {
                self.visit_path(&it.path);
                it.rest.iter().for_each(|rest| self.visit_expr(rest));
                for field in &it.fields {
                    let needs = self.field(&it.path, &field.member);
                    self.part(field, needs, |this| this.visit_expr(&field.expr));
                }
                return;
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_macro(&mut self, call: &'a syn::Macro) {
        self.visit_path(&call.path);
        if !self.module.is_empty() {
            self.mention_words(call.tokens.clone());
        }
    }

    fn visit_pat_struct(&mut self, pattern: &'a syn::PatStruct) {
        pattern.fields.iter().for_each(|it| self.mention(self.field(&pattern.path, &it.member)));
        visit::visit_pat_struct(self, pattern);
    }

    fn visit_arm(&mut self, arm: &'a syn::Arm) {
        let pattern = match &arm.pat {
            Pat::TupleStruct(it) if it.path.is_ident("Some") => &it.elems[0],
            pattern => pattern,
        };
        let variant = match pattern {
            Pat::TupleStruct(it) if it.path.segments.len() > 1 => self.path(&it.path).pop(),
            _ => None,
        };
        self.part(arm, variant.into_iter().collect(), |this| visit::visit_arm(this, arm));
    }
}
