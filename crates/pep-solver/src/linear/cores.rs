//! The cores that a solve may use, and until when.

use std::time::Instant;

use pep_lapack::dense;

#[derive(Clone, Copy)]
pub(crate) struct Cores {
    pub count: dense::Cores,
    /// From then on every factorisation fails, which is never taken as evidence of anything.
    pub cutoff: Option<Instant>,
}

impl Cores {
    pub const ONE: Self = Self { count: dense::Cores::One, cutoff: None };

    pub fn one(self) -> Self {
        Self { count: dense::Cores::One, ..self }
    }

    /// Whether work of this many multiplications should be shared.
    pub fn share(self, multiplications: usize) -> bool {
        self.count.share(multiplications)
    }

    pub fn are_cut_off(self) -> bool {
        pep_cancel::checkpoint();
        self.cutoff.is_some_and(|cutoff| Instant::now() >= cutoff)
    }
}
