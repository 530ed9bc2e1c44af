//! Gives a column of the SDP to each leaf that is still needed.

use std::collections::HashMap;
use std::sync::Arc;

use super::builder::Draft;
use super::names;
use super::translation::Anchors;
use crate::algebra::{Coefficient, LeafKind};
use crate::problem::State;
use crate::sdp::{Form, Layout, SCALAR_SLOTS, Sdp, Shape, Site, VECTOR_SLOTS};

pub(super) fn assign(
    mut draft: Draft,
    state: &State,
    anchors: &Anchors,
    (vector_kinds, scalar_kinds): (&[LeafKind], &[LeafKind]),
) -> Sdp<Coefficient> {
    let (used_vectors, mut used_scalars) = usage(&mut draft, scalar_kinds.len());
    let mut used_leaves = vec![false; vector_kinds.len()];
    for (vector, _) in draft.vectors.iter().zip(used_vectors).filter(|(_, used)| *used) {
        vector.terms.iter().for_each(|term| used_leaves[term.0 as usize] = true);
    }
    let zeros: Vec<usize> =
        anchors.further.iter().copied().filter(|&leaf| used_leaves[leaf]).collect();
    anchors.vector.iter().chain(&zeros).for_each(|&leaf| used_leaves[leaf] = false);
    anchors.scalars.iter().for_each(|&leaf| used_scalars[leaf] = false);
    let layout = Layout {
        leaves: Arc::clone(&draft.leaves),
        vectors: number(&used_leaves),
        scalars: number(&used_scalars),
        images: None,
        points: state.samples.iter().map(|sample| sample.x.clone()).collect(),
    };

    let in_basis =
        |(leaf, c): &(u32, Coefficient)| Some((layout.vectors[*leaf as usize]?, c.clone()));
    let vectors: Vec<Vec<_>> = draft
        .vectors
        .iter()
        .map(|vector| vector.terms.iter().filter_map(in_basis).collect())
        .collect();
    for_each_form(&mut draft, |form, family| {
        let (vector_slots, scalar_slots) =
            if family.is_some() { (VECTOR_SLOTS, SCALAR_SLOTS) } else { (0, 0) };
        let alive =
            |index: usize| index < vector_slots || !vectors[index - vector_slots].is_empty();
        form.products.retain(|(u, v, _)| alive(*u) && alive(*v));
        form.scalars.retain_mut(|(index, _)| {
            let Some(leaf) = index.checked_sub(scalar_slots) else { return true };
            layout.scalars[leaf].map(|column| *index = scalar_slots + column).is_some()
        });
    });
    for site in &mut draft.sites {
        site.value = site.value.and_then(|leaf| layout.scalars[leaf]);
    }

    let mut units = HashMap::new();
    let mut units_of = |kinds: &[LeafKind], used: &[bool], is_scalar: bool| -> Vec<usize> {
        let kept = kinds.iter().zip(used).enumerate().filter(|(_, (_, used))| **used);
        kept.map(|(leaf, (kind, _))| {
            // Nothing says that two unknowns of no particular kind share a unit.
            let own = (*kind == LeafKind::Other).then_some(leaf);
            let next = units.len();
            *units.entry((is_scalar, *kind, own)).or_insert(next)
        })
        .collect()
    };
    Sdp {
        basis_units: units_of(vector_kinds, &used_leaves, false),
        scalar_units: units_of(scalar_kinds, &used_scalars, true),
        vectors,
        sites: draft.sites,
        objective: draft.objective,
        groups: draft.groups,
        matrices: draft.matrices,
        relaxed: false,
        rounded: false,
        labels: Arc::new(names::label(state, layout, anchors.vector, &zeros, vector_kinds)),
    }
}

/// Which named vectors and which scalar leaves some condition speaks of.
fn usage(draft: &mut Draft, scalar_count: usize) -> (Vec<bool>, Vec<bool>) {
    let (mut vectors, mut scalars) = (vec![false; draft.vectors.len()], vec![false; scalar_count]);
    let sites = draft.sites.clone();
    for_each_form(draft, |form, family| {
        let factors = || form.products.iter().flat_map(|(u, v, _)| [*u, *v]);
        let Some(pairs) = family else {
            factors().for_each(|index| vectors[index] = true);
            form.scalars.iter().for_each(|term| scalars[term.0] = true);
            return;
        };
        for pair in pairs.iter().map(|pair| pair.map(|site| &sites[site as usize])) {
            factors().for_each(|slot| vectors[Site::vector(pair, slot)] = true);
            let values = form.scalars.iter().filter_map(|term| Site::scalar(pair, term.0));
            values.for_each(|leaf| scalars[leaf] = true);
        }
    });
    (vectors, scalars)
}

/// Visits every form, with its pairs if it is a template.
fn for_each_form(
    draft: &mut Draft,
    mut visit: impl FnMut(&mut Form<Coefficient>, Option<&[[u32; 2]]>),
) {
    for group in &mut draft.groups {
        match &mut group.shape {
            Shape::Single { form, .. } => visit(form, None),
            Shape::Pairs { template, pairs, .. } => visit(template, Some(pairs)),
        }
    }
    let entries = draft.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
    entries.chain([&mut draft.objective]).for_each(|form| visit(form, None));
}

fn number(used: &[bool]) -> Vec<Option<usize>> {
    let mut columns = 0..;
    used.iter().map(|&used| if used { columns.next() } else { None }).collect()
}
