//! What a problem assumes of a function that the name of its class does not say.

use super::Labels;
use crate::problem::{Selector, State};
use crate::{Number, Point};

/// What a theorem must state of a function, besides its class.
#[derive(Debug, Clone)]
pub struct Premises {
    /// Whether the class is not built in, whatever its name.
    pub has_own_class: bool,
    /// The properties that the class is taken to have without a rule.
    pub properties: Vec<&'static str>,
    /// The rules whose first sample is a minimiser.
    pub minimizer_rules: Vec<String>,
    /// The `mu` of `f(x) - f* >= (mu/2) d(x, X*)^2`.
    pub lower_growth: Option<Number>,
    /// Each rule that is left out, with the points at which it is; none stands for all.
    pub omitted: Vec<(String, Vec<Point>)>,
}

impl Premises {
    pub(crate) fn of(state: &State, index: usize) -> Self {
        let member = &state.members[index];
        let class = &member.description;
        let properties = [
            (class.convex, "convex"),
            (
                class.single_valued,
                if class.is_operator() { "single-valued" } else { "differentiable" },
            ),
            (
                class.needs_minimizer,
                if class.is_operator() { "has a zero" } else { "has a minimiser" },
            ),
        ];
        let omitted = state.omitted.iter().filter_map(|selector| match selector {
            Selector::Rule { members, rule, at } if members.contains(&index) => {
                Some((rule.clone(), at.clone()))
            }
            _ => None,
        });
        Self {
            has_own_class: member.has_own_class(),
            properties: properties.iter().filter(|entry| entry.0).map(|entry| entry.1).collect(),
            minimizer_rules: member.minimizer_rules.clone(),
            lower_growth: member.minimizers.mu.clone(),
            omitted: omitted.collect(),
        }
    }
}

impl Labels {
    /// The name of the first sample at a point.
    pub fn site_at(&self, point: &Point) -> Option<&str> {
        let site = self.layout.points.iter().position(|known| known.same(point))?;
        Some(&self.sites[site])
    }
}
