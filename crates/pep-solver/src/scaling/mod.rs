//! The natural size of each unknown, at which the engines start, so that `L = 1e-8` is the same
//! problem to them as `L = 1`. No status rests on these sizes.

mod units;

use pep_model::sdp::Sdp;

use crate::clusters::clusters;
use crate::evaluate::{Sizes, View, divisor};

/// The natural length of each basis vector, and the natural size of each free scalar.
pub fn natural_sizes(sdp: &Sdp<f64>) -> (Vec<f64>, Vec<f64>) {
    let Scaling { basis, sizes: Sizes { scalars, .. } } = Scaling::natural(sdp);
    (basis, scalars)
}

#[derive(Debug, Clone)]
pub(crate) struct Scaling {
    /// The length of each basis vector.
    pub basis: Vec<f64>,
    /// The length of each named vector, and the size of each free scalar.
    pub sizes: Sizes,
}

impl Scaling {
    /// The sizes that the coefficients suggest, with the basis vectors taken as orthogonal.
    pub fn natural(sdp: &Sdp<f64>) -> Self {
        let clusters = clusters(sdp);
        let units = units::fit(sdp, &clusters);
        let of = |indices: &[usize]| indices.iter().map(|&unit| units[unit]).collect::<Vec<_>>();
        let basis = of(&sdp.basis_units);
        let length = |terms: &Vec<(usize, f64)>| {
            terms.iter().map(|&(i, c)| (c * basis[i]).powi(2)).sum::<f64>().sqrt()
        };
        let vectors = sdp.vectors.iter().map(length).collect();
        let mut sizes = Sizes { vectors, scalars: of(&sdp.scalar_units) };
        // A cluster's own scalars are as large as its other terms.
        for cluster in &clusters {
            cluster.scalars.iter().for_each(|&k| sizes.scalars[k] = 0.0);
            let terms = cluster.forms(sdp).map(|form| sizes.terms(View::of(form)));
            let size = divisor(terms.fold(0.0, f64::max));
            cluster.scalars.iter().for_each(|&k| sizes.scalars[k] = size);
        }
        Self { sizes, basis }
    }

    /// The size of the objective, apart from its constant.
    pub fn objective_size(&self, sdp: &Sdp<f64>) -> f64 {
        divisor(self.sizes.variable(View::of(&sdp.objective)))
    }
}
