//! Turns statements into groups of conditions over named vectors.

use std::collections::HashMap;
use std::sync::Arc;

use crate::algebra::{Coefficient, Leaves, PLACEHOLDER};
use crate::rules::{Scope, Statement};
use crate::sdp::{Element, Form, Group, Matrix, SCALAR_SLOTS, Shape, Site, Source, VECTOR_SLOTS};
use crate::{Constraint, Error, MAX_CONDITIONS, Number, Point, Relation, Result, Sample, Scalar};

/// Floats are equal to a tolerance, so vectors on the same leaves can only be compared in turn.
const MAX_COMPARISONS: usize = 100_000_000;

/// An SDP whose unknowns are still the problem's own leaves.
pub(super) struct Draft {
    pub leaves: Arc<Leaves>,
    pub vectors: Vec<Point>,
    pub sites: Vec<Site>,
    pub objective: Form<Coefficient>,
    pub groups: Vec<Group<Coefficient>>,
    pub matrices: Vec<Matrix<Coefficient>>,
}

impl Draft {
    /// Every form that is no template.
    pub fn plain_forms(&self) -> impl Iterator<Item = &Form<Coefficient>> {
        let singles = self.groups.iter().filter_map(|group| match &group.shape {
            Shape::Single { form, .. } => Some(form),
            Shape::Pairs { .. } => None,
        });
        let entries = self.matrices.iter().flat_map(|matrix| matrix.rows.iter().flatten());
        singles.chain(entries).chain([&self.objective])
    }
}

pub(super) struct Builder<'a> {
    draft: Draft,
    samples: &'a [Sample],
    /// Named vectors by their length and their first and last leaves.
    buckets: HashMap<(usize, u32, u32), Vec<usize>>,
    /// By the address of their terms, which the copy here keeps from being used again.
    seen: HashMap<usize, (Point, usize)>,
    comparisons: usize,
    conditions: usize,
}

impl<'a> Builder<'a> {
    pub fn new(leaves: &Arc<Leaves>, samples: &'a [Sample]) -> Self {
        let constant = leaves.coefficient(&Number::default());
        let draft = Draft {
            leaves: Arc::clone(leaves),
            vectors: Vec::new(),
            sites: Vec::new(),
            objective: Form { products: Vec::new(), scalars: Vec::new(), constant },
            groups: Vec::new(),
            matrices: Vec::new(),
        };
        let mut builder = Self {
            draft,
            samples,
            buckets: HashMap::new(),
            seen: HashMap::new(),
            comparisons: 0,
            conditions: 0,
        };
        for sample in samples {
            let (x, g) = (builder.intern(&sample.x), builder.intern(&sample.g));
            let value = sample.f.values.first().map(|term| term.1 as usize);
            builder.draft.sites.push(Site {
                function: sample.member,
                x,
                g,
                value,
                origin: sample.origin,
            });
        }
        builder
    }

    pub fn finish(mut self, objective: &Scalar) -> Result<Draft> {
        self.draft.objective = self.form(objective)?;
        Ok(self.draft)
    }

    pub fn add(&mut self, source: Source, rule: &str, statement: &Statement) -> Result<()> {
        match statement {
            Statement::Single(about, constraint) => {
                self.add_single(source, rule, about, constraint)
            }
            Statement::Template(scope, constraint) => {
                self.add_family(source, rule, *scope, constraint)
            }
            Statement::OnPairs(pairs, constraint) => {
                self.add_on_pairs(source, rule, pairs, constraint)
            }
            Statement::Matrix(matrix) => self.add_matrix(source, rule, matrix),
        }
    }

    fn add_single(
        &mut self,
        source: Source,
        rule: &str,
        about: &[usize],
        constraint: &Constraint,
    ) -> Result<()> {
        let form = self.form(&constraint.expression)?;
        if form.is_zero() {
            return Ok(());
        }
        let sites = about.iter().copied().filter(|&site| site < self.samples.len()).collect();
        self.count(1)?;
        self.push(source, rule, constraint.relation, Shape::Single { form, sites });
        Ok(())
    }

    fn add_matrix(&mut self, source: Source, rule: &str, matrix: &[Vec<Scalar>]) -> Result<()> {
        if matrix.iter().any(|row| row.len() != matrix.len()) {
            return Err(Error::Invalid(format!("the matrix of \"{rule}\" is not square")));
        }
        let mut rows = Vec::new();
        for (i, row) in matrix.iter().enumerate() {
            rows.push(row[..=i].iter().map(|entry| self.form(entry)).collect::<Result<_>>()?);
            for j in 0..i {
                self.add_single(source, rule, &[], &row[j].equals(&matrix[j][i]))?;
            }
        }
        if !rows.is_empty() {
            self.draft.matrices.push(Matrix { source, rule: rule.to_owned(), rows });
        }
        Ok(())
    }

