//! What a run is asked for, and what it hands back.

use pep_float::Wide;
use pep_model::sdp::{Precise, Sdp};

use super::history::Estimate;
use super::iterate::Iterate;
use super::state::State;
use crate::clock::Clock;
use crate::linear::{Cores, Real};
use crate::scaling::Scaling;
use crate::verify::{Multipliers, PrimalPoint};
use crate::{Bracket, Settings};

/// The relative width to aim at, so that the seventh digit is right as well.
const TARGET: f64 = 3e-8;

/// How a run behaves on a problem that needs another treatment.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symptom {
    /// The gap grows, as it does if the value is infinite.
    Growth,
    /// The gap falls, but not beside the value, as it does if that is zero.
    Vanishing,
    /// The dual residuals never vanish, as they do not if there are free directions.
    Lingering,
    /// They have not by the end of the run, which never came near the optimum.
    Lost,
}

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// Both bounds, verified.
    Bracket,
    /// The upper bound alone.
    Upper,
    /// The sign of the value.
    Sign,
    /// For a problem without an objective: a point, or a contradiction.
    Feasibility,
    /// For a problem that may be unbounded: an iterate far out.
    Far,
    /// No bound, but an iterate with this error, relative to the value or to `size` if that is larger.
    Estimate { accuracy: f64, size: f64 },
}

pub(crate) struct Task<'a> {
    pub model: &'a Sdp<Precise>,
    pub scaling: &'a Scaling,
    pub goal: Goal,
    /// What other runs have verified.
    pub known: Bracket,
    /// The constant that was left out of the objective.
    pub offset: f64,
    pub settings: &'a Settings,
    pub clock: &'a Clock,
    /// The most rows that fit in memory.
    pub max_rows: usize,
    /// Whether to follow the path for as long as the precision allows, if no bracket comes of it.
    pub is_last_resort: bool,
}

/// Where a run starts.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    pub(super) iterate: Iterate<Wide>,
    /// An earlier iterate that met every condition.
    pub(super) anchor: Option<Iterate<Wide>>,
    /// How many light rows the Schur complement had grown to hold.
    pub(super) light_rows: usize,
}

impl Checkpoint {
    pub fn into_anchor(self) -> Option<Iterate<Wide>> {
        self.anchor
    }

    /// The one that goes on from the anchor, if there is one.
    pub fn at_anchor(self) -> Option<Self> {
        Some(Self { iterate: self.anchor?, anchor: None, light_rows: 0 })
    }
}

impl From<Iterate<f64>> for Checkpoint {
    fn from(start: Iterate<f64>) -> Self {
        Self { iterate: start.converted(), anchor: None, light_rows: 0 }
    }
}

pub(crate) struct RunOutput {
    pub lower: Option<(f64, PrimalPoint)>,
    pub upper: Option<(f64, Multipliers)>,
    pub estimate: Option<Estimate>,
    /// Where a finer precision should go on from.
    pub checkpoint: Checkpoint,
    /// Whether the gap fell by many orders.
    pub has_vanished: bool,
    /// How large its values ended, beside the natural size of the objective.
    pub magnitude: f64,
    /// How many rows it ended with.
    pub rows: usize,
}

impl Goal {
    /// Whether these bounds are all that was asked for, to this relative width.
    pub fn is_met(self, bracket: Bracket, width: f64) -> bool {
        match self {
            Self::Bracket => bracket.relative_width() <= width,
            Self::Sign => bracket.lower > 0.0 || bracket.upper <= 0.0,
            Self::Feasibility => bracket.lower.is_finite() || bracket.upper < 0.0,
            Self::Upper | Self::Far | Self::Estimate { .. } => false,
        }
    }

    /// What errors are relative to.
    pub(super) fn size<T: Real>(self, state: &State<T>) -> f64 {
        match self {
            Self::Feasibility => state.price,
            Self::Estimate { size, .. } => state.size().max(size),
            _ => state.size(),
        }
    }
}

impl Task<'_> {
    /// The relative error to aim at.
    pub(super) fn target(&self) -> f64 {
        match self.goal {
            Goal::Estimate { accuracy, .. } => accuracy,
            _ => self.settings.accuracy.map_or(TARGET, |wanted| wanted.min(TARGET)),
        }
    }

    pub(super) fn cores(&self) -> Cores {
        self.settings.cores(self.clock)
    }
}
