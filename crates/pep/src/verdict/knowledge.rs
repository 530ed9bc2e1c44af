//! What a result says of the worst case, whether it is fresh or was read from a file.

use pep_solver::raw::Bracket;
use pep_solver::{Solution, Status};

/// What a solve found out about the worst case.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Knowledge {
    pub status: Status,
    pub relaxed: bool,
    /// Exactly 0 for a worst case of zero, and only an estimate unless the status is `solved`.
    pub value: Option<f64>,
    pub bracket: Bracket,
}

impl Knowledge {
    pub fn of(solution: &Solution) -> Self {
        let bracket = Bracket::new(solution.lower(), solution.upper());
        Self::new(
            solution.status(),
            solution.relaxed(),
            solution.value(),
            bracket,
            solution.error(),
        )
    }

    pub fn new(
        status: Status,
        relaxed: bool,
        value: Option<f64>,
        bracket: Bracket,
        error: Option<f64>,
    ) -> Self {
        let value = value.filter(|value| value.is_finite());
        let Some(value) = value.filter(|_| status == Status::Solved) else {
            return Self { status, relaxed, value, bracket };
        };
        // A stored result may lack its bounds, or have estimates that cross or that its own error
        // overshadows.
        let ends = [bracket.lower, bracket.upper].into_iter().filter(|end| end.is_finite());
        let (lower, upper) =
            ends.fold((value, value), |(low, high), end| (low.min(end), high.max(end)));
        let explained = 2.0 * (upper - lower).max(Bracket::PROMISE * value.abs());
        let doubt = error.filter(|error| *error > explained).unwrap_or(0.0);
        let bracket = Bracket { lower: lower - doubt, upper: upper + doubt };
        let value = Some(if bracket.holds_zero() { 0.0 } else { value });
        Self { status, relaxed, value, bracket }
    }

    /// Whether the worst case is solved as zero.
    pub fn is_zero(&self) -> bool {
        self.status == Status::Solved && self.bracket.holds_zero()
    }

    pub fn size(&self) -> f64 {
        self.value.unwrap_or(0.0).abs()
    }

    /// The width of the bracket, if it has both ends.
    pub fn width(&self) -> Option<f64> {
        Some(self.bracket.width().abs()).filter(|width| width.is_finite())
    }

    /// How far the value may be from the worst case, as far as that is known.
    pub fn tolerance(&self) -> f64 {
        (Bracket::PROMISE * self.size()).max(self.width().unwrap_or(0.0))
    }
}
