//! What a proof says, as plain data that is trusted only once it has been checked.

use std::fmt;

use pegsol_core::{Board, ClassMismatch, Hole, Jump, Position, Problem};

use super::demand::Demand;
use super::kind::ProofKind;
use crate::bounds::tiling::{Strip, Tiles};
use crate::invariants::region::Region;

/// The largest board on which a proof may be split into cases.
pub(crate) const MAX_HOLES_IN_CASES: usize = 1024;

/// Holes in reading order, each with its weight. The checker requires every hole of the board.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Weights(pub(crate) Vec<(Hole, i32)>);

impl Weights {
    /// `weights` are those of the board's holes, in reading order.
    pub(crate) fn new(board: &Board, weights: &[i32]) -> Weights {
        Weights(board.holes().zip(weights.iter().copied()).collect())
    }

    /// The weight of a hole, which is 0 if it is not listed.
    pub(crate) fn of(&self, hole: Hole) -> i64 {
        self.0.binary_search_by_key(&hole, |entry| entry.0).map_or(0, |at| self.0[at].1.into())
    }

    pub(crate) fn total(&self, position: &Position) -> i64 {
        position.pegs().map(|peg| self.of(peg)).sum()
    }
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.0.iter().copied()).finish()
    }
}

/// The body of a [`Proof`](crate::Proof). Each variant is described under its
/// [`ProofKind`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    PegCount {},
    NoJump { end: End },
    PositionClass(ClassMismatch),
    Pagoda { weights: Weights },
    ExitCount { weights: Weights, charges: Vec<Charge> },
    ParityCount { weights: Weights, charges: Vec<Charge> },
    Cases { cases: Vec<Case> },
    MersonRegions { max_moves: usize, regions: Vec<Strip>, tiles: Option<Tiles> },
    Exhaustive { max_moves: Option<usize> },
    CostPartition { parts: Vec<Part> },
}

impl Argument {
    pub(crate) fn kind(&self) -> ProofKind {
        match self {
            Argument::PegCount {} => ProofKind::PegCount,
            Argument::NoJump { .. } => ProofKind::NoJump,
            Argument::PositionClass(_) => ProofKind::PositionClass,
            Argument::Pagoda { .. } => ProofKind::Pagoda,
            Argument::ExitCount { .. } => ProofKind::ExitCount,
            Argument::ParityCount { .. } => ProofKind::ParityCount,
            Argument::Cases { .. } => ProofKind::Cases,
            Argument::MersonRegions { .. } => ProofKind::MersonRegions,
            Argument::Exhaustive { .. } => ProofKind::Exhaustive,
            Argument::CostPartition { .. } => ProofKind::CostPartition,
        }
    }

    /// The argument from weights. Its kind follows from the charges that cost something.
    pub(crate) fn counting(weights: Weights, mut charges: Vec<Charge>) -> Argument {
        charges.retain(|charge| charge.cost > 0);
        if charges.is_empty() {
            Argument::Pagoda { weights }
        } else if charges.iter().any(|charge| matches!(charge.demand, Demand::Parity(_))) {
            Argument::ParityCount { weights, charges }
        } else {
            Argument::ExitCount { weights, charges }
        }
    }

    /// The weights and charges of an argument that has them.
    pub(crate) fn counts(&self) -> Option<(&Weights, &[Charge])> {
        match self {
            Argument::Pagoda { weights } => Some((weights, &[])),
            Argument::ExitCount { weights, charges }
            | Argument::ParityCount { weights, charges } => Some((weights, charges)),
            _ => None,
        }
    }
}

/// One end of a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub(crate) enum End {
    Start,
    Goal,
}

/// A demand with its cost. Each jump loses at least the sum of the costs of the demands that it meets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Charge {
    pub(crate) demand: Demand,
    pub(crate) cost: u32,
}

/// A region of a cost partition, with the jumps that cost it something.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Part {
    pub(crate) holes: Region,
    pub(crate) costs: Vec<(Jump, i32)>,
}

impl Part {
    pub(crate) fn cost(&self, jump: Jump) -> i64 {
        self.costs.iter().find(|own| own.0 == jump).map_or(0, |own| own.1.into())
    }
}

/// An argument that rules out several finishes from one start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Case {
    /// `None` if the problem's start is fixed.
    pub(crate) vacancy: Option<Hole>,
    /// Empty if the problem's goal is fixed.
    pub(crate) finishes: Vec<Hole>,
    pub(crate) proof: Argument,
}

impl Case {
    /// The problems that this case of `whole` stands for, which share their start.
    pub(crate) fn problems(&self, whole: &Problem) -> Vec<Problem> {
        let fixed = match self.vacancy {
            Some(vacancy) => Problem::vacate(whole.board(), vacancy)
                .and_then(|start| start.with_goal(whole.goal().clone())),
            None => Ok(whole.clone()),
        };
        fixed.map_or(Vec::new(), |fixed| with_finishes(&fixed, &self.finishes))
    }
}

/// The problem with each finish in turn, or as it is if there are none.
pub(crate) fn with_finishes(problem: &Problem, finishes: &[Hole]) -> Vec<Problem> {
    if finishes.is_empty() {
        return vec![problem.clone()];
    }
    finishes.iter().filter_map(|&finish| problem.clone().finish_at(finish).ok()).collect()
}
