//! The time limit of one solve, and the count of its [work](crate::budget).

use std::cell::Cell;
use std::time::{Duration, Instant};

/// What has been found may be verified for this share of the limit after it, or for this long.
const GRACE_SHARE: f64 = 0.05;
const LEAST_GRACE: Duration = Duration::from_millis(500);

pub(crate) struct Clock {
    /// When the search ends, and when all work does.
    ends: Option<[Instant; 2]>,
    has_run_out: Cell<bool>,
    work: Cell<f64>,
    /// The search also ends after this much work.
    most_work: f64,
}

impl Clock {
    pub fn start(limit: Option<Duration>) -> Self {
        let ends = limit.and_then(|limit| {
            let end = Instant::now().checked_add(limit)?;
            Some([end, end.checked_add(limit.mul_f64(GRACE_SHARE).max(LEAST_GRACE))?])
        });
        Self { ends, has_run_out: Cell::new(false), work: Cell::new(0.0), most_work: f64::INFINITY }
    }

    pub fn within(self, most_work: f64) -> Self {
        Self { most_work, ..self }
    }

    pub fn count(&self, work: f64) {
        self.work.set(self.work.get() + work);
    }

    pub fn work(&self) -> f64 {
        self.work.get()
    }

    pub fn is_late(&self) -> bool {
        pep_cancel::checkpoint();
        self.has_run_out.get()
            || self.work() > self.most_work
            || self.left() == Some(Duration::ZERO)
    }

    pub fn left(&self) -> Option<Duration> {
        self.end().map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// When the search ends.
    pub fn end(&self) -> Option<Instant> {
        self.ends.map(|[end, _]| end)
    }

    /// When all work ends.
    pub fn cutoff(&self) -> Option<Instant> {
        self.ends.map(|[_, cutoff]| cutoff)
    }

    /// Ends the search now unless this much time is left before the cutoff.
    pub fn require(&self, time: Duration) {
        if self.cutoff().is_some_and(|cutoff| Instant::now() + time > cutoff) {
            self.has_run_out.set(true);
        }
    }
}
