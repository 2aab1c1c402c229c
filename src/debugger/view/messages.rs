//! Errors, warnings and traces as lines.
use crate::debugger::prose::counted;
use crate::debugger::text::{Line, Role, message_lines};
use crate::model::Model;
use crate::source::{Diagnostic, Severity};

const MOST_MESSAGES: usize = 20;

pub(crate) fn diagnostics<'a>(messages: impl IntoIterator<Item = &'a Diagnostic>, model: &Model) -> Vec<Line> {
    let mut messages = messages.into_iter();
    let role = |message: &Diagnostic| match message.severity {
        Severity::Error => Role::Error,
        Severity::Warning => Role::Warning,
        Severity::Trace => Role::Plain,
    };
    let shown = messages.by_ref().take(MOST_MESSAGES);
    let mut lines: Vec<_> =
        shown.flat_map(|message| message_lines(role(message), &message.render(&model.sources))).collect();
    if let more @ 1.. = messages.count() {
        lines.push(Line::new(Role::Quiet, format!("... and {}", counted(more, "more message"))));
    }
    lines
}
