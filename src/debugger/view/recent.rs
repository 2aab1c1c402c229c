//! What was last read from the chunks of a packed state, since the rows that are asked for next are mostly near.
use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

/// Enough for the rows that a diff compares at a time, however short the chunks are.
const MOST_ROWS: usize = 512;

/// Something for each row of some chunks, with the first row of each chunk. The latest is first.
pub(super) struct Recent<T>(Mutex<VecDeque<(usize, Vec<T>)>>);

impl<T: Clone> Recent<T> {
    pub fn new() -> Recent<T> {
        Recent(Mutex::default())
    }

    pub fn get(&self, row: usize, read_chunk: impl FnOnce() -> (usize, Vec<T>)) -> T {
        let mut chunks = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = chunks.iter().find_map(|(first, rows)| rows.get(row.checked_sub(*first)?)) {
            return known.clone();
        }
        while chunks.iter().map(|(_, rows)| rows.len()).sum::<usize>() > MOST_ROWS {
            chunks.pop_back();
        }
        let (first, rows) = read_chunk();
        let found = rows[row - first].clone();
        chunks.push_front((first, rows));
        found
    }
}
