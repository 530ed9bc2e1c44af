//! The number that a program meant by a float.
//!
//! Its `mu / (2 * (1 - mu / L))` is a few roundings away from 1/18, so the nearest float is not enough
//! to go by, as it is for a number that a user typed.

use std::collections::HashMap;

use dashu_int::UBig;
use dashu_ratio::RBig;
use pep_model::fraction::short_decimal;
use pep_model::{Error, Number, Result};

use crate::data::Numeral;

/// The relative error that a program's arithmetic may have left in a float: 64 roundings.
const ARITHMETIC_ERROR: f64 = 64.0 * f64::EPSILON;
/// Any float is within a relative `1 / (p q)` of some fractions `p/q`. One that is this much nearer
/// is not so by chance.
const BEYOND_CHANCE: f64 = 1.0 / 65_536.0;
/// The most characters of a fraction.
const MAX_DIGITS: usize = 2_000;

/// The short fraction or decimal that a float stands for, if there is one.
pub(crate) fn short(float: f64) -> Option<RBig> {
    let is_count = float.fract() == 0.0 && float.abs() * f64::EPSILON <= 1.0;
    if is_count {
        return RBig::try_from(float).ok();
    }
    short_decimal(float).or_else(|| near_fraction(float))
}

fn near_fraction(float: f64) -> Option<RBig> {
    let [low, high] =
        [-ARITHMETIC_ERROR, ARITHMETIC_ERROR].map(|off| RBig::try_from(float * (1.0 + off)).ok());
    let fraction = RBig::simplest_in(low?, high?);
    let length = (fraction.numerator() * fraction.denominator()).to_f64().value().abs();
    let change = relative_change(float, &fraction).max(f64::EPSILON);
    (length * change <= BEYOND_CHANCE).then_some(fraction)
}

/// How far a fraction is from a finite float that is not zero.
pub(crate) fn relative_change(float: f64, fraction: &RBig) -> f64 {
    let binary = RBig::try_from(float).unwrap_or_default();
    ((fraction - binary).to_f64().value() / float).abs()
}

/// Reads numerals, and each float once.
#[derive(Default)]
pub(crate) struct Reader {
    /// Whether a float is an error. What a certificate states must not depend on this module.
    is_exact: bool,
    known: HashMap<u64, Number>,
}

impl Reader {
    pub fn new(is_exact: bool) -> Self {
        Self { is_exact, ..Self::default() }
    }

    pub fn read(&mut self, numeral: &Numeral) -> Result<Number> {
        match numeral {
            Numeral::Fraction(text) => fraction(text).map(Number::from_rational).ok_or_else(|| {
                let text = text.escape_debug().to_string();
                Error::Invalid(format!("\"{text:.40}\" is no fraction \"p/q\""))
            }),
            Numeral::Float(float) if self.is_exact => Err(Error::Invalid(format!(
                "the number {float} is not written as a fraction \"p/q\""
            ))),
            Numeral::Float(float) => {
                // From a long float, the model makes a number that cancels up to its rounding.
                let read = || short(*float).map_or_else(|| (*float).into(), Number::from_rational);
                Ok(self.known.entry(float.to_bits()).or_insert_with(read).clone())
            }
        }
    }
}

fn fraction(text: &str) -> Option<RBig> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let size = above.strip_prefix('-').unwrap_or(above);
    let is_whole = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    if text.len() > MAX_DIGITS || !is_whole(size) || !is_whole(below) {
        return None;
    }
    let below = below.parse::<UBig>().ok().filter(|below| !below.is_zero())?;
    Some(RBig::from_parts(above.parse().ok()?, below))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float_is_short_only_where_chance_does_not_explain_it() {
        let read = |float: f64| short(float).map(|value| value.to_string());
        assert_eq!(read(0.1 + 0.2).unwrap(), "3/10");
        assert_eq!(read(-0.1 / (2.0 * (1.0 - 0.1))).unwrap(), "-1/18");
        assert_eq!(read(1e-20).unwrap(), format!("1/1{}", "0".repeat(20)));
        assert_eq!(read(1.0 + 1e-11).unwrap(), "100000000001/100000000000");
        assert_eq!(read(1.0 + 1e-13), None);
        assert_eq!(read(f64::MAX), None);
        let roots = (2..2_000).map(|k| f64::from(k).sqrt()).filter(|root| root.fract() != 0.0);
        assert_eq!(roots.filter(|root| near_fraction(*root).is_some()).count(), 0);
    }
}
