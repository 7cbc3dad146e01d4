//! The syntax tree of a Lua chunk. It borrows from the source.

#![expect(missing_docs, reason = "variants and fields are named as in Lua's manual")]

use std::borrow::Cow;
use std::mem;
use std::ops::Deref;

/// An identifier, which is always ASCII.
pub type Name<'a> = &'a [u8];

/// Statements, and the values of the `return` that ends them.
#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    pub ret: Option<Vec<Exp<'a>>>,
}

/// A statement.
#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign { vars: Vec<Var<'a>>, values: Vec<Exp<'a>> },
    Call(Box<Call<'a>>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While { condition: Exp<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, condition: Exp<'a> },
    If { branches: Vec<(Exp<'a>, Block<'a>)>, otherwise: Option<Block<'a>> },
    NumericFor { name: Name<'a>, range: Box<Range<'a>>, body: Block<'a> },
    GenericFor { names: Vec<Name<'a>>, values: Vec<Exp<'a>>, body: Block<'a> },
    Function(FuncName<'a>, Box<Function<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local { locals: Vec<(Name<'a>, Option<Attrib>)>, values: Vec<Exp<'a>> },
}

impl<'a> Stat<'a> {
    /// An `if`, with its first branch put before those of `elseif`.
    pub fn conditional(
        condition: Exp<'a>,
        body: Block<'a>,
        elseifs: Vec<(Exp<'a>, Block<'a>)>,
        otherwise: Option<Block<'a>>,
    ) -> Self {
        let branches = [(condition, body)].into_iter().chain(elseifs).collect();
        Self::If { branches, otherwise }
    }

    /// A `for` that counts.
    pub fn numeric_for(
        name: Name<'a>,
        start: Exp<'a>,
        limit: Exp<'a>,
        step: Option<Exp<'a>>,
        body: Block<'a>,
    ) -> Self {
        Self::NumericFor { name, range: Box::new(Range { start, limit, step }), body }
    }

    /// A `local`, unless more than one of its variables is to be closed.
    pub fn local(
        locals: Vec<(Name<'a>, Option<Attrib>)>,
        values: Option<Vec<Exp<'a>>>,
    ) -> Result<Self, &'static str> {
        if locals.iter().filter(|(_, attrib)| *attrib == Some(Attrib::Close)).count() > 1 {
            return Err("only one variable of a list can be `<close>`");
        }
        Ok(Self::Local { locals, values: values.unwrap_or_default() })
    }
}

/// What a numeric `for` counts through.
#[derive(Debug, PartialEq)]
pub struct Range<'a> {
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
}

/// The attribute of a local variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attrib {
    Const,
    Close,
}

impl Attrib {
    /// The attribute that is written `<name>`.
    pub fn named(name: Name<'_>) -> Result<Self, &'static str> {
        match name {
            b"const" => Ok(Self::Const),
            b"close" => Ok(Self::Close),
            _ => Err("an attribute is `<const>` or `<close>`"),
        }
    }
}

/// The `a.b:c` of `function a.b:c() end`.
#[derive(Debug, PartialEq, Eq)]
pub struct FuncName<'a> {
    pub path: Vec<Name<'a>>,
    pub method: Option<Name<'a>>,
}

/// A function, without its name.
#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub params: Params<'a>,
    pub body: Block<'a>,
}

impl<'a> Function<'a> {
    pub fn new(params: Option<Params<'a>>, body: Block<'a>) -> Box<Self> {
        Box::new(Self { params: params.unwrap_or_default(), body })
    }
}

/// The parameters of a function.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Params<'a> {
    pub names: Vec<Name<'a>>,
    pub variadic: bool,
}

/// An expression.
#[derive(Debug, Default, PartialEq)]
pub enum Exp<'a> {
    #[default]
    Nil,
    False,
    True,
    Number(Number),
    String(Cow<'a, [u8]>),
    Varargs,
    Function(Box<Function<'a>>),
    Var(Var<'a>),
    Call(Box<Call<'a>>),
    /// Parentheses are kept, since they cut a list of values down to one.
    Paren(Box<Exp<'a>>),
    Table(Vec<Field<'a>>),
    Binary(Left<'a>, BinOp, Box<Exp<'a>>),
    Unary(UnOp, Box<Exp<'a>>),
}

/// The value of a numeral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

/// What can be assigned to.
#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(Name<'a>),
    Index(Left<'a>, Box<Exp<'a>>),
    Field(Left<'a>, Name<'a>),
}

/// A call of a function, or of a method of `callee`.
#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Left<'a>,
    pub method: Option<Name<'a>>,
    pub args: Args<'a>,
}

impl<'a> Call<'a> {
    pub fn new(callee: Exp<'a>, method: Option<Name<'a>>, args: Args<'a>) -> Box<Self> {
        Box::new(Self { callee: callee.into(), method, args })
    }
}

/// The arguments of a call.
#[derive(Debug, PartialEq)]
pub enum Args<'a> {
    List(Vec<Exp<'a>>),
    Table(Vec<Field<'a>>),
    String(Cow<'a, [u8]>),
}

/// An entry of a table constructor.
#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(Name<'a>, Exp<'a>),
    Positional(Exp<'a>),
}

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinOp {
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Pow,
    Mod,
    BitAnd,
    BitXor,
    BitOr,
    Shr,
    Shl,
    Concat,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    And,
    Or,
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}

/// The expression that a longer one starts with: the `a.b` of `a.b.c`, the `1+2` of `1+2+3`.
///
/// The parser reads such a chain in a loop, so its limit on nesting does not bound the depth of
/// the tree on this side. This box therefore drops the chain in a loop too.
#[derive(Debug, PartialEq)]
pub struct Left<'a>(Box<Exp<'a>>);

impl<'a> From<Exp<'a>> for Left<'a> {
    fn from(exp: Exp<'a>) -> Self {
        Self(Box::new(exp))
    }
}

impl<'a> Deref for Left<'a> {
    type Target = Exp<'a>;

    fn deref(&self) -> &Exp<'a> {
        &self.0
    }
}

impl Drop for Left<'_> {
    fn drop(&mut self) {
        let mut exp = mem::take(&mut *self.0);
        loop {
            let left = match &mut exp {
                Exp::Binary(left, ..) | Exp::Var(Var::Index(left, _) | Var::Field(left, _)) => left,
                Exp::Call(call) => &mut call.callee,
                _ => return,
            };
            exp = mem::take(&mut *left.0);
        }
    }
}
