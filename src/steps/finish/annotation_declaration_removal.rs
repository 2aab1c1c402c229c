//! Leaves no annotation declaration.
use crate::eval::Eval;
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    for index in 0..rewriter.model.annotation_decls.len() {
        let decl = &rewriter.model.annotation_decls[index];
        if decl.is_removed || !rewriter.model.sources.is_users(decl.origin.span) {
            continue;
        }
        let origin = decl.origin;
        rewriter.remove_annotation_decl(index);
        rewriter.commit(origin)?;
    }
    Ok(())
}
