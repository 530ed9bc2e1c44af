//! The verifier: the only source of a bound.
//!
//! It takes a point or multipliers, and the SDP with its precise coefficients. It believes nothing
//! else, so whatever an engine or a repair hands over, a bound that comes out is true. Every
//! quantity is computed in 106 or 320 bits, and must hold with a margin for its rounding error.
//!
//! Equalities cannot hold to the last bit. For them it shows that an exact solution lies so near
//! that the margins cover the distance.

mod coordinates;
mod definite;
mod dual;
mod primal;
pub(crate) mod residuals;

use pep_float::Wide;

pub(crate) use coordinates::{locate, outer_sum};
pub(crate) use dual::upper_bound;
pub(crate) use primal::lower_bound;

use crate::linear::{Matrix, Real};

/// Values for the unknowns. Coordinates stand for the Gram matrix, so it is semidefinite by design.
#[derive(Clone)]
pub(crate) struct PrimalPoint {
    /// The coordinates of each basis vector, as a column.
    pub basis: Matrix<Wide>,
    pub scalars: Vec<Wide>,
}

impl PrimalPoint {
    /// A convex combination, in which the first point has the weight that the others leave. The Gram
    /// matrices add up when the coordinates are put side by side.
    pub fn mixed(first: &Self, others: &[(f64, &Self)]) -> Self {
        let rest = others.iter().fold(Wide::from(1.0), |rest, part| rest - part.0.into());
        let others = others.iter().map(|&(weight, point)| (Wide::from(weight), point));
        let parts: Vec<_> = [(rest, first)].into_iter().chain(others).collect();
        let height = parts.iter().map(|part| part.1.basis.height()).sum();
        let (mut basis, mut top) = (Matrix::zeros(height, first.basis.width()), 0);
        for (weight, point) in &parts {
            let root = weight.sqrt();
            for j in 0..basis.width() {
                let entries = basis.column_mut(j)[top..].iter_mut().zip(point.basis.column(j));
                entries.for_each(|(entry, own)| *entry = root * *own);
            }
            top += point.basis.height();
        }
        let scalar = |k: usize| {
            parts
                .iter()
                .fold(Wide::default(), |sum, (weight, point)| sum + *weight * point.scalars[k])
        };
        Self { basis, scalars: (0..first.scalars.len()).map(scalar).collect() }
    }
}

/// Weights for `objective - Σ multiplier · condition + Σ multiplier · entry of a matrix`.
#[derive(Clone, Default)]
pub(crate) struct Multipliers {
    /// The numbers of some conditions, and their multipliers.
    pub conditions: Vec<(usize, Wide)>,
    /// One for each entry of each matrix inequality: its dual matrix, doubled off the diagonal.
    pub entries: Vec<Wide>,
}

/// A bound on the relative error of a sum of this many products.
fn rounding<T: Real>(terms: usize) -> f64 {
    4.0 * (terms + 8) as f64 * T::EPSILON.max(coordinates::MODEL_ERROR)
}

/// Up to this many equations and named vectors, 320 bits take a few seconds.
const MAX_WIDE: usize = 1500;

/// What margins are raised by, for results that underflowed.
const UNDERFLOW: f64 = 1e-280;

/// An `f64` that is at most `value - margin`.
fn below<T: Real>(value: T, margin: f64) -> Option<f64> {
    let bound = (value - T::from(margin)).float();
    bound.is_finite().then(|| if bound == 0.0 && margin == 0.0 { 0.0 } else { bound.next_down() })
}

#[cfg(test)]
mod tests;
