//! The exact search's [`bounds`](crate::bounds::moves), for the beam.
//!
//! Where a pagoda function has little weight to spare, or the regions leave hardly a move, most positions
//! are lost long before a score could tell, and they would fill the beam. Where the learnt bounds cut
//! little, they are left unused.

use pegsol_core::Pegs;

use super::samples::Samples;
use crate::bounds::moves::{
    Cover, Depth, Learner, Learnt, MAX_HOLES, Probe, Query, Reach, Regions, STOPPED, movers_pay,
    test_movers,
};
use crate::problem::{Ends, Instance, Numbering, positions, resized};
use crate::random::mix_words;
use crate::runtime::{Budget, Reservation};
use crate::{Limit, cpu};

/// The positions that the beam visits before the tables of the bounds are worth making.
const LEAST_VISITED: u64 = 1 << 17;

/// The most positions that bounds are learnt from.
const MAX_SAMPLE: usize = 4096;

/// The share of a sample that the bounds must cut, to be worth their time.
const LEAST_SHARE: f64 = 0.25;

/// A descent may play this many moves past those wanted, so that the network sees games that finish.
const LEEWAY: usize = 2;

#[derive(Default)]
pub(super) struct Filter {
    cover: Option<Box<dyn Kernel>>,
    /// The memory of the cover's tables.
    held: Option<Reservation>,
    /// With whether the test of `movers` is made.
    reach: Option<(Reach, bool)>,
    learnt: Learnt,
    /// Positions that the beam kept, each after its hash and its moves. Those that are now cut stay, to show that the
    /// bounds that cut them are still of use.
    sample: Vec<(u64, usize, Pegs<2>)>,
    /// The positions visited when it last learnt.
    visited: u64,
    /// The most moves that a descent may make. `None` while the bounds are unused.
    max_moves: Option<usize>,
}

impl Filter {
    /// Whether a position, after `moves` moves, cannot reach the goal in `max_moves`.
    #[inline]
    pub(super) fn cuts(&self, pegs: &[u64], moves: usize, max_moves: usize) -> bool {
        let (Some(cover), Some(most)) = (&self.cover, self.max_moves) else { return false };
        let left = most.min(max_moves).saturating_sub(moves).min(MAX_HOLES);
        cover.is_cut(&self.learnt, pegs, left as u8)
    }

    /// The places of the positions that `cover`, `reach` and `movers` do not show to need more than
    /// `moves`, in no order. They go together, since those tests play hundreds of games at once.
    pub(super) fn survivors(&self, positions: &[u64], words: usize, moves: usize) -> Vec<usize> {
        match (&self.cover, &self.reach, u8::try_from(moves)) {
            (Some(cover), Some((reach, tests_movers)), Ok(moves)) => {
                cover.survivors(reach, *tests_movers, positions, moves)
            }
            _ => (0..positions.len() / words).collect(),
        }
    }

    /// Makes the tables for the instance's finishes. It has at most [`MAX_HOLES`].
    pub(super) fn aim(&mut self, instance: &Instance, numbering: &Numbering) {
        let kept = numbering.kept(instance);
        let goals = Ends::feasible(numbering, instance).goals;
        self.cover.get_or_insert_with(|| {
            match (numbering.words, Regions::new(instance, numbering)) {
                (1, regions) => Box::new(Cover::<1>::new(regions)),
                (_, regions) => Box::new(Cover::<2>::new(regions)),
            }
        });
        self.reach = Some((Reach::new(numbering, kept, &goals), movers_pay(instance)));
    }

    /// Goes on with fewer finishes.
    pub(super) fn narrow(&mut self, instance: &Instance, numbering: &Numbering) {
        if self.reach.is_some() {
            self.aim(instance, numbering);
        }
    }

