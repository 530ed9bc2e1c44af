//! The sheet on which a class writes its conditions.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::algebra::{LeafKind, Leaves};
use crate::{Constraint, Error, Point, Sample, Scalar};

/// The most conditions and matrix entries that a class may state one by one.
const MAX_LISTED: usize = 500_000;

/// Which samples the first member of a pair ranges over.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    Minimizers,
}

pub(crate) enum Statement {
    /// A constraint on the placeholder samples, which stands for one on each pair.
    Template(Scope, Constraint),
    /// The same on these pairs alone, by the indices of their samples.
    OnPairs(Vec<[usize; 2]>, Constraint),
    /// A constraint on the samples with these indices.
    Single(Vec<usize>, Constraint),
    /// A matrix that is positive semidefinite.
    Matrix(Vec<Vec<Scalar>>),
}

/// Collects the conditions of a [`Class`](crate::Class). Each is written once, and serves the
/// solve, the exact check and the printed proof.
pub struct Rules {
    pub(crate) leaves: Arc<Leaves>,
    pub(crate) owner: usize,
    pub(crate) samples: Vec<Sample>,
    pub(crate) adjoint_samples: Vec<Sample>,
    pub(crate) statements: Vec<(String, Statement)>,
    listed: AtomicBool,
}

impl Rules {
    pub(crate) fn new(
        leaves: &Arc<Leaves>,
        owner: usize,
        samples: Vec<Sample>,
        adjoint_samples: Vec<Sample>,
    ) -> Self {
        let (statements, listed) = Default::default();
        Self { leaves: Arc::clone(leaves), owner, samples, adjoint_samples, statements, listed }
    }

    /// Whether the class has asked for the samples themselves.
    pub(crate) fn has_listed(&self) -> bool {
        self.listed.load(Ordering::Relaxed)
    }

    /// A condition on every ordered pair of samples, `i = j` included unless it is trivial there.
    ///
    /// `rule` runs once, on placeholders, so a million pairs cost no more to state than one.
    pub fn pairs(&mut self, name: &str, rule: impl FnOnce(&Sample, &Sample) -> Constraint) {
        self.template(name, Scope::All, rule);
    }

    /// A condition on every pair of a minimiser (first) and any sample (second).
    pub fn minimizer_pairs(
        &mut self,
        name: &str,
        rule: impl FnOnce(&Sample, &Sample) -> Constraint,
    ) {
        self.template(name, Scope::Minimizers, rule);
    }

    /// A condition on every sample.
    pub fn each(&mut self, name: &str, rule: impl FnOnce(&Sample) -> Constraint) {
        self.template(name, Scope::All, |sample, _| rule(sample));
    }

    /// A constraint on the placeholders, for some pairs of places among the [samples](Self::samples).
    #[doc(hidden)]
    pub fn on_pairs(&mut self, name: &str, places: &[[usize; 2]], constraint: Constraint) {
        let pairs = places.iter().map(|pair| pair.map(|place| self.samples[place].index)).collect();
        self.state(name, Statement::OnPairs(pairs, constraint));
    }

    fn template(
        &mut self,
        name: &str,
        scope: Scope,
        rule: impl FnOnce(&Sample, &Sample) -> Constraint,
    ) {
        let [first, second] = Sample::placeholders(&self.leaves);
        self.state(name, Statement::Template(scope, rule(&first, &second)));
    }

    /// The samples themselves, for conditions that do not go by pairs.
    pub fn samples(&self) -> Vec<Sample> {
        self.listed.store(true, Ordering::Relaxed);
        self.samples.clone()
    }

    /// One condition, named after the [samples](Self::samples) that it is `about`.
    pub fn require(&mut self, name: &str, about: &[&Sample], constraint: Constraint) {
        let about = about.iter().map(|sample| sample.index).collect();
        self.state(name, Statement::Single(about, constraint));
    }

    /// Requires a square matrix to be symmetric and positive semidefinite.
    pub fn require_psd(&mut self, name: &str, matrix: Vec<Vec<Scalar>>) {
        self.state(name, Statement::Matrix(matrix));
    }

    /// A new free scalar, for conditions of the form "there is a number such that".
    pub fn scalar(&mut self) -> Scalar {
        Scalar::unknown(&self.leaves, LeafKind::Other)
    }

    /// A new free vector in the unit of the subgradients.
    pub fn vector(&mut self) -> Point {
        Point::unknown(&self.leaves, LeafKind::Of(self.owner))
    }

    /// Whether this many conditions may be stated one by one. If not, the problem is refused.
    pub(crate) fn afford(&self, count: usize) -> bool {
        if count > MAX_LISTED {
            let what = "matrix entries and listed conditions in one class";
            self.leaves.fail(Error::TooLarge { what, limit: MAX_LISTED });
        }
        count <= MAX_LISTED
    }

    /// Requires that `first r^2 + middle r + last >= 0` for every `r >= 0`.
    pub(crate) fn require_copositive(&mut self, name: &str, about: &[&Sample], terms: [Scalar; 3]) {
        let ([first, middle, last], cross) = (terms, self.scalar());
        self.require(name, about, middle.ge(2 * &cross));
        self.require_psd(name, vec![vec![first, cross.clone()], vec![cross, last]]);
    }

    /// The names of the rules whose first sample is a minimiser.
    pub(crate) fn about_minimizers(&self) -> Vec<String> {
        let rules = self.statements.iter();
        let rules =
            rules.filter(|rule| matches!(rule.1, Statement::Template(Scope::Minimizers, _)));
        rules.map(|rule| rule.0.clone()).collect()
    }

    fn state(&mut self, name: &str, statement: Statement) {
        self.statements.push((name.to_owned(), statement));
    }
}
