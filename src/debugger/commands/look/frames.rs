//! The calls around the present rewrite, and choosing the one whose names `print` sees.
use crate::compile::Error;
use crate::debugger::arguments::repeat_count;
use crate::debugger::provenance::scope::present_origin;
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::view::diagnostics;
use crate::debugger::{Effect, Reply, Session, Verb};
use crate::model::Origin;

pub(super) const VERBS: &[Verb] = &[
    Verb::new("where", "", place).alias(&["backtrace", "bt"]).help(
        "Show the source line, loop bindings and calls",
        "They are those of the rewrite just made. After a whole step, that is its last rewrite, and after an
        error, the place of the error. Each call is a frame with a number, and `>` marks the selected one.",
    ),
    Verb::new("up", "[N]", up).yielding().repeating().help(
        "Select the caller's frame",
        "`print` and `info locals` see the selected frame. Any motion selects the innermost again.",
    ),
    Verb::new("down", "[N]", down).yielding().repeating().help("Select the frame that this one called", ""),
    Verb::new("frame", "[N]", frame).yielding().help("Select a frame by its number, or show the selected one", ""),
];

fn selected_depth(session: &Session) -> usize {
    session.frame.map_or(0, |(_, depth)| depth)
}

fn place(session: &mut Session, _: &str) -> Answer {
    let origin = present_origin(session)?;
    let (mut lines, snapshot) = (vec![session.headline()], &session.now.snapshot);
    let label = |depth| format!("{}{depth} ", if depth == selected_depth(session) { '>' } else { ' ' });
    lines.extend(match origin {
        Some(origin) => stack::labelled_backtrace(snapshot, origin, session.filter.hides_library, label),
        None => diagnostics(session.timeline.failure(session.now.position.state), snapshot.context()),
    });
    Ok(Reply::of(lines))
}

/// The stack, and the depths in it that `hide library` leaves.
fn frames(session: &mut Session) -> Result<(Origin, Vec<usize>), Error> {
    let origin =
        present_origin(session)?.ok_or_else(|| refusal("there are no frames here; `stepi` makes a rewrite"))?;
    let model = session.now.snapshot.context();
    Ok((origin, stack::depths_in_view(model, &stack::levels(model, origin), session.filter.hides_library)))
}

fn up(session: &mut Session, arguments: &str) -> Answer {
    let (count, (origin, depths)) = (repeat_count(arguments)?, frames(session)?);
    let depth = depths.into_iter().filter(|&depth| depth > selected_depth(session)).take(count).last();
    select(session, origin, depth.ok_or_else(|| refusal("this is the outermost frame"))?)
}

fn down(session: &mut Session, arguments: &str) -> Answer {
    let (count, (origin, depths)) = (repeat_count(arguments)?, frames(session)?);
    let depth = depths.into_iter().rev().filter(|&depth| depth < selected_depth(session)).take(count).last();
    select(session, origin, depth.ok_or_else(|| refusal("this is the innermost frame"))?)
}

fn frame(session: &mut Session, number: &str) -> Answer {
    let (origin, _) = frames(session)?;
    let count = stack::levels(session.now.snapshot.context(), origin).len();
    let depth = if number.is_empty() { Some(selected_depth(session)) } else { number.parse().ok() };
    let depth = depth.filter(|&depth| depth < count);
    select(
        session,
        origin,
        depth.ok_or_else(|| refusal(format!("there is no frame {number}; the last is {}", count - 1)))?,
    )
}

fn select(session: &mut Session, origin: Origin, depth: usize) -> Answer {
    session.frame = Some((origin, depth));
    let snapshot = &session.now.snapshot;
    let lines = stack::levels(snapshot.context(), origin)[depth].lines(snapshot, origin, &format!(">{depth} at "));
    Ok(Reply { effect: Effect::Framed, ..Reply::of(lines) })
}