    /// Takes in some positions that a descent for `max_moves` kept. It learns each time that the beam's
    /// work, `visited`, has doubled.
    pub(super) fn update(
        &mut self,
        (instance, numbering): (&Instance, &Numbering),
        kept: &Samples,
        (max_moves, visited): (usize, u64),
        budget: &Budget,
    ) -> Result<(), Limit> {
        if numbering.capacity() > MAX_HOLES {
            return Ok(());
        }
        if self.reach.is_none() && visited >= LEAST_VISITED {
            self.aim(instance, numbering);
            match budget.reserve_tables(self.cover.as_ref().map_or(0, |cover| cover.size())) {
                Ok(held) => self.held = Some(held),
                Err(limit) => {
                    *self = Filter::default();
                    return Err(limit);
                }
            }
        }
        self.max_moves = self.max_moves.map(|_| max_moves + LEEWAY);
        for sample in kept.iter() {
            let pegs = Pegs::from_words([sample.pegs[0], sample.pegs.get(1).copied().unwrap_or(0)]);
            self.sample.push((mix_words(sample.pegs), sample.moves, pegs));
        }
        self.sample.sort_unstable_by_key(|&(hash, moves, _)| (hash, moves));
        self.sample.dedup();
        self.sample.truncate(MAX_SAMPLE);
        // The beam visits a position in about half the time that the exact search takes for a jump.
        let visited = visited / 2;
        let is_due = visited >= 2 * self.visited && Learner::is_worthwhile(numbering, visited);
        let Some(cover) = self.cover.as_ref().filter(|_| is_due) else { return Ok(()) };
        self.visited = visited;
        let mut probes: Vec<Probe> = Vec::new();
        for &(_, moves, pegs) in self.sample.iter().filter(|(_, moves, _)| *moves <= max_moves) {
            probes.extend(cover.probe(pegs, (max_moves - moves).min(MAX_HOLES) as u8));
        }
        let goals = Ends::feasible(numbering, instance).goals;
        let share = self.learnt.learn(
            &Learner::new(numbering, cover.regions(), &goals),
            &probes,
            visited,
            budget,
        )?;
        self.max_moves = (share >= LEAST_SHARE).then_some(max_moves + LEEWAY);
        Ok(())
    }
}

/// A [`Cover`] of either width. Each position is between moves, and may take `moves` more.
trait Kernel: Send + Sync {
    fn size(&self) -> usize;
    fn regions(&self) -> &Regions;
    /// `None` if the regions alone call for more moves.
    fn probe(&self, pegs: Pegs<2>, moves: u8) -> Option<Probe>;
    fn is_cut(&self, learnt: &Learnt, pegs: &[u64], moves: u8) -> bool;
    fn survivors(&self, reach: &Reach, tests_movers: bool, words: &[u64], moves: u8) -> Vec<usize>;
}

impl<const N: usize> Kernel for Cover<N> {
    fn size(&self) -> usize {
        Cover::size(self)
    }

    fn regions(&self) -> &Regions {
        &self.regions
    }

    fn probe(&self, pegs: Pegs<2>, moves: u8) -> Option<Probe> {
        let probe = Probe::new(self, resized(pegs), STOPPED, moves);
        (self.needed(probe.full).moves <= moves).then(|| probe.widened())
    }

    fn is_cut(&self, learnt: &Learnt, pegs: &[u64], moves: u8) -> bool {
        let probe = Probe::new(self, Pegs::from_words(positions(pegs)[0]), STOPPED, moves);
        cpu::dispatch(
            #[inline(always)]
            |_| learnt.cuts(&probe),
        )
    }

    fn survivors(&self, reach: &Reach, tests_movers: bool, words: &[u64], moves: u8) -> Vec<usize> {
        let (mut survivors, mut queries) = (Vec::new(), Vec::new());
        // Those with no move to spare, which play the game of `reach` first, and those with one.
        let (mut tight, mut close) = (Vec::new(), Vec::new());
        for (place, &pegs) in positions(words).iter().enumerate() {
            let probe = Probe::new(self, Pegs::from_words(pegs), STOPPED, moves);
            let needed = self.needed(probe.full);
            match moves.checked_sub(needed.moves) {
                None => {}
                Some(0) => {
                    queries.push(Query {
                        pegs: probe.pegs,
                        first: Pegs::EMPTY,
                        later: needed.critical,
                    });
                    tight.push((probe, place));
                }
                Some(1) => close.push((probe, place)),
                Some(_) => survivors.push(place),
            }
        }
        close.extend(reach.winners(&queries).into_iter().map(|winner| tight[winner]));
        if tests_movers {
            let probes: Vec<Probe<N>> = close.iter().map(|&(probe, _)| probe).collect();
            // Looking for an order would cost the beam several times what it saves.
            let mut tested = test_movers(self, reach, &probes, Depth::Sets).into_iter();
            close.retain(|_| tested.next().is_some_and(|tested| tested.is_alive));
        }
        survivors.extend(close.iter().map(|&(_, place)| place));
        survivors
    }
}
