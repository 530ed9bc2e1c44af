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
const NOTE: &str = "the measure may grow without bound, but by under 1e-12 of the terms that it \
                    subtracts, which counts as the rounding of the program's floats";

/// The conclusion without a growth that rounding explains, if that leaves a worst case.
pub(super) fn without_rounding(
    model: &Sdp<Precise>,
    solve: impl FnOnce(&Sdp<Precise>) -> Result<Conclusion, SolveError>,
) -> Option<Conclusion> {
    let float = Some(model).filter(|model| holds_floats(model))?.map(Precise::float);
    let mut scaling = Scaling::natural(&float);
    let mut subtracted = Form { constant: 0.0, ..float.objective };
    subtracted.products.retain(|(u, v, c)| u == v && *c < 0.0);
    subtracted.scalars.retain(|term| term.1 < 0.0);
    let weight = ROUNDING * scaling.sizes.variable(View::of(&subtracted));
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
        note: Some(NOTE.into()),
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
