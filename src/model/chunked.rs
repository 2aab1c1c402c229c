//! A vector whose clones share every chunk that neither has changed.
use std::ops::{Index, IndexMut};

use arrayvec::ArrayVec;
use triomphe::Arc;

/// With its header, a chunk of declarations or of frames then just fills one of the allocator's sizes of block.
const CHUNK: usize = 63;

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
        let last = self.chunks.len() - 1;
        Arc::make_mut(&mut self.chunks[last]).push(item);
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
        let (chunk, offset) = locate(index);
        &self.chunks[chunk][offset]
    }
}

impl<T: Clone> IndexMut<usize> for Chunked<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let (chunk, offset) = locate(index);
        &mut Arc::make_mut(&mut self.chunks[chunk])[offset]
    }
}

/// Declarations and frames are numbered in 32 bits, in which dividing is cheaper.
#[inline(always)]
fn locate(index: usize) -> (usize, usize) {
    let chunk = (index as u32 / CHUNK as u32) as usize;
    (chunk, index - chunk * CHUNK)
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
