//! The lower bound on moves: the fewest pegs that cover the Merson regions that are full.
//!
//! A full Merson region can be broken only by a move that starts in it. So the holes that the
//! remaining moves start from *cover* the full regions: each region has one. The smallest cover is
//! at least as large as the best packing of regions that share no hole, and is often larger.
//!
//! The bound is also *consistent*. Lift the moving peg off the board: no jump of its move can
//! capture a peg of a full region, so the same regions are full all through the move. The cover
//! shrinks only when a peg is lifted, and then by one at most.

use std::collections::BTreeMap;
use std::ops::Range;

use pegsol_core::Pegs;
use pegsol_pagoda::Packing;

use crate::problem::{Compiled, Instance, numbered};

/// Some of the regions, a bit for each.
pub(crate) type RegionSet = u64;

/// The most regions in one table, which has a row for each subset of them.
const MAX_GROUP: usize = 16;

/// Clusters share a table, to save a look-up, while it has no more regions than this.
const SMALL_GROUP: usize = 10;

/// A lower bound on the moves to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Needed<const N: usize> {
    pub(crate) moves: u8,
    /// The holes whose pegs can make one of those moves. For regions, they are the holes that are
    /// in some smallest cover.
    pub(crate) critical: Pegs<N>,
}

/// Cover with consecutive bits, which share no hole with any other group.
struct Group<const N: usize> {
    first: usize,
    /// By subset of the regions.
    covers: Vec<Needed<N>>,
}

/// A problem's Merson regions, as tables.
pub(crate) struct Cover<const N: usize> {
    /// For each byte of a bitboard and each value of it, the regions with an empty hole there.
    broken: Vec<[RegionSet; 256]>,
    groups: Vec<Group<N>>,
    /// By their bits.
    regions: Vec<Pegs<N>>,
    all: RegionSet,
    /// By hole, the regions that include it.
    covering: Vec<RegionSet>,
}

impl<const N: usize> Cover<N> {
    /// The regions that must be broken, which are those not wholly within `kept`.
    pub(crate) fn new(instance: &Instance, rules: &Compiled<N>, kept: Pegs<N>) -> Cover<N> {
        // Where the tables cannot hold every region, the start's best packing comes first.
        let packing = instance.problem().map(|problem| Packing::for_problem(&problem));
        let best = packing.iter().flat_map(|packing| {
            packing
                .regions()
                .map(|region| numbered(packing.board(), region.holes().iter().copied()))
        });
        let wanted = best.chain(instance.merson_regions()).map(|region| rules.encode(region));
        let wanted = wanted.filter(|&region| !(region & !kept).is_empty());

        let mut regions: Vec<Pegs<N>> = Vec::new();
        let mut groups = Vec::new();
        for group in share_tables(choose(wanted, rules)) {
            groups.push(Group { first: regions.len(), covers: tabulate(&group) });
            regions.extend(group);
        }
        let covering: Vec<RegionSet> = (0..Pegs::<N>::CAPACITY)
            .map(|bit| {
                regions.iter().rfold(0, |set, region| set << 1 | u64::from(region.contains(bit)))
            })
            .collect();
        let broken = covering.chunks(8).map(|covering| {
            std::array::from_fn(|pegs| {
                (0..8).filter(|bit| pegs >> bit & 1 == 0).fold(0, |set, bit| set | covering[bit])
            })
        });
        Cover {
            broken: broken.collect(),
            groups,
            regions,
            all: covering.iter().fold(0, |all, set| all | set),
            covering,
        }
    }

    /// The bytes of its tables.
    pub(crate) fn size(&self) -> usize {
        self.groups.iter().map(|group| size_of_val(&group.covers[..])).sum()
    }

    pub(crate) fn regions(&self) -> &[Pegs<N>] {
        &self.regions
    }

    /// The regions that include a hole.
    #[inline(always)]
    pub(crate) fn covering(&self, hole: usize) -> RegionSet {
        self.covering[hole]
    }

    /// The bits of each group of regions. No hole is in two groups.
    pub(crate) fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        self.groups
            .iter()
            .map(|group| group.first..group.first + group.covers.len().ilog2() as usize)
    }

    /// The regions that are full.
    #[inline(always)]
    pub(crate) fn full(&self, pegs: Pegs<N>) -> RegionSet {
        let mut broken = 0;
        for (byte, table) in self.broken[..8 * N].iter().enumerate() {
            broken |= table[usize::from((pegs.words()[byte / 8] >> (byte % 8 * 8)) as u8)];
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

/// Takes each region that the tables have room for, and gives the clusters of overlapping ones.
///
/// Any choice gives a sound bound. But a region is taken with all its images or not at all: the
/// search swaps positions for their images, and consistency needs the bound to be the same on each.
fn choose<const N: usize>(
    wanted: impl Iterator<Item = Pegs<N>>,
    rules: &Compiled<N>,
) -> Vec<Vec<Pegs<N>>> {
    let mut clusters: Vec<Vec<Pegs<N>>> = Vec::new();
    for region in wanted {
        let mut grown = clusters.clone();
        for image in rules.images(region) {
            if !grown.iter().flatten().any(|&taken| taken == image) {
                let overlaps = |cluster: &mut Vec<Pegs<N>>| cluster.iter().any(|&r| meet(r, image));
                let joined = grown.extract_if(.., overlaps).flatten().chain([image]).collect();
                grown.push(joined);
            }
        }
        let sizes = || grown.iter().map(Vec::len);
        if sizes().all(|size| size <= MAX_GROUP) && sizes().sum::<usize>() <= u64::BITS as usize {
            clusters = grown;
        }
    }
    clusters
}

fn share_tables<const N: usize>(mut clusters: Vec<Vec<Pegs<N>>>) -> Vec<Vec<Pegs<N>>> {
    clusters.sort_by_key(Vec::len);
    let mut groups: Vec<Vec<Pegs<N>>> = Vec::new();
    for cluster in clusters {
        match groups.last_mut() {
            Some(group) if group.len() + cluster.len() <= SMALL_GROUP => group.extend(cluster),
            _ => groups.push(cluster),
        }
    }
    groups
}

/// The answer for each subset, from those for the smaller subsets that lifting one peg leaves.
fn tabulate<const N: usize>(regions: &[Pegs<N>]) -> Vec<Needed<N>> {
    let mut alike: BTreeMap<usize, Pegs<N>> = BTreeMap::new();
    for hole in regions.iter().fold(Pegs::EMPTY, |all, &region| all | region).iter() {
        let spared = regions.iter().rfold(0, |set, r| set << 1 | usize::from(!r.contains(hole)));
        *alike.entry(spared).or_insert(Pegs::EMPTY) |= Pegs::single(hole);
    }
    let alike: Vec<(usize, Pegs<N>)> = alike.into_iter().collect();
    let mut counts = vec![0_u8; 1 << regions.len()];
    let mut table = vec![Needed { moves: 0, critical: Pegs::EMPTY }];
    for full in 1..counts.len() {
        // A peg that is in none of the regions leaves them all, which must not be the least.
        counts[full] = u8::MAX;
        let least =
            alike.iter().fold(u8::MAX, |least, (spared, _)| least.min(counts[full & spared]));
        let holes = |&(spared, holes): &(usize, Pegs<N>)| {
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

fn meet<const N: usize>(one: Pegs<N>, other: Pegs<N>) -> bool {
    !(one & other).is_empty()
}
