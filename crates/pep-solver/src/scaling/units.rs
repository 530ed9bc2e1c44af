//! Dimensional analysis by least squares: finds a size for each unit such that, within each
//! condition, all the terms are about as large as each other.

use std::collections::BTreeMap;

use pep_model::sdp::{Form, Sdp};

use crate::clusters::Cluster;
use crate::evaluate::GOLDEN;
use crate::linear::{add_scaled, dot};

/// How many conditions of one family are looked at.
const SAMPLES_PER_GROUP: usize = 48;
/// How many conditions are looked at in all, at most about.
const MAX_SAMPLES: usize = 4_000;
/// A term that is `e` to this power smaller than the largest of its condition counts for half.
const NEGLIGIBLE: f64 = 4.0;
/// The weight of the constants in the first fit, where they only settle what nothing else does.
const FAINT: f64 = 1e-4;
/// A bound that is `e` to this power looser than the tightest is taken to be slack.
const SLACK: f64 = 9.0;

/// A product of at most two units, and the logarithm of its coefficient.
struct Term {
    units: [Option<usize>; 2],
    log: f64,
    weight: f64,
}

struct Balance {
    /// The constant, if there is one, comes first.
    terms: Vec<Term>,
    weight: f64,
    /// Whether the constant bounds the other terms from above.
    is_ceiling: bool,
}

/// The size of each unit. The `clusters` have no say in it.
pub(super) fn fit(sdp: &Sdp<f64>, clusters: &[Cluster]) -> Vec<f64> {
    let count = sdp.basis_units.iter().chain(&sdp.scalar_units).max().map_or(0, |unit| unit + 1);
    let mut balances = balances(sdp, clusters);
    let mut logs = least_squares(&balances, count);
    admit_constants(sdp, &mut balances, &logs);
    balances.retain(|balance| balance.terms.len() > 1);
    logs = least_squares(&balances, count);
    // A term that is small by design, as with a tiny mu, must not drag the units after it.
    for _ in 0..2 {
        for balance in &mut balances {
            let size = |term: &Term| term.log + term.degree(&logs);
            let largest = balance.terms.iter().map(size).fold(f64::MIN, f64::max);
            for term in &mut balance.terms {
                term.weight = 1.0 / (1.0 + ((largest - size(term)) / NEGLIGIBLE).powi(2));
            }
        }
        logs = least_squares(&balances, count);
    }
    logs.iter().map(|log| log.clamp(-300.0, 300.0).exp()).collect()
}

/// Gives weight to the constants that are likely to bind, and takes out the others: a bound that is
/// far looser than another says nothing of the sizes. `logs` are right up to a common scale.
fn admit_constants(sdp: &Sdp<f64>, balances: &mut [Balance], logs: &[f64]) {
    let excess = |balance: &Balance| {
        let (constant, others) =
            balance.terms.split_first().filter(|split| split.0.is_constant())?;
        Some(
            constant.log
                - others.iter().map(|term| term.log + term.degree(logs)).fold(f64::MIN, f64::max),
        )
    };
    let excesses = |is_ceiling: bool| {
        balances.iter().filter(move |b| b.is_ceiling == is_ceiling).filter_map(excess)
    };
    // Of the lowest ceiling and the highest floor, the one that asks for sizes nearer to one.
    let typical = sdp.basis_units.first().map_or(0.0, |&unit| 2.0 * logs[unit]);
    let tightest =
        [excesses(true).reduce(f64::min), excesses(false).reduce(f64::max)].into_iter().flatten();
    let scale =
        tightest.min_by(|a, b| (a + typical).abs().total_cmp(&(b + typical).abs())).unwrap_or(0.0);
    for balance in balances {
        match excess(balance) {
            Some(excess) if (excess - scale).abs() < SLACK => balance.terms[0].weight = 1.0,
            Some(_) => drop(balance.terms.remove(0)),
            None => {}
        }
    }
}

