//! Which rows the Schur complement holds: the seeds, and of the others those with most leverage.
//!
//! Every condition is in the barrier. The seeds are those that most proofs use, and they have the
//! full weight. The others have so little that, while they are not nearly tight, a few conjugate
//! gradients account for them.

use pep_model::Relation;
use pep_model::sdp::{Origin, Sdp, Shape};

use super::engine::Engine;
use super::factor::is_by_unknowns;
use super::rows::Row;
use super::survey::Survey;
use crate::evaluate::{View, conditions, divisor, matrix_entries};
use crate::linear::Real;

/// A problem with no more conditions than this is taken whole.
const WHOLE: usize = 300;
/// So is one with no more than this many for each scalar, since most are needed to hold the scalars.
const ROWS_PER_SCALAR: usize = 6;
/// And one whose other rows are no more than this share of those that must be held.
const FEW_MORE: f64 = 0.5;
/// Minimisers are paired with every sample from the start, unless there are more than this.
const MAX_HUBS: usize = 8;
/// The weight of all the light rows together, beside that of the seeds and the cones.
const LIGHT_SHARE: f64 = 0.2;
/// A row with less leverage than this hardly slows the conjugate gradients.
const LEAST_LEVERAGE: f64 = 0.1;
/// The fractional parts of its multiples are spread most evenly.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// The numbers of the equalities, of the seeds, and of the other inequalities. A seed stands alone,
/// or pairs a sample with its neighbours or with a minimiser.
pub(super) fn seeds<C>(sdp: &Sdp<C>) -> [Vec<usize>; 3] {
    let mut counts = vec![0_usize; sdp.labels.functions.len()];
    let places = sdp.sites.iter().map(|site| {
        let hub = matches!(site.origin, Origin::Minimizer | Origin::Stationary);
        counts[site.function] += usize::from(!hub);
        (!hub).then_some(counts[site.function])
    });
    let places: Vec<Option<usize>> = places.collect();
    let few_hubs = places.iter().filter(|place| place.is_none()).count() <= MAX_HUBS;
    let few_singles = sdp.groups.len() <= 20 * sdp.dimension();
    let whole = is_by_unknowns(sdp)
        || sdp.condition_count() <= WHOLE.max(ROWS_PER_SCALAR * sdp.scalar_count());
    let mut numbers = [Vec::new(), Vec::new(), Vec::new()];
    for (number, (group, member)) in sdp.members().enumerate() {
        let seeded = match &group.shape {
            Shape::Single { sites, .. } => {
                let near = || sites.iter().filter_map(|&site| places[site]);
                few_singles || near().max().zip(near().min()).is_none_or(|(i, j)| i - j <= 1)
            }
            Shape::Pairs { pairs, .. } => match pairs[member].map(|site| places[site as usize]) {
                [Some(i), Some(j)] => i.abs_diff(j) <= 1,
                _ => few_hubs || pairs[member][0].abs_diff(pairs[member][1]) <= 2,
            },
        };
        let kind =
            if group.relation == Relation::Zero { 0 } else { 2 - usize::from(whole || seeded) };
        numbers[kind].push(number);
    }
    let held = matrix_entries(sdp).count() + numbers[0].len() + numbers[1].len();
    if (numbers[2].len() as f64) < FEW_MORE * held as f64 {
        let others = std::mem::take(&mut numbers[2]);
        numbers[1].extend(others);
    }
    numbers
}

