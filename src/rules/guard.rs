//! Guards: the built-in tests, those that rules define, and fixed expressions.
use strum::EnumString;

use crate::eval::Evaluator;
use crate::model::{Base, Op, Term};
use crate::source::Symbol;

pub(super) enum Guard {
    All(Vec<Guard>),
    Any(Vec<Guard>),
    Not(Box<Guard>),
    Test(Test, Operand),
    /// A call that other rules rewrite to `true` where it holds.
    Defined(Symbol, Vec<Operand>),
    Holds(Operand),
}

/// An expression in a guard.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Variable(usize),
    /// By its position among the rule's pieces.
    Piece(usize),
}

#[derive(Clone, Copy, EnumString)]
#[strum(serialize_all = "snake_case")]
pub(super) enum Test {
    Int,
    Float,
    Bool,
    Set,
    List,
    Value,
    Par,
    Name,
    Var,
    Variable,
    BoolVar,
    Introduced,
    Total,
    Bounded,
    IntExpr,
    FloatExpr,
    BoolExpr,
    SetExpr,
    ArrayExpr,
}

impl Test {
    pub fn holds(self, evaluator: &mut Evaluator<'_>, term: &Term) -> bool {
        let (term, ty) = (term.bare(), term.ty());
        let is_name = matches!(term, Term::Var(..) | Term::Local(..));
        match self {
            Test::Int => term.as_int().is_some(),
            Test::Float => term.as_float().is_some(),
            Test::Bool => term.as_bool().is_some(),
            Test::Set => term.is_value() && ty.is_set() && !ty.is_array(),
            Test::List => term.op() == Some(Op::Array),
            Test::Value => term.is_value(),
            Test::Par => !ty.is_var(),
            Test::Name => is_name,
            Test::Var => is_name && ty.is_var(),
            Test::Variable => match term.args_of(Op::Access) {
                Some([array, indices @ ..]) => Test::Var.holds(evaluator, array) && indices.iter().all(Term::is_fixed),
                _ => is_name && ty.is_var(),
            },
            Test::BoolVar => is_name && ty.is_var() && ty.is_bool(),
            Test::Introduced => term.as_var().is_some_and(|id| evaluator.model.is_introduced(id)),
            Test::Total => evaluator.is_total(term),
            Test::Bounded => matches!(ty.base, Base::Int | Base::Float | Base::Bool) && evaluator.has_bounds(term),
            Test::IntExpr => ty.is_int(),
            Test::FloatExpr => ty.is_float(),
            Test::BoolExpr => ty.is_bool(),
            Test::SetExpr => ty.is_set() && !ty.is_array(),
            Test::ArrayExpr => ty.is_array(),
        }
    }
}
