//! Checks, before any step runs, that a model's annotations keep to what is declared of them.
use super::occurrence::Occurrences;
use crate::model::{Model, Op, Site, Term};
use crate::rewrite::Pipeline;
use crate::source::Diagnostic;

impl Pipeline {
    pub fn check_annotations(&self, model: &Model) -> Result<(), Diagnostic> {
        for entry in model.annotation_decls.iter().flat_map(|decl| &decl.control.treatments) {
            self.catalog.check(entry).map_err(|unknown| Diagnostic::error(entry.span, unknown.message))?;
        }
        let Some(step) = self.catalog.steps.first() else { return Ok(()) };
        for occurrence in Occurrences::as_written(model) {
            let site = occurrence.holder.site();
            let Some(Op::Annotation(name)) = named(model, &occurrence.annotation).op() else { continue };
            if !step.allows(model, name, site) {
                let place = match site {
                    Site::VarDecl => "a variable's declaration",
                    Site::Expr => "an expression",
                    Site::Solve => "the solve item",
                };
                let sites = step.controls(model, name).map(|control| &control.sites).find(|sites| !sites.is_empty());
                let allowed: Vec<_> = sites.into_iter().flatten().map(Site::to_string).collect();
                let error =
                    Diagnostic::error(occurrence.source, format!("the annotation `{name}` cannot stand on {place}"));
                return Err(error.with_note(format!("its targets are [{}]", allowed.join(", "))));
            }
        }
        Ok(())
    }
}

/// The annotation that a name stands for.
fn named<'a>(model: &'a Model, annotation: &'a Term) -> &'a Term {
    let Some(id) = annotation.as_var() else { return annotation };
    let assigned =
        model.assignments.iter().find(|assignment| assignment.target == id).map(|assignment| &assignment.value);
    named(model, assigned.unwrap_or(&model.decl(id).definition))
}
