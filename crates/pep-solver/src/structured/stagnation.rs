//! Notices when iterations have stopped paying.

use super::survey::Survey;
use crate::linear::Real;

pub(super) struct Stagnation {
    least: [f64; 3],
    most_gap: f64,
    most_size: f64,
    /// The iterations since the last progress.
    pub idle: usize,
}

impl Default for Stagnation {
    fn default() -> Self {
        Self { least: [f64::INFINITY; 3], most_gap: 0.0, most_size: 0.0, idle: 0 }
    }
}

impl Stagnation {
    /// Progress is an error that halves. While the magnitude of the answer is being found, the error
    /// stays as it is and the gap moves, up or down, which counts too.
    pub fn record<T: Real>(&mut self, survey: &Survey<T>, error: f64) {
        self.idle += 1;
        if survey.gap > 4.0 * self.most_gap || survey.size() > 4.0 * self.most_size {
            *self = Self { most_gap: survey.gap, most_size: survey.size(), ..Self::default() };
        }
        self.most_size = self.most_size.min(4.0 * survey.size());
        let residuals = survey.primal_error.max(survey.dual_error);
        let figures = [
            error,
            survey.error(),
            if residuals > 1e-3 * survey.gap { residuals } else { f64::INFINITY },
        ];
        for (least, figure) in
            self.least.iter_mut().zip(figures).filter(|pair| pair.1 < 0.5 * *pair.0)
        {
            (*least, self.idle) = (figure, 0);
        }
    }
}
