//! The fewest moves: the best solution found, and how many moves are proven to be needed.
//!
//! `beam` lowers the upper bound and `bfida` raises the lower one, both cut by the `bounds`.
//! `schedule` shares the time
//! between them, with a `forecast` of what the next pass will cost. `best` is the answer.
//! `listing` gives every shortest solution, and `catalogue` the fewest moves for every pair of holes.

mod beam;
mod best;
mod bfida;
mod catalogue;
mod forecast;
mod listing;
mod schedule;

use pegsol_core::{Board, Problem, Solution, Triple};
use pegsol_pagoda::{Proof, refute, refute_within};

pub use self::best::Best;
pub(crate) use self::schedule::Bounds;

use self::catalogue::Catalogue;
use self::listing::Listing;
use self::schedule::{Question, Schedule, lower_bound};
use crate::problem::{Instance, MAX_HOLES, move_count};
use crate::runtime::Budget;
use crate::solver::{any_solution, proof_after};
use crate::{Count, Limit, Limits, Outcome, SearchError, Undecided, final_check, limit_setters};

/// Finds a solution in the fewest moves and proves it so, within the default [`Limits`].
///
/// It always searches. If you depend on `pegsol`, pick `pegsol::shortest`, which also constructs.
///
/// ```
/// use pegsol_search::pegsol_core::{Board, Problem};
///
/// let problem = Problem::any_vacancy(&Board::triangle(6)?);
/// let best = pegsol_search::shortest(&problem)?.into_solution().ok_or("no solution")?;
/// assert_eq!((best.move_count(), best.is_optimal()), (9, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the board has more than [`Shortest::MAX_HOLES`].
pub fn shortest(problem: &Problem) -> Result<Outcome<Best>, SearchError> {
    Shortest::new().run(problem)
}

/// The search for the fewest moves, with its limits. If you depend on `pegsol`, pick
/// `pegsol::Shortest`, which calls this and also tries the constructions.
///
/// A beam looks for ever shorter solutions, in turns with an exact search that rules out ever more
/// moves, until the two meet. At a limit, the answer is the best of both so far.
///
/// It ends even with no time limit, though on a board that it cannot prove that takes many minutes.
/// The exact search stops at the memory limit, unless it [may use the disk](Limits::work_dir).
/// The beam stops there too, or sooner if there is no limit on
/// time or positions: after 2<sup>30</sup> positions.
///
/// Turns go by positions visited, so the answer is the same on any machine and any number of
/// threads, unless a limit cuts it short. The one use of the clock is that, with a time limit, no
/// proof is begun that could not finish, and the beam has that time instead.
///
/// ```
/// use std::time::Duration;
/// use pegsol_search::Shortest;
/// use pegsol_search::pegsol_core::{Board, Problem};
///
/// let board = Board::triangle(5)?;
/// let corner = board.hole("a1")?;
/// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
/// let search = Shortest::new().time_limit(Duration::from_secs(60));
/// let best = search.run(&problem)?.into_solution().ok_or("no solution")?;
/// assert_eq!((best.move_count(), best.lower_bound()), (10, 10));
/// assert!(search.within(&problem, 9)?.proof().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Shortest {
    limits: Limits,
    known: Option<Solution>,
}

impl Shortest {
    /// The most holes that a board may have: 512.
    pub const MAX_HOLES: usize = MAX_HOLES;

    /// The most holes that the exact search takes: 128. On a larger board there is only the beam,
    /// and the lower bound is [`move_lower_bound`](pegsol_pagoda::move_lower_bound).
    pub const MAX_EXACT_HOLES: usize = crate::bounds::moves::MAX_HOLES;

    /// A search with the default [`Limits`].
    pub fn new() -> Shortest {
        Shortest::default()
    }

    limit_setters!();

    /// Starts from a known solution, which is the answer unless a shorter one is found.
    pub fn to_beat(self, solution: Solution) -> Shortest {
        Shortest { known: Some(solution), ..self }
    }

