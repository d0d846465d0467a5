//! Checking a stream of jumps.

use super::bits;
use crate::game::into_jumps::IntoJumps;
use crate::{Hole, IllegalJump, Jump, Position};

/// A game in progress, which checks each jump and counts jumps and moves. On a large board it
/// keeps only the current position, so a solution of any length can stream through it.
///
/// ```
/// use pegsol_core::{Board, Position, Replay, Solution};
///
/// let board = Board::triangle(5)?;
/// let mut replay = Replay::new(Position::with_vacancies(&board, [board.hole("a1")?])?);
/// let error = replay.play_all("a3-a1, a1-a3".parse::<Solution>()?).unwrap_err();
/// assert_eq!(error.to_string(), "move 1 (a1-a3): no peg on a2 to jump over");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Replay {
    position: Position,
    start_pegs: usize,
    moves: usize,
    /// Where the last jump landed. At first a point off every board, where no jump can start.
    landing: Hole,
    /// The jumps so far, on a board that is small enough to undo them.
    history: Option<Vec<Jump>>,
}

const NO_LANDING: Hole = Hole::new(i32::MIN, i32::MIN);

impl Replay {
    /// The most holes on which a replay remembers its jumps, for [`undo`](Replay::undo).
    pub const MAX_HOLES_TO_UNDO: usize = 4096;

    /// A game about to start from `start`.
    pub fn new(start: Position) -> Replay {
        let history = (start.board().hole_count() <= Replay::MAX_HOLES_TO_UNDO).then(Vec::new);
        Replay {
            start_pegs: start.peg_count(),
            position: start,
            moves: 0,
            landing: NO_LANDING,
            history,
        }
    }

    /// Makes the next jump.
    ///
    /// # Errors
    ///
    /// If it is illegal, in which case the game is unchanged.
    #[inline]
    pub fn play(&mut self, jump: Jump) -> Result<(), ReplayError> {
        let moves = self.moves + usize::from(jump.from() != self.landing);
        if let Err(cause) = self.position.play(jump) {
            let (jump_number, move_number) = (self.jump_count() + 1, moves.max(1));
            return Err(ReplayError { jump_number, move_number, jump, cause });
        }
        (self.moves, self.landing) = (moves, jump.to());
        if let Some(history) = &mut self.history {
            history.push(jump);
        }
        Ok(())
    }

    /// Takes back the last jump, and returns it.
    ///
    /// It is `None` at the start, and on a board of over [`Replay::MAX_HOLES_TO_UNDO`], where
    /// [`Position::undo`] takes back jumps that the caller has kept.
    ///
    /// ```
    /// use pegsol_core::{Board, Position, Replay};
    ///
    /// let board = Board::triangle(5)?;
    /// let start = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let mut replay = Replay::new(start.clone());
    /// replay.play("a3-a1".parse()?)?;
    /// assert_eq!(replay.undo(), Some("a3-a1".parse()?));
    /// assert_eq!((replay.position(), replay.move_count()), (&start, 0));
    /// assert_eq!(replay.undo(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn undo(&mut self) -> Option<Jump> {
        let history = self.history.as_mut()?;
        let jump = history.pop()?;
        self.position.undo(jump).expect("this jump was the last one played");
        self.landing = history.last().map_or(NO_LANDING, |earlier| earlier.to());
        self.moves -= usize::from(jump.from() != self.landing);
        Some(jump)
    }

    /// Makes each jump of an iterator or a slice in turn.
    ///
    /// # Errors
    ///
    /// The first illegal jump. The game stands as it did just before it.
    pub fn play_all<Item>(&mut self, jumps: impl IntoJumps<Item>) -> Result<(), ReplayError> {
        let mut jumps = jumps.into_jumps();
        if self.history.is_some() {
            return jumps.try_for_each(|jump| self.play(jump));
        }
        while let Some(jump) = self.play_plain(&mut jumps) {
            self.play(jump)?;
        }
        Ok(())
    }

    /// Makes jumps while they are plainly legal, and returns the first that is not, for
    /// [`play`](Replay::play) to judge. This loop has no reasons to give, no runs to search and no
    /// history to keep, and is never inlined, so that its state stays in registers.
    #[inline(never)]
    fn play_plain(&mut self, mut jumps: impl Iterator<Item = Jump>) -> Option<Jump> {
        let (mut moves, mut landing, mut doubtful) = (self.moves, self.landing, None);
        self.position.pegs.update(|board, words| {
            let (lattice, index, mut gained) = (board.lattice(), board.quick_index(), 0);
            let mut play = |jump: Jump| {
                jump.is_on(lattice).then_some(())?;
                let from = index(jump.from()).filter(|&at| bits::get(words, at))?;
                let over = index(jump.over()).filter(|&at| bits::get(words, at))?;
                let to = index(jump.to()).filter(|&at| !bits::get(words, at))?;
                bits::toggle(words, [from, over, to]);
                gained -= 1;
                moves += usize::from(jump.from() != landing);
                landing = jump.to();
                Some(())
            };
            doubtful = jumps.find(|&jump| play(jump).is_none());
            gained
        });
        (self.moves, self.landing) = (moves, landing);
        doubtful
    }

    /// The position now.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// The number of jumps so far.
    pub fn jump_count(&self) -> usize {
        self.start_pegs - self.position.peg_count()
    }

    /// The number of moves so far.
    pub fn move_count(&self) -> usize {
        self.moves
    }
}

/// The first illegal jump of a game, and why it is illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {move_number} ({jump}): {cause}")]
pub struct ReplayError {
    jump_number: usize,
    move_number: usize,
    jump: Jump,
    cause: IllegalJump,
}

impl ReplayError {
    /// Which jump it is, counting from 1.
    pub fn jump_number(&self) -> usize {
        self.jump_number
    }

    /// Which move it is part of, counting from 1.
    pub fn move_number(&self) -> usize {
        self.move_number
    }

    /// The jump.
    pub fn jump(&self) -> Jump {
        self.jump
    }

    /// Why it is illegal.
    pub fn cause(&self) -> IllegalJump {
        self.cause
    }
}
