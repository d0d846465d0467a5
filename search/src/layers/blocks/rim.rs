//! Splitting the holes into a rim and an interior whose pegs only ever get lighter.
//!
//! A jump over a hole of the rim stays within the rim. So every other jump captures a peg of the
//! interior. Unless it is from the rim into the interior, it leaves fewer pegs there. If it is, it
//! trades the captured peg for the one that lands, and each such landing hole is given a lower *height*
//! than the hole that is jumped. So by its pegs, and then their heights, the interior always falls.

use pegsol_core::{Pegs, Rules};

use crate::problem::{Bits, connected};

/// The most holes in a rim. With the classes of a square board, a block then has 8 KiB.
const MAX_HOLES: usize = 20;

/// More than the heights of any pegs add up to.
const PEG_WEIGHT: u32 = 64 * 64;

pub(super) struct Rim {
    /// Every symmetry keeps them.
    pub(super) holes: Pegs,
    heights: [u32; 64],
}

impl Rim {
    /// As large a rim as can be found. On the English board it is the ends of the four arms.
    pub(super) fn new(rules: &Rules) -> Rim {
        let all = Vec::from_iter(rules.holes().iter().map(|hole| closed(rules, hole)));
        let parts =
            (1..=MAX_HOLES).flat_map(|len| all.iter().filter(move |part| part.len() == len));
        let empty = Rim { holes: Pegs::EMPTY, heights: [0; 64] };
        parts.fold(empty, |rim, &part| Rim::of(rules, rim.holes | part).unwrap_or(rim))
    }

    /// `None` if it is too large, or the jumps from it lead round in a circle.
    fn of(rules: &Rules, holes: Pegs) -> Option<Rim> {
        let mut rim = Some(Rim { holes, heights: [0; 64] }).filter(|_| holes.len() <= MAX_HOLES)?;
        let jumps = rules.triples().iter();
        let inward = jumps.filter(|jump| holes.contains(jump.from) && !holes.contains(jump.to));
        while let Some(jump) =
            inward.clone().find(|jump| rim.heights[jump.over] <= rim.heights[jump.to])
        {
            rim.heights[jump.over] =
                Some(rim.heights[jump.to] + 1).filter(|&height| height < 64)?;
        }
        Some(rim)
    }

    /// The most holes that the jumps within the rim connect.
    pub(super) fn largest_piece(&self, rules: &Rules) -> usize {
        let within = rules.triples().iter().filter(|jump| self.holes.contains(jump.over));
        let jumps: Vec<Bits> = within.map(|&jump| Bits::EMPTY.after(jump)).collect();
        connected(&jumps).into_iter().map(Bits::len).max().unwrap_or(0)
    }

    /// A number that falls with each jump that is not within the rim. Images have the same, since
    /// the heights are the least that will do.
    #[inline(always)]
    pub(super) fn weight(&self, pegs: Pegs) -> u32 {
        (pegs & !self.holes).iter().map(|peg| PEG_WEIGHT + self.heights[peg % 64]).sum()
    }
}

/// A position's image under each symmetry.
pub(super) fn images(rules: &Rules, pegs: Pegs) -> impl Iterator<Item = Pegs> {
    (0..rules.symmetry_count()).map(move |symmetry| rules.image(symmetry, pegs))
}

/// A hole and its images, with the ends of each jump over them, and so on.
fn closed(rules: &Rules, hole: usize) -> Pegs {
    let mut holes = images(rules, Pegs::single(hole)).fold(Pegs::EMPTY, |all, one| all | one);
    loop {
        let over = rules.triples().iter().filter(|jump| holes.contains(jump.over));
        let ends = Pegs::from_iter(over.flat_map(|jump| [jump.from, jump.to]));
        if (ends & !holes).is_empty() {
            return holes;
        }
        holes |= ends;
    }
}
