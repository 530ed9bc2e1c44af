//! Applies the presolve to an SDP that has just been lowered, and keeps its labels true.

use std::sync::Arc;

use crate::presolve::substitute_zeros;
use crate::sdp::{Field, Sdp, Sparse};

impl<T: Field> Sdp<T> {
    /// Substitutes the vectors that the conditions force to be zero. Gives the name of each basis
    /// vector that went, with its value in those that stay. It is meant for an SDP as it was lowered.
    pub fn substitute(&mut self) -> Vec<(String, Sparse<T>)> {
        let Some(substitution) = substitute_zeros(self) else { return Vec::new() };
        let (labels, mut values) = (Arc::make_mut(&mut self.labels), Vec::new());
        for (index, name) in std::mem::take(&mut labels.basis).into_iter().enumerate() {
            match substitution.kept.binary_search(&index) {
                Ok(_) => labels.basis.push(name),
                Err(_) => values.push((name, substitution.images[index].clone())),
            }
        }
        let floats = |image: &Sparse<T>| image.iter().map(|(k, c)| (*k, c.float())).collect();
        labels.layout.images = Some(substitution.images.iter().map(floats).collect());
        values
    }
}
