//! Why a model has no solution: a few of its constraints that cannot hold together.
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::solving::{
    Clauses, Conflicts, Finding, Flags, Narrowed, Oracle, Verdict, blame, conclude, domains_in_conflict, numbered,
    places, unsettled,
};
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Session, Verb};

pub(super) const VERBS: &[Verb] =
    &[Verb::new("conflict", "[--all] [-n N] [-t MS]", conflict).taking(&[Argument::Word("--all")]).help(
        "Find constraints that cannot hold together",
        "For a model with no solution, names a minimal set of source constraints, each with its loop bindings: without any
    one of them, the others can hold. If -t milliseconds run out, 60000 unless given, it says that the set may not be
    minimal. With --all it lists every minimal set of constraints as they are written, or the first N with -n. For
    each it shows one choice of loop turns, and the declared domains that it needs. Ctrl-C shows those found so far.",
    )];

fn conflict(session: &mut Session, arguments: &str) -> Answer {
    let flags = Flags::parse(&VERBS[0], arguments)?;
    let mut oracle = Oracle::new(session, flags.time_limit, &[])?;
    let clauses = Clauses::of(session.timeline.source().model.clone(), &oracle.monitor)?;
    let lines = match flags.most_solutions.or(flags.all_solutions.then_some(u64::MAX)) {
        Some(most) => many(&clauses, &mut oracle, most),
        None => one(&clauses, &mut oracle),
    };
    conclude(session, &oracle, lines)
}

fn no_conflict() -> Vec<Line> {
    vec![Line::plain("The model has a solution, so there is no conflict.")]
}

fn one(clauses: &Clauses, oracle: &mut Oracle) -> Result<Vec<Line>, Error> {
    let all: Vec<_> = (0..clauses.list.len()).collect();
    oracle.monitor.report("looking for any solution".into());
    match oracle.decide(clauses.model_with(&all), oracle.time_left())? {
        Verdict::Satisfiable => Ok(no_conflict()),
        Verdict::Unknown => Ok(vec![unsettled()]),
        Verdict::Unsatisfiable => blame(clauses, &all, oracle, "the declarations"),
    }
}

fn many(clauses: &Clauses, oracle: &mut Oracle, most: u64) -> Result<Vec<Line>, Error> {
    let mut search = Conflicts::new(clauses, oracle, |_| false);
    let (mut count, mut body, mut are_all_minimal) = (0, Vec::new(), true);
    let mut overview = Vec::new();
    let ending = loop {
        if count == most {
            break "There may be more.";
        }
        match search.find_next()? {
            Finding::Remedy(given_up) if given_up.is_empty() => return Ok(no_conflict()),
            Finding::Remedy(_) => {}
            Finding::Conflict(Narrowed { members, .. }) if members.is_empty() => {
                let text = "No constraint is to blame: the declarations alone have no solution.";
                return Ok(vec![Line::new(Role::Heading, text)]);
            }
            Finding::Conflict(conflict) => {
                count += 1;
                are_all_minimal &= conflict.is_minimal;
                overview.push(Line::plain(format!(
                    "  {count}: {}",
                    places(clauses, &search.clauses_of(&conflict.members))
                )));
                body.extend(describe(count, &conflict, clauses, &mut search)?);
            }
            Finding::Unsettled if count == 0 => return Ok(vec![unsettled()]),
            Finding::End if are_all_minimal => break "There are no others.",
            Finding::End | Finding::Unsettled => break "There may be more: a test was not settled within the limit.",
        }
    };
    let heading = Line::new(Role::Heading, format!("{} found. {ending}", counted(count, "conflict")));
    // What does not fit on a page is summed up first.
    overview.retain(|_| count > 1 && body.len() >= PAGE);
    Ok([vec![heading], overview, body].concat())
}

fn describe(
    number: u64,
    conflict: &Narrowed,
    clauses: &Clauses,
    search: &mut Conflicts<'_>,
) -> Result<Vec<Line>, Error> {
    let turns = search.turns_in_conflict(&conflict.members)?;
    let doubt = match (conflict.is_minimal, turns.is_minimal) {
        (_, true) => None,
        (true, false) => Some("Each of its lines is needed, but some of these loop turns may not be."),
        (false, false) => Some("It may not be minimal: some tests were not settled within the limit."),
    };
    let heading = Line::new(Role::Heading, format!("Conflict {number}: {}", places(clauses, &turns.members)));
    let mut lines = vec![Line::plain(""), heading];
    lines.extend(doubt.map(|doubt| Line::new(Role::Warning, doubt)));
    lines.extend(numbered(clauses, &turns.members));
    lines.extend(domains_in_conflict(clauses, &turns.members, search.oracle()));
    Ok(lines)
}
