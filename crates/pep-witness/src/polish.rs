//! Moves an instance into a region without changing its dimension.
//!
//! A solver's answer, cut to a few axes, misses the conditions by more than their margins. The
//! Levenberg-Marquardt method on the coordinates themselves repairs that to rounding error: with `r` the
//! violations and `J` their Jacobian, a step `d` minimises `|max(r + J d, 0)|² + damping |r| |d|²`.

use pep_lapack::dense::{self, Cores, Mat};
use pep_model::Relation;
use pep_model::sdp::{Form, Matrix, Sdp};
use pep_solver::raw::{Budget, Primal};

use crate::least_squares::{Row, damped_step};
use crate::region::{Region, TOLERANCE};
use crate::scales::{Scales, dimension};

/// A search that still gains after this many steps is creeping along a face.
const MAX_STEPS: usize = 150;
/// A search that has not halved its violation in this many steps is given up.
const PATIENCE: usize = 12;
/// A step looks at this many conditions, the most violated first.
const MAX_ROWS: usize = 1_200;
/// The damping at first, and its factors after a step that gained and after one that did not.
const FIRST_DAMPING: f64 = 1e-2;
const AFTER_GAIN: f64 = 0.3;
const AFTER_LOSS: f64 = 10.0;
/// After this many losses in a row, a step is too short to matter.
const MAX_LOSSES: usize = 8;
/// Keeps the normal equations definite as the violation vanishes.
const LEAST_DAMPING: f64 = 1e-15;
/// An eigenvalue of a scaled matrix inequality below this may be negative after the next step.
const NEARLY_SINGULAR: f64 = 1e-3;

/// How an instance stands with the conditions, each divided by its size.
struct Residuals {
    /// For each scalar condition, its group, its place there, and its value.
    conditions: Vec<(usize, usize, f64)>,
    /// The matrix inequalities along the eigenvectors on which they fail or nearly do.
    directions: Vec<(Form<f64>, f64)>,
    /// The sum of the squared violations.
    violation: f64,
    accepted: bool,
}

/// `None` if that fails, or takes more than is left of the `budget`.
pub(crate) fn polish(region: &Region, mut at: Primal, budget: Option<&Budget>) -> Option<Primal> {
    let mut residuals = Residuals::new(region, &at)?;
    let (mut damping, mut history) = (FIRST_DAMPING, Vec::new());
    while !residuals.accepted {
        pep_cancel::checkpoint();
        history.push(residuals.violation);
        let earlier = history.len().checked_sub(PATIENCE).map(|step| history[step]);
        if history.len() > MAX_STEPS || earlier.is_some_and(|old| residuals.violation > old / 4.0) {
            return None;
        }
        let rows = residuals.rows(region, &at);
        (at, residuals) = (0..MAX_LOSSES).find_map(|_| {
            if budget.is_some_and(Budget::is_spent) {
                return None;
            }
            let (damping_now, mut work) = (damping * residuals.violation.sqrt() + LEAST_DAMPING, 0);
            let step = damped_step(&rows, damping_now, &mut work);
            budget.into_iter().for_each(|budget| budget.spend(work as f64));
            let moved = step.map(|step| moved(region, &at, &step));
            let next = moved.and_then(|at| Residuals::new(region, &at).map(|next| (at, next)));
            let next = next.filter(|next| next.1.violation < residuals.violation);
            damping *= if next.is_some() { AFTER_GAIN } else { AFTER_LOSS };
            next
        })?;
    }
    Some(at)
}

/// The unknowns are the coordinates of each basis vector and then the scalars, over their scales.
fn moved(region: &Region, at: &Primal, step: &[f64]) -> Primal {
    let (mut moved, mut step) = (at.clone(), step.iter());
    for (vector, size) in moved.basis.iter_mut().zip(&region.scales.basis) {
        vector.iter_mut().zip(step.by_ref()).for_each(|(c, change)| *c += size * change);
    }
    let scalars = moved.scalars.iter_mut().zip(&region.scales.scalars);
    scalars.zip(step).for_each(|((scalar, size), change)| *scalar += size * change);
    moved
}

