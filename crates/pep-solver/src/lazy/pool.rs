//! The clusters that are left out of a relaxation, and which of them join it.

use pep_float::{DoubleDouble, Wide};
use pep_model::sdp::Sdp;

use super::completion::complete;
use crate::clusters::{Cluster, clusters};
use crate::evaluate::{Products, Sizes};
use crate::linear::{Cores, Number};
use crate::presolve::Reduced;
use crate::verify::{PrimalPoint, locate};

/// A batch has at most this many clusters for each sample, or as many as are held.
const BATCH_PER_SAMPLE: usize = 2;

pub(super) struct Pool<'a> {
    whole: &'a Reduced,
    forms: Sdp<DoubleDouble>,
    absent: Vec<Cluster>,
    held: usize,
    has_backlog: bool,
}

impl<'a> Pool<'a> {
    /// `None` if there are no clusters.
    pub fn of(whole: &'a Reduced) -> Option<Self> {
        let absent = Some(clusters(&whole.sdp)).filter(|all| !all.is_empty())?;
        let forms = whole.sdp.map_forms(|c| DoubleDouble::narrowed(c.value));
        Some(Self { whole, forms, absent, held: 0, has_backlog: true })
    }

    pub fn relaxation(&self) -> Reduced {
        self.whole.without_clusters(&self.absent)
    }

    /// Whether the last batch left out some that were violated, or there was none yet.
    pub fn has_backlog(&self) -> bool {
        self.has_backlog
    }

    /// A point of the relaxation as one of the whole problem. If some clusters object, there is none,
    /// and a batch joins the relaxation.
    pub fn complete(&mut self, mut point: PrimalPoint, cores: Cores) -> Option<PrimalPoint> {
        let mut is_held = vec![true; self.forms.scalar_count()];
        self.absent.iter().flat_map(|cluster| &cluster.scalars).for_each(|&k| is_held[k] = false);
        let mut held = point.scalars.iter().copied();
        let spread = is_held.iter().map(|is_held| if *is_held { held.next() } else { None });
        point.scalars = spread.map(Option::unwrap_or_default).collect();

        let products =
            Products::new(locate::<DoubleDouble>(&self.whole.sdp, &point.basis).0, cores);
        let scalars: Vec<_> = point.scalars.iter().map(|x| DoubleDouble::narrowed(*x)).collect();
        let sizes = Sizes::at(&products, &scalars);
        let mut violated = Vec::new();
        for (place, cluster) in self.absent.iter().enumerate() {
            if cores.are_cut_off() {
                self.has_backlog = false;
                return None;
            }
            match complete(cluster, &self.forms, (&products, &scalars, &sizes)) {
                Ok(values) => (cluster.scalars.iter().zip(values))
                    .for_each(|(&k, value)| point.scalars[k] = Wide::from(value)),
                Err(violation) => violated.push((violation, place)),
            }
        }
        let samples = self.forms.sites.len().max(1);
        let most = self.held.max(BATCH_PER_SAMPLE * samples);
        self.has_backlog = violated.len() > most;
        if violated.is_empty() {
            return Some(point);
        }
        self.admit(violated, most);
        None
    }

    /// Admits the most violated, given the violation and the place of each.
    fn admit(&mut self, mut violated: Vec<(f64, usize)>, count: usize) {
        violated.sort_by(|a, b| b.0.total_cmp(&a.0));
        violated.truncate(count);
        violated.sort_by_key(|cluster| cluster.1);
        self.held += violated.len();
        violated.iter().rev().for_each(|cluster| drop(self.absent.swap_remove(cluster.1)));
    }
}
