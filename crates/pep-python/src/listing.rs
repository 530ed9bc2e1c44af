//! Problems that another program has modelled, which is how PEPit's come here.

use pep::Listing;
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::options::Options;
use crate::work;

/// The answer, as JSON.
#[pyfunction]
fn solve_listing(
    py: Python<'_>,
    listing: &str,
    options: &Options,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<String> {
    work::run(py, progress, |reporter| {
        let settings = reporter.watch(options.0.settings());
        Ok(Listing::from_json(listing)?.solve_with(&settings)?.to_json())
    })
}

#[pyfunction]
fn prove_listing(
    py: Python<'_>,
    listing: &str,
    options: &Options,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<Certificate> {
    work::run(py, progress, |reporter| {
        let settings = reporter.watch(options.0.settings());
        Ok(Listing::from_json(listing)?.prove_with(&settings)?.into())
    })
}

pub fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(solve_listing, module)?)?;
    module.add_function(wrap_pyfunction!(prove_listing, module)?)
}
