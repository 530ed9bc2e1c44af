use pep_solver::raw::Bracket;
use pep_solver::{Evidence, Solution, Solver, Status};
use pep_spec::{Instance, Params};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::claim::{self, Claim, Derived, Report};
use crate::verdict::Knowledge;
use crate::{Derivatives, Result};

/// The result at one point of a [`Curve`](crate::Curve).
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Outcome {
    #[serde(with = "super::params")]
    pub(crate) params: Params,
    pub(crate) status: Status,
    pub(crate) solver: Option<Solver>,
    #[serde(default)]
    pub(crate) relaxed: bool,
    pub(crate) value: Option<f64>,
    pub(crate) lower: Option<f64>,
    pub(crate) upper: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) evidence: Option<Evidence>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) route: Option<String>,
    #[serde(default)]
    pub(crate) claims: Vec<Claim>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) reports: Vec<Report>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) derivatives: Option<Derivatives>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) scale: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) note: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) refused: bool,
    /// Further fields of the JSON entry, which other commands and later versions add.
    #[serde(flatten)]
    pub(crate) extra: Map<String, Value>,
}

impl Outcome {
    pub(crate) fn new(instance: &Instance, solution: &Solution) -> Result<Self> {
        let known = Knowledge::of(solution);
        Ok(Self {
            claims: claim::claims(instance, &known)?,
            reports: claim::reports(instance, &known)?,
            ..Self::unclaimed(instance.params().clone(), solution)
        })
    }

    pub(crate) fn unclaimed(params: Params, solution: &Solution) -> Self {
        let finite = |value: Option<f64>| value.filter(|value| value.is_finite());
        Self {
            status: solution.status(),
            solver: Some(solution.solver()),
            relaxed: solution.relaxed(),
            value: finite(solution.value()),
            lower: finite(solution.lower()),
            upper: finite(solution.upper()),
            evidence: solution.evidence(),
            route: Some(solution.route().to_owned()).filter(|route| !route.is_empty()),
            error: finite(solution.error()),
            scale: finite(Some(solution.scale())),
            note: solution.note().map(str::to_owned),
            ..Self::failed(params, String::new(), false)
        }
    }

    pub(crate) fn failed(params: Params, note: String, refused: bool) -> Self {
        Self {
            params,
            status: Status::Failed,
            solver: None,
            relaxed: false,
            value: None,
            lower: None,
            upper: None,
            evidence: None,
            route: None,
            claims: Vec::new(),
            reports: Vec::new(),
            derivatives: None,
            error: None,
            scale: None,
            note: Some(note),
            refused,
            extra: Map::new(),
        }
    }

    pub(crate) fn knowledge(&self) -> Knowledge {
        let bracket = Bracket::new(self.lower, self.upper);
        Knowledge::new(self.status, self.relaxed, self.value, bracket, self.error)
    }

    /// The value of every parameter.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The engine that answered, if one did.
    pub fn solver(&self) -> Option<Solver> {
        self.solver
    }

    /// Whether the value is only an upper bound, which may not be attained.
    pub fn relaxed(&self) -> bool {
        self.relaxed
    }

    /// The worst case. Look at [`status`](Self::status) before relying on its digits.
    pub fn value(&self) -> Option<f64> {
        self.value
    }

    /// A number that the worst case is at least, or that its relaxation is.
    pub fn lower(&self) -> Option<f64> {
        self.lower
    }

    /// A number that the worst case is at most.
    pub fn upper(&self) -> Option<f64> {
        self.upper
    }

    /// What the status and the bounds rest on, if the result says.
    pub fn evidence(&self) -> Option<Evidence> {
        self.evidence
    }

    /// The route through the solver that gave the answer. A stored baseline has none.
    pub fn route(&self) -> Option<&str> {
        self.route.as_deref()
    }

    /// The claims, in the order of the spec.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// The claim of this name.
    pub fn claim(&self, name: &str) -> Option<&Claim> {
        self.claims.iter().find(|claim| claim.name == name)
    }

    /// The value of the report of this name, if it has a finite one.
    pub fn report(&self, name: &str) -> Option<f64> {
        self.derived(name)?.number
    }

    pub(crate) fn derived(&self, report: &str) -> Option<Derived> {
        Some(self.reports.iter().find(|known| known.name == report)?.value)
    }

    /// The derivatives of a solved value, if the sweep [asked](crate::Sweep::derivatives) for them.
    pub fn derivatives(&self) -> Option<&Derivatives> {
        self.derivatives.as_ref()
    }

    /// Why the problem is not solved, or what it probably lacks.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// Whether the point failed because its input was wrong or past a limit.
    pub fn refused(&self) -> bool {
        self.refused
    }
}
