//! Verified solutions of Gram SDPs.
//!
//! A problem is presolved exactly, and an engine then looks for a point and for multipliers:
//! Clarabel, or an interior-point method that uses the structure of these problems. Neither is
//! believed. One verifier turns what they find into bounds, and those alone decide the [`Status`].

mod advice;
mod answer;
mod bracket;
mod budget;
mod clarabel;
mod clock;
mod clusters;
mod conclusion;
mod degenerate;
mod dilation;
mod driver;
mod error;
mod estimate;
mod evaluate;
mod lazy;
mod linear;
mod machine;
mod memory;
mod outline;
mod presolve;
mod routes;
mod scaling;
mod sdpa;
mod settings;
mod solution;
mod status;
mod structured;
mod support;
mod verify;

use bracket::Bracket;
pub use error::SolveError;
pub use settings::{Progress, Settings};
pub use solution::{Solution, Solve};
pub use status::{Evidence, Solver, Status};

/// For algorithms that edit an SDP and solve it again. `pep` does not export this.
pub mod raw {
    pub use crate::answer::{Answer, Dual, Primal};
    pub use crate::bracket::Bracket;
    pub use crate::budget::Budget;
    pub use crate::estimate::solve;
    pub use crate::machine::available_memory;
    pub use crate::memory::{Footprint, footprint};
    pub use crate::outline::{MatrixDual, Outline};
    pub use crate::scaling::natural_sizes;
    pub use crate::sdpa::write_sdpa;
}
