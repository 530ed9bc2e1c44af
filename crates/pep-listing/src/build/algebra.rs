//! The entries of a listing as points and scalars of a problem.

use std::collections::{BTreeMap, HashSet};

use pep_model::{Constraint, Function, Number, Point, Problem, Result, Sample, Scalar};

use crate::data::{Listing, PlainScalar, PlainVector, Quantity, Vector};
use crate::graph::{Graph, Terms};

/// In a rule, a product is multiplied out if neither side has more terms than this.
const FEW_TERMS: usize = 6;
/// A weight this small beside its terms may be rounding noise, and is not divided by.
const NOISE: f64 = 1e-9;

pub(super) struct Algebra<'a> {
    listing: &'a Listing,
    graph: &'a Graph<Number>,
    problem: &'a Problem,
    pair: [Sample; 2],
    points: Vec<Option<Point>>,
    /// What each unknown scalar stands for, once something has spoken of it.
    unknowns: Vec<Option<Scalar>>,
    /// The unknown scalars that are known to be zero.
    zeros: HashSet<usize>,
}

impl<'a> Algebra<'a> {
    pub fn new(
        listing: &'a Listing,
        graph: &'a Graph<Number>,
        problem: &'a Problem,
        functions: &[Function],
    ) -> Result<Self> {
        let mut algebra = Self {
            listing,
            graph,
            problem,
            pair: problem.placeholders(),
            points: Vec::new(),
            unknowns: vec![None; listing.scalars.len()],
            zeros: HashSet::new(),
        };
        let owners = owners(listing, graph)?;
        for (at, vector) in listing.vectors.iter().enumerate() {
            let [i, j] = &algebra.pair;
            let point = match vector {
                Vector::Sum(_) if graph.is_kept[at] => Some(algebra.sum(graph.definition(at)?)?),
                Vector::Sum(_) => None,
                Vector::Plain(plain) => Some(match (plain.slot(), plain, owners[at]) {
                    (Some(slot), ..) => [&i.x, &i.g, &j.x, &j.g][slot].clone(),
                    (_, PlainVector::Point, _) => problem.point(),
                    (_, _, Some(function)) => functions[function].fresh_vector(),
                    (_, _, None) => problem.vector(),
                }),
            };
            algebra.points.push(point);
        }
        problem.check().map(|()| algebra)
    }

    /// A combination of kept vectors.
    fn sum(&self, terms: Terms<Number>) -> Result<Point> {
        let mut parts = Vec::new();
        for (weight, at) in terms {
            let part = self.kept(at) * weight;
            self.graph.spend(part.term_count() + part.coefficient_bits().sum::<usize>() / 64)?;
            parts.push(part);
        }
        Ok(self.problem.zero().plus_all(&parts))
    }

    fn kept(&self, at: usize) -> &Point {
        self.points[at].as_ref().expect("a kept vector is made before those that use it")
    }

    pub fn point(&mut self, at: usize) -> Result<Point> {
        if self.points[at].is_none() {
            self.points[at] = Some(self.sum(self.graph.vector(at)?)?);
        }
        Ok(self.kept(at).clone())
    }

    /// The scalar at a place. In a rule its products are over the vectors of the samples, of which
    /// there are few. Elsewhere a difference stays whole, since it may be tiny.
    pub fn scalar(&mut self, at: usize, is_rule: bool) -> Result<Scalar> {
        self.combination(self.graph.scalar(vec![(1.into(), at)])?, is_rule)
    }

    fn combination(&mut self, terms: Terms<Number>, is_rule: bool) -> Result<Scalar> {
        let mut total = Scalar::default();
        for (weight, at) in terms {
            let term = match self.listing.scalars[at] {
                Quantity::Product { dot } => self.product(dot, is_rule)?,
                Quantity::Plain(PlainScalar::FI) => self.pair[0].f.clone(),
                Quantity::Plain(PlainScalar::FJ) => self.pair[1].f.clone(),
                Quantity::Plain(PlainScalar::One) => 1.into(),
                _ => self.unknowns[at].get_or_insert_with(|| self.problem.scalar()).clone(),
            };
            self.graph.spend(term.term_count())?;
            total = total + term * weight;
        }
        Ok(total)
    }

