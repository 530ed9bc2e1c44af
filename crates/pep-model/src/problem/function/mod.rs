mod view;

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use view::View;

use super::Problem;
use crate::algebra::{LeafKind, vector_space};
use crate::class::Values;
use crate::conditions::{Conditions, Selector};
use crate::sample::Origin;
use crate::{Description, Error, Number, Point, Result, Sample, Scalar};

/// An unknown function or operator of some class, or a weighted sum of such.
///
/// Functions add, subtract, and scale by numbers. Asking one for a value or a subgradient records a
/// sample, which the conditions of its class then bind to all the others.
#[derive(Clone)]
pub struct Function {
    problem: Problem,
    /// Declared members and their weights, none of which is zero.
    parts: Vec<(usize, Number)>,
    /// Conjugates and compositions, with their weights.
    views: Vec<(Arc<View>, Number)>,
}

impl Function {
    pub(crate) fn member(problem: &Problem, index: usize) -> Self {
        Self { problem: problem.clone(), parts: vec![(index, Number::from(1))], views: Vec::new() }
    }

    /// The problem that this function belongs to.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Names a declared function in proofs and witnesses. It keeps the first name that it gets.
    pub fn named(self, name: impl Into<String>) -> Self {
        if let Some(member) = self.declared() {
            let name = name.into();
            self.problem.state().members[member].name.get_or_insert(name);
        }
        self
    }

    /// The value at `x`. An operator has none, and asking for it is a mistake.
    pub fn value(&self, x: &Point) -> Scalar {
        if self.is_operator() {
            self.problem.leaves.fail(Error::Invalid("an operator has no function values".into()));
        }
        let admitted = self.parts_at(x).iter();
        let own = admitted.map(|(member, weight)| weight * self.problem.state().value(*member, x));
        own.chain(self.views_at(x).iter().map(|(view, weight)| weight * view.value(x))).sum()
    }

    /// A subgradient at `x`, or an operator's image of `x`. Each call gives a fresh one, unless the
    /// class is differentiable or single-valued.
    pub fn grad(&self, x: &Point) -> Point {
        self.query(x, Origin::Query)
    }

    pub(crate) fn query(&self, x: &Point, origin: Origin) -> Point {
        let viewed = self.query_views(self.views_at(x), x, origin);
        self.parts_at(x).iter().fold(viewed, |sum, (member, weight)| {
            sum + weight * self.problem.state().gradient(*member, x, origin)
        })
    }

    fn query_views(&self, views: &[(Arc<View>, Number)], x: &Point, origin: Origin) -> Point {
        let zero = self.problem.zero();
        views.iter().fold(zero, |sum, (view, weight)| sum + weight * view.query(x, origin))
    }

    /// A new point that minimises the function, or that is a zero of the operator.
    pub fn minimizer(&self) -> Point {
        // For a sum that is not convex, only the zero subgradient can be stated.
        if self.single_positive_part().is_none() && !self.is_convex() && !self.is_operator() {
            self.problem.relax();
        }
        let positive = self.single_positive_part().is_some() || self.is_convex();
        self.zero_subgradient_point(if positive { Origin::Minimizer } else { Origin::Stationary })
    }

    /// A new point with a zero subgradient. For a convex function it is a minimiser.
    pub fn stationary_point(&self) -> Point {
        self.zero_subgradient_point(Origin::Stationary)
    }

    fn zero_subgradient_point(&self, origin: Origin) -> Point {
        let x = self.problem.point();
        self.impose(&x, &self.problem.zero(), origin);
        x
    }

    /// States that `g` is a subgradient at `x`, or an image of it. Implicit steps are built on this.
    pub fn assume_subgradient(&self, x: &Point, g: &Point) {
        self.impose(x, g, Origin::Step);
    }

