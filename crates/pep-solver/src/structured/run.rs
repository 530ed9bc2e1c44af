//! One run: iterate, revise the working set, and show the verifier the best pair once it is close.

use std::time::Instant;

use pep_float::Wide;
use pep_model::sdp::{Precise, Sdp};

use super::candidates::Candidates;
use super::engine::Engine;
use super::history::{Estimate, History};
use super::iterate::Iterate;
use super::step::Pace;
use super::survey::Survey;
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
/// The gap stays within this factor of where it started.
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
    lower: Option<(f64, Point)>,
    upper: Option<(f64, Multipliers)>,
    /// The values of the candidates that the verifier saw last.
    shown: Bracket,
    /// Iterations spent at the waiting gap with no condition to take in.
    waits: usize,
    /// Iterations that kept the gap wide for the sake of an anchor.
    holds: usize,
    /// Iterations that found a condition to take in.
    revisions: usize,
}

pub(super) fn run<T: Real>(task: &Task, from: &Checkpoint, goes_on: &mut dyn FnMut(Symptom) -> bool) -> Outcome {
    let mut candidates = Candidates::default();
    if let Some(anchor) = &from.anchor {
        let mut engine = Engine::<T>::new(task.model, task.scaling, anchor.converted(), task.settings.cores());
        let survey = engine.survey();
        candidates.record(&engine, &survey);
    }
    let start: Iterate<T> = from.iterate.converted();
    let (history, first_gap) = (History::new(&start), start.gap());
    let engine = Engine::new(task.model, task.scaling, start, task.settings.cores());
    let shown = Bracket::new(None, None);
    let mut run = Run { task, engine, history, candidates, lower: None, upper: None, shown, waits: 0, holds: 0, revisions: 0 };
    let mut progress = Stagnation::default();
    let (mut lengths, mut told) = ([0.0; 2], Vec::new());
    let mut failures = 0_usize;
    for round in 0..MAX_ITERATIONS {
        let mut survey = run.engine.survey();
        let size = task.goal.size(&survey);
        if tune!("REP", 1.0) > 0.0 { run.candidates.reprice(&mut survey); }
        let error = survey.error().max(survey.violation() * survey.price) / size;
        if !(survey.error().is_finite() && survey.primal.is_finite() && survey.price > 0.0) {
            break;
        }
        // Past these, neither the engine nor the verifier can tell one iterate from the next.
        let is_blurred = survey.gap < BLUR * T::EPSILON.max(FINEST) * survey.price;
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
            eprintln!("{round:3} b{} m={:5} p={:+.9e} d={:+.9e} gap={:.1e} pe={:.1e} de={:.1e} vio={:.1e} nv={:5} a={:.2},{:.2} df={:.0e} L={:.1e} U={:.1e} c={:.0} w{}", T::COST, run.engine.rows.len(), survey.primal, survey.dual, survey.gap / size, survey.primal_error / size, survey.dual_error / size, survey.violation() * survey.price / size, run.engine.set.violated(&survey.values, 0.0).len(), lengths[0], lengths[1], run.engine.defect, (survey.dual - b.lower) / size, (b.upper - survey.dual) / size, run.engine.iterate.base.cancelled, run.waits);
        }
        let growth = survey.error() / first_gap;
        let late = task.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if done || late || idle > PATIENCE || failures > tune!("FAILS", 6.0) as usize || !(1.0 / RANGE..RANGE).contains(&growth) {
            break;
        }
        let lingers = (1e-30..tune!("INFL", LINGERING)).contains(&run.engine.dual_residual) && survey.dual_error > 0.1 * survey.gap;
        let symptom = [(Symptom::Growth, growth > SUSPICIOUS), (Symptom::Lingering, lingers)].into_iter();
        let new = symptom.filter(|(symptom, shows)| *shows && !told.contains(symptom)).map(|pair| pair.0).next();
        told.extend(new);
        if new.is_some_and(|symptom| !goes_on(symptom)) {
            break;
        }
        let grown = run.revise(&mut survey, size, idle);
        if grown {
            progress.renew();
        }
        let Some(pace) = run.pace(&survey, size, grown) else { break };
        let Some(taken) = run.engine.step(&survey, pace) else { break };
        lengths = taken;
    }
    if tune!("TRACE", 0.0) > 1.0 { eprintln!("end idle {} fail {failures} shift {:e}", progress.idle, run.engine.shift); }
    run.verify();
    Outcome {
        estimate: run.history.estimate(task.model.condition_count(), task.goal == Goal::Sign),
        checkpoint: Checkpoint { iterate: run.history.checkpoint.converted(), anchor: run.candidates.first_anchor().map(Iterate::converted) },
        has_vanished: run.engine.iterate.gap() < first_gap / SUSPICIOUS,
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
            let violations = survey.violation() * survey.price * self.engine.iterate.degree();
            let (lower, upper) = (near(survey.primal, -violations - survey.primal_error), near(survey.dual, survey.dual_error));
            let shift = |value: f64| value + self.task.offset;
            self.task.settings.report(&Progress { round, conditions: self.engine.rows.len(), lower: lower.map(shift), upper: upper.map(shift) });
        }
    }

    fn is_done(&mut self, survey: &Survey<T>, error: f64, idle: usize) -> bool {
        let (goal, target) = (self.task.goal, self.target());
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
        is_met(self.candidates.bracket()) && is_met(self.verify())
    }

    /// Shows the verifier the candidates that it has not seen, and gives the best bounds so far.
    fn verify(&mut self) -> Bracket {
        let (&Task { model, goal, .. }, cores) = (self.task, self.engine.cores);
        let shown = self.shown;
        let is_wanted = |value: f64| value > shown.lower && goal != Goal::Upper && (goal != Goal::Sign || value > 0.0);
        if let Some(mixture) = self.candidates.primal.as_ref().filter(|mixture| is_wanted(mixture.value)) {
            let point = mixture.point(cores);
            let bound = lower_bound::<T::Finer>(model, &point, cores);
            if tune!("TRACE", 0.0) > 0.0 { eprintln!("verify lower {bound:?}"); }
            self.lower = bound.map(|bound| (bound, point)).or(self.lower.take());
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

    /// Whether the search for a point is over, so that only the working set matters any more.
    fn has_point(&self, survey: &Survey<T>) -> bool {
        survey.dual + survey.gap - self.candidates.bracket().lower < 0.7 * Bracket::PROMISE * survey.size()
    }

    /// Drops idle conditions and takes in violated ones. Says whether the set grew.
    fn revise(&mut self, survey: &mut Survey<T>, size: f64, idle: usize) -> bool {
        let has_point = self.task.goal == Goal::Bracket && self.has_point(survey);
        let engine = &mut self.engine;
        // Far from the optimum, what is violated says little of what will be.
        let is_far = survey.gap > tune!("JUNK", 10.0) * size && survey.primal < survey.dual && idle < 5;
        if has_point || is_far {
            return false;
        }
        let closed = survey.gap < tune!("CLOSED", 3.0) * WAITING_GAP * size;
        // While the set's own conditions are violated, lesser violations outside it mean little.
        let inside = engine.iterate.layout.numbers.iter().map(|&number| survey.values[number][1]).fold(0.0, f64::max);
        let anchored = self.candidates.has_anchor();
        let add = if anchored { tune!("ADD", 0.0) } else { tune!("ADD0", 0.0) };
        let share = if anchored { tune!("SHARE", 0.3) } else { tune!("SHARE0", 0.0) };
        let harmless = if closed { 0.0 } else { add * survey.gap / survey.price };
        let violated = engine.set.violated(&survey.values, (share * inside).max(harmless));
        self.revisions += usize::from(!violated.is_empty());
        // Where new violations keep coming, most conditions matter, and a few at a time would be slow.
        let is_dense = !violated.is_empty() && self.revisions > tune!("DENSE", 20.0) as usize;
        let mut chosen = if is_dense { engine.nearest(survey) } else { engine.choose(violated, survey.gap < 0.01 * size) };
        let dropped = if survey.gap < 1e-3 * size { 0 } else { engine.prune(survey) };
        chosen.truncate(self.task.max_rows.saturating_sub(engine.rows.len()));
        engine.extend(&chosen, survey, if anchored { tune!("LW", 0.01) } else { tune!("AW", 0.03) });
        if chosen.len() + dropped > 0 {
            engine.survey_rows(survey);
        }
        !chosen.is_empty()
    }

    /// `None` if the run is to stop.
    fn pace(&mut self, survey: &Survey<T>, size: f64, grown: bool) -> Option<Pace> {
        let waiting_gap = WAITING_GAP * size;
        let bracket = self.candidates.bracket();
        let is_feasible = match self.task.goal {
            Goal::Estimate { .. } => !grown,
            Goal::Upper => bracket.upper < survey.dual + 10.0 * survey.gap,
            _ => bracket.upper < survey.dual + 10.0 * survey.gap && self.candidates.has_anchor(),
        };
        self.waits += usize::from(survey.gap < 3.0 * if is_feasible { 0.1 * self.target() * size } else { waiting_gap } && !grown);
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
        let violations = if grown { survey.violation() * survey.price } else { 0.0 };
        let wants_anchor = !self.candidates.has_anchor() && matches!(self.task.goal, Goal::Bracket | Goal::Sign);
        // Without an interior the rows are never quite met, so the path waits for that only a few times.
        let unmet = if self.holds < tune!("HOLDS", 5.0) as usize { survey.primal_error } else { 0.0 };
        self.holds += usize::from(wants_anchor && survey.gap < size && survey.primal_error > 1e-6 * survey.gap);
        let anchoring = if wants_anchor { (tune!("ANCH", 1.0) * size * (violations.max(unmet) / size).powf(tune!("ANP", 0.5))).min(survey.gap).min(tune!("ANMAX", 1.0) * size) } else { 0.0 };
        let least_gap = floor.max(residuals).max((tune!("HOLDV", 0.01) * violations).min(survey.gap.max(tune!("HVC", 1.0) * size))).max(anchoring);
        let may_retreat = survey.primal_error.max(survey.dual_error) > tune!("JR", 0.3) * survey.gap && survey.gap > tune!("JE", 1e-4) * size && self.engine.defect < tune!("JD", 1e-1);
        Some(Pace { least_gap, may_retreat, may_widen: !grown || tune!("WID", 0.0) > 0.0, tolerance: tune!("TOL", 0.01) * survey.gap.max(least_gap) / self.engine.iterate.degree() })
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

    /// New conditions set the error back for a while.
    fn renew(&mut self) {
        self.idle = self.idle.min(PATIENCE / 2);
    }
}
