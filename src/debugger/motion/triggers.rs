//! From the words of a breakpoint to what it means in the present run.
use super::breakpoints::{Trigger, Watched};
use super::condition::Condition;
use super::following::renew_followed;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::arguments::split_condition;
use crate::debugger::provenance::lookup::{find_annotation, find_variable};
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::refusal::{reason, refusal};
use crate::debugger::text::{Line, Role};
use crate::source::nearest_name;

pub(crate) fn trigger(session: &mut Session, verb: &str, arguments: &str) -> Result<Trigger, Error> {
    match (verb, arguments) {
        ("catch", "false") => Ok(Trigger::False),
        ("catch", "undefined") => Ok(Trigger::Undefined),
        ("catch", _) => Err(refusal("usage: catch false|undefined")),
        ("watch", name) if name.starts_with("::") => Ok(Trigger::Annotation(find_annotation(session, name)?.into())),
        ("watch", name) => Ok(Trigger::Variable(Watched::new(find_variable(session, name)?))),
        _ => place(session, arguments),
    }
}

fn place(session: &Session, arguments: &str) -> Result<Trigger, Error> {
    let (place, condition) = split_condition(arguments);
    let (source, pipeline) = (&session.timeline.source().model, &session.timeline.pipeline);
    let parsed = |at: &SourcePlace| {
        let parse = |text| Condition::parse(&session.program.input, session.timeline.source(), at, text).map(Box::new);
        condition.map(parse).transpose()
    };
    if SourcePlace::is_meant(place) {
        let line = SourcePlace::parse(place, source)?;
        return parsed(&line).map(|condition| Trigger::Line(line, condition));
    }
    if condition.is_some() {
        if !source.functions.iter().any(|own| own.name.as_str() == place) {
            return Err(refusal("only a line, a named constraint, a predicate or a function can have a condition"));
        }
        return Ok(Trigger::Call(place.into(), parsed(&SourcePlace::parse(place, source)?)?));
    }
    if pipeline.catalog.get(place).is_ok() {
        return Ok(Trigger::Step(pipeline.own_step(place)?.name.clone()));
    }
    let rules = || pipeline.catalog.steps.iter().flat_map(|step| step.rule_texts()).map(|(name, _)| name);
    if rules().any(|name| name == place) {
        return Ok(Trigger::Rule(place.into()));
    }
    let functions = || source.functions.iter().map(|function| function.name.as_str());
    if functions().any(|name| name == place) {
        return Ok(Trigger::Call(place.into(), None));
    }
    let nearest = nearest_name(
        place,
        pipeline.steps().map(|step| step.name.as_str()).chain(rules()).chain(functions().collect::<Vec<_>>()),
    );
    let hint = nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    Err(refusal(format!("`{place}` is not a step, a line, a rule, or a predicate that the model calls{hint}")))
}

/// Finds the breakpoints and the followed turn in a new run, and warns of those that have just been lost.
pub(crate) fn renew_marks(session: &mut Session) -> Vec<Line> {
    let mut list = std::mem::take(&mut session.breakpoints.list);
    let mut warnings = Vec::new();
    for breakpoint in &mut list {
        let renewed = trigger(session, breakpoint.verb, &breakpoint.arguments);
        if let (Err(error), Some(_)) = (&renewed, &breakpoint.trigger) {
            warnings
                .push(Line::new(Role::Warning, format!("Breakpoint {} is idle: {}", breakpoint.number, reason(error))));
        }
        breakpoint.trigger = renewed.ok();
    }
    session.breakpoints.list = list;
    warnings.extend(renew_followed(session));
    warnings
}
