//! The fate of every annotation: an observer that writes down each copy and deletion as it happens.
//!
//! The law is that, in every state, the copies that the ledger lists are exactly those in the model.
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::change::{Change, Fate, Verdict};
use super::occurrence::{Identity, Occurrence, Occurrences};
use super::treatment::Principle;
use crate::model::{Model, Origin};
use crate::rewrite::{Rewrite, Step};
use crate::source::{Diagnostic, Span};

/// One thing that one rewrite did to one copy of an annotation.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub step: String,
    pub fate: Fate,
    /// The copy that was made, or the occurrence that is gone.
    pub subject: Occurrence,
    /// Where the annotation that it descends from was written.
    pub written: Span,
    /// The entry that made the occurrence which this one came from; none for the annotation as it was written.
    pub parent: Option<usize>,
    pub position: Option<&'static str>,
    /// The principles, or the setting, that decided it.
    pub reason: String,
}

/// Where a copy comes from.
#[derive(Clone, Copy, Debug)]
struct Descent {
    written: Span,
    /// The entry that made it; none for the annotation as it was written.
    entry: Option<usize>,
}

/// What rewrites have done to annotations, and the copies that there are as a result.
///
/// The default starts with no copies, which serves for asking what some rewrites did.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub entries: Vec<Entry>,
    copies: FxHashMap<Identity, SmallVec<[Descent; 1]>>,
    /// The latest entry that made a copy from a source on an expression of some origin.
    by_holder: FxHashMap<(Span, Origin), usize>,
    /// For each annotation that a name or a call stood for, where that name or call was written.
    expansions: FxHashMap<Origin, Span>,
}

impl Ledger {
    /// The ledger for a run that starts from `model`.
    pub fn of(model: &Model) -> Ledger {
        let mut ledger = Ledger::default();
        for own in Occurrences::of_state(model) {
            ledger.copies.entry(own.identity()).or_default().push(Descent { written: own.source, entry: None });
        }
        ledger
    }

    /// Notes what one rewrite of `step` did to annotations.
    pub fn record(&mut self, step: &Step, model: &Model, rewrite: &Rewrite<'_>) {
        let change = Change::of(step, model, rewrite);
        let descents: Vec<_> = change.before.iter().map(|old| self.take(old, rewrite)).collect();
        let mut has_child = vec![false; descents.len()];
        let parents = change.parents();
        parents.iter().flatten().for_each(|&parent| has_child[parent] = true);
        let mut expanded = None;
        for (index, gone) in change.before.iter().enumerate().filter(|(index, _)| !has_child[*index]) {
            let verdict = change.loss(gone);
            if verdict.fate == Fate::Expanded {
                expanded = Some(Descent { entry: Some(self.entries.len()), ..descents[index] });
            }
            self.push(step, gone, descents[index], verdict);
        }
        for (copy, parent) in change.after.iter().zip(parents) {
            let descent = match (parent, expanded.filter(|_| change.is_expansion(copy))) {
                (Some(parent), _) => descents[parent],
                (None, Some(expanded)) => {
                    self.expansions.extend(copy.annotation.origin().map(|origin| (origin, expanded.written)));
                    expanded
                }
                (None, None) => self.standing(copy, rewrite),
            };
            if !rewrite.is_in_pattern {
                let made = Descent { entry: Some(self.entries.len()), ..descent };
                self.copies.entry(copy.identity()).or_default().push(made);
            }
            self.by_holder.extend(copy.holder.origin().map(|origin| ((copy.source, origin), self.entries.len())));
            self.push(step, copy, descent, change.copy(copy, descent.entry.is_some()));
        }
        for (struck, verdict) in change.struck_out() {
            self.push(step, &struck, Descent { written: struck.source, entry: None }, verdict);
        }
    }

    /// Takes a copy that a rewrite has replaced off the list.
    fn take(&mut self, old: &Occurrence, rewrite: &Rewrite<'_>) -> Descent {
        let listed = self.copies.get_mut(&old.identity()).filter(|_| !rewrite.is_in_pattern);
        listed.and_then(SmallVec::pop).unwrap_or(Descent { written: old.source, entry: None })
    }

    /// The descent of a copy that was made from an occurrence which stays as it is.
    fn standing(&self, copy: &Occurrence, rewrite: &Rewrite<'_>) -> Descent {
        let expansion = copy.annotation.origin().and_then(|origin| self.expansions.get(&origin));
        let entry = self.by_holder.get(&(copy.source, rewrite.origin)).copied();
        Descent { written: expansion.copied().unwrap_or(copy.source), entry }
    }

    fn push(&mut self, step: &Step, subject: &Occurrence, descent: Descent, verdict: Verdict) {
        let (Verdict { fate, position, reason }, Descent { written, entry: parent }) = (verdict, descent);
        let (step, subject) = (step.name.clone(), subject.clone());
        self.entries.push(Entry { step, fate, subject, written, parent, position, reason });
    }

    /// Each copy in `model`, with the place where the annotation that it descends from was written.
    /// Fails with an annotation for which the law does not hold.
    pub fn copies_in(&self, model: &Model) -> Result<Vec<(Span, Occurrence)>, Span> {
        let mut listed = self.copies.clone();
        let find = |own: Occurrence| match listed.get_mut(&own.identity()).and_then(SmallVec::pop) {
            Some(descent) => Ok((descent.written, own)),
            None => Err(own.source),
        };
        let copies = Occurrences::of_state(model).into_iter().map(find).collect::<Result<_, _>>()?;
        let missing = listed.iter().filter(|(_, left)| !left.is_empty()).map(|(identity, _)| identity.source).min();
        missing.map_or(Ok(copies), Err)
    }

    /// A warning for each of the user's annotations that stood on a decision and of which no copy is left.
    pub fn lost(&self, model: &Model) -> Vec<Diagnostic> {
        let merged = self.entries.iter().filter(|entry| entry.fate == Fate::Merged).map(|entry| entry.written);
        let mut settled: BTreeSet<Span> =
            self.copies.values().flatten().map(|copy| copy.written).chain(merged).collect();
        let fixed = Principle::DeleteIfFixed.to_string();
        let deletions = self.entries.iter().rev().filter(|entry| entry.fate == Fate::Deleted && entry.reason != fixed);
        let mut warnings: Vec<_> = deletions
            .filter(|entry| model.sources.is_users(entry.written) && settled.insert(entry.written))
            .map(|entry| {
                let message =
                    format!("the annotation `{}` does not reach the FlatZinc", model.sources.text_of(entry.written));
                Diagnostic::warning(entry.written, message).with_note(format!("deleted by {}", entry.cause()))
            })
            .collect();
        warnings.sort_by_key(|warning| warning.span);
        warnings
    }
}

impl Entry {
    /// Such as `builtin-conversion at argument (ad-hoc)`.
    pub fn cause(&self) -> String {
        let position = self.position.map(|position| format!(" at {position}")).unwrap_or_default();
        format!("{}{position} ({})", self.step, self.reason)
    }
}
