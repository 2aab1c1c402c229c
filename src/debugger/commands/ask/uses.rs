//! Where a variable or a parameter is used.
use std::sync::Arc;

use crate::debugger::motion::destination::moment_asked_of;
use crate::debugger::prose::counted;
use crate::debugger::provenance::lookup::find_declaration;
use crate::debugger::provenance::members::mention_test;
use crate::debugger::reply::Answer;
use crate::debugger::session::SHORT_PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Listing};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::Item;

const LONGEST_VALUE: usize = 60;

pub(super) const VERBS: &[Verb] = &[Verb::new("uses", "NAME [at STATE]", uses)
    .yielding()
    .taking(&[Argument::Name])
    .help(
    "List the items that use a variable",
    "An array is used wherever an element is, and an element wherever its whole array is. For a variable that has been
    merged into another, it lists the uses of that one.",
)];

fn uses(session: &mut Session, arguments: &str) -> Answer {
    let (name, asked) = moment_asked_of(session, arguments)?;
    let (moment, named) = find_declaration(session, asked, name)?;
    let (snapshot, model) = (&moment.snapshot, &moment.snapshot.model);
    let listing = Listing::new(snapshot);
    let chain: Vec<_> = model.alias_chain(named).collect();
    let mut tests: Vec<_> = chain.iter().map(|&id| mention_test(model, id)).collect();
    let is_use = |row: usize| {
        let is_own = matches!(listing.item(row), Item::Decl(id) if chain.contains(&id));
        !is_own && listing.terms(row).iter().any(|term| tests.iter_mut().any(|is_mentioned| is_mentioned(term)))
    };
    let kept: Vec<_> = (0..listing.len()).map(is_use).collect();
    let found = listing.found_rows(kept);
    let title = format!("State {} uses {name} in {}", moment.position, counted(found.len(), "line"));
    let mut lines = vec![Line::new(Role::Heading, title)];
    let last = chain.last().copied().unwrap_or(named);
    let definition = model.decl(last).definition.given().filter(|own| own.is_value() && !own.ty().is_array());
    if let Some(value) = definition {
        let value = snapshot.printer(LONGEST_VALUE).term(value);
        lines.push(Line::new(Role::Quiet, format!("It is {value}, which steps put in its place.")));
    } else if last != named {
        lines.push(Line::new(Role::Quiet, format!("It has been merged into {}.", snapshot.names().get(last))));
    }
    lines.extend(found.summary());
    session.paged(Reply::of(lines), Document::Listing(Arc::new(found)), 0, SHORT_PAGE)
}
