//! Certificates that a problem has no solution, by the arguments of Bell 2008, §2 and §4.1.
//!
//! `argument` is a proof's data, `kind` its name, and `demand` the jumps that it charges for. The
//! checker is `check`, which leaves cost partitions to `partition` and `forced`, and reports an
//! `error`. It calls none of the code that finds proofs.

pub(crate) mod argument;
pub(crate) mod check;
mod demand;
mod error;
mod forced;
mod kind;
pub(crate) mod partition;

use std::sync::Arc;

use pegsol_core::{Aim, ClassMismatch, Goal, Problem};

use crate::bounds::packing::Packing;
use crate::invariants::pagoda::Pagoda;
use argument::Argument;
pub use demand::Demand;
pub use error::CheckError;
pub use kind::ProofKind;

/// The reason that a problem has no solution, or none within [`max_moves`](Proof::max_moves).
///
/// A proof carries its problem, and prints as a few sentences with a diagram. Clones share it.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
/// use pegsol_pagoda::{ProofKind, refute};
///
/// let board = Board::triangle(7)?;
/// let problem = Problem::vacate(&board, board.hole("a1")?)?;
/// let proof = refute(&problem).expect("no corner of T7 can be solved");
/// assert_eq!(proof.kind(), ProofKind::PositionClass);
/// proof.check(&problem)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof(Arc<Contents>);

#[derive(Debug, PartialEq, Eq)]
struct Contents {
    problem: Problem,
    argument: Argument,
    aim: Option<Aim>,
}

impl Proof {
    pub(crate) fn new(problem: &Problem, argument: Argument) -> Proof {
        Proof(Arc::new(Contents { problem: problem.clone(), argument, aim: None }))
    }

    pub(crate) fn against(problem: &Problem, aim: Aim, argument: Argument) -> Proof {
        Proof(Arc::new(Contents { problem: without_goal(problem), argument, aim: Some(aim) }))
    }

    /// The result of a search that ran to its end and found no game that meets an aim.
    pub fn exhaustive_for(problem: &Problem, aim: Aim) -> Proof {
        Proof::against(problem, aim, Argument::Exhaustive { max_moves: None })
    }

    /// The result of a search that ran to its end and found no solution.
    pub fn exhaustive(problem: &Problem) -> Proof {
        Proof::new(problem, Argument::Exhaustive { max_moves: None })
    }

    /// The result of a search that ran to its end and found no solution of at most `max_moves`.
    pub fn exhaustive_within(problem: &Problem, max_moves: usize) -> Proof {
        Proof::new(problem, Argument::Exhaustive { max_moves: Some(max_moves) })
    }

    /// The problem that this is a proof about. With an [`aim`](Proof::aim), only its start counts.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// The aim that no game meets, if the proof is about that and says nothing of the goal.
    pub fn aim(&self) -> Option<Aim> {
        self.0.aim
    }

    pub(crate) fn argument(&self) -> &Argument {
        &self.0.argument
    }

    /// The sort of argument that the proof makes.
    pub fn kind(&self) -> ProofKind {
        self.argument().kind()
    }

    /// `Some(n)` if the proof rules out only the solutions of at most `n` moves, and `None` if it
    /// rules out all.
    pub fn max_moves(&self) -> Option<usize> {
        match *self.argument() {
            Argument::Exhaustive { max_moves } => max_moves,
            Argument::MersonRegions { max_moves, .. } => Some(max_moves),
            _ => None,
        }
    }

    /// Confirms that `problem` has no solution, or none within [`max_moves`](Proof::max_moves).
    ///
    /// It does no search, works in integers, and shares no logic with the code that finds proofs.
    /// It goes over the board hole by hole, which on the very largest takes seconds.
    ///
    /// # Errors
    ///
    /// If the proof is about another problem or about an [`aim`](Proof::aim), or a step of it is
    /// false. A proof of the kind [`Exhaustive`](ProofKind::Exhaustive) has no steps, and gives
    /// [`CheckError::RestsOnSearch`].
    pub fn check(&self, problem: &Problem) -> Result<(), CheckError> {
        if self.problem() != problem || self.aim().is_some() {
            return Err(CheckError::OtherProblem);
        }
        check::argument(self.argument(), problem)
    }

    /// As [`check`](Proof::check), but confirms that no game from the problem's start meets `aim`.
    /// See [`refute_for`](crate::refute_for) for an example.
    ///
    /// # Errors
    ///
    /// If the proof is about another start or aim, has a false step, or rests on a search.
    pub fn check_for(&self, problem: &Problem, aim: Aim) -> Result<(), CheckError> {
        let problem = without_goal(problem);
        match self.aim() {
            // To leave one peg is the plain problem.
            None if aim == Aim::Leave(1) && self.max_moves().is_none() => self.check(&problem),
            Some(own) if own == aim && *self.problem() == problem => {
                check::against_aim(self.argument(), &problem, aim)
            }
            _ => Err(CheckError::OtherProblem),
        }
    }

    /// The classes of the start and the goal, if the proof is that they differ.
    pub fn class_mismatch(&self) -> Option<&ClassMismatch> {
        match self.argument() {
            Argument::PositionClass(mismatch) => Some(mismatch),
            _ => None,
        }
    }

    /// The weights that the proof counts with, if it has one set of them.
    pub fn pagoda(&self) -> Option<Pagoda> {
        let (weights, _) = self.argument().counts()?;
        Pagoda::from_fn(self.problem().board(), |hole| weights.of(hole) as i32).ok()
    }

    /// The jumps that an exit or parity count charges for, each with the weight that it must lose.
    pub fn demands(&self) -> impl Iterator<Item = (&Demand, u32)> {
        let charges = self.argument().counts().into_iter().flat_map(|(_, charges)| charges);
        charges.map(|charge| (&charge.demand, charge.cost))
    }

    /// The parts of a proof by [`Cases`](ProofKind::Cases), each with one start and one goal.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Problem};
    /// use pegsol_pagoda::refute;
    ///
    /// let proof = refute(&Problem::any_vacancy(&Board::triangle(3)?)).ok_or("no proof")?;
    /// assert_eq!(proof.cases().count(), 4);
    /// assert!(proof.cases().all(|case| case.check(case.problem()).is_ok()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cases(&self) -> impl Iterator<Item = Proof> + '_ {
        let cases = match self.argument() {
            Argument::Cases { cases } => &cases[..],
            _ => &[],
        };
        cases.iter().flat_map(|case| {
            let problems = case.problems(self.problem()).into_iter();
            problems.map(|problem| Proof::new(&problem, case.proof.clone()))
        })
    }

    /// The regions that need a move each, if the proof is that there are too many.
    pub fn packing(&self) -> Option<Packing> {
        let Argument::MersonRegions { regions, tiles, .. } = self.argument() else { return None };
        Some(Packing::restore(self.problem(), regions, *tiles))
    }
}

/// The same start, to one peg anywhere.
pub(crate) fn without_goal(problem: &Problem) -> Problem {
    problem.clone().with_goal(Goal::OnePeg).expect("only a position can be refused as a goal")
}
