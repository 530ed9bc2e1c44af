//! Solving and proving a problem that another program has modelled.

use pep_listing::{Built, Multipliers};
use pep_model::Point;
use pep_model::sdp::Sdp;
use pep_proof::Subject;
use pep_prover::ProveError;
use pep_solver::raw::Primal;
use pep_solver::{Settings, Solution, Solve, Status};
use serde_json::json;

use crate::results::Proof;
use crate::{Error, Result};

/// A problem as data: the samples and the conditions that another program has made. The Python
/// package hands over PEPit's problems in this way. `docs/formats.md` has the JSON.
///
/// ```
/// // The largest <x, y> with |x|² <= 0.1 and |y|² <= 2.5.
/// let listing = pep::Listing::from_json(r#"{
///     "source": "an example",
///     "vectors": ["vector", "vector"],
///     "scalars": ["one", {"dot": [0, 0]}, {"dot": [1, 1]}, {"dot": [0, 1]},
///                 [[1, 1], [-0.1, 0]], [[1, 2], [-2.5, 0]]],
///     "conditions": [{"name": "x is short", "scalar": 4}, {"name": "so is y", "scalar": 5}],
///     "measures": [3]
/// }"#)?;
/// let settings = pep::Settings::default();
/// let worst = listing.solve_with(&settings)?.solution().value().unwrap();
/// assert!((worst - 0.5).abs() < 1e-6);
///
/// let proof = listing.prove_with(&settings)?;
/// assert_eq!(pep::proof::verify(proof.to_json())?.bound(), "1/2");
/// # Ok::<(), pep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Listing(pep_listing::Listing);

impl Listing {
    /// Reads a listing.
    pub fn from_json(text: &str) -> Result<Self> {
        let unreadable = |error| Error::Invalid(format!("this is no listing: {error}"));
        serde_json::from_str(text).map(Self).map_err(unreadable)
    }

    /// Solves it.
    pub fn solve_with(&self, settings: &Settings) -> Result<ListedSolution> {
        let built = self.0.build()?;
        let solution = built.problem.solve_with(settings)?;
        let multipliers = solution.dual().ok().map(|dual| {
            self.0.multipliers(&built, solution.sdp(), &dual.multipliers, &dual.matrices)
        });
        Ok(ListedSolution { multipliers: multipliers.transpose()?, solution, built })
    }

    /// An instance near the worst case, like that of [`ListedSolution::instance`], or `None`.
    /// No bound is verified, which can save most of the time where a problem has no interior.
    pub fn instance_with(&self, settings: &Settings) -> Result<Option<String>> {
        let built = self.0.build()?;
        let sdp = built.problem.lower()?;
        let answer = pep_solver::raw::solve(&sdp, 0.0, settings)?;
        let primal = answer.primal.filter(|_| answer.status == Status::Solved);
        primal.map(|primal| instance(&built, &sdp, &primal)).transpose()
    }

    /// Proves a bound for it. The certificate holds the listing with a fraction for each float, and
    /// the statement says how those were read.
    pub fn prove_with(&self, settings: &Settings) -> Result<Proof> {
        let found = super::proof::find(Subject::listed(self.0.exact()?)?, settings);
        if matches!(found, Err(ProveError::Unbounded(_) | ProveError::Infeasible(_)))
            && let Some(value) = self.solve_with(settings)?.solution.value()
        {
            return Err(Error::Prove(ProveError::NotFound(format!(
                "the worst case is {value:.7}, but only up to the rounding of the floats. Taken \
                 exactly, they leave none, so a proof needs parameters that are short fractions"
            ))));
        }
        Ok(found?)
    }
}

/// The answer to a [`Listing`], in the listing's own terms.
#[derive(Debug, Clone)]
pub struct ListedSolution {
    built: Built,
    solution: Solution,
    multipliers: Option<Multipliers>,
}

fn instance(built: &Built, sdp: &Sdp<f64>, primal: &Primal) -> Result<String> {
    let coordinates = |point: &Point| Ok(primal.vector(&sdp.locate(point)?));
    let vectors: Result<Vec<_>, _> = built.vectors.iter().map(coordinates).collect();
    let value = |scalar| sdp.evaluate(scalar, coordinates, &primal.scalars);
    let scalars: Result<Vec<_>, _> = built.scalars.iter().map(value).collect();
    Ok(json!({ "vectors": vectors?, "scalars": scalars? }).to_string())
}

impl ListedSolution {
    /// The status, the value and its bounds.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The values of the unknowns in the worst case, as JSON, or `None`. Where the worst case is
    /// only a limit, this takes a second solve.
    pub fn instance(&self) -> Result<Option<String>> {
        let primal = self.solution.primal().ok();
        primal.map(|primal| instance(&self.built, self.solution.sdp(), primal)).transpose()
    }

    /// The status, the value, its bounds and the multipliers.
    pub fn to_json(&self) -> String {
        let solution = &self.solution;
        let fields = json!({
            "status": solution.status().to_string(),
            "value": solution.value(),
            "lower": solution.lower(),
            "upper": solution.upper(),
            "evidence": solution.evidence().map(|evidence| evidence.to_string()),
            "note": solution.note(),
            "route": solution.route(),
            "multipliers": self.multipliers,
        });
        fields.to_string()
    }
}
