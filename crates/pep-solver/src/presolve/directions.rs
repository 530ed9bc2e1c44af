//! Finds directions `e` along which the Gram matrix can grow, by `t · e eᵀ`, at no cost: no
//! inequality rises, no matrix falls, and no equality nor the objective changes.
//!
//! The candidates are translations of the points of some samples, tilts of their subgradients,
//! single basis vectors, and whatever no plain square holds. Each is tested exactly, so a poor guess costs nothing but time.

use pep_model::Relation;
use pep_model::sdp::{
    Echelon, Element, Field, Precise, Sdp, Shape, Site, Source, Sparse, add_multiple,
    inner_product, semidefinite_range,
};

use crate::evaluate::{View, conditions};

/// With more conditions than this, they are not searched one by one for squares.
const MAX_SQUARED: usize = 1_000;

/// A direction over the basis, after its pivot.
pub(super) type Candidate = (usize, Sparse<Precise>);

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

/// Some free directions, if one is found.
pub(super) fn find(sdp: &Sdp<Precise>) -> Option<Vec<Direction>> {
    let free = |candidates: Vec<Candidate>| free(sdp, &candidates);
    let mut fixed = bounded(sdp);
    let squares = sdp.objective.products.iter().filter(|term| term.0 == term.1);
    fixed.extend(squares.map(|term| term.0));
    let axes = (0..sdp.dimension()).map(|axis| (axis, vec![(axis, Precise::one())]));
    let [point, subgradient]: [fn(&Site) -> usize; 2] = [|site| site.x, |site| site.g];
    let shifted = |moving: &[_], still: &[_]| free(shifts(sdp, &fixed, moving, still));
    shifted(&[point], &[subgradient])
        .or_else(|| shifted(&[subgradient], &[point]))
        .or_else(|| free(axes.collect()))
        .or_else(|| shifted(&[point, subgradient], &[]))
        .or_else(|| free(unsquared(sdp, fixed.clone())))
}

