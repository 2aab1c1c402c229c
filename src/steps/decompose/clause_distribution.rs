//! Turns a clause that holds a conjunction of clauses into clauses at the root, which need no Boolean of their own.
use crate::model::{Build, Has, Op, Term};
use crate::rewrite::{Place, Reach, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::is_repeatable;

/// The rest of the clause is copied for each conjunct, so it may have only this many subterms.
const MOST_COPIED_TERMS: usize = 32;

pub(crate) struct ClauseDistribution;

impl TermRule for ClauseDistribution {
    const WANTS: Has = Has::NESTED_FORMULA;
    const REACH: Reach = Reach::Conjuncts;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, _: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let Some(clause) = term.as_node().filter(|node| node.op() == Op::Or) else { return Ok(None) };
        let Some(at) = clause.args().iter().position(is_mostly_clauses) else { return Ok(None) };
        let (before, after) = (&clause.args()[..at], &clause.args()[at + 1..]);
        let mut room = MOST_COPIED_TERMS;
        let may_copy =
            |rest: &Term| is_repeatable(rest) && !rest.has(Has::ANNOTATED | Has::CALL) && fits(rest, &mut room);
        if !before.iter().chain(after).all(may_copy) {
            return Ok(None);
        }
        let widened = |conjunct: &Term| {
            let own = conjunct.operands_of(Op::Or);
            Build(conjunct.origin().unwrap_or(clause.origin())).any([before, own, after].concat())
        };
        Ok(Some(Build(clause.origin()).all(clause.args()[at].args().iter().map(widened).collect())))
    }
}

/// Two constraints go, and each conjunct that is not a clause adds one.
fn is_mostly_clauses(term: &Term) -> bool {
    term.args_of(Op::And).is_some_and(|conjuncts| conjuncts.iter().filter(|part| part.op() != Some(Op::Or)).count() < 2)
}

/// Takes the term's size from `room`, if there is that much.
fn fits(term: &Term, room: &mut usize) -> bool {
    let Some(left) = room.checked_sub(1) else { return false };
    *room = left;
    term.args().iter().all(|arg| fits(arg, room))
}

#[test]
fn leaves_alone_what_would_not_get_smaller() {
    let names = "var bool: a; var bool: b; var bool: c; var bool: d;";
    for constraint in [r"a \/ (b /\ c /\ d)", r"d <-> (a \/ ((b \/ c) /\ d))"] {
        crate::steps::testing::assert_unchanged("clause-distribution", &format!("{names} constraint {constraint};"));
    }
}

#[test]
fn copies_no_annotation_and_no_long_term() {
    let names = "var bool: a; var bool: b; var bool: c; var 0..9: x;";
    for rest in ["((x > 1) :: domain)".to_string(), format!("{} > 1", ["x"; MOST_COPIED_TERMS].join(" * "))] {
        let model = format!(r"{names} constraint {rest} \/ ((a \/ b) /\ c);");
        crate::steps::testing::assert_unchanged("clause-distribution", &model);
    }
}
