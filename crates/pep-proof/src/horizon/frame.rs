//! The values of some unknowns at one time, and expressions in them.

use pep_model::recurrence::{Label, Quadratic, Vector};
use pep_model::sdp::{Element, Form, Ratio, add_multiple};

/// A time of a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Time {
    /// After this many steps.
    At(i64),
    /// The indeterminate `k` plus this.
    Open(i64),
}

impl Time {
    /// One step later.
    pub fn next(self) -> Self {
        match self {
            Self::At(time) => Self::At(time + 1),
            Self::Open(offset) => Self::Open(offset + 1),
        }
    }

    /// A function of the time, at this one.
    pub fn of(self, function: &Ratio) -> Option<Ratio> {
        match self {
            Self::At(time) => function.at(time).map(Ratio::from),
            Self::Open(offset) => Some(function.shifted(offset)),
        }
    }

    /// The index that is `offset` after this time.
    pub fn index(self, offset: i64) -> String {
        match self {
            Self::At(time) => (time + offset).to_string(),
            Self::Open(own) if own + offset == 0 => "k".into(),
            Self::Open(own) => format!("k{:+}", own + offset),
        }
    }

    /// A name at this time.
    pub fn name(self, label: &Label) -> String {
        label.text(|offset| self.index(offset))
    }
}

/// What some unknowns stand for at one time, in the basis of a scene.
#[derive(Debug, Clone)]
pub struct Frame {
    /// The time.
    pub time: Time,
    /// The vectors; `None` for one that has no value here.
    pub vectors: Vec<Option<Vector>>,
    /// The scalars.
    pub scalars: Vec<Option<Quadratic>>,
}

impl Frame {
    /// A combination of the unknowns, written in the basis.
    pub fn vector(&self, vector: &[(usize, Ratio)]) -> Option<Vector> {
        vector.iter().try_fold(Vec::new(), |sum, (unknown, factor)| {
            Some(add_multiple(&sum, &self.time.of(factor)?, self.vectors[*unknown].as_ref()?))
        })
    }

    /// A form in the unknowns, written in the basis.
    pub fn form(&self, form: &Quadratic) -> Option<Quadratic> {
        substituted(form, self.time, |u| self.vectors[u].as_ref(), |s| self.scalars[s].as_ref())
    }
}

pub(super) fn substituted<'v>(
    form: &Quadratic,
    time: Time,
    vector: impl Fn(usize) -> Option<&'v Vector>,
    scalar: impl Fn(usize) -> Option<&'v Quadratic>,
) -> Option<Quadratic> {
    let mut sum = Form { constant: time.of(&form.constant)?, ..Form::default() };
    // Gathering all that multiplies one vector first saves most of the products.
    for row in form.products.chunk_by(|a, b| a.0 == b.0) {
        pep_cancel::checkpoint();
        let partner = row.iter().try_fold(Vec::new(), |sum, (_, v, c)| {
            Some(add_multiple(&sum, &time.of(c)?, vector(*v)?))
        })?;
        sum.products.extend(inner(vector(row[0].0)?, &partner).products);
    }
    for (unknown, factor) in &form.scalars {
        sum.add(&time.of(factor)?, scalar(*unknown)?);
    }
    Some(sum.merged())
}

/// The inner product of two vectors, with like terms not yet merged.
pub fn inner(left: &[(usize, Ratio)], right: &[(usize, Ratio)]) -> Quadratic {
    let products = left.iter().flat_map(|(i, a)| right.iter().map(|(j, b)| (*i, *j, a.times(b))));
    Form { products: products.collect(), ..Form::default() }
}
