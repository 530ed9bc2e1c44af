//! Takes free directions out of the Gram matrix.
//!
//! Each named vector is `rest + Σ move · e`. The squares `<e, e>` can be as large as we like, so the
//! inequalities that they slacken always hold, and the other products with `e` can be anything, once
//! the Gram matrix of the rests is definite. Those products become free scalars.

use std::cmp::Reverse;
use std::collections::HashMap;

use pep_model::sdp::{Echelon, Element, Form, Group, Precise, Shape, Sparse, merge};

use super::Reduced;
use super::directions::Direction;
use crate::evaluate::{View, conditions, matrix_entries};

/// The product of a direction with another, or with one of some independent rests.
type Product = (usize, Partner);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Partner {
    Direction(usize),
    Rest(usize),
}

impl Reduced {
    pub(super) fn release(&mut self, directions: &[Direction]) {
        self.drop_slackened(directions);
        let units: Vec<usize> = directions.iter().map(|e| self.sdp.basis_units[e.pivot]).collect();
        let is_kept = |index: &usize| directions.iter().all(|e| e.pivot != *index);
        let kept: Vec<usize> = (0..self.sdp.dimension()).filter(is_kept).collect();
        for Direction { pivot, vector, .. } in directions {
            let vector = vector.iter().map(|(i, c)| (self.basis[*i], *c)).collect();
            self.released.push((self.basis[*pivot], vector));
        }
        self.basis = kept.iter().map(|&i| self.basis[i]).collect();
        self.sdp.keep_basis(&kept);
        let sdp = &self.sdp;
        let moves = |v: usize| {
            let moves = directions.iter().map(|e| e.moves[v]).enumerate();
            moves.filter(|term| !term.1.is_zero()).collect()
        };
        let moves: Vec<Sparse<Precise>> = (0..sdp.vectors.len()).map(moves).collect();
        let mut moving = Vec::from_iter(0..moves.len());
        moving.sort_by_key(|&v| moves[v].len());
        let (moves, spanning) = sparsest(&moves, moving);
        let forms = matrix_entries(sdp).chain([&sdp.objective]).map(View::of);
        let (mut is_met, mut partners) = (vec![false; moves.len()], Vec::new());
        for ((_, named), _) in conditions(sdp).chain(forms).flat_map(|view| crossings(&moves, view))
        {
            partners.extend((!std::mem::replace(&mut is_met[named], true)).then_some(named));
        }
        let (rests, independent) = sparsest(&sdp.vectors, partners);
        let units: Vec<usize> = spanning.iter().map(|&e| units[e]).collect();
        let mut products =
            NewScalars { moves, rests, scalars: HashMap::new(), first_scalar: sdp.scalar_count() };

        let (mut keep, mut changed) = (Vec::new(), Vec::new());
        for ((group, member), origin) in sdp.members().zip(&self.conditions) {
            let terms = products.terms(View::member(sdp, group, member));
            keep.push(terms.is_empty());
            if !terms.is_empty() {
                let mut form = sdp.form(group, member);
                form.scalars.extend(terms);
                let shape = Shape::Single { form, sites: group.sites(member) };
                changed.push((Group { shape, rule: String::new(), ..*group }, *origin));
            }
        }
        let mut extend = |form: &mut Form<Precise>| {
            let terms = products.terms(View::of(form));
            form.scalars.extend(terms);
            form.products
                .retain(|(u, v, _)| !sdp.vectors[*u].is_empty() && !sdp.vectors[*v].is_empty());
        };
        let (mut matrices, mut objective) = (sdp.matrices.clone(), sdp.objective.clone());
        matrices
            .iter_mut()
            .flat_map(|matrix| matrix.rows.iter_mut().flatten())
            .for_each(&mut extend);
        extend(&mut objective);

        let mut scalars: Vec<_> =
            products.scalars.iter().map(|(product, k)| (*k, *product)).collect();
        scalars.sort_unstable();
        let first_unit =
            sdp.basis_units.iter().chain(&sdp.scalar_units).max().map_or(0, |unit| unit + 1);
        let mut known = HashMap::new();
        let unit = |(_, (e, partner)): (usize, Product)| {
            let other = match partner {
                Partner::Direction(other) => units[other],
                Partner::Rest(row) => sdp.basis_units[independent[row]],
            };
            let next = first_unit + known.len();
            *known.entry((units[e], other)).or_insert(next)
        };
        let scalar_units: Vec<usize> = scalars.into_iter().map(unit).collect();

        (self.sdp.matrices, self.sdp.objective) = (matrices, objective);
        self.sdp.scalar_units.extend(scalar_units);
        self.scalars.resize(self.sdp.scalar_count(), usize::MAX);
        self.retain(&keep);
        for (group, origin) in changed {
            self.sdp.groups.push(group);
            self.conditions.push(origin);
        }
        self.drop_loose_scalars();
        self.drop_redundant();
    }

