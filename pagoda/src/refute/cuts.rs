//! Finding a cutting plane: a demand that a flow of jumps does not meet. Every demand is true of
//! every game, so any choice is sound. A good choice only leads to a proof sooner.

use pegsol_core::__private::sort_by;
use pegsol_core::{Board, Jump, Position};

use super::flow::Flow;
use crate::invariants::mask::{self, Mask};
use crate::invariants::{parity, region};
use crate::proof::Demand;

/// A smaller shortfall is not worth a step, and may be a rounding error.
const LEAST_SHORTFALL: f64 = 0.05;

/// The longest straight region that is tried.
const MAX_STRAIGHT: usize = 4;

/// The most holes that a region is grown to.
const MAX_GROWN: usize = 16;

/// Finds a demand that `flow` falls short of, trying the simplest kinds first. The board has at most
/// [`mask::MAX_HOLES`].
pub(crate) fn violated_demand(flow: &Flow, start: &Position, goal: &Position) -> Option<Demand> {
    let board = start.board();
    let mut jumps: Vec<UsedJump> = Vec::new();
    for (jump, amount) in flow.amounts().filter(|&(_, amount)| amount > 1e-9) {
        let emptied = mask::of(board, [jump.from(), jump.over()]);
        jumps.push(UsedJump { jump, emptied, filled: mask::of(board, [jump.to()]), amount });
    }
    let support = Support {
        start,
        goal,
        start_mask: mask::of(board, start.pegs()),
        goal_mask: mask::of(board, goal.pegs()),
        jumps,
    };
    support
        .most_violated_exits(&straight_regions(board))
        .or_else(|| support.if_violated(Demand::FirstJump))
        .or_else(|| support.if_violated(Demand::LastJump))
        .or_else(|| support.if_violated(support.parity_count()?))
        .or_else(|| support.most_violated_exits(&support.grown_regions()))
}

/// The jumps that a flow makes, between its start and its goal.
struct Support<'a> {
    start: &'a Position,
    goal: &'a Position,
    start_mask: Mask,
    goal_mask: Mask,
    jumps: Vec<UsedJump>,
}

struct UsedJump {
    jump: Jump,
    emptied: Mask,
    filled: Mask,
    amount: f64,
}

impl Support<'_> {
    fn if_violated(&self, demand: Demand) -> Option<Demand> {
        let met =
            self.jumps.iter().filter(|used| demand.is_met_by(used.jump, self.start, self.goal));
        let amount: f64 = met.map(|used| used.amount).sum();
        (amount + LEAST_SHORTFALL < demand.times(self.start, self.goal) as f64).then_some(demand)
    }

    fn exits(&self, region: Mask) -> impl Iterator<Item = &UsedJump> {
        self.jumps
            .iter()
            .filter(move |used| used.emptied & region != 0 && used.filled & region == 0)
    }

    /// The demand for the exits of the region that falls furthest short of them, for its size.
    fn most_violated_exits(&self, regions: &[Mask]) -> Option<Demand> {
        let mut worst: Option<Mask> = None;
        let mut worst_share: f64 = 0.0;
        for &region in regions {
            let size = region.count_ones() as usize;
            let before = (region & self.start_mask).count_ones() as usize;
            let after = (region & self.goal_mask).count_ones() as usize;
            let made: f64 = self.exits(region).map(|exit| exit.amount).sum();
            let shortfall = region::exits_needed(size, before, after) as f64 - made;
            if shortfall > LEAST_SHORTFALL && shortfall / size as f64 >= worst_share {
                worst = Some(region);
                worst_share = shortfall / size as f64;
            }
        }
        Some(Demand::Exits(mask::region(self.start.board(), worst?)))
    }

    /// Grows a region from each peg of the start, by adding the landing hole of its most used exit
    /// again and again. Every stage is listed.
    fn grown_regions(&self) -> Vec<Mask> {
        let mut regions: Vec<Mask> = Vec::new();
        for peg in self.start.pegs() {
            let mut region = mask::of(self.start.board(), [peg]);
            for _ in 0..MAX_GROWN {
                regions.push(region);
                match self.exits(region).max_by(|a, b| a.amount.total_cmp(&b.amount)) {
                    Some(exit) => region |= exit.filled,
                    None => break,
                }
            }
        }
        regions
    }

    /// Finds a parity that must change, and that the most used jumps do not change.
    fn parity_count(&self) -> Option<Demand> {
        let board = self.start.board();
        // A jump and its opposite lie on one line, and change the same parities.
        let mut amounts: Vec<(Mask, f64)> = Vec::new();
        for used in &self.jumps {
            let line = used.emptied | used.filled;
            match amounts.iter_mut().find(|entry| entry.0 == line) {
                Some((_, amount)) => *amount += used.amount,
                None => amounts.push((line, used.amount)),
            }
        }
        sort_by(&mut amounts, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let mut lines: Vec<Mask> = amounts.iter().map(|&(line, _)| line).collect();
        for jump in board.jumps().filter(|jump| jump.from() < jump.to()) {
            lines.push(mask::of(board, jump.holes()));
        }
        let count = parity::least_changed(board, self.start_mask ^ self.goal_mask, &lines)?;
        Some(Demand::Parity(mask::region(board, count)))
    }
}

/// The straight regions of two or more holes. The weight of a single hole already accounts for its
/// exits.
fn straight_regions(board: &Board) -> Vec<Mask> {
    let mut regions: Vec<Mask> = Vec::new();
    for (index, first) in board.holes().enumerate() {
        for &way in board.lattice().directions().iter().step_by(2) {
            let mut region: Mask = 1 << index;
            let mut last = first;
            for _ in 1..MAX_STRAIGHT {
                last = last.step(way);
                let Some(index) = board.index_of(last) else { break };
                region |= 1 << index;
                regions.push(region);
            }
        }
    }
    regions
}
