//! A start and a goal.

use crate::game::into_jumps::IntoJumps;
use crate::{Board, ClassMismatch, Goal, Hole, HoleError, Jump, Position};
use crate::{ReadError, Replay, ReplayError, Symmetry};

/// A start and a goal on one board: what every engine takes.
///
/// The start is a position, or else any single vacancy, for the engine to choose. A problem
/// prints as one line: `triangle:4, from a vacancy at a2 to one peg on b2`.
///
/// ```
/// use pegsol_core::{Board, Problem, Solution};
///
/// let board = Board::triangle(4)?;
/// let problem = Problem::vacate(&board, board.hole("a2")?)?.finish_at(board.hole("b2")?)?;
/// let solution: Solution = "a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse()?;
/// assert_eq!(problem.verify(&solution)?.move_count(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    board: Board,
    start: Option<Position>,
    goal: Goal,
}

impl Problem {
    /// From any position to any goal: a [`Position`], or [`Goal::OnePeg`].
    ///
    /// ```
    /// use pegsol_core::{Board, Goal, Position, Problem};
    ///
    /// let start = Position::from_fn(&Board::english(), |hole| hole.y() < 2);
    /// assert_eq!(Problem::new(start, Goal::OnePeg)?.jump_count(), Some(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Problem::with_goal`].
    pub fn new(start: Position, goal: impl Into<Goal>) -> Result<Problem, ProblemError> {
        Problem::from(start).with_goal(goal)
    }

    /// From a board that is full but for one hole, to one peg anywhere.
    ///
    /// # Errors
    ///
    /// If the hole is not on the board.
    pub fn vacate(board: &Board, vacancy: Hole) -> Result<Problem, ProblemError> {
        Ok(Position::with_vacancies(board, [vacancy])?.into())
    }

    /// From whichever single vacancy serves, to one peg anywhere.
    pub fn any_vacancy(board: &Board) -> Problem {
        Problem { board: board.clone(), start: None, goal: Goal::OnePeg }
    }

    /// The same start, with the last peg to end in `finish`.
    ///
    /// ```
    /// use pegsol_core::{Board, Hole, Problem};
    ///
    /// let (board, centre) = (Board::english(), Hole::new(3, 3));
    /// let problem = Problem::vacate(&board, centre)?.finish_at(centre)?;
    /// assert_eq!(problem.to_string(), "english, from a vacancy at d4 to one peg on d4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the hole is not on the board, or the start has no pegs.
    pub fn finish_at(self, finish: Hole) -> Result<Problem, ProblemError> {
        let goal = Position::with_pegs(&self.board, [finish])?;
        self.with_goal(goal)
    }

    /// The same start, with another goal.
    ///
    /// # Errors
    ///
    /// If the goal is a position on another board, or with more pegs than the start.
    pub fn with_goal(self, goal: impl Into<Goal>) -> Result<Problem, ProblemError> {
        let goal: Goal = goal.into();
        if let Some(position) = goal.position() {
            let (start, goal) = (self.start_peg_count(), position.peg_count());
            if *position.board() != self.board {
                return Err(ProblemError::DifferentBoards);
            } else if goal > start {
                return Err(ProblemError::GoalHasMorePegs { start, goal });
            }
        }
        Ok(Problem { goal, ..self })
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The start, or `None` if it is any single vacancy.
    pub fn start(&self) -> Option<&Position> {
        self.start.as_ref()
    }

    /// The goal.
    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    /// The start's empty hole, if the start is fixed and has exactly one.
    pub fn vacancy(&self) -> Option<Hole> {
        self.start()?.sole_vacancy()
    }

    /// The goal's peg, if the goal is one peg in a given hole.
    pub fn finish(&self) -> Option<Hole> {
        self.goal.position()?.sole_peg()
    }

    /// The number of pegs at the start.
    pub fn start_peg_count(&self) -> usize {
        self.start().map_or(self.board.hole_count() - 1, Position::peg_count)
    }

    /// The number of jumps in every solution, or `None` if the start has too few pegs, as when it
    /// is empty and the goal is one peg anywhere.
    pub fn jump_count(&self) -> Option<usize> {
        self.start_peg_count().checked_sub(self.goal.peg_count())
    }

    /// The symmetries of the board that leave both the start and the goal as they are, the
    /// identity first. Each maps solutions to solutions.
    pub fn symmetries(&self) -> Vec<Symmetry> {
        let mut shared: Vec<Symmetry> = self.board.symmetries().to_vec();
        for position in self.start().into_iter().chain(self.goal.position()) {
            let own = position.symmetries();
            shared.retain(|symmetry| own.contains(symmetry));
        }
        shared
    }

    /// The problems with a fixed start that this one ranges over: itself, or with any vacancy,
    /// one for each vacancy up to [`symmetries`](Problem::symmetries), feasible or not.
    ///
    /// ```
    /// use pegsol_core::{Board, Problem};
    ///
    /// let problem = Problem::any_vacancy(&Board::triangle(5)?);
    /// let vacancies: Vec<_> = problem.cases().filter_map(|case| case.vacancy()).collect();
    /// assert_eq!(format!("{vacancies:?}"), "[a1, a2, a3, b3]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cases(&self) -> impl Iterator<Item = Problem> + '_ {
        let symmetries = self.symmetries();
        let vacancies = self.start.is_none().then(|| self.board.holes()).into_iter().flatten();
        let starts = vacancies
            .filter(move |&hole| symmetries.iter().all(|symmetry| hole <= symmetry.apply(hole)))
            .filter_map(|hole| Position::with_vacancies(&self.board, [hole]).ok());
        self.start.clone().into_iter().chain(starts).map(|start| Problem {
            board: self.board.clone(),
            start: Some(start),
            goal: self.goal.clone(),
        })
    }

