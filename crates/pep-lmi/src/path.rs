//! A primal-dual interior-point method for small dense problems:
//!
//! ```text
//! maximise b·y   subject to   S = C + Σ y_i A_i ⪰ 0,        with C ≻ 0,
//! minimise <C, Z>   subject to   <A_i, Z> = -b_i,  Z ⪰ 0.
//! ```
//!
//! It takes the HKM direction with Mehrotra's corrector. After each step the matrices are moved to
//! the coordinates where `S = I`, and the `A_i` are mixed so that they stay nearly orthonormal. So
//! no system is ever ill-conditioned, and the gap closes to the last digits of the data.

use crate::blocks::Layout;
use crate::real::{Real, add_scaled, dot, scale};

/// The share of the way to the boundary that a step takes.
const STEP_FRACTION: f64 = 0.9;
/// A step shorter than this means that rounding has stopped the method.
const STALLED: f64 = 1e-5;

/// Each vector here is a matrix followed by further coordinates, of which the last is the objective.
pub(crate) struct Path<R> {
    layout: Layout,
    identity: Vec<R>,
    directions: Vec<Vec<R>>,
    /// The further coordinates of the current point.
    pub position: Vec<R>,
    dual: Vec<R>,
    /// What takes the original coordinates to the current ones.
    frame: Vec<R>,
    /// The share of the first dual residual that is left.
    pub infeasibility: f64,
}

impl<R: Real> Path<R> {
    /// Starts at a point whose matrix is definite, with a dual guess in the original coordinates.
    pub fn new(
        layout: &Layout,
        mut start: Vec<R>,
        directions: Vec<Vec<R>>,
        dual: Vec<R>,
    ) -> Option<Self> {
        let (position, identity) = (start.split_off(layout.length()), layout.identity());
        let (layout, frame) = (layout.clone(), identity.clone());
        let mut path =
            Self { layout, identity, directions, position, dual, frame, infeasibility: 1.0 };
        path.move_to(start).map(|()| path)
    }

    pub fn objective(&self) -> f64 {
        self.position[self.position.len() - 1].float()
    }

    /// How far the optimum is above the objective at most, once the dual is feasible.
    pub fn gap(&self) -> f64 {
        dot(&self.identity, &self.dual).float()
    }

    /// `Z` in the original coordinates.
    pub fn dual(&self) -> Vec<R> {
        let (mut dual, mut scratch) = (self.dual.clone(), self.dual.clone());
        self.layout.congruence(&self.layout.transposed(&self.frame), &mut dual, &mut scratch);
        dual
    }

    fn move_to(&mut self, slack: Vec<R>) -> Option<()> {
        let (layout, length) = (&self.layout, self.identity.len());
        let root = layout.cholesky(slack)?;
        let (inverse, mut scratch) = (layout.inverse(&root), root.clone());
        for direction in &mut self.directions {
            pep_cancel::checkpoint();
            layout.congruence(&inverse, &mut direction[..length], &mut scratch);
        }
        layout.congruence(&layout.transposed(&root), &mut self.dual, &mut scratch);
        self.frame = layout.product(&inverse, &self.frame);
        Some(())
    }

    /// Gram-Schmidt in the product `<A, Z B>`, which makes the Schur complement the identity.
    fn orthonormalize(&mut self) -> Option<()> {
        let length = self.identity.len();
        let mut weighted: Vec<Vec<R>> = Vec::with_capacity(self.directions.len());
        for index in 0..self.directions.len() {
            pep_cancel::checkpoint();
            let (done, rest) = self.directions.split_at_mut(index);
            let direction = &mut rest[0];
            for (earlier, weight) in done.iter().zip(&weighted) {
                let overlap = dot(&direction[..length], weight);
                add_scaled(direction, -overlap, earlier);
            }
            let mut weight = self.layout.product(&self.dual, &direction[..length]);
            let square = dot(&weight, &direction[..length]);
            let inverse = R::from(1.0) / (square.float() > 0.0).then(|| square.root())?;
            scale(direction, inverse);
            scale(&mut weight, inverse);
            weighted.push(weight);
        }
        Some(())
    }

    /// The steps that aim at `S Z = target`: `ΔZ = target - Z - sym(Z ΔS)`.
    fn direction(&self, target: &[R]) -> (Vec<R>, Vec<R>) {
        let length = target.len();
        let mut primal = vec![R::default(); length + self.position.len()];
        for direction in &self.directions {
            let weight = direction[direction.len() - 1] + dot(&direction[..length], target);
            add_scaled(&mut primal, weight, direction);
        }
        let mut dual = self.layout.product(&self.dual, &primal[..length]);
        self.layout.symmetrize(&mut dual);
        for ((change, now), target) in dual.iter_mut().zip(&self.dual).zip(target) {
            *change = *target - *now - *change;
        }
        (primal, dual)
    }

    /// Where steps of these lengths end.
    fn ends(&self, (primal, dual): &(Vec<R>, Vec<R>), fraction: f64) -> [(f64, Vec<R>); 2] {
        [(&self.identity, primal), (&self.dual, dual)].map(|(from, direction)| {
            let step = fraction * self.layout.longest_step(from, direction, 1.0 / fraction);
            let mut end = from.clone();
            add_scaled(&mut end, step.into(), direction);
            (step, end)
        })
    }

    /// One iteration; `None` if none can be made.
    pub fn advance(&mut self) -> Option<()> {
        self.orthonormalize()?;
        let (length, gap) = (self.identity.len(), self.gap());
        let predictor = self.direction(&vec![R::default(); length]);
        let [(_, slack), (_, dual)] = self.ends(&predictor, 1.0);
        let centering = (dot(&slack, &dual).float() / gap).clamp(0.0, 1.0).powi(2).max(0.02);

        let mut target = self.layout.product(&predictor.1, &predictor.0[..length]);
        self.layout.symmetrize(&mut target);
        scale(&mut target, (-1.0).into());
        let mean = centering * gap / self.layout.order() as f64;
        add_scaled(&mut target, mean.into(), &self.identity);
        let corrector = self.direction(&target);
        let [(primal_step, slack), (dual_step, dual)] = self.ends(&corrector, STEP_FRACTION);
        if !(primal_step.max(dual_step) > STALLED && gap.is_finite()) {
            return None;
        }
        let before = std::mem::replace(&mut self.dual, dual);
        if self.move_to(slack).is_none() {
            self.dual = before;
            return None;
        }
        add_scaled(&mut self.position, primal_step.into(), &corrector.0[length..]);
        self.infeasibility *= 1.0 - dual_step;
        Some(())
    }
}
