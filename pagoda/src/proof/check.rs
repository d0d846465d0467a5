//! Checking proofs.
//!
//! This uses only the rules in `pegsol_core`. It states again what an exit, a demand and a Merson
//! region are, so that a slip in the code that finds proofs cannot also pass them.

use pegsol_core::__private::sort_by_key;
use pegsol_core::{Aim, Hole, Jump, Lattice, Position, Problem};

use super::argument::{Argument, Case, Charge, End, MAX_HOLES_IN_CASES, Weights};
use super::demand::Demand;
use super::error::{CheckError, flawed, require};
use super::forced::fits;
use super::partition::figures;
use crate::bounds::tiling::{Strip, Tiles};

type Checked = Result<(), CheckError>;

pub(crate) fn argument(argument: &Argument, problem: &Problem) -> Checked {
    match argument {
        Argument::PegCount {} => peg_count(problem),
        Argument::NoJump { end } => no_jump(*end, problem),
        Argument::PositionClass(mismatch) => {
            require!(mismatch.holds_for(problem), "these are not the problem's classes");
            Ok(())
        }
        Argument::Pagoda { weights } => counting(weights, &[], problem),
        Argument::ExitCount { weights, charges } | Argument::ParityCount { weights, charges } => {
            let parity = charges.iter().any(|charge| matches!(charge.demand, Demand::Parity(_)));
            let named = matches!(argument, Argument::ParityCount { .. });
            require!(!charges.is_empty() && parity == named, "the charges are of another kind");
            counting(weights, charges, problem)
        }
        Argument::Cases { cases } => every_case(cases, problem),
        Argument::MersonRegions { max_moves, regions, tiles } => {
            merson(regions, *tiles, *max_moves, problem)
        }
        Argument::Exhaustive { .. } => Err(CheckError::RestsOnSearch),
        Argument::CostPartition { parts } => figures(parts, problem).map(drop),
    }
}

pub(crate) fn against_aim(argument: &Argument, problem: &Problem, aim: Aim) -> Checked {
    match (argument, aim) {
        (Argument::PegCount {}, Aim::Leave(left)) => {
            let pegs = problem.start_peg_count();
            require!(left > pegs || (left == 0 && pegs > 0), "{pegs} pegs may become {left}");
            Ok(())
        }
        // With no negative weight, a position outweighs each of its pegs. So it is enough that the
        // one peg outweighs the start.
        (Argument::Pagoda { weights }, Aim::Reach(hole)) => {
            require!(weights.0.iter().all(|&(_, weight)| weight >= 0), "a weight is negative");
            let Ok(alone) = problem.clone().finish_at(hole) else {
                flawed!("{hole} is not on the board, or the start has no pegs");
            };
            counting(weights, &[], &alone)
        }
        (Argument::Exhaustive { max_moves: None }, Aim::Leave(_) | Aim::Reach(_)) => {
            Err(CheckError::RestsOnSearch)
        }
        _ => flawed!("a {} proof cannot rule out this aim", argument.kind()),
    }
}

fn peg_count(problem: &Problem) -> Checked {
    let (start, goal) = (problem.start_peg_count(), problem.goal().peg_count());
    require!(start <= goal, "the start has pegs to spare");
    let differs = problem.start().is_some_and(|start| !problem.goal().is_met_by(start));
    require!(start < goal || differs, "the start is the goal");
    Ok(())
}

fn no_jump(end: End, problem: &Problem) -> Checked {
    require!(problem.start_peg_count() > problem.goal().peg_count(), "no jump is needed");
    let position = if end == End::Start { problem.start() } else { problem.goal().position() };
    let board = problem.board();
    // A jump that fits has a peg at one end and none at the other, so scan whichever are fewer.
    let ends: &mut dyn Iterator<Item = Hole> = match position {
        Some(at) if at.peg_count() <= board.hole_count() / 2 => &mut at.pegs(),
        Some(at) => &mut at.vacancies(),
        None => &mut board.holes(),
    };
    for hole in ends {
        for outward in board.jumps_from(hole) {
            for jump in [outward, outward.opposite()] {
                require!(position.is_some_and(|at| !fits(jump, at, end)), "{jump} is possible");
            }
        }
    }
    Ok(())
}

