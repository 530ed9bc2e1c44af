//! Symbolic points and scalars, function classes and steps, and the Gram SDP that they define.
//!
//! Programs should depend on the `pep` crate, which re-exports the stable part of this one.

mod algebra;
pub mod catalog;
mod class;
pub mod classes;
mod error;
mod lower;
mod number;
pub mod presolve;
mod problem;
mod rules;
pub mod sdp;
pub mod steps;

pub use algebra::{Constraint, Point, Relation, Scalar};
pub use class::{Class, Description};
pub use error::{Error, Result};
pub use number::Number;
pub use problem::{Conditions, Function, Problem, Sample};
pub use rules::Rules;

/// The largest Gram matrix that a problem may have.
pub const MAX_DIMENSION: usize = 5_000;

/// The largest number of scalar conditions that a problem may have.
pub const MAX_CONDITIONS: usize = 50_000_000;
