//! Regions whose exits a game cannot avoid, after Beasley.
//!
//! An *exit* is a jump that moves or captures a peg of the region, and lands outside it.

use std::collections::BTreeSet;

use pegsol_core::{Pegs, Rules, Triple};

/// The most regions that a cut charges for: a bit each in a word.
pub(super) const MAX_REGIONS: usize = 64;

/// The most that [`exits_needed`] gives.
pub(super) const MOST_EXITS: i16 = 2;

/// The exits that any game makes from `pegs` to a position with no peg in the region.
///
/// The jump that leaves a region empty is an exit, and so is the first to disturb a full one. A
/// jump empties only two holes, so with three they are different jumps.
#[inline(always)]
pub(super) fn exits_needed<const N: usize>(region: Pegs<N>, pegs: Pegs<N>) -> i16 {
    let inside = (region & pegs).len();
    i16::from(inside > 0) + i16::from(inside >= 3 && region & pegs == region)
}

pub(super) fn is_exit<const N: usize>(region: Pegs<N>, jump: Triple) -> bool {
    (region.contains(jump.from) || region.contains(jump.over)) && !region.contains(jump.to)
}

/// Of the lines of two and three holes, those with the fewest exits, which are the likeliest to
/// need a costly one.
pub(super) fn hardest_to_leave<const N: usize>(rules: &Rules<N>, most: usize) -> Vec<Pegs<N>> {
    let lines = rules.triples().iter().flat_map(|jump| {
        let pair = Pegs::single(jump.from) | Pegs::single(jump.over);
        [pair, pair | Pegs::single(jump.to)]
    });
    let mut lines = Vec::from_iter(BTreeSet::from_iter(lines));
    let exits = |line: Pegs<N>| rules.triples().iter().filter(|&&jump| is_exit(line, jump)).count();
    lines.sort_by_cached_key(|&line| 6 * exits(line) / line.len());
    lines.truncate(most.min(MAX_REGIONS));
    lines
}
