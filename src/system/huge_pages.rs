//! Gives the heap huge pages once it has begun to grow.
//!
//! They make a large compilation a tenth quicker. But mimalloc starts by setting aside a little for each size of block,
//! and in huge pages all of that would be cleared and kept, used or not.
use std::sync::atomic::{AtomicBool, Ordering};

use libmimalloc_sys::{mi_option_get, mi_option_set, mi_option_t};

use super::memory;

/// `mi_option_allow_thp` in mimalloc.h: whether it asks for huge pages for the address space that it takes.
const ALLOW_HUGE_PAGES: mi_option_t = 43;

const HUGE_PAGE: usize = 2 << 20;

/// How much is held when the change is made.
const SMALL_HEAP: usize = 1536 << 10;

/// How much address space mimalloc takes at first.
const FIRST_ARENA: usize = 1 << 30;

static IS_PUT_OFF: AtomicBool = AtomicBool::new(false);

/// To be called before the first allocation.
pub(super) fn put_off() {
    // SAFETY: these only read and store a number, before there is another thread.
    if cfg!(target_os = "linux") && memory::process_limit().is_none() && unsafe { mi_option_get(ALLOW_HUGE_PAGES) } == 1
    {
        unsafe { mi_option_set(ALLOW_HUGE_PAGES, 0) };
        IS_PUT_OFF.store(true, Ordering::Relaxed);
    }
}

/// Is told, now and then, where the growing heap has put a block. Allocates nothing.
#[cold]
pub(super) fn note_growth(address: usize) {
    if IS_PUT_OFF.load(Ordering::Relaxed) && memory::held() > SMALL_HEAP && IS_PUT_OFF.swap(false, Ordering::Relaxed) {
        // SAFETY: another thread that reads the number meanwhile may take either answer.
        unsafe { mi_option_set(ALLOW_HUGE_PAGES, 1) };
        ask_for_huge_pages(address / HUGE_PAGE * HUGE_PAGE);
    }
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages(start: usize) {
    use rustix::mm::{Advice, madvise};
    // SAFETY: advice changes no byte. Where the range passes the end of what is mapped, it is taken for the rest.
    let _ = unsafe { madvise(std::ptr::without_provenance_mut(start), FIRST_ARENA, Advice::LinuxHugepage) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: usize) {}
