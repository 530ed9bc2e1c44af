//! One run: iterate, and show the verifier the best pair once it is close.

use std::time::Instant;

use pep_float::Wide;
use pep_model::sdp::{Precise, Sdp};

use super::candidates::{Candidates, Mixture};
use super::engine::Engine;
use super::history::{Estimate, History};
use super::iterate::Iterate;
use super::step::Pace;
use super::survey::Survey;
use crate::evaluate::divisor;
use crate::linear::Real;
use crate::scaling::Scaling;
use crate::verify::{Multipliers, Point, lower_bound, upper_bound};
use crate::{Bracket, Progress, Settings};

const MAX_ITERATIONS: usize = 600;
/// The relative width to aim at, so that the seventh digit is right as well.
const TARGET: f64 = 3e-8;
/// The relative gap at which the path waits for the last violations to be mended.
const WAITING_GAP: f64 = 1e-7;
/// For how many iterations it waits for residuals, which never vanish without an interior.
const MAX_WAITS: usize = 4;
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

/// How a run behaves on a problem that needs another treatment.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symptom {
    /// The gap grows, as it does if the value is infinite.
    Growth,
    /// The gap falls, but not beside the value, as it does if that is zero.
    Vanishing,
    /// The dual residuals never vanish, as they do not if there are free directions.
    Lingering,
    /// They have not by the end of the run, which never came near the optimum.
    Lost,
}

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// Both bounds, verified.
    Bracket,
    /// The upper bound alone.
    Upper,
    /// The sign of the value.
    Sign,
    /// For a problem without an objective: a point, or a contradiction.
    Feasibility,
    /// For a problem that may be unbounded: an iterate far out.
    Far,
    /// No bound, but an iterate with this error, relative to the value or to `size` if that is larger.
    Estimate { accuracy: f64, size: f64 },
}

pub(crate) struct Task<'a> {
    pub model: &'a Sdp<Precise>,
    pub scaling: &'a Scaling,
    pub goal: Goal,
    /// What other runs have verified.
    pub known: Bracket,
    /// The constant that was left out of the objective.
    pub offset: f64,
    pub settings: &'a Settings,
    pub deadline: Option<Instant>,
    /// The most rows that fit in memory.
    pub max_rows: usize,
    /// Whether to follow the path for as long as the precision allows, if no bracket comes of it.
    pub is_last_resort: bool,
}

/// Where a run starts.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    iterate: Iterate<Wide>,
    /// An earlier iterate that met every condition.
    anchor: Option<Iterate<Wide>>,
}

impl Checkpoint {
    /// The one that goes on from the anchor, if there is one.
    pub fn at_anchor(self) -> Option<Self> {
        Some(Self { iterate: self.anchor?, anchor: None })
    }
}

impl From<Iterate<f64>> for Checkpoint {
    fn from(start: Iterate<f64>) -> Self {
        Self { iterate: start.converted(), anchor: None }
    }
}

pub(crate) struct Outcome {
    pub lower: Option<(f64, Point)>,
    pub upper: Option<(f64, Multipliers)>,
    pub estimate: Option<Estimate>,
    /// Where a finer precision should go on from.
    pub checkpoint: Checkpoint,
    /// Whether the gap fell by many orders.
    pub has_vanished: bool,
    /// How large its values ended, beside the natural size of the objective.
    pub magnitude: f64,
    /// How many rows it ended with.
    pub rows: usize,
}

impl Goal {
    /// Whether these bounds are all that was asked for, to this relative width.
    pub fn is_met(self, bracket: Bracket, width: f64) -> bool {
        match self {
            Self::Bracket => bracket.relative_width() <= width,
            Self::Sign => bracket.lower > 0.0 || bracket.upper < 0.0,
            Self::Feasibility => bracket.lower.is_finite() || bracket.upper < 0.0,
            Self::Upper | Self::Far | Self::Estimate { .. } => false,
        }
    }

    /// What errors are relative to.
    fn size<T: Real>(self, survey: &Survey<T>) -> f64 {
        match self {
            Self::Feasibility => survey.price,
            Self::Estimate { size, .. } => survey.size().max(size),
            _ => survey.size(),
        }
    }
}

