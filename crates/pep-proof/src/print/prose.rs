//! What a statement and a proof say, in any notation.

use dashu_ratio::RBig;
use pep_model::sdp::{Form, Source};

use super::listed;
use super::premises::{Piece, assignment, code, semidefinite};
use crate::fraction::Shown;
use crate::keys::Keys;
use crate::names::Names;
use crate::notation::{Notation, one_line};
use crate::{Subject, Theorem};

pub(super) struct Statement {
    pub parts: Vec<(&'static str, Vec<Piece>)>,
    /// The bound as a formula, never rounded down.
    pub bound: String,
    /// The bound as a decimal, where that says something new.
    pub decimal: Option<String>,
    pub rounded: Option<&'static str>,
}

/// One weighted condition of a proof.
pub(super) struct Step {
    pub weight: String,
    pub name: String,
    pub formula: String,
}

pub(super) struct Argument {
    pub zeros: Vec<String>,
    /// The equations between vectors that the conditions force.
    pub forced: Vec<String>,
    pub steps: Vec<Step>,
    /// What the weighted sum starts with: the measure less the constant.
    pub total: String,
    pub squares: Vec<String>,
    /// A sentence on the squares that are not shown.
    pub remainder: Option<String>,
}

pub(super) const FORCED: &str = "The conditions, alone or added in pairs, force";

pub(super) const ROUNDED: &str = "Some coefficients of this problem are irrational, or too long to keep. The \
    bound is proved for the problem with each of them rounded to 64 bits.";

impl Subject {
    /// Labelled lists: the spec, its parameters, the classes, the assumptions and the measure.
    pub(super) fn premises(&self, notation: &impl Notation) -> Vec<(&'static str, Vec<Piece>)> {
        let sdp = &self.sdp;
        let names = Names::new(sdp);
        let mut parts =
            vec![("Classes", self.classes(notation, &names)), ("Without", self.omissions())];
        if let Some(wording) = &self.wording {
            let params = wording.params.iter().map(|(name, value)| assignment(name, value));
            let params = Some(params.collect::<Vec<_>>().join(", ")).filter(|p| !p.is_empty());
            parts.insert(0, ("Spec", vec![code(&wording.spec.name)]));
            parts.insert(1, ("Parameters", params.iter().map(|text| code(text)).collect()));
            let own = |name| code(&format!("{name} is the spec's own, not the built-in one"));
            let steps = wording.steps.iter().map(|text| code(text));
            parts.push(("Where", wording.redefined.iter().map(own).chain(steps).collect()));
            parts.push(("Assuming", wording.assumptions.iter().map(|text| code(text)).collect()));
            parts.push(("Measure", vec![code(&wording.measure)]));
        } else {
            let stated = |wanted: fn(&Source) -> bool| -> Vec<_> {
                let groups = sdp.groups.iter().filter(|group| wanted(&group.source));
                groups.map(|g| Piece::Formula(self.condition(notation, &names, g, 0))).collect()
            };
            let mut assumptions = stated(|source| matches!(source, Source::Statement(_)));
            let matrices = sdp.matrices.iter().filter(|m| matches!(m.source, Source::Statement(_)));
            assumptions.extend(matrices.map(|matrix| semidefinite(notation, &names, matrix)));
            let zeros = names.zeros(notation).into_iter();
            parts.push(("Taking", zeros.map(|z| Piece::Formula(format!("{z} = 0"))).collect()));
            parts.push(("Samples", self.samples(notation, &names)));
            parts.push(("Assuming", assumptions));
            parts.push(("Measure", vec![Piece::Formula(names.form(notation, &sdp.objective))]));
            parts.push(("Where", stated(|source| *source == Source::Measure)));
        }
        if let Some(listing) = &self.listing {
            parts.insert(0, ("Model", listed::origin(listing).map(Piece::Words).collect()));
        }
        parts.retain(|(_, pieces)| !pieces.is_empty());
        parts
    }

    /// The equations between vectors that the conditions force.
    pub(super) fn forced(&self, notation: &impl Notation, names: &Names) -> Vec<String> {
        let values = self.substituted.iter().flat_map(|substituted| &substituted.values);
        let forced = |(name, value): &(String, Vec<_>)| {
            let value = notation.combination(names.in_basis(notation, value, &RBig::ONE));
            format!("{} = {value}", notation.name(name))
        };
        values.map(forced).collect()
    }
}

impl Theorem {
    pub(super) fn stated(&self, notation: &impl Notation) -> Statement {
        let (sdp, parts) = (&self.subject.sdp, self.subject.premises(notation));
        let (exact, above) = (Shown::new(&self.identity.bound), Shown::above(&self.identity.bound));
        let is_fraction = exact.denominator.is_some();
        let bound = notation.number(if exact.approximate { &above } else { &exact });
        let decimal = is_fraction.then(|| notation.number(&Shown { approximate: false, ..above }));
        Statement { parts, bound, decimal, rounded: sdp.rounded.then_some(ROUNDED) }
    }

    pub(super) fn argument(&self, notation: &impl Notation) -> Argument {
        let (sdp, identity) = (self.subject.sdp(), &self.identity);
        let (names, keys) = (Names::new(sdp), Keys::new(sdp));
        let conditions: Vec<_> = sdp.members().collect();
        let number = |value: &RBig| notation.number(&Shown::new(value));
        let scalar_steps = identity.multipliers.iter().map(|(index, weight)| Step {
            weight: number(weight),
            name: notation.title(&keys.conditions[*index]),
            formula: self.subject.condition(
                notation,
                &names,
                conditions[*index].0,
                conditions[*index].1,
            ),
        });
        let matrix_steps = identity.cuts.iter().map(|cut| {
            let vector: Vec<_> = cut.vector.iter().map(number).collect();
            let product = notation.inner("a", "M a");
            Step {
                weight: number(&cut.weight),
                name: one_line(&format!("{}, the matrix M", keys.matrices[cut.matrix])),
                formula: format!(
                    "-{product} {} 0, a = ({})",
                    notation.at_most(),
                    vector.join(", ")
                ),
            }
        });
        let total =
            Form { constant: &sdp.objective.constant - &self.constant, ..sdp.objective.clone() };
        Argument {
            zeros: names.zeros(notation),
            forced: self.subject.forced(notation, &names),
            steps: scalar_steps.chain(matrix_steps).collect(),
            total: names.form(notation, &total),
            squares: identity.squares.iter().map(|square| names.square(notation, square)).collect(),
            remainder: (!identity.remainder.is_empty()).then(|| {
                let count = identity.remainder.len();
                format!("{count} small squares, which the certificate lists")
            }),
        }
    }
}
