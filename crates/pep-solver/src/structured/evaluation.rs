//! Evaluates every condition at an iterate, and the residuals of the optimality equations.

use super::engine::Engine;
use super::frame::Frame;
use super::rows::{Row, combine_scalars};
use super::state::{Residuals, State};
use crate::evaluate::{Sizes, divisor};
use crate::linear::{Real, add_scaled, length};

impl<T: Real> Engine<'_, T> {
    /// Also chooses the rows of the Schur complement, at most `max_rows` unless the seeds are more.
    pub fn evaluate(&mut self, max_rows: usize) -> State<T> {
        let (vectors, products) = self.locate();
        let (scalars, first_light) = (&self.iterate.scalars, self.iterate.layout.first_light);
        let sizes = Sizes::at(&products, scalars);
        let local_squares = match first_light < self.iterate.slacks.len() && !self.has_absent_rows()
        {
            true => self.tables.local_squares(&products),
            false => Vec::new(),
        };
        let mut state = State {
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
        self.choose_rows(&state, max_rows);
        state.frame.lead(self.tables.is_leading.clone(), self.rows.iter().chain([&self.objective]));
        self.add_residuals(&mut state);
        state
    }

    fn add_residuals(&self, state: &mut State<T>) {
        let (iterate, rows) = (&self.iterate, &self.rows);
        let weighted = || {
            rows.iter()
                .zip(iterate.multipliers.iter().copied())
                .chain([(&self.objective, T::from(-1.0))])
        };
        let mut dual_slack = state.frame.combine(weighted());
        iterate
            .cone
            .spectrum
            .iter()
            .enumerate()
            .for_each(|(i, value)| dual_slack[(i, i)] -= T::from(*value));
        let with_slacks = || rows.iter().zip(&iterate.slacks);
        let mut residuals = Residuals {
            rows: with_slacks()
                .map(|(row, slack)| row.value(&state.products, &iterate.scalars) + *slack)
                .collect(),
            dual_slack,
            scalars: combine_scalars(weighted(), iterate.scalars.len()),
        };

        self.size_up(state);
        let mut constant =
            weighted().fold(T::default(), |sum, (row, weight)| sum + weight * row.constant);
        let mut constants: f64 =
            weighted().map(|(row, weight)| (weight * row.constant).float().abs()).sum();
        if rows.len() < iterate.slacks.len() {
            let weights = iterate.layout.spread(&iterate.multipliers[rows.len()..]);
            let (matrix, scalars) = self.tables.combine(&state.frame, &weights);
            residuals.dual_slack.add(T::from(1.0), &matrix);
            add_scaled(&mut residuals.scalars, T::from(1.0), &scalars);
            let residual =
                |k: usize| T::from(state.values[iterate.layout.number(k)]) + iterate.slacks[k];
            residuals.rows.extend((rows.len()..iterate.slacks.len()).map(residual));
            for term in self.tables.constants.iter().zip(weights).map(|(own, weight)| *own * weight)
            {
                constant += term;
                constants += term.float().abs();
            }
        }

        let priced = |(value, weight): (f64, &T)| (value * weight.float()).abs();
        state.gap = iterate.gap();
        (state.dual, state.constants) = (-constant.float(), constants);
        let (sizes, errors) =
            (state.row_sizes.iter().copied(), residuals.rows.iter().map(|r| r.float()));
        state.price = sizes
            .zip(&iterate.multipliers)
            .map(priced)
            .fold(state.gap / iterate.degree(), f64::max);
        state.primal_error = errors.zip(&iterate.multipliers).map(priced).sum();
        let spectrum = iterate.cone.spectrum.iter().enumerate();
        let quadratic: f64 =
            spectrum.map(|(j, value)| value * length(residuals.dual_slack.column(j))).sum();
        let linear: f64 = residuals
            .scalars
            .iter()
            .zip(&state.scalar_sizes)
            .map(|(r, size)| r.float().abs() * size)
            .sum();
        state.dual_error = quadratic + linear;
        state.residuals = residuals;
    }

    /// Finds the sizes of the rows and of the scalars.
    fn size_up(&self, state: &mut State<T>) {
        let (iterate, layout) = (&self.iterate, &self.iterate.layout);
        let size =
            |(row, slack): (&Row<T>, &T)| divisor(row.size(&state.sizes).max(slack.float().abs()));
        state.row_sizes = self.rows.iter().zip(&iterate.slacks).map(size).collect();
        // An entry off the diagonal may be zero, and an error in it counts beside the diagonal.
        for (order, rows) in layout.blocks() {
            let sizes = &mut state.row_sizes[rows];
            let place = |i: usize, j: usize| i * (i + 1) / 2 + j;
            for (i, j) in (0..order).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let beside = sizes[place(i, i)].sqrt() * sizes[place(j, j)].sqrt();
                sizes[place(i, j)] = sizes[place(i, j)].max(beside);
            }
        }
        // An equality between scalars alone may hold with every term zero, so it has no size of its own.
        let equalities = layout.first_equality..layout.first_inequality;
        let is_hollow = |k: usize| equalities.contains(&k) && self.rows[k].terms.is_empty();
        let mut ranges: Vec<Option<(f64, f64)>> = vec![None; iterate.scalars.len()];
        for (_, (row, size)) in
            self.rows.iter().zip(&state.row_sizes).enumerate().filter(|row| !is_hollow(row.0))
        {
            for (k, change) in row.scalars.iter().map(|(k, c)| (*k, size / c.float().abs())) {
                ranges[k] = Some(ranges[k].map_or((change, change), |(least, most)| {
                    (change.min(least), change.max(most))
                }));
            }
        }
        let unheld =
            |k: usize| [state.sizes.scalars[k].max(self.scaling.sizes.scalars[k]); 2].into();
        (state.scalar_sizes, state.scalar_reaches) =
            ranges.iter().enumerate().map(|(k, range)| range.unwrap_or_else(|| unheld(k))).unzip();
        for k in equalities.clone().filter(|&k| is_hollow(k)) {
            let terms =
                self.rows[k].scalars.iter().map(|(j, c)| c.float().abs() * state.scalar_sizes[*j]);
            state.row_sizes[k] = divisor(terms.sum());
        }
    }
}
