//! The search for a low dimension: the trace and log-det heuristics, then one axis less at a time.

use pep_lapack::dense::{self, Cores, Mat};
use pep_model::sdp::{Form, Sdp};
use pep_solver::raw::{Budget, Primal};

use super::polish::polish;
use super::region::{Region, Sizes};
use super::{SOLVES_SHARE, Search};

/// The log-det heuristic minimises `log det(G + shift)`, with these shifts in turn.
const SHIFTS: [f64; 4] = [1e-1, 1e-2, 1e-3, 1e-4];
/// The penalty on the Gram matrix, in budgets. Polishing wins back what it costs in the measure.
const PULL: f64 = 100.0;
/// Dropping an axis can put two samples on one spot, so it is also tried at a slant.
const FOLDS: [f64; 3] = [0.0, 0.6, -0.6];
/// An axis with a smaller share of the largest eigenvalue is probably not needed.
const NEGLIGIBLE: f64 = 1e-4;
/// From this many axes, dropping them one by one is slow, so most are dropped at once first.
const MANY_AXES: usize = 6;

/// The principal axes of an instance, with every vector divided by its typical size.
struct Axes {
    /// Descending.
    values: Vec<f64>,
    vectors: Vec<Vec<f64>>,
}

impl Axes {
    fn new(region: &Region, at: &Primal) -> Option<Self> {
        let scaled = |i: usize, k: usize| at.basis[i][k] / region.sizes.basis[i];
        let factor = Mat::from_fn(at.basis.len(), dimension(at), scaled);
        let gram = dense::symmetric_product(factor.as_ref(), factor.transpose(), Cores::One);
        let (values, vectors) = dense::eigen(gram.as_ref(), Cores::One)?;
        Some(Self {
            vectors: (0..values.len()).rev().map(|k| vectors.col_as_slice(k).to_vec()).collect(),
            values: values.iter().rev().map(|value| value.max(0.0)).collect(),
        })
    }

    fn rank(&self) -> usize {
        self.values.iter().filter(|&&value| value > NEGLIGIBLE * self.values[0]).count().max(1)
    }

    /// The instance in the first `kept` axes.
    fn truncate(&self, region: &Region, at: &Primal, kept: usize) -> Primal {
        let vector = |(i, size): (usize, &f64)| {
            let axes = self.values.iter().zip(&self.vectors).take(kept);
            axes.map(|(value, axis)| size * value.sqrt() * axis[i]).collect()
        };
        Primal { basis: region.sizes.basis.iter().enumerate().map(vector).collect(), ..at.clone() }
    }

    /// `(G + shift)^-1`, up to a factor.
    fn inverse(&self, shift: f64) -> Mat {
        let (size, shift) = (self.values.len(), shift * self.values[0] + f64::MIN_POSITIVE);
        let entry =
            |i: usize, k: usize| self.vectors[k][i] * (shift / (self.values[k] + shift)).sqrt();
        let root = Mat::from_fn(size, size, entry);
        dense::symmetric_product(root.as_ref(), root.transpose(), Cores::One)
    }
}

pub(super) fn dimension(at: &Primal) -> usize {
    at.basis.first().map_or(0, Vec::len)
}

/// An instance in the region, in as few dimensions as could be found.
pub(super) fn lowest(region: &Region, search: &Search) -> Option<Primal> {
    let flat = flatten(region, search);
    search.work.grant(1.0 - SOLVES_SHARE);
    // Margins cost more in fewer dimensions, so smaller ones may save an axis.
    let wider = region.wider();
    let regions: Vec<&Region> = [region].into_iter().chain(&wider).collect();
    let mut starts = flat.iter().chain([&region.start]);
    let (used, first) = starts.find_map(|at| first_fit(&regions, at, &search.work))?;
    Some(regions[used..].iter().fold(first, |at, region| shrink(region, at, &search.work)))
}

/// Drops axes for as long as the instance can be brought back into the region.
fn shrink(region: &Region, mut at: Primal, work: &Budget) -> Primal {
    let smaller = |at: &Primal| {
        let kept = dimension(at).checked_sub(1).filter(|&kept| kept > 0 && !work.is_spent())?;
        let axes = Axes::new(region, at)?;
        let whole = axes.truncate(region, at, kept + 1);
        let next = FOLDS.into_iter().map(|angle| folded(&whole, kept, angle));
        let leap = |kept| axes.truncate(region, at, kept);
        let early = [1, 2, kept / 2].into_iter().filter(|_| kept >= MANY_AXES).map(leap);
        let late = (1..kept.min(3)).filter(|_| kept < MANY_AXES).map(leap);
        early.chain(next).chain(late).find_map(|start| polish(region, start, Some(work)))
    };
    while let Some(smaller) = smaller(&at) {
        at = smaller;
    }
    at
}

