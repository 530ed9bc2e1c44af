//! A sample that the assumptions force to be a minimiser lacks the rules of one, so the problem is
//! relaxed.

use crate::build;

const QG: &str = "f = qg_convex(1)";
const OWN_QG: &str = "class mine(L) is convex, exact\n\
    rule \"convexity\" for i, j: i.f >= j.f + dot(j.g, i.x - j.x)\n\
    rule \"growth\" for minimizer s, j: s.f >= j.f + dot(j.g, s.x - j.x) + norm(j.g)^2/(2*L)\n\
    end\nf = mine(1)";

fn is_relaxed(class: &str, lines: &str) -> bool {
    let source = format!(
        "{class}\nxs = minimizer(f)\nx0 = point()\ny = point()\nz = point()\n\
         assume norm(x0 - xs)^2 <= 100\n{lines}\nmaximize f(x0) - f(xs) + f(y) - f(xs)"
    );
    build(&source).unwrap().problem().lower().unwrap().relaxed
}

#[test]
fn each_way_to_force_a_minimiser_relaxes() {
    for lines in [
        "assume f(y) <= f(xs)",
        "assume f(y) == f(xs)",
        "assume 1e-9*f(xs) >= 1e-9*f(y)",
        "assume norm(grad(f, y))^2 <= 0",
        "assume grad(f, y) == 0",
        "assume f(y) <= f(z) && f(z) <= f(xs)",
        "assume f(y) + f(z) <= 2*f(xs)",
        "assume f(y) - f(xs) <= (f(y) - f(xs))/2",
        "assume f(y) - f(xs) + norm(z)^2 <= 0",
        "assume dot(grad(f, y), y - xs) <= 0",
        "assume f(y) - f(xs) <= norm(grad(f, y))^2 / 4",
        "assume f(xs) == 3 && f(y) <= 3",
        "assume f(y) - f(xs) + 100 <= norm(x0 - xs)^2",
        "t = scalar()\nassume f(y) - f(xs) <= t && t <= 0",
        "assume psd([[f(xs) - f(y)]])",
        "assume y - grad(f, y) == y",
        "g = grad(f, y)\nassume_subgradient(f, y, -g)",
        "p, _ = prox(f, y, 1)\nassume p == y",
        "h = convex()\nassume_subgradient(h, xs, 0)\nassume_subgradient(f + h, y, 0)",
    ] {
        assert!(is_relaxed(QG, lines), "{lines}");
        assert!(is_relaxed(OWN_QG, lines), "{lines}");
    }
}

#[test]
fn assumptions_that_force_none_leave_the_problem_exact() {
    for lines in [
        "",
        "assume y == xs",
        "assume y == x0 - grad(f, x0)",
        "assume f(y) <= f(x0)",
        "assume f(y) - f(xs) <= 1e-12",
        "assume f(x0) - f(xs) >= 1",
        "assume norm(y - x0)^2 == 1",
        "assume dot(grad(f, y), y - x0) <= 0",
        "assume_subgradient(f, y, 0)",
        "p, _ = prox(f, y, 1)",
        "d = inexact_gradient(f, y, 0.1, \"relative\")",
        "w = minimizer(f + indicator())",
        "x = heavy_ball(f, x0, 200, 1)",
        "x = subgradient(f, x0, 200, 1)",
    ] {
        assert!(!is_relaxed(QG, lines), "{lines}");
        assert!(!is_relaxed(OWN_QG, lines), "{lines}");
    }
}

#[test]
fn a_class_that_needs_no_rule_at_such_a_point_stays_exact() {
    for class in ["f = smooth(1)", "f = smooth_convex(1)", "f = lower_growth(qg_convex(1), 1/2)"] {
        assert!(!is_relaxed(class, "assume f(y) <= f(xs)"), "{class}");
    }
}