/// A solution loses exactly the start's total less the goal's. If every jump loses at least the
/// costs of the demands that it meets, a solution also loses at least the costs of all demands.
fn counting(weights: &Weights, charges: &[Charge], problem: &Problem) -> Checked {
    let (Some(start), Some(goal)) = (problem.start(), problem.goal().position()) else {
        flawed!("weights need one start and one goal");
    };
    let board = problem.board();
    let holes = weights.0.iter().map(|&(hole, _)| hole);
    require!(holes.eq(board.holes()), "the weights are not one to a hole");
    let slack = weights.total(start) - weights.total(goal);
    let mut owed: i64 = 0;
    for Charge { demand, cost } in charges {
        require!(*cost > 0, "a charge costs nothing");
        if let Demand::Exits(region) | Demand::Parity(region) = demand {
            let on_board = region.holes().iter().all(|&hole| board.contains(hole));
            require!(on_board && !region.holes().is_empty(), "a region is not on the board");
        }
        owed += i64::from(*cost) * times_demanded(demand, start, goal);
    }
    require!(owed > slack, "a solution has {slack} to lose, and need lose only {owed}");
    for jump in board.jumps() {
        let loss = weights.of(jump.from()) + weights.of(jump.over()) - weights.of(jump.to());
        let met = charges.iter().filter(|charge| meets(jump, &charge.demand, start, goal));
        let cost: i64 = met.map(|charge| i64::from(charge.cost)).sum();
        require!(loss >= cost, "{jump} loses {loss}, and must lose at least {cost}");
    }
    Ok(())
}

fn times_demanded(demand: &Demand, start: &Position, goal: &Position) -> i64 {
    match demand {
        Demand::Exits(region) => {
            let holes = region.holes();
            match (holes.len(), pegs_on(holes, start), pegs_on(holes, goal)) {
                (size @ 3.., before, 0) if before == size => 2,
                (_, before, 0) => i64::from(before > 0),
                (size, before, after) => i64::from(before == size && after < size),
            }
        }
        Demand::Parity(region) => {
            (pegs_on(region.holes(), start) + pegs_on(region.holes(), goal)) as i64 % 2
        }
        Demand::FirstJump | Demand::LastJump => i64::from(start != goal),
    }
}

fn pegs_on(holes: &[Hole], position: &Position) -> usize {
    holes.iter().filter(|&&hole| position.has_peg(hole)).count()
}

fn meets(jump: Jump, demand: &Demand, start: &Position, goal: &Position) -> bool {
    match demand {
        Demand::Exits(region) => {
            matches!(among(jump, region.holes()), [true, _, false] | [_, true, false])
        }
        Demand::Parity(region) => {
            let [from, over, to] = among(jump, region.holes());
            from ^ over ^ to
        }
        Demand::FirstJump => fits(jump, start, End::Start),
        Demand::LastJump => fits(jump, goal, End::Goal),
    }
}

/// Whether the jump's starting, middle and landing holes are each among `holes`.
fn among(jump: Jump, holes: &[Hole]) -> [bool; 3] {
    jump.holes().map(|hole| holes.contains(&hole))
}

/// A case's claim about one vacancy and one finish. Either is `None` if the problem fixes it.
struct Claim<'a> {
    ends: [Option<Hole>; 2],
    /// It is taken when the claim has been checked.
    proof: Option<&'a Argument>,
}

/// The cases must be exactly the starts (up to symmetry) and goals that share a position class.
fn every_case(cases: &[Case], problem: &Problem) -> Checked {
    require!(problem.board().hole_count() <= MAX_HOLES_IN_CASES, "too many holes for cases");
    let any_start = problem.start().is_none();
    let any_goal = problem.goal().position().is_none();
    require!((any_start || any_goal) && !cases.is_empty(), "there are no cases");
    let mut claims: Vec<Claim<'_>> = Vec::new();
    for Case { vacancy, finishes, proof } in cases {
        let is_simple = proof.counts().is_some()
            || matches!(
                proof,
                Argument::PegCount {} | Argument::NoJump { .. } | Argument::CostPartition { .. }
            );
        require!(is_simple, "a case has a proof of the wrong kind");
        if finishes.is_empty() {
            claims.push(Claim { ends: [*vacancy, None], proof: Some(proof) });
        }
        for &finish in finishes {
            claims.push(Claim { ends: [*vacancy, Some(finish)], proof: Some(proof) });
        }
    }
    sort_by_key(&mut claims, |claim| claim.ends);
    require!(claims.windows(2).all(|pair| pair[0].ends != pair[1].ends), "a case is repeated");
    for fixed in problem.cases() {
        let vacancy = fixed.vacancy().filter(|_| any_start);
        match fixed.start() {
            Some(start) if any_goal => {
                for finish in start.feasible_finishes() {
                    let Ok(case) = fixed.clone().finish_at(finish) else {
                        flawed!("a case is missing")
                    };
                    one_case(&mut claims, [vacancy, Some(finish)], &case)?;
                }
            }
            _ if fixed.is_feasible() => one_case(&mut claims, [vacancy, None], &fixed)?,
            _ => {}
        }
    }
    require!(claims.iter().all(|claim| claim.proof.is_none()), "a case does not arise");
    Ok(())
}

