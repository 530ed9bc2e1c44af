//! Solving, for each kind of [result](crate::results).

mod check;
mod derivatives;
mod export;
mod listing;
pub mod proof;
mod rates;
mod report;
mod sweep;
mod tuning;
mod witness;

pub use check::Check;
pub use export::Export;
pub use listing::{ListedSolution, Listing};
pub use pep_tune::TuningProgress;
pub use sweep::{Sweep, SweepProgress};
pub use tuning::Tuning;
