//! Which conditions the interior-point method works with. It starts from a few for each sample,
//! and takes in the others as the iterates violate them.

use pep_model::Relation;
use pep_model::sdp::{Origin, Precise, Sdp, Shape};

use super::engine::Engine;
use super::iterate::Layout;
use super::rows::Row;
use super::survey::Survey;
use crate::evaluate::Numbering;
use crate::linear::Real;

/// A problem with no more conditions than this is taken whole.
const WHOLE: usize = 300;
/// So is one with no more than this many for each scalar, since most are needed to hold the scalars.
const ROWS_PER_SCALAR: usize = 6;
/// Minimisers are paired with every sample from the start, unless there are more than this.
const MAX_HUBS: usize = 8;
/// One revision may enlarge the set by about this share.
const GROWTH: f64 = 0.2;
/// A condition is idle when its slack is this many times its local norm.
const IDLE: f64 = 2.0;
/// A condition that has been taken in this often stays, so that the set cannot cycle.
const STAYS: u8 = 3;
/// The weight in the barrier of a condition that is no seed. At full weight it would push the path
/// far along a face of worst cases, into conditions outside the set.
const LATE_WEIGHT: f64 = 0.01;

pub(super) struct WorkingSet {
    numbering: Numbering,
    included: Vec<bool>,
    /// How often each condition has been taken in.
    entries: Vec<u8>,
}

/// The numbers of the conditions to start from: all the equalities, then the inequalities that
/// stand alone or pair a sample with its neighbours or with a minimiser.
pub(super) fn seeds<C>(sdp: &Sdp<C>) -> [Vec<usize>; 2] {
    let mut counts = vec![0_usize; sdp.labels.functions.len()];
    let places = sdp.sites.iter().map(|site| {
        let hub = matches!(site.origin, Origin::Minimizer | Origin::Stationary);
        counts[site.function] += usize::from(!hub);
        (!hub).then_some(counts[site.function])
    });
    let places: Vec<Option<usize>> = places.collect();
    let few_hubs = places.iter().filter(|place| place.is_none()).count() <= MAX_HUBS;
    let few_singles = sdp.groups.len() <= 20 * sdp.dimension();
    let whole = sdp.condition_count() <= (tune!("WHOLE", WHOLE as f64) as usize).max(ROWS_PER_SCALAR * sdp.scalar_count());
    let mut numbers = [Vec::new(), Vec::new()];
    for (number, (group, member)) in sdp.members().enumerate() {
        let seeded = match &group.shape {
            Shape::Single { sites, .. } => {
                let near = || sites.iter().filter_map(|&site| places[site]);
                few_singles || near().max().zip(near().min()).is_none_or(|(i, j)| i - j <= 1)
            }
            Shape::Pairs { pairs, .. } => match pairs[member].map(|site| places[site as usize]) {
                [Some(i), Some(j)] => i.abs_diff(j) <= 1 || tune!("LAST", 0.0) > 0.0 && i.max(j) == counts[sdp.sites[pairs[member][0] as usize].function],
                _ => few_hubs || pairs[member][0].abs_diff(pairs[member][1]) <= 2,
            },
        };
        if group.relation == Relation::Zero {
            numbers[0].push(number);
        } else if whole || seeded {
            numbers[1].push(number);
        }
    }
    numbers
}

impl WorkingSet {
    /// The set of these rows, which are there for good.
    pub fn new(sdp: &Sdp<Precise>, layout: &Layout) -> Self {
        let (mut included, mut entries) = (vec![false; sdp.condition_count()], vec![0; sdp.condition_count()]);
        layout.numbers.iter().for_each(|&number| (included[number], entries[number]) = (true, STAYS));
        Self { numbering: Numbering::new(sdp), included, entries }
    }

    pub fn row<T: Real>(&self, sdp: &Sdp<Precise>, number: usize, lengths: &[f64]) -> Row<T> {
        let (group, member) = self.numbering.locate(sdp, number);
        let mut form = sdp.form(group, member).merged();
        form.products.retain(|(u, v, _)| !sdp.vectors[*u].is_empty() && !sdp.vectors[*v].is_empty());
        Row::new(&form, lengths)
    }

