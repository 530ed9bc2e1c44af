//! The `pep-run` command of the wheel.

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// What a Rust program ends with after a panic.
const PANICKED: u8 = 101;

/// Runs the command on the arguments that follow its name, and gives its exit code.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    let arguments: Vec<_> = ["pep-run".into()].into_iter().chain(arguments).collect();
    py.detach(|| catch_unwind(|| pep_run::main(&arguments)).unwrap_or(PANICKED))
}

pub fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(command, module)?)
}
