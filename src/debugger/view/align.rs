//! Which rows of two listings are the same, and which old row each new one came from.
use std::ops::Range;

use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::Listing;
use crate::debugger::provenance::stack;
use crate::model::print::Item;

/// How many old rows ahead a new row's parent is looked for.
const LOOKAHEAD: usize = 6;

/// The indices of the rows that both sides have, in order.
pub(super) fn common_rows(old: &[u64], new: &[u64]) -> Vec<(usize, usize)> {
    // A step may change every row, which is the worst case for a diff unless rows with no partner are left out first.
    let shared = |own: &[u64], other: &[u64]| -> (Vec<usize>, Vec<u64>) {
        let known: FxHashSet<_> = other.iter().copied().collect();
        own.iter().copied().enumerate().filter(|(_, key)| known.contains(key)).unzip()
    };
    let ((old_rows, old_keys), (new_rows, new_keys)) = (shared(old, new), shared(new, old));
    let mut pairs = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, &old_keys, &new_keys) {
        if let DiffOp::Equal { old_index, new_index, len } = operation {
            pairs.extend((0..len).map(|offset| (old_rows[old_index + offset], new_rows[new_index + offset])));
        }
    }
    pairs
}

/// Cuts a block of changed rows so that each old row is followed by what it became.
pub(super) fn split_block(
    (old, removed): (&Listing, Range<usize>),
    (new, added): (&Listing, Range<usize>),
    emit: &mut impl FnMut(Range<usize>, Range<usize>),
) {
    let (mut old_start, mut new_start) = (removed.start, added.start);
    let mut parent = None;
    for row in added.clone() {
        let first = parent.map_or(old_start, |parent| parent + 1);
        let mut ahead = first..removed.end.min(first + LOOKAHEAD);
        let successor = ahead.clone().find(|&candidate| is_same_thing(old, candidate, new, row));
        let stays = || parent.is_some_and(|parent| descends(old, parent, new, row));
        let Some(next) = successor
            .or_else(|| if stays() { None } else { ahead.find(|&candidate| descends(old, candidate, new, row)) })
        else {
            continue;
        };
        emit(old_start..first, new_start..row);
        emit(first..next, row..row);
        (old_start, new_start, parent) = (next, row, Some(next));
    }
    let rest = parent.map_or(removed.end, |parent| parent + 1);
    emit(old_start..rest, new_start..added.end);
    emit(rest..removed.end, added.end..added.end);
}

/// Whether the new row is the old one in another form.
pub(super) fn is_same_thing(old: &Listing, old_row: usize, new: &Listing, new_row: usize) -> bool {
    match (old.item(old_row), new.item(new_row)) {
        (Item::Constraint(_), Item::Constraint(_)) => old.origin(old_row) == new.origin(new_row),
        (before, after) => before == after,
    }
}

/// Whether the new row is a constraint made from a part of the old one.
fn descends(old: &Listing, old_row: usize, new: &Listing, new_row: usize) -> bool {
    if !matches!((old.item(old_row), new.item(new_row)), (Item::Constraint(_), Item::Constraint(_))) {
        return false;
    }
    let (parent, child, model) = (old.origin(old_row), new.origin(new_row), &new.snapshot.model);
    let mut frames = std::iter::once(child.frame).chain(model.frames_from(child.frame).map(|frame| frame.parent));
    frames.any(|frame| frame == parent.frame)
        && stack::spans(model, child).any(|span| (parent.span.start..parent.span.end).contains(&span.start))
}

#[test]
fn finds_the_common_rows_among_changed_ones() {
    assert_eq!(common_rows(&[1, 2, 3, 4], &[9, 1, 8, 3, 7, 4]), [(0, 1), (2, 3), (3, 5)]);
}
