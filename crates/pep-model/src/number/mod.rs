//! The numbers that methods and classes compute with.

mod arithmetic;
mod functions;
mod ranges;

use std::cmp::Ordering;
use std::fmt;

use dashu::base::BitTest;
use dashu::float::round::mode::HalfEven;
use dashu::rational::RBig;

/// A fraction with more bits than this is rounded, so that no operation gets slow.
const MAX_BITS: usize = 4096;
/// Magnitudes past two to this power overflow, or underflow to zero.
const MAX_EXPONENT: usize = 2048;
/// The bits that are kept of an irrational or overlong result.
const ROUNDED_BITS: usize = 64;

type Float = dashu::float::FBig<HalfEven, 2>;

/// An exact fraction, or `±inf`, or the undefined result of an operation such as `0/0`.
///
/// An irrational result is rounded to 64 bits, in integer arithmetic, and everything that is
/// computed from it is marked [rounded](Self::is_rounded). An `f64` converts to the simplest
/// fraction that it stands for, so `0.1` is one tenth and `1.0 / 3.0` is one third.
///
/// ```
/// # use pep_model::Number;
/// assert_eq!(Number::from(0.1) * 3, Number::from(3) / 10);
/// assert!(Number::from(2).sqrt().is_rounded());
/// ```
#[derive(Clone)]
pub struct Number(Repr);

#[derive(Clone)]
enum Repr {
    Finite {
        value: RBig,
        rounded: bool,
    },
    /// An infinity or NaN.
    Special(f64),
}

impl Number {
    /// Positive infinity.
    pub const INFINITY: Self = Self(Repr::Special(f64::INFINITY));
    const UNDEFINED: Self = Self(Repr::Special(f64::NAN));

    fn new(value: RBig, rounded: bool) -> Self {
        let (above, below) = (value.numerator().bit_len(), value.denominator().bit_len());
        if above > below + MAX_EXPONENT {
            Self(Repr::Special(f64::INFINITY * value.sign()))
        } else if below > above + MAX_EXPONENT {
            Self(Repr::Finite { value: RBig::ZERO, rounded: true })
        } else if above + below > MAX_BITS {
            Self::from_float(value.to_float(ROUNDED_BITS).value())
        } else {
            Self(Repr::Finite { value, rounded })
        }
    }

    fn from_float(value: Float) -> Self {
        let short = value.with_precision(ROUNDED_BITS).value();
        RBig::try_from(short).map_or(Self::UNDEFINED, |value| Self::new(value, true))
    }

    #[doc(hidden)]
    pub fn from_rational(value: RBig) -> Self {
        Self::new(value, false)
    }

    #[doc(hidden)]
    pub fn as_rational(&self) -> Option<&RBig> {
        match &self.0 {
            Repr::Finite { value, .. } => Some(value),
            Repr::Special(_) => None,
        }
    }

    /// The value with all the digits that are known, for a solve; `None` unless it is finite.
    pub(crate) fn precise(&self) -> Option<&RBig> {
        self.as_rational()
    }

    /// Whether [`precise`](Self::precise) is the value itself, and no rounding of it.
    pub(crate) fn is_exactly_known(&self) -> bool {
        !self.is_rounded()
    }

    /// Whether an `f64` went into this number that stood for no short fraction or decimal, and so
    /// probably holds a rounding error of its own.
    pub(crate) fn is_from_long_float(&self) -> bool {
        false
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Finite { value, .. } => value.to_f64().value(),
            Repr::Special(value) => *value,
        }
    }

    /// The value, if it is a whole number that fits.
    pub fn to_integer(&self) -> Option<i64> {
        let value = self.as_rational().filter(|value| value.is_int())?;
        i64::try_from(value.numerator()).ok()
    }

    /// Whether this is neither infinite nor undefined.
    pub fn is_finite(&self) -> bool {
        self.as_rational().is_some()
    }

    /// Whether this is the result of an operation that has no value, such as `sqrt(-1)`.
    pub fn is_undefined(&self) -> bool {
        matches!(self.0, Repr::Special(value) if value.is_nan())
    }

    /// Whether this is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(RBig::is_zero)
    }

    /// Whether a rounding went into this number.
    pub fn is_rounded(&self) -> bool {
        matches!(self.0, Repr::Finite { rounded: true, .. })
    }

    /// A float that acts as this number does beside an infinity: its sign, if it is finite.
    fn stand_in(&self) -> f64 {
        match &self.0 {
            Repr::Finite { value, .. } if value.is_zero() => 0.0,
            Repr::Finite { value, .. } => 1.0 * value.sign(),
            Repr::Special(value) => *value,
        }
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::from(0)
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        if !value.is_finite() {
            return Self(Repr::Special(value));
        }
        let fraction = if value.fract() == 0.0 {
            RBig::try_from(value).ok()
        } else {
            RBig::simplest_from_f64(value)
        };
        fraction.map_or(Self::UNDEFINED, Self::from_rational)
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self(Repr::Finite { value: RBig::from(value), rounded: false })
            }
        }
    )*};
}
from_integer!(i32, i64, u32, u64, usize);

impl From<&Number> for Number {
    fn from(value: &Number) -> Self {
        value.clone()
    }
}

impl From<&f64> for Number {
    fn from(value: &f64) -> Self {
        Self::from(*value)
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.as_rational(), other.as_rational()) {
            (Some(left), Some(right)) => Some(left.cmp(right)),
            _ => self.stand_in().partial_cmp(&other.stand_in()),
        }
    }
}

impl PartialEq<i32> for Number {
    fn eq(&self, other: &i32) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd<i32> for Number {
    fn partial_cmp(&self, other: &i32) -> Option<Ordering> {
        self.partial_cmp(&Self::from(*other))
    }
}

/// Shows a short exact fraction as one, and anything else as a decimal.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let float = self.to_f64();
        let decimal = if float == 0.0 || (1e-5..1e16).contains(&float.abs()) {
            format!("{float}")
        } else {
            format!("{float:e}")
        };
        match &self.0 {
            Repr::Finite { value, rounded: false } if decimal.len() > 12 => {
                let fraction = value.to_string();
                out.pad(if fraction.len() < decimal.len() { &fraction } else { &decimal })
            }
            _ => out.pad(&decimal),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
