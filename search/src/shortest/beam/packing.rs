//! A quick lower bound on the moves left: a greedy packing of the Merson regions that are full.
//!
//! A full region can be broken only by a move that starts in it, so full regions that share no hole
//! need a move each. Any packing gives a sound bound. Taking the smallest regions first, in reading
//! order, is the best or nearly, and needs no table of subsets, which a large board would outgrow.

use pegsol_core::Pegs;

use crate::problem::{Bits, Instance, Numbering, resized};

/// As many regions as pegs have bits. A set of them is a `Pegs` too, with a bit for each.
pub(super) struct Packing<const N: usize> {
    all: Pegs<N>,
    /// By region, its holes.
    holes: Vec<Pegs<N>>,
    /// By region, the regions that share no hole with it.
    apart: Vec<Pegs<N>>,
    /// By hole, the regions that include it.
    covering: Vec<Pegs<N>>,
}

impl Packing<8> {
    /// The regions that must be broken, which are those not wholly within `kept`.
    pub(super) fn new(instance: &Instance, numbering: &Numbering, kept: Bits) -> Packing<8> {
        let mut holes = numbering.encode_all(&instance.merson_regions());
        holes.retain(|&region| !(region & !kept).is_empty());
        holes.truncate(numbering.capacity());
        let meeting = |mask: Bits| -> Pegs<8> {
            Bits::from_iter((0..holes.len()).filter(|&region| !(holes[region] & mask).is_empty()))
                .pegs()
        };
        Packing {
            all: meeting(numbering.holes),
            apart: holes.iter().map(|&region| !meeting(region)).collect(),
            covering: numbering.holes.iter().map(|hole| meeting(Bits::single(hole))).collect(),
            holes: holes.iter().map(|region| region.pegs()).collect(),
        }
    }

    pub(super) fn resized<const N: usize>(&self) -> Packing<N> {
        Packing {
            all: resized(self.all),
            holes: resized_all(&self.holes),
            apart: resized_all(&self.apart),
            covering: resized_all(&self.covering),
        }
    }
}

pub(super) fn resized_all<const N: usize>(sets: &[Pegs<8>]) -> Vec<Pegs<N>> {
    sets.iter().map(|&set| resized(set)).collect()
}

impl<const N: usize> Packing<N> {
    /// The regions with none of these empty holes.
    #[inline(always)]
    pub(super) fn full(&self, empty: Pegs<N>) -> Pegs<N> {
        let mut broken = Pegs::EMPTY;
        for hole in empty.iter() {
            broken |= self.covering[hole];
        }
        self.all & !broken
    }

    #[inline(always)]
    pub(super) fn covering(&self, hole: usize) -> Pegs<N> {
        self.covering[hole]
    }

    /// The regions that a peg has filled by landing on a hole.
    #[inline(always)]
    pub(super) fn filled(&self, pegs: Pegs<N>, hole: usize) -> Pegs<N> {
        let mut filled = Pegs::EMPTY;
        for region in self.covering[hole].iter() {
            if (self.holes[region] & !pegs).is_empty() {
                filled |= Pegs::single(region);
            }
        }
        filled
    }

    /// How many of these regions are taken, each if it overlaps none taken before.
    #[inline(always)]
    pub(super) fn pack(&self, mut full: Pegs<N>) -> u32 {
        let mut count = 0;
        while let Some(region) = full.iter().next() {
            full &= self.apart[region];
            count += 1;
        }
        count
    }
}
