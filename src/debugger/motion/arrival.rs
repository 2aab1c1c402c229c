//! What a motion says of the place where it ends.
use std::collections::BTreeSet;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Position, RewriteRecord, variables_of};
use crate::debugger::prose::shortened;
use crate::debugger::provenance::members::members_of;
use crate::debugger::provenance::reasons::Reasoner;
use crate::debugger::provenance::stack;
use crate::debugger::reply::Answer;
use crate::debugger::solving::Clauses;
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::view::{Kind, diagnostics, kinds_table, range_lines, rewrite_lines};
use crate::debugger::{Effect, Reply, Session};
use crate::eval::Evaluator;
use crate::model::{Model, Op, Origin};
use crate::source::{Diagnostic, Span};

/// How much of its diff a step shows unasked.
const DIFF_LINES: usize = 16;
const MOST_BLAMED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Headline,
    /// The start of the step's diff too.
    Change,
    /// The constraints by kind too, if this is the result.
    Summary,
}

pub(crate) fn arrive(session: &mut Session, from: Position, note: Option<String>, detail: Detail) -> Answer {
    let blame = domains_to_blame(session)?;
    let flatness = session.timeline.is_result(session.now.position.state).then(|| flatness(session));
    session.timeline.states.name_variables();
    let (timeline, now) = (&session.timeline, &session.now);
    let (state, model) = (now.position.state, now.snapshot.context());
    let passed = (from.state + 1..=state).filter_map(|state| timeline.run(state)).flat_map(|run| &run.messages);
    let mut lines = diagnostics(passed, model);
    let note = note.map(|note| Line::new(Role::Warning, note));
    // A stop in fixed code has no changed line for a pane to select, so its first line leads to the source.
    lines.extend(match &now.pause {
        Some(pause) => note.map(|line| line.anchored(&now.snapshot, pause.origin, None)),
        None => note,
    });
    lines.push(session.headline());
    if let Some(rewrite) = &now.rewrite {
        lines.extend(rewrite_lines(rewrite, &now.snapshot));
        lines.extend(stack::backtrace(&now.snapshot, rewrite.origin, session.filter.hides_library));
        if rewrite.is_inconsistent && matches!(rewrite.before.bare().op(), Some(Op::And | Op::Forall)) {
            lines.extend(false_part(session, rewrite.origin)?);
        }
    }
    lines.extend(blame);
    lines.extend(
        now.pause.iter().flat_map(|own| stack::backtrace(&now.snapshot, own.origin, session.filter.hides_library)),
    );
    let failure = timeline.failure(state);
    let at_fault = session.standstill().or(failure.map(|error| error.span.into())).unwrap_or_default();
    lines.extend(diagnostics(failure, model).into_iter().map(|line| line.anchored(&now.snapshot, at_fault, None)));
    let is_summary = detail == Detail::Summary && timeline.is_result(state);
    if is_summary {
        lines.extend(kinds_table(&Kind::ranked_in(&now.snapshot.model)));
    }
    if let Some(flatness) = flatness.filter(|_| !session.is_empty()) {
        lines.push(match flatness {
            Ok(()) if session.is_for_minion() => {
                Line::new(Role::Quiet, "The pipeline has ended; `save FILE.minion` writes Minion's input.")
            }
            Ok(()) => Line::new(Role::Quiet, "The pipeline has ended; `save FILE.fzn` writes the FlatZinc."),
            Err(error) => Line::new(Role::Warning, format!("The pipeline has ended, but {}.", error.message)),
        });
    }
    let shows_diff = detail == Detail::Change && now.rewrite.is_none() && now.pause.is_none() && failure.is_none();
    let mut reply = Reply { effect: Effect::Moved, is_summary, is_failure: failure.is_some(), ..Reply::of(lines) };
    if !shows_diff {
        return Ok(reply);
    }
    let change = session.latest_change()?;
    if change.is_empty() {
        reply.lines.push(newly_output(session).unwrap_or_else(|| nothing_differs(session)));
    }
    session.paged(reply, change, 0, DIFF_LINES)
}

