//! How a command ends.

use pep::{Curve, Outcome, Status, Verdict};

/// An exit code. They are in order of gravity, and a run ends with the gravest that it met.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// Every problem was answered, and no claim is violated.
    Success,
    /// A problem ended inaccurate or failed.
    Unsolved,
    /// A claim is violated, a curve regressed, or a certificate is invalid.
    Violated,
    /// Bad input or usage, or a limit was exceeded.
    BadInput,
}

/// What a command returns. An error is printed, and ends it with [`Exit::BadInput`].
pub type Result<T = Exit> = std::result::Result<T, Box<dyn std::error::Error>>;

impl Exit {
    pub fn of(curves: &[Curve]) -> Self {
        let of_outcome = |outcome: &Outcome| match outcome.status() {
            _ if outcome.refused() => Self::BadInput,
            _ if outcome.claims().iter().any(|c| c.verdict() == Verdict::Violated) => {
                Self::Violated
            }
            Status::Solved | Status::Unbounded | Status::Infeasible => Self::Success,
            _ => Self::Unsolved,
        };
        curves.iter().flat_map(Curve::outcomes).map(of_outcome).max().unwrap_or(Self::Success)
    }
}

impl From<Exit> for u8 {
    fn from(exit: Exit) -> Self {
        match exit {
            Exit::Success => 0,
            Exit::Violated => 1,
            Exit::BadInput => 2,
            Exit::Unsolved => 3,
        }
    }
}
