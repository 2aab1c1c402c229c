//! Leaves no Boolean name or literal as a constraint.
use crate::eval::Eval;
use crate::model::{Primitive, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{primitive, replace};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].clone();
        if constraint.term.is_atom() {
            let args = [constraint.term.bare().clone(), Term::Bool(true)];
            replace(rewriter, index, primitive(Primitive::BoolEq, constraint.origin, args))?;
        }
    }
    Ok(())
}

#[test]
fn leaves_a_call_alone() {
    crate::steps::testing::assert_unchanged(
        "boolean-constraint-replacement",
        "var bool: b; constraint bool_eq(b, false);",
    );
}
