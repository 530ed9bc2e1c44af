//! Sweeps, curves and figures, through the prelude alone.

mod cancellation;
mod curves;
mod manual;
mod sweeps;

use pep::prelude::*;

/// `n` gradient steps of length one on a 1-smooth convex function: the worst case is 1/(4n + 2).
fn descent(n: usize) -> pep::Result<Problem> {
    let problem = Problem::new();
    let f = problem.declare(smooth_convex(1)?);
    let (xs, mut x) = (f.minimizer(), problem.point());
    problem.assume((&x - &xs).norm_sq().le(1));
    for _ in 0..n {
        x = &x - f.grad(&x);
    }
    problem.maximize(f.value(&x) - f.value(&xs));
    Ok(problem)
}

/// The same for one step, as a spec, with more lines after it.
fn one_step(more: &str) -> Spec {
    let source = "f = smooth_convex(1)\nxs = minimizer(f)\nx0 = point()\n\
                  assume norm(x0 - xs) <= 1\nx1 = x0 - grad(f, x0)\nmaximize f(x1) - f(xs)\n";
    Spec::parse("one step", &format!("{source}{more}")).unwrap()
}
