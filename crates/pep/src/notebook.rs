//! Display in an evcxr notebook, which calls `evcxr_display` on the last value of a cell.

use pep_solver::{Evidence, Solution};

use crate::curve::{RELAXED, RESIDUALS, bounds_text, value_text};
use crate::text::Table;
use crate::verdict::Knowledge;

/// Hands HTML to the notebook. Users' text in it must have gone through [`crate::text::escape`].
pub(crate) fn show_html(html: &str) {
    show("text/html", html);
}

/// Hands content of any media type to the notebook.
pub(crate) fn show(media_type: &str, content: &str) {
    // A user's text must not end the content early.
    let content = content.replace("EVCXR_", "EVCXR&#95;");
    println!("EVCXR_BEGIN_CONTENT {media_type}\n{}\nEVCXR_END_CONTENT", content.trim_end());
}

/// Shows a [`Solution`] as a table in an evcxr notebook. The prelude brings it into scope.
pub trait NotebookDisplay {
    /// The HTML that a notebook shows.
    fn to_html(&self) -> String;

    /// Prints [`to_html`](Self::to_html) in the form that the notebook reads.
    fn evcxr_display(&self) {
        show_html(&self.to_html());
    }
}

impl NotebookDisplay for Solution {
    fn to_html(&self) -> String {
        let value = value_text(&Knowledge::of(self));
        let mut table = Table::new(["worst case", value.as_deref().unwrap_or("none")]);
        table.push(["status", &self.status().to_string()]);
        let bounds = bounds_text(self.lower(), self.upper());
        for (name, bound) in ["lower bound", "upper bound"].into_iter().zip(bounds) {
            if let Some(bound) = bound {
                table.push([name, &bound]);
            }
        }
        match self.evidence() {
            Some(Evidence::Residuals) => {
                table.push(["evidence", &format!("residuals: {RESIDUALS}")])
            }
            Some(evidence) => table.push(["evidence", &evidence.to_string()]),
            None => {}
        }
        table.push(["solver", &self.solver().to_string()]);
        if self.relaxed() {
            table.push(["relaxed", RELAXED]);
        }
        if let Some(note) = self.note() {
            table.push(["note", note]);
        }
        table.to_html()
    }
}
