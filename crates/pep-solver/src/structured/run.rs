//! One run: iterate, and show the verifier the best pair once it is close.

use std::time::Instant;

use super::admission::Admission;
use super::candidates::{Candidates, Mixture};
use super::engine::Engine;
use super::history::History;
use super::iterate::Iterate;
use super::pacing::{Pacer, ROUNDING_GAP};
use super::stagnation::Stagnation;
use super::state::State;
use super::task::{Checkpoint, Goal, RunOutput, Symptom, Task};
use crate::evaluate::divisor;
use crate::linear::Real;
use crate::verify::{Multipliers, PrimalPoint, lower_bound, upper_bound};
use crate::{Bracket, Progress};

/// A value of 1e-80 takes about a third of these.
const MAX_ITERATIONS: usize = 600;
/// A gap that has grown by this factor may belong to a problem without a finite value.
const SUSPICIOUS: f64 = 1e6;
/// A trace this many times the natural one shows its directions to five digits.
const FAR: f64 = 1e10;
/// Dual residuals that still matter when only this share is left suggest free directions.
const LINGERING: f64 = 1e-4;
/// The gap neither grows by this factor, nor falls this far below the natural size.
const RANGE: f64 = 1e120;
/// A gap of this many units of rounding is no longer seen clearly.
const BLUR: f64 = 1e3;
/// The model's own coefficients are trusted to 77 digits. That limits the unit of rounding, and the
/// digits that may cancel in a named vector.
const FINEST: f64 = 1e-73;
const MOST_CANCELLED: f64 = 55.0;
/// Iterations without progress, after which a run gives up.
const PATIENCE: usize = 15;
/// A step that rounding spoiled counts two, and one more for each digit of the gap that it spoiled
/// if there is a finer precision. Any other takes one off. Past this, a run gives up.
const MAX_SPOILED: usize = 6;
/// A step is sound if it is this long, and rounding spoiled less than this share of the gap.
const SOUND_LENGTH: f64 = 0.3;
const SOUND_DEFECT: f64 = 1e-2;
/// The width that keeps the promise once the verifier has added its margins.
const SAFE_WIDTH: f64 = 0.9 * Bracket::PROMISE;
/// With more equalities than this, a point takes longer to verify than a run takes.
const MANY_EQUALITIES: usize = 200;
/// Rounding can only have cut a step short if it spoiled this share of the gap.
const NOTICEABLE_DEFECT: f64 = 1e-5;
/// The dual variables are widened when the primal value is above the dual one by this many gaps,
/// while the relative gap is above this.
const OUTGROWING: [f64; 2] = [0.3, 0.01];
/// One more iteration and the verifier take about as long as this many steps.
const STEPS_TO_FINISH: u32 = 3;

struct Run<'a, T> {
    task: &'a Task<'a>,
    engine: Engine<'a, T>,
    candidates: Candidates<T>,
    history: History<T>,
    admission: Admission<T>,
    pacer: Pacer,
    stagnation: Stagnation,
    lower: Option<(f64, PrimalPoint)>,
    upper: Option<(f64, Multipliers)>,
    /// The values of the candidates that the verifier saw last.
    shown: Bracket,
}

