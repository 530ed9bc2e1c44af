//! The published examples against `literature.json`, whose values PEPit 0.5.1 computed. Where
//! its solvers fail, the file has a `corrected` value and names the source.

use pep::{Outcome, Param, Params, Spec, Status, Sweep, Verdict};
use serde_json::Value;

use crate::common::{repository, solve};

fn cases() -> Vec<Value> {
    let file: Value = serde_json::from_str(include_str!("literature.json")).unwrap();
    file["cases"].as_array().unwrap().clone()
}

fn load(name: &str) -> Spec {
    pep::load(repository().join(format!("pep-specs/{name}.pep"))).unwrap()
}

fn run(name: &str, sweep: Sweep) -> Outcome {
    sweep.jobs(1).run(&load(name)).unwrap().outcomes()[0].clone()
}

fn numbers(param: &Param) -> Vec<f64> {
    match param {
        Param::Number(number) => vec![number.to_f64()],
        Param::List(items) => items.iter().flat_map(numbers).collect(),
        Param::Text(text) => panic!("{text} is no number"),
    }
}

#[test]
fn defaults_are_the_reference_parameters() {
    assert_eq!(cases().len(), 86);
    for case in cases() {
        let name = case["spec"].as_str().unwrap();
        let instance = load(name).build(&Params::default()).unwrap();
        let expected = case["params"].as_object().unwrap();
        assert_eq!(instance.params().iter().len(), expected.len(), "{name}");
        for (key, value) in expected {
            let ours = numbers(instance.params().get(key).expect(name));
            let theirs = numbers(&value.to_string().parse().unwrap());
            approx::assert_relative_eq!(ours[..], theirs[..], max_relative = 1e-14);
        }
    }
}

#[test]
fn every_case_is_solved_to_its_value_and_its_claims_stand() {
    let mut faults = Vec::new();
    for case in cases() {
        let expected = case.get("corrected").unwrap_or(&case["value"]).as_f64().unwrap();
        let name = case["spec"].as_str().unwrap();
        let outcome = run(name, Sweep::new());
        let tolerance = if expected == 0.0 { 1e-7 } else { 1e-5 * expected.abs() };
        let matches = outcome.value().is_some_and(|value| (value - expected).abs() <= tolerance);
        let mut verdicts = outcome.claims().iter().map(|claim| claim.verdict());
        let stand = verdicts.all(|verdict| matches!(verdict, Verdict::Tight | Verdict::Holds));
        if outcome.status() != Status::Solved || !matches || !stand {
            faults.push(format!("{name}: expected {expected}, but got {outcome:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_inconsistent_halpern_spec_is_the_limit_of_long_displacements() {
    let bounded = |length: f64| {
        let solution = solve(&format!(
            "v = vector()\n T = nonexpansive(v)\n xs = point()\n assume_subgradient(T, xs, xs - v)
             assume norm(v) <= {length}\n x[0] = point()\n assume norm(x[0] - xs) <= 1
             for k in 1:4\n x[k] = (x[0] + k * T(x[k-1])) / (k + 1)\n end
             maximize norm(x[4] - T(x[4]) - v)^2"
        ));
        solution.value().unwrap()
    };
    let limit = run("fixed-point/inconsistent-halpern-iteration", Sweep::new().set("n", 4));
    assert_eq!(limit.status(), Status::Solved);
    let (limit, short, long) = (limit.value().unwrap(), bounded(1.0), bounded(30.0));
    assert!(short < long && long < limit && limit < 1.01 * long, "{short}, {long}, {limit}");
}

#[test]
fn every_branch_of_the_splitting_rates_is_tight() {
    let lipschitz = [(1.0, 0.1, 0.9), (0.2, 5.0, 0.5), (0.5, 3.0, 1.0), (3.0, 2.0, 1.7)];
    let cocoercive =
        [(0.1, 3.0, 0.5), (3.0, 4.0, 0.5), (1.0, 1.0, 1.8), (3.0, 0.1, 0.5), (1.0, 1.0, 1.0)];
    let specs = [("", "L", &lipschitz[..]), ("-2", "beta", &cocoercive[..])];
    for (suffix, constant, points) in specs {
        for (value, mu, theta) in points {
            let sweep = Sweep::new().set(constant, value).set("mu", mu).set("theta", theta);
            let name = format!("monotone/douglas-rachford-splitting{suffix}");
            let outcome = run(&name, sweep.set("alpha", 0.9));
            assert_eq!(outcome.claims()[0].verdict(), Verdict::Tight, "{outcome:?}");
        }
    }
}
