//! Leaves only calls of FlatZinc's built-in constraints and of the solver's own predicates.
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, FloatFunction, Form, Has, Node, Op, Primitive, Term, Type};
use crate::rewrite::{At, Flag, Place, Reach, Rewriter, StepResult, TermRule};
use crate::steps::shared::linear::simple_comparison;

const LONGEST_SHORT_EQUATION: usize = 4;
const TRUE: &Term = &Term::Bool(true);

pub(crate) struct BuiltinConversion {
    writes_clauses: bool,
}

impl TermRule for BuiltinConversion {
    const WANTS: Has = Has::all();
    const REACH: Reach = Reach::Conjuncts;
    const POSITION: At = At::Constraint;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { writes_clauses: rewriter.is_on(Flag::Clauses) }
    }

    fn position(rewriter: &Rewriter<'_>, replacement: &Term) -> At {
        let equation =
            replacement.bare().as_node().filter(|node| node.op() == Op::Primitive(Primitive::IntLinEq, Form::Plain));
        let is_long = |node: &Node| node.args()[0].args().len() > LONGEST_SHORT_EQUATION;
        match equation.is_some_and(|node| is_long(node) && !rewriter.model.sources.is_users(node.origin().span)) {
            true => At::LongLibraryEquation,
            false => Self::POSITION,
        }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let is_done = match term.op() {
            Some(Op::And | Op::Primitive(..)) => true,
            Some(Op::Call(_)) => !term.has(Has::ANNOTATED),
            _ => *term == Term::Bool(true),
        };
        if is_done {
            return Ok(None);
        }
        let build = Build(term.origin().unwrap_or(rewriter.origin));
        if !term.has(Has::ANNOTATED) {
            return self.convert(rewriter, term, build).map(Some);
        }
        let mut inner = Vec::new();
        let converted = self.convert(rewriter, &term.without_annotations(&mut inner), build)?;
        Ok(Some(rewriter.carry(At::Argument, &inner, converted)))
    }
}

impl BuiltinConversion {
    fn convert(&self, rewriter: &mut Rewriter<'_>, term: &Term, build: Build) -> Eval<Term> {
        let (formula, result) = match (term.op(), term.args()) {
            (Some(Op::Iff | Op::Eq), [whole, name] | [name, whole])
                if name.is_atom() && !whole.is_atom() && whole.op() != Some(Op::Linear) =>
            {
                (whole, Some(name))
            }
            _ => (term, None),
        };
        rewriter.by_rule(match (formula.op(), result) {
            _ if formula.is_atom() => "constraint B;  -->  constraint bool_eq(B, true);",
            (Some(Op::Call(_)), None) => "P(X :: A)  -->  P(X)",
            (Some(op), _) if op == Op::Access || !formula.ty().is_bool() => {
                "F(X, Y) = R  -->  the built-in for F, on X, Y and R"
            }
            (_, Some(_)) => "C <-> B  -->  the built-in for C that takes its truth, B",
            (_, None) => "C  -->  the built-in for C",
        });
        if let (Some(Op::Div | Op::Mod), Some(origin), [_, divisor]) = (formula.op(), formula.origin(), formula.args())
        {
            rewriter.note_divisor_cut(origin, divisor);
        }
        let converted = match formula.as_node().filter(|_| !formula.is_atom()) {
            None => call(build, Primitive::BoolEq, Form::Plain, &[formula, TRUE]),
            Some(call) if matches!(call.op(), Op::Call(_)) => return call_of_solver(rewriter, call, result),
            Some(node) if node.ty().is_bool() && node.op() != Op::Access => self.test(node, result, build),
            Some(node) => function(node, result.unwrap_or(TRUE), build),
        };
        converted.ok_or_else(|| {
            Fault::error(build.0, format!("FlatZinc has no constraint for {}", rewriter.model.show_briefly(term)))
        })
    }

