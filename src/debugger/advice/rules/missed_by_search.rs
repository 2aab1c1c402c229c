//! A variable that the search annotation leaves out, and that no equation could fix.
use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::{Declared, reached_from};
use crate::debugger::prose::counted;
use crate::model::{Base, Form, Op, Primitive, Term, VarId};

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let result = &evidence.result.model;
    let is_search = |term: &Term| matches!(term.op(), Some(Op::Annotation(name)) if name.as_str().ends_with("_search"));
    if !result.solve.annotations.args().iter().any(is_search) {
        return Vec::new();
    }
    let (inequalities, others): (Vec<_>, Vec<_>) =
        result.constraints.iter().map(|constraint| constraint.term.bare()).partition(|term| is_inequality(term));
    let limited = reached_from(result, inequalities);
    let covered = reached_from(result, others.into_iter().chain([&result.solve.annotations, &result.solve.objective]));
    let is_open = |id: &VarId| {
        let decl = result.decl(*id);
        decl.definition.is_omitted() && decl.domain.as_set().is_none_or(|values| values.card() > 1)
    };
    let advise = |declared: &Declared| {
        let survivors = declared.members.iter().filter_map(|&id| result.alias_chain(id).last());
        let open: Vec<_> = survivors.filter(is_open).collect();
        let missed = open.iter().filter(|id| limited.contains(id)).count();
        (missed > 0 && !open.iter().any(|id| covered.contains(id))).then(|| Finding {
            span: declared.span,
            message: format!("the search leaves out `{}`, and only inequalities constrain it", declared.name),
            cost: format!("{} left to the solver's default search", counted(missed, "variable")),
            remedy: format!("add an `int_search` on `{}` at the end of a `seq_search`", declared.name),
        })
    };
    let is_integer = |declared: &&Declared| declared.ty.base == Base::Int && !declared.ty.is_set();
    evidence.declared.iter().filter(|declared| !declared.is_local).filter(is_integer).filter_map(advise).collect()
}

/// A reified `!=` is an equation where its Boolean is false.
fn is_inequality(constraint: &Term) -> bool {
    use Primitive::*;
    match constraint.op() {
        Some(Op::Primitive(IntLe | IntLt | IntLinLe, _)) => true,
        Some(Op::Primitive(IntNe | IntLinNe, form)) => form == Form::Plain,
        _ => false,
    }
}
