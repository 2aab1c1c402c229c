//! Tables that rank source lines, or names, by what they cost.
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::debugger::history::Snapshot;
use crate::debugger::prose::shortened;
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role, SCREEN_WIDTH};
use crate::source::Span;

const BAR_WIDTH: usize = 10;
const LONGEST_CODE: usize = 60;

/// How a table ranks and prints costs, each of which is `N` numbers.
pub(crate) struct Ranking<const N: usize> {
    /// What stands over the cells.
    pub heading: Line,
    pub cells: fn([u64; N]) -> Line,
    pub weight: fn([u64; N]) -> u64,
}

struct Row<const N: usize> {
    name: String,
    /// A place in the line, if the row is for one.
    span: Option<Span>,
    cost: [u64; N],
}

pub(crate) fn add_cost<const N: usize>(sum: &mut [u64; N], cost: [u64; N]) {
    sum.iter_mut().zip(cost).for_each(|(sum, cost)| *sum = sum.saturating_add(cost));
}

impl<const N: usize> Ranking<N> {
    /// The `most` dearest lines, and a row for the others.
    pub fn of_lines(
        &self,
        costs: impl IntoIterator<Item = (Span, [u64; N])>,
        most: usize,
        state: &Arc<Snapshot>,
    ) -> Vec<Line> {
        let mut rows = BTreeMap::new();
        for (span, cost) in costs {
            let place = state.model.sources.file_of(span).map(|file| (file.start, file.line_of(span.start)));
            let first =
                || Row { name: stack::file_and_line(&state.model, span), span: place.map(|_| span), cost: [0; N] };
            let row = rows.entry(place).or_insert_with(first);
            row.span = row.span.min(Some(span));
            add_cost(&mut row.cost, cost);
        }
        self.table("line", rows.into_values().collect(), most, state)
    }

    pub fn of_names<'a>(
        &self,
        kind: &str,
        costs: impl IntoIterator<Item = (&'a str, [u64; N])>,
        most: usize,
        state: &Arc<Snapshot>,
    ) -> Vec<Line> {
        let mut sums = BTreeMap::new();
        costs.into_iter().for_each(|(name, cost)| add_cost(sums.entry(name).or_insert([0; N]), cost));
        let rows = sums.into_iter().map(|(name, cost)| Row { name: name.into(), span: None, cost });
        self.table(kind, rows.collect(), most, state)
    }

    fn table(&self, kind: &str, mut rows: Vec<Row<N>>, most: usize, state: &Arc<Snapshot>) -> Vec<Line> {
        rows.retain(|row| (self.weight)(row.cost) > 0);
        rows.sort_by_key(|row| std::cmp::Reverse((self.weight)(row.cost)));
        if rows.len() > most + 1 {
            let mut others = Row { name: format!("({} others)", rows.len() - most), span: None, cost: [0; N] };
            rows.drain(most..).for_each(|row| add_cost(&mut others.cost, row.cost));
            rows.push(others);
        }
        let total: f64 = rows.iter().map(|row| (self.weight)(row.cost) as f64).sum();
        let line = |row: &Row<N>| {
            let bar = bar((self.weight)(row.cost) as f64 / total);
            let line = (self.cells)(row.cost).with(Role::Bar, format!(" {bar:<BAR_WIDTH$}"));
            let line = line.with(Role::Plain, format!(" {}  ", row.name)).clipped();
            let Some((span, file)) = row.span.and_then(|span| Some((span, state.model.sources.file_of(span)?))) else {
                return line;
            };
            let room = SCREEN_WIDTH.saturating_sub(line.width()).clamp(BAR_WIDTH, LONGEST_CODE);
            let code = shortened(file.line_text(file.line_of(span.start)).trim(), room);
            line.with_code(&code).anchored(state, span.into(), None)
        };
        let heading = self.heading.clone().with(Role::Quiet, format!(" {:BAR_WIDTH$} {kind}", ""));
        std::iter::once(heading).chain(rows.iter().map(line)).collect()
    }
}

fn bar(share: f64) -> String {
    let eighths = ((share * (8 * BAR_WIDTH) as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
