//! Finding a cut against one position, and checking it exactly.
//!
//! The linear program asks how often each jump is made, fractions allowed, to turn the position into
//! a mixture of the goals with enough exits from some regions. If that cannot be done, Farkas' lemma
//! gives the weights and the costs of a cut.

use pegsol_core::{Pegs, Triple};

use super::regions::{MOST_EXITS, exits_needed, hardest_to_leave, is_exit};
use crate::bounds::simplex::{Column, Simplex, Sparse};
use crate::problem::{Bits, Numbering};

/// On more holes, a pivot costs more than the search that it saves.
const MAX_HOLES: usize = 128;

/// The most that a cut's weights and costs add up to in size, so that a slack fits 16 bits.
const MAX_SUM: i32 = 16_000;

/// A pagoda function, and for some regions the weight that each exit is sure to lose.
///
/// A game loses exactly its start's weight less its goal's, and at least the costs of the exits
/// that it needs. So a position is lost if it cannot pay for those and still weigh as much as a goal.
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    /// By index in the rules.
    pub(super) weights: Vec<i16>,
    /// Each of the separator's regions, with its cost.
    pub(super) costs: Vec<(Pegs<2>, i16)>,
    least: i16,
}

impl Cut {
    /// The weight that a position has to spare. It is lost if that is negative.
    pub(crate) fn slack(&self, pegs: Pegs<2>) -> i16 {
        let owed = self.costs.iter().map(|&(region, cost)| cost * exits_needed(region, pegs));
        self.weight(pegs) - owed.sum::<i16>() - self.least
    }

    fn weight(&self, pegs: Pegs<2>) -> i16 {
        pegs.iter().map(|peg| self.weights[peg]).sum()
    }
}

/// Finds cuts for one set of goals.
pub(crate) struct Separator {
    /// With a row for each hole, one for each region, and one in which the goals' shares make 1.
    simplex: Simplex,
    layout: Rows,
    jumps: Vec<Triple>,
    goals: Vec<Pegs<2>>,
}

struct Rows {
    holes: Pegs<2>,
    /// By index in the rules, the hole's row.
    of_holes: Vec<usize>,
    regions: Vec<Pegs<2>>,
}

impl Rows {
    fn len(&self) -> usize {
        self.holes.len() + self.regions.len() + 1
    }

    fn of_regions(&self, entry: impl Fn(Pegs<2>) -> i16) -> impl Iterator<Item = (usize, f64)> {
        let entries = self.regions.iter().map(move |&region| f64::from(entry(region)));
        (self.holes.len()..).zip(entries).filter(|&(_, entry)| entry != 0.0)
    }

    fn of_position(&self, pegs: Pegs<2>, exits: fn(Pegs<2>, Pegs<2>) -> i16) -> Sparse {
        let ones = pegs.iter().map(|peg| self.of_holes[peg]).chain([self.len() - 1]);
        ones.map(|row| (row, 1.0)).chain(self.of_regions(|region| exits(region, pegs))).collect()
    }

    fn of_jump(&self, jump: Triple) -> Sparse {
        let losses = jump.holes().map(|at| self.of_holes[at]).into_iter().zip([1.0, 1.0, -1.0]);
        losses.chain(self.of_regions(|region| i16::from(is_exit(region, jump)))).collect()
    }
}

/// The exits that a goal excuses: all, if it keeps a peg in the region.
fn exits_excused(region: Pegs<2>, goal: Pegs<2>) -> i16 {
    if (region & goal).is_empty() { 0 } else { MOST_EXITS }
}

impl Separator {
    /// One whose cuts charge for up to so many regions, or `None` if the board is too large.
    pub(crate) fn new(numbering: &Numbering, goals: &[Bits], regions: usize) -> Option<Separator> {
        let holes: Pegs<2> = (numbering.capacity() <= MAX_HOLES).then(|| numbering.holes.pegs())?;
        let jumps = numbering.triples.clone();
        let goals = Vec::from_iter(goals.iter().map(|goal| goal.pegs()));
        let mut of_holes = vec![0; Pegs::<2>::CAPACITY];
        holes.iter().enumerate().for_each(|(row, index)| of_holes[index] = row);
        let layout = Rows { holes, of_holes, regions: hardest_to_leave(&jumps, regions) };
        let of_jumps = jumps.iter().map(|&jump| layout.of_jump(jump));
        let of_goals = goals.iter().map(|&goal| layout.of_position(goal, exits_excused));
        let spare_exits = layout.of_regions(|_| -1).map(|entry| vec![entry]);
        let columns = of_jumps.chain(of_goals).chain(spare_exits);
        let columns = columns.map(|entries| Column { entries, cost: 1.0 }).collect();
        // Any costs will do, so they may be far apart.
        let simplex = Simplex::new(layout.len(), columns, 1.0);
        Some(Separator { simplex, layout, jumps, goals })
    }

