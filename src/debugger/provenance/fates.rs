//! The ledger of annotations over a run, and its entries in words.
use std::collections::BTreeSet;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Moment, Position, Snapshot, Timeline, break_if};
use crate::debugger::prose::{shortened, single_spaced};
use crate::debugger::text::{Line, Role};
use crate::model::{Model, Op, Origin};
use crate::rewrite::{Entry, Fate, Holder, Ledger, Occurrence, Occurrences};
use crate::source::{Diagnostic, Span};

const LONGEST_HOLDER: usize = 70;
/// A step can copy an annotation a million times.
const MOST_IN_A_STEP: usize = 500;

/// The ledger from the source to some position.
pub(crate) struct Fates {
    pub ledger: Ledger,
    /// The rewrite that made each entry.
    pub positions: Vec<Position>,
}

impl Timeline {
    pub(crate) fn fates(&mut self, end: Position) -> Result<Fates, Error> {
        let (mut ledger, mut positions) = (Ledger::of(&self.source().model), Vec::new());
        for state in 0..end.state + usize::from(!end.is_whole()) {
            self.run_after(state, &mut |step, model, rewrite| {
                let position = Position { state, rewrites: rewrite.number };
                ledger.record(step, model, rewrite);
                positions.resize(ledger.entries.len(), position);
                break_if(position == end)
            })?;
            if cfg!(debug_assertions) && state < end.state && self.failure(state + 1).is_none() {
                listed_copies(&ledger, &self.states.snapshot(state + 1).model)?;
            }
        }
        Ok(Fates { ledger, positions })
    }

    pub(crate) fn has_annotations(&self) -> bool {
        !written(&self.source().model).is_empty()
    }

    /// What the last step or rewrite did to annotations; at the source, where they stand.
    pub(crate) fn latest_fates(&mut self, now: &Moment) -> Result<Vec<Line>, Error> {
        let snapshot = now.snapshot.clone();
        let mut ledger = Ledger::default();
        match (&now.rewrite, now.position.state.checked_sub(1)) {
            (Some(rewrite), _) => ledger.entries = rewrite.fates.clone(),
            (None, Some(before)) => drop(self.run_after(before, &mut |step, model, rewrite| {
                ledger.record(step, model, rewrite);
                break_if(ledger.entries.len() > MOST_IN_A_STEP)
            })?),
            (None, None) => {
                let line = |own: &Occurrence| about(own, &snapshot, Line::default(), "on");
                let all = written(&snapshot.model);
                let rest = (all.len() > MOST_IN_A_STEP).then_some("... and more; `annotations` lists all");
                let rest = rest.map(|text| Line::new(Role::Quiet, text));
                return Ok(all.iter().take(MOST_IN_A_STEP).map(line).chain(rest).collect());
            }
        }
        Ok(fate_lines(&ledger.entries, &snapshot, MOST_IN_A_STEP, signed))
    }
}

/// Each copy of an annotation in a state, with the place where it was written. They must be those that the ledger lists.
pub(crate) fn listed_copies(ledger: &Ledger, model: &Model) -> Result<Vec<(Span, Occurrence)>, Error> {
    ledger.copies_in(model).map_err(|source| {
        let message = "the ledger has lost track of this annotation, which is a fault in flatstep";
        Error::in_model(&Diagnostic::error(source, message), model)
    })
}

/// The annotations in the user's files, in order, each once.
pub(crate) fn written(source: &Model) -> Vec<Occurrence> {
    let mut found = Occurrences::as_written(source);
    found.retain(|occurrence| source.sources.is_users(occurrence.source));
    found.sort_by_key(|occurrence| occurrence.source);
    found.dedup_by_key(|occurrence| occurrence.source);
    found
}

/// The names of the annotations that stand anywhere in the source, sorted.
pub(crate) fn annotation_names(source: &Model) -> BTreeSet<&'static str> {
    Occurrences::as_written(source).iter().map(|own| name_of(source, own)).collect()
}

pub(crate) fn name_of(model: &Model, occurrence: &Occurrence) -> &'static str {
    match (occurrence.annotation.op(), occurrence.annotation.as_var()) {
        (Some(Op::Annotation(name)), _) => name.as_str(),
        (Some(Op::Call(callee)), _) => model.function(callee).name.as_str(),
        (_, Some(id)) => model.decl(id).name.as_str(),
        _ => "",
    }
}

pub(crate) fn holder_text(holder: &Holder, snapshot: &Snapshot) -> String {
    match holder {
        Holder::Expression(term) | Holder::Local(term) | Holder::Call(term) => {
            single_spaced(&snapshot.term_printer(LONGEST_HOLDER).term(term))
        }
        Holder::Variable(id) => snapshot.names().get(*id).into(),
        Holder::Solve => "solve".into(),
    }
}

/// `hint on x`, behind `lead`.
pub(crate) fn about(occurrence: &Occurrence, snapshot: &Arc<Snapshot>, lead: Line, relation: &str) -> Line {
    let annotation = shortened(&snapshot.term_printer(LONGEST_HOLDER).term(&occurrence.annotation), 32);
    let origin = occurrence.annotation.origin().filter(|own| own.span == occurrence.source);
    lead.with(Role::Token(crate::syntax::TokenClass::Annotation), annotation)
        .with(Role::Quiet, format!(" {relation} "))
        .with_code(&holder_text(&occurrence.holder, snapshot))
        .anchored(snapshot, origin.unwrap_or(Origin::from(occurrence.source)), None)
}

/// The sign, its role, and the words between an annotation and its holder.
pub(crate) fn wording(fate: Fate) -> (&'static str, Role, &'static str) {
    match fate {
        Fate::Copied => ("+ ", Role::Added, "copied to"),
        Fate::New => ("+ ", Role::Added, "new on"),
        Fate::Deleted => ("- ", Role::Removed, "deleted from"),
        Fate::Merged => ("= ", Role::Quiet, "merged with its like from"),
        Fate::Expanded => ("= ", Role::Quiet, "expanded from"),
    }
}

fn signed(fate: Fate) -> Line {
    let (sign, role, _) = wording(fate);
    Line::new(role, sign)
}

/// A line for each of the first `most` entries.
pub(crate) fn fate_lines(
    entries: &[Entry],
    snapshot: &Arc<Snapshot>,
    most: usize,
    lead: fn(Fate) -> Line,
) -> Vec<Line> {
    let line = |entry: &Entry| {
        let position = entry.position.map(|position| format!("{position}: ")).unwrap_or_default();
        about(&entry.subject, snapshot, lead(entry.fate), wording(entry.fate).2)
            .with(Role::Quiet, format!("  ({position}{})", entry.reason))
    };
    let rest = (entries.len() > most).then_some("... and more; `track ::NAME` follows one annotation");
    entries.iter().take(most).map(line).chain(rest.map(|text| Line::new(Role::Quiet, text))).collect()
}
