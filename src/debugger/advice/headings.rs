//! Comments that stand over a section of a model.
use crate::source::{SourceFile, Span};
use crate::syntax::{TokenClass, highlight};

const MOST_WORDS: usize = 4;

/// The text from one heading to the next.
pub(super) struct Section {
    /// In lower case and with spaces for hyphens.
    pub words: String,
    pub text: Span,
}

/// A heading is a comment line that stands out: by capitals, by `%%`, or by a ruled line on it or next to it.
/// Any heading ends a section, but only a short one with no text right below it starts one.
pub(super) fn sections(file: &SourceFile) -> Vec<Section> {
    let line_of = |start: usize| file.line_of(file.start + start as u32);
    let comments = highlight(&file.text).filter(|(class, _)| *class == TokenClass::Comment);
    let lines = comments.map(|(_, range)| line_of(range.start));
    let last = line_of(file.text.trim_end().len().saturating_sub(1));
    let text = |line: usize| if (1..=last).contains(&line) { file.line_text(line).trim() } else { "" };
    let words = |line: usize| text(line).trim_matches(|own: char| !own.is_alphanumeric());
    let is_ruled = |line: usize| {
        let rest = text(line).trim_start_matches(['%', ' ']);
        text(line).starts_with("%%%") || ["---", "===", "***"].iter().any(|rule| rest.starts_with(rule))
    };
    let is_heading = |&line: &usize| {
        let is_beside_rule = [line - 1, line + 1].into_iter().any(|own| is_ruled(own) && words(own).is_empty());
        let is_in_capitals = !words(line).contains(char::is_lowercase);
        let stands_out = text(line).starts_with("%%") || is_ruled(line) || is_beside_rule || is_in_capitals;
        text(line).starts_with('%') && words(line).contains(char::is_alphabetic) && stands_out
    };
    let headings: Vec<_> = lines.filter(is_heading).collect();
    let starts_one = |line: usize| words(line).split_whitespace().count() <= MOST_WORDS && words(line + 1).is_empty();
    let section = |ends: &[usize]| Section {
        words: words(ends[0]).to_lowercase().replace('-', " "),
        text: Span { start: file.line_start(ends[0]), end: file.line_start(ends[1]) },
    };
    headings.windows(2).filter(|ends| starts_one(ends[0])).map(section).collect()
}
