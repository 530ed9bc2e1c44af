//! The largest polynomial `a` with `worst <= 1/a(n)` for `n >= 1` that a potential shows.
//!
//! Its coefficients enter the SDP linearly, so they are unknowns too. Each is made as large as it
//! can be, from the highest power down.

use dashu_ratio::RBig;
use pep_lmi::{Face, Linear, System};
use pep_model::sdp::{Field, Ratio};
use pep_proof::fraction::significant;
use pep_proof::horizon::{OpenSubject, OpenTheorem};

use crate::goal::Weight;
use crate::potential::{Bound, Search, Setting, Shape, cases, known, least_history};
use crate::simplify::{Effort, equation, simplest_near, solution};

/// The highest power of `n` that is looked for. No first-order method does better on the usual classes.
const DEGREE: usize = 2;
/// How near the search goes to the largest coefficient.
const RESERVE: f64 = 1e-6;
/// A coefficient is taken for a simple fraction if it is this near one.
const NEARNESS: f64 = 3e-6;
/// A coefficient that is no simple fraction has this many digits, and gives up this share of itself.
const DIGITS: usize = 3;
const RETREAT: f64 = 1e-3;

/// The face on which a coefficient is as large as can be if that is simple, and else nearly so.
fn with_largest(face: &Face, coefficient: &Linear) -> Option<Face> {
    let best = face.clone().maximize(coefficient, RESERVE)?;
    let below = significant(&RBig::try_from(best * (1.0 - RETREAT)).ok()?, DIGITS, RBig::floor);
    let simple = Some(simplest_near(best, NEARNESS))
        .filter(|simple| simple.denominator().to_f64().value().powi(2) * best * NEARNESS < 0.1);
    simple
        .into_iter()
        .chain([below])
        .find_map(|value| face.with(&[equation(coefficient, value)]).ok())
}

fn with_shape(subject: &OpenSubject, shape: Shape, effort: Effort) -> Option<OpenTheorem> {
    let setting = Setting::new(subject, shape)?;
    let (early, mut system) = (setting.early(1)?, System::default());
    let (cases, denominator) = (cases(&early), Weight::unknown(&mut system, DEGREE));
    denominator.0.iter().for_each(|coefficient| system.non_negative(coefficient.clone()));
    let constant = known(setting.size() * &setting.units.area);
    let bound = Bound {
        constant,
        rate: Some(RBig::ONE),
        denominator: (denominator.clone(), Ratio::one()),
        floor: Ratio::default(),
    };
    let mut search = Search::new(&setting, system, bound);
    search.begin(&cases);
    let mut face = search.system.clone().face().ok()?;
    if denominator.0[1..].iter().all(|coefficient| face.fixes(coefficient)) {
        return None;
    }
    for coefficient in denominator.0.iter().rev() {
        if !face.fixes(coefficient) {
            face = with_largest(&face, coefficient).unwrap_or(face);
        }
    }
    search.conclude(&solution(&search, face, effort), 1, false)
}

pub(crate) fn find(subject: &OpenSubject, effort: Effort) -> Option<OpenTheorem> {
    let least = least_history(&subject.reading.recurrence);
    let shapes = [(least, 0), (least, 1), (least + 1, 0)].map(|(history, delay)| Shape {
        history,
        degree: DEGREE,
        delay,
    });
    shapes.into_iter().find_map(|shape| with_shape(subject, shape, effort))
}
