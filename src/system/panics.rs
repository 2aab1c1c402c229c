//! Going on after a panic, so that a bug in one step does not cost the user a session.
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static REPORT: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Whether a panic on this thread will be caught, so that a hook must leave the terminal as it is.
pub(crate) fn is_catching() -> bool {
    IS_CATCHING.get()
}

/// The result of `work`, or the message and the place of its panic, which is then not printed.
pub(crate) fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| match panic.location().filter(|_| is_catching()) {
            Some(place) => REPORT.set(Some(format!("{} ({place})", panic.payload_as_str().unwrap_or("no message")))),
            None => usual(panic),
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    result.map_err(|_| REPORT.take().unwrap_or("another thread panicked".into()))
}
