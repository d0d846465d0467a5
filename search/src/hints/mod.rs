//! Which jumps still win, for a caller who asks again and again.
//!
//! `decide` runs the beams of `solver`, the layers of `bfs` and the depth-first `prover` on a
//! position and on those one jump on. `question` holds the verdicts so far, `cache` keeps what the
//! searches showed, and `advice` is the answer.

mod advice;
mod cache;
mod decide;
mod prover;
mod question;

use std::fmt;
use std::ops::ControlFlow;

use pegsol_core::{Position, Problem, Solution};

pub use self::advice::{Advice, Hint};

use self::decide::Decider;
use self::question::Observer;
use crate::problem::{Instance, MAX_HOLES};
use crate::runtime::{Budget, Memory};
use crate::{Limits, SearchError, Status, limit_setters};

/// Says which jumps still win, and remembers what it has searched.
///
/// A beam shows that a jump wins, and a complete search, pruned by pagoda functions, that it loses.
/// What a search has shown is kept when a limit stops it, so asking again goes on from there. On
/// boards no larger than the English, one search finds every winning position of the problem, and
/// the rest is looked up, also after an undo and in the next game. Keep one `Hints` for all of them.
///
/// ```
/// use pegsol_search::pegsol_core::{Board, Problem};
/// use pegsol_search::{Hints, Status};
///
/// let board = Board::triangle(5)?;
/// let problem = Problem::vacate(&board, board.hole("a1")?)?;
/// let mut hints = Hints::new(&problem)?;
/// let mut position = problem.start_for(None);
/// while let Some(jump) = hints.at(&position)?.winning_jumps().next() {
///     position.play(jump)?;
/// }
/// assert_eq!((position.peg_count(), hints.at(&position)?.status()), (1, Status::Solved));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Hints {
    problem: Problem,
    limits: Limits,
    memory: Memory,
    decide: Box<Decider>,
}

impl Hints {
    /// The most holes that a board may have: 512.
    pub const MAX_HOLES: usize = MAX_HOLES;

    /// Hints towards a problem's goal, with the default [`Limits`]. Nothing is searched yet. The
    /// problem's start is where games are expected to begin, which changes no answer.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Hints::MAX_HOLES`].
    pub fn new(problem: &Problem) -> Result<Hints, SearchError> {
        SearchError::check_size(problem.board(), Hints::MAX_HOLES)?;
        let instance = Instance::new(problem);
        let decide = Box::new(Decider::new(&instance));
        let (limits, memory) = (Limits::new(), Memory::new(0));
        Ok(Hints { problem: problem.clone(), limits, memory, decide })
    }

    limit_setters!();

    /// Replaces the limits between two questions, such as to give each its own cancel handle.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// Whether each legal jump of a position still wins. Any position on the board will do.
    ///
    /// Each call is one run for the limits on time and positions, and the memory limit covers all
    /// that is remembered. At a limit, the jumps that are not yet known are undecided.
    ///
    /// # Errors
    ///
    /// If the position is on another board.
    pub fn at(&mut self, position: &Position) -> Result<Advice, SearchError> {
        self.at_observed(position, |_| ControlFlow::Continue(()))
    }

    /// As [`at`](Hints::at), and calls `observer` with each jump as soon as it is decided. One win
    /// is looked for before anything else. If `observer` breaks, it is not called again, and the
    /// jumps not yet known are undecided, with [`Limit::Cancelled`](crate::Limit::Cancelled).
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use pegsol_search::pegsol_core::{Board, Problem};
    /// use pegsol_search::{Hints, Status};
    ///
    /// let board = Board::wiegleb();
    /// let problem = Problem::vacate(&board, board.hole("e5")?)?;
    /// let mut hints = Hints::new(&problem)?;
    /// let advice = hints.at_observed(&problem.start_for(None), |hint| match hint.status() {
    ///     Status::Solved => ControlFlow::Break(()),
    ///     _ => ControlFlow::Continue(()),
    /// })?;
    /// assert!(advice.winning_jumps().next().is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the position is on another board.
    pub fn at_observed(
        &mut self,
        position: &Position,
        mut observer: impl FnMut(Hint) -> ControlFlow<()>,
    ) -> Result<Advice, SearchError> {
        self.advise(position, &mut observer)
    }

    /// Remembers a solution of the problem, so that each of its jumps is known to win with no search.
    ///
    /// ```
    /// use pegsol_search::pegsol_core::{Board, Problem};
    /// use pegsol_search::Hints;
    ///
    /// let board = Board::triangle(4)?;
    /// let problem = Problem::vacate(&board, board.hole("a2")?)?;
    /// let mut hints = Hints::new(&problem)?;
    /// let solution = "a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse()?;
    /// hints.learn(&solution)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the jumps do not solve the problem.
    pub fn learn(&mut self, solution: &Solution) -> Result<(), SearchError> {
        self.problem.verify(solution).map_err(SearchError::NotASolution)?;
        self.memory = self.memory.with_limit(self.limits.max_memory());
        let start = self.problem.start_for(solution.jumps().first().copied());
        self.decide.learn_game(&start, solution.jumps(), &self.memory);
        Ok(())
    }

    fn advise(
        &mut self,
        position: &Position,
        observer: &mut Observer<'_>,
    ) -> Result<Advice, SearchError> {
        if position.board() != self.problem.board() {
            return Err(SearchError::OtherBoard);
        }
        self.memory = self.memory.with_limit(self.limits.max_memory());
        let budget = Budget::with_memory(&self.limits, self.memory.clone());
        let mut hints: Vec<Hint> =
            position.jumps().map(|jump| Hint { jump, status: Status::Undecided }).collect();
        let limit = self.decide.decide(position, &mut hints, observer, &budget).err();
        let limit = limit.filter(|_| hints.iter().any(|hint| hint.status == Status::Undecided));
        let is_at_goal = self.problem.goal().is_met_by(position);
        Ok(Advice { hints, is_at_goal, limit, positions: budget.positions() })
    }
}

impl fmt::Debug for Hints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Hints");
        fields.field("goal", self.problem.goal()).field("limits", &self.limits);
        fields.finish_non_exhaustive()
    }
}
