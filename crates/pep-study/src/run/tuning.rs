//! Tuning a spec at each point of a grid.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use pep_solver::Solve;
use pep_spec::{Params, Spec};
use pep_tune::{Minimum, Options, Search, TuningProgress};

use super::sweep::{CANCELLED, Sweep};
use crate::results::{Curve, Outcome, Tuned, TuningRecord, params};
use crate::{Error, Result};

/// Which parameters of a spec to tune, and how hard to look. The minimum that is found is local.
///
/// ```
/// use pep::prelude::*;
///
/// let spec = load("design/smooth-steps")?;
/// let tuned = Tuning::over(["h"]).run(&spec, &Sweep::new().set("n", 1))?;
/// let best = &tuned.curve().outcomes()[0];
/// assert_eq!(best.params().get("h"), Some(&"[1.5]".parse()?));
/// assert!((best.value().unwrap() - 0.125).abs() < 1e-6);
/// # Ok::<(), pep::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Tuning(Options);

impl Tuning {
    /// Tunes every number in these parameters, which may be numbers, lists or lists of lists.
    pub fn over(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Options {
            names: names.into_iter().map(Into::into).unique().collect(),
            ..Options::default()
        })
    }

    /// Keeps every number of a parameter, or one such as `"h[0]"`, within these bounds. Either may
    /// be infinite, and equal ones fix the number.
    pub fn within(mut self, name: &str, low: f64, high: f64) -> Self {
        self.0.bounds.push((name.to_owned(), [low, high]));
        self
    }

    /// The number of descents from random points, after the one from the start. The default is 16
    /// for each number that is tuned, and at most 64.
    pub fn restarts(self, restarts: usize) -> Self {
        Self(Options { restarts: Some(restarts), ..self.0 })
    }

    /// The seed of the restarts. One seed gives one result, on any number of cores.
    pub fn seed(self, seed: u64) -> Self {
        Self(Options { seed, ..self.0 })
    }

    /// Calls `listener` after each step and each descent.
    pub fn on_progress(self, listener: impl Fn(&TuningProgress) + Send + Sync + 'static) -> Self {
        Self(Options { listener: Some(Arc::new(listener)), ..self.0 })
    }

    /// Tunes `spec` at each point of the grid of `sweep`, starting from the values there.
    ///
    /// The sweep also gives the solver and the number of cores, and its time limit ends the search
    /// at each point with the best that was found.
    pub fn run(&self, spec: &Spec, sweep: &Sweep) -> Result<Tuned> {
        if self.0.names.is_empty() {
            return Err(Error::Invalid("name a parameter to tune".into()));
        }
        // Every point is vetted before the first search, which may be long.
        let grid = sweep.given_points(spec, &self.0.names)?;
        let searches = grid.iter().map(|given| self.prepare(spec, given, sweep));
        let searches: Vec<_> = searches.collect::<Result<_>>()?;
        let cancellations = pep_cancel::Scope::current();
        let spawn = |worker: rayon::ThreadBuilder| {
            let cancellations = cancellations.clone();
            std::thread::Builder::new()
                .spawn(move || cancellations.enter(|| worker.run()))
                .map(drop)
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(sweep.workers())
            .spawn_handler(spawn)
            .build();
        let pool =
            pool.map_err(|error| Error::Invalid(format!("cannot start threads: {error}")))?;

        let mut tuned = Tuned { curve: Curve::of_spec(spec), succeeded: true };
        for (search, given) in searches.into_iter().zip(grid) {
            let finished = pep_cancel::unless_cancelled(|| -> Result<_> {
                let minimum = pool.install(|| search.run(sweep.time_limit));
                let instance = spec.build(&minimum.params)?;
                let solution = instance.problem().solve_with(&sweep.settings())?;
                tuned.curve.measure = instance.measure_text().to_owned();
                Ok((self.recorded(Outcome::new(&instance, &solution)?, &minimum), minimum.finite))
            });
            let cancelled = || Ok((Outcome::failed(given, CANCELLED.into(), false), false));
            let (outcome, is_tuned) = finished.unwrap_or_else(cancelled)?;
            tuned.curve.outcomes.push(outcome);
            tuned.succeeded &= is_tuned;
        }
        Ok(tuned)
    }

    fn prepare(&self, spec: &Spec, given: &Params, sweep: &Sweep) -> Result<Search> {
        let instance = spec.build(given)?;
        instance.problem().lower()?;
        let label = params::describe(given, |name| self.0.names.iter().all(|tuned| tuned != name));
        let memory = sweep.memory() / sweep.workers() as u64;
        let settings = sweep.settings().parallel(false).memory_limit(memory);
        Search::new(&instance, given, &self.0, settings, label).map_err(Error::Invalid)
    }

    fn recorded(&self, mut outcome: Outcome, minimum: &Minimum) -> Outcome {
        let Minimum { params, finite, start, descents, stopped } = minimum.clone();
        let remark = if finite {
            stopped.then_some("the time limit ended the search, so this may not be a minimum")
        } else {
            Some(
                "nothing was tuned: no point that was tried has a finite worst case, so start elsewhere",
            )
        };
        if let Some(remark) = remark {
            let own = outcome.note.map(|note| format!("; {note}")).unwrap_or_default();
            outcome.note = Some(format!("{remark}{own}"));
        }
        let optimum = if remark.is_none() { "local" } else { "not reached" }.to_owned();
        let set = params.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let record = TuningRecord { over: self.0.names.clone(), optimum, set, start, descents };
        Outcome { tuning: Some(record), ..outcome }
    }
}

impl fmt::Debug for Tuning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("Tuning");
        out.field("names", &self.0.names).field("bounds", &self.0.bounds).finish_non_exhaustive()
    }
}
