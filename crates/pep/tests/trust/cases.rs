//! Problems on which a solver is easily wrong, each against a formula or PEPit 0.5.1.

use pep::Verdict::{Holds, Tight, Violated};
use pep::{Outcome, Solver, Spec, Status, Sweep, Verdict};

/// The relative accuracy that `solved` promises.
const PROMISE: f64 = 1e-6;
const BOTH_ENGINES: &[Solver] = &[Solver::Structured, Solver::Clarabel];
const DEFAULT_ENGINE: &[Solver] = &[Solver::Auto];

#[derive(Debug, Clone, Copy)]
enum Reference {
    /// Exact but for its rounding to a double, so the bracket must hold it.
    Formula(f64),
    /// Computed by PEPit 0.5.1, to this relative tolerance.
    Pepit(f64, f64),
}
use Reference::{Formula, Pepit};

/// Solves a spec of `tests/cases`, with settings such as `n=3 mu=1/2`.
fn run(name: &str, settings: &str, solver: Solver) -> Outcome {
    let spec: Spec = pep::load(format!("{}/tests/cases/{name}.pep", env!("CARGO_MANIFEST_DIR")))
        .unwrap_or_else(|error| panic!("{error}"));
    let pairs = settings.split_whitespace().map(|setting| setting.split_once('=').unwrap());
    let sweep = pairs.fold(Sweep::new(), |sweep, (name, value)| sweep.set(name, value));
    sweep.solver(solver).jobs(1).run(&spec).unwrap().outcomes()[0].clone()
}

fn verdicts(outcome: &Outcome) -> Vec<Verdict> {
    outcome.claims().iter().map(|claim| claim.verdict()).collect()
}

fn is_right(outcome: &Outcome, reference: Reference) -> bool {
    let (expected, doubt, tolerance) = match reference {
        Formula(value) => (value, 1e-14, PROMISE),
        Pepit(value, tolerance) => (value, tolerance, tolerance),
    };
    let (doubt, tolerance) = (doubt * expected.abs(), tolerance * expected.abs());
    outcome.status() == Status::Solved
        && outcome.lower().is_some_and(|lower| lower <= expected + doubt)
        && outcome.upper().is_some_and(|upper| upper >= expected - doubt)
        && outcome.value().is_some_and(|value| (value - expected).abs() <= tolerance)
}

