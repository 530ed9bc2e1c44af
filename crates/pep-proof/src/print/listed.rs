//! What a statement says of a problem that another program has listed.

use std::collections::BTreeSet;

use dashu_ratio::RBig;
use pep_listing::{Listing, Reading};
use pep_model::sdp::Sdp;

use crate::notation::one_line;

/// The program, and how its floats were read.
pub(super) fn origin(listing: &Listing) -> impl Iterator<Item = String> {
    let mut lines = vec![format!("The conditions below, as {} made them.", listing.source)];
    if let Some(Reading { short, largest_change, long, zeros }) = &listing.reading {
        lines.push(format!(
            "{short} of its {} distinct floats were read as the short fractions that they stand for.",
            short.saturating_add(*long)
        ));
        if *long > 0 {
            lines.push(
                "The others were taken at their binary values, or as 1 - t or 1 + t of another. The \
                 bound is for those, and not for the numbers that they round."
                    .into(),
            );
        }
        lines.push(format!("No float changed by more than a relative {largest_change:.1e}."));
        if !zeros.is_empty() {
            lines.push(format!(
                "It assumes {} = 0. That would lose nothing, but for the rounding of those floats.",
                zeros.join(" = 0, ")
            ));
        }
    }
    lines.into_iter().map(|line| one_line(&line))
}

/// The samples of a function that a family ranges over. It may hold on fewer pairs than these make,
/// which only makes a theorem stronger.
pub(super) fn scope(sdp: &Sdp<RBig>, function: usize, pairs: &[[u32; 2]], arity: usize) -> String {
    let own = sdp.sites.iter().filter(|site| site.function == function).count();
    let [firsts, seconds] = [0, 1]
        .map(|side| -> BTreeSet<usize> { pairs.iter().map(|pair| pair[side] as usize).collect() });
    let range = |letter: &str, sites: &BTreeSet<usize>| {
        let names: Vec<_> = sites.iter().map(|site| sdp.labels.sites[*site].as_str()).collect();
        match sites.len() == own {
            true => format!("each sample {letter}"),
            false => format!("the samples {letter} at {}", names.join(", ")),
        }
    };
    if arity == 1 {
        return range("i", &firsts);
    }
    let is_apart = pairs.iter().all(|[i, j]| i != j) && !firsts.is_disjoint(&seconds);
    let apart = if is_apart { " other than i" } else { "" };
    // A symmetric rule is listed for i < j only.
    match own > 2 && firsts.len().min(seconds.len()) + 1 >= own {
        true => format!("each sample i and each sample j{apart}"),
        false => format!("{} and {}{apart}", range("i", &firsts), range("j", &seconds)),
    }
}