/// After a rewrite that left no solution, the ranges that its variables had. What is undefined has a reason of its own.
fn domains_to_blame(session: &mut Session) -> Result<Vec<Line>, Error> {
    let is_one_false = |own: &Arc<RewriteRecord>| {
        own.is_inconsistent && own.undefined.is_none() && own.before.bare().conjuncts().is_none()
    };
    let Some((rewrite, at)) = session.now.rewrite.clone().filter(is_one_false).zip(session.now.rewrite_at()) else {
        return Ok(Vec::new());
    };
    let (snapshot, mut named) = (&session.now.snapshot, variables_of(rewrite.before.bare()));
    named.extend(rewrite.old_decls.iter().map(|(id, _)| *id));
    let variables: BTreeSet<_> = named
        .into_iter()
        .flat_map(|id| {
            if snapshot.model.decl(id).ty.is_array() {
                members_of(&snapshot.model, id).into_iter().collect()
            } else {
                vec![id]
            }
        })
        .collect();
    if variables.is_empty() {
        return Ok(Vec::new());
    }
    let narrowings = session.timeline.narrowings(at)?;
    let mut reasoner = Reasoner::new(&session.timeline, &snapshot.model, narrowings);
    let ranges = range_lines(&mut reasoner, snapshot, variables, at);
    let earlier = Position { rewrites: at.rewrites - 1, ..at };
    let heading = Line::new(Role::Heading, "Domains to blame")
        .with(Role::Quiet, format!("  (`bounds NAME at {earlier}` says more)"));
    let (heading, rest) = ((!ranges.is_empty()).then_some(heading), cut_off(ranges.len(), MOST_BLAMED));
    Ok(heading.into_iter().chain(ranges.into_iter().take(MOST_BLAMED).chain(rest).map(Line::indented)).collect())
}

/// One rewrite can take in a whole loop. This finds the turn of it that is false, whatever the variables are.
fn false_part(session: &Session, whole: Origin) -> Result<Vec<Line>, Error> {
    let (source, monitor) = (&*session.timeline.source().model, &session.timeline.monitor);
    let outermost = stack::spans(&session.now.snapshot.model, whole).last().unwrap_or_default();
    let items = source
        .constraints
        .iter()
        .filter(|item| (item.origin.span.start..item.origin.span.end).contains(&outermost.start));
    let clauses = Clauses::of(Model { constraints: Arc::new(items.cloned().collect()), ..source.clone() }, monitor)?;
    let mut model = clauses.background.model.clone();
    let mut evaluator = Evaluator::new(&mut model);
    evaluator.interrupt = Some(&monitor.interrupt);
    let is_inside = |span: Span| span != whole.span && whole.span.start <= span.start && span.end <= whole.span.end;
    let mut parts =
        clauses.list.iter().filter(|part| stack::spans(&clauses.background.model, part.origin).any(is_inside));
    let found = parts.find(|part| matches!(evaluator.bool(&part.term), Ok(false)));
    Ok(found.map(|part| clauses.describe(part, Line::new(Role::Warning, "false because of "))).unwrap_or_default())
}

/// MiniZinc has no way to say that a solver must print a variable, so no diff shows this.
fn newly_output(session: &Session) -> Option<Line> {
    let now = &session.now.snapshot;
    let before = session.timeline.whole(session.now.position.state.checked_sub(1)?).snapshot;
    let marked = before.shell().live_decls().filter(|(id, old)| !old.is_output && now.shell().decl(*id).is_output);
    let names: Vec<_> = marked.map(|(id, _)| now.names().get(id)).collect();
    let lead = Line::new(Role::Quiet, "Marked for the solver to print: ");
    (!names.is_empty()).then(|| lead.with_code(&shortened(&names.join(", "), 200)))
}

pub(crate) fn nothing_differs(session: &Session) -> Line {
    Line::new(
        Role::Quiet,
        match session.filter.describe() {
            Some(filter) => format!("No difference in view ({filter})."),
            None => "No difference in the printed model.".into(),
        },
    )
}

/// A pipeline may lack a step, and a model may hold what FlatZinc cannot, so only a trial tells.
fn flatness(session: &mut Session) -> Result<(), Diagnostic> {
    let (snapshot, is_for_minion) = (&session.now.snapshot, session.is_for_minion());
    let trial = || match is_for_minion {
        true => crate::formats::minion::write_minion(&snapshot.model).map(drop),
        false => crate::formats::flatzinc::write_in_pieces(&snapshot.model, &mut |_| {}),
    };
    session.timeline.flatness.get_or_insert_with(trial).clone()
}
