//! From a model to its status: presolve, search, and say what the verified bounds show.

use std::cell::{Cell, OnceCell};

use pep_float::Wide;
use pep_model::sdp::{Element, Field, Precise, Sdp};

use crate::degenerate::{admits_origin, is_constant, is_homogeneous};
use crate::estimate::USELESS;
use crate::evaluate::Numbering;
use crate::linear::Matrix;
use crate::outline::Outline;
use crate::presolve::Reduced;
use crate::routes::{Context, Found, TELLING};
use crate::scaling::Scaling;
use crate::structured::{Estimate, Goal, Precision, Symptom};
use crate::verify::{Multipliers, Point, residuals};
use crate::{Bracket, Evidence, Settings, SolveError, Solver, Status, advice};

/// The most that a point or multipliers may miss by, relatively, to count as evidence.
const RESIDUAL: f64 = 1e-10;
/// A bracket around zero is solved when it is this narrow beside the constants that cancel in it.
const ZERO_WIDTH: f64 = 1e-7;
/// So is one that is this narrow beside the problem's scale, which is far past what is promised.
const VANISHED: f64 = 1e-80;
/// In 106 and in 320 bits: the growth at the natural sizes, beside the scale, that counts as none.
const NEGLIGIBLE_GROWTH: [f64; 2] = [1e-18, 1e-36];
/// A constant cancels the rest of the objective if it makes the bracket this many times wider.
const CANCELLING: f64 = 5.0;

/// All that a solve found out.
pub(crate) struct Conclusion {
    pub status: Status,
    pub solver: Solver,
    pub route: String,
    pub evidence: Option<Evidence>,
    pub note: Option<String>,
    pub scale: f64,
    pub bracket: Bracket,
    pub value: Option<f64>,
    /// The multipliers, and whether the verifier found them to be a proof.
    pub multipliers: Option<(Outline, bool)>,
    /// `None` also where the presolve changed the basis.
    pub point: Option<Point>,
}

pub(crate) fn solve(model: &Sdp<Precise>, settings: &Settings) -> Result<Conclusion, SolveError> {
    let context = Context::new(model, settings)?;
    let reduced = Reduced::tidied(model.clone()).released();
    if tune!("TRACE", 0.0) > 0.0 { eprintln!("model N={} p={} m={} -> N={} p={} m={} lmi={:?}", model.dimension(), model.scalar_count(), model.condition_count(), reduced.sdp.dimension(), reduced.sdp.scalar_count(), reduced.sdp.condition_count(), reduced.sdp.matrices.iter().map(|m| m.rows.len()).take(5).collect::<Vec<_>>()); }
    let conclude = |reduced: Reduced, offset: f64| Driver::new(model, Context { offset, ..context }, reduced).conclude();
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
    let is_zero = whole.bracket.holds_zero() && whole.bracket.width() <= ZERO_WIDTH * constant.float().abs();
    Ok(match conclude(reduced, 0.0) {
        finer if finer.status == Status::Solved => finer,
        _ if whole.bracket.relative_width() <= Bracket::PROMISE => whole,
        finer if !is_zero || !finer.bracket.holds_zero() || context.is_late() => finer,
        _ => Conclusion { value: Some(0.0), ..whole },
    })
}

impl Conclusion {
    /// The conclusion for the objective plus a constant.
    fn shifted(mut self, constant: Wide) -> Self {
        let sum = |end: f64| if end.is_finite() { (Wide::from(end) + constant).to_f64() } else { end };
        let is_exact = |end: f64| !end.is_finite() || end == 0.0 && Wide::from(sum(end)) == constant;
        let moved = |end: f64, outwards: fn(f64) -> f64| if is_exact(end) { sum(end) } else { outwards(sum(end)) };
        self.bracket = Bracket { lower: moved(self.bracket.lower, f64::next_down), upper: moved(self.bracket.upper, f64::next_up) };
        self.value = self.value.map(sum);
        if self.status == Status::Inaccurate && self.bracket.relative_width() <= Bracket::PROMISE {
            (self.status, self.value, self.note) = (Status::Solved, Some(self.bracket.upper), None);
        }
        self
    }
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

