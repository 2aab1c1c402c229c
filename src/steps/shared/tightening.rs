//! The rule that moves what a root constraint says of one variable into its domain.
use crate::eval::interval::{Floats, Interval, Ints};
use crate::model::{Build, Decl, Has, INFINITY, IntSet, NEG_INFINITY, Node, Op, Origin, Term, VarId};
use crate::rewrite::{At, Place, Reach, Rewriter, StepResult, TermRule};
use crate::steps::shared::waiting_bounds::{Comparison, WaitingBounds, is_unbounded};

pub(crate) struct Tightening {
    waiting: WaitingBounds,
}

impl TermRule for Tightening {
    const WANTS: Has = Has::NAME_COMPARISON;
    const REACH: Reach = Reach::Conjuncts;
    const POSITION: At = At::Constraint;

    fn new(_: &Rewriter<'_>) -> Self {
        Self { waiting: WaitingBounds::default() }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        if let Some((id, value)) = common_equation(term) {
            let result = bound_by(rewriter, id, Op::Eq, &value).then(|| term.clone());
            self.follow_up(rewriter, id, Op::Eq, &value, result.is_some());
            return Ok(result.inspect(|result| name_rule(rewriter, result)));
        }
        let (Some(op), [left, right]) = (term.op().filter(|op| op.is_comparison() || *op == Op::In), term.args())
        else {
            return Ok(None);
        };
        let sides = [(op, left, right), (op.mirrored(), right, left)];
        for (op, side, other) in sides.into_iter().take(if op == Op::In { 1 } else { 2 }) {
            let Term::Var(id, ty) = *side else { continue };
            if !ty.is_var() || !rewriter.model.decl(id).domain.is_value() {
                continue;
            }
            let result = match other.is_value() {
                true if ty.is_int() => absorb(rewriter, id, op, other),
                true if ty.is_float() && op != Op::Eq => float_bounds(rewriter, side, op, other)
                    .map(|is_absorbed| if is_absorbed { Term::Bool(true) } else { term.clone() }),
                _ => bound_by(rewriter, id, op, other).then(|| term.clone()),
            };
            self.follow_up(rewriter, id, op, other, result.is_some());
            if let Some(result) = result {
                name_rule(rewriter, &result);
                return Ok(Some(result));
            }
        }
        Ok(None)
    }
}

impl Tightening {
    /// Passes a variable's new bounds on to the comparisons that waited for them, or else lets its own wait.
    fn follow_up(&mut self, rewriter: &mut Rewriter<'_>, id: VarId, op: Op, other: &Term, was_of_use: bool) {
        if !was_of_use {
            return self.waiting.add(&rewriter.model, id, op, other);
        }
        let mut ready = self.waiting.released_by(&rewriter.model, id);
        while let Some(Comparison { id, op, other }) = ready.pop() {
            if bound_by(rewriter, id, op, &other) {
                ready.extend(self.waiting.released_by(&rewriter.model, id));
            }
        }
    }
}

/// Bounds a variable that has no bounds by the results of calls, declared from `first_result` on, that it is equated with.
///
/// The next call may ask for these bounds, and would otherwise wait a round of all the steps for them.
pub(crate) fn bound_by_results(rewriter: &mut Rewriter<'_>, equation: &Node, first_result: VarId) -> bool {
    let (Op::Eq, [left, right]) = (equation.op(), equation.args()) else { return false };
    let model = &*rewriter.model;
    let is_open = |id: &VarId| *id < first_result && is_unbounded(model.decl(*id));
    let open_side = |(side, other): (&Term, _)| Some((side.as_var().filter(is_open)?, other));
    let Some((id, other)) = [(left, right), (right, left)].into_iter().find_map(open_side) else { return false };
    let (mut has_result, mut are_final) = (false, true);
    other.walk(Has::VARIABLE, &mut |part| {
        if let Some(result) = part.as_var().filter(|&own| own >= first_result) {
            has_result = true;
            are_final &= has_final_bounds(&model.decl(result).definition);
        }
    });
    let is_of_use = has_result && are_final && bound_by(rewriter, id, Op::Eq, other);
    if is_of_use {
        name_rule(rewriter, other);
    }
    is_of_use
}

/// Whether the bounds of a definition rest on nothing that is yet to be evaluated, and might then come out otherwise.
fn has_final_bounds(definition: &Term) -> bool {
    let is_final = |term: &Term| !term.has(Has::COMPREHENSION | Has::FUNCTION_CALL | Has::EVALUABLE);
    match definition.args_of(Op::Let) {
        Some([items @ .., body]) => {
            items.iter().filter(|item| item.op() == Some(Op::Decl)).all(is_final) && has_final_bounds(body)
        }
        _ => is_final(definition),
    }
}

fn name_rule(rewriter: &mut Rewriter<'_>, result: &Term) {
    rewriter.by_rule(match result {
        Term::Bool(true) => "var D: X; constraint C(X);  -->  var D': X;  where D' is the part of D that satisfies C",
        Term::Bool(false) => "var D: X; constraint C(X);  -->  constraint false;  where no value of D satisfies C",
        _ => "var D: X; constraint C(X, E);  -->  var D': X; constraint C(X, E);  by the bounds of E",
    });
}

