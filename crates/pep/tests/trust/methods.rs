//! Random classes, each with a step that suits it, as pieces of a spec.
//!
//! Every constant is written in the units `L` (a curvature) and `R` (a length), so a change of
//! either changes the worst case by a known factor.

use rand::Rng;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

/// One step of a method, and what it runs on.
#[derive(Clone, Default)]
pub struct Method {
    /// The definition of a class, if the spec has its own.
    pub class: &'static str,
    /// Statements that do not depend on each other.
    pub declarations: Vec<String>,
    /// Statements that define the solution `xs`.
    pub solution: String,
    /// The body of `step(x, previous, k)`.
    pub step: String,
    /// The value of the objective at `x`, if there is one.
    pub objective: Option<&'static str>,
    /// A vector at `x`, in the units of a gradient.
    pub residual: &'static str,
    /// A place in `declarations`, and the same with a bound `M` in units of `L` and `R`. From a
    /// start within `R` of `xs`, five steps stay far inside any `M >= 1e6`.
    pub roomy: Option<(usize, &'static str)>,
}

const OWN_CLASS: &str = "\
class own(L, mu) is convex, differentiable, exact
    rule \"curvature\" for i, j:
        dot(i.g - j.g - mu*(i.x - j.x), i.g - j.g - L*(i.x - j.x)) <= 0
    rule \"value\" for i, j:
        i.f >= j.f + dot(j.g, i.x - j.x) + mu/2*norm(i.x - j.x)^2
end";

pub fn pick<T: Clone>(rng: &mut StdRng, choices: &[T]) -> T {
    choices.choose(rng).expect("there is a choice").clone()
}

pub fn random(rng: &mut StdRng) -> Method {
    let families = [
        explicit,
        explicit,
        explicit,
        extreme_rate,
        proximal,
        constrained,
        operator,
        operator,
        linear_composition,
    ];
    pick(rng, &families)(rng)
}

/// A step size of at most `2/L`.
fn step_size(rng: &mut StdRng) -> &'static str {
    pick(rng, &["1/L", "1/L", "1/L", "0.5/L", "1.5/L", "2/L", "0.1/L", "sqrt(2)/L", "1e-4/L"])
}

fn curvature(rng: &mut StdRng) -> &'static str {
    pick(rng, &["L/10", "L/10", "L/2", "0.9*L", "L/1000"])
}

fn smooth_convex(rng: &mut StdRng) -> String {
    let mu = curvature(rng);
    let strongly_convex = format!("smooth_strongly_convex(L, {mu})");
    pick(rng, &["smooth_convex(L)".into(), strongly_convex])
}

fn on_one_function(class: &str, step: String) -> Method {
    Method {
        declarations: vec![format!("f = {class}")],
        solution: "xs = minimizer(f)".into(),
        step,
        objective: Some("f(x)"),
        residual: "grad(f, x)",
        ..Method::default()
    }
}

/// Steps along gradients.
fn explicit(rng: &mut StdRng) -> Method {
    let (mu, gamma) = (curvature(rng), step_size(rng));
    let classes = [
        "smooth_convex(L)".into(),
        "smooth_convex(L)".into(),
        "smooth_convex(L)".into(),
        format!("smooth_strongly_convex(L, {mu})"),
        format!("smooth_strongly_convex(L, {mu})"),
        format!("smooth_strongly_convex(L/2, {mu}/4) + smooth_convex(L/2)"),
        format!("quadratic(L, {mu})"),
        format!("rsi_eb(L, {mu})"),
        format!("smooth_lojasiewicz(L, {mu})"),
        "smooth(L)".into(),
        "qg_convex(L)".into(),
        "lipschitz_convex(L*R)".into(),
        "smooth_convex_lipschitz(L, L*R/2)".into(),
        "own(L, L)".into(),
    ];
    let class: String = pick(rng, &classes);
    let (beta, error) = (pick(rng, &["0.2", "0.5", "(k - 1)/(k + 2)"]), pick(rng, &[0.01, 0.3]));
    let search = "y, _ = line_search(f, x, [grad(f, x)])\ny";
    let steps = [
        format!("x - {gamma}*grad(f, x)"),
        format!("x - {gamma}*grad(f, x)"),
        format!("x - {gamma}*grad(f, x) + {beta}*(x - previous)"),
        format!("y = x + {beta}*(x - previous)\ny - {gamma}*grad(f, y)"),
        format!("x - {gamma}*inexact_gradient(f, x, {error}, \"relative\")"),
        format!("x - {gamma}*inexact_gradient(f, x, {error}*L*R, \"absolute\")"),
        search.into(),
    ];
    let step: String = pick(rng, &steps);
    // A line search can move any distance along a flat direction.
    let is_roomy = class == "smooth_convex(L)" && step != search;
    Method {
        class: if class.starts_with("own") { OWN_CLASS } else { "" },
        roomy: is_roomy.then_some((0, "f = smooth_convex_lipschitz(L, M*L*R)")),
        ..on_one_function(&class, step)
    }
}

