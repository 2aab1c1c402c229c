//! Leaves no output item, and marks the variables that a solver must print for them.
use crate::eval::Eval;
use crate::model::{Decl, Model, Term, VarId};
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let outputs = rewriter.remove_outputs();
    let output_only: Vec<_> =
        rewriter.model.live_decls().filter(|(_, decl)| decl.is_marked("output_only")).map(|(id, _)| id).collect();
    let mut shown = printed_variables(&rewriter.model, &outputs);
    shown.retain(|&id| !rewriter.model.decl(id).is_output);
    if outputs.is_empty() && shown.is_empty() && output_only.is_empty() {
        return Ok(());
    }
    shown.into_iter().for_each(|id| rewriter.change_decl(id).is_output = true);
    output_only.iter().for_each(|&id| rewriter.change_decl(id).is_removed = true);
    output_only.iter().for_each(|&id| _ = rewriter.remove_assignment(id));
    let origin = outputs.first().and_then(Term::origin).unwrap_or(rewriter.model.solve.origin);
    rewriter.commit(origin)
}

/// The variables that the output mentions; with no output item, those that MiniZinc prints by default.
fn printed_variables(model: &Model, outputs: &[Term]) -> Vec<VarId> {
    let is_shown = |decl: &Decl| outputs.is_empty() || decl.is_marked("output") || decl.is_marked("add_to_output");
    let shown = model.shown_by_default().into_iter().filter(|&id| is_shown(model.decl(id)));
    model.variables_needed_by(&shown.map(|id| model.reference(id)).chain(outputs.iter().cloned()).collect::<Vec<_>>())
}
