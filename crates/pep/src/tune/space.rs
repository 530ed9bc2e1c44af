//! The numbers inside some of a spec's parameters, as one flat vector.

use pep_model::Number;
use pep_model::sdp::{Sdp, Shape};
use pep_solver::{Settings, Solution, Solve};
use pep_spec::{Param, Params, Spec};

use crate::{Error, Result};

/// A change, in units of a coordinate's scale, that shows what the coordinate does to the problem.
const PROBE: f64 = 1e-4;
/// Each number costs two builds of the spec at every step.
const MAX_NUMBERS: usize = 2_000;

/// One number of one parameter.
pub(super) struct Coordinate {
    /// The parameter, among those that vary.
    pub parameter: usize,
    /// The name with its indices, such as `h[2][0]`.
    pub label: String,
    pub start: f64,
    /// The size of a typical change: that of the parameter's largest entry.
    pub scale: f64,
}

pub(super) struct Space<'a> {
    spec: &'a Spec,
    /// The values that were set. The other parameters follow their defaults, as under `--set`.
    pub given: &'a Params,
    varied: Vec<(String, Param)>,
    pub coordinates: Vec<Coordinate>,
}

impl<'a> Space<'a> {
    pub fn new(spec: &'a Spec, given: &'a Params, varied: Vec<(String, Param)>) -> Result<Self> {
        let mut coordinates = Vec::new();
        for (parameter, (name, value)) in varied.iter().enumerate() {
            let entries = entries(name, value);
            let largest = entries.iter().map(|entry| entry.1.abs()).fold(0.0, f64::max);
            let scale = if largest > 0.0 { largest } else { 1.0 };
            let coordinate = |(label, start)| Coordinate { parameter, label, start, scale };
            coordinates.extend(entries.into_iter().map(coordinate));
            if coordinates.len() > MAX_NUMBERS {
                return Err(Error::Invalid(format!(
                    "with `{name}` there are more than {MAX_NUMBERS} numbers to vary, which is the limit"
                )));
            }
        }
        Ok(Self { spec, given, varied, coordinates })
    }

    pub fn start(&self) -> Vec<f64> {
        self.coordinates.iter().map(|coordinate| coordinate.start).collect()
    }

    /// The given parameters, with the varied ones at `point`.
    pub fn params(&self, point: &[f64]) -> Params {
        let (mut params, mut numbers) = (self.given.clone(), point.iter().copied());
        for (name, shape) in &self.varied {
            params.insert(name, refill(shape, &mut numbers));
        }
        params
    }

    pub fn lower(&self, point: &[f64]) -> Result<Sdp<f64>> {
        Ok(self.spec.build(&self.params(point))?.problem().lower()?)
    }

    pub fn solve(&self, point: &[f64], settings: &Settings) -> Result<Solution> {
        Ok(self.spec.build(&self.params(point))?.problem().solve_with(settings)?)
    }

    /// The SDP with one coordinate moved, if it is valid and has the unknowns and the conditions of
    /// `base`. A step of zero, which makes two samples one, is the usual reason why it has not.
    pub fn neighbour(
        &self,
        (point, base): (&[f64], &Sdp<f64>),
        index: usize,
        change: f64,
    ) -> Option<Sdp<f64>> {
        let mut moved = point.to_vec();
        moved[index] += change;
        self.lower(&moved).ok().filter(|sdp| same_structure(base, sdp))
    }

    /// Whether a coordinate counts something, as a number of steps does: the spec refuses the
    /// fractions on both sides of it, or has other samples on each.
    pub fn is_count(&self, index: usize) -> bool {
        let Coordinate { start, scale, .. } = self.coordinates[index];
        let side = |sign: f64| {
            let mut point = self.start();
            point[index] += sign * (PROBE * scale).min(0.25);
            self.lower(&point).ok()
        };
        start.fract() == 0.0
            && match (side(-1.0), side(1.0)) {
                (Some(below), Some(above)) => !same_structure(&below, &above),
                (below, above) => below.is_none() && above.is_none(),
            }
    }

