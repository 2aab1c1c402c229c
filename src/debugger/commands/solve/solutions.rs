//! Running a solver on the result.
use std::ops::ControlFlow;
use std::time::Instant;

use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::reply::Answer;
use crate::debugger::solving::{Flags, asking_for_no_sets, flatten_aside, in_pages, withheld};
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Session, Verb};
use crate::solver::{self, Solver, SolverSettings};

/// The search ends once it has printed this much, which no one will scroll through.
const MOST_LINES: usize = 100_000;

pub(super) const VERBS: &[Verb] = &[Verb::new("solve", "[-a] [-n N] [-t MS]", solve)
    .taking(&[Argument::Word("-a")])
    .help(
    "Run a solver on the result",
    "Looks ahead to the end without moving, and prints solutions as `flatstep solve` does: all with -a, at most N with
    -n. The search ends at Ctrl-C or after -t milliseconds, 60000 unless given, with the best that it has found.",
)];

fn solve(session: &mut Session, arguments: &str) -> Answer {
    let Flags { all_solutions, most_solutions, time_limit, .. } = Flags::parse(&VERBS[0], arguments)?;
    if !session.allowed.run {
        return Ok(withheld());
    }
    let last = session.timeline.reach_end()?;
    let (source, flat, monitor) =
        (&*session.timeline.source().model, session.timeline.whole(last).snapshot, session.monitor());
    if let Some(error) = session.timeline.failure(last) {
        return Err(Error::in_model(error, &flat.model));
    }
    let (solver, time_limit) =
        (session.program.solver().or(session.timeline.pipeline.solver.clone()), Some(time_limit));
    let has_sets = flat.model.live_decls().any(|(_, decl)| decl.ty.is_var() && decl.ty.is_set());
    let flat = match has_sets && Solver::is_built_in(solver.as_deref()) {
        true => flatten_aside(asking_for_no_sets(source.clone()), session.timeline.pipeline.clone(), monitor.clone())?,
        false => flat.model.clone(),
    };
    let settings = SolverSettings { solver, all_solutions, most_solutions, time_limit, ..SolverSettings::default() };
    let (mut lines, started) = (Vec::new(), Instant::now());
    monitor.report("solving".into());
    let mut sink = |line: solver::SolverLine<'_>| {
        lines.push(match line {
            solver::SolverLine::Output(text) => Line::plain(text),
            solver::SolverLine::Message(text) => Line::new(Role::Warning, text).aside(),
        });
        monitor.report(format!("solving, {} so far", counted(lines.len(), "line")));
        if lines.len() < MOST_LINES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    solver::solve(source, flat, &settings, &monitor.interrupt, &mut sink)
        .map_err(|error| Error::in_model(&error, source))?;
    if monitor.is_interrupted() || lines.len() >= MOST_LINES {
        lines.push(Line::new(Role::Warning, "The search was stopped here."));
    } else if time_limit.is_some_and(|limit| started.elapsed() >= limit) && !lines.iter().any(is_conclusive) {
        lines.push(Line::new(Role::Warning, "The time limit ran out here; -t sets another.").aside());
    }
    in_pages(session, lines)
}

/// Whether the line is a status that says that the search is complete.
fn is_conclusive(line: &Line) -> bool {
    line.text().starts_with("=====") && !line.text().contains("UNKNOWN")
}
