//! Working out the lines of a diff from the top, only as far as they are asked for.
use std::ops::Range;

use super::{Listing, Side, align};

/// Unchanged rows shown on either side of a change.
const CONTEXT: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kinship {
    /// Variables and frames have the same numbers on both sides.
    SameRun,
    Unrelated,
}

#[derive(Clone, Copy)]
pub(super) enum DiffRow {
    /// A row of the new side.
    Same(u32),
    /// A row of one side, and the row of the other that it is compared with.
    Changed(Side, u32, Option<u32>),
    /// So many unchanged rows.
    Gap(u32),
}

/// The lines so far, and how far into the two listings they reach.
pub(super) struct Comparison {
    kinship: Kinship,
    pub entries: Vec<DiffRow>,
    is_complete: bool,
    /// What is left on either side of the rows that are being compared by their texts.
    removed: Range<usize>,
    added: Range<usize>,
    /// The new row after the last change.
    same_from: usize,
}

impl Comparison {
    pub fn new(kinship: Kinship) -> Comparison {
        Comparison { kinship, entries: Vec::new(), is_complete: false, removed: 0..0, added: 0..0, same_from: 0 }
    }

    /// Goes on until there are so many lines, or no more.
    pub fn reach(&mut self, lines: usize, old: &Listing, new: &Listing) {
        while self.entries.len() < lines && !self.is_complete {
            if self.removed.is_empty() && self.added.is_empty() {
                (self.removed, self.added) = match self.kinship {
                    Kinship::SameRun => align::next_block((old, self.removed.end), (new, self.added.end)),
                    Kinship::Unrelated => (self.removed.end..old.len(), self.added.end..new.len()),
                };
            }
            if self.removed.is_empty() && self.added.is_empty() {
                add_context(&mut self.entries, self.same_from..new.len(), false);
                return self.is_complete = true;
            }
            let (old_end, new_end) = match self.kinship {
                Kinship::SameRun => align::front_of((old, self.removed.clone()), (new, self.added.clone())),
                Kinship::Unrelated => (self.removed.end, self.added.end),
            };
            self.compare((old, self.removed.start..old_end), (new, self.added.start..new_end));
            (self.removed.start, self.added.start) = (old_end, new_end);
        }
    }

    /// Rows that are not the very same may still read the same.
    fn compare(&mut self, (old, old_rows): (&Listing, Range<usize>), (new, new_rows): (&Listing, Range<usize>)) {
        let keys =
            |listing: &Listing, rows: &Range<usize>| rows.clone().map(|row| listing.text_key(row)).collect::<Vec<_>>();
        let common = match old_rows.is_empty() || new_rows.is_empty() {
            true => Vec::new(),
            false => align::common_rows(&keys(old, &old_rows), &keys(new, &new_rows)),
        };
        let common = common.into_iter().map(|(old, new)| (old_rows.start + old, new_rows.start + new));
        let (mut old_start, mut new_start) = (old_rows.start, new_rows.start);
        for (old_row, new_row) in common.chain([(old_rows.end, new_rows.end)]) {
            let (removed, added) = (old_start..old_row, new_start..new_row);
            if !removed.is_empty() || !added.is_empty() {
                add_context(&mut self.entries, self.same_from..new_start, true);
                let mut emit = |removed, added| add_change(&mut self.entries, (old, removed), (new, added));
                match self.kinship {
                    Kinship::SameRun => align::split_block((old, removed), (new, added), &mut emit),
                    Kinship::Unrelated => emit(removed, added),
                }
                self.same_from = new_row;
            }
            (old_start, new_start) = (old_row + 1, new_row + 1);
        }
    }
}

/// The unchanged rows that are next to a change, and a gap for those between two.
fn add_context(entries: &mut Vec<DiffRow>, same: Range<usize>, precedes_change: bool) {
    let after = if entries.is_empty() { 0 } else { CONTEXT.min(same.len()) };
    let before = if precedes_change { CONTEXT.min(same.len() - after) } else { 0 };
    let entry = |row: usize| DiffRow::Same(row as u32);
    let between = same.start + after..same.end - before;
    entries.extend((same.start..between.start).map(entry));
    if precedes_change && after > 0 {
        match between.len() {
            0 | 1 => entries.extend(between.clone().map(entry)),
            rows => entries.push(DiffRow::Gap(rows as u32)),
        }
    }
    entries.extend((between.end..same.end).map(entry));
}

fn add_change(
    entries: &mut Vec<DiffRow>,
    (old, removed): (&Listing, Range<usize>),
    (new, added): (&Listing, Range<usize>),
) {
    let is_in_step = removed.len() == added.len();
    let heir = (removed.len() == 1)
        .then(|| added.clone().rfind(|&row| align::is_same_thing(old, removed.start, new, row)))
        .flatten();
    for (offset, row) in removed.clone().enumerate() {
        let partner = if is_in_step { Some(added.start + offset) } else { heir };
        entries.push(DiffRow::Changed(Side::Old, row as u32, partner.map(|row| row as u32)));
    }
    for (offset, row) in added.enumerate() {
        let partner =
            if is_in_step { Some(removed.start + offset) } else { (heir == Some(row)).then_some(removed.start) };
        entries.push(DiffRow::Changed(Side::New, row as u32, partner.map(|row| row as u32)));
    }
}
