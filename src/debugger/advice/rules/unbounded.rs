//! A number that reaches the solver with no bounds.
use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::Declared;
use crate::debugger::prose::counted;
use crate::debugger::provenance::narrowings::extremes_of;
use crate::model::{Base, Decl, Term};

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let result = &evidence.result.model;
    let in_all = result.live_decls().filter(|(_, decl)| is_unbounded(decl)).count();
    let advise = |declared: &Declared| {
        let count = declared.members.iter().filter(|&&id| is_unbounded(result.decl(id))).count();
        let range = if declared.ty.base == Base::Float { "0.0..100.0" } else { "0..100" };
        (count > 0).then(|| Finding {
            span: declared.span,
            message: format!("`{}` is unbounded, and flattening finds no finite range for it", declared.name),
            cost: format!("{} with no domain, of {in_all} such in the FlatZinc", counted(count, "variable")),
            remedy: format!("declare the tightest range that is safe, in the form `var {range}`"),
        })
    };
    evidence.declared.iter().filter_map(advise).collect()
}

fn is_unbounded(decl: &Decl) -> bool {
    let is_open = || extremes_of(decl).is_some_and(|ends| ends.iter().any(Term::is_omitted));
    !decl.is_removed && decl.definition.is_omitted() && is_open()
}
