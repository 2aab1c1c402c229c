//! An array access that rules out some of the values which its index was declared with.
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::written_name;
use crate::debugger::prose::counted;
use crate::eval::Evaluator;
use crate::model::{Has, IntSet, Node, Op, Term, VarId};
use crate::source::Span;

/// An index that is one variable, and an index set that lacks some of its values.
struct Cut {
    access: Span,
    index: VarId,
    /// `None` if it has no domain.
    values: Option<IntSet>,
    allowed: IntSet,
}

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    // The bounds that are inferred for an expression may be loose, so only declared domains are held against it.
    let declarations: FxHashMap<_, _> =
        evidence.declared.iter().flat_map(|declared| declared.members.iter().map(move |&id| (id, declared))).collect();
    let (mut by_declaration, mut seen) = (BTreeMap::<Span, Vec<Cut>>::new(), FxHashSet::default());
    for cut in cuts(evidence).into_iter().filter(|cut| seen.insert(cut.index)) {
        if let Some(declared) = declarations.get(&cut.index).filter(|own| own.has_domain == cut.values.is_some()) {
            by_declaration.entry(declared.span).or_default().push(cut);
        }
    }
    by_declaration.values().map(|cuts| advise(evidence, cuts)).collect()
}

fn advise(evidence: &Evidence, cuts: &[Cut]) -> Finding {
    let Cut { access, index, values, allowed } = &cuts[0];
    let name = written_name(&evidence.unrolled, *index);
    let lost = cuts.iter().filter_map(|cut| Some(cut.values.as_ref()?.diff(&cut.allowed).card()));
    let variables = counted(cuts.len(), "variable");
    let (values, cost) = match values {
        Some(values) => {
            let lost = counted(lost.fold(0, i64::saturating_add), "value");
            (values.to_string(), format!("{lost} of {variables} ruled out"))
        }
        None => ("any integer".into(), format!("{variables} with no bounds but those that flattening infers")),
    };
    Finding {
        span: *access,
        message: format!("`{name}` can be {values}, but this access silently holds it to the index set {allowed}"),
        cost,
        remedy: "declare the variable over the index set; if the other values are meant, guard the access with `if`"
            .into(),
    }
}

fn cuts(evidence: &Evidence) -> Vec<Cut> {
    let unrolled = &*evidence.unrolled.model;
    let mut accesses = Vec::new();
    for (conjunct, _) in evidence.conjuncts() {
        accesses_of(conjunct, &mut accesses);
    }
    for (_, decl) in unrolled.elaborate_decls().filter(|(_, decl)| !decl.ty.is_bool()) {
        accesses_of(&decl.definition, &mut accesses);
    }
    let (mut scratch, mut cuts) = (unrolled.clone(), Vec::new());
    let mut evaluator = Evaluator::new(&mut scratch);
    for access in accesses.into_iter().filter(|access| evidence.is_users(access.origin().span)) {
        let Ok(shape) = evaluator.shape(&access.args()[0]) else { continue };
        cuts.extend(shape.0.iter().zip(&access.args()[1..]).filter_map(|(&(low, high), index)| {
            let (index, allowed) = (index.as_var()?, IntSet::range(low, high));
            let values = match unrolled.decl(index) {
                decl if decl.domain.is_omitted() && decl.definition.is_omitted() => None,
                decl => Some(decl.domain.as_set().filter(|own| own.is_finite() && !own.is_subset(&allowed))?.clone()),
            };
            Some(Cut { access: access.origin().span, index, values, allowed })
        }));
    }
    cuts
}

/// The accesses that must be defined if the term is to hold. Under a connective or a conditional they need not be.
fn accesses_of<'a>(term: &'a Term, found: &mut Vec<&'a Node>) {
    let Some(node) = term.as_node().filter(|node| term.has(Has::ACCESS) && node.op() != Op::If) else { return };
    found.extend((node.op() == Op::Access).then_some(node));
    node.args().iter().filter(|arg| !arg.ty().is_bool()).for_each(|arg| accesses_of(arg, found));
}
