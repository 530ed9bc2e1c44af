//! The two words that every answer carries: who gave it, and how far it can be trusted.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Which engine solves a problem.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Solver {
    /// The engine that suits the problem. That is the structured one.
    #[default]
    Auto,
    /// The general interior-point solver Clarabel, on the full SDP. Its answer is refined if need be.
    Clarabel,
    /// The engine that uses the low rank of the conditions and factors only those that matter.
    Structured,
}

/// How far an answer can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The bounds agree to a relative 1e-6, or hold zero narrowly.
    Solved,
    /// The bounds fell short of that, or time ran out. The value is only an estimate.
    Inaccurate,
    /// The worst case is infinite.
    Unbounded,
    /// The assumptions contradict each other.
    Infeasible,
    /// No usable answer was found.
    Failed,
}

/// What the bounds of an answer rest on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Evidence {
    /// A point that meets every condition, and multipliers that are a proof, both verified with
    /// rounding errors accounted for.
    Bracket,
    /// At least one bound rests on a point or on multipliers that miss by a tiny residual.
    Residuals,
}

macro_rules! words {
    ($type:ident: $($variant:ident $word:literal),*) => {
        impl fmt::Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(match self { $(Self::$variant => $word),* })
            }
        }

        impl FromStr for $type {
            type Err = String;

            fn from_str(word: &str) -> Result<Self, String> {
                match word {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(format!("`{word}` is not one of: {}", [$($word),*].join(", "))),
                }
            }
        }
    };
}
words!(Solver: Auto "auto", Clarabel "clarabel", Structured "structured");
words!(Status: Solved "solved", Inaccurate "inaccurate", Unbounded "unbounded", Infeasible "infeasible", Failed "failed");
words!(Evidence: Bracket "bracket", Residuals "residuals");
