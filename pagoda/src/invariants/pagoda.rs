//! Weights whose total no jump raises (§2.3).

use std::fmt;

use pegsol_core::{Board, Diagram, Hole, HoleError, Jump, Position, Symmetry};

use crate::TooLarge;

/// A weight for each hole, such that no jump raises the total weight of the pegs.
///
/// A position can therefore never be played to one that outweighs it. It prints as a diagram.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Position};
/// use pegsol_pagoda::Pagoda;
///
/// // No peg can jump into the centre of T4.
/// let board = Board::triangle(4)?;
/// let centre = Pagoda::new(&board, [(board.hole("b3")?, 1)])?;
/// assert_eq!(centre.total(&Position::full(&board)), 1);
///
/// let broken = Pagoda::new(&board, [(board.hole("a1")?, 1)]).unwrap_err();
/// assert_eq!(broken.to_string(), "not a pagoda function: a3-a1 raises the total by 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pagoda {
    board: Board,
    /// By the holes' indices.
    weights: Vec<i32>,
}

impl Pagoda {
    /// The most holes that a pagoda function's board may have.
    pub const MAX_HOLES: usize = 1 << 24;

    /// The most holes that [`Pagoda::find`] takes.
    pub const MAX_HOLES_TO_FIND: usize = 512;

    /// The pagoda function with these weights, and 0 in every other hole.
    ///
    /// # Errors
    ///
    /// If a hole is off the board or listed twice, and as for [`Pagoda::from_fn`].
    pub fn new(
        board: &Board,
        weights: impl IntoIterator<Item = (Hole, i32)>,
    ) -> Result<Pagoda, PagodaError> {
        // A longer list is sure to have a fault among these.
        let listed: Vec<(Hole, i32)> =
            weights.into_iter().take(board.hole_count().saturating_add(1)).collect();
        Pagoda::from_list(board, &listed)
    }

    fn from_list(board: &Board, listed: &[(Hole, i32)]) -> Result<Pagoda, PagodaError> {
        let holes: Vec<Hole> = listed.iter().map(|&(hole, _)| hole).collect();
        let on_board = holes.iter().take_while(|&&hole| board.contains(hole)).count();
        HoleError::check_distinct(&holes[..on_board])?;
        if let Some(&hole) = holes.get(on_board) {
            return Err(HoleError::OffBoard(hole).into());
        }
        TooLarge::check(board, Pagoda::MAX_HOLES)?;
        let mut weights: Vec<i32> = vec![0; board.hole_count()];
        for &(hole, weight) in listed {
            weights[board.index_of(hole).ok_or(HoleError::OffBoard(hole))?] = weight;
        }
        Pagoda::checked(board, weights)
    }

    /// The pagoda function with `weight(hole)` in each hole, asked in reading order.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Position};
    /// use pegsol_pagoda::Pagoda;
    ///
    /// // No jump adds a peg to the even rows.
    /// let board = Board::english();
    /// let even_rows = Pagoda::from_fn(&board, |hole| i32::from(hole.y() % 2 == 0))?;
    /// assert_eq!(even_rows.total(&Position::full(&board)), 20);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first jump that raises the total, or that the board has over [`Pagoda::MAX_HOLES`].
    pub fn from_fn(board: &Board, weight: impl FnMut(Hole) -> i32) -> Result<Pagoda, PagodaError> {
        TooLarge::check(board, Pagoda::MAX_HOLES)?;
        Pagoda::checked(board, board.holes().map(weight).collect())
    }

    /// The pagoda function with these weights in reading order, unless a jump raises their total.
    pub(crate) fn checked(board: &Board, weights: Vec<i32>) -> Result<Pagoda, PagodaError> {
        let pagoda = Pagoda { board: board.clone(), weights };
        let broken = board.jumps().find(|&jump| pagoda.loss(jump) < 0);
        match broken {
            Some(jump) => Err(PagodaError::Rises { jump, by: -pagoda.loss(jump) }),
            None => Ok(pagoda),
        }
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The weight of a hole, which is 0 off the board.
    pub fn weight(&self, hole: Hole) -> i32 {
        self.board.index_of(hole).map_or(0, |index| self.weights[index])
    }

    /// Every hole with its weight, in reading order.
    pub fn weights(&self) -> impl Iterator<Item = (Hole, i32)> + Clone + '_ {
        self.board.holes().zip(self.weights.iter().copied())
    }

    /// The total weight of the holes that have pegs, or `None` if the position is on another
    /// board, whose jumps may raise it.
    pub fn checked_total(&self, position: &Position) -> Option<i64> {
        let weights = position.pegs().map(|peg| i64::from(self.weight(peg)));
        (*position.board() == self.board).then(|| weights.sum())
    }

    /// The total weight of the holes that have pegs, which is 0 for a position on another board.
    pub fn total(&self, position: &Position) -> i64 {
        self.checked_total(position).unwrap_or(0)
    }

    /// How much a jump lowers the total: never less than 0, for a jump on the board.
    pub fn loss(&self, jump: Jump) -> i64 {
        let weight = |hole: Hole| i64::from(self.weight(hole));
        weight(jump.from()) + weight(jump.over()) - weight(jump.to())
    }

    /// How much a game from `start` to `goal` loses in all. If it is negative, there is no game.
    /// It is 0, which rules nothing out, if either is on another board.
    pub fn slack(&self, start: &Position, goal: &Position) -> i64 {
        self.checked_total(start)
            .zip(self.checked_total(goal))
            .map_or(0, |(start, goal)| start - goal)
    }

    /// The weights' image, or `None` if that is not one of [`Board::symmetries`].
    pub fn transformed(&self, symmetry: Symmetry) -> Option<Pagoda> {
        self.board.symmetries().contains(&symmetry).then_some(())?;
        let mut image = self.clone();
        for (hole, weight) in self.weights() {
            image.weights[self.board.index_of(symmetry.apply(hole))?] = weight;
        }
        Some(image)
    }
}

impl fmt::Display for Pagoda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Diagram::new(&self.board, |hole| self.weight(hole)).fmt(f)
    }
}

impl fmt::Debug for Pagoda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

/// Why there is no [`Pagoda`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PagodaError {
    /// A hole is off the board, or listed twice.
    #[error(transparent)]
    Hole(#[from] HoleError),
    /// A jump raises the total.
    #[error("not a pagoda function: {jump} raises the total by {by}")]
    #[non_exhaustive]
    Rises {
        /// The first such jump in reading order.
        jump: Jump,
        /// How much the total rises.
        by: i64,
    },
    /// The board is too large.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The start and the goal are on different boards.
    #[error("the start and the goal are on different boards")]
    DifferentBoards,
    /// Weights may exist, but they are too far apart in size to be found in floating point.
    #[error("the weights could not be found exactly")]
    Inexact,
}
