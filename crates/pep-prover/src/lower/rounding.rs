//! From the solver's point to one in fractions. Equalities are solved exactly for some unknowns, and
//! the others are rounded to as few digits as the inequalities allow.

use dashu_ratio::RBig;
use pep_float::Wide;
use pep_model::Relation;
use pep_model::fraction::power_of_ten;
use pep_model::sdp::Form;
use pep_proof::point::Point;

use super::approximate::{Approximate, Sizes, Values};
use super::slice::Slice;
use crate::equations::{Equations, Insertion, KNOWN_BITS};
use crate::fractions::simplest;
use crate::numeric::{Matrix, complement, range};
use crate::squares::factor;

/// The digits that are tried: within the solver's margins, and on a face, which has wide ones.
const FINE_DIGITS: [isize; 7] = [10, 13, 17, 24, 34, 50, 80];
const COARSE_DIGITS: [isize; 6] = [1, 2, 3, 5, 8, 14];
/// A share of a form's terms that 320 bits cannot tell from zero.
const NOISE: f64 = 1e-88;
/// How often the inequalities that rounding has broken are made equalities.
const MAX_ROUNDS: usize = 6;
/// The equations of a guess are wrong if their numbers grow to this many bits.
const GUESSED_BITS: usize = 2_048;
/// Each guess at a face: the share below which a slack or a pivot counts as zero, and the distance
/// within which a range is replaced by one in simple fractions.
const GUESSES: [(f64, f64); 3] = [(1e-7, 1e-6), (1e-7, 1e-4), (1e-4, 3e-3)];

/// A point of the whole, near one that lies strictly inside the slice.
pub(super) fn inside(slice: &Slice, point: &Approximate, natural: &Sizes) -> Option<Point> {
    let sizes = point.sizes(natural, |own, natural| if own > 0.0 { own } else { natural });
    let round = |point: &Approximate| rounded(slice, point, &sizes, &FINE_DIGITS, KNOWN_BITS);
    round(point).or_else(|| round(&point.repaired(&slice.sdp)?))
}

/// A point of the whole, near one that lies in the middle of some face of the slice.
pub(super) fn on_face(slice: &Slice, point: &Approximate, natural: &Sizes) -> Option<Point> {
    let sizes = point.sizes(natural, f64::max);
    let round = |face: &Slice| {
        let (point, sizes) = (point.within(&face.kept), sizes.of(&face.kept));
        rounded(face, &point, &sizes, &COARSE_DIGITS, GUESSED_BITS)
    };
    let guessed = |guess| {
        round(&guessed_face(slice, &point.within(&slice.kept), &sizes.of(&slice.kept), guess))
    };
    GUESSES.into_iter().find_map(guessed).or_else(|| round(slice))
}

/// The face on which all that is nearly zero at a point is zero.
fn guessed_face(
    slice: &Slice,
    point: &Approximate,
    sizes: &Sizes,
    (zero, tolerance): (f64, f64),
) -> Slice {
    let (sdp, mut face) = (&slice.sdp, slice.clone());
    let (at, gauge) = (point.values(sdp), sizes.gauge(sdp));
    for (group, member) in sdp.members().filter(|(group, _)| group.relation != Relation::Zero) {
        let form = sdp.form(group, member);
        if at.value(&form).to_f64() > -zero * gauge(&form) {
            face.require_zero(form);
        }
    }
    let range_of = |lower: &[Vec<Wide>], roots: &[f64]| {
        let floats = |row: &Vec<Wide>| row.iter().map(|entry| entry.to_f64()).collect();
        range(scaled(lower, roots).iter().map(floats).collect::<Matrix>(), zero, zero)
    };
    let fraction = |entry: f64, scale: f64| simplest(entry * scale, tolerance * scale);
    for (index, matrix) in sdp.matrices.iter().enumerate() {
        let (lower, roots) = matrix_at(&matrix.rows, &at, &gauge);
        for (pivot, vector) in complement(&range_of(&lower, &roots), roots.len()) {
            let entries = vector.iter().zip(&roots);
            let entries = entries.map(|(entry, root)| fraction(*entry, roots[pivot] / root));
            face.require_singular(index, &entries.collect::<Vec<_>>());
        }
    }
    let lengths = &sizes.lengths;
    let axis = |(pivot, vector): (usize, Vec<f64>)| {
        let entries = vector.iter().zip(lengths);
        let entries = entries.map(|(entry, length)| fraction(*entry, length / lengths[pivot]));
        (pivot, entries.enumerate().filter(|term| !term.1.is_zero()).collect::<Vec<_>>())
    };
    face.confine(&range_of(&point.gram, lengths).into_iter().map(axis).collect::<Vec<_>>());
    face
}

