//! Restarts of the beam by jumps: forward and in the time reversal, ever wider, and each with other
//! weights.

use pegsol_core::Triple;

use super::beam::{Beam, IsLost, Pass};
use super::grid::{Grid, PEG};
use super::heuristic::Heuristic;
use crate::Limit;
use crate::problem::{Holes, Instance};
use crate::random::Mix;
use crate::runtime::Budget;

/// The width of the first beams. It doubles after each pass through the pulls.
const FIRST_WIDTH: usize = 4;

/// Sorting the candidates of a wider beam would delay a stop by too long.
const MAX_WIDTH: usize = 1 << 18;

/// By round, how strongly the pegs are pulled towards the finish, in percent.
const PULLS: [i32; 4] = [100, 50, 150, 25];

/// The weight that a hole gains when a pass leaves it wrong.
const PENALTY: i32 = 64;

pub(crate) struct Restarts {
    series: Vec<Series>,
    rounds: usize,
}

/// A series of passes in one direction of time, which learns from its failures.
struct Series {
    instance: Instance,
    /// Each with its class.
    starts: Vec<(Holes, Holes)>,
    /// What a pass may steer towards.
    goals: Vec<Holes>,
    jumps: usize,
    is_reversed: bool,
    /// By hole, extra weight where earlier passes left a mismatch.
    penalties: Vec<i32>,
    /// The longest game of a pass that failed.
    longest: Vec<Triple>,
    /// The solution or the limit that this round has come to, if it has.
    ended: Option<Result<Vec<Triple>, Limit>>,
}

impl Restarts {
    pub(crate) fn new(instance: &Instance) -> Restarts {
        let series = [Series::new(instance.clone(), false), Series::new(instance.reversed(), true)];
        Restarts { series: series.into_iter().flatten().collect(), rounds: 0 }
    }

    /// Looks for any game that leaves this many pegs.
    pub(crate) fn leaving(instance: &Instance, pegs: usize) -> Restarts {
        let jumps = instance.start_peg_count().checked_sub(pegs);
        let series = jumps.map(|jumps| Series::towards_all(instance.with_goal(None), jumps));
        Restarts { series: Vec::from_iter(series), rounds: 0 }
    }

    /// The longest game of a failed pass. After [`leaving`](Restarts::leaving), it ends with no jump.
    pub(crate) fn longest(&self) -> &[Triple] {
        self.series.first().map_or(&[], |series| &series.longest)
    }

    /// Makes one more pass in each direction. Past the widest beam it reports the memory limit.
    pub(crate) fn round(
        &mut self,
        grid: &Grid,
        budget: &Budget,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        self.pruned_round(grid, None, budget)
    }

    /// The same, where the forward pass drops the positions that `is_lost` rules out.
    pub(crate) fn pruned_round(
        &mut self,
        grid: &Grid,
        is_lost: Option<&IsLost<'_>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        let round = self.rounds;
        let width = FIRST_WIDTH << (round / PULLS.len());
        if width > MAX_WIDTH {
            return Err(Limit::Memory);
        }
        self.rounds += 1;
        // A solution ends the round as a limit does, and the first series' comes first.
        let _ = budget.threads().for_each_chunk(&mut self.series, 1, &|_, series| {
            let series = &mut series[0];
            let is_lost = is_lost.filter(|_| !series.is_reversed);
            series.ended = series.pass(grid, (round, width), is_lost, budget).transpose();
            if series.ended.is_some() { Err(Limit::Cancelled) } else { Ok(()) }
        });
        let ends = self.series.iter_mut().map(|series| series.ended.take());
        ends.fold(None, Option::or).transpose()
    }
}

impl Series {
    fn towards_all(instance: Instance, jumps: usize) -> Series {
        Series {
            starts: instance.starts().into_iter().map(|at| (at, instance.class(at))).collect(),
            goals: instance.goals(),
            jumps,
            is_reversed: false,
            penalties: vec![0; instance.hole_count()],
            longest: Vec::new(),
            ended: None,
            instance,
        }
    }

    /// `None` if the pegs or the position classes rule the problem out.
    fn new(instance: Instance, is_reversed: bool) -> Option<Series> {
        let ([_, goals], jumps) = (instance.feasible_ends(), instance.jump_count()?);
        (!goals.is_empty()).then(|| Series {
            goals,
            is_reversed,
            ..Series::towards_all(instance, jumps)
        })
    }

    fn starts_for(&self, goal: Holes) -> impl Iterator<Item = Holes> {
        let wanted = self.instance.class(goal);
        self.starts.iter().filter(move |(_, class)| *class == wanted).map(|&(start, _)| start)
    }

    fn pass(
        &mut self,
        grid: &Grid,
        (round, width): (usize, usize),
        is_lost: Option<&IsLost<'_>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        let seed = 2 * round as u64 + u64::from(self.is_reversed) + 1;
        let pick = |salt: u64, len: usize| ((salt << 32 | seed).mix() >> 32) as usize % len.max(1);
        let goal = self.goals[pick(1, self.goals.len())];
        let mut starts: Vec<Vec<u8>> = self.starts_for(goal).map(|at| grid.cells(at)).collect();
        if starts.is_empty() {
            starts.extend(self.starts.iter().map(|&(start, _)| grid.cells(start)));
        }
        // The pegs gather where the last jump lands.
        let mut last_jumps = Vec::new();
        grid.legal_jumps(&grid.cells(goal ^ self.instance.holes), &mut last_jumps);
        let Some(&last_jump) = last_jumps.get(pick(2, last_jumps.len())) else { return Ok(None) };
        let heuristic = Heuristic::of(&self.instance, grid);
        let pull = PULLS[round % PULLS.len()];
        let mut weights = heuristic.weights(&self.instance, grid, grid.jump(last_jump).to, pull);
        weights.iter_mut().zip(&self.penalties).for_each(|(weight, penalty)| *weight += penalty);
        let goal_cells = grid.cells(goal);
        let aim = if goal.len() == 1 { vec![0; grid.len()] } else { goal_cells.clone() };
        let beam = Beam { grid, aim, weights, shapes: heuristic.shapes(), seed, is_lost };
        let is_goal = |cells: &[u8]| self.instance.goal.is_none() || cells == goal_cells;
        match beam.pass(&starts, is_goal, (self.jumps, width), budget)? {
            Pass::Solved(mut jumps) => {
                if self.is_reversed {
                    jumps.reverse();
                }
                Ok(Some(jumps))
            }
            Pass::Stuck(cells, jumps) => {
                if jumps.len() > self.longest.len() {
                    self.longest = jumps;
                }
                for (penalty, (cell, goal)) in
                    self.penalties.iter_mut().zip(cells.iter().zip(goal_cells))
                {
                    *penalty =
                        *penalty * 7 / 8 + if (cell ^ goal) & PEG == 0 { 0 } else { PENALTY };
                }
                Ok(None)
            }
        }
    }
}
