//! Polynomials in the step number, and their signs at whole numbers.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

/// The most ranges that a search for signs may look at.
const MAX_RANGES: usize = 5_000;
/// Roots past two to this power are not looked for.
const MAX_DOUBLINGS: usize = 128;

/// A polynomial with fractions for coefficients.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Polynomial(Vec<RBig>);

/// The signs that a function takes at the whole numbers of a range.
#[derive(Debug, Clone, Default)]
pub struct Signs {
    /// Whether it is ever below zero.
    pub negative: bool,
    /// The first at which it is zero.
    pub zero: Option<IBig>,
    /// Whether it is ever above zero.
    pub positive: bool,
}

impl Polynomial {
    /// The polynomial with these coefficients, from the constant one on.
    pub fn new(mut coefficients: Vec<RBig>) -> Self {
        while coefficients.last().is_some_and(RBig::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The coefficients, from the constant one to the last that is not zero.
    pub fn coefficients(&self) -> &[RBig] {
        &self.0
    }

    /// The degree, which is 0 for zero too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficient of the highest power.
    pub fn leading(&self) -> RBig {
        self.0.last().cloned().unwrap_or_default()
    }

    /// The value at `k`.
    pub fn at(&self, k: &RBig) -> RBig {
        self.0.iter().rev().fold(RBig::ZERO, |value, coefficient| value * k + coefficient)
    }

    /// `k ↦ p(k + by)`.
    pub fn shifted(&self, by: &RBig) -> Self {
        let mut coefficients = self.0.clone();
        for done in (0..self.degree()).filter(|_| !by.is_zero()) {
            for power in (done..self.degree()).rev() {
                coefficients[power] = &coefficients[power] + &coefficients[power + 1] * by;
            }
        }
        Self(coefficients)
    }

    /// A multiple.
    pub fn scaled(&self, factor: &RBig) -> Self {
        Self::new(self.0.iter().map(|coefficient| coefficient * factor).collect())
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        let (long, short) =
            if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut sum = long.0.clone();
        sum.iter_mut().zip(&short.0).for_each(|(sum, term)| *sum += term);
        Self::new(sum)
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![RBig::ZERO; self.0.len() + other.0.len()];
        for (i, left) in self.0.iter().enumerate() {
            other.0.iter().enumerate().for_each(|(j, right)| product[i + j] += left * right);
        }
        Self::new(product)
    }

    /// The quotient and the remainder, by a polynomial that is not zero.
    pub fn divided(&self, divisor: &Self) -> (Self, Self) {
        pep_cancel::checkpoint();
        let (mut rest, leading) = (self.0.clone(), divisor.leading());
        let mut quotient = vec![RBig::ZERO; rest.len().saturating_sub(divisor.degree())];
        for (power, share) in quotient.iter_mut().enumerate().rev() {
            *share = rest.pop().unwrap_or_default() / &leading;
            rest[power..]
                .iter_mut()
                .zip(&divisor.0)
                .for_each(|(rest, term)| *rest -= &*share * term);
        }
        (Self::new(quotient), Self::new(rest))
    }

    /// The greatest common divisor with a polynomial that is not zero. Its leading coefficient is 1.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.0.is_empty() {
            b = b.scaled(&(RBig::ONE / b.leading()));
            (b, a) = (a.divided(&b).1, b);
        }
        a
    }

    /// The signs at the whole numbers from `from` on; `None` if finding them takes too long.
    pub fn signs(&self, from: i64) -> Option<Signs> {
        let at = |k: &IBig| self.shifted(&k.clone().into()).0;
        // Where all of Taylor's coefficients have one sign, the polynomial keeps it from there on.
        let is_settled = |k: &IBig| {
            let terms = at(k);
            terms.first().is_none_or(|value| {
                !value.is_zero()
                    && terms.iter().all(|term| term.is_zero() || term.sign() == value.sign())
            })
        };
        let from = IBig::from(from);
        let mut ends = (0..MAX_DOUBLINGS).map(|power| &from + (IBig::ONE << power) - IBig::ONE);
        let mut ranges = vec![(from.clone(), ends.find(is_settled)?)];
        let mut signs = Signs::default();
        for _ in 0..MAX_RANGES {
            let Some((low, high)) = ranges.pop() else { return Some(signs) };
            let (terms, width) = (at(&low), RBig::from(&high - &low));
            let value = terms.first().cloned().unwrap_or_default();
            let sizes = terms.into_iter().skip(1).rev().map(Abs::abs);
            let change = sizes.fold(RBig::ZERO, |sum, size| (sum + size) * &width);
            if low < high && change >= value.clone().abs() {
                let middle: IBig = (&low + &high) >> 1;
                ranges.extend([(&middle + IBig::ONE, high), (low, middle)]);
                continue;
            }
            signs.negative |= value < RBig::ZERO;
            signs.positive |= value > RBig::ZERO;
            signs.zero = signs.zero.or(value.is_zero().then_some(low));
        }
        None
    }
}
