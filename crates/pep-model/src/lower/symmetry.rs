//! Finds the further symmetries of problems with several functions or trajectories, such as moving
//! a linear term from one part of a sum to another. Left in, each is a direction along which the
//! primal solutions are unbounded, and the dual has no interior.
//!
//! A symmetry adds a multiple of one vector `c` to each leaf. All the points of a function move
//! alike, all its subgradients move by some `s c`, and its values gain `s <c, x>` and a constant.
//! That every form stays as it was is a linear system in the multiples. Each free unknown of the
//! system is a leaf that can be moved to zero while the other free ones stay.

use std::collections::BTreeMap;

use super::builder::Draft;
use crate::Number;
use crate::algebra::Coefficient;
use crate::sdp::{Element, Form, SCALAR_SLOTS, Shape, Site, VECTOR_SLOTS};

/// The search gives up after this many terms. A symmetry that is missed costs accuracy at most.
const MAX_WORK: usize = 5_000_000;

/// A linear combination of the multiples by which the leaves move.
type Shift = Vec<(u32, Coefficient)>;

/// The leaves that may be set to zero, once `anchor` has been.
pub(super) fn free_leaves(draft: &Draft, leaf_count: usize, anchor: Option<usize>) -> Vec<usize> {
    let one = draft.leaves.coefficient(&Number::from(1));
    let shifts = (0..leaf_count as u32).map(|leaf| vec![(leaf, one.clone())]).collect();
    let mut system = System { draft, one, shifts, work: 0, firsts: BTreeMap::new() };
    if system.solve(anchor).is_none() {
        return Vec::new();
    }
    let is_free =
        |&leaf: &usize| matches!(system.shifts[leaf][..], [(own, _)] if own as usize == leaf);
    (0..leaf_count).filter(is_free).collect()
}

struct System<'a> {
    draft: &'a Draft,
    one: Coefficient,
    /// The multiple of each leaf, in terms of those that are still free.
    shifts: Vec<Shift>,
    work: usize,
    /// The first site of each function.
    firsts: BTreeMap<usize, &'a Site>,
}

impl System<'_> {
    /// States every equation; `None` if that is too much work.
    fn solve(&mut self, anchor: Option<usize>) -> Option<()> {
        let draft = self.draft;
        self.equate(anchor.iter().map(|&leaf| (leaf as u32, self.one.clone())).collect())?;
        let mut value_sites = BTreeMap::new();
        for site in &draft.sites {
            let first = *self.firsts.entry(site.function).or_insert(site);
            for (own, first) in [(site.g, first.g), (site.x, first.x)] {
                self.equate((&draft.vectors[own] - &draft.vectors[first]).terms.to_vec())?;
            }
            value_sites.extend(site.value.map(|value| (value, site)));
        }
        let moves = draft.vectors.iter().map(|vector| self.resolve(&vector.terms));
        let moves: Vec<Shift> = moves.collect::<Option<_>>()?;

        for group in &draft.groups {
            if let Shape::Pairs { template, pairs, .. } = &group.shape {
                let first = self.firsts[&draft.sites[pairs[0][0] as usize].function];
                self.keep(template, Some(first), &moves, &value_sites)?;
            }
        }
        draft.plain_forms().try_for_each(|form| self.keep(form, None, &moves, &value_sites))
    }

    /// States that a form does not change. A template comes with one `site` of its function.
    fn keep(
        &mut self,
        form: &Form<Coefficient>,
        site: Option<&Site>,
        moves: &[Shift],
        value_sites: &BTreeMap<usize, &Site>,
    ) -> Option<()> {
        pep_cancel::checkpoint();
        let (slots, scalar_slots) = site.map_or((0, 0), |_| (VECTOR_SLOTS, SCALAR_SLOTS));
        let named = |index| site.map_or(index, |site| Site::vector([site, site], index));
        // The form changes by `weight * move(moving) * <c, other>` for each of these.
        let mut terms = Vec::new();
        for (u, v, weight) in &form.products {
            terms.extend([(weight, named(*u), *v), (weight, named(*v), *u)]);
        }
        for (index, weight) in &form.scalars {
            match index.checked_sub(scalar_slots) {
                Some(leaf) => {
                    terms.extend(value_sites.get(&leaf).map(|at| (weight, at.g, slots + at.x)))
                }
                None => terms.extend(
                    site.filter(|at| at.value.is_some()).map(|at| (weight, at.g, 2 * index)),
                ),
            }
        }

        let mut changes: BTreeMap<usize, Shift> = BTreeMap::new();
        for (weight, moving, other) in terms.into_iter().filter(|term| !moves[term.1].is_empty()) {
            let parts: Vec<_> = match other.checked_sub(slots) {
                Some(vector) => self.draft.vectors[vector]
                    .terms
                    .iter()
                    .map(|(leaf, c)| (slots + *leaf as usize, weight.times(c)))
                    .collect(),
                None => vec![(other, weight.clone())],
            };
            self.spend(parts.len() * moves[moving].len())?;
            for (key, factor) in parts {
                changes.entry(key).or_default().extend(scaled(&moves[moving], &factor));
            }
        }
        changes.into_values().try_for_each(|change| self.equate(change))
    }

    /// States that a combination is zero, which fixes its newest free leaf.
    fn equate(&mut self, combination: Shift) -> Option<()> {
        let mut rest = self.resolve(&combination)?;
        let Some((pivot, factor)) = rest.pop() else { return Some(()) };
        let fixed: Shift = scaled(&rest, &factor.inverse().negated()).collect();
        // A leaf's multiple only ever holds leaves that are no newer than itself.
        for leaf in pivot as usize..self.shifts.len() {
            if let Some(place) = self.shifts[leaf].iter().position(|term| term.0 == pivot) {
                let mut terms = std::mem::take(&mut self.shifts[leaf]);
                let (_, weight) = terms.remove(place);
                terms.extend(scaled(&fixed, &weight));
                self.spend(terms.len())?;
                self.shifts[leaf] = collected(terms);
            }
        }
        Some(())
    }

    fn resolve(&mut self, combination: &[(u32, Coefficient)]) -> Option<Shift> {
        self.spend(combination.iter().map(|term| self.shifts[term.0 as usize].len()).sum())?;
        let terms =
            combination.iter().flat_map(|(leaf, c)| scaled(&self.shifts[*leaf as usize], c));
        Some(collected(terms.collect()))
    }

    fn spend(&mut self, terms: usize) -> Option<()> {
        self.work += terms;
        (self.work <= MAX_WORK).then_some(())
    }
}

fn scaled(shift: &Shift, factor: &Coefficient) -> impl Iterator<Item = (u32, Coefficient)> {
    shift.iter().map(move |(leaf, c)| (*leaf, factor.times(c)))
}

/// Adds up like terms, and drops those that cancel.
fn collected(mut terms: Shift) -> Shift {
    terms.sort_by_key(|term| term.0);
    let sums = terms.chunk_by(|a, b| a.0 == b.0).filter_map(|like| {
        let coefficients = || like.iter().map(|term| term.1.clone());
        let sum = coefficients().reduce(|sum, term| sum.plus(&term))?;
        (!Coefficient::cancel(coefficients())).then_some((like[0].0, sum))
    });
    sums.collect()
}
