//! What can be read from a solution, and the export.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use pep_model::classes::{qg_convex, smooth_convex};
use pep_model::{Error, Point, Problem, Scalar};
use pep_solver::{Solution, Solve, SolveError, Solver, Status, raw};

use crate::{ENGINES, Setting};

#[test]
fn points_scalars_and_multipliers_can_be_read() {
    for solver in ENGINES {
        let setting = Setting::free(qg_convex(2).unwrap());
        let Setting { problem, f, xs, x0 } = &setting;
        let start = problem.assume((x0 - xs).norm_sq().le(9));
        let (gap, untied) = (f.value(x0) - f.value(xs), problem.point());
        problem.maximize(&gap);
        // The worst case is x², at distance 3, and its proof is one inequality.
        let solution = setting.solve(solver);
        assert_relative_eq!(solution.scalar(&gap).unwrap(), 9.0, max_relative = 1e-6);
        let square: f64 = solution.point(&(x0 - xs)).unwrap().iter().map(|x| x * x).sum();
        assert_relative_eq!(square, 9.0, max_relative = 1e-6);
        assert!(solution.point(&untied).unwrap().iter().all(|x| *x == 0.0));
        assert_relative_eq!(solution.multiplier(&start).unwrap(), 1.0, max_relative = 1e-6);
        let growth = f.condition("quadratic growth", &[xs, x0]);
        assert_relative_eq!(solution.multiplier(&growth).unwrap(), 1.0, max_relative = 1e-5);
        assert_abs_diff_eq!(
            solution.multiplier(&f.rule("convexity")).unwrap(),
            0.0,
            epsilon = 1e-5
        );

        assert!(solution.multiplier(&f.condition("quadratic growth", &[x0, xs])).is_err());
        assert!(solution.point(&problem.point()).is_err());
        assert_eq!(solution.point(&Problem::new().point()), Err(Error::MixedProblems.into()));
    }
}

#[test]
fn a_bound_survives_without_idle_conditions_only() {
    let setting = Setting::bounded(qg_convex(1).unwrap()).descend(0, 1.0);
    setting.problem.omit(&setting.f.rule("convexity"));
    let solution = setting.solve(Solver::Auto);
    assert!(solution.relaxed());
    assert_relative_eq!(solution.value().unwrap(), 0.5, max_relative = 1e-6);

    let setting = Setting::bounded(qg_convex(1).unwrap()).descend(0, 1.0);
    setting.problem.omit(&setting.f.rule("quadratic growth"));
    assert_eq!(setting.solve(Solver::Auto).status(), Status::Unbounded);
}

#[test]
fn mixing_two_problems_is_an_error_in_both() {
    let [one, two] = [0, 1].map(|_| Setting::bounded(smooth_convex(1).unwrap()).descend(1, 1.0));
    let _ = &one.x0 - &two.x0;
    for setting in [one, two] {
        assert_eq!(setting.problem.solve().unwrap_err(), SolveError::Model(Error::MixedProblems));
    }
}

#[test]
fn the_export_states_the_same_sdp() {
    let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(3, 1.0);
    let solution = setting.solve(Solver::Clarabel);
    let (sdp, primal) = (solution.sdp(), solution.primal().unwrap());
    let mut text = Vec::new();
    raw::write_sdpa(sdp, &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let lines: Vec<Vec<f64>> = text
        .lines()
        .skip(1)
        .map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect())
        .collect();

    // At the worst case, laid out as the format says, the cost is minus the value, the first block is
    // the Gram matrix, and the last holds the slack of each condition.
    let (order, conditions) = (sdp.dimension(), primal.conditions(sdp));
    let gram = |i: usize, j: usize| {
        primal.basis[i].iter().zip(&primal.basis[j]).map(|(a, b)| a * b).sum::<f64>()
    };
    let mut x = vec![-1.0];
    x.extend(
        (0..order).flat_map(|j| (0..=j).map(move |i| gram(i, j))).chain(primal.scalars.clone()),
    );
    assert_eq!(
        (lines[0][0], &lines[2][..]),
        (x.len() as f64 - 1.0, &[order as f64, -(conditions.len() as f64)][..])
    );
    let cost: f64 = lines[3].iter().zip(&x[1..]).map(|(c, x)| c * x).sum();
    assert_relative_eq!(cost, -1.0 / 14.0, max_relative = 1e-6);
    let mut rest = conditions;
    for entry in &lines[4..] {
        let (i, j, term) =
            (entry[2] as usize - 1, entry[3] as usize - 1, entry[4] * x[entry[0] as usize]);
        if entry[1] == 1.0 { assert_eq!(term, gram(i, j)) } else { rest[i] += term }
    }
    assert!(rest.iter().all(|rest| rest.abs() < 1e-12));
}