struct Run<'a, T> {
    task: &'a Task<'a>,
    engine: Engine<'a, T>,
    candidates: Candidates<T>,
    history: History<T>,
    /// An iterate on the seeds alone from when the gap was still wide.
    early: Option<Iterate<T>>,
    lower: Option<(f64, Point)>,
    upper: Option<(f64, Multipliers)>,
    /// The values of the candidates that the verifier saw last.
    shown: Bracket,
    /// Iterations spent at the waiting gap.
    waits: usize,
    /// Iterations that kept the gap wide for the sake of an anchor.
    holds: usize,
    /// The same for the sake of a proof.
    dual_holds: usize,
}

pub(super) fn run<T: Real>(task: &Task, from: &Checkpoint, goes_on: &mut dyn FnMut(Symptom) -> bool) -> Outcome {
    let mut candidates = Candidates::default();
    if let Some(anchor) = &from.anchor {
        let mut engine = Engine::<T>::new(task.model, task.scaling, anchor.converted(), task.settings.cores());
        let survey = engine.survey(task.max_rows);
        candidates.record(&engine, &survey);
    }
    let start: Iterate<T> = from.iterate.converted();
    let (history, first_gap) = (History::new(&start), start.gap());
    let engine = Engine::new(task.model, task.scaling, start, task.settings.cores());
    let shown = Bracket::new(None, None);
    let mut run = Run { task, engine, history, early: None, candidates, lower: None, upper: None, shown, waits: 0, holds: 0, dual_holds: 0 };
    let mut progress = Stagnation::default();
    let (mut lengths, mut told) = ([0.0; 2], Vec::new());
    let (mut failures, mut magnitude) = (0_usize, 0.0);
    let natural = divisor(run.engine.objective.size(&task.scaling.sizes));
    for round in 0..MAX_ITERATIONS {
        let mut survey = run.engine.survey(task.max_rows);
        // A primal value above the dual one means that the answer is larger than the iterate. Wider
        // multipliers keep the objective from drowning the barrier while the point grows.
        let excess = (survey.primal - survey.dual) / survey.gap;
        if excess > tune!("EX", 0.3) && survey.gap > tune!("EXG", 0.01) * survey.size() && run.engine.defect < 0.1 && task.goal != Goal::Feasibility {
            // A power of 16 changes no digit of the primal point.
            run.engine.iterate.scale_dual(16_f64.powi(((tune!("EXF", 3.0) * excess).log2() / 4.0).ceil().max(1.0) as i32));
            survey = run.engine.survey(task.max_rows);
        }
        if run.engine.has_absent_rows() && run.admit_if_needed(&survey, progress.idle) {
            (survey, progress) = (run.engine.survey(task.max_rows), Stagnation::default());
        }
        let size = task.goal.size(&survey);
        let error = survey.error() / size;
        if !(survey.error().is_finite() && survey.primal.is_finite() && survey.price > 0.0) {
            break;
        }
        // Past these, neither the engine nor the verifier can tell one iterate from the next.
        let is_blurred = survey.gap < BLUR * T::EPSILON.max(FINEST) * survey.constants;
        if round > 0 && (is_blurred || run.engine.iterate.base.cancelled > MOST_CANCELLED) {
            break;
        }
        failures = if run.engine.defect > tune!("DEF", 1.0) { failures + 2 } else { failures.saturating_sub(1) };
        run.history.record(&run.engine, &survey, error, lengths[0] > 0.3 && lengths[1] > 0.3 && failures == 0 && run.engine.defect < tune!("SOUND", 1e-2));
        run.report(round, &survey);
        let idle = progress.record(&survey, error);
        let done = run.is_done(&survey, error, idle);
        if tune!("TRACE", 0.0) > 0.0 {
            let b = run.candidates.bracket();
            eprintln!("{round:3} b{} m={:5} p={:+.9e} d={:+.9e} gap={:.1e} pe={:.1e} de={:.1e} cg={} a={:.2},{:.2} df={:.0e} L={:.1e} U={:.1e} c={:.0} w{}", T::COST, run.engine.rows.len(), survey.primal, survey.dual, survey.gap / size, survey.primal_error / size, survey.dual_error / size, run.engine.gradients, lengths[0], lengths[1], run.engine.defect, (survey.dual - b.lower) / size, (b.upper - survey.dual) / size, run.engine.iterate.base.cancelled, run.waits);
        }
        let growth = survey.error() / first_gap;
        magnitude = survey.primal.abs().max(survey.dual.abs()) / natural;
        let late = task.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if done || late || idle > PATIENCE || failures > tune!("FAILS", 6.0) as usize || growth > RANGE || survey.error() < natural / RANGE {
            break;
        }
        let lingers = (1e-30..tune!("INFL", LINGERING)).contains(&run.engine.dual_residual) && survey.dual_error > 0.1 * survey.gap;
        let symptom = [(Symptom::Growth, growth > SUSPICIOUS), (Symptom::Lingering, lingers)].into_iter();
        let new = symptom.filter(|(symptom, shows)| *shows && !told.contains(symptom)).map(|pair| pair.0).next();
        told.extend(new);
        if new.is_some_and(|symptom| !goes_on(symptom)) {
            break;
        }
        let Some(pace) = run.pace(&survey, size) else { break };
        let Some(taken) = run.engine.step(&survey, pace) else { break };
        lengths = taken;
    }
    if tune!("TRACE", 0.0) > 1.0 { eprintln!("end idle {} fail {failures} shift {:e}", progress.idle, run.engine.shift); }
    run.verify();
    Outcome {
        estimate: run.history.estimate(task.model.condition_count(), task.goal == Goal::Sign),
        checkpoint: Checkpoint { iterate: run.history.checkpoint.converted(), anchor: run.candidates.first_anchor().map(Iterate::converted) },
        has_vanished: run.engine.iterate.gap() < first_gap / SUSPICIOUS,
        magnitude,
        rows: run.engine.rows.len(),
        lower: run.lower,
        upper: run.upper,
    }
}

