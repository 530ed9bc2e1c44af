//! A point in 320 bits, and the values of forms there.

use dashu_ratio::RBig;
use pep_float::Wide;
use pep_model::Relation;
use pep_model::sdp::{Form, Sdp, Sparse};
use pep_proof::point::Point;
use pep_solver::Solution;

use crate::fractions::float;

/// With more equalities than this, a repair would take minutes.
const MAX_REPAIRED: usize = 1_000;
/// An equality that adds no more than this share to the earlier ones is implied by them.
const DEPENDENT: f64 = 1e-70;

/// The length of each basis vector, and the size of each scalar.
pub(super) struct Sizes {
    pub lengths: Vec<f64>,
    pub scalars: Vec<f64>,
}

impl Sizes {
    /// The same for some of the basis vectors.
    pub fn of(&self, kept: &[usize]) -> Self {
        let lengths = kept.iter().map(|i| self.lengths[*i]).collect();
        Self { lengths, scalars: self.scalars.clone() }
    }

    /// One size for each [unknown](super::Slice::linear) but the number one.
    pub fn unknowns(&self) -> impl Iterator<Item = f64> {
        let row =
            move |i: usize| self.lengths[..=i].iter().map(move |other| other * self.lengths[i]);
        (0..self.lengths.len()).flat_map(row).chain(self.scalars.iter().copied())
    }

    /// What gives the sum of the sizes of a form's terms, or one if it has none.
    pub fn gauge(&self, sdp: &Sdp<RBig>) -> impl Fn(&Form<RBig>) -> f64 + use<> {
        let length = |terms: &Sparse<RBig>| {
            terms.iter().fold(0.0, |sum: f64, (i, c)| sum.hypot(float(c) * self.lengths[*i]))
        };
        let (named, scalars) =
            (Vec::from_iter(sdp.vectors.iter().map(length)), self.scalars.clone());
        move |form: &Form<RBig>| {
            let products = form.products.iter().map(|(u, v, c)| float(c) * named[*u] * named[*v]);
            let terms = products.chain(form.scalars.iter().map(|(k, c)| float(c) * scalars[*k]));
            let size = terms.fold(float(&form.constant).abs(), |sum, term| sum + term.abs());
            if size > 0.0 { size } else { 1.0 }
        }
    }
}

#[derive(Clone)]
pub(super) struct Approximate {
    /// The lower triangle of the Gram matrix.
    pub gram: Vec<Vec<Wide>>,
    pub scalars: Vec<Wide>,
}

impl Approximate {
    pub fn of(solution: &Solution) -> Option<Self> {
        let (basis, scalars) = solution.precise_point()?;
        let product = |i: usize, j: usize| Wide::dot(basis[i].iter().zip(basis[j]));
        let gram = (0..basis.len()).map(|i| (0..=i).map(|j| product(i, j)).collect()).collect();
        Some(Self { gram, scalars: scalars.to_vec() })
    }

    pub fn near(point: &Point) -> Self {
        let wide = |values: &Vec<RBig>| values.iter().map(Wide::from).collect();
        Self { gram: point.gram.iter().map(wide).collect(), scalars: wide(&point.scalars) }
    }

    fn entry(&self, i: usize, j: usize) -> Wide {
        self.gram[i.max(j)][i.min(j)]
    }

    /// The same for some of the basis vectors.
    pub fn within(&self, kept: &[usize]) -> Self {
        let row = |i: usize| kept[..=i].iter().map(|j| self.entry(kept[i], *j)).collect();
        Self { gram: (0..kept.len()).map(row).collect(), scalars: self.scalars.clone() }
    }

    /// For each unknown, what `choose` makes of its size here and its natural size.
    pub fn sizes(&self, natural: &Sizes, choose: fn(f64, f64) -> f64) -> Sizes {
        let length = |(i, natural): (usize, &f64)| {
            choose(self.gram[i][i].to_f64().max(0.0).sqrt(), *natural)
        };
        let scalar = |(value, natural): (&Wide, &f64)| choose(value.to_f64().abs(), *natural);
        Sizes {
            lengths: natural.lengths.iter().enumerate().map(length).collect(),
            scalars: self.scalars.iter().zip(&natural.scalars).map(scalar).collect(),
        }
    }

