//! The score of the beam by jumps: how far a position is from compact.
//!
//! The costs are tuning constants. They steer a beam and no more, so no answer's truth rests on
//! them. To judge a change, run `cargo bench -p pegsol-benches --bench solve`, whose random pairs
//! on boards of 120 to 512 holes are what they were tuned for, and the tests, which cap the
//! positions visited.

use pegsol_core::Lattice;

use super::grid::{Grid, PEG};
use crate::problem::Instance;

/// The costs of a position's features on one lattice.
#[derive(Clone, Copy)]
pub(super) struct Heuristic {
    /// For a peg, by the pegs beside it.
    pegs: &'static [i32],
    /// For an empty hole, by the pegs beside it.
    gaps: &'static [i32],
    /// For each two pegs that are next to each other in the ring around a peg.
    wedge_at_peg: i32,
    /// The same, around an empty hole.
    wedge_at_gap: i32,
    /// For each side of a peg that is off the board.
    wall: i32,
    /// For each step between a peg and the finish, through the board.
    step: i32,
    /// For each unit of that distance in a straight line.
    straight: i32,
    /// The lattice's directions, in order around a hole.
    ring: &'static [usize],
}

const SQUARE: Heuristic = Heuristic {
    pegs: &[790, 110, 70, 180, 0],
    gaps: &[0, 180, 195, -10, 140],
    wedge_at_peg: -70,
    wedge_at_gap: -55,
    wall: 130,
    step: 38,
    straight: 65,
    ring: &[0, 2, 1, 3],
};

const TRIANGULAR: Heuristic = Heuristic {
    pegs: &[800, 175, 185, 280, 75, 20, 0],
    gaps: &[0, 225, 40, 85, 50, 110, 50],
    wedge_at_peg: -57,
    wedge_at_gap: 13,
    wall: 20,
    step: 84,
    straight: 0,
    ring: &[0, 4, 2, 1, 5, 3],
};

impl Heuristic {
    /// With no lattice, neighbours are in no order around a hole, so no two make a wedge.
    pub(super) fn of(instance: &Instance, grid: &Grid) -> Heuristic {
        let has_six = match &instance.board {
            Some(board) => board.lattice() == Lattice::Triangular,
            None => (0..grid.len()).any(|hole| grid.watchers(hole).count() > 4),
        };
        let costs = if has_six { TRIANGULAR } else { SQUARE };
        if instance.board.is_some() {
            costs
        } else {
            Heuristic { wedge_at_peg: 0, wedge_at_gap: 0, ..costs }
        }
    }

    /// The cost of each cell.
    pub(super) fn shapes(&self) -> [i32; 256] {
        std::array::from_fn(|cell| {
            let has = |place: usize| cell >> self.ring[place % self.ring.len()] & 1 != 0;
            let beside = (0..self.ring.len()).filter(|&place| has(place)).count();
            let wedges = (0..self.ring.len()).filter(|&at| has(at) && has(at + 1)).count() as i32;
            match cell as u8 & PEG {
                0 => self.gaps[beside] + wedges * self.wedge_at_gap,
                _ => self.pegs[beside] + wedges * self.wedge_at_peg,
            }
        })
    }

    /// By hole, the cost of a peg, when the pegs are pulled towards the hole at index `finish`
    /// with `pull` percent of the usual strength.
    pub(super) fn weights(
        &self,
        instance: &Instance,
        grid: &Grid,
        finish: usize,
        pull: i32,
    ) -> Vec<i32> {
        let place = |hole: usize| instance.board.as_ref()?.hole_at(hole);
        let weight = |(hole, steps): (usize, i32)| {
            let line = place(hole).zip(place(finish)).map_or(i64::MAX, |(hole, centre)| {
                let [x, y] = [hole.x() - centre.x(), hole.y() - centre.y()].map(i64::from);
                (256 * (x * x + y * y)).isqrt()
            });
            // Within one part of a board, the straight line is never the longer.
            let straight = line.min(16 * i64::from(steps)) as i32;
            let walls = (self.ring.len() - grid.watchers(hole).count()) as i32;
            (self.step * steps + self.straight * straight / 16) * pull / 100 + self.wall * walls
        };
        grid.distances(finish).into_iter().enumerate().map(weight).collect()
    }
}
