//! The difference between two states, as unified lines or in two columns.
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::comparison::{Comparison, DiffRow};
use super::marks::{annotations_in, with_annotation_marks};
use super::{Kinship, Listing, Side, changed_line};
use crate::debugger::history::LONGEST_COMPARED;
use crate::debugger::prose::{counted, shortened};
use crate::debugger::text::{Line, Role};

const LONGEST_CONTEXT: usize = 150;

/// For each row of a side-by-side view, the lines that stand on its left and right.
pub(crate) type Columns = Arc<[[Option<u32>; 2]]>;

/// Two listings, and which rows of them differ. They are compared only as far as lines are asked for.
pub(crate) struct Diff {
    old: Listing,
    new: Listing,
    comparison: Mutex<Comparison>,
    /// Those of so many lines.
    columns: Mutex<(usize, Columns)>,
    /// The annotations in each run of changed rows of one side, by its first entry.
    annotations: Mutex<FxHashMap<usize, BTreeSet<String>>>,
}

impl Diff {
    pub fn new(old: Listing, new: Listing, kinship: Kinship) -> Diff {
        let comparison = Mutex::new(Comparison::new(kinship));
        Diff { old, new, comparison, columns: Mutex::default(), annotations: Mutex::default() }
    }

    /// Reads the entries, once there are so many or no more.
    fn reaching<T>(&self, lines: usize, read: impl FnOnce(&[DiffRow]) -> T) -> T {
        let mut comparison = self.comparison.lock().unwrap_or_else(PoisonError::into_inner);
        comparison.reach(lines, &self.old, &self.new);
        read(&comparison.entries)
    }

    fn entry(&self, index: usize) -> DiffRow {
        self.reaching(index + 1, |entries| entries[index])
    }

    /// This compares all the rows.
    pub fn len(&self) -> usize {
        self.len_up_to(usize::MAX)
    }

    pub fn len_up_to(&self, most: usize) -> usize {
        self.reaching(most, |entries| entries.len().min(most))
    }

    /// The new side, which can be the old side of another diff without being printed again.
    pub fn into_new(self) -> Listing {
        self.new
    }

    /// The side on which a line is changed, if it is.
    pub fn changed_side(&self, index: usize) -> Option<Side> {
        if let DiffRow::Changed(side, ..) = self.entry(index) { Some(side) } else { None }
    }

    /// The listing and the row of it that a line shows; `None` for a gap.
    pub fn row(&self, index: usize) -> Option<(&Listing, usize)> {
        match self.entry(index) {
            DiffRow::Same(row) => Some((&self.new, row as usize)),
            DiffRow::Changed(side, row, _) => Some((self.sides(side).0, row as usize)),
            DiffRow::Gap(_) => None,
        }
    }

    fn sides(&self, side: Side) -> (&Listing, &Listing) {
        if side == Side::Old { (&self.old, &self.new) } else { (&self.new, &self.old) }
    }

    pub fn line(&self, index: usize) -> Line {
        match self.entry(index) {
            DiffRow::Same(row) => {
                let text = shortened(&self.new.text(row as usize, 2 * LONGEST_CONTEXT), LONGEST_CONTEXT);
                self.new.anchor(row as usize, Line::plain("  ").with_code(&text))
            }
            DiffRow::Changed(side, row, partner) => {
                let (own, other) = self.sides(side);
                let partner = partner.map(|partner| other.text(partner as usize, LONGEST_COMPARED));
                let text = own.text(row as usize, LONGEST_COMPARED);
                let is_out_of_sight = text.len() >= LONGEST_COMPARED && partner.as_ref() == Some(&text);
                let remark = if is_out_of_sight { "  % the change is further on; `save` writes it" } else { "" };
                let line = changed_line(side, &text, partner.as_deref()).with(Role::Quiet, remark);
                own.anchor(row as usize, with_annotation_marks(line, side, &self.unmatched_annotations(index)))
            }
            DiffRow::Gap(rows) => Line::new(Role::Quiet, format!("  ⋯ {}", counted(rows, "unchanged line"))),
        }
    }