    pub fn values(&self, sdp: &Sdp<RBig>) -> Values<'_> {
        let wide = |terms: &Sparse<RBig>| terms.iter().map(|(i, c)| (*i, Wide::from(c))).collect();
        let vectors: Vec<Sparse<Wide>> = sdp.vectors.iter().map(wide).collect();
        let image = |terms: &Sparse<Wide>| {
            let product = |i: usize| {
                Wide::dot(terms.iter().map(|(j, c)| (c, &self.gram[i.max(*j)][i.min(*j)])))
            };
            (0..self.gram.len()).map(product).collect()
        };
        Values { images: vectors.iter().map(image).collect(), vectors, scalars: &self.scalars }
    }

    /// The nearest point that meets the equalities, in the metric that the solver's margins are in:
    /// the Gram matrix `G` moves by `G A G`, and so hardly at all where it is nearly singular.
    pub fn repaired(&self, sdp: &Sdp<RBig>) -> Option<Self> {
        let equalities = sdp.members().filter(|(group, _)| group.relation == Relation::Zero);
        let exact: Vec<_> = equalities.map(|(group, member)| sdp.form(group, member)).collect();
        if exact.is_empty() || exact.len() > MAX_REPAIRED {
            return None;
        }
        let forms: Vec<Form<Wide>> = exact.iter().map(|form| form.map(|c| Wide::from(c))).collect();
        let (at, half) = (self.values(sdp), Wide::from(0.5));
        let mut known = std::collections::HashMap::new();
        let mut inner = |left: &Form<Wide>, right: &Form<Wide>| {
            let mut product =
                |u: &usize, v: &usize| *known.entry((*u, *v)).or_insert_with(|| at.product(*u, *v));
            let mut sum = Wide::default();
            for (u, v, a) in &left.products {
                for (p, q, b) in &right.products {
                    let both = product(u, p) * product(v, q) + product(u, q) * product(v, p);
                    sum += half * *a * *b * both;
                }
            }
            for (k, a) in &left.scalars {
                for (_, b) in right.scalars.iter().filter(|term| term.0 == *k) {
                    sum += *a * *b * self.scalars[*k] * self.scalars[*k];
                }
            }
            sum
        };
        let mut row = |k: usize| forms[..=k].iter().map(|other| inner(&forms[k], other)).collect();
        let lower = (0..forms.len()).map(&mut row).collect();
        let weights = solve(lower, exact.iter().map(|form| -at.value(form)).collect());

        let mut moved = self.clone();
        for (form, weight) in forms.iter().zip(weights) {
            pep_cancel::checkpoint();
            for (u, v, c) in &form.products {
                let (left, right, share) = (&at.images[*u], &at.images[*v], half * weight * *c);
                for (i, row) in moved.gram.iter_mut().enumerate() {
                    let (a, b) = (share * left[i], share * right[i]);
                    (0..=i).for_each(|j| row[j] += a * right[j] + b * left[j]);
                }
            }
            for (k, c) in &form.scalars {
                moved.scalars[*k] += weight * *c * self.scalars[*k] * self.scalars[*k];
            }
        }
        Some(moved)
    }
}

/// Solves a semidefinite system, given by its lower triangle. A dependent row gets the weight zero.
fn solve(mut lower: Vec<Vec<Wide>>, mut right: Vec<Wide>) -> Vec<Wide> {
    // Each row becomes that of `L` in `L D Lᵀ`.
    let mut inverses: Vec<Wide> = Vec::new();
    for i in 0..lower.len() {
        pep_cancel::checkpoint();
        let (earlier, rest) = lower.split_at_mut(i);
        let row = &mut rest[0];
        for (j, other) in earlier.iter().enumerate() {
            let sum = Wide::dot(row[..j].iter().zip(other));
            row[j] -= sum;
        }
        let factors: Vec<Wide> = row.iter().zip(&inverses).map(|(a, b)| *a * *b).collect();
        let pivot = row[i] - Wide::dot(factors.iter().zip(row.iter()));
        let is_new = pivot > row[i] * Wide::from(DEPENDENT) && pivot > Wide::default();
        inverses.push(if is_new { Wide::from(1.0) / pivot } else { Wide::default() });
        let sum = Wide::dot(factors.iter().zip(&right));
        right[i] -= sum;
        *row = factors;
    }
    right.iter_mut().zip(inverses).for_each(|(value, inverse)| *value *= inverse);
    for (i, row) in lower.iter().enumerate().rev() {
        let value = right[i];
        right.iter_mut().zip(row).for_each(|(other, factor)| *other -= *factor * value);
    }
    right
}

/// The named vectors of an SDP at a point.
pub(super) struct Values<'a> {
    vectors: Vec<Sparse<Wide>>,
    /// The inner products of each with the basis.
    images: Vec<Vec<Wide>>,
    scalars: &'a [Wide],
}

impl Values<'_> {
    fn product(&self, u: usize, v: usize) -> Wide {
        let (u, v) = if self.vectors[u].len() <= self.vectors[v].len() { (u, v) } else { (v, u) };
        Wide::dot(self.vectors[u].iter().map(|(i, c)| (c, &self.images[v][*i])))
    }

    pub fn value(&self, form: &Form<RBig>) -> Wide {
        let products = form.products.iter().map(|(u, v, c)| (c, self.product(*u, *v)));
        let terms = products.chain(form.scalars.iter().map(|(k, c)| (c, self.scalars[*k])));
        terms.fold(Wide::from(&form.constant), |sum, (c, value)| sum + Wide::from(c) * value)
    }
}
