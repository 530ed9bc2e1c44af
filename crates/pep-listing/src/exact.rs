//! The listing of fractions that a listing of floats stands for. Nothing here is trusted: a
//! certificate holds the result, and its theorem is about that.

use std::collections::HashMap;

use dashu_ratio::RBig;
use pep_model::{Error, Result};

use crate::build::Built;
use crate::data::{Listing, Numeral, Quantity, Reading, Vector};
use crate::floats::{relative_change, short};

impl Listing {
    /// The same problem with a fraction for each float, and a [`Reading`] that says how.
    pub fn exact(&self) -> Result<Self> {
        self.validate()?;
        let mut exact = self.clone();
        let floats = exact.weights_mut().filter_map(|numeral| match numeral {
            Numeral::Float(float) => Some(float.abs()),
            Numeral::Fraction(_) => None,
        });
        let (sizes, mut reading) = fractions(floats.collect())?;
        for numeral in exact.weights_mut() {
            if let Numeral::Float(float) = *numeral {
                let size = sizes.get(&float.abs().to_bits()).cloned().unwrap_or_default();
                *numeral = Numeral::Fraction((if float < 0.0 { -size } else { size }).to_string());
            }
        }
        for (_, numeral) in exact.functions.iter_mut().flat_map(|f| &mut f.parameters) {
            if let Numeral::Float(float) = *numeral {
                *numeral = Numeral::Fraction(fraction(float)?.0.to_string());
            }
        }
        if reading.long > 0 {
            reading.zeros = exact.restore_symmetries(&self.build()?)?;
        }
        exact.reading = Some(reading);
        Ok(exact)
    }

    /// The rounded weights of a mean of points may not add up to one. Taken exactly, the mean then
    /// changes with the origin, and the worst case is infinite. So where the solve sets an unknown to
    /// zero by a symmetry that these fractions lack, that is done here. Returns what was.
    fn restore_symmetries(&mut self, rounded: &Built) -> Result<Vec<String>> {
        let (wanted, own) = (vanishing(rounded)?, vanishing(&self.build_exact()?)?);
        let lacking = |kind: usize, places: &mut dyn Iterator<Item = usize>| -> Vec<usize> {
            let is_lacking =
                |(index, _): &(usize, usize)| wanted[kind][*index] && !own[kind][*index];
            places.enumerate().filter(is_lacking).map(|(_, at)| at).collect()
        };
        let vectors = lacking(0, &mut self.unknown_vectors());
        let scalars = lacking(1, &mut self.unknown_scalars());
        let mut zeros = Vec::new();
        for at in vectors {
            self.vectors[at] = Vector::Sum(Vec::new());
            zeros.push(self.vector_name(at));
        }
        for at in scalars {
            if let Some(name) = self.value_name(at) {
                self.scalars[at] = Quantity::Sum(Vec::new());
                zeros.push(name);
            }
        }
        Ok(zeros)
    }

    fn vector_name(&self, at: usize) -> String {
        let given = self.names.iter().find(|name| name.0 == at);
        given.map_or_else(|| format!("vector {at}"), |name| name.1.clone())
    }

    fn value_name(&self, at: usize) -> Option<String> {
        self.functions.iter().find_map(|function| {
            let [x, ..] = function.samples.iter().find(|sample| sample[2] == at)?;
            Some(format!("{}({})", function.name, self.vector_name(*x)))
        })
    }
}

/// The fraction for each of these floats but zero, by its bits. None is negative.
fn fractions(mut floats: Vec<f64>) -> Result<(HashMap<u64, RBig>, Reading)> {
    floats.sort_by(f64::total_cmp);
    floats.dedup();
    let (mut values, mut reading) = (HashMap::new(), Reading::default());
    // What `1 - t` and `1 + t` would be, for each long `t` so far. They must cancel against it.
    let mut partners = HashMap::<u64, RBig>::new();
    for float in floats.into_iter().filter(|float| *float != 0.0) {
        let (mut value, is_short) = fraction(float)?;
        if !is_short {
            value = partners.remove(&float.to_bits()).unwrap_or(value);
            partners.insert((1.0 - float).to_bits(), RBig::ONE - &value);
            partners.insert((1.0 + float).to_bits(), RBig::ONE + &value);
        }
        *(if is_short { &mut reading.short } else { &mut reading.long }) += 1;
        reading.largest_change = reading.largest_change.max(relative_change(float, &value));
        values.insert(float.to_bits(), value);
    }
    Ok((values, reading))
}

/// The fraction for a float, and whether it is a short one.
fn fraction(float: f64) -> Result<(RBig, bool)> {
    let binary = || RBig::try_from(float).map(|value| (value, false)).map_err(|_| Error::NotFinite);
    short(float).map_or_else(binary, |value| Ok((value, true)))
}

/// For each unknown vector and each unknown scalar, whether the SDP has it at zero.
fn vanishing(built: &Built) -> Result<[Vec<bool>; 2]> {
    let sdp = built.problem.lower()?;
    let ones = vec![1.0; sdp.scalar_count()];
    let vectors = built.vectors.iter().map(|vector| Ok(sdp.locate(vector)?.is_empty()));
    let scalars = built.scalars.iter().map(|scalar| {
        Ok(scalar.term_count() == 1 && sdp.evaluate(scalar, |_| Ok(vec![1.0]), &ones)? == 0.0)
    });
    Ok([vectors.collect::<Result<_>>()?, scalars.collect::<Result<_>>()?])
}
