//! The state of one run: the problem in the engine's precision, its rows and the iterate.

use std::sync::Arc;

use pep_model::sdp::{Field, Form, Precise, Sdp};

use super::cone::Cone;
use super::factor::Remains;
use super::iterate::{Base, Iterate};
use super::newton::Newton;
use super::rows::Row;
use super::schur::ENTRY_COST;
use super::step::Pace;
use super::survey::Survey;
use super::tables::Tables;
use crate::evaluate::{Numbering, Products, matrix_entries};
use crate::linear::{Cores, Matrix, Real, length};
use crate::scaling::Scaling;
use crate::verify::locate;

/// The base moves when a named vector keeps less than this share of the engine's digits.
const DIGITS_KEPT: f64 = 0.8;
/// The multiplications of a matrix product that take as long as one row of a conjugate gradient.
const ROW_COST: f64 = 400.0;
/// With this many conjugate gradients in an iteration, the factorisation is worth as much work as
/// they are. The more there are, the more of them a further row saves.
const GRADIENTS_PER_BALANCE: f64 = 50.0;
/// The relative error that they may leave in a slack after a full step, and after a short one.
const SLACK_ACCURACY: [f64; 2] = [0.5, 0.05];

pub(super) struct Engine<'a, T> {
    pub model: &'a Sdp<Precise>,
    pub tables: Tables<T>,
    pub cores: Cores,
    /// Each named vector as a combination of the base, in a column.
    named: Matrix<T>,
    pub scaling: &'a Scaling,
    pub objective: Row<T>,
    /// The first rows, which the Schur complement holds.
    pub rows: Vec<Row<T>>,
    pub numbering: Numbering,
    /// How many light rows it may hold.
    pub room: usize,
    /// How many conjugate gradients the last iterations took.
    gradients: f64,
    pub iterate: Iterate<T>,
    remains: Remains<T>,
    /// What rounding spoiled of the last step, over the gap.
    pub defect: f64,
    /// The shorter of its primal and dual lengths.
    pub length: f64,
    /// The share of the first dual residuals that is left.
    pub dual_residual: f64,
}

impl<'a, T: Real> Engine<'a, T> {
    pub fn new(
        model: &'a Sdp<Precise>,
        scaling: &'a Scaling,
        iterate: Iterate<T>,
        cores: Cores,
    ) -> Self {
        let (tables, lengths) = (Tables::new(model), &scaling.sizes.vectors);
        let row = |form: &Form<Precise>| Row::new(form, lengths, &tables.is_leading);
        let mut engine = Self {
            named: named_vectors(model, &iterate.base),
            objective: row(&model.objective),
            rows: matrix_entries(model).map(|form| row(&form.map(Precise::negated))).collect(),
            numbering: Numbering::new(model),
            room: model.dimension(),
            remains: Remains::default(),
            gradients: 0.0,
            defect: 0.0,
            length: 1.0,
            dual_residual: 1.0,
            model,
            tables,
            cores,
            scaling,
            iterate,
        };
        let seeds: Vec<_> =
            (engine.rows.len()..engine.iterate.layout.first_light).map(|k| engine.row(k)).collect();
        engine.rows.extend(seeds);
        engine
    }

