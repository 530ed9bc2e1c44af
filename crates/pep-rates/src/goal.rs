//! One inequality for all times from some time on, as a part of an SDP.
//!
//! ```text
//! Σ weight_j(k) form_j(k) - Σ multiplier_c(k) condition_c(k) = -<M(k), Gram> - slack(k)
//! ```
//!
//! Weights and multipliers are polynomials with unknown coefficients. With `t` the time since the
//! first, a multiplier and the slack have no negative coefficient in `t`. Once denominators are
//! cleared, `M(k) ⪰ 0` for all `t >= 0` exactly if it is `S₀(t) + t S₁(t)` for two sums of squares.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use pep_lmi::{Linear, System};
use pep_model::Relation;
use pep_model::recurrence::{Quadratic, Vector};
use pep_model::sdp::{Element as _, Field, Polynomial, Ratio, add_multiple, entry, inner_product};
use pep_proof::horizon::{Function, Inequality, Weighted, rows};

use crate::equilibria::Directions;
use crate::selection::Selection;
use crate::squares::squares;
use crate::units::Units;

/// A polynomial in `k` whose coefficients are combinations of the unknowns, from the constant one on.
#[derive(Clone, Default)]
pub(crate) struct Weight(pub Vec<Linear>);

impl Weight {
    /// A polynomial of this degree, with a new unknown for each coefficient.
    pub fn unknown(system: &mut System, degree: usize) -> Self {
        Self((0..=degree).map(|_| vec![(system.unknown(), RBig::ONE)]).collect())
    }

    /// `self += factor · other`
    fn add(&mut self, factor: &Polynomial, other: &Self) {
        self.0.resize(self.0.len().max(factor.degree() + other.0.len()), Vec::new());
        for (i, c) in factor.coefficients().iter().enumerate() {
            other
                .0
                .iter()
                .enumerate()
                .for_each(|(j, linear)| self.0[i + j] = add_multiple(&self.0[i + j], c, linear));
        }
    }

    pub fn scaled(&self, factor: &RBig) -> Self {
        Self(self.0.iter().map(|linear| add_multiple(&[], factor, linear)).collect())
    }

    /// `k ↦ w(k + by)`
    pub fn shifted(&self, by: i64) -> Self {
        let (mut sum, mut power) = (Self::default(), Polynomial::new(vec![RBig::ONE]));
        for linear in &self.0 {
            sum.add(&power, &Self(vec![linear.clone()]));
            power = power.times(&Polynomial::new(vec![by.into(), RBig::ONE]));
        }
        sum
    }

    /// The constant that this is at one time.
    pub fn at(&self, time: i64) -> Self {
        Self(self.shifted(time).0.into_iter().take(1).collect())
    }

    pub fn value(&self, point: &[RBig]) -> Ratio {
        let value = |linear: &Linear| {
            linear.iter().fold(RBig::ZERO, |sum, (unknown, c)| sum + c * &point[*unknown])
        };
        Polynomial::new(self.0.iter().map(value).collect()).into()
    }
}

/// The least polynomial that clears all these denominators.
fn common_denominator<'r>(ratios: impl IntoIterator<Item = &'r Ratio>) -> Ratio {
    let varying = ratios.into_iter().filter(|ratio| ratio.constant().is_none());
    let lcm =
        |common: Polynomial, below: Polynomial| common.times(&below.divided(&common.gcd(&below)).0);
    varying.map(|ratio| ratio.parts()[1].clone()).fold(Polynomial::new(vec![RBig::ONE]), lcm).into()
}

/// `Σ weight · form <= 0` in a scene.
#[derive(Clone)]
pub(crate) struct Goal<'s> {
    selection: Selection<'s>,
    /// The target, followed by each condition with its multiplier negated.
    terms: Vec<(Weight, Quadratic)>,
    from: i64,
    /// The multiplier of each condition.
    pub multipliers: Vec<Weight>,
}

/// How a goal is put into an SDP.
pub(crate) struct Posing<'a> {
    pub units: &'a Units,
    /// The size of the target's terms.
    pub size: &'a RBig,
    /// The first time.
    pub from: i64,
    /// The degree of the multipliers.
    pub degree: usize,
    /// The directions in which `M` is known to be singular.
    pub singular: Directions,
}

impl<'s> Goal<'s> {
    pub fn pose(
        system: &mut System,
        selection: Selection<'s>,
        mut terms: Vec<(Weight, Quadratic)>,
        posing: &Posing,
    ) -> Self {
        let mut multipliers = Vec::new();
        for (condition, form) in &selection.conditions {
            pep_cancel::checkpoint();
            let multiplier = Weight::unknown(system, posing.degree);
            if condition.relation != Relation::Zero {
                let scaled =
                    multiplier.scaled(&(posing.units.size(selection.scene, form) / posing.size));
                scaled.0.into_iter().for_each(|coefficient| system.non_negative(coefficient));
            }
            let multiplier = multiplier.shifted(-posing.from);
            terms.push((multiplier.scaled(&RBig::NEG_ONE), form.clone()));
            multipliers.push(multiplier);
        }
        let goal = Self { selection, terms, from: posing.from, multipliers };
        goal.require(system, posing);
        goal
    }

