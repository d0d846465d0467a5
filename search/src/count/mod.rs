//! Exact counts, by dynamic programming over the layers of `bfs`.
//!
//! `reachable` counts positions, as a `census`, and `games` sequences of jumps, as `levels`. Both go
//! by a `tally`, which can be on disk or in a cluster. The rest start from the
//! winning positions in `searched`: `positions` lists those, `paths` sums over the solutions, in
//! `big_numbers`, and `groups` sorts them by their jumps. `solutions` lists them, depth first.

mod big_numbers;
mod census;
mod error;
mod games;
mod groups;
mod levels;
mod number;
mod paths;
mod positions;
mod searched;
mod solutions;

use pegsol_core::{Aim, Problem};
use pegsol_pagoda::Odds;

pub use self::census::Census;
pub use self::error::CountError;
pub use self::groups::SolutionGroup;
pub use self::levels::{Counted, Levels};
pub use self::number::{Count, ParseCountError};
pub use self::positions::WinningPositions;
pub use self::solutions::Solutions;

use self::searched::Searched;
use crate::layers::census::Wanted;
use crate::problem::{Instance, MAX_HOLES};
use crate::runtime::Budget;
use crate::solver::aims::{fewest_left, most_stranded};
use crate::{Ending, Limit, Limits, SearchError, limit_setters};

/// Exact counts, with their limits.
///
/// A *solution* is a sequence of jumps, so the same jumps in another order are another solution.
/// With any vacancy, a count ranges over all the vacancies at once. A count is exact or it is an
/// error. Only [`levels`](Counter::levels) has something to show at a limit.
///
/// ```
/// use pegsol_search::Counter;
/// use pegsol_search::pegsol_core::{Board, Problem};
///
/// let board = Board::triangle(5)?;
/// let corner = board.hole("a1")?;
/// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
/// let counter = Counter::new();
/// assert_eq!(counter.solutions(&problem)?, 6816);
/// assert_eq!(counter.reachable(&problem)?.total(), 3016);
/// assert_eq!(counter.up_to_symmetry(true).solution_groups(&problem)?.len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Counter {
    limits: Limits,
    is_up_to_symmetry: bool,
}

impl Counter {
    /// The most holes that a board may have: 512. What can be counted depends on how many
    /// positions there are, and not on how many holes.
    pub const MAX_HOLES: usize = MAX_HOLES;

    /// A counter with the default [`Limits`], which tells symmetric things apart.
    pub fn new() -> Counter {
        Counter::default()
    }

    limit_setters!();

    /// Whether positions, solutions and groups count once when one of the
    /// [problem's symmetries](Problem::symmetries) maps one to another. For
    /// [`reachable`](Counter::reachable), a symmetry has only to keep the start.
    pub fn up_to_symmetry(self, yes: bool) -> Counter {
        Counter { is_up_to_symmetry: yes, ..self }
    }

