//! What one move can capture of each peg type.

use pegsol_core::{Board, Hole, Jump, Position};

use crate::TooLarge;
use crate::invariants::peg_type::PegType;

/// The largest board on which the best move is looked for.
const MAX_SEARCHED: usize = 256;

/// The most jumps that are tried in looking for one best move.
const MAX_STEPS: usize = 1 << 17;

/// The most pegs of each [`PegType`] that one move can capture on a board, in any position.
///
/// ```
/// use pegsol_pagoda::pegsol_core::Board;
/// use pegsol_pagoda::{Captures, PegType};
///
/// // On the English board, a move captures at most four of the twelve pegs of the corners' type.
/// let board = Board::english();
/// assert_eq!(Captures::new(&board)?.most(PegType::of(board.hole("c1")?)), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Captures {
    board: Board,
    /// By the mover's type, then the captured pegs'.
    most: [[usize; 4]; 4],
    is_exact: bool,
}

impl Captures {
    /// The most holes that the board may have.
    pub const MAX_HOLES: usize = 1 << 20;

    /// Works the figures out from the board's jumps.
    ///
    /// # Errors
    ///
    /// If the board has over [`Captures::MAX_HOLES`].
    pub fn new(board: &Board) -> Result<Captures, TooLarge> {
        TooLarge::check(board, Captures::MAX_HOLES)?;
        // A move captures a hole's peg at most once, though both diagonals may cross the hole.
        let mut most = [[0; 4]; 4];
        for hole in board.holes() {
            let mut is_crossed = [false; 4];
            for &way in board.lattice().directions().iter().step_by(2) {
                let from = hole.step(way.opposite());
                is_crossed[PegType::of(from).index()] |= board.allows(Jump::along(from, way));
            }
            for (row, is_crossed) in most.iter_mut().zip(is_crossed) {
                row[PegType::of(hole).index()] += usize::from(is_crossed);
            }
        }
        let mut is_exact = board.hole_count() <= MAX_SEARCHED;
        if is_exact {
            for &mover in &PegType::ALL {
                for &target in &PegType::ALL {
                    let most = &mut most[mover.index()][target.index()];
                    match MoveSearch::best_move(board, mover, target, *most) {
                        Some(best) => *most = best,
                        None => is_exact = false,
                    }
                }
            }
        }
        Ok(Captures { board: board.clone(), most, is_exact })
    }

    /// The most pegs of type `target` that a peg of type `mover` can capture in one move.
    pub fn most_by(&self, mover: PegType, target: PegType) -> usize {
        self.most[mover.index()][target.index()]
    }

    /// The most pegs of type `target` that any one move can capture.
    pub fn most(&self, target: PegType) -> usize {
        PegType::ALL.into_iter().map(|mover| self.most_by(mover, target)).max().unwrap_or(0)
    }

    /// Whether some move is known to reach each figure. If not, they are still never exceeded.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// A number of moves that no game from `start` to `goal` on this board goes below, or `None`
    /// if the types show that there is no such game. Pegs of a type go only by being captured.
    /// For a position on another board, the bound is 0.
    pub fn move_lower_bound(&self, start: &Position, goal: &Position) -> Option<usize> {
        if *start.board() != self.board || *goal.board() != self.board {
            return Some(0);
        }
        let mut bound: usize = 0;
        for target in PegType::ALL {
            let captured = target.peg_count(start).checked_sub(target.peg_count(goal))?;
            match self.most(target) {
                0 if captured > 0 => return None,
                most => bound = bound.max(captured.div_ceil(most.max(1))),
            }
        }
        Some(bound)
    }
}

/// A depth-first search for the move that captures the most. A move is any path of jumps that
/// passes over no hole twice.
struct MoveSearch<'a> {
    board: &'a Board,
    target: PegType,
    /// By the holes' indices.
    jumped: Vec<bool>,
    best: usize,
    ceiling: usize,
    steps_left: usize,
}

impl MoveSearch<'_> {
    /// The most that one move captures, or `None` if there are too many moves to try. The search
    /// stops at `ceiling`, which no move exceeds.
    fn best_move(board: &Board, mover: PegType, target: PegType, ceiling: usize) -> Option<usize> {
        let jumped = vec![false; board.hole_count()];
        let mut search =
            MoveSearch { board, target, jumped, best: 0, ceiling, steps_left: MAX_STEPS };
        let mut starts = board.holes().filter(|&hole| PegType::of(hole) == mover);
        starts.try_for_each(|start| search.extend(start, 0))?;
        Some(search.best)
    }

    fn extend(&mut self, at: Hole, captured: usize) -> Option<()> {
        self.best = self.best.max(captured);
        let board = self.board;
        for jump in board.jumps_from(at) {
            let over = board.index_of(jump.over())?;
            if self.best < self.ceiling && !self.jumped[over] {
                self.steps_left = self.steps_left.checked_sub(1)?;
                self.jumped[over] = true;
                self.extend(
                    jump.to(),
                    captured + usize::from(PegType::of(jump.over()) == self.target),
                )?;
                self.jumped[over] = false;
            }
        }
        Some(())
    }
}
