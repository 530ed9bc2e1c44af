//! faer's routines for `f64`. Nothing here is generic, so they are compiled once, in this crate.

use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::evd::{ComputeEigenvectors, self_adjoint_evd, self_adjoint_evd_scratch};
use faer::linalg::matmul::triangular::BlockStructure;
use faer::linalg::svd::{ComputeSvdVectors, svd_scratch};
use faer::linalg::{matmul, triangular_solve};
use faer::{Accum, Par};

/// A dense matrix, stored by columns.
pub type Mat = faer::Mat<f64>;
/// A view of a matrix.
pub type MatRef<'a> = faer::MatRef<'a, f64>;
/// A mutable view of a matrix.
pub type MatMut<'a> = faer::MatMut<'a, f64>;

/// Whether a routine may use several cores.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cores {
    /// The calling thread only.
    One,
    /// All of them, where the work is large enough to gain.
    All,
}

impl Cores {
    /// Waking threads costs more than it saves below this many multiplications.
    const WORTHWHILE: usize = 20_000_000;

    /// Whether work of this many multiplications should be shared.
    pub fn share(self, multiplications: usize) -> bool {
        self == Self::All && multiplications > Self::WORTHWHILE
    }

    fn for_work(self, multiplications: usize) -> Par {
        if self.share(multiplications) { Par::rayon(0) } else { Par::Seq }
    }
}

/// `left * right`.
pub fn product(left: MatRef, right: MatRef, cores: Cores) -> Mat {
    let mut result = Mat::zeros(left.nrows(), right.ncols());
    multiply(result.as_mut(), left, right, cores);
    result
}

/// Writes `left * right` into `result`.
pub fn multiply(result: MatMut, left: MatRef, right: MatRef, cores: Cores) {
    let par = cores.for_work(left.nrows() * left.ncols() * right.ncols());
    matmul::matmul(result, Accum::Replace, left, right, 1.0, par);
}

/// `left * right` where that is known to be symmetric, in half the operations.
pub fn symmetric_product(left: MatRef, right: MatRef, cores: Cores) -> Mat {
    let mut result = Mat::zeros(left.nrows(), left.nrows());
    multiply_symmetric(result.as_mut(), left, right, cores);
    result
}

/// Writes that product into `result`.
pub fn multiply_symmetric(mut result: MatMut, left: MatRef, right: MatRef, cores: Cores) {
    let size = left.nrows();
    let (lower, full) = (BlockStructure::TriangularLower, BlockStructure::Rectangular);
    let par = cores.for_work(size * size * left.ncols() / 2);
    matmul::triangular::matmul(
        result.as_mut(),
        lower,
        Accum::Replace,
        left,
        full,
        right,
        full,
        1.0,
        par,
    );
    mirror_lower(result);
}

/// Copies the lower triangle over the upper one, in tiles that stay in the cache.
fn mirror_lower(mut matrix: MatMut) {
    const TILE: usize = 32;
    let size = matrix.nrows();
    for first in (0..size).step_by(TILE) {
        for column in first..size {
            for row in first..column.min(first + TILE) {
                matrix[(row, column)] = matrix[(column, row)];
            }
        }
    }
}

/// Replaces the lower triangle by its Cholesky factor. The upper triangle is not read.
///
/// # Errors
/// The index of the first pivot that is not positive.
pub fn cholesky(matrix: MatMut, cores: Cores) -> Result<(), usize> {
    let size = matrix.nrows();
    let par = cores.for_work(size.pow(3) / 6);
    let mut memory =
        MemBuffer::new(cholesky_in_place_scratch::<f64>(size, par, Default::default()));
    cholesky_in_place(
        matrix,
        Default::default(),
        par,
        MemStack::new(&mut memory),
        Default::default(),
    )
    .map(|_| ())
    .map_err(|faer::linalg::solvers::LltError::NonPositivePivot { index }| index)
}

/// The same in blocks of columns, before each of which `goes_on` is asked. Says whether it came to
/// its end.
pub fn cholesky_while(mut matrix: MatMut, cores: Cores, goes_on: &dyn Fn() -> bool) -> bool {
    const BLOCK: usize = 256;
    while goes_on() {
        if matrix.nrows() <= 8 * BLOCK {
            return cholesky(matrix, cores).is_ok();
        }
        let (mut corner, _, mut below, mut rest) = matrix.split_at_mut(BLOCK, BLOCK);
        if cholesky(corner.as_mut(), cores).is_err() {
            break;
        }
        triangular_solve(corner.as_ref(), false, below.as_mut().transpose_mut(), cores);
        let (lower, full) = (BlockStructure::TriangularLower, BlockStructure::Rectangular);
        let (below, par) = (below.as_ref(), cores.for_work(BLOCK * rest.nrows().pow(2) / 2));
        matmul::triangular::matmul(
            rest.as_mut(),
            lower,
            Accum::Add,
            below,
            full,
            below.transpose(),
            full,
            -1.0,
            par,
        );
        matrix = rest;
    }
    false
}

