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

#[derive(Default)]
pub(super) struct Admission<T> {
    /// An iterate on the seeds alone from when the gap was still wide.
    early: Option<Iterate<T>>,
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
        let size = task.goal.size(survey);
        if self.early.is_none() && survey.gap < EARLY_GAP * size {
            self.early = Some(engine.iterate.clone());
        }
        let mut is_violated: Vec<bool> = survey.values.iter().map(|value| *value > 0.0).collect();
        engine.iterate.layout.numbers.iter().for_each(|&number| is_violated[number] = false);
        let violated = is_violated.iter().filter(|is_violated| **is_violated).count();
        let is_few = violated <= engine.sdp.sites.len();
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
        match self.early.take().filter(|_| !is_few) {
            Some(early) => {
                *engine = Engine::new(task.model, task.scaling, early, engine.cores);
                let survey = engine.survey(task.max_rows);
                engine.admit_light_rows(&survey);
            }
            None => engine.admit_light_rows(survey),
        }
        true
    }
}
