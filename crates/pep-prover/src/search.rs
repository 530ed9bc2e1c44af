//! The order in which certificates are sought.

use std::cell::{Cell, LazyCell};

use pep_model::Error;
use pep_model::sdp::Precise;
use pep_proof::{Identity, Subject, Theorem, VerifyError};
use pep_solver::{Settings, Solution, Status};

use crate::dual::{Context, Face, Role};
use crate::error::detail;
use crate::scales::Scales;
use crate::sparsify::Support;
use crate::{ProveError, margin};

/// The relative distances above the worst case at which a bound is sought, the closest first.
const EXCESSES: [f64; 3] = [8e-7, 2e-5, 1e-3];
/// With more conditions than this, only those that have a weight are tried.
const MAX_WHOLE: usize = 6_000;
/// With more conditions than this, a solved problem is made sparse before it is reduced.
const MAX_REDUCED: usize = 1_200;
/// How far the value of an inaccurate solve is doubted, relatively.
const DOUBT: f64 = 1e-2;
/// A worst case this small beside the problem's scale counts as zero.
const ZERO: f64 = 1e-8;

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
    let finite = Cell::new(true);
    let float = exact.map(|c| {
        let value = c.to_f64().value();
        finite.set(finite.get() && value.is_finite());
        value
    });
    if !finite.get() {
        return Err(VerifyError::Model(Error::NotFinite).into());
    }
    let settings = settings.clone();
    let solution = Solution::of(exact.map(|c| Precise::from(c)), &settings)?;
    let (answer, note) = (solution.answer(), solution.note().map(str::to_owned));
    let dual = match (answer.status, &answer.dual) {
        (Status::Unbounded, _) => return Err(ProveError::Unbounded(note)),
        (Status::Infeasible, _) => return Err(ProveError::Infeasible(note)),
        (Status::Solved | Status::Inaccurate, Some(dual)) => dual,
        _ => {
            let reason = format!("the solver found no bound to start from{}", detail(&note));
            return Err(ProveError::NotFound(reason));
        }
    };
    let value = dual.value;
    let unit = if value.abs() > ZERO * answer.scale { value.abs() } else { 1e-2 * answer.scale };
    let unit = if unit.is_normal() { unit } else { 1.0 };
    let context = Context {
        exact,
        scales: Scales::new(&float),
        float,
        settings,
        value: Cell::new(value),
        unit,
    };
    let face = Face::whole(&context);
    let weights = face.terms.iter().map(|term| match term.role {
        Role::Scalar(number) => dual.multipliers[number],
        Role::Entry { matrix, row, column } => dual.matrices[matrix][row][column],
        Role::Objective => 1.0,
    });
    let mut whole = Support { weights: weights.collect(), face };

    // A reduced problem is solved faster and better, even where the first solve was inaccurate.
    let computed = (answer.status == Status::Solved).then_some(value);
    let is_small = whole.weights.len() <= if computed.is_some() { MAX_REDUCED } else { MAX_WHOLE };
    let loss = if computed.is_some() { EXCESSES[0] } else { DOUBT };
    let reduced = is_small.then(|| whole.face.reduced(loss)).flatten();
    if let Some((face, point)) = reduced.filter(|(_, point)| point.solved || computed.is_none()) {
        context.value.set(value + unit * face.excess(&point.weights));
        whole = Support { face, weights: point.weights };
    }
    match search(whole) {
        Some(identity) => match subject.conclude(&identity) {
            Ok(theorem) => Ok(Found { theorem, computed, unit }),
            Err(error) => Err(ProveError::NotFound(format!(
                "the checker refused the one candidate, because {error}"
            ))),
        },
        None => Err(ProveError::NotFound(reason(&context, &solution))),
    }
}

fn search(whole: Support) -> Option<Identity> {
    let active = whole.active();
    let sparse = active.as_ref().unwrap_or(&whole).sparser();
    let whole = (active.is_none() || whole.weights.len() <= MAX_WHOLE).then_some(whole);
    let mut supports: Vec<_> = [Some(sparse), active, whole].into_iter().flatten().collect();
    supports.dedup_by_key(|support| support.weights.len());
    supports.iter().take(2).find_map(Support::recover).or_else(|| {
        let reduced: Vec<_> = supports
            .iter()
            .map(|support| LazyCell::new(|| support.face.reduced(EXCESSES[1])))
            .collect();
        EXCESSES.into_iter().find_map(|excess| {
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
