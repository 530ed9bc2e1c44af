use std::sync::{Arc, OnceLock};
use std::time::Instant;

use pep_model::sdp::{ConditionId, Field, Precise, Sdp};
use pep_model::{Conditions, Point, Problem, Scalar};

use crate::answer::{Dual, Primal};
use crate::clock::Clock;
use crate::conclusion::Conclusion;
use crate::dilation::Dilation;
use crate::outline::Outline;
use crate::{Evidence, Settings, SolveError, Solver, Status, driver, estimate, memory};

/// The share of a problem's scale that stands in for a worst case of zero.
const ZERO_UNIT: f64 = 1e-2;

/// Solves a [`Problem`].
pub trait Solve {
    /// Solves with the default settings.
    ///
    /// # Errors
    /// If the model is wrong or too large. An unbounded problem, an infeasible one and one that the
    /// solver could not finish are no errors: see [`Solution::status`].
    fn solve(&self) -> Result<Solution, SolveError> {
        self.solve_with(&Settings::default())
    }

    /// Solves with these settings.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    fn solve_with(&self, settings: &Settings) -> Result<Solution, SolveError>;
}

impl Solve for Problem {
    fn solve_with(&self, settings: &Settings) -> Result<Solution, SolveError> {
        let start = Instant::now();
        memory::admit(self, settings)?;
        let model = self.lower_precise()?;
        Solution::of(model, &settings.since(start))
    }
}

/// The checked answer to a problem, with a worst case and the multipliers that bound it.
#[derive(Clone)]
pub struct Solution(Arc<Solved>);

struct Solved {
    model: Sdp<Precise>,
    settings: Settings,
    /// If there is one, the conclusion is about its problem.
    dilation: Option<Dilation>,
    conclusion: Conclusion,
    work: f64,
    /// The model and the answer in double precision, once they are asked for.
    float: OnceLock<Sdp<f64>>,
    primal: OnceLock<Option<Primal>>,
    dual: OnceLock<Option<Dual>>,
    /// The multipliers for the model, where those of the conclusion are not.
    lifted: OnceLock<Outline>,
}

impl Solution {
    #[doc(hidden)]
    pub fn of(model: Sdp<Precise>, settings: &Settings) -> Result<Self, SolveError> {
        let clock = Clock::start(settings.time_limit);
        let dilation = Dilation::of(&model, settings);
        let posed = dilation.as_ref().map_or(&model, |dilation| &dilation.sdp);
        let conclusion = driver::solve(posed, settings, &clock)?;
        let (float, primal, dual, lifted) = Default::default();
        Ok(Self(Arc::new(Solved {
            model,
            settings: settings.clone(),
            dilation,
            lifted,
            conclusion,
            work: clock.work(),
            float,
            primal,
            dual,
        })))
    }

    pub(crate) fn work(&self) -> f64 {
        self.0.work
    }

    /// How far the answer can be trusted.
    pub fn status(&self) -> Status {
        self.0.conclusion.status
    }

    /// The engine that answered.
    pub fn solver(&self) -> Solver {
        self.0.conclusion.solver
    }

    /// What the status and the bounds rest on; `None` if there is no bound and no conclusion.
    pub fn evidence(&self) -> Option<Evidence> {
        self.0.conclusion.evidence
    }

    /// The name of the route through the solver that gave the answer.
    pub fn route(&self) -> &str {
        &self.0.conclusion.route
    }

    /// Whether a class or a step is modelled by necessary conditions only, so that the value is an
    /// upper bound which may not be attained.
    pub fn relaxed(&self) -> bool {
        self.0.model.relaxed
    }

    /// The worst case. When the status is `solved` it is the upper bound, since that is the
    /// guarantee, or zero if the bounds hold zero. When it is `inaccurate` it is only an estimate.
    pub fn value(&self) -> Option<f64> {
        self.0.conclusion.value
    }

    /// A number that the worst case is not below, if one was found.
    pub fn lower(&self) -> Option<f64> {
        Some(self.0.conclusion.bracket.lower).filter(|bound| bound.is_finite())
    }

    /// A number that the worst case is not above, if one was found.
    pub fn upper(&self) -> Option<f64> {
        Some(self.0.conclusion.bracket.upper).filter(|bound| bound.is_finite())
    }

    /// The problem's own scale, such as `L R²`. No status rests on it.
    pub fn scale(&self) -> f64 {
        self.0.conclusion.scale
    }

    /// The distance between the two bounds, which the error of [`value`](Self::value) is within.
    pub fn error(&self) -> Option<f64> {
        Some(self.0.conclusion.bracket.width()).filter(|width| width.is_finite())
    }

    /// Why the status is not `solved`, and what may help.
    pub fn note(&self) -> Option<&str> {
        self.0.conclusion.note.as_deref()
    }

