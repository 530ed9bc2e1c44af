//! The shortest step that nearly meets some linear equalities and inequalities.

use pep_lapack::dense::{self, Cores, Mat};

/// The set of violated rows settles in a few rounds, or else cycles.
const MAX_ROUNDS: usize = 25;
/// Newton's method on a piecewise quadratic of one variable ends in a few steps.
const LINE_SEARCH_STEPS: usize = 10;
/// The work of making an entry of a row, and of reading it from memory.
const SETUP_COST: usize = 500;
const PASS_COST: usize = 30;

/// The condition `value + gradient . step <= 0`, or `== 0`.
pub(crate) struct Row {
    pub gradient: Vec<f64>,
    pub value: f64,
    pub equality: bool,
}

/// Minimises the sum of the squared violations plus `damping * |step|^2`, by Newton's method: each
/// round solves the least-squares problem of the rows that are violated, and searches towards it.
///
/// The [work](pep_solver::raw::Budget) that it takes is added to `work`.
pub(crate) fn damped_step(rows: &[Row], damping: f64, work: &mut usize) -> Option<Vec<f64>> {
    let unknowns = rows.first()?.gradient.len();
    *work += SETUP_COST * rows.len() * unknowns;
    let all = Mat::from_fn(unknowns, rows.len(), |i, k| rows[k].gradient[i]);
    let mut step = vec![0.0; unknowns];
    let mut values: Vec<_> = rows.iter().map(|row| row.value).collect();
    let violated = |values: &[f64]| -> Vec<usize> {
        (0..rows.len()).filter(|&k| rows[k].equality || values[k] > 0.0).collect()
    };
    for _ in 0..MAX_ROUNDS {
        pep_cancel::checkpoint();
        let active = violated(&values);
        *work += unknowns * (PASS_COST * rows.len() + active.len() * active.len().min(unknowns));
        let target = equality_step(unknowns, active.iter().map(|&k| &rows[k]).collect(), damping)?;
        let direction: Vec<_> = target.iter().zip(&step).map(|(to, from)| to - from).collect();
        let rates = Mat::from_fn(unknowns, 1, |i, _| direction[i]);
        let rates = dense::product(all.transpose(), rates.as_ref(), Cores::One);
        let rates = rates.col_as_slice(0);

        // The cost along the direction is piecewise quadratic, so Newton's method finds its minimum.
        let (along, squared) = (dot(&step, &direction), dot(&direction, &direction));
        let mut length = 1.0;
        for _ in 0..LINE_SEARCH_STEPS {
            let (mut slope, mut curvature) =
                (damping * (along + length * squared), damping * squared);
            for ((row, value), rate) in rows.iter().zip(&values).zip(rates) {
                if row.equality || value + length * rate > 0.0 {
                    slope += rate * (value + length * rate);
                    curvature += rate * rate;
                }
            }
            let shorter = length - slope / curvature;
            if !(0.0..0.999 * length).contains(&shorter) {
                break;
            }
            length = shorter;
        }
        step.iter_mut().zip(&direction).for_each(|(entry, change)| *entry += length * change);
        values.iter_mut().zip(rates).for_each(|(value, rate)| *value += length * rate);
        if length == 1.0 && violated(&values) == active {
            break;
        }
    }
    Some(step)
}

/// The damped least-squares step for these rows as equalities, from the smaller normal equations.
fn equality_step(unknowns: usize, rows: Vec<&Row>, damping: f64) -> Option<Vec<f64>> {
    let jacobian = Mat::from_fn(unknowns, rows.len(), |i, k| rows[k].gradient[i]);
    let right = Mat::from_fn(rows.len(), 1, |k, _| -rows[k].value);
    let solve = |mut normal: Mat, mut right: Mat| {
        (0..normal.ncols()).for_each(|k| normal.col_as_slice_mut(k)[k] += damping);
        dense::cholesky(normal.as_mut(), Cores::One).ok()?;
        dense::cholesky_solve(normal.as_ref(), right.as_mut());
        Some(right)
    };
    let (wide, tall) = (jacobian.as_ref(), jacobian.transpose());
    let step = if rows.len() <= unknowns {
        let weights = solve(dense::symmetric_product(tall, wide, Cores::One), right)?;
        dense::product(wide, weights.as_ref(), Cores::One)
    } else {
        let right = dense::product(wide, right.as_ref(), Cores::One);
        solve(dense::symmetric_product(wide, tall, Cores::One), right)?
    };
    Some(step.col_as_slice(0).to_vec())
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}
