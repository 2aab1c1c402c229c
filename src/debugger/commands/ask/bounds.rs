//! Why a variable has the bounds that it has.
use std::sync::Arc;

use crate::debugger::history::Position;
use crate::debugger::motion::destination::{last_state, moment_asked_of};
use crate::debugger::provenance::lookup::find_declaration;
use crate::debugger::provenance::narrowings::End;
use crate::debugger::provenance::reasons::{Bound, Reasoner};
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role, SCREEN_HEIGHT, cut_off, height_of};
use crate::debugger::view::{Document, chain_lines};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("bounds", "NAME [at STATE]", bounds).yielding().taking(&[Argument::Name]).help(
    "Give the source lines that led to a variable's bounds",
    "Looks ahead to the end without moving, unless a state is named. Each bound has the constraint that set it, and under
    that the bounds which the constraint drew on, back to the declarations. A bound is listed once in a chain.",
)];

fn bounds(session: &mut Session, arguments: &str) -> Answer {
    let (name, mut asked) = moment_asked_of(session, arguments)?;
    let mut lines = Vec::new();
    if name == arguments {
        // A typo must not set off the whole run.
        find_declaration(session, asked, name)?;
        lines = last_state(session)?.1;
        asked = session.timeline.whole(session.timeline.states.last());
    }
    let (moment, id) = find_declaration(session, asked, name)?;
    let narrowings = session.timeline.narrowings(moment.position)?;
    let mut reasoner = Reasoner::new(&session.timeline, &moment.snapshot.model, narrowings);
    let before = Position { rewrites: moment.position.rewrites + 1, ..moment.position };
    let chains = End::BOTH.map(|end| chain_lines(&mut reasoner, &moment.snapshot, Bound { id, end, before }));
    if chains.iter().any(Vec::is_empty) {
        let ty = moment.snapshot.model.decl(id).ty;
        return Err(refusal(match ty.is_var() && !ty.is_array() && !ty.is_set() && !ty.is_composite() {
            true => format!("`{name}` has no bounds that are worked out in state {}", moment.position),
            false => format!("`{name}` is {ty}; name one variable that is a number or a Boolean"),
        }));
    }
    lines.push(Line::new(Role::Heading, format!("The bounds of {name} in state {}", moment.position)));
    let whole = Document::Lines(Arc::new(chains.concat()));
    let [lower, upper] = chains.each_ref().map(|chain| height_of(chain));
    let room = SCREEN_HEIGHT - height_of(&lines);
    if lower + upper <= room || !session.is_paginated {
        return session.paged(Reply::of(lines), whole, 0, PAGE);
    }
    // Each chain has half of the screen, and whatever the other leaves.
    let starts =
        [start_of(&chains[0], room - upper.min(room / 2)), start_of(&chains[1], room - lower.min(room.div_ceil(2)))];
    let rest = Line::new(Role::Quiet, format!("This is abridged; `more` gives all {} lines.", whole.len()));
    session.unread = Some((whole.clone(), 0));
    Ok(Reply { page: starts.concat().into_iter().chain([rest]).collect(), body: Some((whole, 0)), ..Reply::of(lines) })
}

/// As much of a chain as fits so many rows.
fn start_of(chain: &[Line], rows: usize) -> Vec<Line> {
    if height_of(chain) <= rows {
        return chain.to_vec();
    }
    let fitting = (1..chain.len()).take_while(|&count| height_of(&chain[..count]) < rows).last().unwrap_or(1);
    chain[..fitting].iter().cloned().chain(cut_off(chain.len(), fitting).map(Line::indented)).collect()
}
