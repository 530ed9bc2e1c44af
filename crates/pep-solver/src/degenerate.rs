//! Worst cases that no relative bracket can hold: infinite ones, empty ones, and zero. Each is
//! decided by a problem of its own, through the same presolve, engine and verifier.

use pep_model::Relation;
use pep_model::presolve::substitute_zeros;
use pep_model::sdp::{Element, Field, Form, Precise, Sdp, Shape};

use crate::evaluate::{conditions, matrix_entries};
use crate::presolve::Reduced;
use crate::routes::{Context, Found};
use crate::structured::Goal;

impl Context<'_> {
    /// Whether there is a point that meets every condition; `None` if that is not verified either way.
    pub fn is_feasible(&self, reduced: &Reduced) -> Option<bool> {
        if tune!("TRACE", 0.0) > 0.0 { eprintln!("feasibility"); }
        let mut plain = reduced.clone();
        plain.sdp.objective = Form::default();
        let plain = plain.tidied_again().released();
        if plain.is_contradictory {
            return Some(false);
        }
        let bracket = self.search(&plain, Goal::Feasibility, &mut |_, _, _| true).bracket();
        Goal::Feasibility.is_met(bracket, 0.0).then_some(bracket.lower.is_finite())
    }

    /// Whether there is a ray: a change of the unknowns that raises the objective, and that every
    /// condition allows however large it is. `None` if that is not verified either way.
    pub fn has_ray(&self, reduced: &Reduced) -> Option<bool> {
        if tune!("TRACE", 0.0) > 0.0 { eprintln!("ray"); }
        let mut cone = reduced.sdp.clone();
        let forms = cone.groups.iter_mut().map(|group| match &mut group.shape {
            Shape::Single { form, .. } | Shape::Pairs { template: form, .. } => form,
        });
        let entries = cone.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
        forms.chain(entries).chain([&mut cone.objective]).for_each(|form| form.constant = Precise::default());
        substitute_zeros(&mut cone);
        let cone = Reduced::tidied(cone).released();
        if is_constant(&cone.sdp) {
            return Some(false);
        }
        let bracket = self.search(&cone, Goal::Growth, &mut |_, _, _| true).bracket();
        Goal::Growth.is_met(bracket, 0.0).then_some(bracket.lower > 0.0)
    }

    /// Looks for a proof that the objective is at most its constant, from the conditions that have
    /// none. The bounds that come back are on the rest of the objective.
    pub fn growth_without_constants(&self, reduced: &Reduced) -> (Reduced, Found) {
        if tune!("TRACE", 0.0) > 0.0 { eprintln!("flat"); }
        let is_plain = |form: &Form<Precise>| form.constant.is_zero();
        let kept: Vec<bool> = conditions(&reduced.sdp).map(|view| is_plain(view.form)).collect();
        let matrices = reduced.sdp.matrices.iter().map(|matrix| matrix.rows.iter().flatten().all(is_plain));
        let mut relaxed = reduced.relaxed(&kept, &matrices.collect::<Vec<_>>());
        relaxed.sdp.objective.constant = Precise::default();
        let found = if is_constant(&relaxed.sdp) {
            Found { upper: Some((0.0, Default::default(), None)), ..Found::default() }
        } else {
            self.search(&relaxed, Goal::Growth, &mut |_, _, _| true)
        };
        (relaxed, found)
    }

    /// Whether some point is verified at which the objective is at least its constant.
    pub fn reaches_constant(&self, model: &Sdp<Precise>) -> bool {
        admits_origin(model) || {
            let mut level = model.clone();
            let floor = Form { constant: Precise::default(), ..model.objective.map(Precise::negated) };
            level.push("", Relation::AtMostZero, floor);
            substitute_zeros(&mut level);
            self.is_feasible(&Reduced::tidied(level)) == Some(true)
        }
    }
}

/// Whether the point at which every unknown is zero meets every condition.
pub(crate) fn admits_origin(sdp: &Sdp<Precise>) -> bool {
    let holds = |relation: Relation, constant: &Precise| {
        constant.sign().is_some_and(|sign| sign.is_eq() || sign.is_lt() && relation == Relation::AtMostZero)
    };
    let constants = |matrix: &pep_model::sdp::Matrix<Precise>| {
        matrix.rows.iter().map(|row| row.iter().map(|form| form.constant).collect()).collect()
    };
    sdp.members().zip(conditions(sdp)).all(|((group, _), view)| holds(group.relation, &view.form.constant))
        && sdp.matrices.iter().all(|matrix| pep_model::sdp::semidefinite_range(constants(matrix)).is_some())
}

/// Whether no condition has a constant, so that any multiple of a feasible point is feasible.
pub(crate) fn is_homogeneous(sdp: &Sdp<Precise>) -> bool {
    conditions(sdp).map(|view| view.form).chain(matrix_entries(sdp)).all(|form| form.constant.is_zero())
}

/// Whether the objective holds no unknown.
pub(crate) fn is_constant(sdp: &Sdp<Precise>) -> bool {
    sdp.objective.scalars.is_empty() && sdp.expand(&sdp.objective).is_empty()
}
