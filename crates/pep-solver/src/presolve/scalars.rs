//! Scalars that nothing ties down. One that can always meet its conditions takes them away, since
//! their multipliers must be zero. One that only ever appears in a fixed sum with others is set to zero.

use std::cmp::Ordering;

use pep_float::Wide;
use pep_model::Relation;
use pep_model::sdp::{Echelon, Field, Group, Precise, SCALAR_SLOTS, Sdp, merge};

use super::{Reduced, for_each_form};
use crate::evaluate::{Numbering, Products, View, conditions, matrix_entries};
use crate::linear::Cores;
use crate::verify::{PrimalPoint, locate};

/// How often a scalar is in a condition, with a positive coefficient, and with a negative one. In an
/// equality it has both.
#[derive(Clone, Default)]
struct Tally([isize; 3]);

impl Tally {
    fn add(&mut self, sign: Option<Ordering>, change: isize) {
        let counts = [true, sign.is_none_or(Ordering::is_gt), sign.is_none_or(Ordering::is_lt)];
        self.0
            .iter_mut()
            .zip(counts)
            .for_each(|(total, counts)| *total += change * isize::from(counts));
    }

    fn is_loose(&self) -> bool {
        self.0[0] == 1 || self.0[0] > 0 && self.0.contains(&0)
    }
}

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
        let numbering = Numbering::new(sdp);
        let mut tallies = vec![Tally::default(); is_held.len()];
        let count = |tallies: &mut [Tally],
                     (group, member): (&Group<Precise>, usize),
                     change: isize| {
            for_each_scalar(View::member(sdp, group, member), |k, c| {
                tallies[k].add(c.sign().filter(|_| group.relation == Relation::AtMostZero), change)
            });
        };
        sdp.members().for_each(|member| count(&mut tallies, member, 1));
        let mut open: Vec<usize> =
            (0..is_held.len()).filter(|&k| !is_held[k] && tallies[k].is_loose()).collect();
        if open.is_empty() {
            return false;
        }

        let (mut keep, mut columns) =
            (vec![true; sdp.condition_count()], vec![Vec::new(); is_held.len()]);
        conditions(sdp)
            .enumerate()
            .for_each(|(number, view)| for_each_scalar(view, |k, _| columns[k].push(number)));
        while let Some(scalar) = open.pop() {
            for number in std::mem::take(&mut columns[scalar]) {
                if std::mem::take(&mut keep[number]) {
                    let own = self.conditions[number];
                    let opposite = self.opposites.get(&own).map(|other| other.0);
                    let dropped = [own].into_iter().chain(opposite);
                    self.absorbed.extend(dropped.map(|number| (number, self.scalars[scalar])));
                    count(&mut tallies, numbering.locate(sdp, number), -1);
                    let others = numbering.view(sdp, number).scalars().map(|term| term.0);
                    open.extend(others.filter(|&k| !is_held[k] && tallies[k].is_loose()));
                }
            }
        }
        self.retain(&keep);
        true
    }

    /// Keeps the oldest scalars whose coefficients are independent, and says whether that is not all.
    fn drop_dependent_scalars(&mut self) -> bool {
        let (count, sdp, mut echelon) = (self.sdp.scalar_count(), &self.sdp, Echelon::default());
        let views =
            || conditions(sdp).chain(matrix_entries(sdp).chain([&sdp.objective]).map(View::of));
        // Short rows first, since they fill in least.
        let is_short = |view: &View<Precise>| view.form.scalars.len() <= SCALAR_SLOTS;
        let mut long: Vec<_> = views().filter(|view| !is_short(view)).collect();
        long.sort_by_key(|view| view.form.scalars.len());
        for view in views().filter(is_short).chain(long) {
            if echelon.rows.len() == count || !is_short(&view) && self.is_late() {
                return false;
            }
            echelon.insert(merge(view.scalars().map(|(k, c)| (count - 1 - k, *c)).collect()));
        }
        let keep: Vec<bool> = (0..count).map(|k| echelon.is_pivot(count - 1 - k)).collect();
        self.retain_scalars(&keep);
        keep.contains(&false)
    }

    /// Sets the other scalars to zero.
    pub(super) fn retain_scalars(&mut self, keep: &[bool]) {
        let (sdp, mut numbers) = (&mut self.sdp, 0..);
        let places: Vec<_> =
            keep.iter().map(|&kept| if kept { numbers.next() } else { None }).collect();
        for_each_form(sdp, |form, is_template, _| {
            let slots = SCALAR_SLOTS * usize::from(is_template);
            form.scalars.retain_mut(|(index, _)| match index.checked_sub(slots) {
                Some(k) => places[k].map(|place| *index = slots + place).is_some(),
                None => true,
            });
        });
        sdp.sites.iter_mut().for_each(|site| site.value = site.value.and_then(|k| places[k]));
        super::retain_flagged(&mut sdp.scalar_units, keep);
        super::retain_flagged(&mut self.scalars, keep);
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
    mut point: PrimalPoint,
) -> PrimalPoint {
    if absorbed.is_empty() {
        return point;
    }
    let products = Products::new(locate::<f64>(original, &point.basis).0, Cores::ONE);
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
