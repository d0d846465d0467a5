//! Any solution: beam search by jumps with restarts, interleaved with a complete search.
//!
//! `beam` is one pass, over a `grid` of one byte a hole, scored by a `heuristic` that favours compact
//! positions. `restarts` runs ever wider passes, and `interleave` shares the time between those and
//! the bidirectional search of `bfs`, which can say "impossible", as can a `late_proof`. The method is this
//! crate's own, and is described in `docs/architecture.md`.

pub(crate) mod aims;
mod beam;
mod grid;
mod heuristic;
mod interleave;
mod late_proof;
mod restarts;

use pegsol_core::{Problem, Triple};
use pegsol_pagoda::refute;

pub(crate) use self::beam::IsLost;
pub(crate) use self::grid::Grid;
pub(crate) use self::interleave::{Interleaved, Share};
pub(crate) use self::late_proof::{LateProof, proof_after};
pub(crate) use self::restarts::Restarts;

use crate::layers::bfs::{Bidirectional, Space};
use crate::problem::{Ends, Instance, MAX_HOLES};
use crate::runtime::Budget;
use crate::{Limit, Limits, Outcome, SearchError, final_check, limit_setters};

/// Finds any solution of a problem, or proves that there is none, within the default [`Limits`].
///
/// It always searches. If you depend on `pegsol`, pick `pegsol::solve`, which also constructs.
///
/// ```
/// use pegsol_search::pegsol_core::{Board, Problem};
///
/// let board = Board::english();
/// let centre = board.hole("d4")?;
/// let problem = Problem::vacate(&board, centre)?.finish_at(centre)?;
/// let solution = pegsol_search::solve(&problem)?.into_solution().ok_or("no solution")?;
/// assert_eq!(problem.verify(&solution)?.jump_count(), 31);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the board has more than [`Solver::MAX_HOLES`].
pub fn solve(problem: &Problem) -> Result<Outcome, SearchError> {
    Solver::new().run(problem)
}

/// The search for any solution, with its limits. If you depend on `pegsol`, pick `pegsol::Solver`,
/// which constructs where it can and otherwise calls this.
///
/// A narrow beam that favours compact positions solves most problems in milliseconds. If it fails,
/// the proofs of [`refute`] are tried. Then ever wider beams take turns with a complete search from
/// both ends, which can say "impossible". If that goes on for long,
/// [`refute_thoroughly`](pegsol_pagoda::refute_thoroughly) is tried once.
/// The same problem always gets the same solution.
///
/// ```
/// use std::time::Duration;
/// use pegsol_search::Solver;
/// use pegsol_search::pegsol_core::Problem;
///
/// let problem = Problem::any_vacancy(&"hexagon:6".parse()?);
/// let outcome = Solver::new().time_limit(Duration::from_secs(60)).run(&problem)?;
/// assert_eq!(outcome.solution().map(|solution| solution.jumps().len()), Some(89));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Solver {
    pub(crate) limits: Limits,
}

impl Solver {
    /// The most holes that a board may have: 512.
    pub const MAX_HOLES: usize = MAX_HOLES;

    /// A solver with the default [`Limits`].
    pub fn new() -> Solver {
        Solver::default()
    }

    limit_setters!();

    /// Solves a problem. With any vacancy, the solution's first jump says which was used.
    ///
    /// ```
    /// # use pegsol_search::Solver;
    /// # use pegsol_search::pegsol_core::{Board, Problem};
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// let solution = Solver::new().run(&problem)?.into_solution().ok_or("no solution")?;
    /// problem.verify(&solution)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Solver::MAX_HOLES`].
    pub fn run(&self, problem: &Problem) -> Result<Outcome, SearchError> {
        SearchError::check_size(problem.board(), Solver::MAX_HOLES)?;
        let (instance, budget) = (Instance::new(problem), Budget::new(&self.limits));
        let found = match narrow_beams(&instance, &budget) {
            Some(jumps) => Ok(Some(jumps)),
            None => match refute(problem) {
                Some(proof) => return Ok(final_check::impossible(proof)?),
                None => any_solution(&instance, &budget),
            },
        };
        Ok(match found {
            Ok(Some(jumps)) => {
                Outcome::Solved(final_check::solution(&instance, &jumps, 0, usize::MAX)?)
            }
            Ok(None) => final_check::impossible(proof_after(problem, &budget))?,
            Err(limit) => Outcome::Undecided(limit.into()),
        })
    }
}

/// The narrowest beams, which solve most problems in less time than it takes to look for a proof.
fn narrow_beams(instance: &Instance, budget: &Budget) -> Option<Vec<Triple>> {
    let (grid, mut restarts) = (Grid::new(instance), Restarts::new(instance));
    (0..2).find_map(|_| restarts.round(&grid, budget).ok().flatten())
}

/// A solution, or `None` if there is none.
pub(crate) fn any_solution(
    instance: &Instance,
    budget: &Budget,
) -> Result<Option<Vec<Triple>>, Limit> {
    let space = Space::new(instance);
    let ends = Ends::feasible(&space.numbering, instance);
    // Pruning would change whose turn it is, and so which solution a seeded puzzle gets.
    let complete = Bidirectional::new(&space, &ends, budget)?;
    let mut interleaved = Interleaved::new(complete, Share { head_start: 0, rate: 4 }, budget);
    let (grid, mut restarts) = (Grid::new(instance), Restarts::new(instance));
    let mut late_proof = LateProof::new(instance);
    while interleaved.is_beams_turn(&space, budget)? {
        if late_proof.is_found(budget) {
            return Ok(None);
        }
        match restarts.round(&grid, budget) {
            Ok(None) => {}
            Err(Limit::Memory) => break,
            found => return found,
        }
    }
    Ok(interleaved.finish(&space, budget)?.solution(&space, &ends.starts))
}
