//! The pivoted `L D L'` factorisation in floating point, which also shows a matrix's rank.

/// Pivots are followed this far below the floor of a range, to measure the gap after the last.
const BELOW_FLOOR: f64 = 1e-4;

pub(crate) type Matrix = Vec<Vec<f64>>;

/// `weight * (row . x)^2`, where `row` is 1 at `pivot` and 0 at the earlier pivots.
pub(crate) struct Pivot {
    pub pivot: usize,
    pub weight: f64,
    pub row: Vec<f64>,
}

/// Takes squares out of a symmetric matrix, largest first, while one has a weight above `floor`.
/// The matrix keeps what is left.
pub(crate) fn take_squares(matrix: &mut Matrix, floor: f64) -> Vec<Pivot> {
    let mut terms = Vec::new();
    loop {
        pep_cancel::checkpoint();
        let largest = (0..matrix.len()).max_by(|&a, &b| matrix[a][a].total_cmp(&matrix[b][b]));
        let Some(pivot) = largest.filter(|&k| matrix[k][k] > floor) else { return terms };
        let weight = matrix[pivot][pivot];
        let row: Vec<f64> = matrix[pivot].iter().map(|entry| entry / weight).collect();
        for (line, left) in matrix.iter_mut().zip(&row).filter(|(_, left)| **left != 0.0) {
            line.iter_mut().zip(&row).for_each(|(entry, right)| *entry -= weight * left * right);
            line[pivot] = 0.0;
        }
        matrix[pivot].fill(0.0);
        terms.push(Pivot { pivot, weight, row });
    }
}

pub(crate) fn largest_entry(matrix: &Matrix) -> f64 {
    matrix.iter().flatten().fold(0.0, |largest, entry| entry.abs().max(largest))
}

/// Vectors that are each 1 at their own pivot and 0 at the others'.
pub(crate) type Subspace = Vec<(usize, Vec<f64>)>;

/// The range of a positive semidefinite matrix, cut at the widest gap between its pivots that
/// starts above `floor` and ends below `ceiling`.
pub(crate) fn range(mut matrix: Matrix, floor: f64, ceiling: f64) -> Subspace {
    let noise = floor * BELOW_FLOOR;
    let mut terms = take_squares(&mut matrix, noise);
    let weight = |k: usize| terms.get(k).map_or(noise, |term| term.weight);
    let before = |rank: usize| rank.checked_sub(1).map_or(ceiling, weight);
    let ranks = (0..=terms.len()).filter(|&rank| before(rank) > floor && weight(rank) < ceiling);
    let rank = ranks.max_by(|&a, &b| (before(a) / weight(a)).total_cmp(&(before(b) / weight(b))));
    terms.truncate(rank.unwrap_or(0));

    let mut basis = Subspace::new();
    for Pivot { pivot, mut row, .. } in terms.into_iter().rev() {
        for (later, other) in &basis {
            let factor = row[*later];
            row.iter_mut().zip(other).for_each(|(entry, c)| *entry -= factor * c);
        }
        basis.push((pivot, row));
    }
    basis
}

/// The vectors that are orthogonal to a subspace.
pub(crate) fn complement(subspace: &Subspace, dimension: usize) -> Subspace {
    let others = (0..dimension).filter(|k| subspace.iter().all(|(pivot, _)| pivot != k));
    let vector = |k: usize| {
        let mut vector = vec![0.0; dimension];
        vector[k] = 1.0;
        subspace.iter().for_each(|(pivot, row)| vector[*pivot] = -row[k]);
        (k, vector)
    };
    others.map(vector).collect()
}
