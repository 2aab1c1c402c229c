//! Where the run stands: its states so far, and the size of the model.
use std::sync::Arc;

use crate::debugger::history::{Entry, Size, Timeline, is_counted_variable};
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Document, Kind, count_line, ranked};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("steps", "[all]", steps).taking(&[Argument::Word("all")]).help(
        "List the states reached so far",
        "Each has its step, the number of rewrites and the model's size. Every conjunct counts as a constraint. The
        rounds of a group are numbered. In a long list, those that you are not in are folded, unless you ask for all.",
    ),
    Verb::new("stats", "", stats).help("Count variables and constraints by kind", ""),
];

fn steps(session: &mut Session, which: &str) -> Answer {
    let (timeline, now) = (&session.timeline, &session.now);
    let entries = match which {
        "" => timeline.outline(now.position.state),
        "all" => timeline.full_outline(),
        _ => return Err(refusal("usage: steps [all]")),
    };
    let (mut lines, mut present) = (Vec::new(), 0);
    for entry in entries {
        match entry {
            Entry::Open { label, .. } => lines.push(Line::new(Role::Quiet, format!("{:11}{label}", ""))),
            Entry::Folded { label, states } => {
                let (last, rewrites) = (states.end - 1, timeline.rewrites_in(states.clone()).to_string());
                let number = if states.len() == 1 { last.to_string() } else { format!("{}-{last}", states.start) };
                lines.push(row(false, &number, &label, &rewrites, timeline.states.size(last)));
            }
            Entry::State { number, is_in_round } => {
                let (indent, is_latest) = (if is_in_round { "  " } else { "" }, number == now.position.state);
                let rewrites = timeline.run(number).map(|run| run.rewrites.to_string()).unwrap_or_default();
                let (name, size) = (format!("{indent}{}", name_of(timeline, number)), timeline.states.size(number));
                present = if is_latest { lines.len() } else { present };
                lines.push(row(is_latest && now.position.is_whole(), &number.to_string(), &name, &rewrites, size));
                if let Some(step) = now.step_name().filter(|_| is_latest && !now.position.is_whole()) {
                    let (name, rewrites) = (format!("{indent}{step}"), now.position.rewrites.to_string());
                    lines.push(row(true, &now.position.to_string(), &name, &rewrites, now.snapshot.size()));
                }
            }
        }
    }
    let heading = format!("{:>9}  {:<32}{:>9}{:>11}{:>13}", "state", "step", "rewrites", "variables", "constraints");
    let start = if which.is_empty() { (present + 2).saturating_sub(2 * PAGE) } else { 0 };
    let mut reply = Reply::of(vec![Line::new(Role::Quiet, heading)]);
    reply = session.paged(reply, Document::Lines(Arc::new(lines)), start, 2 * PAGE)?;
    let earlier =
        (start > 0).then(|| Line::new(Role::Quiet, format!("... {} left out", counted(start, "earlier row"))));
    reply.page.splice(0..0, earlier);
    Ok(reply)
}

fn name_of(timeline: &Timeline, state: usize) -> String {
    match timeline.run(state) {
        None => "source".into(),
        Some(run) if run.failure.is_some() => format!("{} (failed)", run.step.name),
        Some(run) if run.stage.is_none() => format!("{} (applied)", run.step.name),
        Some(run) => run.step.name.clone(),
    }
}

fn row(is_now: bool, number: &str, name: &str, rewrites: &str, size: Size) -> Line {
    let (marker, role) = if is_now { ('>', Role::Heading) } else { (' ', Role::Plain) };
    Line::new(
        role,
        format!("{marker}{number:>8}  {name:<32}{rewrites:>9}{:>11}{:>13}", size.variables, size.constraints),
    )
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