    /// Finds the fewest moves. With any vacancy, they are the fewest over all vacancies.
    ///
    /// The outcome is [`Solved`](Outcome::Solved) as soon as there is any solution, so see
    /// [`Best::is_optimal`].
    ///
    /// ```
    /// # use pegsol_search::Shortest;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// let best = Shortest::new().run(&problem)?.into_solution().ok_or("no solution")?;
    /// assert_eq!((best.move_count(), best.is_optimal()), (10, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Shortest::MAX_HOLES`], or the solution
    /// [to beat](Shortest::to_beat) does not solve the problem, or the
    /// [saved work](Limits::work_dir) is refused.
    pub fn run(&self, problem: &Problem) -> Result<Outcome<Best>, SearchError> {
        let (instance, budget) = self.begin(problem)?;
        let known = self
            .known
            .as_ref()
            .map(|known| known.into_iter().map(|jump| instance.triple(jump)).collect());
        if let Some(proof) = known.is_none().then(|| refute(problem)).flatten() {
            return Ok(final_check::impossible(proof)?);
        }
        let bounds = fewest_moves(&instance, known, &budget, &self.limits);
        budget.refusal()?;
        let Bounds { solution, lower_bound, limit } = bounds.checked(&instance, usize::MAX)?;
        Ok(match (solution, limit) {
            (Some(jumps), _) => {
                Outcome::Solved(Best::checked(&instance, &jumps, lower_bound, limit)?)
            }
            (None, None) => final_check::impossible(proof_after(problem, &budget))?,
            (None, Some(limit)) => undecided(limit, lower_bound),
        })
    }

    /// Finds any solution of at most `max_moves`, or proves that there is none.
    ///
    /// A proof may rule out every solution, or only those so short: see [`Proof::max_moves`].
    ///
    /// ```
    /// # use pegsol_search::Shortest;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let corner = board.hole("a1")?;
    /// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
    /// assert!(Shortest::new().within(&problem, 10)?.solution().is_some());
    /// assert!(Shortest::new().within(&problem, 9)?.proof().is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Shortest::run`].
    pub fn within(&self, problem: &Problem, max_moves: usize) -> Result<Outcome, SearchError> {
        let (instance, budget) = self.begin(problem)?;
        if let Some(known) = self.known.as_ref().filter(|known| known.move_count() <= max_moves) {
            return Ok(Outcome::Solved(known.clone()));
        } else if let Some(proof) = refute_within(problem, max_moves) {
            return Ok(final_check::impossible(proof)?);
        }
        let question = format!("a solution of at most {max_moves} moves");
        let (bounds, proof) = if let Err(bounds) = open(&instance, &question, &budget) {
            (bounds, None)
        } else if problem.jump_count().is_none_or(|jumps| jumps <= max_moves) {
            (first_solution(&instance, &budget), None)
        } else {
            let mut schedule = Schedule::new(&instance, &self.limits, Question::Within(max_moves));
            (schedule.run(&budget), Some(Proof::exhaustive_within(problem, max_moves)))
        };
        budget.refusal()?;
        let Bounds { solution, lower_bound, limit } = bounds.checked(&instance, max_moves)?;
        Ok(match (solution, limit) {
            (Some(jumps), _) => {
                Outcome::Solved(final_check::solution(&instance, &jumps, lower_bound, max_moves)?)
            }
            (None, None) => {
                final_check::impossible(proof.unwrap_or_else(|| proof_after(problem, &budget)))?
            }
            (None, Some(limit)) => undecided(limit, lower_bound),
        })
    }

    /// Every solution in the fewest moves, each once, if the fewest can be proven.
    ///
    /// The first is that of [`run`](Shortest::run). Asking for the second starts one more search,
    /// in the time that the first one left, that keeps all its layers in memory. The rest then come
    /// at once. If a limit is hit, that is the last item.
    ///
    /// ```
    /// use pegsol_search::Shortest;
    /// use pegsol_search::pegsol_core::{Board, Problem};
    ///
    /// let board = Board::diamond(3)?.with_diagonals()?;
    /// let centre = board.hole("c3")?;
    /// let problem = Problem::vacate(&board, centre)?.finish_at(centre)?;
    /// for solution in Shortest::new().all(&problem)?.into_solution().ok_or("no solution")? {
    ///     assert_eq!(solution?.move_count(), 7);
    /// }
    /// assert_eq!(Shortest::new().count(&problem)?.into_solution().ok_or("no solution")?, 72);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Shortest::run`].
    pub fn all(
        &self,
        problem: &Problem,
    ) -> Result<Outcome<impl Iterator<Item = Result<Solution, Limit>> + use<>>, SearchError> {
        self.listing(problem)
    }

    /// The number of solutions in the fewest moves. The same moves in another order are another.
    ///
    /// # Errors
    ///
    /// As for [`Shortest::run`].
    pub fn count(&self, problem: &Problem) -> Result<Outcome<Count>, SearchError> {
        Ok(self.listing(problem)?.and_then(|listing| match listing.total() {
            Ok(total) => Outcome::Solved(total),
            Err(limit) => undecided(limit, listing.move_count()),
        }))
    }

