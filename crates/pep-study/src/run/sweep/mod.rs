//! Solving a problem at every point of a grid, on all cores.

mod grid;
mod journal;
pub(super) mod pool;
mod schedule;
mod shard;
mod task;

use std::collections::HashMap;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pep_model::{Number, Problem};
use pep_solver::{Progress, Settings, Solver, raw};
use pep_spec::{Params, Spec};

use crate::results::params::key;
use crate::results::{Curve, Outcome};
use crate::{Error, Result};

/// The note of a point that was not finished.
pub(super) const CANCELLED: &str = "the sweep was cancelled before this point was finished";

type Listener = Arc<dyn Fn(&SweepProgress) + Send + Sync>;

/// How to solve specs, or problems written in Rust, over a grid of parameters.
///
/// The points are solved side by side, costliest first, as many at once as fit in memory. A point
/// that fails is recorded as `failed`, and does not stop the others.
///
/// ```
/// use pep::prelude::*;
///
/// let curve = Sweep::new().set("L", 2).over("n", "1:3").run(&load("qg-plus/heavy-ball")?)?;
/// for (n, value) in curve.points("n") {
///     assert!((value * (n + 1.0) - 1.0).abs() < 1e-6);
/// }
/// # Ok::<(), pep::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Sweep {
    sets: Vec<(String, String)>,
    sweeps: Vec<(String, String)>,
    solver: Solver,
    pub(super) time_limit: Option<Duration>,
    memory_limit: Option<u64>,
    jobs: Option<usize>,
    derivatives: bool,
    shard: Option<(usize, usize)>,
    journal: Option<PathBuf>,
    earlier: Vec<Curve>,
    listener: Option<Listener>,
}

/// How far a [`Sweep`] has come.
#[derive(Debug)]
#[non_exhaustive]
pub struct SweepProgress<'a> {
    /// The points that are finished, those of an earlier run included.
    pub done: usize,
    /// The points that an earlier run had finished.
    pub resumed: usize,
    /// All the points.
    pub total: usize,
    /// The spec and the parameters of the point that this is about.
    pub point: &'a str,
    /// The bounds that its solve has reached, while that runs.
    pub bounds: Option<&'a Progress>,
}

impl Sweep {
    /// A sweep over each spec's own grid.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes a parameter to a number or a constant expression, such as `"1/3"` or `"[1.5, 2]"`.
    pub fn set(mut self, name: &str, value: impl fmt::Display) -> Self {
        self.sets.push((name.to_owned(), value.to_string()));
        self
    }

    /// Sweeps a parameter over a range or a list, such as `"1:50"` or `"[1, 2, 5]"`.
    pub fn over(mut self, name: &str, values: &str) -> Self {
        self.sweeps.push((name.to_owned(), values.to_owned()));
        self
    }

