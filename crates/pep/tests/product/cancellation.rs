//! Each cancellation is sent from a listener, so that no test depends on the time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pep::prelude::*;
use pep::{Cancellation, RateKind, proof};

use crate::descent;

/// A sweep on one core that is cancelled once a point is finished.
fn after_one_point(cancellation: &Cancellation) -> Sweep {
    let cancellation = cancellation.clone();
    Sweep::new().jobs(1).on_progress(move |at| {
        if at.done == 1 {
            cancellation.cancel();
        }
    })
}

#[test]
fn a_solve_takes_no_further_iteration_and_leaves_its_problem_whole() {
    let (cancellation, rounds) = (Cancellation::new(), Arc::new(AtomicUsize::new(0)));
    let (switch, counted) = (cancellation.clone(), Arc::clone(&rounds));
    let settings = Settings::default().on_progress(move |_| {
        counted.fetch_add(1, Ordering::Relaxed);
        switch.cancel();
    });
    let problem = descent(10).unwrap();
    assert!(cancellation.run(|| problem.solve_with(&settings)).is_none());
    assert_eq!(rounds.load(Ordering::Relaxed), 1);
    assert!((problem.solve().unwrap().value().unwrap() * 42.0 - 1.0).abs() < 1e-6);
}

#[test]
fn a_sweep_keeps_its_finished_points_and_can_be_taken_up_again() {
    let (cancellation, spec) = (Cancellation::new(), load("qg-plus/heavy-ball").unwrap());
    let sweep = after_one_point(&cancellation).over("n", "1:3");
    let curve = cancellation.run(|| sweep.run(&spec)).unwrap().unwrap();
    let statuses: Vec<_> = curve.outcomes().iter().map(Outcome::status).collect();
    assert_eq!(statuses, [Status::Failed, Status::Failed, Status::Solved]);
    assert!(curve.outcomes()[0].note().unwrap().contains("cancelled"));
    let whole = Sweep::new().over("n", "1:3").reuse([curve]).run(&spec).unwrap();
    assert_eq!(whole.points("n").len(), 3);
}

#[test]
fn rates_and_tunings_keep_theirs() {
    let (cancellation, spec) = (Cancellation::new(), load("qg-plus/heavy-ball").unwrap());
    let sweep = after_one_point(&cancellation).over("L", "1:2");
    let rates = cancellation.run(|| sweep.rates(&spec, "n")).unwrap().unwrap();
    let kinds: Vec<_> = rates.results().iter().map(|rate| rate.kind()).collect();
    assert_eq!(kinds, [RateKind::Polynomial, RateKind::Unknown]);

    let (cancellation, spec) = (Cancellation::new(), load("design/smooth-steps").unwrap());
    let switch = cancellation.clone();
    let tuning = Tuning::over(["h"]).restarts(1).on_progress(move |at| {
        if at.point.contains("n = 2") {
            switch.cancel();
        }
    });
    let tuned = cancellation.run(|| tuning.run(&spec, &Sweep::new().over("n", "1:2")));
    let tuned = tuned.unwrap().unwrap();
    let statuses: Vec<_> = tuned.curve().outcomes().iter().map(Outcome::status).collect();
    assert_eq!((statuses, tuned.succeeded()), (vec![Status::Solved, Status::Failed], false));
}

#[test]
fn a_cancelled_search_or_check_gives_nothing() {
    let (spec, params) = (load("qg-plus/heavy-ball").unwrap(), Params::from_iter([("n", 2)]));
    let certificate = prove(&spec, &params).unwrap().to_json();
    let cancellation = Cancellation::new();
    cancellation.cancel();
    assert!(cancellation.run(|| prove(&spec, &params)).is_none());
    assert!(cancellation.run(|| proof::prove_all(&spec, &params, "n", None)).is_none());
    assert!(cancellation.run(|| verify(&certificate)).is_none());
}
