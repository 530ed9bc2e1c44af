//! Checks how fast the measure shrinks, or grows, when each function is a quadratic in the plane.
//!
//! Each function's gradient is `x ↦ (a + ib) x`. The method is then a linear map `A` on its state,
//! and the measure a form `sᵀ Q s` with `Q ⪰ 0`. If the least recurrence that `Q Aⁿ s₀` obeys has a
//! root of size `r`, then the measure is not `O(ρⁿ)` for any `ρ < r²`.

use dashu_base::Abs;
use dashu_ratio::RBig;
use pep_model::Relation;
use pep_model::recurrence::{Assumption, Member, Quadratic, Query, Recurrence, Role, Vector};
use pep_model::sdp::{
    Echelon, Field, Polynomial, SCALAR_SLOTS, Sparse, VECTOR_SLOTS, add_multiple, entry,
    inner_product, merge, semidefinite_range,
};

use super::certificate::Growth;
use super::inequality::{invalid, names};
use super::scene::Scene;
use super::subject::OpenSubject;
use crate::VerifyError;
use crate::error::at_most;

/// The most bits of a slope, a coordinate or a radius.
const MAX_BITS: usize = 512;
/// The most vectors in the state.
const MAX_STATE: usize = 12;

/// A complex number, or a point of the plane.
pub type Pair = [RBig; 2];

/// One coordinate of a vector, over the coordinates of the unknowns: `2u` and `2u + 1`.
fn coordinate(vector: &Vector, axis: usize) -> Sparse<RBig> {
    vector.iter().map(|(u, c)| (2 * u + axis, c.constant().cloned().unwrap_or_default())).collect()
}

/// The two equations `g = (a + ib) x` of a sample.
pub fn gradient_equations(query: &Query, [a, b]: &Pair) -> [Sparse<RBig>; 2] {
    [(0, b.clone()), (1, -b)].map(|(axis, turn)| {
        let rest = add_multiple(&coordinate(&query.g, axis), &-a, &coordinate(&query.x, axis));
        add_multiple(&rest, &turn, &coordinate(&query.x, 1 - axis))
    })
}

/// The lower triangle of a form on the combinations of some `runs`, given each scalar as half the
/// slope times the square of a point.
fn matrix<'v>(
    form: &Quadratic,
    runs: &[Sparse<RBig>],
    value: impl Fn(usize) -> Option<(&'v RBig, &'v Vector)>,
) -> Option<Vec<Vec<RBig>>> {
    let unit = |u: usize| vec![(u, Field::one())];
    let mut terms: Vec<(RBig, Vector, Vector)> = Vec::new();
    for (u, v, c) in &form.products {
        terms.push((c.constant()?.clone(), unit(*u), unit(*v)));
    }
    for (s, c) in &form.scalars {
        let (slope, x) = value(*s)?;
        terms.push((c.constant()? * slope / RBig::from(2), x.clone(), x.clone()));
    }
    let mut lower: Vec<Vec<RBig>> =
        (1..=runs.len()).map(|length| vec![RBig::ZERO; length]).collect();
    for ((weight, left, right), axis) in terms.iter().flat_map(|term| [(term, 0), (term, 1)]) {
        let [left, right] = [left, right]
            .map(|side| coordinate(side, axis))
            .map(|side| runs.iter().map(|run| inner_product(&side, run)).collect::<Vec<_>>());
        let half = weight / RBig::from(2);
        for (i, j) in (0..runs.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            for (a, b) in [(&left[i], &right[j]), (&left[j], &right[i])] {
                if !a.is_zero() && !b.is_zero() {
                    lower[i][j] += &half * a * b;
                }
            }
        }
    }
    Some(lower)
}

/// Whether `sᵀ M s + constant` has the relation to zero for every `s`.
fn always_holds(lower: Vec<Vec<RBig>>, constant: &RBig, relation: Relation) -> bool {
    let opposite = lower.iter().map(|row| row.iter().map(|entry| -entry).collect()).collect();
    let range = semidefinite_range::<RBig>(opposite).filter(|_| *constant <= RBig::ZERO);
    range.is_some_and(|range| relation != Relation::Zero || range.is_empty() && constant.is_zero())
}