impl<T: Real> Engine<'_, T> {
    /// The row in this place of the iterate, which is that of a condition.
    pub fn row(&self, place: usize) -> Row<T> {
        let (group, member) = self.numbering.locate(self.model, self.iterate.layout.number(place));
        let (mut form, vectors) = (self.model.form(group, member).merged(), &self.model.vectors);
        form.products.retain(|(u, v, _)| !vectors[*u].is_empty() && !vectors[*v].is_empty());
        Row::new(&form, &self.scaling.sizes.vectors, &self.tables.is_leading)
    }

    /// Whether some inequalities are not in the barrier yet.
    pub fn has_absent_rows(&self) -> bool {
        self.iterate.layout.numbers.len() < self.model.condition_count()
    }

    /// The numbers of those.
    pub fn absent_rows(&self) -> Vec<usize> {
        let mut is_absent = vec![true; self.model.condition_count()];
        self.iterate.layout.numbers.iter().for_each(|&number| is_absent[number] = false);
        (0..is_absent.len()).filter(|&number| is_absent[number]).collect()
    }

    /// Puts these there as light rows, each with a central pair of slack and multiplier.
    pub fn admit_light_rows(&mut self, survey: &Survey<T>, numbers: &[usize]) {
        let iterate = &mut self.iterate;
        if iterate.layout.first_light == iterate.slacks.len() {
            let count = self.model.condition_count() - iterate.layout.numbers.len();
            iterate.layout.light_weight = (LIGHT_SHARE * iterate.degree() / count as f64).min(1.0);
        }
        let (mu, weight) = (iterate.mu(), iterate.layout.light_weight);
        let mut squares = self.tables.local_squares(&survey.products).into_iter();
        let square = |view: View<T>| {
            let (quadratic, terms) = (squares.next().unwrap_or(0.0), survey.sizes.quadratic(view));
            let linear =
                || view.scalars().map(|(k, c)| (c.float() * survey.scalar_sizes[k]).powi(2)).sum();
            // Where the products cancel, only the scalars can move the row.
            if quadratic > 100.0 * f64::EPSILON * terms * terms {
                quadratic
            } else {
                divisor(quadratic.max(linear()))
            }
        };
        let squares: Vec<f64> = conditions(&self.tables.sdp).map(square).collect();
        for &number in numbers {
            // A slack near the row's local norm disturbs the others little.
            let (value, typical) = (survey.values[number], 2.0 * (weight * squares[number]).sqrt());
            let slack = typical.max(value.abs());
            iterate.layout.numbers.push(number);
            iterate.slacks.push(T::from(slack));
            iterate.multipliers.push(T::from(weight * mu / slack));
        }
    }

    /// Moves the light rows with most leverage to the front, and gives them a place in the Schur
    /// complement. The iterate stays where it is.
    ///
    /// The leverage of a row is what it adds to the barrier's curvature, beside the cone's own.
    pub fn choose_rows(&mut self, survey: &Survey<T>, most: usize) {
        if self.has_absent_rows() {
            return self.hold(self.iterate.slacks.len());
        }
        let (first, iterate) = (self.iterate.layout.first_light, &mut self.iterate);
        let light = first..iterate.slacks.len();
        let mu = iterate.mu();
        let leverage = |k: usize| iterate.leverage(survey, k) / mu;
        // Neighbouring conditions say nearly the same, so a scattered choice spans more than the top.
        let luck = |k: usize| (GOLDEN * (iterate.layout.number(k) + 1) as f64).fract().powi(-2);
        let leverages = light.map(|k| (leverage(k), k)).filter(|row| row.0 > LEAST_LEVERAGE);
        let mut ranked: Vec<(f64, usize)> =
            leverages.map(|(leverage, k)| (leverage * luck(k), k)).collect();
        if ranked.len() > most {
            ranked.select_nth_unstable_by(most, |a, b| b.0.total_cmp(&a.0));
            ranked.truncate(most);
        }
        let mut chosen: Vec<usize> = ranked.into_iter().map(|row| row.1).collect();
        chosen.sort_unstable();
        // The rows that stay come first, so each place that is left is filled by a new one.
        for (place, &k) in (first..).zip(&chosen) {
            iterate.swap(place, k);
            if k < self.rows.len() {
                self.rows.swap(place, k);
            }
        }
        self.rows.truncate(first + chosen.partition_point(|&k| k < self.rows.len()));
        self.hold(first + chosen.len());
    }

    /// Lets the Schur complement hold the first `count` rows.
    pub fn hold(&mut self, count: usize) {
        let new: Vec<_> = (self.rows.len()..count).map(|k| self.row(k)).collect();
        self.rows.extend(new);
    }
}
