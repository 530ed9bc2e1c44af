//! One HTML page about some specs.

mod multipliers;

use pep_spec::Spec;

use crate::text::{Table, escape};
use crate::{Curve, Evidence, Outcome, Plot, Result, Sweep, Verdict};

const VERDICTS: [Verdict; 4] =
    [Verdict::Tight, Verdict::Holds, Verdict::Undecided, Verdict::Violated];

/// A page that needs no other file, with each spec's curve against its claims, its table of
/// verdicts, the multipliers at one small point, and its text.
///
/// ```
/// use pep::prelude::*;
///
/// let report = Report::new(&[load("qg-plus/heavy-ball")?], &Sweep::new().over("n", "1:3"))?;
/// assert!(report.to_html().contains("<svg"));
/// # Ok::<(), pep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Report {
    curves: Vec<Curve>,
    sections: Vec<String>,
}

impl Report {
    /// Solves the specs and describes the results.
    pub fn new(specs: &[Spec], sweep: &Sweep) -> Result<Self> {
        let curves = sweep.run_all(specs)?;
        let sections = specs.iter().zip(&curves).map(|(spec, curve)| section(spec, curve, sweep));
        Ok(Self { sections: sections.collect(), curves })
    }

    /// The curve of each spec.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The whole page.
    pub fn to_html(&self) -> String {
        let (mut links, mut sections) = (String::new(), String::new());
        for (index, (curve, section)) in self.curves.iter().zip(&self.sections).enumerate() {
            links += &format!("<a href=\"#spec-{index}\">{}</a>\n", escape(&curve.name));
            sections += &format!("<section id=\"spec-{index}\">\n{section}</section>\n");
        }
        // Curves of different measures, or too many, would not make one picture.
        let comparable = (2..=8).contains(&self.curves.len())
            && self.curves.iter().all(|curve| curve.varying() == self.curves[0].varying());
        let together = if comparable { figure(Plot::of(&self.curves)) } else { String::new() };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>Worst cases</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>Worst cases</h1>\n\
             <div class=\"wide\">{}</div>\n{together}\n<nav>\n{links}</nav>\n{sections}</body>\n</html>\n",
            include_str!("style.css"),
            self.overview().to_html(),
        )
    }

    fn overview(&self) -> Table {
        let mut table = Table::new(["spec", "points", "statuses", "verdicts"]);
        for curve in &self.curves {
            let tally =
                |name: String, count: usize| (count > 0).then(|| format!("{name} ({count})"));
            let statuses = || curve.outcomes.iter().map(status);
            let mut kinds = crate::curve::union(statuses());
            // The gravest comes first, and gives the cell its colour.
            kinds.sort();
            let kinds = kinds.into_iter().filter_map(|kind| {
                let count = statuses().filter(|status| *status == kind).count();
                tally(kind, count)
            });
            let claims = || curve.outcomes.iter().flat_map(|outcome| &outcome.claims);
            let verdicts = VERDICTS.iter().rev().filter_map(|verdict| {
                tally(
                    verdict.to_string(),
                    claims().filter(|claim| claim.verdict == *verdict).count(),
                )
            });
            let [kinds, verdicts] =
                [kinds.collect::<Vec<_>>(), verdicts.collect()].map(|all| all.join(", "));
            table.push([curve.name.clone(), curve.outcomes.len().to_string(), kinds, verdicts]);
        }
        table
    }
}

fn status(outcome: &Outcome) -> String {
    let is_weak = outcome.evidence == Some(Evidence::Residuals);
    format!("{}{}", outcome.status, if is_weak { " on residuals" } else { "" })
}

/// The figure, or nothing where there is none to draw, as for a single point.
fn figure(plot: Result<Plot>) -> String {
    plot.and_then(|plot| plot.title("").to_svg()).unwrap_or_default()
}

fn section(spec: &Spec, curve: &Curve, sweep: &Sweep) -> String {
    let about = [escape(&curve.title), escape(&curve.subtitle())];
    format!(
        "<h2>{}</h2>\n<p>{}</p>\n{}\n<div class=\"wide\">{}</div>\n{}\
         <details>\n<summary>The spec</summary>\n<pre>{}</pre>\n</details>\n",
        escape(&curve.name),
        about.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("<br>"),
        figure(curve.plot()),
        curve.table_html(),
        multipliers::section(spec, curve, sweep).unwrap_or_default(),
        escape(&spec.source().replace("\r\n", "\n")),
    )
}