/// Whether the function or operator with this slope meets its rules at every pair of points.
pub fn meets_rules(member: &Member, slope: &Pair) -> bool {
    let points: [Vector; 2] = [0, 2].map(|slot| vec![(slot, Field::one())]);
    // The runs in which one point is a unit vector, in the coordinates of the slots.
    let run = |(slot, axis): (usize, usize)| {
        let turn = if axis == 0 { slope[1].clone() } else { -&slope[1] };
        merge(vec![
            (2 * slot + axis, RBig::ONE),
            (2 * slot + 2 + axis, slope[0].clone()),
            (2 * slot + 3 - axis, turn),
        ])
    };
    // Without a turn, the two axes are alike and do not mix.
    let axes = if slope[1].is_zero() { 1 } else { 2 };
    let runs: Vec<_> = [0, 2]
        .into_iter()
        .flat_map(|slot| (0..axes).map(move |axis| (slot, axis)))
        .map(run)
        .collect();
    let is_flat = slope.iter().all(RBig::is_zero);
    (member.label.class.is_operator() || slope[1].is_zero() && (is_flat || !member.confines))
        && member.rules.iter().all(|rule| {
            let template = &rule.template;
            // Unless it is flat, the origin is its only minimiser.
            let runs = &runs[if rule.of_minimizer && !is_flat { axes } else { 0 }..];
            let lower = matrix(template, runs, |s| {
                points.get(s).filter(|_| s < SCALAR_SLOTS).map(|x| (&slope[0], x))
            });
            template.products.iter().all(|term| term.1 < VECTOR_SLOTS)
                && lower
                    .zip(template.constant.constant())
                    .is_some_and(|(lower, constant)| always_holds(lower, constant, rule.relation))
        })
}

/// The characteristic polynomial of the measure's part of a run, from its constant coefficient on.
///
/// `start` has the coordinates of the fixed unknowns. It is `None` unless that is a run of the problem,
/// given that the slopes [meet their rules](meets_rules).
pub fn characteristic(
    recurrence: &Recurrence,
    slopes: &[Pair],
    start: &Sparse<RBig>,
) -> Option<Polynomial> {
    let Recurrence { vectors, carried_vectors, .. } = recurrence;
    let is_simple = recurrence.is_autonomous()
        && !recurrence.relaxed
        && recurrence.carried_scalars.is_empty()
        && carried_vectors.len() <= MAX_STATE;
    if !is_simple {
        return None;
    }
    // The unknowns of the step and of the end are moved past the others, so that they are solved for.
    let (length, mut equations) = (2 * vectors.len(), Echelon::default());
    let moved = |place: usize| {
        place
            + if matches!(vectors[place / 2].role, Role::Fixed | Role::State) { 0 } else { length }
    };
    let queries = || {
        [&recurrence.start, &recurrence.step, &recurrence.end]
            .into_iter()
            .flat_map(|segment| &segment.queries)
    };
    for equation in queries()
        .skip(recurrence.start.queries.len())
        .flat_map(|query| gradient_equations(query, &slopes[query.member]))
    {
        equations.insert(merge(equation.into_iter().map(|(place, c)| (moved(place), c)).collect()));
    }
    let responses = equations.kernel(2 * length);
    let completed = |given: &Sparse<RBig>| {
        let add = |sum: Sparse<RBig>, (place, c): &(usize, RBig)| {
            Some(add_multiple(&sum, c, &responses.iter().find(|response| response.0 == *place)?.1))
        };
        Some(merge(
            given
                .iter()
                .try_fold(Vec::new(), add)?
                .into_iter()
                .map(|(place, c)| (place % length, c))
                .collect(),
        ))
    };
    // A run is the fixed vectors, plus a multiple of a unit vector for each coordinate of the state.
    let axes = if slopes.iter().all(|slope| slope[1].is_zero())
        && start.iter().all(|term| term.0 % 2 == 0)
    {
        1
    } else {
        2
    };
    let parts = || carried_vectors.iter().flat_map(|part| (0..axes).map(move |axis| (part, axis)));
    let units = parts().map(|(part, axis)| vec![(2 * part.unknown + axis, RBig::ONE)]);
    let runs = std::iter::once(start.clone())
        .chain(units)
        .map(|given| completed(&given))
        .collect::<Option<Vec<_>>>()?;

    let value = |s: usize| {
        queries()
            .find(|query| entry(&query.f.scalars, s).is_some())
            .map(|query| (&slopes[query.member][0], &query.x))
    };
    for query in queries() {
        let equations = gradient_equations(query, &slopes[query.member]);
        let own = |_| Some((&slopes[query.member][0], &query.x));
        let is_valued = matrix(&query.f, &runs, own)? == matrix(&query.f, &runs, value)?;
        (is_valued
            && runs.iter().all(|run| {
                equations.iter().all(|equation| inner_product(equation, run).is_zero())
            }))
        .then_some(())?;
    }
    for Assumption { form, relation, .. } in &recurrence.start.assumptions {
        let excess = &matrix(form, &runs[..1], value)?[0][0] + form.constant.constant()?;
        always_holds(Vec::new(), &excess, *relation).then_some(())?;
    }
    for Assumption { form, relation, .. } in
        recurrence.step.assumptions.iter().chain(&recurrence.end.assumptions)
    {
        always_holds(matrix(form, &runs, value)?, form.constant.constant()?, *relation)
            .then_some(())?;
    }
    recurrence.measure.constant.constant()?.is_zero().then_some(())?;
    let outputs = semidefinite_range(matrix(&recurrence.measure, &runs, value)?)?;

    let row = |vector: &Vector, axis| -> Sparse<RBig> {
        merge(
            runs.iter()
                .map(|run| inner_product(&coordinate(vector, axis), run))
                .enumerate()
                .collect(),
        )
    };
    let map: Vec<_> = std::iter::once(vec![(0, RBig::ONE)])
        .chain(parts().map(|(part, axis)| row(&part.next, axis)))
        .collect();
    let initial =
        parts().map(|(part, axis)| inner_product(&coordinate(&part.initial, axis), start));
    let first = merge(std::iter::once(RBig::ONE).chain(initial).enumerate().collect());
    let next = |state: &Sparse<RBig>| {
        Some(merge(map.iter().map(|row| inner_product(row, state)).enumerate().collect()))
    };
    let (order, mut hankel) = (runs.len(), Echelon::default());
    let states: Vec<_> = std::iter::successors(Some(first), next).take(2 * order).collect();
    for output in &outputs {
        let sequence: Vec<RBig> = states.iter().map(|state| inner_product(output, state)).collect();
        sequence.windows(order + 1).for_each(|terms| {
            drop(hankel.insert(merge(terms.iter().rev().cloned().enumerate().collect())))
        });
    }
    let (_, least) = hankel.kernel(order + 1).pop()?;
    Some(Polynomial::new(
        (0..=order).rev().map(|place| entry(&least, place).cloned().unwrap_or_default()).collect(),
    ))
}

