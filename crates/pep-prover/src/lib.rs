//! The search for an exact certificate of a worst-case bound.
//!
//! Nothing here is trusted: it proposes identities, and `pep-proof` checks them.
//!
//! Programs should depend on the `pep` crate, which re-exports the stable part of this one.

mod dual;
mod equations;
mod error;
mod kernel;
mod margin;
mod numeric;
mod presolved;
mod program;
mod recover;
mod reduce;
mod round;
mod scales;
mod search;
mod simple;
mod sparsify;
mod squares;

pub use error::ProveError;
pub use search::{Found, prove};
