//! Small changes to text that replies share: plurals, spacing, cutting short.
use std::fmt;

pub(crate) fn printable(text: &str) -> String {
    let replacement = |character: char| match character {
        '\t' | '\n' => ' ',
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        plain => plain,
    };
    text.chars().map(replacement).collect()
}

pub(crate) fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `1 rewrite`, `2 rewrites`.
pub(crate) fn counted(count: impl fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    let plural = if noun.ends_with('s') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == "1" { "" } else { plural })
}

/// `a, b and 3 more`.
pub(crate) fn first_few(parts: &[String], most: usize) -> String {
    match parts.split_at_checked(most) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => parts.join(", "),
    }
}

/// The text, cut with `…` if it has more than `limit` characters.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some(_) => text.chars().take(limit.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_string(),
    }
}
