//! From the words of `follow` to the turn that they mean in the present run.
use std::sync::Arc;

use super::condition::Condition;
use super::destination::{last_state, moment_asked_of};
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::arguments::split_condition;
use crate::debugger::expression::names_in;
use crate::debugger::prose::counted;
use crate::debugger::provenance::lookup::find_constraint;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::provenance::subject::Subject;
use crate::debugger::provenance::turn::Turn;
use crate::debugger::refusal::{reason, refusal};
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Filter, Followed};

pub(crate) fn find_followed(session: &mut Session, request: &str) -> Result<Followed, Error> {
    let is_numbered = request.starts_with('#');
    let (turn, remark) =
        if is_numbered { (numbered_turn(session, request)?, None) } else { first_turn(session, request)? };
    let (_, mut remarks) = last_state(session)?;
    remarks.extend(remark.map(|remark| Line::new(Role::Quiet, remark)));
    let story = session.timeline.story_of(turn)?;
    Ok(Followed::new(&session.timeline, story, remarks))
}

fn numbered_turn(session: &mut Session, request: &str) -> Result<Turn, Error> {
    let (number, moment) = moment_asked_of(session, request)?;
    let Some((_, origin)) = find_constraint(&moment, number)? else {
        return Err(refusal(format!("`{number}` is not the number of a constraint; `list` has them")));
    };
    Ok(Turn::around(&session.timeline.source().model, moment.snapshot.shell(), origin))
}

/// The first turn that meets the condition, and a remark if there are others.
fn first_turn(session: &mut Session, request: &str) -> Result<(Turn, Option<String>), Error> {
    let ((place, test), source) = (split_condition(request), session.timeline.source().clone());
    let place = SourcePlace::parse(place, &source.model)?;
    let mut condition = test.map(|text| Condition::parse(&session.program.input, &source, &place, text)).transpose()?;
    let subjects = Subject::all_at(&source.model, &place, &names_in(test.unwrap_or_default()));
    if subjects.is_empty() {
        return Err(refusal(format!("{place} has no expression of variables to follow; try `what {place}`")));
    }
    let (last, warnings) = last_state(session)?;
    let mut turns = session.timeline.turns_of(&subjects)?;
    let count = turns.len();
    turns
        .retain(|&turn| condition.as_mut().is_none_or(|condition| condition.holds_of_turn(last.shell(), turn, &place)));
    let Some(&first) = turns.first() else {
        let ending = if warnings.is_empty() { "" } else { " before the run fails" };
        return Err(refusal(match test.filter(|_| count > 0) {
            Some(test) => format!("{place} has {}{ending}, and `{test}` holds in none", counted(count, "turn")),
            None => format!("no turn of {place} is reached{ending}; try `what {place}`"),
        }));
    };
    let remark = (turns.len() > 1).then(|| match test {
        Some(test) => format!("The first of {} turns with {test}.", turns.len()),
        None => format!("The first of {count} turns; `follow {request} if CONDITION` takes another."),
    });
    Ok((Turn::new(last.shell(), first), remark))
}

/// Finds the followed turn in a new run, or says why it is no longer followed.
pub(crate) fn renew_followed(session: &mut Session) -> Option<Line> {
    session.filter.followed.take()?;
    let renewed = match session.follow_request.clone() {
        numbered if numbered.starts_with('#') => Err(refusal("the constraints have new numbers")),
        request => find_followed(session, &request),
    };
    let warning = renewed.as_ref().err().map(|error| format!("Nothing is followed now: {}", reason(error)));
    session.set_filter(Filter { followed: renewed.ok().map(Arc::new), ..session.filter.clone() });
    warning.map(|text| Line::new(Role::Warning, text))
}
