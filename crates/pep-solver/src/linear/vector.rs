//! A matrix and one vector, in double precision. Memory sets the pace, so each entry is read once,
//! and four columns go together.

use super::{Matrix, dot, vectorized};

const WIDTH: usize = 4;
const LANES: usize = 8;

/// `target -= Σ weight · column`.
fn subtract(target: &mut [f64], [p, q, r, s]: [f64; WIDTH], [a, b, c, d]: [&[f64]; WIDTH]) {
    vectorized(
        #[inline(always)]
        || {
            for ((((total, a), b), c), d) in target.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *total -= a.mul_add(p, b * q) + c.mul_add(r, d * s);
            }
        },
    );
}

/// The inner product of each column with `vector`.
fn dots(columns: [&[f64]; WIDTH], vector: &[f64]) -> [f64; WIDTH] {
    vectorized(
        #[inline(always)]
        || {
            let (chunks, rest) = vector.as_chunks::<LANES>();
            let [a, b, c, d] = columns.map(|column| column[..vector.len()].as_chunks::<LANES>());
            let mut sums = [[0.0; LANES]; WIDTH];
            for ((((x, a), b), c), d) in chunks.iter().zip(a.0).zip(b.0).zip(c.0).zip(d.0) {
                for (sums, column) in sums.iter_mut().zip([a, b, c, d]) {
                    for lane in 0..LANES {
                        sums[lane] = column[lane].mul_add(x[lane], sums[lane]);
                    }
                }
            }
            let mut totals = [0.0; WIDTH];
            for ((total, sums), column) in totals.iter_mut().zip(sums).zip([a.1, b.1, c.1, d.1]) {
                *total = sums.iter().sum::<f64>()
                    + column.iter().zip(rest).map(|(a, x)| a * x).sum::<f64>();
            }
            totals
        },
    )
}

/// Solves with the lower triangle of `factor`, or with its transpose.
pub(super) fn substitute(factor: &Matrix<f64>, transposed: bool, right: &mut [f64]) {
    let order = right.len();
    let blocks = (0..order).step_by(WIDTH).map(|first| first..order.min(first + WIDTH));
    let below = |first: usize| std::array::from_fn(|k| &factor.column(first + k)[first + WIDTH..]);
    if transposed {
        for block in blocks.rev() {
            if block.end < order {
                let known = dots(below(block.start), &right[block.end..]);
                block.clone().zip(known).for_each(|(j, known)| right[j] -= known);
            }
            for j in block.clone().rev() {
                let known: f64 = (j + 1..block.end).map(|i| factor[(i, j)] * right[i]).sum();
                right[j] = (right[j] - known) / factor[(j, j)];
            }
        }
        return;
    }
    for block in blocks {
        for j in block.clone() {
            right[j] /= factor[(j, j)];
            (j + 1..block.end).for_each(|i| right[i] -= factor[(i, j)] * right[j]);
        }
        if block.end < order {
            let weights = std::array::from_fn(|k| right[block.start + k]);
            subtract(&mut right[block.end..], weights, below(block.start));
        }
    }
}

impl Matrix<f64> {
    /// `selfᵀ · vector`.
    pub fn transposed_times(&self, vector: &[f64]) -> Vec<f64> {
        let whole = self.width() - self.width() % WIDTH;
        let blocks = (0..whole)
            .step_by(WIDTH)
            .flat_map(|first| dots(std::array::from_fn(|k| self.column(first + k)), vector));
        blocks.chain((whole..self.width()).map(|j| dot(self.column(j), vector))).collect()
    }
}
