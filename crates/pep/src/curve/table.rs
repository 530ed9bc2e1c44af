//! Curves as tables for people.

use std::collections::HashMap;
use std::fmt;

use pep_solver::{Evidence, Status};
use pep_spec::Params;

use super::{Curve, Outcome, params, union};
use crate::text::{Table, escape, number, outward, printable};
use crate::verdict::Knowledge;

pub(crate) const RELAXED: &str = "a class or step is modelled by necessary conditions only, so \
                                  the value is an upper bound that may not be attained";

pub(crate) const RESIDUALS: &str = "a bound rests on a point or on multipliers that miss by a tiny \
                                    residual, and not on a verified bracket";

/// The worst case as people read it. A zero has a width, and no digits.
pub(crate) fn value_text(known: &Knowledge) -> Option<String> {
    Some(match known.width().filter(|_| known.is_zero()) {
        Some(0.0) => "0 (width 0)".to_owned(),
        Some(width) => format!("0 (width {:.1e})", outward(width, 2, true)),
        None => number(known.value?),
    })
}

/// A lower and an upper bound, which are still bounds as they are shown.
pub(crate) fn bounds_text(lower: Option<f64>, upper: Option<f64>) -> [Option<String>; 2] {
    [(lower, false), (upper, true)].map(|(bound, upward)| Some(number(outward(bound?, 7, upward))))
}

impl Curve {
    fn rests_on_residuals(&self) -> bool {
        self.outcomes.iter().any(|outcome| outcome.evidence == Some(Evidence::Residuals))
    }

    /// The parameters that get a column: those that vary, or all of a lone point's.
    fn shown_parameters(&self) -> Vec<&str> {
        match self.outcomes.as_slice() {
            [only] => only.params.iter().map(|(name, _)| name).collect(),
            _ => self.varying(),
        }
    }

    /// The measure and the parameters that all points share.
    pub(crate) fn subtitle(&self) -> String {
        let shown = self.shown_parameters();
        let fixed =
            |first: &Outcome| params::describe(&first.params, |name| !shown.contains(&name));
        let measure = (!self.measure.is_empty()).then(|| format!("worst case of {}", self.measure));
        let fixed = self.outcomes.first().map(fixed).filter(|fixed| !fixed.is_empty());
        measure.into_iter().chain(fixed).collect::<Vec<_>>().join(", with ")
    }

    pub(crate) fn table(&self) -> Table {
        let (names, claims, reports) =
            (self.shown_parameters(), self.claim_columns(), self.report_columns());
        let mut header = names.clone();
        header.extend(["worst case", "status", "solver"]);
        let with_evidence = self.rests_on_residuals();
        header.extend(with_evidence.then_some("evidence"));
        let bounded = |o: &Outcome| o.status == Status::Inaccurate && o.lower.or(o.upper).is_some();
        let with_bounds = self.outcomes.iter().any(bounded);
        header.extend(["lower", "upper"].into_iter().filter(|_| with_bounds));
        header.extend(claims.iter().flat_map(|name| [*name, "verdict"]));
        header.extend(&reports);
        let mut table = Table::new(header);
        let none = || "-".to_owned();
        let shown = |value: Option<f64>| value.map_or_else(none, number);
        for outcome in &self.outcomes {
            let param =
                |name: &&str| outcome.params.get(name).map(params::short).unwrap_or_default();
            let mut row: Vec<String> = names.iter().map(param).collect();
            row.push(value_text(&outcome.knowledge()).unwrap_or_else(none));
            row.push(format!(
                "{}{}",
                outcome.status,
                if outcome.relaxed { " (relaxed)" } else { "" }
            ));
            row.push(outcome.solver.map_or("-".to_owned(), |solver| solver.to_string()));
            if with_evidence {
                row.push(outcome.evidence.map_or_else(none, |evidence| evidence.to_string()));
            }
            if with_bounds {
                row.extend(
                    bounds_text(outcome.lower, outcome.upper).map(|text| text.unwrap_or_else(none)),
                );
            }
            for &column in &claims {
                row.extend(outcome.claim(column).map_or_else(Default::default, |claim| {
                    let subject = claim.subject.map(|side| shown(side.number)).unwrap_or_default();
                    let sides = format!("{subject} {} {}", claim.comparison, shown(claim.bound()));
                    [sides.trim_start().to_owned(), claim.verdict.to_string()]
                }));
            }
            let report = |column: &str| outcome.derived(column).map(|report| shown(report.number));
            row.extend(reports.iter().map(|column| report(column).unwrap_or_default()));
            table.push(row);
        }
        table
    }

