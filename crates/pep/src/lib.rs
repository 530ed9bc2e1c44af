//! Exact worst cases of first-order optimisation methods.
//!
//! A performance estimation problem (PEP) asks for the largest value of a measure, such as the gap
//! after `n` steps, over every function of a class and every start. This crate states such a
//! problem as algebra, solves it as a semidefinite program, and checks the answer.
//!
//! # A first problem
//!
//! Three gradient steps of length `1/L` on a smooth convex function leave a gap of at most
//! `L R² / 14`, and some function attains it:
//!
//! ```
//! use pep::prelude::*;
//!
//! let problem = Problem::new();
//! let f = problem.declare(smooth_convex(1)?);
//! let (xs, mut x) = (f.minimizer(), problem.point());
//! let start = problem.assume((&x - &xs).norm_sq().le(1));
//! for _ in 0..3 {
//!     x = &x - f.grad(&x);
//! }
//! problem.maximize(f.value(&x) - f.value(&xs));
//!
//! let solution = problem.solve()?;
//! assert_eq!(solution.status(), Status::Solved);
//! assert!((solution.value().unwrap() * 14.0 - 1.0).abs() < 1e-6);
//! assert!((solution.multiplier(&start)? * 14.0 - 1.0).abs() < 1e-5);
//! # Ok::<(), pep::Error>(())
//! ```
//!
//! [`Status::Solved`] promises the value to a relative 1e-6 at any magnitude, or a bracket that
//! holds 0. If [`Solution::relaxed`] is true, the value is only an upper bound.
//!
//! # Specs, curves and claims
//!
//! A [`Spec`] says the same in a small language, with parameters and claims. [`load`] reads one from
//! a file or from those that are built in. A [`Sweep`] solves it over a grid, and gives a [`Curve`]
//! with a [`Verdict`] on each claim at each point.
//!
//! ```
//! use pep::prelude::*;
//!
//! let spec = Spec::parse("gradient descent", r#"
//!     param n = 1
//!     sweep n in 1:5
//!     f = smooth_convex(1)
//!     xs = minimizer(f)
//!     x[0] = point()
//!     assume norm(x[0] - xs) <= 1
//!     for k in 1:n
//!         x[k] = x[k-1] - grad(f, x[k-1])
//!     end
//!     maximize f(x[n]) - f(xs)
//!     claim "Drori and Teboulle": worst == 1 / (4*n + 2)
//! "#)?;
//! let curve = Sweep::new().run(&spec)?;
//! println!("{curve}");
//! assert!(curve.outcomes().iter().all(|point| point.claims()[0].verdict() == Verdict::Tight));
//! assert!(curve.plot()?.to_svg()?.contains("Drori and Teboulle"));
//! # Ok::<(), pep::Error>(())
//! ```
//!
//! # Where to look
//!
//! | For | See |
//! |---|---|
//! | what a problem is made of | [`Problem`], [`classes`], [`steps`], [`methods`]; [`Class`] for a class of your own; [`catalog`] for a list |
//! | solving | [`Solve`], [`Settings`], [`Solution`], [`Export`] |
//! | curves | [`Sweep`], [`Curve`], [`merge`] |
//! | worst-case functions | [`Witness`] |
//! | designing a method | [`Tuning`], [`Derivatives`] |
//! | figures and pages | [`Plot`], [`Report`] |
//! | exact proofs of bounds | [`proof`] |
//! | rates, cycles and proofs for every horizon | [`Sweep::rates`], [`Rates`], [`proof::prove_all`] |
//! | a problem that another program has modelled | [`Listing`] |
//! | stopping long work | [`Cancellation`] |
//! | guarding results in CI | [`Check`] |
//!
//! In an evcxr notebook, solutions, curves and plots show as tables and figures.

#[cfg(doctest)]
mod manual;
pub mod prelude;
pub mod proof;

pub use pep_cancel::Cancellation;
#[doc(inline)]
pub use pep_methods as methods;
pub use pep_model::sdp::ConditionId;
pub use pep_model::{
    Class, Conditions, Constraint, Description, Error as ModelError, Function, Number, Point,
    Problem, Rules, Sample, Scalar, classes, steps,
};
pub use pep_solver::{Evidence, Progress, Settings, Solution, Solve, SolveError, Solver, Status};
pub use pep_spec::{ClaimSides, Comparison, Instance, Overrides, Param, Params, Spec, SpecError};
pub use pep_study::render::{CatalogEntry, HeatMap, NotebookDisplay, Plot, catalog};
pub use pep_study::results::{
    CheckSummary, Claim, Curve, Derivatives, Finding, FindingKind, Member, Outcome, Proof, Rate,
    RateKind, Rates, Replay, Report, Tuned, Verdict, Witness, WitnessFunction, WitnessSample,
    merge,
};
pub use pep_study::run::{
    Check, Export, ListedSolution, Listing, Sweep, SweepProgress, Tuning, TuningProgress,
};
pub use pep_study::{Error, Result, built_in_specs, files, load, load_all, text};