impl<T: Real> Run<'_, T> {
    fn target(&self) -> f64 {
        match self.task.goal {
            Goal::Estimate { accuracy, .. } => accuracy,
            _ => self.task.settings.accuracy.map_or(TARGET, |wanted| wanted.min(TARGET)),
        }
    }

    fn report(&self, round: usize, survey: &Survey<T>) {
        if self.task.goal == Goal::Bracket {
            let near = |value: f64, error: f64| (error.abs() < 0.1 * value.abs()).then_some(value + error);
            let (lower, upper) = (near(survey.primal, -survey.primal_error), near(survey.dual, survey.dual_error));
            let shift = |value: f64| value + self.task.offset;
            self.task.settings.report(&Progress { round, conditions: self.engine.rows.len(), lower: lower.map(shift), upper: upper.map(shift) });
        }
    }

    fn is_done(&mut self, survey: &Survey<T>, error: f64, idle: usize) -> bool {
        let (&Task { goal, known, .. }, target) = (self.task, self.target());
        if let Goal::Estimate { .. } = goal {
            return error <= target || idle > 2 && self.history.least_error() < 10.0 * target;
        }
        if goal == Goal::Far {
            return error < 0.1 || survey.primal > FAR * self.engine.model.dimension() as f64;
        }
        self.candidates.record(&self.engine, survey);
        // What keeps the promise is not worth a struggle for the target.
        let is_spent = idle > 0 || survey.gap < target * survey.size() || self.waits > 0;
        let width = if is_spent { 0.9 * Bracket::PROMISE } else { target };
        let is_met = |bracket: Bracket| match goal {
            Goal::Upper => bracket.upper - survey.primal + error * survey.size() < width * survey.size(),
            _ => goal.is_met(bracket, width),
        };
        // A point that had to give up some value for room gets no nearer by more iterations.
        is_met(self.candidates.bracket().within(known)) && {
            let verified = self.verify().within(known);
            is_met(verified) || goal.is_met(verified, 0.9 * Bracket::PROMISE)
        }
    }

    /// Shows the verifier the candidates that it has not seen, and gives the best bounds so far.
    fn verify(&mut self) -> Bracket {
        let (&Task { model, goal, .. }, cores) = (self.task, self.engine.cores);
        let shown = self.shown;
        let is_wanted = |value: f64| value > shown.lower && goal != Goal::Upper && (goal != Goal::Sign || value > 0.0);
        if let Some(mixture) = self.candidates.primal.as_ref().filter(|mixture| is_wanted(mixture.value)) {
            let verified = |mixture: &Mixture<T>| {
                let point = mixture.point(cores);
                Some((lower_bound::<T::Finer>(model, &point, cores)?, point))
            };
            let found = verified(mixture).or_else(|| verified(&self.candidates.safer(0.4 * Bracket::PROMISE * mixture.value.abs())?));
            if tune!("TRACE", 0.0) > 0.0 { eprintln!("verify lower {:?}", found.as_ref().map(|f| f.0)); }
            self.lower = found.filter(|new| self.lower.as_ref().is_none_or(|old| new.0 > old.0)).or(self.lower.take());
        }
        if let Some((_, iterate)) = self.candidates.dual.as_ref().filter(|dual| dual.0 < shown.upper) {
            let proof = upper_bound::<T::Finer>(model, iterate.multipliers(), &iterate.point(cores), cores);
            if tune!("TRACE", 0.0) > 0.0 { eprintln!("verify upper {:?}", proof.as_ref().map(|p| p.0)); }
            self.upper = proof.or(self.upper.take());
        }
        let verified = Bracket::new(self.lower.as_ref().map(|best| best.0), self.upper.as_ref().map(|best| best.0));
        self.candidates.forget_refuted(verified);
        self.shown = self.candidates.bracket();
        verified
    }

    /// Puts the light rows in the barrier once the seeds alone are of no more use, and says so.
    ///
    /// Far from the optimum, what is violated says little. Near it, a few violations are mended by
    /// mixing, or by a late admission. Many are only mended well from further back.
    fn admit_if_needed(&mut self, survey: &Survey<T>, idle: usize) -> bool {
        let (size, iterate) = (self.task.goal.size(survey), &self.engine.iterate);
        let is_astray = survey.primal > survey.dual && survey.gap > size || idle >= 5;
        if self.early.is_none() && survey.gap < tune!("JUNK", 15.0) * size {
            self.early = Some(iterate.clone());
        }
        let mut is_violated: Vec<bool> = survey.values.iter().map(|value| *value > 0.0).collect();
        iterate.layout.numbers.iter().for_each(|&number| is_violated[number] = false);
        let violated = is_violated.iter().filter(|is_violated| **is_violated).count();
        let is_few = violated as f64 <= tune!("FEW", 1.0) * self.engine.sdp.sites.len() as f64;
        let telling = if self.task.goal == Goal::Feasibility { f64::INFINITY } else if is_few { tune!("LATE", 1e-4) } else { tune!("TELL", 0.1) };
        if violated == 0 || survey.gap > telling * size && !is_astray {
            return false;
        }
        self.candidates.record(&self.engine, survey);
        if survey.dual - self.candidates.bracket().lower < (tune!("LOSS", 10.0) * survey.gap).max(0.5 * Bracket::PROMISE * size) {
            return false;
        }
        if tune!("TRACE", 0.0) > 0.0 { eprintln!("admit {violated}"); }
        match self.early.take().filter(|_| !is_few) {
            Some(early) => {
                self.engine = Engine::new(self.task.model, self.task.scaling, early, self.engine.cores);
                let survey = self.engine.survey(self.task.max_rows);
                self.engine.admit_light_rows(&survey);
            }
            None => self.engine.admit_light_rows(survey),
        }
        (self.history, self.waits, self.holds, self.dual_holds) = (History::new(&self.engine.iterate), 0, 0, 0);
        true
    }

    /// `None` if the run is to stop.
    fn pace(&mut self, survey: &Survey<T>, size: f64) -> Option<Pace> {
        let waiting_gap = WAITING_GAP * size;
        let bracket = self.candidates.bracket().within(self.task.known);
        let is_feasible = match self.task.goal {
            Goal::Estimate { .. } => true,
            Goal::Upper => bracket.upper < survey.dual + 10.0 * survey.gap,
            _ => bracket.upper < survey.dual + 10.0 * survey.gap && self.candidates.has_anchor(),
        };
        self.waits += usize::from(survey.gap < 3.0 * if is_feasible { 0.1 * self.target() * size } else { waiting_gap });
        let floor = match (self.waits > MAX_WAITS, self.task.is_last_resort) {
            (true, false) => return None,
            (false, _) if !is_feasible => waiting_gap.min(survey.gap),
            (false, _) => 0.1 * self.target() * size,
            (true, true) if survey.gap < T::EPSILON.powf(0.7) * survey.price => return None,
            (true, true) => 0.0,
        };
        // A gap far below the residuals leaves the iterate no room to mend them.
        let residuals = (tune!("HOLD", 0.1) * survey.primal_error.max(survey.dual_error)).min(tune!("HOLDM", 0.5) * survey.gap);
        // A primal value above the dual one means that the answer is larger than the iterate.
        let residuals = residuals.max(tune!("RAISE", 1.0) * (survey.primal - survey.dual));
        let wants_anchor = !self.engine.has_absent_rows() && !self.candidates.has_anchor() && matches!(self.task.goal, Goal::Bracket | Goal::Sign);
        // Without an interior the rows are never quite met, so the path waits for that only a few times.
        let unmet = if self.holds < tune!("HOLDS", 5.0) as usize { survey.primal_error } else { 0.0 };
        self.holds += usize::from(wants_anchor && survey.gap < size && survey.primal_error > 1e-6 * survey.gap);
        let anchoring = if wants_anchor { (tune!("ANCH", 1.0) * size * (unmet / size).powf(tune!("ANP", 0.5))).min(survey.gap).min(tune!("ANMAX", 1.0) * size) } else { 0.0 };
        // Where the dual has a thin interior, a few steps that only centre reach it.
        let wants_proof = bracket.upper.is_infinite() && !matches!(self.task.goal, Goal::Far | Goal::Feasibility | Goal::Estimate { .. });
        let lingers = wants_proof && survey.gap < tune!("DG", 0.1) * size && survey.dual_error > tune!("DE", 0.05) * survey.gap;
        self.dual_holds += usize::from(lingers);
        let residuals = if lingers && self.dual_holds <= tune!("DH", 3.0) as usize { residuals.max(tune!("DS2", 1.0) * survey.gap) } else { residuals };
        let least_gap = floor.max(residuals).max(anchoring);
        let is_outgrown = survey.primal > survey.dual || survey.primal_error.max(survey.dual_error) > survey.gap;
        let is_clear = survey.gap > tune!("JE", 1e-4) * size && self.engine.defect < tune!("JD", 1e-1);
        let jammed = if !is_clear { 0.0 } else if is_outgrown { tune!("JAM", 0.1) } else { 0.01 };
        Some(Pace { least_gap, jammed, tolerance: tune!("TOL", 0.02) * survey.gap.max(least_gap) / self.engine.iterate.degree() })
    }
}

