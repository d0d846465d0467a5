//! Games that are played for an [`Aim`] in place of a goal.
//!
//! `extremes` finds the fewest pegs and the most, `leave` a given number, and `reach` a way to a
//! hole. All use `beam`. An `ending` is the game that is returned.

mod beam;
mod ending;
mod extremes;
mod leave;
mod reach;

use pegsol_core::{Aim, Goal, Hole, Problem};
use pegsol_pagoda::{Proof, refute_for};

pub use self::ending::Ending;
pub(crate) use self::extremes::{fewest_left, most_stranded};

use self::beam::Pass;
use self::reach::Reach;
use crate::problem::{Instance, Played};
use crate::runtime::Budget;
use crate::solver::Solver;
use crate::{Limit, Outcome, SearchError, final_check};

/// The widest beam that is tried before a proof is looked for, which costs about as much.
const BEFORE_PROOFS: usize = 16;

impl Solver {
    /// Plays for an [`Aim`] in place of the problem's goal, which is ignored.
    ///
    /// The fewest pegs and the most always have an answer, which at a limit is the best game so
    /// far: see [`Ending::is_optimal`]. A proof that an aim cannot be met is confirmed by
    /// [`Proof::check_for`].
    ///
    /// ```
    /// use pegsol_search::Solver;
    /// use pegsol_search::pegsol_core::{Aim, Board, Problem};
    ///
    /// let board = Board::french();
    /// let problem = Problem::vacate(&board, board.hole("d4")?)?;
    /// let ending = Solver::new().run_for(&problem, Aim::FewestLeft)?.into_solution().ok_or("none")?;
    /// assert_eq!((ending.peg_count(), ending.is_optimal()), (2, true));
    /// problem.verify_for(Aim::Leave(2), ending.jumps())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has more than [`Solver::MAX_HOLES`], or lacks the hole to reach.
    pub fn run_for(&self, problem: &Problem, aim: Aim) -> Result<Outcome<Ending>, SearchError> {
        SearchError::check_size(problem.board(), Solver::MAX_HOLES)?;
        let (instance, budget) = (&Instance::new(problem), &Budget::new(&self.limits));
        let outcome = match aim {
            Aim::FewestLeft => Outcome::Solved(fewest_left(instance, budget)),
            Aim::MostStranded => Outcome::Solved(most_stranded(instance, budget)),
            Aim::Leave(1) => {
                let plain = problem.clone().with_goal(Goal::OnePeg).expect("any start takes it");
                self.run(&plain)?.map(|solution| {
                    let jumps = solution.into_iter().map(|jump| instance.triple(jump)).collect();
                    Played::after(&instance.with_goal(None), jumps)
                })
            }
            Aim::Leave(left) => refute_for(problem, aim).map_or_else(
                || {
                    let found = leave::leave(instance, left, budget);
                    searched(problem, aim, found)
                },
                Outcome::Impossible,
            ),
            Aim::Reach(hole) => reach(problem, instance, hole, budget)?,
            _ => unreachable!("this crate is released with the one that has the aims"),
        };
        Ok(match outcome {
            Outcome::Solved(game) => Outcome::Solved(Ending::checked(instance, aim, &game)?),
            Outcome::Impossible(proof) => final_check::impossible(proof)?,
            Outcome::Undecided(undecided) => Outcome::Undecided(undecided),
        })
    }
}

fn reach(
    problem: &Problem,
    instance: &Instance,
    hole: Hole,
    budget: &Budget,
) -> Result<Outcome<Played>, SearchError> {
    let target = problem.board().index_of(hole).ok_or(SearchError::OffBoard(hole))?;
    let (aim, beams) = (Aim::Reach(hole), Reach::new(instance, target));
    let mut ended = beams.search([4, BEFORE_PROOFS], budget);
    if !matches!(ended, Ok(Pass::Found(_)))
        && let Some(proof) = refute_for(problem, aim)
    {
        return Ok(Outcome::Impossible(proof));
    }
    if let Ok(Pass::TooNarrow) = ended {
        ended = beams.search([4 * BEFORE_PROOFS, usize::MAX], budget);
    }
    let found = ended.and_then(|pass| match pass {
        Pass::Found(played) => Ok(Some(played)),
        Pass::Exhausted => Ok(None),
        Pass::TooNarrow => Err(Limit::Memory),
    });
    Ok(searched(problem, aim, found))
}

fn searched(problem: &Problem, aim: Aim, found: Result<Option<Played>, Limit>) -> Outcome<Played> {
    match found {
        Ok(Some(played)) => Outcome::Solved(played),
        Ok(None) => Outcome::Impossible(Proof::exhaustive_for(problem, aim)),
        Err(limit) => Outcome::Undecided(limit.into()),
    }
}
