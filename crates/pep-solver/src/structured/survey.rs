//! Where an iterate stands with every condition, inside the working set or not. These figures only
//! steer the method.

use super::engine::Engine;
use super::rows::{Frame, Row, combine_scalars};
use crate::evaluate::{Products, Sizes, divisor, map_conditions};
use crate::linear::{Matrix, Real, length};

/// All that is computed from an iterate before a step.
pub(super) struct Survey<T> {
    pub frame: Frame<T>,
    pub products: Products<T>,
    sizes: Sizes,
    /// The value of every condition, and that over the size of its terms.
    pub values: Vec<[f64; 2]>,
    pub residuals: Residuals<T>,
    /// The size of the terms of each row.
    pub row_sizes: Vec<f64>,
    /// How much each scalar must change to matter in one of its rows.
    pub scalar_sizes: Vec<f64>,
    /// How much it must change to matter in all of them.
    pub scalar_reaches: Vec<f64>,
    pub primal: f64,
    pub dual: f64,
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
    pub fn survey(&mut self) -> Survey<T> {
        let (vectors, products) = self.locate();
        let scalars = &self.iterate.scalars;
        let sizes = Sizes::at(&products, scalars);
        let values = map_conditions(&self.sdp, |view| {
            let value = view.value(|u, v| products.get(u, v), scalars).float();
            [value, value / divisor(sizes.terms(view))]
        });
        let mut survey = Survey {
            primal: self.objective.value(&products, scalars).float(),
            frame: Frame { vectors, cores: self.cores },
            products,
            sizes,
            values,
            residuals: Residuals::default(),
            row_sizes: Vec::new(),
            scalar_sizes: Vec::new(),
            scalar_reaches: Vec::new(),
            dual: 0.0,
            gap: 0.0,
            price: 0.0,
            primal_error: 0.0,
            dual_error: 0.0,
        };
        self.survey_rows(&mut survey);
        survey
    }

    /// Fills in what depends on the working set.
    pub fn survey_rows(&self, survey: &mut Survey<T>) {
        let (iterate, rows) = (&self.iterate, &self.rows);
        let weighted = || rows.iter().zip(iterate.multipliers.iter().copied()).chain([(&self.objective, T::from(-1.0))]);
        let mut dual_slack = survey.frame.combine(weighted());
        iterate.cone.spectrum.iter().enumerate().for_each(|(i, value)| dual_slack[(i, i)] -= T::from(*value));
        let with_slacks = || rows.iter().zip(&iterate.slacks);
        let residuals = Residuals {
            rows: with_slacks().map(|(row, slack)| row.value(&survey.products, &iterate.scalars) + *slack).collect(),
            dual_slack,
            scalars: combine_scalars(weighted(), iterate.scalars.len()),
        };

        self.size_up(survey);

        let priced = |values: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
            values.zip(&iterate.multipliers).map(|(value, weight)| (value * weight.float()).abs()).collect()
        };
        survey.gap = iterate.gap();
        survey.dual = -weighted().fold(T::default(), |sum, (row, weight)| sum + weight * row.constant).float();
        survey.price = priced(&mut survey.row_sizes.iter().copied()).into_iter().fold(iterate.mu(), f64::max);
        survey.primal_error = priced(&mut residuals.rows.iter().map(|r| r.float())).iter().sum();
        let spectrum = iterate.cone.spectrum.iter().enumerate();
        let quadratic: f64 = spectrum.map(|(j, value)| value * length(residuals.dual_slack.column(j))).sum();
        let linear: f64 = residuals.scalars.iter().zip(&survey.scalar_sizes).map(|(r, size)| r.float().abs() * size).sum();
        survey.dual_error = quadratic + linear;
        survey.residuals = residuals;
    }

    /// Finds the sizes of the rows and of the scalars.
    fn size_up(&self, survey: &mut Survey<T>) {
        let (iterate, layout) = (&self.iterate, &self.iterate.layout);
        let size = |(row, slack): (&Row<T>, &T)| divisor(row.size(&survey.sizes).max(slack.float().abs()));
        survey.row_sizes = self.rows.iter().zip(&iterate.slacks).map(size).collect();
        // An equality between scalars alone may hold with every term zero, so it has no size of its own.
        let equalities = layout.first_equality..layout.first_inequality;
        let is_hollow = |k: usize| equalities.contains(&k) && self.rows[k].terms.is_empty();
        let mut ranges: Vec<Option<(f64, f64)>> = vec![None; iterate.scalars.len()];
        for (_, (row, size)) in self.rows.iter().zip(&survey.row_sizes).enumerate().filter(|row| !is_hollow(row.0)) {
            for (k, change) in row.scalars.iter().map(|(k, c)| (*k, size / c.float().abs())) {
                ranges[k] = Some(ranges[k].map_or((change, change), |(least, most)| (change.min(least), change.max(most))));
            }
        }
        let unheld = |k: usize| [survey.sizes.scalars[k].max(self.scaling.sizes.scalars[k]); 2].into();
        (survey.scalar_sizes, survey.scalar_reaches) = ranges.iter().enumerate().map(|(k, range)| range.unwrap_or_else(|| unheld(k))).unzip();
        for k in equalities.clone() {
            if is_hollow(k) {
                let terms = self.rows[k].scalars.iter().map(|(j, c)| c.float().abs() * survey.scalar_sizes[*j]);
                survey.row_sizes[k] = divisor(terms.sum());
            }
            // The residuals account for equalities.
            survey.values[layout.number(k)][1] = 0.0;
        }
    }
}

impl<T: Real> Survey<T> {
    /// How far from an optimal pair of the working set the iterate is, in the units of the objective.
    pub fn error(&self) -> f64 {
        self.gap.max(self.primal_error).max(self.dual_error)
    }

    /// What errors are relative to.
    pub fn size(&self) -> f64 {
        self.primal.abs().min(self.dual.abs())
    }

    /// The largest relative violation of any condition.
    pub fn violation(&self) -> f64 {
        self.values.iter().map(|value| value[1]).fold(0.0, f64::max)
    }
}
