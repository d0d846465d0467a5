//! Position classes, by linear algebra over GF(2).
//!
//! A jump flips three bits, so all the positions of a game differ by sums of the jumps' bits. They
//! are in one coset of the jumps' span, and a class is such a coset. It is named by its one member
//! that has none of the leading bits of a basis.

use super::pegs::{Pegs, Wide};
use super::triple::Triple;

/// By hole, the class of a single peg there. That of a position is the exclusive or of its pegs'.
pub(super) fn by_hole(jumps: &[Triple], width: usize) -> Vec<Wide> {
    // Gaussian elimination. A basis vector is kept at the index of its lowest bit.
    let mut basis: Vec<Option<Wide>> = vec![None; width];
    for &jump in jumps {
        let mut rest: Wide = Pegs::EMPTY.play_unchecked(jump);
        while let Some(lowest) = rest.iter().next() {
            rest ^= *basis[lowest].get_or_insert(rest);
        }
    }
    // A basis vector is in the empty class, so its lowest bit is in the class of its other bits.
    let mut classes: Vec<Wide> = vec![Pegs::EMPTY; basis.len()];
    for (hole, vector) in basis.iter().enumerate().rev() {
        classes[hole] = match vector {
            Some(vector) => vector.iter().skip(1).fold(Pegs::EMPTY, |sum, at| sum ^ classes[at]),
            None => Pegs::single(hole),
        };
    }
    classes
}
