//! A lower bound and its point, for a person.

use dashu_ratio::RBig;

use super::latex::document;
use super::layout::{Block, Typeset};
use super::premises::Piece;
use super::prose::{FORCED, ROUNDED};
use crate::LowerTheorem;
use crate::fraction::Shown;
use crate::names::Names;
use crate::notation::{Notation, Text};
use crate::point::StoredPoint;

/// A Gram matrix of more vectors than this is left to the certificate.
const MAX_SHOWN: usize = 30;

impl StoredPoint {
    /// The inner products, a row of the Gram matrix to a line, and then the values.
    pub(super) fn formulas(&self, notation: &impl Notation) -> Vec<String> {
        let equation = |left: String, value: &RBig| {
            format!("{left} = {}", notation.number(&Shown::new(value)))
        };
        let products = self.gram.iter().zip(&self.basis).map(|(row, left)| {
            let entries = row.iter().zip(&self.basis).map(|(entry, right)| {
                equation(notation.inner(&notation.name(left), &notation.name(right)), &entry.0)
            });
            entries.collect::<Vec<_>>().join(", ")
        });
        let values =
            self.values.iter().map(|(name, value)| equation(notation.name(name), &value.0));
        products.chain(values).collect()
    }
}

impl LowerTheorem {
    /// What was proved, as text.
    pub fn statement(&self) -> String {
        Text.page(&self.stated(&Text))
    }

    /// The statement and its proof, as text.
    pub fn to_text(&self) -> String {
        format!("{}\n{}", self.statement(), Text.page(&self.argued(&Text, None)))
    }

    /// The statement and its proof, as a LaTeX document.
    pub fn to_latex(&self) -> String {
        let lettered = self.subject.lettered();
        let (theorem, latex) =
            (Self { subject: lettered.subject.clone(), ..self.clone() }, &lettered.latex);
        let statement =
            lettered.hypotheses.with_sentences(&Block::paragraphs(theorem.stated(latex)));
        document(&[statement, latex.page(&theorem.argued(latex, Some(lettered.definitions())))])
    }

    fn stated(&self, notation: &impl Typeset) -> Vec<Block> {
        let piece = |piece: &Piece| match piece {
            Piece::Code(text) | Piece::Words(text) => notation.code(text),
            Piece::Formula(formula) => notation.math(formula),
            Piece::Named(words, formula) => {
                format!("{}: {}", notation.code(words), notation.math(formula))
            }
        };
        let parts = self.subject.premises(notation).into_iter();
        let fields = parts.map(|(label, pieces)| (label, pieces.iter().map(piece).collect()));

        // A bound is never rounded up.
        let (exact, below) = (Shown::new(self.lower()), Shown::below(self.lower()));
        let number = |shown: &Shown| notation.math(&notation.number(shown));
        let mut bound = number(if exact.approximate { &below } else { &exact });
        if exact.denominator.is_some() {
            bound += &format!(" ({})", number(&Shown { approximate: false, ..below }));
        }
        let mut paragraphs = vec![match self.is_relaxed() {
            true => format!("The worst case of the relaxation is at least {bound}."),
            false => format!("In some dimension, the worst case is at least {bound}."),
        }];
        paragraphs.extend(self.is_relaxed().then(|| {
            let cause = match &self.stray {
                Some((sample, rule)) => format!(
                    "At this point {} is a minimiser, and does not meet the rule {} of minimisers.",
                    notation.math(&notation.name(sample)),
                    notation.code(&format!("\"{rule}\""))
                ),
                None => "The problem is modelled by necessary conditions only.".into(),
            };
            format!("{cause} So this does not show that members of the classes reach the bound.")
        }));
        paragraphs.extend(self.is_rounded().then(|| ROUNDED.into()));
        let head = [Block::Heading("Theorem"), Block::Fields(fields.collect())];
        head.into_iter().chain(paragraphs.into_iter().map(Block::Paragraph)).collect()
    }

    fn argued(&self, notation: &impl Typeset, definitions: Option<String>) -> Vec<Block> {
        let (sdp, point) = (self.subject.sdp(), &self.certificate.point);
        let (names, mut blocks) = (Names::new(sdp), vec![Block::Heading("Proof")]);
        let zeros =
            names.zeros(notation).into_iter().map(|zero| notation.math(&format!("{zero} = 0")));
        let zeros = zeros.collect::<Vec<_>>().join(", ");
        blocks.extend((!zeros.is_empty()).then(|| Block::Paragraph(format!("Take {zeros}."))));
        blocks.extend(definitions.map(Block::Paragraph));
        let forced = self.subject.forced(notation, &names);
        if !forced.is_empty() {
            blocks.extend([Block::Paragraph(FORCED.into()), Block::Display(forced)]);
        }
        let exist = "form a positive semidefinite matrix, so some vectors have them";
        let mut formulas = point.formulas(notation);
        blocks.push(Block::Paragraph(if point.basis.len() <= MAX_SHOWN {
            format!("These inner products {exist}:")
        } else {
            formulas.drain(..point.basis.len());
            format!("The inner products in the certificate {exist}.")
        }));
        blocks.extend((!formulas.is_empty()).then_some(Block::Display(formulas)));
        let count = sdp.condition_count() + sdp.matrices.len();
        let value = notation.math(&notation.number(&Shown::new(&self.value)));
        blocks.push(Block::Paragraph(format!(
            "This point meets each condition ({count} in all), and the measure there is {value}."
        )));
        blocks
    }
}
