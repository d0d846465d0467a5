//! Proofs that no game meets an aim.

use pegsol_core::{Aim, Position, Problem};

use crate::invariants::conway::{self, Metric};
use crate::invariants::{mask, pagoda::Pagoda};
use crate::program::{Program, numbered_jumps, numbered_pegs};
use crate::proof::argument::{Argument, Weights};
use crate::proof::{Proof, check};

/// The last Fibonacci number that fits a weight is the 46th.
const MAX_RADIUS: usize = 45;

/// Looks for a proof that no game from the problem's start meets `aim`. `None` decides nothing.
///
/// For a hole to reach, it tries Conway's argument, with Fibonacci numbers for weights, on up to
/// [`Pagoda::MAX_HOLES_TO_FIND`] holes. On up to 128 it goes on to a linear program. For pegs to
/// leave it only counts them: [`refute`](crate::refute) has the proofs against leaving one.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Aim, Hole, Position, Problem};
///
/// // No army advances five rows.
/// let problem = Problem::from(Position::from_fn(&"11x11".parse()?, |hole| hole.y() >= 5));
/// let aim = Aim::Reach(Hole::new(5, 0));
/// let proof = pegsol_pagoda::refute_for(&problem, aim).ok_or("no proof")?;
/// proof.check_for(&problem, aim)?;
/// assert!(proof.check(&problem).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refute_for(problem: &Problem, aim: Aim) -> Option<Proof> {
    let Aim::Reach(hole) = aim else { return checked(problem, aim, Argument::PegCount {}) };
    let board = problem.board();
    let start = problem.start().filter(|_| board.hole_count() <= Pagoda::MAX_HOLES_TO_FIND)?;
    let target = board.index_of(hole)?;
    let jumps = numbered_jumps(board);
    let distances = conway::distances(board.hole_count(), &jumps, target, Metric::Neighbours);
    let farthest = distances.iter().copied().max()??;
    // Past the farthest hole, a larger radius brings the ratios nearer to the golden one.
    for radius in 1..=MAX_RADIUS.min(farthest + 8) {
        let weights =
            distances.iter().map(|far| far.map_or(0, |far| conway::weight(far, radius) as i32));
        let weights = Weights::new(board, &weights.collect::<Vec<i32>>());
        if let Some(proof) = checked(problem, aim, Argument::Pagoda { weights }) {
            return Some(proof);
        }
    }
    if board.hole_count() > mask::MAX_HOLES {
        return None;
    }
    let goal = numbered_pegs(&Position::with_pegs(board, [hole]).ok()?);
    let mut program = Program::separating(&jumps, &numbered_pegs(start), &[goal]);
    program.forbid_negatives();
    let (weights, _) = program.solve().ok()?;
    checked(problem, aim, Argument::Pagoda { weights: Weights::new(board, &weights) })
}

/// The proof from an argument, if the checker accepts it.
fn checked(problem: &Problem, aim: Aim, argument: Argument) -> Option<Proof> {
    check::against_aim(&argument, problem, aim).ok()?;
    Some(Proof::against(problem, aim, argument))
}
