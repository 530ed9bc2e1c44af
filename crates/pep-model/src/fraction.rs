//! What every crate asks of a fraction.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A float prints with so few digits only by design: chance gives about 16.
const SHORT_DECIMAL_DIGITS: usize = 12;

/// The length of a fraction, which is what arithmetic on it costs.
pub fn bits(value: &RBig) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

/// Ten to a whole power.
pub fn power_of_ten(exponent: isize) -> RBig {
    let power = RBig::from(UBig::from(10_u8).pow(exponent.unsigned_abs()));
    if exponent < 0 { RBig::ONE / power } else { power }
}

/// The decimal of few digits that reads as this float. The simplest fraction that does is often
/// another: for `1e-20`, its denominator is no power of ten.
pub fn short_decimal(float: f64) -> Option<RBig> {
    let places = SHORT_DECIMAL_DIGITS - 1;
    let text = Some(format!("{float:.places$e}")).filter(|text| text.parse() == Ok(float))?;
    let (digits, exponent) = text.split_once('e')?;
    let digits = RBig::from(digits.replace('.', "").parse::<IBig>().ok()?);
    let shift = exponent.parse::<isize>().ok()? - places as isize;
    Some(digits * power_of_ten(shift))
}
