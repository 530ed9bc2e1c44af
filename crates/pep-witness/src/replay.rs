//! Runs the method again, on the real functions.
//!
//! Every point is a combination of the basis: the starting points, and the answers of the oracle. So
//! the answers are forgotten, and asked of the real function one by one, in the method's own order.

use pep_methods::real::{RealFunction, Vector};
use pep_model::Relation;
use pep_model::sdp::{Origin, Sdp, Site, Source};
use pep_solver::raw::Primal;

use crate::function::SampledFunction;
use crate::polish::weak_directions;
use crate::sample::extents;
use crate::scales::Scales;

/// Two subgradients are the same if they are this close, beside the largest of their function.
const SAME: f64 = 1e-6;
/// An assumption holds if it is missed by no more than this, beside the size of its terms.
const ROUNDING: f64 = 1e-9;

/// A run of the method on the functions of a witness.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Replay {
    /// The measure that the run reached. It met every assumption.
    pub value: f64,
    /// That over the worst case, unless the worst case is zero.
    pub ratio: Option<f64>,
    /// Whether the run needs the oracle to choose a sample's own subgradient at a kink.
    pub tie_breaking: bool,
}

/// The run from the start of `instance`, or why there can be none.
pub fn replay(
    sdp: &Sdp<f64>,
    instance: &Primal,
    functions: &[SampledFunction],
    strict: bool,
    worst: f64,
) -> Result<Replay, String> {
    let chosen = sdp.sites.iter().position(|site| site.origin == Origin::Step);
    let members = functions.iter().map(|function| function.member.as_ref());
    let members: Vec<_> = members.collect::<Result<_, _>>().map_err(String::clone)?;
    if let Some(site) = chosen.filter(|_| sdp.relaxed) {
        return Err(format!(
            "the step to {} is modelled by necessary conditions only, as a line search is, and \
                 the real step may go elsewhere",
            sdp.labels.sites[site]
        ));
    }

    let mut run = instance.clone();
    for (leaf, _) in sdp.sites.iter().filter_map(|site| answer(sdp, site)) {
        run.basis[leaf].fill(f64::NAN);
    }
    let mut tie_breaking = false;
    for (site, name) in sdp.sites.iter().zip(&sdp.labels.sites) {
        pep_cancel::checkpoint();
        let (member, function) = (members[site.function], &functions[site.function]);
        let x = Vector::from(run.vector(&sdp.vectors[site.x]));
        let expected = Vector::from(instance.vector(&sdp.vectors[site.g]));
        let tied = !member.is_smooth() && (!strict || is_revisited(sdp, site));
        let near = |a: &Vector, b: &Vector, size: f64| (a - b).norm() <= SAME * size;
        let [extent, steepest] = extents(&function.samples);
        let on_course = near(&x, &instance.vector(&sdp.vectors[site.x]).into(), extent);
        let g = if tied && on_course { expected } else { member.subgradient(&x) };
        tie_breaking |= tied && site.origin == Origin::Query;
        match answer(sdp, site) {
            Some((leaf, weight)) => run.basis[leaf] = (g / weight).into(),
            // An implicit step or a minimiser is right if the function has this subgradient there.
            None if near(&g, &run.vector(&sdp.vectors[site.g]).into(), steepest) => {}
            None => return Err(format!("{name} does not solve its step on the real function")),
        }
        site.value.into_iter().for_each(|value| run.scalars[value] = member.value(&x));
    }

    check_assumptions(sdp, &run)?;
    let value = measure(sdp, &run);
    Ok(Replay { value, ratio: (worst != 0.0).then(|| value / worst), tie_breaking })
}

/// Whether the function has another sample at this point, which no margin can separate from it.
fn is_revisited(sdp: &Sdp<f64>, site: &Site) -> bool {
    let same_point = |other: &&Site| other.function == site.function && other.x == site.x;
    sdp.sites.iter().filter(same_point).any(|other| other.g != site.g)
}

/// The basis vector that holds the oracle's answer at a site, with its weight in the subgradient.
fn answer(sdp: &Sdp<f64>, site: &Site) -> Option<(usize, f64)> {
    match (site.origin, &sdp.vectors[site.g][..]) {
        (Origin::Query | Origin::Value, [only]) => Some(*only),
        _ => None,
    }
}

fn check_assumptions(sdp: &Sdp<f64>, run: &Primal) -> Result<(), String> {
    let scales = Scales::new(sdp, run);
    let stated = sdp.members().filter(|(group, _)| matches!(group.source, Source::Statement(_)));
    for (group, member) in stated {
        let form = sdp.form(group, member);
        let value = run.form(sdp, &form);
        let excess = if group.relation == Relation::Zero { value.abs() } else { value };
        if excess.is_nan() || excess > ROUNDING * scales.form(&form) {
            return Err(format!("the run misses \"{}\" by {excess:.1e}", group.rule));
        }
    }
    for matrix in sdp.matrices.iter().filter(|matrix| matches!(matrix.source, Source::Statement(_)))
    {
        let weak = weak_directions(sdp, &scales, matrix, run);
        if !weak.is_some_and(|weak| weak.iter().all(|direction| direction.1 <= ROUNDING)) {
            return Err(format!("the run misses \"{}\"", matrix.rule));
        }
    }
    Ok(())
}

/// The measure itself, where the objective may be an unknown that only stays below several.
pub fn measure(sdp: &Sdp<f64>, at: &Primal) -> f64 {
    let measures = sdp.members().filter(|(group, _)| group.source == Source::Measure);
    let excesses = measures.map(|(group, member)| at.form(sdp, &sdp.form(group, member)));
    at.form(sdp, &sdp.objective) - excesses.reduce(f64::max).unwrap_or(0.0)
}