/// The candidates that are free, if one is.
pub(super) fn free(sdp: &Sdp<Precise>, candidates: &[Candidate]) -> Option<Vec<Direction>> {
    let found: Vec<_> =
        candidates.iter().filter_map(|(pivot, e)| examine(sdp, *pivot, e)).collect();
    (!found.is_empty()).then_some(found)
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

/// The directions that move the `moving` vectors of linked samples alike, and keep their `still`
/// vectors where they are.
fn shifts(
    sdp: &Sdp<Precise>,
    fixed: &[usize],
    moving: &[fn(&Site) -> usize],
    still: &[fn(&Site) -> usize],
) -> Vec<Candidate> {
    let differences = moving.iter().flat_map(|part| {
        let vector = move |site: usize| &sdp.vectors[part(&sdp.sites[site])];
        // A vector that is zero cannot move, and need not hold back the others.
        let links =
            links(sdp, |site| !vector(site).is_empty(), (moving.len() == 1).then_some(*part));
        links
            .into_iter()
            .map(move |[i, j]| add_multiple(vector(i), &Precise::one().negated(), vector(j)))
    });
    let fixed: Vec<usize> = still
        .iter()
        .flat_map(|part| sdp.sites.iter().map(part))
        .chain(fixed.iter().copied())
        .collect();
    let squared = squared(sdp, &fixed);
    kernel(sdp, fixed, differences.chain(squared))
}

/// The directions that no condition squares. A condition that is a sum of squares in the vectors
/// which can still move stops some more of them, and so on.
fn unsquared(sdp: &Sdp<Precise>, mut fixed: Vec<usize>) -> Vec<Candidate> {
    let (mut stopped, mut candidates) = (Vec::new(), kernel(sdp, fixed.clone(), []));
    while sdp.condition_count() <= MAX_SQUARED && !candidates.is_empty() {
        let stays = |vector: &Sparse<Precise>| {
            candidates.iter().all(|(_, e)| inner_product(vector, e).is_zero())
        };
        let moves: Vec<bool> = sdp.vectors.iter().map(|vector| !stays(vector)).collect();
        fixed = (0..moves.len()).filter(|&v| !moves[v]).collect();
        stopped.extend(conditions(sdp).flat_map(|view| squares(sdp, view, &moves)));
        let fewer = kernel(sdp, fixed.clone(), stopped.iter().cloned().chain(squared(sdp, &fixed)));
        if fewer.len() >= candidates.len() {
            break;
        }
        candidates = fewer;
    }
    candidates
}

/// What is squared, if a form is a sum of squares in the named vectors that move.
fn squares(sdp: &Sdp<Precise>, view: View<Precise>, moves: &[bool]) -> Vec<Sparse<Precise>> {
    let products = || view.products().filter(|term| moves[term.0] && moves[term.1]);
    let mut named: Vec<usize> =
        products().filter(|term| term.0 == term.1).map(|term| term.0).collect();
    named.sort_unstable();
    named.dedup();
    let mut doubled: Vec<Vec<Precise>> =
        (1..=named.len()).map(|row| vec![Precise::default(); row]).collect();
    for (u, v, c) in products() {
        let [Ok(i), Ok(j)] = [u.max(v), u.min(v)].map(|index| named.binary_search(&index)) else {
            return Vec::new();
        };
        doubled[i][j] = doubled[i][j].plus(&if i == j { c.plus(c) } else { *c });
    }
    let in_basis = |row: &Sparse<Precise>| {
        row.iter().fold(Vec::new(), |sum, (k, c)| add_multiple(&sum, c, &sdp.vectors[named[*k]]))
    };
    semidefinite_range(doubled).unwrap_or_default().iter().map(in_basis).collect()
}

/// The combinations that an assumption, or the diagonal of a matrix, squares once the `fixed`
/// vectors are left out. These cannot move either.
fn squared(sdp: &Sdp<Precise>, fixed: &[usize]) -> Vec<Sparse<Precise>> {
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

/// The named vectors that an assumption or a rule on single samples plainly squares.
fn bounded(sdp: &Sdp<Precise>) -> Vec<usize> {
    let mut vectors = Vec::new();
    for group in &sdp.groups {
        let is_alone = match &group.shape {
            Shape::Single { sites, .. } => {
                sites.is_empty() && !matches!(group.source, Source::Function(_))
            }
            Shape::Pairs { arity, .. } => *arity == 1,
        };
        for view in
            (0..group.len()).filter(|_| is_alone).map(|member| View::member(sdp, group, member))
        {
            if view.products().all(|(u, v, c)| u == v && !c.value.is_negative()) {
                vectors.extend(view.products().map(|term| term.0));
            }
        }
    }
    vectors
}

/// The directions along which neither the named vectors `fixed` nor the `others` move.
pub(super) fn kernel(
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

/// Pairs of samples that connect all those of one function which some condition relates. With
/// `squared`, a rule on pairs counts only if it has a product of two such parts of its samples.
fn links(
    sdp: &Sdp<Precise>,
    takes_part: impl Fn(usize) -> bool,
    squared: Option<fn(&Site) -> usize>,
) -> Vec<[usize; 2]> {
    let mut leaders: Vec<usize> = (0..sdp.sites.len()).collect();
    let mut links = Vec::new();
    let mut link = |i: usize, j: usize| {
        let (first, second) = (leaders[i], leaders[j]);
        if first != second
            && sdp.sites[i].function == sdp.sites[j].function
            && takes_part(i)
            && takes_part(j)
        {
            leaders
                .iter_mut()
                .filter(|leader| **leader == second)
                .for_each(|leader| *leader = first);
            links.push([i, j]);
        }
    };
    for group in &sdp.groups {
        let mut related = |view: View<Precise>, i: usize, j: usize| {
            let (first, second) = (&sdp.sites[i], &sdp.sites[j]);
            let holds = |parts: [usize; 2]| {
                view.products().any(|(u, v, _)| parts.contains(&u) && parts.contains(&v))
            };
            if squared.is_none_or(|part| holds([part(first), part(second)])) {
                link(i, j);
            }
        };
        let view = |member: usize| View::member(sdp, group, member);
        match &group.shape {
            Shape::Pairs { pairs, .. } => pairs
                .iter()
                .enumerate()
                .for_each(|(k, [i, j])| related(view(k), *i as usize, *j as usize)),
            Shape::Single { sites, .. } => {
                sites.windows(2).for_each(|pair| related(view(0), pair[0], pair[1]))
            }
        }
    }
    links
}