    /// Chooses the engine.
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Stops each solve after this time, with the bounds that it has reached.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// The bytes that all solves may use together. The default is the memory that is available.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// The most points to solve at once. The default is the number of cores.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs.max(1)), ..self }
    }

    /// Whether each solved point of a spec also gets its [derivatives](Outcome::derivatives).
    pub fn derivatives(self, derivatives: bool) -> Self {
        Self { derivatives, ..self }
    }

    /// Solves only part `index` of `count`, counted from 1. The parts cost about the same, and
    /// [`merge`](crate::results::merge) joins them.
    pub fn shard(self, index: usize, count: usize) -> Self {
        Self { shard: Some((index, count)), ..self }
    }

    /// Adds each finished point to this file, and takes over those that it already holds. The run
    /// is refused if they come from another text of the spec.
    pub fn journal(self, path: impl Into<PathBuf>) -> Self {
        Self { journal: Some(path.into()), ..self }
    }

    /// Takes over the points of earlier curves, on the same terms as a [journal](Self::journal)'s.
    pub fn reuse(mut self, curves: impl IntoIterator<Item = Curve>) -> Self {
        self.earlier.extend(curves);
        self
    }

    /// Calls `listener` when a point starts or ends, and when a long solve has new bounds.
    pub fn on_progress(self, listener: impl Fn(&SweepProgress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// The engine and the limits of this sweep, for a solve of your own.
    pub fn settings(&self) -> Settings {
        let settings = Settings::default().solver(self.solver);
        let settings = self.time_limit.into_iter().fold(settings, Settings::time_limit);
        self.memory_limit.into_iter().fold(settings, Settings::memory_limit)
    }

    /// Tells the listener that a point is finished.
    pub(super) fn tell(&self, done: usize, total: usize, point: &str) {
        let progress = SweepProgress { done, resumed: 0, total, point, bounds: None };
        self.listener.iter().for_each(|listener| listener(&progress));
    }

    pub(super) fn workers(&self) -> usize {
        self.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    pub(super) fn memory(&self) -> u64 {
        self.memory_limit.unwrap_or_else(raw::available_memory)
    }

    /// Solves one spec. It is an error if every point is [refused](Outcome::refused).
    pub fn run(&self, spec: &Spec) -> Result<Curve> {
        let curve = self.run_all(std::slice::from_ref(spec))?.remove(0);
        unless_refused(curve, |params| Ok(spec.build(params).map(drop)?))
    }

    /// Solves several specs. Each override applies to those that have a parameter of its name.
    pub fn run_all(&self, specs: &[Spec]) -> Result<Vec<Curve>> {
        let curves = specs.iter().map(Curve::of_spec).collect();
        let build = |index: usize, params: &Params| {
            let instance = specs[index].build(params)?;
            Ok((instance.problem().clone(), Some(instance)))
        };
        schedule::fill(self, curves, self.grids(specs)?, &build)
    }

    /// Solves the problem that `build` makes of each value of one parameter.
    ///
    /// ```
    /// use pep::prelude::*;
    ///
    /// let curve = Sweep::new().run_fn("one gradient step", "gamma", [0.5, 1.0, 1.5], |gamma| {
    ///     let problem = Problem::new();
    ///     let f = problem.declare(smooth_convex(1)?);
    ///     let (xs, x0) = (f.minimizer(), problem.point());
    ///     problem.assume((&x0 - &xs).norm_sq().le(1));
    ///     problem.maximize(f.value(&(&x0 - gamma * f.grad(&x0))) - f.value(&xs));
    ///     Ok(problem)
    /// })?;
    /// let curve = curve.claim("Huber", Comparison::Equal, "gamma", |g| 1.0 / (4.0 * g + 2.0));
    /// assert!(curve.outcomes().iter().all(|point| point.claims()[0].verdict() == Verdict::Tight));
    /// # Ok::<(), pep::Error>(())
    /// ```
    pub fn run_fn<T: Into<Number> + Clone + Sync>(
        &self,
        name: &str,
        parameter: &str,
        values: impl IntoIterator<Item = T>,
        build: impl Fn(T) -> Result<Problem> + Sync,
    ) -> Result<Curve> {
        if !(self.sets.is_empty() && self.sweeps.is_empty()) {
            return Err(Error::Invalid("`set` and `over` apply to specs, not to a closure".into()));
        }
        let point = |value: &T| Params::from_iter([(parameter, value.clone().into())]);
        let (grid, values): (Vec<_>, Vec<_>) = values.into_iter().map(|v| (point(&v), v)).unzip();
        let values: HashMap<String, T> = grid.iter().map(key).zip(values).collect();
        let build = |params: &Params| build(values[&key(params)].clone());
        let built = |_, params: &Params| Ok((build(params)?, None));
        let curve = schedule::fill(self, vec![Curve::named(name)], vec![grid], &built)?.remove(0);
        unless_refused(curve, |params| build(params).map(drop))
    }
}

/// The curve, or the error that `build` gives again if no point of it could be solved.
fn unless_refused(curve: Curve, build: impl Fn(&Params) -> Result<()>) -> Result<Curve> {
    match curve.outcomes.first() {
        Some(first) if curve.outcomes.iter().all(Outcome::refused) => {
            build(&first.params)?;
            Err(Error::Invalid(first.note.clone().unwrap_or_default()))
        }
        _ => Ok(curve),
    }
}

impl fmt::Debug for Sweep {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("Sweep");
        out.field("sets", &self.sets).field("sweeps", &self.sweeps).finish_non_exhaustive()
    }
}
