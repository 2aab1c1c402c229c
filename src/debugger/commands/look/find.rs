//! Searching a state's text.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::reply::Answer;
use crate::debugger::session::SHORT_PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Listing};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("find", "PATTERN", find).yielding().taking(&[Argument::Name]).help(
    "List the lines of this state that hold some text",
    "The pattern is plain text in which `.*` stands for anything, as in `find int_lin_le.*x_3`. It searches the whole
    model, whatever is in view.",
)];

fn find(session: &mut Session, pattern: &str) -> Answer {
    let listing = Listing::new(&session.now.snapshot);
    let is_match =
        |row| session.timeline.monitor.check().map(|()| holds_in_order(&listing.text(row, usize::MAX), pattern));
    let kept = (0..listing.len()).map(is_match).collect::<Result<Vec<_>, Error>>()?;
    let found = listing.found_rows(kept);
    let title = format!("State {} has {} with `{pattern}`", session.now.position, counted(found.len(), "line"));
    let lines = [vec![Line::new(Role::Heading, title)], found.summary()].concat();
    session.paged(Reply::of(lines), Document::Listing(Arc::new(found)), 0, SHORT_PAGE)
}

/// A bare `*` is MiniZinc's product, so the wildcard is spelt as in a regular expression.
fn holds_in_order(text: &str, pattern: &str) -> bool {
    pattern.split(".*").try_fold(text, |rest, piece| Some(&rest[rest.find(piece)? + piece.len()..])).is_some()
}
