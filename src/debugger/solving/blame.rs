//! Naming the few constraints that are to blame for there being no solution.
use super::quick_xplain::minimal_conflict;
use super::{Clauses, Oracle, Verdict};
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::text::{Line, Role, cut_off};

/// Of a conflict that time ran out on, only so many are listed.
const MOST_LISTED: usize = 500;

pub(crate) fn unsettled() -> Line {
    Line::new(Role::Warning, "Not settled within the limit: no solution was found, nor a proof that there is none.")
}

/// Narrows down candidates that have no solution together. `given` is what the background stands for.
pub(crate) fn blame(
    clauses: &Clauses,
    candidates: &[usize],
    oracle: &mut Oracle,
    given: &str,
) -> Result<Vec<Line>, Error> {
    let (mut tests, mut is_minimal) = (0, true);
    let conflict = minimal_conflict(candidates, &mut |chosen, found| {
        tests += 1;
        oracle.monitor.report(format!("narrowing the conflict: test {tests}, {} found", counted(found, "constraint")));
        // One hard test must leave time for the others.
        let time_limit = oracle.time_left() / 4;
        if time_limit.as_millis() == 0 {
            is_minimal = false;
            return Ok(None);
        }
        let verdict = match oracle.decide(clauses.model_with(chosen), time_limit) {
            // A part of a model can lack a bound that flattening needs.
            Err(_) if !oracle.was_withheld && !oracle.monitor.is_interrupted() => Verdict::Unknown,
            verdict => verdict?,
        };
        is_minimal &= verdict != Verdict::Unknown;
        Ok(Some(verdict == Verdict::Unsatisfiable))
    })?;
    let mut lines = vec![Line::new(
        Role::Heading,
        match conflict.len() {
            0 => format!("No constraint is to blame: {given} alone have no solution."),
            1 => format!("This constraint cannot hold, given {given}:"),
            count => format!("These {count} constraints cannot hold together, given {given}:"),
        },
    )];
    if !is_minimal {
        lines.push(Line::new(
            Role::Warning,
            "The set may not be minimal: some tests were not settled within the limit.",
        ));
    }
    for (number, &index) in (1..).zip(&conflict).take(MOST_LISTED) {
        lines.extend(clauses.describe(&clauses.list[index], Line::new(Role::Heading, format!("{number}. "))));
    }
    lines.extend(cut_off(conflict.len(), MOST_LISTED));
    Ok(lines)
}
