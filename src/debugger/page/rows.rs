//! The model and the diff of each state, as far as there is room for them.
use std::collections::BTreeMap;

use super::data::{Detail, Row, SetId, State};
use super::lineages::Lineages;
use super::pool::Pool;
use super::sample::{Group, Passage, by_priority, changes_of};
use super::source_lines::SourceLines;
use crate::compile::Error;
use crate::debugger::history::Timeline;
use crate::debugger::prose::counted;
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Diff, Filter, Kinship, Listing, Side};
use crate::model::print::Item;
use crate::system::threads::map_in_order;

const LONGEST_ROW: usize = 1000;
/// What a row takes besides its text.
const ROW_BYTES: usize = 16;
/// States share the room by their sizes, as if none were smaller or larger than this.
const WEIGHTS: (usize, usize) = (200, 2000);
/// The result is what most people came for.
const LAST_STATES_SHARES: usize = 4;

/// Turns states into rows.
pub(super) struct RowWriter<'a> {
    pub pool: &'a mut Pool,
    pub lines: &'a mut SourceLines,
    pub lineages: Lineages,
    /// What is in its view is kept first, unless that is everything.
    pub filter: &'a Filter,
    pub sharing: &'a Sharing,
    /// The source lines of each row of the last state.
    pub last_sets: &'a [SetId],
}

