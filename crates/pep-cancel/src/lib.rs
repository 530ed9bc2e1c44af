//! Stopping long work from another thread.
//!
//! Cancelled work unwinds from its next [`checkpoint`], as in salsa. So no algorithm has a path on
//! which it goes on with half a result, and none needs a parameter for it.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    /// Those whose `run` this thread is in, the innermost last.
    static ENTERED: RefCell<Scope> = const { RefCell::new(Scope(Vec::new())) };
}

/// What cancelled work unwinds with.
struct Unwinding;

/// Stops a solve, a sweep or a search from another thread. Its clones are the same switch.
///
/// A sweep that is stopped still returns its curve, in which the unfinished points have `failed`.
/// So does a tuning, and such rates are `unknown`. All other work gives `None`.
///
/// Work stops by unwinding, without a panic message, so a program that is
/// built with `panic = "abort"` must not cancel.
///
/// ```
/// # use pep_cancel::Cancellation;
/// # fn long_search() { loop { pep_cancel::checkpoint() } }
/// let cancellation = Cancellation::new();
/// std::thread::scope(|scope| {
///     let search = scope.spawn(|| cancellation.run(long_search));
///     cancellation.cancel();
///     assert!(search.join().unwrap().is_none());
/// });
/// ```
#[derive(Debug, Clone, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// One that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops what [`run`](Self::run) runs, now and later. It does not wait for that.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Calls `work` on this thread, and gives `None` if it was stopped. This covers the threads that
    /// the library starts for it, and not those that `work` starts itself.
    ///
    /// A thread of rayon that waits takes up other jobs, which would be stopped too. So on one of
    /// those, solve with `Settings::parallel(false)`.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let mut scope = Scope::current();
        scope.0.push(self.clone());
        match catch_unwind(AssertUnwindSafe(|| scope.enter(work))) {
            Ok(result) => Some(result),
            // A scope of threads replaces the payload of one that has unwound.
            Err(_) if self.is_cancelled() => None,
            Err(other) => resume_unwind(other),
        }
    }
}

/// The cancellations that apply to a thread, to be handed to another that works for it.
#[derive(Debug, Clone, Default)]
pub struct Scope(Vec<Cancellation>);

impl Scope {
    /// Those of this thread.
    pub fn current() -> Self {
        ENTERED.with_borrow(Self::clone)
    }

    /// Whether nothing can cancel the thread.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A [`checkpoint`] for the thread that this is the scope of.
    pub fn checkpoint(&self) {
        if self.0.iter().any(Cancellation::is_cancelled) {
            resume_unwind(Box::new(Unwinding));
        }
    }

    /// Calls `work` with these in place of this thread's own.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Scope);
        impl Drop for Restore {
            fn drop(&mut self) {
                ENTERED.set(std::mem::take(&mut self.0));
            }
        }
        let _restore = Restore(ENTERED.replace(self.clone()));
        work()
    }
}

/// Whether the work of this thread is to stop.
pub fn is_cancelled() -> bool {
    ENTERED.with_borrow(|scope| scope.0.iter().any(Cancellation::is_cancelled))
}

/// Unwinds if the work of this thread is to stop. It takes a few nanoseconds, and belongs in every
/// loop that can run for a tenth of a second.
pub fn checkpoint() {
    ENTERED.with_borrow(Scope::checkpoint);
}

/// Calls `work` unless it is cancelled, for a caller that keeps what it has so far.
pub fn unless_cancelled<T>(work: impl FnOnce() -> T) -> Option<T> {
    let whole = AssertUnwindSafe(|| {
        checkpoint();
        work()
    });
    match catch_unwind(whole) {
        Ok(result) => Some(result),
        Err(_) if is_cancelled() => None,
        Err(panic) => resume_unwind(panic),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_work_inside_is_stopped() {
        let cancellation = Cancellation::new();
        assert_eq!(cancellation.run(checkpoint), Some(()));
        cancellation.cancel();
        assert_eq!(cancellation.run(checkpoint), None);
        assert!(!is_cancelled());
    }

    #[test]
    fn an_outer_cancellation_passes_through_an_inner_one_and_to_other_threads() {
        let outer = Cancellation::new();
        outer.cancel();
        let elsewhere = || {
            let scope = Scope::current();
            std::thread::scope(|threads| drop(threads.spawn(|| scope.enter(checkpoint))));
        };
        assert_eq!(outer.run(|| Cancellation::new().run(elsewhere)), None);
    }

    #[test]
    fn a_panic_is_not_taken_for_a_cancellation() {
        let panics = || Cancellation::new().run(|| unless_cancelled(|| panic!("a fault")));
        assert!(catch_unwind(panics).is_err());
    }
}