/// Each step shrinks or stretches a distance by up to 1e6, so five reach 1e-60 or 1e60 in its square.
fn extreme_rate(rng: &mut StdRng) -> Method {
    let power = rng.random_range(1..=6);
    let class = pick(rng, &["smooth_strongly_convex", "smooth_strongly_convex", "quadratic"]);
    match rng.random_range(0..3) {
        0 => on_one_function(&format!("{class}(L, (1 - 1e-{power})*L)"), "x - grad(f, x)/L".into()),
        1 => on_one_function(&format!("{class}(L, L/2)"), format!("x - 1e{power}/L*grad(f, x)")),
        _ => on_one_function("strongly_convex(L)", format!("y, _ = prox(f, x, 1e{power}/L)\ny")),
    }
}

fn on_a_sum(f: &str, h: &str, step: String) -> Method {
    Method {
        declarations: vec![format!("f = {f}"), format!("h = {h}")],
        solution: "xs = minimizer(f + h)".into(),
        step,
        objective: Some("f(x) + h(x)"),
        residual: "grad(f, x) - grad(f, xs)",
        ..Method::default()
    }
}

fn proximal(rng: &mut StdRng) -> Method {
    let (f, gamma) = (smooth_convex(rng), step_size(rng));
    let classes = ["convex()", "strongly_convex(L/10)", "lipschitz_convex(L*R)", "support(L*R)"];
    let h = pick(rng, &classes);
    let inexact = format!(
        "y, _, error = inexact_prox(f, x, {gamma}, \"subgradient\")\n\
         assume error <= norm(y - x)^2/8\ny"
    );
    match rng.random_range(0..5) {
        0 => on_one_function(h, format!("y, _ = prox(f, x, {gamma})\ny")),
        1 => on_one_function(h, inexact),
        2 => on_a_sum(&f, h, format!("y, _ = prox(f, x, {gamma})\nz, _ = prox(h, y, {gamma})\nz")),
        _ => on_a_sum(&f, h, format!("y, _ = prox(h, x - {gamma}*grad(f, x), {gamma})\ny")),
    }
}

fn constrained(rng: &mut StdRng) -> Method {
    let (f, gamma) = (smooth_convex(rng), step_size(rng));
    let bounded = pick(rng, &["indicator(D = 2*R)", "indicator(R = R)"]);
    let projection = format!("project(h, x - {gamma}*grad(f, x))");
    let frank_wolfe = "x + 2/(k + 1)*(linear_minimizer(h, grad(f, x)) - x)";
    match rng.random_range(0..4) {
        0 => on_a_sum(&f, bounded, frank_wolfe.into()),
        1 => on_a_sum(&f, bounded, projection),
        // The step is nonexpansive and keeps `xs`, so no iterate is further from it than the start.
        _ => Method {
            roomy: Some((1, "h = indicator(D = M*R)")),
            ..on_a_sum(&f, "indicator()", projection)
        },
    }
}

fn operator(rng: &mut StdRng) -> Method {
    let (mu, gamma) = (curvature(rng), step_size(rng));
    let single_valued = [
        "cocoercive(1/L)".into(),
        "lipschitz_operator(L)".into(),
        "lipschitz_strongly_monotone(L, 0)".into(),
        format!("lipschitz_strongly_monotone(L, {mu})"),
        format!("cocoercive_strongly_monotone(1/L, {mu})"),
        format!("symmetric_linear(L, {mu})"),
        "skew_symmetric_linear(L)".into(),
    ];
    let a: String = pick(rng, &single_valued);
    let b = pick(rng, &["monotone()", "strongly_monotone(L/2)", "negatively_comonotone(0.01/L)"]);
    let on = |class: &str, step: String| Method {
        declarations: vec![format!("A = {class}")],
        solution: "xs = minimizer(A)".into(),
        step,
        residual: "A(x)",
        ..Method::default()
    };
    match rng.random_range(0..6) {
        0 => on(&a, format!("x - {gamma}*A(x)")),
        1 => on(&a, format!("x - {gamma}*A(x - {gamma}*A(x))")),
        2 => on(&a, format!("y, _ = resolvent(A, x, {gamma})\ny")),
        3 => on(b, format!("y, _ = resolvent(A, x, {gamma})\ny")),
        4 => Method {
            declarations: vec![format!("A = {a}"), format!("B = {b}")],
            solution: "xs = minimizer(A + B)".into(),
            residual: "A(x) - A(xs)",
            ..on(&a, format!("y, _ = resolvent(B, x - {gamma}*A(x), {gamma})\ny"))
        },
        _ => {
            let step = pick(rng, &["(x + A(x))/2", "(x0 + k*A(x))/(k + 1)"]);
            Method {
                solution: "xs = fixed_point(A)".into(),
                residual: "L*(x - A(x))",
                ..on("nonexpansive()", step.into())
            }
        }
    }
}

/// Gradient descent on `f(Ax)`, whose solution only an equality defines.
fn linear_composition(rng: &mut StdRng) -> Method {
    let (f, gamma) = (smooth_convex(rng), step_size(rng));
    let slope = "adjoint(A)(grad(f, A(xs)))";
    let optimality = pick(rng, &[format!("{slope} == 0"), format!("norm({slope})^2 == 0")]);
    Method {
        declarations: vec![format!("f = {f}"), "A = linear(1)".into(), "xs = point()".into()],
        solution: format!("assume {optimality}"),
        step: format!("x - {gamma}*adjoint(A)(grad(f, A(x)))"),
        objective: Some("f(A(x))"),
        residual: "adjoint(A)(grad(f, A(x)))",
        ..Method::default()
    }
}
