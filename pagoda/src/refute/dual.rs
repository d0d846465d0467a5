//! Finding the weights and costs of a proof. Their linear program is the dual of the flow's.

use pegsol_core::Position;

use super::flow::Flow;
use crate::TooLarge;
use crate::invariants::pagoda::{Pagoda, PagodaError};
use crate::program::{Program, Unsolved, numbered_jumps, numbered_pegs, separating_weights};
use crate::proof::Demand;
use crate::proof::argument::{Argument, Charge, Weights};

impl Pagoda {
    /// Finds small weights by which `goal` outweighs `start`, or `None` if there are none.
    ///
    /// They come from a linear program, are scaled to whole numbers, and are checked exactly. Only
    /// `None` rests on floating point, and it claims nothing about the game.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Position};
    /// use pegsol_pagoda::Pagoda;
    ///
    /// // Two pegs cannot get one of them three holes forward.
    /// let board = Board::english();
    /// let start = Position::with_pegs(&board, [board.hole("a4")?, board.hole("b4")?])?;
    /// let goal = Position::with_pegs(&board, [board.hole("f4")?])?;
    /// let pagoda = Pagoda::find(&start, &goal)?.expect("the goal is too far");
    /// assert!(pagoda.slack(&start, &goal) < 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the positions are on different boards, the board has over
    /// [`Pagoda::MAX_HOLES_TO_FIND`], or floating point cannot settle the matter.
    pub fn find(start: &Position, goal: &Position) -> Result<Option<Pagoda>, PagodaError> {
        let board = start.board();
        if board != goal.board() {
            return Err(PagodaError::DifferentBoards);
        }
        TooLarge::check(board, Pagoda::MAX_HOLES_TO_FIND)?;
        if Flow::new(start, std::slice::from_ref(goal)).is_ok() {
            return Ok(None);
        }
        let goals = [numbered_pegs(goal)];
        match separating_weights(&numbered_jumps(board), &numbered_pegs(start), &goals) {
            Ok(weights) => Pagoda::checked(board, weights).map(Some).or(Err(PagodaError::Inexact)),
            Err(Unsolved::Infeasible) => Ok(None),
            Err(Unsolved::Unknown) => Err(PagodaError::Inexact),
        }
    }
}

/// Proposes an argument that no game leads from `start` to any of `goals`. Its weights and costs are
/// minimal, so that it is easy to follow. It comes from floats, and must still be checked.
///
/// With any `demands`, there is just one goal.
pub(crate) fn find_weights(
    start: &Position,
    goals: &[Position],
    demands: &[Demand],
) -> Result<Argument, Unsolved> {
    let board = start.board();
    let mut program = Program::new(board.hole_count(), demands.len());
    for (jump, triple) in board.jumps().zip(numbered_jumps(board)) {
        let mut met: Vec<usize> = (0..demands.len()).collect();
        met.retain(|&demand| demands[demand].is_met_by(jump, start, &goals[0]));
        program.add_jump(triple, &met);
    }
    for goal in goals {
        let times: Vec<usize> = demands.iter().map(|demand| demand.times(start, goal)).collect();
        program.add_goal(&numbered_pegs(start), &numbered_pegs(goal), &times);
    }
    let (weights, costs) = program.solve()?;
    let mut charges: Vec<Charge> = Vec::new();
    for (place, &cost) in costs.iter().enumerate() {
        charges.push(Charge { demand: demands[place].clone(), cost });
    }
    Ok(Argument::counting(Weights::new(board, &weights), charges))
}
