//! A line of the source as a user names it, and what belongs to it.
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::model::{Has, Model, Op, Origin, Term};
use crate::rewrite::Unknown;
use crate::source::{FileKind, SourceFile, Span};

/// A line of a file, which stands for all of any loop or item that opens on it.
#[derive(Clone, Debug)]
pub(crate) struct SourceLine {
    pub file: String,
    pub number: usize,
    /// From the line's start to the end of the last loop or item that opens on it.
    region: Span,
}

/// The file that a bare line number means.
pub(crate) fn main_file(model: &Model) -> Option<&Arc<SourceFile>> {
    model.sources.files().iter().find(|file| file.kind == FileKind::User)
}

impl SourceLine {
    pub fn is_meant(text: &str) -> bool {
        text.rsplit(':').next().is_some_and(|number| number.parse::<usize>().is_ok())
    }

    /// Reads `15` or `jobshop.mzn:15`; `source` is state 0.
    pub fn parse(text: &str, source: &Model) -> Result<SourceLine, Error> {
        let (name, number) = text.rsplit_once(':').unwrap_or(("", text));
        let number: usize =
            number.parse().map_err(|_| refusal(format!("`{text}` is not a line; write 15 or model.mzn:15")))?;
        let file = if name.is_empty() {
            main_file(source).ok_or_else(|| refusal("there is no model yet"))?
        } else {
            find_file(name, source)?
        };
        let Some(line) = number.checked_sub(1).and_then(|index| file.text.lines().nth(index)) else {
            return Err(refusal(format!("{} has lines 1 to {}", file.name, file.text.lines().count())));
        };
        let start = file.start + file.text.split_inclusive('\n').take(number - 1).map(str::len).sum::<usize>() as u32;
        let own = Span { start, end: start + line.len() as u32 };
        let end = end_of_what_opens(source, own)
            .ok_or_else(|| refusal(format!("no item or expression of the model starts on {}:{number}", file.name)))?;
        Ok(SourceLine { file: file.name.clone(), number, region: Span { start, end: end.max(own.end) } })
    }

    pub fn holds(&self, span: Span) -> bool {
        (self.region.start..self.region.end).contains(&span.start)
    }

    /// Whether the origin is on this line, or in a call made from it.
    pub fn gave_rise_to(&self, model: &Model, origin: Origin) -> bool {
        stack::spans(model, origin).any(|span| self.holds(span))
    }

    /// The item that starts on an earlier line and goes on in this one.
    pub fn enclosing_item(&self, source: &Model) -> Option<Span> {
        item_spans(source).find(|&span| span.start < self.region.start && self.lies_within(span))
    }

    pub fn meets(&self, span: Span) -> bool {
        self.holds(span) || self.lies_within(span)
    }

    pub fn lies_within(&self, span: Span) -> bool {
        (span.start..span.end).contains(&self.region.start)
    }
}

fn find_file<'a>(name: &str, source: &'a Model) -> Result<&'a SourceFile, Error> {
    let files = source.sources.files();
    let is_named = |file: &SourceFile| Path::new(&file.name).ends_with(name) || Path::new(name).ends_with(&file.name);
    let found = files.iter().filter(|file| is_named(file)).min_by_key(|file| file.kind != FileKind::User);
    let users = files.iter().filter(|file| file.kind == FileKind::User).map(|file| file.name.as_str());
    Ok(found.ok_or_else(|| Unknown::among("file", name, users))?)
}

fn end_of(term: &Term) -> u32 {
    term.origin().map_or(0, |origin| origin.span.end)
}

/// Each item, to the end of its expression.
fn item_spans(source: &Model) -> impl Iterator<Item = Span> {
    (source.decls.iter().map(|decl| (decl.origin, &decl.definition)))
        .chain(source.assignments.iter().map(|item| (item.origin, &item.value)))
        .chain(source.constraints.iter().map(|item| (item.origin, &item.term)))
        .chain(source.functions.iter().map(|item| (item.origin, &item.body)))
        .chain([(source.solve.origin, &source.solve.objective)])
        .map(|(Origin { span, .. }, term)| Span { end: span.end.max(end_of(term)), ..span })
}

/// Where the last item or expression that starts in `line` ends.
fn end_of_what_opens(source: &Model, line: Span) -> Option<u32> {
    let mut end = None;
    let mut extend = |span: Span, last: u32| {
        if (line.start..line.end).contains(&span.start) {
            end = end.max(Some(last.max(span.start)));
        }
    };
    item_spans(source).for_each(|span| extend(span, span.end));
    for root in source.root_terms().chain(source.functions.iter().map(|function| &function.body)) {
        root.walk(Has::NON_VALUE, &mut |term| {
            // A conjunction starts where its first operand does, but the others are not that line's.
            let last = if term.op() == Some(Op::And) { 0 } else { end_of(term) };
            extend(term.origin().unwrap_or_default().span, last);
        });
    }
    end
}

impl fmt::Display for SourceLine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.file, self.number)
    }
}
