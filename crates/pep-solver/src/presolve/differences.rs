//! Names the difference of two vectors that are nearly the same, where an assumption or the measure
//! holds both. After a step of 1e-20, `|x|² - |x - step g|²` then keeps all its digits.

use pep_model::sdp::{Field, Form, Precise, Sdp, Shape, Source, Sparse, add_multiple};

use crate::scaling::Scaling;

/// Two vectors are nearly the same when they differ by this share of their length.
const NEAR: f64 = 1e-3;
/// Forms on more named vectors than this are left as they are.
const MAX_NAMED: usize = 16;

pub(super) fn name(sdp: &mut Sdp<Precise>) {
    let is_stated = |source: Source| matches!(source, Source::Statement(_) | Source::Measure);
    let stated =
        sdp.groups.iter().filter(|group| is_stated(group.source)).filter_map(|group| match &group
            .shape
        {
            Shape::Single { form, .. } => Some(form),
            Shape::Pairs { .. } => None,
        });
    if stated.chain([&sdp.objective]).all(|form| form.products.len() < 2) {
        return;
    }
    let lengths = Scaling::natural(&sdp.map(Precise::float)).basis;
    rewrite(&mut sdp.objective, &mut sdp.vectors, &lengths);
    for group in sdp.groups.iter_mut().filter(|group| is_stated(group.source)) {
        if let Shape::Single { form, .. } = &mut group.shape {
            rewrite(form, &mut sdp.vectors, &lengths);
        }
    }
}

fn rewrite(form: &mut Form<Precise>, vectors: &mut Vec<Sparse<Precise>>, lengths: &[f64]) {
    let mut named: Vec<usize> = form.products.iter().flat_map(|term| [term.0, term.1]).collect();
    named.sort_unstable();
    named.dedup();
    let length = |vector: &Sparse<Precise>| {
        vector.iter().fold(0.0, |sum: f64, (i, c)| sum.hypot(c.float() * lengths[*i]))
    };
    for (place, &later) in named.iter().enumerate().filter(|_| named.len() <= MAX_NAMED) {
        let differences = named[..place].iter().map(|&earlier| {
            (earlier, add_multiple(&vectors[later], &Precise::one().negated(), &vectors[earlier]))
        });
        let Some((earlier, difference)) =
            differences.into_iter().find(|pair| length(&pair.1) < NEAR * length(&vectors[later]))
        else {
            continue;
        };
        vectors.push(difference);
        let parts = |v: usize| if v == later { vec![earlier, vectors.len() - 1] } else { vec![v] };
        let expanded = |&(u, v, c): &(usize, usize, Precise)| {
            parts(u).into_iter().flat_map(move |a| parts(v).into_iter().map(move |b| (a, b, c)))
        };
        *form =
            Form { products: form.products.iter().flat_map(expanded).collect(), ..form.clone() }
                .merged();
    }
}
