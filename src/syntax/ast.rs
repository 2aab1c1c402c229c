//! The syntax tree: what was written, with no names resolved and no types.
use std::borrow::Cow;

use strum::{EnumString, IntoStaticStr};

pub(crate) use super::skim::FunctionItem;
pub(crate) use crate::model::Propagation;
use crate::model::{Op, Term};
use crate::source::{Span, Symbol};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ItemKind {
    Include(String),
    Decl(Box<Decl>),
    Enum(Box<Enum>),
    Alias(Name, Box<TypeInst>),
    Assignment(Name, Expr),
    /// A name or an annotation on the item stands on the expression.
    Constraint(Expr),
    Solve(Goal, Vec<Expr>),
    Output {
        section: Option<Box<Expr>>,
        text: Expr,
    },
    Function(Box<FunctionItem>),
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Satisfy,
    Minimize(Box<Expr>),
    Maximize(Box<Expr>),
}

/// A variable, a parameter, or a field. A function parameter's `definition` is its default.
#[derive(Clone, Debug)]
pub(crate) struct Decl {
    pub type_inst: TypeInst,
    pub name: Name,
    pub annotations: Vec<Expr>,
    pub definition: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Enum {
    pub name: Name,
    pub annotations: Vec<Expr>,
    /// Set literals and constructor calls, joined by `++`.
    pub cases: Option<Expr>,
}

/// A predicate, test, function or annotation.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub result: TypeInst,
    pub params: Vec<Decl>,
    /// `ann: name` follows the parameters. It is held as the last of them, and receives the annotations on a call.
    pub captures_annotations: bool,
    pub annotations: Vec<Expr>,
    pub body: Body,
    /// Present on `annotation` items only.
    pub usage: Option<AnnotationUsage>,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    None,
    Parsed(Expr),
    /// Skipped until something calls the function.
    Unparsed(Span),
}

