//! A few steps of a recurrence, written out over one basis, with every condition on their samples.

use pep_model::Relation;
use pep_model::recurrence::{Assumption, Quadratic, Query, Recurrence, Role, Vector};
use pep_model::sdp::{Field, Form, Origin, Ratio, SCALAR_SLOTS, VECTOR_SLOTS, add_multiple};

use super::frame::{Frame, Time, substituted};
use crate::certificate::Key;
use crate::keys::count_repeats;

/// An unknown of a scene.
#[derive(Debug, Clone)]
pub struct Element {
    /// Its name, which no other has.
    pub name: String,
    /// The unknown of the recurrence that it is.
    pub unknown: usize,
    /// The time at which it is that.
    pub time: Time,
}

/// Which part of a run made something.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The start.
    Fixed,
    /// The step at this time.
    Step(Time),
    /// The measure, or a question that the potential asks.
    Measure,
}

/// A sample.
#[derive(Debug, Clone)]
pub struct Site {
    /// The name of its point, which no other sample of its function has.
    pub name: String,
    /// Who made it.
    pub part: Part,
    /// The sample, in the basis.
    pub query: Query,
}

/// A condition of a scene.
#[derive(Debug, Clone)]
pub struct Condition {
    /// What a certificate calls it.
    pub key: Key,
    /// How its form compares with zero.
    pub relation: Relation,
    /// What it is.
    pub source: Source,
}

/// Where a condition comes from.
#[derive(Debug, Clone, Copy)]
pub enum Source {
    /// This rule of a class, on these two sites.
    Rule(usize, [usize; 2]),
    /// This one of the scene's assumptions.
    Assumption(usize),
}

/// Some steps of a run, or of any run from some time on.
#[derive(Debug, Clone)]
pub struct Scene<'r> {
    /// What it is a scene of.
    pub recurrence: &'r Recurrence,
    /// The unknown vectors. The fixed ones come first.
    pub basis: Vec<Element>,
    /// The unknown scalars.
    pub scalars: Vec<Element>,
    /// The samples.
    pub sites: Vec<Site>,
    /// The assumptions, in the basis.
    pub assumptions: Vec<(Part, Assumption)>,
    fixed: Frame,
}

fn unused<'n>(name: String, taken: impl Iterator<Item = &'n String> + Clone) -> String {
    let numbered = (2..).map(|count| format!("{name}#{count}"));
    let mut names = std::iter::once(name.clone()).chain(numbered);
    names.find(|name| !taken.clone().any(|other| other == name)).unwrap_or_default()
}

impl<'r> Scene<'r> {
    /// What every run has: the fixed unknowns, samples and assumptions.
    pub fn new(recurrence: &'r Recurrence) -> Self {
        let (vectors, scalars) =
            (vec![None; recurrence.vectors.len()], vec![None; recurrence.scalars.len()]);
        let mut fixed = Frame { time: Time::At(recurrence.base), vectors, scalars };
        let (basis, scalars, sites, assumptions) = Default::default();
        let mut scene =
            Self { recurrence, basis, scalars, sites, assumptions, fixed: fixed.clone() };
        recurrence
            .start
            .queries
            .iter()
            .for_each(|query| scene.ask(&mut fixed, query, Part::Fixed, usize::MAX));
        scene.fill(&mut fixed, Role::Fixed);
        scene.assume(&mut fixed, &recurrence.start.assumptions, Part::Fixed);
        Self { fixed, ..scene }
    }

    fn new_vector(&mut self, frame: &mut Frame, unknown: usize) {
        if frame.vectors[unknown].is_none() {
            let name = unused(
                frame.time.name(&self.recurrence.vectors[unknown].label),
                self.basis.iter().map(|e| &e.name),
            );
            frame.vectors[unknown] = Some(vec![(self.basis.len(), Ratio::one())]);
            self.basis.push(Element { name, unknown, time: frame.time });
        }
    }

    fn new_scalar(&mut self, frame: &mut Frame, unknown: usize) {
        if frame.scalars[unknown].is_none() {
            let name = unused(
                frame.time.name(&self.recurrence.scalars[unknown].label),
                self.scalars.iter().map(|e| &e.name),
            );
            frame.scalars[unknown] =
                Some(Form { scalars: vec![(self.scalars.len(), Ratio::one())], ..Form::default() });
            self.scalars.push(Element { name, unknown, time: frame.time });
        }
    }

