//! The engine and the limits of a solve.

use std::time::Duration;

use pep::{Solver, Sweep};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::work;

/// Thirty years are as good as for ever, and can be added to a clock.
const MOST_SECONDS: f64 = 1e9;

/// A sweep that has no parameters yet. Its `settings` serve a single solve.
#[pyclass(frozen, module = "pep_run._native")]
pub struct Options(pub Sweep);

fn positive(name: &str, unit: &str, value: Option<f64>) -> PyResult<Option<f64>> {
    match value {
        Some(value) if value.is_nan() || value <= 0.0 => Err(PyValueError::new_err(format!(
            "`{name}` is a positive number of {unit}, not {value}"
        ))),
        _ => Ok(value),
    }
}

#[pymethods]
impl Options {
    #[new]
    #[pyo3(signature = (solver=None, time_limit=None, memory_limit=None, jobs=None))]
    fn new(
        solver: Option<&str>,
        time_limit: Option<f64>,
        memory_limit: Option<f64>,
        jobs: Option<i64>,
    ) -> PyResult<Self> {
        let mut sweep = Sweep::new();
        if let Some(name) = solver {
            let solver = name.parse::<Solver>();
            sweep = sweep
                .solver(solver.map_err(|error| PyValueError::new_err(format!("solver: {error}")))?);
        }
        if let Some(seconds) = positive("time_limit", "seconds", time_limit)? {
            sweep = sweep.time_limit(Duration::from_secs_f64(seconds.min(MOST_SECONDS)));
        }
        if let Some(bytes) = positive("memory_limit", "bytes", memory_limit)? {
            sweep = sweep.memory_limit(bytes as u64);
        }
        // A forked worker is as a rule one of several, which share the cores already.
        let jobs = jobs.or(work::is_forked().then_some(1));
        if let Some(jobs) = positive("jobs", "points", jobs.map(|jobs| jobs as f64))? {
            sweep = sweep.jobs(jobs as usize);
        }
        Ok(Self(sweep))
    }
}
