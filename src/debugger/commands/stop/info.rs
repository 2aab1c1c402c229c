//! Listing what has been set.
use crate::debugger::motion::breakpoints::Breakpoint;
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] =
    &[Verb::new("info", "breakpoints", info).taking(&[Argument::Word("breakpoints")]).help("List the breakpoints", "")];

fn info(session: &mut Session, topic: &str) -> Answer {
    match topic {
        _ if "breakpoints".starts_with(topic) => Ok(breakpoints(&session.breakpoints.list)),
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
