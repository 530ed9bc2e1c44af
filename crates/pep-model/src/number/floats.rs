//! The number that an `f64` stands for.

use dashu_ratio::RBig;

use super::real::Real;
use super::short::Short;
use super::{Number, Repr, Tracked};
use crate::fraction::{bits, short_decimal};

/// A float is this close to a fraction of so few bits only by design: chance gives about 53.
const SHORT_FRACTION_BITS: usize = 42;
/// Every whole number up to this is a float.
const LARGEST_COUNT: f64 = (1_u64 << 53) as f64;

impl From<f64> for Number {
    fn from(float: f64) -> Self {
        if !float.is_finite() {
            return Self(Repr::Special(float));
        }
        let is_whole = float.fract() == 0.0;
        let fraction =
            if is_whole { RBig::try_from(float).ok() } else { RBig::simplest_from_f64(float) };
        let Some(value) = fraction else { return Self::UNDEFINED };
        if bits(&value) <= SHORT_FRACTION_BITS || is_whole && float.abs() <= LARGEST_COUNT {
            return Self(Repr::Exact(value));
        }
        let decimal = short_decimal(float);
        if decimal.as_ref() == Some(&value) {
            return Self(Repr::Exact(value));
        }
        Self::tracked(Tracked {
            long_float: decimal.is_none(),
            precise: Real::Exact(decimal.unwrap_or_else(|| value.clone())),
            short: Short { value, rounded: false },
            effort: 0,
        })
    }
}

impl From<&f64> for Number {
    fn from(value: &f64) -> Self {
        Self::from(*value)
    }
}