    fn ask(&self, context: &Context, known: Option<bool>, find: impl FnOnce(&Context) -> Option<bool>) -> Option<bool> {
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
                Symptom::Vanishing if context.finest == Precision::Double => self.zero(context, known),
                Symptom::Lingering if std::mem::take(&mut may_recede) => context.without_recession(&self.reduced).map(anew),
                Symptom::Lost => {
                    let far = context.far_point(&self.reduced, Some(known.lower).filter(|lower| lower.is_finite()));
                    far.and_then(|(far, scaling)| self.reduced.without_free(&far, &scaling)).map(anew)
                }
                Symptom::Vanishing | Symptom::Lingering => None,
            };
            ended.is_none() && !self.has_vanished(known)
        };
        let found = if is_trivial { Found::default() } else { self.context.search(&self.reduced, Goal::Bracket, &mut goes_on) };
        let known = found.bracket();
        if ended.is_none() && known.relative_width() > Bracket::PROMISE && !self.context.is_late() {
            // A relatively accurate estimate is no zero.
            let is_near = found.estimate.as_ref().is_some_and(|best| best.error < Bracket::PROMISE);
            let zero = || (!is_near && !self.has_vanished(known)).then(|| self.zero(&self.context, known)).flatten();
            ended = ended.or_else(|| self.infinite(&self.context, known)).or_else(zero);
        }
        ended.unwrap_or_else(|| self.judge(found))
    }

    /// The conclusion, if the problem is verified to be infeasible or unbounded.
    fn infinite(&self, context: &Context, known: Bracket) -> Option<Conclusion> {
        let (reduced, has_origin) = (&self.reduced, admits_origin(self.model));
        let is_plain = known.lower.is_finite() || has_origin && !reduced.has_released();
        let feasible = || self.feasible.ask(context, is_plain.then_some(true), |context| context.is_feasible(reduced));
        if !has_origin && feasible() == Some(false) {
            return Some(self.without_value(Status::Infeasible, "contradiction"));
        }
        let ray = self.ray.ask(context, known.upper.is_finite().then_some(false), |context| context.has_ray(reduced));
        (ray == Some(true) && feasible() == Some(true)).then(|| self.without_value(Status::Unbounded, "ray"))
    }

    /// The conclusion, if the worst case is zero because the conditions without constants say so.
    fn zero(&self, context: &Context, known: Bracket) -> Option<Conclusion> {
        if !known.holds_zero() || !self.reduced.sdp.objective.constant.is_zero() || self.ray.answer.get() == Some(true) {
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
        if !is_proof && (*growth > negligible * self.scale() || found.bracket().lower > 0.0 || context.is_late()) {
            return None;
        }
        let measured = if known.upper < ZERO_WIDTH * self.scale() { known.upper } else { 0.0 };
        let room = if is_proof { 0.0 } else { measured.max(negligible * self.scale()) };
        let (order, scalars) = (self.model.dimension(), vec![Wide::default(); self.model.scalar_count()]);
        let is_reached = admits_origin(self.model) || context.reaches(self.model.clone(), Precise::default()) == Some(true);
        is_reached.then(|| Conclusion {
            evidence: Some(if is_proof { Evidence::Bracket } else { Evidence::Residuals }),
            bracket: Bracket { lower: 0.0, upper: room },
            value: Some(0.0),
            multipliers: Some((support.as_ref().unwrap_or(relaxed).outline(multipliers), is_proof)),
            point: admits_origin(self.model).then(|| Point { basis: Matrix::zeros(1, order), scalars }),
            ..self.without_value(Status::Solved, "no constants")
        })
    }

    /// The relative residuals of an estimate's point, and of its multipliers.
    fn misses(&self, reduced: &Reduced, best: &Estimate) -> Option<[f64; 2]> {
        let cores = self.context.settings.cores();
        let pair = (&best.iterate.point(cores), &best.iterate.multipliers());
        let misses = residuals::relative::<pep_float::DoubleDouble>(&reduced.sdp, pair, &best.rough.point(cores), cores);
        if tune!("TRACE", 0.0) > 0.0 { eprintln!("misses {misses:?} {:?} {:e}", best.settled, best.error); }
        misses
    }

    /// The conclusion from the bounds, with residuals standing in for one that is missing.
    fn judge(&self, found: Found) -> Conclusion {
        let verified = found.bracket();
        let proof = found.upper.as_ref().map(|(_, multipliers, support)| (support.as_ref().unwrap_or(&self.reduced), multipliers));
        let is_proved = proof.is_some_and(|(owner, multipliers)| self.is_solved(verified, owner, multipliers));
        let guess = found.estimate.as_ref().filter(|best| best.error < if verified.upper.is_finite() { USELESS } else { TELLING });
        let settled = guess.filter(|_| !is_proved && !self.context.is_late()).and_then(|best| {
            self.settled(verified, best).filter(|bracket| self.is_solved(*bracket, &self.reduced, &best.iterate.multipliers()))
        });
        let (bracket, is_solved) = (settled.unwrap_or(verified), is_proved || settled.is_some());
        let value = match guess {
            _ if is_solved && bracket.holds_zero() => Some(0.0),
            _ if is_proved => Some(bracket.upper),
            guess => guess.map(|best| best.dual.max(bracket.lower).min(bracket.upper)),
        };
        let has_bound = bracket.lower.is_finite() || bracket.upper.is_finite();
        let status = match is_solved {
            true => Status::Solved,
            false if has_bound || value.is_some() || self.context.is_late() => Status::Inaccurate,
            false => Status::Failed,
        };

        // A proof of a bound far above the value says less than the estimate's multipliers.
        let is_near = |value: f64| is_proved || verified.upper - value <= Bracket::PROMISE * value.abs();
        let proof = proof.filter(|_| value.is_some_and(is_near));
        let multipliers = proof.map(|(owner, multipliers)| (owner.outline(multipliers), true));
        let multipliers = multipliers.or_else(|| Some((self.reduced.outline(&guess?.iterate.multipliers()), false)));
        let point = found.lower.as_ref().filter(|_| is_proved).map(|best| best.1.clone());
        let point = point.or_else(|| Some(guess?.iterate.point(self.context.settings.cores())));
        let point = point.filter(|_| !self.reduced.has_released());
        Conclusion {
            solver: if found.by_clarabel { Solver::Clarabel } else { Solver::Structured },
            evidence: has_bound.then_some(if settled.is_some() { Evidence::Residuals } else { Evidence::Bracket }),
            note: (!is_solved).then(|| self.shortfall(bracket)),
            point: point.map(|point| self.reduced.original_point(self.model, &point)),
            multipliers,
            bracket,
            value,
            ..self.without_value(status, &found.route())
        }
    }

    /// Only constants that the proof adds up can say how near to zero a bracket is.
    fn is_solved(&self, bracket: Bracket, owner: &Reduced, multipliers: &Multipliers) -> bool {
        let numbering = Numbering::new(&owner.sdp);
        let term = |(number, weight): &(usize, Wide)| numbering.view(&owner.sdp, *number).form.constant.float() * weight.to_f64();
        let floors: f64 = multipliers.conditions.iter().map(term).map(|term| term.max(0.0)).sum();
        let cancelled = floors + owner.sdp.objective.constant.float().abs();
        bracket.relative_width() <= Bracket::PROMISE || bracket.holds_zero() && bracket.width() <= ZERO_WIDTH * cancelled || self.has_vanished(bracket)
    }

    fn has_vanished(&self, bracket: Bracket) -> bool {
        bracket.holds_zero() && bracket.width() <= VANISHED * self.scale()
    }

    /// The range that the values have settled in, on each side whose residuals are tiny.
    fn settled(&self, verified: Bracket, best: &Estimate) -> Option<Bracket> {
        let [primal, dual] = self.misses(&self.reduced, best)?;
        let has_ray = verified.upper.is_infinite() && self.ray.answer.get() == Some(true);
        let lower = if primal <= RESIDUAL { best.settled.lower.max(verified.lower) } else { verified.lower };
        let upper = if dual <= RESIDUAL && !has_ray { best.settled.upper.min(verified.upper) } else { verified.upper };
        (lower <= upper).then_some(Bracket { lower, upper })
    }

    fn shortfall(&self, bracket: Bracket) -> String {
        let cause = if self.context.is_late() { "the time limit passed" } else { "no route reached a relative 1e-6" };
        let known = match [bracket.lower, bracket.upper].map(f64::is_finite) {
            [true, true] => format!("the bounds are {:.1e} apart", bracket.width()),
            [true, false] => "no upper bound was verified, and the worst case may be infinite".to_owned(),
            [false, true] => "no point was verified to meet every condition".to_owned(),
            [false, false] => "no bound was verified".to_owned(),
        };
        format!("{cause}; {known}")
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
