//! A complete search on a few holes.

use pegsol_core::{Hole, Jump, Lattice, Solution};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::{Purge, PurgeError};

/// At most 64 points of a lattice, so that a set of pegs is one word.
pub(crate) struct Window {
    holes: Vec<Hole>,
    jumps: Vec<MaskedJump>,
}

struct MaskedJump {
    jump: Jump,
    /// Its three holes.
    holes: u64,
    /// The two that must be full.
    pegs: u64,
}

/// How many more positions a search may visit.
pub(crate) struct Budget(usize);

impl Budget {
    pub(crate) fn new() -> Budget {
        Budget(Purge::MAX_SEARCH_POSITIONS)
    }

    pub(crate) fn spend(&mut self, positions: usize) -> Result<(), PurgeError> {
        self.0 = self.0.checked_sub(positions).ok_or(PurgeError::Undecided)?;
        Ok(())
    }
}

impl Window {
    /// The window of these holes, which are distinct and at most [`Purge::MAX_SEARCH_HOLES`].
    pub(crate) fn new(lattice: Lattice, holes: Vec<Hole>) -> Window {
        let mut window = Window { holes, jumps: Vec::new() };
        for index in 0..window.holes.len() {
            for &way in lattice.directions() {
                let jump = Jump::along(window.holes[index], way);
                let pegs = 1 << index | window.bit(jump.over());
                let holes = pegs | window.bit(jump.to());
                if holes.count_ones() == 3 {
                    window.jumps.push(MaskedJump { jump, holes, pegs });
                }
            }
        }
        window
    }

    /// The bits of those of `holes` that are in the window.
    pub(crate) fn mask(&self, holes: impl IntoIterator<Item = Hole>) -> u64 {
        holes.into_iter().fold(0, |mask, hole| mask | self.bit(hole))
    }

    fn bit(&self, hole: Hole) -> u64 {
        self.holes.iter().position(|&own| own == hole).map_or(0, |index| 1 << index)
    }

    /// Jumps from `start` to `goal`, or `None` once every reachable position has been visited.
    /// Nothing is pruned: `home`, where pegs are tried first, changes only the order.
    pub(crate) fn solve(
        &self,
        [start, goal, home]: [u64; 3],
        budget: &mut Budget,
    ) -> Result<Option<Solution>, PurgeError> {
        let (seen, path) = (FxHashSet::default(), Vec::new());
        let mut search = Search { window: self, goal, home, seen, path, budget };
        Ok(search.reaches_goal(start)?.then(|| search.path.into_iter().rev().collect()))
    }
}

struct Search<'a> {
    window: &'a Window,
    goal: u64,
    home: u64,
    seen: FxHashSet<u64>,
    /// The jumps found, from the last.
    path: Vec<Jump>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    fn reaches_goal(&mut self, pegs: u64) -> Result<bool, PurgeError> {
        if pegs.count_ones() <= self.goal.count_ones() {
            return Ok(pegs == self.goal);
        }
        if !self.seen.insert(pegs) {
            return Ok(false);
        }
        self.budget.spend(1)?;
        let mut legal: SmallVec<[&MaskedJump; 32]> =
            self.window.jumps.iter().filter(|jump| pegs & jump.holes == jump.pegs).collect();
        legal.sort_by_key(|jump| ((pegs ^ jump.holes) & !self.home).count_ones());
        for jump in legal {
            if self.reaches_goal(pegs ^ jump.holes)? {
                self.path.push(jump.jump);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
