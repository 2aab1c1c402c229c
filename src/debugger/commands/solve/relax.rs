//! The least to give up so that a model has a solution.
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::reply::Answer;
use crate::debugger::solving::{Clause, Clauses, Conflicts, Finding, Flags, Oracle, conclude, numbered, places};
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Session, Verb};
use crate::model::Model;

pub(super) const VERBS: &[Verb] =
    &[Verb::new("relax", "[--keep PLACE]... [-t MS]", relax).taking(&[Argument::Word("--keep")]).yielding().help(
        "Find the fewest constraints to give up",
        "For a model with no solution, names the fewest constraints, as they are written, without which it has one. Of
    a loop it shows turns that are enough to give up, none of which can stay. Then comes a solution of the rest, which
    need not be optimal. --keep protects the constraints of a line, a name or a predicate. The search ends after -t
    milliseconds, 60000 unless given.",
    )];

fn relax(session: &mut Session, arguments: &str) -> Answer {
    let (flags, source) = (Flags::parse(&VERBS[0], arguments)?, session.timeline.source().model.clone());
    let kept: Vec<_> = flags.kept.iter().map(|text| place_of(text, &source)).collect::<Result<_, _>>()?;
    let mut oracle = Oracle::new(session, flags.time_limit, &[])?;
    let clauses = Clauses::of(source, &oracle.monitor)?;
    let is_kept =
        |clause: &Clause| kept.iter().any(|place| place.gave_rise_to(&clauses.background.model, clause.origin));
    let lines = least_to_give_up(&clauses, Conflicts::new(&clauses, &mut oracle, is_kept), !kept.is_empty());
    conclude(session, &oracle, lines)
}

/// Splitting the command into words has taken the quotes off a constraint's name.
fn place_of(text: &str, source: &Model) -> Result<SourcePlace, Error> {
    SourcePlace::parse(text, source).or_else(|error| SourcePlace::parse(&format!("\"{text}\""), source).or(Err(error)))
}

fn least_to_give_up(clauses: &Clauses, mut search: Conflicts<'_>, keeps_some: bool) -> Result<Vec<Line>, Error> {
    let remedy = loop {
        match search.find_next()? {
            Finding::Conflict(_) => {}
            Finding::Remedy(remedy) if remedy.is_empty() => {
                return Ok(vec![Line::plain("The model has a solution, so there is nothing to give up.")]);
            }
            Finding::Remedy(remedy) => break remedy,
            Finding::End => {
                let rest = if keeps_some { "the constraints that are kept" } else { "the declarations alone" };
                return Ok(vec![Line::new(
                    Role::Heading,
                    format!("Giving up does not help: {rest} have no solution."),
                )]);
            }
            Finding::Unsettled => {
                let text = "Not settled within the limit: no set to give up was shown to be enough.";
                return Ok(vec![Line::new(Role::Warning, text)]);
            }
        }
    };
    let turns = search.turns_to_give_up(&remedy)?;
    let (count, all_turns) = (counted(remedy.len(), "constraint"), search.clauses_of(&remedy).len());
    let heading = format!("Give up {count}, and no fewer will do: {}", places(clauses, &turns.members));
    let mut lines = vec![Line::new(Role::Heading, heading)];
    if turns.members.len() < all_turns {
        lines.push(Line::plain(format!("It is enough to give up {} of {all_turns} loop turns:", turns.members.len())));
    }
    if !turns.is_minimal {
        lines.push(Line::new(Role::Warning, "Fewer turns may do: some tests were not settled within the limit."));
    }
    lines.extend(numbered(clauses, &turns.members));
    let rest: Vec<_> = (0..clauses.list.len()).filter(|index| turns.members.binary_search(index).is_err()).collect();
    match search.oracle().any_solution(clauses.model_with(&rest)) {
        Ok(Some(solution)) => {
            lines.push(Line::new(Role::Heading, "A solution of the rest:"));
            lines.extend(solution.lines().map(|line| Line::plain("  ").with_code(line)));
        }
        _ => {
            lines.push(Line::new(Role::Warning, "The rest has a solution, but the search ended before it was printed."))
        }
    }
    Ok(lines)
}
