//! From a line of the source forward to the FlatZinc.
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Position, Size, is_counted_variable};
use crate::debugger::motion::destination::last_state;
use crate::debugger::provenance::source_line::SourceLine;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Listing, rewrite_lines};
use crate::debugger::{Reply, Session, Verb};
use crate::model::print::Item;

pub(super) const VERBS: &[Verb] = &[Verb::new("what", "LINE", what).help(
    "Show the FlatZinc that a source line became",
    "Looks ahead to the end without moving. A line that opens a loop or an item stands for all of it. If nothing is
    left of the line, it shows the rewrite that took the last of it.",
)];

fn what(session: &mut Session, line: &str) -> Answer {
    let line = SourceLine::parse(line, &session.timeline.source().model)?;
    let (result, mut lines) = last_state(session)?;
    let listing = Listing::new(&result).keeping(|model, _, origin| line.gave_rise_to(model, origin));
    let mut size = Size::default();
    for row in 0..listing.len() {
        match listing.item(row) {
            Item::Decl(id) => size.variables += usize::from(is_counted_variable(result.model.decl(id))),
            Item::Constraint(_) => size.constraints += 1,
            _ => {}
        }
    }
    lines.push(Line::new(Role::Heading, format!("{line} became {size}")));
    if listing.len() == 0
        && let Some(position) = last_rewrite_of(session, &line)?
    {
        let moment = session.timeline.moment(position)?;
        if let Some(rewrite) = &moment.rewrite {
            let step = &rewrite.step.name;
            lines.push(Line::plain(format!(
                "The last of it went in {step}, state {position}; `break {line}` shows all."
            )));
            lines.extend(rewrite_lines(rewrite, &moment.snapshot));
        }
    }
    session.paged(Reply::of(lines), Document::Listing(Arc::new(listing)), 0, PAGE)
}

/// One that changed a declaration is preferred, since those after it only sweep up a `true`.
fn last_rewrite_of(session: &mut Session, line: &SourceLine) -> Result<Option<Position>, Error> {
    let mut best = None;
    for state in 0..session.timeline.states.len() - 1 {
        session.timeline.run_after(state, &mut |_, model, rewrite| {
            if line.gave_rise_to(model, rewrite.origin) {
                best = best.max(Some((!rewrite.old_decls.is_empty(), Position { state, rewrites: rewrite.number })));
            }
            ControlFlow::Continue(())
        })?;
    }
    Ok(best.map(|(_, position)| position))
}
