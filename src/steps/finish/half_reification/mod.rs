//! Where a Boolean only ever helps by being true, lets it imply its constraint and no more.
//! One that only helps by being false first gives way to a Boolean for the opposite test.
mod controls;
mod premises;

use crate::eval::Eval;
use crate::model::{Form, Op, Primitive, Term, Type};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, checked, clause, replace};
use crate::steps::shared::polarities::{Needs, monotone_result};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if rewriter.model.redefinitions.iter().all(|own| own.form.is_some()) {
        return Ok(());
    }
    premises::reverse_all(rewriter)?;
    let needs = Needs::of(&rewriter.model);
    let mut controlled = vec![None; rewriter.model.decls.len()];
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].term.clone();
        let Some(call) = Call::of(&constraint) else { continue };
        if let Some(weak) = monotone_result(call).and_then(Term::as_var).filter(|id| !needs.is_exact(*id))
            && let Some(implied) = implied(rewriter, call)?
        {
            replace(rewriter, index, implied)?;
            controlled[weak.0 as usize] = Some(index);
        }
    }
    controls::merge_all(rewriter, &needs, controlled)
}

/// The constraint that the call's result implies the rest of it, if the solver has one.
fn implied(rewriter: &mut Rewriter<'_>, call: Call<'_>) -> Eval<Option<Term>> {
    if let Some(offer) = rewriter.model.redefinition(call.primitive, None, call.args) {
        let callee = checked(&offer.function, &rewriter.model, call.origin)?;
        return Ok(Some(Term::node(Op::Call(callee), Type::BOOL.with_var(true), call.origin, call.args.to_vec())));
    }
    let (Primitive::BoolClause, Form::Reified, [positive, negative, holds]) = (call.primitive, call.form, call.args)
    else {
        return Ok(None);
    };
    let Some((positive, negative)) = positive.args_of(Op::Array).zip(negative.args_of(Op::Array)) else {
        return Ok(None);
    };
    rewriter
        .by_rule("bool_clause_reif(P, N, B)  -->  bool_clause(P, N ++ [B]), where B stands only in positive contexts");
    Ok(Some(clause(positive, &[negative, std::slice::from_ref(holds)].concat(), None, call.origin)))
}

#[test]
fn leaves_a_boolean_that_is_also_negated() {
    let library = "predicate int_lt_imp(var int: a, var int: b, var bool: r);";
    let model = r"var 0..5: x; var bool: b; constraint x < 3 xor b;";
    let steps = ["boolean-decomposition", "builtin-conversion", "half-reification"];
    assert!(crate::steps::testing::after_steps_with(library, &steps, model).contains("int_lt_reif(x, 3, "));
}
