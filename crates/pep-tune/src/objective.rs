//! The worst case as a function of the tuned numbers, within their bounds.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use pep_model::sdp::Sdp;
use pep_solver::raw::Dual;
use pep_solver::{Settings, Solve, Status};

use crate::space::Space;

/// What hears of the progress of a search.
pub type Listener = Arc<dyn Fn(&TuningProgress) + Send + Sync>;

/// How far a tuning has come at one point of its grid.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TuningProgress {
    /// The parameters that are fixed at this point.
    pub point: String,
    /// The descents that are finished.
    pub done: usize,
    /// The first descent and the restarts.
    pub total: usize,
    /// The smallest worst case so far.
    pub best: Option<f64>,
}

/// A point at which the worst case is finite and known.
#[derive(Clone)]
pub(crate) struct Evaluation {
    pub point: Vec<f64>,
    pub sdp: Sdp<f64>,
    pub dual: Dual,
    pub solved: bool,
    /// Differences in the worst case are relative to this.
    pub size: f64,
}

impl Evaluation {
    pub fn value(&self) -> f64 {
        self.dual.value
    }

    /// Whether this is better by more than a relative `margin`. A checked value is never given up
    /// for an inaccurate one, since descending on errors finds the solver's weak spots.
    pub fn beats(&self, other: &Self, margin: f64) -> bool {
        self.solved >= other.solved && self.value() < other.value() - margin * other.size
    }
}

pub(crate) struct Objective {
    pub space: Space,
    /// The least and the greatest value of each coordinate.
    pub bounds: Vec<[f64; 2]>,
    pub settings: Settings,
    pub deadline: Option<Instant>,
    pub progress: Mutex<TuningProgress>,
    pub listener: Option<Listener>,
}

impl Objective {
    /// `None` if the spec is invalid at `point`, or has no finite worst case there.
    pub fn evaluate(&self, point: Vec<f64>) -> Option<Evaluation> {
        let solution = self.space.build(&point)?.problem().solve_with(&self.settings).ok()?;
        let (sdp, dual) = (solution.sdp().clone(), solution.dual().ok()?.clone());
        let solved = solution.status() == Status::Solved;
        Some(Evaluation { point, sdp, dual, solved, size: solution.unit() })
    }

    /// `point` after a change in units of the scales, kept within the bounds.
    pub fn moved(&self, point: &[f64], change: &[f64]) -> Vec<f64> {
        let entry = |index: usize| {
            let ([low, high], scale) = (self.bounds[index], self.space.coordinates[index].scale);
            (point[index] + change[index] * scale).clamp(low, high)
        };
        (0..point.len()).map(entry).collect()
    }

    pub fn clamped(&self, point: &[f64]) -> Vec<f64> {
        self.moved(point, &vec![0.0; point.len()])
    }

    pub fn is_late(&self) -> bool {
        pep_cancel::checkpoint();
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Notes a point for the display of progress.
    pub fn record(&self, at: &Evaluation) {
        if at.solved {
            let value = at.value();
            self.update(|progress| progress.best = Some(value.min(progress.best.unwrap_or(value))));
        }
    }

    pub fn update(&self, change: impl FnOnce(&mut TuningProgress)) -> TuningProgress {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut progress);
        self.listener.iter().for_each(|report| report(&progress));
        progress.clone()
    }
}
