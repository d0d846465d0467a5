//! The local patterns that a position is judged by.
//!
//! Each hole has a *window*: itself and the holes around it, 7 on the triangular lattice and 9 on
//! the square. A *pattern* is one window with one choice of pegs in it. Two patterns are of one
//! *kind* if a symmetry of the lattice maps one to the other, along with the board's outline nearby.

use pegsol_core::{Board, Hole, Lattice};
use rustc_hash::FxHashMap;

use crate::problem::Instance;

/// The most windows that include a hole of one jump.
const MAX_CHANGED: usize = 15;

/// Bits to flip in the patterns of some windows, as `(window, bits)`. Spare places flip nothing.
pub(super) type Change = [(u16, u16); MAX_CHANGED];

/// A board's windows. A pattern's number is its window's, followed by a bit for each hole in it:
/// the lowest for the centre, and then one for each of the lattice's directions, in their order.
pub(super) struct Windows {
    /// The holes in a window.
    pub(super) size: u32,
    /// By hole, the windows that include it, and its bit in each.
    pub(super) seen_from: Vec<[(u16, u16); 9]>,
    /// By pattern. Kind 0 is that of every empty window, and of patterns with a peg off the board.
    pub(super) kinds: Vec<u32>,
    /// By kind.
    pub(super) traits: Vec<Traits>,
}

/// What a kind of pattern says of the hole at its centre.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    pub(super) has_peg: bool,
    pub(super) is_on_border: bool,
    pub(super) is_alone: bool,
    /// The empty holes beside it.
    pub(super) gaps: u8,
}

impl Windows {
    pub(super) fn new(board: &Board) -> Windows {
        let lattice = board.lattice();
        let (near, size) = surroundings(lattice);
        let place = |hole| near.iter().position(|&other| other == hole).expect("it is symmetric");
        let turns: Vec<Vec<usize>> = lattice
            .symmetries()
            .map(|turn| near.iter().map(|&hole| place(turn.apply(hole))).collect())
            .collect();
        let neighbours: u32 = (2 << lattice.directions().len()) - 2;

        let mut seen_from = vec![[(0, 0); 9]; board.hole_count()];
        let mut traits = vec![Traits::default()];
        let mut numbers: FxHashMap<(u32, u32), u32> = FxHashMap::default();
        let mut kinds = Vec::new();
        let mut by_outline: FxHashMap<u32, usize> = FxHashMap::default();
        for (window, centre) in board.holes().enumerate() {
            let mut outline = 0;
            for (place, step) in near.iter().enumerate() {
                let Some(hole) = board.index_of(centre.offset(step.x(), step.y())) else {
                    continue;
                };
                outline |= 1 << place;
                if place < size {
                    seen_from[hole][place] = (window as u16, 1 << place);
                }
            }
            let first = *by_outline.entry(outline).or_insert(kinds.len());
            if first < kinds.len() {
                kinds.extend_from_within(first..first + (1 << size));
                continue;
            }
            let least = turns.iter().map(|turn| image(turn, outline)).min().unwrap_or(outline);
            let best: Vec<_> = turns.iter().filter(|turn| image(turn, outline) == least).collect();
            kinds.extend((0..1 << size).map(|pegs: u32| {
                if pegs == 0 || pegs & !outline != 0 {
                    return 0;
                }
                let turned = best.iter().map(|turn| image(turn, pegs)).min().unwrap_or(pegs);
                *numbers.entry((least, turned)).or_insert_with(|| {
                    traits.push(Traits {
                        has_peg: pegs & 1 != 0,
                        is_on_border: neighbours & !outline != 0,
                        is_alone: neighbours & pegs == 0,
                        gaps: (neighbours & outline & !pegs).count_ones() as u8,
                    });
                    traits.len() as u32 - 1
                })
            }));
        }
        Windows { size: size as u32, seen_from, kinds, traits }
    }

    /// The windows of a board with other lines: a hole and up to four neighbours. Patterns are of
    /// one kind if they have the same [`Traits`] and as many neighbours.
    pub(super) fn of_neighbours(instance: &Instance) -> Windows {
        const SIZE: u32 = 5;
        let mut seen_from = vec![[(0, 0); 9]; instance.hole_count()];
        let (mut kinds, mut traits) = (Vec::new(), vec![Traits::default()]);
        let mut numbers: FxHashMap<[u32; 3], u32> = FxHashMap::default();
        for (window, near) in (0..).zip(instance.neighbours(SIZE as usize - 1)) {
            let mut outline: u32 = 0;
            for (place, hole) in std::iter::once(window).chain(near).enumerate() {
                let free = seen_from
                    .get_mut(usize::from(hole))
                    .and_then(|seen| seen.iter_mut().find(|(_, bit)| *bit == 0));
                if let Some(seen) = free {
                    *seen = (window, 1 << place);
                    outline |= 1 << place;
                }
            }
            kinds.extend((0..1 << SIZE).map(|pegs: u32| {
                let [beside, gaps] = [pegs >> 1, (outline & !pegs) >> 1].map(u32::count_ones);
                if pegs == 0 || pegs & !outline != 0 {
                    return 0;
                }
                *numbers.entry([pegs & 1, beside, gaps]).or_insert_with(|| {
                    let (has_peg, is_on_border) = (pegs & 1 != 0, beside + gaps < SIZE - 1);
                    traits.push(Traits {
                        has_peg,
                        is_on_border,
                        is_alone: beside == 0,
                        gaps: gaps as u8,
                    });
                    traits.len() as u32 - 1
                })
            }));
        }
        Windows { size: SIZE, seen_from, kinds, traits }
    }

    /// What flipping the three holes of a jump does to the patterns.
    pub(super) fn change(&self, holes: [usize; 3]) -> Change {
        let mut change = Change::default();
        let windows = holes.iter().flat_map(|&hole| self.seen_from[hole]);
        for (window, bit) in windows.filter(|&(_, bit)| bit != 0) {
            let place = change.iter_mut().find(|(other, bits)| *other == window || *bits == 0);
            let place = place.expect("a jump is in few windows");
            *place = (window, place.1 | bit);
        }
        change
    }
}

/// The steps to the holes that make up an outline, and how many of the first make up a window.
fn surroundings(lattice: Lattice) -> (Vec<Hole>, usize) {
    let centre = Hole::new(0, 0);
    let ways = lattice.directions();
    let mut near = vec![centre];
    near.extend(ways.iter().map(|&way| centre.step(way)));
    if lattice == Lattice::Square {
        near.extend([(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|(x, y)| Hole::new(x, y)));
    }
    let size = near.len();
    near.extend(ways.iter().map(|&way| centre.step(way).step(way)));
    (near, size)
}

/// Moves each bit to the place that `turn` gives for it.
fn image(turn: &[usize], bits: u32) -> u32 {
    turn.iter().enumerate().fold(0, |image, (from, to)| image | (bits >> from & 1) << to)
}
