//! From a listing to the problem that it states.

mod algebra;
mod idle;
mod matrices;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

use pep_model::{
    Class, Constraint, Description, Function, Point, Problem, Result, Rules, Sample, Scalar,
};

use crate::data::Listing;
use crate::floats::Reader;
use crate::graph::{Graph, Terms};
use algebra::Algebra;

/// The problem of a listing, and the way back to the listing's own entries.
#[derive(Debug, Clone)]
pub struct Built {
    /// The problem.
    pub problem: Problem,
    /// The unknown vectors, in order.
    pub vectors: Vec<Point>,
    /// The unknown scalars, in order.
    pub scalars: Vec<Scalar>,
    /// The name in the problem of each condition. No two names are the same.
    pub(crate) conditions: Vec<String>,
    /// That of each matrix, with the rows of it that are stated.
    pub(crate) matrices: Vec<(String, Vec<usize>)>,
    /// The equalities that the matrices imply: a name, and the entries that add up to zero.
    pub(crate) implied: Vec<(String, Terms<f64>)>,
    /// For each function, the places of its samples among those of all.
    pub(crate) sites: Vec<Vec<usize>>,
}

enum Rule {
    Family(Vec<[usize; 2]>, Constraint),
    Single(Vec<usize>, Constraint),
    Matrix(Vec<Vec<Scalar>>),
}

/// The rules of one function. They speak of its samples, so they come after its declaration.
type Sheet = Arc<OnceLock<Vec<(String, Rule)>>>;

struct ListedClass(Description, Sheet);

impl Class for ListedClass {
    fn describe(&self) -> Description {
        self.0.clone()
    }

    fn conditions(&self, rules: &mut Rules) {
        let samples = rules.samples();
        for (name, rule) in self.1.get().into_iter().flatten() {
            match rule {
                Rule::Family(pairs, constraint) => rules.on_pairs(name, pairs, constraint.clone()),
                Rule::Single(places, constraint) => {
                    let about: Vec<_> = places.iter().map(|place| &samples[*place]).collect();
                    rules.require(name, &about, constraint.clone());
                }
                Rule::Matrix(rows) => rules.require_psd(name, rows.clone()),
            }
        }
    }
}

impl Listing {
    /// The problem, to be solved.
    pub fn build(&self) -> Result<Built> {
        self.build_in(false)
    }

    /// The problem in exact arithmetic. Every number must be a fraction.
    pub fn build_exact(&self) -> Result<Built> {
        self.build_in(true)
    }

    fn build_in(&self, is_exact: bool) -> Result<Built> {
        self.validate()?;
        let problem = if is_exact { Problem::exact() } else { Problem::new() };
        let mut reader = Reader::new(is_exact);
        let sheets: Vec<Sheet> = self.functions.iter().map(|_| Sheet::default()).collect();
        let mut functions = Vec::new();
        for (function, sheet) in self.functions.iter().zip(&sheets) {
            let mut class = Description::function(&function.class).exact();
            for (name, value) in &function.parameters {
                class = class.with(name, reader.read(value)?);
            }
            let class = ListedClass(class, Arc::clone(sheet));
            functions.push(problem.declare(class).named(&function.name));
        }
        let graph = Graph::new(self, |numeral| reader.read(numeral))?;
        let mut builder = Builder {
            listing: self,
            algebra: Algebra::new(self, &graph, &problem, &functions)?,
            problem: &problem,
            rules: functions.iter().map(|_| Vec::new()).collect(),
            names: Names::default(),
            implied: Vec::new(),
        };
        let sites = builder.record_samples(&functions)?;
        let faces = self.matrices.iter().map(|matrix| builder.drop_zero_rows(matrix));
        let faces: Vec<_> = faces.collect::<Result<_>>()?;
        let conditions = builder.state_conditions()?;
        let matrices = self.matrices.iter().zip(faces);
        let matrices =
            matrices.map(|(matrix, kept)| Ok((builder.state_matrix(matrix, &kept)?, kept)));
        let matrices = matrices.collect::<Result<_>>()?;

        // A proof needs no interior of this kind, and so need not trust the search for it.
        for at in if is_exact { Vec::new() } else { idle::subgradients(self, &graph)? } {
            let zero = builder.algebra.point(at)?.norm_sq().le(0);
            problem.assume_named(&builder.names.claim("an idle subgradient"), zero);
        }

        let Builder { mut algebra, rules, implied, .. } = builder;
        let mut whole = |at: usize| algebra.scalar(at, false);
        problem
            .maximize_min(self.measures.iter().map(|at| whole(*at)).collect::<Result<Vec<_>>>()?);
        let scalars = self.unknown_scalars().map(whole).collect::<Result<_>>()?;
        let vectors = self.unknown_vectors().map(|at| algebra.point(at)).collect::<Result<_>>()?;
        for (at, name) in &self.names {
            problem.name(&algebra.point(*at)?, name);
        }
        for (sheet, rules) in sheets.iter().zip(rules) {
            sheet.get_or_init(|| rules);
        }
        problem.check()?;
        Ok(Built { problem, vectors, scalars, conditions, matrices, implied, sites })
    }
}

