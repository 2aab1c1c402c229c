//! Deep stacks, and work on a second core whose results do not depend on whether there is one.
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread::Builder;
use std::time::Duration;

/// With fewer items than this, a second thread costs more than it saves.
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

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// A thread with a deep stack, which waits for one job after another.
struct Worker {
    stack_bytes: usize,
    jobs: Sender<(Job<'static>, Sender<()>)>,
}

/// The workers that have no job. They are kept, so that a stack is set up once and not for each command.
static IDLE: Mutex<Vec<Worker>> = Mutex::new(Vec::new());

impl Worker {
    /// An idle worker or else a new one, if there is memory for its stack.
    fn hire(stack_bytes: usize) -> Option<Worker> {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(index) = idle.iter().rposition(|worker| worker.stack_bytes == stack_bytes) {
            return Some(idle.swap_remove(index));
        }
        let (jobs, waiting) = channel::<(Job<'static>, Sender<()>)>();
        let serve = move || {
            // The rest is for the walks over terms, which do not check.
            STACK.set(Some((stack_position(), stack_bytes / 4 * 3)));
            for (job, _running) in waiting {
                job();
            }
        };
        Builder::new().stack_size(stack_bytes).spawn(serve).ok().map(|_| Worker { stack_bytes, jobs })
    }

    /// Does `work` while the calling thread does `meanwhile`. A panic in either goes on once both have ended.
    fn beside<T: Send, U>(self, work: impl FnOnce() -> T + Send, meanwhile: impl FnOnce() -> U) -> (T, U) {
        let (mut result, (running, ended)) = (None, channel());
        let job: Job<'_> = Box::new(|| result = Some(catch_unwind(AssertUnwindSafe(work))));
        // SAFETY: what the job borrows lives until this returns or unwinds, and neither happens before `running` is
        // dropped, which is after the job has ended.
        let job = unsafe { std::mem::transmute::<Job<'_>, Job<'static>>(job) };
        drop(self.jobs.send((job, running)));
        let own = catch_unwind(AssertUnwindSafe(meanwhile));
        let _ = ended.recv();
        self.release();
        let result = result.unwrap_or_else(|| Err(Box::new("a worker thread has ended")));
        (result.unwrap_or_else(|panic| resume_unwind(panic)), own.unwrap_or_else(|panic| resume_unwind(panic)))
    }

    fn release(self) {
        IDLE.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

/// Makes sure that the next work on a deep stack finds a thread waiting.
pub(crate) fn keep_thread_ready(stack_bytes: usize) {
    Worker::hire(stack_bytes).into_iter().for_each(Worker::release);
}

/// The limits ask for more stack than the system gives.
#[derive(Debug)]
pub(crate) struct NoStack;

pub(crate) fn on_deep_stack<T: Send>(stack_bytes: usize, work: impl FnOnce() -> T + Send) -> Result<T, NoStack> {
    Ok(Worker::hire(stack_bytes).ok_or(NoStack)?.beside(work, || ()).0)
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
    let Some(worker) = (items.len() >= FEWEST_SHARED_ITEMS).then(|| Worker::hire(stack_bytes)).flatten() else {
        return items.iter().try_for_each(|item| take(make(item)));
    };
    let is_given_away = |position: usize| !position.is_multiple_of(3);
    let ((sender, receiver), make) = (sync_channel(4), &make);
    let help = move || {
        let mut share = items.iter().enumerate().filter(|(position, _)| is_given_away(*position));
        share.all(|(_, item)| sender.send(make(item)).is_ok())
    };
    let take_all = move || {
        items.iter().enumerate().try_for_each(|(position, item)| {
            let received = is_given_away(position).then(|| receiver.recv().ok()).flatten();
            take(received.unwrap_or_else(|| make(item)))
        })
    };
    worker.beside(help, take_all).1
}

#[test]
fn one_thread_does_job_after_job_even_after_a_panic() {
    // No other test asks for this size.
    let on_worker = |work: fn() -> std::thread::ThreadId| on_deep_stack(3 << 20, work).unwrap();
    let first = on_worker(|| std::thread::current().id());
    assert!(catch_unwind(|| on_worker(|| panic!("planted"))).is_err());
    assert_eq!(on_worker(|| std::thread::current().id()), first);
    assert_ne!(std::thread::current().id(), first);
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
