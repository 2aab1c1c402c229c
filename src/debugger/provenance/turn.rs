//! One turn of the loops and calls around an expression, and the terms of a state that belong to it.
use std::collections::BTreeSet;

use super::subject::Subject;
use crate::compile::Error;
use crate::debugger::history::Timeline;
use crate::model::{FrameId, FrameKind, Has, Model, Op, Origin, Term};
use crate::source::{Span, Symbol};

/// A copy of some source text, told from the other copies by its frame.
#[derive(Clone)]
pub(crate) struct Turn {
    /// The copy, then what it was before each loop around it was unrolled and each call inlined.
    ancestry: Vec<Origin>,
}

/// The origin, then the origin of the text that each of its frames was opened for.
fn outward(model: &Model, origin: Origin) -> impl Iterator<Item = Origin> {
    std::iter::successors(Some(origin), |inner| {
        let frame = model.frames_from(inner.frame).next()?;
        Some(Origin { span: frame.kind.used_from().map_or(inner.span, |(_, site)| site), frame: frame.parent })
    })
}

/// The frame of the nearest call, then that of each loop variable inside it with its name.
fn open_loops(model: &Model, mut frame: FrameId) -> (FrameId, Vec<(FrameId, Symbol)>) {
    let mut loops = Vec::new();
    for open in model.frames_from(frame) {
        let FrameKind::Binding(name, _) = open.kind else { break };
        loops.insert(0, (frame, name));
        frame = open.parent;
    }
    (frame, loops)
}

impl Turn {
    pub fn new(model: &Model, origin: Origin) -> Turn {
        Turn { ancestry: outward(model, origin).collect() }
    }

    /// The turn of the user's innermost loop body, function body or item that a term came from.
    pub fn around(source: &Model, model: &Model, origin: Origin) -> Turn {
        let own = outward(model, origin).find(|own| model.sources.is_users(own.span)).unwrap_or(origin);
        let loops: Vec<_> = open_loops(model, own.frame).1.into_iter().map(|(_, name)| name).collect();
        Turn::new(model, Origin { span: Subject::around(source, own.span, &loops).span, ..own })
    }

    pub fn origin(&self) -> Origin {
        self.ancestry[0]
    }

    /// Whether its loops have been unrolled and its calls inlined.
    pub fn exists_in(&self, model: &Model) -> bool {
        self.origin().frame.0 as usize <= model.frames.len()
    }

    /// Whether a term of that origin is part of the turn or, before that exists, of what it will be copied from.
    pub fn owns(&self, model: &Model, origin: Origin) -> bool {
        let is_in = |own: Origin, whole: Origin| own.frame == whole.frame && whole.span.encloses(own.span);
        if !self.exists_in(model) {
            let pattern = self.ancestry.iter().find(|own| own.frame.0 as usize <= model.frames.len());
            return pattern.is_some_and(|pattern| is_in(origin, *pattern));
        }
        // A frame has a higher number than its parent.
        outward(model, origin).take_while(|own| own.frame >= self.origin().frame).any(|own| is_in(own, self.origin()))
    }

    /// Calls `visit` on each largest term of the turn in `term`, a conjunct at a time.
    pub fn for_each_part<'a>(&self, model: &Model, term: &'a Term, visit: &mut impl FnMut(&'a Term, Origin)) {
        match term.origin() {
            // Other turns may use the same list of coefficients, or the same annotation.
            _ if !term.has(Has::OPERATION) => {}
            Some(origin) if self.owns(model, origin) => visit_conjuncts(term, origin, visit),
            _ if term.op() == Some(Op::Annotated) => self.for_each_part(model, term.bare(), visit),
            _ => term.args().iter().for_each(|arg| self.for_each_part(model, arg, visit)),
        }
    }

    pub fn parts_of<'a>(&self, model: &Model, terms: impl IntoIterator<Item = &'a Term>) -> Vec<&'a Term> {
        let mut parts = Vec::new();
        terms.into_iter().for_each(|term| self.for_each_part(model, term, &mut |part, _| parts.push(part)));
        parts
    }
}

/// A conjunction with annotations stays whole, so that they show.
fn visit_conjuncts<'a>(term: &'a Term, outer: Origin, visit: &mut impl FnMut(&'a Term, Origin)) {
    let origin = term.origin().unwrap_or(outer);
    match term.conjuncts() {
        Some(conjuncts @ [_, ..]) => conjuncts.iter().for_each(|conjunct| visit_conjuncts(conjunct, origin, visit)),
        _ => visit(term, origin),
    }
}

impl Timeline {
    /// The origin of each copy that the states so far have of the subjects, in the order in which they were made.
    pub(crate) fn turns_of(&self, subjects: &[Subject]) -> Result<Vec<Origin>, Error> {
        let (mut found, mut frames_seen) = (BTreeSet::new(), None);
        for state in 0..self.states.len() {
            let model = &self.states.snapshot(state).model;
            self.monitor.check()?;
            if frames_seen.replace(model.frames.len()) == Some(model.frames.len()) {
                continue;
            }
            let mut note = |term: &Term| {
                found.extend(term.origin().into_iter().flat_map(|origin| turns_at(model, subjects, origin)));
            };
            model.root_terms().for_each(|root| root.walk(Has::OPERATION, &mut note));
        }
        // A call that is made and inlined within one step stands in no state, but its frame is there.
        let last = &self.states.snapshot(self.states.last()).model;
        for frame in last.frames.iter() {
            let Some((_, span)) = frame.kind.used_from() else { continue };
            found.extend(turns_at(last, subjects, Origin { span, frame: frame.parent }));
        }
        Ok(found.into_iter().map(|(frame, span)| Origin { span, frame }).collect())
    }
}

fn turns_at(model: &Model, subjects: &[Subject], origin: Origin) -> impl Iterator<Item = (FrameId, Span)> {
    let around = subjects.iter().filter(move |subject| subject.span.encloses(origin.span));
    around.filter_map(move |subject| Some((frame_of_turn(model, subject, origin.frame)?, subject.span)))
}

/// `None` while a loop around the subject has yet to be unrolled.
fn frame_of_turn(model: &Model, subject: &Subject, inner: FrameId) -> Option<FrameId> {
    let (call, loops) = open_loops(model, inner);
    let around = loops.get(..subject.loops.len())?;
    around.iter().map(|(_, name)| name).eq(&subject.loops).then(|| around.last().map_or(call, |(frame, _)| *frame))
}
