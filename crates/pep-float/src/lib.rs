//! Floating-point numbers of 106 and 320 bits that need no allocation.
//!
//! A solve does hundreds of millions of operations on them, which rules out numbers on the heap.
//! Both types keep one contract, on which the verifier's error bounds rest: a product, a quotient
//! or a root is off by at most `EPSILON` times its size, and a sum by at most `EPSILON` times the
//! sizes of its two terms together.

mod double;
mod wide;

pub use double::DoubleDouble;
pub use wide::Wide;

macro_rules! derived_operators {
    ($($type:ty),*) => {$(
        impl std::ops::Sub for $type {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                self + -other
            }
        }
        impl std::ops::AddAssign for $type {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }
        impl std::ops::SubAssign for $type {
            #[inline(always)]
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }
        impl std::ops::MulAssign for $type {
            #[inline(always)]
            fn mul_assign(&mut self, other: Self) {
                *self = *self * other;
            }
        }
        impl std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(out, "{:e}", self.to_f64())
            }
        }
    )*};
}
derived_operators!(DoubleDouble, Wide);
