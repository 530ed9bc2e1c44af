//! Generates the [clusters](crate::clusters) of small matrix inequalities lazily.
//!
//! A relaxation with some of them is solved, and those that its worst case violates most join it. Its
//! upper bound holds for the whole problem. Its point, completed by the scalars of the other
//! clusters, is verified on the whole problem.

mod completion;
mod pool;

use pep_float::DoubleDouble;
use pep_model::sdp::{Field, Precise, Sdp};

use crate::evaluate::Products;
use crate::presolve::Reduced;
use crate::routes::{Context, Found, TELLING};
use crate::structured::{Goal, Symptom};
use crate::verify::{PrimalPoint, locate, lower_bound};
use crate::{Bracket, Solver};
use pool::Pool;

/// The share of the promised width that a point gives up for room in the clusters that are left out.
const ROOM: f64 = 0.5;

impl Context<'_> {
    /// A bracket, or at the time limit what was found. `None` if the whole problem must be searched.
    pub fn search_lazily(&self, reduced: &Reduced) -> Option<Found> {
        let mut pool = (self.settings.solver != Solver::Clarabel).then(|| Pool::of(reduced))??;
        let cores = self.cores();
        // A relaxation that may be infinite says nothing of the whole.
        let search = |relaxed: &Reduced, goal| {
            self.search(relaxed, goal, &mut |_, symptom, _| symptom != Symptom::Growth)
        };
        // Rough solves will do while a batch cannot take all that are violated.
        while pool.has_backlog() {
            let rough = search(&pool.relaxation(), Goal::Estimate { accuracy: TELLING, size: 0.0 });
            pool.complete(rough.estimate?.iterate.point(cores), cores);
        }
        let mut best = Found::default();
        while !self.is_late() {
            let relaxed = pool.relaxation();
            let mut found = search(&relaxed, Goal::Bracket);
            let point = self.roomy_point(&relaxed.sdp, &found);
            let is_solved = found.bracket().relative_width() <= Bracket::PROMISE;
            if let Some((bound, multipliers, support)) = found.upper.take() {
                best.take_upper(Some((bound, multipliers)), Some(support.unwrap_or(relaxed)));
            }
            best = Found { upper: best.upper, lower: None, estimate: None, is_lazy: true, ..found };
            let Some(point) = point else { break };
            if let Some(point) = pool.complete(point, cores) {
                let verify = || lower_bound::<DoubleDouble>(&reduced.sdp, &point, cores);
                best.lower = is_solved.then(verify).flatten().map(|bound| (bound, point));
                break;
            }
        }
        (self.is_late() || best.bracket().relative_width() <= Bracket::PROMISE).then_some(best)
    }

    /// The best point, mixed with as much of the anchor as the promise allows.
    fn roomy_point(&self, sdp: &Sdp<Precise>, found: &Found) -> Option<PrimalPoint> {
        let ((value, point), cores) = (found.lower.as_ref()?, self.cores());
        let allowed = ROOM * (Bracket::PROMISE * value.abs() - found.bracket().width());
        let Some(anchor) = found.anchor.as_ref().filter(|_| allowed > 0.0) else {
            return Some(point.clone());
        };
        let anchor = anchor.point(cores);
        let products = Products::new(locate::<f64>(sdp, &anchor.basis).0, cores);
        let scalars: Vec<f64> = anchor.scalars.iter().map(|x| x.to_f64()).collect();
        let objective = sdp.objective.map(Precise::float);
        let loss = value - objective.value(|u, v| products.get(u, v), &scalars);
        Some(PrimalPoint::mixed(point, &[(allowed / loss.max(2.0 * allowed), &anchor)]))
    }
}
