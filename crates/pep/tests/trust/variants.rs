//! Changes to a problem whose effect on the worst case is known.

use pep::Solver;
use rand::Rng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

use crate::generator::{Pep, Start};
use crate::methods::pick;

/// A changed problem. Its worst case is `factor` times the original's, plus `constant`.
pub struct Variant {
    pub name: &'static str,
    pub pep: Pep,
    pub solver: Solver,
    pub factor: f64,
    pub constant: f64,
    /// Whether a new condition may bind, so that the worst case may also be lower than that.
    pub may_be_lower: bool,
}

impl Variant {
    pub fn same(name: &'static str, pep: Pep) -> Self {
        let solver = Solver::Structured;
        Self { name, pep, solver, factor: 1.0, constant: 0.0, may_be_lower: false }
    }
}

/// One variant of each kind.
pub fn all(pep: &Pep, rng: &mut StdRng) -> [Variant; 5] {
    [slack, shifted, rescaled, reordered, other_engine].map(|change| change(pep.clone(), rng))
}

/// The nearest double, which `powi` does not promise.
fn power_of_ten(exponent: i32) -> f64 {
    format!("1e{exponent}").parse().unwrap()
}

fn slack(mut pep: Pep, rng: &mut StdRng) -> Variant {
    let bound = format!("1e{}", rng.random_range(6..=30));
    let is_near = pep.start == Start::Near;
    if let Some((place, bounded)) = pep.method.roomy.filter(|_| is_near && rng.random_bool(0.8)) {
        pep.method.declarations[place] = bounded.replace('M', &bound);
        return Variant::same("slack-class", pep);
    }
    // Each with whether it provably does not bind.
    let conditions = [
        ("distance(0)", is_near),
        ("distance(n)", is_near && pep.method.roomy.is_some()),
        ("norm(x[n] - x[0])^2", is_near && pep.method.roomy.is_some()),
        ("norm(x[n] - xs + vector())^2", true),
        ("distance(n) + scalar()", true),
    ];
    let (quantity, is_slack) = pick(rng, &conditions);
    pep.assumptions.push(format!("assume {quantity} <= {bound}*R^2"));
    let name = if is_slack { "slack-bound" } else { "loose-bound" };
    Variant { may_be_lower: !is_slack, ..Variant::same(name, pep) }
}

fn shifted(mut pep: Pep, rng: &mut StdRng) -> Variant {
    // Worst cases are often 1 or 1/2 in their units, which these constants cancel.
    let size = if rng.random_bool(0.5) { 0 } else { rng.random_range(-30..=30) };
    let digits = pick(rng, &["1", "-1", "-1", "-0.5", "3"]);
    pep.constant = format!("{digits}e{}", pep.magnitude() + size).parse().unwrap();
    Variant { constant: pep.constant, ..Variant::same("shifted", pep) }
}

fn rescaled(mut pep: Pep, rng: &mut StdRng) -> Variant {
    let before = pep.magnitude();
    let (unit, most) = pick(rng, &[(0, 30), (1, 30), (2, 60)]);
    pep.units[unit] += pick(rng, &[-1, 1]) * rng.random_range(1..=most);
    Variant { factor: power_of_ten(pep.magnitude() - before), ..Variant::same("rescaled", pep) }
}

fn reordered(mut pep: Pep, rng: &mut StdRng) -> Variant {
    let declarations = pep.method.declarations.clone();
    while pep.method.declarations == declarations {
        pep.method.declarations.shuffle(rng);
    }
    pep.assumptions.reverse();
    Variant::same("reordered", pep)
}

fn other_engine(pep: Pep, _: &mut StdRng) -> Variant {
    Variant { solver: Solver::Clarabel, ..Variant::same("clarabel", pep) }
}
