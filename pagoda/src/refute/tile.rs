//! One region of a cost partition, and the cheapest path through its patterns of pegs.

use microlp::{LinearExpr, Problem, Solution, Variable};
use pegsol_core::{Hole, Jump, Position};

use crate::invariants::region::Region;
use crate::program::Signed;
use crate::proof::argument::Part;

/// Anything smaller is a rounding error.
pub(super) const TOLERANCE: f64 = 1e-7;

/// The game projected onto one tile. A *pattern* has a bit for each of the tile's holes.
pub(super) struct Tile {
    holes: Region,
    pub(super) steps: Vec<Step>,
    /// The patterns of the start and the goal.
    start: usize,
    goal: usize,
    /// The lower bound on the cost of a path between them.
    pub(super) bound: Variable,
}

/// A jump that touches a tile, with the patterns of the holes that it changes there.
pub(super) struct Step {
    pub(super) jump: Jump,
    emptied: usize,
    filled: usize,
    /// A jump that lies within the tile has no cost.
    pub(super) cost: Option<Signed>,
}

/// What the search for a tile's cheapest path found. Steps are given by their places in the tile.
pub(super) enum Cheapest {
    Path { cost: f64, steps: Vec<usize> },
    NegativeCycle { steps: Vec<usize> },
    NoPath,
}

impl Tile {
    pub(super) fn new(
        holes: Region,
        start: &Position,
        goal: &Position,
        program: &mut Problem,
    ) -> Tile {
        let bit = |hole: Hole| holes.holes().binary_search(&hole).map_or(0, |at| 1_usize << at);
        let mut steps: Vec<Step> = Vec::new();
        for jump in start.board().jumps() {
            let emptied = bit(jump.from()) | bit(jump.over());
            let filled = bit(jump.to());
            let inside = (emptied | filled).count_ones();
            if inside > 0 {
                let cost = (inside < 3).then(|| Signed::new(program));
                steps.push(Step { jump, emptied, filled, cost });
            }
        }
        let start: usize = start.pegs().map(bit).sum();
        let goal: usize = goal.pegs().map(bit).sum();
        let bound = program.add_var(0.0, (f64::NEG_INFINITY, f64::INFINITY));
        Tile { holes, steps, start, goal, bound }
    }

    /// The cost of each step in a solution of the program.
    pub(super) fn costs(&self, solution: &Solution) -> Vec<f64> {
        self.steps.iter().map(|step| step.cost.map_or(0.0, |cost| cost.value(solution))).collect()
    }

    /// The sum of the costs of some steps, which may repeat.
    pub(super) fn cost_of(&self, places: &[usize]) -> LinearExpr {
        let mut sum = LinearExpr::empty();
        for (place, step) in self.steps.iter().enumerate() {
            let times = places.iter().filter(|&&other| other == place).count();
            if let Some(cost) = step.cost.filter(|_| times > 0) {
                cost.add_to(&mut sum, times as f64);
            }
        }
        sum
    }

    pub(super) fn part(&self, costs: &[i32]) -> Part {
        let costs = self.steps.iter().map(|step| step.jump).zip(costs.iter().copied());
        Part { holes: self.holes.clone(), costs: costs.filter(|&(_, cost)| cost != 0).collect() }
    }

    /// The Bellman-Ford algorithm. The last steps of the cheapest paths so far form a tree, unless
    /// they contain a cycle, whose cost is then negative.
    pub(super) fn cheapest(&self, costs: &[f64]) -> Cheapest {
        let patterns: usize = 1 << self.holes.holes().len();
        let mut least: Vec<f64> = vec![f64::INFINITY; patterns];
        let mut last_steps: Vec<Option<usize>> = vec![None; patterns];
        least[self.start] = 0.0;
        loop {
            let lowered = self.relax(costs, &mut least, &mut last_steps);
            let (steps, reached) = self.walk_back(lowered.unwrap_or(self.goal), &last_steps, None);
            if steps.len() == patterns {
                // So long a walk repeats a pattern, and so has entered a cycle.
                let (steps, _) = self.walk_back(reached, &last_steps, Some(reached));
                return Cheapest::NegativeCycle { steps };
            } else if lowered.is_none() && least[self.goal].is_finite() {
                return Cheapest::Path { cost: least[self.goal], steps };
            } else if lowered.is_none() {
                return Cheapest::NoPath;
            }
        }
    }

    /// Tries every step from every pattern, and returns the last pattern whose cost fell.
    fn relax(
        &self,
        costs: &[f64],
        least: &mut [f64],
        last_steps: &mut [Option<usize>],
    ) -> Option<usize> {
        let mut lowered: Option<usize> = None;
        for (place, &Step { emptied, filled, .. }) in self.steps.iter().enumerate() {
            // This goes through each pattern of the holes that the step leaves alone.
            let free = (least.len() - 1) & !(emptied | filled);
            for rest in std::iter::successors(Some(free), |rest| Some(rest.checked_sub(1)? & free))
            {
                let cost = least[rest | emptied] + costs[place];
                let after = rest | filled;
                if cost < least[after] - TOLERANCE / 64.0 {
                    least[after] = cost;
                    last_steps[after] = Some(place);
                    lowered = Some(after);
                }
            }
        }
        lowered
    }

    /// Follows the last steps back from a pattern, until there is none, or `stop` is reached, or
    /// there have been as many as there are patterns. Returns them, and the pattern that is reached.
    fn walk_back(
        &self,
        mut pegs: usize,
        last_steps: &[Option<usize>],
        stop: Option<usize>,
    ) -> (Vec<usize>, usize) {
        let mut steps: Vec<usize> = Vec::new();
        while let Some(place) = last_steps[pegs] {
            steps.push(place);
            pegs ^= self.steps[place].emptied ^ self.steps[place].filled;
            if Some(pegs) == stop || steps.len() == last_steps.len() {
                break;
            }
        }
        (steps, pegs)
    }
}