/// The variable that each branch of a conditional equates with something, and the conditional of those.
fn common_equation(term: &Term) -> Option<(VarId, Term)> {
    let [condition, then, otherwise] = term.args_of(Op::If)? else { return None };
    let of_branch = |branch: &Term| match branch.args_of(Op::Eq) {
        Some([Term::Var(id, _), value] | [value, Term::Var(id, _)]) => Some((*id, value.clone())),
        _ => common_equation(branch),
    };
    let ((id, first), (other, second)) = of_branch(then).zip(of_branch(otherwise))?;
    (id == other).then(|| (id, Term::node(Op::If, first.ty(), Origin::NOWHERE, [condition.clone(), first, second])))
}

/// Narrows a variable by the bounds of an expression that it is compared with, and says whether that was of use.
fn bound_by(rewriter: &mut Rewriter<'_>, id: VarId, op: Op, other: &Term) -> bool {
    let Decl { ty, domain, .. } = rewriter.model.decl(id);
    match *ty {
        _ if !ty.is_var()
            || !domain.is_value()
            || other.has(Has::COMPREHENSION | Has::FUNCTION_CALL | Has::EVALUABLE) =>
        {
            false
        }
        ty if ty.is_int() => first_int_bounds(rewriter, id, op, other),
        ty if ty.is_float() && op == Op::Eq => first_float_bounds(rewriter, id, other),
        ty if ty.is_set() && !ty.is_array() && op == Op::Eq => narrow_universe(rewriter, id, other),
        _ => false,
    }
}

fn first_float_bounds(rewriter: &mut Rewriter<'_>, id: VarId, other: &Term) -> bool {
    if !rewriter.model.decl(id).domain.is_omitted() || other.is_value() {
        return false;
    }
    let (bounds, origin) = (rewriter.bounds::<Floats>(other).widened(), rewriter.model.decl(id).origin);
    let is_useful = bounds.is_finite() && bounds.low <= bounds.high;
    if is_useful {
        rewriter.change_decl(id).domain = Build(origin).float_range(bounds.low, bounds.high);
    }
    is_useful
}

fn narrow_universe(rewriter: &mut Rewriter<'_>, id: VarId, other: &Term) -> bool {
    let current = domain_of(rewriter, id);
    let narrowed = current.intersect(&rewriter.bounds(other));
    let is_useful = narrowed.is_finite() && narrowed != current && (!current.is_finite() || other.op() == Some(Op::If));
    if is_useful {
        rewriter.change_decl(id).domain = Term::set(narrowed);
    }
    is_useful
}

fn domain_of(rewriter: &Rewriter<'_>, id: VarId) -> IntSet {
    rewriter.model.decl(id).domain.as_set().cloned().unwrap_or_else(IntSet::everything)
}

/// The integers that stand in relation `op` to some integer of `other`.
fn related(op: Op, other: Ints) -> Option<IntSet> {
    Some(match op {
        Op::Eq => other.to_set(),
        Op::Le => IntSet::range(NEG_INFINITY, other.high),
        Op::Ge => IntSet::range(other.low, INFINITY),
        Op::Lt if other.high < INFINITY => IntSet::range(NEG_INFINITY, other.high.saturating_sub(1)),
        Op::Gt if other.low > NEG_INFINITY => IntSet::range(other.low.saturating_add(1), INFINITY),
        _ => return None,
    })
}

fn absorb(rewriter: &mut Rewriter<'_>, id: VarId, op: Op, value: &Term) -> Option<Term> {
    let domain = domain_of(rewriter, id);
    let narrowed = match (op, value) {
        (Op::In, Term::Set(set)) => domain.intersect(set),
        (Op::Ne, Term::Int(value)) if domain.is_finite() => domain.diff(&IntSet::range(*value, *value)),
        (_, Term::Int(value)) => domain.intersect(&related(op, Ints::exactly(*value))?),
        _ => return None,
    };
    let holds = !narrowed.is_empty();
    if holds && narrowed != domain {
        rewriter.change_decl(id).domain = Term::set(narrowed);
    }
    Some(Term::Bool(holds))
}

/// Gives finite bounds to a variable that has none, from the expression that it is compared with.
fn first_int_bounds(rewriter: &mut Rewriter<'_>, id: VarId, op: Op, other: &Term) -> bool {
    if rewriter.model.decl(id).domain.as_set().is_some_and(IntSet::is_finite) {
        return false;
    }
    let Some(allowed) = related(op, rewriter.bounds(other)) else { return false };
    let narrowed = domain_of(rewriter, id).intersect(&allowed);
    let is_useful = !narrowed.is_empty() && crate::steps::shared::flat::fits_solvers(Ints::of(&narrowed));
    if is_useful {
        rewriter.change_decl(id).domain = Term::set(narrowed);
    }
    is_useful
}

/// Narrows a float's range, and says whether that leaves nothing of the constraint.
fn float_bounds(rewriter: &mut Rewriter<'_>, name: &Term, op: Op, other: &Term) -> Option<bool> {
    let (id, limit) = (name.as_var()?, other.as_float()?);
    let decl = rewriter.model.decl(id);
    let current = match decl.domain.given() {
        Some(domain) => domain.args_of(Op::Range).map(|_| <Floats as crate::eval::Bounds>::of_domain(domain))?,
        None => Floats::ALL,
    };
    let narrowed = match op {
        Op::Le | Op::Lt => current.meet(Floats { high: limit, ..Floats::ALL }),
        Op::Ge | Op::Gt => current.meet(Floats { low: limit, ..Floats::ALL }),
        _ => return None,
    };
    let is_absorbed = matches!(op, Op::Le | Op::Ge);
    if narrowed.low > narrowed.high || narrowed == current && !is_absorbed {
        return None;
    }
    rewriter.change_decl(id).domain = Build(decl.origin).float_range(narrowed.low, narrowed.high);
    Some(is_absorbed)
}
