//! Finds directions `e` along which the Gram matrix can grow, by `t · e eᵀ`, at no cost: no
//! inequality rises, no matrix falls, and no equality nor the objective changes.

use pep_model::Relation;
use pep_model::sdp::{
    Echelon, Element, Field, Precise, Sdp, Shape, Source, Sparse, add_multiple, inner_product,
    semidefinite_range,
};

use crate::evaluate::{View, conditions};

/// A direction over the basis, after its pivot.
pub(crate) type Candidate = (usize, Sparse<Precise>);

pub(super) struct Direction {
    /// A basis vector that moves by one along this direction, and not along the others found with it.
    pub pivot: usize,
    pub vector: Sparse<Precise>,
    /// How far each named vector moves.
    pub moves: Vec<Precise>,
    /// The numbers of the inequalities that become slack.
    pub slackens: Vec<usize>,
    /// For each matrix, the range of its growth.
    pub ranges: Vec<Vec<Sparse<Precise>>>,
}

impl Direction {
    /// A direction that is taken to slacken nothing.
    pub fn unexamined(sdp: &Sdp<Precise>, pivot: usize, vector: Sparse<Precise>) -> Self {
        let moves = sdp.vectors.iter().map(|named| inner_product(named, &vector)).collect();
        Self {
            pivot,
            vector,
            moves,
            slackens: Vec::new(),
            ranges: vec![Vec::new(); sdp.matrices.len()],
        }
    }
}

/// The candidates that are free, if one is.
pub(super) fn free(
    sdp: &Sdp<Precise>,
    candidates: impl IntoIterator<Item = Candidate>,
) -> Option<Vec<Direction>> {
    let found: Vec<_> =
        candidates.into_iter().filter_map(|(pivot, e)| examine(sdp, pivot, &e)).collect();
    (!found.is_empty()).then_some(found)
}

/// The same space, from directions that were found apart: each pivot now moves along one alone.
pub(super) fn joined(sdp: &Sdp<Precise>, found: Vec<Direction>) -> Vec<Direction> {
    let (mut span, mut normals) = (Echelon::default(), Echelon::default());
    found.iter().for_each(|e| drop(span.insert(e.vector.clone())));
    span.kernel(sdp.dimension()).into_iter().for_each(|(_, normal)| drop(normals.insert(normal)));
    let basis = normals.kernel(sdp.dimension()).into_iter();
    let mut joined = Vec::from_iter(basis.map(|(pivot, e)| Direction::unexamined(sdp, pivot, e)));
    if let Some(first) = joined.first_mut() {
        for Direction { slackens, ranges, .. } in found {
            first.slackens.extend(slackens);
            first.ranges.iter_mut().zip(ranges).for_each(|(all, own)| all.extend(own));
        }
    }
    joined
}

fn examine(sdp: &Sdp<Precise>, pivot: usize, direction: &[(usize, Precise)]) -> Option<Direction> {
    // Most candidates fail at once, so a vector's move is only computed when it is asked for.
    let known: Vec<_> = sdp.vectors.iter().map(|_| std::cell::OnceCell::new()).collect();
    let moved = |v: usize| known[v].get_or_init(|| inner_product(&sdp.vectors[v], direction));
    let growth = |view: View<Precise>| {
        let both =
            view.products().filter(|term| !moved(term.0).is_zero() && !moved(term.1).is_zero());
        both.fold(Precise::default(), |sum, (u, v, c)| sum.plus(&c.times(moved(u)).times(moved(v))))
    };
    if !growth(View::of(&sdp.objective)).is_zero() {
        return None;
    }
    // The first conditions of each group come first, since any group may be the one that objects.
    let sample = sdp
        .groups
        .iter()
        .flat_map(|group| (0..group.len().min(2 * sdp.sites.len())).map(move |k| (group, k)));
    if sample.into_iter().any(|(group, k)| {
        growth(View::member(sdp, group, k)).sign().is_none_or(|sign| sign.is_gt())
    }) {
        return None;
    }
    let mut slackens = Vec::new();
    for (number, ((group, _), view)) in sdp.members().zip(conditions(sdp)).enumerate() {
        match growth(view).sign()? {
            sign if sign.is_eq() => {}
            sign if sign.is_lt() && group.relation == Relation::AtMostZero => slackens.push(number),
            _ => return None,
        }
    }
    let range = |matrix: &pep_model::sdp::Matrix<Precise>| {
        let row = |row: &Vec<_>| row.iter().map(|form| growth(View::of(form))).collect();
        semidefinite_range(matrix.rows.iter().map(row).collect())
    };
    let ranges = sdp.matrices.iter().map(range).collect::<Option<_>>()?;
    Some(Direction {
        pivot,
        vector: direction.to_vec(),
        moves: (0..known.len()).map(|v| *moved(v)).collect(),
        slackens,
        ranges,
    })
}

/// The directions along which neither the named vectors `fixed` nor the `others` move.
pub(crate) fn kernel(
    sdp: &Sdp<Precise>,
    mut fixed: Vec<usize>,
    others: impl IntoIterator<Item = Sparse<Precise>>,
) -> Vec<Candidate> {
    fixed.sort_by_key(|&v| sdp.vectors[v].len());
    let mut echelon = Echelon::default();
    // A basis vector that is known to stay is left out of the later equations, which keeps them short.
    let mut stays = vec![false; sdp.dimension()];
    for mut equation in fixed.iter().map(|&v| sdp.vectors[v].clone()).chain(others) {
        equation.retain(|term| !stays[term.0]);
        if let [(index, _)] = equation[..] {
            stays[index] = true;
        }
        echelon.insert(equation);
        if echelon.rows.len() == sdp.dimension() {
            break;
        }
    }
    echelon.kernel(sdp.dimension())
}

/// The combinations that an assumption, or the diagonal of a matrix, squares once the `fixed`
/// vectors are left out. These cannot move either.
pub(super) fn squared(sdp: &Sdp<Precise>, fixed: &[usize]) -> Vec<Sparse<Precise>> {
    let mut moves = vec![true; sdp.vectors.len()];
    fixed.iter().for_each(|&v| moves[v] = false);
    let diagonals =
        sdp.matrices.iter().flat_map(|matrix| matrix.rows.iter().filter_map(|row| row.last()));
    let assumptions = sdp.groups.iter().filter_map(|group| match (&group.shape, group.source) {
        (Shape::Single { form, .. }, Source::Statement(_)) => Some((form, false)),
        _ => None,
    });
    let mut combinations = Vec::new();
    for (form, is_floor) in diagonals.map(|form| (form, true)).chain(assumptions) {
        let products = || form.products.iter().filter(|term| moves[term.0] && moves[term.1]);
        let squares = || products().filter(|term| term.0 == term.1);
        if squares().all(|term| term.2.value.is_negative() == is_floor) {
            let row = |u: usize| {
                let partners = products()
                    .flat_map(|(a, b, c)| [(a, b, c), (b, a, c)])
                    .filter(|term| *term.0 == u);
                partners.fold(Vec::new(), |sum, (_, v, c)| add_multiple(&sum, c, &sdp.vectors[*v]))
            };
            combinations.extend(squares().map(|term| row(term.0)));
        }
    }
    combinations
}
