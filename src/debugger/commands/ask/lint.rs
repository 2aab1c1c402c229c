//! Advice on the model.
use std::sync::Arc;

use crate::debugger::advice::{Report, check_rule_names};
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role, message_lines};
use crate::debugger::view::Document;
use crate::debugger::{Argument, Reply, Session, Verb};

const USAGE: &str = "[--allow RULE,...]";

pub(super) const VERBS: &[Verb] = &[Verb::new("lint", USAGE, lint)
    .yielding()
    .taking(&[Argument::Word("--allow")])
    .help(
    "Give advice on the model",
    "Looks ahead to the end without moving. Each piece has its line, its measured cost, what to write instead, and the
    name of its rule. --allow turns rules off, as the comment `% lint: allow RULE` does for one line.",
)];

fn lint(session: &mut Session, arguments: &str) -> Answer {
    let mut words = arguments.split([' ', ',']).filter(|word| !word.is_empty()).map(String::from);
    let (flag, allowed) = (words.next(), Vec::from_iter(words));
    if flag.is_some_and(|flag| flag != "--allow" || allowed.is_empty()) {
        return Err(refusal(format!("usage: lint {USAGE}")));
    }
    check_rule_names(allowed.iter().map(String::as_str)).map_err(refusal)?;
    let report = Report::of(&mut session.timeline, session.program.input.solver_library.is_some(), &allowed)?;
    let warnings = report.warnings.iter().flat_map(|own| message_lines(Role::Warning, &own.render(&report.sources)));
    let lines = warnings.chain([Line::new(Role::Heading, report.summary())]).collect();
    let source = session.timeline.source();
    let pieces = report.texts().flat_map(|(span, text)| {
        message_lines(Role::Warning, &text).into_iter().map(move |line| line.anchored(source, span.into(), None))
    });
    let document = Document::Lines(Arc::new(pieces.collect()));
    session.paged(Reply::of(lines), document, 0, PAGE)
}
