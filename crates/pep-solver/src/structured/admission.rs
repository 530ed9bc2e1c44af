//! When the light rows join the barrier. Many problems are solved on the seeds alone.
//!
//! Far from the optimum, what is violated says little. From midway on, a few violations are mended by
//! admitting those rows alone, or near it by mixing. Many are only mended well from further back.

use super::candidates::Candidates;
use super::engine::Engine;
use super::iterate::Iterate;
use super::state::State;
use super::task::{Goal, Task};
use crate::Bracket;
use crate::evaluate::divisor;
use crate::linear::Real;

/// The relative error to go back to. The sizes of the worst case have been found by then.
const EARLY_ERROR: f64 = 100.0;
/// The relative gaps at which many violations, and at which a few, are believed.
const TELLING_GAPS: [f64; 2] = [0.1, 1e-4];
/// Mixing mends the violations if it costs less than this many gaps.
const MIXING_LOSS: f64 = 10.0;
/// After this many iterations without progress, the seeds alone lead nowhere.
const PATIENCE: usize = 5;
/// Nor do they if the value outgrows the dual more often than this: they may bound nothing.
const MAX_WIDENINGS: usize = 2;
/// A late admission has this many iterations to give a point that loses at most this many gaps.
const LATE_PATIENCE: usize = 7;
const LATE_LOSS: f64 = 1e3;
/// A few steps mend a violation of this many local norms.
const REACH: f64 = 10.0;
/// Violations are few up to one for each sample, or one for this many conditions.
const FEW_ONE_IN: usize = 50;
/// While they are, only the nearest rows are admitted: midway this many for each, and near the optimum
/// one more for this many samples.
const BATCH_PER_VIOLATION: usize = 5;
const SAMPLES_PER_LATE_ROW: usize = 4;
/// The most batches until then, and in all.
const MAX_BATCHES: [usize; 2] = [6, 12];
/// A batch is held whole. So beyond this size, which costs little, it has a row for two samples.
const CHEAP_BATCH: usize = 200;

#[derive(Default)]
pub(super) struct Admission<T> {
    /// An iterate on the seeds alone from when the gap was still wide.
    early: Option<Iterate<T>>,
    /// The iterations since the admission.
    age: usize,
    /// How often a few rows were admitted alone.
    batches: usize,
    /// How often the primal value outgrew the dual one.
    pub widenings: usize,
}

impl<T: Real> Admission<T> {
    /// Puts the light rows in the barrier once the seeds alone are of no more use, and says so.
    pub fn admits<'a>(
        &mut self,
        task: &Task<'a>,
        engine: &mut Engine<'a, T>,
        state: &State<T>,
        candidates: &mut Candidates<T>,
        idle: usize,
    ) -> bool {
        if !engine.has_absent_rows() {
            // A late admission that leads nowhere is taken back.
            self.age += 1;
            let has_point = candidates.bracket().lower > state.dual - LATE_LOSS * state.gap;
            return self.age >= LATE_PATIENCE && !has_point && self.rewinds(task, engine);
        }
        let size = task.goal.size(state);
        if self.early.is_none() && state.error() < EARLY_ERROR * size {
            self.early = Some(engine.iterate.clone());
        }
        let mut violations = state.values.clone();
        engine.iterate.layout.numbers.iter().for_each(|&number| violations[number] = 0.0);
        let violated = violations.iter().filter(|violation| **violation > 0.0).count();
        let samples = engine.model.sites.len();
        let is_few = violated <= samples.max(violations.len() / FEW_ONE_IN);
        let is_midway =
            (TELLING_GAPS[1] * size..size).contains(&state.gap) && task.goal != Goal::Feasibility;
        if violated > 0 && is_few && is_midway && self.batches < MAX_BATCHES[0] {
            self.batches += 1;
            let count = (BATCH_PER_VIOLATION * violated).min(CHEAP_BATCH.max(samples / 2));
            let squares = engine.tables.local_squares(&state.products);
            engine.admit_light_rows(state, &squares, &nearest(engine, state, &squares, count));
            return true;
        }
        let is_telling =
            task.goal == Goal::Feasibility || state.gap <= TELLING_GAPS[usize::from(is_few)] * size;
        let is_astray = state.primal > state.dual && state.gap > size
            || idle >= PATIENCE
            || self.widenings > MAX_WIDENINGS;
        if violated == 0 || !is_telling && !is_astray {
            return false;
        }
        candidates.record(engine, state);
        if state.dual - candidates.bracket().lower
            < (MIXING_LOSS * state.gap).max(0.5 * Bracket::PROMISE * size)
        {
            return false;
        }
        let squares = engine.tables.local_squares(&state.products);
        let mut rows = violations.iter().zip(&squares);
        let is_mendable =
            is_few && rows.all(|(violation, square)| *violation <= REACH * square.sqrt());
        if is_mendable && self.batches < MAX_BATCHES[1] {
            // Those that are nearly violated would be the next.
            self.batches += 1;
            let count = violated + samples / SAMPLES_PER_LATE_ROW;
            engine.admit_light_rows(state, &squares, &nearest(engine, state, &squares, count));
        } else if is_mendable || !self.rewinds(task, engine) {
            engine.admit_light_rows(state, &squares, &engine.absent_rows());
        }
        true
    }

    /// Admits them at the early iterate, if there is one that has not been used.
    fn rewinds<'a>(&mut self, task: &Task<'a>, engine: &mut Engine<'a, T>) -> bool {
        let Some(early) = self.early.take() else { return false };
        *engine = Engine::new(task.model, task.scaling, early, engine.cores);
        let state = engine.evaluate(task.max_rows);
        let squares = engine.tables.local_squares(&state.products);
        engine.admit_light_rows(&state, &squares, &engine.absent_rows());
        true
    }
}

/// The absent rows that are most violated, or nearest to it, in their local norms.
fn nearest<T: Real>(
    engine: &Engine<T>,
    state: &State<T>,
    squares: &[f64],
    count: usize,
) -> Vec<usize> {
    let nearness = |number: &usize| state.values[*number] / divisor(squares[*number]).sqrt();
    let mut rows = engine.absent_rows();
    if rows.len() > count {
        rows.select_nth_unstable_by(count, |a, b| nearness(b).total_cmp(&nearness(a)));
        rows.truncate(count);
    }
    rows.sort_unstable();
    rows
}
