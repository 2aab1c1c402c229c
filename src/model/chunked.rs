//! A vector whose clones share every chunk that neither has changed.
use std::ops::{Index, IndexMut};

use arrayvec::ArrayVec;
use triomphe::Arc;

/// A chunk of declarations is then small enough for the fast allocator.
const CHUNK: usize = 64;

/// Indexing is two loads, which the tree-shaped persistent vectors cannot match.
#[derive(Clone, Debug)]
pub(crate) struct Chunked<T> {
    chunks: Vec<Arc<ArrayVec<T, CHUNK>>>,
    len: usize,
}

impl<T> Default for Chunked<T> {
    fn default() -> Self {
        Self { chunks: Vec::new(), len: 0 }
    }
}

impl<T: Clone> Chunked<T> {
    pub fn len(&self) -> usize {
        self.len
    }

    #[cold]
    fn add_chunk(&mut self) {
        self.chunks.push(Arc::new(ArrayVec::new()));
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.len == self.chunks.len() * CHUNK {
            self.add_chunk();
        }
        Arc::make_mut(&mut self.chunks[self.len / CHUNK]).push(item);
        self.len += 1;
    }

    pub fn pop(&mut self) {
        // A chunk that this empties is kept until the next pop, as a push tends to come first.
        self.chunks.pop_if(|chunk| chunk.is_empty());
        let Some(last) = self.chunks.last_mut() else { return };
        Arc::make_mut(last).pop();
        self.len -= 1;
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.chunks.iter().flat_map(|chunk| chunk.iter())
    }
}

impl<T> Index<usize> for Chunked<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        &self.chunks[index / CHUNK][index % CHUNK]
    }
}

impl<T: Clone> IndexMut<usize> for Chunked<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut Arc::make_mut(&mut self.chunks[index / CHUNK])[index % CHUNK]
    }
}

#[test]
fn a_clone_keeps_its_own_items() {
    let mut numbers = Chunked::default();
    (0..600).for_each(|number| numbers.push(number));
    let earlier = numbers.clone();
    numbers[300] = -1;
    numbers.push(7);
    assert_eq!((earlier[300], earlier.len(), numbers[300], numbers[600]), (300, 600, -1, 7));
}
