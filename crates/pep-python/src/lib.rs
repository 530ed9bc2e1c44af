//! `pep_run._native`: the `pep` library, for the Python package in `python/`.
//!
//! It only converts. What users call is written in Python, and all else is in `pep`.

#![cfg(feature = "extension")]

mod certificate;
mod command;
mod errors;
mod listing;
mod options;
mod results;
mod spec;
mod work;

use pyo3::prelude::*;

#[pymodule]
#[pyo3(name = "_native")]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    certificate::add_to(module)?;
    command::add_to(module)?;
    module.add_class::<listing::Listing>()?;
    module.add_class::<listing::ListedSolution>()?;
    module.add_class::<options::Options>()?;
    results::add_to(module)?;
    module.add_class::<spec::Spec>()?;
    Ok(())
}