/// What an `annotation` item says about where the annotation stands and where it spreads.
#[derive(Clone, Debug, Default)]
pub(crate) struct AnnotationUsage {
    pub propagation: Option<Propagation>,
    /// `var_decl`, `expr` or `solve`; empty for anywhere.
    pub positions: Vec<Name>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypeInst {
    /// One for each dimension of an array.
    pub indices: Vec<TypeInst>,
    pub inst: Inst,
    pub is_opt: bool,
    pub is_set: bool,
    pub base: BaseType,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inst {
    Unstated,
    Par,
    Var,
    Any,
}

#[derive(Clone, Debug)]
pub(crate) enum BaseType {
    Bool,
    Int,
    Float,
    Str,
    Ann,
    /// `any` alone.
    Inferred,
    /// `$T`
    Variable(Symbol),
    /// `$$E`
    EnumVariable(Symbol),
    /// A set of values, or the name of an alias.
    Domain(Box<Expr>),
    Tuple(Vec<TypeInst>),
    Record(Vec<Decl>),
    /// Tuple or record types joined by `++`.
    Joined(Vec<TypeInst>),
    /// The elements of an array are arrays.
    Nested(Box<TypeInst>),
    /// `i in S` as an index set, where the elements' domain mentions `i`.
    NamedIndex(Name, Box<Expr>),
    /// The index set of a `list`, which starts at 1.
    FromOne,
    /// `set(cardinality) of members`
    SizedSet(Box<Expr>, Box<BaseType>),
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Bool(bool),
    Int(i64),
    Float(f64),
    Infinity,
    Str(String),
    /// Pieces of text, and expressions to show between them.
    Interpolation(Vec<Expr>),
    Name(Symbol),
    Anonymous,
    Absent,
    Set(Vec<Expr>),
    List(Vec<Expr>),
    /// A list of nothing but literals of one kind, which is most of a large data file. Each is packed into a word.
    LiteralList(Literal, Vec<i64>),
    /// `[i: a, j: b]` or `[first: a, b]`: the indices, then the list.
    IndexedList(Box<[Expr]>, Box<Expr>),
    Matrix(Box<Matrix>),
    Tuple(Vec<Expr>),
    Record(Vec<(Name, Expr)>),
    Comprehension(Box<Comprehension>),
    Access(Box<Expr>, Box<[Expr]>),
    /// A tuple's field is named by its number.
    Field(Box<Expr>, Name),
    Call(Box<Call>),
    /// `f^-1(x)`
    InverseCall(Box<Call>),
    /// Conditions and their branches in turn, then the `else` branch if there is one.
    If(Vec<Expr>),
    Let(Box<[LetItem]>, Box<Expr>),
    Annotated(Box<Expr>, Box<[Expr]>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// An operand of a sum that stands after a `-`.
    Subtracted(Box<Expr>),
    /// Two operands, or more for the operators that chain.
    Infix(Operator, Box<[Expr]>),
    Range(Box<Range>),
    /// A value from a JSON file, in which an object is a record and `null` is absent.
    Json(Box<Expr>),
}

/// A kind of literal that fits into a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Literal {
    Bool,
    #[default]
    Int,
    Float,
}

impl Literal {
    pub fn packed(kind: &ExprKind) -> Option<(Literal, i64)> {
        match *kind {
            ExprKind::Bool(value) => Some((Literal::Bool, value.into())),
            ExprKind::Int(value) => Some((Literal::Int, value)),
            ExprKind::Float(value) => Some((Literal::Float, value.to_bits().cast_signed())),
            _ => None,
        }
    }

    pub fn expr(self, word: i64, span: Span) -> Expr {
        let kind = match self.term(word) {
            Term::Bool(value) => ExprKind::Bool(value),
            Term::Float(value) => ExprKind::Float(value),
            _ => ExprKind::Int(word),
        };
        Expr { kind, span }
    }

    #[inline]
    pub fn term(self, word: i64) -> Term {
        match self {
            Literal::Bool => Term::Bool(word == 1),
            Literal::Int => Term::Int(word),
            Literal::Float => Term::Float(f64::from_bits(word.cast_unsigned())),
        }
    }
}

/// A literal of two or three dimensions.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub extents: Vec<usize>,
    /// The indices written for each dimension, if any.
    pub indices: Vec<Vec<Expr>>,
    pub list: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub low: Option<Expr>,
    pub high: Option<Expr>,
    pub excludes_low: bool,
    pub excludes_high: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Comprehension {
    pub is_set: bool,
    pub index: Option<Expr>,
    pub body: Expr,
    pub generators: Vec<Generator>,
}

#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub names: Vec<Name>,
    pub is_assignment: bool,
    pub source: Expr,
    pub condition: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub name: Name,
    pub args: Vec<Expr>,
    /// The names of the last arguments.
    pub labels: Vec<Name>,
}

#[derive(Clone, Debug)]
pub(crate) enum LetItem {
    Decl(Decl),
    Constraint(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Operator {
    #[strum(serialize = "<->")]
    Iff,
    #[strum(serialize = "->")]
    Implies,
    #[strum(serialize = "<-")]
    ImpliedBy,
    #[strum(serialize = "\\/")]
    Or,
    Xor,
    #[strum(serialize = "/\\")]
    And,
    #[strum(to_string = "=", serialize = "==")]
    Eq,
    #[strum(serialize = "!=")]
    Ne,
    #[strum(serialize = "<")]
    Lt,
    #[strum(serialize = "<=")]
    Le,
    #[strum(serialize = ">")]
    Gt,
    #[strum(serialize = ">=")]
    Ge,
    In,
    Subset,
    Superset,
    Union,
    Diff,
    Symdiff,
    Intersect,
    #[strum(serialize = "+")]
    Add,
    #[strum(serialize = "*")]
    Mul,
    #[strum(serialize = "/")]
    FloatDiv,
    Div,
    Mod,
    #[strum(serialize = "^")]
    Pow,
    #[strum(serialize = "++")]
    Concat,
    Default,
    #[strum(serialize = "~=")]
    WeakEq,
    #[strum(serialize = "~!=")]
    WeakNe,
    #[strum(serialize = "~+")]
    WeakAdd,
    #[strum(serialize = "~-")]
    WeakSub,
    #[strum(serialize = "~*")]
    WeakMul,
    #[strum(serialize = "~/")]
    WeakFloatDiv,
    #[strum(serialize = "~div")]
    WeakDiv,
}

impl Operator {
    /// The node that it makes of plain operands. The weak operators have none.
    pub fn op(self) -> Option<Op> {
        use Operator::*;
        Some(match self {
            Iff => Op::Iff,
            Implies | ImpliedBy => Op::Implies,
            Or => Op::Or,
            Xor => Op::Xor,
            And => Op::And,
            Eq => Op::Eq,
            Ne => Op::Ne,
            Lt => Op::Lt,
            Le => Op::Le,
            Gt => Op::Gt,
            Ge => Op::Ge,
            In => Op::In,
            Subset => Op::Subset,
            Superset => Op::Superset,
            Union => Op::Union,
            Diff => Op::Diff,
            Symdiff => Op::Symdiff,
            Intersect => Op::Intersect,
            Mul => Op::Mul,
            FloatDiv => Op::FloatDiv,
            Div => Op::Div,
            Mod => Op::Mod,
            Pow => Op::Pow,
            Concat => Op::Concat,
            Add => Op::Add,
            Default => Op::Default,
            WeakEq | WeakNe | WeakAdd | WeakSub | WeakMul | WeakFloatDiv | WeakDiv => return None,
        })
    }
}

impl Expr {
    /// The name of an annotation written as `name` or `name(...)`.
    pub fn head(&self) -> Option<Symbol> {
        match &self.kind {
            ExprKind::Name(name) => Some(*name),
            ExprKind::Call(call) => Some(call.name.symbol),
            _ => None,
        }
    }

    /// The elements, if this is a list.
    pub fn listed(&self) -> Option<Cow<'_, [Expr]>> {
        match &self.kind {
            ExprKind::List(elements) => Some(elements.into()),
            ExprKind::LiteralList(kind, words) => Some(words.iter().map(|&word| kind.expr(word, self.span)).collect()),
            _ => None,
        }
    }

    pub fn call(name: Name, args: Vec<Expr>, span: Span) -> Expr {
        Expr { kind: ExprKind::Call(Box::new(Call { name, args, labels: Vec::new() })), span }
    }
}

impl TypeInst {
    pub fn plain(inst: Inst, base: BaseType, span: Span) -> TypeInst {
        TypeInst { indices: Vec::new(), inst, is_opt: false, is_set: false, base, span }
    }
}
