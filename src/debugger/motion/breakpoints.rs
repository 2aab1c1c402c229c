//! Reasons to stop a run, and whether a rewrite gives one.
use rustc_hash::FxHashSet;

use super::condition::Condition;
use crate::debugger::history::makes_inconsistent;
use crate::debugger::provenance::fates::name_of;
use crate::debugger::provenance::members::members_of;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::model::{Has, Model, Op, Term, VarId};
use crate::rewrite::{Edit, Ledger, Rewrite, Step};
use crate::source::Symbol;

/// The breakpoints of a session, in the order in which they were set.
#[derive(Default)]
pub(crate) struct Breakpoints {
    pub list: Vec<Breakpoint>,
    /// Numbers are not reused.
    pub last_number: usize,
}

/// A reason to stop, as the user gave it and as it applies to the present run.
pub(crate) struct Breakpoint {
    pub number: usize,
    /// The command that sets it, from which it is made again when the model changes.
    pub verb: &'static str,
    pub arguments: String,
    /// `None` while the model lacks what it names.
    pub trigger: Option<Trigger>,
    pub is_enabled: bool,
    /// How many more hits a forward motion passes over.
    pub ignored_hits: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Back,
}

/// What a breakpoint waits for.
pub(crate) enum Trigger {
    Step(String),
    Line(SourcePlace, Option<Box<Condition>>),
    Call(Symbol, Option<Box<Condition>>),
    Rule(String),
    /// A variable, with its elements and parts.
    Variable(Watched),
    Annotation(String),
    False,
    Undefined,
}

impl Breakpoint {
    pub fn describe(&self) -> String {
        format!("{} {}", self.verb, self.arguments)
    }

    fn active_trigger(&mut self) -> Option<&mut Trigger> {
        self.trigger.as_mut().filter(|_| self.is_enabled)
    }
}

impl Breakpoints {
    pub fn watch_rewrites(&self) -> bool {
        self.list.iter().any(|own| own.is_enabled && !matches!(own.trigger, None | Some(Trigger::Step(_))))
    }

    /// The number of each breakpoint on a line, with that line.
    pub fn on_lines(&self) -> impl Iterator<Item = (usize, &SourcePlace)> {
        self.list.iter().filter_map(|breakpoint| match &breakpoint.trigger {
            Some(Trigger::Line(line, _)) => Some((breakpoint.number, line)),
            _ => None,
        })
    }

    /// The numbers of the breakpoints that stop a motion at the end of a step.
    pub fn hit_by_step(&mut self, direction: Direction, step: &str) -> Vec<usize> {
        self.hit(direction, |trigger| matches!(trigger, Trigger::Step(name) if name == step))
    }

    pub fn hit_by_rewrite(
        &mut self,
        direction: Direction,
        step: &Step,
        model: &Model,
        rewrite: &Rewrite<'_>,
    ) -> Vec<usize> {
        self.hit(direction, |trigger| trigger.fires(step, model, rewrite))
    }

    fn hit(&mut self, direction: Direction, mut fires: impl FnMut(&mut Trigger) -> bool) -> Vec<usize> {
        let mut stopping = Vec::new();
        for breakpoint in &mut self.list {
            if !breakpoint.active_trigger().is_some_and(&mut fires) {
                continue;
            }
            match direction {
                Direction::Forward if breakpoint.ignored_hits > 0 => breakpoint.ignored_hits -= 1,
                _ => stopping.push(breakpoint.number),
            }
        }
        stopping
    }

    /// Names the first of the breakpoints at which a motion has ended, and deletes those that were temporary.
    pub fn announce(&mut self, numbers: &[usize]) -> Option<String> {
        let first = self.list.iter().find(|own| numbers.contains(&own.number))?;
        let announcement = format!("Breakpoint {}, {}", first.number, first.describe());
        self.list.retain(|own| own.verb != "tbreak" || !numbers.contains(&own.number));
        Some(announcement)
    }
}

impl Trigger {
    fn fires(&mut self, step: &Step, model: &Model, rewrite: &Rewrite<'_>) -> bool {
        match self {
            Trigger::Step(_) => false,
            Trigger::Line(line, condition) => {
                line.gave_rise_to(model, rewrite.origin)
                    && condition.as_mut().is_none_or(|condition| condition.holds(model, rewrite.origin, line))
            }
            Trigger::Call(name, Some(condition)) => match rewrite.edit {
                Edit::Term { before, .. } if is_call_of(model, *name, before.bare()) => {
                    condition.holds_of_call(model, rewrite.origin, before)
                }
                _ => false,
            },
            Trigger::Call(name, None) => {
                let settled =
                    rewrite.old_decls.iter().filter(|(id, old)| !old.is_settled && model.decl(*id).is_settled);
                matches!(rewrite.edit, Edit::Term { before, after, .. } if uses_up_call(model, *name, before, after))
                    || settled
                        .into_iter()
                        .any(|(id, old)| uses_up_call(model, *name, &old.definition, &model.decl(*id).definition))
            }
            Trigger::Rule(name) => step.rule_used(model, rewrite.origin).is_some_and(|(used, _)| used == name),
            Trigger::Variable(watched) => rewrite.old_decls.iter().any(|(id, old)| {
                let new = model.decl(*id);
                watched.covers(model, *id)
                    && (new.domain != old.domain
                        || new.definition != old.definition
                        || new.is_removed != old.is_removed)
            }),
            Trigger::Annotation(name) => {
                let mut ledger = Ledger::default();
                ledger.record(step, model, rewrite);
                ledger.entries.iter().any(|entry| name_of(model, &entry.subject) == name)
            }
            Trigger::False => makes_inconsistent(model, rewrite),
            Trigger::Undefined => rewrite.undefined.is_some(),
        }
    }
}

/// A watched variable, with the variables that its definition listed when that was last looked at.
pub(crate) struct Watched {
    id: VarId,
    definition: Term,
    members: FxHashSet<VarId>,
}

impl Watched {
    pub fn new(id: VarId) -> Watched {
        Watched { id, definition: Term::Omitted, members: FxHashSet::default() }
    }

    fn covers(&mut self, model: &Model, changed: VarId) -> bool {
        if self.id.0 as usize >= model.decls.len() {
            return false;
        }
        let definition = &model.decl(self.id).definition;
        if !definition.is_same(&self.definition) {
            (self.definition, self.members) = (definition.clone(), members_of(model, self.id));
        }
        model.is_within(changed, self.id) || self.members.contains(&changed)
    }
}

fn is_call_of(model: &Model, name: Symbol, term: &Term) -> bool {
    matches!(term.op(), Some(Op::Call(callee)) if model.function(callee).name == name)
}

/// A fixed expression is evaluated in one rewrite, with all the calls in it.
fn uses_up_call(model: &Model, name: Symbol, before: &Term, after: &Term) -> bool {
    let is_call = |term: &Term| is_call_of(model, name, term);
    let mut is_found = is_call(before.bare());
    if before.is_fixed() && after.is_value() {
        before.walk(Has::NON_VALUE, &mut |part| is_found |= is_call(part));
    }
    is_found
}