    /// The named vectors in the cone's coordinates, and their inner products.
    ///
    /// A method that converges fast ends on a tiny difference of large vectors. Before that costs
    /// many digits, the cone's coordinates become the base, and the named vectors are formed in it
    /// anew from their precise coefficients. This is the only work in extended precision.
    pub fn locate(&mut self) -> (Matrix<T>, Products<T>) {
        let (cone, cores) = (&self.iterate.cone, self.cores);
        let (transposed, roots) = (cone.transform.transposed(), cone.roots());
        let mut vectors = transposed.times(&self.named, cores);
        let lengths: Vec<f64> =
            (0..transposed.width()).map(|i| length(transposed.column(i))).collect();
        let cancellation = |v: usize| {
            let terms = self
                .named
                .column(v)
                .iter()
                .zip(&lengths)
                .map(|(c, length)| c.float().abs() * length);
            terms.sum::<f64>() / length(vectors.column(v))
        };
        let cancelled = (0..vectors.width()).map(cancellation).fold(1.0, f64::max).log10();
        if cancelled > (DIGITS_KEPT - 1.0) * T::EPSILON.log10() {
            let mut base = Base {
                cancelled: self.iterate.base.cancelled + cancelled.min(16.0),
                ..self.iterate.base.clone()
            };
            base.basis = Some(Arc::new(base.times(&transposed, cores)));
            self.named = named_vectors(self.model, &base);
            vectors = self.named.clone();
            let transform = Matrix::diagonal(&vec![T::from(1.0); roots.len()]);
            self.iterate.cone = Cone { transform, spectrum: cone.spectrum.clone() };
            self.iterate.base = base;
        }
        let products = Products::new(vectors.scaled_rows(&roots), cores);
        (vectors, products)
    }

    /// Lets the Schur complement grow or shrink towards its [balance](GRADIENTS_PER_BALANCE).
    fn adapt_room(&mut self, gradients: usize) {
        // One cheap iteration is no reason to let go of rows that the one before needed.
        self.gradients = (gradients as f64).max(0.6 * self.gradients);
        let (order, named, rows) = (
            self.model.dimension() as f64,
            self.model.vectors.len() as f64,
            self.rows.len() as f64,
        );
        let terms = ROW_COST * self.iterate.slacks.len() as f64;
        let one = order * named * (4.0 * order + 1.5 * named.min(terms / named))
            + terms
            + 8.0 * rows * rows;
        let ratio = self.gradients * one / (rows * rows * (rows / 6.0 + ENTRY_COST as f64));
        let balance = (self.gradients / GRADIENTS_PER_BALANCE).clamp(0.2, 2.0);
        let change = (ratio * balance).powf(0.2).clamp(0.8, 1.4);
        let held = self.rows.len() - self.iterate.layout.first_light;
        if change < 1.0 || held >= self.room {
            self.room = ((held as f64 + (change - 1.0) * rows) as usize).max(1);
        }
    }

    /// Whether rounding left the last step nearly as it was meant.
    pub fn is_clear(&self) -> bool {
        self.defect < 0.1
    }

    /// One iteration. It gives the primal and the dual step, or `None` if it breaks down.
    pub fn step(&mut self, survey: &Survey<T>, pace: Pace) -> Option<[f64; 2]> {
        // Errors in the light rows take the iterate off the path, which shows as short steps.
        let accuracy = (SLACK_ACCURACY[0] * self.length.powi(2)).max(SLACK_ACCURACY[1]);
        let newton = Newton::new(
            &self.tables,
            &self.iterate,
            &self.rows,
            survey,
            accuracy,
            &mut self.remains,
        )?;
        let (step, defect) = newton.step(pace)?;
        let gradients = newton.krylov.into_inner().count;
        newton.factor.leave(&mut self.remains);
        self.adapt_room(gradients);
        self.defect = defect / survey.gap;
        let lengths = self.iterate.advance(&step, self.cores)?;
        self.dual_residual *= 1.0 - lengths[1] * step.share();
        self.length = lengths[0].min(lengths[1]);
        Some(lengths)
    }
}

fn named_vectors<T: Real>(model: &Sdp<Precise>, base: &Base) -> Matrix<T> {
    if let Some(basis) = &base.basis {
        return locate::<T::Finer>(model, basis).0.map(|x| T::narrowed(x.wide()));
    }
    let mut named = Matrix::zeros(model.dimension(), model.vectors.len());
    for (v, terms) in model.vectors.iter().enumerate() {
        terms.iter().for_each(|(i, c)| named[(*i, v)] = T::narrowed(c.value));
    }
    named
}