    fn product(&mut self, [u, v]: [usize; 2], is_rule: bool) -> Result<Scalar> {
        let (left, right) = (self.graph.vector(u)?, self.graph.vector(v)?);
        if !is_rule || left.len().max(right.len()) > FEW_TERMS {
            return Ok(self.point(u)?.dot(self.point(v)?));
        }
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
        Ok(pairs.map(|((a, u), (b, v))| self.kept(*u).dot(self.kept(*v)) * (a * b)).sum())
    }

    /// Whether the terms of a scalar cancel, as those of a rule do where its samples are the same.
    pub fn is_zero(&self, at: usize) -> Result<bool> {
        let mut totals = BTreeMap::<(usize, Option<usize>), Number>::new();
        let mut add = |key, weight: Number| {
            let total = totals.entry(key).or_default();
            *total = &*total + weight;
        };
        for (weight, at) in self.graph.scalar(vec![(1.into(), at)])? {
            match self.listing.scalars[at] {
                Quantity::Product { dot: [u, v] } => {
                    let (left, right) = (self.graph.vector(u)?, self.graph.vector(v)?);
                    self.graph.spend(left.len().saturating_mul(right.len()))?;
                    for ((a, u), (b, v)) in
                        left.iter().flat_map(|a| right.iter().map(move |b| (a, b)))
                    {
                        if !self.kept(*u).is_zero() && !self.kept(*v).is_zero() {
                            add((*u.min(v), Some(*u.max(v))), &weight * a * b);
                        }
                    }
                }
                _ if self.zeros.contains(&at) => {}
                _ => add((at, None), weight),
            }
        }
        Ok(totals.values().all(Number::is_zero))
    }

    /// Like [`equate`](Self::equate), with the value zero.
    pub fn annul(&mut self, at: usize) -> Result<Option<Constraint>> {
        if let [(weight, alone)] = &self.graph.scalar(vec![(1.into(), at)])?[..]
            && self.listing.is_unknown_scalar(*alone)
            && !weight.is_zero()
        {
            self.zeros.insert(*alone);
        }
        self.equate(at, &Scalar::default())
    }

    /// Makes the scalar at a place equal to `value`, by the choice of an unknown in it that is still
    /// free. If it has none, that is left to the equality which is returned.
    pub fn equate(&mut self, at: usize, value: &Scalar) -> Result<Option<Constraint>> {
        let mut terms = self.graph.scalar(vec![(1.into(), at)])?;
        let mut free = BTreeMap::<usize, (Number, f64)>::new();
        for (weight, at) in &terms {
            if self.listing.is_unknown_scalar(*at) && self.unknowns[*at].is_none() {
                let (total, size) = free.entry(*at).or_default();
                (*total, *size) = (&*total + weight, *size + weight.to_f64().abs());
            }
        }
        let is_clear =
            |(_, (total, size)): &(_, (Number, f64))| total.to_f64().abs() > NOISE * size;
        let Some((pivot, (weight, _))) = free.into_iter().rfind(is_clear) else {
            return Ok(Some(self.combination(terms, false)?.equals(value)));
        };
        terms.retain(|term| term.1 != pivot);
        self.unknowns[pivot] = Some((value - self.combination(terms, false)?) / weight);
        Ok(None)
    }
}

/// For each unknown vector, the first function in whose subgradients it is a term. That gives its unit.
fn owners(listing: &Listing, graph: &Graph<Number>) -> Result<Vec<Option<usize>>> {
    let mut owners = vec![None; listing.vectors.len()];
    for (index, function) in listing.functions.iter().enumerate() {
        for &[_, g, _] in &function.samples {
            owners[g].get_or_insert(index);
        }
    }
    for (index, function) in listing.functions.iter().enumerate() {
        for &[_, g, _] in &function.samples {
            for (_, at) in graph.definition(g)? {
                owners[at].get_or_insert(index);
            }
        }
    }
    Ok(owners)
}
