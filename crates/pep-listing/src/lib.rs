//! A problem as data: the samples and the conditions that another program, such as PEPit, has made.
//!
//! A listing keeps the steps of that program's arithmetic and not their results. They are done again
//! here in the model's own precision, or exactly, and the conditions stay in factored form. A
//! certificate may hold a listing in place of a spec, so [`Listing::build`] is trusted.
//!
//! Programs should depend on the `pep` crate, which re-exports the stable part of this one.

mod build;
mod data;
mod exact;
mod floats;
mod graph;
mod multipliers;
mod validate;

pub use build::Built;
pub use data::{Listing, Reading};
pub use multipliers::Multipliers;
