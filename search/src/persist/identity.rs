//! What stored work depends on, as bytes to compare.

use pegsol_core::{Pegs, Triple};

use super::coded::{Coded, put_positions};
use crate::problem::{Bits, Instance, Numbering};

/// Raised with any change to how segments are coded, how records are given to shards and
/// processes, or which image of a position is the canonical one.
const LAYOUT: u8 = 1;

/// A kind of search of one problem. It has nothing that a release is free to choose.
pub(super) fn problem(search: &str, instance: &Instance) -> Vec<u8> {
    let mut jumps: Vec<Triple> = instance.jumps.clone();
    jumps.sort_unstable();
    let mut bytes = (search.as_bytes().to_vec(), instance.hole_count(), jumps).encoded();
    let symmetries = in_order(instance.symmetries());
    symmetries.len().put(&mut bytes);
    for images in symmetries {
        images.to_vec().put(&mut bytes);
    }
    [instance.start, instance.goal].put(&mut bytes);
    bytes
}

/// How a layer's positions are written: the bit of each hole, the symmetries, and the hash.
pub(crate) fn layout(numbering: &Numbering) -> Vec<u8> {
    let holes = (0..numbering.holes.len()).map(|hole| numbering.encode(Pegs::single(hole)));
    let holes: Vec<Bits> = holes.collect();
    let mut bytes = LAYOUT.encoded();
    put_positions(&holes, numbering.words, &mut bytes);
    let mut symmetries: Vec<Vec<usize>> = Vec::new();
    for symmetry in 0..numbering.symmetry_count() {
        let images = holes.iter().flat_map(|&hole| numbering.image(symmetry, hole).iter());
        symmetries.push(images.collect());
    }
    symmetries.len().put(&mut bytes);
    for images in in_order(symmetries.iter().map(Vec::as_slice).collect()) {
        let images: Vec<Bits> = images.iter().copied().map(Bits::single).collect();
        put_positions(&images, numbering.words, &mut bytes);
    }
    numbering.holes.mix(numbering.words).put(&mut bytes);
    bytes
}

fn in_order(lists: Vec<&[usize]>) -> Vec<&[usize]> {
    let mut sorted: Vec<&[usize]> = Vec::new();
    for list in lists {
        sorted.insert(sorted.partition_point(|&earlier| earlier < list), list);
    }
    sorted
}
