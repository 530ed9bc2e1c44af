//! The JSON form of a listing, which `docs/formats.md` describes.

use serde::{Deserialize, Serialize};

/// A problem, with all its conditions. Nothing in it is trusted before it is built.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Listing {
    /// The program that made it.
    pub source: String,
    /// How its fractions came from that program's floats.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<Reading>,
    pub(crate) vectors: Vec<Vector>,
    pub(crate) scalars: Vec<Quantity>,
    /// Names for some of the vectors.
    #[serde(default)]
    pub(crate) names: Vec<(usize, String)>,
    #[serde(default)]
    pub(crate) functions: Vec<Function>,
    pub(crate) conditions: Vec<Condition>,
    #[serde(default)]
    pub(crate) matrices: Vec<Matrix>,
    /// The scalars whose minimum is maximised.
    pub(crate) measures: Vec<usize>,
}

/// What was done to make the floats of a listing exact.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Reading {
    /// How many distinct floats were read as the short fraction or decimal that they stand for.
    pub short: usize,
    /// How many stand for none, and were taken at their binary value, or as `1 ± t` of another.
    pub long: usize,
    /// The largest relative change of any.
    pub largest_change: f64,
    /// The unknowns that were set to zero, by a symmetry that holds up to the rounding of those.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub zeros: Vec<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or a fraction \"p/q\"")]
pub(crate) enum Numeral {
    Float(f64),
    Fraction(String),
}

/// Weights on earlier entries of the same list.
pub(crate) type Combination = Vec<(Numeral, usize)>;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(untagged, expecting = "\"point\", \"vector\", a vector of a pair, or a list of terms")]
pub(crate) enum Vector {
    Sum(Combination),
    Plain(PlainVector),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PlainVector {
    /// An unknown that is a position.
    Point,
    /// Any other unknown.
    Vector,
    XI,
    GI,
    XJ,
    GJ,
}

impl PlainVector {
    /// Its place among the four vectors of a pair of samples, unless it is an unknown.
    pub fn slot(self) -> Option<usize> {
        [Self::XI, Self::GI, Self::XJ, Self::GJ].iter().position(|slot| *slot == self)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "\"scalar\", \"one\", a value of a pair, a `dot`, or a list of terms"
)]
pub(crate) enum Quantity {
    Sum(Combination),
    Product { dot: [usize; 2] },
    Plain(PlainScalar),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PlainScalar {
    /// An unknown.
    Scalar,
    One,
    FI,
    FJ,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Function {
    pub name: String,
    /// The class and its parameters are labels. Only the conditions say what they mean.
    pub class: String,
    #[serde(default)]
    pub parameters: Vec<(String, Numeral)>,
    /// The point, the subgradient and the value of each.
    pub samples: Vec<[usize; 3]>,
}

/// That a scalar is at most zero, or zero.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Condition {
    pub name: String,
    pub scalar: usize,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub equality: bool,
    /// The function that it is a rule of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub function: Option<usize>,
    /// The samples of that function which it is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub samples: Vec<usize>,
    /// Where it stands for a family: the pairs of samples `i` and `j` on which it holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pairs: Option<Vec<[usize; 2]>>,
}

/// That a square matrix of scalars is symmetric and positive semidefinite.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Matrix {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub function: Option<usize>,
    pub rows: Vec<Vec<usize>>,
}

impl Listing {
    /// Every weight of a vector or of a scalar.
    pub(crate) fn weights_mut(&mut self) -> impl Iterator<Item = &mut Numeral> {
        let of_vectors = self.vectors.iter_mut().filter_map(|vector| match vector {
            Vector::Sum(terms) => Some(terms),
            Vector::Plain(_) => None,
        });
        let of_scalars = self.scalars.iter_mut().filter_map(|scalar| match scalar {
            Quantity::Sum(terms) => Some(terms),
            _ => None,
        });
        of_vectors.chain(of_scalars).flatten().map(|term| &mut term.0)
    }

    /// The places of the unknown vectors.
    pub(crate) fn unknown_vectors(&self) -> impl Iterator<Item = usize> {
        let is_unknown = |at: &usize| matches!(self.vectors[*at], Vector::Plain(plain) if plain.slot().is_none());
        (0..self.vectors.len()).filter(is_unknown)
    }

    /// The places of the unknown scalars.
    pub(crate) fn unknown_scalars(&self) -> impl Iterator<Item = usize> {
        (0..self.scalars.len()).filter(|at| self.is_unknown_scalar(*at))
    }

    pub(crate) fn is_unknown_scalar(&self, at: usize) -> bool {
        matches!(self.scalars[at], Quantity::Plain(PlainScalar::Scalar))
    }
}
