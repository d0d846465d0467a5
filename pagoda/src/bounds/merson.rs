//! Finding Merson regions (§4.1). A full one can be broken only by a move that starts in it.

use pegsol_core::__private::sort_by;
use pegsol_core::{Board, Hole, Lattice, Pegs, Rules, Triple};

use crate::invariants::region::{Region, jump_across};

/// A region has at most the holes of the triangular lattice's hexagon, or of the diagonal lattice's
/// octagon. Larger regions are rarely full, and pack badly.
const MAX_SIZE: usize = 7;
const MAX_DIAGONAL_SIZE: usize = 12;

/// The board's smallest Merson regions: those of up to seven holes, or twelve on the diagonal
/// lattice, with no other inside them, by their first hole in reading order. They overlap.
///
/// On a triangle they are the corners, the pairs along an edge and the hexagons. See
/// [`Region::is_merson`] for what they prove.
///
/// ```
/// use pegsol_pagoda::{merson_regions, pegsol_core::Board};
///
/// let sizes: Vec<usize> = merson_regions(&Board::triangle(4)?).map(|r| r.holes().len()).collect();
/// assert_eq!(sizes, [1, 2, 2, 1, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn merson_regions(board: &Board) -> impl Iterator<Item = Region> + '_ {
    let finder = Finder {
        max_size: if board.lattice() == Lattice::Diagonal { MAX_DIAGONAL_SIZE } else { MAX_SIZE },
        across: |hole, region: &[Hole]| jump_across(board, hole, |end| region.contains(&end)),
    };
    board.holes().flat_map(move |first| finder.smallest(first)).map(Region::from_vec)
}

/// The smallest Merson regions of any rules, as [`merson_regions`] gives those of a board: the sets
/// of up to seven holes such that every jump over one of them starts or ends in the set, with no
/// other inside them. They are in the order of their lists of indices.
///
/// While such a set is full, only a move that starts in it can break it.
///
/// ```
/// use pegsol_pagoda::merson_sets;
/// use pegsol_pagoda::pegsol_core::Rules;
///
/// let path: Rules = Rules::from_edges(5, (1..5).map(|at| (at - 1, at)))?;
/// assert_eq!(format!("{:?}", merson_sets(&path)), "[{0}, {1, 2}, {2, 3}, {4}]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn merson_sets<const WORDS: usize>(rules: &Rules<WORDS>) -> Vec<Pegs<WORDS>> {
    let holes: Vec<usize> = rules.holes().iter().collect();
    let sets = merson_indices(&holes, rules.triples());
    sets.iter().map(|set| set.iter().copied().collect()).collect()
}

fn merson_indices(holes: &[usize], jumps: &[Triple]) -> Vec<Vec<usize>> {
    // For each hole, the ends of the jumps over it.
    let mut ends: Vec<Vec<[usize; 2]>> = vec![Vec::new(); holes.last().map_or(0, |last| last + 1)];
    for jump in jumps {
        ends[jump.over].push([jump.from, jump.to]);
    }
    let finder = Finder {
        max_size: MAX_SIZE,
        across: |hole: usize, region: &[usize]| {
            ends[hole].iter().copied().find(|ends| ends.iter().all(|end| !region.contains(end)))
        },
    };
    let mut sets: Vec<Vec<usize>> = Vec::new();
    for &first in holes {
        sets.append(&mut finder.smallest(first));
    }
    sets
}

struct Finder<F> {
    max_size: usize,
    /// Given a hole and a region, finds a jump over the hole with both ends outside the region.
    across: F,
}

impl<F> Finder<F> {
    /// The smallest regions whose least hole is `first`, in order.
    fn smallest<H: Copy + Ord>(&self, first: H) -> Vec<Vec<H>>
    where
        F: Fn(H, &[H]) -> Option<[H; 2]>,
    {
        let mut found: Vec<Vec<H>> = Vec::new();
        let mut unfinished: Vec<Vec<H>> = vec![vec![first]];
        while let Some(mut holes) = unfinished.pop() {
            match holes.iter().find_map(|&hole| (self.across)(hole, &holes)) {
                None if self.is_minimal(&holes) => {
                    sort_by(&mut holes, H::cmp);
                    found.push(holes);
                }
                // A region that includes these holes has one end or the other of the jump.
                Some(ends) if holes.len() < self.max_size => {
                    for &end in ends.iter().filter(|&&end| end > first) {
                        let mut larger: Vec<H> = Vec::with_capacity(holes.len() + 1);
                        larger.extend_from_slice(&holes);
                        larger.push(end);
                        unfinished.push(larger);
                    }
                }
                _ => {}
            }
        }
        sort_by(&mut found, Ord::cmp);
        found.dedup();
        found
    }

    /// Whether the region has no smaller one inside it. That is so if, whichever hole is emptied,
    /// jumps from outside can capture all the others in turn.
    fn is_minimal<H: Copy>(&self, holes: &[H]) -> bool
    where
        F: Fn(H, &[H]) -> Option<[H; 2]>,
    {
        (0..holes.len()).all(|taken| {
            let mut rest: Vec<H> = holes.to_vec();
            let mut next = Some(taken);
            while let Some(index) = next {
                rest.swap_remove(index);
                next = rest.iter().position(|&hole| (self.across)(hole, &rest).is_some());
            }
            rest.is_empty()
        })
    }
}
