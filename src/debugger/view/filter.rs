//! What `focus`, `follow` and `hide library` leave in view.
use std::sync::Arc;

use super::Followed;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::model::{FrameKind, Model, Origin};
use crate::rewrite::Rewrite;
use crate::source::Span;

/// Which items and rewrites are in view.
#[derive(Clone, Default)]
pub(crate) struct Filter {
    pub focus: Option<SourcePlace>,
    pub followed: Option<Arc<Followed>>,
    pub hides_library: bool,
}

impl Filter {
    pub fn is_open(&self) -> bool {
        self.focus.is_none() && self.followed.is_none() && !self.hides_library
    }

    /// Whether the step that made a state is in view.
    pub fn admits_step(&self, state: usize) -> bool {
        self.followed.as_ref().is_none_or(|followed| followed.story.has_chapter(state))
    }

    pub fn admits_rewrite(&self, model: &Model, rewrite: &Rewrite<'_>) -> bool {
        self.admits(model, rewrite.origin)
            && self.followed.as_ref().is_none_or(|followed| followed.story.is_touched_by(model, rewrite))
    }

    /// Whether `focus` and `hide library` leave it in view.
    pub fn admits(&self, model: &Model, origin: Origin) -> bool {
        // What a rule makes belongs to whoever wrote what it matched.
        let matched = model.frames_from(origin.frame).map_while(|frame| match frame.kind {
            FrameKind::Rule(_, site) => Some(Some(site)),
            FrameKind::Binding(..) | FrameKind::Local(..) => Some(None),
            FrameKind::Call(..) => None,
        });
        let is_library = |span: Span| !span.is_nowhere() && !model.sources.is_users(span);
        let is_hidden = self.hides_library && is_library(matched.flatten().last().unwrap_or(origin.span));
        // A loop that has not been unrolled still holds the line.
        let is_in_focus = |line: &SourcePlace| line.gave_rise_to(model, origin) || line.lies_within(origin.span);
        !is_hidden && self.focus.as_ref().is_none_or(is_in_focus)
    }

    /// `focus on jobshop.mzn:15, library hidden`.
    pub fn describe(&self) -> Option<String> {
        let focus = self.focus.as_ref().map(|line| format!("focus on {line}"));
        let followed = self.followed.as_ref().map(|followed| format!("following {}", followed.label));
        let library = self.hides_library.then(|| "library hidden".into());
        let parts: Vec<_> = [focus, followed, library].into_iter().flatten().collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }
}
