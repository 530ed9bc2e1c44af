//! Random problems never contradict their own variants.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `PEP_TRUST_CASES` | How many problems to make. Each is solved as it is and in five variants. |
//! | `PEP_TRUST_SEED` | The seed of the first problem. The others count on from it. |
//! | `PEP_TRUST_SPECS` | A folder to write each problem to, as `SEED.pep`, with the variants that were not solved. |
//! | `PEP_TRUST_SECONDS` | A time limit for each solve, for long campaigns. There is none by default. |
//!
//! With `--nocapture`, the run prints its counts and the answers that are not conclusive.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;
use std::{env, fmt, fs};

use pep::{Evidence, Params, Settings, Solve, Spec, Status};
use rand::SeedableRng;
use rand::rngs::StdRng;
use rayon::prelude::*;

use crate::generator::{Pep, Start};
use crate::variants::{self, Variant};

const DEFAULT_CASES: u64 = 300;
/// The least share of the answers that must be `solved`, `unbounded` or `infeasible`.
const CONCLUSIVE_SHARE: f64 = 0.97;
/// The relative width that `solved` promises.
const PROMISE: f64 = 1e-6;

fn variable<T: FromStr>(name: &str) -> Option<T> {
    let text = env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} cannot be `{text}`")))
}

fn save(name: &str, pep: &Pep) {
    if let Some(folder) = variable::<PathBuf>("PEP_TRUST_SPECS") {
        fs::create_dir_all(folder.join("unsolved")).unwrap();
        fs::write(folder.join(format!("{name}.pep")), pep.to_string()).unwrap();
    }
}

#[derive(Debug, Clone, Copy)]
struct Answer {
    status: Status,
    evidence: Option<Evidence>,
    value: Option<f64>,
    lower: Option<f64>,
    upper: Option<f64>,
}

impl Answer {
    /// The answer to a variant, or the error or the panic that came in its place.
    fn of(variant: &Variant) -> Result<Self, String> {
        let mut settings = Settings::default().solver(variant.solver).parallel(false);
        if let Some(seconds) = variable("PEP_TRUST_SECONDS") {
            settings = settings.time_limit(Duration::from_secs_f64(seconds));
        }
        let solve = || -> pep::Result<_> {
            let spec = Spec::parse(variant.name, &variant.pep.to_string())?;
            Ok(spec.build(&Params::default())?.problem().solve_with(&settings)?)
        };
        let solution = catch_unwind(AssertUnwindSafe(solve)).map_err(|_| "a panic")?;
        let solution = solution.map_err(|error| error.to_string())?;
        Ok(Self {
            status: solution.status(),
            evidence: solution.evidence(),
            value: solution.value(),
            lower: solution.lower(),
            upper: solution.upper(),
        })
    }

    fn is_infinite(&self) -> bool {
        matches!(self.status, Status::Unbounded | Status::Infeasible)
    }

    fn is_conclusive(&self) -> bool {
        self.status == Status::Solved || self.is_infinite()
    }

    /// Where the worst case is said to be. That of an infeasible problem is minus infinity.
    fn ends(&self) -> [f64; 2] {
        match self.status {
            Status::Unbounded => [f64::INFINITY; 2],
            Status::Infeasible => [f64::NEG_INFINITY; 2],
            _ => [self.lower.unwrap_or(f64::NEG_INFINITY), self.upper.unwrap_or(f64::INFINITY)],
        }
    }