    /// A Boolean operation that must hold, or whose truth is `result`.
    fn test(&self, node: &Node, result: Option<&Term>, build: Build) -> Option<Term> {
        use Primitive::*;
        let (plain, truth) =
            (|primitive, args: &[&Term]| call(build, primitive, Form::Plain, args), result.unwrap_or(TRUE));
        let relation = |primitive, a, b| relation(build, primitive, &[a, b, truth], result.is_some());
        let list = |elements: &[Term]| build.array(Type::BOOL, elements.iter().cloned());
        match (node.op(), node.args()) {
            (Op::And, [a, b]) if !self.writes_clauses => plain(BoolAnd, &[a, b, truth]),
            (Op::Or, [a, b]) if !self.writes_clauses => plain(BoolOr, &[a, b, truth]),
            (Op::And, operands) => plain(ArrayBoolAnd, &[&list(operands), truth]),
            (Op::Or, operands) => {
                let [positive, negative] = literals(operands, build);
                match negative.args().is_empty() && (result.is_some() || !self.writes_clauses) {
                    true => plain(ArrayBoolOr, &[&positive, truth]),
                    false => self::relation(build, BoolClause, &[&positive, &negative, truth], result.is_some()),
                }
            }
            (Op::Not, [operand]) if result.is_some() => plain(BoolNot, &[operand, truth]),
            (Op::Not, [operand]) => plain(BoolEq, &[operand, &Term::Bool(false)]),
            (Op::Xor | Op::Ne, [a, b]) if a.ty().is_bool() && result.is_some() => plain(BoolXor, &[a, b, truth]),
            (Op::Xor | Op::Ne, [a, b]) if a.ty().is_bool() => plain(BoolNot, &[a, b]),
            (Op::Implies, [a, b]) => relation(BoolLe, a, b),
            (Op::Iff, [a, b]) => relation(BoolEq, a, b),
            (Op::In, [a, b]) => relation(SetIn, a, b),
            (Op::Subset, [a, b]) | (Op::Superset, [b, a]) => relation(SetSubset, a, b),
            (op @ (Op::Gt | Op::Ge), [a, b]) => comparison(op.mirrored(), b, a, result, build),
            (op, [a, b]) => comparison(op, a, b, result, build),
            _ => None,
        }
    }
}

/// `None` unless every argument is flat.
fn call(build: Build, primitive: Primitive, form: Form, args: &[&Term]) -> Option<Term> {
    let is_flat_list = |arg: &Term| {
        arg.args_of(Op::Array).is_some_and(|elements| !arg.has(Has::OPERATION) || elements.iter().all(Term::is_atom))
    };
    let are_flat = args.iter().all(|arg| arg.is_atom() || is_flat_list(arg));
    are_flat.then(|| Term::node(Op::Primitive(primitive, form), Type::BOOL, build.0, args.iter().copied().cloned()))
}

/// The last of `args` is the relation's truth, which only the reified form takes.
#[inline]
fn relation(build: Build, primitive: Primitive, args: &[&Term], is_reified: bool) -> Option<Term> {
    match is_reified {
        true => call(build, primitive, Form::Reified, args),
        false => call(build, primitive, Form::Plain, &args[..args.len() - 1]),
    }
}

/// The operands of a disjunction that are not negated, and those that are.
fn literals(operands: &[Term], build: Build) -> [Term; 2] {
    let mut positive = operands.iter().filter(|operand| operand.op() != Some(Op::Not));
    let mut negative = operands.iter().filter_map(|operand| operand.args_of(Op::Not)?.first());
    let count = positive.clone().count();
    [
        build.array(Type::BOOL, (0..count).map(|_| positive.next().cloned().unwrap_or_default())),
        build.array(Type::BOOL, (count..operands.len()).map(|_| negative.next().cloned().unwrap_or_default())),
    ]
}

fn comparison(op: Op, left: &Term, right: &Term, result: Option<&Term>, build: Build) -> Option<Term> {
    use Primitive::*;
    let (ty, truth) = (left.ty(), result.unwrap_or(TRUE));
    if let Some([coefficients, variables]) = left.args_of(Op::Linear) {
        if let Some([left, right]) = &simple_comparison(op, coefficients.args(), variables.args(), right) {
            return comparison(op, left, right, result, build);
        }
        let primitive = match (ty.base, op) {
            (Base::Int, Op::Eq) => IntLinEq,
            (Base::Int, Op::Ne) => IntLinNe,
            (Base::Int, Op::Le) => IntLinLe,
            (Base::Float, Op::Eq) => FloatLinEq,
            (Base::Float, Op::Le) => FloatLinLe,
            (Base::Float, Op::Lt) => FloatLinLt,
            _ => return None,
        };
        return relation(build, primitive, &[coefficients, variables, right, truth], result.is_some());
    }
    let primitive = match (ty.base, op) {
        (_, Op::Eq) if ty.is_set() => SetEq,
        (_, Op::Ne) if ty.is_set() => SetNe,
        _ if ty.is_set() || ty.is_array() => return None,
        (Base::Int, Op::Eq) => IntEq,
        (Base::Int, Op::Ne) => IntNe,
        (Base::Int, Op::Le) => IntLe,
        (Base::Int, Op::Lt) => IntLt,
        (Base::Float, Op::Eq) => FloatEq,
        (Base::Float, Op::Le) => FloatLe,
        (Base::Float, Op::Lt) => FloatLt,
        (Base::Bool, Op::Eq) => BoolEq,
        (Base::Bool, Op::Le) => BoolLe,
        (Base::Bool, Op::Lt) => BoolLt,
        _ => return None,
    };
    relation(build, primitive, &[left, right, truth], result.is_some())
}

