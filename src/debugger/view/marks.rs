//! One changed line, with the tokens that differ from its counterpart marked.
use std::collections::BTreeSet;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::debugger::prose::shortened;
use crate::debugger::text::{Line, Role};
use crate::syntax::{TokenClass, highlight};

/// Past this length, long unchanged stretches of a line give way to `…`.
const LONGEST_WHOLE_LINE: usize = 200;
/// The unchanged tokens kept on either side of such a cut.
const KEPT_TOKENS: usize = 12;
const MOST_TOKENS: usize = 500;
const LONGEST_UNPAIRED_LINE: usize = 1000;
/// Steps put these on nearly everything that they make.
const BOOKKEEPING: [&str; 3] = ["var_is_introduced", "is_defined_var", "defines_var"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Old,
    New,
}

struct SpacedToken<'a> {
    /// The white space before it.
    space: &'a str,
    text: &'a str,
    class: TokenClass,
}

fn tokens(text: &str) -> Vec<SpacedToken<'_>> {
    let mut end = 0;
    let token = |(class, range): (TokenClass, std::ops::Range<usize>)| {
        let space = &text[std::mem::replace(&mut end, range.end)..range.start];
        SpacedToken { space, text: &text[range], class }
    };
    highlight(text).map(token).collect()
}

pub(crate) fn changed_line(side: Side, text: &str, counterpart: Option<&str>) -> Line {
    let mut line = if side == Side::Old { Line::new(Role::Removed, "- ") } else { Line::new(Role::Added, "+ ") };
    let own = counterpart.map(|_| tokens(text)).unwrap_or_default();
    let Some(marks) = counterpart.and_then(|other| differences(side, &own, &tokens(other))) else {
        return line.with_code(&shortened(text, LONGEST_UNPAIRED_LINE));
    };
    let mut start = 0;
    for run in marks.chunk_by(|a, b| a == b) {
        let is_cut = !run[0] && text.len() > LONGEST_WHOLE_LINE && run.len() > 3 * KEPT_TOKENS;
        for (offset, token) in own[start..start + run.len()].iter().enumerate() {
            if line.pieces.len() > 2 * MOST_TOKENS {
                return line.with(Role::Quiet, " …");
            } else if !is_cut || offset < KEPT_TOKENS || offset >= run.len() - KEPT_TOKENS {
                line.push(Role::Plain, token.space, run[0] && offset > 0);
                line.push(Role::Token(token.class), token.text, run[0]);
            } else if offset == KEPT_TOKENS {
                line.push(Role::Quiet, " … ", false);
            }
        }
        start += run.len();
    }
    line
}

/// Says at the end of a changed line which of its annotations none of its counterparts has.
pub(super) fn with_annotation_marks(
    line: Line,
    side: Side,
    text: &str,
    mut counterparts: impl Iterator<Item = String>,
) -> Line {
    let mut names = if text.contains("::") { annotation_names(text) } else { BTreeSet::new() };
    while !names.is_empty()
        && let Some(other) = counterparts.next()
    {
        names = &names - &annotation_names(&other);
    }
    let names = Vec::from_iter(names).join(", ");
    match side {
        _ if names.is_empty() => line,
        Side::Old => line.with(Role::Removed, format!("  % lost {names}")),
        Side::New => line.with(Role::Added, format!("  % gained {names}")),
    }
}

fn annotation_names(text: &str) -> BTreeSet<String> {
    let names = highlight(text).filter(|(class, _)| *class == TokenClass::Annotation).map(|(_, range)| &text[range]);
    names.filter(|name| *name != "::" && !BOOKKEEPING.contains(name)).map(String::from).collect()
}

/// Whether each token is absent from the other line; `None` if the two have too little in common for that to help.
fn differences(side: Side, own: &[SpacedToken<'_>], other: &[SpacedToken<'_>]) -> Option<Vec<bool>> {
    let is_equal = |(a, b): &(&SpacedToken<'_>, &SpacedToken<'_>)| a.text == b.text;
    let head = own.iter().zip(other).take_while(is_equal).count();
    let tail = own[head..].iter().rev().zip(other[head..].iter().rev()).take_while(is_equal).count();
    let [own_middle, other_middle] = [own, other]
        .map(|line| line[head..line.len() - tail].iter().take(MOST_TOKENS).map(|token| token.text).collect::<Vec<_>>());
    let (old, new) = if side == Side::Old { (&own_middle, &other_middle) } else { (&other_middle, &own_middle) };
    let mut marks = vec![false; own.len()];
    let mut common = head + tail;
    for operation in capture_diff_slices(Algorithm::Myers, old, new) {
        let (tag, old_range, new_range) = operation.as_tag_tuple();
        let range = if side == Side::Old { old_range } else { new_range };
        // A lone bracket or comma that both happen to have would only chop the change up.
        let is_chance = range.len() == 1 && own[head + range.start].class == TokenClass::Punctuation;
        common += if tag == DiffTag::Equal { range.len() } else { 0 };
        marks[head + range.start..head + range.end].fill(tag != DiffTag::Equal || is_chance);
    }
    (2 * common >= (head + tail + old.len().min(new.len()))).then_some(marks)
}

#[test]
fn marks_only_what_changed() {
    let (old, new) = ("constraint s[1] + d[1] <= end;", "constraint s[1] + 2 <= end;");
    assert_eq!(changed_line(Side::Old, old, Some(new)).to_string(), "- constraint s[1] + «d[1]» <= end;");
    assert_eq!(changed_line(Side::New, new, Some(old)).to_string(), "+ constraint s[1] + «2» <= end;");
}

#[test]
fn a_change_far_into_a_long_line_stays_in_view() {
    let (old, new) = (format!("[{}a]", "1, ".repeat(5000)), format!("[{}b]", "1, ".repeat(5000)));
    let shown = changed_line(Side::New, &new, Some(&old)).to_string();
    assert!(shown.len() < 80 && shown.ends_with("1, «b»]"), "{shown}");
}
