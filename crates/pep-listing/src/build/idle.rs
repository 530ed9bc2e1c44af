//! Subgradients that may as well be zero.
//!
//! Asking for an indicator's value also samples a normal vector, which nothing then uses. At a mean
//! of other samples its conditions can only hold with equality, and leave the problem no interior.
//! Zero meets them all, and changes nothing else.

use pep_model::{Number, Result};

use crate::data::{Condition, Listing, PlainVector, Quantity, Vector};
use crate::graph::Graph;

/// The places of those subgradients.
pub(super) fn subgradients(listing: &Listing, graph: &Graph<Number>) -> Result<Vec<usize>> {
    let mut uses = graph.uses.clone();
    let samples = listing.functions.iter().flat_map(|function| &function.samples);
    samples.flat_map(|&[x, g, _]| [x, g]).for_each(|at| uses[at] += 1);
    let is_own_unknown = |at: usize| {
        uses[at] == 1 && matches!(listing.vectors[at], Vector::Plain(PlainVector::Vector))
    };

    let mut idle = Vec::new();
    for (index, function) in listing.functions.iter().enumerate() {
        let mut matters = vec![false; function.samples.len()];
        for family in listing.conditions.iter().filter(|rule| rule.function == Some(index)) {
            for (side, slot) in [PlainVector::GI, PlainVector::GJ].into_iter().enumerate() {
                if family.pairs.is_some() && is_more_than_a_sign(listing, graph, family, slot)? {
                    family.pairs.iter().flatten().for_each(|pair| matters[pair[side]] = true);
                }
            }
        }
        for (&[_, g, _], _) in function.samples.iter().zip(matters).filter(|sample| !sample.1) {
            let is_chosen =
                |(weight, at): &(Number, usize)| !weight.is_zero() && is_own_unknown(*at);
            if is_own_unknown(g) || uses[g] == 1 && graph.definition(g)?.iter().any(is_chosen) {
                idle.push(g);
            }
        }
    }
    Ok(idle)
}

/// Whether a family speaks of one vector of its pair, and has a term that is no product with it.
fn is_more_than_a_sign(
    listing: &Listing,
    graph: &Graph<Number>,
    family: &Condition,
    slot: PlainVector,
) -> Result<bool> {
    let is_slot = |term: &(Number, usize)| matches!(listing.vectors[term.1], Vector::Plain(plain) if plain == slot);
    let (mut speaks, mut has_other) = (false, false);
    for (weight, at) in graph.scalar(vec![(1.into(), family.scalar)])? {
        let factors = match listing.scalars[at] {
            Quantity::Product { dot: [u, v] } => vec![graph.vector(u)?, graph.vector(v)?],
            _ => Vec::new(),
        };
        speaks |= factors.iter().flatten().any(is_slot);
        has_other |= !weight.is_zero() && !factors.iter().any(|terms| terms.iter().all(is_slot));
    }
    Ok(speaks && has_other)
}
