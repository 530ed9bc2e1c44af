//! All the conditions at once: their values, their two linear maps, and their local norms.

use pep_model::sdp::{Precise, Sdp};

use super::frame::Frame;
use super::rule::Rule;
use crate::evaluate::{Products, View};
use crate::linear::{Matrix, Real, add_scaled, dot};

/// An inner product on its own takes as long as this many that are part of a matrix product.
const ALONE: usize = 8;

pub(super) struct Tables<T> {
    /// The forms alone.
    pub sdp: Sdp<T>,
    /// For each group, its tables if it has them. The others are read one condition at a time.
    rules: Vec<Option<Rule<T>>>,
    /// For each named vector, whether it [leads](super::frame). One does in every product.
    pub is_leading: Vec<bool>,
    /// Whether a table of all products of named vectors is cheaper than those conditions' own.
    is_dense: bool,
    /// The constant of each condition; nothing past the last that is not zero.
    pub constants: Vec<T>,
}

impl<T: Real> Tables<T> {
    pub fn new(model: &Sdp<Precise>) -> Self {
        let sdp = model.map_forms(|c| T::narrowed(c.value));
        let rules: Vec<_> = model.groups.iter().map(|group| Rule::new(model, group)).collect();
        let (mut products, mut constants, mut first) = (0, Vec::new(), 0);
        for (group, rule) in sdp.groups.iter().zip(&rules).filter(|pair| !pair.0.is_empty()) {
            let form = View::member(&sdp, group, 0).form;
            products += if rule.is_none() { group.len() * form.products.len() } else { 0 };
            if form.constant != T::default() {
                constants.resize(first, T::default());
                constants.resize(first + group.len(), form.constant);
            }
            first += group.len();
        }
        let is_leading = leaders(&sdp, &rules);
        let table = sdp.vectors.len() * is_leading.iter().filter(|leads| **leads).count();
        Self { is_dense: ALONE * products >= table, sdp, rules, is_leading, constants }
    }

    /// One figure for each condition, from the tables of its rule or else from its own form.
    fn collect<R>(
        &self,
        whole: impl Fn(&Rule<T>, &mut Vec<R>),
        single: impl Fn(View<T>) -> R,
    ) -> Vec<R> {
        let mut figures = Vec::with_capacity(self.sdp.condition_count());
        for (group, rule) in self.sdp.groups.iter().zip(&self.rules) {
            match rule {
                Some(rule) => whole(rule, &mut figures),
                None => figures
                    .extend((0..group.len()).map(|k| single(View::member(&self.sdp, group, k)))),
            }
        }
        figures
    }

    pub fn values(&self, products: &Products<T>, scalars: &[T]) -> Vec<f64> {
        let single = |view: View<T>| view.value(|u, v| products.get(u, v), scalars).float();
        self.collect(|rule, values| rule.evaluate(products, scalars, values), single)
    }

    pub fn local_squares(&self, products: &Products<T>) -> Vec<f64> {
        let single = |view: View<T>| local_square(view, |u, v| products.get(u, v).float());
        self.collect(|rule, squares| rule.measure(products, squares), single)
    }

    /// The two vectors of a product, with one that leads first.
    #[inline(always)]
    fn turned(&self, u: usize, v: usize) -> (usize, usize) {
        if self.is_leading[u] { (u, v) } else { (v, u) }
    }

    /// `<A, gram> + a · scalars` for every condition.
    pub fn apply(&self, frame: &Frame<T>, gram: &Matrix<T>, scalars: &[T]) -> Vec<T> {
        let images = frame.images(gram);
        let table = self
            .is_dense
            .then(|| T::multiply([(&frame.vectors, true), (&images, false)], false, frame.cores));
        let product = |u: usize, v: usize| match (&table, self.turned(u, v)) {
            (Some(table), (u, v)) => table[(v, frame.place(u))],
            (None, (u, v)) => dot(images.column(frame.place(u)), frame.vectors.column(v)),
        };
        self.collect(
            |rule, changes| rule.apply(frame, &images, scalars, changes),
            |view| view.change(product, scalars),
        )
    }

    /// `Σ weight · A` and `Σ weight · a`, with one weight for each condition.
    pub fn combine(&self, frame: &Frame<T>, mut weights: &[T]) -> (Matrix<T>, Vec<T>) {
        let (mut partners, mut scalars) =
            (frame.no_partners(), vec![T::default(); self.sdp.scalar_count()]);
        let mut table =
            self.is_dense.then(|| Matrix::zeros(frame.vectors.width(), partners.width()));
        for (group, rule) in self.sdp.groups.iter().zip(&self.rules) {
            let own;
            (own, weights) = weights.split_at(group.len());
            if let Some(rule) = rule {
                rule.combine(frame, own, &mut partners, &mut scalars);
                continue;
            }
            for (member, &weight) in own.iter().enumerate().filter(|pair| *pair.1 != T::default()) {
                let view = View::member(&self.sdp, group, member);
                view.scalars().for_each(|(k, c)| scalars[k] += weight * *c);
                for ((u, v), c) in view.products().map(|(u, v, c)| (self.turned(u, v), weight * *c))
                {
                    match &mut table {
                        Some(table) => table[(v, frame.place(u))] += c,
                        None => add_scaled(
                            partners.column_mut(frame.place(u)),
                            c,
                            frame.vectors.column(v),
                        ),
                    }
                }
            }
        }
        if let Some(table) = table {
            partners.add(T::from(1.0), &frame.vectors.times(&table, frame.cores));
        }
        (frame.joined(&partners), scalars)
    }
}

/// Few vectors that meet every product: those that the rules ask for, and then subgradients first.
fn leaders<T: Real>(sdp: &Sdp<T>, rules: &[Option<Rule<T>>]) -> Vec<bool> {
    let [mut is_leading, mut is_subgradient] = [(); 2].map(|()| vec![false; sdp.vectors.len()]);
    sdp.sites.iter().for_each(|site| is_subgradient[site.g] = true);
    rules.iter().flatten().flat_map(Rule::leaders).for_each(|v| is_leading[v] = true);
    for (group, _) in sdp.groups.iter().zip(rules).filter(|pair| pair.1.is_none()) {
        for (u, v, _) in
            (0..group.len()).flat_map(|member| View::member(sdp, group, member).products())
        {
            if !is_leading[u] && !is_leading[v] {
                is_leading[if is_subgradient[u] { u } else { v }] = true;
            }
        }
    }
    is_leading
}

/// The square of how much a form can change when the Gram matrix changes by its own size, roughly.
pub(super) fn local_square<T: Real>(view: View<T>, product: impl Fn(usize, usize) -> f64) -> f64 {
    let mut sum = 0.0;
    for (place, (u, v, a)) in view.products().enumerate() {
        let pair =
            |p: usize, q: usize| product(u, p) * product(v, q) + product(u, q) * product(v, p);
        let earlier: f64 =
            view.products().take(place).map(|(p, q, b)| b.float() * pair(p, q)).sum();
        sum += a.float() * (earlier + 0.5 * a.float() * pair(u, v));
    }
    sum.abs()
}
