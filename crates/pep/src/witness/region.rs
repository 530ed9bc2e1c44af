//! The instances that are good enough: nearly worst, and strictly inside every inequality.
//!
//! Interpolation conditions describe a closure. On its boundary a sample may be a minimiser with a
//! non-zero subgradient, or sit on a kink where the method's next step is the oracle's choice. A
//! margin on each inequality removes both, at a cost in the measure that the multipliers foretell.

use pep_model::Relation;
use pep_model::sdp::{Form, Group, Sdp, Shape};
use pep_solver::raw::{Dual, Primal};

use super::Search;

/// How far a condition without a margin may be missed, beside the size of its terms.
pub(super) const TOLERANCE: f64 = 1e-11;

/// Typical magnitudes, which make vectors and conditions of different units comparable.
#[derive(Clone)]
pub(super) struct Sizes {
    pub basis: Vec<f64>,
    pub scalars: Vec<f64>,
    named: Vec<f64>,
}

impl Sizes {
    pub fn new(sdp: &Sdp<f64>, at: &Primal) -> Self {
        let norms = at.basis.iter().map(|vector| vector.iter().map(|c| c * c).sum::<f64>().sqrt());
        let basis = largest_by_unit(&sdp.basis_units, norms.collect());
        let scalars = largest_by_unit(&sdp.scalar_units, at.scalars.clone());
        let norm = |terms: &Vec<(usize, f64)>| {
            terms.iter().map(|&(index, c)| (c * basis[index]).powi(2)).sum::<f64>().sqrt()
        };
        Self { named: sdp.vectors.iter().map(norm).collect(), basis, scalars }
    }

    pub fn form(&self, form: &Form<f64>) -> f64 {
        form.map(|c| c.abs()).value(|u, v| self.named[u] * self.named[v], &self.scalars)
    }

    /// The largest size among a spread of the group's conditions.
    pub fn group(&self, sdp: &Sdp<f64>, group: &Group<f64>) -> f64 {
        let members = (0..group.len()).step_by(1 + group.len() / 50);
        members.map(|member| self.form(&sdp.form(group, member))).fold(f64::MIN_POSITIVE, f64::max)
    }
}

fn largest_by_unit(units: &[usize], values: Vec<f64>) -> Vec<f64> {
    let mut largest = vec![0.0; units.iter().max().map_or(0, |unit| unit + 1)];
    units
        .iter()
        .zip(values)
        .for_each(|(&unit, value)| largest[unit] = value.abs().max(largest[unit]));
    units.iter().map(|&unit| if largest[unit] > 0.0 { largest[unit] } else { 1.0 }).collect()
}

pub(super) struct Region<'a> {
    original: &'a Sdp<f64>,
    /// The conditions with their margins, and last the floor under the measure.
    pub sdp: Sdp<f64>,
    pub sizes: Sizes,
    /// For each group, the size of its terms and how much of it an accepted instance may be out by.
    pub groups: Vec<(f64, f64)>,
    /// A point of the region, to the accuracy of the solver.
    pub start: Primal,
    /// How far the floor is below the measure there.
    pub budget: f64,
    /// The margin of each inequality, beside the size of its terms; zero if there is none.
    pub margin: f64,
}

impl<'a> Region<'a> {
    /// The region with margins, if they cost no more than about `budget` in the measure.
    pub fn strict(
        sdp: &'a Sdp<f64>,
        (primal, dual): (&Primal, &Dual),
        sizes: &Sizes,
        budget: f64,
        search: &Search,
    ) -> Option<Self> {
        let (mut multipliers, mut price) = (dual.multipliers.iter(), budget);
        for group in &sdp.groups {
            let total: f64 = multipliers.by_ref().take(group.len()).sum();
            if group.relation == Relation::AtMostZero {
                price += total * sizes.group(sdp, group);
            }
        }
        let mut margin = (0.5 * budget / price).min(1e-5);
        // Where the multipliers are not unique, the dearest of them sets the true cost.
        for _ in 0..3 {
            let start = search.solve(&tightened(sdp, sizes, margin), budget / super::BUDGET)?;
            let cost = primal.value - start.value;
            if cost <= budget {
                return Some(Self::new(sdp, sizes, &start, margin, budget));
            }
            margin *= 0.5 * budget / cost;
        }
        None
    }

    pub fn new(
        original: &'a Sdp<f64>,
        sizes: &Sizes,
        start: &Primal,
        margin: f64,
        budget: f64,
    ) -> Self {
        let limits = |group: &Group<f64>| {
            let has_margin = margin > 0.0 && group.relation == Relation::AtMostZero;
            (sizes.group(original, group), if has_margin { margin / 2.0 } else { TOLERANCE })
        };
        let mut groups: Vec<_> = original.groups.iter().map(limits).collect();
        let mut floor = original.objective.map(|c| -c);
        floor.constant += start.value - budget;
        let size = sizes.form(&floor).max(budget);
        groups.push((size, 0.5 * budget / size));
        let mut sdp = tightened(original, sizes, margin);
        sdp.push("nearly worst", Relation::AtMostZero, floor);
        Self { original, sdp, sizes: sizes.clone(), groups, start: start.clone(), budget, margin }
    }

    /// The problem with the margins, and without the floor.
    pub fn problem(&self) -> Sdp<f64> {
        tightened(self.original, &self.sizes, self.margin)
    }

    /// The region with much smaller margins, if they would still be well above rounding.
    pub fn wider(&self) -> Option<Self> {
        let margin = (self.margin / 300.0).max(TOLERANCE);
        (margin < self.margin / 2.0)
            .then(|| Self::new(self.original, &self.sizes, &self.start, margin, self.budget))
    }
}

fn tightened(sdp: &Sdp<f64>, sizes: &Sizes, margin: f64) -> Sdp<f64> {
    let mut tight = sdp.clone();
    for group in tight.groups.iter_mut().filter(|group| group.relation == Relation::AtMostZero) {
        let size = sizes.group(sdp, group);
        let (Shape::Single { form, .. } | Shape::Pairs { template: form, .. }) = &mut group.shape;
        form.constant += margin * size;
    }
    tight
}
