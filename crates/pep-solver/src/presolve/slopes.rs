//! Guesses at free directions along a linear map `g = c x` that a class just allows, such as an
//! operator whose norm is at its bound.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use pep_model::sdp::{
    Element, Field, Form, Precise, Sdp, Shape, Site, Source, Sparse, add_multiple, inner_product,
    merge, semidefinite_range,
};

use super::directions::{Candidate, kernel, squared};

/// A root is taken to be the simplest fraction within this relative distance.
const ROOT_ERROR: f64 = 1e-12;

/// For each slope that makes a rule on pairs tight: the directions along which the function's
/// subgradients move by that slope times its points, up to a shift.
pub(super) fn of_rules(
    sdp: &Sdp<Precise>,
    fixed: &[usize],
) -> impl Iterator<Item = Vec<Candidate>> {
    let mut found = Vec::new();
    for group in &sdp.groups {
        if let (Source::Function(function), Shape::Pairs { template, arity: 2, .. }) =
            (group.source, &group.shape)
        {
            found.extend(slopes(template, [0, 1]).map(|slope| (function, slope)));
        }
    }
    found.sort();
    found.dedup();
    found.into_iter().map(move |(function, slope)| {
        let sites = sdp.sites.iter().filter(|site| site.function == function);
        let mut rests = sites.map(|site| rest(sdp, site, &slope));
        let first = rests.next().unwrap_or_default();
        let differences = rests.map(|rest| add_multiple(&rest, &Precise::one().negated(), &first));
        kernel(sdp, fixed.to_vec(), squared(sdp, fixed).into_iter().chain(differences))
    })
}

/// For each slope that makes a class's matrix inequalities tight: the directions along which the
/// operator and its adjoint are that slope, no other subgradient moves, and no assumption grows.
pub(super) fn of_matrices(
    sdp: &Sdp<Precise>,
    fixed: &[usize],
) -> impl Iterator<Item = Vec<Candidate>> {
    let mut found = BTreeMap::<_, Vec<usize>>::new();
    for matrix in &sdp.matrices {
        let Source::Function(owner) = matrix.source else { continue };
        let Some(corner) = matrix.rows.last().and_then(|row| row.last()) else { continue };
        let is_own = |site: &&Site| {
            corner
                .products
                .iter()
                .all(|term| [term.0, term.1].iter().all(|v| [site.x, site.g].contains(v)))
        };
        if let Some(site) = sdp.sites.iter().find(is_own) {
            for slope in slopes(corner, [site.x, site.g]) {
                found.entry((owner, slope)).or_default().push(site.function);
            }
        }
    }
    found.into_iter().map(move |((_, slope), functions)| {
        let rest = |site: &Site| match functions.contains(&site.function) {
            true => rest(sdp, site, &slope),
            false => sdp.vectors[site.g].clone(),
        };
        let space = kernel(sdp, fixed.to_vec(), sdp.sites.iter().map(rest));
        kernel(sdp, fixed.to_vec(), sdp.sites.iter().map(rest).chain(assumed_squares(sdp, &space)))
    })
}

/// `g - slope · x`.
fn rest(sdp: &Sdp<Precise>, site: &Site, slope: &RBig) -> Sparse<Precise> {
    add_multiple(&sdp.vectors[site.g], &Precise::from(slope).negated(), &sdp.vectors[site.x])
}

/// The `c` other than zero at which a form vanishes, with `x = 1`, `g = c` and all else at zero.
/// Only short fractions are found.
pub(crate) fn slopes(
    form: &Form<Precise>,
    [x, g]: [usize; 2],
) -> impl Iterator<Item = RBig> + use<> {
    let mut powers = [0.0; 3];
    for (u, v, c) in &form.products {
        if let [Some(a), Some(b)] = [u, v].map(|v| [x, g].iter().position(|own| own == v)) {
            powers[a + b] += c.float();
        }
    }
    let [constant, linear, square] = powers;
    let sum = -0.5 * (linear + (linear * linear - 4.0 * constant * square).sqrt().copysign(linear));
    let fraction = |root: f64| {
        let [low, high] = [-ROOT_ERROR, ROOT_ERROR].map(|off| RBig::try_from((1.0 + off) * root));
        Some(RBig::simplest_in(low.ok()?, high.ok()?))
    };
    [sum / square, constant / sum].into_iter().filter(|root| root.is_normal()).filter_map(fraction)
}

/// What the assumptions square within a space, where they are sums of squares there.
fn assumed_squares(sdp: &Sdp<Precise>, space: &[Candidate]) -> Vec<Sparse<Precise>> {
    let moves =
        |v: usize| Vec::from_iter(space.iter().map(|e| inner_product(&sdp.vectors[v], &e.1)));
    let mut squares = Vec::new();
    for group in &sdp.groups {
        let (Shape::Single { form, .. }, Source::Statement(_)) = (&group.shape, group.source)
        else {
            continue;
        };
        let terms = Vec::from_iter(form.products.iter().map(|(u, v, c)| (moves(*u), moves(*v), c)));
        let entry = |a: usize, b: usize| {
            terms.iter().fold(Precise::default(), |sum, (u, v, c)| {
                sum.plus(&c.times(&u[a].times(&v[b]).plus(&u[b].times(&v[a]))))
            })
        };
        let doubled = (0..space.len()).map(|a| (0..=a).map(|b| entry(a, b)).collect()).collect();
        let in_basis =
            |row: Sparse<Precise>| merge(row.into_iter().map(|(a, c)| (space[a].0, c)).collect());
        squares.extend(semidefinite_range(doubled).unwrap_or_default().into_iter().map(in_basis));
    }
    squares
}
