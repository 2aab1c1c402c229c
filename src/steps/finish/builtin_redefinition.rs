//! Replaces each built-in that the solver's library redefines with the body that it gives it.
use crate::eval::{Eval, Fault};
use crate::model::{FrameKind, FunctionRef, Model, Node, Op, Polarity, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::replace;
use crate::steps::shared::inlining::{Inlining, inline};

/// A redefinition may use itself on a smaller case, but not this many times over.
const MOST_NESTED_USES: usize = 3;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if rewriter.model.redefinitions.is_empty() {
        return Ok(());
    }
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].term.clone();
        let Some(call) = constraint.bare().as_node() else { continue };
        let Some(callee) = definition(&rewriter.model, &constraint, call)? else { continue };
        check_progress(&rewriter.model, call, callee)?;
        let body = match inline(rewriter, Inlining { call, callee, context: Polarity::Root }, call.args(), true) {
            Err(Fault::Undefined(_)) => Term::Bool(false),
            body => body?,
        };
        replace(rewriter, index, body)?;
    }
    Ok(())
}

/// The body for a built-in, or for a call that half-reification made.
fn definition(model: &Model, constraint: &Term, call: &Node) -> Eval<Option<FunctionRef>> {
    if let Op::Call(callee) = call.op() {
        return Ok(model.function(callee).body.given().map(|_| callee));
    }
    model
        .redefinition_of(constraint)
        .map(|found| crate::steps::shared::flat::checked(&found.function, model, call.origin()))
        .transpose()
}

fn check_progress(model: &Model, call: &Node, callee: FunctionRef) -> Eval<()> {
    let uses = model
        .frames_from(call.origin().frame)
        .filter(|frame| matches!(frame.kind, FrameKind::Call(_, _, used, _) if used == callee));
    if uses.count() < MOST_NESTED_USES {
        return Ok(());
    }
    let name = model.function(callee).name;
    Err(Fault::error(call.origin(), format!("the library's redefinition of `{name}` leads back to `{name}`")))
}

#[test]
fn leaves_other_built_ins_alone() {
    let model = "var 0..5: x; var 0..5: y; constraint x <= y;";
    let library = "predicate int_lt(var int: a, var int: b) = int_le(a + 1, b);";
    let after =
        crate::steps::testing::after_steps_with(library, &["builtin-conversion", "builtin-redefinition"], model);
    assert!(after.contains("int_le(x, y)"));
}