impl Residuals {
    fn new(region: &Region, at: &Primal) -> Option<Self> {
        let mut residuals =
            Self { conditions: Vec::new(), directions: Vec::new(), violation: 0.0, accepted: true };
        let mut values = at.conditions(&region.sdp).into_iter();
        for (index, group) in region.sdp.groups.iter().enumerate() {
            let (size, allowed) = region.groups[index];
            for (member, value) in values.by_ref().take(group.len()).enumerate() {
                let value = value / size;
                residuals.conditions.push((index, member, value));
                let excess = if group.relation == Relation::Zero { value.abs() } else { value };
                residuals.count(excess, allowed);
            }
        }
        for matrix in &region.sdp.matrices {
            for (form, value) in weak_directions(&region.sdp, &region.scales, matrix, at)? {
                residuals.count(value, TOLERANCE);
                residuals.directions.push((form, value));
            }
        }
        residuals.violation.is_finite().then_some(residuals)
    }

    fn count(&mut self, excess: f64, allowed: f64) {
        self.violation += if excess < 0.0 { 0.0 } else { excess * excess };
        self.accepted &= excess <= allowed;
    }

    /// The linearisations of the conditions that the next step may meet.
    fn rows(&self, region: &Region, at: &Primal) -> Vec<Row> {
        let (sdp, scales, axes) = (&region.sdp, &region.scales, dimension(at));
        let named: Vec<_> = sdp.vectors.iter().map(|terms| at.vector(terms)).collect();
        let row = |form: &Form<f64>, factor: f64, value: f64, equality: bool| {
            let mut gradient = vec![0.0; at.basis.len() * axes + at.scalars.len()];
            let both_orders = form.products.iter().flat_map(|&(u, v, c)| [(u, v, c), (v, u, c)]);
            for (u, v, c) in both_orders {
                for &(i, coefficient) in &sdp.vectors[u] {
                    let weight = factor * c * coefficient * scales.basis[i];
                    let entries = gradient[i * axes..].iter_mut().zip(&named[v]);
                    entries.for_each(|(entry, other)| *entry += weight * other);
                }
            }
            for &(k, c) in &form.scalars {
                gradient[at.basis.len() * axes + k] += factor * c * scales.scalars[k];
            }
            Row { gradient, value, equality }
        };

        let is_equality = |group: usize| sdp.groups[group].relation == Relation::Zero;
        // A step is about as long as the root of the residual, where a lost axis must be made up for.
        let reach = 10.0 * self.violation.powf(0.25);
        let mut near = self.conditions.clone();
        near.retain(|&(group, _, value)| is_equality(group) || value > -reach);
        near.sort_by(|a, b| is_equality(b.0).cmp(&is_equality(a.0)).then(b.2.total_cmp(&a.2)));
        let scalar = near.iter().take(MAX_ROWS).map(|&(group, member, value)| {
            let form = sdp.form(&sdp.groups[group], member);
            row(&form, 1.0 / region.groups[group].0, value, is_equality(group))
        });
        scalar
            .chain(self.directions.iter().map(|(form, value)| row(form, 1.0, *value, false)))
            .collect()
    }
}

/// The conditions `-v' M v <= 0`, over the size of `M`, for its eigenvectors `v`, with their values.
pub(crate) fn weak_directions(
    sdp: &Sdp<f64>,
    scales: &Scales,
    matrix: &Matrix<f64>,
    at: &Primal,
) -> Option<Vec<(Form<f64>, f64)>> {
    let (rows, order) = (&matrix.rows, matrix.rows.len());
    let root = |i: usize| scales.form(&rows[i][i]).max(f64::MIN_POSITIVE).sqrt();
    let roots: Vec<_> = (0..order).map(root).collect();
    let entry = |i: usize, j: usize| {
        rows[i].get(j).map_or(0.0, |form| at.form(sdp, form) / (roots[i] * roots[j]))
    };
    let (values, vectors) = dense::eigen(Mat::from_fn(order, order, entry).as_ref(), Cores::One)?;
    let direction = |(k, value): (usize, &f64)| {
        let (v, mut sum) = (vectors.col_as_slice(k), Form::default());
        for (i, j) in (0..order).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let weight = if i == j { -1.0 } else { -2.0 } * v[i] * v[j] / (roots[i] * roots[j]);
            let term = rows[i][j].map(|c| weight * c);
            sum.products.extend(term.products);
            sum.scalars.extend(term.scalars);
        }
        (sum.merged(), -value)
    };
    Some(
        values.iter().enumerate().filter(|pair| *pair.1 < NEARLY_SINGULAR).map(direction).collect(),
    )
}
