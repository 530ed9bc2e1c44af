//! Whether some conditions add up to `sum of squares <= 0`.

use crate::Relation;
use crate::sdp::{Echelon, Field, Form, Sparse, add_multiple, entry, semidefinite_range};

/// Conditions on more independent vectors than this are not examined, which costs their cube.
const MAX_ORDER: usize = 400;
/// The weight between two conditions is only searched for on this many vectors.
const MAX_SEARCHED_ORDER: usize = 6;

pub(super) struct Condition<T> {
    pub form: Form<T>,
    pub relation: Relation,
}

impl<T: Field> Condition<T> {
    fn is_quadratic(&self) -> bool {
        self.form.scalars.is_empty() && self.form.constant.is_zero()
    }

    fn admits(&self, weight: &T) -> bool {
        weight
            .sign()
            .is_some_and(|sign| sign.is_gt() || sign.is_lt() && self.relation == Relation::Zero)
    }
}

/// The vectors that one of the conditions, or two of them together, force to be zero.
pub(super) fn forced<T: Field>(
    vectors: &[Sparse<T>],
    conditions: &[Condition<T>],
) -> Option<Vec<Sparse<T>>> {
    pep_cancel::checkpoint();
    let local = std::cell::LazyCell::new(|| Local::new(vectors, conditions));
    let signs = [T::one(), T::one().negated()];
    for (a, first) in conditions.iter().enumerate() {
        for sign in signs.iter().filter(|sign| first.admits(sign)) {
            if let Some(zeros) =
                first.is_quadratic().then(|| local.as_ref()?.zeros(&[(a, sign)])).flatten()
            {
                return Some(zeros);
            }
            for (b, second) in conditions.iter().enumerate().skip(a + 1) {
                let ratios = if first.is_quadratic() && second.is_quadratic() {
                    local.as_ref()?.critical_ratios(a, b)
                } else {
                    Vec::from_iter(cancelling_ratio(&first.form, &second.form))
                };
                let weights = ratios.iter().map(|ratio| ratio.times(sign));
                let mut weights = weights.filter(|weight| second.admits(weight));
                let found =
                    weights.find_map(|weight| local.as_ref()?.zeros(&[(a, sign), (b, &weight)]));
                if found.is_some() {
                    return found;
                }
            }
        }
    }
    None
}

/// The `t` for which `first + t · second` has no scalar and no constant.
fn cancelling_ratio<T: Field>(first: &Form<T>, second: &Form<T>) -> Option<T> {
    let linear = |form: &Form<T>| -> Sparse<T> {
        let constant = (!form.constant.is_zero()).then(|| (usize::MAX, form.constant.clone()));
        form.scalars.iter().cloned().chain(constant).collect()
    };
    let (first, second) = (linear(first), linear(second));
    if !first.iter().map(|term| term.0).eq(second.iter().map(|term| term.0)) {
        return None;
    }
    let ratio = first.first()?.1.times(&second[0].1.inverse()).negated();
    add_multiple(&first, &ratio, &second).is_empty().then_some(ratio)
}

/// The quadratic parts of some conditions, as matrices over independent vectors.
struct Local<T> {
    basis: Vec<Sparse<T>>,
    /// Twice the lower triangle of each.
    matrices: Vec<Vec<Vec<T>>>,
}

impl<T: Field> Local<T> {
    fn new(vectors: &[Sparse<T>], conditions: &[Condition<T>]) -> Option<Self> {
        let products = || conditions.iter().flat_map(|condition| &condition.form.products);
        let mut named: Vec<usize> = products().flat_map(|&(u, v, _)| [u, v]).collect();
        named.sort_unstable();
        named.dedup();
        if named.len() > MAX_ORDER {
            return None;
        }
        let involved: Vec<_> = named.iter().map(|&index| &vectors[index][..]).collect();
        let (places, basis): (Vec<Sparse<T>>, _) = if look_independent(&involved) {
            involved.iter().enumerate().map(|(k, v)| (vec![(k, T::one())], v.to_vec())).unzip()
        } else {
            let mut echelon = Echelon::default();
            (involved.iter().map(|vector| echelon.insert(vector.to_vec())).collect(), echelon.rows)
        };
        let place = |index: &usize| &places[named.partition_point(|other| other < index)];
        let matrix = |condition: &Condition<T>| {
            let mut lower: Vec<_> = (1..=basis.len()).map(|row| vec![T::default(); row]).collect();
            for (u, v, weight) in &condition.form.products {
                for (i, left) in place(u) {
                    for (j, right) in place(v) {
                        let term = weight.times(left).times(right);
                        let sum = &mut lower[*i.max(j)][*i.min(j)];
                        *sum = sum.plus(&if i == j { term.plus(&term) } else { term });
                    }
                }
            }
            lower
        };
        Some(Self { matrices: conditions.iter().map(matrix).collect(), basis })
    }

    /// The range of a weighted sum of the matrices, if that is semidefinite and not zero.
    fn zeros(&self, weights: &[(usize, &T)]) -> Option<Vec<Sparse<T>>> {
        let sum = |i: usize, j: usize| {
            let terms = weights.iter().map(|(k, weight)| weight.times(&self.matrices[*k][i][j]));
            terms.fold(T::default(), |sum, term| sum.plus(&term))
        };
        let lower = (0..self.basis.len()).map(|i| (0..=i).map(|j| sum(i, j)).collect()).collect();
        let in_basis = |row: &Sparse<T>| {
            row.iter().fold(Vec::new(), |sum, (k, c)| add_multiple(&sum, c, &self.basis[*k]))
        };
        let zeros: Vec<_> = semidefinite_range(lower)?.iter().map(in_basis).collect();
        (!zeros.is_empty()).then_some(zeros)
    }

    /// The `t` at which `A + t B` may be semidefinite although no nearby sum is: one, those that make
    /// a diagonal entry zero, and those at which a minor of order two is stationary.
    fn critical_ratios(&self, a: usize, b: usize) -> Vec<T> {
        let (a, b) = (&self.matrices[a], &self.matrices[b]);
        let mut ratios = vec![T::one(), T::one().negated()];
        let mut add = |above: T, below: T| {
            ratios.extend((!below.is_zero()).then(|| above.times(&below.inverse()).negated()));
        };
        let mixed = |p: &[Vec<T>], q: &[Vec<T>], i: usize, j: usize| {
            let cross = p[i][j].times(&q[i][j]).negated();
            p[i][i].times(&q[j][j]).plus(&p[j][j].times(&q[i][i])).plus(&cross).plus(&cross)
        };
        for i in (0..a.len()).filter(|_| a.len() <= MAX_SEARCHED_ORDER) {
            add(a[i][i].clone(), b[i][i].clone());
            (0..i).for_each(|j| add(mixed(a, b, i, j), mixed(b, b, i, j)));
        }
        ratios
    }
}

/// A quick, sufficient test of independence: one vector after another holds, among its first and
/// last few basis vectors, one that none of the remaining vectors holds.
pub(super) fn look_independent<T>(vectors: &[&[(usize, T)]]) -> bool {
    let mut rest = vectors.to_vec();
    while !rest.is_empty() {
        let is_own = |index: usize| rest.iter().filter(|v| entry(v, index).is_some()).count() == 1;
        let stands_out = |vector: &&[(usize, T)]| {
            vector.iter().rev().take(3).chain(vector.first()).any(|term| is_own(term.0))
        };
        let Some(place) = rest.iter().rposition(stands_out) else { return false };
        rest.swap_remove(place);
    }
    true
}
