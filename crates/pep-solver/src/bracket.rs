//! The promise: what a pair of bounds must be like for an answer to be `solved`.

/// Two numbers with the worst case between them. An end that is not known is infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bracket {
    /// The worst case is at least this.
    pub lower: f64,
    /// The worst case is at most this.
    pub upper: f64,
}

impl Bracket {
    /// The relative accuracy that `solved` promises.
    pub const PROMISE: f64 = 1e-6;

    /// The bracket with these ends, where they are known.
    pub fn new(lower: Option<f64>, upper: Option<f64>) -> Self {
        Self { lower: lower.unwrap_or(f64::NEG_INFINITY), upper: upper.unwrap_or(f64::INFINITY) }
    }

    /// What this one and another have in common.
    pub fn within(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.min(other.upper) }
    }

    /// The distance between the ends.
    pub fn width(&self) -> f64 {
        self.upper - self.lower
    }

    /// Whether the worst case may be zero.
    pub fn holds_zero(&self) -> bool {
        self.lower <= 0.0 && 0.0 <= self.upper
    }

    /// The width over the end that is nearer to zero; infinite if zero is inside.
    pub fn relative_width(&self) -> f64 {
        let nearer = self.lower.abs().min(self.upper.abs());
        if self.holds_zero() || !nearer.is_finite() { f64::INFINITY } else { self.width() / nearer }
    }
}