    /// Adds a sample of a declared function just as it is given, and infers nothing from it. Its
    /// value is a new unknown, or that of a `twin` if that is a sample at the same point.
    #[doc(hidden)]
    pub fn record(&self, x: &Point, g: &Point, twin: Option<&Sample>) -> Result<Sample> {
        let member = self.declared().ok_or(Error::Invalid("a sum has no samples".into()))?;
        let _ = self.problem.admit(x) && self.problem.admit(g);
        let f = match twin.filter(|twin| twin.member == member && twin.x.same(x)) {
            Some(twin) => twin.f.clone(),
            None => Scalar::unknown(&self.problem.leaves, LeafKind::Of(member)),
        };
        let origin = if g.is_zero() { Origin::Stationary } else { Origin::Query };
        let mut state = self.problem.state();
        let (x, g, index) = (x.clone(), g.clone(), state.samples.len());
        let sample = state.keep(Sample { x, g, f, index, member, origin, minimizer: false });
        self.problem.check().map(|()| sample)
    }

    fn impose(&self, x: &Point, g: &Point, origin: Origin) {
        if !self.problem.admit(x) || !self.problem.admit(g) {
            return;
        }
        // One part takes what the others leave of `g`, which saves an unknown and an equation.
        let is_free =
            |part: &&(usize, Number)| self.problem.state().fixed_gradient(part.0, x).is_none();
        let last_view =
            self.views.split_last().filter(|_| !self.parts.iter().any(|part| is_free(&part)));
        let mut rest =
            g - self.query_views(last_view.map_or(&self.views, |split| split.1), x, origin);
        let free = self.parts.iter().rfind(is_free);
        let mut state = self.problem.state();
        for (member, weight) in self.parts.iter().filter(|part| Some(*part) != free) {
            rest = rest - weight * state.gradient(*member, x, origin);
        }
        if let Some((member, weight)) = free {
            state.record(*member, x, rest / weight, origin);
        } else if let Some(((view, weight), _)) = last_view {
            drop(state);
            view.impose(x, &(rest / weight), origin);
        } else if !rest.is_zero() {
            drop(state);
            self.problem.assume_named("one gradient at a point", rest.norm_sq().le(0));
        }
    }

    /// The adjoint of a linear operator.
    pub fn adjoint(&self) -> Result<Self> {
        let state = self.problem.state();
        let parts = self.parts.iter().map(|(index, weight)| {
            let member = &state.members[*index];
            let multiple = member.description.adjoint_factor.map(|sign| (*index, sign * weight));
            multiple.or(member.adjoint.map(|adjoint| (adjoint, weight.clone())))
        });
        let parts = parts.collect::<Option<_>>().filter(|_| self.views.is_empty());
        let parts = parts.ok_or(Error::Invalid("only a linear operator has an adjoint".into()))?;
        Ok(Self { problem: self.problem.clone(), parts, views: Vec::new() })
    }

    /// All the conditions of the rule `name` of this function's class.
    pub fn rule(&self, name: &str) -> Conditions {
        self.condition(name, &[])
    }

    /// The condition of the rule `name` on the samples at these points, in this order.
    pub fn condition(&self, name: &str, at: &[&Point]) -> Conditions {
        let selector = Selector::Rule {
            members: self.parts.iter().map(|part| part.0).collect(),
            rule: name.to_owned(),
            at: at.iter().filter(|x| self.problem.admit(x)).map(|&x| x.clone()).collect(),
        };
        Conditions::new(&self.problem.leaves, selector)
    }

    /// Whether some part is an operator, so that the whole has no values.
    #[doc(hidden)]
    pub fn is_operator(&self) -> bool {
        !self.every_part(|description, _| description.values != Values::None)
    }

    /// Whether it has one subgradient, or one image, at each point.
    #[doc(hidden)]
    pub fn is_single_valued(&self) -> bool {
        self.every_part(|description, _| description.single_valued)
            && self.views.iter().all(|view| view.0.is_single_valued())
    }

    /// How many declared functions this combines, which is what a query of it costs.
    #[doc(hidden)]
    pub fn part_count(&self) -> usize {
        self.parts.len() + self.views.iter().map(|view| view.0.size).sum::<usize>()
    }

    pub(crate) fn is_convex(&self) -> bool {
        self.every_part(|description, weight| description.convex && *weight > 0)
            && self.views.iter().all(|(view, weight)| view.is_convex() && *weight > 0)
    }

    /// The declared functions that this one combines, without their weights.
    pub(crate) fn summands(&self) -> impl Iterator<Item = Self> {
        self.parts.iter().map(|part| Self::member(&self.problem, part.0))
    }

