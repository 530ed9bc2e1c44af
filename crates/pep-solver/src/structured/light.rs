//! The rows outside the Schur complement, by conjugate gradients.
//!
//! Whatever the changes `y` of their multipliers are, the other rows and the dual equations can be
//! met exactly, and their own slacks follow. That leaves their complementarity:
//!
//! ```text
//! Δslack(y) + D y = h,    where    Δslack(y) - Δslack(0) = A Π A* y
//! ```
//!
//! and `Π ⪯ I` holds back the Gram matrix where the other rows do. An error in this equation only
//! makes the next iterate less central, so a rough solution will do.

use super::newton::{Direction, Newton};
use crate::linear::{Real, add_scaled, dot};

/// One solve makes at most this many steps.
const MAX_STEPS: usize = 60;
/// Directions are kept while they hold no more than this many numbers in all.
const MAX_KEPT: usize = 20_000_000;

/// The directions of search so far. All the solves of an iteration have one matrix, so they share them.
pub(super) struct Krylov<T> {
    kept: Vec<Search<T>>,
    pub count: usize,
}

/// The reaction to a direction of search, its image, and the inner product of the two.
struct Search<T> {
    reaction: Direction<T>,
    image: Vec<T>,
    curvature: T,
}

impl<T> Default for Krylov<T> {
    fn default() -> Self {
        Self { kept: Vec::new(), count: 0 }
    }
}

impl<T: Real> Newton<'_, T> {
    /// Completes a direction in which no multiplier outside has moved, where `wanted` is their `h`.
    /// No slack is to be off by more than `accuracy` times itself or its change.
    pub fn with_light_rows(
        &self,
        mut direction: Direction<T>,
        wanted: &[T],
        accuracy: f64,
    ) -> Direction<T> {
        if wanted.is_empty() {
            return direction;
        }
        self.set_light_slacks(&mut direction);
        let first = self.rows.len();
        let (slacks, ratios) = (&self.iterate.slacks[first..], &self.ratios[first..]);
        let mut rest: Vec<T> =
            wanted.iter().zip(&direction.slacks[first..]).map(|(h, change)| *h - *change).collect();
        let advance = |search: &Search<T>, direction: &mut Direction<T>, rest: &mut [T]| {
            let step = dot(&search.reaction.multipliers[first..], rest) / search.curvature;
            direction.add(step, &search.reaction);
            add_scaled(rest, -step, &search.image);
        };
        let is_near = |direction: &Direction<T>, rest: &[T]| {
            let mut rows = rest.iter().zip(slacks.iter().zip(&direction.slacks[first..]));
            rows.all(|(rest, (slack, change))| {
                rest.float().abs() <= accuracy * slack.float().max(change.float().abs())
            })
        };

        let krylov = &mut *self.krylov.borrow_mut();
        krylov.kept.iter().for_each(|search| advance(search, &mut direction, &mut rest));
        for _ in 0..MAX_STEPS {
            if is_near(&direction, &rest) {
                break;
            }
            let mut reaction = self
                .reaction(&Vec::from_iter(rest.iter().zip(ratios).map(|(r, ratio)| *r / *ratio)));
            let changes = |reaction: &Direction<T>| {
                reaction.multipliers[first..]
                    .iter()
                    .zip(ratios)
                    .zip(&reaction.slacks[first..])
                    .map(|((y, ratio), slack)| *slack + *ratio * *y)
                    .collect::<Vec<T>>()
            };
            for earlier in &krylov.kept {
                reaction.add(
                    -dot(&reaction.multipliers[first..], &earlier.image) / earlier.curvature,
                    &earlier.reaction,
                );
            }
            let image = changes(&reaction);
            let curvature = dot(&reaction.multipliers[first..], &image);
            if !(curvature.float() > 0.0 && curvature.float().is_finite()) {
                break;
            }
            let search = Search { reaction, image, curvature };
            advance(&search, &mut direction, &mut rest);
            if krylov.kept.len() > 1
                && krylov.kept.len() * (3 * rest.len() + 2 * direction.gram.entries().len())
                    > MAX_KEPT
            {
                krylov.kept.pop();
            }
            krylov.kept.push(search);
            krylov.count += 1;
        }
        direction
    }

    /// How every variable follows these changes of the multipliers outside.
    fn reaction(&self, changes: &[T]) -> Direction<T> {
        let (dual_slack, outside) =
            self.survey.frame.combine_all(self.sdp, &self.iterate.layout.spread(changes));
        let slacks = vec![T::default(); self.iterate.slacks.len()];
        let (multipliers, scalars) =
            ([&slacks[..self.rows.len()], changes].concat(), vec![T::default(); outside.len()]);
        let gram = dual_slack.map(|entry| -entry);
        let mut direction = self.balanced(Direction {
            gram,
            dual_slack,
            scalars,
            slacks,
            multipliers,
            share: 0.0,
            outside,
        });
        self.set_light_slacks(&mut direction);
        direction
    }

    /// Makes the rows outside hold exactly.
    pub fn set_light_slacks(&self, direction: &mut Direction<T>) {
        let outside = self.rows.len()..direction.slacks.len();
        if !outside.is_empty() {
            let changes =
                self.survey.frame.apply_all(self.sdp, &direction.gram, &direction.scalars);
            for k in outside {
                let mended = T::from(direction.share) * self.survey.residuals.rows[k];
                direction.slacks[k] = -(changes[self.iterate.layout.number(k)] + mended);
            }
        }
    }
}
