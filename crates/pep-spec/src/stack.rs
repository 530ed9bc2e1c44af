//! Parsing and evaluation recurse, so they get a stack that does not depend on the caller's.

use std::panic::resume_unwind;
use std::thread;

use crate::error::{Fault, Result};

/// How many expressions and blocks may be under evaluation at once.
pub(crate) const MAX_FRAMES: usize = 16_000;

/// Eight kilobytes a frame, for unoptimised builds. Only the pages that are touched take memory.
const STACK_BYTES: usize = MAX_FRAMES * 8 * 1024;

pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let cancellations = pep_cancel::Scope::current();
    let work = || cancellations.enter(work);
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let worker = worker.map_err(|error| {
            Fault::unplaced(format!("cannot start a thread to read the spec: {error}"))
        })?;
        worker.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
