//! Guesses the exact optimum from an approximate one.

use pep_proof::Identity;

use crate::dual::{FRACTION_COST, Face};
use crate::equations::{Equations, Outcome, Row, SHORT, bits};
use crate::numeric::{complement, largest_entry, range};
use crate::simple::{float, rounded_up, simplest};
use crate::sparsify::Support;
use crate::squares;

/// The relative distances within which simple fractions are sought, the simplest first.
const TOLERANCES: [f64; 8] = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/// How far above the computed worst case, relatively, a guess may be.
const EXCESS: f64 = 2e-7;
/// Null vectors are guessed only if they give fewer equations than this, and have short entries.
const MAX_EQUATIONS: usize = 3_000;
const MAX_BITS: usize = 200;
/// Finding a simple fraction takes this many operations.
const SIMPLEST_COST: f64 = 50.0;
/// A bound with more bits than this is long.
const LONG_BOUND: usize = 64;

impl Support<'_> {
    /// An identity without a margin: one that rounds the weights and the bound, or else one that
    /// rounds the null vectors of `S` and lets the bound follow.
    pub fn recover(&self) -> Option<Identity> {
        let (face, weights) = self.face.pruned(&self.weights, 1e-7);
        let guesses = [by_weights(&face, &weights), by_null_vectors(&face, &weights)];
        let guesses = guesses.into_iter().flatten();
        let mut best = guesses.min_by_key(|identity| (identity.bound.clone(), length(identity)))?;
        // A long fraction is worth keeping only if it may be the optimum itself.
        let is_optimal = face.context.excess(float(&best.bound)) < 1e-9;
        if bits(&best.bound) > LONG_BOUND && (face.context.exact.rounded || !is_optimal) {
            best.bound = rounded_up(&best.bound);
        }
        Some(best)
    }
}

fn length(identity: &Identity) -> usize {
    identity.multipliers.iter().map(|(_, weight)| bits(weight)).sum()
}

fn by_weights(face: &Face, weights: &[f64]) -> Option<Identity> {
    let equations = face.arranged(weights, SHORT)?;
    let mut bounds = [EXCESS, 1e-8, 1e-9]
        .map(|t| simplest(face.context.value.get(), t * face.context.unit))
        .to_vec();
    bounds.dedup();
    let guesses = bounds.into_iter().filter_map(|bound| {
        let mut row: Row =
            face.columns().map(|term| term.exact.constant.clone()).enumerate().collect();
        *row.entry(face.terms.len()).or_default() += bound;
        row.retain(|_, c| !c.is_zero());
        let mut equations = equations.clone();
        (equations.insert(row) != Outcome::Refused)
            .then(|| simplest_weights(face, weights, &equations))?
    });
    guesses.min_by_key(|identity| identity.bound.clone())
}

fn by_null_vectors(face: &Face, weights: &[f64]) -> Option<Identity> {
    let slack = face.slack(weights);
    let (size, largest) = (slack.len(), largest_entry(&slack).max(1.0));
    let null = complement(&range(slack, 1e-6 * largest, 1e-3 * largest), size);
    if null.len() * size > MAX_EQUATIONS {
        return None;
    }
    let mut tried = Vec::new();
    TOLERANCES[1..].iter().take_while(|_| face.affords(1)).find_map(|&tolerance| {
        let face = face.with_null_vectors(&null, tolerance)?;
        let is_short = face.kernel.vectors().flat_map(Row::values).all(|c| bits(c) <= MAX_BITS);
        if !is_short || tried.contains(&face.kernel) {
            return None;
        }
        tried.push(face.kernel.clone());
        simplest_weights(&face, weights, &face.arranged(weights, SHORT)?)
    })
}

fn simplest_weights(face: &Face, weights: &[f64], equations: &Equations) -> Option<Identity> {
    let work = SIMPLEST_COST * FRACTION_COST * weights.len() as f64;
    TOLERANCES.iter().take_while(|_| face.context.budget.affords(work)).find_map(|tolerance| {
        let exact = face.settle(equations, |k| {
            let floor = 1e-2 * face.context.unit / face.terms[k].size;
            simplest(weights[k], tolerance * weights[k].abs().max(floor))
        });
        let excess = face.excess(&exact.iter().map(float).collect::<Vec<_>>());
        (excess <= 2.0 * EXCESS).then(|| face.identity(&exact, squares::exactly))?
    })
}
