//! Solving points side by side, within one budget of memory.
//!
//! Each solve is held to an allowance, and those that run together have allowances that fit in the
//! budget. A point that may have fallen short for lack of memory gets a second solve, alone.

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use itertools::Itertools;
use pep_solver::{Progress, Status};
use pep_spec::Params;

use super::journal::{Journal, Saved};
use super::task::{self, Build, Task};
use super::{CANCELLED, Listener, Sweep, SweepProgress, pool, shard};
use crate::Result;
use crate::results::{Curve, Outcome, params};

/// Fills each curve with the outcomes on its grid.
pub(super) fn fill(
    sweep: &Sweep,
    mut curves: Vec<Curve>,
    grids: Vec<Vec<Params>>,
    build: Build,
) -> Result<Vec<Curve>> {
    let mut saved = Saved::default();
    let mut take_over = |earlier| saved.add(earlier, &curves, sweep.solver);
    sweep.earlier.iter().cloned().try_for_each(&mut take_over)?;
    let journal =
        sweep.journal.as_deref().map(|path| Journal::open(path, take_over)).transpose()?;

    let mut tasks = Vec::new();
    for (curve, grid) in grids.into_iter().enumerate() {
        tasks.extend(grid.into_iter().map(|params| Task::new(curve, params, build)));
    }
    // A lone point has nothing to be compared with, and is built only once.
    if tasks.len() > 1 {
        let mut grids = tasks.chunk_by_mut(|a, b| a.curve == b.curve);
        grids.try_for_each(|grid| task::size_up(grid, sweep))?;
        name_measures(&tasks, &mut curves);
    }
    if let Some((index, count)) = sweep.shard {
        shard::split(index, count, &mut curves, &mut tasks)?;
    }
    tasks.iter_mut().for_each(|task| saved.restore(task));

    let (counter, budget) = (Arc::new(Counter::new(sweep, &tasks)), sweep.memory());
    let schedule = Schedule { sweep, curves: &curves, journal, budget, counter };
    schedule.round(&mut tasks, sweep.workers())?;
    schedule.round(&mut tasks, 1)?;
    name_measures(&tasks, &mut curves);
    for Task { curve, params, outcome, .. } in tasks {
        let cancelled = || Outcome::failed(params, CANCELLED.into(), false);
        curves[curve].outcomes.push(outcome.unwrap_or_else(cancelled));
    }
    Ok(curves)
}

fn name_measures(tasks: &[Task], curves: &mut [Curve]) {
    for task in tasks {
        if curves[task.curve].measure.is_empty() {
            curves[task.curve].measure.clone_from(&task.measure);
        }
    }
}

struct Schedule<'a> {
    sweep: &'a Sweep,
    curves: &'a [Curve],
    journal: Option<Journal>,
    budget: u64,
    counter: Arc<Counter>,
}

impl Schedule<'_> {
    /// Solves the points that lack an outcome, costliest first.
    fn round(&self, tasks: &mut [Task], workers: usize) -> Result<()> {
        let open = tasks.iter_mut().filter(|task| task.outcome.is_none());
        let open = open.sorted_by_key(|task| Reverse(task.footprint.operations));
        let share = self.budget / workers.min(open.len()).max(1) as u64;
        let allowed = open.map(|task| {
            let estimate = task.footprint.bytes;
            (task, estimate.saturating_add(estimate / 4).clamp(share, self.budget))
        });
        pool::run(allowed, workers, self.budget, |task, allowance| self.solve(task, allowance))
    }

    fn solve(&self, task: &mut Task, allowance: u64) -> Result<()> {
        let Self { sweep, counter, .. } = self;
        let (curve, alone) = (&self.curves[task.curve], allowance == self.budget);
        let point = format!("{} {}", curve.name, params::describe(&task.params, |_| true));
        counter.report(&point, None);
        let settings =
            sweep.settings().memory_limit(allowance).parallel(alone && sweep.workers() > 1);
        let (started, shared, label) = (Instant::now(), Arc::clone(counter), point.clone());
        task.solve(sweep, settings.on_progress(move |bounds| shared.report(&label, Some(bounds))));

        // What never reached an engine is not saved, since its cause may be gone by the next run.
        if let Some(outcome) = task.outcome.clone().filter(|outcome| outcome.solver.is_some()) {
            let timed_out = sweep.time_limit.is_some_and(|limit| started.elapsed() >= limit);
            let fell_short = matches!(outcome.status, Status::Inaccurate | Status::Failed);
            if fell_short && !alone && !timed_out && allowance < task.footprint.useful_bytes {
                task.outcome = None;
                return Ok(());
            } else if let Some(journal) = &self.journal {
                let mut point = Curve { outcomes: vec![outcome], ..Curve::named(&curve.name) };
                (point.measure, point.fingerprint) =
                    (task.measure.clone(), curve.fingerprint.clone());
                journal.append(&point)?;
            }
        }
        counter.done.fetch_add(1, Ordering::Relaxed);
        counter.report(&point, None);
        Ok(())
    }
}

/// The counts that a listener is told.
struct Counter {
    listener: Option<Listener>,
    done: AtomicUsize,
    resumed: usize,
    total: usize,
}

impl Counter {
    fn new(sweep: &Sweep, tasks: &[Task]) -> Self {
        let finished = tasks.iter().filter_map(|task| task.outcome.as_ref());
        let (done, total) = (finished.clone().count(), tasks.len());
        let resumed = finished.filter(|outcome| outcome.solver.is_some()).count();
        let counter = Self { listener: sweep.listener.clone(), done: done.into(), resumed, total };
        if done == total {
            counter.report("", None);
        }
        counter
    }

    fn report(&self, point: &str, bounds: Option<&Progress>) {
        let (done, resumed, total) = (self.done.load(Ordering::Relaxed), self.resumed, self.total);
        let progress = SweepProgress { done, resumed, total, point, bounds };
        self.listener.iter().for_each(|listener| listener(&progress));
    }
}
