//! A board as one byte a hole, which suits a score that looks at each hole's surroundings.

use std::collections::VecDeque;

use pegsol_core::Triple;

use crate::problem::{Holes, Instance, Neighbours};

/// The bit of a cell that says the hole has a peg. Bit `d` says that its
/// [neighbour](Instance::neighbours) `d` has one.
pub(super) const PEG: u8 = 0x80;

/// The most cells that a jump changes: its own three, and the ten around them.
const REACH: usize = 13;

pub(crate) struct Grid {
    steps: Vec<Neighbours>,
    /// By hole and direction, the jump that comes from that direction and lands in the hole. Then
    /// the jumps that do not follow the neighbours in a line, such as diagonal ones.
    changes: Vec<Change>,
    /// By hole, the directions that jumps come from.
    arrivals: Vec<u8>,
}

/// What a jump does to the cells: each index, and the bits that flip there. The first three are
/// the jump's own holes. Unused entries flip nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) cells: [u16; REACH],
    pub(super) flips: [u8; REACH],
}

/// A jump, as the place of its [`Change`].
pub(super) type JumpId = u16;

impl Grid {
    pub(crate) fn new(instance: &Instance) -> Grid {
        // With three neighbours a hole, a jump changes at most twelve cells.
        let with = |most: usize| Grid::with_steps(instance, instance.neighbours(most));
        [6, 4, 3].into_iter().find_map(with).expect("the fewest neighbours always fit")
    }

    /// `None` if some jump would change too many cells.
    fn with_steps(instance: &Instance, steps: Vec<Neighbours>) -> Option<Grid> {
        let (changes, arrivals) = (vec![Change::default(); 8 * steps.len()], vec![0; steps.len()]);
        let mut grid = Grid { steps, changes, arrivals };
        for &jump in &instance.jumps {
            let (change, to) = (grid.change_of(jump)?, jump.to);
            let leads =
                |way: usize, at: usize, next: usize| usize::from(grid.steps[at][way]) == next;
            match (0..8).find(|&way| leads(way, to, jump.over) && leads(way, jump.over, jump.from))
            {
                Some(way) => {
                    grid.changes[8 * to + way] = change;
                    grid.arrivals[to] |= 1 << way;
                }
                None => grid.changes.push(change),
            }
        }
        Some(grid)
    }

    /// A hole's neighbours, each with the bit by which its cell sees that hole.
    pub(super) fn watchers(&self, hole: usize) -> impl Iterator<Item = (usize, u8)> + '_ {
        self.steps[hole].iter().filter_map(move |&next| {
            let back =
                self.steps.get(usize::from(next))?.iter().position(|&at| usize::from(at) == hole);
            Some((usize::from(next), 1 << back?))
        })
    }

    fn change_of(&self, jump: Triple) -> Option<Change> {
        let mut flips: Vec<(usize, u8)> = jump.holes().map(|hole| (hole, PEG)).into();
        for hole in jump.holes() {
            for (next, bit) in self.watchers(hole) {
                match flips.iter_mut().find(|(cell, _)| *cell == next) {
                    Some((_, flips)) => *flips |= bit,
                    None => flips.push((next, bit)),
                }
            }
        }
        let mut change = Change::default();
        for (place, (cell, flips)) in flips.into_iter().enumerate() {
            *change.cells.get_mut(place)? = cell as u16;
            change.flips[place] = flips;
        }
        Some(change)
    }

    /// The number of holes.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn cells(&self, pegs: Holes) -> Vec<u8> {
        let mut cells = vec![0; self.len()];
        for hole in pegs.iter() {
            cells[hole] |= PEG;
            self.watchers(hole).for_each(|(next, bit)| cells[next] |= bit);
        }
        cells
    }

    pub(super) fn pegs(cells: &[u8]) -> Holes {
        let mut words = Holes::EMPTY.words();
        for (word, cells) in words.iter_mut().zip(cells.chunks(64)) {
            *word = cells.iter().rfold(0, |word, cell| word << 1 | u64::from(cell & PEG != 0));
        }
        Holes::from_words(words)
    }

    #[inline(always)]
    pub(super) fn change(&self, jump: JumpId) -> &Change {
        &self.changes[usize::from(jump)]
    }

    pub(super) fn jump(&self, jump: JumpId) -> Triple {
        [0, 1, 2].map(|place| usize::from(self.change(jump).cells[place])).into()
    }

    /// Replaces `jumps` with the legal ones.
    #[inline(always)]
    pub(super) fn legal_jumps(&self, cells: &[u8], jumps: &mut Vec<JumpId>) {
        jumps.clear();
        for (to, (&cell, &arrivals)) in cells.iter().zip(&self.arrivals).enumerate() {
            let mut ways = if cell & PEG == 0 { cell & arrivals } else { 0 };
            while ways != 0 {
                let way = ways.trailing_zeros() as usize;
                ways &= ways - 1;
                if cells[usize::from(self.steps[to][way])] >> way & 1 != 0 {
                    jumps.push((8 * to + way) as JumpId);
                }
            }
        }
        for (jump, change) in self.changes.iter().enumerate().skip(8 * self.len()) {
            let [from, over, to] = [0, 1, 2].map(|place| cells[usize::from(change.cells[place])]);
            if from & over & !to & PEG != 0 {
                jumps.push(jump as JumpId);
            }
        }
    }

    /// By hole, the steps from `origin` through the board. Holes in other parts get 0.
    pub(super) fn distances(&self, origin: usize) -> Vec<i32> {
        let mut distances = vec![0; self.len()];
        let mut queue = VecDeque::from([origin]);
        while let Some(hole) = queue.pop_front() {
            for (next, _) in self.watchers(hole) {
                if next != origin && distances[next] == 0 {
                    distances[next] = distances[hole] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }
}
