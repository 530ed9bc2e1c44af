//! A trust-region descent from one starting point.

use pep_model::sdp::Sdp;
use pep_solver::Status;
use pep_solver::raw::Dual;

use super::search::Search;
use super::space::uneven;
use super::step::Model;

/// Radii are in units of a coordinate's scale.
const FIRST_RADIUS: f64 = 0.25;
const LEAST_RADIUS: f64 = 1e-8;
/// How far a point is moved off a place where the problem has no derivative.
const NUDGE: f64 = 1e-3;

/// A point at which the worst case is finite and known.
#[derive(Clone)]
pub(super) struct Trial {
    pub point: Vec<f64>,
    pub sdp: Sdp<f64>,
    pub dual: Dual,
    pub solved: bool,
    /// Differences in the worst case are relative to this.
    pub size: f64,
}

impl Trial {
    pub fn value(&self) -> f64 {
        self.dual.value
    }

    /// Whether this is better by more than a relative `margin`. A checked value is never given up
    /// for an inaccurate one, since descending on errors finds the solver's weak spots.
    pub fn beats(&self, other: &Self, margin: f64) -> bool {
        self.solved >= other.solved && self.value() < other.value() - margin * other.size
    }
}

/// When a descent stops.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub steps: usize,
    /// The least relative gain that is worth a step.
    pub tolerance: f64,
}

impl Search<'_> {
    /// `None` if the spec is invalid at `point`, or has no finite worst case there.
    pub fn trial(&self, point: Vec<f64>) -> Option<Trial> {
        let solution = self.space.solve(&point, &self.settings).ok()?;
        let (sdp, dual) = (solution.sdp().clone(), solution.dual().ok()?.clone());
        let solved = solution.status() == Status::Solved;
        Some(Trial { point, sdp, dual, solved, size: solution.unit() })
    }

    pub fn descend(&self, start: Trial, effort: Effort) -> Trial {
        let mut radii = vec![FIRST_RADIUS; start.point.len()];
        let mut previous = vec![0.0; radii.len()];
        let Some((mut current, mut model)) = self.linearise(start.clone()) else { return start };
        for _ in 0..effort.steps {
            if self.is_late() || radii.iter().all(|&radius| radius < LEAST_RADIUS) {
                break;
            }
            let Some(step) = model.step(&self.intervals(&current.point, &radii), &self.settings)
            else {
                radii.iter_mut().for_each(|radius| *radius /= 4.0);
                continue;
            };
            let expected = current.value() - step.value;
            if expected <= effort.tolerance * current.size {
                break;
            }
            let trial = self.trial(self.moved(&current.point, &step.change));
            let Some(trial) = trial.filter(|trial| trial.beats(&current, 0.0)) else {
                let longest = step.change.iter().fold(0.0, |most, d| d.abs().max(most));
                radii.iter_mut().for_each(|radius| *radius = radius.min(longest) / 3.0);
                continue;
            };
            let quality = (current.value() - trial.value()) / expected;
            resize(&mut radii, &step.change, &previous, quality);
            previous = step.change;
            self.record(&trial);
            match self.linearise(trial.clone()) {
                Some(next) => (current, model) = next,
                None => return trial,
            }
        }
        if start.beats(&current, 0.0) { start } else { current }
    }

    /// The model at `trial`, or close by if two samples happen to coincide there.
    fn linearise(&self, trial: Trial) -> Option<(Trial, Model)> {
        if let Some(model) = Model::new(&self.space, &trial) {
            return Some((trial, model));
        }
        [NUDGE, -NUDGE].into_iter().find_map(|nudge| {
            let change: Vec<_> =
                (0..trial.point.len()).map(|index| nudge * uneven(index)).collect();
            let near = self.trial(self.moved(&trial.point, &change))?;
            Model::new(&self.space, &near).map(|model| (near, model))
        })
    }

    /// The changes that stay within both the radii and the bounds.
    fn intervals(&self, point: &[f64], radii: &[f64]) -> Vec<[f64; 2]> {
        let interval = |index: usize| {
            let (scale, radius) = (self.space.coordinates[index].scale, radii[index]);
            self.bounds[index].map(|end| ((end - point[index]) / scale).clamp(-radius, radius))
        };
        (0..point.len()).map(interval).collect()
    }

    /// `point` after a change in units of the scales, kept within the bounds.
    pub fn moved(&self, point: &[f64], change: &[f64]) -> Vec<f64> {
        let entry = |index: usize| {
            let ([low, high], scale) = (self.bounds[index], self.space.coordinates[index].scale);
            (point[index] + change[index] * scale).clamp(low, high)
        };
        (0..point.len()).map(entry).collect()
    }
}

/// Each coordinate has its own radius. One that turns back has passed a smooth minimum, which a
/// linear model cannot see; one that keeps to its limit in one direction has far to go.
fn resize(radii: &mut [f64], change: &[f64], previous: &[f64], quality: f64) {
    for ((radius, change), previous) in radii.iter_mut().zip(change).zip(previous) {
        let at_limit = change.abs() > 0.9 * *radius;
        if quality < 0.2 || at_limit && change * previous < 0.0 {
            *radius /= 2.0;
        } else if at_limit && quality > 0.6 {
            *radius *= 1.7;
        }
    }
}
