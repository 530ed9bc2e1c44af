//! The quadratics of the classes on which a method is slowest. No rate is better than theirs.

use dashu_ratio::RBig;
use pep_model::fraction::{bits, power_of_ten};
use pep_model::recurrence::{Member, Recurrence};
use pep_model::sdp::{Echelon, Field, Polynomial, Sparse, add_multiple, entry};
use pep_proof::fraction::significant;
use pep_proof::horizon::{
    Argument, Fraction, Growth, OpenSubject, OpenTheorem, Pair, Scene, characteristic,
    gradient_equations, has_root_beyond, meets_rules,
};

use crate::simplify::simplest_near;

/// Stands for an infinite slope, in units of the largest other.
const STEEP: isize = 9;
/// The most halvings that find how far an operator can turn, and a root.
const HALVINGS: usize = 70;
/// The relative accuracy of either, and the digits that are kept.
const RESOLUTION: f64 = 1e-9;
const DIGITS: usize = 11;
/// A fraction of so few bits is tried as the answer, once the bracket is this narrow.
const SIMPLE_BITS: usize = 24;
const SIMPLE_WITHIN: f64 = 0.01;
/// Floats find a root of multiplicity `m` only to the `m`th root of their accuracy.
const ROOT_ERROR: f64 = 1e-3;
/// The most combinations of one slope for each function that are tried.
const MAX_COMBINATIONS: usize = 250;

/// The extreme slopes of a class, among those that its parameters suggest.
fn slopes(member: &Member) -> Vec<Pair> {
    let class = &member.label.class;
    let own = class
        .parameters()
        .iter()
        .filter_map(|parameter| parameter.1.as_rational())
        .filter(|value| !value.is_zero());
    let mut sizes: Vec<RBig> =
        own.flat_map(|value| [value.clone(), value.inverse()]).chain([RBig::ONE]).collect();
    sizes.extend(sizes.iter().max().map(|largest| largest * power_of_ten(STEEP)));
    let mut real: Vec<RBig> =
        sizes.iter().flat_map(|size| [-size, size.clone()]).chain([RBig::ZERO]).collect();
    real.sort();
    real.dedup();
    let fits = |a: &&RBig| meets_rules(member, &[(*a).clone(), RBig::ZERO]);
    let ends = [real.iter().find(fits), real.iter().rfind(fits)];
    let mut slopes: Vec<Pair> =
        ends.into_iter().flatten().map(|a| [a.clone(), RBig::ZERO]).collect();
    if class.is_operator() {
        for a in real.iter().filter(fits) {
            let turns = |b: &RBig| meets_rules(member, &[a.clone(), b.clone()]);
            let Some(limit) = real.iter().find(|b| **b > RBig::ZERO && !turns(b)) else {
                slopes.extend([RBig::ONE, power_of_ten(STEEP)].map(|b| [a.clone(), b]));
                continue;
            };
            if !turns(&(limit * power_of_ten(-2 * STEEP))) {
                continue;
            }
            let b = largest(0.0, limit.float(), turns);
            slopes.push([a.clone(), b]);
        }
    }
    slopes.dedup();
    slopes
}

/// Nearly the largest number from `low` to `high` that `holds`: a simple one if that does.
fn largest(mut low: f64, mut high: f64, holds: impl Fn(&RBig) -> bool) -> RBig {
    let short =
        |value: f64| significant(&RBig::try_from(value).unwrap_or_default(), DIGITS, RBig::floor);
    let mut tried = RBig::ZERO;
    for _ in 0..HALVINGS {
        pep_cancel::checkpoint();
        let middle = (low + high) / 2.0;
        if high - low < RESOLUTION * high {
            break;
        }
        if high - low < SIMPLE_WITHIN * high {
            let simple = simplest_near(middle, 1.01 * (high - low) / (high + low));
            let is_new = bits(&simple) < SIMPLE_BITS && simple != tried;
            if is_new && holds(&simple) && !holds(&short(simple.float() * (1.0 + RESOLUTION))) {
                return simple;
            }
            tried = simple;
        }
        if holds(&short(middle)) { low = middle } else { high = middle }
    }
    short(low)
}

