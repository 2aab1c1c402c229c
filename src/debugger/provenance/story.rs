//! What the steps made of one turn, from the source to the result.
use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::origin_set::OriginSet;
use super::turn::{Territory, Turn};
use crate::compile::Error;
use crate::debugger::history::{Found, Log, Snapshot, Timeline, break_if, variables_of};
use crate::model::print::{Names, Printer};
use crate::model::{Constraint, Decl, FrameId, Has, Model, Origin, Role, Term, VarId};
use crate::rewrite::{Edit, Rewrite};
use crate::source::Span;
use crate::steps::is_contradiction;

/// The states in which a turn changed, or changed a variable.
pub(crate) struct Story {
    pub turn: Turn,
    pub chapters: Vec<Chapter>,
    /// The origins of the definitions that it uses and did not make.
    borrowed: OriginSet,
    territory: Territory,
}

/// The turn as one state has it.
pub(crate) struct Chapter {
    pub state: usize,
    pub parts: Vec<Part>,
    /// The parts are not what they were in the chapter before.
    pub reads_differently: bool,
    pub events: Vec<Event>,
}

/// A constraint, a definition or a smaller expression that belongs to the turn.
#[derive(Clone)]
pub(crate) struct Part {
    pub term: Term,
    pub origin: Origin,
    /// The variable whose declaration has the term as its definition.
    pub declared: Option<VarId>,
    /// It defines a variable that was made elsewhere, and that the turn uses.
    pub is_borrowed: bool,
}

/// What a rewrite of the turn did that its parts do not show.
pub(crate) enum Event {
    Narrowed {
        id: VarId,
        before: Term,
        after: Box<Decl>,
    },
    Shared(Origin),
    Undefined(String),
    Entailed,
    /// The last of it became a value or a name, and those have no origin to be followed by.
    Dissolved(Term),
}

impl Part {
    pub fn text(&self, state: &Snapshot, names: &Names, limit: usize) -> String {
        let term =
            Printer::new(state.shell(), names).with_limit(limit).with_tables(state.tables()).open_term(&self.term);
        self.declared.map(|id| format!("{} = {term}", names.get(id))).unwrap_or(term)
    }

    /// The introduced variables that it gives their meaning, which are made for the same source text.
    pub fn defined(&self, model: &Model) -> Vec<VarId> {
        let mut named: Vec<_> = variables_of(&self.term).into_iter().chain(self.declared).collect();
        named.retain(|&id| model.is_introduced(id) && model.decl(id).origin == self.origin);
        named
    }
}

impl Timeline {
    /// Read from the states so far, and from the logs of the runs between them.
    pub(crate) fn story_of(&mut self, turn: Turn) -> Result<Story, Error> {
        let last = self.states.snapshot(self.states.last());
        let (mut chapters, mut borrowed) = (Vec::new(), Vec::new());
        let territory = turn.territory(last.shell());
        let (mut earlier, mut earlier_texts) = (Vec::<Part>::new(), Vec::new());
        for state in 0..self.states.len() {
            self.monitor.check()?;
            let snapshot = self.whole(state).snapshot;
            let parts = parts_in(&snapshot, &turn, &territory);
            let log = self.run(state).filter(|_| !earlier.is_empty()).map(|run| run.log.clone());
            let mut events = log.as_ref().map(|log| events_in(log, &turn, &snapshot)).unwrap_or_default();
            if let Some(log) = log.filter(|_| parts.is_empty() && events.is_empty()) {
                events.extend(self.remnant(state, &log, &turn, snapshot.shell())?.map(Event::Dissolved));
            }
            let is_same = parts.len() == earlier.len() && parts.iter().zip(&earlier).all(|(a, b)| a.term == b.term);
            let mut reads_differently = false;
            if !is_same {
                let mut texts: Vec<_> =
                    parts.iter().map(|part| part.text(&snapshot, last.names(), usize::MAX)).collect();
                texts.sort_unstable();
                reads_differently = texts != earlier_texts;
                earlier_texts = texts;
            }
            if reads_differently || !events.is_empty() {
                borrowed.extend(parts.iter().filter(|part| part.is_borrowed).map(|part| part.origin));
                chapters.push(Chapter { state, parts: parts.clone(), reads_differently, events });
            }
            earlier = parts;
        }
        Ok(Story { turn, chapters, borrowed: borrowed.into_iter().collect(), territory })
    }

