//! Running the library so that Python stays alive: without the GIL, and until Ctrl-C.

use std::convert::Infallible;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{process, thread};

use pep::text::{number, printable};
use pep::{Cancellation, Progress, Settings};
use pyo3::prelude::*;

use crate::errors;

/// As much as the command line has. Python's threads may have far less.
const STACK_BYTES: usize = 8 << 20;
/// How often signals are looked at, and the progress is handed over.
const TICK: Duration = Duration::from_millis(50);

/// How far the work has come: the steps that are done, all the steps, and a line of text.
#[derive(Clone, Default)]
pub struct Reporter(Arc<Mutex<(usize, usize, String)>>);

impl Reporter {
    fn state(&self) -> MutexGuard<'_, (usize, usize, String)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// With a `total` of 0, only the text is shown.
    pub fn report(&self, done: usize, total: usize, text: &str) {
        *self.state() = (done, total, printable(text));
    }

    /// The same settings, with the bounds of each solve reported.
    pub fn watch(&self, settings: Settings) -> Settings {
        let reporter = self.clone();
        settings.on_progress(move |progress| reporter.report(0, 0, &bounds(progress)))
    }
}

pub fn bounds(progress: &Progress) -> String {
    let [lower, upper] = [progress.lower, progress.upper].map(|at| at.map_or("?".into(), number));
    format!("{lower} <= worst <= {upper}, round {}", progress.round)
}

/// Whether this process was forked from one that had used the library, as `multiprocessing` does.
pub fn is_forked() -> bool {
    static FIRST: OnceLock<u32> = OnceLock::new();
    *FIRST.get_or_init(process::id) != process::id()
}

/// A fork keeps rayon's global pool without its threads, and would wait on it for ever.
fn with_live_threads<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if !is_forked() {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.expect("the system gives no more threads").install(work)
}

/// Calls `work` on a thread of its own, and `progress(done, total, text)` while it waits.
///
/// An error or a panic becomes an exception. After an exception from a signal handler or from
/// `progress`, the work is stopped before that is raised.
pub fn run<T: Send>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&Reporter) -> pep::Result<T> + Send,
) -> PyResult<T> {
    run_keeping(py, progress, work, |_, _| Ok(()))
}

/// Like [`run`] without progress, for work that is seldom long.
pub fn quietly<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> pep::Result<T> + Send,
) -> PyResult<T> {
    run(py, None, |_| work())
}

/// Like [`run`]. What stopped work still returns goes to `keep`, with the exception that stopped it.
pub fn run_keeping<T: Send>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&Reporter) -> pep::Result<T> + Send,
    keep: impl FnOnce(T, &PyErr) -> PyResult<()>,
) -> PyResult<T> {
    let (cancellation, reporter) = (&Cancellation::new(), &Reporter::default());
    thread::scope(|scope| {
        // Nothing is sent: the channel closes when the work ends, in whatever way.
        let (running, mut ended) = mpsc::channel::<Infallible>();
        let worker =
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _running = running;
                with_live_threads(|| cancellation.run(|| work(reporter)))
            })?;
        let mut wait = || -> PyResult<()> {
            loop {
                let ended = &mut ended;
                if py.detach(move || ended.recv_timeout(TICK)) != Err(RecvTimeoutError::Timeout) {
                    return Ok(());
                }
                py.check_signals()?;
                if let Some(progress) = progress {
                    let state = reporter.state().clone();
                    progress.call1(state)?;
                }
            }
        };
        let waited = wait().inspect_err(|_| cancellation.cancel());
        match (waited, py.detach(|| worker.join())) {
            (Ok(()), Ok(result)) => {
                result.expect("only an exception cancels").map_err(errors::exception)
            }
            (Ok(()), Err(panic)) => Err(errors::of_panic(&*panic)),
            (Err(stop), Ok(Some(Ok(partial)))) => keep(partial, &stop).and(Err(stop)),
            (Err(stop), _) => Err(stop),
        }
    })
}
