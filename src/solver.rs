//! Any solution, from the engine that suits the problem.

use pegsol_construct::{ConstructError, Gap, construct};
use pegsol_core::{Aim, Problem, Shape, Solution};
use pegsol_pagoda::refute;
use pegsol_search as search;

use crate::{
    Answer, Ending, Limit, Limits, Outcome, Proof, SolveError, final_check, limit_setters,
};

/// Finds any solution of a problem, or the reason that there is none, within the default
/// [`Limits`]. See [`Solver`] for how. Prefer it to [`search::solve`], which never constructs.
///
/// ```
/// use pegsol::{Board, Outcome, Problem};
///
/// let board = Board::triangle(5)?;
/// let hole = board.hole("b3")?;
/// match pegsol::solve(&Problem::vacate(&board, hole)?.finish_at(hole)?)? {
///     Outcome::Solved(answer) => println!("{answer}"),
///     Outcome::Impossible(proof) => println!("{proof}"),
///     Outcome::Undecided(limit) => println!("{limit}"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`Solver::run`].
pub fn solve(problem: &Problem) -> Result<Outcome<Answer>, SolveError> {
    Solver::new().run(problem)
}

/// Any solution on a board of any size, with limits on the search for it.
///
/// From one vacancy to one peg on a triangle, a rhombus, a hexagon or a rectangle, it
/// [constructs](construct) the solution. Otherwise it searches, or on a board too large for that,
/// looks for a [proof](refute).
///
/// Pick this one unless you depend on `pegsol-search` alone: [`search::Solver`] only searches.
///
/// ```
/// use std::time::Duration;
/// use pegsol::{Board, Problem, Solver, Status};
///
/// let problem = Problem::any_vacancy(&Board::french());
/// let outcome = Solver::new().time_limit(Duration::from_secs(60)).run(&problem)?;
/// assert_eq!(outcome.status(), Status::Solved);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Solver {
    limits: Limits,
}

impl Solver {
    /// A solver with the default [`Limits`].
    pub fn new() -> Solver {
        Solver::default()
    }

    limit_setters!();

    /// Solves a problem. With any vacancy, [`Answer::vacancy`] says which was used.
    ///
    /// # Errors
    ///
    /// If the board has more than [`search::Solver::MAX_HOLES`], the problem is not of a kind that
    /// is constructed, and no cheap proof settles it. A rectangle that is too thin to construct and
    /// too long to search is no error, but undecided.
    pub fn run(&self, problem: &Problem) -> Result<Outcome<Answer>, SolveError> {
        let refusal = match construct(problem) {
            Ok(plan) => return Ok(final_check::answer(problem, Outcome::Solved(plan.into()))?),
            Err(refusal) => refusal,
        };
        if is_searchable(problem) {
            let outcome = search::Solver::new().limits(self.limits.clone()).run(problem)?;
            Ok(outcome.map(Answer::from))
        } else {
            without_search(problem, refute(problem), &refusal)
        }
    }

    /// Plays for an [`Aim`] in place of the problem's goal, as [`search::Solver::run_for`] does.
    ///
    /// ```
    /// use pegsol::{Aim, Board, Problem, Solver};
    ///
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// let ending = Solver::new().run_for(&problem, Aim::MostStranded)?.into_solution().ok_or("none")?;
    /// assert_eq!((ending.peg_count(), ending.is_optimal()), (8, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`search::Solver::MAX_HOLES`], or lacks the hole to reach.
    pub fn run_for(&self, problem: &Problem, aim: Aim) -> Result<Outcome<Ending>, SolveError> {
        Ok(search::Solver::new().limits(self.limits.clone()).run_for(problem, aim)?)
    }
}

pub(crate) fn is_searchable(problem: &Problem) -> bool {
    problem.board().hole_count() <= search::Solver::MAX_HOLES
}

/// What can still be said of a problem that is neither constructed nor searched.
pub(crate) fn without_search(
    problem: &Problem,
    proof: Option<Proof>,
    refusal: &ConstructError,
) -> Result<Outcome<Answer>, SolveError> {
    if let Some(proof) = proof {
        return Ok(final_check::answer(problem, Outcome::Impossible(proof))?);
    } else if problem.jump_count() == Some(0) && problem.verify([]).is_ok() {
        return Ok(Outcome::Solved(Solution::new().into()));
    }
    let board = problem.board();
    let is_rectangle = matches!(board.without_diagonals().shape(), Some(Shape::Rectangle { .. }));
    match *refusal {
        ConstructError::NotCovered(gap @ (Gap::Start | Gap::Goal | Gap::Board))
            if gap != Gap::Board || !is_rectangle =>
        {
            let (holes, max) = (board.hole_count(), search::Solver::MAX_HOLES);
            Err(SolveError::TooLarge { holes, max, gap })
        }
        _ => Ok(Outcome::Undecided(Limit::Holes.into())),
    }
}
