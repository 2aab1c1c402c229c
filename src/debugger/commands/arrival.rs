//! What a motion says of the place where it ends.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Position, RewriteRecord, Snapshot};
use crate::debugger::solving::Clauses;
use crate::debugger::text::{Line, Role, counted, message_lines, shortened};
use crate::debugger::view::{Side, changed_line};
use crate::debugger::{Answer, Effect, Reply, Session, fates, stack};
use crate::eval::Evaluator;
use crate::model::print::{Item, Printer};
use crate::model::{Model, Op, Origin, Term, VarId};
use crate::source::{Diagnostic, Severity, Span};

/// How much of its diff a step shows unasked.
const DIFF_LINES: usize = 16;
/// How many of its declarations and constraints a rewrite shows.
const MOST_EFFECTS: usize = 10;
const MOST_MESSAGES: usize = 20;
const LONGEST_TERM: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    Headline,
    /// The start of the step's diff too.
    Change,
}

pub(super) fn arrive(session: &mut Session, from: Position, note: Option<String>, detail: Detail) -> Answer {
    let (timeline, now) = (&session.timeline, &session.now);
    let (state, model) = (now.position.state, &now.snapshot.model);
    let passed = (from.state + 1..=state).filter_map(|state| timeline.run(state)).flat_map(|run| &run.messages);
    let mut lines = diagnostics(passed, model);
    lines.extend(note.map(|note| Line::new(Role::Warning, note)));
    lines.push(session.headline());
    if let Some(rewrite) = &now.rewrite {
        lines.extend(rewrite_lines(rewrite, &now.snapshot));
        lines.extend(stack::backtrace(&now.snapshot, rewrite.origin, session.filter.hides_library));
        if rewrite.is_inconsistent && matches!(rewrite.before.bare().op(), Some(Op::And | Op::Forall)) {
            lines.extend(false_part(session, rewrite.origin)?);
        }
    }
    let failure = timeline.failure(state);
    let at_fault = session.fault().or(failure.map(|error| error.span.into())).unwrap_or_default();
    lines.extend(diagnostics(failure, model).into_iter().map(|line| line.anchored(&now.snapshot, at_fault, None)));
    if timeline.is_result(state) && !session.is_empty() {
        lines.push(match flatness(session) {
            Ok(()) => Line::new(Role::Quiet, "The pipeline has ended; `save FILE.fzn` writes the FlatZinc."),
            Err(error) => Line::new(Role::Warning, format!("The pipeline has ended, but {}.", error.message)),
        });
    }
    let shows_diff = detail == Detail::Change && now.rewrite.is_none() && failure.is_none();
    let mut reply = Reply { effect: Effect::Moved, is_failure: failure.is_some(), ..Reply::of(lines) };
    if !shows_diff {
        return Ok(reply);
    }
    let change = session.latest_change()?;
    if change.len() == 0 {
        reply.lines.push(newly_output(session).unwrap_or_else(|| nothing_differs(session)));
    }
    session.paged(reply, change, 0, DIFF_LINES)
}

/// One rewrite can take in a whole loop. This finds the turn of it that is false, whatever the variables are.
fn false_part(session: &Session, whole: Origin) -> Result<Vec<Line>, Error> {
    let (source, monitor) = (&session.timeline.source().model, &session.timeline.monitor);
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
    let marked = before.model.live_decls().filter(|(id, old)| !old.is_output && now.model.decl(*id).is_output);
    let names: Vec<_> = marked.map(|(id, _)| now.names().get(id)).collect();
    let lead = Line::new(Role::Quiet, "Marked for the solver to print: ");
    (!names.is_empty()).then(|| lead.with_code(&shortened(&names.join(", "), 200)))
}

pub(super) fn nothing_differs(session: &Session) -> Line {
    Line::new(
        Role::Quiet,
        match session.filter.describe() {
            Some(filter) => format!("No difference in view ({filter})."),
            None => "No difference in the printed model.".into(),
        },
    )
}

pub(super) fn diagnostics<'a>(messages: impl IntoIterator<Item = &'a Diagnostic>, model: &Model) -> Vec<Line> {
    let mut messages = messages.into_iter();
    let role = |message: &Diagnostic| match message.severity {
        Severity::Error => Role::Error,
        Severity::Warning => Role::Warning,
        Severity::Trace => Role::Plain,
    };
    let shown = messages.by_ref().take(MOST_MESSAGES);
    let mut lines: Vec<_> =
        shown.flat_map(|message| message_lines(role(message), &message.render(&model.sources))).collect();
    if let more @ 1.. = messages.count() {
        lines.push(Line::new(Role::Quiet, format!("... and {}", counted(more, "more message"))));
    }
    lines
}

/// The rule, and each thing that the rewrite removed, changed or added.
pub(super) fn rewrite_lines(rewrite: &RewriteRecord, after: &Arc<Snapshot>) -> Vec<Line> {
    let mut earlier = after.model.clone();
    rewrite.old_decls.iter().take(MOST_EFFECTS).for_each(|(id, decl)| *earlier.decl_mut(*id) = decl.clone());
    earlier.solve = rewrite.old_solve.clone().unwrap_or(earlier.solve);
    let old = |item| Some(Printer::new(&earlier, after.names()).with_limit(LONGEST_TERM).item(item));
    let new = |item| Some(after.printer(LONGEST_TERM).item(item));
    let decl = |id: VarId| new(Item::Decl(id)).filter(|_| !after.model.decl(id).is_removed);
    let term = |term: &Term| term.given().map(|term| after.printer(LONGEST_TERM).term(term));
    let behind = |lead: &str, added: &Term, end: &str| (None, term(added).map(|text| format!("{lead} {text}{end}")));

    let mut effects = std::iter::once((term(&rewrite.before), term(&rewrite.after)))
        .chain(rewrite.old_solve.iter().map(|_| (old(Item::Solve), new(Item::Solve))))
        .chain(rewrite.old_decls.iter().map(|(id, _)| (old(Item::Decl(*id)), decl(*id))))
        .chain(rewrite.new_decls.clone().map(|id| (None, decl(VarId(id)))))
        .chain(rewrite.new_constraints.iter().map(|added| behind("constraint", &added.term, ";")))
        .chain(rewrite.conditions.iter().map(|added| behind("/\\", added, "")));
    let mut lines = vec![super::rules::rule_used(&rewrite.step, &after.model, rewrite.origin)];
    for (old, new) in effects.by_ref().take(MOST_EFFECTS).filter(|(old, new)| old != new) {
        lines.extend(old.as_ref().map(|text| changed_line(Side::Old, text, new.as_deref())));
        lines.extend(new.as_ref().map(|text| changed_line(Side::New, text, old.as_deref())));
    }
    if let (more @ 1.., _) = effects.size_hint() {
        lines.push(Line::new(Role::Quiet, format!("... and {more} more; `diff` shows all")));
    }
    lines.extend(fates::fate_lines(&rewrite.fates, after, MOST_EFFECTS, |_| Line::new(Role::Quiet, "annotation: ")));
    lines.extend(rewrite.undefined.iter().map(|reason| Line::new(Role::Warning, format!("undefined: {reason}"))));
    lines.into_iter().map(|line| line.anchored(after, rewrite.origin, None)).collect()
}

/// Only a pipeline with steps left out is worth the cost of a trial.
fn flatness(session: &Session) -> Result<(), Diagnostic> {
    if session.timeline.pipeline.skipped.is_empty() {
        Ok(())
    } else {
        crate::formats::flatzinc::write(&session.now.snapshot.model).map(drop)
    }
}
