//! A test that clauses only negate, as they do a premise, becomes the opposite test, which they assert.
use crate::eval::Eval;
use crate::model::{Build, Decl, Form, Model, Op, Primitive::*, Term, Type, VarId};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::{Call, clause, linear_parts, mentions, replace, strictly_less};
use crate::steps::shared::polarities::{Needs, monotone_result};

pub(super) fn reverse_all(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let (mentions, negating) = (mentions(&rewriter.model), negating_clauses(&rewriter.model));
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].term.clone();
        let Some(call) = Call::of(&constraint).filter(|call| call.form == Form::Reified) else { continue };
        let Some((holds, id)) = call.args.last().and_then(|holds| Some((holds, holds.as_var()?))) else { continue };
        let (clauses, decl) = (&negating[id.0 as usize], rewriter.model.decl(id));
        let is_hidden = rewriter.model.is_introduced(id) && !decl.is_output && decl.definition.is_omitted();
        let is_offered = |test: Term| {
            Call::of(&test).is_some_and(|test| rewriter.model.redefinition(test.primitive, None, test.args).is_some())
        };
        if clauses.is_empty()
            || mentions[id.0 as usize] != clauses.len() + 1
            || !is_hidden
            || !opposite(call, holds).is_some_and(is_offered)
        {
            continue;
        }
        rewriter
            .by_rule(r"(C <-> B) ... \/ not B  -->  (not C <-> F) ... \/ F, where B stands only in negative contexts");
        let fails = replace_variable(rewriter, id);
        for &at in clauses {
            rewriter.change_constraint(at, |term| with_asserted(&term, holds, &fails).unwrap_or(term));
        }
        replace(rewriter, index, opposite(call, &fails).unwrap_or_default())?;
    }
    Ok(())
}

/// For each variable, the positions of the clauses that negate it and only have to hold, not to fail.
fn negating_clauses(model: &Model) -> Vec<Vec<usize>> {
    let (needs, mut clauses) = (Needs::of(model), vec![Vec::new(); model.decls.len()]);
    for (index, constraint) in model.constraints.iter().enumerate() {
        if let Some(call) = Call::of(&constraint.term).filter(|call| call.primitive == BoolClause)
            && call.args[..2].iter().all(|list| list.op() == Some(Op::Array))
            && monotone_result(call).is_none_or(|result| needs.may_be_low(result))
        {
            call.args[1].args().iter().filter_map(Term::as_var).for_each(|id| clauses[id.0 as usize].push(index));
        }
    }
    clauses
}

/// The reified comparison whose truth, `fails`, says that the call's comparison does not hold.
fn opposite(call: Call<'_>, fails: &Term) -> Option<Term> {
    let (build, operands) = (Build(call.origin), &call.args[..call.args.len() - 1]);
    let (primitive, mut args) = match (call.primitive, operands) {
        (IntEq, _) => (IntNe, operands.to_vec()),
        (IntNe, _) => (IntEq, operands.to_vec()),
        (IntLinEq, _) => (IntLinNe, operands.to_vec()),
        (IntLinNe, _) => (IntLinEq, operands.to_vec()),
        (IntLe, [left, right]) => return Some(strictly_less(right, left, Some(fails), call.origin)),
        (IntLinLe, [_, variables, _]) => {
            let (terms, constant) = linear_parts(call)?;
            let negated: Vec<_> = terms.map(|(coefficient, _)| Term::Int(-coefficient)).collect();
            (IntLinLe, vec![build.array(Type::INT, negated), variables.clone(), Term::Int(-constant - 1)])
        }
        _ => return None,
    };
    args.push(fails.clone());
    Some(Term::node(Op::Primitive(primitive, Form::Reified), Type::BOOL, call.origin, args))
}

fn replace_variable(rewriter: &mut Rewriter<'_>, id: VarId) -> Term {
    let old = rewriter.model.decl(id).clone();
    let annotations = rewriter.carried_list(At::Declaration, &old.annotations);
    rewriter.change_decl(id).is_removed = true;
    rewriter.declare(Decl::new("fails".into(), old.ty, old.role, old.origin).with_annotations(annotations))
}

/// The clause with `fails` among its positive literals, in place of `holds` among its negative ones.
fn with_asserted(constraint: &Term, holds: &Term, fails: &Term) -> Option<Term> {
    let call = Call::of(constraint)?;
    let positive = [call.args[0].args(), std::slice::from_ref(fails)].concat();
    let negative: Vec<_> = call.args[1].args().iter().filter(|literal| *literal != holds).cloned().collect();
    Some(clause(&positive, &negative, call.args.get(2), call.origin).annotated(constraint.annotations().to_vec()))
}
