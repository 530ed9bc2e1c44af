//! The routes to a bound: each precision in turn, on the presolved problem and then on its support.

use std::borrow::Cow;

use pep_float::Wide;
use pep_model::Relation;
use pep_model::sdp::{Field, Form, Precise, Sdp};

use crate::clock::Clock;
use crate::linear::Cores;
use crate::presolve::Reduced;
use crate::scaling::Scaling;
use crate::structured::{
    Checkpoint, Estimate, Goal, Iterate, Precision, RunOutput, Symptom, Task, expected_rows,
};
use crate::verify::{Multipliers, PrimalPoint};
use crate::{Bracket, Settings, SolveError, Solver, clarabel, memory};

/// Each precision, and the most work that one of its iterations may be, in multiplications of
/// `f64`s. Work is counted and not timed, so that every machine takes the same routes.
const PRECISIONS: [(Precision, f64); 3] =
    [(Precision::Double, f64::INFINITY), (Precision::DoubleDouble, 3e11), (Precision::Wide, 4e9)];
/// A start that is larger than the answer leads to it, while a smaller one may lose its way. So a run
/// whose values end `OUTGROWN` times larger than its start is repeated from the next of these.
const WIDTHS: [f64; 3] = [1e12, 1e32, 1e66];
const OUTGROWN: f64 = 1e2;
/// The work of preparing one condition.
const SETUP_COST: f64 = 2e5;
/// The support of an iterate means something from this relative error on.
pub(crate) const TELLING: f64 = 1e-3;

/// What all the runs of one solve share.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub settings: &'a Settings,
    pub clock: &'a Clock,
    pub memory: u64,
    /// The precisions to work in, from the one to the other.
    pub coarsest: Precision,
    pub finest: Precision,
    /// The constant that was left out of the objective.
    pub offset: f64,
}

/// The best that the runs on one problem have found.
#[derive(Default)]
pub(crate) struct Found {
    pub lower: Option<(f64, PrimalPoint)>,
    /// The multipliers are those of the problem that comes with them.
    pub upper: Option<(f64, Multipliers, Option<Reduced>)>,
    pub estimate: Option<Estimate>,
    /// An early iterate of the last run, which meets every condition with much room.
    pub anchor: Option<Iterate<Wide>>,
    pub precision: Option<Precision>,
    pub by_clarabel: bool,
    pub is_widened: bool,
    /// Whether the upper bound comes from a relaxation on its [support](crate::support).
    pub is_on_support: bool,
    pub is_lazy: bool,
}

impl Found {
    pub fn bracket(&self) -> Bracket {
        Bracket::new(self.lower.as_ref().map(|best| best.0), self.upper.as_ref().map(|best| best.0))
    }

    /// The name of the route that was taken last.
    pub fn route(&self) -> String {
        let engine = if self.by_clarabel { "Clarabel, " } else { "" };
        let support = if self.is_on_support { ", support" } else { "" };
        let start = if self.is_widened { ", wide start" } else { "" };
        let lazy = if self.is_lazy { ", lazy" } else { "" };
        format!("{engine}{}{start}{lazy}{support}", self.precision.unwrap_or(Precision::Double))
    }

    pub fn take_upper(&mut self, upper: Option<(f64, Multipliers)>, relaxed: Option<Reduced>) {
        if let Some((bound, multipliers)) = upper.filter(|upper| upper.0 < self.bracket().upper) {
            self.is_on_support = relaxed.is_some();
            self.upper = Some((bound, multipliers, relaxed));
        }
    }

    fn take(&mut self, outcome: RunOutput) {
        self.take_upper(outcome.upper, None);
        self.lower =
            outcome.lower.filter(|lower| lower.0 > self.bracket().lower).or(self.lower.take());
        let least = self.estimate.as_ref().map_or(f64::INFINITY, |best| best.error);
        let is_better = |estimate: &Estimate| estimate.error < least || least > TELLING;
        self.estimate = outcome.estimate.filter(is_better).or(self.estimate.take());
    }

    /// Whether the estimate is near, and a verified proof has kept up with it.
    fn lacks_only_precision(&self) -> bool {
        self.estimate.as_ref().is_some_and(|best| {
            best.error < TELLING && self.bracket().upper - best.dual <= best.error * best.dual.abs()
        })
    }

