//! Plain text.

use super::premises::Piece;
use super::prose::FORCED;
use crate::Theorem;
use crate::notation::Text;

impl Theorem {
    /// What was proved, as text.
    pub fn statement(&self) -> String {
        let statement = self.stated(&Text);
        let mut lines = vec!["Theorem".to_owned()];
        for (label, pieces) in &statement.parts {
            for (place, piece) in pieces.iter().enumerate() {
                let piece = match piece {
                    Piece::Code(text) | Piece::Formula(text) | Piece::Words(text) => text.clone(),
                    Piece::Named(words, formula) => format!("{words}: {formula}"),
                };
                lines.push(format!("  {:<12}{piece}", if place == 0 { label } else { "" }));
            }
        }
        let decimal = statement.decimal.map_or_else(String::new, |value| format!(" ({value})"));
        lines.push(format!(
            "  In every dimension, the measure is at most {}{decimal}.",
            statement.bound
        ));
        lines.extend(statement.rounded.map(|note| format!("  {note}")));
        lines.join("\n") + "\n"
    }

    /// The weight, the name and the formula of each condition that the proof uses, as text.
    pub fn steps(&self) -> Vec<[String; 3]> {
        let steps = self.argument(&Text).steps.into_iter();
        steps.map(|step| [step.weight, step.name, step.formula]).collect()
    }

    /// The end of the proof, as text: what the weighted conditions add up to.
    pub fn conclusion(&self) -> String {
        let argument = self.argument(&Text);
        let mut lines =
            vec!["  The sum is exactly".to_owned(), format!("      {}", argument.total)];
        let squares = argument.squares.iter().chain(&argument.remainder);
        lines.extend(squares.map(|square| format!("      + {square}")));
        lines.push("      <= 0,".into());
        lines.push("  and no square is negative, so the bound follows.".into());
        lines.join("\n") + "\n"
    }

    /// The statement and its proof, as text.
    pub fn to_text(&self) -> String {
        let argument = self.argument(&Text);
        let mut lines = vec![self.statement(), "Proof".to_owned()];
        if !argument.zeros.is_empty() {
            let zeros = argument.zeros.join(" = 0, ");
            lines.push(format!("  A translation changes nothing, so take {zeros} = 0."));
        }
        if !argument.forced.is_empty() {
            lines.push(format!("  {FORCED}\n    {}.", argument.forced.join(",\n    ")));
        }
        let count = argument.steps.len();
        lines.push(format!("  Multiply each condition ({count} in all) by its weight, and add:\n"));
        let width = argument.steps.iter().map(|step| step.weight.len()).max().unwrap_or(0);
        for step in &argument.steps {
            lines.push(format!("    {:>width$}  {}", step.weight, step.name));
            lines.push(format!("    {:width$}      {}", "", step.formula));
        }
        let mut text = format!("{}\n\n{}", lines.join("\n"), self.conclusion());
        if text.contains('~') {
            text += "  Numbers marked ~ are shortened here, and exact in the certificate.\n";
        }
        text
    }
}
