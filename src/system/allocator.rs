//! The program's allocator. Flattening is mostly small allocations, at which mimalloc is much faster than the system's.
use std::alloc::{GlobalAlloc, Layout, System};

use libmimalloc_sys::{mi_free, mi_malloc, mi_realloc};

/// Above this, mimalloc sets much aside for each size class. With huge pages, all of that is cleared and kept.
const LARGEST_SMALL: usize = 8 << 10;

/// What `mi_malloc` gives unasked. Its variant that takes an alignment costs three times as much.
const USUAL_ALIGNMENT: usize = 8;

pub struct BySize;

fn is_small(layout: Layout) -> bool {
    layout.size() <= LARGEST_SMALL && layout.align() <= USUAL_ALIGNMENT
}

// SAFETY: a block always goes back to the allocator that it came from, because its layout decides which that is.
unsafe impl GlobalAlloc for BySize {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { if is_small(layout) { mi_malloc(layout.size()).cast() } else { System.alloc(layout) } }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { if is_small(layout) { mi_free(block.cast()) } else { System.dealloc(block, layout) } }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            match (is_small(layout), is_small(wanted)) {
                (true, true) => mi_realloc(block.cast(), size).cast(),
                (false, false) => System.realloc(block, layout, size),
                _ => {
                    let moved = self.alloc(wanted);
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, layout.size().min(size));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}
