//! The coefficients of a problem that is solved.
//!
//! Exact fractions grow too long at large horizons. So a coefficient is a float of 320 bits, and a
//! fraction also carries its residue modulo a prime. The residue says exactly when a sum is zero,
//! which is what the presolve asks, and the float says everything else.

use std::cmp::Ordering;

use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;
use pep_float::Wide;

use super::{Element, Field};

/// The largest prime of 64 bits is this far below 2⁶⁴.
const PRIME_GAP: u64 = 59;
const PRIME: u64 = PRIME_GAP.wrapping_neg();
/// A sum of irrational numbers that cancels this many bits is zero.
const IRRATIONAL_BITS: i32 = 240;
/// The same where an `f64` went in, such as the `1.0 - beta` of a Rust program.
const FLOAT_BITS: i32 = 49;
/// A fraction that is not zero, but cancels this many bits, has too few left.
const LOST_BITS: i32 = 256;

/// A number of 320 bits that knows how far its digits can be trusted.
#[derive(Debug, Clone, Copy)]
pub struct Precise {
    /// The value.
    pub value: Wide,
    grade: Grade,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Grade {
    /// A fraction with this residue.
    Fraction(u64),
    /// A fraction that is not zero, and whose digits have cancelled.
    Lost(u64),
    Irrational,
    Float,
}

impl Grade {
    #[inline]
    fn combine(self, other: Self, operation: fn(u64, u64) -> u64) -> Self {
        use Grade::{Float, Fraction, Irrational, Lost};
        match (self, other) {
            (Fraction(a), Fraction(b)) => Fraction(operation(a, b)),
            (Fraction(a) | Lost(a), Fraction(b) | Lost(b)) => Lost(operation(a, b)),
            (Float, _) | (_, Float) => Float,
            _ => Irrational,
        }
    }

    fn map(self, operation: impl Fn(u64) -> u64) -> Self {
        match self {
            Self::Fraction(residue) => Self::Fraction(operation(residue)),
            Self::Lost(residue) => Self::Lost(operation(residue)),
            other => other,
        }
    }
}

impl Precise {
    /// The rounding of an irrational number.
    pub(crate) fn irrational(value: &RBig) -> Self {
        Self { value: value.into(), grade: Grade::Irrational }.tidied()
    }

    /// A number that is good to the digits of an `f64` only.
    pub(crate) fn rough(value: &RBig) -> Self {
        Self { value: value.into(), grade: Grade::Float }.tidied()
    }

    /// Whether it is good to the digits of an `f64` only.
    pub fn is_rough(&self) -> bool {
        self.grade == Grade::Float
    }

    /// Whether its digits have cancelled, so that only its not being zero is known.
    pub fn is_lost(&self) -> bool {
        matches!(self.grade, Grade::Lost(_))
    }

    fn tidied(self) -> Self {
        if self.value.is_zero() { Self::default() } else { self }
    }
}

impl Default for Precise {
    fn default() -> Self {
        Self { value: Wide::default(), grade: Grade::Fraction(0) }
    }
}

impl From<f64> for Precise {
    fn from(value: f64) -> Self {
        Self { value: value.into(), grade: Grade::Float }.tidied()
    }
}

impl From<&RBig> for Precise {
    fn from(value: &RBig) -> Self {
        let (above, below) =
            (value.numerator().unsigned_abs() % PRIME, value.denominator() % PRIME);
        let residue = multiply(above, invert(below));
        let grade = match (residue, *value < RBig::ZERO) {
            (0, _) => Grade::Irrational,
            (_, negative) => Grade::Fraction(if negative { PRIME - residue } else { residue }),
        };
        Self { value: value.into(), grade }.tidied()
    }
}

impl Element for Precise {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let value = self.value + other.value;
        let cancelled = self.value.exponent().max(other.value.exponent()) - value.exponent();
        let grade = match self.grade.combine(other.grade, add) {
            Grade::Fraction(0) | Grade::Lost(0) => return Self::default(),
            Grade::Irrational if cancelled >= IRRATIONAL_BITS => return Self::default(),
            Grade::Float if cancelled >= FLOAT_BITS => return Self::default(),
            Grade::Fraction(residue) if cancelled >= LOST_BITS => Grade::Lost(residue),
            grade => grade,
        };
        Self { value, grade }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::default();
        }
        Self { value: self.value * other.value, grade: self.grade.combine(other.grade, multiply) }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.grade == Grade::Fraction(0)
    }
}

impl Field for Precise {
    fn one() -> Self {
        Self { value: 1.0.into(), grade: Grade::Fraction(1) }
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { value: -self.value, grade: self.grade.map(|residue| (PRIME - residue) % PRIME) }
    }

    fn inverse(&self) -> Self {
        Self { value: Wide::from(1.0) / self.value, grade: self.grade.map(invert) }
    }

    fn sign(&self) -> Option<Ordering> {
        self.value.partial_cmp(&Wide::default()).filter(|_| !self.is_lost())
    }

    #[inline]
    fn float(&self) -> f64 {
        self.value.to_f64()
    }
}

#[inline]
fn reduce(mut value: u128) -> u64 {
    while value >> 64 != 0 {
        value = (value >> 64) * u128::from(PRIME_GAP) + u128::from(value as u64);
    }
    let value = value as u64;
    if value >= PRIME { value - PRIME } else { value }
}

#[inline]
fn add(a: u64, b: u64) -> u64 {
    reduce(u128::from(a) + u128::from(b))
}

#[inline]
fn multiply(a: u64, b: u64) -> u64 {
    reduce(u128::from(a) * u128::from(b))
}

/// By Euclid's algorithm; zero for zero.
fn invert(residue: u64) -> u64 {
    let (mut rests, mut factors) = ((PRIME, residue), (0_i128, 1_i128));
    while rests.1 != 0 {
        let quotient = i128::from(rests.0 / rests.1);
        rests = (rests.1, rests.0 % rests.1);
        factors = (factors.1, factors.0 - quotient * factors.1);
    }
    (if factors.0 < 0 { factors.0 + i128::from(PRIME) } else { factors.0 }) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(above: i64, below: u64) -> Precise {
        Precise::from(&RBig::from_parts(above.into(), below.into()))
    }

    #[test]
    fn a_sum_of_fractions_is_zero_exactly_when_it_is() {
        let rest = |extra: Precise| {
            let sum =
                fraction(1, 3).plus(&extra).plus(&fraction(1, 7).inverse().times(&fraction(2, 21)));
            sum.plus(&Precise::one().negated())
        };
        let tiny =
            |digits: usize| Precise::from(&(RBig::ONE / RBig::from(10).pow(digits as isize)));
        assert!(rest(Precise::default()).is_zero());
        assert_eq!(rest(tiny(70)).float(), 1e-70);
        assert!(rest(tiny(200)).is_lost() && !rest(tiny(200)).is_zero());
        assert!(rest(tiny(200)).plus(&tiny(200).negated()).is_zero());
    }

    #[test]
    fn floats_cancel_up_to_their_rounding() {
        let sum = Precise::from(0.1).plus(&Precise::from(0.2));
        assert!(sum.plus(&Precise::from(-0.3)).is_zero());
        assert!(!sum.plus(&Precise::from(-0.3 + 1e-13)).is_zero());
    }
}
