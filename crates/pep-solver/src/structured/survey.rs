//! Where an iterate stands with every condition. These figures only steer the method.

use super::engine::Engine;
use super::frame::Frame;
use super::rows::{Row, combine_scalars};
use crate::evaluate::{Products, Sizes, divisor};
use crate::linear::{Matrix, Real, add_scaled, length};

/// All that is computed from an iterate before a step.
pub(super) struct Survey<T> {
    pub frame: Frame<T>,
    pub products: Products<T>,
    pub sizes: Sizes,
    /// The value of every condition.
    pub values: Vec<f64>,
    /// For every condition, its [local square](super::tables::local_square); nothing if there are no light rows.
    pub local_squares: Vec<f64>,
    pub residuals: Residuals<T>,
    /// The size of the terms of each row of the Schur complement.
    pub row_sizes: Vec<f64>,
    /// How much each scalar must change to matter in one of its rows.
    pub scalar_sizes: Vec<f64>,
    /// How much it must change to matter in all of them.
    pub scalar_reaches: Vec<f64>,
    pub primal: f64,
    pub dual: f64,
    /// The sum of the sizes of the dual value's terms.
    pub constants: f64,
    pub gap: f64,
    /// What a relative violation of one would cost in the weightiest row.
    pub price: f64,
    /// How far the residuals of the rows may have moved the primal value.
    pub primal_error: f64,
    /// How far the other residuals may have moved the dual value.
    pub dual_error: f64,
}

#[derive(Default)]
pub(super) struct Residuals<T> {
    /// `form + slack`, for each row.
    pub rows: Vec<T>,
    /// `Σ multiplier · A - C - S`, in the cone's coordinates.
    pub dual_slack: Matrix<T>,
    /// `Σ multiplier · a - c`.
    pub scalars: Vec<T>,
}

