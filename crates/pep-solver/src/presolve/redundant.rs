//! Conditions that leave no interior, or no independent equalities: those that read `0 <= 0`, two
//! opposite inequalities, equalities that others imply, and rows of a matrix that are zero.

use pep_model::Relation;
use pep_model::sdp::{Echelon, Element, Field, Form, Precise, Sdp, Shape, Sparse, add_multiple};

use super::Reduced;
use crate::evaluate::{Numbering, View, map_conditions};
use crate::scaling::Scaling;
use crate::verify::Multipliers;

/// Values at a random point only suggest what to test exactly: they do when they are this close.
const SUGGESTIVE: f64 = 1e-10;
/// How many neighbours in the sorted values an inequality is compared with.
const NEIGHBOURS: usize = 8;

impl Reduced {
    pub(super) fn drop_redundant(&mut self) {
        let float = self.sdp.map(Precise::float);
        let probes = Probes::new(&float);
        self.drop_zero_rows(&float, &probes);
        let (values, numbering) =
            (map_conditions(&float, |view| probes.values(view)), Numbering::new(&float));
        let exact = |number: usize| {
            let (group, member) = numbering.locate(&self.sdp, number);
            (group.relation, self.sdp.form(group, member))
        };

        let mut keep = vec![true; values.len()];
        let mut contradiction = false;
        for number in (0..values.len()).filter(|&number| values[number].is_none()) {
            let (relation, form) = exact(number);
            if coefficients(&self.sdp, &form).iter().all(|term| term.0 == 0) {
                let sign = form.constant.sign();
                keep[number] = sign.is_none();
                contradiction |= sign
                    .is_some_and(|sign| sign.is_gt() || sign.is_lt() && relation == Relation::Zero);
            }
        }

        // Proportional conditions have the same ratio of their values at two points.
        let mut ratios: Vec<(f64, bool, usize)> = (0..values.len())
            .filter_map(|number| values[number].map(|[a, b]| (a / b, b > 0.0, number)))
            .collect();
        ratios.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut equalities = Vec::new();
        for (place, &(ratio, side, first)) in ratios.iter().enumerate() {
            let near = ratios[place + 1..].iter().take(NEIGHBOURS);
            for &(_, other_side, second) in
                near.take_while(|next| next.0 - ratio <= SUGGESTIVE * ratio.abs())
            {
                let relations =
                    [first, second].map(|number| numbering.locate(&float, number).0.relation);
                let is_bound = |k: usize| relations[k] == Relation::AtMostZero;
                if !keep[first] || !keep[second] || side == other_side && is_bound(0) && is_bound(1)
                {
                    continue;
                }
                let forms = [first, second].map(|number| exact(number).1);
                let Some(factor) = proportion(&self.sdp, &forms) else { continue };
                keep[first] = !is_bound(0);
                keep[second] = is_bound(0) && !is_bound(1);
                if is_bound(0) && is_bound(1) {
                    let [form, _] = forms;
                    self.opposites
                        .insert(self.conditions[first], (self.conditions[second], factor));
                    equalities.push((self.conditions[first], form));
                }
            }
        }
        self.tight
            .extend(self.conditions.iter().zip(&keep).filter(|pair| !pair.1).map(|pair| *pair.0));
        self.retain(&keep);
        for (origin, form) in equalities {
            self.sdp.push("", Relation::Zero, form);
            self.conditions.push(origin);
        }
        self.is_contradictory |= contradiction;
        self.drop_dependent_equalities();
    }

    fn drop_dependent_equalities(&mut self) {
        let (mut echelon, mut keep, mut hollow) = (Echelon::default(), Vec::new(), Vec::new());
        let products = 1..=self.sdp.dimension().pow(2);
        for (index, group) in self.sdp.groups.iter().enumerate() {
            if group.relation != Relation::Zero || self.is_late() {
                keep.resize(keep.len() + group.len(), true);
                continue;
            }
            for member in 0..group.len() {
                let (rank, row) =
                    (echelon.rows.len(), coefficients(&self.sdp, &self.sdp.form(group, member)));
                hollow.extend(row.iter().all(|term| !products.contains(&term.0)).then_some(index));
                echelon.insert(row);
                keep.push(echelon.rows.len() > rank);
            }
        }
        // Products that cancel would leave the engine a row of rounding errors.
        for index in hollow {
            if let Shape::Single { form, .. } = &mut self.sdp.groups[index].shape {
                form.products.clear();
            }
        }
        // The constant has the index zero, so it is a pivot only in `constant == 0`.
        self.is_contradictory |= echelon.is_pivot(0);
        self.retain(&keep);
    }

