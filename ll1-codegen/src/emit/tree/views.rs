//! Typed views of the tree: a struct for each rule, with a method for each of its bindings and for
//! each rule that it uses unbound.

use std::collections::{BTreeMap, BTreeSet};

use ll1_core::grammar::{Item, ItemKind, RuleId, TokenId, valued_items};
use ll1_core::runtime::Kind;
use ll1_core::sort;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::kinds::Kinds;
use crate::emit::families::Families;
use crate::emit::names::{Scope, snake_case};
use crate::read::module::Module;

/// What a method gives: the children bound to a name, or the unbound ones of a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'m> {
    Bound(&'m str),
    Unbound(&'m str),
}

/// The children that a method can give.
#[derive(Default)]
struct Children {
    rules: BTreeSet<Ident>,
    tokens: TokenSet,
    /// Whether one node can have several.
    many: bool,
}

impl Children {
    fn of(tokens: TokenSet) -> Self {
        Self { tokens, ..Self::default() }
    }
}

type Methods<'m> = BTreeMap<Key<'m>, Children>;

/// The items of the module `view`.
pub(super) fn code(module: &Module, kinds: &Kinds, families: &Families) -> TokenStream {
    let collector = Collector { module, kinds, families };
    let mut views: BTreeMap<&Ident, (RuleId, Methods<'_>)> = BTreeMap::new();
    for (id, alternative) in module.grammar.alternatives().filter(|(_, it)| !it.recovery) {
        let (_, methods) =
            views.entry(&kinds.rules[id.rule]).or_insert_with(|| (id.rule, Methods::new()));
        merge(methods, collector.sequence(alternative.items.iter(), None), false);
    }
    let views = views.iter().map(|(name, (rule, methods))| view(&collector, name, *rule, methods));
    let functions = families.functions(&quote!(super::tree::Kind), |it| collector.kind(it));
    quote!(#(#views)* #functions)
}

struct Collector<'m> {
    module: &'m Module,
    kinds: &'m Kinds,
    families: &'m Families,
}

impl<'m> Collector<'m> {
    fn kind(&self, token: TokenId) -> TokenStream {
        let variant = self.kinds.variant(Kind::Token(token));
        quote!(super::tree::Kind::#variant)
    }

    /// The condition that `child` is one of these.
    fn test(&self, children: &Children) -> TokenStream {
        let rules = children.rules.iter().map(|rule| quote!(super::tree::Kind::#rule));
        match self.families.test(&quote!(child.kind()), &children.tokens, |it| self.kind(it)) {
            Some(test) => quote!(#test #(|| child.kind() == #rules)*),
            None => {
                let mut tokens: Vec<_> = children.tokens.iter().collect();
                sort::by_key(&mut tokens, |&token| self.kinds.variant(Kind::Token(token)));
                let kinds = rules.chain(tokens.into_iter().map(|it| self.kind(it)));
                quote!(matches!(child.kind(), #(#kinds)|*))
            }
        }
    }

    fn sequence(
        &self,
        items: impl Iterator<Item = &'m Item>,
        bound: Option<&'m str>,
    ) -> Methods<'m> {
        let mut methods = Methods::new();
        items.for_each(|item| merge(&mut methods, self.item(item, bound), true));
        methods
    }

    /// `bound` is the binding around the item. It gives the same parts as it would in an action.
    fn item(&self, item: &'m Item, bound: Option<&'m str>) -> Methods<'m> {
        let bound = bound.or(item.binding.as_deref());
        let mut methods = Methods::new();
        match &item.kind {
            ItemKind::Empty | ItemKind::Literal(TokenId::END) => {}
            ItemKind::Literal(token) | ItemKind::Token(token) => {
                let tokens = self.module.grammar.matched_by(Some(*token));
                methods.extend(bound.map(|name| (Key::Bound(name), Children::of(tokens))));
            }
            ItemKind::OneOf(one_of) => {
                let tokens = one_of.tokens.clone();
                methods.extend(bound.map(|name| (Key::Bound(name), Children::of(tokens))));
            }
            ItemKind::Rule(rule) => {
                let key = bound.map_or(Key::Unbound(&self.module.kinds[*rule]), Key::Bound);
                methods.entry(key).or_default().rules.insert(self.kinds.rules[*rule].clone());
            }
            ItemKind::Optional(item) => methods = self.item(item, bound),
            ItemKind::Repeat(repeat) => {
                let separator = repeat.separator.iter().filter(|_| bound.is_none());
                let items = separator.map(|it| &it.item).chain([&repeat.item]);
                methods = self.sequence(items, bound);
                methods.iter_mut().for_each(|(_, children)| children.many = true);
            }
            ItemKind::Group(alternatives) => {
                for items in alternatives.iter().map(|alternative| &alternative.items) {
                    let valued = valued_items(items);
                    let counts =
                        |at: &usize| bound.is_none() || valued.is_empty() || valued.contains(at);
                    let items = (0..items.len()).filter(counts).map(|at| &items[at]);
                    merge(&mut methods, self.sequence(items, bound), false);
                }
            }
        }
        methods
    }
}

/// Adds the methods of another item that stands in `sequence` with these, or in their place.
fn merge<'m>(methods: &mut Methods<'m>, more: Methods<'m>, sequence: bool) {
    for (key, more) in more {
        let twice = sequence && methods.contains_key(&key);
        let children = methods.entry(key).or_default();
        children.rules.extend(more.rules);
        children.tokens.union_with(&more.tokens);
        children.many |= more.many || twice;
    }
}

/// A rule may have the name of any type, so the code here names none without a path.
fn view(
    collector: &Collector<'_>,
    name: &Ident,
    rule: RuleId,
    methods: &Methods<'_>,
) -> TokenStream {
    let doc = format!(" A node of the rule `{}`.", collector.module.kinds[rule]);
    let mut scope = Scope::reserving(["cast", "node"]);
    let methods =
        methods.iter().map(|(&key, children)| method(collector, &mut scope, key, children));
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name<'tree> { node: tree::Node<'tree> }

        impl<'tree> #name<'tree> {
            /// The view of `node`, if it is of this rule.
            pub fn cast(node: tree::Node<'tree>) -> prelude::Option<Self> {
                (node.kind() == super::tree::Kind::#name).then_some(Self { node })
            }

            /// The node that this is a view of.
            pub fn node(self) -> tree::Node<'tree> {
                self.node
            }

            #(#methods)*
        }
    }
}

fn method(
    collector: &Collector<'_>,
    scope: &mut Scope,
    key: Key<'_>,
    children: &Children,
) -> TokenStream {
    let (name, doc, field) = match key {
        Key::Bound(name) => (
            name,
            format!(" What is bound to `{name}`."),
            quote!(child.field() == prelude::Option::Some(#name)),
        ),
        Key::Unbound(name) => (
            name,
            format!(" What matches `{name}` and is not bound."),
            quote!(child.field().is_none()),
        ),
    };
    let name = scope.ident(&snake_case(name));
    let (item, pick) = match (children.rules.first(), children.rules.len() + children.tokens.len())
    {
        (Some(rule), 1) => (quote!(#rule<'tree>), quote!(filter_map(#rule::cast))),
        _ => {
            let test = collector.test(children);
            (quote!(tree::Node<'tree>), quote!(filter(|child| #test)))
        }
    };
    let all = quote!(self.node.children().filter(|child| #field).#pick);
    let (result, body) = match children.many {
        true => (quote!(impl prelude::iter::Iterator<Item = #item>), all),
        false => (quote!(prelude::Option<#item>), quote!(#all.next())),
    };
    quote! {
        #[doc = #doc]
        pub fn #name(self) -> #result { #body }
    }
}
