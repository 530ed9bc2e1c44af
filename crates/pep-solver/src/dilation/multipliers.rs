//! The multipliers of the operator's own conditions, given those of the others.
//!
//! The others add up to a quadratic form on the domain, in `x`, `v / L` and further coordinates, plus
//! one on the range, in `y / L`, `u` and further ones. Let `P` and `Q` be their least values over the
//! further coordinates. The proof for the identity says that `P + Q ⪰ 0`. The operator's conditions can
//! move any form `R` from the range to the domain, and `R = (Q - P) / 2` leaves half the sum to each.

use pep_float::Wide;
use pep_model::sdp::{Echelon, Element, Precise, Sdp, Source, Sparse};
use pep_model::sdp::{inner_product, merge};

use super::Dilation;
use super::axes::Axes;
use crate::evaluate::{Numbering, View};
use crate::linear::{Cores, Matrix, add_scaled, triangle};
use crate::outline::{MatrixDual, Outline};
use crate::presolve::kernel;
use crate::verify::{locate, outer_sum};

impl Dilation {
    /// The multipliers of the `model` itself.
    pub fn outline(&self, model: &Sdp<Precise>, found: &Outline, cores: Cores) -> Outline {
        let is_own = |source: Source| source == Source::Function(self.operator.function);
        let others = model.members().enumerate().filter(|row| !is_own(row.1.0.source));
        let numbers: Vec<usize> = others.map(|row| row.0).collect();
        let (own, indices): (Vec<usize>, Vec<usize>) =
            (0..model.matrices.len()).partition(|&index| is_own(model.matrices[index].source));
        let renumbered =
            |dual: &MatrixDual| MatrixDual { index: indices[dual.index], ..dual.clone() };
        let normals = self.normals(model, found);
        let mut outline = Outline {
            conditions: found.conditions.iter().map(|(k, weight)| (numbers[*k], *weight)).collect(),
            matrices: found.matrices.iter().map(renumbered).collect(),
            directions: kernel(model, Vec::new(), normals.clone()),
        };

        let moved = self.moved(model, &outline, &normals, cores);
        let ([forward, backward], norm) = (&self.independent, self.operator.norm.value);
        for (a, i) in forward.iter().enumerate() {
            for (b, j) in backward.iter().enumerate() {
                let weight = -moved[(a, forward.len() + b)].scaled(1) / norm;
                outline
                    .conditions
                    .extend(self.operator.equalities.get(&[*i, *j]).map(|k| (*k, weight)));
            }
        }
        // The dual matrices vanish on the images along the directions that nothing else holds back.
        let idle = kernel(model, self.fixed.clone(), normals);
        for (side, index) in own.into_iter().enumerate() {
            let (places, mut images) = (&self.independent[side], Echelon::default());
            for (_, e) in &idle {
                let image = |&k: &usize| {
                    inner_product(&model.vectors[self.operator.samples[side][k][1]], e)
                };
                images.insert(merge(places.iter().map(image).enumerate().collect()));
            }
            let rows = images.kernel(places.len());
            let (first, sign) = [(0, -1.0), (forward.len(), 1.0)][side];
            let entry = |a: usize, b: usize| {
                moved[(first + rows[a].0, first + rows[b].0)] * Wide::from(sign) / (norm * norm)
            };
            let weights = (0..rows.len()).map(|a| (0..=a).map(|b| entry(a, b)).collect()).collect();
            let row =
                |row: &Sparse<Precise>| row.iter().map(|(a, c)| (places[*a], c.value)).collect();
            let rows: Vec<_> = rows.iter().map(|(_, own)| row(own)).collect();
            outline.matrices.extend((!rows.is_empty()).then_some(MatrixDual {
                index,
                rows,
                weights,
            }));
        }
        outline.conditions.sort_unstable_by_key(|condition| condition.0);
        outline.matrices.sort_by_key(|dual| dual.index);
        outline
    }

    /// The vectors that stay along the directions on which the dual slack vanishes. Those are the
    /// parts, in the domain and in the range, of the directions that were found for the identity.
    fn normals(&self, model: &Sdp<Precise>, found: &Outline) -> Vec<Sparse<Precise>> {
        let parts = found.directions.iter().flat_map(|(_, direction)| {
            let moves = self.images.iter().map(|image| inner_product(image, direction));
            let moves = moves.enumerate().filter(|term| !term.1.is_zero());
            <[Sparse<Precise>; 2]>::from(moves.partition(|term| self.is_in_range[term.0]))
        });
        kernel(model, Vec::new(), parts).into_iter().map(|(_, normal)| normal).collect()
    }

    /// `R`, over the independent samples of the operator and then of its adjoint.
    fn moved(
        &self,
        model: &Sdp<Precise>,
        others: &Outline,
        normals: &[Sparse<Precise>],
        cores: Cores,
    ) -> Matrix<Wide> {
        let Axes { sampled, shared: count, further, basis } =
            &Axes::new(model, &self.operator, &self.independent);
        let flat = kernel(model, Vec::new(), sampled.iter().chain(normals).cloned());
        let mut coordinates = Matrix::zeros(basis.len(), basis.len());
        for (j, vector) in basis.iter().enumerate() {
            vector.iter().for_each(|(i, c)| coordinates[(*i, j)] = c.value);
        }
        let vectors = locate::<Wide>(model, &coordinates).0;
        let mut form = outer_sum(&vectors, products(model, others).into_iter(), cores);
        for (place, index) in further.iter().enumerate().rev() {
            let k = 2 * count + place;
            if form[(k, k)] > Wide::default() && flat.iter().all(|(pivot, _)| pivot != index) {
                pep_cancel::checkpoint();
                let column = form.column(k)[..=k].to_vec();
                (0..k)
                    .for_each(|j| add_scaled(form.column_mut(j), -column[j] / column[k], &column));
            }
        }
        Matrix::from_fn(*count, *count, |i, j| {
            (form[(count + i, count + j)] - form[(i, j)]).scaled(-1)
        })
    }
}

/// The products in minus the Lagrangian.
fn products(model: &Sdp<Precise>, outline: &Outline) -> Vec<(usize, usize, Wide)> {
    let (numbering, mut products) = (Numbering::new(model), Vec::new());
    let mut add = |view: View<Precise>, weight: Wide| {
        products.extend(view.products().map(|(u, v, c)| (u, v, weight * c.value)));
    };
    add(View::of(&model.objective), Wide::from(-1.0));
    outline.conditions.iter().for_each(|(k, weight)| add(numbering.view(model, *k), *weight));
    for dual in &outline.matrices {
        let rows = &model.matrices[dual.index].rows;
        let whole = dual.expanded(rows.len());
        for (i, j) in triangle(rows.len()) {
            add(View::of(&rows[i][j]), -whole[(i, j)].scaled(i32::from(i != j)));
        }
    }
    products
}
