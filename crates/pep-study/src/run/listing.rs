//! Solving and proving a problem that another program has modelled.

use pep_listing::{Built, Multipliers};
use pep_proof::Subject;
use pep_solver::{Settings, Solution, Solve, SolveError};
use serde::Serialize;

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
        let point = match WorstCase::of(&solution, &built) {
            Err(SolveError::NoPoint(_)) => None,
            point => Some(point?),
        };
        Ok(ListedSolution { point, multipliers: multipliers.transpose()?, solution })
    }

    /// Proves a bound for it. The certificate holds the listing with a fraction for each float, and
    /// the statement says how those were read.
    pub fn prove_with(&self, settings: &Settings) -> Result<Proof> {
        Ok(super::proof::find(Subject::listed(self.0.exact()?)?, settings)?)
    }
}

/// The answer to a [`Listing`], in the listing's own terms.
#[derive(Debug, Clone)]
pub struct ListedSolution {
    solution: Solution,
    point: Option<WorstCase>,
    multipliers: Option<Multipliers>,
}

/// The values of the unknowns, in order.
#[derive(Debug, Clone, Serialize)]
struct WorstCase {
    vectors: Vec<Vec<f64>>,
    scalars: Vec<f64>,
}

impl WorstCase {
    fn of(solution: &Solution, built: &Built) -> Result<Self, SolveError> {
        solution.primal()?;
        let vectors = built.vectors.iter().map(|vector| solution.point(vector));
        let scalars = built.scalars.iter().map(|scalar| solution.scalar(scalar));
        Ok(Self {
            vectors: vectors.collect::<Result<_, _>>()?,
            scalars: scalars.collect::<Result<_, _>>()?,
        })
    }
}

impl ListedSolution {
    /// The status, the value and its bounds.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Those, with the worst case and the multipliers where they were found.
    pub fn to_json(&self) -> String {
        let solution = &self.solution;
        let fields = serde_json::json!({
            "status": solution.status().to_string(),
            "value": solution.value(),
            "lower": solution.lower(),
            "upper": solution.upper(),
            "evidence": solution.evidence().map(|evidence| evidence.to_string()),
            "note": solution.note(),
            "point": self.point,
            "multipliers": self.multipliers,
        });
        fields.to_string()
    }
}
