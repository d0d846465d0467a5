//! A solution, with what is proven about its length.

use std::fmt;

use pegsol_core::{Problem, Solution, Triple, VerifyError};
use pegsol_pagoda::move_lower_bound;

use crate::Limit;
use crate::final_check::{self, Bug};
use crate::problem::Instance;

/// The shortest solution found, and the number of moves that every solution is proven to need. It
/// prints as the solution does.
///
/// It is what this crate's searches give. `pegsol::Best` is the same for an answer of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Unchecked"))]
pub struct Best {
    solution: Solution,
    lower_bound: usize,
    limit: Option<Limit>,
}

impl Best {
    /// A solution from elsewhere, with the bound that needs no search: [`move_lower_bound`]. The
    /// board may be of any size.
    ///
    /// # Errors
    ///
    /// If the solution does not solve the problem.
    pub fn new(problem: &Problem, solution: Solution) -> Result<Best, VerifyError> {
        problem.verify(&solution)?;
        Ok(Best { solution, lower_bound: move_lower_bound(problem), limit: None })
    }

    pub(super) fn checked(
        instance: &Instance,
        jumps: &[Triple],
        lower_bound: usize,
        limit: Option<Limit>,
    ) -> Result<Best, Bug> {
        // Only a limit can leave a gap between the bounds.
        let max_moves = if limit.is_some() { usize::MAX } else { lower_bound };
        let solution = final_check::solution(instance, jumps, lower_bound, max_moves)?;
        Ok(Best { solution, lower_bound, limit })
    }

    /// The solution.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The solution, by value.
    pub fn into_solution(self) -> Solution {
        self.solution
    }

    /// The moves of the solution.
    pub fn move_count(&self) -> usize {
        self.solution.move_count()
    }

    /// The number of moves that every solution is proven to need.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven that no solution has fewer moves.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.move_count()
    }

    /// The limit that stopped the search short of a proof, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

impl fmt::Display for Best {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.solution.fmt(f)
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    solution: Solution,
    lower_bound: usize,
    limit: Option<Limit>,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Best {
    type Error = &'static str;

    fn try_from(
        Unchecked { solution, lower_bound, limit }: Unchecked,
    ) -> Result<Best, Self::Error> {
        let best = Best { solution, lower_bound, limit };
        if !is_playable(&best.solution) {
            Err("the moves cannot be played from any start on any board")
        } else if best.lower_bound > best.move_count() {
            Err("the lower bound is above the solution's number of moves")
        } else if best.is_optimal() && best.limit.is_some() {
            Err("the solution is proven shortest, so no limit stopped the search")
        } else {
            Ok(best)
        }
    }
}

/// Whether some start allows the jumps: each finds its holes as the last to touch them left them.
#[cfg(feature = "serde")]
fn is_playable(solution: &Solution) -> bool {
    let range = 0..=pegsol_core::Board::MAX_COORDINATE;
    let mut has_peg = rustc_hash::FxHashMap::default();
    let mut needs =
        solution.into_iter().flat_map(|jump| jump.holes().into_iter().zip([true, true, false]));
    needs.all(|(hole, before)| {
        let is_on_a_board = range.contains(&hole.x()) && range.contains(&hole.y());
        is_on_a_board && has_peg.insert(hole, !before).is_none_or(|had| had == before)
    })
}
