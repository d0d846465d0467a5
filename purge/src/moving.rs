//! Purges that carry a vacancy out of their block.

use std::fmt;

use itertools::Itertools;
use pegsol_core::__private::{join, sort_holes};
use pegsol_core::{Board, Hole, Lattice, Solution, Symmetry};

use crate::PurgeError;
use crate::purge::{distinct, replay, set_of, sorted};

/// Jumps that clear a block with one vacancy, and leave one vacancy outside it (Figure 9).
///
/// It is played first, while the rest of the board is full, and so needs no catalyst.
///
/// ```
/// use pegsol_purge::catalogue::moving_trapezoid;
///
/// let purge = moving_trapezoid("a6".parse()?).expect("a6 is in the trapezoid");
/// assert_eq!((purge.exit().to_string(), purge.jumps().jumps().len()), ("a3".into(), 12));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MovingPurge {
    lattice: Lattice,
    /// In reading order.
    block: Vec<Hole>,
    vacancy: Hole,
    exit: Hole,
    jumps: Solution,
}

impl MovingPurge {
    /// The moving purge that plays these jumps, checked by replaying them. Its vacancy is where
    /// the first jump lands.
    ///
    /// # Errors
    ///
    /// Unless the jumps are legal, clear the block, and empty exactly one hole outside it.
    pub fn new(block: &Board, jumps: Solution) -> Result<MovingPurge, PurgeError> {
        if block.hole_count() != jumps.jumps().len() {
            return Err(PurgeError::NotMoving);
        }
        MovingPurge::checked(block.lattice(), block.holes().collect(), jumps)
    }

    pub(crate) fn checked(
        lattice: Lattice,
        mut block: Vec<Hole>,
        jumps: Solution,
    ) -> Result<MovingPurge, PurgeError> {
        sort_holes(&mut block);
        let inside = distinct(&block)?;
        let vacancy = jumps.vacancy().ok_or(PurgeError::NotMoving)?;
        if !inside.contains(&vacancy) {
            return Err(PurgeError::VacancyOutside(vacancy));
        }
        let window = set_of(&[&touched(&jumps), &block]);
        let mut start = window.clone();
        start.remove(&vacancy);
        let end = replay(lattice, &window, start, &jumps).filter(|end| end.is_disjoint(&inside));
        let end = end.ok_or(PurgeError::NotMoving)?;
        let emptied = window.difference(&inside).filter(|hole| !end.contains(hole));
        let exit = *emptied.exactly_one().map_err(|_| PurgeError::NotMoving)?;
        Ok(MovingPurge { lattice, block, vacancy, exit, jumps })
    }

    /// The lattice whose lines the jumps follow.
    pub fn lattice(&self) -> Lattice {
        self.lattice
    }

    /// The holes that end up empty, the exit aside.
    pub fn block(&self) -> impl ExactSizeIterator<Item = Hole> + Clone + '_ {
        self.block.iter().copied()
    }

    /// The hole of the block that is empty at the start.
    pub fn vacancy(&self) -> Hole {
        self.vacancy
    }

    /// The hole outside the block that is empty at the end.
    pub fn exit(&self) -> Hole {
        self.exit
    }

    /// The holes outside the block that the jumps use, the exit among them, in reading order.
    /// They must be full at the start.
    pub fn room(&self) -> Vec<Hole> {
        let mut room = touched(&self.jumps);
        room.retain(|hole| self.block.binary_search(hole).is_err());
        room
    }

    /// The jumps.
    pub fn jumps(&self) -> &Solution {
        &self.jumps
    }

    /// The same purge, turned, reflected and translated by `symmetry`.
    ///
    /// # Errors
    ///
    /// If the symmetry belongs to another lattice.
    pub fn placed(&self, symmetry: Symmetry) -> Result<MovingPurge, PurgeError> {
        let jumps = self.jumps.transformed(symmetry).filter(|_| symmetry.preserves(self.lattice));
        Ok(MovingPurge {
            lattice: self.lattice,
            block: sorted(self.block().map(|hole| symmetry.apply(hole)).collect()),
            vacancy: symmetry.apply(self.vacancy),
            exit: symmetry.apply(self.exit),
            jumps: jumps.ok_or(PurgeError::ForeignSymmetry(self.lattice))?,
        })
    }
}

/// The holes that some jumps change, each once and in reading order.
fn touched(jumps: &Solution) -> Vec<Hole> {
    let mut holes: Vec<Hole> = Vec::new();
    for jump in jumps {
        holes.extend_from_slice(&jump.holes());
    }
    sort_holes(&mut holes);
    holes.dedup();
    holes
}

impl fmt::Debug for MovingPurge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let block = join(self.block(), ",");
        write!(f, "purge of {block} moving the vacancy {} to {}", self.vacancy, self.exit)
    }
}
