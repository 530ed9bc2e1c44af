//! How much work may go into making an answer nicer, beside what the answer took.
//!
//! Work is counted and not timed, in multiplications of a matrix product, so that a proof or a
//! witness does not depend on the speed of the machine.

use std::cell::Cell;

use pep_model::sdp::Sdp;

use crate::answer::Answer;
use crate::clock::Clock;
use crate::{Settings, Solution, estimate};

/// The work of about half a second, which even the smallest problem gets.
const LEAST: f64 = 2e10;
/// The rest is this many times the work of the solve.
const SOLVES: f64 = 6.0;

/// The work that is left for a search which follows a solve.
#[derive(Debug)]
pub struct Budget {
    whole: f64,
    left: Cell<f64>,
}

impl Budget {
    /// The budget for what follows this solve. [`grant`](Self::grant) hands it out in shares.
    pub fn after(solution: &Solution) -> Self {
        let whole = LEAST + SOLVES * solution.work();
        Self { whole, left: Cell::new(0.0) }
    }

    /// Adds this share of the whole to what is left. An infinite share lifts the limit.
    pub fn grant(&self, share: f64) {
        self.left.set(self.left.get().max(0.0) + share * self.whole);
    }

    /// Like [`solve`](crate::raw::solve), but counts the work, and ends after half of the whole.
    pub fn solve(&self, sdp: &Sdp<f64>, size: f64, settings: &Settings) -> Option<Answer> {
        let most = if self.left.get().is_finite() { 0.5 * self.whole } else { f64::INFINITY };
        let clock = Clock::start(settings.time_limit).within(most);
        let answer = estimate::solve_by(sdp, size, settings, &clock).ok();
        self.spend(clock.work());
        answer
    }

    /// Counts work that has been done.
    pub fn spend(&self, work: f64) {
        pep_cancel::checkpoint();
        self.left.set(self.left.get() - work);
    }

    /// Counts work that is yet to be done, unless it is more than is left.
    pub fn affords(&self, work: f64) -> bool {
        let affords = work <= self.left.get();
        self.spend(if affords { work } else { 0.0 });
        affords
    }

    /// Whether nothing is left.
    pub fn is_spent(&self) -> bool {
        self.left.get() <= 0.0
    }
}
