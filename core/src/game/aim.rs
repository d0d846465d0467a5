//! What a game can be played for, other than a goal.

use crate::game::into_jumps::IntoJumps;
use crate::{Hole, Position, Problem, Replay, VerifyError};

/// What a game is played for, in place of a problem's [`Goal`](crate::Goal).
///
/// ```
/// use pegsol_core::{Aim, Board, Problem, Solution};
///
/// let board = Board::triangle(5)?;
/// let problem = Problem::vacate(&board, board.hole("a1")?)?;
/// let game: Solution = "a3-a1".parse()?;
/// assert!(problem.verify_for(Aim::Reach(board.hole("a1")?), &game).is_ok());
/// let error = problem.verify_for(Aim::Leave(13), &game).unwrap_err();
/// assert!(error.to_string().starts_with("the game is not over"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Aim {
    /// To leave as few pegs as any game can.
    FewestLeft,
    /// To run out of jumps with as many pegs left as any game can.
    MostStranded,
    /// To run out of jumps with exactly this many pegs left.
    Leave(usize),
    /// To end with a peg in this hole, whatever else is left, as in Conway's soldiers.
    Reach(Hole),
}

impl Aim {
    fn check(self, end: &Position) -> Result<(), VerifyError> {
        let left = end.peg_count();
        match self {
            Aim::Reach(hole) if end.has_peg(hole) => Ok(()),
            Aim::Reach(hole) => Err(VerifyError::NotReached(hole)),
            Aim::Leave(wanted) if wanted != left => {
                Err(VerifyError::WrongPegCount { left, wanted })
            }
            _ => end.jumps().next().map_or(Ok(()), |jump| Err(VerifyError::JumpLeft(jump))),
        }
    }
}

impl Problem {
    /// As [`verify`](Problem::verify), with an [`Aim`] in place of the goal.
    ///
    /// For the fewest pegs or the most, it checks that no jump is left. Only a search can say
    /// whether another game does better.
    ///
    /// # Errors
    ///
    /// The first illegal jump, or how the last position misses the aim.
    pub fn verify_for<Item>(
        &self,
        aim: Aim,
        jumps: impl IntoJumps<Item>,
    ) -> Result<Replay, VerifyError> {
        let mut jumps = jumps.into_jumps().peekable();
        let first = jumps.peek().copied();
        let idle = if first.is_none() { self.vacancy_that_meets(aim) } else { None };
        let mut replay = Replay::new(idle.unwrap_or_else(|| self.start_for(first)));
        replay.play_all(jumps)?;
        aim.check(replay.position()).map(|()| replay)
    }

    /// With any vacancy, the start that is likeliest to meet the aim with no jump.
    fn vacancy_that_meets(&self, aim: Aim) -> Option<Position> {
        let board = Some(self.board()).filter(|_| self.start().is_none())?;
        let vacancy = board.holes().find(|&hole| match aim {
            Aim::Reach(wanted) => hole != wanted,
            _ => board.jumps_from(hole).next().is_none(),
        });
        Position::with_vacancies(board, [vacancy?]).ok()
    }
}