/// Asserts the value and the verdicts at each setting, with each engine.
#[track_caller]
fn check(name: &str, engines: &[Solver], claims: &[Verdict], cases: &[(&str, Reference)]) {
    let mut faults = Vec::new();
    for &(settings, reference) in cases {
        for &solver in engines {
            let outcome = run(name, settings, solver);
            if !is_right(&outcome, reference) || verdicts(&outcome) != claims {
                faults.push(format!(
                    "{name}, {settings}, {solver}: expected {reference:?} and {claims:?}, but got \
                     {outcome:?}"
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_search_for_a_cycle_finds_how_far_the_method_stays_from_one() {
    let cases =
        [("n=16", Pepit(-0.4279155, 5e-6)), ("n=25 gamma=0.3 beta=0.95", Pepit(-0.02778942, 5e-6))];
    check("cycle-search", DEFAULT_ENGINE, &[], &cases);
}

/// With `gamma <= 2 (1 - beta) / L`, as here, no step of heavy ball on a smooth convex function
/// raises `f + beta / (2 gamma) |x - previous|²`, and it cannot stay level around a cycle.
#[test]
fn a_method_without_cycles_never_shows_a_zero() {
    for settings in ["n=3", "n=4", "n=7", "n=12", "n=19", "n=25", "n=9 gamma=0.9"] {
        let outcome = run("cycle-search", settings, Solver::Auto);
        let is_negative = outcome.upper().is_some_and(|upper| upper < 0.0);
        assert!(outcome.status() == Status::Solved && is_negative, "{settings}: {outcome:?}");
    }
}

/// The 3-cycle of Lessard, Recht and Packard at L = 25, mu = 1, gamma = 1/9 and beta = 4/9.
#[test]
fn a_true_cycle_is_a_zero() {
    let cases = ["n=3 mu=1/25 gamma=25/9 beta=4/9", "n=6 mu=1/25 gamma=25/9 beta=4/9"];
    check("cycle-search", BOTH_ENGINES, &[], &cases.map(|settings| (settings, Formula(0.0))));
}

/// The formula is 1/(4n + 2), of Drori and Teboulle.
#[test]
fn a_lipschitz_bound_that_never_binds_changes_nothing() {
    let cases = ["M=1e6", "M=1e9", "M=1e30"].map(|settings| (settings, Formula(0.1)));
    check("loose-lipschitz-bound", BOTH_ENGINES, &[Tight, Violated], &cases);
}

/// The formula is 1/(4n), so the claim `worst <= 0.05` is false at n = 2 and true at n = 10.
#[test]
fn a_diameter_that_never_binds_changes_nothing() {
    check("loose-diameter", BOTH_ENGINES, &[Tight, Holds], &[("D=1e5 n=10", Formula(0.025))]);
    check("loose-diameter", BOTH_ENGINES, &[Tight, Violated], &[("D=1e30 n=2", Formula(0.125))]);
}

const LINEAR_RATE_VERDICTS: &[Verdict] =
    &[Tight, Violated, Violated, Violated, Violated, Tight, Holds, Tight];

/// Each step halves the distance.
#[test]
fn claims_about_a_linear_rate_are_told_apart() {
    let cases = [("n=20", Formula(0.25_f64.powi(20)))];
    check("near-zero-verdicts", BOTH_ENGINES, LINEAR_RATE_VERDICTS, &cases);
}

#[test]
fn eighty_steps_of_a_linear_rate_keep_six_digits() {
    let cases = [("n=80", Formula(0.25_f64.powi(80)))];
    check("near-zero-verdicts", DEFAULT_ENGINE, LINEAR_RATE_VERDICTS, &cases);
}

/// The formula is max(|1 - gamma mu|, |1 - gamma L|)^(2n) R².
#[test]
fn values_near_1e60_and_its_inverse_keep_six_digits() {
    let cases = [
        ("n=5 gamma=1000001", Formula(1e60)),
        ("n=5 mu=0.999999", Formula(1e-60)),
        ("n=1 R=2e30", Formula(1e60)),
        ("n=1 R=2e-30", Formula(1e-60)),
    ];
    check("contraction", BOTH_ENGINES, &[Tight, Violated, Violated], &cases);
}

#[test]
fn many_long_steps_reach_1e60() {
    let cases = [("n=30 gamma=11", Formula(1e60))];
    check("contraction", DEFAULT_ENGINE, &[Tight, Violated, Violated], &cases);
}

/// The formula is -4^n.
#[test]
fn a_problem_whose_points_are_all_far_away_is_feasible() {
    check("false-infeasible", BOTH_ENGINES, &[Tight], &[("n=10", Formula(-1048576.0))]);
}

/// The formula is 1/(1 - (1 - e/2)²), written here without the cancellation.
#[test]
fn a_huge_worst_case_is_not_unbounded() {
    let worst = |e: f64| Formula(1.0 / (e - e * e / 4.0));
    let cases = [("e=1e-10", worst(1e-10)), ("e=1e-60", worst(1e-60))];
    check("false-unbounded", BOTH_ENGINES, &[Tight], &cases);
}

/// Nothing bounds `f(y)`, however small its weight.
#[test]
fn a_measure_that_grows_slowly_is_unbounded() {
    for &solver in BOTH_ENGINES {
        for settings in ["e=1e-9", "e=1e-60"] {
            let outcome = run("tiny-unbounded", settings, solver);
            assert_eq!(outcome.status(), Status::Unbounded, "{settings}, {solver}: {outcome:?}");
            assert_eq!((outcome.value(), outcome.upper()), (None, None));
            assert_eq!(verdicts(&outcome), [Violated]);
        }
    }
}

/// The formula is 1/(4n + 2).
#[test]
fn an_equality_may_be_written_in_any_form() {
    let forms = ["n=10 form=points", "n=10 form=norm", "n=10 form=le"];
    check("zero-norm", BOTH_ENGINES, &[], &forms.map(|form| (form, Formula(1.0 / 42.0))));
}

/// The formula is the spec's claim, 1/(1 + qA).
#[test]
fn the_proximal_exact_method_attains_its_bound() {
    check("prox-item", DEFAULT_ENGINE, &[Tight], &[("n=20", Formula(5.122028408405731e-7))]);
}

/// The formula is the spec's claim, which is tight for one step only.
#[test]
fn descent_ascent_is_solved_at_a_saddle_point_given_by_equalities() {
    check("descent-ascent", BOTH_ENGINES, &[Tight], &[("n=1", Formula(0.8523212459828649))]);
    check("descent-ascent", DEFAULT_ENGINE, &[Holds], &[("n=5", Pepit(0.4450962, 5e-6))]);
}

#[test]
fn the_average_of_the_primal_dual_method_is_solved() {
    let cases = [("n=5", Pepit(1.0 / 12.0, 1e-6)), ("n=10", Pepit(1.0 / 22.0, 1e-6))];
    check("pdhg-average", DEFAULT_ENGINE, &[Holds], &cases);
}

/// With `tau sigma = 1`, the start is free where the operator is plus or minus one.
#[test]
fn the_presolve_frees_an_operator_at_its_norm() {
    assert_eq!(run("pdhg-average", "n=5", Solver::Auto).route(), Some("53 bits"));
}

#[test]
fn the_last_iterate_of_the_primal_dual_method_is_solved() {
    check("pdhg-last", BOTH_ENGINES, &[], &[("n=3 start=metric", Pepit(0.10546875, 1e-6))]);
    let cases = [("n=10 measure=move tau=0.5", Pepit(0.0843457, 1e-4))];
    check("pdhg-last", DEFAULT_ENGINE, &[], &cases);
}

#[test]
fn the_extra_anchored_gradient_method_is_solved() {
    let cases = [("n=20", Pepit(0.4615283, 5e-6))];
    check("extra-anchored-gradient", DEFAULT_ENGINE, &[Holds], &cases);
}

/// These worst cases are only approached as a vector grows, unless the variables are changed.
#[test]
fn a_method_as_published_has_the_value_that_changed_variables_give() {
    for name in
        ["fixed-point/inconsistent-halpern-iteration", "composite/improved-interior-algorithm"]
    {
        let published = Sweep::new().set("n", 8).run(&pep::load(name).unwrap()).unwrap();
        let changed =
            run(&format!("changed-{}", name.split_once('/').unwrap().1), "n=8", Solver::Auto);
        let [first, second] = [&published.outcomes()[0], &changed].map(|outcome| {
            assert_eq!(outcome.status(), Status::Solved, "{name}: {outcome:?}");
            outcome.lower().unwrap()..=outcome.upper().unwrap()
        });
        assert!(
            first.start() <= second.end() && second.start() <= first.end(),
            "{first:?}, {second:?}"
        );
    }
}

/// The first gap is at most 1/2. An iterate can shrink to nothing beside the constant, where any
/// multipliers leave small residuals.
#[test]
fn a_point_that_shrinks_to_nothing_is_no_evidence() {
    for (settings, shift) in
        [("n=2", -1.0), ("n=5 step=1e4", -1.0), ("n=5 step=1e6 shift=-5e-26", 0.0)]
    {
        let (outcome, worst) = (run("least-gap", settings, Solver::Auto), 0.5 + shift);
        assert!(outcome.upper().is_none_or(|upper| upper >= worst - 1e-15), "{outcome:?}");
        assert!(
            outcome.status() != Status::Solved || is_right(&outcome, Formula(worst)),
            "{outcome:?}"
        );
    }
}

#[test]
fn methods_with_matrix_inequalities_or_many_functions_are_solved() {
    check("dgd-spectral", DEFAULT_ENGINE, &[], &[("n=10", Pepit(0.84924, 1e-4))]);
    check("reshuffling", DEFAULT_ENGINE, &[], &[("n=4", Pepit(0.69286, 1e-4))]);
    check("admm", DEFAULT_ENGINE, &[Tight], &[("n=25", Formula(0.01))]);
    check("lasso", DEFAULT_ENGINE, &[], &[("method=optista", Pepit(0.00127728, 1e-4))]);
}

/// No value is known for these, but a bracket is a proof of its own.
#[test]
fn long_horizons_of_primal_dual_and_nonconvex_methods_have_a_bracket() {
    let cases = [
        ("dgd-spectral", "n=20"),
        ("pdhg-last", "n=20 measure=move tau=0.5"),
        ("descent-ascent", "n=20"),
        ("primal-averaging", "n=100 a=1"),
    ];
    for (name, settings) in cases {
        let outcome = run(name, settings, Solver::Auto);
        assert_eq!(
            (outcome.status(), outcome.evidence()),
            (Status::Solved, Some(pep::Evidence::Bracket)),
            "{name}"
        );
    }
}

/// The claims are the optimal rates. The first proof needs half of all pairs, the second `n²/2`
/// equalities, and the third has no Gram matrix left.
#[test]
fn dense_proofs_attain_their_rates() {
    for (name, n) in [
        ("qg-plus/subgradient-linear-decay", 90),
        ("qg-plus/greedy-span-search", 40),
        ("composite/no-lips-in-function-value", 40),
    ] {
        let curve = Sweep::new().set("n", n).run(&pep::load(name).unwrap()).unwrap();
        assert_eq!(verdicts(&curve.outcomes()[0]), [Tight], "{name}: {curve:?}");
    }
}

#[test]
fn many_small_matrices_give_the_same_bracket_in_both_engines() {
    let spec = pep::load("nonconvex/gradient-descent-quadratic-lojasiewicz-expensive").unwrap();
    let [first, second] = [Solver::Structured, Solver::Clarabel].map(|solver| {
        let curve = Sweep::new().set("n", 9).solver(solver).run(&spec).unwrap();
        let outcome = &curve.outcomes()[0];
        assert_eq!(outcome.status(), Status::Solved, "{outcome:?}");
        outcome.lower().unwrap()..=outcome.upper().unwrap()
    });
    assert!(
        first.start() <= second.end() && second.start() <= first.end(),
        "{first:?}, {second:?}"
    );
}

/// Only a few of the small matrices matter, and the others are left out.
#[test]
fn small_matrices_are_generated_lazily() {
    let spec = pep::load("monotone/optimistic-gradient-refined").unwrap();
    let [lazy, whole] = [Solver::Auto, Solver::Clarabel].map(|solver| {
        Sweep::new().set("n", 3).solver(solver).run(&spec).unwrap().outcomes()[0].clone()
    });
    assert_eq!([lazy.status(), whole.status()], [Status::Solved; 2]);
    assert!(lazy.lower() <= whole.upper() && whole.lower() <= lazy.upper(), "{lazy:?}, {whole:?}");
    assert!(format!("{lazy:?}").contains("lazy") && !format!("{whole:?}").contains("lazy"));
}

/// The claim is the rate. Every vector is a free direction, and the subgradients are running sums.
#[test]
fn a_long_bregman_method_attains_its_rate() {
    let spec = pep::load("composite/bregman-proximal-point").unwrap();
    assert_eq!(verdicts(&Sweep::new().set("n", 50).run(&spec).unwrap().outcomes()[0]), [Tight]);
}

/// The answer is far larger than the start, and steps that keep well off the boundary only creep to it.
#[test]
fn cyclic_coordinate_descent_grows_to_its_answer() {
    let spec = pep::load("convex/cyclic-coordinate-descent").unwrap();
    let curve = Sweep::new().set("n", 15).jobs(1).run(&spec).unwrap();
    assert_eq!(curve.outcomes()[0].status(), Status::Solved);
}
