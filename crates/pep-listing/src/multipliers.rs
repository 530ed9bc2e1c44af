//! From the multipliers of an SDP to those of the listing that it came from.

use std::collections::{BTreeMap, HashMap};

use pep_model::Result;
use pep_model::sdp::{Sdp, Shape, Source};
use serde::Serialize;

use crate::build::Built;
use crate::data::{Listing, Quantity, Vector};
use crate::floats::Reader;
use crate::graph::{Graph, Terms};

/// The terms of `Σ λ measure - Σ λ condition + Σ <Z, matrix> + <S, G>`, which is a constant.
#[derive(Debug, Clone, Serialize)]
pub struct Multipliers {
    measures: Vec<f64>,
    /// One for a condition, or one for each pair of a family.
    conditions: Vec<Vec<f64>>,
    matrices: Vec<Vec<Vec<f64>>>,
    /// `S`, over all the unknown vectors: also those that a symmetry took out of the SDP.
    residual: Vec<Vec<f64>>,
}

impl Listing {
    /// Reads the weights of the SDP of `built`: one for each condition, and a matrix for each matrix.
    pub fn multipliers(
        &self,
        built: &Built,
        sdp: &Sdp<f64>,
        weights: &[f64],
        duals: &[Vec<Vec<f64>>],
    ) -> Result<Multipliers> {
        let (mut groups, mut measures, mut rest) = (HashMap::new(), Vec::new(), weights);
        for group in &sdp.groups {
            let own;
            (own, rest) = rest.split_at(group.len());
            match group.source {
                Source::Measure => measures.extend(own),
                _ => drop(groups.insert(group.rule.as_str(), (&group.shape, own.to_vec()))),
            }
        }
        if measures.is_empty() {
            measures.push(1.0);
        }
        // A condition that the SDP left out, or has once for two, gets no weight or not twice.
        let mut take = |name: &str, pair: [usize; 2]| {
            let (shape, weights) = groups.get_mut(name)?;
            let member = match shape {
                Shape::Single { .. } => 0,
                Shape::Pairs { pairs, arity, .. } => {
                    pairs.binary_search(&[pair[0] as u32, pair[*arity - 1] as u32]).ok()?
                }
            };
            Some(std::mem::take(&mut weights[member]))
        };
        let mut conditions = Vec::new();
        for (condition, name) in self.conditions.iter().zip(&built.conditions) {
            let sites = |pair: &[usize; 2]| match (condition.function, &condition.pairs) {
                (Some(function), Some(_)) => pair.map(|place| built.sites[function][place]),
                _ => *pair,
            };
            let pairs = condition.pairs.as_deref().unwrap_or(&[[0, 0]]).iter();
            conditions.push(pairs.map(|pair| take(name, sites(pair)).unwrap_or(0.0)).collect());
        }
        let mut unlisted = Vec::new();
        for (name, entries) in &built.implied {
            let weight = take(name, [0, 0]).unwrap_or(0.0);
            unlisted.extend(entries.iter().map(|(sign, entry)| (sign * weight, *entry)));
        }
        let duals: HashMap<_, _> = sdp.matrices.iter().map(|m| &m.rule).zip(duals).collect();
        let mut matrices = Vec::new();
        for (matrix, (name, kept)) in self.matrices.iter().zip(&built.matrices) {
            let mut whole = vec![vec![0.0; matrix.rows.len()]; matrix.rows.len()];
            for (i, row) in kept.iter().zip(duals.get(name).copied().into_iter().flatten()) {
                kept.iter().zip(row).for_each(|(j, weight)| whole[*i][*j] = *weight);
            }
            matrices.push(whole);
        }
        let mut multipliers = Multipliers { measures, conditions, matrices, residual: Vec::new() };
        multipliers.residual = self.residual(&multipliers, unlisted)?;
        Ok(multipliers)
    }

