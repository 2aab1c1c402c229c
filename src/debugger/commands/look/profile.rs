//! Which source lines and predicates the result, or the time, is owed to.
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashMap;

use crate::compile::Error;
use crate::debugger::history::{Size, Snapshot, is_counted_variable};
use crate::debugger::motion::destination::last_state;
use crate::debugger::prose::shortened;
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::Item;
use crate::model::{Model, Origin};
use crate::source::{Span, Symbol};

const MOST_ROWS: usize = 12;
const BAR_WIDTH: usize = 10;

pub(super) const VERBS: &[Verb] =
    &[Verb::new("profile", "[--time]", profile).taking(&[Argument::Word("--time")]).help(
        "Rank source lines and predicates by what they produce",
        "Looks ahead to the end without moving. Each variable and constraint counts once in each table: for the
        innermost line of your own files, and for the innermost call made from them. What several lines need
        counts for the one that made it first, and a note says so. --time runs the steps that changed the model again, and
        ranks by the time that their rewrites take; transcripts leave that out.",
    )];

/// Variables and constraints, or microseconds and rewrites.
type Cost = [u64; 2];

#[derive(Default)]
struct Tally {
    /// By the user's span, and the function that the user called.
    costs: FxHashMap<(Span, Option<Symbol>), Cost>,
}

impl Tally {
    fn charge(&mut self, model: &Model, origin: Origin, cost: Cost) {
        let callee = model.frames_from(origin.frame).find_map(|frame| match frame.kind.used_from() {
            Some((name, site)) if model.sources.is_users(site) => Some(name),
            _ => None,
        });
        add(self.costs.entry((model.users_span(origin), callee)).or_default(), cost);
    }

    fn by_line(&self, model: &Model) -> Vec<Share> {
        let mut rows: BTreeMap<_, Share> = BTreeMap::new();
        for (&(span, _), &cost) in &self.costs {
            let place = model.sources.file_of(span).map(|file| (file, file.line_of(span.start)));
            let text = place.map_or("", |(file, line)| file.line_text(line).trim());
            let start =
                || Share { name: stack::file_and_line(model, span), code: shortened(text, 60), span, cost: [0, 0] };
            let row = rows.entry(place.map(|(file, line)| (file.start, line))).or_insert_with(start);
            row.span = row.span.min(span);
            add(&mut row.cost, cost);
        }
        rows.into_values().collect()
    }

    fn by_predicate(&self) -> Vec<Share> {
        let mut costs: BTreeMap<&str, Cost> = BTreeMap::new();
        for (&(_, callee), &cost) in &self.costs {
            add(costs.entry(callee.map_or("(no call)", |name| name.as_str())).or_default(), cost);
        }
        costs.into_iter().map(|(name, cost)| Share::named(name, cost)).collect()
    }
}

fn add(sum: &mut Cost, cost: Cost) {
    *sum = [sum[0] + cost[0], sum[1] + cost[1]];
}

/// What one line, predicate or step is charged with.
struct Share {
    name: String,
    code: String,
    span: Span,
    cost: Cost,
}

impl Share {
    fn named(name: &str, cost: Cost) -> Share {
        Share { name: name.into(), code: String::new(), span: Span::default(), cost }
    }
}

