//! Finding the rate at every point of a grid, on all cores.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use dashu_ratio::RBig;
use itertools::Itertools;
use pep_model::sdp::Element;
use pep_proof::fraction::significant;
use pep_proof::horizon::{Argument, OpenSubject};
use pep_rates::{Effort, Finding};
use pep_spec::{Params, Spec};

use super::sweep::{CANCELLED, Sweep, pool};
use crate::results::{Certificate, Rate, RateKind, Rates, params};
use crate::{Error, Result};

/// The decimal digits that every float keeps.
const FLOAT_DIGITS: usize = 15;

/// The float of a short decimal that is not below `value`, or if not `upward` not above it.
fn outward(value: &RBig, upward: bool) -> f64 {
    significant(value, FLOAT_DIGITS, if upward { RBig::ceil } else { RBig::floor }).to_f64().value()
}

/// What was found at one point, with the text of the measure there.
type Found = OnceLock<Result<(Rate, String)>>;

/// Reads a spec with its horizon left open. One that has no loop over it is refused.
pub(super) fn subject(spec: &Spec, given: &Params, horizon: &str) -> Result<OpenSubject> {
    let subject = OpenSubject::new(spec, given, horizon).map_err(|error| match error {
        pep_proof::VerifyError::Spec(error) => Error::Spec(error),
        other => other.into(),
    })?;
    let recurrence = &subject.reading.recurrence;
    if recurrence.carried_vectors.is_empty() && recurrence.carried_scalars.is_empty() {
        return Err(Error::Invalid(format!(
            "{}: the measure depends on no loop over `{horizon}`",
            spec.name()
        )));
    }
    subject.admit(2)?;
    Ok(subject)
}

fn rate(subject: &OpenSubject) -> Rate {
    let of = |kind| Rate::new(subject.reading.params.clone(), kind);
    let (mut rate, theorem) = match pep_rates::find(subject, Effort::Quick) {
        Finding::Linear(theorem, lower) => {
            (Rate { lower: Some(outward(&lower, false)), ..of(RateKind::Linear) }, theorem)
        }
        Finding::Polynomial(theorem) => (of(RateKind::Polynomial), theorem),
        Finding::Cycle(theorem) => (of(RateKind::Cycle), theorem),
        Finding::Divergent(theorem, lower) => {
            (Rate { lower: Some(outward(&lower, false)), ..of(RateKind::Divergent) }, theorem)
        }
        Finding::Unknown(note) => return Rate { note: Some(note), ..of(RateKind::Unknown) },
    };
    match theorem.argument() {
        Argument::Induction(induction) if rate.kind == RateKind::Linear => {
            (rate.rate, rate.constant) = (
                Some(outward(&induction.rate.0, true)),
                Some(outward(&induction.constant.0, true)),
            );
            rate.first = Some(induction.first.into());
        }
        Argument::Induction(induction) => {
            let [denominator, _] =
                induction.denominator.0.times(&(RBig::ONE / &induction.constant.0).into()).parts();
            rate.denominator =
                denominator.coefficients().iter().map(|c| outward(c, false)).collect();
            rate.first = Some(induction.first.into());
        }
        Argument::Cycle(cycle) => rate.period = Some(cycle.period.into()),
        Argument::Growth(_) => {}
    }
    Rate { rounded: theorem.is_rounded(), certificate: Some(Certificate::open(theorem)), ..rate }
}

impl Sweep {
    /// Finds how the method of a spec behaves for every value of the parameter `horizon`, at each
    /// point of the grid of the others. It is an error if the spec is no recurrence at any point.
    ///
    /// ```
    /// use pep::prelude::*;
    ///
    /// let rates = Sweep::new().rates(&load("qg-plus/heavy-ball")?, "n")?;
    /// assert_eq!(rates.results()[0].denominator(), Some(&[2.0, 2.0][..]));
    /// # Ok::<(), pep::Error>(())
    /// ```
    pub fn rates(&self, spec: &Spec, horizon: &str) -> Result<Rates> {
        self.rates_of_all(std::slice::from_ref(spec), horizon)?.remove(0)
    }

    /// The same for several specs. Each override applies to those that have a parameter of its name.
    pub fn rates_of_all(&self, specs: &[Spec], horizon: &str) -> Result<Vec<Result<Rates>>> {
        let grids = self.open_grids(specs, horizon)?;
        let found: Vec<Vec<Found>> =
            grids.iter().map(|grid| grid.iter().map(|_| OnceLock::new()).collect()).collect();
        let points = specs.iter().zip(&grids).zip(&found).flat_map(|((spec, grid), found)| {
            grid.iter().zip(found).map(move |point| (spec, point))
        });
        let (total, done) = (grids.iter().map(Vec::len).sum(), AtomicUsize::new(0));
        pool::run(
            points.map(|point| (point, 0)),
            self.workers(),
            0,
            |(spec, (given, found)), _| {
                found.get_or_init(|| {
                    subject(spec, given, horizon)
                        .map(|subject| (rate(&subject), subject.reading.measure))
                });
                let point = format!("{} {}", spec.name(), params::describe(given, |_| true));
                self.tell(done.fetch_add(1, Ordering::Relaxed) + 1, total, &point);
                Ok(())
            },
        )?;
        let gather = |((spec, grid), found): ((&Spec, Vec<Params>), Vec<Found>)| {
            let (mut rates, mut found) = (
                Rates::new(spec.name(), horizon),
                found.into_iter().map(OnceLock::into_inner).collect_vec(),
            );
            rates.swept = grid
                .iter()
                .take(1)
                .flat_map(Params::iter)
                .map(|param| param.0.to_owned())
                .collect();
            if !found.is_empty() && found.iter().all(|found| matches!(found, Some(Err(_)))) {
                found.remove(0).transpose()?;
            }
            for (given, found) in grid.into_iter().zip(found) {
                rates.results.push(match found {
                    None => {
                        Rate { note: Some(CANCELLED.into()), ..Rate::new(given, RateKind::Unknown) }
                    }
                    Some(Ok((rate, measure))) => {
                        rates.measure = measure;
                        rate
                    }
                    Some(Err(error)) => Rate {
                        note: Some(error.to_string()),
                        refused: true,
                        ..Rate::new(given, RateKind::Unknown)
                    },
                });
            }
            Ok(rates)
        };
        Ok(specs.iter().zip(grids).zip(found).map(gather).collect())
    }
}
