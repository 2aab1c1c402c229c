//! From the FlatZinc back to the source.
use std::collections::BTreeSet;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Merge, MergeKind, Moment, Position, Snapshot};
use crate::debugger::motion::destination::{last_state, moment_asked_of};
use crate::debugger::prose::{counted, shortened, single_spaced};
use crate::debugger::provenance::definitions::{definitions_used, is_function};
use crate::debugger::provenance::lineage::Lineage;
use crate::debugger::provenance::lookup::{Named, find_constraint, find_named};
use crate::debugger::provenance::members::constraints_on;
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::provenance::stack;
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::view::Document;
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::Item;
use crate::model::{Op, Origin, Role as DeclRole, Term, VarId};
use crate::source::Span;

const LONGEST_FORM: usize = 160;
const MOST_USES: usize = 5;

pub(super) const VERBS: &[Verb] = &[
    Verb::new("why", "NAME|#N [at STATE]", why).alias(&["w"]).taking(&[Argument::Name]).help(
        "Trace a variable or constraint back to the source",
        "Gives the source expression, the loop bindings and calls, and the form it had after each step that shaped
        it. `list` numbers the constraints; #3.2 is the second conjunct of the third. `at` asks of another state, without moving.
        It names every other place that was merged into it.
        For a predicate's name or a call, it says which definition was chosen, in which context, and why not the others.",
    ),
];

fn why(session: &mut Session, arguments: &str) -> Answer {
    let (subject, asked) = moment_asked_of(session, arguments)?;
    if let Some((term, origin)) = find_constraint(&asked, subject)? {
        return why_constraint(session, &asked, &term, origin);
    }
    if asked.snapshot.find(subject).is_none() && is_function(asked.snapshot.shell(), subject) {
        return calls_of(session, subject, None).map(Reply::of);
    }
    let (moment, id, remark) = match find_named(session, asked.clone(), subject)? {
        Named::Variable(moment, id) => {
            let name = moment.snapshot.names().get(id);
            let is_spelt_alike = |spelling: &str| {
                spelling.starts_with(subject.trim_matches('\'').split(['[', '.']).next().unwrap_or_default())
            };
            let is_cell = matches!(moment.snapshot.shell().decl(id).role, DeclRole::Cell(..) | DeclRole::Part(_));
            let is_other = subject.contains(['[', '.']) && !(is_cell && is_spelt_alike(name));
            let remark = is_other.then(|| format!("{subject} is {name}."));
            (moment, id, remark)
        }
        Named::Constant(moment, whole, value) => {
            (moment, whole, Some(format!("{subject} is {value}, and not a variable.")))
        }
    };
    let mut reply = why_variable(session, &moment, id)?;
    if moment.position != asked.position {
        reply
            .lines
            .insert(1, Line::new(Role::Quiet, format!("It does not exist yet; this is state {}.", moment.position)));
    }
    with_preface(Vec::from_iter(remark.map(Line::plain)), Ok(reply))
}

fn calls_of(session: &mut Session, name: &str, site: Option<Span>) -> Result<Vec<Line>, Error> {
    let (result, warning) = last_state(session)?;
    let sharing = session.timeline.final_sharing()?;
    Ok([warning, definitions_used(&result, name, site, &sharing)].concat())
}

fn why_constraint(session: &mut Session, moment: &Moment, term: &Term, origin: Origin) -> Answer {
    let snapshot = &moment.snapshot;
    let title = format!("constraint {};", snapshot.printer(4 * LONGEST_FORM).term(term));
    let mut lineage = Lineage::new(snapshot.shell(), origin, term.clone());
    let mut is_latest = true;
    let mut lines = account(session, moment, &title, origin, |state| {
        let form = if std::mem::take(&mut is_latest) { term.clone() } else { lineage.form_in(state)? };
        Some(state.printer(usize::MAX).term(&form))
    })?;
    if let Some(Op::Call(callee)) = term.bare().op() {
        let (name, site) = (snapshot.shell().function(callee).name, term.bare().origin().map(|own| own.span));
        lines.extend(calls_of(session, name.as_str(), site)?);
    }
    let sharing = session.timeline.sharing(moment)?;
    with_merges(session, lines, snapshot, &sharing, sharing.of_term(snapshot.shell(), term, origin))
}

fn why_variable(session: &mut Session, moment: &Moment, id: VarId) -> Answer {
    let (snapshot, model) = (&moment.snapshot, moment.snapshot.shell());
    let decl = model.decl(id);
    let declaration = |state: &Snapshot, limit: usize| match state.shell().decl(id).is_removed {
        true => format!("% {} is removed", state.names().get(id)),
        false => state.printer(limit).item(Item::Decl(id)),
    };
    let mut lineage = Lineage::new(model, decl.origin, Term::Omitted);
    let title = declaration(snapshot, LONGEST_FORM);
    let mut lines = account(session, moment, &title, decl.origin, |state| match decl.role {
        _ if (id.0 as usize) < state.shell().decls.len() => Some(declaration(state, usize::MAX)),
        DeclRole::Cell(whole, _) | DeclRole::Part(whole) if (whole.0 as usize) < state.shell().decls.len() => {
            Some(state.printer(usize::MAX).item(Item::Decl(whole)))
        }
        _ => Some(state.printer(usize::MAX).term(&lineage.form_in(state)?)),
    })?;
    if !decl.ty.is_var() {
        return Ok(Reply::of(lines));
    }
    let sharing = session.timeline.sharing(moment)?;
    let is_its_merge = |(_, merge): &&(Position, Merge)| matches!(merge.kind, MergeKind::Variable(own) if own == id);
    if let Some(((at, merge), survivor)) =
        sharing.merges.iter().rfind(is_its_merge).zip(model.alias_chain(id).skip(1).last())
    {
        let (name, when) = (snapshot.names().get(survivor), session.timeline.step_and_state(*at));
        lines.push(Line::new(Role::Heading, format!("Merged into {name}")).with(Role::Quiet, format!("  ({when})")));
        lines.extend(
            stack::backtrace(snapshot, merge.origin, session.filter.hides_library).into_iter().map(Line::indented),
        );
    }
    lines.extend(if decl.is_removed { Vec::new() } else { uses(snapshot, id) });
    with_merges(session, lines, snapshot, &sharing, sharing.of_variable(model, id))
}

