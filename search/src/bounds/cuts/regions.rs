//! Regions whose exits a game cannot avoid, after Beasley.
//!
//! An *exit* is a jump that moves or captures a peg of the region, and lands outside it.

use pegsol_core::{Pegs, Triple};

use crate::problem::{Bits, distinct};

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
pub(super) fn hardest_to_leave(jumps: &[Triple], most: usize) -> Vec<Pegs<2>> {
    let mut lines: Vec<Bits> = Vec::new();
    for jump in jumps.iter().filter(|_| most > 0) {
        let pair = Bits::single(jump.from) | Bits::single(jump.over);
        lines.extend([pair, pair | Bits::single(jump.to)]);
    }
    let (lines, mut order) = (distinct(lines), Vec::new());
    for (place, line) in lines.iter().enumerate() {
        let exits = jumps.iter().filter(|&&jump| is_exit::<2>(line.pegs(), jump)).count();
        order.push(((6 * exits / line.len()) as u64) << 32 | place as u64);
    }
    order.sort_unstable();
    order.iter().take(most.min(MAX_REGIONS)).map(|&key| lines[key as u32 as usize].pegs()).collect()
}
