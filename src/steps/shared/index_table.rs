//! A hash table of positions in some other list, for finding an equal item without a second copy of each.
use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Each position is kept with its item's hash, so that growing the table reads no item.
#[derive(Default)]
pub(crate) struct IndexTable(HashTable<(u32, u32)>);

impl IndexTable {
    pub fn with_capacity(capacity: usize) -> Self {
        Self(HashTable::with_capacity(capacity))
    }

    /// The position of an earlier item with this key. If there is none, `position` is recorded for it.
    pub fn earlier(&mut self, key: &impl Hash, position: usize, has_key: impl Fn(usize) -> bool) -> Option<usize> {
        let hash = FxBuildHasher.hash_one(key) as u32;
        let is_match = |&(own, earlier): &(u32, u32)| own == hash && has_key(earlier as usize);
        match self.0.entry(widened(hash), is_match, |&(own, _)| widened(own)) {
            Entry::Occupied(entry) => Some(entry.get().1 as usize),
            Entry::Vacant(entry) => {
                entry.insert((hash, position as u32));
                None
            }
        }
    }
}

/// The table reads both ends of a 64-bit hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
