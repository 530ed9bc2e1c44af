use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use pep_lapack::dense;

use crate::Solver;
use crate::clock::Clock;
use crate::linear::Cores;

type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// How to solve a problem. The default suits nearly all.
///
/// ```
/// # use pep_solver::{Settings, Solver};
/// # use std::time::Duration;
/// let settings = Settings::default().solver(Solver::Clarabel).time_limit(Duration::from_secs(60));
/// ```
#[derive(Clone, Default)]
pub struct Settings {
    pub(crate) solver: Solver,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) accuracy: Option<f64>,
    sequential: bool,
    observer: Option<Observer>,
}

/// The state of a long solve.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Progress {
    /// The number of iterations so far.
    pub round: usize,
    /// How many conditions the engine is working with.
    pub conditions: usize,
    /// The value of the current instance, once it nearly meets every condition.
    pub lower: Option<f64>,
    /// The value of the current multipliers, once they are nearly a proof.
    pub upper: Option<f64>,
}

impl Settings {
    /// Chooses the engine.
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Stops when this time runs out, with the bounds reached so far.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Refuses a problem that needs more bytes than this. The default is the memory that is free.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Whether one solve may use all cores, as it does by default.
    pub fn parallel(self, parallel: bool) -> Self {
        Self { sequential: !parallel, ..self }
    }

    /// Aims at a relative error this small. What `solved` promises does not change.
    pub fn accuracy(self, relative: f64) -> Self {
        Self { accuracy: Some(relative), ..self }
    }

    /// Calls `observer` after each iteration of the structured engine.
    pub fn on_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    pub(crate) fn cores(&self, clock: &Clock) -> Cores {
        let count = if self.sequential { dense::Cores::One } else { dense::Cores::All };
        Cores { count, cutoff: clock.cutoff() }
    }

    /// The same settings for what is left of the time limit since `start`.
    #[doc(hidden)]
    pub fn since(&self, start: Instant) -> Self {
        Self {
            time_limit: self.time_limit.map(|limit| limit.saturating_sub(start.elapsed())),
            ..self.clone()
        }
    }

    pub(crate) fn report(&self, progress: &Progress) {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Settings")
            .field("solver", &self.solver)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .field("accuracy", &self.accuracy)
            .field("parallel", &!self.sequential)
            .finish_non_exhaustive()
    }
}
