//! The seeds: the conditions that most proofs use, which the engine starts on.

use pep_model::Relation;
use pep_model::sdp::{Origin, Sdp, Shape, Site};

use super::factor::is_by_unknowns;
use crate::evaluate::matrix_entries;

/// A problem with no more conditions than this is taken whole.
const WHOLE: usize = 300;
/// So is one with no more than this many for each scalar, since most are needed to hold the scalars.
const ROWS_PER_SCALAR: usize = 6;
/// And one whose other rows are no more than this share of those that must be held.
const FEW_MORE: f64 = 0.5;
/// [Reference samples](references) are paired with every sample from the start, unless there are more than this.
const MAX_REFERENCES: usize = 8;
/// Conditions that are listed one by one are all seeds, up to this many for each basis vector.
/// Those on two samples go by the rule for pairs.
const LISTED_PER_AXIS: usize = 20;

/// The numbers of the equalities, of the seeds, and of the other inequalities. A seed stands alone,
/// or pairs a sample with its neighbours or with a reference sample.
pub(super) fn seeds<C>(sdp: &Sdp<C>) -> [Vec<usize>; 3] {
    let mut counts = vec![0_usize; sdp.labels.functions.len()];
    let places = sdp.sites.iter().zip(references(sdp)).map(|(site, is_reference)| {
        counts[site.function] += usize::from(!is_reference);
        (!is_reference).then_some(counts[site.function])
    });
    let places: Vec<Option<usize>> = places.collect();
    let few_references = places.iter().filter(|place| place.is_none()).count() <= MAX_REFERENCES;
    let few_singles = sdp.groups.len() <= LISTED_PER_AXIS * sdp.dimension();
    let whole = is_by_unknowns(sdp)
        || sdp.condition_count() <= WHOLE.max(ROWS_PER_SCALAR * sdp.scalar_count());
    let mut numbers = [Vec::new(), Vec::new(), Vec::new()];
    for (number, (group, member)) in sdp.members().enumerate() {
        let seeded = match &group.shape {
            Shape::Single { sites, .. } => {
                let near = || sites.iter().filter_map(|&site| places[site]);
                few_singles && sites.len() != 2
                    || near().max().zip(near().min()).is_none_or(|(i, j)| i - j <= 1)
            }
            Shape::Pairs { pairs, .. } => match pairs[member].map(|site| places[site as usize]) {
                [Some(i), Some(j)] => i.abs_diff(j) <= 1,
                _ => few_references || pairs[member][0].abs_diff(pairs[member][1]) <= 2,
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

/// For each sample, whether proofs tend to compare all the others with it: a minimiser, or for a
/// function without one a first sample at the origin. Beside large matrix inequalities a few more
/// rows cost little, so there the samples of the measure count too, such as an average.
fn references<C>(sdp: &Sdp<C>) -> Vec<bool> {
    let is_optimum = |site: &Site| matches!(site.origin, Origin::Minimizer | Origin::Stationary);
    let mut is_met = vec![false; sdp.labels.functions.len()];
    sdp.sites.iter().for_each(|site| is_met[site.function] |= is_optimum(site));
    let are_cheap = matrix_entries(sdp).count() > 2 * sdp.sites.len();
    let is_reference = |site: &Site| {
        let is_first = !std::mem::replace(&mut is_met[site.function], true);
        let is_measured = sdp.objective.scalars.iter().any(|term| Some(term.0) == site.value);
        is_optimum(site) || is_first && sdp.vectors[site.x].is_empty() || are_cheap && is_measured
    };
    sdp.sites.iter().map(is_reference).collect()
}
