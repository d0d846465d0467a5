//! Finding a cost partition, by Kelley's cutting planes.
//!
//! The board is tiled by squares of 3 by 3. The linear program has a cost in each tile for each jump
//! that crosses between tiles, and for each tile a lower bound on its cheapest path. It minimizes the
//! costs, while the bounds add up to 1. A path that is cheaper than its tile's bound, or a cycle of
//! negative cost, becomes one more constraint. That ends when there is none, or no solution.

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem};
use pegsol_core::{Board, Hole, Jump, Position};

use super::tile::{Cheapest, TOLERANCE, Tile};
use crate::invariants::region::Region;
use crate::program::{solved, to_integers};
use crate::proof::argument::{Argument, Part};

/// Proposes a partition, which must still be checked. `may_go_on` is asked before each constraint
/// is added.
pub(super) fn find(
    start: &Position,
    goal: &Position,
    may_go_on: &mut dyn FnMut() -> Option<()>,
) -> Option<Argument> {
    let (start, goal) = skip_forced_jumps(start, goal)?;
    let mut program = Problem::new(OptimizationDirection::Minimize);
    let mut tiles: Vec<Tile> = Vec::new();
    for holes in tiling(start.board()) {
        tiles.push(Tile::new(holes, &start, &goal, &mut program));
    }
    add_first_constraints(&mut program, start.board(), &tiles);
    let mut solution = solved(program.solve()).ok()?;
    // The tiles take turns, until all of them in a row have had no constraint to add.
    let mut satisfied: usize = 0;
    for tile in tiles.iter().cycle() {
        let constraint = match tile.cheapest(&tile.costs(&solution)) {
            Cheapest::NoPath => {
                return Some(Argument::CostPartition { parts: vec![tile.part(&[])] });
            }
            Cheapest::NegativeCycle { steps } => tile.cost_of(&steps),
            Cheapest::Path { cost, steps } if cost < solution.var_value(tile.bound) - TOLERANCE => {
                let mut surplus = tile.cost_of(&steps);
                surplus.add(tile.bound, -1.0);
                surplus
            }
            Cheapest::Path { .. } if satisfied + 1 == tiles.len() => break,
            Cheapest::Path { .. } => {
                satisfied += 1;
                continue;
            }
        };
        may_go_on()?;
        solution = solved(solution.add_constraint(constraint, ComparisonOp::Ge, 0.0)).ok()?;
        satisfied = 0;
    }
    let mut costs: Vec<f64> = Vec::new();
    for tile in &tiles {
        costs.append(&mut tile.costs(&solution));
    }
    let (costs, _) = to_integers(&costs, &[])?;
    let mut rest: &[i32] = &costs;
    let mut parts: Vec<Part> = Vec::new();
    for tile in &tiles {
        parts.push(tile.part(rest.split_off(..tile.steps.len())?));
    }
    Some(Argument::CostPartition { parts })
}

/// Plays on from the start while it has only one jump, and then back from the goal likewise.
fn skip_forced_jumps(start: &Position, goal: &Position) -> Option<(Position, Position)> {
    let (mut start, mut goal) = (start.clone(), goal.clone());
    while start.peg_count() > goal.peg_count() {
        if let Some(jump) = only_jump(&start) {
            start.play(jump).ok()?;
        } else if let Some(jump) = only_jump(&goal.complement()) {
            goal.undo(jump).ok()?;
        } else {
            break;
        }
    }
    Some((start, goal))
}

fn only_jump(position: &Position) -> Option<Jump> {
    let mut jumps = position.jumps();
    jumps.next().filter(|_| jumps.next().is_none())
}

/// Requires each jump's costs to add up to at most 0, and the tiles' bounds to at least 1.
fn add_first_constraints(program: &mut Problem, board: &Board, tiles: &[Tile]) {
    for jump in board.jumps() {
        let mut total: Option<LinearExpr> = None;
        for tile in tiles {
            if let Some(cost) =
                tile.steps.iter().find(|step| step.jump == jump).and_then(|step| step.cost)
            {
                cost.add_to(total.get_or_insert_with(LinearExpr::empty), 1.0);
            }
        }
        if let Some(total) = total {
            program.add_constraint(total, ComparisonOp::Le, 0.0);
        }
    }
    let mut bounds = LinearExpr::empty();
    for tile in tiles {
        bounds.add(tile.bound, 1.0);
    }
    program.add_constraint(bounds, ComparisonOp::Ge, 1.0);
}

