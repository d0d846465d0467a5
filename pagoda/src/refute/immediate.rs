//! Proofs that need no linear program.

use pegsol_core::{Hole, Jump, Position, Problem};

use crate::proof::argument::{Argument, End};

/// The most holes that are examined in looking for a first or a last jump.
const MAX_SCANNED: usize = 1 << 14;

/// Tests for too few pegs, for the wrong position class, and for an end with no jump.
pub(crate) fn argument(problem: &Problem) -> Option<Argument> {
    let Some(jump_count) = problem.jump_count() else { return Some(Argument::PegCount {}) };
    if let Some(mismatch) = problem.class_mismatch() {
        return Some(Argument::PositionClass(mismatch));
    }
    let start = problem.start();
    let goal = problem.goal().position();
    if jump_count == 0 {
        return start
            .zip(goal)
            .filter(|(start, goal)| start != goal)
            .map(|_| Argument::PegCount {});
    }
    let board = problem.board();
    let has_no_jumps = board.hole_count() <= MAX_SCANNED && board.jumps().next().is_none();
    for (end, position) in [(End::Start, start), (End::Goal, goal)] {
        if position.map_or(has_no_jumps, |position| is_stuck(position, end)) {
            return Some(Argument::NoJump { end });
        }
    }
    None
}

/// Whether no jump leaves a start, or none leads to a goal. Either jump has a peg at one end and
/// an empty hole at the other, so it is enough to look around whichever of those are fewer.
pub(crate) fn is_stuck(position: &Position, end: End) -> bool {
    let board = position.board();
    let pegs = position.peg_count();
    let vacancies = board.hole_count() - pegs;
    let fewer: &mut dyn Iterator<Item = Hole> =
        if pegs <= vacancies { &mut position.pegs() } else { &mut position.vacancies() };
    if pegs.min(vacancies) > MAX_SCANNED {
        return false;
    }
    for hole in fewer {
        for jump in board.jumps_from(hole) {
            if is_possible(jump, position, end) || is_possible(jump.opposite(), position, end) {
                return false;
            }
        }
    }
    true
}

fn is_possible(jump: Jump, position: &Position, end: End) -> bool {
    let is_as_before = |hole: Hole| position.has_peg(hole) == (end == End::Start);
    is_as_before(jump.from()) && is_as_before(jump.over()) && !is_as_before(jump.to())
}
