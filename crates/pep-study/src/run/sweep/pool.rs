//! Running tasks side by side, in order of priority and within a budget of memory.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::Result;

/// As much as the main thread has on Unix.
const STACK_BYTES: usize = 8 << 20;

struct Queue<T> {
    waiting: VecDeque<(T, u64)>,
    in_use: u64,
    running: usize,
    result: Result<()>,
}

/// Calls `work` on each task and the memory that it needs. A free worker takes the first that fits
/// beside those that run. After an error, no other task starts. Nor does one after a cancellation,
/// which is no error: those that it cuts short are left as they were.
pub(crate) fn run<T: Send>(
    tasks: impl IntoIterator<Item = (T, u64)>,
    workers: usize,
    budget: u64,
    work: impl Fn(T, u64) -> Result<()> + Sync,
) -> Result<()> {
    let waiting: VecDeque<_> = tasks.into_iter().collect();
    let helpers = workers.min(waiting.len()).saturating_sub(1);
    let queue = Mutex::new(Queue { waiting, in_use: 0, running: 0, result: Ok(()) });
    let freed = Condvar::new();
    let worker = || {
        let mut state = lock(&queue);
        while !state.waiting.is_empty() {
            // A task past the whole budget runs alone, for the solver to refuse it.
            let free =
                if state.running == 0 { u64::MAX } else { budget.saturating_sub(state.in_use) };
            let next = state.waiting.iter().position(|task| task.1 <= free);
            let Some((task, need)) = next.and_then(|next| state.waiting.remove(next)) else {
                state = freed.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            (state.in_use, state.running) = (state.in_use + need, state.running + 1);
            drop(state);
            let result = catch_unwind(AssertUnwindSafe(|| {
                pep_cancel::unless_cancelled(|| work(task, need)).unwrap_or(Ok(()))
            }));
            state = lock(&queue);
            (state.in_use, state.running) = (state.in_use - need, state.running - 1);
            freed.notify_all();
            if !matches!(result, Ok(Ok(()))) {
                state.waiting.clear();
                state.result = result.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        }
    };
    let cancellations = pep_cancel::Scope::current();
    let helper = || cancellations.enter(worker);
    thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system gives no more threads, those that there are do the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, helper);
        }
        worker();
    });
    queue.into_inner().unwrap_or_else(PoisonError::into_inner).result
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn tasks_that_run_together_stay_within_the_budget() {
        let needs = [9, 15, 6, 5, 4, 4, 3, 1, 1, 1];
        let (running, finished) = (Mutex::new(Vec::new()), Mutex::new(0));
        run(needs.into_iter().enumerate(), 4, 10, |task, _| {
            let mut now = lock(&running);
            now.push(task);
            assert!(now.len() == 1 || now.iter().map(|&task| needs[task]).sum::<u64>() <= 10);
            drop(now);
            thread::sleep(std::time::Duration::from_millis(2));
            lock(&running).retain(|&other| other != task);
            *lock(&finished) += 1;
            Ok(())
        })
        .unwrap();
        assert_eq!(*lock(&finished), needs.len());
    }

    #[test]
    fn a_small_task_passes_one_that_does_not_fit() {
        let (together, order) = (Barrier::new(2), Mutex::new(Vec::new()));
        run([(0, 8), (1, 8), (2, 2)], 2, 10, |task, _| {
            lock(&order).push(task);
            if task != 1 {
                together.wait();
            }
            Ok(())
        })
        .unwrap();
        assert_eq!(lock(&order)[2], 1);
    }
}
