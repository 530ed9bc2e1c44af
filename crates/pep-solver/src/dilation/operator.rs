//! Recognises the conditions which say that samples come from a linear operator of bounded norm.

use std::collections::HashMap;

use dashu_ratio::RBig;
use pep_model::Relation;
use pep_model::sdp::{Element, Field, Form, Matrix, Precise, Sdp, Shape, Source};

use crate::linear::triangle;
use crate::presolve::slopes;

/// The function's conditions are exactly `Y'U = X'V`, `L² X'X - Y'Y ⪰ 0` and `L² U'U - V'V ⪰ 0`.
pub(super) struct Operator {
    pub function: usize,
    /// `L`.
    pub norm: Precise,
    /// The point and the image of each sample of the operator, and of its adjoint.
    pub samples: [Vec<[usize; 2]>; 2],
    /// The number of the equality for each two of those, by their places.
    pub equalities: HashMap<[usize; 2], usize>,
}

impl Operator {
    pub fn of(sdp: &Sdp<Precise>, function: usize) -> Option<Self> {
        let source = Source::Function(function);
        let (mut numbers, mut stated) = (0, HashMap::new());
        for group in &sdp.groups {
            match (&group.shape, group.relation) {
                _ if group.source != source => {}
                (Shape::Single { form, sites }, Relation::Zero) => {
                    let pair = <[usize; 2]>::try_from(&sites[..]).ok()?;
                    stated.insert(pair, (numbers, form)).is_none().then_some(())?;
                }
                _ => return None,
            }
            numbers += group.len();
        }
        let adjoint = stated.keys().min().map(|[_, j]| sdp.sites[*j].function);
        let sites = [Some(function), adjoint].map(|own| {
            Vec::from_iter((0..sdp.sites.len()).filter(|&k| Some(sdp.sites[k].function) == own))
        });
        let samples = sites
            .each_ref()
            .map(|own| Vec::from_iter(own.iter().map(|&k| [sdp.sites[k].x, sdp.sites[k].g])));
        let matrices = Vec::from_iter(sdp.matrices.iter().filter(|matrix| matrix.source == source));
        if adjoint == Some(function) || matrices.len() != 1 + usize::from(adjoint.is_some()) {
            return None;
        }

        let corner = matrices[0].rows.last()?.last()?;
        let norm = Precise::from(&slopes(corner, *samples[0].last()?).find(|c| *c > RBig::ZERO)?);
        let (square, minus) = (norm.times(&norm), Precise::one().negated());
        let is_bound = |(matrix, own): (&&Matrix<Precise>, &Vec<[usize; 2]>)| {
            matrix.rows.len() == own.len()
                && triangle(own.len()).all(|(i, j)| {
                    let ([x, y], [other_x, other_y]) = (own[i], own[j]);
                    is_sum(sdp, &matrix.rows[i][j], [(x, other_x, square), (y, other_y, minus)])
                })
        };
        if !matrices.iter().zip(&samples).all(is_bound) {
            return None;
        }
        let (mut equalities, nothing) = (HashMap::new(), Form::default());
        for (i, &[x, y]) in samples[0].iter().enumerate() {
            for (j, &[u, v]) in samples[1].iter().enumerate() {
                let found = stated.remove(&[sites[0][i], sites[1][j]]);
                let form = found.map_or(&nothing, |found| found.1);
                is_sum(sdp, form, [(y, u, Precise::one()), (x, v, minus)]).then_some(())?;
                equalities.extend(found.map(|(number, _)| ([i, j], number)));
            }
        }
        stated.is_empty().then_some(Self { function, norm, samples, equalities })
    }
}

/// Whether a form is the sum of these products, name by name.
fn is_sum(
    sdp: &Sdp<Precise>,
    form: &Form<Precise>,
    products: [(usize, usize, Precise); 2],
) -> bool {
    let mut rest = form.clone();
    rest.products.extend(products.map(|(u, v, c)| (u, v, c.negated())));
    rest.products.retain(|(u, v, _)| !sdp.vectors[*u].is_empty() && !sdp.vectors[*v].is_empty());
    rest.merged().is_zero()
}
