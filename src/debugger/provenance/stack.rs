//! An origin as a call stack: source places, with the loop bindings at each.
use std::sync::Arc;

use crate::debugger::history::Snapshot;
use crate::debugger::prose::{first_few, shortened};
use crate::debugger::text::{Line, Role};
use crate::model::{FrameKind, Model, Origin, Term};
use crate::source::{Span, Symbol};

/// Of a deeper stack, the middle is left out.
const MOST_LEVELS: usize = 12;
/// How much of a long source line is shown on either side of the place.
const EXCERPT_REACH: usize = 100;

/// One level of a call stack: a place in the source, and the loops around it there.
pub(crate) struct Level {
    pub span: Span,
    /// The function or the rule whose body the span is in.
    pub function: Option<Symbol>,
    pub is_rule: bool,
    /// Outermost loop first.
    pub bindings: Vec<(Symbol, Term)>,
    /// The parameters and `let` names of fixed code, as they were evaluated; outermost first.
    pub values: Vec<(Symbol, Term)>,
}

/// The origin's own span, then the site of each call that led to it.
pub(crate) fn spans(model: &Model, origin: Origin) -> impl Iterator<Item = Span> {
    let sites = model.frames_from(origin.frame).filter_map(|frame| Some(frame.kind.used_from()?.1));
    std::iter::once(origin.span).chain(sites)
}

/// Innermost first; never empty.
pub(crate) fn levels(model: &Model, origin: Origin) -> Vec<Level> {
    levels_along(origin.span, model.frames_from(origin.frame).map(|frame| &frame.kind))
}

/// The levels of a span that is in these frames, which come innermost first.
pub(crate) fn levels_along<'a>(span: Span, frames: impl IntoIterator<Item = &'a FrameKind>) -> Vec<Level> {
    let at = |span| Level { span, function: None, is_rule: false, bindings: Vec::new(), values: Vec::new() };
    let (mut levels, mut level) = (Vec::new(), at(span));
    for frame in frames {
        match frame {
            FrameKind::Binding(name, value) => level.bindings.insert(0, (*name, value.clone())),
            FrameKind::Local(name, value) => level.values.insert(0, (*name, value.clone())),
            FrameKind::Call(name, site, ..) | FrameKind::Rule(name, site) => {
                (level.function, level.is_rule) = (Some(*name), matches!(frame, FrameKind::Rule(..)));
                levels.push(std::mem::replace(&mut level, at(*site)));
            }
        }
    }
    levels.push(level);
    levels
}

/// `jobshop.mzn:15`.
pub(crate) fn file_and_line(model: &Model, span: Span) -> String {
    let place = model.sources.file_of(span).map(|file| format!("{}:{}", file.name, file.line_of(span.start)));
    place.unwrap_or_else(|| "no source line".into())
}

impl Level {
    /// `jobshop.mzn:9 in no_overlap with i=1`.
    pub fn describe(&self, snapshot: &Snapshot) -> String {
        let mut text = file_and_line(snapshot.context(), self.span);
        text.extend(self.function.map(|name| format!(" in {}{name}", if self.is_rule { "rule " } else { "" })));
        let brief_values = self.values.iter().filter(|(_, value)| value.is_brief());
        for (position, (name, value)) in brief_values.chain(&self.bindings).enumerate() {
            let lead = if position == 0 { " with" } else { "," };
            let label = snapshot.enum_loops.label(self.span, *name, value).map(|(_, label)| shortened(&label, 40));
            text.push_str(&format!("{lead} {name}={}", label.unwrap_or_else(|| snapshot.term_printer(40).term(value))));
        }
        text
    }

    /// The place behind `lead`, and its source line. `origin` is that of the whole stack.
    pub fn lines(&self, snapshot: &Arc<Snapshot>, origin: Origin, lead: &str) -> Vec<Line> {
        let place = Line::new(Role::Quiet, lead).with(Role::Plain, self.describe(snapshot));
        let own_origin = if self.span == origin.span { origin } else { self.span.into() };
        let shown = std::iter::once(place).chain(excerpt(snapshot.context(), self.span));
        shown.map(|line| line.anchored(snapshot, own_origin, None)).collect()
    }
}

/// The levels in the user's files: `jobshop.mzn:9 in no_overlap, from jobshop.mzn:16 with i=1`.
pub(crate) fn one_line(snapshot: &Snapshot, origin: Origin) -> String {
    let mut levels = levels(snapshot.context(), origin);
    let first_own = levels.iter().position(|level| snapshot.context().sources.is_users(level.span));
    levels.drain(..first_own.unwrap_or(0));
    let described = levels.iter().enumerate().map(|(depth, level)| match depth {
        0 => level.describe(snapshot),
        _ => format!("from {}", level.describe(snapshot)),
    });
    first_few(&described.collect::<Vec<_>>(), MOST_LEVELS / 4)
}

/// The depths of the levels that are in view.
pub(crate) fn depths_in_view(model: &Model, levels: &[Level], hides_library: bool) -> Vec<usize> {
    let own: Vec<_> = (0..levels.len()).filter(|&depth| model.sources.is_users(levels[depth].span)).collect();
    if hides_library && !own.is_empty() { own } else { (0..levels.len()).collect() }
}

/// Each level of the stack with its source line, innermost first.
pub(crate) fn backtrace(snapshot: &Arc<Snapshot>, origin: Origin, hides_library: bool) -> Vec<Line> {
    labelled_backtrace(snapshot, origin, hides_library, |_| String::new())
}

/// The same, with a label before each level that is made from its depth.
pub(crate) fn labelled_backtrace(
    snapshot: &Arc<Snapshot>,
    origin: Origin,
    hides_library: bool,
    label: impl Fn(usize) -> String,
) -> Vec<Line> {
    let levels = levels(snapshot.context(), origin);
    let mut depths = depths_in_view(snapshot.context(), &levels, hides_library);
    let (hidden, middle) = (depths.len().saturating_sub(MOST_LEVELS), MOST_LEVELS.min(depths.len()) / 2);
    depths.drain(middle..middle + hidden);
    let mut lines = Vec::new();
    for (row, &depth) in depths.iter().enumerate() {
        if hidden > 0 && row == middle {
            lines.push(Line::new(Role::Quiet, format!("... {hidden} more calls")));
        }
        let inner = depths[..row].last().map(|&inner| &levels[inner]);
        let lead = inner.map_or("at ", |inner| if inner.is_rule { "applied to " } else { "called from " });
        lines.extend(levels[depth].lines(snapshot, origin, &(label(depth) + lead)));
    }
    lines
}

/// The first line of a span, with the span marked.
fn excerpt(model: &Model, span: Span) -> Option<Line> {
    let file = model.sources.file_of(span)?;
    let (before, after) = file.text.split_at_checked((span.start - file.start) as usize)?;
    let whole_before = before.rsplit('\n').next()?.trim_start();
    let before = &whole_before[whole_before.floor_char_boundary(whole_before.len().saturating_sub(EXCERPT_REACH))..];
    let whole_after = after.lines().next()?;
    let after = &whole_after[..whole_after.floor_char_boundary(EXCERPT_REACH)];
    let dots = |part: &str, whole: &str| if part.len() < whole.len() { "…" } else { "" };
    let marked = before.len()..before.len() + span.end.saturating_sub(span.start) as usize;
    let gutter = Line::new(Role::Quiet, format!("{:>5} | {}", file.line_of(span.start), dots(before, whole_before)));
    Some(gutter.with_marked_code(&format!("{before}{after}"), marked).with(Role::Quiet, dots(after, whole_after)))
}
