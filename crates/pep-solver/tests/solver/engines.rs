//! Each engine against theorems, and the two against each other.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use approx::assert_relative_eq;
use pep_model::classes::{
    block_smooth_convex, lipschitz_convex, qg_convex, smooth_convex, smooth_strongly_convex,
    strongly_convex,
};
use pep_model::steps::{block, line_search, partition};
use pep_model::{Point, Problem};
use pep_solver::{Settings, Solve, Solver, Status};
use rand::{Rng, SeedableRng, rngs::StdRng};

use crate::{ENGINES, Setting};

fn value(setting: &Setting, solver: Solver) -> f64 {
    let solution = setting.solve(solver);
    assert_eq!(solution.status(), Status::Solved, "{solution:?}");
    assert!(solver == Solver::Auto || solution.solver() == solver);
    solution.value().unwrap()
}

/// Drori and Teboulle (2014), Theorem 3.1.
#[test]
fn gradient_descent_meets_its_formula() {
    for (solver, n) in [(Solver::Clarabel, 12), (Solver::Structured, 12), (Solver::Structured, 70)]
    {
        let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(n, 1.0);
        assert_relative_eq!(value(&setting, solver), 1.0 / (4 * n + 2) as f64, max_relative = 1e-6);
    }
}

/// Taylor, Hendrickx and Glineur (2018): the distance contracts by `1 - mu/L` at each step.
#[test]
fn a_small_value_keeps_its_relative_accuracy() {
    for solver in ENGINES {
        for n in 7..=11 {
            let Setting { problem, f, xs, x0 } =
                Setting::bounded(smooth_strongly_convex(1, 0.5).unwrap());
            let last = (0..n).fold(x0.clone(), |x, _| &x - f.grad(&x));
            problem.maximize((last - &xs).norm_sq());
            let setting = Setting { problem, f, xs, x0 };
            assert_relative_eq!(value(&setting, solver), 0.25_f64.powi(n), max_relative = 1e-6);
        }
    }
}

/// Corollary 2.5 of the QG+ paper, with equalities and points that nothing bounds.
#[test]
fn line_searches_are_solved_at_a_long_horizon() {
    let setting = Setting::bounded(qg_convex(1).unwrap());
    let Setting { problem, f, xs, x0 } = &setting;
    let (mut x, mut sum) = (x0.clone(), f.grad(x0));
    for k in 1..=50 {
        let (next, g) =
            line_search(f, &((k * x + x0) / (k + 1)), std::slice::from_ref(&sum)).unwrap();
        (x, sum) = (next, sum + g);
    }
    problem.maximize(f.value(&x) - f.value(xs));
    assert_relative_eq!(value(&setting, Solver::Structured), 1.0 / 102.0, max_relative = 1e-6);
}

#[test]
fn the_engines_agree_on_random_methods() {
    let mut rng = StdRng::seed_from_u64(2205);
    for case in 0..18 {
        // More than 200 conditions, so that the structured engine generates them lazily.
        let table: Vec<Vec<f64>> = (0..rng.random_range(14..18))
            .map(|_| vec![rng.random_range(-0.05..0.15), rng.random_range(0.05..1.1)])
            .collect();
        let setting = match case % 3 {
            0 => Setting::bounded(qg_convex(1).unwrap()),
            1 => Setting::bounded(smooth_convex(1).unwrap()),
            _ => Setting::bounded(lipschitz_convex(1).unwrap()),
        }
        .run_table(&table);
        let [reference, structured] = ENGINES.map(|solver| value(&setting, solver));
        assert_relative_eq!(structured, reference, max_relative = 1e-6);
    }
}

#[test]
fn a_divergent_method_has_a_finite_worst_case() {
    let setting = Setting::bounded(qg_convex(1).unwrap()).descend(10, 1.5);
    for solver in ENGINES {
        // Computed with PEPit 0.5.1.
        assert_relative_eq!(value(&setting, solver), 31571.84, max_relative = 1e-6);
    }
    // On (L/2) x², each step of 4/L multiplies the gap by 9, and no smooth function does worse.
    let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(12, 4.0);
    assert_relative_eq!(value(&setting, Solver::Auto), 9_f64.powi(12) / 2.0, max_relative = 1e-6);
}

