//! What a solve will need, and what the machine has.

use pep_model::sdp::Sdp;

use crate::evaluate::MAX_TABULATED;
use crate::{Settings, Solver, structured};

/// What is assumed where the system does not say.
const ASSUMED_AVAILABLE: u64 = 16_000_000_000;

/// The bytes that a solve with these settings will need in double precision, roughly.
pub fn estimate<C>(sdp: &Sdp<C>, settings: &Settings) -> u64 {
    let words = if settings.solver == Solver::Clarabel {
        clarabel_words(sdp)
    } else {
        structured_words(sdp, structured::expected_rows(sdp))
    };
    (8.0 * words) as u64
}

/// The KKT system holds a dense block for each cone, with as many rows as the cone has entries.
fn clarabel_words<C>(sdp: &Sdp<C>) -> f64 {
    let entries = |order: usize| (order * (order + 1) / 2) as f64;
    let blocks = sdp.matrices.iter().map(|matrix| matrix.rows.len()).chain([sdp.dimension()]);
    let dense: f64 = blocks.map(|order| entries(order).powi(2)).sum();
    7.0 * dense + 12.0 * (sdp.condition_count() * sdp.dimension()) as f64
}

/// The Schur complement of `rows` conditions, and the tables over named vectors and conditions.
pub(crate) fn structured_words<C>(sdp: &Sdp<C>, rows: usize) -> f64 {
    let (order, named) = (sdp.dimension() as f64, sdp.vectors.len() as f64);
    let tables = named * named + named.min(MAX_TABULATED as f64).powi(2) + 6.0 * order * named;
    (rows as f64).powi(2) + tables + 20.0 * order * order + 8.0 * sdp.condition_count() as f64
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
