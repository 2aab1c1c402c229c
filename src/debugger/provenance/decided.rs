//! Giving the variables that steps have decided their values, as the source would have them.
use rustc_hash::FxHashSet;

use crate::debugger::history::variables_of;
use crate::eval::Editor;
use crate::model::{Base, Model, Op, Term, Type, VarId};

/// Makes a value of each decided variable that a term rests on, so that the term can be evaluated.
pub(crate) fn settle_decided(evaluator: &mut Editor<'_>, source: &Model, term: &Term) {
    settle_all_in(evaluator, source, term, &mut FxHashSet::default());
}

fn settle_all_in(evaluator: &mut Editor<'_>, source: &Model, term: &Term, seen: &mut FxHashSet<VarId>) {
    for id in variables_of(term) {
        if !seen.insert(id) {
            continue;
        }
        let decl = evaluator.model.decl(id).clone();
        settle_all_in(evaluator, source, &decl.definition, seen);
        let only_value = decl.domain.as_set().filter(|_| decl.ty.is_int()).and_then(|domain| domain.single());
        let value = match decl.definition.given() {
            // An array that has not been expanded has yet to get its index sets.
            Some(_) if decl.ty.is_array() && !decl.is_settled => None,
            Some(definition) => evaluator.value(definition).ok(),
            None => only_value.map(Term::Int),
        };
        let is_in_source = (id.0 as usize) < source.decls.len();
        let is_boolean =
            decl.was_boolean || decl.ty.base == Base::Bool || is_in_source && source.decl(id).ty.base == Base::Bool;
        if let Some(value) = value {
            let settled = evaluator.model_mut().decl_mut(id);
            (settled.definition, settled.is_settled) = (recoded(value, is_boolean, decl.ty), true);
        }
    }
}

/// A linear model has 0 and 1 for Booleans, and may merge one of those with an integer.
fn recoded(value: Term, is_boolean: bool, ty: Type) -> Term {
    match &value {
        Term::Int(number) if is_boolean => Term::Bool(*number == 1),
        Term::Bool(truth) if !is_boolean && ty.base == Base::Int => Term::Int(i64::from(*truth)),
        Term::Node(node) if node.op() == Op::Array => {
            node.with_args(node.args().iter().map(|own| recoded(own.clone(), is_boolean, ty)).collect::<Vec<_>>())
        }
        Term::Node(node) if node.op() == Op::Shaped => {
            let list = recoded(node.args()[0].clone(), is_boolean, ty);
            node.with_args([&[list], &node.args()[1..]].concat())
        }
        _ => value,
    }
}
