//! Why a model has no solution: a few of its constraints that cannot hold together.
use crate::debugger::reply::Answer;
use crate::debugger::solving::{Clauses, Flags, Oracle, Verdict, blame, conclude, unsettled};
use crate::debugger::text::Line;
use crate::debugger::{Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("conflict", "[-t MS]", conflict).help(
    "Find constraints that cannot hold together",
    "For a model with no solution, names a minimal set of source constraints, each with its loop bindings: without any
    one of them, the others can hold. If -t milliseconds run out, 60000 unless given, it says that the set may not be
    minimal.",
)];

fn conflict(session: &mut Session, arguments: &str) -> Answer {
    let mut oracle = Oracle::new(session, Flags::parse(&VERBS[0], arguments)?.time_limit, &[])?;
    let clauses = Clauses::of(session.timeline.source().model.clone(), &oracle.monitor)?;
    let all: Vec<_> = (0..clauses.list.len()).collect();
    oracle.monitor.report("looking for any solution".into());
    let lines = oracle.decide(clauses.model_with(&all), oracle.time_left()).and_then(|verdict| match verdict {
        Verdict::Satisfiable => Ok(vec![Line::plain("The model has a solution, so there is no conflict.")]),
        Verdict::Unknown => Ok(vec![unsettled()]),
        Verdict::Unsatisfiable => blame(&clauses, &all, &mut oracle, "the declarations"),
    });
    conclude(session, &oracle, lines)
}
