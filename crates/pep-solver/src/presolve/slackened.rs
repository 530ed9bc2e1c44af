//! Finds the inequalities that the scalars alone can slacken at no cost, by the simplex method.
//!
//! The changes of the scalars that raise no inequality, and change neither an equality, a matrix nor
//! the objective, form a cone. An inequality that is slack anywhere in it has no multiplier in any
//! proof, which leaves the dual no interior.

use pep_model::Relation;
use pep_model::sdp::{Element, Field, Precise, Sdp, Sparse, add_multiple, entry, merge};

use crate::evaluate::{View, conditions, matrix_entries};

/// With more conditions than this, exact pivots take longer than a solve.
const MAX_CONDITIONS: usize = 400;

/// A dictionary: each slack that is open, as a combination of the others and of free variables.
/// The slacks have the numbers of their conditions, and the scalars come after them.
struct Cone {
    rows: Vec<(usize, Sparse<Precise>)>,
}

/// For each condition, whether it stays tight. Any that is in doubt does.
pub(super) fn tight(sdp: &Sdp<Precise>) -> Vec<bool> {
    let count = sdp.condition_count();
    let mut is_tight = vec![true; count];
    if count > MAX_CONDITIONS {
        return is_tight;
    }
    let slack = |view: View<Precise>| {
        merge(view.scalars().map(|(k, c)| (count + k, c.negated())).collect())
    };
    let held = matrix_entries(sdp).chain([&sdp.objective]).map(View::of);
    let mut cone = Cone { rows: conditions(sdp).chain(held).map(slack).enumerate().collect() };
    let relations: Vec<_> = sdp.members().map(|(group, _)| group.relation).collect();
    let is_zero = |row: &(usize, _)| relations.get(row.0) != Some(&Relation::AtMostZero);
    while let Some(place) = cone.rows.iter().position(is_zero) {
        let (_, zero) = cone.rows.swap_remove(place);
        cone.require_zero(&zero);
    }
    (count..count + sdp.scalar_count()).for_each(|scalar| cone.eliminate_free(scalar));
    let mut open: Vec<usize> =
        (0..count).filter(|&k| relations[k] == Relation::AtMostZero).collect();
    while let Some(slack) = open.pop() {
        for positive in cone.settle(slack) {
            is_tight[positive] = false;
            open.retain(|&other| other != positive);
            cone.rows.retain(|row| row.0 != positive);
            cone.eliminate_free(positive);
        }
    }
    is_tight
}

impl Cone {
    /// Uses `zero` to take one of its variables out of every row.
    fn eliminate(&mut self, zero: &Sparse<Precise>, variable: usize) {
        let Some(inverse) = entry(zero, variable).map(|c| c.inverse().negated()) else { return };
        for (_, row) in &mut self.rows {
            if let Some(c) = entry(row, variable) {
                *row = add_multiple(row, &c.times(&inverse), zero);
                row.retain(|term| term.0 != variable);
            }
        }
    }

    fn require_zero(&mut self, zero: &Sparse<Precise>) {
        zero.last().into_iter().for_each(|last| self.eliminate(zero, last.0));
    }

    /// Makes the slack of a row a variable, in the place of `variable`, whose own row it gives.
    fn pivot(&mut self, place: usize, variable: usize) -> Sparse<Precise> {
        let (slack, row) = self.rows.swap_remove(place);
        self.rows.push((variable, vec![(variable, Precise::one())]));
        self.eliminate(
            &add_multiple(&row, &Precise::one().negated(), &[(slack, Precise::one())]),
            variable,
        );
        self.rows.pop().map(|row| row.1).unwrap_or_default()
    }

    /// A variable of either sign needs no row of its own.
    fn eliminate_free(&mut self, variable: usize) {
        if let Some(place) = self.rows.iter().position(|row| entry(&row.1, variable).is_some()) {
            self.pivot(place, variable);
        }
    }

    /// Raises a slack by Bland's rule, which cannot cycle. Gives the slacks that are positive along
    /// the first ray that is found with it, or nothing if it cannot rise.
    fn settle(&mut self, slack: usize) -> Vec<usize> {
        let has_sign = |row: &Sparse<Precise>, variable: usize, is_negative: bool| {
            entry(row, variable).is_some_and(|c| c.value.is_negative() == is_negative)
        };
        for _ in 0..4 * MAX_CONDITIONS {
            let own = self.rows.iter().find(|row| row.0 == slack);
            let rising = own.map_or(Some(slack), |(_, row)| {
                row.iter().find(|term| !term.1.value.is_negative()).map(|term| term.0)
            });
            let Some(rising) = rising else { break };
            let falling =
                (0..self.rows.len()).filter(|&place| has_sign(&self.rows[place].1, rising, true));
            let Some(place) = falling.min_by_key(|&place| self.rows[place].0) else {
                let others = self.rows.iter().filter(|row| has_sign(&row.1, rising, false));
                return others.map(|row| row.0).chain([rising]).collect();
            };
            let row = self.pivot(place, rising);
            self.rows.push((rising, row));
        }
        Vec::new()
    }
}
