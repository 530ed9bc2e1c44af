//! From a model to its status: presolve, search, and say what the verified bounds show.

mod judge;
mod rounding;

use std::cell::{Cell, OnceCell};

use pep_float::Wide;
use pep_model::sdp::{Element, Field, Precise, Sdp};

use crate::clock::Clock;
use crate::conclusion::Conclusion;
use crate::degenerate::{admits_origin, is_constant, is_homogeneous};
use crate::linear::Matrix;
use crate::presolve::Reduced;
use crate::routes::{Context, Found};
use crate::scaling::Scaling;
use crate::structured::{Goal, Precision, Symptom};
use crate::verify::PrimalPoint;
use crate::{Bracket, Evidence, Settings, SolveError, Solver, Status, advice};

/// A bracket around zero is solved when it is this narrow beside the constants that cancel in it.
const ZERO_WIDTH: f64 = 1e-7;
/// In 106 and in 320 bits: the growth at the natural sizes, beside the scale, that counts as none.
const NEGLIGIBLE_GROWTH: [f64; 2] = [1e-18, 1e-36];
/// A constant cancels the rest of the objective if it makes the bracket this many times wider.
const CANCELLING: f64 = 5.0;

pub(crate) fn solve(
    model: &Sdp<Precise>,
    settings: &Settings,
    clock: &Clock,
) -> Result<Conclusion, SolveError> {
    let solve = |model: &Sdp<Precise>| solve_as_stated(model, settings, clock);
    let stated = solve(model)?;
    let is_unbounded = stated.status == Status::Unbounded;
    Ok(is_unbounded.then(|| rounding::without_rounding(model, solve)).flatten().unwrap_or(stated))
}

fn solve_as_stated(
    model: &Sdp<Precise>,
    settings: &Settings,
    clock: &Clock,
) -> Result<Conclusion, SolveError> {
    let context = Context::new(model, settings, clock)?;
    let reduced = context.tidied(model.clone()).released();
    let conclude = |reduced: Reduced, offset: f64| {
        Driver::new(model, Context { offset, ..context }, reduced).conclude()
    };
    let constant = model.objective.constant;
    if constant.is_zero() {
        return Ok(conclude(reduced, 0.0));
    }
    // A large constant would hide the rest from the engine. It is only needed where it cancels the rest.
    let mut rest = reduced.clone();
    rest.sdp.objective.constant = Precise::default();
    let rest = conclude(rest, constant.float());
    let (was_solved, is_exact) = (rest.status == Status::Solved, rest.bracket.width() == 0.0);
    let width = Bracket::PROMISE.min(CANCELLING * rest.bracket.relative_width());
    let whole = rest.shifted(constant.value);
    if !was_solved || is_exact || whole.bracket.relative_width() <= width {
        return Ok(whole);
    }
    let is_zero =
        whole.bracket.holds_zero() && whole.bracket.width() <= ZERO_WIDTH * constant.float().abs();
    Ok(match conclude(reduced, 0.0) {
        finer if finer.status == Status::Solved => finer,
        _ if whole.bracket.relative_width() <= Bracket::PROMISE => whole,
        finer if !is_zero || !finer.bracket.holds_zero() || context.is_late() => finer,
        _ => Conclusion { value: Some(0.0), ..whole },
    })
}

struct Driver<'a> {
    model: &'a Sdp<Precise>,
    context: Context<'a>,
    reduced: Reduced,
    scale: OnceCell<f64>,
    feasible: Question,
    ray: Question,
    /// Whether the conditions without constants bound the objective by its constant.
    flat: Question,
}

/// What a problem of its own has shown so far, so that no precision is tried on it twice.
#[derive(Default)]
struct Question {
    answer: Cell<Option<bool>>,
    tried: Cell<Option<Precision>>,
}

impl Question {
    /// The context with the precisions that are left, which then count as tried.
    fn untried<'a>(&self, context: &Context<'a>) -> Option<Context<'a>> {
        let coarsest = self.tried.get().map_or(Some(Precision::Double), Precision::finer)?;
        (coarsest <= context.finest).then(|| {
            self.tried.set(Some(context.finest));
            Context { coarsest, ..*context }
        })
    }

    fn ask(
        &self,
        context: &Context,
        known: Option<bool>,
        find: impl FnOnce(&Context) -> Option<bool>,
    ) -> Option<bool> {
        self.answer.set(self.answer.get().or(known).or_else(|| find(&self.untried(context)?)));
        self.answer.get()
    }
}

impl<'a> Driver<'a> {
    fn new(model: &'a Sdp<Precise>, context: Context<'a>, reduced: Reduced) -> Self {
        let [feasible, ray, flat] = Default::default();
        Self { model, context, reduced, scale: OnceCell::new(), feasible, ray, flat }
    }

