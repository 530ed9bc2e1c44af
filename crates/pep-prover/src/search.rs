//! The order in which certificates are sought.

use std::borrow::Cow;
use std::cell::{Cell, LazyCell};

use pep_model::Error;
use pep_model::sdp::{Field, Precise};
use pep_proof::{Identity, Subject, Theorem, VerifyError};
use pep_solver::raw::{Budget, Dual};
use pep_solver::{Settings, Solution, Status};

use crate::dual::{Context, Face, Role};
use crate::error::detail;
use crate::scales::Scales;
use crate::sparsify::Support;
use crate::{ProveError, margin, presolved, simple};

/// The relative distances above the worst case at which a bound is sought, the closest first.
const EXCESSES: [f64; 3] = [8e-7, 2e-5, 1e-3];
/// The shares of the budget for fewer conditions, for the exact optimum, and for a margin.
const SHARES: [f64; 3] = [0.4, 0.3, 0.3];
/// With more conditions than this, only those that have a weight are tried.
const MAX_WHOLE: usize = 6_000;
/// With more conditions than this, a solved problem is made sparse before it is reduced.
const MAX_REDUCED: usize = 1_200;
/// How far the value of an inaccurate solve is doubted, relatively.
const DOUBT: f64 = 1e-2;
/// Short proofs are sought in double precision, which cannot see a worst case that is this small
/// beside the problem's scale.
const TINY: f64 = 1e-8;

/// A checked theorem, with what the solver found.
#[derive(Debug)]
pub struct Found {
    /// The theorem.
    pub theorem: Theorem,
    /// The worst case in floating point, if the solver reached its accuracy.
    pub computed: Option<f64>,
    /// What distances from the worst case are relative to: itself, unless it is zero.
    pub unit: f64,
}

/// Finds an identity that bounds the worst case, and has it checked.
pub fn prove(subject: &Subject, settings: &Settings) -> Result<Found, ProveError> {
    let exact = subject.sdp();

    let model = exact.map(|c| Precise::from(c));
    let finite = Cell::new(true);
    model.map(|c| finite.set(finite.get() && c.float().is_finite()));
    if !finite.get() {
        return Err(VerifyError::Model(Error::NotFinite).into());
    }
    let solution = Solution::of(model, settings)?;

    let note = solution.note().map(str::to_owned);
    let dual = match (solution.status(), solution.dual()) {
        (Status::Unbounded, _) => return Err(ProveError::Unbounded(note)),
        (Status::Infeasible, _) => return Err(ProveError::Infeasible(note)),
        (_, Ok(dual)) => dual,
        _ => {
            let reason = format!("the solver found no bound to start from{}", detail(&note));
            return Err(ProveError::NotFound(reason));
        }
    };
    let (outline, unit) = (solution.outline(), solution.unit());
    let restricted =
        outline.map_or(Cow::Borrowed(exact), |outline| presolved::restricted(exact, outline));
    let float = restricted.map(simple::float);
    let (scales, settings, value) = (Scales::new(&float), settings.clone(), Cell::new(dual.value));
    let budget = Budget::after(&solution);
    let context = Context { exact: &restricted, scales, float, settings, budget, value, unit };

    let computed = (solution.status() == Status::Solved).then_some(dual.value);
    let identity = match outline {
        Some(outline) => {
            let short = || {
                (unit > TINY * solution.scale())
                    .then(|| search(presolved::support(&context, outline), &EXCESSES[..1]))
                    .flatten()
            };
            let identity = short().or_else(|| {
                context.budget.grant(f64::INFINITY);
                presolved::identity(&context, outline).or_else(short)
            });
            identity.map(|identity| presolved::lifted(exact, outline, identity))
        }
        None => {
            context.budget.grant(f64::INFINITY);
            search(guessed_face(&context, dual, computed.is_some()), &EXCESSES)
        }
    };
    let identity = identity.ok_or_else(|| ProveError::NotFound(reason(&context, &solution)))?;

    let refused = |error| {
        ProveError::NotFound(format!("the checker refused the one candidate, because {error}"))
    };
    Ok(Found { theorem: subject.conclude(&identity).map_err(refused)?, computed, unit })
}

/// Where the solver verified no proof, the face that has a margin must be guessed.
fn guessed_face<'a>(context: &'a Context<'a>, dual: &Dual, is_solved: bool) -> Support<'a> {
    let face = Face::of(context, &Vec::from_iter(0..dual.multipliers.len()));
    let weights = face.terms.iter().map(|term| match term.role {
        Role::Scalar(number) => dual.multipliers[number],
        Role::Entry { matrix, row, column } => dual.matrices[matrix][row][column],
        Role::Objective => 1.0,
    });
    let whole = Support { weights: weights.collect(), face };
    let (most, loss) = if is_solved { (MAX_REDUCED, EXCESSES[0]) } else { (MAX_WHOLE, DOUBT) };
    let reduced = (whole.weights.len() <= most).then(|| whole.face.reduced(loss)).flatten();
    let Some((face, point)) = reduced.filter(|(_, point)| point.solved || !is_solved) else {
        return whole;
    };
    context.value.set(dual.value + context.unit * face.excess(&point.weights));
    Support { face, weights: point.weights }
}

/// A short identity: the exact optimum if it can be guessed, or else one of the `excesses` above it.
fn search(whole: Support, excesses: &[f64]) -> Option<Identity> {
    let budget = &whole.face.context.budget;
    budget.grant(SHARES[0]);
    let active = whole.active();

    let sparse = active.as_ref().unwrap_or(&whole).sparser();
    let whole = (active.is_none() || whole.weights.len() <= MAX_WHOLE).then_some(whole);
    let mut supports: Vec<_> = [Some(sparse), active, whole].into_iter().flatten().collect();
    supports.dedup_by_key(|support| support.weights.len());

    budget.grant(SHARES[1]);
    supports.iter().take(2).find_map(Support::recover).or_else(|| {
        budget.grant(SHARES[2]);

        let reduced: Vec<_> = supports
            .iter()
            .map(|support| LazyCell::new(|| support.face.reduced(EXCESSES[1])))
            .collect();
        excesses.iter().find_map(|&excess| {
            let mut faces = reduced.iter().filter_map(|face| face.as_ref());
            faces.find_map(|(face, best)| margin::prove(face, best, excess))
        })
    })
}

fn reason(context: &Context, solution: &Solution) -> String {
    let value = context.value.get();
    let start = format!("the solver's bound is about {value:.6e}, but");
    if solution.status() != Status::Solved {
        format!(
            "{start} it is inaccurate{}, and its multipliers could not be made exact",
            detail(&solution.note().map(str::to_owned))
        )
    } else if context.exact.rounded {
        format!(
            "{start} its multipliers leave no room for rounding. The problem has irrational \
             coefficients, and the bound may hold only at their exact values: try nearby fractions"
        )
    } else {
        format!(
            "{start} its multipliers leave no room for rounding, and no fractions near them are \
             exact. Bounding the unknowns that are free to grow, with an assumption, often helps"
        )
    }
}