fn balances(sdp: &Sdp<f64>, clusters: &[Cluster]) -> Vec<Balance> {
    let groups = without(&sdp.groups, clusters.iter().flat_map(|cluster| &cluster.groups));
    let matrices = without(&sdp.matrices, clusters.iter().flat_map(|cluster| &cluster.matrices));
    let parts: Vec<_> = sdp.vectors.iter().map(|terms| parts_by_unit(sdp, terms)).collect();
    let balance = |forms: &[&Form<f64>], weight| Balance {
        terms: terms(sdp, &parts, forms),
        weight,
        is_ceiling: forms.iter().all(|form| form.constant <= 0.0),
    };
    let mut balances = vec![balance(&[&Form { constant: 0.0, ..sdp.objective.clone() }], 0.01)];
    for group in groups.iter().step_by(1 + groups.len() / MAX_SAMPLES) {
        let taken = group.len().min(SAMPLES_PER_GROUP);
        for sample in 0..taken {
            // The golden ratio spreads the samples over the rows and the columns of a family alike.
            let spread = (sample as f64 * GOLDEN).fract() * group.len() as f64;
            let member = if taken == group.len() { sample } else { spread as usize };
            balances.push(balance(&[&sdp.form(group, member)], 1.0 / taken as f64));
        }
    }
    for matrix in matrices {
        let opposed: Vec<_> = matrix.rows.iter().flatten().map(|form| form.map(|c| -c)).collect();
        let entries: Vec<_> = opposed.iter().collect();
        balances.extend(entries.iter().map(|entry| balance(&[entry], 1.0 / entries.len() as f64)));
        // The rows of a matrix may have different units, so this only settles what nothing else does.
        balances.push(balance(&entries, 1e-3));
    }
    balances.retain(|balance| balance.terms.len() > 1);
    balances
}

fn without<'a, 'b, T>(items: &'a [T], indices: impl Iterator<Item = &'b usize>) -> Vec<&'a T> {
    let mut kept: Vec<_> = items.iter().map(Some).collect();
    indices.for_each(|&index| kept[index] = None);
    kept.into_iter().flatten().collect()
}

/// The length of a named vector's coefficients within each unit.
fn parts_by_unit(sdp: &Sdp<f64>, terms: &[(usize, f64)]) -> Vec<(usize, f64)> {
    let mut parts = BTreeMap::new();
    for &(index, value) in terms {
        *parts.entry(sdp.basis_units[index]).or_insert(0.0) += value * value;
    }
    parts.into_iter().map(|(unit, square): (usize, f64)| (unit, square.sqrt())).collect()
}

fn terms(sdp: &Sdp<f64>, parts: &[Vec<(usize, f64)>], forms: &[&Form<f64>]) -> Vec<Term> {
    let mut sizes = BTreeMap::new();
    let mut add = |units: [Option<usize>; 2], size: f64| {
        let entry: &mut f64 = sizes.entry(units).or_default();
        *entry = entry.max(size.abs());
    };
    for form in forms {
        for &(u, v, c) in &form.products {
            pep_cancel::checkpoint();
            for (&(a, left), &(b, right)) in
                parts[u].iter().flat_map(|a| parts[v].iter().map(move |b| (a, b)))
            {
                add([Some(a.min(b)), Some(a.max(b))], c * left * right);
            }
        }
        form.scalars.iter().for_each(|&(k, c)| add([Some(sdp.scalar_units[k]), None], c));
        add([None, None], form.constant);
    }
    let present = sizes.into_iter().filter(|(_, size)| size.is_normal());
    let weight = |units| if units == [None; 2] { FAINT } else { 1.0 };
    present.map(|(units, size)| Term { units, log: size.ln(), weight: weight(units) }).collect()
}

impl Term {
    fn is_constant(&self) -> bool {
        self.units == [None; 2]
    }

    fn degree(&self, logs: &[f64]) -> f64 {
        self.units.iter().flatten().map(|&unit| logs[unit]).sum()
    }
}

/// The gradient of the weighted variance, within each balance, of `size(term)`.
fn gradient(balances: &[Balance], count: usize, size: impl Fn(&Term) -> f64) -> Vec<f64> {
    let mut gradient = vec![0.0; count];
    for Balance { terms, weight, .. } in balances {
        pep_cancel::checkpoint();
        let total: f64 = terms.iter().map(|term| term.weight).sum();
        let mean = terms.iter().map(|term| term.weight * size(term)).sum::<f64>() / total;
        for term in terms {
            let pull = weight * term.weight * (size(term) - mean);
            term.units.iter().flatten().for_each(|&unit| gradient[unit] += pull);
        }
    }
    gradient
}

/// Conjugate gradients from zero, which leave at one the units that nothing determines.
fn least_squares(balances: &[Balance], count: usize) -> Vec<f64> {
    let mut logs = vec![0.0; count];
    let mut residual = gradient(balances, count, |term| -term.log);
    let mut direction = residual.clone();
    let mut square = dot(&residual, &residual);
    for _ in 0..(4 * count).min(200) {
        let image = gradient(balances, count, |term| term.degree(&direction));
        let curvature = dot(&direction, &image);
        if square < 1e-16 || curvature <= 1e-12 * dot(&direction, &direction) {
            break;
        }
        add_scaled(&mut logs, square / curvature, &direction);
        add_scaled(&mut residual, -square / curvature, &image);
        let previous = std::mem::replace(&mut square, dot(&residual, &residual));
        direction.iter_mut().zip(&residual).for_each(|(d, r)| *d = r + square / previous * *d);
    }
    logs
}