    /// The conditions outside the set whose relative value is above `threshold`, worst first.
    pub fn violated(&self, values: &[[f64; 2]], threshold: f64) -> Vec<usize> {
        let mut violated: Vec<_> = (0..values.len()).filter(|&k| values[k][1] > threshold && !self.included[k]).collect();
        violated.sort_unstable_by(|&a, &b| values[b][1].total_cmp(&values[a][1]));
        violated
    }
}

impl<T: Real> Engine<'_, T> {
    /// Which of the `violated` conditions to take in.
    ///
    /// Each sample gets only a few as the first of a pair and a few as the second: neighbouring
    /// conditions say nearly the same, and one of them mends the rest.
    pub fn choose(&self, violated: Vec<usize>, late: bool) -> Vec<usize> {
        let sites = self.sdp.sites.len().max(1);
        let budget = ((tune!("GROW", GROWTH) * self.rows.len() as f64) as usize).max(self.sdp.dimension());
        let mut used = vec![[0; 2]; sites];
        let (mut chosen, mut passed) = (Vec::new(), Vec::new());
        for number in violated {
            let (group, member) = self.set.numbering.locate(&self.sdp, number);
            let pair = match &group.shape {
                Shape::Single { sites, .. } => <[usize; 2]>::try_from(&sites[..]).ok(),
                Shape::Pairs { pairs, .. } => Some(pairs[member].map(|site| site as usize)),
            };
            let free = pair.map_or(chosen.len() < budget, |[i, j]| {
                let free = used[i][0].max(used[j][1]) < (budget / sites).max(1);
                used[i][0] += usize::from(free);
                used[j][1] += usize::from(free);
                free
            });
            if free { chosen.push(number) } else { passed.push(number) }
        }
        // Violations that crowd on a few samples mean that those need all their conditions.
        let short = ((sites as f64 * if late { tune!("SHL", 0.5) } else { tune!("SH", 0.4) }) as usize).saturating_sub(chosen.len());
        chosen.extend(passed.into_iter().take(short));
        chosen
    }

    /// The conditions outside the set that are nearest to being violated, enough to enlarge it.
    pub fn nearest(&self, survey: &Survey<T>) -> Vec<usize> {
        let mut nearest = self.set.violated(&survey.values, f64::NEG_INFINITY);
        nearest.truncate(((tune!("GROW", GROWTH) * self.rows.len() as f64) as usize).max(WHOLE / 2));
        nearest
    }

    /// Takes in these conditions.
    pub fn extend(&mut self, numbers: &[usize], survey: &Survey<T>, weight: f64) {
        let mu = self.iterate.mu();
        for &number in numbers {
            self.set.included[number] = true;
            self.set.entries[number] += 1;
            let row = self.set.row(self.model, number, &self.scaling.sizes.vectors);
            // A central pair with a slack near the row's local norm disturbs the others little.
            let typical = tune!("NS", 0.3) * weight.sqrt() * row.local_norm(&survey.products) * (mu / survey.price).powf(tune!("NP", 0.0));
            let slack = typical.max(tune!("NV", 1.5) * survey.values[number][0].abs()).max(f64::MIN_POSITIVE.sqrt());
            self.rows.push(row);
            self.iterate.layout.numbers.push(number);
            self.iterate.layout.weights.push(weight);
            self.iterate.slacks.push(T::from(slack));
            self.iterate.multipliers.push(T::from(weight * mu / slack));
        }
    }

    /// Lets go of conditions that were taken in and now hold with room to spare. Returns how many.
    pub fn prune(&mut self, survey: &Survey<T>) -> usize {
        let (before, iterate) = (self.rows.len(), &mut self.iterate);
        for k in iterate.layout.inequalities().rev() {
            let number = iterate.layout.number(k);
            let is_idle = || -survey.values[number][0] > tune!("IDLE", IDLE) * self.rows[k].local_norm(&survey.products);
            if self.set.entries[number] < STAYS && !self.rows[k].terms.is_empty() && is_idle() {
                self.set.included[number] = false;
                self.rows.swap_remove(k);
                iterate.layout.numbers.swap_remove(k - iterate.layout.first_equality);
                iterate.layout.weights.swap_remove(k - iterate.layout.first_inequality);
                iterate.slacks.swap_remove(k);
                iterate.multipliers.swap_remove(k);
            }
        }
        before - self.rows.len()
    }
}
