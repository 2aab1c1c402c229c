//! A source file as numbered lines, with a span of it marked.
use std::sync::Arc;

use crate::debugger::text::{Line, Role};
use crate::source::{SourceFile, Sources, Span};

/// Data can be one enormous line, of which only this much around the mark is shown.
const LONGEST_LINE: usize = 400;

/// A file as the source pane shows it.
#[derive(Clone)]
pub(crate) struct SourceText {
    pub file: Arc<SourceFile>,
    marked: Span,
    /// The numbers of the lines that have a breakpoint.
    pub stops: Vec<usize>,
}

impl SourceText {
    pub fn plain(file: Arc<SourceFile>) -> SourceText {
        SourceText { marked: Span { start: file.start, end: file.start }, file, stops: Vec::new() }
    }

    pub fn around(sources: &Sources, marked: Span) -> Option<SourceText> {
        let file = sources.files().iter().rfind(|file| file.start <= marked.start)?.clone();
        Some(SourceText { file, marked, stops: Vec::new() })
    }

    pub fn len(&self) -> usize {
        self.file.line_of(self.file.start + self.file.text.trim_end().len() as u32)
    }

    pub fn first_marked(&self) -> usize {
        self.file.line_of(self.marked.start) - 1
    }

    pub fn text(&self, index: usize) -> &str {
        self.file.line_text(index + 1)
    }

    pub fn line(&self, index: usize) -> Line {
        let text = self.text(index);
        let line_start = self.file.line_start(index + 1) as usize;
        let [start, end] = [self.marked.start, self.marked.end].map(|at| (at as usize).saturating_sub(line_start));
        let is_far_in = (LONGEST_LINE / 2..text.len()).contains(&start);
        let from = if is_far_in { text.floor_char_boundary(start - LONGEST_LINE / 8) } else { 0 };
        let to = text.floor_char_boundary(from + LONGEST_LINE);
        let indent = text.len() - text.trim_start().len();
        let dots = |is_cut| if is_cut { "…" } else { "" };
        let stop = if self.stops.contains(&(index + 1)) { '●' } else { ' ' };
        let gutter = Line::new(Role::Quiet, format!("{:>3}{stop}{}", index + 1, dots(from > 0)));
        // A banner of comments would otherwise take all of a small pane.
        Line { is_clipped: text[indent..].starts_with('%'), ..gutter }
            .with_marked_code(&text[from..to], start.max(indent).saturating_sub(from)..end.saturating_sub(from))
            .with(Role::Quiet, dots(to < text.len()))
    }
}
