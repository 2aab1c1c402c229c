//! Leaves no conjunction at the top of a constraint item.
use crate::eval::Eval;
use crate::model::{Op, Origin, Term};
use crate::rewrite::{At, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let is_split = |term: &Term| term.bare().op() == Some(Op::And) || *term == Term::Bool(true);
    if !rewriter.model.constraints.iter().any(|constraint| is_split(&constraint.term)) {
        return Ok(());
    }
    rewriter.restate_constraints(|rewriter, constraint| {
        if !is_split(&constraint.term) {
            return Ok(None);
        }
        if constraint.term.is_value() {
            rewriter.by_rule("constraint true;  -->  nothing");
        }
        post_conjuncts(rewriter, &constraint.term, &[], constraint.origin());
        Ok(Some(Term::Omitted))
    })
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
            let conjunct = rewriter.carried(At::Conjunct, term);
            let conjunct = rewriter.carry(At::Conjunction, inherited, conjunct);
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
