//! Which source lines and predicates the result, or the time, is owed to.
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::debugger::history::{Size, Snapshot, Timeline, is_counted_variable};
use crate::debugger::motion::destination::last_state;
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::view::{Ranking, add_cost};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::Item;
use crate::model::{Model, Origin};
use crate::source::{Span, Symbol};

const MOST_LINES: usize = 9;
const MOST_NAMES: usize = 4;
const MOST_SHARED: usize = 2;

pub(super) const VERBS: &[Verb] =
    &[Verb::new("profile", "[--time]", profile).taking(&[Argument::Word("--time")]).help(
        "Rank source lines and predicates by what they produce",
        "Looks ahead to the end without moving. Each variable and constraint counts once in each table: for the
        innermost line of your own files, and for the innermost call made from them. What several lines need
        counts for the one that made it first, and a note says so. Beside the size is the time that the rewrites took,
        and --time ranks by that. Transcripts leave times out.",
    )];

/// Variables, constraints, nanoseconds and rewrites.
type Cost = [u64; 4];

/// Costs by the user's span, and the function that the user called.
#[derive(Default)]
struct Tally(FxHashMap<(Span, Option<Symbol>), Cost>);

impl Tally {
    fn of(timeline: &Timeline, result: &Model) -> Tally {
        let mut tally = Tally::default();
        for (_, decl) in result.live_decls().filter(|(_, decl)| is_counted_variable(decl)) {
            tally.charge(result, decl.origin, [1, 0, 0, 0]);
        }
        for item in result.constraints.iter() {
            item.term
                .for_each_conjunct(&mut |own| tally.charge(result, own.origin().unwrap_or(item.origin), [0, 1, 0, 0]));
        }
        for log in (0..timeline.states.len()).filter_map(|state| timeline.run(state)).map(|run| &run.log) {
            for (origin, seconds) in log.origins.iter().zip(&log.seconds) {
                tally.charge(result, *origin, [0, 0, (seconds * 1e9) as u64, 1]);
            }
        }
        tally
    }

    fn charge(&mut self, model: &Model, origin: Origin, cost: Cost) {
        let callee = model.frames_from(origin.frame).find_map(|frame| match frame.kind.used_from() {
            Some((name, site)) if model.sources.is_users(site) => Some(name),
            _ => None,
        });
        add_cost(self.0.entry((model.users_span(origin), callee)).or_default(), cost);
    }

    fn lines(&self, ranking: &Ranking<4>, most: usize, result: &Arc<Snapshot>) -> Vec<Line> {
        ranking.of_lines(self.0.iter().map(|((span, _), cost)| (*span, *cost)), most, result)
    }

    fn predicates(&self, ranking: &Ranking<4>, result: &Arc<Snapshot>) -> Vec<Line> {
        let named = self.0.iter().map(|((_, callee), cost)| (callee.map_or("(no call)", |name| name.as_str()), *cost));
        ranking.of_names("predicate", named, MOST_NAMES, result)
    }

    /// The line whose rewrites took longest. It may have made nothing, as a costly parameter does.
    fn slowest(&self, model: &Model) -> Option<(String, u64)> {
        let mut times = BTreeMap::<String, u64>::new();
        for ((span, _), [_, _, time, _]) in self.0.iter().filter(|((span, _), _)| !span.is_nowhere()) {
            *times.entry(stack::file_and_line(model, *span)).or_default() += time;
        }
        times.into_iter().max_by_key(|(_, time)| *time)
    }
}

fn milliseconds(nanoseconds: u64) -> String {
    format!("{:.1}", nanoseconds as f64 / 1e6)
}

fn by_size() -> Ranking<4> {
    Ranking {
        heading: Line::new(Role::Quiet, "   vars constraints").with_aside(Role::Quiet, "      ms"),
        cells: |[variables, constraints, time, _]| {
            Line::plain(format!("{variables:>7} {constraints:>11}"))
                .with_aside(Role::Quiet, format!("{:>8.8}", milliseconds(time)))
        },
        weight: |[variables, constraints, ..]| variables + constraints,
    }
}

