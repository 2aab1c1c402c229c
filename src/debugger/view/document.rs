//! A text of any length, of which only the lines asked for are printed.
use std::sync::Arc;

use super::{Diff, Listing, SourceText};
use crate::debugger::text::Line;

/// A diff is worked out so many lines past those that are shown, to say how much is left.
const COUNTED_AHEAD: usize = 500;

/// The body of a reply, or what a pane scrolls through.
#[derive(Clone)]
pub(crate) enum Document {
    Listing(Arc<Listing>),
    Diff(Arc<Diff>),
    Source(Arc<SourceText>),
    Lines(Arc<Vec<Line>>),
    /// Several, one after another.
    Joined(Arc<[Document]>),
}

impl Document {
    pub fn len(&self) -> usize {
        match self {
            Document::Listing(listing) => listing.len(),
            Document::Diff(diff) => diff.len(),
            Document::Source(source) => source.len(),
            Document::Lines(lines) => lines.len(),
            Document::Joined(parts) => parts.iter().map(Document::len).sum(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len_up_to(1) == 0
    }

    /// The length or `most`, whichever is less. This spares a diff the rows further on.
    pub fn len_up_to(&self, most: usize) -> usize {
        if let Document::Diff(diff) = self { diff.len_up_to(most) } else { self.len().min(most) }
    }

    /// The length. For a diff that goes on far past the line, the error is a length that it exceeds.
    pub fn len_near(&self, line: usize) -> Result<usize, usize> {
        let least = line.saturating_add(COUNTED_AHEAD);
        let is_far = matches!(self, Document::Diff(_)) && self.len_up_to(least.saturating_add(1)) > least;
        if is_far { Err(least) } else { Ok(self.len()) }
    }

    pub fn line(&self, index: usize) -> Line {
        match self {
            Document::Listing(listing) => listing.line(index),
            Document::Diff(diff) => diff.line(index),
            Document::Source(source) => source.line(index),
            Document::Lines(lines) => lines[index].clone(),
            Document::Joined(parts) => read_in(parts, index, Document::line),
        }
    }

    /// A line's bare text, which is much cheaper than the line.
    pub fn text(&self, index: usize) -> String {
        match self {
            Document::Listing(listing) => listing.text(index, usize::MAX),
            Document::Diff(diff) => diff.text(index),
            Document::Source(source) => source.text(index).into(),
            Document::Lines(lines) => lines[index].text(),
            Document::Joined(parts) => read_in(parts, index, Document::text),
        }
    }
}

fn read_in<T>(parts: &[Document], index: usize, read: fn(&Document, usize) -> T) -> T {
    match index.checked_sub(parts[0].len()) {
        Some(later) => read_in(&parts[1..], later, read),
        None => read(&parts[0], index),
    }
}
