//! When the light rows join the barrier. Many problems are solved on the seeds alone.
//!
//! Far from the optimum, what is violated says little. Near it, a few violations are mended by
//! mixing, or by a late admission. Many are only mended well from further back.

use super::candidates::Candidates;
use super::engine::Engine;
use super::iterate::Iterate;
use super::survey::Survey;
use super::task::{Goal, Task};
use crate::Bracket;
use crate::linear::Real;

/// The relative gap to go back to. The sizes of the worst case have been found by then.
const EARLY_GAP: f64 = 15.0;
/// The relative gaps at which many violations, and at which a few, are believed.
const TELLING_GAPS: [f64; 2] = [0.1, 1e-4];
/// Mixing mends the violations if it costs less than this many gaps.
const MIXING_LOSS: f64 = 10.0;
/// After this many iterations without progress, the seeds alone lead nowhere.
const PATIENCE: usize = 5;
/// A late admission has this many iterations to give a point that loses at most this many gaps.
const LATE_PATIENCE: usize = 7;
const LATE_LOSS: f64 = 1e3;
/// A few steps mend a violation of this many local norms.
const REACH: f64 = 10.0;

#[derive(Default)]
pub(super) struct Admission<T> {
    /// An iterate on the seeds alone from when the gap was still wide.
    early: Option<Iterate<T>>,
    /// The iterations since the admission.
    age: usize,
}

impl<T: Real> Admission<T> {
    /// Puts the light rows in the barrier once the seeds alone are of no more use, and says so.
    pub fn admits<'a>(
        &mut self,
        task: &Task<'a>,
        engine: &mut Engine<'a, T>,
        survey: &Survey<T>,
        candidates: &mut Candidates<T>,
        idle: usize,
    ) -> bool {
        if !engine.has_absent_rows() {
            // A late admission that leads nowhere is taken back.
            self.age += 1;
            let has_point = candidates.bracket().lower > survey.dual - LATE_LOSS * survey.gap;
            return self.age >= LATE_PATIENCE && !has_point && self.rewinds(task, engine);
        }
        let size = task.goal.size(survey);
        if self.early.is_none() && survey.gap < EARLY_GAP * size {
            self.early = Some(engine.iterate.clone());
        }
        let mut violations = survey.values.clone();
        engine.iterate.layout.numbers.iter().for_each(|&number| violations[number] = 0.0);
        let violated = violations.iter().filter(|violation| **violation > 0.0).count();
        let is_few = violated <= engine.model.sites.len();
        let is_telling = task.goal == Goal::Feasibility
            || survey.gap <= TELLING_GAPS[usize::from(is_few)] * size;
        let is_astray = survey.primal > survey.dual && survey.gap > size || idle >= PATIENCE;
        if violated == 0 || !is_telling && !is_astray {
            return false;
        }
        candidates.record(engine, survey);
        if survey.dual - candidates.bracket().lower
            < (MIXING_LOSS * survey.gap).max(0.5 * Bracket::PROMISE * size)
        {
            return false;
        }
        let mut rows = violations.iter().zip(engine.tables.local_squares(&survey.products));
        let is_mendable =
            is_few && rows.all(|(violation, square)| *violation <= REACH * square.sqrt());
        if is_mendable || !self.rewinds(task, engine) {
            engine.admit_light_rows(survey);
        }
        true
    }

    /// Admits them at the early iterate, if there is one that has not been used.
    fn rewinds<'a>(&mut self, task: &Task<'a>, engine: &mut Engine<'a, T>) -> bool {
        let Some(early) = self.early.take() else { return false };
        *engine = Engine::new(task.model, task.scaling, early, engine.cores);
        let survey = engine.survey(task.max_rows);
        engine.admit_light_rows(&survey);
        true
    }
}