impl<T: Real> Engine<'_, T> {
    /// Also chooses the rows of the Schur complement, at most `max_rows` unless the seeds are more.
    pub fn survey(&mut self, max_rows: usize) -> Survey<T> {
        let (vectors, products) = self.locate();
        let (scalars, first_light) = (&self.iterate.scalars, self.iterate.layout.first_light);
        let sizes = Sizes::at(&products, scalars);
        let local_squares = match first_light < self.iterate.slacks.len() && !self.has_absent_rows()
        {
            true => self.tables.local_squares(&products),
            false => Vec::new(),
        };
        let mut survey = Survey {
            primal: self.objective.value(&products, scalars).float(),
            frame: Frame::new(vectors, self.cores),
            sizes,
            local_squares,
            values: self.tables.values(&products, scalars),
            products,
            residuals: Residuals::default(),
            row_sizes: Vec::new(),
            scalar_sizes: Vec::new(),
            scalar_reaches: Vec::new(),
            dual: 0.0,
            constants: 0.0,
            gap: 0.0,
            price: 0.0,
            primal_error: 0.0,
            dual_error: 0.0,
        };
        self.choose_rows(&survey, self.room.light().min(max_rows.saturating_sub(first_light)));
        survey
            .frame
            .lead(self.tables.is_leading.clone(), self.rows.iter().chain([&self.objective]));
        self.survey_rows(&mut survey);
        survey
    }

    fn survey_rows(&self, survey: &mut Survey<T>) {
        let (iterate, rows) = (&self.iterate, &self.rows);
        let weighted = || {
            rows.iter()
                .zip(iterate.multipliers.iter().copied())
                .chain([(&self.objective, T::from(-1.0))])
        };
        let mut dual_slack = survey.frame.combine(weighted());
        iterate
            .cone
            .spectrum
            .iter()
            .enumerate()
            .for_each(|(i, value)| dual_slack[(i, i)] -= T::from(*value));
        let with_slacks = || rows.iter().zip(&iterate.slacks);
        let mut residuals = Residuals {
            rows: with_slacks()
                .map(|(row, slack)| row.value(&survey.products, &iterate.scalars) + *slack)
                .collect(),
            dual_slack,
            scalars: combine_scalars(weighted(), iterate.scalars.len()),
        };

        self.size_up(survey);
        let mut constant =
            weighted().fold(T::default(), |sum, (row, weight)| sum + weight * row.constant);
        let mut constants: f64 =
            weighted().map(|(row, weight)| (weight * row.constant).float().abs()).sum();
        if rows.len() < iterate.slacks.len() {
            let weights = iterate.layout.spread(&iterate.multipliers[rows.len()..]);
            let (matrix, scalars) = self.tables.combine(&survey.frame, &weights);
            residuals.dual_slack.add(T::from(1.0), &matrix);
            add_scaled(&mut residuals.scalars, T::from(1.0), &scalars);
            let residual =
                |k: usize| T::from(survey.values[iterate.layout.number(k)]) + iterate.slacks[k];
            residuals.rows.extend((rows.len()..iterate.slacks.len()).map(residual));
            for term in self.tables.constants.iter().zip(weights).map(|(own, weight)| *own * weight)
            {
                constant += term;
                constants += term.float().abs();
            }
        }

        let priced = |(value, weight): (f64, &T)| (value * weight.float()).abs();
        survey.gap = iterate.gap();
        (survey.dual, survey.constants) = (-constant.float(), constants);
        let (sizes, errors) =
            (survey.row_sizes.iter().copied(), residuals.rows.iter().map(|r| r.float()));
        survey.price = sizes
            .zip(&iterate.multipliers)
            .map(priced)
            .fold(survey.gap / iterate.degree(), f64::max);
        survey.primal_error = errors.zip(&iterate.multipliers).map(priced).sum();
        let spectrum = iterate.cone.spectrum.iter().enumerate();
        let quadratic: f64 =
            spectrum.map(|(j, value)| value * length(residuals.dual_slack.column(j))).sum();
        let linear: f64 = residuals
            .scalars
            .iter()
            .zip(&survey.scalar_sizes)
            .map(|(r, size)| r.float().abs() * size)
            .sum();
        survey.dual_error = quadratic + linear;
        survey.residuals = residuals;
    }

    /// Finds the sizes of the rows and of the scalars.
    fn size_up(&self, survey: &mut Survey<T>) {
        let (iterate, layout) = (&self.iterate, &self.iterate.layout);
        let size =
            |(row, slack): (&Row<T>, &T)| divisor(row.size(&survey.sizes).max(slack.float().abs()));
        survey.row_sizes = self.rows.iter().zip(&iterate.slacks).map(size).collect();
        // An equality between scalars alone may hold with every term zero, so it has no size of its own.
        let equalities = layout.first_equality..layout.first_inequality;
        let is_hollow = |k: usize| equalities.contains(&k) && self.rows[k].terms.is_empty();
        let mut ranges: Vec<Option<(f64, f64)>> = vec![None; iterate.scalars.len()];
        for (_, (row, size)) in
            self.rows.iter().zip(&survey.row_sizes).enumerate().filter(|row| !is_hollow(row.0))
        {
            for (k, change) in row.scalars.iter().map(|(k, c)| (*k, size / c.float().abs())) {
                ranges[k] = Some(ranges[k].map_or((change, change), |(least, most)| {
                    (change.min(least), change.max(most))
                }));
            }
        }
        let unheld =
            |k: usize| [survey.sizes.scalars[k].max(self.scaling.sizes.scalars[k]); 2].into();
        (survey.scalar_sizes, survey.scalar_reaches) =
            ranges.iter().enumerate().map(|(k, range)| range.unwrap_or_else(|| unheld(k))).unzip();
        for k in equalities.clone().filter(|&k| is_hollow(k)) {
            let terms =
                self.rows[k].scalars.iter().map(|(j, c)| c.float().abs() * survey.scalar_sizes[*j]);
            survey.row_sizes[k] = divisor(terms.sum());
        }
    }
}

impl<T: Real> Survey<T> {
    /// How far from an optimal pair the iterate is, in the units of the objective.
    pub fn error(&self) -> f64 {
        self.gap.max(self.primal_error).max(self.dual_error)
    }

    /// What errors are relative to.
    pub fn size(&self) -> f64 {
        self.primal.abs().min(self.dual.abs())
    }
}
