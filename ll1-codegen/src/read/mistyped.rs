//! Warns of values that cannot have their rule's type, where the likely cause is a misread grammar.
//!
//! rustc would refuse these too, but `ll1 check` does not run it, and its message cannot name the
//! cause. An alias may stand for any type, so only what the spelling of a type makes certain is compared.

use ll1_core::Diagnostic;
use ll1_core::grammar::{AltId, Alternative, Input, Item, ItemKind, Type, TypeId};
use ll1_core::ids::IdVec;
use syn::{GenericArgument, LitInt, PathArguments};

use super::codes;
use super::module::Module;
use super::report::Report;
use super::syntax::NO_COUNTS;

/// A message shows this many levels of a type.
const MAX_SHOWN_DEPTH: usize = 4;

/// What the spelling of a type tells of it.
#[derive(Clone)]
enum Shape {
    Reference,
    Tuple(Vec<Shape>),
    Vec(Box<Shape>),
    Option(Box<Shape>),
    Integer,
    /// `String`, `bool`, `char`, a float or an array.
    Other,
    Unknown,
}

type Shapes = IdVec<TypeId, Shape>;

pub(super) fn warn(module: &Module, report: &mut Report) {
    let written = |ty| syn::parse2(ty).map_or(Shape::Unknown, |ty| Shape::written(&ty));
    let shapes = module.types.values().cloned().map(written).collect();
    for (id, alternative) in module.grammar.alternatives() {
        let warning = match alternative.action {
            Some(_) => count(module, &shapes, id, alternative),
            None => mismatch(module, &shapes, id, alternative),
        };
        warning.into_iter().for_each(|warning| report.add(warning));
    }
}

/// `BYTE{4}` is an item and an action.
fn count(
    module: &Module,
    shapes: &Shapes,
    id: AltId,
    alternative: &Alternative,
) -> Option<Diagnostic> {
    let (rule, item) = (&module.grammar.rules[id.rule], alternative.items.last()?);
    if rule.ty.is_some_and(|ty| matches!(shapes[ty], Shape::Integer | Shape::Unknown)) {
        return None;
    }
    let number: LitInt = syn::parse2(module.actions.get(&id)?.body.code.stream()).ok()?;
    let message = format!("`{{{number}}}` is an action that gives a number, not a count");
    let warning = Diagnostic::new(codes::COUNT_AS_ACTION, item.span, message);
    Some(warning.here("this is matched once").help(NO_COUNTS))
}

fn mismatch(
    module: &Module,
    shapes: &Shapes,
    id: AltId,
    alternative: &Alternative,
) -> Option<Diagnostic> {
    let rule = &module.grammar.rules[id.rule];
    let (wanted, value) = (&shapes[rule.ty?], module.grammar.sequence_type(&alternative.items));
    // Where the value is that of one token or rule, rustc's own message says it all.
    if matches!(value, Type::Text | Type::Named(_)) || Shape::of(&value, shapes).may_be(wanted) {
        return None;
    }
    let message = format!("the value of this alternative is not of the type of `{}`", rule.name);
    let warning = Diagnostic::new(codes::MISTYPED, alternative.span, message)
        .here(format!("this gives `{}`", shown(module, &value, MAX_SHOWN_DEPTH)))
        .help("add an action that makes the value; for a group, make it a rule of its own with an action");
    let note =
        "a bare literal is left out of a value, but one with `?`, `*` or `+` is a part of it";
    Some(if alternative.items.iter().any(wraps_literal) { warning.note(note) } else { warning })
}

/// Whether there is an optional or repeated literal in `item`.
fn wraps_literal(item: &Item) -> bool {
    match (&item.kind, &item.children()[..]) {
        (ItemKind::OneOf(_), _) => false,
        (ItemKind::Group(_), children) => children.iter().any(|it| wraps_literal(it)),
        (_, [inner, ..]) => matches!(inner.kind, ItemKind::Literal(_)) || wraps_literal(inner),
        (_, []) => false,
    }
}

fn shown(module: &Module, ty: &Type, depth: usize) -> String {
    let inner = |ty| if depth == 0 { "_".to_owned() } else { shown(module, ty, depth - 1) };
    match ty {
        Type::Unit | Type::Position => "()".to_owned(),
        Type::Text if module.grammar.input == Input::Bytes => "&[u8]".to_owned(),
        Type::Text => "&str".to_owned(),
        Type::Named(id) => syn::parse2::<syn::Ident>(module.types[*id].clone())
            .map_or("_".to_owned(), |name| name.to_string()),
        Type::Option(ty) => format!("Option<{}>", inner(ty)),
        Type::Vec(ty) => format!("Vec<{}>", inner(ty)),
        Type::Tuple(parts) => {
            format!("({})", parts.iter().map(inner).collect::<Vec<_>>().join(", "))
        }
    }
}

impl Shape {
    fn written(ty: &syn::Type) -> Self {
        match ty {
            syn::Type::Reference(_) => Self::Reference,
            syn::Type::Array(_) => Self::Other,
            syn::Type::Tuple(tuple) => Self::Tuple(tuple.elems.iter().map(Self::written).collect()),
            syn::Type::Path(ty) if ty.qself.is_none() && ty.path.segments.len() == 1 => {
                Self::named(&ty.path.segments[0])
            }
            _ => Self::Unknown,
        }
    }

    fn named(segment: &syn::PathSegment) -> Self {
        let argument = match &segment.arguments {
            PathArguments::AngleBracketed(list) => list.args.first(),
            _ => None,
        };
        match (&*segment.ident.to_string(), argument) {
            ("Vec", Some(GenericArgument::Type(ty))) => Self::Vec(Self::written(ty).into()),
            ("Option", Some(GenericArgument::Type(ty))) => Self::Option(Self::written(ty).into()),
            ("String" | "bool" | "char" | "f32" | "f64", None) => Self::Other,
            ("u8" | "u16" | "u32" | "u64" | "u128" | "usize", None) => Self::Integer,
            ("i8" | "i16" | "i32" | "i64" | "i128" | "isize", None) => Self::Integer,
            _ => Self::Unknown,
        }
    }

    fn of(ty: &Type, shapes: &Shapes) -> Self {
        match ty {
            Type::Unit | Type::Position => Self::Tuple(Vec::new()),
            Type::Text => Self::Reference,
            Type::Named(id) => shapes[*id].clone(),
            Type::Option(ty) => Self::Option(Self::of(ty, shapes).into()),
            Type::Vec(ty) => Self::Vec(Self::of(ty, shapes).into()),
            Type::Tuple(parts) => {
                Self::Tuple(parts.iter().map(|ty| Self::of(ty, shapes)).collect())
            }
        }
    }

    fn may_be(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => true,
            (Self::Vec(ours), Self::Vec(theirs)) | (Self::Option(ours), Self::Option(theirs)) => {
                ours.may_be(theirs)
            }
            (Self::Tuple(ours), Self::Tuple(theirs)) => {
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.may_be(b))
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}