/// How a table ranks and prints costs.
struct Measure {
    headings: [&'static str; 2],
    weight: fn(Cost) -> u64,
    first_cell: fn(u64) -> String,
}

const SIZE: Measure = Measure {
    headings: ["vars", "constraints"],
    weight: |cost| cost[0] + cost[1],
    first_cell: |count| count.to_string(),
};
const TIME: Measure = Measure {
    headings: ["ms", "rewrites"],
    weight: |cost| cost[0],
    first_cell: |time| format!("{:.1}", time as f64 / 1e3),
};

fn profile(session: &mut Session, flag: &str) -> Answer {
    if !matches!(flag, "" | "--time") {
        return Err(refusal("usage: profile [--time]"));
    }
    let (result, mut lines) = last_state(session)?;
    let tables = |tally: &Tally, measure: &Measure| {
        [
            table("line", tally.by_line(&result.model), measure, &result),
            table("predicate", tally.by_predicate(), measure, &result),
        ]
        .concat()
    };
    if flag.is_empty() {
        lines.push(Line::new(Role::Heading, format!("Profile of {}", result.size())));
        lines.extend(tables(&sizes(&result.model), &SIZE));
        let sharing = session.timeline.final_sharing()?;
        lines.extend(shared_work(&result, &sharing));
    } else {
        let (tally, steps) = times(session)?;
        lines.push(Line::new(Role::Heading, "Profile of the time taken"));
        lines.extend(tables(&tally, &TIME).into_iter().chain(table("step", steps, &TIME, &result)).map(Line::aside));
    }
    Ok(Reply::of(lines))
}

fn sizes(model: &Model) -> Tally {
    let mut tally = Tally::default();
    for (_, decl) in model.live_decls().filter(|(_, decl)| is_counted_variable(decl)) {
        tally.charge(model, decl.origin, [1, 0]);
    }
    for item in model.constraints.iter() {
        item.term
            .for_each_conjunct(&mut |conjunct| tally.charge(model, conjunct.origin().unwrap_or(item.origin), [0, 1]));
    }
    tally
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
    let notes = pairs.iter().take(MOST_ROWS).map(|((charged, other), (size, origin))| {
        Line::plain(format!("  {charged} is charged with {size} that {other} needs too"))
            .anchored(result, *origin, None)
    });
    let heading =
        (!pairs.is_empty()).then(|| Line::new(Role::Quiet, "Shared work counts once, where it was made first:"));
    heading.into_iter().chain(notes).chain(cut_off(pairs.len(), MOST_ROWS).map(Line::indented)).collect()
}

/// Charges each rewrite with the time since the one before.
fn times(session: &mut Session) -> Result<(Tally, Vec<Share>), Error> {
    let (mut tally, mut steps) = (Tally::default(), BTreeMap::<String, Cost>::new());
    for state in 1..session.timeline.states.len() {
        let (mut total, mut since) = ([0, 0], Instant::now());
        let mut nanoseconds = 0;
        session.timeline.run_after(state - 1, &mut |_, model, rewrite| {
            nanoseconds += since.elapsed().as_nanos() as u64;
            let cost = [nanoseconds / 1000, 1];
            nanoseconds %= 1000;
            tally.charge(model, rewrite.origin, cost);
            add(&mut total, cost);
            since = Instant::now();
            ControlFlow::Continue(())
        })?;
        // What a step does after its last rewrite is no line's.
        add(&mut total, [since.elapsed().as_micros() as u64, 0]);
        session
            .timeline
            .run(state)
            .into_iter()
            .for_each(|run| add(steps.entry(run.step.name.clone()).or_default(), total));
    }
    Ok((tally, steps.iter().map(|(name, cost)| Share::named(name, *cost)).collect()))
}

fn table(kind: &str, mut rows: Vec<Share>, measure: &Measure, result: &Arc<Snapshot>) -> Vec<Line> {
    let Measure { headings: [first, second], weight, first_cell } = measure;
    rows.sort_by_key(|row| std::cmp::Reverse(weight(row.cost)));
    if rows.len() > MOST_ROWS + 1 {
        let mut others = Share::named(&format!("({} others)", rows.len() - MOST_ROWS), [0, 0]);
        rows.drain(MOST_ROWS..).for_each(|row| add(&mut others.cost, row.cost));
        rows.push(others);
    }
    let total = rows.iter().map(|row| weight(row.cost)).sum::<u64>().max(1);
    let line = |row: &Share| {
        let share = weight(row.cost) as f64 / total as f64;
        let line = Line::plain(format!("{:>7} {:>11} ", first_cell(row.cost[0]), row.cost[1]))
            .with(Role::Bar, format!("{:<BAR_WIDTH$}", bar(share)))
            .with(Role::Plain, format!(" {}  ", row.name))
            .clipped();
        if row.span.is_nowhere() { line } else { line.with_code(&row.code).anchored(result, row.span.into(), None) }
    };
    let heading = Line::new(Role::Quiet, format!("{first:>7} {second:>11} {:BAR_WIDTH$} {kind}", ""));
    std::iter::once(heading).chain(rows.iter().map(line)).collect()
}

fn bar(share: f64) -> String {
    let eighths = ((share * (8 * BAR_WIDTH) as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
