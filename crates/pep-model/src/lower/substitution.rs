//! Applies the presolve to an SDP that has just been lowered, and keeps its labels true.

use std::sync::Arc;

use crate::presolve::substitute_zeros;
use crate::sdp::{Field, Sdp, Sparse};

impl<T: Field> Sdp<T> {
    /// Substitutes the vectors that the conditions force to be zero, and says whether there was one.
    /// It is meant for an SDP as it was lowered.
    pub fn substitute(&mut self) -> bool {
        let Some(substitution) = substitute_zeros(self) else { return false };
        let labels = Arc::make_mut(&mut self.labels);
        let names = std::mem::take(&mut labels.basis);
        for (index, name) in names.into_iter().enumerate() {
            let is_kept = substitution.kept.binary_search(&index).is_ok();
            if is_kept { labels.basis.push(name) } else { labels.substituted.push(name) }
        }
        let floats = |image: &Sparse<T>| image.iter().map(|(k, c)| (*k, c.float())).collect();
        labels.layout.images = Some(substitution.images.iter().map(floats).collect());
        true
    }
}
