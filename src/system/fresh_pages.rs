//! Has the system clear the heap's next pages on another core, just before they are needed.
//!
//! Clearing fresh memory is a tenth of a large compilation. mimalloc fills its memory upwards, so the next page is known.
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Thread};

use super::memory;

const HUGE_PAGE: usize = 2 << 20;

/// How near the heap comes to a page before that is asked for. One that is never reached is wasted.
const LEAD: usize = 640 << 10;

/// The address of the highest page that has been asked for.
static WANTED: AtomicUsize = AtomicUsize::new(0);
static CLEARER: OnceLock<Thread> = OnceLock::new();

/// Starts the thread that does this, where it is of use.
pub(crate) fn start() {
    if cfg!(target_os = "linux") && memory::process_limit().is_none() {
        let serve = || {
            loop {
                thread::park();
                populate(WANTED.load(Ordering::Relaxed));
            }
        };
        if let Ok(clearer) = thread::Builder::new().stack_size(64 << 10).spawn(serve) {
            let _ = CLEARER.set(clearer.thread().clone());
        }
    }
}

/// Is told, now and then, where the growing heap has put a block. Allocates nothing.
#[cold]
pub(super) fn note_growth(address: usize) {
    let page = address.saturating_add(LEAD) / HUGE_PAGE * HUGE_PAGE;
    if page > address
        && let Some(clearer) = CLEARER.get()
        && WANTED.fetch_max(page, Ordering::Relaxed) < page
    {
        clearer.unpark();
    }
}

#[cfg(target_os = "linux")]
fn populate(page: usize) {
    use rustix::mm::{Advice, madvise};
    // SAFETY: this changes no byte of what is there, and only fails if nothing is.
    let _ = unsafe { madvise(std::ptr::without_provenance_mut(page), HUGE_PAGE, Advice::LinuxPopulateWrite) };
}

#[cfg(not(target_os = "linux"))]
fn populate(_: usize) {}
