//! Help, drawn from the table of commands; and leaving.
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role, paragraph};
use crate::debugger::verb::{Action, VerbTable};
use crate::debugger::view::step_lines;
use crate::debugger::{Argument, Effect, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::doing("help", "[COMMAND]", Action::Consult(help))
        .alias(&["h", "?"])
        .taking(&[Argument::Command])
        .help("List the commands, or say more of one", ""),
    Verb::new("quit", "", |_, _| Ok(Reply { effect: Effect::Quit, ..Reply::default() }))
        .alias(&["q", "exit"])
        .help("Leave the debugger", ""),
];

fn help(session: &mut Session, table: &VerbTable, topic: &str) -> Answer {
    if topic.is_empty() {
        return Ok(Reply::of(overview(table)));
    }
    if let Ok(step) = session.timeline.pipeline.catalog.get(topic) {
        return Ok(Reply::of(step_lines(step)));
    }
    let verb = table.find(topic)?;
    let aliases = if verb.aliases.is_empty() { String::new() } else { format!("  (also {})", verb.aliases.join(", ")) };
    let mut lines = vec![Line::new(Role::Heading, verb.synopsis()).with(Role::Quiet, aliases)];
    lines.extend(paragraph("  ", &format!("{}. {}", verb.summary, verb.details)));
    Ok(Reply::of(lines))
}

fn overview(table: &VerbTable) -> Vec<Line> {
    let mut lines = Vec::new();
    for (heading, files) in table.0 {
        lines.push(Line::new(Role::Heading, heading));
        let row = |verb: &Verb| Line::plain(format!("  {:<27} ", verb.synopsis())).with(Role::Quiet, verb.summary);
        lines.extend(files.iter().copied().flatten().map(row));
    }
    lines.extend(paragraph(
        "",
        "A MiniZinc item joins the model. An empty line repeats a motion. A command can be shortened, and a line that
        starts with % is a comment.",
    ));
    lines
}