/// Solves `L Lᵀ X = right` in place, where `L` is the lower triangle of `factor`.
pub fn cholesky_solve(factor: MatRef, mut right: MatMut) {
    triangular_solve::solve_lower_triangular_in_place(factor, right.as_mut(), Par::Seq);
    triangular_solve::solve_upper_triangular_in_place(factor.transpose(), right, Par::Seq);
}

/// Solves `L X = right`, or `Lᵀ X = right`, in place, where `L` is the lower triangle of `factor`.
pub fn triangular_solve(factor: MatRef, transposed: bool, right: MatMut, cores: Cores) {
    let par = cores.for_work(factor.nrows().pow(2) * right.ncols() / 2);
    if transposed {
        triangular_solve::solve_upper_triangular_in_place(factor.transpose(), right, par);
    } else {
        triangular_solve::solve_lower_triangular_in_place(factor, right, par);
    }
}

/// The eigenvalues, ascending, of the symmetric matrix with this lower triangle.
pub fn eigenvalues(matrix: MatRef, cores: Cores) -> Option<Vec<f64>> {
    decompose(matrix, None, cores)
}

/// The eigenvalues, ascending, and the eigenvectors, as columns, of the symmetric matrix with this
/// lower triangle. `None` if it is not finite or the iteration fails.
pub fn eigen(matrix: MatRef, cores: Cores) -> Option<(Vec<f64>, Mat)> {
    let mut vectors = Mat::zeros(matrix.nrows(), matrix.nrows());
    decompose(matrix, Some(vectors.as_mut()), cores).map(|values| (values, vectors))
}

fn decompose(matrix: MatRef, vectors: Option<MatMut>, cores: Cores) -> Option<Vec<f64>> {
    let size = matrix.nrows();
    if size == 0 {
        return Some(Vec::new());
    }
    if !(0..size).all(|j| (j..size).all(|i| matrix[(i, j)].is_finite())) {
        return None;
    }
    let par = cores.for_work(size.pow(3) / 4);
    let wanted = if vectors.is_some() { ComputeEigenvectors::Yes } else { ComputeEigenvectors::No };
    let mut memory =
        MemBuffer::new(self_adjoint_evd_scratch::<f64>(size, wanted, par, Default::default()));
    let mut values = Diag::zeros(size);
    self_adjoint_evd(
        matrix,
        values.as_mut(),
        vectors,
        par,
        MemStack::new(&mut memory),
        Default::default(),
    )
    .ok()?;
    Some(values.column_vector().iter().copied().collect())
}

/// A thin singular value decomposition, `left * diag(values) * rightᵀ`.
#[derive(Debug, Clone)]
pub struct Svd {
    /// The left singular vectors, as columns.
    pub left: Mat,
    /// The singular values, descending.
    pub values: Vec<f64>,
    /// The right singular vectors, as columns.
    pub right: Mat,
}

/// The thin singular value decomposition. `None` if the matrix is not finite or the iteration fails.
pub fn svd(matrix: MatRef) -> Option<Svd> {
    let (rows, columns) = matrix.shape();
    let rank = rows.min(columns);
    let (mut left, mut right) = (Mat::zeros(rows, rank), Mat::zeros(columns, rank));
    let mut values = Diag::zeros(rank);
    if !matrix.is_all_finite() {
        return None;
    }
    if rank > 0 {
        let thin = ComputeSvdVectors::Thin;
        let mut memory = MemBuffer::new(svd_scratch::<f64>(
            rows,
            columns,
            thin,
            thin,
            Par::Seq,
            Default::default(),
        ));
        let (u, v, stack) = (Some(left.as_mut()), Some(right.as_mut()), MemStack::new(&mut memory));
        faer::linalg::svd::svd(matrix, values.as_mut(), u, v, Par::Seq, stack, Default::default())
            .ok()?;
    }
    Some(Svd { left, values: values.column_vector().iter().copied().collect(), right })
}

/// The shortest `x` that minimises `|matrix x - right|`. Singular values below `cutoff` times the
/// largest count as zero.
pub fn least_squares(matrix: MatRef, right: &[f64], cutoff: f64) -> Option<Vec<f64>> {
    let Svd { left, values, right: basis } = svd(matrix)?;
    let mut solution = vec![0.0; matrix.ncols()];
    for (k, value) in values.iter().enumerate().filter(|(_, value)| **value > cutoff * values[0]) {
        let weight =
            left.col_as_slice(k).iter().zip(right).map(|(a, b)| a * b).sum::<f64>() / value;
        solution.iter_mut().zip(basis.col_as_slice(k)).for_each(|(x, v)| *x += weight * v);
    }
    Some(solution)
}
