//! Removes introduced variables and arrays that nothing uses, with the constraints that only define them.
use crate::eval::Eval;
use crate::model::{Base, Constraint, Decl, Form, Has, Model, Primitive, Role, Term, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, Facts, definition_of, elements};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut uses = Uses(vec![0; rewriter.model.decls.len()]);
    rewriter.model.other_root_terms().for_each(|term| uses.count(term));
    // Each constraint that defines a variable, so that the passes below need read no other.
    let (constraints, mut definitions) = (&rewriter.model.constraints, Vec::new());
    for (index, constraint) in constraints.iter().enumerate() {
        Constraint::prefetch_after(constraints, index);
        uses.count(&constraint.term);
        let defined = Call::of(&constraint.term).and_then(definition_of).and_then(Term::as_var);
        definitions.extend(defined.map(|id| (index as u32, id)));
    }
    let mut facts = None;
    loop {
        for id in (0..rewriter.model.decls.len() as u32).rev().map(VarId) {
            if uses.0[id.0 as usize] == 0 {
                uses.remove_unused(rewriter, id)?;
            }
        }
        let mut has_removed = false;
        // Uses come after definitions, so going backwards frees most of them in one pass.
        for &(index, id) in definitions.iter().rev() {
            if uses.0[id.0 as usize] != 1 {
                continue;
            }
            let constraint = &rewriter.model.constraints[index as usize].term;
            if let Some(call) = Call::of(constraint)
                && is_removable(rewriter.model.decl(id))
                && only_defines(facts.get_or_insert_with(|| Facts::of(&rewriter.model)), &rewriter.model, call, id)
            {
                uses.release(constraint);
                uses.remove(rewriter, id);
                rewriter.commit_constraint(index as usize, Term::Omitted)?;
                has_removed = true;
            }
        }
        if !has_removed {
            return Ok(());
        }
    }
}

/// How often each name is mentioned.
struct Uses(Vec<u32>);

impl Uses {
    fn count(&mut self, term: &Term) {
        term.for_each_name(&mut |id, _| self.0[id.0 as usize] += 1);
    }

    fn release(&mut self, term: &Term) {
        term.for_each_name(&mut |id, _| self.0[id.0 as usize] -= 1);
    }

    fn remove(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) {
        let decl = rewriter.change_decl(id);
        decl.is_removed = true;
        decl.parts().into_iter().for_each(|part| self.release(part));
    }

    fn remove_unused(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = rewriter.model.decl(id);
        // A declaration that no value satisfies is what makes the model unsatisfiable.
        let is_satisfiable = || decl.ty.is_set() || decl.domain.as_set().is_none_or(|domain| !domain.is_empty());
        let says_nothing = || !decl.definition.has(Has::OPERATION) && (decl.is_settled || !decl.ty.is_array());
        if !is_removable(decl) || !is_satisfiable() || !says_nothing() {
            return Ok(());
        }
        let origin = decl.origin;
        rewriter.by_rule("T: X;  -->  nothing, where nothing mentions X");
        self.remove(rewriter, id);
        rewriter.commit(origin)
    }
}

/// The user's own variables stay, whether they are used or not.
fn is_removable(decl: &Decl) -> bool {
    !decl.is_removed && !decl.is_output && (decl.role != Role::Declared || !decl.ty.is_var())
}

/// Whether the call can be satisfied by choosing the variable, whatever its other arguments are.
fn only_defines(facts: &mut Facts, model: &Model, call: Call<'_>, id: VarId) -> bool {
    use Primitive::*;
    let decl = model.decl(id);
    let is_total = match call.primitive {
        IntDiv | IntMod => !facts.may_equal(model, &call.args[1], &Term::Int(0)),
        ArrayIntElement | ArrayVarIntElement | ArrayBoolElement | ArrayVarBoolElement => {
            let reach = facts.bounds(&call.args[0]);
            elements(model, &call.args[1]).is_some_and(|all| reach.low >= 1 && reach.high <= all.len() as i64)
        }
        _ => true,
    };
    let takes_any_result = match decl.ty.base {
        _ if decl.ty.is_set() => false,
        Base::Bool => true,
        Base::Int if call.form == Form::Plain => facts
            .implied_bounds(model, call)
            .is_some_and(|implied| decl.domain.as_set().is_none_or(|domain| domain.covers(implied.low, implied.high))),
        _ => false,
    };
    is_total && takes_any_result && decl.definition.is_omitted()
}

#[test]
fn keeps_a_definition_that_constrains() {
    let model = "var 0..9: x; constraint let { var 0..4: unused = x * x } in true;";
    let steps = ["let-floating", "numeric-decomposition", "builtin-conversion", "dead-code-removal"];
    assert!(crate::steps::testing::after_steps(&steps, model).contains("int_times(x, x, "));
}
