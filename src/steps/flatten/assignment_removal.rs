//! Leaves no stand-alone assignment: each joins its declaration.
use crate::eval::Eval;
use crate::rewrite::{Edit, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    while let Some(assignment) = rewriter.model.assignments.pop_front() {
        let definition = rewriter.carried("value", &assignment.value);
        let annotations = rewriter.model.decl(assignment.target).annotations.clone();
        let annotations = rewriter.carried_list("declaration", &annotations);
        let decl = rewriter.change_decl(assignment.target);
        (decl.definition, decl.annotations) = (definition, annotations);
        rewriter.report(assignment.origin, Edit::Removed(&assignment.value))?;
    }
    Ok(())
}
