use std::sync::Arc;

use pep_model::sdp::{ConditionId, Sdp};
use pep_model::{Conditions, Point, Problem, Scalar};

use crate::answer::{Answer, Dual, Primal};
use crate::{Evidence, Settings, SolveError, Solver, Status, driver};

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
        let sdp = self.lower()?;
        let answer = driver::solve(&sdp, settings)?;
        Ok(Solution(Arc::new((sdp, answer))))
    }
}

/// The checked answer to a problem, with a worst case and the multipliers that bound it.
#[derive(Clone)]
pub struct Solution(Arc<(Sdp<f64>, Answer)>);

impl Solution {
    /// How far the answer can be trusted.
    pub fn status(&self) -> Status {
        self.answer().status
    }

    /// The engine that answered.
    pub fn solver(&self) -> Solver {
        self.answer().solver
    }

    /// What the status and the bounds rest on; `None` if there is no bound and no conclusion.
    pub fn evidence(&self) -> Option<Evidence> {
        (self.status() != Status::Failed).then_some(Evidence::Residuals)
    }

    /// The name of the route through the solver that gave the answer.
    pub fn route(&self) -> &str {
        "direct"
    }

    /// Whether a class or a step is modelled by necessary conditions only, so that the value is an
    /// upper bound which may not be attained.
    pub fn relaxed(&self) -> bool {
        self.sdp().relaxed
    }

    /// The worst case: the dual value, since that is the guarantee. It is there when the status is
    /// `solved`, and as an estimate when it is `inaccurate`.
    pub fn value(&self) -> Option<f64> {
        self.dual().ok().map(|dual| dual.value)
    }

    /// The primal value, which an instance attains. In an inaccurate answer it is less its error,
    /// and missing if the instance is still far from meeting the conditions.
    pub fn lower(&self) -> Option<f64> {
        self.answer().lower
    }

    /// The dual value, which the multipliers prove. In an inaccurate answer it is plus its error,
    /// and missing if the multipliers are still far from a proof.
    pub fn upper(&self) -> Option<f64> {
        self.answer().upper
    }

    /// The problem's own scale, such as `L R²`, against which a value counts as near zero.
    pub fn scale(&self) -> f64 {
        self.answer().scale
    }

    /// An estimate of the absolute error of [`value`](Self::value), from the residuals.
    pub fn error(&self) -> Option<f64> {
        self.answer().error
    }

    /// Why the status is not `solved`, and what may help.
    pub fn note(&self) -> Option<&str> {
        self.answer().note.as_deref()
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
        let weights = self.answer().dual.iter().flat_map(|dual| &dual.multipliers);
        let conditions = self.sdp().members().zip(weights);
        conditions.map(|((group, member), weight)| (self.sdp().identify(group, member), *weight))
    }

    #[doc(hidden)]
    pub fn sdp(&self) -> &Sdp<f64> {
        &self.0.0
    }

    #[doc(hidden)]
    pub fn answer(&self) -> &Answer {
        &self.0.1
    }

    fn primal(&self) -> Result<&Primal, SolveError> {
        self.answer().primal.as_ref().ok_or(SolveError::NoPoint(self.status()))
    }

    fn dual(&self) -> Result<&Dual, SolveError> {
        self.answer().dual.as_ref().ok_or(SolveError::NoPoint(self.status()))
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
