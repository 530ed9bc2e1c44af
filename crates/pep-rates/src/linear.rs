//! The least `ρ` with `V(k + 1) <= ρ V(k)` for a potential with constant coefficients (Taylor, Van
//! Scoy and Lessard, 2018; Upadhyaya, Banert, Taylor and Giselsson, 2023).

use dashu_ratio::RBig;
use pep_lmi::{Family, Linear, System};
use pep_model::fraction::power_of_ten;
use pep_model::sdp::{Field, Ratio, Sparse, add_multiple};
use pep_proof::fraction::significant;
use pep_proof::horizon::{OpenSubject, OpenTheorem};

use crate::goal::Weight;
use crate::potential::{Bound, Search, Setting, Shape, cases, known, least_history};
use crate::simplify::{Effort, equation, simplest_near, solution};

/// A rate is found to within this, and to within `SHARE` of its distance from 1.
const TOLERANCE: f64 = 1e-6;
const SHARE: f64 = 1e-3;
/// The margins that steer the search for the rate are found to this relative accuracy.
const MARGIN_ACCURACY: f64 = 0.01;
/// The constant is given up this share of its best value, for room to round in.
const RESERVE: f64 = 1e-3;
/// The digits of a constant that is no simple fraction.
const CONSTANT_DIGITS: usize = 3;
/// At the best rate the constant may be infinite. These many tolerances above it are tried in turn.
const RETREATS: [f64; 3] = [0.5, 2.0, 100.0];

fn tolerance(rate: f64) -> f64 {
    TOLERANCE.min(SHARE * (1.0 - rate))
}

/// A short decimal that is at least `rate`.
fn decimal(rate: f64) -> RBig {
    let unit = power_of_ten(tolerance(rate).log10().round() as isize - 1);
    RBig::from((RBig::try_from(rate).unwrap_or_default() / &unit).ceil()) * unit
}

fn search<'s>(setting: &'s Setting<'s>) -> Search<'s> {
    let mut system = System::default();
    let constant = vec![(system.unknown(), setting.size() * &setting.units.area)];
    Search::new(
        setting,
        system,
        Bound {
            constant,
            rate: None,
            denominator: (Weight(vec![known(RBig::ONE)]), Ratio::one()),
            floor: Ratio::default(),
        },
    )
}

/// The margin of the potentials as a function of the rate. It is positive where there is one.
struct Margins {
    family: Family,
    /// The equations at the rates 0 and 1.
    ends: [Vec<Sparse<f64>>; 2],
}

impl Margins {
    fn new(search: &Search, system: System) -> Option<Self> {
        let floats =
            |equation: &Linear| equation.iter().map(|(unknown, c)| (*unknown, c.float())).collect();
        let ends = [RBig::ZERO, RBig::ONE]
            .map(|rate| search.rate_equations(&rate).iter().map(floats).collect());
        Some(Self { family: system.family()?, ends })
    }

    fn at(&self, rate: f64) -> f64 {
        let mixed = |(zero, one): (&Sparse<f64>, &Sparse<f64>)| {
            let scaled = |terms: &Sparse<f64>, factor: f64| {
                terms.iter().map(|term| (term.0, factor * term.1)).collect::<Vec<_>>()
            };
            [scaled(zero, 1.0 - rate), scaled(one, rate)].concat()
        };
        self.family.margin(
            &self.ends[0].iter().zip(&self.ends[1]).map(mixed).collect::<Vec<_>>(),
            MARGIN_ACCURACY,
        )
    }

