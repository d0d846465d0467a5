//! Finding proofs by linear programming with cutting planes. The cuts are the exit and parity
//! arguments of Bell 2008, §2.2 and addendum.
//!
//! `immediate` has the reasons that need no program, and `cases` splits an open problem. `flow` is
//! the linear relaxation, `cuts` finds a demand that it violates, and `dual` turns an infeasible
//! one into weights. `from_invariant` makes a proof from the caller's own weights or exit count.
//! `aims` has the proofs against an aim, and `partition` the slower ones by cost partitioning,
//! which look at one `tile` of the board at a time.

mod aims;
mod cases;
mod cuts;
mod dual;
mod flow;
mod from_invariant;
mod immediate;
mod partition;
mod tile;

use pegsol_core::{Position, Problem};

use crate::bounds::packing::{Packing, moves_needed};
use crate::invariants::mask;
use crate::program::Unsolved;
use crate::proof::argument::{Argument, End};
use crate::proof::{Demand, Proof};
pub use aims::refute_for;
use dual::find_weights;
use flow::Flow;

/// The work that one call may begin. The work of a step is its cost, below, times the size of the
/// linear programs, which is the board's holes times its jumps. The costs are in proportion to the
/// steps' measured times.
const WORK: usize = 700_000;
const COST_OF_FLOW: usize = 16;
const COST_OF_DEMAND: usize = 3;
const COST_OF_WEIGHTS: usize = 40;

/// The work that a cost partition may begin. Each constraint that it adds costs 1.
const PARTITION_WORK: usize = 5_000_000;

/// Below this size, a step's time is mostly overhead.
const LEAST_SIZE: usize = 1_000;

/// The most demands that are gathered for one start and goal. A longer proof helps nobody.
const MAX_DEMANDS: usize = 12;

/// Looks for a proof that `problem` has no solution. `None` decides nothing.
///
/// It tries the count of pegs, the position classes, and whether there is a first and a last jump.
/// On boards of up to 128 holes it goes on to pagoda functions, exit counts and parity counts,
/// case by case if the start or the finish is open.
///
/// It does no search. Its work is bounded by counts and not by a clock, so the same problem always
/// gets the same answer.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
/// use pegsol_pagoda::{ProofKind, refute};
///
/// let board = Board::triangle(5)?;
/// let from_b3 = Problem::vacate(&board, board.hole("b3")?)?;
/// assert!(refute(&from_b3).is_none());
/// let proof = refute(&from_b3.finish_at(board.hole("b3")?)?);
/// assert_eq!(proof.map(|proof| proof.kind()), Some(ProofKind::ExitCount));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refute(problem: &Problem) -> Option<Proof> {
    let argument = immediate::argument(problem).or_else(|| by_counting(problem, 0))?;
    Some(Proof::new(problem, argument))
}

/// As [`refute`], and where that fails, looks for a [cost partition](crate::ProofKind::CostPartition).
///
/// That can take most of a second, also on a problem that has a solution. The searches call it once they
/// have taken about as long themselves.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
/// use pegsol_pagoda::{refute, refute_thoroughly};
///
/// let board = Board::wiegleb();
/// let e1 = board.hole("e1")?;
/// let problem = Problem::vacate(&board, e1)?.finish_at(e1)?;
/// assert!(refute(&problem).is_none());
/// refute_thoroughly(&problem).ok_or("no proof")?.check(&problem)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refute_thoroughly(problem: &Problem) -> Option<Proof> {
    refute(problem).or_else(|| Some(Proof::new(problem, by_counting(problem, PARTITION_WORK)?)))
}

/// Looks for a proof that `problem` has no solution of at most `max_moves`: that it has none at
/// all, as [`refute`] does, or that [`move_lower_bound`](crate::move_lower_bound) is higher.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
/// use pegsol_pagoda::{ProofKind, refute_within};
///
/// let problem = Problem::any_vacancy(&Board::triangle(6)?);
/// let proof = refute_within(&problem, 7).ok_or("no proof")?;
/// assert_eq!((proof.kind(), proof.max_moves()), (ProofKind::MersonRegions, Some(7)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refute_within(problem: &Problem, max_moves: usize) -> Option<Proof> {
    refute(problem).or_else(|| {
        let packing = Packing::for_problem(problem);
        (moves_needed(packing.region_count(), problem) > max_moves).then_some(())?;
        let (regions, tiles) = packing.into_parts();
        Some(Proof::new(problem, Argument::MersonRegions { max_moves, regions, tiles }))
    })
}

fn by_counting(problem: &Problem, partition_work: usize) -> Option<Argument> {
    let board = problem.board();
    if board.hole_count() > mask::MAX_HOLES || problem.jump_count() == Some(0) {
        return None;
    }
    let size = board.hole_count() * board.jumps().count();
    let mut budget = Budget(WORK / size.max(LEAST_SIZE));
    let mut constraints = Budget(partition_work / size.max(LEAST_SIZE));
    let argument = cases::cover(problem, &mut |start, goals| {
        propose(start, goals, &mut budget).or_else(|| {
            constraints.spend(1)?;
            partition::find(start, goals.first()?, &mut || constraints.spend(1))
        })
    });
    argument.ok()
}

/// The work that is left, in the units of the steps' costs.
struct Budget(usize);

impl Budget {
    /// Allows a step if any budget is left, even less than its cost.
    fn spend(&mut self, cost: usize) -> Option<()> {
        (self.0 > 0).then(|| self.0 = self.0.saturating_sub(cost))
    }
}

/// Proposes one pagoda function against all the goals, if there is one. Otherwise it argues against
/// the goal that is likeliest to be reachable, so that it soon gives up on a solvable problem.
fn propose(start: &Position, goals: &[Position], budget: &mut Budget) -> Option<Argument> {
    if immediate::is_stuck(start, End::Start) {
        return Some(Argument::NoJump { end: End::Start });
    } else if goals.iter().any(|goal| immediate::is_stuck(goal, End::Goal)) {
        return Some(Argument::NoJump { end: End::Goal });
    }
    budget.spend(COST_OF_FLOW)?;
    let (goals, demands) = match Flow::new(start, goals) {
        Ok(flow) => {
            let at = flow.likeliest_goal();
            (&goals[at..=at], infeasible_demands(flow.towards(at), start, &goals[at], budget)?)
        }
        Err(Unsolved::Infeasible) => (goals, Vec::new()),
        Err(Unsolved::Unknown) => return None,
    };
    // The weights are now sure to exist, so they are found even if nothing is left.
    budget.spend(COST_OF_WEIGHTS);
    find_weights(start, goals, &demands).ok()
}

/// Adds a demand that the flow violates and solves again, until no flow meets them all.
fn infeasible_demands(
    mut flow: Result<Flow, Unsolved>,
    start: &Position,
    goal: &Position,
    budget: &mut Budget,
) -> Option<Vec<Demand>> {
    let mut demands = Vec::new();
    loop {
        let last = match flow {
            Ok(last) if demands.len() < MAX_DEMANDS => last,
            Err(Unsolved::Infeasible) => return Some(demands),
            _ => return None,
        };
        budget.spend(COST_OF_DEMAND)?;
        let demand = cuts::violated_demand(&last, start, goal)?;
        flow = last.meeting(&demand, start, goal);
        demands.push(demand);
    }
}
