//! Replaces an access at fixed indices with the element, and removes fixed arrays that nothing uses any more.
use rustc_hash::FxHashSet;

use crate::eval::{Eval, out_of_range};
use crate::model::{Decl, Has, Node, Op, Term, VarId};
use crate::rewrite::{At, Flag, Place, Reach, Rewriter, StepResult, TermRule, traverse};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<FixedAccessReplacement>(rewriter)?;
    if rewriter.is_on(Flag::RemovesArrays) { remove_unused_arrays(rewriter) } else { Ok(()) }
}

struct FixedAccessReplacement {
    takes_variables: bool,
}

impl TermRule for FixedAccessReplacement {
    const WANTS: Has = Has::FIXED_ACCESS;
    const REACH: Reach = Reach::Decisions;
    const POSITION: At = At::Access;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { takes_variables: rewriter.is_on(Flag::VariableElements) }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let (Op::Access, [array, indices @ ..]) = (node.op(), node.args()) else { return Ok(None) };
        if !node.ty().is_var() {
            return rewriter.value(&Term::Node(node.clone())).map(Some);
        }
        if !indices.iter().all(Term::is_fixed) {
            return Ok(None);
        }
        let array = array.bare();
        let is_settled = array.as_var().is_some_and(|id| rewriter.model.decl(id).is_settled);
        if is_settled && self.takes_variables {
            rewriter.by_rule("array[S] of var T: X = [X_1, X_2, ...]; ... X[k] ...  -->  ... X_k ...");
            return rewriter.access(node).map(Some);
        }
        let written = array.args_of(Op::Array1d).map_or(array, |args| &args[0]);
        if array.op().is_some() && written.elements().is_none() {
            return Ok(None);
        }
        let shape = rewriter.shape(array)?;
        let values = indices.iter().map(|index| rewriter.int(index)).collect::<Eval<Vec<_>>>()?;
        let Some(offset) = shape.offset_of(&values) else { return Err(out_of_range(Some(shape), &values, node)) };
        // The other elements are dropped, which is only right if none of them can be undefined.
        let picked = written.elements().filter(|_| rewriter.is_total(written)).map(|elements| &elements[offset]);
        Ok(picked.map(|element| rewriter.carried(At::Element, element)))
    }
}

fn remove_unused_arrays(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let model = &*rewriter.model;
    let is_data = |decl: &Decl| decl.ty.is_array() && !decl.ty.is_var() && decl.is_settled;
    let mut unused: FxHashSet<_> =
        model.elaborate_decls().filter(|(_, decl)| is_data(decl)).map(|(id, _)| id).collect();
    let functions = model.reachable_functions().into_iter().map(|index| &model.functions[index]);
    for term in model.root_terms().chain(functions.flat_map(|function| function.params.iter().chain([&function.body])))
    {
        if unused.is_empty() {
            return Ok(());
        }
        strike_mentioned(term, &mut unused);
    }
    let mut unused = Vec::from_iter(unused);
    unused.sort_unstable();
    for id in unused {
        let origin = rewriter.model.decl(id).origin;
        rewriter.by_rule("array[S] of T: A = V;  -->  nothing, once no A is left");
        rewriter.change_decl(id).is_removed = true;
        rewriter.commit(origin)?;
    }
    Ok(())
}

fn strike_mentioned(term: &Term, unused: &mut FxHashSet<VarId>) {
    match term {
        _ if unused.is_empty() || !term.has(Has::ARRAY_NAME) => {}
        Term::Var(id, _) => _ = unused.remove(id),
        _ => term.args().iter().for_each(|arg| strike_mentioned(arg, unused)),
    }
}

#[test]
fn keeps_an_element_that_may_be_undefined() {
    crate::steps::testing::assert_unchanged(
        "fixed-access-replacement",
        "var 0..2: x; constraint [4 div x, x][2] >= 0;",
    );
}
