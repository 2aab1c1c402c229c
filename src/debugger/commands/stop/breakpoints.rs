//! Setting breakpoints.
use crate::debugger::motion::breakpoints::Breakpoint;
use crate::debugger::motion::triggers::trigger;
use crate::debugger::reply::Answer;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("break", "PLACE", |session, place| set(session, "break", place))
        .alias(&["b"])
        .taking(&[Argument::Step, Argument::Rule, Argument::Name])
        .help(
            "Stop at a step, a source line, a predicate or a rule",
            "`break STEP` stops once the step has changed the model. `break 15`, `break model.mzn:15` or `break \"name\"` stops at each
            rewrite of what came from that line or that named constraint, and `break 15 if i = 3` only where the condition holds of the loop
            variables, `let` names and parameters. `break PREDICATE` stops where a call of it is replaced, and takes a condition too. Lines and functions also stop inside fixed code, with its frames. `break RULE` stops at each use of a rewrite rule.",
        ),
    Verb::new("tbreak", "PLACE", |session, place| set(session, "tbreak", place))
        .yielding()
        .taking(&[Argument::Step, Argument::Rule, Argument::Name])
        .help("Stop as `break` does, but only once", ""),
    Verb::new("watch", "VARIABLE|::ANNOTATION", |session, name| set(session, "watch", name)).taking(&[Argument::Name, Argument::Annotation]).help(
        "Stop when a variable or an annotation changes",
        "Stops when its domain changes, and when it is fixed, aliased or removed. Watching an array watches every
        element; `watch s[1,2]` watches one. `watch ::domain` stops at each rewrite that copies or deletes that annotation.",
    ),
    Verb::new("catch", "false|undefined", |session, event| set(session, "catch", event))
        .taking(&[Argument::Word("false"), Argument::Word("undefined")])
        .help(
            "Stop at an inconsistency or an undefined value",
            "`catch false` stops at the rewrite that leaves the model with no solution, and names the turn of a loop
            or the domains that are to blame. `catch undefined` stops where
            something like an index out of range makes the nearest Boolean expression false, and where an index or a divisor rules out some of a variable's values.",
        ),
];

fn set(session: &mut Session, verb: &'static str, arguments: &str) -> Answer {
    let trigger = Some(trigger(session, verb, arguments)?);
    let breakpoints = &mut session.breakpoints;
    breakpoints.last_number += 1;
    let breakpoint = Breakpoint {
        number: breakpoints.last_number,
        verb,
        arguments: arguments.into(),
        trigger,
        is_enabled: true,
        ignored_hits: 0,
    };
    let reply = Reply::saying(format!("Breakpoint {}: {}", breakpoint.number, breakpoint.describe()));
    breakpoints.list.push(breakpoint);
    Ok(reply)
}