    /// The least rate with a positive margin, given one such and a rate that none is below.
    fn least_rate(&self, lower: f64, mut high: (f64, f64)) -> f64 {
        let (mut low, mut previous, mut guess) =
            (lower, None::<(f64, f64)>, lower + tolerance(lower) / 2.0);
        let mut widths = [f64::INFINITY; 3];
        while high.0 - low > tolerance(high.0) {
            let point = (guess, self.at(guess));
            let other = previous.unwrap_or(high);
            if point.1 > 0.0 {
                high = point
            } else {
                low = point.0
            }
            // A margin of zero says on which side the rate is, but not how far.
            let (a, b) = if point.1 == 0.0 { (high, other) } else { (point, other) };
            previous = Some(a);
            let (secant, step) = (a.0 - a.1 * (a.0 - b.0) / (a.1 - b.1), 0.45 * tolerance(high.0));
            widths = [widths[1], widths[2], high.0 - low];
            let is_converging = point.1 != 0.0
                && (point.1.abs() < 0.5 * other.1.abs() || widths[2] < 0.5 * widths[0]);
            guess = if is_converging && low < secant && secant < high.0 {
                // Aiming just past the root closes the bracket from its far side.
                (secant + if point.1 > 0.0 { -step } else { step }).clamp(
                    low + step.min((high.0 - low) / 2.0),
                    high.0 - step.min((high.0 - low) / 2.0),
                )
            } else {
                (low + high.0) / 2.0
            };
        }
        high.0
    }
}

/// The best rate that the step allows, whatever the start is.
fn best_rate(search: &Search, lower: f64) -> Option<f64> {
    let slowest = 1.0 - tolerance(lower).max(1e-12);
    let mut margins = Margins::new(search, search.system.clone())?;
    let mut margin = margins.at(slowest);
    if margin == 0.0 {
        // What is singular at one rate is singular at every smaller one.
        let equations = search.rate_equations(&decimal(slowest - tolerance(slowest)));
        let mut reduced = search.system.clone();
        reduced.face_where(&equations).ok()?;
        margins = Margins::new(search, reduced)?;
        margin = margins.at(slowest);
    }
    (margin > 0.0).then(|| margins.least_rate(lower, (slowest, margin)))
}

/// The bound with this rate and nearly the least constant, for `n >= first`.
fn certify(posed: &Search, rate: &RBig, first: u8, effort: Effort) -> Option<OpenTheorem> {
    let early = posed.setting.early(first)?;
    let (cases, mut search) = (cases(&early), posed.clone());
    search.set_rate(rate.clone());
    search.begin(&cases);
    let (mut face, constant) = (search.system.clone().face().ok()?, &search.bound.constant);
    let best =
        face.maximize(&add_multiple(&[], &RBig::NEG_ONE, constant), RESERVE).map(|best| -best);
    if let (Some(best), Effort::Readable) = (best, effort) {
        let above =
            significant(&RBig::try_from(best * (1.0 + RESERVE)).ok()?, CONSTANT_DIGITS, RBig::ceil);
        let mut candidates = [simplest_near(best, 1e-5), above]
            .into_iter()
            .filter(|value| value.denominator() <= &1000_u32.into());
        face = candidates
            .find_map(|value| face.with(&[equation(constant, value)]).ok())
            .unwrap_or(face);
    }
    // A larger constant keeps every inequality true.
    let (mut point, (unknown, size)) = (solution(&search, face, effort), constant.first()?);
    let value = &point[*unknown] * size;
    if value.denominator() > &1000_u32.into() {
        point[*unknown] = significant(&value, CONSTANT_DIGITS + 1, RBig::ceil) / size;
    }
    search.conclude(&point, first, false)
}

/// The best linear rate that is found. None is below `lower`.
pub(crate) fn find(subject: &OpenSubject, lower: &RBig, effort: Effort) -> Option<OpenTheorem> {
    let (least, floor) = (least_history(&subject.reading.recurrence), lower.to_f64_fast());
    (least..=least + 1).find_map(|history| {
        let shape = |delay| Setting::new(subject, Shape { history, degree: 0, delay });
        let setting = shape(0)?;
        let posed = search(&setting);
        let best = best_rate(&posed, floor)?;
        let is_exact =
            effort == Effort::Readable && best - floor < 2.0 * tolerance(best) && !lower.is_zero();
        let rates = RETREATS.iter().map(|retreat| decimal(best + retreat * tolerance(best)));
        let rates: Vec<RBig> = is_exact.then(|| lower.clone()).into_iter().chain(rates).collect();
        // The measure or the potential may have no bound until a step is taken.
        let begin = |posed: &Search, rate: &RBig| {
            (0..=posed.setting.start).find_map(|first| certify(posed, rate, first, effort))
        };
        rates
            .iter()
            .find_map(|rate| begin(&posed, rate).or_else(|| begin(&search(&shape(1)?), rate)))
    })
}