    /// One row for each derivative at each point, if there is any.
    fn derivative_table(&self) -> Option<Table> {
        let names = self.varying();
        let mut table = None;
        for outcome in &self.outcomes {
            let param =
                |name: &&str| outcome.params.get(name).map(params::short).unwrap_or_default();
            for (name, value) in outcome.derivatives.iter().flat_map(|all| all.iter()) {
                let header = || Table::new(names.iter().chain(&["parameter", "derivative"]));
                let row = names.iter().map(param).chain([name, rough(value)]);
                table.get_or_insert_with(header).push(row);
            }
        }
        table
    }

    /// Each distinct note of the points that pass `keep`, after the points that it is about.
    #[doc(hidden)]
    pub fn notes(&self, keep: impl Fn(&Outcome) -> bool) -> Vec<(String, &str)> {
        let varying = self.varying();
        let mut places: HashMap<&str, Vec<&Params>> = HashMap::new();
        let noted = self.outcomes.iter().filter(|outcome| keep(outcome));
        let noted: Vec<_> = noted.filter_map(|o| Some((o.note()?, &o.params))).collect();
        for (note, params) in &noted {
            places.entry(note).or_default().push(params);
        }
        let place = |points: &[&Params]| {
            let first = params::describe(points[0], |name| varying.contains(&name));
            match points.len() {
                all if all == self.outcomes.len() => self.name.clone(),
                1 => format!("{} at {first}", self.name),
                some => format!("{} at {first} and {} more", self.name, some - 1),
            }
        };
        let notes = union(noted.iter().map(|(note, _)| *note));
        notes.into_iter().map(|note| (place(&places[note]), note)).collect()
    }

    /// What must be read with the table.
    fn footnotes(&self) -> Vec<String> {
        let relaxed = self.outcomes.iter().any(|outcome| outcome.relaxed);
        let refusals = self.notes(|outcome| outcome.refused).into_iter();
        let refusals = refusals.map(|(place, note)| (place, note.lines().next().unwrap_or(note)));
        let notes = self.notes(|outcome| !outcome.refused).into_iter().chain(refusals);
        let notes = notes.map(|(place, note)| format!("{place}: {note}"));
        let relaxed = relaxed.then(|| format!("relaxed: {RELAXED}"));
        let residuals = self.rests_on_residuals().then(|| format!("residuals: {RESIDUALS}"));
        relaxed.into_iter().chain(residuals).chain(notes).collect()
    }

    /// The table and its notes as HTML.
    pub(crate) fn table_html(&self) -> String {
        let notes = self.footnotes().into_iter().map(|note| format!("<p>{}</p>\n", escape(&note)));
        let derivatives = self.derivative_table().map(|table| table.to_html()).unwrap_or_default();
        self.table().to_html() + &derivatives + &notes.collect::<String>()
    }

    /// The plot, if there is one to draw, and the table, as a notebook shows them.
    pub fn to_html(&self) -> String {
        let figure = self.plot().and_then(|plot| plot.to_svg()).unwrap_or_default();
        let (name, subtitle) = (escape(&self.name), escape(&self.subtitle()));
        format!("<p><b>{name}</b> {subtitle}</p>\n{figure}\n{}", self.table_html())
    }

    /// Shows the curve in an evcxr notebook.
    pub fn evcxr_display(&self) {
        crate::notebook::show_html(&self.to_html());
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.title.is_empty() { "" } else { ": " };
        let heading = format!("{}{separator}{}\n{}", self.name, self.title, self.subtitle());
        write!(out, "{}\n\n{}", printable(heading.trim_end()), self.table())?;
        self.derivative_table().iter().try_for_each(|table| write!(out, "\n{table}"))?;
        self.footnotes().iter().try_for_each(|note| write!(out, "\nnote: {}\n", printable(note)))
    }
}

/// A derivative to the five digits that multipliers are good for.
fn rough(value: f64) -> String {
    let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
    pep_model::Number::from(rounded).to_string()
}
