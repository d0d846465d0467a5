//! Sets of holes: the exit theorems (the paper's addendum), and the test for a Merson region.

use std::fmt;
use std::str::FromStr;

use pegsol_core::__private::{join, sort_holes};
use pegsol_core::{Board, Hole, HoleError, Jump, Position};

/// A set of holes, written `{a2, a3, a4}`. The braces are optional on the way in.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Position};
/// use pegsol_pagoda::Region;
///
/// let board = Board::triangle(4)?;
/// let side: Region = "a1, b2, c3, d4".parse()?;
/// assert_eq!(side.exits(&board).count(), 4);
/// assert_eq!(side.exits_needed(&Position::full(&board), &Position::empty(&board)), 2);
/// assert!("a2, a4, c4".parse::<Region>()?.is_closed(&board));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Region {
    /// In reading order, with no repeats.
    holes: Vec<Hole>,
}

impl Region {
    /// The region with these holes, which may repeat and come in any order.
    pub fn new(holes: impl IntoIterator<Item = Hole>) -> Region {
        Region::from_vec(holes.into_iter().collect())
    }

    pub(crate) fn from_vec(mut holes: Vec<Hole>) -> Region {
        sort_holes(&mut holes);
        holes.dedup();
        Region { holes }
    }

    /// Refuses a list that names a hole twice, which is likely a slip for another hole.
    pub(crate) fn from_distinct(holes: Vec<Hole>) -> Result<Region, HoleError> {
        HoleError::check_distinct(&holes)?;
        Ok(Region::from_vec(holes))
    }

    /// The holes, in reading order.
    pub fn holes(&self) -> &[Hole] {
        &self.holes
    }

    /// Whether the region has this hole.
    pub fn contains(&self, hole: Hole) -> bool {
        self.holes.binary_search(&hole).is_ok()
    }

    /// The number of pegs in the region.
    pub fn peg_count(&self, position: &Position) -> usize {
        self.holes.iter().filter(|&&hole| position.has_peg(hole)).count()
    }

    /// Whether every hole of the region has a peg.
    pub fn is_full(&self, position: &Position) -> bool {
        self.holes.iter().all(|&hole| position.has_peg(hole))
    }

    /// Whether the jump is an exit: it takes a peg out of the region, by moving it or capturing
    /// it, and ends outside.
    pub fn is_exit(&self, jump: Jump) -> bool {
        (self.contains(jump.from()) || self.contains(jump.over())) && !self.contains(jump.to())
    }

    /// The region's exits on a board.
    pub fn exits<'a>(&'a self, board: &'a Board) -> impl Iterator<Item = Jump> + 'a {
        self.jumps_touching(board).filter(|&jump| self.is_exit(jump))
    }

    /// The fewest exits in any game from `start` to `goal`, by the exit theorems.
    ///
    /// The jump that first takes a peg from a full region cannot land in it, and nor does the jump
    /// that leaves a region empty. With three or more holes, those are different jumps.
    pub fn exits_needed(&self, start: &Position, goal: &Position) -> usize {
        exits_needed(self.holes.len(), self.peg_count(start), self.peg_count(goal))
    }

    /// Whether no jump on the board adds to the pegs in the region, as when no peg can jump in
    /// from outside.
    pub fn is_closed(&self, board: &Board) -> bool {
        self.jumps_touching(board).all(|jump| self.loss(jump) >= 0)
    }

    /// Whether the jump changes the number of pegs in the region from even to odd, or back.
    pub fn changes_parity(&self, jump: Jump) -> bool {
        self.loss(jump) % 2 != 0
    }

    /// Whether this is a Merson region of the board: every jump over one of its holes starts or
    /// ends in it.
    ///
    /// While such a region is full, no jump can end in it, so the first to disturb it is made by
    /// one of its own pegs, which has not moved before. A move therefore starts in each full
    /// region that does not stay as it is, and regions that share no hole need a move each.
    ///
    /// A region that is full in the goal may stay as it is, unless the goal is a single peg and a
    /// jump is still to come: the last peg is the one that made the last jump.
    pub fn is_merson(&self, board: &Board) -> bool {
        !self.holes.is_empty()
            && self.holes.iter().all(|&hole| {
                board.contains(hole) && jump_across(board, hole, |end| self.contains(end)).is_none()
            })
    }

    /// How many fewer pegs the region has after the jump.
    pub(crate) fn loss(&self, jump: Jump) -> i32 {
        let count = |hole: Hole| i32::from(self.contains(hole));
        count(jump.from()) + count(jump.over()) - count(jump.to())
    }

    /// The jumps on the board with a hole in the region, each once.
    pub(crate) fn jumps_touching(&self, board: &Board) -> std::vec::IntoIter<Jump> {
        let mut jumps: Vec<Jump> = Vec::new();
        for &hole in &self.holes {
            for &way in board.lattice().directions() {
                let behind = hole.step(way.opposite());
                for from in [hole, behind, behind.step(way.opposite())] {
                    let jump = Jump::along(from, way);
                    let first_inside = jump.holes().iter().copied().find(|&at| self.contains(at));
                    if first_inside == Some(hole) && board.allows(jump) {
                        jumps.push(jump);
                    }
                }
            }
        }
        jumps.into_iter()
    }
}

/// The ends of a jump over `hole` that neither starts nor ends inside a region.
pub(crate) fn jump_across(
    board: &Board,
    hole: Hole,
    inside: impl Fn(Hole) -> bool,
) -> Option<[Hole; 2]> {
    // The directions come in opposite pairs, one for each axis.
    for axis in board.lattice().directions().chunks_exact(2) {
        let one = hole.step(axis[0]);
        let other = hole.step(axis[1]);
        if !inside(one) && !inside(other) && board.contains(one) && board.contains(other) {
            return Some([one, other]);
        }
    }
    None
}

/// The exit theorems, for a region of `size` holes that has so many pegs before a game and after it.
pub(crate) fn exits_needed(size: usize, before: usize, after: usize) -> usize {
    let is_broken = before == size && after < size;
    let is_emptied = before > 0 && after == 0;
    if is_broken && is_emptied && size >= 3 { 2 } else { usize::from(is_broken || is_emptied) }
}

impl FromIterator<Hole> for Region {
    fn from_iter<I: IntoIterator<Item = Hole>>(holes: I) -> Region {
        Region::new(holes)
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{{{}}}", join(&self.holes, ", ")))
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Region {
    type Err = HoleError;

    fn from_str(text: &str) -> Result<Region, HoleError> {
        let text = text.trim();
        let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        if list.trim().is_empty() {
            return Ok(Region::default());
        }
        // A point off every board is written with a comma of its own: (-1,3).
        let mut in_brackets = false;
        let names = list.split(|letter| {
            in_brackets = letter == '(' || (in_brackets && letter != ')');
            letter == ',' && !in_brackets
        });
        let mut holes: Vec<Hole> = Vec::new();
        for name in names {
            holes.push(name.parse()?);
        }
        Region::from_distinct(holes)
    }
}
