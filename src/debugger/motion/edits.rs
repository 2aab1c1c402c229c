//! Where a line of the source is after an edit.
use similar::{DiffOp, TextDiff};

use crate::debugger::arguments::split_condition;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::model::Model;

/// What an edit has done to a place.
pub(super) enum Shift {
    /// It has not moved, or it is not a line.
    None,
    /// The same words, with the new number of the line.
    To(String),
    Gone,
}

/// For `PLACE [if CONDITION]` as it was meant in the `old` source.
pub(super) fn shift(words: &str, old: &Model, new: &Model) -> Shift {
    let text = split_condition(words).0;
    let place = SourcePlace::parse(text, old).ok();
    let Some((name, number)) = place.as_ref().and_then(SourcePlace::line) else { return Shift::None };
    let [Some(old), Some(new)] = [old, new].map(|model| model.sources.files().iter().find(|file| file.name == name))
    else {
        return Shift::None;
    };
    match new_index(&old.text, &new.text, number - 1).map(|index| index + 1) {
        None => Shift::Gone,
        Some(same) if same == number => Shift::None,
        Some(moved) => {
            let file = text.trim_end_matches(|c: char| c.is_ascii_digit());
            Shift::To(format!("{file}{moved}{}", &words[text.len()..]))
        }
    }
}

/// A line is followed by its place among the unchanged ones, then by its text, then to the likest that replaced it.
fn new_index(old: &str, new: &str, index: usize) -> Option<usize> {
    let [old, new] = [old, new].map(|text| text.lines().map(str::trim).collect::<Vec<_>>());
    let diff = TextDiff::from_slices(&old, &new);
    let own = diff.ops().iter().find(|change| change.old_range().contains(&index))?;
    if let DiffOp::Equal { old_index, new_index, .. } = own {
        return Some(new_index + index - old_index);
    }
    let added = diff.ops().iter().filter(|change| !matches!(change, DiffOp::Equal { .. })).flat_map(DiffOp::new_range);
    let likeness = |candidate: usize| strsim::sorensen_dice(old[index], new[candidate]);
    let likest = own.new_range().max_by(|&a, &b| likeness(a).total_cmp(&likeness(b)));
    let is_rewritten_in_place = own.old_range().len() == 1 && own.new_range().len() == 1;
    let moved = added.into_iter().find(|&candidate| new[candidate] == old[index]);
    moved.or(likest.filter(|&candidate| is_rewritten_in_place || likeness(candidate) >= 0.5))
}

#[test]
fn follows_a_line_that_is_pushed_down_moved_edited_or_deleted() {
    let old = "var 1..9: x;\nconstraint x > 1;\nsolve satisfy;\n% end";
    let after = |new: &str| new_index(old, new, 1);
    assert_eq!(after("% top\nvar 1..9: x;\n  constraint x > 1;\nsolve satisfy;"), Some(2));
    assert_eq!(after("var 1..9: x;\nsolve satisfy;\n% end\nconstraint x > 1;"), Some(3));
    assert_eq!(after("var 1..9: x;\nvar bool: b;\nconstraint x > 2;\nsolve satisfy;"), Some(2));
    assert_eq!(after("var 1..9: x;\nsolve satisfy;"), None);
}
