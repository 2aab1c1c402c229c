//! From a line of the source forward to the FlatZinc.
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Size, Snapshot, Timeline, is_counted_variable};
use crate::debugger::motion::destination::last_state;
use crate::debugger::prose::{counted, first_few};
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::provenance::stack;
use crate::debugger::provenance::traces::Narrowing;
use crate::debugger::reply::Answer;
use crate::debugger::session::SHORT_PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Listing, rewrite_lines};
use crate::debugger::{Reply, Session, Verb};
use crate::model::print::{Item, Printer};
use crate::model::{Decl, Term, VarId};
use crate::steps::is_contradiction;

const MOST_PLACES: usize = 5;

pub(super) const VERBS: &[Verb] = &[Verb::new("what", "PLACE", what).help(
    "Show the FlatZinc that a source line became",
    "Looks ahead to the end without moving. A line that opens a loop or an item stands for all of it. A long answer starts with its constraints by kind. It lists the line's
    own items, the variables that it narrowed, fixed or made equal, and the items that it shares with a line that made
    them first. If there are none, it says why, and shows the rewrite that took the last of the line.",
)];

fn what(session: &mut Session, line: &str) -> Answer {
    let line = SourcePlace::parse(line, &session.timeline.source().model)?;
    let (result, mut lines) = last_state(session)?;
    let changes = session.timeline.narrowed_by(&line, &result.model);
    let sharing = session.timeline.final_sharing()?;
    let model = &*result.model;
    let own = Listing::new(&result).keeping(|_, origin| line.gave_rise_to(model, origin));
    let shared = Listing::new(&result).keeping(|item, origin| {
        let is_of_line = |index: usize| line.gave_rise_to(model, sharing.merges[index].1.origin);
        !line.gave_rise_to(model, origin) && sharing.of_item(model, item).into_iter().any(is_of_line)
    });
    lines.push(Line::new(Role::Heading, summary(&line, &own, &changes, &shared)));
    lines.extend(own.summary());
    if own.len() + shared.len() + changes.len() == 0 {
        lines.extend(ending(session, &line, &result)?);
    }
    let mut between = change_lines(&changes, &result, &session.timeline);
    between.extend((shared.len() > 0).then(|| Line::new(Role::Heading, format!("Shared with {}", owners(&shared)))));
    let parts =
        [Document::Listing(Arc::new(own)), Document::Lines(Arc::new(between)), Document::Listing(Arc::new(shared))];
    session.paged(Reply::of(lines), Document::Joined(parts.into()), 0, SHORT_PAGE)
}

fn size_of(listing: &Listing) -> Size {
    let mut size = Size::default();
    for row in 0..listing.len() {
        match listing.item(row) {
            Item::Decl(id) => size.variables += usize::from(is_counted_variable(listing.snapshot.shell().decl(id))),
            Item::Constraint(_) => size.constraints += usize::from(!listing.is_bracket(row)),
            _ => {}
        }
    }
    size
}

/// `m.mzn:3 became 1 domain, and shares 1 variable, 1 constraint`.
fn summary(line: &SourcePlace, own: &Listing, changes: &BTreeMap<VarId, Narrowing>, shared: &Listing) -> String {
    let kind_of = |Narrowing { after, .. }: &Narrowing| match &after.definition {
        Term::Omitted if after.domain.as_set().is_none_or(|set| after.ty.is_set() || set.single().is_none()) => {
            "domain"
        }
        Term::Var(..) => "alias",
        definition if definition.is_omitted() || definition.is_fixed() => "fixed value",
        _ => "definition",
    };
    let has_no_items = own.len() == 0 && shared.len() + changes.len() > 0;
    let mut parts = Vec::from_iter((!has_no_items).then(|| size_of(own).to_string()));
    for kind in ["domain", "fixed value", "alias", "definition"] {
        let count = changes.values().filter(|change| kind_of(change) == kind).count();
        parts.extend((count > 0).then(|| counted(count, kind)));
    }
    let became = (!parts.is_empty()).then(|| format!("became {}", parts.join(", ")));
    let shares = (shared.len() > 0).then(|| format!("shares {}", size_of(shared)));
    format!("{line} {}", became.into_iter().chain(shares).collect::<Vec<_>>().join(", and "))
}