    fn add_family(
        &mut self,
        source: Source,
        rule: &str,
        scope: Scope,
        constraint: &Constraint,
    ) -> Result<()> {
        let template = self.template(&constraint.expression)?;
        let owned = |sample: &&Sample| source == Source::Function(sample.member);
        let all: Vec<_> = self.samples.iter().filter(owned).collect();
        let firsts: Vec<_> = all.iter().filter(|s| scope == Scope::All || s.minimizer).collect();
        let arity = if mentions_second(&template) { 2 } else { 1 };
        let unordered = scope == Scope::All && is_unordered(&template, constraint.relation);
        self.count(firsts.len() * all.len().pow(arity as u32 - 1))?;

        let mut pairs = Vec::new();
        for first in firsts {
            pep_cancel::checkpoint();
            let seconds = if arity == 2 { &all[..] } else { std::slice::from_ref(first) };
            for second in seconds.iter().filter(|second| !unordered || first.index <= second.index)
            {
                if !self.is_trivial(&template, [first.index, second.index]) {
                    pairs.push([first.index as u32, second.index as u32]);
                }
            }
        }
        if !pairs.is_empty() {
            self.push(source, rule, constraint.relation, Shape::Pairs { template, pairs, arity });
        }
        Ok(())
    }

    /// A pair that says the same as another of the family is left out.
    fn add_on_pairs(
        &mut self,
        source: Source,
        rule: &str,
        listed: &[[usize; 2]],
        constraint: &Constraint,
    ) -> Result<()> {
        let template = self.template(&constraint.expression)?;
        let arity = if mentions_second(&template) { 2 } else { 1 };
        let unordered = is_unordered(&template, constraint.relation);
        self.count(listed.len())?;

        let mut listed: Vec<_> = listed.iter().map(|pair| [pair[0], pair[arity - 1]]).collect();
        listed.sort_unstable();
        listed.dedup();
        let is_repeat =
            |&[i, j]: &[usize; 2]| unordered && i > j && listed.binary_search(&[j, i]).is_ok();
        let pairs: Vec<_> = listed
            .iter()
            .filter(|pair| !is_repeat(pair) && !self.is_trivial(&template, **pair))
            .map(|pair| pair.map(|site| site as u32))
            .collect();
        if !pairs.is_empty() {
            self.push(source, rule, constraint.relation, Shape::Pairs { template, pairs, arity });
        }
        Ok(())
    }

    /// Whether the condition reads `0 <= 0` at this pair. Such a row would leave no interior.
    fn is_trivial(&self, template: &Form<Coefficient>, pair: [usize; 2]) -> bool {
        let pair = pair.map(|site| &self.draft.sites[site]);
        let vanishes = |vector: usize| self.draft.vectors[vector].is_zero();
        let some_vanish = pair.iter().any(|site| vanishes(site.x) || vanishes(site.g));
        if pair[0].x != pair[1].x && pair[0].g != pair[1].g && !some_vanish {
            return false;
        }
        let mut form = template.instance(pair);
        form.products.retain(|(u, v, _)| !vanishes(*u) && !vanishes(*v));
        form.is_zero()
    }

    fn count(&mut self, conditions: usize) -> Result<()> {
        self.conditions += conditions;
        if self.conditions > MAX_CONDITIONS {
            return Err(Error::TooLarge { what: "conditions", limit: MAX_CONDITIONS });
        }
        Ok(())
    }

    fn push(&mut self, source: Source, rule: &str, relation: Relation, shape: Shape<Coefficient>) {
        self.draft.groups.push(Group { source, rule: rule.to_owned(), relation, shape });
    }

    /// The index of a named vector. A listed rule holds the same few again and again.
    fn intern(&mut self, point: &Point) -> usize {
        pep_cancel::checkpoint();
        let address = point.terms.as_ptr().addr();
        if let Some((_, index)) = self.seen.get(&address) {
            return *index;
        }
        let index = self.find_or_add(point);
        self.seen.insert(address, (point.clone(), index));
        index
    }

