//! Leaves only single operations on the names of sets, each equated with a name.
use crate::eval::{Eval, Fault};
use crate::model::{Has, IntSet, Node, Term, Type, VarId};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::naming::{constrain_definition, kept_side, name, replace_arguments};

pub(crate) struct SetDecomposition;

fn is_set(ty: Type) -> bool {
    ty.is_set() && !ty.is_array()
}

impl TermRule for SetDecomposition {
    const WANTS: Has = Has::SET_OPERATION;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let kept = kept_side(node, place.is_root());
        let is_named = |index: usize, arg: &Term| is_set(arg.ty()) && !arg.is_atom() && kept != Some(index);
        for (_, arg) in node.args().iter().enumerate().filter(|(index, arg)| is_named(*index, arg)) {
            if !rewriter.bounds::<IntSet>(arg).is_finite() {
                return Err(Fault::error(
                    arg.origin().unwrap_or(node.origin()),
                    "cannot tell which integers this set may hold",
                ));
            }
        }
        replace_arguments(node, |index, arg| {
            if !is_named(index, arg) {
                return Ok(None);
            }
            let (universe, variable) = (rewriter.bounds::<IntSet>(arg), name(rewriter, arg));
            variable
                .bare()
                .as_var()
                .into_iter()
                .for_each(|id| rewriter.change_decl(id).domain = Term::set(universe.clone()));
            Ok(Some(variable))
        })
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = rewriter.model.decl(id);
        let name = Term::Var(id, decl.ty);
        if decl.ty.is_var() && is_set(decl.ty) && !decl.definition.is_omitted() {
            let universe = rewriter.bounds::<IntSet>(&name);
            if universe.is_finite() {
                rewriter.change_decl(id).domain = Term::set(universe);
            }
        }
        constrain_definition(rewriter, id, is_set)
    }
}

#[test]
fn leaves_one_operation_alone() {
    crate::steps::testing::assert_unchanged(
        "set-decomposition",
        "var set of 1..3: s; var set of 1..3: t; constraint s union t = {1, 2};",
    );
}