/// Splits the board into squares of 3 by 3, laid so that the fewest jumps cross between them.
fn tiling(board: &Board) -> Vec<Region> {
    let shift = (0..9).min_by_key(|&shift| {
        board.jumps().filter(|jump| square(jump.from(), shift) != square(jump.to(), shift)).count()
    });
    let shift = shift.unwrap_or(0);
    let mut regions: Vec<Region> = Vec::new();
    for first in board.holes() {
        if !regions.iter().any(|region| region.contains(first)) {
            regions.push(
                board.holes().filter(|&at| square(at, shift) == square(first, shift)).collect(),
            );
        }
    }
    regions
}

/// The column and row of a hole's square, for one of the nine ways to shift the grid.
fn square(hole: Hole, shift: i32) -> (i32, i32) {
    ((hole.x() + shift / 3) / 3, (hole.y() + shift % 3) / 3)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use pegsol_core::{Board, Goal, Position, Problem};
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::find;
    use crate::proof::{Proof, check};
    use crate::refute::cases::cover;

    fn wins(at: &Position, goal: &Goal, known: &mut HashMap<Position, bool>) -> bool {
        if !known.contains_key(at) {
            let after = |jump| {
                let mut next = at.clone();
                next.play(jump).map(|()| next).unwrap()
            };
            let is_won =
                goal.is_met_by(at) || at.jumps().any(|jump| wins(&after(jump), goal, known));
            known.insert(at.clone(), is_won);
        }
        known[at]
    }

    /// Each proof is also offered for the other starts. On some that can be solved, the cheapest ways
    /// add up to just 0, so a checker that asked for any less would pass them.
    #[test]
    fn costs_refute_some_lost_starts_and_pass_for_none_that_wins() {
        let mut random = Pcg64::seed_from_u64(4);
        for name in ["T5", "4x4", "6x3", "4x3+diagonals"] {
            let board: Board = name.parse().unwrap();
            let goal = Position::with_pegs(&board, board.holes().nth(1)).unwrap();
            let mut known = HashMap::new();
            let starts =
                std::iter::repeat_with(|| Position::from_fn(&board, |_| random.random_bool(0.6)));
            let problems = starts.filter_map(|start| Problem::new(start, goal.clone()).ok());
            let (won, lost): (Vec<_>, Vec<_>) = problems
                .filter(Problem::is_feasible)
                .take(120)
                .partition(|problem| wins(problem.start().unwrap(), problem.goal(), &mut known));
            let propose = |problem: &Problem| find(problem.start()?, &goal, &mut || Some(()));
            assert!(won.iter().take(8).all(|problem| propose(problem).is_none()), "{name}");
            let (mut refuted, mut exact) = (0, 0);
            for problem in lost.iter().take(12) {
                let Some(argument) = propose(problem) else { continue };
                refuted += usize::from(check::argument(&argument, problem).is_ok());
                for flaw in won.iter().map(|other| check::argument(&argument, other).unwrap_err()) {
                    exact += usize::from(flaw.to_string().contains("add up to 0,"));
                }
            }
            assert!(refuted > 0 && exact > 0, "{name}: {refuted} refuted, {exact} exact");
        }
    }

    #[test]
    fn an_open_finish_has_costs_for_each_case() {
        let problem = Problem::any_vacancy(&Board::triangle(3).unwrap());
        let cases = cover(&problem, &mut |start, goals| find(start, &goals[0], &mut || Some(())));
        let proof = Proof::new(&problem, cases.unwrap());
        assert_eq!(proof.check(&problem), Ok(()));
        assert!(proof.to_string().contains("Split the board into regions"), "{proof}");
    }
}
