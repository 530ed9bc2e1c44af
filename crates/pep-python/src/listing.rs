//! Problems that another program has modelled, which is how PEPit's come here.

use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::options::Options;
use crate::{errors, work};

/// Scripts read the multipliers, whose error is about the root of the value's.
const ACCURACY: f64 = 1e-9;

type Progress<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[pyclass(frozen, module = "pep_run._native")]
pub struct Listing(pep::Listing);

#[pymethods]
impl Listing {
    #[new]
    fn new(json: &str) -> PyResult<Self> {
        pep::Listing::from_json(json).map(Self).map_err(errors::exception)
    }

    fn solve(&self, py: Python, options: &Options, progress: Progress) -> PyResult<ListedSolution> {
        work::run(py, progress, |reporter| {
            let solution =
                self.0.solve_with(&reporter.watch(options.0.settings().accuracy(ACCURACY)))?;
            Ok(ListedSolution { json: solution.to_json(), solution })
        })
    }

    fn instance(
        &self,
        py: Python,
        options: &Options,
        progress: Progress,
    ) -> PyResult<Option<String>> {
        work::run(py, progress, |reporter| {
            self.0.instance_with(&reporter.watch(options.0.settings()))
        })
    }

    fn prove(&self, py: Python, options: &Options, progress: Progress) -> PyResult<Certificate> {
        work::run(py, progress, |reporter| {
            Ok(self.0.prove_with(&reporter.watch(options.0.settings()))?.into())
        })
    }
}

#[pyclass(frozen, module = "pep_run._native")]
pub struct ListedSolution {
    solution: pep::ListedSolution,
    #[pyo3(get)]
    json: String,
}

#[pymethods]
impl ListedSolution {
    fn instance(&self, py: Python, progress: Progress) -> PyResult<Option<String>> {
        work::run(py, progress, |_| self.solution.instance())
    }
}
