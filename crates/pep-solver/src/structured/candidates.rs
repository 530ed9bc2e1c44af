//! The iterates that are worth showing to the verifier: the best that seem feasible on each side.
//!
//! A late iterate often misses a condition by a hair. Mixed with a little of an earlier one that met
//! them all with room to spare, it meets them too, and loses next to nothing.

use std::rc::Rc;

use super::engine::Engine;
use super::iterate::Iterate;
use super::state::State;
use crate::Bracket;
use crate::linear::{Cores, Matrix, Real};
use crate::verify::PrimalPoint;

/// A mixture takes this many times the share that it seems to need.
const SAFETY: f64 = 1.2;
/// How many earlier iterates are kept for mixing.
const MAX_ANCHORS: usize = 3;

/// An iterate, with the values that its rows and all the conditions have.
struct Visited<T> {
    iterate: Iterate<T>,
    value: f64,
    entries: Vec<T>,
    conditions: Vec<f64>,
}

/// A convex combination of iterates.
pub(super) struct Mixture<T> {
    parts: Vec<(f64, Rc<Visited<T>>)>,
    pub value: f64,
}

#[derive(Default)]
pub(super) struct Candidates<T> {
    /// The latest iterates that met every condition.
    anchors: Vec<Rc<Visited<T>>>,
    pub primal: Option<Mixture<T>>,
    pub dual: Option<(f64, Iterate<T>)>,
    /// By how much that one was better than the one before.
    pub dual_gain: f64,
}

impl<T: Real> Candidates<T> {
    pub fn bracket(&self) -> Bracket {
        Bracket::new(
            self.primal.as_ref().map(|best| best.value),
            self.dual.as_ref().map(|best| best.0),
        )
    }

    pub fn first_anchor(&self) -> Option<&Iterate<T>> {
        self.anchors.first().map(|anchor| &anchor.iterate)
    }

    pub fn has_anchor(&self) -> bool {
        !self.anchors.is_empty()
    }

    /// The best point with as much of the first anchor as this loss allows, for a verifier that found
    /// too little room in it.
    pub fn safer(&self, loss: f64) -> Option<Mixture<T>> {
        let (best, anchor) = (self.primal.as_ref()?, self.anchors.first()?);
        let share = Some(loss / (best.value - anchor.value))
            .filter(|share| 0.0 < *share && *share < 1.0)?;
        let parts =
            best.parts.iter().map(|(weight, part)| (weight * (1.0 - share), Rc::clone(part)));
        Some(Mixture {
            parts: parts.chain([(share, Rc::clone(anchor))]).collect(),
            value: best.value - loss,
        })
    }

    /// Makes way for other candidates where the verifier did not confirm the best.
    pub fn forget_refuted(&mut self, verified: Bracket) {
        let is_far = |claimed: f64, found: f64| {
            (claimed - found).abs() > 0.1 * Bracket::PROMISE * claimed.abs()
        };
        self.primal.take_if(|best| is_far(best.value, verified.lower));
        self.dual.take_if(|best| is_far(best.0, verified.upper));
    }

    pub fn record(&mut self, engine: &Engine<T>, state: &State<T>) {
        let iterate = &engine.iterate;
        if state.dual < self.bracket().upper && is_dual_feasible(iterate, state) {
            self.dual_gain = self.bracket().upper - state.dual;
            self.dual = Some((state.dual, iterate.clone()));
        }
        let (layout, residuals) = (&iterate.layout, &state.residuals.rows);
        // The verifier mends equalities by a move that must stay within the room of the inequalities.
        let miss = |k: usize| residuals[k].float().abs() / state.row_sizes[k] * state.price;
        let miss = (layout.first_equality..layout.first_inequality).map(miss).fold(0.0, f64::max);
        let miss = if miss <= iterate.mu() { 0.0 } else { miss };
        if miss > 0.0 && self.anchors.is_empty() {
            return;
        }
        let mut conditions = state.values.clone();
        (layout.first_equality..layout.first_inequality)
            .for_each(|k| conditions[layout.number(k)] = f64::MIN);
        layout.inequalities().for_each(|k| {
            conditions[layout.number(k)] = (residuals[k] - iterate.slacks[k]).float()
        });
        let entries =
            (0..layout.first_equality).map(|k| iterate.slacks[k] - residuals[k]).collect();
        let visited =
            Rc::new(Visited { iterate: iterate.clone(), value: state.primal, entries, conditions });

        let mixture = if miss == 0.0
            && visited.conditions.iter().all(|value| *value < 0.0)
            && visited.is_definite(0.0, &visited)
        {
            // The first stays, since it has the most room.
            if self.anchors.len() == MAX_ANCHORS {
                self.anchors.remove(1);
            }
            self.anchors.push(Rc::clone(&visited));
            Some(Mixture { value: visited.value, parts: vec![(1.0, visited)] })
        } else {
            let mixtures = self.anchors.iter().filter_map(|anchor| {
                let share = visited.share_needed(anchor, miss / anchor.iterate.mu())?;
                let value = visited.value + share * (anchor.value - visited.value);
                Some(Mixture {
                    parts: vec![(1.0 - share, Rc::clone(&visited)), (share, Rc::clone(anchor))],
                    value,
                })
            });
            mixtures.max_by(|a, b| a.value.total_cmp(&b.value))
        };
        if let Some(mixture) = mixture.filter(|mixture| mixture.value > self.bracket().lower) {
            self.primal = Some(mixture);
        }
    }
}

/// Whether the residuals are small beside the dual slack.
fn is_dual_feasible<T: Real>(iterate: &Iterate<T>, state: &State<T>) -> bool {
    let linear = state
        .residuals
        .scalars
        .iter()
        .zip(&state.scalar_sizes)
        .map(|(r, size)| r.float().abs() * size);
    linear.fold(0.0, f64::max) < 0.1 * iterate.mu()
        && iterate
            .cone
            .moved(1.1, &state.residuals.dual_slack)
            .cholesky(state.frame.cores)
            .is_some()
}

impl<T: Real> Visited<T> {
    /// Whether the matrix inequalities hold with this share of `other`.
    fn is_definite(&self, share: f64, other: &Self) -> bool {
        let mixed = |(own, other): (&T, &T)| *own + T::from(share) * (*other - *own);
        let entries: Vec<T> = self.entries.iter().zip(&other.entries).map(mixed).collect();
        let mut blocks = self.iterate.layout.blocks();
        blocks.all(|(order, rows)| {
            Matrix::unpacked(order, &entries[rows]).cholesky(Cores::ONE).is_some()
        })
    }

    fn share_needed(&self, anchor: &Self, least: f64) -> Option<f64> {
        let violated = self.conditions.iter().zip(&anchor.conditions).filter(|pair| *pair.0 >= 0.0);
        let least =
            violated.map(|(own, other)| own / (own - other)).fold(least.max(1e-9), f64::max);
        let shares = std::iter::successors(Some(least), |share| Some(4.0 * share));
        let mut shares = shares.take_while(|share| SAFETY * share < 1.0);
        Some(SAFETY * shares.find(|share| self.is_definite(*share, anchor))?)
    }
}

impl<T: Real> Mixture<T> {
    pub fn point(&self, cores: Cores) -> PrimalPoint {
        let points: Vec<_> = self.parts.iter().map(|part| part.1.iterate.point(cores)).collect();
        let weighted: Vec<_> = self.parts.iter().map(|part| part.0).zip(&points).collect();
        PrimalPoint::mixed(&points[0], &weighted[1..])
    }
}
