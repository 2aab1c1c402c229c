//! Rewrite rules: trying one, choosing rule files, and showing what they hold.
use crate::compile::Error;
use crate::debugger::arguments::words;
use crate::debugger::history::Bookmark;
use crate::debugger::motion::arrival::{Detail, arrive};
use crate::debugger::motion::destination::whole_position;
use crate::debugger::motion::rebuild::rebuild;
use crate::debugger::motion::triggers::renew_marks;
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::text::{Line, Role};
use crate::debugger::view::rule_lines;
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::rewrite::{Ending, Step, Watch};
use crate::rules::typed_rule;
use crate::steps::rule_file_names;

pub(super) const VERBS: &[Verb] = &[
    Verb::new("rule", "RULE", try_rule).taking(&[Argument::Name]).help(
        "Try a rewrite rule on this state",
        "A rule is `context \\ head <=> guard | body`, such as `X + 0 <=> X`; the word `rule` may be left out. It is
        applied until it changes nothing, as a step out of order. Then `back` and `stepi` show each rewrite, `verify`
        tests it, and `restart` forgets it. If the rule fails, nothing changes.",
    ),
    Verb::new("rules", "[FILE...|none]", choose)
        .taking(&[Argument::RuleFile, Argument::Path, Argument::Word("none")])
        .help(
            "List the rule sets, or start again with others",
            "Takes what --rules does: a rule file or the name of a built-in one, with `#NAME` after it for one set or
        transformation. A rule set is a step like any other, and `break RULE` stops at each use of one rule.",
        ),
];

fn try_rule(session: &mut Session, text: &str) -> Answer {
    let (mut step, from) = (typed_rule(text)?, whole_position(session)?);
    step.annotation_controls = session.timeline.pipeline.catalog.get("rule-cleanup")?.annotation_controls.clone();
    let (mut model, monitor) = (session.now.snapshot.model.clone(), session.monitor());
    let outcome = step.run(&mut model, Watch::until(&monitor.interrupt));
    monitor.check()?;
    if let Ending::Failed(error) = outcome.ending {
        return Err(Error::in_model(&error, &model));
    }
    if !session.timeline.apply(from.state, &step)? {
        return Ok(Reply::saying(format!("The rule applies nowhere in state {from}.")));
    }
    session.move_to(session.timeline.whole(from.state + 1));
    let lost = renew_marks(session);
    with_preface(lost, arrive(session, from, None, Detail::Change))
}

fn choose(session: &mut Session, arguments: &str) -> Answer {
    let mut program = session.program.clone();
    program.options.rules = match &words(arguments)?[..] {
        [] => return Ok(Reply::of(listing(session))),
        [word] if word == "none" => Vec::new(),
        files => files.to_vec(),
    };
    program
        .options
        .skip
        .retain(|name| session.timeline.pipeline.catalog.get(name).is_ok_and(|step| !step.is_rule_set()));
    let answer = rebuild(session, program, session.timeline.source().model.clone(), &Bookmark::Source);
    let sets: Vec<_> = sets_in_use(session).iter().map(|step| step.name.as_str()).collect();
    let news = if sets.is_empty() { "Using no rules.".into() } else { format!("Using {}.", sets.join(", then ")) };
    with_preface(vec![Line::plain(news)], answer)
}

fn sets_in_use(session: &Session) -> Vec<&Step> {
    session.timeline.pipeline.steps().filter(|step| step.is_rule_set()).collect()
}

fn listing(session: &Session) -> Vec<Line> {
    let mut lines = Vec::new();
    for step in sets_in_use(session) {
        lines.push(Line::new(Role::Heading, &step.name).with(Role::Plain, format!(": {}", step.summary)));
        lines.extend(rule_lines(step));
    }
    if lines.is_empty() {
        let names: Vec<_> = rule_file_names().collect();
        lines.push(Line::plain(format!("No rules are in use. The built-in rule files are {}.", names.join(", "))));
    }
    lines
}