/// Multipliers on repeated equalities can grow and cancel until they hide the objective.
#[test]
fn repeated_equalities_do_no_harm() {
    let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(0, 1.0);
    let Setting { problem, f, xs, x0 } = &setting;
    let (mut x, mut gap) = (x0.clone(), problem.scalar());
    for _ in 0..8 {
        (x, gap) = (&x - f.grad(&x), problem.scalar());
        for factor in [1, 2, -1] {
            problem.assume((factor * (f.value(&x) - f.value(xs) - &gap)).equals(0));
        }
    }
    problem.maximize(gap);
    for solver in ENGINES {
        assert_relative_eq!(value(&setting, solver), 1.0 / 34.0, max_relative = 1e-6);
    }
}

/// Strong convexity gives `|g|² >= 2 mu (f - f*)`, with equality on a quadratic.
#[test]
fn an_equality_between_values_alone_is_met() {
    let setting = Setting::free(strongly_convex(0.1).unwrap());
    let Setting { problem, f, xs, x0 } = &setting;
    problem.assume((f.value(x0) - f.value(xs)).equals(1));
    problem.maximize(-f.grad(x0).norm_sq());
    for solver in ENGINES {
        assert_relative_eq!(value(&setting, solver), -0.2, max_relative = 1e-6);
    }
}

/// The conditions that hold the function values are not stated by pairs, and are too many to take
/// at once.
#[test]
fn conditions_by_blocks_are_seeded() {
    let problem = Problem::new();
    let (blocks, constants) = (partition(&problem, 3).unwrap(), [1, 2, 10]);
    let f = problem.declare(block_smooth_convex(&blocks, constants).unwrap());
    let (xs, x0) = (f.minimizer(), problem.point());
    problem.assume((&x0 - &xs).norm_sq().le(1));
    let step =
        |x: Point, k: usize| &x - block(&blocks, &f.grad(&x), k % 3).unwrap() / constants[k % 3];
    problem.maximize(f.value(&(0..9).fold(x0.clone(), step)) - f.value(&xs));
    let setting = Setting { problem, f, xs, x0 };
    let [reference, structured] = ENGINES.map(|solver| value(&setting, solver));
    assert_relative_eq!(structured, reference, max_relative = 1e-6);
}

/// The value from the structured engine, and the most conditions that it worked with.
fn value_and_conditions(setting: &Setting) -> (f64, usize) {
    let most = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&most);
    let settings = Settings::default().solver(Solver::Structured).on_progress(move |progress| {
        seen.fetch_max(progress.conditions, Ordering::Relaxed);
    });
    let solution = setting.problem.solve_with(&settings).unwrap();
    assert_eq!(solution.status(), Status::Solved);
    (solution.value().unwrap(), most.load(Ordering::Relaxed))
}

/// Taylor, Hendrickx and Glineur (2017). Every pair of samples is tight on the Huber function that
/// attains this, so following the central path to the end would take in most of the conditions.
#[test]
fn a_degenerate_optimum_is_reached_with_few_conditions() {
    let n = 60;
    let setting = Setting::free(smooth_convex(1).unwrap()).descend(n, 1.5);
    setting.problem.assume((&setting.x0 - &setting.xs).norm_sq().equals(1));
    let (value, conditions) = value_and_conditions(&setting);
    assert_relative_eq!(value, 1.0 / (6 * n + 2) as f64, max_relative = 1e-6);
    assert!((4 * n..12 * n).contains(&conditions), "{conditions}");
}

/// Corollary 2.5 of the QG+ paper. From about this horizon, the seeds alone no longer suffice.
#[test]
fn a_face_of_worst_cases_is_reached_with_few_conditions() {
    let n = 200;
    let row = |k: usize| (1..=k).map(|i| i as f64 / (k * (k + 1)) as f64).collect();
    let setting =
        Setting::bounded(qg_convex(1).unwrap()).run_table(&Vec::from_iter((1..=n).map(row)));
    let (value, conditions) = value_and_conditions(&setting);
    assert_relative_eq!(value, 1.0 / (2 * n + 2) as f64, max_relative = 1e-6);
    assert!((4 * n..15 * n).contains(&conditions), "{conditions}");
}
