//! The names that a generated module exports, such as `Error`, beside the user's own names.

use ll1_core::{Diagnostic, Span};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::UseTree;

use super::ast::{Clause, File};
use super::codes;
use super::module::Module;
use super::report::Report;
use super::trees::Tree;

/// Whether the grammar imports `name`, or has it in the type of a value. The parser's item of that
/// name is then exported under another.
pub(crate) fn is_taken(module: &Module, name: &str) -> bool {
    let mut types = module.types.values().chain(&module.options.error);
    imports(module, name) || types.any(|ty| starts_path(ty.clone(), name))
}

/// Warns where the user's Rust names an item of the parser that hides one of `use path::*`.
pub(super) fn warn_of_hiding(module: &Module, file: &File, trees: &[Tree], report: &mut Report) {
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let actions = alternatives.flat_map(|it| &it.action).map(|action| action.span);
    let params = file.contexts.iter().flat_map(|it| &it.params).map(|(_, ty)| ty.span);
    let hooks = file.tokens.iter().filter_map(|token| match &token.clause {
        Some(Clause::Hook(hook)) => Some(hook.span),
        Some(Clause::ToldFrom(_, condition)) => Some(condition.span),
        _ => None,
    });
    let tokens = file.externs.iter().flat_map(|it| &it.tokens).map(|token| token.pattern.span);
    let rust: Vec<_> = actions.chain(params).chain(hooks).chain(tokens).collect();
    let is_rust = |span| rust.iter().any(|around| around.contains(span));
    let names = ["Error", "ErrorKind", "Tree", "tree", "view"];
    let names = &names[..if module.grammar.tree { 5 } else { 2 }];
    for &name in names.iter().filter(|name| imports(module, "*") && !is_taken(module, name)) {
        let Some(span) = first_use(trees, name, &is_rust) else { continue };
        let message = format!("`{name}` means the parser's own, and not one that `*` imports");
        report.add(Diagnostic::new(codes::HIDDEN_IMPORT, span, message).help(format!(
            "import yours by name, as in `use super::{name};`, or write `self::{name}` for the parser's"
        )));
    }
}

/// The first place in Rust where a path starts with the type or the module `name`.
fn first_use(trees: &[Tree], name: &str, is_rust: &dyn Fn(Span) -> bool) -> Option<Span> {
    let colons = |pair: &[Tree]| pair.iter().all(|tree| tree.punct() == Some(':'));
    trees.iter().enumerate().find_map(|(at, tree)| {
        let is_first = !(at >= 2 && colons(&trees[at - 2..at]));
        // A name in lower case with no `::` after it is a variable.
        let is_item =
            name.starts_with(char::is_uppercase) || trees.get(at + 1..at + 3).is_some_and(colons);
        let found = tree.is_word(name) && is_first && is_item && is_rust(tree.span);
        found.then_some(tree.span).or_else(|| first_use(&tree.children, name, is_rust))
    })
}

/// Whether a `use` item of the grammar brings in `name`, which may be `*`.
fn imports(module: &Module, name: &str) -> bool {
    fn brings(tree: &UseTree, parent: Option<&Ident>, name: &str) -> bool {
        match tree {
            UseTree::Path(path) => brings(&path.tree, Some(&path.ident), name),
            UseTree::Name(last) if last.ident == "self" => parent.is_some_and(|it| it == name),
            UseTree::Name(last) => last.ident == name,
            UseTree::Rename(last) => last.rename == name,
            UseTree::Glob(_) => name == "*",
            UseTree::Group(group) => group.items.iter().any(|tree| brings(tree, parent, name)),
        }
    }
    let mut items = module.uses.iter().flat_map(|item| syn::parse2::<syn::ItemUse>(item.clone()));
    items.any(|item| brings(&item.tree, None, name))
}

/// Whether `name` stands in the type with no colon before it.
fn starts_path(ty: TokenStream, name: &str) -> bool {
    let mut after_colon = false;
    ty.into_iter().any(|token| {
        let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
        match (std::mem::replace(&mut after_colon, is_colon), token) {
            (_, TokenTree::Group(group)) => starts_path(group.stream(), name),
            (false, TokenTree::Ident(word)) => word == name,
            _ => false,
        }
    })
}
