//! Leaves no `_`: each becomes a new variable.
use crate::eval::Eval;
use crate::model::{Has, Op, Term, VarId};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};

pub(crate) struct AnonymousVariableNaming {
    /// The domain of the declaration whose definition is being visited, if its `_` are whole elements.
    implied_domain: Term,
}

impl TermRule for AnonymousVariableNaming {
    const WANTS: Has = Has::ANONYMOUS;
    const POSITION: At = At::Anonymous;

    fn new(_: &Rewriter<'_>) -> Self {
        Self { implied_domain: Term::Omitted }
    }

    fn enter_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = rewriter.model.decl(id);
        if decl.definition.has(Has::ANONYMOUS) {
            let definition = decl.definition.bare();
            let parts = definition.elements().unwrap_or(std::slice::from_ref(definition));
            let are_whole =
                parts.iter().all(|part| !part.has(Has::ANONYMOUS) || part.bare().op() == Some(Op::Anonymous));
            self.implied_domain = if are_whole { decl.domain.clone() } else { Term::Omitted };
        }
        Ok(())
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let Some(node) = term.as_node().filter(|node| node.op() == Op::Anonymous) else { return Ok(None) };
        let variable = rewriter.introduce("anonymous", node.ty(), node.origin());
        variable.as_var().into_iter().for_each(|id| rewriter.change_decl(id).domain = self.implied_domain.clone());
        Ok(Some(variable))
    }

    fn leave_decl(&mut self, _: &mut Rewriter<'_>, _: VarId) -> Eval<()> {
        self.implied_domain = Term::Omitted;
        Ok(())
    }
}

#[test]
fn leaves_a_loop_body_alone() {
    crate::steps::testing::assert_unchanged(
        "anonymous-variable-naming",
        "array[1..2] of var 1..3: a = [_ | i in 1..2];",
    );
}
