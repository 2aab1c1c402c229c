//! How the results of two runs differ, in a few lines.
use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Diff, Kind, Kinship, Listing};
use crate::debugger::history::Snapshot;
use crate::debugger::text::{Line, Role, cut_off};

const MOST_KINDS: usize = 6;

/// The two sizes, and the kinds of constraint whose numbers differ most.
pub(crate) fn result_change(old: &Arc<Snapshot>, new: &Arc<Snapshot>) -> Vec<Line> {
    let mut counts: BTreeMap<Kind, [usize; 2]> = BTreeMap::new();
    for (side, snapshot) in [old, new].into_iter().enumerate() {
        Kind::ranked_in(&snapshot.model)
            .into_iter()
            .for_each(|(kind, count)| counts.entry(kind).or_default()[side] = count);
    }
    let mut changes: Vec<_> = counts.into_iter().filter(|(_, [before, after])| before != after).collect();
    if changes.is_empty() && old.size() == new.size() {
        return vec![Line::plain(match Diff::new(Listing::new(old), Listing::new(new), Kinship::Unrelated).len() {
            0 => "The result is the same.".into(),
            _ => format!("The result reads differently, but still has {} of the same kinds.", new.size()),
        })];
    }
    changes.sort_by_key(|(_, [before, after])| std::cmp::Reverse(before.abs_diff(*after)));
    let row = |(kind, [before, after]): &(Kind, [usize; 2])| {
        let role = if after > before { Role::Added } else { Role::Removed };
        Line::plain(" ")
            .with(role, format!("{:>+8}", *after as i64 - *before as i64))
            .with(Role::Plain, format!("  {kind}"))
    };
    let title = Line::plain(format!("The result had {}, and now has {}.", old.size(), new.size()));
    let rest = cut_off(changes.len(), MOST_KINDS).map(Line::indented);
    std::iter::once(title).chain(changes.iter().take(MOST_KINDS).map(row)).chain(rest).collect()
}
