//! A spec, and what the commands do with one.

use std::path::PathBuf;

use pep::text::number;
use pep::{Overrides, Param, Params, Solve, Sweep, Tuning, Witness, proof};
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::options::Options;
use crate::results::{Found, Kind};
use crate::work::{self, Reporter};

/// Names with values in the spec language, as `--set` and `--sweep` take them.
type Assignments = Vec<(String, String)>;
type Listener<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

/// A spec, with the values that its parameters are set to and swept over.
#[pyclass(frozen, module = "pep_run._native")]
pub struct Spec {
    spec: pep::Spec,
    sets: Assignments,
    sweeps: Assignments,
}

impl Spec {
    fn new(spec: pep::Spec) -> Self {
        Self { spec, sets: Vec::new(), sweeps: Vec::new() }
    }

    fn sweep(&self, options: &Options, reporter: &Reporter) -> Sweep {
        let sweep = options.0.clone();
        let sweep = self.sets.iter().fold(sweep, |sweep, (name, value)| sweep.set(name, value));
        let sweep = self.sweeps.iter().fold(sweep, |sweep, (name, all)| sweep.over(name, all));
        let reporter = reporter.clone();
        sweep.on_progress(move |at| {
            let bounds = at.bounds.map(|bounds| work::bounds(bounds) + ", ").unwrap_or_default();
            reporter.report(at.done, at.total, &(bounds + at.point));
        })
    }

    /// The values that are set. The spec's own sweeps are ignored.
    fn point(&self) -> pep::Result<Params> {
        let mut sets = self.sets.iter();
        let overrides = sets.try_fold(Overrides::default(), |all, (name, to)| all.set(name, to))?;
        let grid = self.spec.grid(&overrides)?;
        let first = grid.iter().take(1).flat_map(Params::iter);
        let given = first.filter(|(name, _)| overrides.contains(name));
        Ok(given.map(|(name, value)| (name, value.clone())).collect())
    }
}

/// Runs work on a grid. The exception that stops it holds the finished points as `partial`.
fn on_grid(
    py: Python<'_>,
    progress: Listener,
    work: impl FnOnce(&Reporter) -> pep::Result<Kind> + Send,
) -> PyResult<Found> {
    let keep = |partial, stop: &PyErr| stop.value(py).setattr("partial", Found(partial));
    work::run_keeping(py, progress, work, keep).map(Found)
}

/// How many lists deep the first entry lies, and whether that is a string.
fn shape(param: &Param) -> (usize, bool) {
    match param {
        Param::Number(_) => (0, false),
        Param::Text(_) => (0, true),
        Param::List(items) => {
            let (depth, is_text) = items.first().map_or((0, false), shape);
            (depth + 1, is_text)
        }
    }
}

#[pymethods]
impl Spec {
    #[staticmethod]
    fn load(py: Python<'_>, place: PathBuf) -> PyResult<Self> {
        work::quietly(py, || pep::load(place).map(Self::new))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, name: &str, source: &str) -> PyResult<Self> {
        work::quietly(py, || Ok(Self::new(pep::Spec::parse(name, source)?)))
    }

    fn names(&self) -> Vec<&str> {
        self.spec.parameter_names()
    }

    /// The shape of each parameter's default, by name.
    fn shapes(&self, py: Python<'_>) -> PyResult<Vec<(String, (usize, bool))>> {
        work::quietly(py, || {
            let grid = self.spec.grid(&Overrides::default())?;
            let last = grid.last().into_iter().flat_map(Params::iter);
            Ok(last.map(|(name, value)| (name.to_owned(), shape(value))).collect())
        })
    }

    fn given(&self, sets: Assignments, sweeps: Assignments) -> Self {
        Self { spec: self.spec.clone(), sets, sweeps }
    }

    /// Whether the values that are set make a problem.
    fn builds(&self, py: Python<'_>) -> PyResult<bool> {
        work::quietly(py, || Ok(self.point().is_ok_and(|point| self.spec.build(&point).is_ok())))
    }

    fn solve(
        &self,
        py: Python<'_>,
        options: &Options,
        derivatives: bool,
        earlier: Option<&Found>,
        journal: Option<PathBuf>,
        progress: Listener,
    ) -> PyResult<Found> {
        on_grid(py, progress, |reporter| {
            let earlier = earlier.map(Found::curve).transpose()?.cloned();
            let sweep = self.sweep(options, reporter).derivatives(derivatives).reuse(earlier);
            journal.into_iter().fold(sweep, Sweep::journal).run(&self.spec).map(Kind::Curve)
        })
    }

    fn rate(
        &self,
        py: Python<'_>,
        options: &Options,
        horizon: &str,
        progress: Listener,
    ) -> PyResult<Found> {
        on_grid(py, progress, |reporter| {
            self.sweep(options, reporter).rates(&self.spec, horizon).map(Kind::Rates)
        })
    }

    /// `restarts` is their number, if it is chosen, and their seed.
    fn tune(
        &self,
        py: Python<'_>,
        options: &Options,
        over: Vec<String>,
        bounds: Vec<(String, f64, f64)>,
        restarts: (Option<usize>, u64),
        progress: Listener,
    ) -> PyResult<Found> {
        on_grid(py, progress, |reporter| {
            let mut tuning = Tuning::over(over).seed(restarts.1);
            for (name, low, high) in bounds {
                tuning = tuning.within(&name, low, high);
            }
            let shown = reporter.clone();
            tuning = restarts.0.into_iter().fold(tuning, Tuning::restarts).on_progress(move |at| {
                let best = at.best.map_or("?".into(), number);
                shown.report(at.done, at.total, &format!("descents, best {best} {}", at.point));
            });
            tuning.run(&self.spec, &self.sweep(options, reporter)).map(Kind::Tuned)
        })
    }

    fn witness(&self, py: Python<'_>, options: &Options, progress: Listener) -> PyResult<Found> {
        work::run(py, progress, |reporter| {
            let (instance, settings) = (self.spec.build(&self.point()?)?, options.0.settings());
            let solution = instance.problem().solve_with(&reporter.watch(settings.clone()))?;
            reporter.report(0, 0, "looking for a low dimension");
            Ok(Found(Kind::Witness(Box::new(Witness::of(&solution, &settings)?.named(&instance)))))
        })
    }

    fn prove(
        &self,
        py: Python<'_>,
        options: &Options,
        lower: bool,
        progress: Listener,
    ) -> PyResult<Certificate> {
        work::run(py, progress, |_| {
            let (point, settings) = (self.point()?, options.0.settings());
            Ok(match lower {
                true => proof::prove_lower_with(&self.spec, &point, &settings)?.into(),
                false => proof::prove_with(&self.spec, &point, &settings)?.into(),
            })
        })
    }

    fn prove_all(
        &self,
        py: Python<'_>,
        horizon: &str,
        claim: Option<&str>,
        progress: Listener,
    ) -> PyResult<Certificate> {
        work::run(py, progress, |_| {
            Ok(proof::prove_all(&self.spec, &self.point()?, horizon, claim)?.into())
        })
    }
}