    fn listing(&self, problem: &Problem) -> Result<Outcome<Listing>, SearchError> {
        let clock = Budget::new(&self.limits);
        let outcome = self.run(problem)?;
        Ok(outcome.and_then(|best| match best.limit() {
            Some(limit) => undecided(limit, best.lower_bound()),
            None => Outcome::Solved(Listing::new(problem, best.into_solution(), &clock.left())),
        }))
    }

    /// The fewest moves for each pair of a vacancy and a finish that the position classes allow, up
    /// to the board's symmetries. Each comes as soon as it is known, and the pairs of one vacancy
    /// share their searches.
    ///
    /// The limits on time and positions cover the whole catalogue, from this call, and are shared out
    /// among the vacancies. A pair that is not finished within them comes with its bounds. If the saved
    /// work is refused on the way, the pairs that are left have [`Limit::Storage`].
    ///
    /// ```
    /// use pegsol_search::Shortest;
    /// use pegsol_search::pegsol_core::Board;
    ///
    /// let pairs = Shortest::new().catalogue(&Board::triangle(5)?)?;
    /// assert_eq!(pairs.len(), 17);
    /// assert_eq!(pairs.filter(|(_, outcome)| outcome.solution().is_some()).count(), 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Shortest::MAX_HOLES`], or the
    /// [saved work](Limits::work_dir) is refused.
    pub fn catalogue(
        &self,
        board: &Board,
    ) -> Result<impl ExactSizeIterator<Item = (Problem, Outcome<Best>)> + use<>, SearchError> {
        SearchError::check_size(board, Shortest::MAX_HOLES)?;
        Ok(Catalogue::new(board, &self.limits)?)
    }

    /// Checks the input, and starts the clock.
    fn begin(&self, problem: &Problem) -> Result<(Instance, Budget), SearchError> {
        SearchError::check_size(problem.board(), Shortest::MAX_HOLES)?;
        if let Some(known) = &self.known {
            problem.verify(known).map_err(SearchError::NotASolution)?;
        }
        Ok((Instance::new(problem), Budget::new(&self.limits)))
    }
}

/// The fewest moves, from a known solution or from nothing.
pub(crate) fn fewest_moves(
    instance: &Instance,
    known: Option<Vec<Triple>>,
    budget: &Budget,
    limits: &Limits,
) -> Bounds {
    let to_beat = known.as_ref().map(|known| format!(", with {} to beat", move_count(known)));
    let question = format!("the fewest moves{}", to_beat.unwrap_or_default());
    if let Err(bounds) = open(instance, &question, budget) {
        return Bounds { solution: known, ..bounds };
    }
    let first = match known {
        Some(known) => Some(known),
        None => match first_solution(instance, budget) {
            // Counting moves prunes more, so that search may yet fit where this one did not.
            Bounds { solution, limit, .. }
                if solution.is_some() || limit == Some(Limit::Memory) =>
            {
                solution
            }
            bounds => return bounds,
        },
    };
    Schedule::new(instance, limits, Question::Fewest(first)).run(budget)
}

/// Names the search. Its saved work serves any number of moves, so those are only in the question.
fn open(instance: &Instance, question: &str, budget: &Budget) -> Result<(), Bounds> {
    let opened = budget.open("fewest moves", instance, question);
    opened.map_err(|limit| stopped(instance, limit))
}

/// What is known with no search.
fn stopped(instance: &Instance, limit: Limit) -> Bounds {
    Bounds { solution: None, lower_bound: lower_bound(instance), limit: Some(limit) }
}

fn first_solution(instance: &Instance, budget: &Budget) -> Bounds {
    match any_known(instance, budget) {
        Ok(solution) => Bounds { solution, lower_bound: 0, limit: None },
        Err(limit) => stopped(instance, limit),
    }
}

/// Any solution, from an earlier run or from a search, or `None` if there is none.
fn any_known(instance: &Instance, budget: &Budget) -> Result<Option<Vec<Triple>>, Limit> {
    budget.storage().first_solution(instance, &|| any_solution(instance, budget))
}

fn undecided<S>(limit: Limit, lower_bound: usize) -> Outcome<S> {
    Outcome::Undecided(Undecided::from(limit).with_lower_bound(lower_bound))
}
