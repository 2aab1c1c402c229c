//! The states of a run, and the way to any point between them.
mod bookmark;
mod enum_loops;
mod inconsistency;
mod log;
mod merge;
mod moment;
mod monitor;
mod rounds;
mod snapshot;
mod states;
mod timeline;

pub(super) use bookmark::Bookmark;
pub(super) use enum_loops::value_text;
pub(super) use inconsistency::makes_inconsistent;
pub(crate) use log::Log;
pub(crate) use merge::{Merge, MergeKind, variables_of};
pub(crate) use moment::{Moment, Pause, Position, RewriteRecord, break_if};
pub(crate) use monitor::Monitor;
pub(crate) use rounds::Entry;
pub(crate) use snapshot::{Size, Snapshot, is_counted_variable};
pub(crate) use timeline::{Ran, Timeline};