    fn conclude(&self) -> Conclusion {
        if self.reduced.is_contradictory {
            return self.without_value(Status::Infeasible, "presolve");
        }
        let (mut ended, mut may_recede) = (None, true);
        let is_trivial = is_homogeneous(&self.reduced.sdp) || is_constant(&self.reduced.sdp);
        let anew = |smaller: Reduced| Self::new(self.model, self.context, smaller).conclude();
        let mut goes_on = |context: &Context, symptom, known| {
            ended = match symptom {
                Symptom::Growth => self.infinite(context, known),
                Symptom::Vanishing if context.finest == Precision::Double => {
                    self.zero(context, known)
                }
                Symptom::Lingering if std::mem::take(&mut may_recede) => {
                    context.without_recession(&self.reduced).map(anew)
                }
                Symptom::Lost => {
                    let far = context.far_point(
                        &self.reduced,
                        Some(known.lower).filter(|lower| lower.is_finite()),
                    );
                    far.and_then(|(far, scaling)| self.reduced.without_free(&far, &scaling))
                        .map(anew)
                }
                Symptom::Vanishing | Symptom::Lingering => None,
            };
            ended.is_none() && !self.has_vanished(known)
        };
        let found = if is_trivial {
            Found::default()
        } else {
            let lazily = self.context.search_lazily(&self.reduced);
            lazily
                .unwrap_or_else(|| self.context.search(&self.reduced, Goal::Bracket, &mut goes_on))
        };
        let known = found.bracket();
        if ended.is_none() && known.relative_width() > Bracket::PROMISE && !self.context.is_late() {
            // A relatively accurate estimate is no zero.
            let is_near = found.estimate.as_ref().is_some_and(|best| best.error < Bracket::PROMISE);
            let zero = || {
                (!is_near && !self.has_vanished(known))
                    .then(|| self.zero(&self.context, known))
                    .flatten()
            };
            ended = ended.or_else(|| self.infinite(&self.context, known)).or_else(zero);
        }
        ended.unwrap_or_else(|| self.judge(found))
    }

    /// The conclusion, if the problem is verified to be infeasible or unbounded.
    fn infinite(&self, context: &Context, known: Bracket) -> Option<Conclusion> {
        let (reduced, has_origin) = (&self.reduced, admits_origin(self.model));
        let is_plain = known.lower.is_finite() || has_origin && !reduced.is_limit();
        let feasible = || {
            self.feasible
                .ask(context, is_plain.then_some(true), |context| context.is_feasible(reduced))
        };
        if !has_origin && feasible() == Some(false) {
            return Some(self.without_value(Status::Infeasible, "contradiction"));
        }
        let ray = self.ray.ask(context, known.upper.is_finite().then_some(false), |context| {
            context.has_ray(reduced)
        });
        (ray == Some(true) && feasible() == Some(true))
            .then(|| self.without_value(Status::Unbounded, "ray"))
    }

    /// The conclusion, if the worst case is zero because the conditions without constants say so.
    fn zero(&self, context: &Context, known: Bracket) -> Option<Conclusion> {
        if !known.holds_zero()
            || !self.reduced.sdp.objective.constant.is_zero()
            || self.ray.answer.get() == Some(true)
        {
            return None;
        }
        let (relaxed, found) = &self.flat.untried(context)?.growth_without_constants(&self.reduced);
        let (growth, multipliers, support) = found.upper.as_ref()?;
        // Where the proof must be singular, the growth that is left only tends to zero.
        let negligible = match found.precision {
            Some(Precision::Wide) => NEGLIGIBLE_GROWTH[1],
            Some(Precision::DoubleDouble) => NEGLIGIBLE_GROWTH[0],
            _ => 0.0,
        };
        let is_proof = *growth <= 0.0;
        if !is_proof
            && (*growth > negligible * self.scale()
                || found.bracket().lower > 0.0
                || context.is_late())
        {
            return None;
        }
        let measured = if known.upper < ZERO_WIDTH * self.scale() { known.upper } else { 0.0 };
        let room = if is_proof { 0.0 } else { measured.max(negligible * self.scale()) };
        let (order, scalars) =
            (self.model.dimension(), vec![Wide::default(); self.model.scalar_count()]);
        let is_reached = admits_origin(self.model)
            || context.reaches(self.model.clone(), Precise::default()) == Some(true);
        is_reached.then(|| Conclusion {
            evidence: Some(if is_proof { Evidence::Bracket } else { Evidence::Residuals }),
            bracket: Bracket { lower: 0.0, upper: room },
            value: Some(0.0),
            multipliers: Some((support.as_ref().unwrap_or(relaxed).outline(multipliers), is_proof)),
            point: admits_origin(self.model)
                .then(|| PrimalPoint { basis: Matrix::zeros(1, order), scalars }),
            ..self.without_value(Status::Solved, "no constants")
        })
    }

    fn scale(&self) -> f64 {
        *self.scale.get_or_init(|| {
            let float = self.model.map(Precise::float);
            Scaling::natural(&float).objective_size(&float)
        })
    }

    fn without_value(&self, status: Status, route: &str) -> Conclusion {
        Conclusion {
            status,
            solver: Solver::Structured,
            route: route.to_owned(),
            evidence: Some(Evidence::Bracket),
            note: match status {
                Status::Unbounded => Some(advice::unbounded(self.model)),
                Status::Infeasible => Some(advice::INFEASIBLE.to_owned()),
                _ => None,
            },
            scale: self.scale(),
            bracket: Bracket::new(None, None),
            value: None,
            multipliers: None,
            point: None,
        }
    }
}
