//! The linear program that finds the weights of a pagoda function. Holes are numbered from 0.

use microlp::{ComparisonOp, Error, LinearExpr, OptimizationDirection, SolveOutcome, Variable};
use pegsol_core::{Board, Position, Triple};

/// The largest common denominator that is looked for.
const MAX_DENOMINATOR: u32 = 240;

pub(crate) const NOT_NEGATIVE: (f64, f64) = (0.0, f64::INFINITY);

/// Why a linear program gave no solution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unsolved {
    Infeasible,
    /// The solver failed because of rounding errors.
    Unknown,
}

pub(crate) fn solved(outcome: Result<SolveOutcome, Error>) -> Result<microlp::Solution, Unsolved> {
    match outcome {
        Ok(outcome) => outcome.into_solution().map_err(|_| Unsolved::Unknown),
        Err(Error::Infeasible) => Err(Unsolved::Infeasible),
        Err(_) => Err(Unsolved::Unknown),
    }
}

/// A variable of any sign, written as the difference of two that are not negative. The program
/// minimizes the sum of both, and so the absolute value.
#[derive(Clone, Copy)]
pub(crate) struct Signed {
    plus: Variable,
    minus: Variable,
}

impl Signed {
    pub(crate) fn new(program: &mut microlp::Problem) -> Signed {
        let plus = program.add_var(1.0, NOT_NEGATIVE);
        let minus = program.add_var(1.0, NOT_NEGATIVE);
        Signed { plus, minus }
    }

    pub(crate) fn add_to(self, sum: &mut LinearExpr, factor: f64) {
        sum.add(self.plus, factor);
        sum.add(self.minus, -factor);
    }

    pub(crate) fn value(self, solution: &microlp::Solution) -> f64 {
        solution.var_value(self.plus) - solution.var_value(self.minus)
    }
}

/// The program that minimizes a weight for each hole and a cost for each demand.
pub(crate) struct Program {
    program: microlp::Problem,
    weights: Vec<Signed>,
    costs: Vec<Variable>,
}

impl Program {
    pub(crate) fn new(holes: usize, demands: usize) -> Program {
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        let weights = (0..holes).map(|_| Signed::new(&mut program)).collect();
        let costs = (0..demands).map(|_| program.add_var(1.0, NOT_NEGATIVE)).collect();
        Program { program, weights, costs }
    }

    /// The program for a pagoda function by which each goal outweighs the start. A position says
    /// for each hole whether it has a peg.
    pub(crate) fn separating(jumps: &[Triple], start: &[bool], goals: &[Vec<bool>]) -> Program {
        let mut program = Program::new(start.len(), 0);
        for &jump in jumps {
            program.add_jump(jump, &[]);
        }
        for goal in goals {
            program.add_goal(start, goal, &[]);
        }
        program
    }

    /// Requires a jump to lose at least the costs of the demands that it meets.
    pub(crate) fn add_jump(&mut self, jump: Triple, met: &[usize]) {
        let mut surplus = LinearExpr::empty();
        self.weights[jump.from].add_to(&mut surplus, 1.0);
        self.weights[jump.over].add_to(&mut surplus, 1.0);
        self.weights[jump.to].add_to(&mut surplus, -1.0);
        for &demand in met {
            surplus.add(self.costs[demand], -1.0);
        }
        self.program.add_constraint(surplus, ComparisonOp::Ge, 0.0);
    }

    /// Requires the goal's weight, plus each demand's cost so many `times`, to exceed the start's.
    pub(crate) fn add_goal(&mut self, start: &[bool], goal: &[bool], times: &[usize]) {
        let mut excess = LinearExpr::empty();
        for (hole, weight) in self.weights.iter().enumerate() {
            if start[hole] != goal[hole] {
                weight.add_to(&mut excess, if goal[hole] { 1.0 } else { -1.0 });
            }
        }
        for (demand, &cost) in self.costs.iter().enumerate() {
            excess.add(cost, times[demand] as f64);
        }
        self.program.add_constraint(excess, ComparisonOp::Ge, 1.0);
    }

    /// Requires that no weight is negative.
    pub(crate) fn forbid_negatives(&mut self) {
        let mut negatives = LinearExpr::empty();
        for weight in &self.weights {
            negatives.add(weight.minus, 1.0);
        }
        self.program.add_constraint(negatives, ComparisonOp::Le, 0.0);
    }

