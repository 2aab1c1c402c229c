//! Marks each variable with the one of Minion's four types that suits its domain and its constraints.
use rustc_hash::FxHashSet;

use super::vocabulary::{LARGEST, PREFIX, atoms, needing_every_value, stood_for};
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, Decl, IntSet, Model, Origin, VarId};
use crate::rewrite::{Amount, At, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let (model, most_values) = (&rewriter.model, rewriter.amount(Amount::MostValues));
    let arguments = model.constraints.iter().flat_map(|constraint| needing_every_value(model, &constraint.term));
    let listed: FxHashSet<_> = arguments
        .flat_map(|argument| atoms(model, argument))
        .filter_map(|atom| stood_for(model, atom).as_var())
        .collect();
    let is_untyped = |decl: &Decl| {
        let is_free =
            decl.ty.is_var() && !decl.ty.is_array() && decl.ty.base != Base::Ann && decl.definition.is_omitted();
        is_free && !decl.annotations.args().iter().any(|own| own.annotation_name().starts_with(PREFIX))
    };
    let untyped: Vec<_> = model.live_decls().filter(|(_, decl)| is_untyped(decl)).map(|(id, _)| id).collect();
    for id in untyped {
        let domain = domain_of(&rewriter.model, id)?;
        let (low, high) = domain.hull();
        let (name, rule) = match high - low + 1 {
            _ if (low, high) == (0, 1) => ("bool", "X  -->  BOOL, where its values are 0 and 1"),
            _ if listed.contains(&id) => {
                ("discrete", "X  -->  DISCRETE, where a propagator takes single values from it")
            }
            width if width <= most_values => {
                ("discrete", "X  -->  DISCRETE, where a bit for each value takes little room")
            }
            _ if domain.card() <= most_values => {
                ("sparsebound", "X  -->  SPARSEBOUND, where it has few values, far apart")
            }
            _ => ("bound", "X  -->  BOUND, where it has more than most_values"),
        };
        rewriter.by_rule(rule);
        let (origin, annotations) = (rewriter.model.decl(id).origin, rewriter.model.decl(id).annotations.clone());
        let (build, kept) = (Build(origin), rewriter.carried_list(At::Declaration, &annotations));
        // With no place in the source, it is reported as the step's own and not as a copy.
        let mark = Build(Origin::NOWHERE).annotation(&format!("{PREFIX}{name}"), []);
        rewriter.change_decl(id).annotations = build.annotation_list(kept.args().iter().cloned().chain([mark]));
        rewriter.commit(origin)?;
    }
    Ok(())
}

/// The values of a variable, if Minion can hold them.
fn domain_of(model: &Model, id: VarId) -> Eval<IntSet> {
    let decl = model.decl(id);
    let reason = match decl.domain.as_set() {
        _ if decl.ty.is_bool() => return Ok(IntSet::range(0, 1)),
        _ if !decl.ty.is_int() => format!("it is a {}", decl.ty.with_var(false)),
        Some(domain)
            if domain.is_empty() || IntSet::range(-LARGEST, LARGEST).covers(domain.hull().0, domain.hull().1) =>
        {
            return Ok(domain.clone());
        }
        Some(domain) if domain.is_finite() => format!("its values go beyond {LARGEST} in size"),
        _ => "it needs finite bounds".into(),
    };
    Err(Fault::error(decl.origin, format!("Minion cannot take `{}`: {reason}", model.show(&model.reference(id)))))
}
