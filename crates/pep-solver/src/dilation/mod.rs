//! Replaces a linear operator of bounded norm by that norm times the identity, where no worst case is
//! lost by it. Its two matrix inequalities and its `n²` equalities then go, and half the Gram matrix.
//!
//! Let the operator `L M` map each `x` to a `y`, and its adjoint each `u` to a `v`. The contraction `M`
//! is a corner of an orthogonal matrix (Halmos, Normal dilations and extensions of operators, 1950).
//! With that matrix in its place, each `y` and `v` gains a part that is orthogonal to all the old
//! vectors. No other condition notices, if those parts can be added along directions on which every
//! product vanishes. And if no product joins the two spaces, one of them can be turned until the
//! orthogonal matrix is the identity. Both are tested exactly.

mod axes;
mod multipliers;
mod operator;

use dashu_ratio::RBig;
use pep_model::sdp::{Echelon, Element, Field, Precise, Sdp, Source, Sparse};
use pep_model::sdp::{add_multiple, inner_product, merge};

use crate::evaluate::{View, conditions, matrix_entries};
use crate::linear::{Matrix, add_scaled};
use crate::presolve::{Candidate, flagged, kernel};
use crate::scaling::Scaling;
use crate::verify::PrimalPoint;
use crate::{Settings, Solver};
use operator::Operator;

pub(crate) struct Dilation {
    /// The problem with the identity, which takes the same values.
    pub sdp: Sdp<Precise>,
    operator: Operator,
    /// The places of the samples whose points are independent, for the operator and for its adjoint.
    independent: [Vec<usize>; 2],
    /// The named vectors that gain no part.
    fixed: Vec<usize>,
    /// For each original basis vector, whether it is in the space of the `y` and the `u`.
    is_in_range: Vec<bool>,
    /// Each original basis vector in the new basis.
    images: Vec<Sparse<Precise>>,
}

impl Dilation {
    /// That of the first operator which has one. Clarabel, as the reference, gets the whole problem.
    pub fn of(model: &Sdp<Precise>, settings: &Settings) -> Option<Self> {
        if settings.solver == Solver::Clarabel {
            return None;
        }
        let mut owners = Vec::from_iter(model.matrices.iter().map(|matrix| matrix.source));
        owners.dedup();
        owners.into_iter().find_map(|owner| match owner {
            Source::Function(function) => Self::new(model, Operator::of(model, function)?),
            _ => None,
        })
    }

    fn new(model: &Sdp<Precise>, operator: Operator) -> Option<Self> {
        let is_other = |source: Source| source != Source::Function(operator.function);
        let mut sdp = model.clone();
        sdp.groups.retain(|group| is_other(group.source));
        sdp.matrices.retain(|matrix| is_other(matrix.source));
        let is_in_range = spaces(&sdp, &operator)?;
        let (fixed, room) = room(&sdp, &operator);
        let [forward, backward] =
            operator.samples.each_ref().map(|own| independent(&sdp, own, &room));
        let independent = [forward?, backward?];

        let images = identified(model, &operator)?;
        let order = images.iter().flatten().map(|term| term.0 + 1).max().unwrap_or(0);
        let unit = model.basis_units.first().copied()?;
        sdp.basis_units = vec![unit; order];
        for vector in &mut sdp.vectors {
            pep_cancel::checkpoint();
            let parts = vector
                .iter()
                .flat_map(|(old, a)| images[*old].iter().map(move |(new, b)| (*new, a.times(b))));
            *vector = merge(parts.collect());
        }
        Some(Self { sdp, operator, independent, fixed, is_in_range, images })
    }

    /// The same point in the original basis.
    pub fn point(&self, point: &PrimalPoint) -> PrimalPoint {
        let mut basis = Matrix::zeros(point.basis.height(), self.images.len());
        for (old, image) in self.images.iter().enumerate() {
            for (new, c) in image {
                add_scaled(basis.column_mut(old), c.value, point.basis.column(*new));
            }
        }
        PrimalPoint { basis, scalars: point.scalars.clone() }
    }
}

/// Each basis vector in a new basis, once every image is the norm times its point.
///
/// The new vectors have one unit, and the natural lengths of the old are in the coefficients. A fit
/// would miss them where the identity makes the method converge fast.
fn identified(model: &Sdp<Precise>, operator: &Operator) -> Option<Vec<Sparse<Precise>>> {
    let rest = |&[x, g]: &[usize; 2]| {
        add_multiple(&model.vectors[g], &operator.norm.negated(), &model.vectors[x])
    };
    let basis = kernel(model, Vec::new(), operator.samples.iter().flatten().map(rest));
    let lengths = Scaling::natural(&model.map(Precise::float)).basis;
    let mut images = vec![Sparse::new(); model.dimension()];
    for (new, (pivot, direction)) in basis.iter().enumerate() {
        let length = Precise::from(&RBig::try_from(lengths[*pivot].log2().round().exp2()).ok()?);
        direction.iter().for_each(|(old, c)| images[*old].push((new, c.times(&length))));
    }
    Some(images)
}