/// Whether some root is at least as large as `radius`, by the test of Schur and Cohn.
pub fn has_root_beyond(polynomial: &Polynomial, radius: &RBig) -> bool {
    let powers = std::iter::successors(Some(RBig::ONE), |power| Some(power * radius));
    let mut terms: Vec<RBig> =
        polynomial.coefficients().iter().zip(powers).map(|(c, power)| c * power).collect();
    while let [low, .., high] = &terms[..] {
        pep_cancel::checkpoint();
        if low.clone().abs() >= high.clone().abs() {
            return true;
        }
        let reflection = low / high;
        terms = terms
            .iter()
            .zip(terms.iter().rev())
            .skip(1)
            .map(|(term, mirror)| term - &reflection * mirror)
            .collect();
    }
    false
}

impl Growth {
    pub(super) fn check(&self, subject: &OpenSubject) -> Result<(), VerifyError> {
        let recurrence = &subject.reading.recurrence;
        subject.admit(1)?;
        let numbers =
            self.slopes.values().chain(self.start.values()).flatten().chain([&self.radius]);
        at_most(
            MAX_BITS,
            "bits in a number of a quadratic",
            numbers.map(|number| pep_model::fraction::bits(&number.0)).max().unwrap_or(0),
        )?;
        let pair =
            |given: &std::collections::BTreeMap<String, [crate::certificate::Fraction; 2]>,
             name: &String| {
                given.get(name).map_or_else(
                    || invalid(format!("it says nothing of `{name}`")),
                    |pair| Ok(pair.clone().map(|number| number.0)),
                )
            };
        let slopes = recurrence
            .members
            .iter()
            .map(|member| pair(&self.slopes, &member.label.name))
            .collect::<Result<Vec<_>, _>>()?;
        if !recurrence.members.iter().zip(&slopes).all(|(member, slope)| meets_rules(member, slope))
        {
            return invalid("one of its functions is not in its class");
        }
        let (scene, mut start) = (Scene::new(recurrence), Vec::new());
        for (element, name) in scene.basis.iter().zip(names(&scene.basis)) {
            start.extend((2 * element.unknown..).zip(pair(&self.start, &name)?));
        }
        match characteristic(recurrence, &slopes, &merge(start)) {
            Some(polynomial)
                if self.radius.0 > RBig::ZERO && has_root_beyond(&polynomial, &self.radius.0) =>
            {
                Ok(())
            }
            Some(_) => invalid("the measure shrinks faster than it says"),
            None => invalid("its functions and its start are no run of the problem"),
        }
    }
}
