//! Where the run stands: its states so far, and the size of the model.
use std::sync::Arc;

use crate::debugger::history::{Size, is_counted_variable};
use crate::debugger::prose::counted;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Kind, count_line, ranked};
use crate::debugger::{Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("steps", "", steps).help(
        "List the states reached so far",
        "Each has its step, the number of rewrites and the model's size. Every conjunct counts as a constraint.",
    ),
    Verb::new("stats", "", stats).help("Count variables and constraints by kind", ""),
];

fn steps(session: &mut Session, _: &str) -> Answer {
    let (timeline, now) = (&session.timeline, &session.now);
    let row = |is_now: bool, number: String, name: &str, rewrites: String, size: Size| {
        let (marker, role) = if is_now { ('>', Role::Heading) } else { (' ', Role::Plain) };
        Line::new(
            role,
            format!("{marker}{number:>6}  {name:<32}{rewrites:>9}{:>11}{:>13}", size.variables, size.constraints),
        )
    };
    let mut lines = Vec::new();
    for (number, state) in timeline.states.iter().enumerate() {
        let (name, rewrites) = match &state.run {
            None => ("source".into(), String::new()),
            Some(run) if run.failure.is_some() => (format!("{} (failed)", run.step.name), run.rewrites.to_string()),
            Some(run) if run.stage.is_none() => (format!("{} (applied)", run.step.name), run.rewrites.to_string()),
            Some(run) => (run.step.name.clone(), run.rewrites.to_string()),
        };
        let is_latest = number == now.position.state;
        lines.push(row(
            is_latest && now.position.is_whole(),
            number.to_string(),
            &name,
            rewrites,
            state.snapshot.size(),
        ));
        if let Some(rewrite) = now.rewrite.as_ref().filter(|_| is_latest && !now.position.is_whole()) {
            let rewrites = now.position.rewrites.to_string();
            lines.push(row(true, now.position.to_string(), &rewrite.step.name, rewrites, now.snapshot.size()));
        }
    }
    let heading = format!("{:>7}  {:<32}{:>9}{:>11}{:>13}", "state", "step", "rewrites", "variables", "constraints");
    let start = (now.position.state + 2).saturating_sub(2 * PAGE);
    let mut reply = Reply::of(vec![Line::new(Role::Quiet, heading)]);
    reply = session.paged(reply, Document::Lines(Arc::new(lines)), start, 2 * PAGE)?;
    let earlier =
        (start > 0).then(|| Line::new(Role::Quiet, format!("... {} left out", counted(start, "earlier state"))));
    reply.page.splice(0..0, earlier);
    Ok(reply)
}

fn stats(session: &mut Session, _: &str) -> Answer {
    let model = &session.now.snapshot.model;
    let variables = model.live_decls().filter(|(_, decl)| is_counted_variable(decl));
    let variables =
        variables.map(|(id, decl)| format!("{}{}", decl.ty, if model.is_introduced(id) { ", introduced" } else { "" }));
    let variables: Vec<_> = ranked(variables).into_iter().map(|(kind, count)| count_line(kind, count)).collect();
    let constraints = Kind::ranked_in(model).into_iter().map(|(kind, count)| count_line(kind, count)).collect();
    let mut lines = vec![session.headline()];
    for (title, counts) in [("variables", variables), ("constraints", constraints)] {
        lines.extend((!counts.is_empty()).then(|| Line::new(Role::Quiet, title)).into_iter().chain(counts));
    }
    Ok(Reply::of(lines))
}