    /// The value or the name that the run which made a state left of a turn. No log has it, so the step runs again.
    fn remnant(&mut self, state: usize, log: &Log, turn: &Turn, model: &Model) -> Result<Option<Term>, Error> {
        let is_own = |origin| turn.exists_in(model) && turn.owns(model, origin);
        let (Some(last), mut remnant) = (log.last_from(is_own), None) else { return Ok(None) };
        self.run_after(state - 1, &mut |_, _, rewrite| {
            if let Edit::Term { after, .. } = rewrite.edit
                && is_own(rewrite.origin)
            {
                remnant = Some(after.clone());
            }
            break_if(rewrite.number == last)
        })?;
        Ok(remnant.filter(|term| term.origin().is_none()))
    }
}

/// What the turn's rewrites in one run did. `state` is the one after it.
fn events_in(log: &Log, turn: &Turn, state: &Snapshot) -> Vec<Event> {
    let (model, constraints) = (state.shell(), &state.packed().constraints);
    let is_own = |rewrite: u64| turn.exists_in(model) && turn.owns(model, log.origin(rewrite));
    let (mut events, mut narrowing, mut places) = (Vec::new(), FxHashSet::default(), FxHashMap::default());
    for change in log.changes.iter().filter(|change| is_own(change.rewrite) && change.narrows()) {
        narrowing.insert(change.rewrite);
        if turn.owns(model, change.before.origin) {
            continue;
        }
        let (id, after) = (change.id, Box::new(change.after.clone()));
        let place = *places.entry(id).or_insert(events.len());
        match events.get_mut(place) {
            Some(Event::Narrowed { after: known, .. }) => *known = after,
            _ => events.push(Event::Narrowed { id, before: change.before.domain.clone(), after }),
        }
    }
    let kept = log.merges.iter().filter(|merge| is_own(merge.rewrite)).filter_map(|merge| merge.kept());
    events.extend(kept.filter(|kept| !turn.owns(model, *kept)).map(Event::Shared));
    let undefined = log.undefined.iter().filter(|(rewrite, _)| is_own(*rewrite));
    events.extend(undefined.map(|(_, reason)| Event::Undefined(reason.clone())));
    let entailments = log.entailments.iter().filter(|rewrite| is_own(**rewrite) && !narrowing.contains(rewrite));
    // Beside `false` every constraint is dropped, whatever it says.
    let is_beside_false = constraints.len() == 1 && is_contradiction(&constraints.item(0, 2).term);
    events.extend(entailments.filter(|_| !is_beside_false).map(|_| Event::Entailed));
    events
}

fn parts_in(state: &Snapshot, turn: &Turn, territory: &Territory) -> Vec<Part> {
    let (model, packed, mut parts) = (state.shell(), state.packed(), Vec::new());
    let is_sought = |span, frames| territory.meets(span, frames);
    let mut add = |term: &Term, origin, declared| {
        parts.push(Part { term: term.clone(), origin, declared, is_borrowed: false });
    };
    for (id, decl) in packed.search_decls(&is_sought) {
        // A variable that only has a value or another name is soon replaced by that.
        if decl.role == Role::Introduced && decl.definition.origin().is_some() && turn.owns(model, decl.origin) {
            add(&decl.definition, decl.origin, Some(id));
            continue;
        }
        turn.for_each_part(model, &decl.definition, &mut |part, origin| {
            add(part, origin, part.is_same(&decl.definition).then_some(id));
        });
    }
    for Found { term, item } in packed.constraints.search(&is_sought) {
        match item {
            Some((_, origin)) if !term.has(Has::OPERATION) && turn.owns(model, origin) => add(&term, origin, None),
            _ => turn.for_each_part(model, &term, &mut |part, origin| add(part, origin, None)),
        }
    }
    let assigned = model.assignments.iter().map(|assignment| &assignment.value);
    for term in assigned.chain([&model.solve.objective]).chain(model.solve.annotations.args()) {
        turn.for_each_part(model, term, &mut |part, origin| add(part, origin, None));
    }
    add_borrowed(state, turn, &mut parts);
    parts
}

