//! The frames around the present rewrite, and the files that they are in.
use std::path::{Path, PathBuf};

use crate::debugger::Session;
use crate::debugger::provenance::source_place::main_file;
use crate::debugger::provenance::stack::{self, Level};
use crate::model::Origin;
use crate::source::{SourceFile, Span};

/// One level of the stack, by the origin of the whole and its number as `where` gives it.
pub(crate) type Frame = (Origin, usize);

/// The frames that are in view, innermost first. Each has a place in a file.
pub(crate) struct Stack {
    pub levels: Vec<(Frame, Level)>,
    /// The innermost function of the library that has been left out above the first.
    pub hidden_callee: Option<&'static str>,
}

impl Session {
    /// After a whole step, that of its last rewrite. Unlike `where`, this runs nothing again.
    fn logged_origin(&self) -> Option<Origin> {
        let run = self.timeline.run(self.now.position.state);
        let failure = run.and_then(|run| run.failure.as_ref()).map(|error| error.span.into());
        let rewrite = self.now.rewrite.as_ref().map(|rewrite| rewrite.origin);
        self.standstill().or(failure).or(rewrite).or_else(|| run?.log.origins.last().copied())
    }

    pub(crate) fn stack(&self, shows_library: bool) -> Stack {
        let (model, origin) = (self.now.snapshot.context(), self.logged_origin().unwrap_or_default());
        let all = stack::levels(model, origin);
        let depths = stack::depths_in_view(model, &all, !shows_library);
        let hidden_callee = all[..depths[0]].iter().find_map(|level| Some(level.function?.as_str()));
        let is_shown =
            |(depth, level): &(usize, Level)| !level.span.is_nowhere() && depths.binary_search(depth).is_ok();
        let levels = all.into_iter().enumerate().filter(is_shown).map(|(depth, level)| ((origin, depth), level));
        Stack { levels: levels.collect(), hidden_callee }
    }

    /// The place to show where there are no frames: the line at fault if the model does not load, or else its start.
    pub(crate) fn resting_place(&self) -> Option<Span> {
        let model = self.now.snapshot.context();
        let start = match self.program.fault_line.as_ref().filter(|_| self.program.is_faulty) {
            Some((name, line)) => model.sources.files().iter().find(|file| file.name == *name)?.line_start(*line),
            None => main_file(model)?.start,
        };
        Some(Span { start, end: start })
    }

    /// Selects a frame as `frame` does, so that a transcript has the choice too.
    pub(crate) fn select_frame(&mut self, (_, depth): Frame) {
        let is_inside_step = self.now.rewrite.is_some() || self.standstill().is_some();
        if self.frame.map(|(_, own)| own).or(is_inside_step.then_some(0)) != Some(depth) {
            self.order("frame", &depth.to_string());
        }
    }

    /// Asks something in a frame, and leaves the selected one as it was.
    pub(super) fn in_frame<T>(&mut self, frame: Option<Frame>, ask: impl FnOnce(&Session) -> T) -> T {
        let selected = self.frame;
        self.frame = frame.or(selected);
        let answer = ask(self);
        self.frame = selected;
        answer
    }

    /// The real path of a file, unless it is built in or was typed.
    pub(crate) fn path_of(&self, file: &SourceFile) -> Option<PathBuf> {
        let input = &self.program.input;
        let is_on_disk = self.program.is_faulty || input.overlay.contains_key(Path::new(&file.name));
        let is_users = self.now.snapshot.context().sources.is_users(Span { start: file.start, end: file.start });
        input.base.join(&file.name).canonicalize().ok().filter(|_| is_on_disk && is_users)
    }
}