    fn fill(&mut self, frame: &mut Frame, role: Role) {
        let Recurrence { vectors, scalars, .. } = self.recurrence;
        (0..vectors.len())
            .filter(|u| vectors[*u].role == role)
            .for_each(|u| self.new_vector(frame, u));
        (0..scalars.len())
            .filter(|s| scalars[*s].role == role)
            .for_each(|s| self.new_scalar(frame, s));
    }

    // A recurrence has no pole from its base on, and these give each unknown a value first. So the
    // defaults are never taken.
    fn vector(&mut self, frame: &mut Frame, vector: &[(usize, Ratio)]) -> Vector {
        vector.iter().for_each(|term| self.new_vector(frame, term.0));
        frame.vector(vector).unwrap_or_default()
    }

    fn form(&mut self, frame: &mut Frame, form: &Quadratic) -> Quadratic {
        form.products
            .iter()
            .flat_map(|term| [term.0, term.1])
            .for_each(|u| self.new_vector(frame, u));
        form.scalars.iter().for_each(|term| self.new_scalar(frame, term.0));
        frame.form(form).unwrap_or_default()
    }

    /// Adds a sample. At a point that has one already, the value is the same, and so is a subgradient
    /// that is unique. It is also chosen to be that of a site from `chosen_from` on, if there is one.
    pub(super) fn ask(&mut self, frame: &mut Frame, query: &Query, part: Part, chosen_from: usize) {
        let x = self.vector(frame, &query.x);
        let is_twin = |site: &&Site| site.query.member == query.member && site.query.x == x;
        if let Some(twin) = self.sites.iter().find(is_twin) {
            if let [(unknown, factor)] = &query.f.scalars[..]
                && *factor == Ratio::one()
            {
                frame.scalars[*unknown].get_or_insert_with(|| twin.query.f.clone());
            }
            let candidates = self
                .sites
                .iter()
                .skip(chosen_from)
                .filter(|site| site.query.origin != Origin::Value);
            let chosen = { candidates }.find(is_twin);
            let same =
                self.recurrence.members[query.member].single_valued.then_some(twin).or(chosen);
            let (fresh, known): (Vector, Vector) =
                query.g.iter().cloned().partition(|term| frame.vectors[term.0].is_none());
            if let (Some(same), [(unknown, factor)], Some(rest)) =
                (same, &fresh[..], frame.vector(&known))
                && factor.constant().is_some()
            {
                let difference = add_multiple(&same.query.g, &Ratio::one().negated(), &rest);
                frame.vectors[*unknown] = Some(add_multiple(&[], &factor.inverse(), &difference));
                return;
            }
            // Nothing uses the subgradient of a sample that a step takes for its value.
            if query.origin == Origin::Value && matches!(part, Part::Step(_)) {
                return;
            }
        }
        let (g, f) = (self.vector(frame, &query.g), self.form(frame, &query.f));
        let others = self.sites.iter().filter(|site| site.query.member == query.member);
        let name = unused(frame.time.name(&query.label), others.map(|site| &site.name));
        self.sites.push(Site {
            name,
            part,
            query: Query { x, g, f, label: query.label.clone(), ..*query },
        });
    }

    fn assume(&mut self, frame: &mut Frame, assumptions: &[Assumption], part: Part) {
        for assumption in assumptions {
            let form = self.form(frame, &assumption.form);
            self.assumptions
                .push((part, Assumption { name: assumption.name.clone(), form, ..*assumption }));
        }
    }

    /// A state of fresh unknowns.
    pub fn any_state(&mut self, time: Time) -> Frame {
        let mut state = Frame { time, ..self.fixed.clone() };
        self.fill(&mut state, Role::State);
        state
    }

    /// The state at the base.
    pub fn initial_state(&mut self) -> Frame {
        let mut fixed = self.fixed.clone();
        self.state_from(&mut fixed, self.fixed.time, true)
    }

