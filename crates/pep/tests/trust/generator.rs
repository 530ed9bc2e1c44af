//! Random small problems as spec text: a method, initial conditions and a measure.

use std::fmt;

use rand::Rng;
use rand::rngs::StdRng;

use crate::methods::{self, Method, pick};

/// A problem whose worst case is `weight · L^power · R² · w + constant`, for a `w` that depends on
/// none of these.
#[derive(Clone)]
pub struct Pep {
    /// `L`, `R` and the weight of the measure, as powers of ten.
    pub units: [i32; 3],
    /// The power of `L` in the measure.
    pub power: i32,
    pub constant: f64,
    pub method: Method,
    pub start: Start,
    pub assumptions: Vec<String>,
    horizon: usize,
    /// How `x[k]` is tied to the step that makes it.
    update: &'static str,
    has_two_trajectories: bool,
    measure: String,
}

/// What is known of the initial conditions.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// The one start is within `R` of the solution.
    Near,
    Contradictory,
    Other,
}

/// A quantity at each iterate, which is a multiple of `L^power · R²`.
#[derive(Clone, Copy)]
struct Quantity {
    name: &'static str,
    power: i32,
}

const DISTANCE: Quantity = Quantity { name: "distance", power: 0 };
const GAP: Quantity = Quantity { name: "gap", power: 1 };
const RESIDUAL: Quantity = Quantity { name: "residual", power: 2 };

impl Quantity {
    /// Its value at an iterate, in the units of a squared distance.
    fn at(self, index: &str) -> String {
        match self.power {
            0 => format!("{}({index})", self.name),
            power => format!("{}({index})/L^{power}", self.name),
        }
    }
}

impl Pep {
    pub fn random(rng: &mut StdRng) -> Self {
        let mut method = methods::random(rng);
        let has_two_trajectories = rng.random_bool(0.12);
        method.declarations.push("x0 = point()".into());
        method.declarations.extend(has_two_trajectories.then(|| "y0 = point()".into()));

        // A step that takes several samples is repeated less, so that every SDP stays small.
        let samples = method.declarations.len() + method.step.matches("A(").count() / 2;
        let horizon = rng.random_range(1..=[5, 3, 2][samples.min(4) - 2]);

        let mut quantities = vec![DISTANCE, RESIDUAL];
        if method.objective.is_some() && !has_two_trajectories {
            quantities.extend([GAP, GAP]);
        }
        let (start, assumptions) = initial_conditions(rng, &quantities);
        let (measure, power) = measure(rng, &quantities);
        let equalities = [
            "x[k] = point()\nassume x[k] == next",
            "x[k] = point()\nassume norm(x[k] - next)^2 == 0",
            "x[k] = point()\nassume norm(x[k] - next)^2 <= 0",
        ];
        let update = if rng.random_bool(0.15) { pick(rng, &equalities) } else { "x[k] = next" };
        let units = [12, 12, 12].map(|most| match rng.random_bool(0.2) {
            true => rng.random_range(-most..=most),
            false => 0,
        });
        Self {
            units,
            power,
            constant: 0.0,
            method,
            start: if has_two_trajectories && start == Start::Near { Start::Other } else { start },
            assumptions,
            horizon,
            update,
            has_two_trajectories,
            measure,
        }
    }

    /// The power of ten that multiplies the worst case, for these units.
    pub fn magnitude(&self) -> i32 {
        let [curvature, length, weight] = self.units;
        self.power * curvature + 2 * length + weight
    }
}

fn initial_conditions(rng: &mut StdRng, quantities: &[Quantity]) -> (Start, Vec<String>) {
    let (first, second) = (pick(rng, quantities), pick(rng, quantities));
    let (initial, other) = (first.at("0"), second.at("0"));
    let near = || "distance(0) <= R^2".to_string();
    let (start, conditions) = match rng.random_range(0..20) {
        0..=8 => (Start::Near, vec![near()]),
        9 => (Start::Near, vec!["distance(0) == R^2".into()]),
        10 | 11 => (Start::Near, vec![near(), format!("{initial} <= R^2/10")]),
        12 => (Start::Near, vec![near(), format!("{} >= R^2/100", first.at("n"))]),
        13 | 14 => (Start::Other, vec![format!("{initial} <= R^2")]),
        15 => (Start::Other, vec![format!("{initial} + {other} <= R^2")]),
        16 => (Start::Other, vec![format!("{} >= R^2", first.at(pick(rng, &["0", "n"])))]),
        17 | 18 => (Start::Other, vec![]),
        _ => {
            let excess = pick(rng, &["1", "1e-3", "1e-9"]);
            let too_far = format!("distance(0) >= (1 + {excess})*R^2");
            (Start::Contradictory, vec![near(), too_far])
        }
    };
    (start, conditions.iter().map(|condition| format!("assume {condition}")).collect())
}

/// A measure, and the power of `L` in it.
fn measure(rng: &mut StdRng, quantities: &[Quantity]) -> (String, i32) {
    let (Quantity { name, power }, other) = (pick(rng, quantities), pick(rng, quantities));
    let rate = pick(rng, &["1", "1", "1/2", "2"]);
    let potential = |k: &str| format!("{k}*{} + distance({k})/2", other.at(k));
    match rng.random_range(0..12) {
        0..=5 => (format!("{name}(n)"), power),
        6 => (format!("min({name}(k) for k in 0:n)"), power),
        7 => (format!("-{name}({})", pick(rng, &["0", "n"])), power),
        8 | 9 => (format!("{name}(n) - {rate}*{name}(0)"), power),
        10 => (format!("{} - distance(0)/2", potential("n")), 0),
        _ => (format!("sum({name}(k) for k in 1:n)/n"), power),
    }
}

impl fmt::Display for Pep {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Method { class, declarations, solution, step, objective, residual, .. } = &self.method;
        let [curvature, length, weight] = self.units;
        let indented = |lines: &str| format!("    {}", lines.replace('\n', "\n    "));
        writeln!(out, "param L = 1e{curvature}\nparam R = 1e{length}\nparam n = {}", self.horizon)?;
        if !class.is_empty() {
            writeln!(out, "{class}")?;
        }
        writeln!(out, "{}\n{solution}", declarations.join("\n"))?;
        writeln!(out, "def step(x, previous, k)\n{}\nend", indented(step))?;
        writeln!(out, "def slope(x) = {residual}")?;
        writeln!(out, "x[-1] = x0\nx[0] = x0\nfor k in 1:n")?;
        writeln!(out, "    next = step(x[k-1], x[k-2], k)\n{}\nend", indented(self.update))?;
        if self.has_two_trajectories {
            writeln!(out, "w[-1] = y0\nw[0] = y0")?;
            writeln!(out, "for k in 1:n\n    w[k] = step(w[k-1], w[k-2], k)\nend")?;
            writeln!(out, "def distance(k) = norm(x[k] - w[k])^2")?;
            writeln!(out, "def residual(k) = norm(slope(x[k]) - slope(w[k]))^2")?;
        } else {
            writeln!(out, "def distance(k) = norm(x[k] - xs)^2")?;
            writeln!(out, "def residual(k) = norm(slope(x[k]))^2")?;
        }
        if let Some(objective) = objective {
            writeln!(out, "def objective(x) = {objective}")?;
            writeln!(out, "def gap(k) = objective(x[k]) - objective(xs)")?;
        }
        self.assumptions.iter().try_for_each(|assumption| writeln!(out, "{assumption}"))?;
        writeln!(out, "maximize 1e{weight}*({}) + {:e}", self.measure, self.constant)
    }
}