/// The point with the fewest of the `digits` that seems to meet every condition.
fn rounded(
    slice: &Slice,
    point: &Approximate,
    sizes: &Sizes,
    digits: &[isize],
    max_bits: usize,
) -> Option<Point> {
    let sdp = &slice.sdp;
    let freedom: Vec<f64> = [0.0].into_iter().chain(sizes.unknowns()).collect();
    let values: Vec<Wide> = point.gram.iter().flatten().chain(&point.scalars).copied().collect();
    let solved = |equations: &Equations, digits: isize| {
        slice.point(&equations.solve(|unknown| {
            let Some(place) = unknown.checked_sub(1) else { return RBig::ONE };
            let magnitude = freedom[unknown].log10().clamp(-300.0, 300.0).floor();
            let unit = power_of_ten(magnitude as isize - digits);
            RBig::from((values[place].to_rational() / &unit).round()) * unit
        }))
    };

    let equalities = sdp.members().filter(|(group, _)| group.relation == Relation::Zero);
    let mut zeros: Vec<_> = equalities.map(|(group, member)| sdp.form(group, member)).collect();
    let mut equations = Equations::new(freedom.clone(), max_bits);
    for _ in 0..MAX_ROUNDS {
        for form in &zeros {
            pep_cancel::checkpoint();
            if equations.insert(slice.linear(form).into_iter().collect()) == Insertion::Refused {
                return None;
            }
        }
        let finest = solved(&equations, *digits.last()?);
        // An inequality that holds with no room, such as one of two opposite ones, shows here.
        let Standing { broken, tight } = standing(slice, &finest, sizes)?;
        zeros = broken;
        if zeros.is_empty() {
            let mut shorter = digits[..digits.len() - 1].iter().map(|d| solved(&equations, *d));
            // An inequality that rounding makes tight could make a sample a minimiser.
            let is_inside = |point: &Point| {
                standing(slice, point, sizes)
                    .is_some_and(|own| own.broken.is_empty() && own.tight <= tight)
            };
            return slice.lifted(&shorter.find(is_inside).unwrap_or(finest));
        }
    }
    None
}

/// The inequalities that a point does not meet, and how many hold with no room.
#[derive(Default)]
struct Standing {
    broken: Vec<Form<RBig>>,
    tight: usize,
}

/// `None` if a matrix is not semidefinite at the point.
fn standing(slice: &Slice, point: &Point, sizes: &Sizes) -> Option<Standing> {
    let (sdp, point) = (&slice.sdp, Approximate::near(point));
    factor(&scaled(&point.gram, &sizes.lengths), -NOISE)?;
    let (at, gauge) = (point.values(sdp), sizes.gauge(sdp));
    for matrix in &sdp.matrices {
        let (lower, roots) = matrix_at(&matrix.rows, &at, &gauge);
        factor(&scaled(&lower, &roots), -NOISE)?;
    }
    let mut standing = Standing::default();
    for (group, member) in sdp.members().filter(|(group, _)| group.relation != Relation::Zero) {
        let form = sdp.form(group, member);
        let excess = at.value(&form).to_f64() / gauge(&form);
        standing.tight += usize::from(excess.abs() <= NOISE);
        standing.broken.extend((excess > NOISE).then_some(form));
    }
    Some(standing)
}

/// The lower triangle of a matrix of forms at a point, and the root of the size of each diagonal one.
fn matrix_at(
    rows: &[Vec<Form<RBig>>],
    at: &Values,
    gauge: &impl Fn(&Form<RBig>) -> f64,
) -> (Vec<Vec<Wide>>, Vec<f64>) {
    let lower = rows.iter().map(|row| row.iter().map(|entry| at.value(entry)).collect());
    (lower.collect(), rows.iter().enumerate().map(|(i, row)| gauge(&row[i]).sqrt()).collect())
}

/// The whole of a symmetric matrix, with each row and column divided by its root.
fn scaled(lower: &[Vec<Wide>], roots: &[f64]) -> Vec<Vec<Wide>> {
    let inverses: Vec<Wide> = roots.iter().map(|root| Wide::from(root.recip())).collect();
    let entry = |i: usize, j: usize| lower[i.max(j)][i.min(j)] * inverses[i] * inverses[j];
    (0..roots.len()).map(|i| (0..roots.len()).map(|j| entry(i, j)).collect()).collect()
}
