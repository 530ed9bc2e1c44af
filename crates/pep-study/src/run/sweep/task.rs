//! One point of a sweep, on its way from parameters to an outcome.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use pep_model::Problem;
use pep_solver::raw::{self, Footprint};
use pep_solver::{Settings, Solve, Status};
use pep_spec::{Instance, Params};

use super::{Sweep, pool};
use crate::Result;
use crate::results::{Derivatives, Outcome};

/// The accuracy to aim at when derivatives are wanted, which have half the digits of the value.
const FOR_DERIVATIVES: f64 = 1e-11;
/// An error that takes this long to reach is not worth reaching at every point.
const SLOW_ERROR: Duration = Duration::from_millis(300);
/// What a point counts for until it is sized up, and if it cannot be.
const UNSIZED: Footprint = Footprint { operations: 1, bytes: 0, useful_bytes: 0 };

/// Builds the problem of a curve at a point, with the instance that holds its claims if it comes
/// from a spec.
pub(super) type Build<'a> =
    &'a (dyn Fn(usize, &Params) -> Result<(Problem, Option<Instance>)> + Sync);

pub(super) struct Task<'a> {
    pub curve: usize,
    pub params: Params,
    /// The text of the measure, once the problem has been built.
    pub measure: String,
    pub footprint: Footprint,
    pub outcome: Option<Outcome>,
    build: Build<'a>,
}

impl<'a> Task<'a> {
    pub fn new(curve: usize, params: Params, build: Build<'a>) -> Self {
        Self { curve, params, measure: String::new(), footprint: UNSIZED, outcome: None, build }
    }

    /// Finds the outcome, and leaves it in the task.
    pub fn solve(&mut self, sweep: &Sweep, settings: Settings) {
        let (start, params) = (Instant::now(), self.params.clone());
        let settings =
            if sweep.derivatives { settings.accuracy(FOR_DERIVATIVES) } else { settings };
        let solved = self.attempt(|problem, instance| {
            let solution = problem.solve_with(&settings.since(start))?;
            let Some(instance) = instance else { return Ok(Outcome::unclaimed(params, &solution)) };
            let mut outcome = Outcome::new(&instance, &solution)?;
            if sweep.derivatives && solution.status() == Status::Solved {
                let given = sweep.given(instance.spec(), &params)?;
                outcome.derivatives = Some(Derivatives::of(instance.spec(), &given, &solution)?);
            }
            Ok(outcome)
        });
        self.outcome = solved.or(self.outcome.take());
    }

    /// Builds the problem for `work`. An error or a panic becomes the task's outcome.
    fn attempt<T>(
        &mut self,
        work: impl FnOnce(Problem, Option<Instance>) -> Result<T>,
    ) -> Option<T> {
        let whole = || {
            let (problem, instance) = (self.build)(self.curve, &self.params)?;
            self.measure = instance.as_ref().map_or("", Instance::measure_text).to_owned();
            work(problem, instance)
        };
        let (note, refused) = match catch_unwind(AssertUnwindSafe(whole)) {
            Ok(Ok(result)) => return Some(result),
            Ok(Err(error)) => (error.to_string(), true),
            Err(panic) => {
                pep_cancel::checkpoint();
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
                (format!("the code panicked: {text}"), false)
            }
        };
        self.outcome = Some(Outcome::failed(self.params.clone(), note, refused));
        None
    }
}

/// Finds the footprint of each point of a grid, or else the outcome that says why there is none. If
/// both ends and the middle run slowly into one error, as when a spec never ends, all get that.
pub(super) fn size_up(grid: &mut [Task], sweep: &Sweep) -> Result<()> {
    let size = |task: &mut Task, _| {
        let footprint = task.attempt(|problem, _| Ok(raw::footprint(&problem, &sweep.settings())?));
        task.footprint = footprint.unwrap_or(UNSIZED);
        Ok(())
    };
    let (probes, started) = ([0, grid.len() / 2, grid.len() - 1], Instant::now());
    let chosen = grid.iter_mut().enumerate().filter(|(index, _)| probes.contains(index));
    let workers = if sweep.workers() > 1 { probes.len() } else { 1 };
    pool::run(chosen.map(|(_, task)| (task, 0)), workers, 0, size)?;

    let errors = probes.map(|index| grid[index].outcome.clone().filter(|o| o.refused)?.note);
    if let [Some(note), ..] = &errors
        && errors.iter().all(|error| *error == errors[0])
        && started.elapsed() > SLOW_ERROR
    {
        for task in grid {
            task.outcome = Some(Outcome::failed(task.params.clone(), note.clone(), true));
        }
        return Ok(());
    }
    let others = grid.iter_mut().enumerate().filter(|(index, _)| !probes.contains(index));
    pool::run(others.map(|(_, task)| (task, 0)), sweep.workers(), 0, size)
}
