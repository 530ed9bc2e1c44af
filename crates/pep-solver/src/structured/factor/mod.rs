//! Factors what is left of the [Newton system](super::newton) once the matrices are eliminated:
//!
//! ```text
//! (A A* + D) Δλ - a Δf = p,    aᵀ Δλ + ρ Δf = q
//! ```
//!
//! The faint proximal term `ρ` holds the scalars that the rows leave free.

mod by_rows;
mod by_unknowns;

use pep_model::sdp::Sdp;

use by_rows::ByRows;
use by_unknowns::ByUnknowns;

use super::cone::Block;
use super::rows::Row;
use super::state::State;
use crate::linear::{Matrix, Real};

/// Up to this many scalars, a linear program is as quick by its rows, which keeps more digits.
const FEW_SCALARS: usize = 100;
/// So is a problem with up to this many entries in its matrix inequalities.
const FEW_ENTRIES: usize = 400;
/// Up to this order, the entries of a matrix inequality make a sparse block.
const SMALL_ORDER: usize = 4;
/// A factorisation is first tried with its diagonal raised by this many units of rounding.
const LEAST_SHIFT: f64 = 4.0;
/// Past this relative shift, the factor says nothing of the matrix.
const MOST_SHIFT: f64 = 1e-4;

pub(super) struct System<'a, T> {
    pub rows: &'a [Row<T>],
    /// The diagonal of `D`, which is zero but for the inequalities.
    pub ratios: &'a [T],
    /// The matrix inequalities, whose entries are the first rows.
    pub blocks: &'a [Block<T>],
    pub state: &'a State<T>,
    pub mu: f64,
}

/// What one factorisation leaves to the next.
#[derive(Default)]
pub(super) struct Workspace<T> {
    /// The relative shift of the diagonal that it needed.
    shift: f64,
    pub memory: Matrix<T>,
}

pub(super) enum Factor<T> {
    ByRows(ByRows<T>),
    ByUnknowns(ByUnknowns<T>),
}

/// Whether a problem is factored by its unknowns, so that it costs little to hold every row. That is
/// so for a linear program, which Bregman distances leave, and for many small matrix inequalities.
pub(crate) fn is_by_unknowns<C>(sdp: &Sdp<C>) -> bool {
    let (mut orders, triangle) =
        (sdp.matrices.iter().map(|matrix| matrix.rows.len()), |order: usize| {
            order * (order + 1) / 2
        });
    let entries: usize = orders.clone().map(triangle).sum();
    let is_linear = sdp.dimension() == 0 && sdp.scalar_count() > FEW_SCALARS;
    orders.all(|order| order <= SMALL_ORDER)
        && (is_linear
            || entries > FEW_ENTRIES
                && entries + sdp.scalar_count() > 2 * triangle(sdp.dimension()))
}

/// The order of the dense factorisation that takes as long as this problem's, when it holds these rows.
pub(super) fn dense_order<C>(sdp: &Sdp<C>, held: usize) -> usize {
    let order = sdp.dimension();
    // Forming the matrix of the unknowns takes about as long as factoring one three times its order.
    if order > 0 && is_by_unknowns(sdp) {
        3 * (order * (order + 1) / 2 + sdp.sites.len())
    } else {
        held
    }
}

/// The relative shifts of a diagonal to try, the least first.
fn shifts<T: Real>() -> impl Iterator<Item = f64> {
    std::iter::successors(Some(LEAST_SHIFT * T::EPSILON), |shift| Some(100.0 * shift))
        .take_while(|shift| *shift < MOST_SHIFT)
}

fn raised<T: Real>(entry: T, shift: f64) -> T {
    entry + (entry * T::from(shift) + T::from(f64::MIN_POSITIVE))
}

fn shifted<T: Real>(mut matrix: Matrix<T>, shift: f64) -> Matrix<T> {
    for k in 0..matrix.height() {
        matrix[(k, k)] = raised(matrix[(k, k)], shift);
    }
    matrix
}

impl<T: Real> Factor<T> {
    pub fn new(
        sdp: &Sdp<T>,
        system: &System<T>,
        proximal: Vec<T>,
        last: &mut Workspace<T>,
    ) -> Option<Self> {
        match is_by_unknowns(sdp) {
            true => ByUnknowns::new(system, proximal).map(Self::ByUnknowns),
            false => ByRows::new(system, proximal, last).map(Self::ByRows),
        }
    }

    pub fn leave(self, workspace: &mut Workspace<T>) {
        if let Self::ByRows(factor) = self {
            workspace.memory = factor.spent();
        }
    }

    /// How much a change of one in a scalar adds to its own residual.
    pub fn holding(&self, scalar: usize) -> T {
        match self {
            Self::ByRows(factor) => factor.holding(scalar),
            Self::ByUnknowns(factor) => factor.proximal[scalar],
        }
    }

    /// The `Δλ` and `Δf` that remove these residuals of the rows, and then of the scalars.
    pub fn solve(&self, rows: &[Row<T>], rest: &[T]) -> [Vec<T>; 2] {
        match self {
            Self::ByRows(factor) => factor.solve(rows, rest),
            Self::ByUnknowns(factor) => factor.solve(rest),
        }
    }
}