    fn drop_zero_rows(&mut self, float: &Sdp<f64>, probes: &Probes) {
        for (index, matrix) in float.matrices.iter().enumerate() {
            let is_zero = |i: usize, j: usize| {
                let (i, j) = (i.max(j), i.min(j));
                probes.values(View::of(&matrix.rows[i][j])).is_none()
                    && coefficients(&self.sdp, &self.sdp.matrices[index].rows[i][j]).is_empty()
            };
            let order = matrix.rows.len();
            let kept =
                (0..order).filter(|&i| !(is_zero(i, i) && (0..order).all(|j| is_zero(i, j))));
            let rows: Vec<_> = kept.map(|i| vec![(i, Precise::one())]).collect();
            if rows.len() < order {
                self.restrict_matrix(index, &rows);
            }
        }
        let keep: Vec<bool> =
            self.sdp.matrices.iter().map(|matrix| !matrix.rows.is_empty()).collect();
        self.retain_matrices(&keep);
    }
}

/// The weights with which the equalities add up to the objective exactly, if there are any. An
/// objective of zero needs none.
pub(crate) fn objective_as_equalities(sdp: &Sdp<Precise>) -> Option<Multipliers> {
    // Below its coefficients, each row keeps the weights of the conditions that it is a sum of.
    let (count, mut echelon) = (sdp.condition_count(), Echelon::default());
    let shifted = |form: &Form<Precise>| {
        coefficients(sdp, form).into_iter().map(|(index, c)| (count + index, c))
    };
    for (number, (group, member)) in
        sdp.members().enumerate().filter(|row| row.1.0.relation == Relation::Zero)
    {
        echelon.insert(
            [(number, Precise::one())]
                .into_iter()
                .chain(shifted(&sdp.form(group, member)))
                .collect(),
        );
    }
    let rank = echelon.rows.len();
    echelon.insert(shifted(&sdp.objective).collect());
    let rest = echelon.rows.get(rank).map_or(&[][..], |rest| rest);
    let conditions =
        rest.iter().map(|(number, weight)| (*number < count).then_some((*number, -weight.value)));
    Some(Multipliers { conditions: conditions.collect::<Option<_>>()?, entries: Vec::new() })
}

/// A form as one vector: its constant, its coefficients on the Gram matrix, and those on the scalars.
fn coefficients(sdp: &Sdp<Precise>, form: &Form<Precise>) -> Sparse<Precise> {
    let order = sdp.dimension();
    let gram = sdp.expand(form).into_iter().map(|(i, j, c)| (1 + j * order + i, c));
    let scalars = form.scalars.iter().map(|(k, c)| (1 + order * order + k, *c));
    pep_model::sdp::merge(gram.chain(scalars).chain([(0, form.constant)]).collect())
}

/// The number that the first form must be multiplied by to give the second, if there is one.
fn proportion(sdp: &Sdp<Precise>, forms: &[Form<Precise>; 2]) -> Option<pep_float::Wide> {
    let [first, second] = forms.each_ref().map(|form| coefficients(sdp, form));
    let factor = second.last()?.1.times(&first.last()?.1.inverse());
    add_multiple(&second, &factor.negated(), &first).is_empty().then_some(factor.value)
}

/// Two arbitrary points in one dimension, at which the unknowns have their natural sizes.
struct Probes([(Vec<f64>, Vec<f64>); 2], crate::evaluate::Sizes);

impl Probes {
    fn new(sdp: &Sdp<f64>) -> Self {
        let Scaling { basis, sizes } = Scaling::natural(sdp);
        let probe = |seed: usize| {
            let arbitrary = |index: usize| (1e3 * ((2 * index + seed + 2) as f64).ln()).sin();
            let vector =
                |terms: &Sparse<f64>| terms.iter().map(|&(i, c)| c * basis[i] * arbitrary(i)).sum();
            let scalar = |(k, size): (usize, &f64)| size * arbitrary(basis.len() + k);
            (
                sdp.vectors.iter().map(vector).collect(),
                sizes.scalars.iter().enumerate().map(scalar).collect(),
            )
        };
        Self([0, 1].map(probe), sizes)
    }

    /// The values of a form without its constant, unless they suggest that it is zero.
    fn values(&self, view: View<f64>) -> Option<[f64; 2]> {
        let values = self.0.each_ref().map(|(vectors, scalars)| {
            let products: f64 = view.products().map(|(u, v, c)| c * vectors[u] * vectors[v]).sum();
            products + view.scalars().map(|(k, c)| c * scalars[k]).sum::<f64>()
        });
        (values[0].abs() + values[1].abs() > SUGGESTIVE * self.1.variable(view)).then_some(values)
    }
}
