//! Finds the translations that leave a problem unchanged. Each lets one unknown be set to zero by
//! substitution, where a constraint would destroy strict feasibility.

use std::collections::HashMap;

use super::builder::Draft;
use super::symmetry;
use crate::algebra::{Coefficient, LeafKind};
use crate::sdp::{Element, Form, Origin, SCALAR_SLOTS, Shape, Site, Source, VECTOR_SLOTS};

/// The leaves that may be set to zero without changing the worst case.
pub(super) struct Anchors {
    pub vector: Option<usize>,
    /// The leaves that other symmetries move to zero.
    pub further: Vec<usize>,
    pub scalars: Vec<usize>,
}

pub(super) fn anchors(
    draft: &Draft,
    vector_kinds: &[LeafKind],
    scalar_kinds: &[LeafKind],
) -> Anchors {
    // A minimiser makes the most natural origin, so such sites come first.
    let mut sites: Vec<&Site> = draft.sites.iter().collect();
    sites.sort_by_key(|site| !matches!(site.origin, Origin::Minimizer | Origin::Stationary));
    let vector = vector_anchor(draft, &sites, vector_kinds);
    // One function with a zero gradient somewhere cannot be tilted, so long horizons skip the search.
    let settled = vector.is_some()
        && sites.iter().all(|site| site.function == sites[0].function)
        && sites.iter().any(|site| draft.vectors[site.g].is_zero());
    let further =
        if settled { Vec::new() } else { symmetry::free_leaves(draft, vector_kinds.len(), vector) };
    Anchors { vector, further, scalars: value_anchors(draft, &sites, scalar_kinds) }
}

fn vector_anchor(draft: &Draft, sites: &[&Site], kinds: &[LeafKind]) -> Option<usize> {
    let positions: Vec<bool> = kinds.iter().map(|kind| *kind == LeafKind::Position).collect();
    let sampled_leaves: Vec<usize> = sites
        .iter()
        .filter_map(|site| match &*draft.vectors[site.x].terms {
            [(leaf, _)] if positions[*leaf as usize] => Some(*leaf as usize),
            _ => None,
        })
        .collect();
    let anchor = sampled_leaves.first().copied().or_else(|| positions.iter().position(|&p| p))?;
    // A `point()` that serves as a direction does not move, so the sampled ones are tried alone too.
    let mut sampled = vec![false; kinds.len()];
    sampled_leaves.iter().chain([&anchor]).for_each(|&leaf| sampled[leaf] = true);
    [positions, sampled].iter().any(|moved| survives_shift(draft, moved)).then_some(anchor)
}

/// Whether adding one vector to all the `moved` leaves changes no form.
fn survives_shift(draft: &Draft, moved: &[bool]) -> bool {
    // How far each named vector moves, in multiples of the shift; `None` if it stays.
    let shifts: Vec<Option<Coefficient>> = draft
        .vectors
        .iter()
        .map(|vector| {
            let terms = || vector.terms.iter().filter(|t| moved[t.0 as usize]).map(|t| t.1.clone());
            terms().reduce(|sum, term| sum.plus(&term)).filter(|_| !Coefficient::cancel(terms()))
        })
        .collect();
    let equal = |a: usize, b: usize| match (&shifts[a], &shifts[b]) {
        (Some(left), Some(right)) => left.same(right),
        (left, right) => left.is_none() && right.is_none(),
    };
    // The form changes by its inner product with this vector, over slots and then leaves.
    let unchanged = |form: &Form<Coefficient>, slots: &[usize]| {
        let named = |index: usize| slots.get(index).copied().unwrap_or_else(|| index - slots.len());
        let mut change: HashMap<usize, Vec<Coefficient>> = HashMap::new();
        for (u, v, weight) in &form.products {
            pep_cancel::checkpoint();
            for (moving, other) in [(*u, *v), (*v, *u)] {
                let Some(shift) = &shifts[named(moving)] else { continue };
                let factor = weight.times(shift);
                if other < slots.len() {
                    change.entry(other).or_default().push(factor);
                    continue;
                }
                for (leaf, c) in draft.vectors[named(other)].terms.iter() {
                    change.entry(VECTOR_SLOTS + *leaf as usize).or_default().push(factor.times(c));
                }
            }
        }
        change.into_values().all(Coefficient::cancel)
    };
    let families = draft.groups.iter().all(|group| {
        let Shape::Pairs { template, pairs, .. } = &group.shape else { return true };
        let first = &draft.sites[pairs[0][0] as usize];
        let mut family = draft.sites.iter().filter(|site| site.function == first.function);
        family.all(|site| equal(site.x, first.x) && equal(site.g, first.g))
            && unchanged(template, &[first.x, first.g, first.x, first.g])
    });
    families && draft.plain_forms().all(|form| unchanged(form, &[]))
}

/// One value of each function to which a constant may be added.
fn value_anchors(draft: &Draft, sites: &[&Site], kinds: &[LeafKind]) -> Vec<usize> {
    let mut anchors: HashMap<usize, usize> = HashMap::new();
    for site in sites {
        site.value.map(|value| anchors.entry(site.function).or_insert(value));
    }
    let mut pin = |form: &Form<Coefficient>, owner: &dyn Fn(usize) -> LeafKind| {
        let mut changes: HashMap<LeafKind, Vec<Coefficient>> = HashMap::new();
        for (index, weight) in &form.scalars {
            changes.entry(owner(*index)).or_default().push(weight.clone());
        }
        for (kind, terms) in changes {
            if let (LeafKind::Of(function), false) = (kind, Coefficient::cancel(terms)) {
                anchors.remove(&function);
            }
        }
    };
    draft.plain_forms().for_each(|form| pin(form, &|index| kinds[index]));
    for group in &draft.groups {
        if let (Shape::Pairs { template, .. }, Source::Function(function)) =
            (&group.shape, group.source)
        {
            let owner = |slot: usize| {
                slot.checked_sub(SCALAR_SLOTS).map_or(LeafKind::Of(function), |k| kinds[k])
            };
            pin(template, &owner);
        }
    }
    anchors.into_values().collect()
}
