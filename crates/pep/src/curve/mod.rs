//! The results of a sweep, and the forms in which they are shown and stored.

mod claim;
pub(crate) mod csv;
mod json;
mod outcome;
pub(crate) mod params;
mod table;

use pep_solver::Solution;
use pep_spec::{Comparison, Instance, Param, Params, Spec};
use serde::{Deserialize, Serialize};

pub use claim::Claim;
pub(crate) use claim::Derived;
pub use outcome::Outcome;
pub(crate) use table::{RELAXED, RESIDUALS, bounds_text, value_text};

use crate::Result;
use crate::sweep::Part;
use crate::verdict::gap_to;

/// The worst case of one problem at each point of a grid of parameters.
///
/// `Display` gives a table. A [`Sweep`](crate::Sweep) makes one, and [`Curve::read`] reads one back.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Curve {
    #[serde(deserialize_with = "json::format")]
    pub(crate) format: u32,
    #[serde(rename = "spec")]
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) measure: String,
    /// Identifies the text of the spec.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) fingerprint: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) shard: Option<Part>,
    #[serde(rename = "results")]
    pub(crate) outcomes: Vec<Outcome>,
}

impl Curve {
    /// A curve of one point: the solution of an instance of a spec, with a verdict on each claim.
    pub fn single(instance: &Instance, solution: &Solution) -> Result<Self> {
        let measure = instance.measure_text().to_owned();
        let outcomes = vec![Outcome::new(instance, solution)?];
        Ok(Self { measure, outcomes, ..Self::of_spec(instance.spec()) })
    }

    pub(crate) fn named(name: &str) -> Self {
        Self {
            format: json::FORMAT,
            name: name.to_owned(),
            title: String::new(),
            measure: String::new(),
            fingerprint: None,
            shard: None,
            outcomes: Vec::new(),
        }
    }

    pub(crate) fn of_spec(spec: &Spec) -> Self {
        Self {
            title: spec.title().to_owned(),
            fingerprint: Some(fingerprint(spec.source().lines())),
            ..Self::named(spec.name())
        }
    }

    /// The name of the spec.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the curve is known to come from this very text of the spec.
    pub fn is_of(&self, spec: &Spec) -> bool {
        self.name == spec.name() && self.fingerprint == Self::of_spec(spec).fingerprint
    }

    /// Whether the curve is one [shard](crate::Sweep::shard) of a run.
    pub fn is_shard(&self) -> bool {
        self.shard.is_some()
    }

    /// The result at each point, in the order of the grid.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// The pairs of a numeric parameter and the worst case, at the points that have both.
    pub fn points(&self, parameter: &str) -> Vec<(f64, f64)> {
        let point =
            |outcome: &Outcome| Some((numeric(&outcome.params, parameter)?, outcome.value?));
        self.outcomes.iter().filter_map(point).collect()
    }

    /// Adds the claim that the worst case compares so with `bound` of a numeric parameter, as
    /// `claim` does in a spec. It replaces one of the same name. Where there is no such parameter, the claim is undecided.
    pub fn claim(
        mut self,
        name: &str,
        comparison: Comparison,
        parameter: &str,
        bound: impl Fn(f64) -> f64,
    ) -> Self {
        for outcome in &mut self.outcomes {
            let bound = numeric(&outcome.params, parameter).map_or(f64::NAN, &bound);
            let sides = |worst| (worst, bound);
            let (gap, known) = (gap_to(bound), outcome.knowledge());
            let claim = Claim::new(name, comparison, &sides, &gap, [true, false], &known);
            outcome.claims.retain(|earlier| earlier.name != name);
            outcome.claims.push(claim);
        }
        self
    }

    /// The parameters that take more than one value, in order.
    pub(crate) fn varying(&self) -> Vec<&str> {
        let Some(first) = self.outcomes.first() else { return Vec::new() };
        let varies = |name: &str, param: &Param| {
            let value = Some(params::to_json(param));
            self.outcomes.iter().any(|other| other.params.get(name).map(params::to_json) != value)
        };
        first
            .params
            .iter()
            .filter(|(name, param)| varies(name, param))
            .map(|(name, _)| name)
            .collect()
    }

    /// The claims that some point has. A claim under an `if` may be absent from others.
    pub(crate) fn claim_columns(&self) -> Vec<&str> {
        union(self.outcomes.iter().flat_map(|outcome| &outcome.claims).map(Claim::name))
    }

    pub(crate) fn report_columns(&self) -> Vec<&str> {
        union(self.outcomes.iter().flat_map(|outcome| &outcome.reports).map(|r| r.name.as_str()))
    }
}

/// The distinct items, in the order in which they first come.
pub(crate) fn union<T: Clone + Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}

pub(crate) fn numeric(params: &Params, name: &str) -> Option<f64> {
    match params.get(name)? {
        Param::Number(number) => Some(number.to_f64()),
        _ => None,
    }
}

/// The FNV-1a hash of some lines, which unlike the standard hasher's is the same in every build.
pub(crate) fn fingerprint(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for line in lines {
        for byte in line.as_ref().bytes().chain([b'\n']) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }
    format!("{hash:016x}")
}