/// Checks the claim with these ends, and marks it as used.
fn one_case(claims: &mut [Claim<'_>], ends: [Option<Hole>; 2], case: &Problem) -> Checked {
    let place = claims.binary_search_by_key(&ends, |claim| claim.ends).ok();
    match place.and_then(|place| claims[place].proof.take()) {
        Some(proof) => argument(proof, case),
        None => flawed!("a case is missing"),
    }
}

/// The reasoning is given under [`Region::is_merson`](crate::Region::is_merson).
fn merson(strips: &[Strip], tiles: Option<Tiles>, max_moves: usize, problem: &Problem) -> Checked {
    require!(problem.start_peg_count() > problem.goal().peg_count(), "no jump is needed");
    let board = problem.board();
    let goal = problem.goal().position().filter(|goal| goal.peg_count() != 1);
    let mut free = problem.start().cloned().unwrap_or_else(|| Position::full(board));
    let mut count: usize = 0;
    for Strip { holes, copies, step: [dx, dy] } in strips {
        require!(*copies > 0 && !holes.holes().is_empty(), "a region has no holes");
        let crossing = jumps_across(holes.holes(), board.lattice());
        for copy in 0..i32::from(*copies) {
            let (dx, dy) = (copy * i32::from(*dx), copy * i32::from(*dy));
            let shifted = || holes.holes().iter().map(|hole| hole.offset(dx, dy));
            for hole in shifted() {
                let taken = free.has_peg(hole) && free.set(hole, false).is_ok();
                require!(taken, "{hole} starts with no peg, or is in two regions");
            }
            for jump in crossing.iter().map(|jump| jump.offset(dx, dy)) {
                require!(!board.allows(jump), "{jump} breaks a region from outside");
            }
            let may_stay = goal.is_some_and(|goal| shifted().all(|hole| goal.has_peg(hole)));
            require!(!may_stay, "a region is full in the goal");
            count += 1;
        }
    }
    if let Some(Tiles { origin, count: claimed }) = tiles {
        require!(board.contains(origin), "the tiles' origin is not on the board");
        let laid = lay_tiles(origin, free, goal)?;
        require!(laid == claimed, "{laid} tiles fit, not {claimed}");
        count += laid;
    }
    let needed = if problem.start().is_some() { count } else { count.saturating_sub(1) };
    require!(max_moves < needed.max(1), "the regions need only {needed} moves");
    Ok(())
}

/// The lattice's jumps over one of `holes`, which are sorted, with neither end among them.
fn jumps_across(holes: &[Hole], lattice: Lattice) -> Vec<Jump> {
    let mut jumps: Vec<Jump> = Vec::new();
    for hole in holes {
        for &way in lattice.directions() {
            let jump = Jump::along(hole.step(way.opposite()), way);
            if holes.binary_search(&jump.from()).is_err()
                && holes.binary_search(&jump.to()).is_err()
            {
                jumps.push(jump);
            }
        }
    }
    jumps
}

/// The holes of each lattice's tile, as offsets from its anchor.
const BLOCK: [(i32, i32); 4] = [(0, 0), (1, 0), (0, 1), (1, 1)];
const HEXAGON: [(i32, i32); 7] = [(-1, -1), (0, -1), (-1, 0), (0, 0), (1, 0), (0, 1), (1, 1)];
#[rustfmt::skip]
const OCTAGON: [(i32, i32); 12] = [
             (0, 0), (1, 0),
    (-1, 1), (0, 1), (1, 1), (2, 1),
    (-1, 2), (0, 2), (1, 2), (2, 2),
             (0, 3), (1, 3),
];

/// Tiles lie on every `rows`th row, `stride` apart, and move `shift` to the right with each row.
struct Spacing {
    stride: i32,
    rows: i32,
    shift: i32,
}

/// Counts the tiles that fit on the pegs of `free`, taking those pegs so that none serves twice.
fn lay_tiles(
    origin: Hole,
    mut free: Position,
    goal: Option<&Position>,
) -> Result<usize, CheckError> {
    let board = free.board().clone();
    let (tile, Spacing { stride, rows, shift }): (&[(i32, i32)], Spacing) = match board.lattice() {
        Lattice::Square => (&BLOCK, Spacing { stride: 2, rows: 2, shift: 0 }),
        Lattice::Diagonal => (&OCTAGON, Spacing { stride: 4, rows: 3, shift: 2 }),
        _ => (&HEXAGON, Spacing { stride: 7, rows: 1, shift: 5 }),
    };
    let tile_at = |anchor: Hole| tile.iter().map(move |&(dx, dy)| anchor.offset(dx, dy));
    let crossing = jumps_across(&tile_at(origin).collect::<Vec<_>>(), board.lattice());
    require!(crossing.is_empty(), "the lattice has no tiles");
    let mut count = 0;
    for run in board.runs().iter().filter(|run| (run.first().y() - origin.y()) % rows == 0) {
        let (x, y) = (run.first().x(), run.first().y());
        let skipped = (origin.x() + shift * (y - origin.y()) - x).rem_euclid(stride);
        for x in (x + skipped..=run.last().x()).step_by(stride as usize) {
            let is_usable =
                |at: Hole| free.has_peg(at) && !goal.is_some_and(|goal| goal.has_peg(at));
            if tile_at(Hole::new(x, y)).all(is_usable) {
                count +=
                    usize::from(tile_at(Hole::new(x, y)).all(|at| free.set(at, false).is_ok()));
            }
        }
    }
    Ok(count)
}
