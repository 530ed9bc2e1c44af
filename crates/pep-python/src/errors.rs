//! Which exception each error becomes. The classes are in `pep_run/_errors.py`.

use std::any::Any;

use pep::proof::{ProveError, VerifyError};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

mod class {
    pyo3::import_exception!(pep_run._errors, Error);
    pyo3::import_exception!(pep_run._errors, SpecError);
    pyo3::import_exception!(pep_run._errors, NoProofError);
    pyo3::import_exception!(pep_run._errors, CertificateError);
}

/// The exception for an error of the library, with its whole message.
pub fn exception(error: impl Into<pep::Error>) -> PyErr {
    use pep::Error::{Io, Prove, Spec, Unproved, Verify};

    let error = error.into();
    let message = error.to_string();
    match error {
        Spec(error) | Prove(ProveError::Problem(VerifyError::Spec(error))) => {
            class::SpecError::new_err((message, error.line()))
        }
        Prove(ProveError::Problem(_) | ProveError::Solve(_)) => class::Error::new_err(message),
        Prove(_) | Unproved(_) => class::NoProofError::new_err(message),
        Verify(_) => class::CertificateError::new_err(message),
        // PyO3 knows the subclass for each kind, such as `FileNotFoundError`.
        Io { source, path, .. } => match source.raw_os_error().filter(|_| cfg!(unix)) {
            Some(number) => {
                let text = source.to_string();
                let reason = text.split(" (os error").next().unwrap_or_default().to_owned();
                PyOSError::new_err((number, reason, path.into_os_string()))
            }
            None => std::io::Error::new(source.kind(), message).into(),
        },
        _ => class::Error::new_err(message),
    }
}

/// The exception for a panic. Unlike PyO3's own, `except Exception` catches it.
pub fn of_panic(panic: &(dyn Any + Send)) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    class::Error::new_err(format!("a fault in pep-run, which is worth reporting: {text}"))
}
