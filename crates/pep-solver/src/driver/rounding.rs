//! Problems that only the rounding of a program's floats makes unbounded.
//!
//! A potential `a V₁ - b V₀` is as a rule tight, so that its worst case is zero and any change of
//! `a` or `b` may make it infinite. Floats cannot state such weights any better than they do.

use pep_model::sdp::{Field, Form, Precise, Sdp, Shape};

use crate::conclusion::Conclusion;
use crate::evaluate::{View, matrix_entries};
use crate::routes::trace;
use crate::scaling::Scaling;
use crate::{Bracket, Evidence, SolveError, Status};

/// What floats that have been through some arithmetic may be off by, relatively.
const ROUNDING: f64 = 1e-12;
const NONE: &str = "the measure grows by under 1e-24 of the terms that it subtracts, which is the \
                    rounding of the program's floats";
const IN_DOUBT: &str = "the measure is unbounded as it stands, but grows by under 1e-12 of the terms \
                        that it subtracts, which may be the rounding of the program's floats";

/// The conclusion without a growth that rounding may explain, if that leaves a worst case.
///
/// An error in a weight gives a growth of its own size, or of its square. So a growth between the
/// two may be real, and the answer is then `inaccurate`.
pub(super) fn without_rounding(
    model: &Sdp<Precise>,
    solve: impl Fn(&Sdp<Precise>) -> Result<Conclusion, SolveError>,
) -> Option<Conclusion> {
    let found = holds_floats(model).then(|| damped(model, ROUNDING, &solve))??;
    Some(match damped(model, ROUNDING * ROUNDING, &solve) {
        Some(finer) => Conclusion { note: Some(NONE.into()), ..finer },
        None => Conclusion {
            status: Status::Inaccurate,
            bracket: Bracket { upper: f64::INFINITY, ..found.bracket },
            note: Some(IN_DOUBT.into()),
            ..found
        },
    })
}

/// The worst case once a growth by this share of what the measure subtracts is taken off it.
fn damped(
    model: &Sdp<Precise>,
    share: f64,
    solve: impl Fn(&Sdp<Precise>) -> Result<Conclusion, SolveError>,
) -> Option<Conclusion> {
    let float = model.map(Precise::float);
    let mut scaling = Scaling::natural(&float);
    let mut subtracted = Form { constant: 0.0, ..float.objective };
    subtracted.products.retain(|(u, v, c)| u == v && *c < 0.0);
    subtracted.scalars.retain(|term| term.1 < 0.0);
    let weight = share * scaling.sizes.variable(View::of(&subtracted));
    if !weight.is_normal() {
        return None;
    }

    let mut damped = model.clone();
    let size = trace(&mut damped, &mut scaling);
    damped.objective.add(&Precise::from(-weight), &size);
    let found = solve(&damped).ok().filter(|found| found.status == Status::Solved)?;
    // A measure that grows like a length is also bounded now, but by the damping itself.
    let basis = &found.point.as_ref()?.basis;
    let square = |axis: usize| -> f64 {
        basis.column(axis).iter().map(|x| (x.to_f64() / scaling.basis[axis]).powi(2)).sum()
    };
    let damping = weight * (0..basis.width()).map(square).sum::<f64>();
    (damping <= 0.1 * Bracket::PROMISE * found.value?.abs()).then(|| Conclusion {
        evidence: Some(Evidence::Residuals),
        multipliers: found.multipliers.clone().map(|(outline, _)| (outline, false)),
        ..found
    })
}

fn holds_floats(model: &Sdp<Precise>) -> bool {
    let rules = model.groups.iter().map(|group| match &group.shape {
        Shape::Single { form, .. } | Shape::Pairs { template: form, .. } => form,
    });
    let mut forms = rules.chain(matrix_entries(model)).chain([&model.objective]);
    let is_rough = |form: &Form<Precise>| {
        form.products.iter().any(|term| term.2.is_rough())
            || form.scalars.iter().any(|term| term.1.is_rough())
    };
    forms.any(is_rough) || model.vectors.iter().flatten().any(|term| term.1.is_rough())
}
