//! A positive semidefinite matrix of fractions as a sum of squares.

use dashu_base::Abs;
use dashu_ratio::RBig;
use pep_float::Wide;
use pep_model::fraction::bits;
use pep_proof::Square;
use pep_proof::fraction::significant;

/// An exact factorisation is given up at numbers of this many bits.
const MAX_BITS: usize = 2_000;
/// A square this small beside the diagonal is of no interest to a reader.
const SMALL: f64 = 1e-5;
/// The share of the diagonal that is kept back for rounding, at most.
const MOST_SHIFT: f64 = 1e-6;
/// The shares of the last pivot that are tried for it: the least eigenvalue is seldom far below.
const SHIFTS: [f64; 5] = [1e-1, 1e-2, 1e-3, 1e-5, 1e-8];

pub(crate) type Exact = Vec<Vec<RBig>>;
/// One of the two ways below.
pub(crate) type Split = fn(Exact) -> Option<Squares>;

#[derive(Default)]
pub(crate) struct Squares {
    pub main: Vec<Square>,
    pub small: Vec<Square>,
}

/// Completes the square on one unknown after another. The matrix may be singular.
pub(crate) fn exactly(mut matrix: Exact) -> Option<Squares> {
    let mut main = Vec::new();
    for pivot in 0..matrix.len() {
        let weight = matrix[pivot][pivot].clone();
        let entries = matrix[pivot].iter().enumerate().skip(pivot).filter(|(_, c)| !c.is_zero());
        let entries: Vec<_> = entries.collect();
        if entries.is_empty() {
            continue;
        }
        if weight <= RBig::ZERO || bits(&weight) > MAX_BITS {
            return None;
        }
        let terms = entries.into_iter().map(|(k, c)| (k, c / &weight)).collect();
        main.push(subtract(&mut matrix, Square { weight, terms }));
    }
    Some(Squares { main, small: Vec::new() })
}

/// Takes out a rounded factor of the matrix less a little of its diagonal. What is left is
/// diagonally dominant, and so a sum of squares of one or two terms.
pub(crate) fn with_margin(mut matrix: Exact) -> Option<Squares> {
    let size = matrix.len();
    if (0..size).any(|k| matrix[k][k] <= RBig::ZERO) {
        return None;
    }
    let roots: Vec<Wide> = (0..size).map(|k| Wide::from(&matrix[k][k]).sqrt()).collect();
    let scaled =
        |i: usize| (0..size).map(|j| Wide::from(&matrix[i][j]) / (roots[i] * roots[j])).collect();
    let scaled: Vec<Vec<Wide>> = (0..size).map(scaled).collect();
    let last = factor(&scaled, 0.0)?.last().map_or(1.0, |term| term.1.to_f64());
    let shifts = SHIFTS.map(|share| (share * last).min(MOST_SHIFT));
    let (shift, factor) =
        shifts.into_iter().find_map(|shift| Some((shift, factor(&scaled, shift)?)))?;

    // A row gathers `size` errors, which must stay well below the shift for it to dominate.
    let error = shift / (8.0 * size as f64);
    let mut squares = Squares::default();
    for (pivot, weight, row) in factor {
        let digits = (weight.to_f64() / error).log10().ceil() as usize + 1;
        let decimal = |value: Wide| significant(&value.to_rational(), digits, RBig::round);
        let kept =
            row.iter().enumerate().filter(|(k, c)| *k == pivot || c.to_f64().abs() > error / 8.0);
        let terms = kept.map(|(k, c)| (k, decimal(*c * roots[k] / roots[pivot]))).collect();
        let square = Square { weight: decimal(weight * roots[pivot] * roots[pivot]), terms };
        let square = subtract(&mut matrix, square);
        if weight.to_f64() > SMALL { &mut squares.main } else { &mut squares.small }.push(square);
    }
    for i in 0..size {
        for j in (i + 1..size).filter(|&j| !matrix[i][j].is_zero()).collect::<Vec<_>>() {
            let ratio = significant(&(roots[j] / roots[i]).to_rational(), 1, RBig::round);
            let weight = matrix[i][j].clone().abs() / &ratio;
            let terms = vec![(i, RBig::ONE), (j, ratio * matrix[i][j].sign())];
            squares.small.push(subtract(&mut matrix, Square { weight, terms }));
        }
        if matrix[i][i] < RBig::ZERO {
            return None;
        }
        squares.small.push(Square { weight: matrix[i][i].clone(), terms: vec![(i, RBig::ONE)] });
    }
    Some(squares)
}

/// The pivot, the weight and the row of each square of `matrix - shift · I`, the largest first, if
/// that is definite. A worst case of 1e-60 leaves pivots as small, which takes 320 bits.
pub(crate) fn factor(matrix: &[Vec<Wide>], shift: f64) -> Option<Vec<(usize, Wide, Vec<Wide>)>> {
    let (mut rest, mut squares) = (matrix.to_vec(), Vec::new());
    let mut open: Vec<usize> = (0..matrix.len()).collect();
    open.iter().for_each(|&k| rest[k][k] -= Wide::from(shift));
    while let Some(&pivot) =
        open.iter().max_by(|&&a, &&b| rest[a][a].to_f64().total_cmp(&rest[b][b].to_f64()))
    {
        pep_cancel::checkpoint();
        let weight = Some(rest[pivot][pivot]).filter(|weight| *weight > Wide::default())?;
        let (inverse, mut row) = (Wide::from(1.0) / weight, vec![Wide::default(); matrix.len()]);
        open.iter().for_each(|&k| row[k] = rest[k.max(pivot)][k.min(pivot)] * inverse);
        open.retain(|&k| k != pivot);
        for (place, &i) in open.iter().enumerate() {
            let left = weight * row[i];
            open[..=place].iter().for_each(|&j| rest[i][j] -= left * row[j]);
        }
        squares.push((pivot, weight, row));
    }
    Some(squares)
}

/// Takes a square with sorted terms from the upper triangle of a matrix, and hands it back.
fn subtract(matrix: &mut Exact, square: Square) -> Square {
    for (place, (i, left)) in square.terms.iter().enumerate() {
        pep_cancel::checkpoint();
        let left = left * &square.weight;
        square.terms[place..].iter().for_each(|(j, right)| matrix[*i][*j] -= &left * right);
    }
    square
}
