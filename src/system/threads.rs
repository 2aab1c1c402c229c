//! Deep stacks, and work on a second core whose results do not depend on whether there is one.
use std::cell::Cell;
use std::sync::mpsc::{RecvTimeoutError, channel, sync_channel};
use std::thread::{Builder, Scope, ScopedJoinHandle};
use std::time::Duration;

/// With fewer items than this, starting a thread costs more than it saves.
const FEWEST_SHARED_ITEMS: usize = 6;

pub(crate) const TICK: Duration = Duration::from_millis(250);

thread_local! {
    /// Where this thread's stack starts and how much of it may be used, if it was started here.
    static STACK: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

/// The bytes of this thread's stack that are in use, or `None` if a recursion must go no deeper.
#[inline]
pub(crate) fn stack_in_use() -> Option<usize> {
    let Some((start, most)) = STACK.get() else { return Some(0) };
    Some(start.abs_diff(stack_position())).filter(|&used| used < most)
}

/// Starts `work` on a stack of that size, if there is memory for one.
fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack_bytes: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    let measured = move || {
        // The rest is for the walks over terms, which do not check.
        STACK.set(Some((stack_position(), stack_bytes / 4 * 3)));
        work()
    };
    Builder::new().stack_size(stack_bytes).spawn_scoped(scope, measured).ok()
}

fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// The limits ask for more stack than the system gives.
#[derive(Debug)]
pub(crate) struct NoStack;

pub(crate) fn on_deep_stack<T: Send>(stack_bytes: usize, work: impl FnOnce() -> T + Send) -> Result<T, NoStack> {
    std::thread::scope(|scope| spawn(scope, stack_bytes, work).map(join).ok_or(NoStack))
}

/// Runs `work`, while another thread calls `tick` at intervals. The first call comes after `quiet`.
pub(crate) fn with_ticks<T>(quiet: Duration, mut tick: impl FnMut() + Send, work: impl FnOnce() -> T) -> T {
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut pause = quiet;
            while ended.recv_timeout(std::mem::replace(&mut pause, TICK)) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        let _running = running;
        work()
    })
}

/// Gives `take` the result of `make` on each item in order, until it fails. Another thread makes two in every three.
pub(crate) fn map_in_order<I: Sync, T: Send, E>(
    items: &[I],
    stack_bytes: usize,
    make: impl Fn(&I) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let is_given_away = |position: usize| !position.is_multiple_of(3);
    std::thread::scope(|scope| {
        let ((sender, receiver), make) = (sync_channel(4), &make);
        let helper = move || {
            let mut share = items.iter().enumerate().filter(|(position, _)| is_given_away(*position));
            share.all(|(_, item)| sender.send(make(item)).is_ok())
        };
        let has_helper = items.len() >= FEWEST_SHARED_ITEMS && spawn(scope, stack_bytes, helper).is_some();
        items.iter().enumerate().try_for_each(|(position, item)| {
            let received = (has_helper && is_given_away(position)).then(|| receiver.recv().ok()).flatten();
            take(received.unwrap_or_else(|| make(item)))
        })
    })
}

#[test]
fn results_keep_their_order_and_stop_at_a_failure() {
    let (items, mut taken): (Vec<_>, Vec<_>) = ((0..100).collect(), Vec::new());
    let take = |square| {
        taken.push(square);
        if square < 400 { Ok(()) } else { Err(square) }
    };
    assert_eq!(map_in_order(&items, 1 << 20, |item| item * item, take), Err(400));
    assert_eq!(taken, (0..=20).map(|item| item * item).collect::<Vec<_>>());
}
