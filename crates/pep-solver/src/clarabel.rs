//! The reference engine: the full SDP, expanded, scaled and handed to Clarabel.

use std::f64::consts::SQRT_2;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use pep_clarabel::{Conic, Iterate};
use pep_model::Relation;
use pep_model::sdp::{Form, Sdp};

use crate::clock::Clock;
use crate::evaluate::{View, divisor};
use crate::linear::{Matrix, packed, triangle};
use crate::scaling::Scaling;
use crate::structured::Interior;

/// How often a wait for Clarabel looks whether it is cancelled.
const POLL: Duration = Duration::from_millis(50);

fn packing_factor(i: usize, j: usize) -> f64 {
    if i == j { 1.0 } else { SQRT_2 }
}

/// The conic problem over the packed Gram matrix and the free scalars, without the Gram cone.
struct Expansion {
    conic: Conic,
    objective_size: f64,
    /// For each scalar condition, its row and the size that it was divided by.
    conditions: Vec<(usize, f64)>,
    /// For each matrix inequality, what each of its rows and columns was divided by.
    matrix_sizes: Vec<Vec<f64>>,
}

/// Clarabel's last iterate, unless it broke down or took the problem for one without a solution.
pub(crate) fn solve(sdp: &Sdp<f64>, scaling: &Scaling, clock: &Clock) -> Option<Interior> {
    let Expansion { mut conic, objective_size, conditions, matrix_sizes } = expand(sdp, scaling);
    let (order, entries, first_gram) =
        (sdp.dimension(), packed(0, sdp.dimension()), conic.rows.len());
    conic.rows.extend((0..entries).map(|entry| vec![(entry, -1.0)]));
    conic.right.resize(conic.rows.len(), 0.0);
    conic.blocks.extend((order > 0).then_some(order));
    let first_entry = conic.equalities + conic.inequalities;
    let Iterate { x, s, z } = run(conic, clock)?;

    let mut rows = Vec::new();
    for sizes in &matrix_sizes {
        for (j, i) in triangle(sizes.len()) {
            let (row, factor) =
                (first_entry + rows.len(), packing_factor(i, j) / (sizes[i] * sizes[j]));
            rows.push([s[row] / factor, objective_size * z[row] * factor]);
        }
    }
    rows.extend(
        conditions.iter().map(|&(row, size)| [s[row] * size, objective_size * z[row] / size]),
    );
    let unpacked = |values: &[f64], size: f64| {
        Matrix::from_fn(order, order, |i, j| {
            size * values[first_gram + packed(i, j)] / packing_factor(i, j)
        })
    };
    let scalars =
        x[entries..].iter().zip(&scaling.sizes.scalars).map(|(x, size)| x * size).collect();
    Some(Interior { cone: [unpacked(&s, 1.0), unpacked(&z, objective_size)], scalars, rows })
}

/// Clarabel looks at the time only between its iterations. If one goes on past the cutoff, it is left
/// to end on a thread of its own. So is a long one that is cancelled.
fn run(conic: Conic, clock: &Clock) -> Option<Iterate> {
    let seconds = clock.left().map_or(f64::INFINITY, |left| left.as_secs_f64());
    let (cutoff, scope) = (clock.cutoff(), pep_cancel::Scope::current());
    if cutoff.is_none() && scope.is_empty() {
        return conic.solve(seconds);
    }
    let (sender, receiver) = mpsc::channel();
    let solve = move || sender.send(scope.enter(|| conic.solve(seconds))).is_ok();
    thread::Builder::new().spawn(solve).ok()?;
    loop {
        let left = cutoff.map_or(POLL, |cutoff| cutoff.saturating_duration_since(Instant::now()));
        let received = receiver.recv_timeout(left.min(POLL));
        pep_cancel::checkpoint();
        if left.is_zero() || !matches!(received, Err(RecvTimeoutError::Timeout)) {
            return received.ok()?;
        }
    }
}

fn expand(sdp: &Sdp<f64>, scaling: &Scaling) -> Expansion {
    let entries = packed(0, sdp.dimension());
    let row = |form: &Form<f64>| -> Vec<(usize, f64)> {
        let gram = sdp.expand(form).into_iter().map(|(i, j, c)| {
            (packed(i, j), c * scaling.basis[i] * scaling.basis[j] / packing_factor(i, j))
        });
        gram.chain(form.scalars.iter().map(|&(k, c)| (entries + k, c * scaling.sizes.scalars[k])))
            .collect()
    };
    let length = |row: &[(usize, f64)]| divisor(row.iter().map(|(_, c)| c * c).sum::<f64>().sqrt());
    let mut conic = Conic { cost: vec![0.0; entries + sdp.scalar_count()], ..Conic::default() };
    let objective = row(&sdp.objective.clone().merged());
    let objective_size = length(&objective);
    objective.iter().for_each(|&(variable, c)| conic.cost[variable] = -c / objective_size);

    let push = |conic: &mut Conic, row: Vec<(usize, f64)>, constant: f64, factor: f64| {
        conic.rows.push(row.into_iter().map(|(variable, c)| (variable, c * factor)).collect());
        conic.right.push(-constant * factor);
    };
    let mut conditions = vec![(0, 1.0); sdp.condition_count()];
    for relation in [Relation::Zero, Relation::AtMostZero] {
        conic.equalities = conic.rows.len();
        for (number, (group, member)) in
            sdp.members().enumerate().filter(|(_, (group, _))| group.relation == relation)
        {
            let form = sdp.form(group, member).merged();
            let row = row(&form);
            let size = length(&row).max(form.constant.abs());
            conditions[number] = (conic.rows.len(), size);
            push(&mut conic, row, form.constant, 1.0 / size);
        }
    }
    conic.inequalities = conic.rows.len() - conic.equalities;

    let natural = &scaling.sizes;
    let mut matrix_sizes = Vec::new();
    for matrix in &sdp.matrices {
        let diagonal = matrix
            .rows
            .iter()
            .enumerate()
            .map(|(i, row)| divisor(natural.terms(View::of(&row[i]))).sqrt());
        let sizes: Vec<f64> = diagonal.collect();
        for (j, forms) in matrix.rows.iter().enumerate() {
            for (i, form) in forms.iter().enumerate() {
                let factor = -packing_factor(i, j) / (sizes[i] * sizes[j]);
                push(&mut conic, row(&form.clone().merged()), form.constant, factor);
            }
        }
        conic.blocks.push(sizes.len());
        matrix_sizes.push(sizes);
    }
    Expansion { conic, objective_size, conditions, matrix_sizes }
}
