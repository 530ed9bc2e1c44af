//! Substitutes the products with free directions that short equalities define, as those of a line
//! search do. Each takes its equality with it.

use std::collections::HashMap;

use pep_float::Wide;
use pep_model::Relation;
use pep_model::sdp::{Element, Field, Form, Group, Precise, Shape, entry};

use super::Reduced;
use crate::evaluate::matrix_entries;

/// An equality with more terms than this would fill in the other conditions.
const MAX_TERMS: usize = 4;

/// An equality that was used up.
#[derive(Clone)]
pub(super) struct Definition {
    /// Its original number.
    origin: usize,
    /// The original number of each condition that a multiple of it was added to, and that multiple.
    uses: Vec<(usize, Wide)>,
}

fn single(group: &mut Group<Precise>) -> Option<&mut Form<Precise>> {
    match &mut group.shape {
        Shape::Single { form, .. } => Some(form),
        Shape::Pairs { .. } => None,
    }
}

impl Reduced {
    pub(super) fn substitute_defined(&mut self) {
        let mut is_free: Vec<bool> = self.scalars.iter().map(|&k| k == usize::MAX).collect();
        let held = matrix_entries(&self.sdp).chain([&self.sdp.objective]);
        held.flat_map(|form| &form.scalars).for_each(|term| is_free[term.0] = false);
        // Such a product is only ever in conditions that stand alone.
        let (mut numbers, mut uses) = (vec![0], vec![Vec::new(); is_free.len()]);
        for (index, group) in self.sdp.groups.iter_mut().enumerate() {
            numbers.push(numbers[index] + group.len());
            let scalars = single(group).into_iter().flat_map(|form| &form.scalars);
            scalars.for_each(|term| uses[term.0].push(index));
        }

        let (groups, mut keep) = (&mut self.sdp.groups, vec![true; self.conditions.len()]);
        for index in 0..groups.len() {
            let is_equality = groups[index].relation == Relation::Zero;
            let is_short =
                |form: &&mut Form<Precise>| form.products.len() + form.scalars.len() <= MAX_TERMS;
            let Some(equality) =
                single(&mut groups[index]).filter(|_| is_equality).filter(is_short)
            else {
                continue;
            };
            let equality = equality.clone().merged();
            let free = equality.scalars.iter().filter(|(k, c)| is_free[*k] && !c.is_lost());
            let Some(&(scalar, slope)) = free.min_by_key(|term| uses[term.0].len()) else {
                continue;
            };
            keep[numbers[index]] = false;
            let mut definition =
                Definition { origin: self.conditions[numbers[index]], uses: Vec::new() };
            for other in std::mem::take(&mut uses[scalar]) {
                let Some(form) = single(&mut groups[other]).filter(|_| keep[numbers[other]]) else {
                    continue;
                };
                *form = std::mem::take(form).merged();
                let Some(c) = entry(&form.scalars, scalar) else { continue };
                let multiple = c.times(&slope.inverse()).negated();
                form.add(&multiple, &equality);
                *form = std::mem::take(form).merged();
                form.scalars.retain(|term| term.0 != scalar);
                equality.scalars.iter().for_each(|term| uses[term.0].push(other));
                definition.uses.push((self.conditions[numbers[other]], multiple.value));
            }
            self.definitions.push(definition);
        }
        self.retain(&keep);
    }

    /// The multipliers of the equalities that were used up, given those of the other conditions.
    pub(super) fn defining_weights(&self, weights: &[Wide]) -> Vec<(usize, Wide)> {
        let origins = self.conditions.iter().filter(|_| !self.definitions.is_empty());
        let mut known: HashMap<usize, Wide> =
            origins.copied().zip(weights.iter().copied()).collect();
        let weight = |Definition { origin, uses }: &Definition| {
            let terms =
                uses.iter().filter_map(|(other, multiple)| Some(*known.get(other)? * *multiple));
            let weight = terms.fold(Wide::default(), |sum, term| sum + term);
            known.insert(*origin, weight);
            (*origin, weight)
        };
        self.definitions.iter().rev().map(weight).collect()
    }
}
