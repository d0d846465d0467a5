//! The legal jumps of a position, and making them.

use itertools::Either;

use super::bits::HolesWith;
use crate::{Direction, Hole, IllegalJump, Jump, Lattice, Position};

impl Position {
    /// The legal jumps, by their starting hole in reading order.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let jumps: Vec<_> = position.jumps().collect();
    /// assert_eq!(format!("{jumps:?}"), "[a3-a1, c3-a1]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn jumps(&self) -> impl Iterator<Item = Jump> + '_ {
        let board = self.board();
        match self.pegs.as_u128() {
            Some(pegs) => {
                Either::Left(board.jump_table().jumps(pegs, board.lattice().directions()))
            }
            None => Either::Right(ScannedJumps {
                position: self,
                pegs: self.pegs.holes_with(true),
                from: Hole::new(0, 0),
                directions: [].iter(),
            }),
        }
    }

    /// Whether the jump is legal.
    #[inline]
    pub fn can_play(&self, jump: Jump) -> bool {
        self.locate(jump).is_ok_and(|[from, over, to]| {
            self.pegs.get(from) && self.pegs.get(over) && !self.pegs.get(to)
        })
    }

    /// Makes a jump.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let mut position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// position.play("a3-a1".parse()?)?;
    /// let error = position.play("c3-a1".parse()?).unwrap_err();
    /// assert_eq!(error.to_string(), "a1 is not empty");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is illegal, in which case the position is unchanged.
    #[inline]
    pub fn play(&mut self, jump: Jump) -> Result<(), IllegalJump> {
        self.flip(jump, true)
    }

    /// Takes a jump back, restoring the peg that it removed.
    ///
    /// ```
    /// use pegsol_core::{Board, Position};
    ///
    /// let board = Board::triangle(5)?;
    /// let mut position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let (before, jump) = (position.clone(), "a3-a1".parse()?);
    /// position.play(jump)?;
    /// position.undo(jump)?;
    /// assert_eq!(position, before);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the jump cannot have been the last one played, in which case the position is unchanged.
    #[inline]
    pub fn undo(&mut self, jump: Jump) -> Result<(), IllegalJump> {
        self.flip(jump, false)
    }

    /// The indices of the jump's holes.
    #[inline(always)]
    fn locate(&self, jump: Jump) -> Result<[usize; 3], IllegalJump> {
        if !jump.is_on(self.board().lattice()) {
            let is_square = self.board().lattice() == Lattice::Square;
            return Err(if is_square { IllegalJump::Diagonal } else { IllegalJump::NotInLine });
        }
        let index = |hole: Hole| self.board().index_of(hole).ok_or(IllegalJump::OffBoard(hole));
        let (from, to, over) = (index(jump.from())?, index(jump.to())?, index(jump.over())?);
        Ok([from, over, to])
    }

    /// Changes the jump's three holes, if they stand as they do `before` it, or else after it.
    #[inline(always)]
    fn flip(&mut self, jump: Jump, before: bool) -> Result<(), IllegalJump> {
        let holes = self.locate(jump)?;
        if self.pegs.flip_jump(holes, before) { Ok(()) } else { Err(self.obstacle(jump, before)) }
    }

    /// The first of the jump's holes that does not stand as it must.
    #[cold]
    fn obstacle(&self, jump: Jump, before: bool) -> IllegalJump {
        match (before, jump.holes().map(|hole| self.has_peg(hole))) {
            (true, [false, _, _]) => IllegalJump::NoPegToMove(jump.from()),
            (true, [_, false, _]) => IllegalJump::NoPegToJump(jump.over()),
            (true, _) => IllegalJump::Occupied(jump.to()),
            (false, [true, _, _]) => IllegalJump::Occupied(jump.from()),
            (false, [_, true, _]) => IllegalJump::Occupied(jump.over()),
            (false, _) => IllegalJump::NoPegToMove(jump.to()),
        }
    }
}

/// The legal jumps on a board that is too large for a jump table, found a peg at a time.
struct ScannedJumps<'a> {
    position: &'a Position,
    pegs: HolesWith<'a>,
    /// The peg whose jumps are being listed, and the directions that it has yet to try.
    from: Hole,
    directions: std::slice::Iter<'static, Direction>,
}

impl Iterator for ScannedJumps<'_> {
    type Item = Jump;

    fn next(&mut self) -> Option<Jump> {
        let board = self.position.board();
        loop {
            for &direction in &mut self.directions {
                let jump = Jump::along(self.from, direction);
                let is_free =
                    board.index_of(jump.to()).is_some_and(|to| !self.position.pegs.get(to));
                if is_free && self.position.has_peg(jump.over()) {
                    return Some(jump);
                }
            }
            self.from = self.pegs.next()?;
            self.directions = board.lattice().directions().iter();
        }
    }
}