/// Ends a reply with each place whose work was merged into the subject. There may be thousands, so they come in pages.
fn with_merges(
    session: &mut Session,
    mut lines: Vec<Line>,
    snapshot: &Arc<Snapshot>,
    sharing: &Sharing,
    merges: BTreeSet<usize>,
) -> Answer {
    if merges.is_empty() {
        return Ok(Reply::of(lines));
    }
    lines.push(Line::new(Role::Heading, format!("Also stands for {}", counted(merges.len(), "other"))));
    let mut places = Vec::new();
    let merges: Vec<_> = merges.into_iter().map(|index| &sharing.merges[index]).collect();
    // What does not depend on a loop's variables has one origin in all of its turns.
    for alike in merges.chunk_by(|(_, a), (_, b)| a.origin == b.origin && a.kept().is_some() && b.kept().is_some()) {
        let (at, merge) = alike[0];
        session.timeline.monitor.check()?;
        let subject = match merge.kind {
            MergeKind::Constraint { .. } => "an equal constraint".into(),
            MergeKind::Call { .. } => "a call with the same arguments".into(),
            MergeKind::Variable(id) => {
                let declared = stack::one_line(snapshot, snapshot.shell().decl(id).origin);
                format!("{}, from {declared}", snapshot.names().get(id))
            }
        };
        let times = if alike.len() > 1 { format!("{} times, first in ", alike.len()) } else { String::new() };
        let when = format!("  ({times}{})", session.timeline.step_and_state(*at));
        places.push(Line::plain(subject).with(Role::Quiet, when).anchored(snapshot, merge.origin, None));
        places.extend(
            stack::backtrace(snapshot, merge.origin, session.filter.hides_library).into_iter().map(Line::indented),
        );
    }
    session.paged(
        Reply::of(lines),
        Document::Lines(Arc::new(places.into_iter().map(Line::indented).collect())),
        0,
        PAGE,
    )
}

/// The subject, its call stack, and its form in each state where `form_in` gives a new one.
fn account(
    session: &Session,
    moment: &Moment,
    title: &str,
    origin: Origin,
    mut form_in: impl FnMut(&Snapshot) -> Option<String>,
) -> Result<Vec<Line>, Error> {
    let timeline = &session.timeline;
    let mut lines = vec![Line::default().with_code(title).anchored(&moment.snapshot, origin, None)];
    lines.extend(stack::backtrace(&moment.snapshot, origin, session.filter.hides_library));

    let partial = Some(moment.clone()).filter(|moment| !moment.position.is_whole());
    let mut forms: Vec<(Moment, String)> = Vec::new();
    for earlier in partial.into_iter().chain((0..=moment.position.state).rev().map(|state| timeline.whole(state))) {
        timeline.monitor.check()?;
        let Some(form) = form_in(&earlier.snapshot) else { continue };
        forms.pop_if(|(_, later)| *later == form);
        forms.push((earlier, form));
    }
    lines.push(Line::new(Role::Heading, "Shaped by"));
    for (earlier, form) in forms.iter().rev() {
        let step = earlier
            .rewrite
            .as_ref()
            .map(|rewrite| &*rewrite.step)
            .or(timeline.run(earlier.position.state).map(|run| &*run.step));
        let label = format!("{:>5} {:<26} ", earlier.position.to_string(), step.map_or("source", |step| &step.name));
        lines.push(Line::new(Role::Quiet, label).with_code(&shortened(&single_spaced(form), LONGEST_FORM)).anchored(
            &moment.snapshot,
            origin,
            None,
        ));
    }
    Ok(lines)
}

fn uses(snapshot: &Arc<Snapshot>, id: VarId) -> Vec<Line> {
    let users = constraints_on(snapshot, id);
    let line = |&index: &usize| {
        let (number, item) = (format!("#{}", index + 1), snapshot.packed().constraints.item(index, LONGEST_FORM));
        let line =
            Line::new(Role::Quiet, format!("{number:>5} ")).with_code(&snapshot.printer(LONGEST_FORM).term(&item.term));
        line.anchored(snapshot, item.origin(), Some(number))
    };
    let heading = Line::new(Role::Heading, format!("Used in {}", counted(users.len(), "constraint")));
    let rest = cut_off(users.len(), MOST_USES).map(Line::indented);
    std::iter::once(heading).chain(users.iter().take(MOST_USES).map(line)).chain(rest).collect()
}
