//! Choosing the weights of a `linear` bound, by linear programming.
//!
//! The unit is fixed at 1, and the bound is made as high as it can be on a mixture of positions. That
//! program is the dual of the game with its order forgotten: how often each jump is made and each hole
//! begins a move, fractions allowed.

use std::ops::Range;

use pegsol_core::{Pegs, Triple};

use super::learner::Learner;
use super::linear::{Linear, Probe, followers};
use crate::bounds::simplex::{Column, Simplex, Sparse};

/// The largest weight, in moves. It is what a missing unit of a pagoda function is charged.
const MAX_WEIGHT: f64 = 6.0;

/// The most parts that a move is split into, to make the weights whole numbers.
const MAX_SCALE: u8 = 96;

/// What a height, a bonus or an excess costs where no mover needs it, so that none is larger than it must be.
const THRIFT: f64 = 1e-4;

/// The most by which a constraint is loosened, to break ties. The solution is read without it.
const SPREAD: f64 = 1e-4;

/// How often each hole has a peg, each hole has the mover, and each region is full.
#[derive(Clone)]
pub(super) struct Mixture {
    pegs: Vec<f64>,
    movers: Vec<f64>,
    regions: [f64; 64],
}

impl Mixture {
    pub(super) fn new() -> Mixture {
        let zeros = vec![0.0; Pegs::<2>::CAPACITY];
        Mixture { pegs: zeros.clone(), movers: zeros, regions: [0.0; 64] }
    }

    /// Adds some probes, which together make up `share` of it.
    pub(super) fn with(mut self, probes: &[Probe], share: f64) -> Mixture {
        let share = share / probes.len() as f64;
        for probe in probes {
            probe.pegs.iter().for_each(|peg| self.pegs[peg] += share);
            probe.moving().iter().for_each(|peg| self.movers[peg] += share);
            Pegs::from_bits(probe.full).iter().for_each(|region| self.regions[region] += share);
        }
        self
    }
}

/// The program of one problem. Only its objective changes, so each solution starts from the last.
pub(super) struct Program<'a> {
    learner: &'a Learner<'a>,
    unknowns: Unknowns,
    simplex: Simplex,
}

/// Where each unknown is among the rows of the simplex.
///
/// A hole's allowance is its height, the bonuses of its jumps and the excesses of its colour.
struct Unknowns {
    /// By hole, its weight. Its height is next.
    weights: Vec<usize>,
    /// The weight of the heaviest goal. The bonuses follow: by jump, what a move may gain from having that
    /// jump still open to it.
    heaviest: usize,
    /// The first region's price. Prices that leave no hole's own below theirs add up to no more than a cover's.
    prices: usize,
    /// By jump, the excess of its colour over its middle hole.
    excesses: Vec<usize>,
    /// By colour, its excesses.
    of_colours: Vec<Range<usize>>,
    len: usize,
}

impl Unknowns {
    fn new(Learner { numbering, regions, colours, .. }: &Learner) -> Unknowns {
        let mut weights: Vec<usize> = vec![0; numbering.capacity()];
        for (place, hole) in numbering.holes.iter().enumerate() {
            weights[hole] = 2 * place;
        }
        let heaviest = 2 * numbering.holes.len();
        let prices = heaviest + 1 + numbering.triples.len();
        let mut len = prices + regions.holes.len();
        let mut excesses: Vec<usize> = vec![0; numbering.triples.len()];
        let mut of_colours: Vec<Range<usize>> = Vec::new();
        for &colour in colours {
            let overs = numbering.jumped_by(colour);
            for (jump, excess) in numbering.triples.iter().zip(&mut excesses) {
                if colour.contains(jump.from) {
                    *excess = len + overs.iter().take_while(|&over| over < jump.over).count();
                }
            }
            of_colours.push(len..len + overs.len());
            len += overs.len();
        }
        Unknowns { weights, heaviest, prices, excesses, of_colours, len }
    }

    fn height(&self, hole: usize) -> usize {
        self.weights[hole] + 1
    }

    fn bonus(&self, jump: usize) -> usize {
        self.heaviest + 1 + jump
    }

    /// The terms of a jump's potential.
    fn potential(&self, triples: &[Triple], jump: usize) -> Vec<usize> {
        let mut terms: Vec<usize> = vec![self.height(triples[jump].to)];
        terms.extend(followers(triples, jump).map(|next| self.bonus(next)));
        terms
    }

    /// The terms of a hole's allowance.
    fn allowance(&self, learner: &Learner, hole: usize) -> Vec<usize> {
        let mut terms: Vec<usize> = vec![self.height(hole)];
        for (place, jump) in learner.numbering.triples.iter().enumerate() {
            if jump.from == hole {
                terms.push(self.bonus(place));
            }
        }
        let colour = learner.colours.iter().position(|colour| colour.contains(hole));
        terms.extend(colour.map_or(0..0, |colour| self.of_colours[colour].clone()));
        terms
    }

