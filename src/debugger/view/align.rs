//! Which rows of two listings are the same, and which old row each new one came from.
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::Listing;
use super::listing::rank;
use crate::debugger::provenance::stack;
use crate::model::print::Item;

/// How many old rows ahead a new row's parent is looked for.
const LOOKAHEAD: usize = 6;

/// So many rows of each side are compared by their texts at a time.
const MOST_COMPARED: usize = 128;

/// From a row of each side on, the next rows that are not the very same, as far as the next one that is.
pub(super) fn next_block(
    (old, old_from): (&Listing, usize),
    (new, new_from): (&Listing, usize),
) -> (Range<usize>, Range<usize>) {
    let same = old.keys_from(old_from).zip(new.keys_from(new_from)).take_while(|(old, new)| old == new).count();
    let (removed, added) = (old_from + same..old.len(), new_from + same..new.len());
    // The search widens, so that it costs little more than the length of the block.
    let mut reach = 4_usize;
    loop {
        let old_keys = || old.keys_from(removed.start).take(reach);
        let new_keys = new.keys_from(added.start).take(reach);
        if let Some((removed_rows, added_rows)) = first_common(old_keys, reach.min(removed.len()), new_keys) {
            return (removed.start..removed.start + removed_rows, added.start..added.start + added_rows);
        }
        if reach >= removed.len().max(added.len()) {
            return (removed, added);
        }
        reach *= 16;
    }
}

/// The places on both sides of the first new key that is among the `count` old ones.
fn first_common<I: Iterator<Item = u64>>(
    old_keys: impl Fn() -> I,
    count: usize,
    new_keys: impl Iterator<Item = u64>,
) -> Option<(usize, usize)> {
    // A set of a million keys is slow. This Bloom filter fits the processor's cache, and lets one in a hundred through.
    let mut filter = vec![0_u64; (count / 4).next_power_of_two()];
    let mask = filter.len() - 1;
    let bits_of = |key: u64| -> (usize, u64) {
        ((key >> 32) as usize & mask, 1 << (key >> 8 & 63) | 1 << (key >> 14 & 63) | 1 << (key >> 20 & 63))
    };
    old_keys().map(bits_of).for_each(|(word, bits)| filter[word] |= bits);
    let mut suspects = new_keys.enumerate().filter(|&(_, key)| {
        let (word, bits) = bits_of(key);
        filter[word] & bits == bits
    });
    loop {
        let mut batch = FxHashMap::default();
        suspects.by_ref().take(count / 32 + 1).for_each(|(row, key)| _ = batch.entry(key).or_insert(row));
        if batch.is_empty() {
            return None;
        }
        let found = old_keys().enumerate().filter_map(|(row, key)| Some((row, *batch.get(&key)?)));
        let best = found.min_by_key(|&(_, new_row)| new_row);
        if best.is_some() {
            return best;
        }
    }
}

/// Where to cut the front off a block of changed rows, if it is long: before an old row and what that became.
pub(super) fn front_of(
    (old, removed): (&Listing, Range<usize>),
    (new, added): (&Listing, Range<usize>),
) -> (usize, usize) {
    let front = |rows: &Range<usize>| rows.start..rows.end.min(rows.start + MOST_COMPARED);
    let (old_front, new_front) = (front(&removed), front(&added));
    if removed.is_empty() || added.is_empty() || (&old_front, &new_front) == (&removed, &added) {
        return (old_front.end, new_front.end);
    }
    let mut families = Vec::new();
    for_each_family((old, old_front.clone()), (new, new_front.clone()), &mut |parent, row| {
        families.push((parent, row))
    });
    let is_new_first = || match (old.item(removed.start), new.item(added.start)) {
        (Item::Constraint(_), Item::Constraint(_)) => added.len() > removed.len(),
        (before, after) => rank(after) < rank(before),
    };
    match families.last() {
        Some(&last) if last != (removed.start, added.start) => last,
        Some(&(parent, row)) if added.len() <= removed.len() => (parent + 1, row + 1),
        Some(&(parent, _)) => (parent + 1, new_front.end),
        None if is_new_first() => (removed.start, end_of_kind(new, new_front)),
        None => (end_of_kind(old, old_front), added.start),
    }
}

/// Where the rows come to another kind of item than the first.
fn end_of_kind(listing: &Listing, mut rows: Range<usize>) -> usize {
    let (kind, end) = (rank(listing.item(rows.start)).0, rows.end);
    rows.find(|&row| rank(listing.item(row)).0 != kind).unwrap_or(end)
}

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
    let (mut old_start, mut new_start, mut has_parent) = (removed.start, added.start, false);
    for_each_family((old, removed.clone()), (new, added.clone()), &mut |parent, row| {
        let orphans = old_start + usize::from(has_parent);
        emit(old_start..orphans, new_start..row);
        emit(orphans..parent, row..row);
        (old_start, new_start, has_parent) = (parent, row, true);
    });
    let rest = if has_parent { old_start + 1 } else { removed.end };
    emit(old_start..rest, new_start..added.end);
    emit(rest..removed.end, added.end..added.end);
}

/// Gives each old row that has become something, with the first new row that came from it.
fn for_each_family(
    (old, removed): (&Listing, Range<usize>),
    (new, added): (&Listing, Range<usize>),
    visit: &mut impl FnMut(usize, usize),
) {
    let mut parent = None;
    for row in added {
        let first = parent.map_or(removed.start, |parent| parent + 1);
        let mut ahead = first..removed.end.min(first + LOOKAHEAD);
        let successor = ahead.clone().find(|&candidate| is_same_thing(old, candidate, new, row));
        let stays = || parent.is_some_and(|parent| descends(old, parent, new, row));
        let next = successor
            .or_else(|| if stays() { None } else { ahead.find(|&candidate| descends(old, candidate, new, row)) });
        if let Some(next) = next {
            visit(next, row);
            parent = Some(next);
        }
    }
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
    let (parent, child, model) = (old.origin(old_row), new.origin(new_row), new.snapshot.shell());
    let mut frames = std::iter::once(child.frame).chain(model.frames_from(child.frame).map(|frame| frame.parent));
    frames.any(|frame| frame == parent.frame)
        && stack::spans(model, child).any(|span| (parent.span.start..parent.span.end).contains(&span.start))
}

#[test]
fn finds_the_common_rows_among_changed_ones() {
    assert_eq!(common_rows(&[1, 2, 3, 4], &[9, 1, 8, 3, 7, 4]), [(0, 1), (2, 3), (3, 5)]);
}

#[test]
fn the_first_common_key_is_found_among_false_suspects() {
    let key = |number: u64| number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let old_keys = || (0..10_000).map(key);
    assert_eq!(first_common(old_keys, 10_000, (10_000..90_000).chain([700, 3]).map(key)), Some((700, 80_000)));
    assert_eq!(first_common(old_keys, 10_000, (10_000..90_000).map(key)), None);
}