/// The instance without its last axis, after turning that by `angle` towards the one before.
fn folded(at: &Primal, kept: usize, angle: f64) -> Primal {
    let mut folded = at.clone();
    for vector in &mut folded.basis {
        vector[kept - 1] = angle.cos() * vector[kept - 1] + angle.sin() * vector[kept];
        vector.truncate(kept);
    }
    folded
}

/// Adds axes to those that seem needed, until the instance can be brought into one of the regions.
fn first_fit(regions: &[&Region], at: &Primal, work: &Budget) -> Option<(usize, Primal)> {
    let axes = Axes::new(regions[0], at)?;
    let (rank, all) = (axes.rank(), axes.values.len());
    let mut counts: Vec<_> = [0, 1, 3, all].iter().map(|more| all.min(rank + more)).collect();
    counts.dedup();
    let mut tries = counts.into_iter().flat_map(|kept| (0..regions.len()).map(move |k| (k, kept)));
    tries.find_map(|(k, kept)| {
        let start = axes.truncate(regions[k], at, kept);
        Some((k, polish(regions[k], start, Some(work).filter(|_| kept < all))?))
    })
}

/// The point of least rank that the trace heuristic and then the log-det heuristic reach.
fn flatten(region: &Region, search: &Search) -> Option<Primal> {
    let (sizes, count) = (&region.sizes, region.sdp.dimension());
    if Axes::new(region, &region.start)?.rank() == 1 {
        return None;
    }
    let sdp = region.problem();
    let heuristic = Heuristic { sdp: &sdp, sizes, penalty: PULL * region.budget, search };
    let mut best = heuristic.solve(&Mat::identity(count, count), &region.start)?;
    let mut axes = Axes::new(region, &best)?;
    for shift in SHIFTS {
        if axes.rank() == 1 || search.work.is_spent() {
            break;
        }
        let Some(next) = heuristic.solve(&axes.inverse(shift), &best) else { break };
        let next_axes = Axes::new(region, &next)?;
        if next_axes.rank() <= axes.rank() {
            (best, axes) = (next, next_axes);
        }
    }
    Some(best)
}

/// The sizes of a worst case that is no larger than it must be. Those of the solver's own answer can
/// be far out, where the problem leaves a vector free.
pub(super) fn modest_sizes(sdp: &Sdp<f64>, at: &Primal, budget: f64, search: &Search) -> Sizes {
    let (sizes, count) = (Sizes::new(sdp, at), sdp.dimension());
    let heuristic = Heuristic { sdp, sizes: &sizes, penalty: PULL * budget, search };
    heuristic
        .solve(&Mat::identity(count, count), at)
        .map_or(sizes.clone(), |at| Sizes::new(sdp, &at))
}

/// The problem with a small penalty on the Gram matrix. A floor under the measure in its place would
/// leave a region too thin to solve on.
struct Heuristic<'a> {
    sdp: &'a Sdp<f64>,
    sizes: &'a Sizes,
    penalty: f64,
    search: &'a Search<'a>,
}

impl Heuristic<'_> {
    /// Charges for the inner product of `weights` and the scaled Gram matrix, so that `last` pays
    /// the whole penalty.
    fn solve(&self, weights: &Mat, last: &Primal) -> Option<Primal> {
        let (mut sdp, sizes) = (self.sdp.clone(), &self.sizes.basis);
        let mut charge = Form::default();
        for (i, size) in sizes.iter().enumerate() {
            let row = weights.col_as_slice(i).iter().enumerate().filter(|entry| *entry.1 != 0.0);
            let row = sdp.push_vector(row.map(|(j, weight)| (j, weight / sizes[j])).collect());
            charge.products.push((row, sdp.push_vector(vec![(i, 1.0 / size)]), 1.0));
        }
        let rate = Some(self.penalty / last.form(&sdp, &charge)).filter(|rate| rate.is_normal())?;
        sdp.objective.products.extend(charge.map(|c| -rate * c).products);
        self.search.solve(&sdp, self.penalty / (PULL * super::BUDGET))
    }
}