/// One step of Nesterov's method, with the weights `t` and `next` on its potential.
fn potential(t: f64, next: f64) -> Solution {
    let problem = Problem::new();
    let f = problem.declare(smooth_convex(1).unwrap());
    let (xs, x, z) = (f.minimizer(), problem.point(), problem.point());
    let y = (1.0 - 1.0 / next) * &x + &z / next;
    let energy = |t: f64, x: &Point, z: &Point| {
        t * t * (f.value(x) - f.value(&xs)) + (z - &xs).norm_sq() / 2
    };
    let stepped = (&y - f.grad(&y), &z - (next * next - t * t) * f.grad(&y));
    problem.maximize(energy(next, &stepped.0, &stepped.1) - energy(t, &x, &z));
    problem.solve().unwrap()
}

#[test]
fn the_rounding_of_floats_does_not_make_a_tight_potential_unbounded() {
    for t in [1.0, 2.5, 10.0, 31.0] {
        let next = (1.0 + f64::sqrt(4.0 * t * t + 1.0)) / 2.0;
        let tight = potential(t, next);
        assert_eq!((tight.status(), tight.value()), (Status::Solved, Some(0.0)), "{t}");
        // Any larger weight is unbounded. A slightly larger one grows by the square of its excess.
        assert_ne!(potential(t, next * (1.0 + 1e-9)).status(), Status::Solved, "{t}");
        assert_eq!(potential(t, next * (1.0 + 1e-4)).status(), Status::Unbounded, "{t}");
    }
}

#[test]
fn floats_do_not_hide_a_growth_that_is_slow_but_real() {
    let status = |measure: fn(&Point, &Point) -> Scalar| {
        let problem = Problem::new();
        let (x, y) = (problem.vector(), problem.vector());
        problem.assume(y.norm_sq().le(1));
        problem.maximize(measure(&(f64::sqrt(2.0) * x), &y));
        problem.solve().unwrap().status()
    };
    assert_eq!(status(|x, y| x.dot(y) - y.norm_sq()), Status::Unbounded);
    assert_eq!(status(|x, _| 1e-30 * x.norm_sq()), Status::Unbounded);
}

#[test]
fn a_matrix_may_have_entries_that_are_zero() {
    // A path of four vertices has the largest eigenvalue (1 + sqrt 5) / 2.
    let problem = Problem::new();
    let t = problem.scalar();
    let size = problem.vector().norm_sq();
    problem.assume(size.le(1));
    let entry = |i: usize, j: usize| match i.abs_diff(j) {
        0 => size.clone(),
        1 => t.clone(),
        _ => Scalar::from(0),
    };
    problem.assume_psd((0..4).map(|i| (0..4).map(|j| entry(i, j)).collect()).collect());
    problem.maximize(&t);
    let solution = problem.solve().unwrap();
    assert_eq!((solution.status(), solution.route()), (Status::Solved, "53 bits"));
    assert_relative_eq!(solution.value().unwrap(), 2.0 / (1.0 + 5_f64.sqrt()), max_relative = 1e-6);
}
