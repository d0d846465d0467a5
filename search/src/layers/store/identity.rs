//! What stored work depends on, as bytes to compare.

use pegsol_core::{Pegs, Triple};

use crate::persist::Coded;
use crate::problem::{Compiled, Instance};
use crate::runtime::Mix;

/// Raised with any change to how segments are coded, how records are given to shards and
/// processes, or which image of a position is the canonical one.
const LAYOUT: u8 = 1;

/// A kind of search of one problem. It has nothing that a release is free to choose.
pub(crate) fn problem(search: &str, instance: &Instance) -> Vec<u8> {
    let mut jumps: Vec<[usize; 3]> = instance.jumps.iter().copied().map(Triple::holes).collect();
    let mut symmetries: Vec<Vec<usize>> = instance.symmetries().map(<[usize]>::to_vec).collect();
    jumps.sort_unstable();
    symmetries.sort_unstable();
    let ends = [instance.start, instance.goal];
    (search.as_bytes().to_vec(), instance.hole_count(), jumps, symmetries, ends).encoded()
}

/// How a layer's positions are written: the bit of each hole, the symmetries, and the hash.
pub(crate) fn numbering<const N: usize>(rules: &Compiled<N>) -> Vec<u8> {
    let holes = (0..rules.holes().len()).map(|hole| rules.encode(Pegs::single(hole)));
    let images = |symmetry| holes.clone().map(|hole| rules.image(symmetry, hole)).collect();
    let mut images: Vec<Vec<Pegs<N>>> = (0..rules.symmetry_count()).map(images).collect();
    images.sort_unstable();
    (LAYOUT, Vec::from_iter(holes), images, rules.holes().mix()).encoded()
}