struct Builder<'a> {
    listing: &'a Listing,
    problem: &'a Problem,
    algebra: Algebra<'a>,
    rules: Vec<Vec<(String, Rule)>>,
    names: Names,
    implied: Vec<(String, Terms<f64>)>,
}

impl Builder<'_> {
    /// The model gives each point of a function a value of its own, and relies on that to find its
    /// symmetries. The listing's unknowns are then expressed in those values.
    fn record_samples(&mut self, functions: &[Function]) -> Result<Vec<Vec<usize>>> {
        let (mut sites, mut values) = (Vec::new(), Vec::new());
        for (function, listed) in functions.iter().zip(&self.listing.functions) {
            let mut twins: HashMap<usize, Sample> = HashMap::new();
            let first = self.problem.sample_count();
            for &[x, g, f] in &listed.samples {
                let (x, g) = (self.algebra.point(x)?, self.algebra.point(g)?);
                let twin = twins.get(&f).filter(|twin| (&twin.x - &x).is_zero());
                let sample = function.record(&x, &g, twin)?;
                values.push((f, sample.f.clone()));
                twins.entry(f).or_insert(sample);
            }
            sites.push((first..self.problem.sample_count()).collect());
        }
        // A value that is one unknown takes that unknown, before a sum of values can.
        values.sort_by_key(|(f, _)| !self.listing.is_unknown_scalar(*f));
        for (f, value) in values {
            if let Some(equality) = self.algebra.equate(f, &value)? {
                self.problem.assume_named(&self.names.claim("a sample's value"), equality);
            }
        }
        Ok(sites)
    }

    fn state_conditions(&mut self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for condition in &self.listing.conditions {
            let scalar = self.algebra.scalar(condition.scalar, condition.function.is_some())?;
            let constraint = if condition.equality { scalar.equals(0) } else { scalar.le(0) };
            let rule = match &condition.pairs {
                Some(pairs) => Rule::Family(pairs.clone(), constraint),
                None => Rule::Single(condition.samples.clone(), constraint),
            };
            names.push(self.state(condition.function, &condition.name, rule));
        }
        Ok(names)
    }

    /// States a rule of a function, or else an assumption. Returns the name that it gets.
    fn state(&mut self, function: Option<usize>, name: &str, rule: Rule) -> String {
        let name = self.names.claim(name);
        match (function, rule) {
            (Some(function), rule) => self.rules[function].push((name.clone(), rule)),
            (None, Rule::Matrix(rows)) => drop(self.problem.assume_psd_named(&name, rows)),
            (None, Rule::Single(_, constraint) | Rule::Family(_, constraint)) => {
                self.problem.assume_named(&name, constraint);
            }
        }
        name
    }
}

/// Hands out names, and numbers those that are asked for again.
#[derive(Default)]
struct Names {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Names {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let count = self.repeats.entry(wanted.to_owned()).or_insert(1);
            *count += 1;
            name = format!("{wanted}#{count}");
        }
        name
    }
}
