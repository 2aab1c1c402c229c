//! Adding to a model's tree of frames, and reading an origin's way through it.
use super::{Frame, FrameId, FrameKind, Model, Origin};
use crate::source::{Diagnostic, Span};

impl Model {
    #[inline]
    pub fn push_frame(&mut self, parent: FrameId, kind: FrameKind) -> FrameId {
        self.frames.push(Frame { parent, kind });
        FrameId(self.frames.len() as u32)
    }

    /// The rules that were used directly in `from`, as if they had been in `to`. Any other frame stays.
    pub fn with_rules_moved(&mut self, frame: FrameId, from: FrameId, to: FrameId) -> FrameId {
        let innermost = self.frames_from(frame).next().cloned();
        match innermost {
            _ if frame == from => to,
            Some(Frame { parent, kind: kind @ FrameKind::Rule(..) }) => match self.with_rules_moved(parent, from, to) {
                moved if moved == parent => frame,
                moved => self.push_frame(moved, kind),
            },
            _ => frame,
        }
    }

    /// The call that was inlined last, or else the first constraint.
    pub fn latest_origin(&self) -> Origin {
        let call = (0..self.frames.len()).rev().find_map(|index| match self.frames[index] {
            Frame { parent, kind: FrameKind::Call(_, span, ..) } => Some(Origin { span, frame: parent }),
            _ => None,
        });
        call.or(self.constraints.first().map(|constraint| constraint.origin)).unwrap_or_default()
    }

    /// The frames open at `frame`, innermost first.
    pub fn frames_from(&self, frame: FrameId) -> impl Iterator<Item = &Frame> {
        let lookup = |id: FrameId| id.0.checked_sub(1).map(|index| &self.frames[index as usize]);
        std::iter::successors(lookup(frame), move |frame| lookup(frame.parent))
    }

    /// The span of `origin`, and then of each call on the way to it.
    pub fn spans_outward(&self, origin: Origin) -> impl Iterator<Item = Span> {
        let call_sites = self.frames_from(origin.frame).filter_map(|frame| Some(frame.kind.used_from()?.1));
        std::iter::once(origin.span).chain(call_sites)
    }

    /// The innermost place on the way to `origin` that is in the user's own files.
    pub fn users_span(&self, origin: Origin) -> Span {
        self.spans_outward(origin).find(|&span| self.sources.is_users(span)).unwrap_or(origin.span)
    }

    /// One line such as `jobshop.mzn:15 with i=1, j=1, k=2 > no_overlap at jobshop.mzn:8`.
    pub fn describe_origin(&self, origin: Origin) -> String {
        let line_of = |span| self.sources.locate(span).map_or("?".into(), |at| format!("{}:{}", at.file.name, at.line));
        let mut levels = Vec::new();
        let mut span = origin.span;
        let mut bindings: Vec<String> = Vec::new();
        let level = |span, bindings: &mut Vec<String>| {
            let listed: Vec<_> = bindings.drain(..).rev().collect();
            if listed.is_empty() { line_of(span) } else { format!("{} with {}", line_of(span), listed.join(", ")) }
        };
        for frame in self.frames_from(origin.frame) {
            match &frame.kind {
                FrameKind::Binding(name, value) => bindings.push(format!("{name}={}", self.show_briefly(value))),
                FrameKind::Call(name, site, ..) | FrameKind::Rule(name, site) => {
                    levels.push(format!("{name} at {}", level(span, &mut bindings)));
                    span = *site;
                }
            }
        }
        levels.push(level(span, &mut bindings));
        levels.reverse();
        if levels.len() > 8 {
            let hidden = format!("... {} more calls", levels.len() - 7);
            levels.splice(4..levels.len() - 3, [hidden]);
        }
        levels.join(" > ")
    }

    /// An error that points at the user's line, and notes the loops and calls from there.
    pub fn error_at(&self, origin: Origin, message: impl Into<String>) -> Diagnostic {
        let error = Diagnostic::error(self.users_span(origin), message);
        if origin.frame == FrameId::default() {
            error
        } else {
            error.with_note(format!("at {}", self.describe_origin(origin)))
        }
    }
}
