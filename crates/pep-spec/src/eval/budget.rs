//! The account of time and memory. It counts work and never reads a clock, so that a spec is
//! accepted or refused alike on every machine.

use pep_model::{Number, Point, Problem, fraction};

use super::value::Value;
use crate::error::{Fault, Result};
use crate::limits::{MAX_COEFFICIENT_BITS, MAX_FUNCTIONS, MAX_MEMORY, MAX_STEPS};
use crate::stack::MAX_FRAMES;

pub(super) const SLOT_BYTES: usize = size_of::<Option<Value>>();
const POINT_TERM_BYTES: usize = 24;
const SCALAR_TERM_BYTES: usize = 112;
/// About what the further digits and the formula of a rounded number take.
const ROUNDED_BYTES: usize = 256;
/// The steps of one unit of the work that settles a close comparison.
pub(super) const EFFORT_STEPS: usize = 4;
/// A step adds or scales this many floating-point coefficients.
const TERMS_PER_STEP: usize = 16;

#[derive(Clone)]
pub(super) struct Budget {
    pub exact: bool,
    steps: usize,
    frames: usize,
    /// The bytes that are stored somewhere. They are never given back.
    kept: usize,
    /// The bytes that were allocated and are not counted as kept.
    loose: usize,
    functions: usize,
}

impl Budget {
    pub fn new(exact: bool) -> Self {
        Self { exact, steps: 0, frames: 0, kept: 0, loose: 0, functions: 0 }
    }

    /// The same account, for a new problem.
    pub fn renewed(&self) -> Self {
        Self { functions: 0, ..self.clone() }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        pep_cancel::checkpoint();
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS {
            return Err(Fault::past_limit(format!("the spec takes more than {MAX_STEPS} steps to evaluate"))
                .help("check the bounds of the loops, and keep a running sum in place of a long `sum` in a loop"));
        }
        Ok(())
    }

    /// Starts an expression or a statement, which [`leave`](Self::leave) ends.
    pub fn enter(&mut self) -> Result<()> {
        self.frames += 1;
        if self.frames > MAX_FRAMES {
            return Err(Fault::past_limit(format!(
                "calls, blocks and brackets nest more than {MAX_FRAMES} deep in all"
            )));
        }
        self.spend(1)
    }

    pub fn leave(&mut self) {
        self.frames -= 1;
    }

    pub fn reserve(&mut self, bytes: usize) -> Result<()> {
        self.kept = self.kept.saturating_add(bytes);
        if self.kept > MAX_MEMORY {
            let megabytes = MAX_MEMORY / 1_000_000;
            return Err(Fault::past_limit(format!(
                "the values of the spec take more than {megabytes} MB"
            )));
        }
        Ok(())
    }

    /// Counts a value that is stored. Storing one twice shares it, so no more than was allocated counts.
    pub fn keep(&mut self, value: &Value) -> Result<()> {
        let bytes = self.size(value).min(self.loose);
        self.loose -= bytes;
        self.reserve(bytes)
    }

    /// Counts a value that takes the place of another.
    pub fn replace(&mut self, old: Option<&Value>, new: &Value) -> Result<()> {
        match old.map(|old| self.size(old)) {
            Some(freed) => self.reserve(self.size(new).saturating_sub(freed)),
            None => self.keep(new),
        }
    }

    /// Counts the making of a value.
    pub fn made(&mut self, value: &Value) -> Result<()> {
        let size = self.size(value);
        self.loose = self.loose.saturating_add(size);
        // A value that is too large to keep must not be doubled either.
        self.clone().reserve(size.saturating_mul(4))?;
        match value {
            Value::Point(point)
                if self.exact
                    && point.coefficient_bits().any(|bits| bits > MAX_COEFFICIENT_BITS) =>
            {
                Err(Fault::past_limit(format!(
                    "an exact coefficient has more than {MAX_COEFFICIENT_BITS} bits"
                )))
            }
            _ => Ok(()),
        }
    }

    /// The steps of an operation that reads all of a value.
    pub fn weight(&self, value: &Value) -> usize {
        match value {
            Value::Number(number) => fraction_steps(bits(number)),
            Value::Point(point) => self.point_weight(point),
            Value::Scalar(scalar) => 4 * scalar.term_count(),
            Value::Extremum(extremum) => {
                extremum.terms.iter().map(|term| 4 * term.term_count() + 4).sum()
            }
            Value::Norm(norm) => fraction_steps(bits(&norm.factor)),
            Value::Function(member) => {
                let size = member.function.part_count() + member.rules.len();
                size * (8 + size / TERMS_PER_STEP)
            }
            Value::Text(text) => text.len() / 64,
            _ => 0,
        }
    }

    pub fn point_weight(&self, point: &Point) -> usize {
        if self.exact {
            2 + point.coefficient_bits().map(|bits| 1 + fraction_steps(bits) / 4).sum::<usize>()
        } else {
            2 + point.term_count() / TERMS_PER_STEP
        }
    }

    pub fn declare(&mut self) -> Result<()> {
        self.functions += 1;
        if self.functions > MAX_FUNCTIONS {
            return Err(
                pep_model::Error::TooLarge { what: "functions", limit: MAX_FUNCTIONS }.into()
            );
        }
        self.spend(20)
    }

    /// Counts this many queries of a function, each of which searches the problem's samples.
    pub fn query(&mut self, problem: &Problem, count: usize) -> Result<()> {
        let samples = problem.sample_count() + count / 2;
        self.spend(count.saturating_mul(10 + samples / TERMS_PER_STEP))
    }

    /// Counts a method of `steps` steps before it runs: each iterate combines all the gradients so far.
    pub fn method(&mut self, steps: usize) -> Result<()> {
        let terms = steps.saturating_mul(steps) / 2;
        self.spend(terms.saturating_mul(if self.exact { 200 } else { 1 }))?;
        self.check_room(terms, 0)
    }

    /// Whether this many terms of points and of scalars would fit.
    pub fn check_room(&self, point_terms: usize, scalar_terms: usize) -> Result<()> {
        self.clone().reserve(point_terms * POINT_TERM_BYTES + scalar_terms * SCALAR_TERM_BYTES)
    }

    /// The bytes that a value holds, without those of the entries of a list, which count themselves.
    fn size(&self, value: &Value) -> usize {
        let scalar = |scalar: &pep_model::Scalar| (scalar.term_count() + 1) * SCALAR_TERM_BYTES;
        match value {
            Value::Number(number) => {
                bits(number).saturating_sub(128) / 8
                    + usize::from(number.is_rounded()) * ROUNDED_BYTES
            }
            Value::Point(point) => self.point_size(point),
            Value::Norm(norm) => SLOT_BYTES + self.point_size(&norm.point),
            Value::Scalar(terms) => scalar(terms),
            Value::Extremum(extremum) => extremum.terms.iter().map(scalar).sum(),
            Value::Function(member) => {
                (member.function.part_count() + member.rules.len() + 1) * SLOT_BYTES
            }
            _ => 0,
        }
    }

    fn point_size(&self, point: &Point) -> usize {
        let fractions =
            if self.exact { point.coefficient_bits().map(|bits| 64 + bits / 8).sum() } else { 0 };
        (point.term_count() + 1) * POINT_TERM_BYTES + fractions
    }
}

pub(super) fn bits(number: &Number) -> usize {
    number.as_rational().map_or(0, fraction::bits)
}

/// Reducing a fraction takes a greatest common divisor, which is quadratic in the end.
pub(super) fn fraction_steps(bits: usize) -> usize {
    let words = bits / 64;
    words * (3 + words / 64)
}
