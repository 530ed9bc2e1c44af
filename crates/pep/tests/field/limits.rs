//! Parameters out of range, and the limiting cases.

use crate::common::{assert_worst, refusal};

#[test]
fn a_parameter_out_of_range_is_named() {
    let cases = [
        ("strongly_convex(-1)", "`mu` must be zero or positive"),
        ("differentiable_convex(inf)", "`mu` must be finite"),
        ("smooth(0)", "`L` must be positive"),
        ("smooth_strongly_convex(1, 2)", "`mu` must be at most L = 1"),
        ("smooth_convex_lipschitz(1, 0)", "`M` must be positive"),
        ("quadratic(1, 2)", "`mu` must be at most L = 1"),
        ("indicator(D = -1)", "`D` must be positive"),
        ("indicator(R = 0)", "`R` must be positive"),
        ("support(0)", "`M` must be positive"),
        ("rsi_eb(1, 2)", "`mu` must be at most L = 1"),
        ("smooth_lojasiewicz(1, 0.2, 0.19)", "`alpha` must be at most"),
        ("smooth_lojasiewicz_refined(1, 2)", "`mu` must be at most L = 1"),
        ("block_smooth_convex(partition(2), [1])", "one number for each of the 2 blocks"),
        ("block_smooth_convex_refined(partition(2), [1, 0])", "`L` must be positive"),
        ("strongly_monotone(-1)", "`mu` must be zero or positive"),
        ("cocoercive(-1)", "`beta` must be zero or positive"),
        ("negatively_comonotone(-1)", "`rho` must be zero or positive"),
        ("lipschitz_operator(0)", "`L` must be positive"),
        ("lipschitz_strongly_monotone_refined(1, 2)", "`mu` must be at most L = 1"),
        ("cocoercive_strongly_monotone(1, 2)", "`mu` must be below 1/beta = 1"),
        ("linear(-1)", "`L` must be positive"),
        ("symmetric_linear(1, 2)", "`mu` must be at most L = 1"),
        ("skew_symmetric_linear(0)", "`L` must be positive"),
        ("partition(0)", "`d` must be from 1"),
        ("block(partition(2), x, 2)", "`k` must be a block from 0 to 1"),
        ("project(convex(), x)", "`C` must be an `indicator`"),
        ("resolvent(monotone(), x, 0)", "`gamma` must be positive"),
        ("fixed_point(convex())", "use `minimizer`"),
        ("adjoint(monotone())", "only a linear operator"),
        ("inexact_gradient(convex(), x, 1, \"rel\")", "\"absolute\" or \"relative\""),
        ("inexact_gradient(convex(), x, -1, \"relative\")", "`epsilon` must be zero or positive"),
        ("inexact_prox(smooth(1), x, 1, \"step\")", "must be a convex function"),
        ("epsilon_subgradient(convex(), x, -1)", "`epsilon` must be zero or positive"),
        // Limits that have no model say what to write instead.
        ("smooth_strongly_convex(1, 1)", "write its gradient L*(x - xs)"),
        ("quadratic(1, 1)", "write its gradient L*(x - xs)"),
        ("rsi_eb(1, 1)", "write its gradient L*(x - xs)"),
        ("lipschitz_strongly_monotone(1, 1)", "mu*(x - xs): write that"),
        ("cocoercive_strongly_monotone(2, 0.5)", "mu*(x - xs): write that"),
        ("symmetric_linear(1, 1)", "L*x: write that"),
        ("smooth(inf)", "use `vector()`"),
        ("lipschitz_operator(inf)", "use `vector()`"),
        ("smooth_lojasiewicz(inf, 1)", "a class of your own"),
    ];
    for (call, expected) in cases {
        let message = refusal(&format!("x = point()\n f = {call}\n maximize norm(x)^2"));
        assert!(message.contains(expected), "{call}: {message}");
    }
}

/// The squared distance to a zero after one resolvent step, which is `1 / (1 + mu)^2`.
fn resolvent_step(class: &str) -> String {
    format!(
        "A = {class}\n xs = minimizer(A)\n y = point()\n assume norm(y - xs) <= 1
         x, g = resolvent(A, y, 1)\n maximize norm(x - xs)^2"
    )
}

#[test]
fn a_limiting_class_is_its_simpler_neighbour() {
    let exact = [
        ("strongly_convex(0)", 1.0),
        ("smooth_strongly_convex(inf, 1)", 0.25),
        ("smooth_strongly_convex(1, 0)", 1.0),
        ("smooth_convex_lipschitz(inf, inf)", 1.0),
        ("strongly_monotone(0)", 1.0),
        ("cocoercive(0)", 1.0),
        ("negatively_comonotone(0)", 1.0),
        ("lipschitz_strongly_monotone(inf, 1)", 0.25),
        ("lipschitz_strongly_monotone_refined(inf, 1)", 0.25),
        ("cocoercive_strongly_monotone(0, 1)", 0.25),
        ("cocoercive_strongly_monotone_refined(1, 0)", 1.0),
        ("block_smooth_convex_refined(partition(1), [1])", 1.0),
    ];
    for (class, expected) in exact {
        assert!(!assert_worst(&resolvent_step(class), expected), "{class} is exact");
    }
    for (class, expected) in
        [("quadratic(inf, 1)", 0.25), ("rsi_eb(inf, 1)", 0.25), ("rsi_eb(1, 0)", 1.0)]
    {
        assert!(assert_worst(&resolvent_step(class), expected), "{class} is relaxed");
    }
}

/// The gap after a gradient step of size 1/2 from a gap of 1.
fn gap_after_a_step(class: &str) -> String {
    format!(
        "f = {class}\n xs = minimizer(f)\n x = point()\n assume f(x) - f(xs) <= 1
         maximize f(x - grad(f, x)/2) - f(xs)"
    )
}

#[test]
fn lojasiewicz_works_at_both_ends_of_its_range() {
    assert_worst(&gap_after_a_step("smooth_lojasiewicz(1, 0)"), 1.0);
    assert_worst(&gap_after_a_step("smooth_lojasiewicz_refined(1, 1)"), 0.25);
}

#[test]
fn a_value_relaxes_the_secant_class() {
    let start = "f = rsi_eb(2, 1)\n xs = minimizer(f)\n x = point()\n assume norm(x - xs) <= 1\n";
    assert!(!assert_worst(&format!("{start} maximize norm(grad(f, x))^2"), 4.0));
    assert!(assert_worst(&format!("{start} maximize f(x) - f(xs)"), 1.0));
}

#[test]
fn a_minimiser_is_global_and_a_stationary_point_need_not_be() {
    for class in ["smooth(1)", "quadratic(1, -1)"] {
        let source = format!(
            "f = {class}\n xs = minimizer(f)\n x = point()\n assume norm(x - xs) <= 1
             maximize f(xs) - f(x)"
        );
        assert_worst(&source, 0.0);
        assert_worst(&source.replace("minimizer", "stationary_point"), 0.5);
    }
}

#[test]
fn too_many_listed_conditions_are_refused() {
    let source = "A = lipschitz_strongly_monotone_refined(1, 0)
                  g = [A(point()) for k in 1:100]\n maximize norm(g[0])^2";
    assert!(refusal(source).contains("more than 500000"));
}