impl RowWriter<'_> {
    /// Fills the states, and stops at about `end` bytes in the pool.
    pub fn fill(&mut self, timeline: &Timeline, states: &mut [State], end: usize) -> Result<(), Error> {
        let sizes: Vec<_> = states.iter().map(|state| state.variables + state.constraints).collect();
        // Shares would cut a costly state even though the whole run fits, so one that may fit is tried whole.
        if self.pool.bytes() + sizes.iter().sum::<usize>() * 2 * ROW_BYTES < end {
            let before = self.pool.clone();
            self.fill_each(timeline, states, |_, _| [end; 2])?;
            if states.iter().all(|state| state.left_out == [0; 2]) {
                return Ok(());
            }
            (*self.pool, self.lineages) = (before, Lineages::for_run_of(states.len()));
        }
        let last = states.len() - 1;
        let mut weights: Vec<_> = sizes.iter().map(|&size| size.clamp(WEIGHTS.0, WEIGHTS.1)).collect();
        weights[last] *= LAST_STATES_SHARES;
        let mut weight_left: usize = weights.iter().sum();
        self.fill_each(timeline, states, |number, start| {
            let room = (end.saturating_sub(start) as f64 * weights[number] as f64 / weight_left as f64) as usize;
            weight_left -= weights[number];
            let for_diff = if number == last { room / LAST_STATES_SHARES } else { room * 2 / 3 };
            [start + for_diff, start + room]
        })
    }

    /// `ends` takes a state's number and the pool's size, and gives the sizes at which its diff and its model stop.
    fn fill_each(
        &mut self,
        timeline: &Timeline,
        states: &mut [State],
        mut ends: impl FnMut(usize, usize) -> [usize; 2],
    ) -> Result<(), Error> {
        let (history, last) = (&timeline.states, states.len() - 1);
        let listing_of = |number| Listing::new(&history.snapshot(number));
        let compare = |number: usize| Diff::new(listing_of(number - 1), listing_of(number), Kinship::SameRun);
        // Comparing is the largest part of the work, so the other core goes ahead with it. Dropped states have to be
        // made again in order.
        let compare_ahead = |&number: &usize| {
            let diff = (number > 0 && history.are_all_kept()).then(|| compare(number));
            (number, diff.inspect(|diff| _ = diff.len()))
        };
        let (numbers, mut earlier) = (Vec::from_iter(0..=last), None);
        map_in_order(&numbers, history.source().context().limits.stack_bytes(), compare_ahead, |(number, diff)| {
            timeline.monitor.check()?;
            let (state, [diff_end, model_end]) = (&mut states[number], ends(number, self.pool.bytes()));
            let listing = match diff.or_else(|| Some(Diff::new(earlier.take()?, listing_of(number), Kinship::SameRun)))
            {
                Some(diff) => {
                    (state.diff, state.left_out[0]) = self.diff(&diff, number, diff_end);
                    diff.into_new()
                }
                None => listing_of(number),
            };
            (state.model, state.left_out[1]) = self.model(&listing, number, number == last, model_end);
            earlier = Some(listing);
            Ok(())
        })
    }

    fn is_followed(&self, listing: &Listing, row: usize) -> bool {
        !self.filter.is_open() && listing.is_in_view(row, self.filter)
    }

    fn model(&mut self, listing: &Listing, state: usize, is_last: bool, end: usize) -> (Vec<Row>, usize) {
        let sets: Vec<_> = match is_last {
            true => self.last_sets.into(),
            false => (0..listing.len()).map(|row| self.lines.set_of(listing.origin(row))).collect(),
        };
        let passage = |row| Passage {
            lines: row..row + 1,
            group: group_of(listing, row, sets[row]),
            is_followed: self.is_followed(listing, row),
        };
        let passages = (0..listing.len()).map(passage).collect();
        self.sample(passages, end, |writer, row| {
            let line = Line::default().with_code(&listing.text(row, LONGEST_ROW));
            let detail = writer.item(listing, row, state);
            if let (true, Detail::Item(id, _)) = (is_last, &detail) {
                writer.lineages.note_merges(*id, listing.item(row), &listing.snapshot, writer.sharing, writer.pool);
            }
            Row(writer.pool.add(&line), sets[row], detail)
        })
    }

    fn diff(&mut self, diff: &Diff, state: usize, end: usize) -> (Vec<Row>, usize) {
        let passage = |lines: std::ops::Range<usize>| {
            let changed = lines.clone().filter_map(|line| diff.changed_side(line).zip(diff.row(line)));
            let group = changed.clone().next().map_or(Group::default(), |(side, (listing, row))| Group {
                is_old: side == Side::Old,
                ..group_of(listing, row, self.lines.set_of(listing.origin(row)))
            });
            let is_followed = changed.into_iter().any(|(_, (listing, row))| self.is_followed(listing, row));
            Passage { lines, group, is_followed }
        };
        let passages = changes_of(diff).map(passage).collect();
        self.sample(passages, end, |writer, line| {
            let text = writer.pool.add(&diff.line(line));
            let Some((listing, row)) = diff.row(line) else { return Row(text, 0, Detail::None) };
            let own_state = state - usize::from(diff.changed_side(line) == Some(Side::Old));
            Row(text, writer.lines.set_of(listing.origin(row)), writer.item(listing, row, own_state))
        })
    }

    fn item(&mut self, listing: &Listing, row: usize, state: usize) -> Detail {
        let number = if let Item::Constraint(index) = listing.item(row) { index + 1 } else { 0 };
        Detail::Item(self.lineages.of_row(listing, row, state, self.lines, self.pool), number)
    }

    /// The rows that fit, with one that says so wherever others are left out, and the number of those.
    fn sample(
        &mut self,
        passages: Vec<Passage>,
        end: usize,
        row_of: impl Fn(&mut Self, usize) -> Row,
    ) -> (Vec<Row>, usize) {
        let (length, mut kept) = (passages.last().map_or(0, |last| last.lines.end), BTreeMap::new());
        for lines in by_priority(passages.into_iter()) {
            if self.pool.bytes() >= end {
                break;
            }
            self.pool.charge(lines.len() * ROW_BYTES);
            kept.extend(lines.map(|line| (line, row_of(self, line))));
        }
        let (left_out, mut rows, mut next) = (length - kept.len(), Vec::new(), 0);
        for (line, row) in kept.into_iter().map(|(line, row)| (line, Some(row))).chain([(length, None)]) {
            if line > next {
                let gap = Line::new(Role::Warning, format!("⋯ {} left out", counted(line - next, "line")));
                self.pool.charge(ROW_BYTES);
                rows.push(Row(self.pool.add(&gap), 0, Detail::None));
            }
            rows.extend(row);
            next = line + 1;
        }
        (rows, left_out)
    }
}

fn group_of(listing: &Listing, row: usize, source_lines: SetId) -> Group {
    Group { source_lines, is_constraint: matches!(listing.item(row), Item::Constraint(_)), is_old: false }
}
