//! The default engine may take a linear operator for a multiple of the identity. Clarabel never does.

use pep::{Params, Settings, Solution, Solve, Solver, Spec, Status};
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::methods::pick;

/// A primal-dual method, with a measure that the identity may or may not be worst for.
fn primal_dual(rng: &mut StdRng) -> String {
    let classes = ["convex()", "convex()", "strongly_convex(1/2)", "smooth_convex(2)"];
    let (f, h, norm) = (pick(rng, &classes), pick(rng, &classes), pick(rng, &["1", "2", "1/3"]));
    let (tau, sigma) = (pick(rng, &["1", "1/2", "3"]), pick(rng, &["1", "0.8", "1/2"]));
    let (n, momentum) = (pick(rng, &[1, 2, 3]), pick(rng, &["1", "1", "1/2"]));
    let start = pick(rng, &["", " - 2*dot(u[0] - us, A(x[0] - xs))"]);
    let measure = pick(
        rng,
        &[
            "gap(x[n], u[n])",
            "gap(x[n], u[n])",
            "gap(average(x[1:n]), average(u[1:n]))",
            "norm(x[n] - x[n-1])^2 + norm(u[n] - u[n-1])^2",
            "norm(x[n] - xs)^2",
            "norm(x[n] - xs)^2 - norm(A(x[n] - xs))^2",
            "norm(x[n] - xs)^2 - dot(x[n] - xs, A(x[n] - xs))",
        ],
    );
    format!(
        "f, h, A = {f}, {h}, linear({norm})
         n, tau = {n}, {tau}
         sigma = {sigma} / (tau*({norm})^2)
         xs, us, x[0], u[0] = point(), point(), point(), point()
         assume_subgradient(f, xs, -adjoint(A)(us))
         assume_subgradient(h, us, A(xs))
         assume norm(x[0] - xs)^2/tau + norm(u[0] - us)^2/sigma{start} <= 1
         for k in 1:n
             x[k], _ = prox(f, x[k-1] - tau*adjoint(A)(u[k-1]), tau)
             u[k], _ = prox(h, u[k-1] + sigma*A(x[k] + {momentum}*(x[k] - x[k-1])), sigma)
         end
         def gap(y, v) = f(y) + dot(A(y), us) - h(us) - f(xs) - dot(A(xs), v) + h(v)
         maximize {measure}"
    )
}

fn solve(source: &str, solver: Solver) -> Solution {
    let instance = Spec::parse("test", source).unwrap().build(&Params::default()).unwrap();
    instance.problem().solve_with(&Settings::default().solver(solver).parallel(false)).unwrap()
}

/// Whether a symmetric matrix is semidefinite, up to a billionth of its largest entry.
fn is_semidefinite(mut matrix: Vec<Vec<f64>>) -> bool {
    let shift = 1e-9 * matrix.iter().flatten().fold(1e-3, |most, entry| entry.abs().max(most));
    while let Some(last) = matrix.pop() {
        let pivot = last[matrix.len()] + shift;
        if pivot <= 0.0 {
            return false;
        }
        for (row, own) in matrix.iter_mut().zip(&last) {
            row.iter_mut().zip(&last).for_each(|(entry, other)| *entry -= own * other / pivot);
        }
    }
    true
}

/// Whether the multipliers of all the conditions, with those of the operator, leave a sum of squares.
fn leaves_squares(solution: &Solution) -> bool {
    let (sdp, dual) = (solution.sdp(), solution.dual().unwrap());
    let mut sum = sdp.objective.map(|c| -c);
    for ((group, member), weight) in sdp.members().zip(&dual.multipliers) {
        sum.add(weight, &sdp.form(group, member));
    }
    for (matrix, weights) in sdp.matrices.iter().zip(&dual.matrices) {
        for (i, row) in weights.iter().enumerate() {
            let entries = row.iter().enumerate();
            entries.for_each(|(j, weight)| sum.add(&-weight, &matrix.rows[i.max(j)][i.min(j)]));
        }
    }
    let mut slack = vec![vec![0.0; sdp.dimension()]; sdp.dimension()];
    for (i, j, c) in sdp.expand(&sum) {
        slack[i][j] += c / 2.0;
        slack[j][i] += c / 2.0;
    }
    is_semidefinite(slack) && dual.matrices.iter().cloned().all(is_semidefinite)
}

#[test]
fn primal_dual_methods_have_the_same_worst_case_in_both_engines() {
    let (mut rng, mut compared) = (StdRng::seed_from_u64(1950), 0);
    for _ in 0..60 {
        let source = primal_dual(&mut rng);
        let [own, reference] =
            [Solver::Auto, Solver::Clarabel].map(|solver| solve(&source, solver));
        let ends = |solution: &Solution| match solution.status() {
            Status::Unbounded => [f64::INFINITY; 2],
            _ => [solution.lower().unwrap_or(f64::MIN), solution.upper().unwrap_or(f64::INFINITY)],
        };
        let ([lower, upper], [least, most]) = (ends(&own), ends(&reference));
        assert!(lower <= most && least <= upper, "{own:?}\n{reference:?}\n{source}");
        assert!(own.outline().is_none() || leaves_squares(&own), "{source}");
        compared += usize::from(own.outline().is_some() && reference.status() == Status::Solved);
    }
    assert!(compared >= 30, "{compared}");
}