/// Each declaration as the line left it. Other lines may have narrowed it further.
fn change_lines(changes: &BTreeMap<VarId, Narrowing>, result: &Arc<Snapshot>, timeline: &Timeline) -> Vec<Line> {
    let mut lines = Vec::from_iter((!changes.is_empty()).then(|| Line::new(Role::Heading, "Declarations changed")));
    let mut model = result.model.clone();
    for (&id, Narrowing { before, after, at }) in changes {
        *model.decl_mut(id) = after.clone().with_annotations(Term::Omitted);
        let printer = || Printer::new(&model, result.names()).with_limit(200);
        let old = before.domain.given().filter(|old| **old != after.domain);
        let was = old.map(|old| format!("was {}; ", printer().term(old))).unwrap_or_default();
        let line = Line::plain("    ").with_code(&printer().item(Item::Decl(id)));
        let line = line.with(Role::Quiet, format!("  % {was}{}", timeline.step_and_state(*at)));
        lines.push(line.anchored(result, after.origin, Some(result.names().get(id).into())));
    }
    lines
}

/// The lines that the shared items are counted for.
fn owners(shared: &Listing) -> String {
    let model = &shared.snapshot.model;
    let spans: BTreeSet<_> = (0..shared.len()).map(|row| model.users_span(shared.origin(row))).collect();
    let mut places: Vec<_> = spans.into_iter().map(|span| stack::file_and_line(model, span)).collect();
    places.dedup();
    first_few(&places, MOST_PLACES)
}

/// Why nothing is left of a line.
fn ending(session: &mut Session, line: &SourcePlace, result: &Snapshot) -> Result<Vec<Line>, Error> {
    let last = session.timeline.last_rewrite_of(line, &result.model);
    let source = &session.timeline.source().model;
    let is_in_function = source.functions.iter().any(|own| line.meets(own.origin.span));
    let is_output = source.outputs.iter().filter_map(Term::origin).any(|own| line.meets(own.span));
    let is_false = result.model.constraints.iter().any(|item| is_contradiction(&item.term));
    let is_parameter = |decl: &Decl| !decl.ty.is_var() && line.holds(decl.origin.span);
    let reason = match line.enclosing_item(source) {
        _ if is_output => Some("It is output, which is worked out from each solution.".into()),
        _ if is_in_function && last.is_none() => {
            Some("It is in a function, and is evaluated there or never reached.".into())
        }
        _ if is_in_function => {
            Some("It is in a function, so it may live on in the items of the lines that call it.".into())
        }
        Some(item) => {
            Some(format!("It is a part of the item at {}; ask `what` of that.", stack::file_and_line(source, item)))
        }
        None if is_false => Some("The result is `false`, which makes every other constraint needless.".into()),
        None if last.as_ref().is_some_and(|last| last.is_entailed) => {
            Some("It is entailed: it holds wherever the rest of the model does.".to_string())
        }
        None if source.decls.iter().any(is_parameter) => {
            Some("It is fixed, so its value stands wherever it was used.".into())
        }
        None => None,
    };
    let mut lines = Vec::from_iter(reason.map(Line::plain));
    if let Some(position) = last.map(|last| last.at) {
        let (moment, when) = (session.timeline.moment(position)?, session.timeline.step_and_state(position));
        lines.push(Line::plain(format!("The last of it went in {when}; `break {line}` shows all.")));
        lines.extend(moment.rewrite.iter().flat_map(|rewrite| rewrite_lines(rewrite, &moment.snapshot)));
    }
    Ok(lines)
}