    pub(crate) fn regions(&self) -> &[Pegs<2>] {
        &self.layout.regions
    }

    /// A cut by which `pegs` is lost. `None` decides nothing.
    pub(crate) fn find(&mut self, pegs: Pegs<2>) -> Option<Cut> {
        let found = self.simplex.separate(&self.layout.of_position(pegs, exits_needed))?;
        let (of_holes, of_regions) = found[..found.len() - 1].split_at(self.layout.holes.len());
        let (scale, is_exact) = scale(of_holes, of_regions);
        // Rounding takes at most 1 from what a jump loses, and adding 1 to each weight gives it
        // back. Costs are rounded down.
        let (lift, drop) = if is_exact { (0, 0.0) } else { (1, 0.5) };
        let mut weights = vec![0; Pegs::<2>::CAPACITY];
        for (at, weight) in self.layout.holes.iter().zip(of_holes) {
            weights[at] = nearest(weight * scale).saturating_add(lift);
        }
        let costs =
            Vec::from_iter(of_regions.iter().map(|own| nearest(-own * scale - drop).max(0)));
        self.checked(weights, &costs).filter(|cut| cut.slack(pegs) < 0)
    }

    /// The work so far, in about the time that a search takes to visit a position.
    pub(crate) fn work(&self) -> usize {
        self.simplex.pivots.wrapping_mul(self.layout.len())
    }

    /// The cut, if each jump loses at least the costs of the regions that it exits.
    pub(super) fn checked(&self, weights: Vec<i16>, costs: &[i16]) -> Option<Cut> {
        let costs = Vec::from_iter(self.regions().iter().copied().zip(costs.iter().copied()));
        let charged = Vec::from_iter(costs.iter().copied().filter(|&(_, cost)| cost != 0));
        let weight = |at: usize| i32::from(weights[at]);
        let sizes = self.layout.holes.iter().map(|at| weight(at).abs());
        let most_owed = charged.iter().map(|&(_, cost)| i32::from(MOST_EXITS) * i32::from(cost));
        let pays = |&jump: &Triple| {
            let exited = charged.iter().filter(|&&(region, _)| is_exit(region, jump));
            let cost: i32 = exited.map(|&(_, cost)| i32::from(cost)).sum();
            weight(jump.from) + weight(jump.over) - weight(jump.to) >= cost
        };
        let fits = charged.iter().all(|&(_, cost)| cost > 0)
            && sizes.chain(most_owed).sum::<i32>() <= MAX_SUM;
        (fits && self.jumps.iter().all(pays)).then_some(())?;
        let cut = Cut { weights, costs, least: 0 };
        let needed = |&goal: &Pegs<2>| {
            let excused = charged.iter().map(|&(region, cost)| cost * exits_excused(region, goal));
            cut.weight(goal) - excused.sum::<i16>()
        };
        Some(Cut { least: self.goals.iter().map(needed).min()?, ..cut })
    }
}

fn nearest(number: f64) -> i16 {
    // A cast cuts towards 0, and unlike `round` it needs no call.
    (number + 0.5_f64.copysign(number)) as i16
}

/// A factor that makes the weights and the costs whole numbers, or else the largest that fits.
fn scale(weights: &[f64], costs: &[f64]) -> (f64, bool) {
    let sizes = || weights.iter().chain(costs).map(|each| each.abs());
    let unit = sizes().filter(|&size| size > 1e-6).fold(1e9, f64::min);
    // A cost can be owed twice.
    let total: f64 = sizes().chain(costs.iter().map(|cost| cost.abs())).sum();
    let largest = f64::from(MAX_SUM - 2 * MAX_HOLES as i32) / total.max(1e-6);
    let is_whole = |number: f64| (number - f64::from(nearest(number))).abs() < 1e-4;
    let exact = (1..=8)
        .map(|multiple| f64::from(multiple) / unit)
        .take_while(|&scale| scale <= largest)
        .find(|scale| sizes().all(|size| is_whole(size * scale)));
    (exact.unwrap_or(largest), exact.is_some())
}
