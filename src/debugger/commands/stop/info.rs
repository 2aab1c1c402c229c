//! Listing the breakpoints, or the names of a frame.
use crate::debugger::motion::breakpoints::Breakpoint;
use crate::debugger::prose::{counted, shortened};
use crate::debugger::provenance::scope::{present_origin, scope_here};
use crate::debugger::refusal::{reason, refusal};
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role};
use crate::debugger::values::value_lines;
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::quoted;

const LONGEST_LOCAL: usize = 200;

pub(super) const VERBS: &[Verb] = &[Verb::new("info", "breakpoints|locals", info)
    .taking(&[Argument::Word("breakpoints"), Argument::Word("locals")])
    .help(
        "List the breakpoints, or the frame's names",
        "A frame's locals are its parameters, loop variables and `let` names.",
    )];

fn info(session: &mut Session, topic: &str) -> Answer {
    match topic {
        _ if "breakpoints".starts_with(topic) => Ok(breakpoints(&session.breakpoints.list)),
        _ if "locals".starts_with(topic) => locals(session),
        _ => Err(refusal(format!("usage: {}", VERBS[0].synopsis()))),
    }
}

fn breakpoints(list: &[Breakpoint]) -> Reply {
    let line = |breakpoint: &Breakpoint| {
        let remarks = [
            breakpoint.trigger.is_none().then(|| "idle: not in this model".into()),
            (!breakpoint.is_enabled).then(|| "disabled".into()),
            (breakpoint.ignored_hits > 0).then(|| format!("passes over {}", counted(breakpoint.ignored_hits, "hit"))),
        ];
        let remarks: String = remarks.iter().flatten().map(|remark| format!("  ({remark})")).collect();
        Line::plain(format!("{:>3}  {}", breakpoint.number, breakpoint.describe())).with(Role::Quiet, remarks)
    };
    if list.is_empty() { Reply::saying("No breakpoints.") } else { Reply::of(list.iter().map(line).collect()) }
}

fn locals(session: &mut Session) -> Answer {
    if session.frame.is_none() {
        session.frame = present_origin(session)?.map(|origin| (origin, 0));
    }
    let own = scope_here(session).own;
    let is_hidden = |index: usize| own[index + 1..].iter().any(|later| later.name == own[index].name);
    let mut lines = Vec::new();
    for name in (0..own.len()).filter(|&index| !is_hidden(index)).map(|index| quoted(own[index].name.as_str())) {
        session.timeline.monitor.check()?;
        lines.push(match value_lines(session, &name) {
            Ok(value) => Line::default().with_code(&shortened(&value[0].text(), LONGEST_LOCAL)),
            Err(error) => Line::default().with_code(&name).with(Role::Quiet, format!(": {}", reason(&error))),
        });
    }
    Ok(if lines.is_empty() { Reply::saying("No locals.") } else { Reply::of(lines) })
}
