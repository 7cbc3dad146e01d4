//! The syntax tree. All its text is borrowed from the input, and a list that is absent is empty.

#![allow(missing_docs, reason = "each name is that of the specification")]

pub use crate::strings::Quoted;

#[derive(Clone, Debug, PartialEq)]
pub struct Document<'a> {
    pub definitions: Vec<Definition<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Definition<'a> {
    Operation(Operation<'a>),
    Fragment(Fragment<'a>),
    Schema(Schema<'a>),
    SchemaExtension(Schema<'a>),
    Type(TypeDefinition<'a>),
    TypeExtension(TypeDefinition<'a>),
    Directive(DirectiveDefinition<'a>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Operation<'a> {
    pub kind: OperationType,
    pub name: Option<&'a str>,
    pub variables: Vec<InputValue<'a>>,
    pub directives: Vec<Directive<'a>>,
    pub selections: Vec<Selection<'a>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OperationType {
    #[default]
    Query,
    Mutation,
    Subscription,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fragment<'a> {
    pub name: &'a str,
    pub on: &'a str,
    pub directives: Vec<Directive<'a>>,
    pub selections: Vec<Selection<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selection<'a> {
    Field {
        alias: Option<&'a str>,
        name: &'a str,
        arguments: Vec<Argument<'a>>,
        directives: Vec<Directive<'a>>,
        selections: Vec<Selection<'a>>,
    },
    Spread {
        name: &'a str,
        directives: Vec<Directive<'a>>,
    },
    Inline {
        on: Option<&'a str>,
        directives: Vec<Directive<'a>>,
        selections: Vec<Selection<'a>>,
    },
}

/// An argument, or a field of an object value.
#[derive(Clone, Debug, PartialEq)]
pub struct Argument<'a> {
    pub name: &'a str,
    pub value: Value<'a>,
}

/// A number is kept as it was written, since its range depends on the type that it is given to.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Variable(&'a str),
    Int(&'a str),
    Float(&'a str),
    String(Quoted<'a>),
    Boolean(bool),
    Null,
    Enum(&'a str),
    List(Vec<Value<'a>>),
    Object(Vec<Argument<'a>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type<'a> {
    Named { name: &'a str, is_non_null: bool },
    List { of: Box<Type<'a>>, is_non_null: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Directive<'a> {
    pub name: &'a str,
    pub arguments: Vec<Argument<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Schema<'a> {
    pub description: Option<Quoted<'a>>,
    pub directives: Vec<Directive<'a>>,
    pub roots: Vec<(OperationType, &'a str)>,
}

/// The definition of a type, or an extension, which has no description.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDefinition<'a> {
    pub description: Option<Quoted<'a>>,
    pub name: &'a str,
    pub directives: Vec<Directive<'a>>,
    pub body: Body<'a>,
}

/// What differs between the kinds of type.
#[derive(Clone, Debug, PartialEq)]
pub enum Body<'a> {
    Scalar,
    Object(Members<'a>),
    Interface(Members<'a>),
    Union(Vec<&'a str>),
    Enum(Vec<EnumValue<'a>>),
    Input(Vec<InputValue<'a>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Members<'a> {
    pub interfaces: Vec<&'a str>,
    pub fields: Vec<FieldDefinition<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FieldDefinition<'a> {
    pub description: Option<Quoted<'a>>,
    pub name: &'a str,
    pub arguments: Vec<InputValue<'a>>,
    pub ty: Type<'a>,
    pub directives: Vec<Directive<'a>>,
}

/// The definition of an argument, of a field of an input type, or of a variable.
#[derive(Clone, Debug, PartialEq)]
pub struct InputValue<'a> {
    pub description: Option<Quoted<'a>>,
    pub name: &'a str,
    pub ty: Type<'a>,
    pub default: Option<Value<'a>>,
    pub directives: Vec<Directive<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EnumValue<'a> {
    pub description: Option<Quoted<'a>>,
    pub name: &'a str,
    pub directives: Vec<Directive<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DirectiveDefinition<'a> {
    pub description: Option<Quoted<'a>>,
    pub name: &'a str,
    pub arguments: Vec<InputValue<'a>>,
    pub is_repeatable: bool,
    pub locations: Vec<&'a str>,
}

impl<'a> Body<'a> {
    pub(crate) fn defined(
        self,
        description: Option<Quoted<'a>>,
        name: &'a str,
        directives: Option<Vec<Directive<'a>>>,
    ) -> TypeDefinition<'a> {
        TypeDefinition { description, name, directives: list(directives), body: self }
    }
}

impl<'a> Members<'a> {
    pub(crate) fn new(interfaces: Option<Vec<&'a str>>, fields: Vec<FieldDefinition<'a>>) -> Self {
        Self { interfaces: list(interfaces), fields }
    }
}

/// A list that may be absent.
pub(crate) fn list<T>(items: Option<Vec<T>>) -> Vec<T> {
    items.unwrap_or_default()
}
