//! Puts a parameter's value wherever its name stands, and removes the declaration.
use rustc_hash::FxHashMap;

use crate::eval::{Copying, Eval, ready};
use crate::model::{Base, Decl, Has, LocalDecl, Node, Op, Term, VarId};
use crate::rewrite::{At, Place, Reach, Rewriter, StepResult, TermRule, traverse};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    // A definition that becomes a literal during the walk waits: the uses before it were passed over.
    let literal: Vec<VarId> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| is_literal(decl)).map(|(id, _)| id).collect();
    traverse::<ParameterSubstitution>(rewriter)?;
    for id in literal {
        let name = rewriter.model.reference(id);
        if ready(replacement(rewriter, &name, id))?.is_some() {
            rewriter.by_rule("T: X = V;  -->  nothing, once no X is left");
            rewriter.change_decl(id).is_removed = true;
            rewriter.commit(rewriter.model.decl(id).origin)?;
        }
    }
    Ok(())
}

fn is_literal(decl: &Decl) -> bool {
    let is_scalar_parameter = !decl.ty.is_var() && !decl.ty.is_array();
    !decl.definition.is_omitted()
        && (decl.ty.base == Base::Ann || is_scalar_parameter && decl.definition.bare().is_value())
}

fn replacement(rewriter: &mut Rewriter<'_>, name: &Term, id: VarId) -> Eval<Term> {
    if name.ty().base != Base::Ann {
        return rewriter.value(name);
    }
    let decl = rewriter.model.decl(id).clone();
    rewriter.fit_index_sets(decl.definition.clone(), decl.index_sets.args(), decl.name, decl.origin)
}

struct ParameterSubstitution;

impl TermRule for ParameterSubstitution {
    const WANTS: Has = Has::PARAMETER.union(Has::LET);
    const REACH: Reach = Reach::Everywhere;
    const POSITION: At = At::Use;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        match term {
            Term::Var(id, _) if is_literal(rewriter.model.decl(*id)) => replacement(rewriter, term, *id).map(Some),
            Term::Node(node) if node.op() == Op::Array && !term.has(Has::OPERATION) && !place.is_annotated => {
                listed_parameters(rewriter, node)
            }
            // A fixed `let` is evaluated whole.
            Term::Node(node) if node.op() == Op::Let && !place.is_asleep && !term.is_fixed() => {
                local_parameters(rewriter, node)
            }
            _ => Ok(None),
        }
    }
}

/// A list of nothing but values and parameters is one rewrite. A table of data may name the same few a million times.
fn listed_parameters(rewriter: &mut Rewriter<'_>, list: &Node) -> StepResult {
    let mut values = FxHashMap::default();
    for element in list.args().iter().filter(|element| !element.is_value()) {
        match element {
            Term::Var(id, _) if values.contains_key(id) => {}
            Term::Var(id, ty) if ty.base != Base::Ann && is_literal(rewriter.model.decl(*id)) => {
                values.insert(*id, rewriter.value(element)?);
            }
            _ => return Ok(None),
        }
    }
    let value_of = |element: &Term| element.as_var().map_or(element, |id| &values[&id]).clone();
    Ok(Some(list.with_args(list.args().iter().map(value_of))))
}

/// Substitutes the `let` parameters that can be evaluated now.
fn local_parameters(rewriter: &mut Rewriter<'_>, node: &Node) -> StepResult {
    let is_parameter = |decl: &LocalDecl<'_>| !decl.local.ty.is_var() || decl.local.ty.base == Base::Ann;
    let (items, body) = node.args().split_at(node.args().len() - 1);
    if !items.iter().filter_map(LocalDecl::of).any(|decl| is_parameter(&decl)) {
        return Ok(None);
    }
    let how = Copying::new(false, None);
    rewriter.with_bindings(|evaluator| {
        let mut kept = Vec::new();
        for item in items {
            let decl = LocalDecl::of(item);
            let value =
                decl.filter(is_parameter).map(|decl| ready(evaluator.local_definition(decl))).transpose()?.flatten();
            match (decl, value) {
                (Some(decl), Some(value)) => evaluator.bind(decl.local.id, value),
                (Some(decl), None) => kept.push(evaluator.copy_decl(decl, how)),
                (None, _) => kept.push(evaluator.instantiate(item, how)),
            }
            kept.last().inspect(|item| evaluator.enter_scope(item));
        }
        if kept.len() == items.len() {
            return Ok(None);
        }
        kept.push(evaluator.instantiate(&body[0], how));
        Ok(if kept.len() == 1 { kept.pop() } else { Some(node.with_args(kept)) })
    })
}

#[test]
fn waits_until_the_value_is_a_literal() {
    crate::steps::testing::assert_unchanged("parameter-substitution", "int: n = 1 + 2; var 1..n: x;");
}