    /// The matrix that cancels the inner products of the other terms, and of those in `plain`.
    fn residual(&self, multipliers: &Multipliers, mut plain: Terms<f64>) -> Result<Vec<Vec<f64>>> {
        let mut reader = Reader::new(false);
        let graph = Graph::new(self, |numeral| Ok(reader.read(numeral)?.to_f64()))?;
        let mut table = Table(vec![BTreeMap::new(); self.vectors.len()]);
        for (condition, weights) in self.conditions.iter().zip(&multipliers.conditions) {
            let (Some(function), Some(pairs)) = (condition.function, &condition.pairs) else {
                plain.push((weights[0], condition.scalar));
                continue;
            };
            let products = self.products(&graph, vec![(1.0, condition.scalar)])?;
            for (pair, weight) in pairs.iter().zip(weights).filter(|member| *member.1 != 0.0) {
                let [i, j] = pair.map(|place| self.functions[function].samples[place]);
                let at_pair = |at| self.slot(at).map_or(at, |slot| [i[0], i[1], j[0], j[1]][slot]);
                products
                    .iter()
                    .for_each(|&(c, u, v)| table.add(weight * c, at_pair(u), at_pair(v)));
            }
        }
        plain.extend(multipliers.measures.iter().map(|weight| -weight).zip(self.measures.clone()));
        for (matrix, dual) in self.matrices.iter().zip(&multipliers.matrices) {
            let entries = matrix.rows.iter().flatten().copied();
            plain.extend(dual.iter().flatten().map(|weight| -weight).zip(entries));
        }
        self.products(&graph, plain)?.into_iter().for_each(|(c, u, v)| table.add(c, u, v));
        Ok(table.over_unknowns(&self.coordinates(&graph)?, self.unknown_vectors().count()))
    }

    fn slot(&self, at: usize) -> Option<usize> {
        let Vector::Plain(plain) = self.vectors[at] else { return None };
        plain.slot()
    }

    /// The inner products in a combination of scalars, over kept vectors.
    fn products(
        &self,
        graph: &Graph<f64>,
        scalars: Terms<f64>,
    ) -> Result<Vec<(f64, usize, usize)>> {
        let mut products = Vec::new();
        for (weight, at) in graph.scalar(scalars)? {
            if let Quantity::Product { dot: [u, v] } = self.scalars[at] {
                let right = graph.vector(v)?;
                for (a, u) in graph.vector(u)? {
                    products.extend(right.iter().map(|&(b, v)| (weight * a * b, u, v)));
                }
            }
        }
        Ok(products)
    }

    /// Each kept vector over the unknown ones. The others are empty.
    fn coordinates(&self, graph: &Graph<f64>) -> Result<Vec<Vec<f64>>> {
        let mut coordinates = vec![Vec::new(); self.vectors.len()];
        for (index, at) in self.unknown_vectors().enumerate() {
            coordinates[at] = vec![0.0; index];
            coordinates[at].push(1.0);
        }
        for at in 0..self.vectors.len() {
            if graph.is_kept[at] && coordinates[at].is_empty() {
                let mut sum = Vec::new();
                graph.definition(at)?.iter().for_each(|&(c, v)| add(&mut sum, c, &coordinates[v]));
                coordinates[at] = sum;
            }
        }
        Ok(coordinates)
    }
}

/// The weight of each inner product of two kept vectors.
struct Table(Vec<BTreeMap<usize, f64>>);

impl Table {
    fn add(&mut self, weight: f64, u: usize, v: usize) {
        *self.0[u].entry(v).or_default() += weight;
    }

    fn over_unknowns(&self, coordinates: &[Vec<f64>], order: usize) -> Vec<Vec<f64>> {
        let mut matrix = vec![vec![0.0; order]; order];
        for (left, row) in coordinates.iter().zip(&self.0).filter(|row| !row.1.is_empty()) {
            let mut right = Vec::new();
            row.iter().for_each(|(v, weight)| add(&mut right, *weight, &coordinates[*v]));
            matrix.iter_mut().zip(left).for_each(|(sum, weight)| add(sum, *weight, &right));
        }
        let entry = |i: usize, j: usize| (matrix[i][j] + matrix[j][i]) / 2.0;
        (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect()
    }
}

/// Adds a multiple of a vector whose last zeros are left out.
fn add(sum: &mut Vec<f64>, weight: f64, vector: &[f64]) {
    if weight != 0.0 {
        sum.resize(sum.len().max(vector.len()), 0.0);
        sum.iter_mut().zip(vector).for_each(|(total, entry)| *total += weight * entry);
    }
}
