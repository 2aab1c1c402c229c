//! States and their differences as numbered lines, of which only those asked for are printed.
mod align;
mod bounds;
mod diff;
mod document;
mod filter;
mod kinds;
mod listing;
mod marks;
mod messages;
mod rewrite;
mod source;
mod step;
mod story;
mod token_diff;

pub(crate) use bounds::{chain_lines, range_lines};
pub(crate) use diff::{Diff, Kinship};
pub(crate) use document::Document;
pub(crate) use filter::Filter;
pub(crate) use kinds::{Kind, count_line, kinds_table, ranked};
pub(crate) use listing::Listing;
pub(crate) use marks::{Side, changed_line};
pub(crate) use messages::diagnostics;
pub(crate) use rewrite::rewrite_lines;
pub(crate) use source::SourceText;
pub(crate) use step::{position_lines, rule_lines, step_lines};
pub(crate) use story::Followed;
