//! Problems without a finite worst case never come back with one.

use pep_model::classes::{convex, lipschitz_convex, qg_convex, smooth_convex};
use pep_solver::{SolveError, Status};

use crate::{ENGINES, Setting};

fn assert_status(setting: &Setting, status: Status, hint: &str) {
    for solver in ENGINES {
        let solution = setting.solve(solver);
        assert_eq!((solution.status(), solution.value()), (status, None), "{solution:?}");
        assert!(solution.note().unwrap().contains(hint), "{solution:?}");
        assert_eq!(solution.point(&setting.x0), Err(SolveError::NoPoint(status)));
    }
}

#[test]
fn a_missing_initial_condition_is_named() {
    for n in [0, 3, 16] {
        let setting = Setting::free(qg_convex(1).unwrap()).descend(n, 0.5);
        assert_status(&setting, Status::Unbounded, "initial condition");
    }
}

#[test]
fn growth_along_a_parabola_is_unbounded_too() {
    let setting = Setting::free(lipschitz_convex(1).unwrap()).descend(3, 0.5);
    assert_status(&setting, Status::Unbounded, "initial condition");
}

#[test]
fn a_class_that_is_too_large_is_named() {
    assert_status(
        &Setting::bounded(convex()).descend(2, 1.0),
        Status::Unbounded,
        "class is too large",
    );
}

#[test]
fn contradictory_assumptions_are_infeasible() {
    let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(3, 1.0);
    setting.problem.assume((setting.f.value(&setting.x0) - setting.f.value(&setting.xs)).ge(0.6));
    assert_status(&setting, Status::Infeasible, "contradict");
}

#[test]
fn a_ray_without_a_feasible_point_is_infeasible() {
    let setting = Setting::free(smooth_convex(1).unwrap()).descend(2, 1.0);
    setting.problem.assume(setting.problem.vector().norm_sq().le(-1));
    assert_status(&setting, Status::Infeasible, "contradict");
}

#[test]
fn a_huge_worst_case_is_not_unbounded() {
    for (n, step) in [(2, 1001.0), (6, 101.0), (14, 11.0)] {
        let setting = Setting::bounded(smooth_convex(1).unwrap()).descend(n, step);
        let exact = (step - 1.0_f64).powi(2 * n as i32) / 2.0;
        for solution in ENGINES.map(|solver| setting.solve(solver)) {
            assert_eq!(solution.status(), Status::Solved, "{solution:?}");
            approx::assert_relative_eq!(solution.value().unwrap(), exact, max_relative = 1e-6);
        }
    }
}
