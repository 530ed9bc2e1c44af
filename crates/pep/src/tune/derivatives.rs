//! The derivatives of a worst case, from the solution that is already there.
//!
//! At a primal and dual optimum, the value changes as the Lagrangian does with both held still. So
//! the spec is built again at nearby parameters, and nothing is solved.

use pep_model::sdp::Sdp;
use pep_solver::{Solution, Status};
use pep_spec::{Param, Params, Spec};
use serde_json::{Map, Value};

use super::space::{Space, is_identical};
use crate::{Error, Result};

/// The finite difference, in units of a coordinate's scale.
const DIFFERENCE: f64 = 1e-6;

/// The derivative of a worst case with respect to each number in a spec's parameters.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Derivatives(Map<String, Value>);

impl Derivatives {
    /// The derivatives of `solution`, which must solve `spec` at `params`. A parameter that is not
    /// in `params` follows its default, so it moves with those that the default uses.
    ///
    /// Where several worst cases tie, the value has a kink, and each derivative lies between the
    /// two one-sided ones.
    ///
    /// ```
    /// use pep::prelude::*;
    ///
    /// let (spec, params) = (load("qg-plus/heavy-ball")?, Params::from_iter([("n", 3)]));
    /// let solution = spec.build(&params)?.problem().solve()?;
    /// let derivatives = Derivatives::of(&spec, &params, &solution)?;
    /// assert!((derivatives.get("L").unwrap() - 1.0 / 8.0).abs() < 1e-5);
    /// assert_eq!(derivatives.get("n"), None);
    /// # Ok::<(), pep::Error>(())
    /// ```
    pub fn of(spec: &Spec, params: &Params, solution: &Solution) -> Result<Self> {
        let (base, status) = (solution.sdp(), solution.status());
        let (Status::Solved, Ok(primal), Ok(dual)) = (status, solution.primal(), solution.dual())
        else {
            return Err(Error::Invalid(format!(
                "there are no derivatives, as the solve ended `{status}`"
            )));
        };
        let instance = spec.build(params)?;
        if !is_identical(base, &instance.problem().lower()?) {
            return Err(Error::Invalid(
                "this solution is not that of the spec at these parameters".into(),
            ));
        }
        let lagrangian = |sdp: &Sdp<f64>| primal.lagrangian(sdp, dual);
        let mut derivatives = Map::new();
        for (name, value) in instance.params().iter() {
            let space = Space::new(spec, params, vec![(name.to_owned(), value.clone())])?;
            let point = space.start();
            let derivative = |index: usize| {
                let change = DIFFERENCE * space.coordinates[index].scale;
                let at = |steps: f64| {
                    space
                        .neighbour((&point, base), index, steps * change)
                        .map(|sdp| lagrangian(&sdp))
                };
                // At the end of a parameter's range there is only one side.
                let one_sided = |side: f64, near: f64| {
                    let bend = 4.0 * near - at(2.0 * side)? - 3.0 * lagrangian(base);
                    (!space.is_count(index)).then_some(side * bend / (2.0 * change))
                };
                match (at(1.0), at(-1.0)) {
                    (Some(above), Some(below)) => Some((above - below) / (2.0 * change)),
                    (Some(above), None) => one_sided(1.0, above),
                    (None, Some(below)) => one_sided(-1.0, below),
                    (None, None) => None,
                }
            };
            derivatives
                .insert(name.to_owned(), shaped(value, &mut (0..point.len()).map(derivative)));
        }
        Ok(Self(derivatives))
    }

    /// The derivative with respect to one number, such as `"gamma"` or `"h[2][0]"`. There is none
    /// for a count, nor where a small change would give the problem other samples.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// Every derivative that exists, with the name of its number.
    pub fn iter(&self) -> impl Iterator<Item = (String, f64)> {
        self.0.iter().flat_map(|(name, value)| flatten(name, value))
    }
}

/// The numbers in the shape of the parameter, with `null` where there is none.
fn shaped(shape: &Param, numbers: &mut dyn Iterator<Item = Option<f64>>) -> Value {
    match shape {
        Param::Number(number) if number.is_finite() => numbers.next().flatten().into(),
        Param::List(items) => items.iter().map(|item| shaped(item, numbers)).collect(),
        _ => Value::Null,
    }
}

fn flatten(name: &str, value: &Value) -> Vec<(String, f64)> {
    let item = |(index, item)| flatten(&format!("{name}[{index}]"), item);
    match value {
        Value::Array(items) => items.iter().enumerate().flat_map(item).collect(),
        other => other.as_f64().map(|number| (name.to_owned(), number)).into_iter().collect(),
    }
}
