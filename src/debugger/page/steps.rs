//! What a page says of each step: its place in the pipeline, its description, and its single rewrites.
use super::data::{Detail, Row, State};
use super::pool::Pool;
use super::source_lines::SourceLines;
use crate::compile::Error;
use crate::debugger::history::{Entry, Position, Timeline};
use crate::debugger::motion::travel::groups_around;
use crate::debugger::prose::{printable, single_spaced};
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Kind, diagnostics, kinds_table, position_lines, rewrite_lines, rule_lines};
use crate::rewrite::Step;

/// What a state takes besides its texts and rows.
const STATE_BYTES: usize = 280;

/// Every state, without its rows.
pub(super) fn outline(timeline: &Timeline, pool: &mut Pool) -> Result<Vec<State>, Error> {
    let (mut states, mut round) = (Vec::new(), None);
    for entry in timeline.full_outline() {
        timeline.monitor.check()?;
        match entry {
            Entry::Open { label, .. } | Entry::Folded { label, .. } => round = Some(printable(&label)),
            Entry::State { number, is_in_round } => {
                states.push(State { round: round.clone().filter(|_| is_in_round), ..state(timeline, number, pool) });
            }
        }
    }
    Ok(states)
}

fn state(timeline: &Timeline, number: usize, pool: &mut Pool) -> State {
    let (snapshot, run) = (timeline.states.snapshot(number), timeline.run(number));
    let messages = run.iter().flat_map(|run| {
        [diagnostics(&run.messages, snapshot.context()), diagnostics(&run.failure, snapshot.context())]
    });
    let prose = |text: &str| Line::plain(single_spaced(text));
    let summary = run.map_or(prose("The model as it was read"), |run| prose(&run.step.summary));
    pool.charge(STATE_BYTES);
    State {
        step: run.map_or("source".into(), |run| printable(&run.step.name)),
        summary: pool.add(&summary),
        explanation: run.map(|run| pool.add(&prose(&run.step.explanation))),
        about: run.map(|run| pool.add_all(&rule_and_policy(&run.step))).unwrap_or_default(),
        rewrite_count: run.map_or(0, |run| run.rewrites),
        variables: snapshot.size().variables,
        constraints: snapshot.size().constraints,
        kinds: pool.add_all(&kinds_table(&Kind::ranked_in(&snapshot.model))),
        messages: pool.add_all(&messages.flatten().collect::<Vec<_>>()),
        has_failed: timeline.failure(number).is_some(),
        next: end_of_group(timeline, number, true),
        previous: start_of_group(timeline, number),
        finish: end_of_group(timeline, number, false),
        ..State::default()
    }
}

fn rule_and_policy(step: &Step) -> Vec<Line> {
    let sections = [("Rule", rule_lines(step)), ("Annotations", position_lines(step, false))];
    let titled = |(title, lines)| [Line::new(Role::Heading, title)].into_iter().chain(lines);
    sections.into_iter().filter(|(_, lines)| !lines.is_empty()).flat_map(titled).collect()
}

/// Whether the step that made a state is in the outermost or the innermost group around the one that made `member`.
fn is_in_group(timeline: &Timeline, member: usize, is_outermost: bool) -> impl Fn(&usize) -> bool {
    let stage_of = |state: usize| timeline.run(state)?.stage;
    let mut groups = groups_around(timeline, stage_of(member));
    let stages = if is_outermost { groups.last() } else { groups.next() }.unwrap_or_default();
    move |&state| stage_of(state).is_some_and(|stage| stages.contains(&stage))
}

fn end_of_group(timeline: &Timeline, from: usize, is_outermost: bool) -> usize {
    let inside = (from + 1..).take_while(is_in_group(timeline, from + 1, is_outermost)).count();
    timeline.states.last().min(from + inside.max(1))
}

fn start_of_group(timeline: &Timeline, from: usize) -> usize {
    from.saturating_sub((0..=from).rev().take_while(is_in_group(timeline, from, true)).count().max(1))
}

/// What `stepi` shows for each rewrite of the step that made a state.
pub(super) fn rewrites_of(
    timeline: &mut Timeline,
    state: usize,
    lines: &mut SourceLines,
    pool: &mut Pool,
) -> Result<Vec<Vec<Row>>, Error> {
    let mut all = Vec::new();
    for rewrites in 1..=timeline.rewrites_in(state..state + 1) {
        let moment = timeline.moment(Position { state: state - 1, rewrites })?;
        let shown = moment.rewrite.iter().flat_map(|rewrite| {
            [rewrite_lines(rewrite, &moment.snapshot), stack::backtrace(&moment.snapshot, rewrite.origin, false)]
        });
        all.push(shown.flatten().map(|line| lines.row(pool, &line, Detail::None)).collect());
    }
    Ok(all)
}