    fn meets(&self, goal: Goal) -> bool {
        match goal {
            Goal::Estimate { accuracy, .. } => {
                self.estimate.as_ref().is_some_and(|best| best.error <= 10.0 * accuracy)
            }
            _ => goal.is_met(self.bracket(), Bracket::PROMISE),
        }
    }
}

impl<'a> Context<'a> {
    /// Refuses a problem that would not fit in memory.
    pub fn new<C>(
        sdp: &Sdp<C>,
        settings: &'a Settings,
        clock: &'a Clock,
    ) -> Result<Self, SolveError> {
        clock.count(SETUP_COST * sdp.condition_count() as f64);
        let available = memory::allow(memory::estimate(sdp, settings), settings)?;
        Ok(Self {
            settings,
            clock,
            memory: available,
            offset: 0.0,
            coarsest: Precision::Double,
            finest: Precision::Wide,
        })
    }

    pub fn is_late(&self) -> bool {
        self.clock.is_late()
    }

    /// The problem after the part of the presolve that keeps its Gram matrix.
    pub fn tidied(&self, sdp: Sdp<Precise>) -> Reduced {
        Reduced::tidied(sdp, self.clock.end())
    }

    pub fn cores(&self) -> Cores {
        self.settings.cores(self.clock)
    }

    /// The most rows that fit in memory.
    fn max_rows(&self, sdp: &Sdp<Precise>, precision: Precision) -> usize {
        let words = self.memory as f64 / precision.size_and_cost().0 as f64;
        (words - memory::table_words(sdp)).max(0.0).sqrt() as usize
    }

    fn affords(
        &self,
        sdp: &Sdp<Precise>,
        rows: usize,
        (precision, most): (Precision, f64),
        is_near: bool,
    ) -> bool {
        // Near the optimum a few iterations are left, and each may be as much work as all before.
        let is_finishing = is_near && precision == Precision::DoubleDouble;
        let most = if is_finishing { most.max(self.clock.work()) } else { most };
        let (order, named, scalars) =
            (sdp.dimension() as f64, sdp.vectors.len() as f64, sdp.scalar_count() as f64);
        let work = (rows as f64).powi(2) * (rows as f64 / 6.0 + scalars / 2.0 + 30.0)
            + 12.0 * order * order * named;
        precision == Precision::Double
            || work * precision.size_and_cost().1 as f64 <= most
                && rows <= self.max_rows(sdp, precision)
    }

    /// Takes the routes until the goal is met. `goes_on` hears of runs that suggest a degenerate
    /// problem, with the same context in their precision, and may end the search.
    pub fn search(
        &self,
        reduced: &Reduced,
        goal: Goal,
        goes_on: &mut dyn FnMut(&Self, Symptom, Bracket) -> bool,
    ) -> Found {
        let mut found = Found::default();
        if self.is_late() {
            return found;
        }
        let (model, float, scaling) = &posed(&reduced.sdp, goal);
        let wants_clarabel = self.settings.solver == Solver::Clarabel
            && matches!(goal, Goal::Bracket | Goal::Estimate { .. });
        let interior =
            wants_clarabel.then(|| clarabel::solve(float, scaling, self.clock)).flatten();
        let start = interior.and_then(|interior| Iterate::from_interior(float, scaling, interior));
        found.by_clarabel = start.is_some();
        let mut start = Checkpoint::from(start.unwrap_or_else(|| Iterate::natural(float, scaling)));
        let (mut rows, mut is_near) = (expected_rows(model), false);

        for (place, &(precision, _)) in
            PRECISIONS.iter().enumerate().filter(|route| route.1.0 >= self.coarsest)
        {
            if !self.affords(model, rows, PRECISIONS[place], is_near) {
                break;
            }
            let is_last = |rows, is_near| {
                PRECISIONS
                    .get(place + 1)
                    .is_none_or(|next| !self.affords(model, rows, *next, is_near))
            };
            let own = Self { finest: precision, ..*self };
            let task = Task {
                known: found.bracket(),
                ..self.task(model, scaling, goal, precision, is_last(rows, is_near))
            };
            let mut is_wanted = true;
            let mut run = |start: &Checkpoint, known: Bracket| {
                let outcome = precision.run(&task, start, &mut |symptom| {
                    is_wanted = goes_on(&own, symptom, known);
                    is_wanted
                });
                (outcome, is_wanted)
            };
            let (mut outcome, mut is_wanted) = run(&start, found.bracket());
            let mut width = 1.0;
            for wider in WIDTHS.into_iter().filter(|_| {
                precision == Precision::Double
                    && matches!(goal, Goal::Bracket | Goal::Estimate { .. })
            }) {
                let is_telling = outcome.estimate.as_ref().is_some_and(|best| best.error < TELLING);
                if is_telling
                    || !is_wanted
                    || self.is_late()
                    || outcome.magnitude < OUTGROWN * width
                {
                    break;
                }
                found.take(outcome);
                (width, found.is_widened, found.by_clarabel) = (wider, true, false);
                (outcome, is_wanted) =
                    run(&Iterate::widened(float, scaling, width).into(), found.bracket());
            }
            (start, rows, found.precision) =
                (outcome.checkpoint.clone(), outcome.rows, Some(precision));
            let (has_vanished, has_lingered) = (outcome.has_vanished, outcome.upper.is_none());
            found.take(outcome);
            is_near = goal == Goal::Bracket && found.lacks_only_precision();
            // The routes in between are for a dual without an interior.
            let is_open = |found: &Found| {
                !found.meets(goal) && !self.is_late() && (!is_near || is_last(rows, is_near))
            };
            if is_wanted && is_open(&found) && has_lingered {
                is_wanted = goes_on(&own, Symptom::Lingering, found.bracket());
            }
            if is_wanted && is_open(&found) {
                own.bound_on_support(reduced, goal, has_vanished, &mut found);
            }
            let is_telling = found.estimate.as_ref().is_some_and(|best| best.error < TELLING);
            if is_wanted
                && is_open(&found)
                && has_lingered
                && !is_telling
                && precision == Precision::Double
            {
                is_wanted = goes_on(&own, Symptom::Lost, found.bracket());
            }
            let is_over = !is_wanted
                || found.meets(goal)
                || self.is_late()
                || is_last(rows, is_near)
                || precision == self.finest;
            if is_over
                || has_vanished
                    && !is_telling
                    && !goes_on(&own, Symptom::Vanishing, found.bracket())
            {
                break;
            }
        }
        found.anchor = start.into_anchor();
        found
    }

