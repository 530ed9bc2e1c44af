//! A linear space of block-diagonal matrices, and how deep it reaches into the semidefinite cone.

use crate::blocks::Layout;
use crate::path::Path;
use crate::real::{Real, add_scaled, dot, scale};

/// No problem of this size needs more; one that does has stalled.
const MAX_ITERATIONS: usize = 120;

/// Each column is a matrix, then the values of the unknowns that give it, then an objective.
#[derive(Clone)]
pub(crate) struct Subspace<R> {
    pub layout: Layout,
    pub columns: Vec<Vec<R>>,
}

/// The largest `t` with `X ⪰ t I`, over the `X` of a subspace whose mean eigenvalue is one.
pub(crate) struct Margin<R> {
    pub value: f64,
    /// Whether the value is known to the accuracy that was asked for. If not, it is zero to within
    /// the gap that was left.
    pub is_settled: bool,
    /// The unknowns of that `X`.
    pub unknowns: Vec<R>,
    /// The gap and the dual of each iterate, if they were asked for.
    pub duals: Vec<(f64, Vec<R>)>,
}

impl<R: Real> Subspace<R> {
    /// Makes the matrices orthonormal, and drops those that depend on the others.
    pub fn orthonormalize(&mut self) {
        let length = self.layout.length();
        let mut basis: Vec<Vec<R>> = Vec::new();
        for mut column in std::mem::take(&mut self.columns) {
            pep_cancel::checkpoint();
            let norm = |column: &[R]| dot(&column[..length], &column[..length]).root();
            let first = norm(&column);
            let mut size = first;
            // A second pass is needed only where the first cancelled digits.
            for _ in 0..2 {
                for earlier in &basis {
                    let overlap = dot(&column[..length], &earlier[..length]);
                    if overlap != R::default() {
                        add_scaled(&mut column, -overlap, earlier);
                    }
                }
                size = norm(&column);
                if size.float() > 0.1 * first.float() {
                    break;
                }
            }
            if size.float() > 100.0 * R::NOISE * first.float() {
                scale(&mut column, R::from(1.0) / size);
                basis.push(column);
            }
        }
        self.columns = basis;
    }

    /// Keeps the part on which `functional` is zero, and returns a column on which it is one. There
    /// is none if it was below `negligible` on all.
    pub fn restrict(&mut self, functional: impl Fn(&[R]) -> R, negligible: f64) -> Option<Vec<R>> {
        pep_cancel::checkpoint();
        let mut values: Vec<R> = self.columns.iter().map(|column| functional(column)).collect();
        let largest =
            (0..values.len()).max_by(|a, b| values[*a].size().total_cmp(&values[*b].size()));
        let place = largest.filter(|place| values[*place].size() > negligible)?;
        let mut pivot = self.columns.swap_remove(place);
        scale(&mut pivot, R::from(1.0) / values.swap_remove(place));
        for (column, value) in self.columns.iter_mut().zip(values) {
            add_scaled(column, -value, &pivot);
        }
        Some(pivot)
    }

    /// The margin of an orthonormal basis, to a relative `accuracy`.
    pub fn margin(mut self, accuracy: f64, wants_duals: bool) -> Margin<R> {
        let mut margin =
            Margin { value: -1.0, is_settled: true, unknowns: Vec::new(), duals: Vec::new() };
        let (length, order) = (self.layout.length(), self.layout.order() as f64);
        let identity = self.layout.identity::<R>();
        let trace = |column: &[R]| dot(&column[..length], &identity);
        // The projection of the identity is the best start.
        let mut start = vec![R::default(); self.columns.first().map_or(0, Vec::len)];
        self.columns.iter().for_each(|column| add_scaled(&mut start, trace(column), column));
        if self.restrict(trace, R::NOISE.sqrt()).is_none() {
            return margin;
        }
        let factor = R::from(order) / trace(&start);
        scale(&mut start, factor);

        let mut shift = vec![R::default(); start.len()];
        add_scaled(&mut shift, (-1.0).into(), &identity);
        shift[start.len() - 1] = 1.0.into();
        let largest =
            start[..length].iter().fold(1.0, |largest: f64, entry| largest.max(entry.size()));
        let widest = self.layout.0.iter().copied().max().unwrap_or(1) as f64;
        let mut depth = 0.5;
        while depth < largest * widest && !self.is_definite(&start, depth / 2.0) {
            depth *= 2.0;
        }
        add_scaled(&mut start, (-1.5 * depth).into(), &shift);
        self.columns.push(shift);
        let mut dual = identity.clone();
        scale(&mut dual, R::from(1.0) / order.into());

        margin.is_settled = false;
        let Some(mut path) = Path::new(&self.layout, start, self.columns, dual) else {
            return margin;
        };
        for _ in 0..MAX_ITERATIONS {
            pep_cancel::checkpoint();
            let (value, gap) = (path.objective(), path.gap());
            margin.is_settled = gap.max(10.0 * R::NOISE) < accuracy.min(0.5) * value.abs()
                || gap < 0.1 * R::NOISE && value.abs() > 20.0 * R::NOISE;
            margin.value = value;
            margin.duals.extend(wants_duals.then(|| (gap, path.dual())));
            if margin.is_settled || gap < 0.1 * R::NOISE || path.advance().is_none() {
                break;
            }
        }
        margin.unknowns = path.position;
        margin.unknowns.pop();
        margin
    }

    fn is_definite(&self, column: &[R], shift: f64) -> bool {
        let mut matrix = column[..self.layout.length()].to_vec();
        add_scaled(&mut matrix, shift.into(), &self.layout.identity());
        self.layout.cholesky(matrix).is_some()
    }

    /// The unknowns that maximise the objective over `start` plus this space, to a relative
    /// `accuracy`. The matrix of `start` is definite.
    pub fn maximize(self, start: Vec<R>, accuracy: f64) -> Option<Vec<R>> {
        let (length, layout) = (self.layout.length(), self.layout);
        let inverse = layout.inverse(&layout.cholesky(start[..length].to_vec())?);
        let mut dual = layout.product(&layout.transposed(&inverse), &inverse);
        let slopes =
            self.columns.iter().chain([&start]).map(|column| column[column.len() - 1].size());
        scale(&mut dual, slopes.fold(f64::MIN_POSITIVE, f64::max).into());
        let mut path = Path::new(&layout, start, self.columns, dual)?;
        for _ in 0..MAX_ITERATIONS {
            pep_cancel::checkpoint();
            let is_done =
                path.infeasibility < accuracy && path.gap() < accuracy * path.objective().abs();
            if is_done || path.advance().is_none() {
                break;
            }
        }
        path.position.pop();
        path.position.iter().all(|value| value.float().is_finite()).then_some(path.position)
    }
}
