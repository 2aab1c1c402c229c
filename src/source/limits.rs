//! The sizes past which an input is refused, so that a slip ends in a message and not in a stalled machine.
use bytesize::ByteSize;

use crate::system::memory;

/// Any machine has this much, which spares a small model the time that it takes to ask.
const LEAST_MEMORY: u64 = 16 << 20;

/// Start from `Limits::default()` and set the fields that matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::Args)]
#[command(next_help_heading = "Limits")]
#[non_exhaustive]
pub struct Limits {
    /// The most bytes in one model or data file
    #[arg(long = "max-file-size", value_name = "BYTES", default_value_t = Limits::default().file_size)]
    pub file_size: u64,
    /// How deep an expression may be nested
    #[arg(long = "max-nesting", value_name = "N", default_value_t = Limits::default().nesting)]
    pub nesting: usize,
    /// How deep calls may be nested
    #[arg(long = "max-recursion", value_name = "N", default_value_t = Limits::default().recursion)]
    pub recursion: usize,
    /// The most elements in an array, bytes in a string, and loop iterations kept in a model
    #[arg(long = "max-size", value_name = "N", default_value_t = Limits::default().size)]
    pub size: usize,
    /// The most memory to hold, such as 500MB or 2GiB [default: a share of what the process may have]
    #[arg(long = "max-memory", value_name = "BYTES", value_parser = bytes_in)]
    pub memory: Option<u64>,
}

fn bytes_in(text: &str) -> Result<u64, String> {
    text.parse().map(|size: ByteSize| size.as_u64()).map_err(|_| "write a number of bytes, or 500MB or 2GiB".into())
}

impl Default for Limits {
    fn default() -> Self {
        Limits { file_size: 1 << 30, nesting: 4_000, recursion: 20_000, size: 50_000_000, memory: None }
    }
}

impl Limits {
    /// The library is read within none of the user's limits.
    pub(crate) fn for_library() -> Limits {
        Limits { nesting: usize::MAX, memory: Some(u64::MAX), ..Limits::default() }
    }

    pub(crate) fn memory_budget(&self) -> u64 {
        self.memory.unwrap_or_else(memory::default_budget)
    }

    /// How many bytes may be held. The system is asked only if the answer matters for `needed`.
    pub(crate) fn room_given(&self, needed: usize) -> usize {
        let is_little = self.memory.is_none() && needed as u64 <= LEAST_MEMORY;
        usize::try_from(if is_little { LEAST_MEMORY } else { self.memory_budget() }).unwrap_or(usize::MAX)
    }

    #[inline]
    pub(crate) fn has_room_for(&self, bytes: usize) -> bool {
        let needed = memory::held().saturating_add(bytes);
        needed <= self.room_given(needed)
    }

    pub(crate) fn memory_refusal(&self) -> String {
        format!("the memory budget of {} runs out here (see --max-memory)", ByteSize(self.memory_budget()))
    }

    /// The most values that a loop may try, whether or not its `where` keeps them.
    pub(crate) fn iterations(&self) -> usize {
        self.size.saturating_mul(100)
    }

    /// The most calls of recursive functions on variables. One that branches fills the memory long before it is deep.
    pub(crate) fn recursive_calls(&self) -> usize {
        self.recursion.saturating_mul(25)
    }

    /// The most levels of a recursion that each wait for other steps, and so take a pass over the whole model.
    pub(crate) fn recursive_rounds(&self) -> usize {
        self.recursion.div_ceil(40)
    }

    /// Terms are walked recursively. Stack that is never touched costs nothing, unless the process has a limit.
    pub(crate) fn stack_bytes(&self) -> usize {
        let usual = Limits::default();
        let factor = self.nesting.div_ceil(usual.nesting).max(self.recursion.div_ceil(usual.recursion));
        let share = memory::process_limit().and_then(|bytes| usize::try_from(bytes / 8).ok());
        factor.max(1).saturating_mul(512 << 20).min(share.unwrap_or(usize::MAX))
    }
}