pub(super) fn run<T: Real>(
    task: &Task,
    from: &Checkpoint,
    goes_on: &mut dyn FnMut(Symptom) -> bool,
) -> RunOutput {
    let mut run = Run::<T>::new(task, from);
    let (first_gap, natural) =
        (run.engine.iterate.gap(), divisor(run.engine.objective.size(&task.scaling.sizes)));
    let (mut spoiled, mut magnitude, mut told) = (0_usize, 0.0, Vec::new());
    for round in 0..MAX_ITERATIONS {
        let state = run.evaluate();
        let error = state.error() / task.goal.size(&state);
        let is_broken =
            !(state.error().is_finite() && state.primal.is_finite() && state.price > 0.0);
        if is_broken || round > 0 && run.is_blurred(&state) {
            break;
        }
        let Engine { defect, length, .. } = run.engine;
        // Rounding in the light rows goes into their slacks, and so cuts the step short.
        let is_blocked = length < SOUND_LENGTH
            && error < ROUNDING_GAP
            && defect > NOTICEABLE_DEFECT
            && !task.is_last_resort
            && run.engine.rows.len() < run.engine.iterate.slacks.len();
        let digits = if task.is_last_resort { 0 } else { defect.min(1e9).log10() as usize };
        spoiled = if defect > 1.0 || is_blocked {
            spoiled + 2 + digits
        } else {
            spoiled.saturating_sub(1)
        };
        let is_sound = round > 0 && length > SOUND_LENGTH && spoiled == 0 && defect < SOUND_DEFECT;
        run.history.record(&run.engine, &state, error, is_sound);
        run.stagnation.record(&state, error);
        run.report(round, &state);
        magnitude = state.primal.abs().max(state.dual.abs()) / natural;

        let growth = state.error() / first_gap;
        let is_out_of_range = growth > RANGE || state.error() < natural / RANGE;
        let is_stuck = run.stagnation.idle > PATIENCE || spoiled > MAX_SPOILED;
        if run.is_done(&state, error) || task.clock.is_late() || is_stuck || is_out_of_range {
            break;
        }
        let lingers = (1e-30..LINGERING).contains(&run.engine.dual_residual)
            && state.dual_error > 0.1 * state.gap;
        let symptoms =
            [(Symptom::Growth, growth > SUSPICIOUS), (Symptom::Lingering, lingers)].into_iter();
        let new = symptoms
            .filter(|(symptom, shows)| *shows && !told.contains(symptom))
            .map(|pair| pair.0)
            .next();
        told.extend(new);
        if new.is_some_and(|symptom| !goes_on(symptom)) {
            break;
        }
        let Some(pace) = run.pacer.pace(task, &run.engine, &state, &run.candidates) else { break };
        let start = Instant::now();
        let Some(()) = run.engine.step(&state, pace, task.clock) else { break };
        task.clock.require(STEPS_TO_FINISH * start.elapsed());
    }
    run.drop_dear_point();
    run.verify();
    RunOutput {
        estimate: run.history.estimate(task.model.condition_count(), task.goal == Goal::Sign),
        checkpoint: Checkpoint {
            iterate: run.history.checkpoint.converted(),
            anchor: run.candidates.first_anchor().map(Iterate::converted),
            light_rows: run.history.light_rows,
        },
        has_vanished: run.engine.iterate.gap() < first_gap / SUSPICIOUS,
        magnitude,
        rows: run.engine.dense_order(),
        lower: run.lower,
        upper: run.upper,
    }
}

impl<'a, T: Real> Run<'a, T> {
    fn new(task: &'a Task<'a>, from: &Checkpoint) -> Self {
        let engine_at = |iterate| Engine::new(task.model, task.scaling, iterate, task.cores());
        let mut candidates = Candidates::default();
        if let Some(anchor) = &from.anchor {
            let mut engine = engine_at(anchor.converted());
            let state = engine.evaluate(task.max_rows);
            candidates.record(&engine, &state);
        }
        let mut engine = engine_at(from.iterate.converted());
        engine.room.light = engine.room.light.max(from.light_rows);
        Self {
            history: History::new(&engine.iterate),
            task,
            engine,
            candidates,
            admission: Admission::default(),
            pacer: Pacer::default(),
            stagnation: Stagnation::default(),
            lower: None,
            upper: None,
            shown: Bracket::new(None, None),
        }
    }

    /// Makes the changes that an iterate needs before a step, and says where it then stands.
    fn evaluate(&mut self) -> State<T> {
        let (task, engine) = (self.task, &mut self.engine);
        let mut state = engine.evaluate(task.max_rows);
        // A primal value above the dual one means that the answer is larger than the iterate. Wider
        // multipliers keep the objective from drowning the barrier while the point grows.
        let excess = (state.primal - state.dual) / state.gap;
        if excess > OUTGROWING[0]
            && state.gap > OUTGROWING[1] * state.size()
            && engine.is_clear()
            && task.goal != Goal::Feasibility
        {
            // A power of 16 changes no digit of the primal point.
            engine
                .iterate
                .scale_dual(16_f64.powi(((3.0 * excess).log2() / 4.0).ceil().max(1.0) as i32));
            self.admission.widenings += 1;
            state = engine.evaluate(task.max_rows);
        }
        if self.admission.admits(task, engine, &state, &mut self.candidates, self.stagnation.idle) {
            // The errors so far left out conditions that matter.
            (self.history, self.pacer, self.stagnation) =
                (History::new(&engine.iterate), Pacer::default(), Stagnation::default());
            state = engine.evaluate(task.max_rows);
        }
        state
    }

    /// Whether neither the engine nor the verifier can tell this iterate from the next.
    fn is_blurred(&self, state: &State<T>) -> bool {
        state.gap < BLUR * T::EPSILON.max(FINEST) * state.constants
            || self.engine.iterate.base.cancelled > MOST_CANCELLED
    }

