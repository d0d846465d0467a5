//! Which of a problem's Merson regions the bounds use.

use std::ops::Range;

use pegsol_core::Pegs;
use pegsol_pagoda::Packing;

use crate::problem::{Bits, Holes, Instance, Numbering, numbered};

/// Some of the regions, a bit for each.
pub(crate) type RegionSet = u64;

/// The most regions in one table, which has a row for each subset of them.
const MAX_GROUP: usize = 16;

/// Clusters share a table, to save a look-up, while it has no more regions than this.
const SMALL_GROUP: usize = 10;

/// At most 64 regions, in groups that each have a table.
pub(crate) struct Regions {
    /// By region, its holes.
    pub(crate) holes: Vec<Pegs<2>>,
    /// The regions of each group. No hole is in two groups.
    pub(super) groups: Vec<Range<usize>>,
    /// By hole, the regions that include it.
    pub(super) covering: Vec<RegionSet>,
}

impl Regions {
    /// The regions that must be broken, which are those not wholly within the pegs that may stay.
    pub(crate) fn new(instance: &Instance, numbering: &Numbering) -> Regions {
        // Where the tables cannot hold every region, the start's best packing comes first.
        let mut wanted: Vec<Holes> = Vec::new();
        if let Some(problem) = instance.problem() {
            let packing = Packing::for_problem(&problem);
            for region in packing.regions() {
                wanted.push(numbered(packing.board(), region.holes().iter().copied()));
            }
        }
        wanted.extend(instance.merson_regions());
        let (mut wanted, kept) = (numbering.encode_all(&wanted), numbering.kept(instance));
        wanted.retain(|&region| !(region & !kept).is_empty());

        let mut regions = Regions { holes: Vec::new(), groups: Vec::new(), covering: Vec::new() };
        let clusters = choose(&wanted, numbering);
        for size in 1..=MAX_GROUP {
            for cluster in clusters.iter().filter(|cluster| cluster.len() == size) {
                regions.add(cluster);
            }
        }
        for bit in 0..numbering.capacity() {
            let holes = regions.holes.iter();
            regions
                .covering
                .push(holes.rfold(0, |set, region| set << 1 | u64::from(region.contains(bit))));
        }
        regions
    }

    fn add(&mut self, cluster: &[Pegs<2>]) {
        let first = self.holes.len();
        self.holes.extend_from_slice(cluster);
        match self.groups.last_mut() {
            Some(group) if group.len() + cluster.len() <= SMALL_GROUP => {
                group.end = self.holes.len()
            }
            _ => self.groups.push(first..self.holes.len()),
        }
    }

    /// The rows that the groups' tables have in all.
    pub(super) fn subsets(&self) -> usize {
        self.groups.iter().map(|group| 1 << group.len()).sum()
    }
}

/// Takes each region that the tables have room for, and gives the clusters of overlapping ones.
///
/// Any choice gives a sound bound. But a region is taken with all its images or not at all: the
/// search swaps positions for their images, and consistency needs the bound to be the same on each.
fn choose(wanted: &[Bits], numbering: &Numbering) -> Vec<Vec<Pegs<2>>> {
    let mut clusters: Vec<Vec<Pegs<2>>> = Vec::new();
    for &region in wanted {
        let mut grown = clusters.clone();
        for symmetry in 0..numbering.symmetry_count() {
            join(&mut grown, numbering.image(symmetry, region).pegs());
        }
        let sizes = || grown.iter().map(Vec::len);
        if sizes().all(|size| size <= MAX_GROUP) && sizes().sum::<usize>() <= u64::BITS as usize {
            clusters = grown;
        }
    }
    clusters
}

/// Adds a region, unless it is there already, and makes one cluster of it and all that it overlaps.
fn join(clusters: &mut Vec<Vec<Pegs<2>>>, region: Pegs<2>) {
    if clusters.iter().any(|cluster| cluster.contains(&region)) {
        return;
    }
    let mut joined: Vec<Pegs<2>> = Vec::new();
    clusters.retain(|cluster| {
        let is_apart = cluster.iter().all(|&other| (other & region).is_empty());
        if !is_apart {
            joined.extend_from_slice(cluster);
        }
        is_apart
    });
    joined.push(region);
    clusters.push(joined);
}
