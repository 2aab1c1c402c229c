//! One changed line, with the tokens that differ from its counterpart marked.
use std::borrow::Cow;
use std::collections::BTreeSet;

use super::token_diff::changed_tokens;
use crate::debugger::prose::shortened;
use crate::debugger::text::{Line, Role};
use crate::syntax::{TokenClass, highlight};

/// Past this length, long unchanged stretches of a line give way to `…`.
const LONGEST_WHOLE_LINE: usize = 200;
/// The unchanged tokens kept on either side of such a cut.
const KEPT_TOKENS: usize = 12;
/// Of a list with more elements than this, only the first few are shown.
const LONGEST_WHOLE_LIST: usize = 30;
const KEPT_ELEMENTS: usize = 6;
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
    let (text, counterpart) =
        (&*without_long_lists(text, counterpart), counterpart.map(|own| without_long_lists(own, Some(text))));
    let counterpart = counterpart.as_deref();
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

/// The line with all but the start of each long list of numbers or names left out. A list stays if the change may be in it.
fn without_long_lists<'a>(text: &'a str, counterpart: Option<&str>) -> Cow<'a, str> {
    let [mut own, others] = [text, counterpart.unwrap_or_default()].map(long_lists);
    let is_as_long = |a: &str, b: &str| a.matches(',').count() == b.matches(',').count();
    let new_in_other: Vec<_> = others.iter().filter(|list| !own.contains(list)).collect();
    own.retain(|list| others.contains(list) || !new_in_other.iter().any(|other| is_as_long(list, other)));
    if own.is_empty() {
        return text.into();
    }
    let cut = |text: String, list: &str| {
        let elements: Vec<_> = list.split(", ").collect();
        text.replacen(
            list,
            &format!("{}, … {} more", elements[..KEPT_ELEMENTS].join(", "), elements.len() - KEPT_ELEMENTS),
            1,
        )
    };
    own.into_iter().fold(text.to_string(), cut).into()
}

fn long_lists(text: &str) -> Vec<&str> {
    let is_plain = |list: &str| list.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._, ".contains(&byte));
    let lists = text.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
    lists.filter(|list| is_plain(list) && list.matches(", ").count() >= LONGEST_WHOLE_LIST).collect()
}

/// Names at the end of a changed line the annotations that none of its counterparts has.
pub(super) fn with_annotation_marks(line: Line, side: Side, names: &BTreeSet<String>) -> Line {
    let names = Vec::from_iter(names.iter().map(String::as_str)).join(", ");
    match side {
        _ if names.is_empty() => line,
        Side::Old => line.with(Role::Removed, format!("  % lost {names}")),
        Side::New => line.with(Role::Added, format!("  % gained {names}")),
    }
}

pub(super) fn annotations_in(text: &str) -> BTreeSet<String> {
    let text = if text.contains("::") { text } else { "" };
    let names = highlight(text).filter(|(class, _)| *class == TokenClass::Annotation).map(|(_, range)| &text[range]);
    names.filter(|name| *name != "::" && !BOOKKEEPING.contains(name)).map(String::from).collect()
}

/// Whether each token is absent from the other line; `None` if the two have too little in common for that to help.
fn differences(side: Side, own: &[SpacedToken<'_>], other: &[SpacedToken<'_>]) -> Option<Vec<bool>> {
    let [own_texts, other_texts] = [own, other].map(|line| line.iter().map(|token| token.text).collect::<Vec<_>>());
    let mut marks = match side {
        Side::Old => changed_tokens(&own_texts, &other_texts).into_iter().next()?,
        Side::New => changed_tokens(&other_texts, &own_texts).into_iter().last()?,
    };
    let common = marks.iter().filter(|is_changed| !**is_changed).count();
    // A lone comma that both happen to have would only chop the change up.
    for index in 1..marks.len().saturating_sub(1) {
        marks[index] |= own[index].text == "," && marks[index - 1] && marks[index + 1];
    }
    (2 * common >= own.len().min(other.len())).then_some(marks)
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

#[test]
fn a_mark_takes_the_brackets_that_belong_together() {
    let pairs = [
        ("«forall([»p(s[1], d[2,2])«])»;", "p(s[1], d[2,2]);"),
        ("a < «x[1] +» x[2]", "a < x[2]"),
        ("f(«g(»h(x)«)»)", "f(h(x))"),
        ("(a + b) * c < d", "«(»(a + b) * c«)» < d"),
        ("p(a, «d[1]») > 0", "p(a, «1») > 0"),
        ("y < s[1,«1 + 1»]", "y < s[1,«2»]"),
        ("«int_gt»(a, b)", "«int_lt»(a, b)"),
        ("var «1»..9: x;", "var «7»..9: x;"),
    ];
    for (old, new) in pairs {
        let [plain_old, plain_new] = [old, new].map(|text| text.replace(['«', '»'], ""));
        assert_eq!(changed_line(Side::Old, &plain_old, Some(&plain_new)).to_string(), format!("- {old}"));
        assert_eq!(changed_line(Side::New, &plain_new, Some(&plain_old)).to_string(), format!("+ {new}"));
    }
}

#[test]
fn changes_far_apart_in_a_long_line_are_all_marked() {
    let (old, new) = (format!("[a, {}a]", "1, ".repeat(5000)), format!("[b, {}b]", "1, ".repeat(5000)));
    assert_eq!(changed_line(Side::New, &new, Some(&old)).to_string().matches("«b»").count(), 2);
}
