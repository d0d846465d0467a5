//! The linear relaxation of a game: how often each jump is made, fractions allowed.
//!
//! By Farkas' lemma, a flow of jumps turns the start into the goal unless a pagoda function separates
//! them. Likewise, a flow also meets some demands unless they can be charged more than the slack.
//! This program has a row for each hole, and its dual has a row for each jump. So solving this one is
//! the quicker way to learn that there is no proof.

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Variable};
use pegsol_core::{Hole, Jump, Position};

use crate::program::{NOT_NEGATIVE, Unsolved, solved};
use crate::proof::Demand;

/// A flow from the start to a mixture of goals.
pub(crate) struct Flow {
    jumps: Vec<(Jump, Variable)>,
    /// Each goal's share of the mixture. They add up to 1.
    shares: Vec<Variable>,
    solution: microlp::Solution,
}

impl Flow {
    pub(crate) fn new(start: &Position, goals: &[Position]) -> Result<Flow, Unsolved> {
        let board = start.board();
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        // Each hole has a row: the pegs that leave it, plus the one that stays, are the peg that it had.
        let mut rows: Vec<LinearExpr> = vec![LinearExpr::empty(); board.hole_count()];
        let row = |hole: Hole| board.index_of(hole).ok_or(Unsolved::Unknown);
        let mut jumps: Vec<(Jump, Variable)> = Vec::new();
        for jump in board.jumps() {
            let amount = program.add_var(0.0, NOT_NEGATIVE);
            rows[row(jump.from())?].add(amount, 1.0);
            rows[row(jump.over())?].add(amount, 1.0);
            rows[row(jump.to())?].add(amount, -1.0);
            jumps.push((jump, amount));
        }
        let mut shares: Vec<Variable> = Vec::new();
        let mut all_shares = LinearExpr::empty();
        for goal in goals {
            let share = program.add_var(0.0, NOT_NEGATIVE);
            for peg in goal.pegs() {
                rows[row(peg)?].add(share, 1.0);
            }
            all_shares.add(share, 1.0);
            shares.push(share);
        }
        for (hole, row) in board.holes().zip(rows) {
            program.add_constraint(row, ComparisonOp::Eq, f64::from(start.has_peg(hole)));
        }
        program.add_constraint(all_shares, ComparisonOp::Eq, 1.0);
        Ok(Flow { jumps, shares, solution: solved(program.solve())? })
    }

    /// The index of the goal with the largest share, which is the likeliest to be reachable.
    pub(crate) fn likeliest_goal(&self) -> usize {
        let share = |&at: &usize| self.solution.var_value(self.shares[at]);
        (0..self.shares.len()).max_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or(0)
    }

    /// A flow to this goal alone.
    pub(crate) fn towards(self, goal: usize) -> Result<Flow, Unsolved> {
        Ok(Flow { solution: solved(self.solution.fix_var(self.shares[goal], 1.0))?, ..self })
    }

    /// A flow that also meets `demand`.
    pub(crate) fn meeting(
        self,
        demand: &Demand,
        start: &Position,
        goal: &Position,
    ) -> Result<Flow, Unsolved> {
        let mut row = LinearExpr::empty();
        for &(jump, amount) in &self.jumps {
            if demand.is_met_by(jump, start, goal) {
                row.add(amount, 1.0);
            }
        }
        let times = demand.times(start, goal) as f64;
        let solution = solved(self.solution.add_constraint(row, ComparisonOp::Ge, times))?;
        Ok(Flow { solution, ..self })
    }

    /// Every jump on the board, with how often it is made.
    pub(crate) fn amounts(&self) -> impl Iterator<Item = (Jump, f64)> + '_ {
        self.jumps.iter().map(|&(jump, made)| (jump, self.solution.var_value(made)))
    }
}
