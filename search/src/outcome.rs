//! The three ways that a search can end.

use std::fmt;

use pegsol_core::Solution;
use pegsol_pagoda::Proof;

/// How a search ended. Giving up is never confused with disproving.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[must_use]
pub enum Outcome<S = Solution> {
    /// There is a solution, and this is it.
    Solved(S),
    /// There is no solution, and this is why.
    Impossible(Proof),
    /// A limit was hit first.
    Undecided(Undecided),
}

impl<S> Outcome<S> {
    /// The solution, if there is one.
    pub fn solution(&self) -> Option<&S> {
        if let Outcome::Solved(solution) = self { Some(solution) } else { None }
    }

    /// The solution, if there is one, by value.
    pub fn into_solution(self) -> Option<S> {
        if let Outcome::Solved(solution) = self { Some(solution) } else { None }
    }

    /// The proof, if the problem is impossible.
    pub fn proof(&self) -> Option<&Proof> {
        if let Outcome::Impossible(proof) = self { Some(proof) } else { None }
    }

    /// The limit and the bounds, if the search gave up.
    pub fn undecided(&self) -> Option<&Undecided> {
        if let Outcome::Undecided(undecided) = self { Some(undecided) } else { None }
    }

    /// Which of the three outcomes this is.
    pub fn status(&self) -> Status {
        match self {
            Outcome::Solved(_) => Status::Solved,
            Outcome::Impossible(_) => Status::Impossible,
            Outcome::Undecided(_) => Status::Undecided,
        }
    }

    /// Converts the solution, and keeps the other two outcomes.
    pub fn map<T>(self, convert: impl FnOnce(S) -> T) -> Outcome<T> {
        self.and_then(|solution| Outcome::Solved(convert(solution)))
    }

    pub(crate) fn and_then<T>(self, next: impl FnOnce(S) -> Outcome<T>) -> Outcome<T> {
        match self {
            Outcome::Solved(solution) => next(solution),
            Outcome::Impossible(proof) => Outcome::Impossible(proof),
            Outcome::Undecided(undecided) => Outcome::Undecided(undecided),
        }
    }
}

/// The solution, the proof or the limit, as each prints.
impl<S: fmt::Display> fmt::Display for Outcome<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Solved(solution) => solution.fmt(f),
            Outcome::Impossible(proof) => proof.fmt(f),
            Outcome::Undecided(undecided) => undecided.fmt(f),
        }
    }
}

/// An [`Outcome`] without its details. It prints as `solved`, `impossible` or `undecided`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Status {
    /// The goal can be reached.
    Solved,
    /// The goal cannot be reached.
    Impossible,
    /// A limit was hit first.
    Undecided,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Status::Solved => "solved",
            Status::Impossible => "impossible",
            Status::Undecided => "undecided",
        })
    }
}

/// A search that gave up: the limit that it hit, and what it had proven by then.
///
/// A search that has any solution at a limit is [`Outcome::Solved`], so there is no upper bound.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Undecided {
    limit: Limit,
    lower_bound: Option<usize>,
}

impl Undecided {
    /// The same, with a proven least number of moves.
    #[must_use]
    pub fn with_lower_bound(self, moves: usize) -> Undecided {
        Undecided { lower_bound: Some(moves), ..self }
    }

    /// The limit that was hit.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The number of moves that any solution is proven to need, if the search counted moves.
    pub fn lower_bound(&self) -> Option<usize> {
        self.lower_bound
    }
}

impl From<Limit> for Undecided {
    fn from(limit: Limit) -> Undecided {
        Undecided { limit, lower_bound: None }
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "undecided: {}", self.limit)?;
        match self.lower_bound {
            Some(moves @ 2..) => write!(f, "; any solution has at least {moves} moves"),
            _ => Ok(()),
        }
    }
}

impl std::error::Error for Undecided {}

/// What stopped a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Limit {
    /// The time limit.
    #[error("the time limit was reached")]
    Time,
    /// The memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// The limit on positions visited.
    #[error("the limit on positions was reached")]
    Positions,
    /// The [`Cancel`](crate::Cancel) handle.
    #[error("the search was cancelled")]
    Cancelled,
    /// The size of board that a search takes, where no construction settles the problem either.
    #[error("the board has too many holes to search")]
    Holes,
    /// The system refused memory that the limit allowed, so a higher limit would not help.
    #[error("the system refused to give more memory")]
    SystemMemory,
    /// The disk of the [work folder](crate::Limits::work_dir). The last checkpoint is kept.
    #[error("the disk of a work folder is full")]
    Disk,
    /// Another process of the cluster, which never came or has gone.
    #[error("a process of the cluster is missing")]
    Peer,
    /// A [`StorageError`](crate::StorageError) about a work folder, from a function that cannot
    /// return one. [`Limits::on_notice`](crate::Limits::on_notice) is told which.
    #[error("a work folder is damaged, or cannot be used")]
    Storage,
    /// A [`SearchError::Bug`](crate::SearchError::Bug), from a function that cannot return one.
    #[error("the answer failed its check; this is a bug in pegsol, please report it")]
    Bug,
}