    /// The coordinates of a point in the worst case, up to a rotation and a translation.
    ///
    /// # Errors
    /// If there is no worst case, or the point is another problem's or was made after the solve.
    pub fn point(&self, point: &Point) -> Result<Vec<f64>, SolveError> {
        Ok(self.primal()?.vector(&self.sdp().locate(point)?))
    }

    /// The value of a scalar in the worst case.
    ///
    /// # Errors
    /// As for [`point`](Self::point).
    pub fn scalar(&self, scalar: &Scalar) -> Result<f64, SolveError> {
        let (sdp, primal) = (self.sdp(), self.primal()?);
        Ok(sdp.evaluate(scalar, |point| Ok(primal.vector(&sdp.locate(point)?)), &primal.scalars)?)
    }

    /// The multiplier of a condition, or the sum of those of several.
    ///
    /// # Errors
    /// If there are no multipliers, or the problem has no such condition.
    pub fn multiplier(&self, conditions: &Conditions) -> Result<f64, SolveError> {
        let multipliers = &self.dual()?.multipliers;
        Ok(self.sdp().select(conditions)?.iter().map(|&number| multipliers[number]).sum())
    }

    /// Every scalar condition with its multiplier; nothing if there are no multipliers.
    pub fn multipliers(&self) -> impl Iterator<Item = (ConditionId, f64)> {
        let weights = self.dual().into_iter().flat_map(|dual| &dual.multipliers);
        let conditions = self.sdp().members().zip(weights);
        conditions.map(|((group, member), weight)| (self.sdp().identify(group, member), *weight))
    }

    #[doc(hidden)]
    pub fn sdp(&self) -> &Sdp<f64> {
        self.0.float.get_or_init(|| self.0.model.map(Precise::float))
    }

    #[doc(hidden)]
    pub fn primal(&self) -> Result<&Primal, SolveError> {
        let Solved { model, settings, dilation, conclusion, primal, .. } = &*self.0;
        let primal = primal.get_or_init(|| {
            // A point of the presolved problem may be one at infinity, so a near one is found instead.
            let posed = dilation.as_ref().map_or(model, |dilation| &dilation.sdp);
            let near = || estimate::point(posed, settings, conclusion.value?);
            let point = conclusion.point.clone().or_else(near)?;
            let original = dilation.as_ref().map(|dilation| dilation.point(&point));
            Some(Primal::new(self.sdp(), &original.unwrap_or(point)))
        });
        primal.as_ref().ok_or(SolveError::NoPoint(self.status()))
    }

    #[doc(hidden)]
    pub fn dual(&self) -> Result<&Dual, SolveError> {
        let Solved { model, conclusion, dual, .. } = &*self.0;
        let dual = dual.get_or_init(|| Some(self.weights()?.dual(model, conclusion.value?)));
        dual.as_ref().ok_or(SolveError::NoPoint(self.status()))
    }

    /// The coordinates of each basis vector and the free scalars in full precision, unless the
    /// worst case was only found as a limit, or on the boundary of a matrix inequality.
    #[doc(hidden)]
    pub fn precise_point(&self) -> Option<(Vec<&[pep_float::Wide]>, &[pep_float::Wide])> {
        let point = self.0.conclusion.point.as_ref().filter(|_| self.0.dilation.is_none())?;
        Some(((0..point.basis.width()).map(|i| point.basis.column(i)).collect(), &point.scalars))
    }

    /// The multipliers, if they were verified to prove the upper bound.
    #[doc(hidden)]
    pub fn outline(&self) -> Option<&Outline> {
        let (_, is_proof) = self.0.conclusion.multipliers.as_ref()?;
        is_proof.then(|| self.weights())?
    }

    /// The multipliers of the model's own conditions.
    fn weights(&self) -> Option<&Outline> {
        let Solved { model, settings, dilation, conclusion, lifted, .. } = &*self.0;
        let (found, _) = conclusion.multipliers.as_ref()?;
        let cores = settings.cores(&Clock::start(None));
        let lift =
            |dilation: &Dilation| lifted.get_or_init(|| dilation.outline(model, found, cores));
        Some(dilation.as_ref().map_or(found, lift))
    }

    /// What distances from the worst case are relative to: itself, unless it is zero.
    #[doc(hidden)]
    pub fn unit(&self) -> f64 {
        self.value().filter(|value| value.is_normal()).map_or(ZERO_UNIT * self.scale(), f64::abs)
    }
}

impl std::fmt::Debug for Solution {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solution")
            .field("status", &self.status())
            .field("value", &self.value())
            .field("relaxed", &self.relaxed())
            .field("solver", &self.solver())
            .field("note", &self.note())
            .finish_non_exhaustive()
    }
}
