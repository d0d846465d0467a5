//! An answer, with what is proven about its length.

use std::fmt;

use crate::{Answer, Limit, search};

/// The shortest solution found, and the number of moves that every solution is proven to need. It
/// prints as its moves.
///
/// It is what [`shortest`](crate::shortest) gives. [`search::Best`] is the same for a solution that
/// is held in memory, and converts into this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Best {
    answer: Answer,
    move_count: usize,
    lower_bound: usize,
    limit: Option<Limit>,
}

impl Best {
    /// `limit` is what stopped the search, and is of no account if the answer meets the bound.
    pub(crate) fn new(answer: Answer, lower_bound: usize, limit: Option<Limit>) -> Best {
        let move_count = answer.move_count();
        Best { answer, move_count, lower_bound, limit: limit.filter(|_| lower_bound < move_count) }
    }

    /// The solution.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The solution, by value.
    pub fn into_answer(self) -> Answer {
        self.answer
    }

    /// The moves of the solution.
    pub fn move_count(&self) -> usize {
        self.move_count
    }

    /// The number of moves that every solution is proven to need.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven that no solution has fewer moves.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound == self.move_count
    }

    /// The limit that stopped the search short of a proof, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

impl From<search::Best> for Best {
    fn from(best: search::Best) -> Best {
        let (lower_bound, limit) = (best.lower_bound(), best.limit());
        Best::new(best.into_solution().into(), lower_bound, limit)
    }
}

impl fmt::Display for Best {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.answer.fmt(f)
    }
}