    /// Drops the inequalities that a direction slackens, and restricts each matrix to where it does
    /// not grow.
    fn drop_slackened(&mut self, directions: &[Direction]) {
        let mut keep = vec![true; self.sdp.condition_count()];
        directions.iter().flat_map(|e| &e.slackens).for_each(|&number| keep[number] = false);
        self.retain(&keep);
        for index in 0..self.sdp.matrices.len() {
            // With the order reversed, the rows that go are the oldest, which are the shortest.
            let order = self.sdp.matrices[index].rows.len();
            let reversed = |row: &Sparse<Precise>| {
                row.iter().rev().map(|(i, c)| (order - 1 - i, *c)).collect()
            };
            let mut range = Echelon::default();
            directions
                .iter()
                .flat_map(|e| &e.ranges[index])
                .for_each(|row| drop(range.insert(reversed(row))));
            if !range.rows.is_empty() {
                let rows: Vec<_> =
                    range.kernel(order).iter().rev().map(|(_, row)| reversed(row)).collect();
                self.restrict_matrix(index, &rows);
            }
        }
    }
}

/// The `chosen` vectors as combinations of independent ones, and the last index of each of those.
///
/// A long vector is often a running sum of short ones, which are then differences of two long ones. So
/// the longest come first if that gives fewer terms, and then a condition holds fewer scalars.
fn sparsest(vectors: &[Sparse<Precise>], chosen: Vec<usize>) -> (Vec<Sparse<Precise>>, Vec<usize>) {
    let mut longest = chosen.clone();
    longest.sort_by_key(|&v| Reverse(vectors[v].len()));
    let [first, second] = [chosen, longest].map(|order| {
        let (mut echelon, mut parts) = (Echelon::default(), vec![Sparse::new(); vectors.len()]);
        order.into_iter().for_each(|v| parts[v] = echelon.insert(vectors[v].clone()));
        (parts, echelon.rows.iter().filter_map(|row| Some(row.last()?.0)).collect())
    });
    let terms = |parts: &[Sparse<Precise>]| parts.iter().map(Vec::len).sum::<usize>();
    if 2 * terms(&second.0) < terms(&first.0) { second } else { first }
}

/// The weight in a form of the product of each direction with the rest of each named vector.
fn crossings(moves: &[Sparse<Precise>], view: View<Precise>) -> Vec<((usize, usize), Precise)> {
    let sides = view.products().flat_map(|(u, v, c)| [(u, v, c), (v, u, c)]);
    let terms = sides.flat_map(|(moving, other, c)| {
        moves[moving].iter().map(move |(e, a)| ((*e, other), c.times(a)))
    });
    merge(terms.collect())
}

/// Gives a scalar to each product with a direction, as forms ask for it.
struct NewScalars {
    /// For each named vector, how far it moves along each direction.
    moves: Vec<Sparse<Precise>>,
    /// And its rest, as a combination of independent ones.
    rests: Vec<Sparse<Precise>>,
    scalars: HashMap<Product, usize>,
    first_scalar: usize,
}

impl NewScalars {
    /// What a form's products with the directions come to, in new scalars.
    fn terms(&mut self, view: View<Precise>) -> Sparse<Precise> {
        let mut terms = Vec::new();
        for (u, v, c) in view.products() {
            for (e, a) in &self.moves[u] {
                terms.extend(self.moves[v].iter().map(|(d, b)| {
                    ((*e.max(d), Partner::Direction(*e.min(d))), c.times(a).times(b))
                }));
            }
        }
        for ((e, named), weight) in crossings(&self.moves, view) {
            let parts = self.rests[named].iter();
            terms.extend(parts.map(|(row, c)| ((e, Partner::Rest(*row)), weight.times(c))));
        }
        let numbered = |(product, c): (Product, Precise)| {
            let next = self.first_scalar + self.scalars.len();
            (*self.scalars.entry(product).or_insert(next), c)
        };
        merge(merge(terms).into_iter().map(numbered).collect())
    }
}
