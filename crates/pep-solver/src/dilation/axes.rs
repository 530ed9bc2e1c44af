//! A basis that starts with the operator's samples: `x` and `v / L`, and then `y / L` and `u`. The
//! identity makes the second half of those the same as the first.

use pep_model::sdp::{Echelon, Field, Precise, Sdp, Sparse, add_multiple};

use super::operator::Operator;

pub(super) struct Axes {
    /// The axes that are samples, in the original basis.
    pub sampled: Vec<Sparse<Precise>>,
    /// Half their number.
    pub shared: usize,
    /// The original basis vectors that are the other axes.
    pub further: Vec<usize>,
    /// Each original basis vector as a combination of the axes.
    pub basis: Vec<Sparse<Precise>>,
}

impl Axes {
    pub fn new(model: &Sdp<Precise>, operator: &Operator, independent: &[Vec<usize>; 2]) -> Self {
        let axes = |(side, part): (usize, usize)| {
            let scale = [Precise::one(), operator.norm.inverse()][part];
            let named = independent[side].iter().map(move |&k| operator.samples[side][k][part]);
            named.map(move |v| add_multiple(&[], &scale, &model.vectors[v]))
        };
        let sampled = Vec::from_iter([(0, 0), (1, 1), (0, 1), (1, 0)].into_iter().flat_map(axes));

        // Below its coefficients, each row keeps the weights of the vectors that it is a sum of.
        let (order, mut echelon) = (model.dimension(), Echelon::default());
        let insert = |echelon: &mut Echelon<Precise>, vector: &[(usize, Precise)]| {
            pep_cancel::checkpoint();
            let shifted = vector.iter().map(|(i, c)| (2 * order + i, *c));
            let tag = (echelon.rows.len(), Precise::one());
            echelon.insert([tag].into_iter().chain(shifted).collect());
        };
        sampled.iter().for_each(|axis| insert(&mut echelon, axis));
        let further = Vec::from_iter((0..order).filter(|i| !echelon.is_pivot(2 * order + i)));
        further.iter().for_each(|&i| insert(&mut echelon, &[(i, Precise::one())]));
        (0..order).for_each(|i| insert(&mut echelon, &[(i, Precise::one().negated())]));
        let mut basis = echelon.rows.split_off(order);
        basis.iter_mut().for_each(|row| row.retain(|term| term.0 < order));
        Self { shared: sampled.len() / 2, sampled, further, basis }
    }
}