fn by_time() -> Ranking<4> {
    Ranking {
        heading: Line::new(Role::Quiet, "     ms    rewrites"),
        cells: |[.., time, rewrites]| Line::plain(format!("{:>7} {rewrites:>11}", milliseconds(time))),
        weight: |[.., time, _]| time,
    }
}

fn profile(session: &mut Session, flag: &str) -> Answer {
    if !matches!(flag, "" | "--time") {
        return Err(refusal("usage: profile [--time]"));
    }
    let (result, mut lines) = last_state(session)?;
    let (sharing, timeline) = (session.timeline.final_sharing()?, &session.timeline);
    let tally = Tally::of(timeline, &result.model);
    let runs = (0..timeline.states.len()).filter_map(|state| timeline.run(state));
    // What a step does after its last rewrite is no line's, so these come to more than the lines do.
    let steps: Vec<_> =
        runs.map(|run| (&*run.step.name, [0, 0, run.log.time.as_nanos() as u64, run.rewrites])).collect();
    if flag.is_empty() {
        lines.push(Line::new(Role::Heading, format!("Profile of {}", result.size())));
        lines.extend([tally.lines(&by_size(), MOST_LINES, &result), tally.predicates(&by_size(), &result)].concat());
        lines.extend(shared_work(&result, &sharing));
        let total = milliseconds(steps.iter().map(|(_, [.., time, _])| time).sum());
        lines.extend(tally.slowest(&result.model).map(|(line, time)| {
            let text =
                format!("The steps took {total} ms, and the slowest line is {line} with {} ms.", milliseconds(time));
            Line::new(Role::Quiet, text).aside()
        }));
    } else {
        let tables = [
            tally.lines(&by_time(), MOST_LINES, &result),
            tally.predicates(&by_time(), &result),
            by_time().of_names("step", steps, MOST_NAMES, &result),
        ];
        lines.push(Line::new(Role::Heading, "Profile of the time taken"));
        lines.extend(tables.concat().into_iter().map(Line::aside));
    }
    Ok(Reply::of(lines))
}

/// What each line is charged with that another line needs too.
fn shared_work(result: &Arc<Snapshot>, sharing: &Sharing) -> Vec<Line> {
    let model = &result.model;
    let variables = model.live_decls().filter(|(_, decl)| is_counted_variable(decl));
    let variables = variables.map(|(id, decl)| (Item::Decl(id), decl.origin));
    let constraints = (model.constraints.iter().enumerate())
        .map(|(index, item)| (Item::Constraint(index), item.term.origin().unwrap_or(item.origin)));
    let place = |origin: Origin| stack::file_and_line(model, model.users_span(origin));
    let mut pairs: BTreeMap<(String, String), (Size, Origin)> = BTreeMap::new();
    for (item, origin) in variables.chain(constraints) {
        let others: BTreeSet<_> =
            sharing.of_item(model, item).into_iter().map(|index| place(sharing.merges[index].1.origin)).collect();
        for other in others.into_iter().filter(|other| *other != place(origin)) {
            let (size, _) = pairs.entry((place(origin), other)).or_insert((Size::default(), origin));
            *if matches!(item, Item::Decl(_)) { &mut size.variables } else { &mut size.constraints } += 1;
        }
    }
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_by_key(|(_, (size, _))| std::cmp::Reverse(size.variables + size.constraints));
    let notes = pairs.iter().take(MOST_SHARED).map(|((charged, other), (size, origin))| {
        Line::plain(format!("  {charged} is charged with {size} that {other} needs too"))
            .anchored(result, *origin, None)
    });
    let heading =
        (!pairs.is_empty()).then(|| Line::new(Role::Quiet, "Shared work counts once, where it was made first:"));
    heading.into_iter().chain(notes).chain(cut_off(pairs.len(), MOST_SHARED).map(Line::indented)).collect()
}