/// The two named vectors of each product of each form, unless one is zero.
fn products(sdp: &Sdp<Precise>) -> impl Iterator<Item = [usize; 2]> {
    let forms = conditions(sdp).chain(matrix_entries(sdp).chain([&sdp.objective]).map(View::of));
    let pairs = forms.flat_map(|view| view.products().map(|(u, v, _)| [u, v]));
    pairs.filter(|pair| pair.iter().all(|&v| !sdp.vectors[v].is_empty()))
}

/// For each basis vector, whether it is in the operator's range. `None` if that meets its domain.
fn spaces(sdp: &Sdp<Precise>, operator: &Operator) -> Option<Vec<bool>> {
    let [forward, backward] = &operator.samples;
    let space = |side: usize| {
        let own = forward.iter().map(move |pair| pair[side]);
        own.chain(backward.iter().map(move |pair| pair[1 - side]))
    };
    let mut is_named = vec![false; sdp.vectors.len()];
    let mut partners = vec![Vec::new(); sdp.vectors.len()];
    for [u, v] in products(sdp) {
        partners[u].push(v);
        partners[v].push(u);
    }
    // The range spreads to the vectors that have a product or a basis vector in common with it.
    let mut holders = vec![Vec::new(); sdp.dimension()];
    for v in (0..partners.len()).filter(|&v| !partners[v].is_empty()).chain(space(0)) {
        sdp.vectors[v].iter().for_each(|term| holders[term.0].push(v));
    }
    let (mut open, mut is_in_range) = (Vec::from_iter(space(1)), vec![false; sdp.dimension()]);
    while let Some(v) = open.pop() {
        if !sdp.vectors[v].is_empty() && !std::mem::replace(&mut is_named[v], true) {
            open.append(&mut partners[v]);
            for (index, _) in &sdp.vectors[v] {
                is_in_range[*index] = true;
                open.append(&mut holders[*index]);
            }
        }
    }
    space(0).all(|v| !is_named[v]).then_some(is_in_range)
}

/// Some named vectors, among them the operator's points and one side of every product, and the
/// directions along which none of them moves.
fn room(sdp: &Sdp<Precise>, operator: &Operator) -> (Vec<usize>, Vec<Candidate>) {
    let mut fixed = Vec::from_iter(operator.samples.iter().flatten().map(|[x, _]| *x));
    fixed.extend(products(sdp).filter(|[u, v]| u == v).map(|[u, _]| u));
    fixed.sort_unstable();
    fixed.dedup();
    let room = kernel(sdp, fixed.clone(), []);
    let moves = |vector| room.iter().any(|(_, e)| !inner_product(vector, e).is_zero());
    let mut moves: Vec<bool> = sdp.vectors.iter().map(|vector| moves(vector)).collect();
    let open = Vec::from_iter(products(sdp).filter(|[u, v]| moves[*u] && moves[*v]));
    let mut counts = vec![0_usize; moves.len()];
    open.iter().flatten().for_each(|&v| counts[v] += 1);
    for [u, v] in open {
        if moves[u] && moves[v] {
            let stopped = if counts[u] > counts[v] { u } else { v };
            moves[stopped] = false;
            fixed.push(stopped);
        }
    }
    (fixed.clone(), kernel(sdp, fixed, []))
}

/// The samples whose points are independent, if the others follow from them, and if the `room` can
/// move their images at will.
fn independent(
    sdp: &Sdp<Precise>,
    samples: &[[usize; 2]],
    room: &[Candidate],
) -> Option<Vec<usize>> {
    let mut spans: [Echelon<Precise>; 3] = Default::default();
    let mut is_new = Vec::new();
    for [x, g] in samples.iter().map(|pair| pair.map(|v| &sdp.vectors[v])) {
        let both = g.iter().copied().chain(x.iter().map(|(i, c)| (sdp.dimension() + i, *c)));
        let moves = room.iter().map(|(_, e)| inner_product(g, e)).enumerate();
        let rows = [x.clone(), both.collect(), moves.filter(|term| !term.1.is_zero()).collect()];
        let before = spans[0].rows.len();
        spans.iter_mut().zip(rows).for_each(|(span, row)| drop(span.insert(row)));
        let ranks = spans.each_ref().map(|span| span.rows.len());
        is_new.push((ranks == [ranks[0]; 3]).then_some(ranks[0] > before)?);
    }
    let is_sound =
        spans.iter().flat_map(|span| span.rows.iter().flatten()).all(|term| !term.1.is_lost());
    is_sound.then(|| flagged(&Vec::from_iter(0..samples.len()), &is_new))
}