    fn require(&self, system: &mut System, Posing { units, size, singular, .. }: &Posing) {
        let scene = self.selection.scene;
        let weights: Vec<Weight> =
            self.terms.iter().map(|term| term.0.shifted(self.from)).collect();
        // The coefficients in `t` of `factor · Σ weight · ratio`, where `factor` clears the denominators.
        let cleared = |ratios: &[(usize, Ratio)], factor: &Ratio| {
            let mut sum = Weight::default();
            ratios.iter().for_each(|(term, ratio)| {
                sum.add(&ratio.times(factor).shifted(self.from).parts()[0], &weights[*term])
            });
            sum.0
        };
        let gathered = |pick: &dyn Fn(usize, &Quadratic) -> Option<Ratio>| {
            let ratios = self
                .terms
                .iter()
                .enumerate()
                .filter_map(|(index, term)| Some((index, pick(index, &term.1)?)));
            let ratios: Vector = ratios.filter(|term| !term.1.is_zero()).collect();
            cleared(&ratios, &common_denominator(ratios.iter().map(|term| &term.1)))
        };
        for scalar in 0..scene.scalars.len() {
            gathered(&|_, form| entry(&form.scalars, scalar).cloned())
                .iter()
                .for_each(|equation| system.zero(equation));
        }
        let slack = Weight(gathered(&|_, form| Some(form.constant.clone())))
            .scaled(&-(*size * &units.area).inverse());
        slack.0.into_iter().for_each(|coefficient| system.non_negative(coefficient));

        let count = scene.basis.len();
        let matrices: Vec<Vec<Vector>> =
            self.terms.iter().map(|term| rows(&term.1, count)).collect();
        let kept: Vec<usize> = (0..count)
            .filter(|i| {
                matrices.iter().any(|rows| !rows[*i].is_empty())
                    && singular.iter().all(|direction| direction.0 != *i)
            })
            .collect();
        for ((_, direction), i) in
            singular.iter().flat_map(|direction| (0..count).map(move |i| (direction, i)))
        {
            gathered(&|index, _| Some(inner_product(&matrices[index][i], direction)))
                .iter()
                .for_each(|equation| system.zero(equation));
        }

        // Each row is scaled by its unit, and by the denominators that its vector is divided by.
        let vectors = || scene.sites.iter().flat_map(|site| [&site.query.x, &site.query.g]);
        let scale = |i: usize| {
            common_denominator(vectors().filter_map(|vector| entry(vector, i)))
                .times(&units.vector(&scene.basis[i]).clone().into())
        };
        let scales: Vec<Ratio> = kept.iter().map(|i| scale(*i)).collect();
        let mut entries = BTreeMap::new();
        for (a, b) in (0..kept.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            pep_cancel::checkpoint();
            let factor = scales[a].times(&scales[b]);
            let ratios = matrices.iter().enumerate().filter_map(|(term, rows)| {
                Some((term, entry(&rows[kept[a]], kept[b])?.times(&factor)))
            });
            entries.insert((a, b), ratios.collect::<Vector>());
        }
        let factor = common_denominator(entries.values().flatten().map(|term| &term.1))
            .times(&(-size.inverse()).into());
        let row = |a: usize| (0..=a).map(|b| cleared(&entries[&(a, b)], &factor)).collect();
        semidefinite_for_all_times(system, (0..kept.len()).map(row).collect());
    }

    /// The proof at a solution of the SDP.
    pub fn proof(&self, point: &[RBig]) -> Inequality {
        let mut rest = Quadratic::default();
        for (weight, form) in &self.terms {
            let weight = weight.value(point);
            if !weight.is_zero() {
                rest.add(&weight.negated(), form);
            }
        }
        let weighted = self.selection.conditions.iter().zip(&self.multipliers).map(
            |((condition, _), multiplier)| Weighted {
                condition: condition.key.clone(),
                weight: Function(multiplier.value(point)),
            },
        );
        Inequality {
            multipliers: weighted.filter(|weighted| !weighted.weight.0.is_zero()).collect(),
            squares: squares(self.selection.scene, &rest.merged(), self.from),
        }
    }
}

/// Requires a matrix of polynomials in `t`, given by its lower triangle, to be `S₀(t) + t S₁(t)`.
fn semidefinite_for_all_times(system: &mut System, mut lower: Vec<Vec<Vec<Linear>>>) {
    if lower.iter().flatten().all(|entry| entry.len() <= 1) {
        let constant = |entry: Vec<Linear>| entry.into_iter().next().unwrap_or_default();
        return system.semidefinite(
            lower.into_iter().map(|row| row.into_iter().map(constant).collect()).collect(),
        );
    }
    let degree = |i: usize| {
        lower[i][i].iter().rposition(|coefficient| !system.solved(coefficient).is_empty())
    };
    let degrees: Vec<Option<usize>> = (0..lower.len()).map(degree).collect();
    for odd in 0..2 {
        // The sum of squares has a row for each row of the matrix and each power of `t` up to half its degree.
        let powers = |i: usize| {
            (0..degrees[i].map_or(0, |degree| (degree + 2 - odd) / 2)).map(move |power| (i, power))
        };
        let monomials: Vec<(usize, usize)> = (0..lower.len()).flat_map(powers).collect();
        let mut gram = vec![Vec::new(); monomials.len()];
        for (a, &(i, p)) in monomials.iter().enumerate() {
            for &(j, q) in &monomials[..=a] {
                let (unknown, entry) = (vec![(system.unknown(), RBig::ONE)], &mut lower[i][j]);
                entry.resize(entry.len().max(p + q + odd + 1), Vec::new());
                let copies = RBig::from(if i == j && p != q { -2 } else { -1 });
                entry[p + q + odd] = add_multiple(&entry[p + q + odd], &copies, &unknown);
                gram[a].push(unknown);
            }
        }
        system.semidefinite(gram);
    }
    lower.iter().flatten().flatten().for_each(|equation| system.zero(equation));
}
