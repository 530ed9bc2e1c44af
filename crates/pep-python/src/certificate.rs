//! Certificates, and their checker.

use std::path::PathBuf;

use pep::proof;
use pyo3::prelude::*;

use crate::work;

/// A certificate of any kind that has passed the checker. `pep_run.Proof` wraps it.
#[pyclass(frozen, module = "pep_run._native")]
pub struct Certificate {
    inner: proof::Certificate,
    /// How far the bound is above the computed worst case, relatively.
    #[pyo3(get)]
    excess: Option<f64>,
    /// How it falls short of what was asked for.
    #[pyo3(get)]
    shortfall: Option<String>,
}

impl From<proof::Certificate> for Certificate {
    fn from(inner: proof::Certificate) -> Self {
        Self { excess: None, shortfall: inner.shortfall().map(str::to_owned), inner }
    }
}

impl From<pep::Proof> for Certificate {
    fn from(proof: pep::Proof) -> Self {
        let shortfall = match proof.excess() {
            _ if proof.is_tight() => None,
            Some(excess) => {
                Some(format!("it is a relative {excess:.1e} above the computed worst case"))
            }
            None => Some("the solve was inaccurate, so it may not be tight".into()),
        };
        Self { excess: proof.excess(), shortfall, inner: proof.into() }
    }
}

#[pymethods]
impl Certificate {
    #[getter]
    fn bound(&self) -> Option<String> {
        self.inner.bound()
    }

    #[getter]
    fn lower(&self) -> Option<String> {
        self.inner.lower()
    }

    #[getter]
    fn rounded(&self) -> bool {
        self.inner.is_rounded()
    }

    #[getter]
    fn source(&self) -> Option<&str> {
        self.inner.spec_source()
    }

    fn statement(&self, py: Python<'_>) -> PyResult<String> {
        work::quietly(py, || Ok(self.inner.statement()))
    }

    fn to_text(&self, py: Python<'_>) -> PyResult<String> {
        work::quietly(py, || Ok(self.inner.to_string()))
    }

    fn to_latex(&self, py: Python<'_>) -> PyResult<String> {
        work::quietly(py, || Ok(self.inner.to_latex()))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        work::quietly(py, || Ok(self.inner.to_json()))
    }
}

#[pyfunction]
fn verify_text(py: Python<'_>, text: &[u8]) -> PyResult<Certificate> {
    work::quietly(py, || Ok(proof::verify_any(text)?.into()))
}

#[pyfunction]
fn verify_file(py: Python<'_>, path: PathBuf) -> PyResult<Certificate> {
    work::quietly(py, || Ok(proof::verify_any_file(path)?.into()))
}

pub fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Certificate>()?;
    module.add_function(wrap_pyfunction!(verify_text, module)?)?;
    module.add_function(wrap_pyfunction!(verify_file, module)?)
}
