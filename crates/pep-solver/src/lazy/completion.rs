//! Finds a cluster's own scalars, given all the other unknowns.
//!
//! A barrier method maximises the `t` that can be taken off the diagonal of every matrix, until its
//! sign is known. The verifier checks what it finds.

use pep_model::sdp::{Form, Sdp};

use crate::clusters::Cluster;
use crate::evaluate::{Products, Sizes, View};
use crate::linear::{Cores, Matrix, Real, dot};

/// The barrier's first weight, and the factor by which it falls. The entries are at most one.
const FIRST_WEIGHT: f64 = 0.1;
const FALL: f64 = 0.03;
/// Below this weight, rounding hides the sign.
const LEAST_WEIGHT: f64 = 1e-14;
const MAX_STEPS: usize = 100;
/// A Newton decrement below this is near the path.
const NEAR: f64 = 0.7;

/// The entries `a`, `b` and `c` of `[a b; b c]`, as affine functions of the scalars and then `t`.
struct Block {
    constants: [f64; 3],
    slopes: Vec<(usize, [f64; 3])>,
}

/// Values of its own scalars with which the cluster holds strictly. Otherwise about how far it is
/// from that, over the size of its terms. In `scalars` its own are zero.
pub(super) fn complete<T: Real>(
    cluster: &Cluster,
    sdp: &Sdp<T>,
    (products, scalars, sizes): (&Products<T>, &[T], &Sizes),
) -> Result<Vec<f64>, f64> {
    let count = cluster.scalars.len();
    let block = |entries: &[&Form<T>], sign: f64| {
        let mut block = Block { constants: [0.0; 3], slopes: Vec::new() };
        for (place, form) in entries.iter().enumerate() {
            let value = View::of(form).value(|u, v| products.get(u, v), scalars);
            block.constants[place] = sign * value.float();
            for (k, c) in &form.scalars {
                if let Ok(own) = cluster.scalars.binary_search(k) {
                    let mut slope = [0.0; 3];
                    slope[place] = sign * c.float();
                    block.slopes.push((own, slope));
                }
            }
        }
        block.slopes.push((count, [-1.0, 0.0, if entries.len() == 1 { 0.0 } else { -1.0 }]));
        (block, entries.len() == 1)
    };
    let matrices = cluster.matrices.iter().map(|&index| &sdp.matrices[index]);
    let blocks: Vec<_> = matrices
        .map(|matrix| block(&Vec::from_iter(matrix.rows.iter().flatten()), 1.0))
        .chain(cluster.conditions(sdp).map(|form| block(&[form], -1.0)))
        .collect();
    let unit = blocks.iter().flat_map(|block| block.0.constants).fold(0.0, |a, b| b.abs().max(a));
    let scaled = |(mut block, is_single): (Block, bool)| {
        let [a, b, c] = block.constants.map(|constant| constant / unit);
        block.constants = [a, b, if is_single { 1.0 } else { c }];
        block
    };
    let found = maximize(&Vec::from_iter(blocks.into_iter().map(scaled)), count);
    found.map(|own| own.iter().map(|x| x * unit).collect()).map_err(|shortfall| {
        let terms = cluster.forms(sdp).map(|form| sizes.terms(View::of(form)));
        shortfall * unit / terms.fold(f64::MIN_POSITIVE, f64::max)
    })
}

/// The scalars, if `t` came above zero. Otherwise about how far below zero it stays.
fn maximize(blocks: &[Block], count: usize) -> Result<Vec<f64>, f64> {
    let mut point = vec![0.0; count + 1];
    point[count] = -3.0;
    let (mut weight, mut length, degree) = (FIRST_WEIGHT, 1.0, 2.0 * blocks.len() as f64);
    let Some(mut barrier) = barrier(blocks, &point) else { return Err(0.0) };
    let mut parts = Vec::new();
    for _ in 0..MAX_STEPS {
        let (mut gradient, mut hessian) =
            (vec![0.0; count + 1], Matrix::zeros(count + 1, count + 1));
        blocks.iter().for_each(|block| block.add(&point, &mut gradient, &mut hessian, &mut parts));
        (0..=count).for_each(|k| hessian[(k, k)] *= 1.0 + 16.0 * f64::EPSILON);
        let Some(factor) = hessian.cholesky(Cores::ONE) else { break };
        let newton = |weight: f64| {
            let mut gradient = gradient.clone();
            gradient[count] += weight.recip();
            let step = factor.solve(gradient.clone());
            (dot(&step, &gradient).sqrt(), step)
        };
        let (decrement, mut step) = newton(weight);
        if decrement < NEAR {
            if point[count] + 3.0 * degree * weight < 0.0 || weight < LEAST_WEIGHT {
                break;
            }
            // This share of the next step follows the path's tangent.
            (weight, length) = (FALL * weight, FALL);
            step = newton(weight).1;
        }
        let lengths = std::iter::successors(Some(length), |length| Some(0.5 * length)).take(40);
        let moved = lengths.into_iter().find_map(|length| {
            let next =
                Vec::from_iter(point.iter().zip(&step).map(|(x, change)| x + length * change));
            let own = self::barrier(blocks, &next)?;
            (own - barrier + length * step[count] / weight > 0.0).then_some((next, own))
        });
        let Some(moved) = moved else { break };
        ((point, barrier), length) = (moved, 1.0);
        if point[count] > LEAST_WEIGHT {
            return Ok(point[..count].to_vec());
        }
    }
    Err((-point[count] - degree * weight).max(0.0))
}

/// The sum of the logarithms of the determinants, if every matrix is definite.
fn barrier(blocks: &[Block], point: &[f64]) -> Option<f64> {
    let logarithm = |block: &Block| {
        let [a, b, c] = block.at(point);
        (a > 0.0 && a * c > b * b).then(|| (a * c - b * b).ln())
    };
    blocks.iter().map(logarithm).sum()
}

impl Block {
    fn at(&self, point: &[f64]) -> [f64; 3] {
        self.slopes.iter().fold(self.constants, |sum, (k, slope)| {
            [0, 1, 2].map(|place| sum[place] + slope[place] * point[*k])
        })
    }

    /// Adds its part of the barrier's gradient, and of minus its Hessian.
    fn add(
        &self,
        point: &[f64],
        gradient: &mut [f64],
        hessian: &mut Matrix<f64>,
        parts: &mut Vec<(usize, [f64; 3])>,
    ) {
        let [a, b, c] = self.at(point);
        let (ratio, rest) = (b / a, c - b * b / a);
        let scales = [a.recip(), (2.0 / (a * rest)).sqrt(), rest.recip()];
        // Each slope, in the coordinates where the matrix is the identity.
        parts.clear();
        parts.extend(self.slopes.iter().map(|&(k, [da, db, dc])| {
            let entries = [da, db - ratio * da, dc - ratio * (2.0 * db - ratio * da)];
            (k, [0, 1, 2].map(|place| entries[place] * scales[place]))
        }));
        for (k, left) in parts.iter() {
            gradient[*k] += left[0] + left[2];
            for (l, right) in parts.iter() {
                hessian[(*l, *k)] += left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
            }
        }
    }
}
