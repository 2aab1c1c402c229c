//! FlatZinc: writing a state that is flat, and checking any FlatZinc text.
mod json;
mod lint;
mod outline;
mod writer;

pub(crate) use json::write_json;
pub(crate) use lint::lint;
pub(crate) use writer::{write, write_in_pieces};
