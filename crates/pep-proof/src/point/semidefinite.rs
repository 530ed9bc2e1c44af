//! Whether a symmetric matrix of fractions, given by its lower triangle, is positive semidefinite.
//!
//! Elimination decides it, but its fractions grow with each row. So it is first done in whole
//! numbers of one length. Rounding changes each entry by less than one, and so each eigenvalue by
//! less than the order of the matrix. Taking that much off the diagonal gives a matrix below the true
//! one, and adding it gives one above.

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::VerifyError;
use crate::sum::Steps;

/// The bits of those whole numbers.
const PRECISION: isize = 512;

pub(super) fn is_semidefinite(
    lower: Vec<Vec<RBig>>,
    steps: &mut Steps,
) -> Result<bool, VerifyError> {
    let entry = |i: usize, j: usize| &lower[i.max(j)][i.min(j)];
    let is_used = |i: &usize| (0..lower.len()).any(|j| !entry(*i, j).is_zero());
    let rows: Vec<usize> = (0..lower.len()).filter(is_used).collect();
    steps.pay(rows.len().saturating_pow(3) / 3)?;

    // Powers of two bring the diagonal near one.
    let root = |i: usize| {
        let value = entry(i, i);
        (value.numerator().bit_len() as isize - value.denominator().bit_len() as isize) / 2
    };
    let whole = |i: usize, j: usize| {
        let (value, shift) = (entry(i, j), PRECISION - root(i) - root(j));
        let above = value.numerator() << shift.max(0).unsigned_abs();
        above / IBig::from(value.denominator() << shift.min(0).unsigned_abs())
    };
    let row = |k: usize| rows[..=k].iter().map(|j| whole(rows[k], *j)).collect();
    let rounded: Vec<Vec<IBig>> = (0..rows.len()).map(row).collect();
    let error = IBig::from(rows.len());
    if stays_definite(rounded.clone(), &-&error) {
        return Ok(true);
    }
    Ok(stays_definite(rounded, &error) && by_exact_elimination(lower, steps)?)
}

/// Whether every pivot is positive, if `shift` is added to the diagonal after each rounding.
fn stays_definite(mut lower: Vec<Vec<IBig>>, shift: &IBig) -> bool {
    lower.iter_mut().enumerate().for_each(|(i, row)| row[i] += shift);
    while let Some(last) = lower.pop() {
        let pivot = &last[lower.len()];
        if *pivot <= IBig::ZERO {
            return false;
        }
        for (i, row) in lower.iter_mut().enumerate() {
            pep_cancel::checkpoint();
            // Ending here keeps the entries of an indefinite matrix from growing.
            row[i] += shift - &last[i] * &last[i] / pivot;
            if row[i] <= IBig::ZERO {
                return false;
            }
            (0..i).for_each(|j| row[j] -= &last[i] * &last[j] / pivot);
        }
    }
    true
}

fn by_exact_elimination(mut lower: Vec<Vec<RBig>>, steps: &mut Steps) -> Result<bool, VerifyError> {
    while let Some(last) = lower.pop() {
        let pivot = &last[lower.len()];
        if *pivot <= RBig::ZERO && !last.iter().all(RBig::is_zero) {
            return Ok(false);
        }
        for (row, left) in lower.iter_mut().zip(&last).filter(|pair| !pair.1.is_zero()) {
            pep_cancel::checkpoint();
            let factor = -left / pivot;
            for (entry, right) in row.iter_mut().zip(&last) {
                steps.add(entry, &factor, right)?;
            }
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use pep_model::fraction::power_of_ten;

    use super::*;

    /// The Gram matrix of five vectors of very different lengths in space, with its first entry
    /// moved by `change`, and any of the other diagonal ones by `lift`.
    fn verdict(change: RBig, lift: i32) -> bool {
        let vectors = [[1, 2, 3], [-4, 0, 7], [5, 5, -1], [2, -9, 4], [3, 1, 1]];
        let length = |i: usize| power_of_ten(70 * i as isize - 140) / RBig::from(3 + 4 * i);
        let entry = |i: usize, j: usize| {
            let product: i32 = (0..3).map(|k| vectors[i][k] * vectors[j][k]).sum();
            let moved = if i == 0 { change.clone() } else { RBig::from(lift * i32::from(i == j)) };
            (RBig::from(product) + moved) * length(i) * length(j)
        };
        let lower = (0..5).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect();
        is_semidefinite(lower, &mut Steps::default()).unwrap()
    }

    #[test]
    fn the_verdict_changes_exactly_at_a_singular_matrix() {
        assert!(verdict(RBig::ZERO, 0) && verdict(RBig::ZERO, 1) && !verdict(RBig::ONE, -1));
        for exponent in (0..200).map(|digits| -digits) {
            assert!(verdict(power_of_ten(exponent), 0), "{exponent}");
            assert!(!verdict(-power_of_ten(exponent), 0), "{exponent}");
        }
    }

    #[test]
    fn a_zero_on_the_diagonal_needs_a_row_of_zeros() {
        for (between, expected) in [(RBig::ZERO, true), (power_of_ten(-400), false)] {
            for (first, last) in [(RBig::ZERO, RBig::ONE), (RBig::ONE, RBig::ZERO)] {
                let lower = vec![vec![first], vec![between.clone(), last]];
                assert_eq!(is_semidefinite(lower, &mut Steps::default()).unwrap(), expected);
            }
        }
    }
}
