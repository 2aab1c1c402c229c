//! How much memory the program holds, and how much it may.
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, Ordering};

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

/// A thread adds to the shared count only in amounts this large, since each addition is slow.
const BATCH: usize = 128 << 10;

static HELD: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNCOUNTED: Cell<isize> = const { Cell::new(0) };
}

/// Counts bytes that have been allocated or, if negative, freed. Says whether that completed a batch.
#[inline(always)]
pub(super) fn count(change: isize) -> bool {
    let sum = UNCOUNTED.get() + change;
    if sum.unsigned_abs() < BATCH {
        UNCOUNTED.set(sum);
        return false;
    }
    UNCOUNTED.set(0);
    HELD.fetch_add(sum, Ordering::Relaxed);
    true
}

/// The bytes that are allocated now; none in a program with another allocator than ours.
#[inline(always)]
pub(crate) fn held() -> usize {
    HELD.load(Ordering::Relaxed).max(0) as usize
}

/// The least of the process's limits on its address space and its data, as `ulimit -v` and `-d` set them.
#[cfg(unix)]
pub(crate) fn process_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
}

#[cfg(not(unix))]
pub(crate) fn process_limit() -> Option<u64> {
    None
}

/// The rest is for a list that doubles between two checks, and for what the allocators keep. A process limit also
/// counts stacks and memory that has been freed.
pub(crate) fn default_budget() -> u64 {
    static BUDGET: OnceLock<u64> = OnceLock::new();
    *BUDGET.get_or_init(|| {
        let shares = [process_limit().map(|bytes| bytes / 3), physical_limit().map(|bytes| bytes / 2)];
        shares.into_iter().flatten().min().unwrap_or(u64::MAX)
    })
}

/// The machine's memory, or the control group's if that is less.
fn physical_limit() -> Option<u64> {
    let (mut system, own) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, ProcessRefreshKind::nothing());
    let group = system.process(own).and_then(|process| process.cgroup_limits()).or_else(|| system.cgroup_limits());
    let limits = group.map(|limits| limits.total_memory).into_iter().chain([system.total_memory()]);
    limits.filter(|&bytes| bytes > 0).min()
}

/// The items of a list, whose memory goes back as they are taken. So a long list and its copy are never both whole.
pub(crate) fn handed_over<T: Default>(mut list: Vec<T>) -> impl ExactSizeIterator<Item = T> {
    list.reverse();
    (0..list.len()).map(move |taken| {
        if taken % (1 << 16) == 0 && taken > 0 {
            list.shrink_to_fit();
        }
        list.pop().unwrap_or_default()
    })
}
