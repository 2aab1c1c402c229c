//! What the steps that improve flat constraints share.
mod facts;
mod implied;

pub(crate) use facts::{Facts, Failure, Outcome};
pub(crate) use implied::{definition_of, linear_parts};

use crate::eval::interval::Ints;
use crate::eval::{Eval, Fault};
use crate::model::{Build, Form, FunctionRef, Has, IntSet, Model, Op, Origin, Primitive, Term, Type};
use crate::rewrite::{At, Rewriter};
use crate::source::Diagnostic;

/// Solvers with 32-bit integers refuse a domain beyond this, where they would accept having none.
const LARGEST_INFERRED_BOUND: i64 = i32::MAX as i64 - 1;

pub(crate) fn fits_solvers(bounds: Ints) -> bool {
    bounds.low >= -LARGEST_INFERRED_BOUND && bounds.high <= LARGEST_INFERRED_BOUND
}

/// A call of a FlatZinc built-in.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub primitive: Primitive,
    pub form: Form,
    pub args: &'a [Term],
    pub origin: Origin,
}

impl<'a> Call<'a> {
    #[inline(always)]
    pub fn of(constraint: &'a Term) -> Option<Call<'a>> {
        let node = constraint.bare().as_node()?;
        let Op::Primitive(primitive, form) = node.op() else { return None };
        Some(Call { primitive, form, args: node.args(), origin: node.origin() })
    }

    /// Which argument is a function of the others, if one always is.
    #[inline(always)]
    pub fn result_position(self) -> Option<usize> {
        use Primitive::*;
        match self.primitive {
            _ if self.form == Form::Reified => Some(self.args.len() - 1),
            ArrayIntMinimum | ArrayIntMaximum => Some(0),
            IntEq | IntNe | IntLe | IntLt | IntLinEq | IntLinNe | IntLinLe | BoolEq | BoolLe | BoolLt | BoolClause => {
                None
            }
            FloatEq | FloatLe | FloatLt | FloatLinEq | FloatLinLe | FloatLinLt | SetIn | SetEq | SetNe | SetSubset => {
                None
            }
            _ => Some(self.args.len() - 1),
        }
    }
}

pub(crate) fn primitive<const N: usize>(primitive: Primitive, origin: Origin, args: [Term; N]) -> Term {
    Term::node(Op::Primitive(primitive, Form::Plain), Type::BOOL, origin, args)
}

/// The constraint that no assignment satisfies, in the form that every solver must read.
pub(crate) fn contradiction(origin: Origin) -> Term {
    primitive(Primitive::BoolEq, origin, [Term::Bool(false), Term::Bool(true)])
}

#[inline]
pub(crate) fn is_contradiction(constraint: &Term) -> bool {
    Call::of(constraint)
        .is_some_and(|call| call.primitive == Primitive::BoolEq && call.args == [Term::Bool(false), Term::Bool(true)])
}

/// The position of the first constraint item that is a contradiction.
pub(crate) fn first_contradiction(rewriter: &Rewriter<'_>) -> Option<usize> {
    let mut constraints = rewriter.model.constraints.iter();
    let search = || constraints.position(|constraint| is_contradiction(&constraint.term));
    rewriter.constraints_may_hold(Has::DECIDED_BUILTIN).then(search)?
}

/// `left < right` for two integers, said with `<=`. `truth` is for the reified form.
pub(crate) fn strictly_less(left: &Term, right: &Term, truth: Option<&Term>, origin: Origin) -> Term {
    let list = |elements: [Term; 2]| Build(origin).array(Type::INT, elements);
    let (primitive, mut args) = match (left, right) {
        (Term::Int(value), _) => (Primitive::IntLe, vec![Term::Int(value + 1), right.clone()]),
        (_, Term::Int(value)) => (Primitive::IntLe, vec![left.clone(), Term::Int(value - 1)]),
        _ => {
            let (coefficients, variables) = (list([Term::Int(1), Term::Int(-1)]), list([left.clone(), right.clone()]));
            (Primitive::IntLinLe, vec![coefficients, variables, Term::Int(-1)])
        }
    };
    args.extend(truth.cloned());
    let form = if truth.is_some() { Form::Reified } else { Form::Plain };
    Term::node(Op::Primitive(primitive, form), Type::BOOL, origin, args)
}

/// One of `positive` holds or one of `negative` fails. `truth` is for the reified form.
pub(crate) fn clause(positive: &[Term], negative: &[Term], truth: Option<&Term>, origin: Origin) -> Term {
    let lists = [positive, negative].map(|literals| Build(origin).array(Type::BOOL, literals.iter().cloned()));
    let form = if truth.is_some() { Form::Reified } else { Form::Plain };
    let args: Vec<_> = lists.into_iter().chain(truth.cloned()).collect();
    Term::node(Op::Primitive(Primitive::BoolClause, form), Type::BOOL, origin, args)
}

/// A function from a solver's library, which must have no fault now that `origin` needs it.
pub(crate) fn checked(
    function: &Result<FunctionRef, Box<Diagnostic>>,
    model: &Model,
    origin: Origin,
) -> Eval<FunctionRef> {
    function.clone().map_err(|error| {
        let place = model.sources.locate(error.span).map(|at| at.to_string()).unwrap_or_default();
        Fault::error(origin, format!("this needs a definition that has a fault at {place}: {}", error.message))
    })
}

/// The elements of an array argument, named or written out.
pub(crate) fn elements<'a>(model: &'a Model, array: &'a Term) -> Option<&'a [Term]> {
    array.as_var().map_or(array, |id| &model.decl(id).definition).args_of(Op::Array)
}

/// The members that a set argument may have: a variable's domain, or the set itself.
pub(crate) fn universe<'a>(model: &'a Model, set: &'a Term) -> Option<&'a IntSet> {
    set.as_var().map_or(set, |id| &model.decl(id).domain).as_set()
}

/// For each name, how often the model mentions it.
pub(crate) fn mentions(model: &Model) -> Vec<usize> {
    let mut counts = vec![0; model.decls.len()];
    for term in model.root_terms() {
        term.walk(Has::VARIABLE, &mut |part| part.as_var().into_iter().for_each(|id| counts[id.0 as usize] += 1));
    }
    counts
}

/// Ends a rewrite that replaces the constraint at `index`, whose annotations go with it.
pub(crate) fn replace(rewriter: &mut Rewriter<'_>, index: usize, replacement: Term) -> Eval<()> {
    let annotations = rewriter.model.constraints[index].term.annotations().to_vec();
    let after = rewriter.carry(At::Constraint, &annotations, replacement);
    rewriter.commit_constraint(index, after)
}
