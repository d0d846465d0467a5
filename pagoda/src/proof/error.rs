//! How the checker reports a false step.

/// Why a [`Proof`](crate::Proof) was not confirmed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The proof is about another problem.
    #[error("the proof is about another problem")]
    OtherProblem,
    /// The proof is the result of a search. It may well be true, but has no steps to check.
    #[error("the proof rests on a search, and cannot be confirmed without repeating it")]
    RestsOnSearch,
    /// A step of the proof, described here, is false.
    #[error("the proof is flawed: {0}")]
    Flawed(String),
}

macro_rules! flawed {
    ($($flaw:tt)*) => { return Err(CheckError::Flawed(format!($($flaw)*))) };
}

macro_rules! require {
    ($condition:expr, $($flaw:tt)*) => {
        if !$condition {
            flawed!($($flaw)*);
        }
    };
}

pub(super) use {flawed, require};
