//! Showing the annotation policy, and changing it to see what that does.
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::arguments::words;
use crate::debugger::files::{consult, resolve, write_file};
use crate::debugger::motion::destination::last_state;
use crate::debugger::motion::rebuild::replace_pipeline;
use crate::debugger::program::{Program, file_name};
use crate::debugger::provenance::lookup::find_annotation;
use crate::debugger::refusal::{reason, refusal};
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Diff, Document, Kinship, Listing, position_lines};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::Control;
use crate::rewrite::{AnnotationSettings, OptionValue, Pipeline, Settings, Step, Switch};

pub(super) const VERBS: &[Verb] = &[Verb::new("policy", "[STEP|CHANGE]", policy)
    .taking(&[Argument::Step, Argument::Annotation, Argument::Policy, Argument::Path])
    .help(
        "Show or change what steps do with annotations",
        "A change is made, the run is made again, and the difference in its result is shown. The changes are `STEP
        POSITION TREATMENT`, `STEP OPTION VALUE`, `SWITCH on|off`, `::NAME class CLASS`, `::NAME targets TARGET...`,
        `::NAME STEP POSITION TREATMENT`, `load FILE` and `reset`. `policy save FILE` writes them for --policy.",
    )];

fn policy(session: &mut Session, arguments: &str) -> Answer {
    let words = words(arguments)?;
    let pipeline = session.timeline.pipeline.clone();
    let mut program = session.program.clone();
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => return session.paged(Reply::default(), Document::Lines(Arc::new(table(&pipeline))), 0, PAGE),
        ["save", name] => {
            let path = resolve(session, name);
            let news = format!("Saved the policy in {}, for --policy.", file_name(&path));
            return write_file(session, &path, &pipeline.policy.to_ron(), news);
        }
        ["load", name] => program.load_policy(&consult(session, name).1)?,
        ["reset"] => program.policy_changes.clear(),
        [step] => return Ok(Reply::of(step_table(pipeline.catalog.get(step)?, true))),
        ref change => program.policy_changes.push(settings(change, &pipeline)?),
    }
    // A policy may be meant for other models too, so a name that this one lacks is no error.
    let unknown =
        words.first().filter(|word| word.starts_with("::")).and_then(|name| find_annotation(session, name).err());
    let warning = unknown.map(|error| Line::new(Role::Warning, format!("Not in this model: {}", reason(&error))));
    with_preface(Vec::from_iter(warning), compare(session, program))
}

fn settings(change: &[&str], pipeline: &Pipeline) -> Result<Settings, Error> {
    fn entry<T>(step: &str, key: &str, value: T) -> BTreeMap<String, BTreeMap<String, T>> {
        [(step.into(), [(key.into(), value)].into())].into()
    }
    let mut settings = Settings::default();
    match *change {
        [name, ref control @ ..] if let Some(name) = name.strip_prefix("::") => {
            let mut own = AnnotationSettings::default();
            match *control {
                ["class", class] => own.class = Some(class.into()),
                ["targets", _, ..] => own.targets = control[1..].iter().map(|word| word.replace(',', "")).collect(),
                [step, position, treatment] => own.treatments = entry(step, position, treatment.into()),
                _ => {
                    return Err(refusal(
                        "after ::NAME comes class CLASS, targets TARGET..., or STEP POSITION TREATMENT",
                    ));
                }
            }
            settings.annotations.insert(name.into(), own);
        }
        [switch, state @ ("on" | "off")] => settings.switches = [(switch.into(), state == "on")].into(),
        [step, option, value] if pipeline.catalog.owner_of_option(step, option)?.takes_option(option) => {
            let parsed = value.parse().map(OptionValue::Switch).or_else(|_| value.parse().map(OptionValue::Number));
            let parsed = parsed.map_err(|_| refusal(format!("`{value}` is not true, false or a number")))?;
            settings.options = entry(step, option, parsed);
        }
        [step, position, treatment] => settings.treatments = entry(step, position, treatment.into()),
        _ => return Err(refusal("that is not a change of the policy; `help policy` lists them")),
    }
    Ok(settings)
}

/// Takes up a changed policy, and shows what that does to the result.
fn compare(session: &mut Session, program: Program) -> Answer {
    program.pipeline()?;
    let (old, _) = last_state(session)?;
    replace_pipeline(session, program)?;
    let (new, mut lines) = last_state(session)?;
    let diff = Diff::new(Listing::new(&old), Listing::new(&new), Kinship::Unrelated);
    lines.push(match diff.len() {
        0 => Line::plain("The policy is changed, and the FlatZinc is the same."),
        _ => Line::new(Role::Heading, "The policy is changed, and so is the FlatZinc:"),
    });
    session.paged(Reply::of(lines), Document::Diff(Arc::new(diff)), 0, PAGE)
}

fn table(pipeline: &Pipeline) -> Vec<Line> {
    let mut lines = vec![Line::new(Role::Heading, "Switches")];
    for switch @ Switch { name, about, .. } in pipeline.catalog.switches {
        let state = if pipeline.catalog.is_switched_on(switch) { "on" } else { "off" };
        lines.extend([Line::plain(format!("  {name} {state}")), Line::new(Role::Quiet, format!("    {about}"))]);
    }
    let controls = pipeline.steps().take(1).flat_map(|step| step.annotation_controls.iter());
    let controls: Vec<_> = controls.flat_map(|(name, control)| control_lines(name, control)).collect();
    lines.extend((!controls.is_empty()).then(|| Line::new(Role::Heading, "Annotations")).into_iter().chain(controls));
    let mut listed = Vec::new();
    for step in pipeline.steps().filter(|step| !step.positions.is_empty()) {
        if !listed.contains(&&step.name) {
            listed.push(&step.name);
            lines.extend(step_table(step, false));
        }
    }
    lines
}

/// In the words that would set it.
fn control_lines(name: &str, control: &Control) -> Vec<Line> {
    let targets: Vec<_> = control.sites.iter().map(ToString::to_string).collect();
    (control.class.map(|class| format!("class {class}")).into_iter())
        .chain((!targets.is_empty()).then(|| format!("targets {}", targets.join(" "))))
        .chain(control.treatments.iter().map(|own| format!("{} {} {}", own.step, own.position, own.treatment)))
        .map(|text| Line::plain("  ").with_code(&format!("::{name}")).with(Role::Plain, format!(" {text}")))
        .collect()
}

fn step_table(step: &Step, is_detailed: bool) -> Vec<Line> {
    let idle = step.positions.is_empty().then(|| Line::new(Role::Quiet, "  It moves no annotation."));
    [Line::new(Role::Heading, &step.name)].into_iter().chain(position_lines(step, is_detailed)).chain(idle).collect()
}