    pub(crate) fn is_indicator(&self) -> bool {
        self.views.is_empty()
            && self
                .every_part(|description, weight| description.values == Values::Zero && *weight > 0)
    }

    /// A new unknown vector in the unit of this function's subgradients.
    #[doc(hidden)]
    pub fn fresh_vector(&self) -> Point {
        match self.parts.last() {
            Some((member, weight)) => {
                weight * Point::unknown(&self.problem.leaves, LeafKind::Of(*member))
            }
            None => match self.views.last() {
                Some((view, weight)) => weight * view.fresh_vector(),
                None => self.problem.zero(),
            },
        }
    }

    fn every_part(&self, test: impl Fn(&Description, &Number) -> bool) -> bool {
        let state = self.problem.state();
        self.parts.iter().all(|(member, weight)| test(&state.members[*member].description, weight))
    }

    fn parts_at(&self, x: &Point) -> &[(usize, Number)] {
        if self.problem.admit(x) { &self.parts } else { &[] }
    }

    fn views_at(&self, x: &Point) -> &[(Arc<View>, Number)] {
        if self.problem.admit(x) { &self.views } else { &[] }
    }

    fn single_positive_part(&self) -> Option<&(usize, Number)> {
        self.parts.first().filter(|part| self.part_count() == 1 && part.1 > 0)
    }

    /// The member's index, if this is one declared function and no combination.
    pub(crate) fn declared(&self) -> Option<usize> {
        self.single_positive_part().filter(|part| part.1 == 1).map(|part| part.0)
    }

    /// The index of this function, if its minimisers can be modelled.
    pub(crate) fn convex_member(&self) -> Result<usize> {
        let member = self.declared().filter(|_| self.is_convex()).ok_or_else(|| {
            Error::argument("f", "must be one convex function, and no sum or multiple")
        })?;
        // The interpolant of the QG+ theorem has exactly the convex hull of the sampled minimisers
        // for its own. For other classes, none is known to.
        let mut state = self.problem.state();
        let name = state.members[member].description.name();
        state.relaxed |= !matches!(name, "convex" | "qg_convex");
        Ok(member)
    }
}

fn add(left: impl AsRef<Function>, right: impl AsRef<Function>, negate: bool) -> Function {
    let (mut sum, right) = (left.as_ref().clone(), right.as_ref());
    if sum.problem.leaves.admit(&right.problem.leaves) {
        add_terms(&mut sum.parts, &right.parts, negate, usize::eq);
        add_terms(&mut sum.views, &right.views, negate, Arc::ptr_eq);
    }
    sum
}

fn add_terms<T: Clone>(
    sum: &mut Vec<(T, Number)>,
    terms: &[(T, Number)],
    negate: bool,
    same: fn(&T, &T) -> bool,
) {
    for (term, weight) in terms {
        let weight = if negate { -weight } else { weight.clone() };
        match sum.iter_mut().find(|known| same(&known.0, term)) {
            Some(known) => known.1 = &known.1 + weight,
            None => sum.push((term.clone(), weight)),
        }
    }
    sum.retain(|term| !term.1.is_zero());
}

fn scale(function: impl AsRef<Function>, factor: &Number) -> Function {
    fn scaled<T: Clone>(terms: &[(T, Number)], factor: &Number) -> Vec<(T, Number)> {
        let terms = terms.iter().map(|(term, weight)| (term.clone(), weight * factor));
        terms.filter(|term| !term.1.is_zero()).collect()
    }
    let Function { problem, parts, views } = function.as_ref();
    if !factor.is_finite() {
        problem.leaves.fail(Error::NotFinite);
    }
    Function {
        problem: problem.clone(),
        parts: scaled(parts, factor),
        views: scaled(views, factor),
    }
}

vector_space!(Function, AsRef<Function>, add, scale);

impl AsRef<Function> for Function {
    fn as_ref(&self) -> &Function {
        self
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = self.problem.state();
        let parts = self.parts.iter().map(|(member, weight)| {
            format!("{weight} {}", state.members[*member].description.name)
        });
        let parts = parts
            .chain(self.views.iter().map(|(view, weight)| format!("{weight} {}", view.name())));
        write!(out, "Function({})", parts.collect::<Vec<_>>().join(" + "))
    }
}
