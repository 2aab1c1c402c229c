//! The source pane: the file that the selected line came from, with its origin marked.
use std::sync::Arc;

use crate::debugger::Session;
use crate::debugger::history::Snapshot;
use crate::debugger::prose::{first_few, printable};
use crate::debugger::provenance::source_place::main_file;
use crate::debugger::provenance::stack;
use crate::debugger::text::Anchor;
use crate::debugger::view::{Document, SourceText};
use crate::model::{Model, Origin};
use crate::source::SourceFile;

/// The pane that shows a source file.
#[derive(Default)]
pub(super) struct SourceView {
    pub text: Option<SourceText>,
    /// The place and its loop bindings.
    pub title: String,
    /// The calls that led there.
    pub callers: String,
}

impl SourceView {
    pub fn of_model(model: &Model) -> SourceView {
        main_file(model).cloned().map(SourceView::of_file).unwrap_or_default()
    }

    fn of_file(file: Arc<SourceFile>) -> SourceView {
        let title = printable(&file.name);
        SourceView { text: Some(SourceText::plain(file)), title, callers: String::new() }
    }

    /// Shows the innermost of the user's own lines, or the level that is `climbed` calls further out, going round.
    pub fn of_anchor(anchor: &Anchor, climbed: usize) -> Option<SourceView> {
        let model = anchor.snapshot.context();
        let spans: Vec<_> = stack::spans(model, anchor.origin).collect();
        let own = spans.iter().position(|&span| model.sources.is_users(span)).unwrap_or(0);
        SourceView::of_frame(&anchor.snapshot, anchor.origin, (own + climbed) % spans.len())
    }

    pub fn of_frame(snapshot: &Snapshot, origin: Origin, depth: usize) -> Option<SourceView> {
        let (levels, sources) = (stack::levels(snapshot.context(), origin), &snapshot.context().sources);
        let (level, outer) = levels.get(depth..)?.split_first()?;
        let callers: Vec<_> = outer.iter().map(|level| format!("from {}", level.describe(snapshot))).collect();
        Some(SourceView {
            text: Some(SourceText::around(sources, level.span)?),
            title: printable(&level.describe(snapshot)),
            callers: printable(&first_few(&callers, 3)),
        })
    }

    /// The same file with nothing pointed at.
    pub fn unmark(&mut self) {
        let Some(file) = self.text.as_ref().map(|text| text.file.clone()) else { return };
        *self = SourceView::of_file(file);
    }

    pub fn document(&self, session: &Session) -> Option<Document> {
        let mut text = self.text.clone()?;
        text.stops = session.breakpoints_in(&text.file.name).into_iter().map(|(_, line)| line).collect();
        Some(Document::Source(Arc::new(text)))
    }

    /// A row as commands name it: `jobshop.mzn:15`.
    pub fn place(&self, row: usize) -> Option<String> {
        self.text.as_ref().map(|text| format!("{}:{}", text.file.name, row + 1))
    }
}
