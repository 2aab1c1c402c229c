//! Turns a comparison of a count into a counting constraint, where the solver's library has those.
use crate::eval::Eval;
use crate::model::{Base, Build, Has, Node, Op, Term, Type};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::flat::checked;
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let has_counts = rewriter.model.offers.predicates.iter().any(|offer| offer.name.as_str() == "count_eq");
    if has_counts { traverse::<CountRecognition>(rewriter) } else { Ok(()) }
}

struct CountRecognition;

impl TermRule for CountRecognition {
    const WANTS: Has = Has::FUNCTION_CALL;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let ([left, right], true) = (node.args(), node.op().is_comparison()) else { return Ok(None) };
        // A library's own counts stay, since they may be how it defines these constraints.
        if !is_integer(left) || !is_integer(right) || !rewriter.model.sources.is_users(node.origin().span) {
            return Ok(None);
        }
        for (count, number, op) in [(left, right, node.op()), (right, left, node.op().mirrored())] {
            let Some([elements, value]) = counted(rewriter, count)? else { continue };
            let args = [elements, value, number.clone()];
            let Some(offer) = rewriter.model.offer(predicate_for(op), &args) else { continue };
            let callee = checked(&offer.function, &rewriter.model, node.origin())?;
            return Ok(Some(Term::node(Op::Call(callee), node.ty(), node.origin(), args)));
        }
        Ok(None)
    }
}

/// The predicates are named for how the number compares with the count.
fn predicate_for(count_to_number: Op) -> &'static str {
    match count_to_number {
        Op::Eq => "count_eq",
        Op::Ne => "count_neq",
        Op::Le => "count_geq",
        Op::Lt => "count_gt",
        Op::Ge => "count_leq",
        _ => "count_lt",
    }
}

fn is_integer(term: &Term) -> bool {
    term.ty().is_scalar(Base::Int) && !term.ty().is_opt()
}

/// The integers and the value, if the term counts how many of them equal it.
fn counted(rewriter: &mut Rewriter<'_>, term: &Term) -> Eval<Option<[Term; 2]>> {
    let (Some(Op::Call(callee)), Some(origin)) = (term.op(), term.origin()) else { return Ok(None) };
    let function = rewriter.model.function(callee);
    if function.name.as_str() != "count" || rewriter.model.sources.is_users(function.origin.span) || term.is_fixed() {
        return Ok(None);
    }
    Ok(match term.args() {
        [array, value]
            if is_listable(array) && array.ty().element().with_var(false) == Type::INT && is_integer(value) =>
        {
            Some([rewriter.list(array)?, value.clone()])
        }
        [tests] => tests.elements().and_then(|tests| compared_with_one_value(rewriter, tests, Build(origin))),
        _ => None,
    })
}

fn compared_with_one_value(rewriter: &mut Rewriter<'_>, tests: &[Term], build: Build) -> Option<[Term; 2]> {
    let is_in_all = |value: &&Term| tests.iter().all(|test| test.is_value() || other_side(test, value).is_some());
    let value = tests.iter().find_map(|test| test.args_of(Op::Eq))?.iter().rev().find(is_in_all)?;
    let element =
        |test: &Term| if *test == Term::Bool(true) { Some(value.clone()) } else { other_side(test, value).cloned() };
    let elements: Vec<_> = tests.iter().filter_map(element).collect();
    // In a test of its own, an undefined element would only go uncounted.
    let is_movable = |term: &Term| is_integer(term) && is_repeatable(term) && rewriter.is_total(term);
    let are_movable = elements.iter().chain([value]).all(is_movable);
    are_movable.then(|| [build.array(Type::INT, elements), value.clone()])
}

fn other_side<'a>(test: &'a Term, value: &Term) -> Option<&'a Term> {
    let [left, right] = test.args_of(Op::Eq)? else { return None };
    if right == value { Some(left) } else { (left == value).then_some(right) }
}

#[test]
fn leaves_a_count_of_different_values_alone() {
    let library = "predicate fzn_count_eq(array[int] of var int: x, var int: y, var int: c);";
    let model = "var 0..5: x; var 0..5: y; constraint count([x = 1, y = 2]) = 1;";
    assert!(crate::steps::testing::after_steps_with(library, &["count-recognition"], model).contains("count(["));
}
