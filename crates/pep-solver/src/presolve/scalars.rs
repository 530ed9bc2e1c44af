//! Scalars that nothing ties down. One that can always meet its conditions takes them away, since
//! their multipliers must be zero. One that only ever appears in a fixed sum with others is set to zero.

use pep_float::Wide;
use pep_model::Relation;
use pep_model::sdp::{Echelon, Field, Form, Precise, SCALAR_SLOTS, Sdp, Shape, merge};

use super::Reduced;
use crate::evaluate::{Numbering, Products, View, conditions, matrix_entries};
use crate::linear::Cores;
use crate::verify::{Point, locate};

impl Reduced {
    pub(super) fn drop_loose_scalars(&mut self) {
        self.drop_absorbed();
        while self.drop_dependent_scalars() && self.drop_absorbed() {}
    }

    /// Says whether any condition was dropped.
    fn drop_absorbed(&mut self) -> bool {
        let sdp = &self.sdp;
        let mut is_held = vec![false; sdp.scalar_count()];
        let others = matrix_entries(sdp).chain([&sdp.objective]);
        others.flat_map(|form| &form.scalars).for_each(|term| is_held[term.0] = true);
        let mut keep = vec![true; sdp.condition_count()];
        let before = self.absorbed.len();
        loop {
            // How often each scalar has a positive coefficient, and a negative one. Equalities have both.
            let mut signs = vec![[0_usize; 2]; is_held.len()];
            let mut uses = vec![0_usize; is_held.len()];
            let rows = || sdp.members().zip(conditions(sdp)).enumerate();
            for (_, ((group, _), view)) in rows().filter(|row| keep[row.0]) {
                for_each_scalar(view, |k, c| {
                    let sign = c.sign().filter(|_| group.relation == Relation::AtMostZero);
                    signs[k][0] += usize::from(sign.is_none_or(|sign| sign.is_gt()));
                    signs[k][1] += usize::from(sign.is_none_or(|sign| sign.is_lt()));
                    uses[k] += 1;
                });
            }
            let is_loose =
                |k: usize| !is_held[k] && (uses[k] == 1 || uses[k] > 0 && signs[k].contains(&0));
            if !(0..is_held.len()).any(is_loose) {
                break;
            }
            for (number, (_, view)) in rows() {
                for_each_scalar(view, |k, _| {
                    if is_loose(k) && std::mem::take(&mut keep[number]) {
                        self.absorbed.push((self.conditions[number].number, self.scalars[k]));
                        let opposite = self.conditions[number].opposite;
                        self.absorbed.extend(opposite.map(|other| (other.0, self.scalars[k])));
                    }
                });
            }
        }
        self.retain(&keep);
        self.absorbed.len() > before
    }

    /// Keeps the oldest scalars whose coefficients are independent, and says whether that is not all.
    fn drop_dependent_scalars(&mut self) -> bool {
        let (count, sdp) = (self.sdp.scalar_count(), &mut self.sdp);
        let mut echelon = Echelon::default();
        let others = matrix_entries(sdp).chain([&sdp.objective]).map(View::of);
        for view in conditions(sdp).chain(others) {
            if echelon.rows.len() == count {
                return false;
            }
            echelon.insert(merge(view.scalars().map(|(k, c)| (count - 1 - k, *c)).collect()));
        }
        let keep: Vec<bool> = (0..count).map(|k| echelon.is_pivot(count - 1 - k)).collect();
        let mut numbers = 0..;
        let places: Vec<_> =
            keep.iter().map(|&kept| if kept { numbers.next() } else { None }).collect();
        let renumber = |form: &mut Form<Precise>, slots: usize| {
            form.scalars.retain_mut(|(index, _)| match index.checked_sub(slots) {
                Some(k) => places[k].map(|place| *index = slots + place).is_some(),
                None => true,
            });
        };
        for group in &mut sdp.groups {
            match &mut group.shape {
                Shape::Single { form, .. } => renumber(form, 0),
                Shape::Pairs { template, .. } => renumber(template, SCALAR_SLOTS),
            }
        }
        let entries = sdp.matrices.iter_mut().flat_map(|matrix| matrix.rows.iter_mut().flatten());
        entries.chain([&mut sdp.objective]).for_each(|form| renumber(form, 0));
        sdp.sites.iter_mut().for_each(|site| site.value = site.value.and_then(|k| places[k]));
        super::retain_flagged(&mut sdp.scalar_units, &keep);
        super::retain_flagged(&mut self.scalars, &keep);
        keep.contains(&false)
    }
}

/// Visits the scalars of a condition, with like terms merged.
fn for_each_scalar(view: View<Precise>, mut visit: impl FnMut(usize, &Precise)) {
    if view.scalars().map(|term| term.0).is_sorted_by(|a, b| a < b)
        || view.scalars().map(|term| term.0).is_sorted_by(|a, b| a > b)
    {
        view.scalars().for_each(|(k, c)| visit(k, c));
    } else {
        merge(view.scalars().map(|(k, c)| (k, *c)).collect())
            .iter()
            .for_each(|(k, c)| visit(*k, c));
    }
}

/// Moves each scalar just far enough to meet the conditions that were dropped for it, last first.
pub(super) fn restore(
    original: &Sdp<Precise>,
    absorbed: &[(usize, usize)],
    mut point: Point,
) -> Point {
    if absorbed.is_empty() {
        return point;
    }
    let products = Products::new(locate::<f64>(original, &point.basis).0, Cores::One);
    let mut scalars: Vec<f64> = point.scalars.iter().map(|x| x.to_f64()).collect();
    let numbering = Numbering::new(original);
    for &(number, scalar) in absorbed.iter().rev() {
        let (group, member) = numbering.locate(original, number);
        let form = original.form(group, member).map(Precise::float);
        let excess = form.value(|u, v| products.get(u, v), &scalars);
        let slope = pep_model::sdp::entry(&form.scalars, scalar);
        if let Some(slope) = slope.filter(|_| excess > 0.0 || group.relation == Relation::Zero) {
            scalars[scalar] -= excess / slope;
            point.scalars[scalar] = Wide::from(scalars[scalar]);
        }
    }
    point
}