    fn find_or_add(&mut self, point: &Point) -> usize {
        let leaf = |term: Option<&(u32, Coefficient)>| term.map_or(0, |term| term.0);
        let key = (point.terms.len(), leaf(point.terms.first()), leaf(point.terms.last()));
        let (bucket, vectors) = (self.buckets.entry(key).or_default(), &mut self.draft.vectors);
        let mut known = bucket.iter().copied().take(MAX_COMPARISONS - self.comparisons);
        let found = known.find(|&index| {
            self.comparisons += 1;
            vectors[index].same(point)
        });
        if self.comparisons == MAX_COMPARISONS {
            let what = "comparisons to make between vectors that differ only in their coefficients";
            self.draft.leaves.fail(Error::TooLarge { what, limit: MAX_COMPARISONS });
        }
        found.unwrap_or_else(|| {
            bucket.push(vectors.len());
            vectors.push(point.clone());
            vectors.len() - 1
        })
    }

    /// A scalar that holds no placeholder, as a form.
    fn form(&mut self, scalar: &Scalar) -> Result<Form<Coefficient>> {
        let mut form = self.template(scalar)?;
        let stray = || Error::Invalid("the samples of a rule are used outside that rule".into());
        for (u, v, _) in &mut form.products {
            *u = u.checked_sub(VECTOR_SLOTS).ok_or_else(stray)?;
            *v -= VECTOR_SLOTS;
        }
        for (index, _) in &mut form.scalars {
            *index = index.checked_sub(SCALAR_SLOTS).ok_or_else(stray)?;
        }
        Ok(form)
    }

    fn template(&mut self, scalar: &Scalar) -> Result<Form<Coefficient>> {
        let leaves = Arc::clone(&self.draft.leaves);
        if scalar.leaves.as_ref().is_some_and(|theirs| !leaves.admit(theirs)) {
            return Err(Error::MixedProblems);
        }
        let mut products = Vec::new();
        for (weight, left, right) in &scalar.products {
            let (weight, right) = (leaves.coefficient(weight), self.slots(right));
            for (u, a) in self.slots(left) {
                products.extend(right.iter().map(|(v, b)| (u, *v, weight.times(&a).times(b))));
            }
        }
        let slot = |leaf: u32| {
            leaf.checked_sub(PLACEHOLDER).map_or(leaf as usize + SCALAR_SLOTS, |slot| slot as usize)
        };
        let scalars = scalar.values.iter().map(|(c, leaf)| (slot(*leaf), leaves.coefficient(c)));
        let constant = leaves.coefficient(&scalar.constant);
        Ok(Form { products, scalars: scalars.collect(), constant }.merged())
    }

    /// A point as placeholders, plus at most one named vector for the rest of it.
    fn slots(&mut self, point: &Point) -> Vec<(usize, Coefficient)> {
        let (fixed, slots) =
            point.terms.split_at(point.terms.partition_point(|t| t.0 < PLACEHOLDER));
        let mut terms: Vec<_> =
            slots.iter().map(|(leaf, c)| ((leaf - PLACEHOLDER) as usize, c.clone())).collect();
        if !fixed.is_empty() {
            let rest = if slots.is_empty() {
                point.clone()
            } else {
                Point::new(&point.leaves, fixed.to_vec())
            };
            terms.push((
                VECTOR_SLOTS + self.intern(&rest),
                point.leaves.coefficient(&Number::from(1)),
            ));
        }
        terms
    }
}

fn mentions_second(template: &Form<Coefficient>) -> bool {
    let second = 2..VECTOR_SLOTS;
    template.products.iter().any(|(u, v, _)| second.contains(u) || second.contains(v))
        || template.scalars.iter().any(|term| term.0 == 1)
}

/// Whether the pair `(j, i)` says the same as the pair `(i, j)`.
fn is_unordered(template: &Form<Coefficient>, relation: Relation) -> bool {
    let vector = |slot: usize| if slot < VECTOR_SLOTS { slot ^ 2 } else { slot };
    let scalar = |slot: usize| if slot < SCALAR_SLOTS { slot ^ 1 } else { slot };
    let cancels = |swapped: Form<Coefficient>| {
        let mut sum = template.clone();
        sum.products
            .extend(swapped.products.into_iter().map(|(u, v, c)| (vector(u), vector(v), c)));
        sum.scalars.extend(swapped.scalars.into_iter().map(|(k, c)| (scalar(k), c)));
        sum.constant = sum.constant.plus(&swapped.constant);
        sum.merged().is_zero()
    };
    cancels(template.map(Coefficient::negated))
        || relation == Relation::Zero && cancels(template.clone())
}
