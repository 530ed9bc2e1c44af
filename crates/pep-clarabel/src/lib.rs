//! Clarabel behind a plain interface, with no system library.
//!
//! Clarabel is generic, so it is compiled in the crate that calls it. This crate is that caller,
//! which keeps the rest of the workspace quick to rebuild.

use std::panic::{AssertUnwindSafe, catch_unwind};

use clarabel::algebra::CscMatrix;
use clarabel::solver::{
    DefaultInfo, DefaultSettings, DefaultSolution, DefaultSolver, IPSolver, SolverStatus,
    SupportedConeT,
};
// Links the BLAS and LAPACK symbols.
use pep_lapack as _;

const FACTORIZATION: &str = if cfg!(feature = "fast-clarabel") { "faer" } else { "qdldl" };
/// Clarabel's iterates are never quite feasible, and their repair needs them clear of the boundary.
const TOLERANCE: f64 = 1e-8;
const STEP_FRACTION: f64 = 0.98;
/// Of the KKT system: below the tolerance, so that it does not limit the accuracy.
const REGULARIZATION: f64 = 1e-9;
/// After these, the iterate is a ray and no point.
const RAYS: [SolverStatus; 4] = [
    SolverStatus::PrimalInfeasible,
    SolverStatus::AlmostPrimalInfeasible,
    SolverStatus::DualInfeasible,
    SolverStatus::AlmostDualInfeasible,
];

/// Minimise `cost · x` subject to `right - rows · x` lying in a cone.
///
/// The cone is `equalities` zeros, then `inequalities` non-negative entries, then one semidefinite
/// block of each size in `blocks`. A block lists its upper triangle by columns, with the entries
/// off the diagonal multiplied by √2.
#[derive(Debug, Clone, Default)]
pub struct Conic {
    /// The cost of each variable.
    pub cost: Vec<f64>,
    /// Each row as `(variable, coefficient)`, with no variable twice.
    pub rows: Vec<Vec<(usize, f64)>>,
    /// The right-hand side of each row.
    pub right: Vec<f64>,
    /// How many of the first rows are equalities.
    pub equalities: usize,
    /// How many of the next rows are inequalities.
    pub inequalities: usize,
    /// The sizes of the semidefinite blocks that the remaining rows fill.
    pub blocks: Vec<usize>,
}

/// The solver's last iterate, converged or not. The caller must check it.
#[derive(Debug, Clone)]
pub struct Iterate {
    /// The variables.
    pub x: Vec<f64>,
    /// The slack of each row, which is inside its cone.
    pub s: Vec<f64>,
    /// The multiplier of each row.
    pub z: Vec<f64>,
}

impl Conic {
    fn matrix(&self) -> CscMatrix<f64> {
        let mut starts = vec![0; self.cost.len() + 1];
        self.rows.iter().flatten().for_each(|(column, _)| starts[column + 1] += 1);
        (1..starts.len()).for_each(|column| starts[column] += starts[column - 1]);
        let count = starts[self.cost.len()];
        let (mut next, mut rows, mut values) = (starts.clone(), vec![0; count], vec![0.0; count]);
        for (row, entries) in self.rows.iter().enumerate() {
            for &(column, value) in entries {
                (rows[next[column]], values[next[column]]) = (row, value);
                next[column] += 1;
            }
        }
        CscMatrix::new(self.rows.len(), self.cost.len(), starts, rows, values)
    }

    /// Runs Clarabel on rows that are already scaled, and starts no iteration after `seconds`.
    /// `None` if it breaks down, or takes the problem for one without a solution.
    pub fn solve(&self, seconds: f64) -> Option<Iterate> {
        let settings = DefaultSettings {
            verbose: false,
            // One thread is faster than two on these problems.
            max_threads: 1,
            direct_solve_method: FACTORIZATION.to_owned(),
            chordal_decomposition_enable: false,
            presolve_enable: false,
            equilibrate_enable: false,
            static_regularization_constant: REGULARIZATION,
            max_step_fraction: STEP_FRACTION,
            tol_gap_abs: TOLERANCE,
            tol_gap_rel: TOLERANCE,
            tol_feas: TOLERANCE,
            tol_infeas_rel: 1e-10,
            time_limit: seconds,
            ..DefaultSettings::default()
        };
        let linear = [
            SupportedConeT::ZeroConeT(self.equalities),
            SupportedConeT::NonnegativeConeT(self.inequalities),
        ];
        let blocks = self.blocks.iter().map(|&size| SupportedConeT::PSDTriangleConeT(size));
        let cones: Vec<_> = linear.into_iter().chain(blocks).collect();
        let quadratic = CscMatrix::zeros((self.cost.len(), self.cost.len()));
        let (cost, matrix, right) = (&self.cost, self.matrix(), &self.right);

        // Clarabel panics when an eigendecomposition fails.
        let run = AssertUnwindSafe(|| {
            let mut solver =
                DefaultSolver::new(&quadratic, cost, &matrix, right, &cones, settings).ok()?;
            drop(matrix);
            solver.set_termination_callback(|_: &DefaultInfo<f64>| pep_cancel::is_cancelled());
            solver.solve();
            Some(solver.solution)
        });
        let DefaultSolution { x, s, z, status, .. } = catch_unwind(run).ok()??;
        let is_point = x.iter().chain(&z).all(|value| value.is_finite()) && !RAYS.contains(&status);
        is_point.then_some(Iterate { x, s, z })
    }
}
