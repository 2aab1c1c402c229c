//! Leaves no test that FlatZinc has no constraint for: each becomes a formula of plain comparisons.
use crate::model::{Base, Build, Has, INFINITY, NEG_INFINITY, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};

/// FlatZinc has to list the members of a set with holes, which is not worth it for more than this many.
const MOST_LISTED_MEMBERS: i64 = 10_000;

pub(crate) struct ComparisonExpansion;

impl TermRule for ComparisonExpansion {
    const WANTS: Has = Has::ODD_TEST;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let (Some(node), [left, right]) = (term.as_node(), term.args()) else { return Ok(None) };
        let build = Build(node.origin());
        let compare = |op: Op, value: Term| build.test(op, [left.clone(), value]);
        Ok(match (node.op(), right.bare()) {
            (Op::Ne, _) if left.ty().is_float() => {
                rewriter.by_rule("X != Y, on floats  -->  not (X = Y)");
                Some(build.not(compare(Op::Eq, right.clone())))
            }
            (Op::In, Term::Set(set))
                if !set.is_finite() || !set.is_contiguous() && set.card() > MOST_LISTED_MEMBERS =>
            {
                let within = |&(low, high): &(i64, i64)| {
                    let ends = [(Op::Ge, low), (Op::Le, high)]
                        .into_iter()
                        .filter(|(_, end)| ![NEG_INFINITY, INFINITY].contains(end));
                    build.all(ends.map(|(op, end)| compare(op, Term::Int(end))).collect())
                };
                Some(build.any(set.ranges().iter().map(within).collect()))
            }
            (Op::In, set) if left.ty().base != Base::Int => Some(match set.op() {
                Some(Op::Range) => build.within(left.clone(), set.clone()),
                Some(Op::Union) => {
                    build.any(set.args().iter().map(|range| build.within(left.clone(), range.clone())).collect())
                }
                _ => build.any(set.args().iter().map(|member| compare(Op::Eq, member.clone())).collect()),
            }),
            _ => None,
        })
    }
}

#[test]
fn leaves_a_short_set_of_integers_alone() {
    crate::steps::testing::assert_unchanged("comparison-expansion", "var 0..9: x; constraint x in {1, 5, 7};");
}
