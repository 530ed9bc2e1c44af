//! What a solve will need, and what the machine has.

use pep_model::Problem;
use pep_model::sdp::Sdp;

use crate::evaluate::MAX_TABULATED;
use crate::{Settings, SolveError, Solver, structured};

/// From this Gram size on, a problem is judged by its counts first, as one function of a usual class.
const SLOW_TO_LOWER: usize = 1_000;
const SEEDS_PER_SAMPLE: usize = 6;
/// What is assumed where the system does not say.
const ASSUMED_AVAILABLE: u64 = 16_000_000_000;

/// The sizes that memory depends on.
struct Shape {
    order: usize,
    named: usize,
    conditions: usize,
}

impl Shape {
    fn of<C>(sdp: &Sdp<C>) -> Self {
        Self { order: sdp.dimension(), named: sdp.vectors.len(), conditions: sdp.condition_count() }
    }

    /// The KKT system holds a dense block for each cone, with as many rows as the cone has entries.
    fn clarabel_words(&self, matrices: impl Iterator<Item = usize>) -> f64 {
        let entries = |order: usize| (order * (order + 1) / 2) as f64;
        let dense: f64 = matrices.chain([self.order]).map(|order| entries(order).powi(2)).sum();
        7.0 * dense + 12.0 * (self.conditions * self.order) as f64
    }

    /// The Schur complement of `rows` conditions, and the tables over named vectors and conditions.
    fn structured_words(&self, rows: usize) -> f64 {
        let (order, named) = (self.order as f64, self.named as f64);
        let tables = named * named + named.min(MAX_TABULATED as f64).powi(2) + 6.0 * order * named;
        (rows as f64).powi(2) + tables + 20.0 * order * order + 8.0 * self.conditions as f64
    }

    fn bytes(
        &self,
        rows: usize,
        matrices: impl Iterator<Item = usize>,
        settings: &Settings,
    ) -> u64 {
        let words = if settings.solver == Solver::Clarabel {
            self.clarabel_words(matrices)
        } else {
            self.structured_words(rows)
        };
        (8.0 * words) as u64
    }
}

/// The bytes that a solve with these settings will need in double precision, roughly.
pub fn estimate<C>(sdp: &Sdp<C>, settings: &Settings) -> u64 {
    let matrices = sdp.matrices.iter().map(|matrix| matrix.rows.len());
    Shape::of(sdp).bytes(structured::expected_rows(sdp), matrices, settings)
}

/// The words that the structured engine needs beside its Schur complement.
pub(crate) fn table_words<C>(sdp: &Sdp<C>) -> f64 {
    Shape::of(sdp).structured_words(0)
}

/// The bytes that a solve may take, unless it needs more.
pub(crate) fn allow(needed: u64, settings: &Settings) -> Result<u64, SolveError> {
    let available = settings.memory_limit.unwrap_or_else(available);
    let solver =
        if settings.solver == Solver::Clarabel { Solver::Clarabel } else { Solver::Structured };
    if needed > available {
        Err(SolveError::Memory { solver, needed, available })
    } else {
        Ok(available)
    }
}

/// Refuses a problem whose counts alone show that it would not fit, as lowering it would take long.
///
/// # Errors
/// If it would not fit in memory.
pub fn admit(problem: &Problem, settings: &Settings) -> Result<(), SolveError> {
    let [order, samples] = problem.extent();
    if order < SLOW_TO_LOWER {
        return Ok(());
    }
    let shape = Shape { order, named: order + samples, conditions: samples * samples.min(order) };
    allow(shape.bytes(SEEDS_PER_SAMPLE * samples, std::iter::empty(), settings), settings).map(drop)
}

/// The bytes that this process can still take: the free memory, within its control group's limit.
pub fn available() -> u64 {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let free = read("/proc/meminfo").and_then(|text| {
        let line = text.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
        Some(1024 * line.trim().trim_end_matches("kB").trim().parse::<u64>().ok()?)
    });
    let groups = read("/proc/self/cgroup").unwrap_or_default();
    let own = groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default();
    let limits = std::path::Path::new(own).ancestors().filter_map(|group| {
        read(&format!("/sys/fs/cgroup/{}/memory.max", group.display()))?.trim().parse().ok()
    });
    limits.fold(free.unwrap_or(ASSUMED_AVAILABLE), u64::min)
}
