//! The name of a point in a run.
use std::fmt;
use std::str::FromStr;

use crate::compile::Error;
use crate::debugger::refusal::refusal;

/// Written `8` for a state, and `8+3` for three rewrites into the step that follows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Position {
    pub state: usize,
    pub rewrites: u64,
}

impl Position {
    pub fn whole(state: usize) -> Position {
        Position { state, rewrites: 0 }
    }

    pub fn is_whole(self) -> bool {
        self.rewrites == 0
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole() { write!(out, "{}", self.state) } else { write!(out, "{}+{}", self.state, self.rewrites) }
    }
}

impl FromStr for Position {
    type Err = Error;

    fn from_str(text: &str) -> Result<Position, Error> {
        let (state, rewrites) = text.split_once('+').unwrap_or((text, "0"));
        match (state.parse(), rewrites.parse()) {
            (Ok(state), Ok(rewrites)) => Ok(Position { state, rewrites }),
            _ => Err(refusal(format!("`{text}` is not a state; write 8, or 8+3 for three rewrites past it"))),
        }
    }
}
