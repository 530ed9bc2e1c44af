//! Facial reduction: from a system to one with the same solutions and an interior.

use dashu_ratio::RBig;
use pep_float::DoubleDouble;
use pep_model::fraction::power_of_ten;
use pep_model::sdp::inner_product;

use crate::kernels::{self, Kernel};
use crate::real::{Real, add_scaled, dot, scale};
use crate::system::{Linear, ONE, System};

/// A center need only be well inside, so its margin may be this far from the best.
const CENTER_ACCURACY: f64 = 0.3;
/// The operations that one iteration of each round may take together: some seconds in all.
const MAX_WORK: usize = 1_500_000_000;
/// An operation in 106 bits counts as this many.
const FINE_COST: usize = 12;

/// Why there is no face.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// No solution seems to exist.
    Infeasible,
    /// The search cannot tell.
    Undecided,
}

/// A system that has an interior, with a point in it.
#[derive(Clone)]
pub struct Face {
    system: System,
    free: Vec<usize>,
    /// The value of each free unknown.
    center: Vec<DoubleDouble>,
    /// The least eigenvalue of any block there.
    margin: f64,
    /// How far a unit of each free unknown moves the blocks.
    norms: Vec<f64>,
}

enum Round {
    Inside(Face),
    Singular(Vec<Kernel>),
}

impl System {
    /// The face that holds all the solutions.
    pub fn face(self) -> Result<Face, Failure> {
        self.reduce(None)
    }

    /// The face where the `equations` hold too. This system is reduced to the same singular
    /// directions, but does not keep the equations.
    pub fn face_where(&mut self, equations: &[Linear]) -> Result<Face, Failure> {
        let (mut narrow, mut wide) = (self.clone(), self.clone());
        equations.iter().for_each(|equation| narrow.zero(equation));
        narrow.reduce(Some(&mut wide)).inspect(|_| *self = wide)
    }

    fn reduce(mut self, mut twin: Option<&mut Self>) -> Result<Face, Failure> {
        let mut work = MAX_WORK;
        // Each round takes at least one row from the blocks.
        loop {
            pep_cancel::checkpoint();
            self.simplify(twin.as_deref_mut());
            if self.is_contradictory() {
                return Err(Failure::Infeasible);
            }
            let round = match self.round::<f64>(1, &mut work) {
                Err(Failure::Undecided) => self.round::<DoubleDouble>(FINE_COST, &mut work),
                round => round,
            };
            match round? {
                Round::Inside(face) => return Ok(face),
                Round::Singular(kernels) => {
                    twin.iter_mut().for_each(|twin| twin.make_all_singular(&kernels));
                    self.make_all_singular(&kernels);
                }
            }
        }
    }

    fn round<R: Real>(&self, cost: usize, work: &mut usize) -> Result<Round, Failure> {
        let free = self.free();
        let length: usize = self.blocks.iter().map(|block| block.len().pow(2)).sum();
        *work = work
            .checked_sub(cost * free.len().pow(2) * (length + free.len()))
            .ok_or(Failure::Undecided)?;
        let mut subspace = self.subspace::<R>(&free);
        let norm = |column: &Vec<R>| dot(&column[..length], &column[..length]).float().sqrt();
        let (norms, layout) =
            (subspace.columns.iter().map(norm).collect(), subspace.layout.clone());
        subspace.orthonormalize();
        let margin = subspace.margin(CENTER_ACCURACY, true);
        if !margin.is_settled {
            let kernels = kernels::guess(&layout, &margin.duals, margin.value);
            let found = kernels.iter().any(|kernel| !kernel.is_empty());
            return if found { Ok(Round::Singular(kernels)) } else { Err(Failure::Undecided) };
        }
        if margin.value < 0.0 {
            return Err(Failure::Infeasible);
        }
        let one = margin.unknowns[ONE];
        let center =
            margin.unknowns.iter().map(|value| DoubleDouble::nearest(&(*value / one).exact()));
        let (center, margin) = (center.collect(), margin.value / one.float());
        Ok(Round::Inside(Face { system: self.clone(), free, center, margin, norms }))
    }
}

impl Face {
    /// The face of the solutions with `linear = 0` for each of the `equations`.
    pub fn with(&self, equations: &[Linear]) -> Result<Self, Failure> {
        let mut system = self.system.clone();
        equations.iter().for_each(|equation| system.zero(equation));
        if system.free().len() == self.free.len() { Ok(self.clone()) } else { system.face() }
    }

    /// Whether a combination has the same value at every solution.
    pub fn fixes(&self, linear: &Linear) -> bool {
        self.system.solved(linear).iter().all(|term| term.0 == ONE)
    }

    fn dense(&self, linear: &Linear) -> Vec<f64> {
        let mut dense = vec![0.0; self.free.len()];
        for (unknown, share) in self.system.solved(linear) {
            dense[self.free.partition_point(|other| *other < unknown)] = share.to_f64_fast();
        }
        dense
    }

    /// The value of a combination at the point inside.
    pub fn value(&self, linear: &Linear) -> f64 {
        self.dense(linear).iter().zip(&self.center).map(|(share, value)| share * value.high).sum()
    }

    /// Moves the point inside towards the maximum of `objective`, until `reserve` of the way is
    /// left. Returns that maximum, to about a thousandth of the reserve.
    pub fn maximize(&mut self, objective: &Linear, reserve: f64) -> Option<f64> {
        let (mut subspace, objective) =
            (self.system.subspace::<f64>(&self.free), self.dense(objective));
        let mut start = vec![0.0; subspace.columns[ONE].len()];
        for ((column, slope), value) in
            subspace.columns.iter_mut().zip(&objective).zip(&self.center)
        {
            *column.last_mut()? = *slope;
            add_scaled(&mut start, value.high, column);
        }
        subspace.columns.remove(ONE);
        subspace.orthonormalize();
        let best = subspace.maximize(start, 1e-3 * reserve)?;
        scale(&mut self.center, reserve.into());
        for (value, best) in self.center.iter_mut().zip(&best) {
            *value += DoubleDouble::sum(1.0, -reserve) * (*best).into();
        }
        self.margin *= reserve;
        Some(dot(&objective, &best))
    }

    /// The value of every unknown at a point of short decimals near the one inside.
    pub fn point(&self) -> Vec<RBig> {
        let share = self.margin / (2 * self.free.len()) as f64;
        let rounded = |place: usize| match self.norms[place] {
            _ if place == ONE => RBig::ONE,
            0.0 => RBig::ZERO,
            norm => {
                let unit = power_of_ten(
                    (2.0 * share / norm).log10().floor().clamp(-600.0, 600.0) as isize
                );
                RBig::from((self.center[place].exact() / &unit).round()) * unit
            }
        };
        let free: Linear =
            self.free.iter().copied().zip((0..self.free.len()).map(rounded)).collect();
        self.system.values().iter().map(|value| inner_product(value, &free)).collect()
    }
}
