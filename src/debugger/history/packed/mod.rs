//! A state as the history keeps it: its constraints as bytes, in chunks that can be searched and read one at a time.
mod constraints;
mod form;
mod outline;
mod pieces;
mod shell;
mod state;
mod tape;

pub(crate) use constraints::{Content, Found, Row};
pub(crate) use shell::Shell;
pub(crate) use state::{Packed, Size, is_counted_variable};