    /// Why a parameter cannot be tuned, if it cannot.
    pub fn obstacle(&self, parameter: usize) -> Option<String> {
        let owns = |index: usize| self.coordinates[index].parameter == parameter;
        let mut own = (0..self.coordinates.len()).filter(|&index| owns(index)).peekable();
        if own.peek().is_none() {
            return Some("it holds no finite number".into());
        }
        if own.any(|index| self.is_count(index)) {
            return Some(
                "it must be an integer, and tuning moves numbers continuously; sweep it instead"
                    .into(),
            );
        }
        // The others move too, since one of them may be a zero that hides this one.
        let probed = |with_own: bool| {
            let entry = |(index, at): (usize, &Coordinate)| {
                let moves = with_own || !owns(index);
                at.start + if moves { PROBE * at.scale * uneven(index) } else { 0.0 }
            };
            self.lower(&self.coordinates.iter().enumerate().map(entry).collect::<Vec<_>>()).ok()
        };
        is_identical(&probed(true)?, &probed(false)?)
            .then(|| "a small change in it leaves the problem as it is".into())
    }
}

/// Factors below one, so that changes to several coordinates do not cancel.
pub(super) fn uneven(index: usize) -> f64 {
    (index as f64 + 2.0).sqrt().recip()
}

/// The finite numbers of a parameter, with their labels.
fn entries(label: &str, value: &Param) -> Vec<(String, f64)> {
    match value {
        Param::Number(number) if number.is_finite() => vec![(label.to_owned(), number.to_f64())],
        Param::List(items) => {
            let item = |(index, item)| entries(&format!("{label}[{index}]"), item);
            items.iter().enumerate().flat_map(item).collect()
        }
        _ => Vec::new(),
    }
}

/// `shape` with its finite numbers replaced. One that has not moved stays the exact fraction it was.
fn refill(shape: &Param, numbers: &mut dyn Iterator<Item = f64>) -> Param {
    match shape {
        Param::Number(old) if old.is_finite() => {
            let new = numbers.next().filter(|&new| new != old.to_f64());
            Param::Number(new.map_or_else(|| old.clone(), decimal))
        }
        Param::List(items) => Param::List(items.iter().map(|item| refill(item, numbers)).collect()),
        other => other.clone(),
    }
}

/// The number that the digits of `value` spell, so that it prints as them.
fn decimal(value: f64) -> Number {
    let spelt = || {
        let text = format!("{value:e}");
        let (mantissa, exponent) = text.split_once('e')?;
        let places = mantissa.split_once('.').map_or(0, |parts| parts.1.len() as i32);
        let digits: i64 = mantissa.replace('.', "").parse().ok()?;
        Some(Number::from(digits) * Number::from(10).pow(exponent.parse::<i32>().ok()? - places))
    };
    spelt().unwrap_or_else(|| value.into())
}

/// Whether a primal and a dual point of one SDP mean the same in the other.
fn same_structure(left: &Sdp<f64>, right: &Sdp<f64>) -> bool {
    let sizes = |sdp: &Sdp<f64>| sdp.matrices.iter().map(|m| m.rows.len()).collect::<Vec<_>>();
    let same_groups = left.groups.iter().zip(&right.groups).all(|(left, right)| {
        let same_members = match (&left.shape, &right.shape) {
            (Shape::Pairs { pairs: left, .. }, Shape::Pairs { pairs: right, .. }) => left == right,
            (Shape::Single { .. }, Shape::Single { .. }) => true,
            _ => false,
        };
        same_members && left.source == right.source && left.rule == right.rule
    });
    left.basis_units == right.basis_units
        && left.scalar_units == right.scalar_units
        && left.sites.len() == right.sites.len()
        && left.groups.len() == right.groups.len()
        && same_groups
        && sizes(left) == sizes(right)
}

/// Whether two SDPs have the same coefficients as well.
pub(super) fn is_identical(left: &Sdp<f64>, right: &Sdp<f64>) -> bool {
    let terms = |sdp: &Sdp<f64>| {
        let groups = sdp.groups.iter().map(|group| match &group.shape {
            Shape::Single { form, .. } | Shape::Pairs { template: form, .. } => form,
        });
        let entries = sdp.matrices.iter().flat_map(|matrix| matrix.rows.iter().flatten());
        let forms = groups.chain(entries).chain([&sdp.objective]).cloned();
        forms.map(|form| (form.products, form.scalars, form.constant)).collect::<Vec<_>>()
    };
    same_structure(left, right) && left.vectors == right.vectors && terms(left) == terms(right)
}
