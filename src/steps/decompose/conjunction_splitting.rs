//! Leaves no conjunction at the top of a constraint item.
use std::sync::Arc;

use crate::eval::Eval;
use crate::model::{Constraint, Op, Origin, Term};
use crate::rewrite::{Edit, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let is_split = |term: &Term| term.bare().op() == Some(Op::And) || *term == Term::Bool(true);
    if !rewriter.model.constraints.iter().any(|constraint| is_split(&constraint.term)) {
        return Ok(());
    }
    let old = Arc::unwrap_or_clone(std::mem::take(&mut rewriter.model.constraints));
    let (mut list, mut result) = (Vec::with_capacity(old.len()), Ok(()));
    for constraint in old {
        if result.is_err() || !is_split(&constraint.term) {
            list.push(constraint);
            continue;
        }
        let origin = constraint.term.origin().unwrap_or(constraint.origin);
        post_conjuncts(rewriter, &constraint.term, &[], origin);
        result = rewriter.report(origin, Edit::Constraint { before: &constraint.term, after: &Term::Omitted });
        rewriter.flush_posted(&mut list);
    }
    rewriter.model.constraints = Arc::<Vec<Constraint>>::new(list);
    result
}

fn post_conjuncts(rewriter: &mut Rewriter<'_>, term: &Term, inherited: &[Term], origin: Origin) {
    let origin = term.origin().unwrap_or(origin);
    match term.bare().args_of(Op::And) {
        Some(conjuncts) => {
            let inherited = [term.annotations(), inherited].concat();
            conjuncts.iter().for_each(|conjunct| post_conjuncts(rewriter, conjunct, &inherited, origin));
        }
        None if *term.bare() == Term::Bool(true) => {}
        None => {
            let conjunct = rewriter.carried("conjunct", term);
            let conjunct = rewriter.carry("conjunction", inherited, conjunct);
            rewriter.post(conjunct, origin);
        }
    }
}

#[test]
fn leaves_an_inner_conjunction_alone() {
    crate::steps::testing::assert_unchanged(
        "conjunction-splitting",
        r"var bool: a; var bool: b; constraint a \/ (b /\ a);",
    );
}