    pub fn task<'b>(
        &'b self,
        model: &'b Sdp<Precise>,
        scaling: &'b Scaling,
        goal: Goal,
        precision: Precision,
        is_last_resort: bool,
    ) -> Task<'b> {
        let (settings, clock, max_rows) =
            (self.settings, self.clock, self.max_rows(model, precision));
        Task {
            model,
            scaling,
            goal,
            known: Bracket::new(None, None),
            offset: self.offset,
            settings,
            clock,
            max_rows,
            is_last_resort,
        }
    }

    /// One run from the natural sizes.
    pub fn run(&self, sdp: &Sdp<Precise>, goal: Goal, precision: Precision) -> RunOutput {
        let (model, float, scaling) = posed(sdp, goal);
        let task = self.task(&model, &scaling, goal, precision, false);
        precision.run(&task, &Iterate::natural(&float, &scaling).into(), &mut |_| true)
    }
}

/// The trace of the Gram matrix of the basis vectors over their natural lengths.
pub(crate) fn trace(sdp: &mut Sdp<Precise>, scaling: &mut Scaling) -> Form<Precise> {
    scaling.sizes.vectors.extend(&scaling.basis);
    let square = |(axis, length): (usize, &f64)| {
        let named = sdp.push_vector(vec![(axis, Precise::one())]);
        (named, named, Precise::from(length.powi(-2)))
    };
    Form { products: scaling.basis.iter().enumerate().map(square).collect(), ..Form::default() }
}

/// The problem that an engine gets, the same in double precision, and its natural sizes.
///
/// A sign is asked of problems without constants, whose points can be scaled at will. A last
/// condition fixes the trace of their Gram matrix, which leaves the sign as it is.
fn posed(sdp: &Sdp<Precise>, goal: Goal) -> (Cow<'_, Sdp<Precise>>, Sdp<f64>, Scaling) {
    let float = sdp.map(Precise::float);
    let mut scaling = Scaling::natural(&float);
    if goal != Goal::Sign || sdp.dimension() == 0 {
        return (Cow::Borrowed(sdp), float, scaling);
    }
    let mut sdp = sdp.clone();
    let trace = Form {
        constant: Precise::from(-(sdp.dimension() as f64)),
        ..trace(&mut sdp, &mut scaling)
    };
    sdp.push("trace", Relation::Zero, trace);
    let float = sdp.map(Precise::float);
    (Cow::Owned(sdp), float, scaling)
}
