//! Checking a proof by cost partitioning, in integers.
//!
//! Project the game onto one region, where a jump needs only those of its holes that are in the
//! region. A real game is then a path from the region's start to its goal, and costs the region at
//! least as much as the cheapest path. If no jump's costs add up to more than 0 over the regions, no
//! game's do. So there is no game if the costs of the cheapest paths add up to more than 0.

use pegsol_core::{Hole, Jump, Position, Problem};

use super::argument::{End, Part};
use super::error::{CheckError, flawed, require};
use super::forced::make_forced_jumps;

/// The most holes in a region, and on the board. They bound the checker's work.
pub(crate) const MAX_REGION: usize = 9;
pub(crate) const MAX_HOLES: usize = 128;

/// The figures that the checker works out for a sound proof.
pub(crate) struct Figures {
    /// The jumps that every solution begins with, and those that it ends with, in the order of play.
    pub(crate) first_jumps: Vec<Jump>,
    pub(crate) last_jumps: Vec<Jump>,
    /// For each region, the cost of its cheapest path between those, or `None` if it has no path.
    pub(crate) cheapest: Vec<Option<i64>>,
}

pub(crate) fn figures(parts: &[Part], problem: &Problem) -> Result<Figures, CheckError> {
    let (Some(start), Some(goal)) = (problem.start(), problem.goal().position()) else {
        flawed!("costs need one start and one goal");
    };
    let board = problem.board();
    require!(board.hole_count() <= MAX_HOLES, "the board has over {MAX_HOLES} holes");
    for (number, Part { holes, costs }) in parts.iter().enumerate() {
        let holes = holes.holes();
        require!((1..=MAX_REGION).contains(&holes.len()), "a region has {} holes", holes.len());
        for &hole in holes {
            require!(board.contains(hole), "{hole} is not on the board");
            let is_taken = parts[..number].iter().any(|part| part.holes.contains(hole));
            require!(!is_taken, "{hole} is in two regions");
        }
        for (place, &(jump, _)) in costs.iter().enumerate() {
            let touches = jump.holes().iter().any(|hole| holes.contains(hole));
            require!(board.allows(jump) && touches, "{jump} is no jump of its region");
            let is_listed = costs[..place].iter().any(|earlier| earlier.0 == jump);
            require!(!is_listed, "{jump} has two costs in one region");
        }
    }
    for jump in board.jumps() {
        let total: i64 = parts.iter().map(|part| part.cost(jump)).sum();
        require!(total <= 0, "the costs of {jump} add up to {total}, which is more than 0");
    }
    let (mut start, mut goal) = (start.clone(), goal.clone());
    let jumps = start.peg_count().saturating_sub(goal.peg_count());
    let first_jumps = make_forced_jumps(&mut start, End::Start, jumps);
    let mut last_jumps = make_forced_jumps(&mut goal, End::Goal, jumps - first_jumps.len());
    last_jumps.reverse();
    let mut cheapest: Vec<Option<i64>> = Vec::new();
    for part in parts {
        cheapest.push(cheapest_path(part, &start, &goal)?);
    }
    if let Some(total) = cheapest.iter().copied().sum::<Option<i64>>() {
        require!(total > 0, "the cheapest ways add up to {total}, which is not more than 0");
    }
    Ok(Figures { first_jumps, last_jumps, cheapest })
}

/// A jump as a region sees it, with a bit for each of the region's holes.
struct Step {
    emptied: usize,
    filled: usize,
    cost: i64,
}

/// A bit for each of the holes that passes the test.
fn pattern(holes: &[Hole], is_set: &dyn Fn(Hole) -> bool) -> usize {
    (0..holes.len()).filter(|&at| is_set(holes[at])).map(|at| 1 << at).sum()
}

/// The Bellman-Ford algorithm, over the patterns of pegs in the region.
fn cheapest_path(
    part: &Part,
    start: &Position,
    goal: &Position,
) -> Result<Option<i64>, CheckError> {
    let holes = part.holes.holes();
    let mut steps: Vec<Step> = Vec::new();
    for jump in start.board().jumps() {
        let emptied = pattern(holes, &|hole| hole == jump.from() || hole == jump.over());
        let filled = pattern(holes, &|hole| hole == jump.to());
        if emptied | filled != 0 {
            steps.push(Step { emptied, filled, cost: part.cost(jump) });
        }
    }
    let mut least: Vec<Option<i64>> = vec![None; 1 << holes.len()];
    least[pattern(holes, &|hole| start.has_peg(hole))] = Some(0);
    // A cheapest path visits no pattern twice, so it has fewer jumps than there are patterns.
    for _ in 0..least.len() {
        let mut is_settled = true;
        for pegs in (0..least.len()).rev() {
            let Some(before) = least[pegs] else { continue };
            for &Step { emptied, filled, cost } in &steps {
                let after = &mut least[pegs ^ emptied ^ filled];
                let is_allowed = pegs & (emptied | filled) == emptied;
                if is_allowed && after.is_none_or(|known| before + cost < known) {
                    *after = Some(before + cost);
                    is_settled = false;
                }
            }
        }
        if is_settled {
            return Ok(least[pattern(holes, &|hole| goal.has_peg(hole))]);
        }
    }
    flawed!("some jumps leave {} as it was, and cost less than 0", part.holes)
}