/// Notices when iterations have stopped paying.
struct Stagnation {
    least: [f64; 3],
    most_gap: f64,
    most_size: f64,
    idle: usize,
}

impl Default for Stagnation {
    fn default() -> Self {
        Self { least: [f64::INFINITY; 3], most_gap: 0.0, most_size: 0.0, idle: 0 }
    }
}

impl Stagnation {
    /// Gives the number of iterations since the last progress. While the magnitude of the answer is
    /// being found, the error stays as it is and the gap moves, up or down.
    fn record<T: Real>(&mut self, survey: &Survey<T>, error: f64) -> usize {
        self.idle += 1;
        if survey.gap > 4.0 * self.most_gap || survey.size() > 4.0 * self.most_size {
            *self = Self { most_gap: survey.gap, most_size: survey.size(), ..Self::default() };
        }
        self.most_size = self.most_size.min(4.0 * survey.size());
        let residuals = survey.primal_error.max(survey.dual_error);
        let figures = [error, survey.error(), if residuals > 1e-3 * survey.gap { residuals } else { f64::INFINITY }];
        for (least, figure) in self.least.iter_mut().zip(figures).filter(|pair| pair.1 < 0.5 * *pair.0) {
            (*least, self.idle) = (figure, 0);
        }
        self.idle
    }
}