/// An argument, a shared expression, and one that is the same in every turn are all defined under other origins.
fn add_borrowed(state: &Snapshot, turn: &Turn, parts: &mut Vec<Part>) {
    let (model, constraints) = (state.shell(), &state.packed().constraints);
    let (mut seen, mut taken, mut searched) = (FxHashSet::default(), FxHashSet::default(), 0);
    while searched < parts.len() {
        let named = parts[searched..].iter().flat_map(|part| variables_of(&part.term));
        let is_foreign =
            |id: &VarId| model.decl(*id).role == Role::Introduced && !turn.owns(model, model.decl(*id).origin);
        let wanted: FxHashSet<_> = named.filter(is_foreign).filter(|id| seen.insert(*id)).collect();
        let origins: OriginSet = wanted.iter().map(|id| model.decl(*id).origin).collect();
        searched = parts.len();
        if wanted.is_empty() {
            return;
        }
        for Found { term, item } in constraints.search(&|span, frames| origins.meets(span, frames)) {
            let Some((index, origin)) = item.filter(|(_, origin)| origins.contains(*origin)) else { continue };
            let part = Part { term, origin, declared: None, is_borrowed: true };
            if part.defined(model).iter().any(|id| wanted.contains(id)) && taken.insert(index) {
                parts.push(part);
            }
        }
    }
}

impl Story {
    pub fn has_chapter(&self, state: usize) -> bool {
        self.chapters.iter().any(|chapter| chapter.state == state)
    }

    /// Whether a term of the turn may have the span and one of the frames.
    pub fn may_hold(&self, span: Span, frames: RangeInclusive<FrameId>) -> bool {
        self.borrowed.meets(span, frames.clone()) || self.territory.meets(span, frames)
    }

    /// Whether an item or a conjunct holds any of the turn.
    pub fn is_in(&self, model: &Model, term: &Term, origin: Origin) -> bool {
        self.borrowed.contains(origin) || self.turn.owns(model, origin) || !self.turn.parts_of(model, [term]).is_empty()
    }

    pub fn narrows(&self, variable: VarId) -> bool {
        let mut events = self.chapters.iter().flat_map(|chapter| &chapter.events);
        events.any(|event| matches!(event, Event::Narrowed { id, .. } if *id == variable))
    }

    /// Whether a rewrite is of the turn, or is of something larger and leaves the turn different.
    pub fn is_touched_by(&self, model: &Model, rewrite: &Rewrite<'_>) -> bool {
        if self.turn.owns(model, rewrite.origin) || self.borrowed.contains(rewrite.origin) {
            return true;
        }
        let (mut old, mut new): (Vec<_>, Vec<_>) = rewrite.other_changes.iter().map(|(old, new)| (old, new)).unzip();
        match rewrite.edit {
            Edit::Term { before, after, .. } | Edit::Constraint { before, after } => {
                old.push(before);
                new.push(after);
            }
            Edit::Model { .. } => return true,
            _ => {}
        }
        old.extend(rewrite.old_decls.iter().map(|(_, decl)| &decl.definition));
        new.extend(rewrite.old_decls.iter().map(|(id, _)| &model.decl(*id).definition));
        new.extend(rewrite.new_decls.clone().map(|id| &model.decl(VarId(id)).definition));
        new.extend(rewrite.new_constraints.iter().map(|Constraint { term, .. }| term).chain(rewrite.conditions));
        self.turn.parts_of(model, old) != self.turn.parts_of(model, new)
    }
}