    fn constraints(&self, learner: &Learner) -> Vec<Column> {
        let Learner { numbering, regions, goals, .. } = learner;
        let Unknowns { weights, excesses, .. } = self;
        let mut all: Vec<Column> = Vec::new();
        for (place, jump) in numbering.triples.iter().enumerate() {
            let mut onward = self.potential(&numbering.triples, place);
            onward.extend([weights[jump.from], weights[jump.over]]);
            let allowed =
                [weights[jump.to], self.height(jump.from), self.bonus(place), excesses[place]];
            all.push(at_most(&onward, &allowed, 0.0));
        }
        for goal in *goals {
            let pegs: Vec<usize> = goal.iter().map(|peg| weights[peg]).collect();
            all.push(at_most(&pegs, &[self.heaviest], 0.0));
        }
        for hole in numbering.holes.iter() {
            let mut unit = self.allowance(learner, hole);
            unit.extend(Pegs::from_bits(regions.covering[hole]).iter().map(|at| self.prices + at));
            all.push(at_most(&unit, &[], 1.0));
            all.push(at_most(&[weights[hole]], &[], MAX_WEIGHT));
            all.push(at_most(&[], &[weights[hole]], MAX_WEIGHT));
            all.push(at_most(&[], &[self.height(hole)], 0.0));
        }
        all.extend((self.heaviest + 1..self.len).map(|other| at_most(&[], &[other], 0.0)));
        all
    }
}

/// Requires that the sum of `added` less the sum of `taken` is at most `most`.
fn at_most(added: &[usize], taken: &[usize], most: f64) -> Column {
    let mut entries: Sparse = added.iter().map(|&term| (term, 1.0)).collect();
    entries.extend(taken.iter().map(|&term| (term, -1.0)));
    Column { entries, cost: most }
}

impl<'a> Program<'a> {
    /// The bytes that a problem's program takes.
    pub(super) fn size(learner: &Learner) -> usize {
        size_of::<f64>() * Unknowns::new(learner).len.pow(2)
    }

    pub(super) fn new(learner: &'a Learner) -> Program<'a> {
        let unknowns = Unknowns::new(learner);
        let simplex = Simplex::new(unknowns.len, unknowns.constraints(learner), SPREAD);
        Program { learner, unknowns, simplex }
    }

    /// The work since this was last asked, in the jumps that a search tries in about that time.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.simplex.pivots) * (self.unknowns.len.pow(2) / 350 + 1)
    }

    /// The bound that is highest on a mixture of probes, or `None` if the solver loses its way.
    pub(super) fn best_for(&mut self, mixture: &Mixture) -> Option<Linear> {
        let values = self.simplex.maximize(&self.objective(mixture))?;
        let Program { learner, unknowns, .. } = self;
        let numbering = learner.numbering;
        let mut weights: Vec<f64> = vec![0.0; numbering.capacity()];
        for hole in numbering.holes.iter() {
            weights[hole] = values[unknowns.weights[hole]];
        }
        let mut potentials: Vec<f64> = Vec::new();
        for jump in 0..numbering.triples.len() {
            let terms = unknowns.potential(&numbering.triples, jump);
            potentials.push(terms.iter().map(|&term| values[term]).sum());
        }
        let exact = (1..=MAX_SCALE)
            .find(|&scale| are_whole(&weights, scale) && are_whole(&potentials, scale));
        let mut scales = exact.into_iter().chain([MAX_SCALE, MAX_SCALE / 4]);
        scales.find_map(|scale| {
            let weights = weights.iter().map(|&weight| rounded(weight, scale) as i16);
            let potentials = potentials.iter().map(|&potential| rounded(potential, scale) as u16);
            Linear::new(learner, (weights.collect(), potentials.collect()))
        })
    }

    /// The mixture's weight and the prices of its full regions, less the goal's weight and the mover's
    /// allowance.
    fn objective(&self, mixture: &Mixture) -> Sparse {
        let Program { learner, unknowns, .. } = self;
        let mut factors: Vec<f64> = vec![-THRIFT; unknowns.len];
        factors[unknowns.heaviest] = -1.0;
        for hole in learner.numbering.holes.iter() {
            factors[unknowns.weights[hole]] = mixture.pegs[hole];
            for term in unknowns.allowance(learner, hole) {
                factors[term] -= mixture.movers[hole];
            }
        }
        let regions = &mixture.regions[..learner.regions.holes.len()];
        factors[unknowns.prices..][..regions.len()].copy_from_slice(regions);
        factors.into_iter().enumerate().collect()
    }
}

fn rounded(number: f64, scale: u8) -> f64 {
    (number * f64::from(scale)).round()
}

fn are_whole(numbers: &[f64], scale: u8) -> bool {
    let mut scaled = numbers.iter().map(|number| number * f64::from(scale));
    scaled.all(|number| (number - number.round()).abs() < 1e-4)
}
