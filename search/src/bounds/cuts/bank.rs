//! Many cuts, whose slacks follow a game jump by jump in a few vector instructions.

use pegsol_core::{Pegs, Triple};

use super::regions::exits_needed;
use super::separator::Cut;
use crate::problem::resized;

/// A position's slack in each place of a bank. A place with no cut has 0.
pub(crate) type Slacks<const CUTS: usize> = [i16; CUTS];

pub(crate) struct Bank<const N: usize, const CUTS: usize> {
    /// By index in the rules, the hole's weight in each cut.
    weights: Vec<Slacks<CUTS>>,
    /// Each region, with its cost in each cut.
    costs: Vec<(Pegs<N>, Slacks<CUTS>)>,
    /// By index in the rules, the places in `costs` of the regions that have the hole.
    regions_at: Vec<Pegs>,
    of_empty: Slacks<CUTS>,
}

impl<const N: usize, const CUTS: usize> Bank<N, CUTS> {
    /// For the cuts of a separator with these regions.
    pub(crate) fn new(regions: &[Pegs<2>]) -> Bank<N, CUTS> {
        let mut regions_at = vec![Pegs::EMPTY; Pegs::<N>::CAPACITY];
        for (place, region) in regions.iter().enumerate() {
            region.iter().for_each(|hole| regions_at[hole] |= Pegs::single(place));
        }
        Bank {
            weights: vec![[0; CUTS]; Pegs::<N>::CAPACITY],
            costs: regions.iter().map(|&region| (resized(region), [0; CUTS])).collect(),
            regions_at,
            of_empty: [0; CUTS],
        }
    }

    pub(crate) fn set(&mut self, place: usize, cut: &Cut) {
        self.weights.iter_mut().zip(&cut.weights).for_each(|(all, &weight)| all[place] = weight);
        self.costs.iter_mut().zip(&cut.costs).for_each(|((_, all), &(_, cost))| all[place] = cost);
        self.of_empty[place] = cut.slack(Pegs::EMPTY);
    }

    #[inline(always)]
    pub(crate) fn slacks(&self, pegs: Pegs<N>) -> Slacks<CUTS> {
        let mut slacks = self.of_empty;
        for peg in pegs.iter() {
            add(&mut slacks, 1, &self.weights[peg]);
        }
        for (region, costs) in &self.costs {
            add(&mut slacks, -exits_needed(*region, pegs), costs);
        }
        slacks
    }

    /// The slacks after a legal jump from `pegs`.
    #[inline(always)]
    pub(crate) fn after(
        &self,
        (pegs, before): (Pegs<N>, &Slacks<CUTS>),
        jump: Triple,
    ) -> Slacks<CUTS> {
        let (mut slacks, next) = (*before, pegs.play_unchecked(jump));
        add(&mut slacks, -1, &self.weights[jump.from]);
        add(&mut slacks, -1, &self.weights[jump.over]);
        add(&mut slacks, 1, &self.weights[jump.to]);
        let touched =
            self.regions_at[jump.from] | self.regions_at[jump.over] | self.regions_at[jump.to];
        for place in touched.iter() {
            let (region, costs) = &self.costs[place];
            add(&mut slacks, exits_needed(*region, pegs) - exits_needed(*region, next), costs);
        }
        slacks
    }
}

/// Whether some cut shows that the position with these slacks is lost.
#[inline(always)]
pub(crate) fn any_negative<const CUTS: usize>(slacks: &Slacks<CUTS>) -> bool {
    let mut signs = 0;
    for slack in slacks {
        signs |= slack;
    }
    signs < 0
}

/// A cut's numbers are small enough that no slack wraps.
#[inline(always)]
pub(super) fn add<const CUTS: usize>(sums: &mut Slacks<CUTS>, times: i16, terms: &Slacks<CUTS>) {
    if times != 0 {
        for place in 0..CUTS {
            sums[place] = sums[place].wrapping_add(times.wrapping_mul(terms[place]));
        }
    }
}
