//! Clusters: a few matrix inequalities of order two, with the scalars that only they hold and the
//! inequalities on those. A refined class has one for each pair or triple of samples.

use pep_model::Relation;
use pep_model::sdp::{Form, SCALAR_SLOTS, Sdp, Shape};

/// A problem with no more small matrices than this has no clusters worth the name.
const FEW_MATRICES: usize = 130;
/// A scalar in more forms than this is shared.
const MAX_USES: usize = 8;
/// A cluster has at most this many scalars.
const MAX_SCALARS: usize = 32;

/// Indices into an SDP. Each of the groups is one inequality.
#[derive(Default)]
pub(crate) struct Cluster {
    pub matrices: Vec<usize>,
    pub groups: Vec<usize>,
    pub scalars: Vec<usize>,
}

impl Cluster {
    /// Its inequalities.
    pub fn conditions<'a, C>(&self, sdp: &'a Sdp<C>) -> impl Iterator<Item = &'a Form<C>> {
        self.groups.iter().filter_map(|&index| match &sdp.groups[index].shape {
            Shape::Single { form, .. } => Some(form),
            Shape::Pairs { .. } => None,
        })
    }

    /// Those, and the entries of its matrices.
    pub fn forms<'a, C>(&self, sdp: &'a Sdp<C>) -> impl Iterator<Item = &'a Form<C>> {
        let matrices = self.matrices.iter().map(|&index| &sdp.matrices[index]);
        self.conditions(sdp).chain(matrices.flat_map(|matrix| matrix.rows.iter().flatten()))
    }
}

pub(crate) fn clusters<C>(sdp: &Sdp<C>) -> Vec<Cluster> {
    let small = || sdp.matrices.iter().enumerate().filter(|(_, matrix)| matrix.rows.len() <= 2);
    if small().count() <= FEW_MATRICES {
        return Vec::new();
    }
    let is_own = own_scalars(sdp);
    let own = |form: &Form<C>| {
        Vec::from_iter(form.scalars.iter().map(|term| term.0).filter(|&k| is_own[k]))
    };
    // Each matrix and each inequality starts as a cluster, and those that share a scalar are joined.
    let mut parts = Vec::new();
    for (index, matrix) in small() {
        let scalars = matrix.rows.iter().flatten().flat_map(own).collect();
        parts.push(Cluster { matrices: vec![index], scalars, ..Cluster::default() });
    }
    for (index, group) in sdp.groups.iter().enumerate() {
        if let Shape::Single { form, .. } = &group.shape {
            let part = Cluster { groups: vec![index], scalars: own(form), ..Cluster::default() };
            parts.extend((!part.scalars.is_empty()).then_some(part));
        }
    }
    let mut holders = vec![Vec::new(); is_own.len()];
    for (place, part) in parts.iter().enumerate() {
        part.scalars.iter().for_each(|&k| holders[k].push(place));
    }
    let mut joined = Vec::new();
    for first in 0..parts.len() {
        let (mut cluster, mut open) = (Cluster::default(), vec![first]);
        while let Some(part) = open.pop().map(|place| std::mem::take(&mut parts[place])) {
            cluster.matrices.extend(part.matrices);
            cluster.groups.extend(part.groups);
            for k in part.scalars {
                cluster.scalars.extend((!holders[k].is_empty()).then_some(k));
                open.append(&mut holders[k]);
            }
        }
        cluster.scalars.sort_unstable();
        if !cluster.matrices.is_empty() && cluster.scalars.len() <= MAX_SCALARS {
            joined.push(cluster);
        }
    }
    joined
}

/// For each scalar, whether it is in a small matrix, and otherwise in a few single inequalities at most.
fn own_scalars<C>(sdp: &Sdp<C>) -> Vec<bool> {
    const SHARED: usize = MAX_USES + 1;
    let [mut uses, mut small] = [(); 2].map(|()| vec![0; sdp.scalar_count()]);
    let count = |uses: &mut [usize], form: &Form<C>, slots: usize, weight: usize| {
        let scalars = form.scalars.iter().filter_map(|term| term.0.checked_sub(slots));
        scalars.for_each(|k| uses[k] += weight);
    };
    sdp.sites.iter().filter_map(|site| site.value).for_each(|k| uses[k] += SHARED);
    count(&mut uses, &sdp.objective, 0, SHARED);
    for group in &sdp.groups {
        match (&group.shape, group.relation) {
            (Shape::Single { form, .. }, Relation::AtMostZero) => count(&mut uses, form, 0, 1),
            (Shape::Single { form, .. }, _) => count(&mut uses, form, 0, SHARED),
            (Shape::Pairs { template, .. }, _) => count(&mut uses, template, SCALAR_SLOTS, SHARED),
        }
    }
    for matrix in &sdp.matrices {
        for form in matrix.rows.iter().flatten() {
            match matrix.rows.len() <= 2 {
                true => count(&mut small, form, 0, 1),
                false => count(&mut uses, form, 0, SHARED),
            }
        }
    }
    uses.iter().zip(small).map(|(uses, small)| small > 0 && uses + small <= MAX_USES).collect()
}
