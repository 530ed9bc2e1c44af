//! An estimate of a least eigenvalue. A step that it lets go too far is caught when the cone is
//! formed there.

use crate::linear::{Matrix, add_scaled, dot};

const STEPS: usize = 20;

/// That of `diag(scales) · matrix · diag(scales)`; or -1/2, which allows the longest step.
pub(super) fn least_eigenvalue(matrix: &Matrix<f64>, scales: &[f64]) -> f64 {
    let scaled =
        |vector: &[f64]| Vec::from_iter(vector.iter().zip(scales).map(|(x, scale)| x * scale));
    let mut next: Vec<f64> =
        (0..scales.len()).map(|i| ((i * i * 7919 + 13) % 101) as f64 - 50.5).collect();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    // Each diagonal entry of the tridiagonal matrix, with the one to its left.
    let mut rows: Vec<(f64, f64)> = Vec::new();
    while rows.len() < STEPS {
        let length = dot(&next, &next).sqrt();
        if rows.last().is_some_and(|last| length <= 1e-12 * last.0.abs()) {
            break;
        }
        let vector: Vec<_> = next.iter().map(|entry| entry / length).collect();
        next = scaled(&matrix.transposed_times(&scaled(&vector)));
        rows.push((dot(&next, &vector), if rows.is_empty() { 0.0 } else { length }));
        basis.push(vector);
        for earlier in basis.iter().rev().take(2) {
            let overlap = dot(&next, earlier);
            add_scaled(&mut next, -overlap, earlier);
        }
    }

    // A shift is below every eigenvalue if it leaves every pivot positive.
    let is_below = |shift: f64| {
        let pivot = |last: f64, (own, left): &(f64, f64)| {
            Some(own - shift - left * left / last).filter(|pivot| *pivot > 0.0)
        };
        rows.iter().try_fold(1.0, pivot).is_some()
    };
    let (mut low, mut high) =
        (-0.5 - rows.iter().map(|row| row.0.abs() + 2.0 * row.1).sum::<f64>(), -0.5);
    while low.is_finite() && low < 1.001 * high {
        let middle = -(-low).sqrt() * (-high).sqrt();
        *if is_below(middle) { &mut low } else { &mut high } = middle;
    }
    if is_below(-0.5) { -0.5 } else { low }
}
