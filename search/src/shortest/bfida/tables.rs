//! A problem compiled for the search: its two ends, and a kernel of the width that it needs.

use pegsol_core::{Pegs, Triple};

use super::entry::{Arrival, Entry};
use super::expand::Expander;
use super::filters::{Filters, Played};
use crate::bounds::moves::{Learner, Probe, Reach, Regions};
use crate::cpu;
use crate::problem::{Bits, Ends, Instance, Numbering, compile, resized};

/// Each position stands for its images under the problem's symmetries.
pub(super) struct Tables {
    pub(super) numbering: Numbering,
    pub(super) kernel: Box<dyn Kernel>,
    pub(super) starts: Vec<Arrival>,
    pub(super) goals: Vec<Arrival>,
    /// With all their images.
    pub(super) every_goal: Vec<Bits>,
}

impl Tables {
    /// The problem has at most [`MAX_HOLES`](crate::bounds::moves::MAX_HOLES).
    pub(super) fn new(instance: &Instance) -> Tables {
        let (kernel, numbering) =
            if instance.words() == 1 { kernel::<1>(instance) } else { kernel::<2>(instance) };
        let Ends { starts, goals } = Ends::feasible(&numbering, instance);
        let [starts, canonical] = [&starts, &goals].map(|ends| at_rest(&numbering, ends));
        Tables { numbering, kernel, starts, goals: canonical, every_goal: goals }
    }

    /// The bytes of its large tables.
    pub(super) fn size(&self) -> usize {
        self.kernel.size() + self.numbering.table_size()
    }

    /// Aims at fewer [finishes](Instance::finishes). Every bound for more holds for these too.
    pub(super) fn narrow(&mut self, instance: &Instance) {
        let numbering = &self.numbering;
        self.every_goal = Ends::feasible(numbering, instance).goals;
        self.goals = at_rest(numbering, &self.every_goal);
        self.kernel.set_reach(Reach::new(numbering, numbering.kept(instance), &self.every_goal));
    }

    pub(super) fn learner(&self) -> Learner<'_> {
        Learner::new(&self.numbering, self.kernel.regions(), &self.every_goal)
    }
}

fn kernel<const N: usize>(instance: &Instance) -> (Box<dyn Kernel>, Numbering) {
    let (rules, numbering) = compile::<N>(instance);
    (Box::new(Expander::new(instance, rules, &numbering)), numbering)
}

fn at_rest(numbering: &Numbering, ends: &[Bits]) -> Vec<Arrival> {
    numbering.canonical(ends).iter().map(|pegs| Arrival::at_rest(pegs.pegs(), 0)).collect()
}

/// An [`Expander`] of either width. It reads entries and writes records as a layer has them.
pub(super) trait Kernel: Send + Sync {
    fn size(&self) -> usize;
    fn regions(&self) -> &Regions;
    fn set_reach(&mut self, reach: Reach);
    fn estimate(&self, entry: Entry) -> u8;
    fn play(&self, batch: &[u8], max_moves: u8, filters: &Filters, out: &mut Vec<u8>) -> Played;
    fn undo(&self, batch: &[u8], max_moves: u8, floor: u8, out: &mut Vec<u8>) -> usize;

    /// The probes of the positions one jump on, with no filter.
    fn probes_after(&self, batch: &[u8], max_moves: u8) -> Vec<Probe>;

    fn jumps(&self, pegs: Pegs<2>) -> Vec<Triple>;
    fn canonical(&self, pegs: Pegs<2>) -> Pegs<2>;

    /// The images of `holes` under each symmetry that takes the position `from` to the position `to`.
    fn images(&self, holes: Pegs<2>, from: Pegs<2>, to: Pegs<2>) -> Pegs<2>;
}

impl<const N: usize> Kernel for Expander<N> {
    fn size(&self) -> usize {
        self.cover.size()
    }

    fn regions(&self) -> &Regions {
        &self.cover.regions
    }

    fn set_reach(&mut self, reach: Reach) {
        self.reach = reach;
    }

    fn estimate(&self, entry: Entry) -> u8 {
        Expander::estimate(self, entry.resized())
    }

    fn play(&self, batch: &[u8], max_moves: u8, filters: &Filters, out: &mut Vec<u8>) -> Played {
        let batch = entries(batch);
        let mut arrivals: Vec<Arrival<N>> = Vec::with_capacity(4 * batch.len());
        let played = Expander::play(self, &batch, max_moves, filters, &mut arrivals);
        put_all(&arrivals, out);
        played
    }

    fn undo(&self, batch: &[u8], max_moves: u8, floor: u8, out: &mut Vec<u8>) -> usize {
        let batch = entries(batch);
        let mut arrivals: Vec<Arrival<N>> = Vec::with_capacity(8 * batch.len());
        cpu::dispatch(
            #[inline(always)]
            |_| Expander::undo(self, &batch, max_moves, floor, &mut arrivals),
        );
        put_all(&arrivals, out);
        arrivals.len()
    }

    fn probes_after(&self, batch: &[u8], max_moves: u8) -> Vec<Probe> {
        let mut children: Vec<Arrival<N>> = Vec::new();
        Expander::play(self, &entries(batch), max_moves, &Filters::default(), &mut children);
        let children: Vec<Entry<N>> = children.iter().map(|child| child.entry()).collect();
        self.probes(&children, max_moves).iter().map(|(probe, _)| probe.widened()).collect()
    }

    fn jumps(&self, pegs: Pegs<2>) -> Vec<Triple> {
        self.rules.jumps(resized(pegs)).collect()
    }

    fn canonical(&self, pegs: Pegs<2>) -> Pegs<2> {
        resized(self.rules.canonical(resized(pegs)))
    }

    fn images(&self, holes: Pegs<2>, from: Pegs<2>, to: Pegs<2>) -> Pegs<2> {
        let mut images: Pegs<N> = Pegs::EMPTY;
        for symmetry in 0..self.rules.symmetry_count() {
            if self.rules.image(symmetry, resized(from)) == resized(to) {
                images |= self.rules.image(symmetry, resized(holes));
            }
        }
        resized(images)
    }
}

fn entries<const N: usize>(batch: &[u8]) -> Vec<Entry<N>> {
    batch.chunks_exact(Entry::<N>::SIZE).map(Entry::read).collect()
}

fn put_all<const N: usize>(arrivals: &[Arrival<N>], out: &mut Vec<u8>) {
    out.reserve(arrivals.len() * (8 * N + 2));
    for arrival in arrivals {
        arrival.put(N, out);
    }
}