/// An operation whose value is `result`.
fn function(node: &Node, result: &Term, build: Build) -> Option<Term> {
    use Primitive::*;
    let (ty, args) = (node.ty(), node.args());
    let numeric = |of_ints, of_floats| if ty.is_float() { of_floats } else { of_ints };
    let primitive = match node.op() {
        Op::Min | Op::Max if args.len() > 2 && ty.is_int() => {
            let primitive = if node.op() == Op::Min { ArrayIntMinimum } else { ArrayIntMaximum };
            return call(build, primitive, Form::Plain, &[result, &build.array(ty, args.iter().cloned())]);
        }
        Op::Min | Op::Max if args.len() > 2 || !ty.is_number() => return None,
        Op::Access if args.len() == 2 => {
            let primitive = match (ty.base, args[0].is_fixed()) {
                (_, true) if ty.is_set() => ArraySetElement,
                (_, false) if ty.is_set() => ArrayVarSetElement,
                (Base::Int, true) => ArrayIntElement,
                (Base::Int, false) => ArrayVarIntElement,
                (Base::Bool, true) => ArrayBoolElement,
                (Base::Bool, false) => ArrayVarBoolElement,
                (Base::Float, true) => ArrayFloatElement,
                (Base::Float, false) => ArrayVarFloatElement,
                _ => return None,
            };
            return call(build, primitive, Form::Plain, &[&args[1], &args[0], result]);
        }
        Op::Mul => numeric(IntTimes, FloatTimes),
        Op::Abs => numeric(IntAbs, FloatAbs),
        Op::Min => numeric(IntMin, FloatMin),
        Op::Max => numeric(IntMax, FloatMax),
        Op::Div => IntDiv,
        Op::Mod => IntMod,
        Op::FloatDiv => FloatDiv,
        Op::Bool2Int => Bool2Int,
        Op::Int2Float => Int2Float,
        Op::Card => SetCard,
        Op::Union => SetUnion,
        Op::Intersect => SetIntersect,
        Op::Diff => SetDiff,
        Op::Symdiff => SetSymdiff,
        Op::Float(function) => float_primitive(function),
        _ => return None,
    };
    match args {
        [only] => call(build, primitive, Form::Plain, &[only, result]),
        [a, b] => call(build, primitive, Form::Plain, &[a, b, result]),
        _ => None,
    }
}

fn float_primitive(function: FloatFunction) -> Primitive {
    match function {
        FloatFunction::Sqrt => Primitive::FloatSqrt,
        FloatFunction::Exp => Primitive::FloatExp,
        FloatFunction::Ln => Primitive::FloatLn,
        FloatFunction::Log10 => Primitive::FloatLog10,
        FloatFunction::Log2 => Primitive::FloatLog2,
        FloatFunction::Sin => Primitive::FloatSin,
        FloatFunction::Cos => Primitive::FloatCos,
        FloatFunction::Tan => Primitive::FloatTan,
        FloatFunction::Asin => Primitive::FloatAsin,
        FloatFunction::Acos => Primitive::FloatAcos,
        FloatFunction::Atan => Primitive::FloatAtan,
    }
}

/// A call of a predicate with no body, by way of `name_reif` if its truth is `result`.
fn call_of_solver(rewriter: &Rewriter<'_>, call: &Node, result: Option<&Term>) -> Eval<Term> {
    let Op::Call(callee) = call.op() else { return Err(Fault::Pending) };
    let function = rewriter.model.function(callee);
    let (name, origin) = (function.name, call.origin());
    match (result, function.reified) {
        _ if !function.body.is_omitted() => {
            Err(Fault::error(origin, format!("`{name}` is still called; that takes the step predicate-inlining")))
        }
        (None, _) => Ok(Term::Node(call.clone())),
        (Some(result), Some(reified)) if rewriter.model.function(reified).body.is_omitted() => {
            Ok(Term::node(Op::Call(reified), call.ty(), origin, [call.args(), std::slice::from_ref(result)].concat()))
        }
        _ => Err(Fault::error(
            origin,
            format!("`{name}` has no body and is used outside the root context, which needs a predicate `{name}_reif`"),
        )),
    }
}

#[test]
fn leaves_a_solvers_predicate_alone() {
    crate::steps::testing::assert_unchanged(
        "builtin-conversion",
        "predicate native(var int: v); var 0..2: x; constraint native(x);",
    );
}
