//! Choosing the weights of a `linear` bound, by linear programming.
//!
//! The unit is fixed at 1, and the bound is made as high as it can be on one position. That program
//! is the dual of the game with its order forgotten: how often each jump is made and each hole begins
//! a move, fractions allowed. A little of the mean position is mixed in, so that of the many weights
//! that serve the one, it picks those that serve others too.

use std::time::Duration;

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Variable};
use pegsol_core::Pegs;

use super::learnt::Learner;
use super::linear::{Linear, Probe, followers};

/// The largest weight, in moves. It is what a missing unit of a pagoda function is charged.
const MAX_WEIGHT: f64 = 6.0;

/// The most jumps that a board may have, those of T12. With more, a program takes seconds, and a
/// search could not stop on time.
const MAX_JUMPS: usize = 330;

/// A program that takes this long is cycling: the largest take a few tenths of a second.
const PATIENCE: Duration = Duration::from_secs(10);

/// The share of the mean position in the objective.
const MEAN_SHARE: f64 = 0.02;

/// The most parts that a move is split into, to make the weights whole numbers.
const MAX_SCALE: u8 = 96;

/// How often each hole has a peg, each hole has the mover, and each region is full.
pub(super) struct Mixture {
    pegs: Vec<f64>,
    movers: Vec<f64>,
    regions: [f64; 64],
}

impl Mixture {
    pub(super) fn of(probes: &[Probe]) -> Mixture {
        let zeros = vec![0.0; Pegs::<2>::CAPACITY];
        let mut mixture = Mixture { pegs: zeros.clone(), movers: zeros, regions: [0.0; 64] };
        let share = 1.0 / probes.len() as f64;
        for probe in probes {
            probe.pegs.iter().for_each(|peg| mixture.pegs[peg] += share);
            probe.moving().iter().for_each(|peg| mixture.movers[peg] += share);
            Pegs::from_bits(probe.full).iter().for_each(|region| mixture.regions[region] += share);
        }
        mixture
    }
}

/// The bound that is highest on a probe, or `None` if the board is too large or the solver loses its
/// way.
pub(super) fn best_for(learner: &Learner, probe: &Probe, mean: &Mixture) -> Option<Linear> {
    let Learner { numbering, regions, colours, goals } = learner;
    let triples = &numbering.triples[..];
    if triples.len() > MAX_JUMPS {
        return None;
    }
    let own = Mixture::of(std::slice::from_ref(probe));

    let mixed = |own: f64, mean: f64| (1.0 - MEAN_SHARE) * own + MEAN_SHARE * mean;
    let mut program = Problem::new(OptimizationDirection::Maximize);
    program.set_time_limit(PATIENCE);
    // A hole's allowance is its height, its jumps' bonuses and the total of its colour's excesses.
    let mut variables: Vec<Option<[Variable; 2]>> = vec![None; numbering.capacity()];
    for hole in numbering.holes.iter() {
        let weight =
            program.add_var(mixed(own.pegs[hole], mean.pegs[hole]), (-MAX_WEIGHT, MAX_WEIGHT));
        let height =
            program.add_var(-mixed(own.movers[hole], mean.movers[hole]) - 1e-4, (0.0, 1.0));
        variables[hole] = Some([weight, height]);
    }
    let of_hole = |hole: usize| variables[hole].expect("every hole has its variables");
    let (weight, height) = (|hole: usize| of_hole(hole)[0], |hole: usize| of_hole(hole)[1]);
    let heaviest = program.add_var(-1.0, (f64::NEG_INFINITY, f64::INFINITY));
    for goal in *goals {
        at_most(&mut program, &Vec::from_iter(goal.iter().map(weight)), &[heaviest], 0.0);
    }
    // Any prices for the regions that no hole's price is below add up to no more than a cover's.
    let shares =
        (0..regions.holes.len()).map(|region| mixed(own.regions[region], mean.regions[region]));
    let prices: Vec<Variable> = shares.map(|share| program.add_var(share, (0.0, 1.0))).collect();
    // By jump, what a move may gain from having that jump still open to it.
    let bonuses =
        triples.iter().map(|jump| -mixed(own.movers[jump.from], mean.movers[jump.from]) - 1e-4);
    let bonuses: Vec<Variable> = bonuses.map(|share| program.add_var(share, (0.0, 1.0))).collect();
    let potential = |at: usize| {
        followers(triples, at).map(|next| bonuses[next]).chain([height(triples[at].to)])
    };
    for colour in colours {
        let moving: f64 =
            colour.iter().map(|hole| mixed(own.movers[hole], mean.movers[hole])).sum();
        let total = program.add_var(-moving - 1e-4, (0.0, 1.0));
        let mut excesses: Vec<Option<Variable>> = vec![None; numbering.capacity()];
        for (at, jump) in triples.iter().enumerate().filter(|(_, jump)| colour.contains(jump.from))
        {
            let excess =
                *excesses[jump.over].get_or_insert_with(|| program.add_var(0.0, (0.0, 1.0)));
            let onward = [weight(jump.from), weight(jump.over)].into_iter().chain(potential(at));
            let allowed = [weight(jump.to), height(jump.from), bonuses[at], excess];
            at_most(&mut program, &Vec::from_iter(onward), &allowed, 0.0);
        }
        at_most(&mut program, &Vec::from_iter(excesses.into_iter().flatten()), &[total], 0.0);
        for hole in colour.iter() {
            let mut terms: Vec<Variable> = Vec::new();
            terms.extend(
                Pegs::from_bits(regions.covering[hole]).iter().map(|region| prices[region]),
            );
            terms.extend(
                (0..triples.len()).filter(|&at| triples[at].from == hole).map(|at| bonuses[at]),
            );
            terms.extend([height(hole), total]);
            at_most(&mut program, &terms, &[], 1.0);
        }
    }
    let solution = program.solve().ok()?.into_solution().ok()?;

    let value = |hole: usize| variables[hole].map_or(0.0, |both| solution.var_value(both[0]));
    let weights: Vec<f64> = (0..numbering.capacity()).map(value).collect();
    let potentials: Vec<f64> = (0..triples.len())
        .map(|at| potential(at).map(|term| solution.var_value(term)).sum())
        .collect();
    let scaled = |scale: u8| {
        let whole = |number: &f64| (number * f64::from(scale)).round();
        let weights: Vec<i32> = weights.iter().map(|weight| whole(weight) as i32).collect();
        let potentials: Vec<u16> =
            potentials.iter().map(|potential| whole(potential) as u16).collect();
        Linear::new(learner, &weights, &potentials)
    };
    let clears = |&scale: &u8| {
        weights
            .iter()
            .chain(&potentials)
            .map(|number| number * f64::from(scale))
            .all(|number| (number - number.round()).abs() < 1e-4)
    };
    (1..=MAX_SCALE)
        .find(clears)
        .and_then(scaled)
        .or_else(|| [MAX_SCALE, MAX_SCALE / 4].into_iter().find_map(scaled))
}

/// Requires that the sum of `added` less the sum of `taken` is at most `most`.
fn at_most(program: &mut Problem, added: &[Variable], taken: &[Variable], most: f64) {
    let mut sum = LinearExpr::empty();
    added.iter().for_each(|&term| sum.add(term, 1.0));
    taken.iter().for_each(|&term| sum.add(term, -1.0));
    program.add_constraint(sum, ComparisonOp::Le, most);
}