    /// The weights and the costs. They come from floats, and must still be checked.
    pub(crate) fn solve(self) -> Result<(Vec<i32>, Vec<u32>), Unsolved> {
        let solution = solved(self.program.solve())?;
        let weights: Vec<f64> = self.weights.iter().map(|weight| weight.value(&solution)).collect();
        let costs: Vec<f64> = self.costs.iter().map(|&cost| solution.var_value(cost)).collect();
        to_integers(&weights, &costs).ok_or(Unsolved::Unknown)
    }
}

/// Solves [`Program::separating`], and checks in integers that each goal outweighs the start.
pub(crate) fn separating_weights(
    jumps: &[Triple],
    start: &[bool],
    goals: &[Vec<bool>],
) -> Result<Vec<i32>, Unsolved> {
    let (weights, _) = Program::separating(jumps, start, goals).solve()?;
    let separates = goals.iter().all(|goal| total(&weights, start) < total(&weights, goal));
    if separates { Ok(weights) } else { Err(Unsolved::Unknown) }
}

fn total(weights: &[i32], pegs: &[bool]) -> i64 {
    (0..pegs.len()).map(|hole| i64::from(pegs[hole]) * i64::from(weights[hole])).sum()
}

/// The board's jumps, with its holes numbered in reading order.
pub(crate) fn numbered_jumps(board: &Board) -> Vec<Triple> {
    let index = |hole| board.index_of(hole).expect("the jump is on the board");
    let mut jumps: Vec<Triple> = Vec::new();
    for jump in board.jumps() {
        jumps.push(Triple {
            from: index(jump.from()),
            over: index(jump.over()),
            to: index(jump.to()),
        });
    }
    jumps
}

/// Whether each hole has a peg, in reading order.
pub(crate) fn numbered_pegs(position: &Position) -> Vec<bool> {
    position.board().holes().map(|hole| position.has_peg(hole)).collect()
}

/// Scales a solution to integers that meet the same constraints. It is `None` if they overflow.
pub(crate) fn to_integers(weights: &[f64], costs: &[f64]) -> Option<(Vec<i32>, Vec<u32>)> {
    let mut scales = (1..MAX_DENOMINATOR + 1).map(f64::from);
    let exact = scales.find(|&scale| are_whole(weights, scale) && are_whole(costs, scale));
    // With no small denominator, round each weight, add 2 to it, and round each cost down. A jump
    // then gains 2 where rounding took at most 1.5. The margin of `scale` between the goal and the
    // start shrinks by at most 2.5 a hole and 2 a cost, and so stays above zero.
    let scale = exact.unwrap_or(3.0 * (weights.len() + costs.len()) as f64);
    let (lift, drop) = if exact.is_some() { (0.0, 0.0) } else { (2.0, 0.5) };
    let mut whole_weights: Vec<i32> = Vec::new();
    for weight in weights {
        whole_weights.push(i32::try_from((weight * scale + lift).round() as i64).ok()?);
    }
    let mut whole_costs: Vec<u32> = Vec::new();
    for cost in costs {
        whole_costs.push(u32::try_from((cost * scale - drop).round() as u64).ok()?);
    }
    Some((whole_weights, whole_costs))
}

fn are_whole(numbers: &[f64], scale: f64) -> bool {
    numbers.iter().all(|number| (number * scale - (number * scale).round()).abs() < 1e-6)
}

#[cfg(test)]
mod tests {
    use super::to_integers;

    #[test]
    fn a_small_denominator_is_cleared_exactly() {
        let thirds = [1.0 / 3.0, -2.0 / 3.0, 1e-12];
        assert_eq!(to_integers(&thirds, &[0.5]), Some((vec![2, -4, 0], vec![3])));
    }

    #[test]
    fn irrational_weights_stay_a_pagoda_function() {
        // Along a row, each power of the golden ratio is exactly the sum of the two before.
        let powers: Vec<f64> = (0..20).map(|n| (0.5 + 1.25_f64.sqrt()).powi(n)).collect();
        let (weights, _) = to_integers(&powers, &[]).unwrap();
        assert!(weights.windows(3).all(|row| row[0] + row[1] >= row[2]));
    }

    #[test]
    fn weights_that_do_not_fit_are_refused() {
        assert_eq!(to_integers(&[1e12], &[]), None);
    }
}
