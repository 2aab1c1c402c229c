//! Leaves only linear expressions, and single operations on names that are equated with a name.
use rustc_hash::FxHashMap;

use crate::eval::Eval;
use crate::model::{Has, Node, Op, Origin, Term, Type, VarId};
use crate::rewrite::{Flag, Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::naming::{constrain_definition, kept_side, name, replace_arguments};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<NumericDecomposition>(rewriter)?;
    let before = rewriter.model.solve.clone();
    if before.objective.is_atom() {
        return Ok(());
    }
    rewriter.by_rule("solve minimize E;  -->  solve minimize T;  where E = T");
    rewriter.change_solve().objective = name(rewriter, &before.objective);
    rewriter.commit(before.origin)
}

struct NumericDecomposition {
    /// For each variable whose `bool2int` or `int2float` has a name: that name, and where it was needed first.
    conversions: Option<FxHashMap<VarId, (Term, Origin)>>,
}

impl NumericDecomposition {
    /// The rows of a matrix convert the same variables again and again.
    fn name_of(&mut self, rewriter: &mut Rewriter<'_>, term: &Term) -> Term {
        let (Some(Op::Bool2Int | Op::Int2Float), [Term::Var(id, _)], Some(conversions)) =
            (term.op(), term.args(), &mut self.conversions)
        else {
            return name(rewriter, term);
        };
        if let Some((known, earlier)) = conversions.get(id) {
            rewriter.share_with(*earlier);
            return known.clone();
        }
        let variable = name(rewriter, term);
        conversions.insert(*id, (variable.clone(), term.origin().unwrap_or_default()));
        variable
    }
}

impl TermRule for NumericDecomposition {
    const WANTS: Has = Has::NONLINEAR.union(Has::NESTED_NUMBER);

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { conversions: rewriter.is_on(Flag::SharesConversions).then(FxHashMap::default) }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let takes_linear = node.op().is_comparison() || node.is_linear();
        // Against a sum, an operation cannot stay: the equation has to be linear.
        let kept = kept_side(node, place.is_root()).filter(|_| !node.args().iter().any(Term::is_linear));
        replace_arguments(node, |index, arg| {
            let stays =
                !arg.ty().is_number() || arg.is_atom() || kept == Some(index) || takes_linear && arg.is_linear();
            Ok((!stays).then(|| self.name_of(rewriter, arg)))
        })
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        constrain_definition(rewriter, id, Type::is_number)
    }
}

#[test]
fn leaves_linear_constraints_and_definitions_alone() {
    crate::steps::testing::assert_unchanged(
        "numeric-decomposition",
        "var 0..5: x; var 0..5: y; constraint 2 * (x + y) <= 7; constraint x * x = y;",
    );
}