    /// The annotations of a changed row that none of the rows has which it became, or came from.
    fn unmatched_annotations(&self, index: usize) -> BTreeSet<String> {
        let DiffRow::Changed(side, row, partner) = self.entry(index) else { return BTreeSet::new() };
        let (own, other) = self.sides(side);
        let mut names = annotations_in(&own.text(row as usize, usize::MAX));
        if let Some(partner) = partner.filter(|_| !names.is_empty()) {
            names = &names - &annotations_in(&other.text(partner as usize, usize::MAX));
        }
        // What an old row became follows it, but a row with no partner may have been put on the wrong side of its own.
        let directions = match (partner, side) {
            (None, _) => &[true, false][..],
            (Some(_), Side::Old) => &[true],
            (Some(_), Side::New) => &[],
        };
        let mut known = self.annotations.lock().unwrap_or_else(PoisonError::into_inner);
        for &is_forward in directions {
            if !names.is_empty()
                && let run = self.facing_run(index, side, is_forward)
                && !run.is_empty()
            {
                let gather = || run.clone().flat_map(|index| annotations_in(&self.text(index))).collect();
                names = &names - &*known.entry(run.start).or_insert_with(gather);
            }
        }
        names
    }

    /// The rows of the other side right after a row's run of changed rows, or right before it.
    fn facing_run(&self, index: usize, side: Side, is_forward: bool) -> Range<usize> {
        let is_changed = |is_own: bool| {
            move |&index: &usize| {
                self.len_up_to(index + 1) > index && self.changed_side(index).is_some_and(|of| (of == side) == is_own)
            }
        };
        if is_forward {
            let start = index + (index..).take_while(is_changed(true)).count();
            start..start + (start..).take_while(is_changed(false)).count()
        } else {
            let end = index - (0..index).rev().take_while(is_changed(true)).count();
            end - (0..end).rev().take_while(is_changed(false)).count()..end
        }
    }

    pub fn text(&self, index: usize) -> String {
        match self.entry(index) {
            DiffRow::Same(row) => self.new.text(row as usize, usize::MAX),
            DiffRow::Changed(side, row, _) => self.sides(side).0.text(row as usize, usize::MAX),
            DiffRow::Gap(_) => String::new(),
        }
    }

    /// The columns of the first `lines` lines at least. The last rows may still get their right halves from later ones.
    pub fn columns(&self, lines: usize) -> Columns {
        let mut known = self.columns.lock().unwrap_or_else(PoisonError::into_inner);
        self.reaching(lines, |entries| {
            if known.0 < entries.len().min(lines) {
                *known = (entries.len(), side_by_side(entries).into());
            }
        });
        known.1.clone()
    }
}

fn side_by_side(entries: &[DiffRow]) -> Vec<[Option<u32>; 2]> {
    let mut rows: Vec<[Option<u32>; 2]> = Vec::new();
    // The first row whose right half is still free.
    let mut open = 0;
    for (index, entry) in (0..).zip(entries) {
        match entry {
            DiffRow::Changed(Side::Old, ..) => {
                if index > 0 && !matches!(entries[index as usize - 1], DiffRow::Changed(Side::Old, ..)) {
                    open = rows.len();
                }
                rows.push([Some(index), None]);
            }
            DiffRow::Changed(Side::New, _, partner) => {
                let faces = |row: &[Option<u32>; 2]| {
                    let left = row[0].map(|left| entries[left as usize]);
                    matches!(left, Some(DiffRow::Changed(_, old, _)) if Some(old) == *partner)
                };
                open += rows[open..].iter().position(faces).unwrap_or(0);
                if open == rows.len() {
                    rows.push([None, None]);
                }
                rows[open][1] = Some(index);
                open += 1;
            }
            DiffRow::Same(_) | DiffRow::Gap(_) => {
                rows.push([Some(index); 2]);
                open = rows.len();
            }
        }
    }
    rows
}
