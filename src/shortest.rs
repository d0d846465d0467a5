//! The fewest moves: the better of a search and a construction.

use pegsol_construct::ConstructError;
use pegsol_core::{Board, Problem, Solution};
use pegsol_pagoda::{move_lower_bound, refute, refute_within};
use pegsol_search as search;

use crate::short_construction::short_construction;
use crate::solver::{is_searchable, without_search};
use crate::{
    Answer, Best, Limit, Limits, Outcome, SolveError, Undecided, final_check, limit_setters,
};

/// Finds the fewest moves, or the fewest that it can, within the default [`Limits`]. See
/// [`Shortest`] for how. Prefer it to [`search::shortest`], which never constructs.
///
/// ```
/// use pegsol::{Board, Problem};
///
/// let problem = Problem::any_vacancy(&Board::triangle(6)?);
/// let best = pegsol::shortest(&problem)?.into_solution().ok_or("no solution")?;
/// assert_eq!((best.move_count(), best.is_optimal()), (9, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`Solver::run`](crate::Solver::run).
pub fn shortest(problem: &Problem) -> Result<Outcome<Best>, SolveError> {
    Shortest::new().run(problem)
}

/// Short solutions on a board of any size, with limits on the search for them.
///
/// Pick this one unless you depend on `pegsol-search` alone: [`search::Shortest`] only searches.
///
/// It searches if the board is small enough. Unless that ends in
/// a proof, the answer is the better of the search's and a constructed one, with a lower bound.
///
/// ```
/// use std::time::Duration;
/// use pegsol::{Board, Problem, Shortest};
///
/// let problem = Problem::any_vacancy(&Board::triangle(120)?);
/// let outcome = Shortest::new().time_limit(Duration::from_secs(10)).run(&problem)?;
/// let best = outcome.into_solution().ok_or("no solution")?;
/// assert!(best.lower_bound() < best.move_count() && !best.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Shortest {
    limits: Limits,
    known: Option<Solution>,
}

impl Shortest {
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
    /// # Errors
    ///
    /// As for [`Solver::run`](crate::Solver::run), or if the solution [to beat](Shortest::to_beat) does
    /// not solve the problem.
    pub fn run(&self, problem: &Problem) -> Result<Outcome<Best>, SolveError> {
        self.check_known(problem)?;
        let (answer, lower_bound, limit) = if is_searchable(problem) {
            match self.search().run(problem)? {
                Outcome::Solved(found) => {
                    let rival = (!found.is_optimal()).then(|| self.unsearched(problem).ok());
                    match rival.flatten().filter(|rival| rival.move_count() < found.move_count()) {
                        Some(rival) => (rival, found.lower_bound(), found.limit()),
                        None => return Ok(Outcome::Solved(found.into())),
                    }
                }
                Outcome::Impossible(proof) => return Ok(Outcome::Impossible(proof)),
                Outcome::Undecided(undecided) => match self.unsearched(problem) {
                    Ok(answer) => {
                        (answer, undecided.lower_bound().unwrap_or(0), Some(undecided.limit()))
                    }
                    Err(_) => return Ok(Outcome::Undecided(undecided)),
                },
            }
        } else {
            let outcome = match self.unsearched(problem) {
                Ok(answer) => Outcome::Solved(answer),
                Err(refusal) => without_search(problem, refute(problem), &refusal)?,
            };
            match outcome {
                Outcome::Solved(answer) => (answer, move_lower_bound(problem), Some(Limit::Holes)),
                Outcome::Impossible(proof) => return Ok(Outcome::Impossible(proof)),
                Outcome::Undecided(undecided) => {
                    let undecided = undecided.with_lower_bound(move_lower_bound(problem));
                    return Ok(Outcome::Undecided(undecided));
                }
            }
        };
        Ok(final_check::best(problem, Best::new(answer, lower_bound, limit))?)
    }

    /// Finds any solution of at most `max_moves`, or proves that there is none.
    ///
    /// A proof may rule out every solution, or only those so short: see
    /// [`Proof::max_moves`](crate::Proof::max_moves).
    ///
    /// # Errors
    ///
    /// As for [`Solver::run`](crate::Solver::run).
    pub fn within(
        &self,
        problem: &Problem,
        max_moves: usize,
    ) -> Result<Outcome<Answer>, SolveError> {
        self.check_known(problem)?;
        match self.unsearched(problem) {
            Ok(answer) if answer.move_count() <= max_moves => {
                Ok(final_check::answer(problem, Outcome::Solved(answer))?)
            }
            _ if is_searchable(problem) => {
                Ok(self.search().within(problem, max_moves)?.map(Answer::from))
            }
            Ok(_) => {
                let undecided =
                    || Undecided::from(Limit::Holes).with_lower_bound(move_lower_bound(problem));
                let proof = refute_within(problem, max_moves);
                let outcome =
                    proof.map_or_else(|| Outcome::Undecided(undecided()), Outcome::Impossible);
                Ok(final_check::answer(problem, outcome)?)
            }
            Err(refusal) => without_search(problem, refute_within(problem, max_moves), &refusal),
        }
    }

    /// Every solution in the fewest moves, lazily, as [`search::Shortest::all`] gives them.
    ///
    /// # Errors
    ///
    /// If the board is too large to search, or the solution to beat does not solve the problem.
    pub fn all(
        &self,
        problem: &Problem,
    ) -> Result<Outcome<impl Iterator<Item = Result<Solution, Limit>> + use<>>, SolveError> {
        Ok(self.search().all(problem)?)
    }

    /// The number of solutions in the fewest moves.
    ///
    /// # Errors
    ///
    /// As for [`Shortest::all`].
    pub fn count(&self, problem: &Problem) -> Result<Outcome<search::Count>, SolveError> {
        Ok(self.search().count(problem)?)
    }

    /// The fewest moves for each distinct pair of a vacancy and a finish, each as soon as it is known.
    /// See [`search::Shortest::catalogue`].
    ///
    /// # Errors
    ///
    /// If the board is too large to search.
    pub fn catalogue(
        &self,
        board: &Board,
    ) -> Result<impl ExactSizeIterator<Item = (Problem, Outcome<Best>)> + use<>, SolveError> {
        Ok(self
            .search()
            .catalogue(board)?
            .map(|(problem, outcome)| (problem, outcome.map(Best::from))))
    }

    fn search(&self) -> search::Shortest {
        let search = search::Shortest::new().limits(self.limits.clone());
        self.known.iter().cloned().fold(search, search::Shortest::to_beat)
    }

    fn check_known(&self, problem: &Problem) -> Result<(), search::SearchError> {
        let checked = self.known.iter().try_for_each(|known| problem.verify(known).map(drop));
        checked.map_err(search::SearchError::NotASolution)
    }

    /// The better of the known solution and a constructed one.
    fn unsearched(&self, problem: &Problem) -> Result<Answer, ConstructError> {
        match (self.known.clone().map(Answer::from), short_construction(problem, &self.limits)) {
            (Some(known), Ok(built)) => Ok(std::cmp::min_by_key(known, built, Answer::move_count)),
            (known, built) => known.map_or(built, Ok),
        }
    }
}
