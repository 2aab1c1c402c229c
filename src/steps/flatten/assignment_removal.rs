//! Leaves no stand-alone assignment: each joins its declaration.
use crate::eval::Eval;
use crate::rewrite::{At, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    while let Some(assignment) = rewriter.model.assignments.front().cloned() {
        rewriter.remove_assignment(assignment.target);
        let definition = rewriter.carried(At::Value, &assignment.value);
        let annotations = rewriter.model.decl(assignment.target).annotations.clone();
        let annotations = rewriter.carried_list(At::Declaration, &annotations);
        let decl = rewriter.change_decl(assignment.target);
        (decl.definition, decl.annotations) = (definition, annotations);
        rewriter.commit(assignment.origin)?;
    }
    Ok(())
}
