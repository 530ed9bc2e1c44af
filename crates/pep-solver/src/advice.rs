//! What to tell the user of a problem that has no finite worst case.

use pep_model::sdp::{Element, Group, Precise, Sdp, Shape};

pub(crate) const INFEASIBLE: &str = "the assumptions contradict each other, or the classes";

/// What an unbounded problem probably lacks.
pub(crate) fn unbounded(sdp: &Sdp<Precise>) -> String {
    let bounds_something = |group: &Group<Precise>| match &group.shape {
        Shape::Single { form, .. } => !form.constant.is_zero(),
        Shape::Pairs { .. } => false,
    };
    if sdp.groups.iter().any(bounds_something) {
        "the assumptions do not bound the measure: probably the class is too large for this method \
         (does it need smoothness, growth or a Lipschitz constant?), or some point is left free"
    } else {
        "the measure has no bound: probably an initial condition is missing, such as \
         `assume norm(x0 - xs)^2 <= 1`"
    }
    .to_owned()
}