    fn state_from(&mut self, source: &mut Frame, time: Time, is_initial: bool) -> Frame {
        let mut state = Frame { time, ..self.fixed.clone() };
        for part in &self.recurrence.carried_vectors {
            state.vectors[part.unknown] =
                Some(self.vector(source, if is_initial { &part.initial } else { &part.next }));
        }
        for part in &self.recurrence.carried_scalars {
            state.scalars[part.unknown] =
                Some(self.form(source, if is_initial { &part.initial } else { &part.next }));
        }
        state
    }

    /// Takes a step from a state, which gains the step's unknowns. Returns the next state.
    pub fn step(&mut self, state: &mut Frame) -> Frame {
        let (step, part) = (&self.recurrence.step, Part::Step(state.time));
        step.queries.iter().for_each(|query| self.ask(state, query, part, usize::MAX));
        self.assume(state, &step.assumptions, part);
        self.state_from(state, state.time.next(), false)
    }

    /// Ends the run at a state, with the samples of the end that are still to be taken. Returns the measure.
    pub fn end<'q>(
        &mut self,
        state: &mut Frame,
        queries: impl IntoIterator<Item = &'q Query>,
    ) -> Quadratic {
        queries.into_iter().for_each(|query| self.ask(state, query, Part::Measure, usize::MAX));
        self.assume(state, &self.recurrence.end.assumptions, Part::Measure);
        self.form(state, &self.recurrence.measure)
    }

    /// Every condition, where `is_minimizer` says which sites are minimisers.
    pub(super) fn conditions_with(&self, is_minimizer: impl Fn(&Site) -> bool) -> Vec<Condition> {
        let mut found = Vec::new();
        for (index, (part, Assumption { name, relation, .. })) in
            self.assumptions.iter().enumerate()
        {
            let samples =
                if let Part::Step(time) = part { vec![time.index(0)] } else { Vec::new() };
            found.push((
                Key { function: None, rule: name.clone(), samples, repeat: 0 },
                *relation,
                Source::Assumption(index),
            ));
        }
        for (i, first) in self.sites.iter().enumerate() {
            pep_cancel::checkpoint();
            let member = &self.recurrence.members[first.query.member];
            let rules = member
                .rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| !rule.of_minimizer || is_minimizer(first));
            for (number, rule) in rules {
                let (products, scalars) = (&rule.template.products, &rule.template.scalars);
                let is_second = |slot: usize| (2..VECTOR_SLOTS).contains(&slot);
                let on_pairs = products.iter().any(|term| is_second(term.0) || is_second(term.1))
                    || scalars.iter().any(|term| term.0 == 1);
                for (j, second) in self.sites.iter().enumerate() {
                    if second.query.member == first.query.member && (on_pairs || i == j) {
                        let samples = [first, second]
                            .into_iter()
                            .take(1 + usize::from(on_pairs))
                            .map(|site| site.name.clone());
                        let function = Some(member.label.name.clone());
                        let key = Key {
                            function,
                            rule: rule.name.clone(),
                            samples: samples.collect(),
                            repeat: 0,
                        };
                        found.push((key, rule.relation, Source::Rule(number, [i, j])));
                    }
                }
            }
        }
        let keys = count_repeats(found.iter().map(|condition| condition.0.clone()));
        keys.into_iter()
            .zip(found)
            .map(|(key, (_, relation, source))| Condition { key, relation, source })
            .collect()
    }

    /// Every condition.
    pub fn conditions(&self) -> Vec<Condition> {
        self.conditions_with(|site| site.query.minimizer)
    }

    /// The expression of a condition, which is at most zero, or is zero.
    pub fn condition(&self, source: Source) -> Quadratic {
        let (rule, [i, j]) = match source {
            Source::Assumption(index) => return self.assumptions[index].1.form.clone(),
            Source::Rule(rule, pair) => (rule, pair.map(|site| &self.sites[site].query)),
        };
        let vector = |slot: usize| {
            [&i.x, &i.g, &j.x, &j.g]
                .get(slot)
                .copied()
                .or_else(|| self.fixed.vectors[slot - VECTOR_SLOTS].as_ref())
        };
        let scalar = |slot: usize| {
            [&i.f, &j.f]
                .get(slot)
                .copied()
                .or_else(|| self.fixed.scalars[slot - SCALAR_SLOTS].as_ref())
        };
        substituted(
            &self.recurrence.members[i.member].rules[rule].template,
            self.fixed.time,
            vector,
            scalar,
        )
        .unwrap_or_default()
    }
}