    fn report(&self, round: usize, state: &State<T>) {
        if self.task.goal == Goal::Bracket {
            let near =
                |value: f64, error: f64| (error.abs() < 0.1 * value.abs()).then_some(value + error);
            let (lower, upper) =
                (near(state.primal, -state.primal_error), near(state.dual, state.dual_error));
            let shift = |value: f64| value + self.task.offset;
            self.task.settings.report(&Progress {
                round,
                conditions: self.engine.rows.len(),
                lower: lower.map(shift),
                upper: upper.map(shift),
            });
        }
    }

    fn is_done(&mut self, state: &State<T>, error: f64) -> bool {
        let idle = self.stagnation.idle;
        let (&Task { goal, known, .. }, target) = (self.task, self.task.target());
        if let Goal::Estimate { .. } = goal {
            return error <= target || idle > 2 && self.history.least_error() < 10.0 * target;
        }
        if goal == Goal::Far {
            return error < 0.1 || state.primal > FAR * self.engine.model.dimension() as f64;
        }
        self.candidates.record(&self.engine, state);
        // The upper bound is the value, and gains about a digit in each iteration, unless it is
        // another run's.
        let gain = self.candidates.dual_gain;
        let is_borrowed = known.upper.is_finite() && self.candidates.dual.is_none();
        let has_settled = self.task.settings.accuracy.is_none()
            && (is_borrowed || 0.0 < gain && gain < 10.0 * target * state.size());
        // What keeps the promise is not worth a struggle for the target.
        let is_spent =
            has_settled || idle > 0 || state.gap < target * state.size() || self.pacer.has_waited();
        let width = if is_spent { SAFE_WIDTH } else { target };
        let is_met = |bracket: Bracket| match goal {
            Goal::Upper => {
                bracket.upper - state.primal + error * state.size() < width * state.size()
            }
            _ => goal.is_met(bracket, width),
        };
        // A point that had to give up some value for room gets no nearer by more iterations.
        is_met(self.candidates.bracket().within(known)) && {
            let verified = self.verify().within(known);
            is_met(verified) || goal.is_met(verified, SAFE_WIDTH)
        }
    }

    /// A point with many equalities is dear to verify. One that falls short waits for a finer precision.
    fn drop_dear_point(&mut self) {
        let (task, layout) = (self.task, &self.engine.iterate.layout);
        let Bracket { lower, upper } = self.candidates.bracket().within(task.known);
        let is_short = upper.is_finite() && upper - lower > 2.0 * Bracket::PROMISE * lower.abs();
        let is_dear = layout.first_inequality - layout.first_equality > MANY_EQUALITIES;
        let will_go_on =
            task.goal == Goal::Bracket && !task.is_last_resort && !task.clock.is_late();
        self.candidates.primal.take_if(|_| is_short && is_dear && will_go_on);
    }

    /// Shows the verifier the candidates that it has not seen, and gives the best bounds so far.
    fn verify(&mut self) -> Bracket {
        let (&Task { model, goal, .. }, cores) = (self.task, self.engine.cores);
        let shown = self.shown;
        self.engine.free_workspace();
        let is_wanted = |value: f64| {
            value > shown.lower && goal != Goal::Upper && (goal != Goal::Sign || value > 0.0)
        };
        if let Some(mixture) =
            self.candidates.primal.as_ref().filter(|mixture| is_wanted(mixture.value))
        {
            let verified = |mixture: &Mixture<T>| {
                let point = mixture.point(cores);
                Some((lower_bound::<T::Finer>(model, &point, cores)?, point))
            };
            let found = verified(mixture).or_else(|| {
                verified(&self.candidates.safer(0.4 * Bracket::PROMISE * mixture.value.abs())?)
            });
            self.lower = found
                .filter(|new| self.lower.as_ref().is_none_or(|old| new.0 > old.0))
                .or(self.lower.take());
        }
        if let Some((_, iterate)) =
            self.candidates.dual.as_ref().filter(|dual| dual.0 < shown.upper)
        {
            let proof =
                upper_bound::<T::Finer>(model, iterate.multipliers(), &iterate.point(cores), cores);
            self.upper = proof.or(self.upper.take());
        }
        let verified = Bracket::new(
            self.lower.as_ref().map(|best| best.0),
            self.upper.as_ref().map(|best| best.0),
        );
        self.candidates.forget_refuted(verified);
        self.shown = self.candidates.bracket();
        verified
    }
}
