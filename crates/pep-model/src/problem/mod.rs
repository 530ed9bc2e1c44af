//! A problem under construction: its functions, samples, assumptions and measure.

mod function;
mod implied;
mod minimizers;
mod state;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard};

pub use function::Function;
pub(crate) use state::{SpanSearch, State};

use crate::algebra::{LeafKind, Leaves, lock};
use crate::conditions::{Conditions, Selector};
use crate::rules::Statement;
use crate::sample::Origin;
use crate::{Class, Constraint, Error, MAX_NAMES, Point, Result, Sample, Scalar};

/// A performance estimation problem: the largest value of a measure, over all functions of some
/// classes and all points that meet some assumptions.
///
/// A problem owns all its state, and a clone is a second handle to the same problem. A mistake in
/// an expression, such as mixing the points of two problems, is reported by the solve.
///
/// ```
/// # use pep_model::{Problem, classes::smooth_convex};
/// let problem = Problem::new();
/// let f = problem.declare(smooth_convex(1)?);
/// let (xs, x0) = (f.minimizer(), problem.point());
/// problem.assume((&x0 - &xs).norm_sq().le(1));
/// let x1 = &x0 - 1.5 * f.grad(&x0);
/// problem.maximize(f.value(&x1) - f.value(&xs));
/// # Ok::<(), pep_model::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Problem {
    pub(crate) leaves: Arc<Leaves>,
    state: Arc<Mutex<State>>,
}

impl Problem {
    /// An empty problem, with floating-point coefficients.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty problem that keeps its coefficients as exact fractions. It is slower to build, and
    /// can be proved as well as solved.
    pub fn exact() -> Self {
        Self { leaves: Arc::new(Leaves { exact: true, ..Leaves::default() }), ..Self::default() }
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// An unknown member of `class`.
    pub fn declare(&self, class: impl Class) -> Function {
        let description = class.describe();
        let index = self.state().declare(Arc::new(class), description);
        Function::member(self, index)
    }

    /// An unknown point of the space, such as a starting point.
    pub fn point(&self) -> Point {
        Point::unknown(&self.leaves, LeafKind::Position)
    }

    /// An unknown vector that is not a position, such as an error or a velocity.
    pub fn vector(&self) -> Point {
        Point::unknown(&self.leaves, LeafKind::Other)
    }

    /// The zero vector.
    pub fn zero(&self) -> Point {
        Point::zero(&self.leaves)
    }

    /// An unknown number.
    pub fn scalar(&self) -> Scalar {
        Scalar::unknown(&self.leaves, LeafKind::Other)
    }

    /// Assumes a constraint. The result names it, to leave it out or to ask for its multiplier.
    pub fn assume(&self, constraint: Constraint) -> Conditions {
        self.assume_named("assumption", constraint)
    }

    /// Assumes a constraint under a name, which proofs show.
    pub fn assume_named(&self, name: &str, constraint: Constraint) -> Conditions {
        self.add_statement(name, Statement::Single(Vec::new(), constraint))
    }

    /// Assumes that a square matrix is symmetric and positive semidefinite.
    pub fn assume_psd(&self, matrix: Vec<Vec<Scalar>>) -> Conditions {
        self.assume_psd_named("matrix inequality", matrix)
    }

    #[doc(hidden)]
    pub fn assume_psd_named(&self, name: &str, matrix: Vec<Vec<Scalar>>) -> Conditions {
        self.add_statement(name, Statement::Matrix(matrix))
    }

    fn add_statement(&self, name: &str, statement: Statement) -> Conditions {
        let mut state = self.state();
        state.statements.push(Arc::new((name.to_owned(), statement)));
        Conditions::new(&self.leaves, Selector::Statement(state.statements.len() - 1))
    }

    /// Sets the measure whose worst case is sought, in place of any earlier one.
    pub fn maximize(&self, measure: impl Into<Scalar>) {
        self.maximize_min([measure]);
    }

    /// Sets the measure to the smallest of several scalars.
    pub fn maximize_min(&self, measures: impl IntoIterator<Item = impl Into<Scalar>>) {
        let measures = measures.into_iter().map(Into::into).collect();
        self.state().measures = measures;
    }

    /// Leaves conditions out, to see whether the bound survives. The result is then `relaxed`.
    pub fn omit(&self, conditions: &Conditions) {
        if self.leaves.admit(&conditions.leaves) {
            self.state().omitted.push(conditions.selector.clone());
        }
    }

    /// Names a point in proofs and witnesses. A point keeps the first name that it gets.
    pub fn name(&self, point: &Point, name: impl Into<String>) {
        let name = name.into();
        let mut state = self.state();
        if self.leaves.admit(&point.leaves) && !point.is_zero() && state.names.len() < MAX_NAMES {
            state.names.push((point.clone(), name));
        }
    }

    /// Records that a step is modelled by necessary conditions only.
    pub fn relax(&self) {
        self.state().relaxed = true;
    }

    /// The first mistake made in an expression of this problem, if there is one.
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        self.leaves.fault.get().map_or(Ok(()), |error| Err(error.clone()))
    }

    /// How many samples there are, which is what a query of a function costs.
    #[doc(hidden)]
    pub fn sample_count(&self) -> usize {
        self.state().samples.len()
    }

    /// Whether a sample after the first `count` assumes something of its point, as a value of an
    /// indicator or of a conjugate does.
    #[doc(hidden)]
    pub fn confines_after(&self, count: usize) -> bool {
        let state = self.state();
        state.samples.iter().skip(count).any(|sample| {
            sample.origin == Origin::Step || !state.members[sample.member].has_full_domain()
        })
    }

    /// The two samples that every rule of this problem is written on.
    #[doc(hidden)]
    pub fn placeholders(&self) -> [Sample; 2] {
        Sample::placeholders(&self.leaves)
    }

    /// Whether `point` may be used here; a point that may not spoils the problem.
    pub(crate) fn admit(&self, point: &Point) -> bool {
        let placeholder =
            point.terms.last().is_some_and(|term| term.0 >= crate::algebra::PLACEHOLDER);
        if placeholder {
            self.leaves.fail(Error::Invalid("the rule of a class cannot query a function".into()));
        }
        self.leaves.admit(&point.leaves) && !placeholder
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = self.state();
        write!(out, "Problem({} functions, {} samples)", state.members.len(), state.samples.len())
    }
}
