//! The declared domains that a conflict rests on.
use std::collections::BTreeSet;
use std::time::Duration;

use super::{Clauses, Oracle};
use crate::debugger::prose::single_spaced;
use crate::debugger::provenance::stack::file_and_line;
use crate::debugger::text::{Line, Role};
use crate::model::{Base, Has, Term};
use crate::solver::Verdict;

/// Each try flattens the conflict again, and only adds to the answer.
const LONGEST_TRY: Duration = Duration::from_millis(250);
const LONGEST_DOMAIN: usize = 60;

/// A line for each declaration in the conflict whose domain, if it were left out, would let the conflict hold.
pub(crate) fn domains_in_conflict(clauses: &Clauses, conflict: &[usize], oracle: &Oracle) -> Vec<Line> {
    let (background, mut mentioned) = (&clauses.background, BTreeSet::new());
    for &index in conflict {
        clauses.list[index].term.walk(Has::VARIABLE, &mut |term| mentioned.extend(term.as_var()));
    }
    let mut lines = Vec::new();
    for (id, decl) in mentioned.into_iter().map(|id| (id, background.model.decl(id))) {
        let is_number = decl.ty.is_var() && decl.ty.base == Base::Int && !decl.ty.is_set() && !decl.ty.is_opt();
        if !is_number || decl.ty.element().mentions_enum() || decl.domain.is_omitted() || oracle.time_left().is_zero() {
            continue;
        }
        let mut widened = clauses.model_with(conflict);
        widened.decl_mut(id).domain = Term::Omitted;
        let switchboard = oracle.switchboard(widened, Vec::new());
        let verdict = switchboard.and_then(|mut board| board.decide(&[], oracle.allowance(LONGEST_TRY)).ok());
        if verdict == Some(Verdict::Satisfiable) {
            let domain = single_spaced(&background.printer(LONGEST_DOMAIN).term(&decl.domain));
            let place = file_and_line(&background.model, decl.origin.span);
            let line = Line::plain("It also needs the domain ").with_code(&domain);
            let line = line.with(Role::Plain, format!(" of {}, at {place}.", decl.name));
            lines.push(line.anchored(background, decl.origin, None));
        }
    }
    lines
}
