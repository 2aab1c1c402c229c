//! One turn of the loops and calls around an expression, and the terms of a state that belong to it.
use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::origin_set::has_any;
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

/// Where a turn may have terms in any state, for passing over the chunks where it has none.
pub(crate) struct Territory {
    ancestry: Vec<Origin>,
    /// The frames of loops inside the turn's text, sorted. Other text may have them too.
    loops: Vec<FrameId>,
    /// The frames of the calls that it makes and all those inside them, sorted.
    calls: Vec<FrameId>,
}

impl Territory {
    pub fn meets(&self, span: Span, frames: RangeInclusive<FrameId>) -> bool {
        self.ancestry.iter().any(|own| own.span.encloses(span) && frames.contains(&own.frame))
            || self.ancestry[0].span.encloses(span) && has_any(&self.loops, &frames)
            || has_any(&self.calls, &frames)
    }
}

/// The origin, then the origin of the text that each of its frames was opened for.
fn outward(model: &Model, origin: Origin) -> impl Iterator<Item = Origin> {
    std::iter::successors(Some(origin), |inner| {
        let frame = model.frames_from(inner.frame).next()?;
        Some(Origin { span: frame.kind.used_from().map_or(inner.span, |(_, site)| site), frame: frame.parent })
    })
}

/// The frame of the nearest call, then that of each loop variable inside it with its name.
fn open_loops(model: &Model, mut frame: FrameId) -> (FrameId, SmallVec<[(FrameId, Symbol); 8]>) {
    let mut loops = SmallVec::new();
    for open in model.frames_from(frame) {
        let FrameKind::Binding(name, _) = open.kind else { break };
        loops.push((frame, name));
        frame = open.parent;
    }
    loops.reverse();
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

    /// `model` is the last state.
    pub fn territory(&self, model: &Model) -> Territory {
        #[derive(Clone, Copy, PartialEq)]
        enum Standing {
            Outside,
            Loop,
            Call,
        }
        let (Origin { span, frame: own }, mut loops, mut calls) = (self.origin(), Vec::new(), Vec::new());
        // That of each frame from the turn's own on. A frame has a higher number than its parent.
        let mut standings = vec![Standing::Loop];
        for index in own.0 as usize..model.frames.len() {
            let (id, frame) = (FrameId(index as u32 + 1), &model.frames[index]);
            let around = frame.parent.0.checked_sub(own.0).map_or(Standing::Outside, |at| standings[at as usize]);
            let standing = match (around, frame.kind.used_from()) {
                (Standing::Loop, Some((_, site))) if span.encloses(site) => Standing::Call,
                (Standing::Loop, Some(_)) => Standing::Outside,
                _ => around,
            };
            match standing {
                Standing::Outside => {}
                Standing::Loop => loops.push(id),
                Standing::Call => calls.push(id),
            }
            standings.push(standing);
        }
        Territory { ancestry: self.ancestry.clone(), loops, calls }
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
        let last = self.states.snapshot(self.states.last());
        let (model, mut found, mut frames_seen) = (last.shell(), Vec::new(), None);
        // For each subject, the frames in which some of it has been met.
        let mut met = vec![vec![false; model.frames.len() + 1]; subjects.len()];
        let mut note = |origin: Origin| {
            for (subject, met) in subjects.iter().zip(&mut met).filter(|(own, _)| own.span.encloses(origin.span)) {
                if !std::mem::replace(&mut met[origin.frame.0 as usize], true) {
                    found.extend(frame_of_turn(model, subject, origin.frame).map(|frame| (frame, subject.span)));
                }
            }
        };
        for state in 0..self.states.len() {
            let snapshot = self.states.snapshot(state);
            let frames = snapshot.shell().frames.len();
            self.monitor.check()?;
            if frames_seen.replace(frames) != Some(frames) {
                let is_sought = |span, _| subjects.iter().any(|subject| subject.span.encloses(span));
                snapshot.packed().for_each_operation(&is_sought, &mut note);
            }
        }
        // A call that is made and inlined within one step stands in no state, but its frame is there.
        for frame in model.frames.iter() {
            frame.kind.used_from().into_iter().for_each(|(_, span)| note(Origin { span, frame: frame.parent }));
        }
        found.sort();
        found.dedup();
        Ok(found.into_iter().map(|(frame, span)| Origin { span, frame }).collect())
    }
}

/// `None` while a loop around the subject has yet to be unrolled.
fn frame_of_turn(model: &Model, subject: &Subject, inner: FrameId) -> Option<FrameId> {
    let (call, loops) = open_loops(model, inner);
    let around = loops.get(..subject.loops.len())?;
    around.iter().map(|(_, name)| name).eq(&subject.loops).then(|| around.last().map_or(call, |(frame, _)| *frame))
}
