//! The lower bound on moves: the fewest pegs that cover the Merson regions that are full.
//!
//! A full Merson region can be broken only by a move that starts in it. So the holes that the
//! remaining moves start from *cover* the full regions: each region has one. The smallest cover is
//! at least as large as the best packing of regions that share no hole, and is often larger.
//!
//! The bound is also *consistent*. Lift the moving peg off the board: no jump of its move can
//! capture a peg of a full region, so the same regions are full all through the move. The cover
//! shrinks only when a peg is lifted, and then by one at most.

use pegsol_core::Pegs;

use super::regions::{RegionSet, Regions};
use crate::problem::{resized, sums};

/// A lower bound on the moves to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Needed<const N: usize> {
    pub(crate) moves: u8,
    /// The holes whose pegs can make one of those moves. For regions, they are the holes that are
    /// in some smallest cover.
    pub(crate) critical: Pegs<N>,
}

/// The smallest covers of one group of regions.
struct Group<const N: usize> {
    first: usize,
    /// By subset of the regions.
    covers: Vec<Needed<N>>,
}

/// A problem's Merson regions, as tables.
pub(crate) struct Cover<const N: usize> {
    pub(crate) regions: Regions,
    /// For each byte of a bitboard and each set of empty holes in it, the regions that have one.
    broken: Vec<[RegionSet; 256]>,
    groups: Vec<Group<N>>,
    all: RegionSet,
}

impl<const N: usize> Cover<N> {
    pub(crate) fn new(regions: Regions) -> Cover<N> {
        let mut groups: Vec<Group<N>> = Vec::new();
        for group in &regions.groups {
            let covers = tabulate(&regions.holes[group.clone()]);
            let covers = covers
                .iter()
                .map(|one| Needed { moves: one.moves, critical: resized(one.critical) });
            groups.push(Group { first: group.start, covers: covers.collect() });
        }
        let all = regions.covering.iter().fold(0, |all, set| all | set);
        let broken = regions.covering.chunks(8).map(|sets| sums(sets, 0, |one, other| one | other));
        Cover { broken: broken.collect(), groups, all, regions }
    }

    /// The bytes of its tables.
    pub(crate) fn size(&self) -> usize {
        self.regions.subsets() * size_of::<Needed<N>>()
    }

    /// The holes of a region.
    #[inline(always)]
    pub(crate) fn region(&self, bit: usize) -> Pegs<N> {
        resized(self.regions.holes[bit])
    }

    /// The regions that include a hole.
    #[inline(always)]
    pub(crate) fn covering(&self, hole: usize) -> RegionSet {
        self.regions.covering[hole]
    }

    /// The regions that are full.
    #[inline(always)]
    pub(crate) fn full(&self, pegs: Pegs<N>) -> RegionSet {
        let mut broken = 0;
        for (byte, table) in self.broken[..8 * N].iter().enumerate() {
            broken |= table[usize::from((!pegs.words()[byte / 8] >> (byte % 8 * 8)) as u8)];
        }
        !broken & self.all
    }

    #[inline(always)]
    pub(crate) fn needed(&self, full: RegionSet) -> Needed<N> {
        let mut all = Needed { moves: 0, critical: Pegs::EMPTY };
        for group in &self.groups {
            let part = group.covers[(full >> group.first) as usize & (group.covers.len() - 1)];
            all.moves += part.moves;
            all.critical |= part.critical;
        }
        all
    }
}

/// The answer for each subset, from those for the smaller subsets that lifting one peg leaves.
fn tabulate(regions: &[Pegs<2>]) -> Vec<Needed<2>> {
    // The holes, grouped by the regions that they are not in.
    let mut alike: Vec<(usize, Pegs<2>)> = Vec::new();
    for hole in regions.iter().fold(Pegs::EMPTY, |all, &region| all | region).iter() {
        let spared = regions.iter().rfold(0, |set, r| set << 1 | usize::from(!r.contains(hole)));
        match alike.iter_mut().find(|(other, _)| *other == spared) {
            Some((_, holes)) => *holes |= Pegs::single(hole),
            None => alike.push((spared, Pegs::single(hole))),
        }
    }
    let mut counts = vec![0_u8; 1 << regions.len()];
    let mut table = vec![Needed { moves: 0, critical: Pegs::EMPTY }];
    for full in 1..counts.len() {
        // A peg that is in none of the regions leaves them all, which must not be the least.
        counts[full] = u8::MAX;
        let least =
            alike.iter().fold(u8::MAX, |least, (spared, _)| least.min(counts[full & spared]));
        let holes = |&(spared, holes): &(usize, Pegs<2>)| {
            if counts[full & spared] == least { holes } else { Pegs::EMPTY }
        };
        table.push(Needed {
            moves: least + 1,
            critical: alike.iter().map(holes).fold(Pegs::EMPTY, |all, one| all | one),
        });
        counts[full] = least + 1;
    }
    table
}
