//! What a step's RON file says of it, as lines.
use super::{Side, changed_line};
use crate::debugger::prose::single_spaced;
use crate::debugger::text::{Line, Role, paragraph};
use crate::rewrite::Construct;
use crate::rewrite::Step;

pub(crate) fn step_lines(step: &Step) -> Vec<Line> {
    let mut lines = vec![Line::new(Role::Heading, &step.name).with(Role::Plain, format!(": {}", step.summary))];
    lines.extend(paragraph("", &step.explanation));
    let mut section = |title: &str, body: Vec<Line>| {
        if !body.is_empty() {
            lines.push(Line::new(Role::Heading, title));
            lines.extend(body);
        }
    };
    section("Rule", rule_lines(step));
    for example in step.examples.iter().take(1) {
        let (before, after) = (single_spaced(&example.before), single_spaced(&example.after));
        let notes = [
            example.flatzinc.then(|| " in FlatZinc".into()),
            (!example.library.is_empty())
                .then(|| format!(", where the library has {}", single_spaced(&example.library))),
            example
                .options
                .iter()
                .map(|(name, value)| format!(", with {name} = {value}"))
                .reduce(|all, next| all + &next),
            (!example.prepare.is_empty()).then(|| format!(", after {}", example.prepare.join(", "))),
        ];
        section(
            &format!("Example{}", notes.into_iter().flatten().collect::<String>()),
            vec![changed_line(Side::Old, &before, Some(&after)), changed_line(Side::New, &after, Some(&before))],
        );
    }
    if !step.requires.is_empty() {
        section("Runs after", paragraph("  ", &step.requires.join(", ")));
    }
    let nouns = |constructs: &[Construct]| constructs.iter().flat_map(|own| paragraph("  ", own.noun())).collect();
    section("Refuses a model with", nouns(step.needs_none_of()));
    let leaves = if step.waits { "Once the steps beside it are done too, leaves none of" } else { "Leaves none of" };
    section(leaves, nouns(&step.leaves_none_of));
    let options = step.options.iter().map(|(name, option)| format!("{name} = {}: {}", option.value, option.about));
    section("Options", options.flat_map(|text| paragraph("  ", &text)).collect());
    section("Annotations", position_lines(step, true));
    lines.extend(step.is_optional.then(|| Line::new(Role::Quiet, "The output is right without this step.")));
    lines
}

/// A step's rule, or each rule of a set under its name.
pub(crate) fn rule_lines(step: &Step) -> Vec<Line> {
    let named = |(name, text)| Line::new(Role::Quiet, format!("  {name}: ")).with(Role::Plain, single_spaced(text));
    match step.is_rule_set() {
        true => step.rule_texts().into_iter().map(named).collect(),
        false => vec![Line::plain(format!("  {}", single_spaced(&step.rule)))],
    }
}

pub(crate) fn position_lines(step: &Step, is_detailed: bool) -> Vec<Line> {
    let mut lines = Vec::new();
    let width = step.positions.iter().map(|position| position.name.len()).fold(14, usize::max);
    for position in &step.positions {
        let principles: Vec<_> = position.principles.iter().map(ToString::to_string).collect();
        let ground = match position.principled {
            own if own != position.treatment => format!("set; the step's own is {own}"),
            _ if position.is_locked() => format!("always, by {}", principles.join(", ")),
            _ => principles.join(", "),
        };
        let entry = format!("  {:<width$} {:<12} ", position.name, position.treatment.to_string());
        lines.push(Line::plain(entry).with(Role::Quiet, format!("({ground})")));
        lines.extend(is_detailed.then(|| Line::new(Role::Quiet, format!("    {}", single_spaced(&position.about)))));
    }
    lines
}
