//! Worst-case instances: the samples and the functions on which a method is as slow as it can be.

mod display;
mod figure;
mod function;
mod member;
mod polish;
mod projection;
mod rank;
mod region;
mod replay;

use pep_lapack::dense::{self, Cores, Mat};
use pep_methods::real::Vector;
use pep_model::sdp::Sdp;
use pep_model::{Point, Problem, Scalar};
use pep_solver::raw::{Budget, Primal};
use pep_solver::{Settings, Solution, Solve, Status};

pub use function::{WitnessFunction, WitnessSample};
pub use member::Member;
use region::Region;
pub use replay::Replay;

use crate::{Error, Result};

/// The part of the worst case that is given up for margins, and again for a lower dimension.
const BUDGET: f64 = 1e-5;
/// The share of the work that goes to further solves. The rest is for dropping axes.
const SOLVES_SHARE: f64 = 0.5;

/// What the search for a witness works with.
struct Search<'a> {
    settings: &'a Settings,
    work: Budget,
}

impl Search<'_> {
    /// A worst case, to an accuracy relative to `size`.
    fn solve(&self, sdp: &Sdp<f64>, size: f64) -> Option<Primal> {
        self.work.solve(sdp, size, self.settings)?.primal
    }
}

/// A nearly worst instance of a problem, in the lowest dimension that was found.
///
/// ```
/// use pep::prelude::*;
///
/// let problem = Problem::new();
/// let f = problem.declare(smooth_convex(1)?);
/// let (xs, x0) = (f.minimizer(), problem.point());
/// problem.assume((&x0 - &xs).norm_sq().le(1));
/// let x1 = &x0 - f.grad(&x0);
/// problem.maximize(f.value(&x1) - f.value(&xs));
///
/// let witness = Witness::find(&problem)?;
/// assert_eq!(witness.dimension(), 1);
/// assert!((witness.replay()?.value - 1.0 / 6.0).abs() < 1e-5);
/// # Ok::<(), pep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Witness {
    sdp: Sdp<f64>,
    instance: Primal,
    value: f64,
    status: Status,
    strict: bool,
    functions: Vec<WitnessFunction>,
    replay: Result<Replay, String>,
}

impl Witness {
    /// Solves the problem, and finds a witness of its worst case.
    pub fn find(problem: &Problem) -> Result<Self> {
        Self::of(&problem.solve()?, &Settings::default())
    }

    /// A witness of a solution's worst case. That takes a few more solves, with these settings.
    pub fn of(solution: &Solution, settings: &Settings) -> Result<Self> {
        let (sdp, status) = (solution.sdp(), solution.status());
        let (Ok(primal), Ok(dual)) = (solution.primal(), solution.dual()) else {
            let note = solution.note().map(|note| format!(": {note}")).unwrap_or_default();
            return Err(Error::Invalid(format!(
                "there is no witness, as the solve ended `{status}`{note}"
            )));
        };
        let worst = Some(dual.value).filter(|value| *value != 0.0);
        let budget = BUDGET * solution.unit();
        let search = &Search { settings, work: Budget::after(solution) };
        search.work.grant(SOLVES_SHARE);
        let sizes = rank::modest_sizes(sdp, primal, budget, search);
        let lowest = |region: Region| Some((rank::lowest(&region, search)?, region.margin > 0.0));
        let (instance, strict) = Region::strict(sdp, (primal, dual), &sizes, budget, search)
            .and_then(lowest)
            .or_else(|| lowest(Region::new(sdp, &sizes, primal, 0.0, budget)))
            .unwrap_or_else(|| (primal.clone(), false));

        let instance = upright(sdp, instance);
        let functions = function::collect(sdp, &instance);
        let replay =
            replay::Run { sdp, instance: &instance, functions: &functions, strict }.replay(worst);
        Ok(Self {
            sdp: sdp.clone(),
            instance,
            value: dual.value,
            status,
            strict,
            functions,
            replay,
        })
    }

    /// The worst case of the problem.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// How the solve for the worst case ended: solved, or inaccurate.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The measure on the samples, which is a little below the worst case.
    pub fn attained(&self) -> f64 {
        replay::measure(&self.sdp, &self.instance)
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        rank::dimension(&self.instance)
    }

    /// Whether the samples meet every scalar inequality strictly, and not just to a tolerance.
    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// The functions and operators, in the order of their declaration.
    pub fn functions(&self) -> &[WitnessFunction] {
        &self.functions
    }

    /// The run of the method on the real functions. The error says why there can be none.
    pub fn replay(&self) -> Result<Replay> {
        self.replay.clone().map_err(|reason| Error::Invalid(format!("no replay: {reason}")))
    }

    /// The coordinates of any point of the problem.
    pub fn point(&self, point: &Point) -> Result<Vector> {
        Ok(self.instance.vector(&self.sdp.locate(point)?).into())
    }

    /// The value of any scalar of the problem.
    pub fn scalar(&self, scalar: &Scalar) -> Result<f64> {
        let coordinates = |point: &Point| Ok(self.instance.vector(&self.sdp.locate(point)?));
        Ok(self.sdp.evaluate(scalar, coordinates, &self.instance.scalars)?)
    }
}

/// The instance turned so that its points spread most along the first axes, and start on the
/// positive side of each.
fn upright(sdp: &Sdp<f64>, mut instance: Primal) -> Primal {
    let points: Vec<_> =
        sdp.sites.iter().map(|site| instance.vector(&sdp.vectors[site.x])).collect();
    let spread = Mat::from_fn(rank::dimension(&instance), points.len(), |axis, k| points[k][axis]);
    let moments = dense::symmetric_product(spread.as_ref(), spread.transpose(), Cores::One);
    let Some((_, vectors)) = dense::eigen(moments.as_ref(), Cores::One) else { return instance };
    let oriented = |k: usize| {
        let axis = Vector::from(vectors.col_as_slice(k));
        let mut places = points.iter().map(|x| axis.dot(&x[..].into()));
        if places.find(|&place| place != 0.0).is_some_and(|first| first < 0.0) {
            -axis
        } else {
            axis
        }
    };
    let axes: Vec<_> = (0..vectors.ncols()).rev().map(oriented).collect();
    for vector in &mut instance.basis {
        let old = Vector::from(&vector[..]);
        *vector = axes.iter().map(|axis| axis.dot(&old)).collect();
    }
    instance
}
