//! The unevaluated sum of two `f64`s (Dekker, 1971).

use std::ops::{Add, Div, Mul, Neg};

use crate::Wide;

/// A number of about 106 bits, with the range of an `f64`.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
#[repr(C)]
pub struct DoubleDouble {
    /// The nearest `f64`.
    pub high: f64,
    /// The rest.
    pub low: f64,
}

impl DoubleDouble {
    /// The bound on the relative error of one operation, 2⁻¹⁰⁰.
    pub const EPSILON: f64 = f64::from_bits((1023 - 100) << 52);

    /// `a + b` and the error of its rounding.
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let part = high - a;
        Self { high, low: (a - (high - part)) + (b - part) }
    }

    /// The same where `a` is the larger.
    #[inline(always)]
    fn ordered_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        Self { high, low: b - (high - a) }
    }

    /// The nearest `f64`.
    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        self.high
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        let root = self.high.sqrt();
        if root == 0.0 {
            return Self::default();
        }
        let rest = self - Self::from(root) * Self::from(root);
        Self::ordered_sum(root, rest.high / (2.0 * root))
    }
}

impl From<f64> for DoubleDouble {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl From<Wide> for DoubleDouble {
    fn from(value: Wide) -> Self {
        let high = value.to_f64();
        Self::ordered_sum(high, (value - Wide::from(high)).to_f64())
    }
}

impl From<DoubleDouble> for Wide {
    fn from(value: DoubleDouble) -> Self {
        Self::from(value.high) + Self::from(value.low)
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::ordered_sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Neg for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Self::ordered_sum(high, self.high.mul_add(other.low, self.low.mul_add(other.high, error)))
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        let rest = self - other * Self::from(first);
        Self::ordered_sum(first, rest.high / other.high)
    }
}