    /// What is wrong with the answer by itself.
    fn fault(&self, start: Start) -> Option<&'static str> {
        let [lower, upper] = self.ends();
        let is_narrow = upper - lower <= PROMISE * lower.abs().min(upper.abs());
        let is_zero = lower <= 0.0 && 0.0 <= upper && (upper - lower).is_finite();
        let holds_value = self.value.is_some_and(|value| lower <= value && value <= upper);
        let is_solved = self.status == Status::Solved;
        let faults = [
            (lower > upper, "the bounds cross"),
            (is_solved && !holds_value, "the value is outside the bracket"),
            (is_solved && !is_narrow && !is_zero, "the bracket is too wide"),
            (is_solved && self.evidence.is_none(), "there is no evidence"),
            (self.is_infinite() && self.value.is_some(), "an infinite worst case has a value"),
            (start == Start::Contradictory && lower > f64::NEG_INFINITY, "no point can exist"),
        ];
        faults.into_iter().find_map(|(is_so, fault)| is_so.then_some(fault))
    }

    /// How the answer to a variant contradicts this one.
    fn conflict(&self, variant: &Variant, other: &Self) -> Option<&'static str> {
        let Variant { factor, constant, may_be_lower, .. } = *variant;
        // The ends move outwards by the rounding of this very product and sum, and by no more.
        let moved = |end: f64, side: f64| {
            let is_exact = !end.is_finite() || (factor, constant) == (1.0, 0.0);
            let rounding = 2.0 * f64::EPSILON * ((factor * end).abs() + constant.abs());
            if is_exact { end } else { factor * end + constant + side * rounding }
        };
        let ([lower, upper], [other_lower, other_upper]) = (self.ends(), other.ends());
        if other_lower > moved(upper, 1.0) || !may_be_lower && other_upper < moved(lower, -1.0) {
            return Some("the brackets miss each other");
        }
        // Even the estimate of an inaccurate answer must not stand beside an infinite worst case.
        let beside = |a: &Self, status, b: &Self| a.status == status && b.value.is_some();
        let is_beside = beside(self, Status::Infeasible, other)
            || beside(other, Status::Unbounded, self)
            || !may_be_lower && beside(self, Status::Unbounded, other)
            || !may_be_lower && beside(other, Status::Infeasible, self);
        is_beside.then_some("an infinite worst case stands beside an estimate")
    }

    /// The kind of a solved value.
    fn kind(&self) -> Option<&'static str> {
        let value = self.value.filter(|_| self.status == Status::Solved)?;
        Some(match value.abs() {
            0.0 => "zero",
            ..1e-30 => "under 1e-30 in size",
            1e30.. => "over 1e30 in size",
            _ if value < 0.0 => "negative",
            _ => "positive",
        })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [lower, upper] = self.ends();
        write!(out, "{} {:?} in [{lower:e}, {upper:e}]", self.status, self.value)
    }
}

/// The answers to one problem and to its variants, by name, and all that is wrong with them.
struct Trial {
    seed: u64,
    answers: Vec<(&'static str, Answer)>,
    faults: Vec<String>,
}

impl Trial {
    fn run(seed: u64) -> Self {
        let mut rng = StdRng::seed_from_u64(seed);
        let original = Variant::same("original", Pep::random(&mut rng));
        save(&seed.to_string(), &original.pep);
        let mut trial = Self { seed, answers: Vec::new(), faults: Vec::new() };
        let Some(first) = trial.solve(&original) else { return trial };
        for variant in variants::all(&original.pep, &mut rng) {
            let Some(second) = trial.solve(&variant) else { continue };
            if !second.is_conclusive() {
                save(&format!("unsolved/{seed}-{}", variant.name), &variant.pep);
            }
            if let Some(conflict) = first.conflict(&variant, &second) {
                trial.faults.push(format!(
                    "seed {seed}, {name}: {conflict}\n# original: {first}\n{}\n# {name}: {second}\n{}",
                    original.pep,
                    variant.pep,
                    name = variant.name,
                ));
            }
        }
        trial
    }

    fn solve(&mut self, variant: &Variant) -> Option<Answer> {
        let Variant { name, pep, .. } = variant;
        let answer = Answer::of(variant);
        let fault = match &answer {
            Ok(answer) => answer.fault(pep.start).map(|fault| format!("{fault}: {answer}")),
            Err(error) => Some(error.clone()),
        };
        self.faults
            .extend(fault.map(|fault| format!("seed {}, {name}: {fault}\n{pep}", self.seed)));
        let answer = answer.ok()?;
        self.answers.push((name, answer));
        Some(answer)
    }
}

fn tally(labels: impl Iterator<Item = String>) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    labels.for_each(|label| *counts.entry(label).or_default() += 1);
    counts
}

