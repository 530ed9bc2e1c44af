//! Arithmetic on all the values that a formula takes while `worst` runs through a bracket.
//!
//! An operation fails where it may have no value, or has a pole inside.

use std::cmp::Ordering;
use std::sync::Arc;

use pep_model::Number;

use super::{Evaluator, Value};
use crate::error::{Fault, Outcome};
use crate::syntax::{Operator, Relation};

/// Two numbers with every value between them.
#[derive(Clone)]
pub(crate) struct Interval {
    pub low: Number,
    pub high: Number,
    /// Whether the formula may jump, as `floor` does.
    pub jumps: bool,
}

fn no_value() -> Fault {
    Fault::unplaced("this has no one meaning for all the values that `worst` may have")
}

impl Interval {
    pub fn of(value: &Value) -> Outcome<Self> {
        match value {
            Value::Interval(interval) => Ok(Self::clone(interval)),
            other => Self::around([other.number()?.clone()], false),
        }
    }

    pub fn around(ends: impl IntoIterator<Item = Number>, jumps: bool) -> Outcome<Self> {
        let ends = Vec::from_iter(ends);
        let low = ends.iter().cloned().reduce(|low, end| low.min(end)).ok_or_else(no_value)?;
        let high = ends.into_iter().reduce(|high, end| high.max(end)).ok_or_else(no_value)?;
        if low.is_undefined() { Err(no_value()) } else { Ok(Self { low, high, jumps }) }
    }

    pub fn into_value(self) -> Value {
        if self.low == self.high {
            Value::Number(self.low)
        } else {
            Value::Interval(Arc::new(self))
        }
    }

    fn avoids_zero(&self) -> bool {
        self.low > 0 || self.high < 0
    }

    /// The range of an operation that is monotone in each operand.
    fn corners(
        &self,
        other: &Self,
        mut operation: impl FnMut(&Number, &Number) -> Outcome<Number>,
    ) -> Outcome<Self> {
        let ends = |interval: &Self| {
            let ends = [interval.low.clone(), interval.high.clone()];
            ends[..if interval.low == interval.high { 1 } else { 2 }].to_vec()
        };
        let mut corners = Vec::new();
        for left in ends(self) {
            for right in ends(other) {
                corners.push(operation(&left, &right)?);
            }
        }
        Self::around(corners, self.jumps || other.jumps)
    }

    pub fn abs(&self) -> Outcome<Self> {
        let zero = (!self.avoids_zero()).then(Number::default);
        Self::around([self.low.abs(), self.high.abs()].into_iter().chain(zero), self.jumps)
    }

    pub fn extreme(&self, other: &Self, largest: bool) -> Outcome<Self> {
        self.corners(other, |a, b| Ok(if largest { a.max(b) } else { a.min(b) }))
    }
}

impl Evaluator<'_> {
    pub(super) fn calculate_over(
        &mut self,
        operator: Operator,
        left: &Interval,
        right: &Interval,
    ) -> Outcome<Interval> {
        let whole = right.low.to_integer().filter(|_| right.low == right.high);
        // The language takes `1/0` for `inf`, so a pole may be the lower end of a divisor.
        let has_no_pole = |divisor: &Interval| divisor.low >= 0 || divisor.high < 0;
        let (left, is_monotone) = match (operator, whole) {
            (Operator::Divide, _) => {
                (left.clone(), right.avoids_zero() || has_no_pole(right) && left.avoids_zero())
            }
            (Operator::Power, Some(whole)) if whole % 2 == 0 => (left.abs()?, true),
            (Operator::Power, Some(whole)) => (left.clone(), whole > 0 || has_no_pole(left)),
            (Operator::Power, None) => {
                (left.clone(), left.low > 0 || left.low >= 0 && right.avoids_zero())
            }
            _ => (left.clone(), true),
        };
        if !is_monotone {
            return Err(no_value());
        }
        left.corners(right, |a, b| self.calculate(operator, a, b)?.number().cloned())
    }

    pub(super) fn floor_over(&mut self, interval: &Interval) -> Outcome<Interval> {
        let low = self.floor(&interval.low, String::new)?;
        let high = self.floor(&interval.high, String::new)?;
        Ok(Interval { jumps: low != high, low, high })
    }

    /// Whether a relation holds, if it does so everywhere or nowhere.
    pub(super) fn relate_over(
        &mut self,
        relation: Relation,
        left: &Interval,
        right: &Interval,
    ) -> Outcome<bool> {
        let least = self.order(&left.low, &right.high)?.ok_or_else(no_value)?;
        let most = self.order(&left.high, &right.low)?.ok_or_else(no_value)?;
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
        let mut possible = orders.filter(|order| (least..=most).contains(order));
        let holds = relation.holds(Some(least));
        let is_uniform = possible.all(|order| relation.holds(Some(order)) == holds);
        if is_uniform { Ok(holds) } else { Err(no_value()) }
    }
}
