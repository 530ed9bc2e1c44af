//! The solver's presolve and its verified multipliers, in fractions.
//!
//! Those multipliers are a proof with a margin, at any magnitude. So they only need enough digits,
//! and no further solve. The identity is long, but it is always at hand.

use dashu_ratio::RBig;
use pep_float::Wide;
use pep_model::sdp::{Sdp, Sparse};
use pep_proof::Identity;
use pep_proof::fraction::significant;
use pep_solver::raw::{MatrixDual, Outline};

use crate::context::Context;
use crate::equations::KNOWN_BITS;
use crate::face::Face;
use crate::fractions::{float, rounded_up};
use crate::sparsify::Support;
use crate::squares;

/// The digits that the weights are rounded to, the fewest first.
const DIGITS: [usize; 4] = [12, 17, 32, 96];
/// The presolve's numbers are fractions to this many bits, of the 320 that they have.
const TRUSTED_BITS: i32 = 270;

fn to_fractions(terms: &Sparse<Wide>) -> Sparse<RBig> {
    let simplest = |value: Wide| {
        let error = value.scaled(-TRUSTED_BITS);
        RBig::simplest_in((value - error).to_rational(), (value + error).to_rational())
    };
    terms.iter().map(|(index, value)| (*index, simplest(*value))).collect()
}

/// The SDP whose matrices are those that the presolve left.
pub(crate) fn restricted(sdp: &Sdp<RBig>, outline: &Outline) -> Sdp<RBig> {
    let matrix = |MatrixDual { index, rows, .. }: &MatrixDual| {
        let mut matrix = sdp.matrices[*index].clone();
        matrix.restrict(&rows.iter().map(to_fractions).collect::<Vec<_>>());
        matrix
    };
    Sdp { matrices: outline.matrices.iter().map(matrix).collect(), ..sdp.clone() }
}

/// An identity of the [restricted] SDP as one of the SDP itself.
pub(crate) fn lifted(sdp: &Sdp<RBig>, outline: &Outline, mut identity: Identity) -> Identity {
    for cut in &mut identity.cuts {
        let MatrixDual { index, rows, .. } = &outline.matrices[cut.matrix];
        let mut vector = vec![RBig::ZERO; sdp.matrices[*index].rows.len()];
        for (weight, row) in cut.vector.iter().zip(rows).filter(|pair| !pair.0.is_zero()) {
            to_fractions(row).into_iter().for_each(|(i, c)| vector[i] += weight * c);
        }
        (cut.matrix, cut.vector) = (*index, vector);
    }
    identity
}

/// The face of the conditions whose weights pass `keep`, and its weights.
fn face<'a>(
    context: &'a Context<'a>,
    outline: &Outline,
    keep: fn(&Wide) -> bool,
) -> (Face<'a>, Vec<Wide>) {
    let (numbers, mut weights): (Vec<_>, Vec<_>) =
        outline.conditions.iter().copied().filter(|term| keep(&term.1)).unzip();
    weights.extend(outline.matrices.iter().flat_map(|matrix| matrix.weights.iter().flatten()));
    let mut face = Face::of(context, &numbers);
    for (pivot, vector) in &outline.directions {
        let vector: Vec<_> = vector.iter().map(|(i, c)| (*i, c.value)).collect();
        face.kernel.insert(*pivot, to_fractions(&vector).into_iter().collect());
    }
    (face, weights)
}

/// Every condition that the presolve kept.
pub(crate) fn support<'a>(context: &'a Context<'a>, outline: &Outline) -> Support<'a> {
    let (face, weights) = face(context, outline, |_| true);
    Support { face, weights: weights.iter().map(|weight| weight.to_f64()).collect() }
}

/// The identity that the verified multipliers stand for.
pub(crate) fn identity<'a>(context: &'a Context<'a>, outline: &Outline) -> Option<Identity> {
    let (face, weights) = face(context, outline, |weight| !weight.is_zero());
    let weights: Vec<RBig> = weights.iter().map(|weight| weight.to_rational()).collect();
    let equations = face.eliminated(&weights.iter().map(float).collect::<Vec<_>>(), KNOWN_BITS)?;
    DIGITS.into_iter().find_map(|digits| {
        let rounded =
            face.exact_weights(&equations, |k| significant(&weights[k], digits, RBig::round));
        let identity = face.exact_identity(&rounded, squares::with_margin)?;
        Some(Identity { bound: rounded_up(&identity.bound), ..identity })
    })
}
