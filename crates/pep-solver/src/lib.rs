//! Checked solutions of Gram SDPs.
//!
//! Two engines look for an answer: Clarabel, and an interior-point method that uses the structure
//! of these problems. Neither is believed. Whatever they return is checked on the full, unscaled
//! problem, and that check alone decides the [`Status`].

mod answer;
mod bracket;
mod check;
mod driver;
mod error;
mod evaluate;
mod memory;
mod plan;
mod rebase;
mod reference;
mod scaling;
mod sdpa;
mod settings;
mod solution;
mod status;
mod structured;
mod unbounded;

pub use error::SolveError;
pub use settings::{Progress, Settings};
pub use solution::{Solution, Solve};
pub use status::{Evidence, Solver, Status};

/// For algorithms that edit an SDP and solve it again. `pep` does not export this.
pub mod raw {
    pub use crate::answer::{Answer, Dual, Primal};
    pub use crate::bracket::Bracket;
    pub use crate::driver::solve;
    pub use crate::memory::{available as memory_available, estimate as memory_estimate};
    pub use crate::scaling::natural_sizes;
    pub use crate::sdpa::write_sdpa;
}