#[test]
fn random_problems_agree_with_their_variants() {
    let first: u64 = variable("PEP_TRUST_SEED").unwrap_or(0);
    let cases = variable("PEP_TRUST_CASES").unwrap_or(DEFAULT_CASES);
    let trials: Vec<_> = (first..first + cases).into_par_iter().map(Trial::run).collect();

    for Trial { seed, answers, .. } in &trials {
        for (name, answer) in answers.iter().filter(|(_, answer)| !answer.is_conclusive()) {
            println!("not conclusive: seed {seed}, {name}: {answer}");
        }
    }
    let answers = || trials.iter().flat_map(|trial| &trial.answers).map(|(_, answer)| answer);
    let statuses = tally(answers().map(|answer| match answer.evidence {
        Some(evidence) => format!("{}, by {evidence}", answer.status),
        None => answer.status.to_string(),
    }));
    let kinds = tally(answers().filter_map(Answer::kind).map(String::from));
    let share = answers().filter(|answer| answer.is_conclusive()).count() as f64;
    let share = share / answers().count() as f64;
    let faults: Vec<_> = trials.iter().flat_map(|trial| trial.faults.clone()).collect();
    println!("{cases} problems, {} answers, {} faults", answers().count(), faults.len());
    println!("statuses: {statuses:#?}\nsolved values: {kinds:#?}");
    println!("conclusive: {:.2}%", 100.0 * share);

    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n"));
    assert!(share >= CONCLUSIVE_SHARE, "only {:.2}% of the answers are conclusive", 100.0 * share);
    // A short run, such as the replay of one seed, need not meet every kind of answer.
    if cases >= DEFAULT_CASES {
        assert_eq!(kinds.len(), 5, "a kind of value never came up: {kinds:?}");
        for status in [Status::Unbounded, Status::Infeasible] {
            assert!(answers().any(|answer| answer.status == status), "nothing is {status}");
        }
    }
}

#[test]
fn the_judge_catches_each_kind_of_contradiction() {
    let answer = |status, value, lower, upper| Answer {
        status,
        evidence: Some(Evidence::Bracket),
        value,
        lower,
        upper,
    };
    let solved = |value: f64| answer(Status::Solved, Some(value), Some(value), Some(value));
    let [unbounded, infeasible] =
        [Status::Unbounded, Status::Infeasible].map(|status| answer(status, None, None, None));
    let same = || Variant::same("same", Pep::random(&mut StdRng::seed_from_u64(0)));
    let estimate = answer(Status::Inaccurate, Some(1.0), None, None);
    let at_most_one = answer(Status::Inaccurate, None, None, Some(1.0));

    // In each pair the second is the higher, which a further condition cannot explain.
    let pairs = [
        (solved(1e-60), solved(1.000000001e-60)),
        (solved(1.0), unbounded),
        (infeasible, solved(1.0)),
        (infeasible, unbounded),
        (at_most_one, unbounded),
        (estimate, unbounded),
        (infeasible, estimate),
    ];
    let restricted = Variant { may_be_lower: true, ..same() };
    for (low, high) in pairs {
        assert!(low.conflict(&same(), &high).is_some() && high.conflict(&same(), &low).is_some());
        assert!(low.conflict(&restricted, &high).is_some(), "{low} and {high}");
        assert!(high.conflict(&restricted, &low).is_none(), "{high} and {low}");
    }
    let moved = Variant { factor: 1e30, constant: -1e30, ..same() };
    assert!(solved(3.0).conflict(&moved, &solved(2e30)).is_none());
    assert!(solved(3.0).conflict(&moved, &solved(2.000000001e30)).is_some());

    assert!(
        answer(Status::Solved, Some(1.0), Some(0.99999), Some(1.0)).fault(Start::Near).is_some()
    );
    assert!(answer(Status::Solved, Some(2.0), Some(1.0), Some(1.0)).fault(Start::Near).is_some());
    assert!(solved(1.0).fault(Start::Near).is_none());
    assert!(solved(1.0).fault(Start::Contradictory).is_some());
}
