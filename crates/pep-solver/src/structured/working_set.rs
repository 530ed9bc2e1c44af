//! Which rows the Schur complement holds: the seeds, and of the others those with most leverage.
//!
//! Every condition is in the barrier. The seeds are those that most proofs use, and they have the
//! full weight. The others have so little that, while they are not nearly tight, a few conjugate
//! gradients account for them.

use std::collections::BTreeMap;

use super::engine::Engine;
use super::rows::Row;
use super::state::State;
use crate::evaluate::{GOLDEN, divisor};
use crate::linear::Real;

/// The weight of all the light rows together, beside that of the seeds and the cones.
const LIGHT_SHARE: f64 = 0.2;
/// A row with less leverage than this hardly slows the conjugate gradients.
const LEAST_LEVERAGE: f64 = 0.1;
/// Past this share of the rows, the rest cost less in the Schur complement than outside it.
const NEARLY_ALL: f64 = 0.85;
/// One with less than this joins no patch, and is left to its own diagonal.
const PATCH_LEVERAGE: f64 = 5.0;
/// An admitted row's slack is at least this many local norms, so that it disturbs the others little.
const SLACK_NORMS: f64 = 2.0;

impl<T: Real> Engine<'_, T> {
    /// The row in this place of the iterate, which is that of a condition.
    pub fn row(&self, place: usize) -> Row<T> {
        let (group, member) = self.numbering.locate(self.model, self.iterate.layout.number(place));
        let form = self.model.form(group, member).merged();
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

    /// Puts these there as light rows, each with a central pair of slack and multiplier, given the
    /// local square of every condition.
    pub fn admit_light_rows(&mut self, state: &State<T>, squares: &[f64], numbers: &[usize]) {
        let iterate = &mut self.iterate;
        if iterate.layout.first_light == iterate.slacks.len() {
            let count = self.model.condition_count() - iterate.layout.numbers.len();
            iterate.layout.light_weight = (LIGHT_SHARE * iterate.degree() / count as f64).min(1.0);
        }
        let (mu, weight) = (iterate.mu(), iterate.layout.light_weight);
        for &number in numbers {
            let view = self.numbering.view(&self.tables.sdp, number);
            let (quadratic, terms) = (squares[number], state.sizes.quadratic(view));
            let linear =
                || view.scalars().map(|(k, c)| (c.float() * state.scalar_sizes[k]).powi(2)).sum();
            // Where the products cancel, only the scalars can move the row.
            let has_cancelled = quadratic <= 100.0 * f64::EPSILON * terms * terms;
            let square = if has_cancelled { divisor(quadratic.max(linear())) } else { quadratic };
            let (value, typical) = (state.values[number], SLACK_NORMS * (weight * square).sqrt());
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
    pub fn choose_rows(&mut self, state: &State<T>, max_rows: usize) {
        if self.has_absent_rows() {
            return self.hold(self.iterate.slacks.len());
        }
        let (first, iterate) = (self.iterate.layout.first_light, &mut self.iterate);
        let most = self.room.light().min(max_rows.saturating_sub(first));
        let light = first..iterate.slacks.len();
        let mu = iterate.mu();
        let leverage = |k: usize| iterate.leverage(&state.local_squares, k) / mu;
        // Neighbouring conditions say nearly the same, so a scattered choice spans more than the top.
        let scatter = |k: usize| (GOLDEN * (iterate.layout.number(k) + 1) as f64).fract().powi(-2);
        let leverages = light.map(|k| (leverage(k), k)).filter(|row| row.0 > LEAST_LEVERAGE);
        let mut ranked: Vec<(f64, usize)> =
            leverages.map(|(leverage, k)| (leverage * scatter(k), k)).collect();
        let count = iterate.slacks.len();
        if (first + ranked.len().min(most)) as f64 > NEARLY_ALL * count as f64 && count <= max_rows
        {
            return self.hold(count);
        }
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

    /// Splits the tight rows outside the Schur complement into [patches](super::patches), if those are in use.
    pub fn plan_patches(&mut self, state: &State<T>) {
        let (mut patches, mu) = (BTreeMap::<_, Vec<usize>>::new(), self.iterate.mu());
        for k in (self.rows.len()..self.iterate.slacks.len()).filter(|_| self.room.is_patched()) {
            if self.iterate.leverage(&state.local_squares, k) > PATCH_LEVERAGE * mu {
                let number = self.iterate.layout.number(k);
                let (group, member) = self.numbering.locate(self.model, number);
                // A rule on a pair holds the subgradient of its second sample.
                patches.entry(group.sites(member).pop()).or_default().push(k);
                if !self.plan.rows.contains_key(&number) {
                    self.plan.rows.insert(number, self.row(k));
                }
            }
        }
        let most = 2 * self.model.sites.len().max(self.model.dimension());
        self.plan.patches =
            patches.values().flat_map(|rows| rows.chunks(most.max(1))).map(<[_]>::to_vec).collect();
    }

    /// Lets the Schur complement hold the first `count` rows.
    pub fn hold(&mut self, count: usize) {
        let new: Vec<_> = (self.rows.len()..count).map(|k| self.row(k)).collect();
        self.rows.extend(new);
    }
}
