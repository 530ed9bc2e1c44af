//! Minimisers that the assumptions may imply.
//!
//! A rule about minimisers is stated only at the points that are declared as such. That loses
//! nothing if each other sample lies above the minimum in some instance: mixing a little of those
//! instances into a worst case leaves no other minimiser. If the assumptions force a sample down to
//! the minimum, however indirectly, there is no such instance, and the rule is missing there.
//!
//! So instances are looked for, among parabolas on a line. Where none is found, the problem counts
//! as relaxed, which is never wrong.

mod line;
mod parabolas;

use super::State;
use crate::Sample;
use crate::algebra::{Leaves, Span};
use crate::rules::Statement;
use parabolas::Parabolas;

/// Curvatures between the least and the largest of each class. A slight one comes first, since
/// even a long method then stays far from the minimum.
fn curvatures(samples: usize) -> [f64; 4] {
    [1.0 / (samples as f64 + 70.3), 0.473, 0.971, 1.0]
}
/// How many starts are tried at each curvature.
const STARTS: u64 = 4;

impl State {
    /// Whether some sample may have to be a minimiser, and yet lacks the rules of one.
    pub fn may_imply_minimizer(&self, leaves: &Leaves) -> bool {
        let mut doubtful: Vec<&Sample> = (0..self.members.len())
            .filter(|&member| self.minds_where_minimizers_lie(member))
            .flat_map(|member| self.samples_of(member).filter(|sample| !sample.minimizer))
            .collect();
        if doubtful.is_empty() {
            return false;
        }
        let forced = self.forced_to_zero();
        let minimizers: Vec<_> = self.samples.iter().filter(|sample| sample.minimizer).collect();
        doubtful.retain(|sample| {
            let mut own = minimizers.iter().filter(|star| star.member == sample.member);
            !own.any(|star| forced.contains(&(&sample.x - &star.x)))
        });
        for start in 0..STARTS {
            for curvature in curvatures(self.samples.len()) {
                if doubtful.is_empty() {
                    return false;
                }
                if let Some(instance) = Parabolas::find(self, leaves, curvature, start) {
                    doubtful.retain(|sample| !instance.is_above_minimum(sample));
                }
            }
        }
        !doubtful.is_empty()
    }

    fn minds_where_minimizers_lie(&self, index: usize) -> bool {
        let member = &self.members[index];
        // Under lower growth, a sample at the minimum coincides with a declared minimiser.
        if member.minimizers.mu.is_some() {
            return false;
        }
        if member.has_own_class() {
            return member.description.needs_minimizer || !member.minimizer_rules.is_empty();
        }
        // The other built-in classes have one minimiser, or rules that use only the least value.
        self.upper_growth(index).is_some_and(|l| l.is_finite())
    }

    /// The vectors whose squares an assumption adds up to at most zero, as `x == y` does.
    fn forced_to_zero(&self) -> Span {
        let mut span = Span::default();
        for statement in &self.statements {
            let Statement::Single(_, constraint) = &statement.1 else { continue };
            let sum = &constraint.expression;
            let are_squares = sum.products.iter().all(|(weight, a, b)| *weight > 0 && a.same(b));
            if are_squares && sum.values.is_empty() && sum.constant.is_zero() {
                for (_, vector, _) in &sum.products {
                    span.insert(vector);
                }
            }
        }
        span
    }
}
