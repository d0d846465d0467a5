//! Regions whose exits a game cannot avoid, after Beasley.
//!
//! An *exit* is a jump that moves or captures a peg of the region, and lands outside it.

use pegsol_core::__private::{sort_by, sort_by_key};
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

/// Picks the lines of two or three holes that have the fewest exits for their size. They are the
/// likeliest to need a costly one.
pub(super) fn hardest_to_leave<const N: usize>(rules: &Rules<N>, most: usize) -> Vec<Pegs<N>> {
    let mut lines: Vec<Pegs<N>> = Vec::new();
    for jump in rules.triples() {
        let pair = Pegs::single(jump.from) | Pegs::single(jump.over);
        lines.push(pair);
        lines.push(pair | Pegs::single(jump.to));
    }
    sort_by(&mut lines, Pegs::cmp);
    lines.dedup();
    let mut ranked: Vec<(usize, Pegs<N>)> = Vec::new();
    for &line in &lines {
        let exits = rules.triples().iter().filter(|&&jump| is_exit(line, jump)).count();
        ranked.push((6 * exits / line.len(), line));
    }
    sort_by_key(&mut ranked, |&(rank, _)| rank);
    ranked.iter().take(most.min(MAX_REGIONS)).map(|&(_, line)| line).collect()
}
