//! Saying what a step does.
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::view::step_lines;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("explain", "[STEP]", explain).taking(&[Argument::Step]).help(
    "Say what a step does",
    "Gives its rule, an example, its options, and what it does with annotations. Alone, explains the step just run.",
)];

fn explain(session: &mut Session, name: &str) -> Answer {
    let step = match (name, &session.now.rewrite, session.timeline.run(session.now.position.state)) {
        ("", Some(rewrite), _) => &rewrite.step,
        ("", None, Some(run)) => &run.step,
        ("", None, None) => return Err(refusal("no step has run yet; name one, as `pipeline` lists them")),
        _ => session.timeline.pipeline.catalog.get(name)?,
    };
    Ok(Reply::of(step_lines(step)))
}