    /// The positions that can be reached from the start, itself included. The goal is ignored.
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// assert_eq!(Counter::new().reachable(&problem)?.total(), 3016);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn reachable(&self, problem: &Problem) -> Result<Census, CountError> {
        self.census(&instance(problem)?, Counted::Reachable)
    }

    /// The positions that can be reached and have no jump left. The goal is ignored.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn dead_ends(&self, problem: &Problem) -> Result<Census, CountError> {
        self.census(&instance(problem)?, Counted::DeadEnds)
    }

    /// The games: the sequences of jumps that go on until none is left. The goal is ignored.
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// assert_eq!(Counter::new().games(&problem)?, 568_630);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn games(&self, problem: &Problem) -> Result<Count, CountError> {
        Ok(self.levels(problem, Counted::Games)?.total?)
    }

    /// A count for each number of jumps. At a limit, it gives the levels that it has finished.
    ///
    /// ```
    /// use pegsol_search::pegsol_core::{Board, Problem};
    /// use pegsol_search::{Counted, Counter, Limit, Limits};
    ///
    /// let board = Board::english();
    /// let problem = Problem::vacate(&board, board.hole("d4")?)?;
    /// let counter = Counter::new().limits(Limits::new().position_limit(10_000));
    /// let levels = counter.levels(&problem, Counted::Games)?;
    /// assert_eq!(levels.by_jump()[..5], [1, 4, 12, 60, 400]);
    /// assert_eq!(levels.total(), Err(Limit::Positions));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`].
    pub fn levels(&self, problem: &Problem, counted: Counted) -> Result<Levels, SearchError> {
        let levels = self.levels_of(&instance(problem)?, counted);
        Ok(levels.refusal.clone().map(|()| levels)?)
    }

    /// The positions that are on some solution, the start and the goal included.
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// let counter = Counter::new();
    /// assert!(counter.winning(&problem)?.total() < counter.reachable(&problem)?.total());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn winning(&self, problem: &Problem) -> Result<Census, CountError> {
        Ok(self.winning_of(&instance(problem)?)?)
    }

    /// The positions that [`winning`](Counter::winning) counts. They are all found before this
    /// returns, and are held packed until they are asked for.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn winning_positions(&self, problem: &Problem) -> Result<WinningPositions, CountError> {
        let (instance, merge) = (instance(problem)?, self.is_up_to_symmetry);
        Ok(WinningPositions::new(Searched::new(&instance, &self.budget())?, instance, merge))
    }

    /// The number of solutions.
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let corner = board.hole("a1")?;
    /// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
    /// assert_eq!(Counter::new().solutions(&problem)?, 6816);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn solutions(&self, problem: &Problem) -> Result<Count, CountError> {
        Ok(self.solutions_of(&instance(problem)?)?)
    }

    /// Every solution, one at a time. Nothing is searched until one is asked for, so the first
    /// few come quickly even where there are far too many positions to count.
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let corner = board.hole("a1")?;
    /// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
    /// for solution in Counter::new().all_solutions(&problem)?.take(3) {
    ///     problem.verify(&solution?)?;
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`].
    pub fn all_solutions(&self, problem: &Problem) -> Result<Solutions, SearchError> {
        Ok(Solutions::new(&instance(problem)?, self.is_up_to_symmetry, &self.limits))
    }

    /// The solutions, grouped by the multiset of their jumps, the largest group first.
    ///
    /// Up to symmetry, one group stands for its images, and still has its own count.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn solution_groups(&self, problem: &Problem) -> Result<Vec<SolutionGroup>, CountError> {
        let instance = instance(problem)?;
        let budget = self.budget();
        let merge = self.is_up_to_symmetry;
        Ok(groups::all((problem, &instance), &Searched::new(&instance, &budget)?, merge, &budget)?)
    }

    /// The exact chance that a player who picks evenly among the legal jumps reaches the goal.
    ///
    /// This is [`Player::a`](pegsol_pagoda::Player::a), for games with many more positions.
    ///
    /// # Errors
    ///
    /// If the start is any vacancy, the board has more than [`Counter::MAX_HOLES`], or a limit is
    /// hit.
    pub fn random_odds(&self, problem: &Problem) -> Result<Odds, CountError> {
        let (instance, budget) = (instance(problem)?, self.budget());
        problem.start().ok_or(CountError::NoFixedStart)?;
        Ok(paths::random_odds(&Searched::new(&instance, &budget)?, &budget)?)
    }

    /// A game that leaves as few pegs as any can. The goal is ignored.
    ///
    /// For the best game so far at a limit, see [`Solver::run_for`](crate::Solver::run_for).
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn fewest_left(&self, problem: &Problem) -> Result<Ending, CountError> {
        self.proven(problem, Aim::FewestLeft)
    }

    /// A game that runs out of jumps with as many pegs left as any can. The goal is ignored.
    ///
    /// For the best game so far at a limit, see [`Solver::run_for`](crate::Solver::run_for).
    ///
    /// ```
    /// # use pegsol_search::Counter;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// assert_eq!(Counter::new().most_stranded(&problem)?.peg_count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Counter::MAX_HOLES`], or a limit is hit.
    pub fn most_stranded(&self, problem: &Problem) -> Result<Ending, CountError> {
        self.proven(problem, Aim::MostStranded)
    }

    fn budget(&self) -> Budget {
        Budget::new(&self.limits)
    }

    fn proven(&self, problem: &Problem, aim: Aim) -> Result<Ending, CountError> {
        let instance = instance(problem)?;
        let find = if aim == Aim::FewestLeft { fewest_left } else { most_stranded };
        let game = find(&instance, &self.budget());
        let ending = Ending::checked(&instance, aim, &game).map_err(SearchError::from)?;
        ending.limit().map_or(Ok(ending), |limit| Err(limit.into()))
    }

    /// The levels of a count of positions, and how it ended.
    fn positions(
        &self,
        instance: &Instance,
        counted: Counted,
        budget: &Budget,
    ) -> (Vec<u64>, Result<(), Limit>) {
        let only_dead_ends = counted == Counted::DeadEnds;
        let wanted = Wanted { only_dead_ends, is_up_to_symmetry: self.is_up_to_symmetry };
        crate::layers::census::count(instance, wanted, budget)
    }

    fn census(&self, instance: &Instance, counted: Counted) -> Result<Census, CountError> {
        let budget = self.budget();
        let (by_jump, ended) = self.positions(instance, counted, &budget);
        budget.refusal().map_err(SearchError::from)?;
        Ok(ended.map(|()| Census { by_jump })?)
    }

    pub(crate) fn levels_of(&self, instance: &Instance, counted: Counted) -> Levels {
        if counted == Counted::Games {
            return games::games(instance, self.is_up_to_symmetry, &self.budget());
        }
        let budget = self.budget();
        let (by_jump, ended) = self.positions(instance, counted, &budget);
        let by_jump: Vec<Count> =
            by_jump.into_iter().map(|count| u128::from(count).into()).collect();
        Levels { total: ended.map(|()| by_jump.iter().sum()), by_jump, refusal: budget.refusal() }
    }

    pub(crate) fn winning_of(&self, instance: &Instance) -> Result<Census, Limit> {
        census::winning(instance, self.is_up_to_symmetry, &self.budget())
    }

    pub(crate) fn solutions_of(&self, instance: &Instance) -> Result<Count, Limit> {
        let (budget, merge) = (self.budget(), self.is_up_to_symmetry);
        paths::solutions(&Searched::new(instance, &budget)?, merge, &budget).map(Count)
    }
}

fn instance(problem: &Problem) -> Result<Instance, SearchError> {
    SearchError::check_size(problem.board(), MAX_HOLES)?;
    Ok(Instance::new(problem))
}