    /// The time reversal: from the complement of the goal to the complement of the start, where
    /// any vacancy and one peg anywhere are each other's complements. Its solutions are this
    /// problem's, [reversed](crate::Solution::reversed).
    ///
    /// ```
    /// use pegsol_core::{Board, Problem};
    ///
    /// let problem = Problem::vacate(&Board::english(), "d4".parse()?)?;
    /// let reversed = problem.reversed();
    /// assert_eq!(reversed.to_string(), "english, from any one vacancy to one peg on d4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Problem {
        Problem {
            board: self.board.clone(),
            start: self.goal.position().map(Position::complement),
            goal: self.start().map_or(Goal::OnePeg, |start| start.complement().into()),
        }
    }

    /// The reason that the position classes rule the problem out, if they do.
    pub fn class_mismatch(&self) -> Option<ClassMismatch> {
        ClassMismatch::find(self)
    }

    /// Whether the position classes allow a solution. There may still be none.
    ///
    /// ```
    /// use pegsol_core::{Board, Problem};
    ///
    /// assert!(Problem::vacate(&Board::english(), "d4".parse()?)?.is_feasible());
    /// assert!(!Problem::vacate(&Board::french(), "d4".parse()?)?.is_feasible());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_feasible(&self) -> bool {
        self.class_mismatch().is_none()
    }

    /// The position that a game starts from, given its first jump, if it has one. That is the
    /// fixed start, or with any vacancy, the board with only the jump's landing hole empty.
    pub fn start_for(&self, first_jump: Option<Jump>) -> Position {
        self.start.clone().unwrap_or_else(|| {
            // With no jump to say where the vacancy is, only the goal's own can be right. After a
            // jump off the board any will do, since replaying that jump fails.
            let landing = first_jump.map(Jump::to).filter(|&hole| self.board.contains(hole));
            let vacancy = landing.or_else(|| self.goal.position()?.sole_vacancy());
            let vacancy = vacancy.unwrap_or(self.board.runs()[0].first());
            Position::with_vacancies(&self.board, [vacancy]).expect("the hole is on the board")
        })
    }

    /// Replays any iterator or slice of jumps, and checks that each is legal and that they reach
    /// the goal. The finished replay has the counts of jumps and moves.
    ///
    /// ```
    /// use pegsol_core::{Problem, Solution};
    ///
    /// let problem = Problem::any_vacancy(&"4x1".parse()?);
    /// let solution: Solution = "d1-b1, a1-c1".parse()?;
    /// assert_eq!(problem.verify(solution.jumps())?.jump_count(), 2);
    /// assert!(problem.verify(&solution.jumps()[..1]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first illegal jump, or how the last position misses the goal.
    pub fn verify<Item>(&self, jumps: impl IntoJumps<Item>) -> Result<Replay, VerifyError> {
        let mut jumps = jumps.into_jumps();
        let first = jumps.next();
        let mut replay = Replay::new(self.start_for(first));
        replay.play_all(first)?;
        replay.play_all(jumps)?;
        self.verify_end(replay)
    }

    /// Checks that a finished game has reached the goal.
    pub(crate) fn verify_end(&self, replay: Replay) -> Result<Replay, VerifyError> {
        let end = replay.position();
        if self.goal.is_met_by(end) {
            return Ok(replay);
        }
        let (left, wanted) = (end.peg_count(), self.goal.peg_count());
        let goal = self.goal.position().filter(|_| left == wanted);
        match goal.and_then(|goal| end.pegs().find(|&peg| !goal.has_peg(peg))) {
            Some(peg) => Err(VerifyError::MisplacedPeg(peg)),
            None => Err(VerifyError::WrongPegCount { left, wanted }),
        }
    }
}

/// From this position to one peg anywhere.
impl From<Position> for Problem {
    fn from(start: Position) -> Problem {
        Problem { board: start.board().clone(), start: Some(start), goal: Goal::OnePeg }
    }
}

/// Why a start and a goal do not make a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// A hole is not on the board.
    #[error(transparent)]
    Hole(#[from] HoleError),
    /// The start and the goal are on different boards.
    #[error("the start and the goal are on different boards")]
    DifferentBoards,
    /// The goal has more pegs than the start.
    #[error("the goal has more pegs ({goal}) than the start ({start}), and every jump removes one")]
    #[non_exhaustive]
    GoalHasMorePegs {
        /// Pegs at the start.
        start: usize,
        /// Pegs in the goal.
        goal: usize,
    },
}

/// Why a sequence of jumps does not solve a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// A jump is illegal.
    #[error(transparent)]
    Illegal(#[from] ReplayError),
    /// The jumps are legal, but there are too few or too many.
    #[error("the goal is not reached: pegs left {left}, wanted {wanted}")]
    #[non_exhaustive]
    WrongPegCount {
        /// Pegs after the last jump.
        left: usize,
        /// Pegs in the goal.
        wanted: usize,
    },
    /// The right number of pegs is left, but this one is not where the goal has one.
    #[error("the goal is not reached: a peg is left on {0}, which should be empty")]
    MisplacedPeg(Hole),
    /// A written solution joins two holes that are not a jump apart.
    #[error(transparent)]
    NotAJump(ReadError),
    /// A written solution states this vacancy, and the game does not start from it.
    #[error("the solution says to vacate {0}, but that is not the start")]
    OtherVacancy(Hole),
    /// The game was to be played to its end, and this jump is still legal.
    #[error("the game is not over: {0} can still be played")]
    JumpLeft(Jump),
    /// The game was to bring a peg to this hole, and leaves it empty.
    #[error("the goal is not reached: there is no peg on {0}")]
    NotReached(Hole),
    /// A written solution says something of its game that is not so, such as a wrong count.
    #[error(transparent)]
    Untrue(ReadError),
}
