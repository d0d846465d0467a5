//! What an answer says, one statement at a time.

use std::fmt;

use pegsol_core::{Aim, Problem, Solution};

use crate::{Answer, Best, Limit, Proof};

/// A statement about a problem, for [`check`](crate::check) to confirm or refute.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// These jumps solve the problem.
    Solves(Problem, Answer),
    /// These jumps are a game from the problem's start that meets the aim. That no game leaves fewer
    /// pegs, or more, is a claim of its own.
    Meets(Problem, Aim, Answer),
    /// Every solution has at least this many moves.
    NeedsMoves(Problem, usize),
    /// Every game from the problem's start leaves at least this many pegs.
    LeavesAtLeast(Problem, usize),
    /// No game from the problem's start runs out of jumps with more pegs than this.
    LeavesAtMost(Problem, usize),
    /// The proof is sound. If it rests on a search, its conclusion is true.
    Impossible(Proof),
}

impl Claim {
    /// The problem that it is about.
    pub fn problem(&self) -> &Problem {
        match self {
            Claim::Solves(problem, _)
            | Claim::Meets(problem, ..)
            | Claim::NeedsMoves(problem, _)
            | Claim::LeavesAtLeast(problem, _)
            | Claim::LeavesAtMost(problem, _) => problem,
            Claim::Impossible(proof) => proof.problem(),
        }
    }
}

impl Best {
    /// What it says of the problem that it answers: its solution, and its lower bound.
    pub fn claims(&self, problem: &Problem) -> [Claim; 2] {
        [
            Claim::Solves(problem.clone(), self.answer().clone()),
            Claim::NeedsMoves(problem.clone(), self.lower_bound()),
        ]
    }
}

/// What came of checking a [`Claim`]. It prints as a line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Verdict {
    /// The claim is true.
    Confirmed,
    /// The claim is false, and this game shows it. It has been replayed.
    Counterexample(Solution),
    /// The claim's own solution or proof has this fault.
    Flawed(String),
    /// A limit was hit first.
    Undecided(Limit),
}

impl Verdict {
    /// Whether the claim has been shown to be true.
    pub fn is_confirmed(&self) -> bool {
        *self == Verdict::Confirmed
    }

    /// Whether it has been shown to be false, by a counterexample or a flaw.
    pub fn is_refuted(&self) -> bool {
        matches!(self, Verdict::Counterexample(_) | Verdict::Flawed(_))
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Verdict::Confirmed => f.write_str("confirmed"),
            Verdict::Counterexample(game) if game.jumps().is_empty() => {
                f.write_str("refuted by the game of no moves")
            }
            Verdict::Counterexample(game) => write!(f, "refuted by {game}"),
            Verdict::Flawed(fault) => write!(f, "refuted: {fault}"),
            Verdict::Undecided(limit) => write!(f, "undecided: {limit}"),
        }
    }
}