/// The size of the largest root, by the test of Schur and Cohn in floats.
fn radius(polynomial: &Polynomial) -> f64 {
    let terms: Vec<f64> =
        polynomial.coefficients().iter().map(|c| (c / polynomial.leading()).float()).collect();
    let (mut low, mut high) =
        (0.0, 1.0 + terms.iter().fold(0.0, |largest: f64, term| largest.max(term.abs())));
    for _ in 0..HALVINGS {
        let middle = (low + high) / 2.0;
        let mut terms: Vec<f64> =
            terms.iter().zip(0..).map(|(term, power)| term * f64::powi(middle, power)).collect();
        while let [first, .., last] = terms[..]
            && first.abs() < last.abs()
        {
            terms = terms
                .iter()
                .zip(terms.iter().rev())
                .skip(1)
                .map(|(term, mirror)| term - first / last * mirror)
                .collect();
        }
        if terms.len() > 1 { low = middle } else { high = middle }
    }
    low
}

/// Coordinates of the fixed vectors that fit the samples of the start, and are otherwise unrelated.
fn starts(
    recurrence: &Recurrence,
    scene: &Scene,
    slopes: &[Pair],
) -> impl Iterator<Item = Sparse<RBig>> + use<> {
    let mut equations = Echelon::default();
    for query in &recurrence.start.queries {
        gradient_equations(query, &slopes[query.member])
            .into_iter()
            .for_each(|equation| drop(equations.insert(equation)));
    }
    let is_fixed = |place: usize| {
        place.is_multiple_of(2) && scene.basis.iter().any(|element| element.unknown == place / 2)
    };
    let free = equations
        .kernel(2 * recurrence.vectors.len())
        .into_iter()
        .filter(|direction| is_fixed(direction.0));
    let start = free.zip(1_i64..).fold(Vec::new(), |sum, ((_, direction), count)| {
        add_multiple(&sum, &RBig::from(count * count).inverse(), &direction)
    });
    // The assumptions bound its length, by some unknown amount.
    [0, -2, -6, -12, -24]
        .into_iter()
        .map(move |exponent| add_multiple(&[], &power_of_ten(exponent), &start))
}

/// The slowest run on quadratics, with a rate that it does not beat.
pub(crate) fn slowest(subject: &OpenSubject) -> Option<(RBig, OpenTheorem)> {
    let recurrence = &subject.reading.recurrence;
    subject.admit(1).ok().filter(|()| recurrence.is_autonomous())?;
    let mut combinations = vec![Vec::new()];
    for own in recurrence.members.iter().map(slopes) {
        pep_cancel::checkpoint();
        let extended = combinations.iter().flat_map(|others: &Vec<Pair>| {
            own.iter().map(|slope| [others.clone(), vec![slope.clone()]].concat())
        });
        combinations = extended.take(MAX_COMBINATIONS).collect();
    }
    let scene = Scene::new(recurrence);
    let runs = combinations.iter().filter_map(|slopes| {
        let (polynomial, start) = starts(recurrence, &scene, slopes)
            .find_map(|start| Some((characteristic(recurrence, slopes, &start)?, start)))?;
        Some((radius(&polynomial), polynomial, slopes, start))
    });
    let (estimate, polynomial, slopes, start) = runs.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let radius = largest(estimate * (1.0 - ROOT_ERROR), estimate * (1.0 + ROOT_ERROR), |radius| {
        has_root_beyond(&polynomial, radius)
    });
    let coordinates = |unknown: usize| {
        [0, 1].map(|axis| Fraction(entry(&start, 2 * unknown + axis).cloned().unwrap_or_default()))
    };
    let growth = Growth {
        radius: Fraction(radius.clone()),
        slopes: recurrence
            .members
            .iter()
            .zip(slopes)
            .map(|(member, slope)| (member.label.name.clone(), slope.clone().map(Fraction)))
            .collect(),
        start: scene
            .basis
            .iter()
            .map(|element| (element.name.clone(), coordinates(element.unknown)))
            .collect(),
    };
    Some((&radius * &radius, subject.conclude(Argument::Growth(growth), false).ok()?))
}
