//! The exact search's [`bounds`](crate::bounds::moves), for the beam.
//!
//! Where a pagoda function has little weight to spare, or the regions leave hardly a move, most positions
//! are lost long before a score could tell, and they would fill the beam. Where the learnt bounds cut
//! little, they are left unused.

use pegsol_core::Pegs;

use crate::Limit;
use crate::bounds::moves::{
    Cover, Learner, Learnt, MAX_HOLES, Probe, Query, Reach, STOPPED, are_alive, movers_pay,
};
use crate::problem::{Compiled, Ends, Instance};
use crate::runtime::{Budget, Mix, Reservation};

/// The positions that the beam visits before the tables of the bounds are worth making.
const LEAST_VISITED: u64 = 1 << 17;

/// The most positions that bounds are learnt from.
const MAX_SAMPLE: usize = 4096;

/// The share of a sample that the bounds must cut, to be worth their time.
const LEAST_SHARE: f64 = 0.25;

/// A pass may play this many moves past those wanted, so that the network sees games that finish.
const LEEWAY: usize = 2;

#[derive(Default)]
pub(super) struct Filter<const N: usize> {
    cover: Option<Cover<N>>,
    /// The memory of the cover's tables.
    held: Option<Reservation>,
    /// With whether the test of `movers` is made.
    reach: Option<(Reach, bool)>,
    learnt: Learnt,
    /// Positions that the beam kept, with their moves. Those that are now cut stay, to show that the
    /// bounds that cut them are still of use.
    sample: Vec<(Pegs<N>, usize)>,
    /// The positions visited when it last learnt.
    visited: u64,
    /// The most moves that a pass may make. `None` while the bounds are unused.
    max_moves: Option<usize>,
}

impl<const N: usize> Filter<N> {
    /// Whether a position, after `moves` moves, cannot reach the goal in `max_moves`.
    #[inline(always)]
    pub(super) fn cuts(&self, pegs: Pegs<N>, moves: usize, max_moves: usize) -> bool {
        match (&self.cover, self.max_moves) {
            (Some(cover), Some(most)) if 64 * N <= MAX_HOLES => {
                let left = most.min(max_moves).saturating_sub(moves).min(MAX_HOLES);
                self.learnt.cuts(&Probe::new(cover, pegs, STOPPED, left as u8))
            }
            _ => false,
        }
    }

    /// The places of the positions that `cover`, `reach` and `movers` do not show to need more than
    /// `moves`, in no order. They go together, since those tests play hundreds of games at once.
    #[inline(always)]
    pub(super) fn survivors(
        &self,
        positions: impl Iterator<Item = Pegs<N>>,
        moves: usize,
    ) -> Vec<usize> {
        let (true, Some(cover), Some((reach, tests_movers)), Ok(moves)) =
            (64 * N <= MAX_HOLES, &self.cover, &self.reach, u8::try_from(moves))
        else {
            return (0..positions.count()).collect();
        };
        let (mut survivors, mut queries) = (Vec::new(), Vec::new());
        // Those with no move to spare, which play the game of `reach` first, and those with one.
        let (mut tight, mut close) = (Vec::new(), Vec::new());
        for (place, pegs) in positions.enumerate() {
            let probe = Probe::new(cover, pegs, STOPPED, moves);
            let needed = cover.needed(probe.full);
            match moves.checked_sub(needed.moves) {
                None => {}
                Some(0) => {
                    queries.push(Query { pegs, first: Pegs::EMPTY, later: needed.critical });
                    tight.push((probe, place));
                }
                Some(1) => close.push((probe, place)),
                Some(_) => survivors.push(place),
            }
        }
        close.extend(reach.winners(&queries).into_iter().map(|winner| tight[winner]));
        let (probes, places): (Vec<Probe<N>>, Vec<usize>) = close.into_iter().unzip();
        if *tests_movers {
            let tested = places.into_iter().zip(are_alive(cover, reach, &probes, &mut 0));
            survivors.extend(tested.filter_map(|(place, is_alive)| is_alive.then_some(place)));
        } else {
            survivors.extend(places);
        }
        survivors
    }

    /// Makes the tables for the instance's finishes.
    pub(super) fn aim(&mut self, instance: &Instance, rules: &Compiled<N>) {
        let (kept, goals) = (rules.kept(instance), Ends::feasible(rules, instance).goals);
        self.cover.get_or_insert_with(|| Cover::new(instance, rules, kept));
        self.reach = Some((Reach::new(rules, kept, &goals), movers_pay(instance)));
    }

    /// Goes on with fewer finishes.
    pub(super) fn narrow(&mut self, instance: &Instance, rules: &Compiled<N>) {
        if 64 * N <= MAX_HOLES && self.reach.is_some() {
            self.aim(instance, rules);
        }
    }

    /// Takes in some positions that a pass for `max_moves` kept. It learns each time that the beam's
    /// work, `visited`, has doubled.
    pub(super) fn update(
        &mut self,
        (instance, rules): (&Instance, &Compiled<N>),
        kept: impl Iterator<Item = (Pegs<N>, usize)>,
        (max_moves, visited): (usize, u64),
        budget: &Budget,
    ) -> Result<(), Limit> {
        if 64 * N > MAX_HOLES {
            return Ok(());
        }
        if self.reach.is_none() && visited >= LEAST_VISITED {
            self.aim(instance, rules);
            match budget.reserve_tables(self.cover.as_ref().map_or(0, Cover::size)) {
                Ok(held) => self.held = Some(held),
                Err(limit) => {
                    *self = Filter::default();
                    return Err(limit);
                }
            }
        }
        self.max_moves = self.max_moves.map(|_| max_moves + LEEWAY);
        self.sample.extend(kept);
        self.sample.sort_unstable_by_key(|&(pegs, moves)| (pegs.mix(), moves));
        self.sample.dedup();
        self.sample.truncate(MAX_SAMPLE);
        // The beam visits a position in about half the time that the exact search takes for a jump.
        let visited = visited / 2;
        let is_due = visited >= 2 * self.visited && Learner::is_worthwhile(rules, visited);
        let Some(cover) = self.cover.as_ref().filter(|_| is_due) else { return Ok(()) };
        self.visited = visited;
        let probes = self.sample.iter().filter_map(|&(pegs, moves)| {
            let probe = Probe::new(
                cover,
                pegs,
                STOPPED,
                max_moves.checked_sub(moves)?.min(MAX_HOLES) as u8,
            );
            Some(probe).filter(|probe| cover.needed(probe.full).moves <= probe.moves)
        });
        let (probes, goals) = (Vec::from_iter(probes), Ends::feasible(rules, instance).goals);
        let share = self.learnt.learn(
            &Learner { rules, cover, goals: &goals },
            &probes,
            visited,
            budget,
        )?;
        self.max_moves = (share >= LEAST_SHARE).then_some(max_moves + LEEWAY);
        Ok(())
    }
}
