//! The program's allocator. Flattening is mostly small allocations, at which mimalloc is much faster than the system's.
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::Once;

use libmimalloc_sys::{mi_free, mi_malloc, mi_option_set, mi_option_t, mi_realloc};

use super::{huge_pages, memory};

/// Above this, mimalloc sets much aside for each size class. With huge pages, all of that is cleared and kept.
const LARGEST_SMALL: usize = 8 << 10;

/// What `mi_malloc` gives unasked. Its variant that takes an alignment costs three times as much.
const USUAL_ALIGNMENT: usize = 8;

/// `mi_option_arena_reserve` in mimalloc.h: how many KiB of address space are taken at a time.
const ARENA_RESERVE: mi_option_t = 23;

/// The allocator of the `flatstep` program, which also counts for the memory budget. Not part of the library's interface.
#[doc(hidden)]
pub struct Allocator;

/// The runtime allocates before `main`, so only the first allocation is early enough to set an option.
static SET_UP: Once = Once::new();

fn set_up() {
    huge_pages::put_off();
    // mimalloc takes address space by the gibibyte, which under a limit would leave none for large blocks.
    if memory::process_limit().is_some() {
        // SAFETY: this only stores a number, before there is another thread.
        unsafe { mi_option_set(ARENA_RESERVE, 32 << 10) }
    }
}

/// The system can refuse a block between two checks of the budget. All that is left then is to end in order.
#[inline(always)]
fn granted(block: *mut u8) -> *mut u8 {
    #[cold]
    fn give_up() -> ! {
        let _ = std::io::stderr().write_all(b"error: the system has no more memory; lower --max-memory\n");
        signal_hook::low_level::exit(1)
    }
    if block.is_null() { give_up() } else { block }
}

#[inline(always)]
fn is_small(layout: Layout) -> bool {
    layout.size() <= LARGEST_SMALL && layout.align() <= USUAL_ALIGNMENT
}

// SAFETY: a block always goes back to the allocator that it came from, because its layout decides which that is.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        SET_UP.call_once(set_up);
        if !is_small(layout) {
            memory::count(layout.size() as isize);
            return granted(unsafe { System.alloc(layout) });
        }
        let block = granted(unsafe { mi_malloc(layout.size()).cast() });
        if memory::count(layout.size() as isize) {
            huge_pages::note_growth(block.addr());
        }
        block
    }

    /// What the system has just mapped is zero already, and takes no memory until it is written.
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if is_small(layout) {
            let block = unsafe { self.alloc(layout) };
            unsafe { block.write_bytes(0, layout.size()) };
            return block;
        }
        memory::count(layout.size() as isize);
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        memory::count(-(layout.size() as isize));
        unsafe { if is_small(layout) { mi_free(block.cast()) } else { System.dealloc(block, layout) } }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            if is_small(layout) != is_small(wanted) {
                let moved = self.alloc(wanted);
                moved.copy_from_nonoverlapping(block, layout.size().min(size));
                self.dealloc(block, layout);
                return moved;
            }
            memory::count(size as isize - layout.size() as isize);
            granted(if is_small(layout) {
                mi_realloc(block.cast(), size).cast()
            } else {
                System.realloc(block, layout, size)
            })
        }
    }
}
