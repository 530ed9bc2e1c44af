use std::fmt;

use pep_model::{Function, Point, Problem, Scalar};

use crate::eval::{Evaluator, Record, Value};
use crate::syntax::normalized_name;
use crate::{Params, Spec, SpecError};

/// How the two sides of a claim are said to compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `==`
    Equal,
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
            Self::Equal => "==",
        })
    }
}

/// A claim, with both its sides worked out for one value of `worst`.
///
/// A side that uses `worst` is NaN where it has no value, as `sqrt(worst)` has none below zero.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ClaimSides {
    /// The name, which no other claim of the problem has.
    pub name: String,
    /// The value of the left side.
    pub left: f64,
    /// What is claimed.
    pub comparison: Comparison,
    /// The value of the right side.
    pub right: f64,
    /// Whether `worst` went into the left side.
    pub left_uses_worst: bool,
    /// Whether `worst` went into the right side.
    pub right_uses_worst: bool,
}

/// Bounds on the left side of a claim less its right side, while `worst` runs through a range.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct Gap {
    pub low: f64,
    pub high: f64,
    /// Whether it may change its sign without being zero, as it may through `floor`.
    pub jumps: bool,
}

/// A spec at one value of its parameters: the problem, with its variables and claims.
#[derive(Clone)]
pub struct Instance {
    spec: Spec,
    problem: Problem,
    record: Record,
}

impl Instance {
    pub(crate) fn new(spec: Spec, problem: Problem, record: Record) -> Self {
        Self { spec, problem, record }
    }

    /// The spec that it was built from.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The problem, ready to solve.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The value of every parameter.
    pub fn params(&self) -> &Params {
        &self.record.params
    }

    /// What is maximised, as the spec writes it.
    pub fn measure_text(&self) -> &str {
        &self.record.measure_text
    }

    /// Each `assume` that ran, as the spec writes it. One in a loop is listed once.
    pub fn assumption_texts(&self) -> &[String] {
        &self.record.assumption_texts
    }

    /// Each step, method and minimiser that the spec asks for, as it writes them.
    #[doc(hidden)]
    pub fn step_texts(&self) -> &[String] {
        &self.record.step_texts
    }

    /// The built-in functions that the spec calls with a meaning of its own.
    #[doc(hidden)]
    pub fn redefined_names(&self) -> &[String] {
        &self.record.redefined
    }

    /// The point that a variable or an entry, such as `xs` or `x[3]`, holds at the end of the spec.
    pub fn point(&self, name: &str) -> Option<Point> {
        match self.variable(name)? {
            Value::Point(point) => Some(point.clone()),
            _ => None,
        }
    }

    /// The scalar or the number that a variable or an entry holds at the end of the spec.
    pub fn scalar(&self, name: &str) -> Option<Scalar> {
        self.variable(name)?.to_scalar()
    }

    /// The function or operator that a variable or an entry holds at the end of the spec.
    pub fn function(&self, name: &str) -> Option<Function> {
        match self.variable(name)? {
            Value::Function(member) => Some(member.function.clone()),
            _ => None,
        }
    }

    /// Both sides of each claim, if the worst case is `worst`.
    pub fn claims(&self, worst: f64) -> Result<Vec<ClaimSides>, SpecError> {
        self.spec.run(|| Evaluator::for_numbers(&self.spec.program).claims(&self.record, worst))
    }

    /// The gap of the claim with this index, for every `worst` from `low` to `high`; `None` if it
    /// may have a pole there, or no value.
    #[doc(hidden)]
    pub fn claim_gap(&self, index: usize, low: f64, high: f64) -> Option<Gap> {
        let gap =
            || Evaluator::for_numbers(&self.spec.program).gap(&self.record, index, [low, high]);
        self.spec.run(gap).ok().flatten()
    }

    /// The name and the value of each report, if the worst case is `worst`.
    pub fn reports(&self, worst: f64) -> Result<Vec<(String, f64)>, SpecError> {
        self.spec.run(|| Evaluator::for_numbers(&self.spec.program).reports(&self.record, worst))
    }

    fn variable(&self, path: &str) -> Option<&Value> {
        let mut parts = path.split('[').map(str::trim);
        let name = normalized_name(parts.next()?);
        let symbol = self.spec.program.names.iter().position(|known| *known == name)?;
        parts.try_fold(self.record.globals[symbol].as_ref()?, |value, index| match value {
            Value::List(list) => list.get(index.strip_suffix(']')?.trim().parse().ok()?),
            _ => None,
        })
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Instance({:?}, {})", self.spec.name(), self.params())
    }
}
