//! Moving through a run, in either direction.
use std::ops::Range;

use crate::debugger::arguments::repeat_count;
use crate::debugger::history::{Position, Timeline};
use crate::debugger::motion::arrival::Detail;
use crate::debugger::motion::destination::named_position;
use crate::debugger::motion::scan::Halt;
use crate::debugger::motion::travel::{advance, groups_around, jump, retreat};
use crate::debugger::motion::triggers::renew_marks;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("step", "[N]", step).alias(&["s"]).repeating().help(
        "Run the next step that changes the model",
        "Shows the start of its diff. Steps that change nothing are passed over. In the middle of a step, it
        finishes that step.",
    ),
    Verb::new("stepi", "[N]", stepi).alias(&["si", "i"]).repeating().help(
        "Make one rewrite",
        "Shows the rule, the term before and after, and where it came from. State 8+3 is three rewrites past state
        8. Rewrites that `follow`, `focus` or `hide library` leave out of view are passed over.",
    ),
    Verb::new("next", "", next).alias(&["n"]).repeating().help(
        "Run a whole group of steps",
        "A group, such as flattening, repeats until it changes nothing. Outside a group this is `step`. Stops at
        breakpoints.",
    ),
    Verb::new("finish", "", finish).repeating().help(
        "Finish the current step or group",
        "In the middle of a step, runs to its end; otherwise to the end of the innermost group. Stops at breakpoints.",
    ),
    Verb::new("continue", "", resume).alias(&["c"]).repeating().help(
        "Run to a breakpoint, an error or the end",
        "At the end, it counts the result's constraints by kind. Ctrl-C stops it at the last whole state. After an error the state has the rewrites made until then, and
        every command can look at it.",
    ),
    Verb::new("run", "", run).alias(&["r"]).yielding().help("Go back to the source, and `continue`", ""),
    Verb::new("until", "STEP", until).alias(&["u"]).taking(&[Argument::Step]).repeating().help(
        "Run until a step has changed the model",
        "Stops at breakpoints, and at the end if the step has nothing more to do.",
    ),
    Verb::new("back", "[N]", back)
        .alias(&["reverse-step", "rs"])
        .repeating()
        .help("Go back one step", "In the middle of a step, goes to its start."),
    Verb::new("reverse-stepi", "[N]", reverse_stepi)
        .alias(&["rsi"])
        .repeating()
        .help("Go back one rewrite", "Shows the rewrite before the one undone."),
    Verb::new("reverse-next", "", reverse_next)
        .alias(&["rn"])
        .repeating()
        .help("Go back over a whole group of steps", "Outside a group this is `back`."),
    Verb::new("reverse-continue", "", reverse_continue).alias(&["rc"]).repeating().help(
        "Go back to a breakpoint, or to the source",
        "With `watch x`, this finds the last rewrite that changed x.",
    ),
    Verb::new("goto", "STATE", goto)
        .taking(&[Argument::Word("end")])
        .help("Go to a state, such as 8, 8+3 or end", "`steps` lists the states by number. Breakpoints are ignored."),
    Verb::new("restart", "", restart)
        .help("Go back to the source", "Breakpoints stay. Steps run with `apply` are forgotten."),
];

fn step(session: &mut Session, arguments: &str) -> Answer {
    let (filter, mut left) = (session.filter.clone(), repeat_count(arguments)?);
    advance(session, Halt::Never, Detail::Change, |_, state| {
        left -= usize::from(filter.admits_step(state));
        Ok(left == 0)
    })
}

fn stepi(session: &mut Session, arguments: &str) -> Answer {
    advance(session, Halt::After(repeat_count(arguments)?), Detail::Change, |_, _| Ok(false))
}

fn leave_group(session: &mut Session, stages: Option<Range<usize>>) -> Answer {
    let Some(stages) = stages else { return advance(session, Halt::AtBreakpoints, Detail::Change, |_, _| Ok(true)) };
    advance(session, Halt::AtBreakpoints, Detail::Headline, |timeline, state| {
        Ok(timeline.next_stage(state)?.is_none_or(|stage| !stages.contains(&stage)))
    })
}

fn next(session: &mut Session, _: &str) -> Answer {
    let stage = session.timeline.next_stage(session.now.position.state)?;
    let outermost = groups_around(&session.timeline, stage).last();
    leave_group(session, outermost)
}

fn finish(session: &mut Session, _: &str) -> Answer {
    let position = session.now.position;
    let stage = session.timeline.next_stage(position.state)?;
    let innermost = groups_around(&session.timeline, stage).next().filter(|_| position.is_whole());
    leave_group(session, innermost)
}

fn resume(session: &mut Session, _: &str) -> Answer {
    advance(session, Halt::AtBreakpoints, Detail::Summary, |_, _| Ok(false))
}

fn run(session: &mut Session, _: &str) -> Answer {
    session.move_to(session.timeline.whole(0));
    resume(session, "")
}

fn until(session: &mut Session, name: &str) -> Answer {
    session.timeline.pipeline.own_step(name)?;
    if session.timeline.pipeline.skipped.contains(name) {
        return Err(refusal(format!("{name} is skipped; `unskip {name}` brings it back")));
    }
    let from = session.now.position.state;
    let is_by_step = |timeline: &Timeline, state| timeline.run(state).is_some_and(|run| run.step.name == name);
    let mut reply =
        advance(session, Halt::AtBreakpoints, Detail::Change, |timeline, state| Ok(is_by_step(timeline, state)))?;
    let reached = session.now.position.state;
    if session.timeline.is_result(reached) && !(from + 1..=reached).any(|state| is_by_step(&session.timeline, state)) {
        reply.lines.insert(0, Line::new(Role::Warning, format!("{name} had nothing more to change.")));
    }
    Ok(reply)
}

fn back(session: &mut Session, arguments: &str) -> Answer {
    let Position { state, rewrites } = session.now.position;
    let mut in_view = (0..state + usize::from(rewrites > 0 || session.now.pause.is_some()))
        .rev()
        .filter(|&own| session.filter.admits_step(own));
    let goal = in_view.nth(repeat_count(arguments)? - 1).unwrap_or(0);
    jump(session, Position::whole(goal), None, Detail::Headline)
}

fn reverse_stepi(session: &mut Session, arguments: &str) -> Answer {
    retreat(session, Halt::After(repeat_count(arguments)?))
}

fn reverse_next(session: &mut Session, _: &str) -> Answer {
    let mut state = session.timeline.as_rewrite(session.now.position).state;
    let stage = session.timeline.next_stage(state)?;
    let stages = groups_around(&session.timeline, stage).last().unwrap_or_default();
    while session.timeline.run(state).and_then(|run| run.stage).is_some_and(|stage| stages.contains(&stage)) {
        state -= 1;
    }
    jump(session, Position::whole(state), None, Detail::Headline)
}

fn reverse_continue(session: &mut Session, _: &str) -> Answer {
    retreat(session, Halt::AtBreakpoints)
}

fn goto(session: &mut Session, arguments: &str) -> Answer {
    let to = named_position(session, arguments)?;
    jump(session, to, None, Detail::Headline)
}

fn restart(session: &mut Session, _: &str) -> Answer {
    let is_applied = |state: &usize| session.timeline.run(*state).is_some_and(|run| run.stage.is_none());
    if let Some(first) = (1..session.timeline.states.len()).find(is_applied) {
        session.timeline.forget_after(first - 1);
        renew_marks(session);
    }
    jump(session, Position::default(), None, Detail::Headline)
}
