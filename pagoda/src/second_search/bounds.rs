//! Three tests that show a position, which is not yet in the target, to need more than `m` moves.
//!
//! Call a peg of the position a *mover* if it ever moves. There are at most `m` movers.
//!
//! **Cover.** A set of holes is a *region* if every jump over one of them starts or ends in the set,
//! and one of them must be emptied. While a region is full no jump can end in it, so the first change
//! to it is a move by one of its own pegs. So the movers *cover* the full regions: each has one. If
//! the smallest cover has `m` pegs, only the *critical* pegs can move: those in some smallest cover.
//!
//! **Reach.** Given a set that includes the movers, play an easier game. A hole is *reached* once a
//! mover could be there, and *vacant* once it could be empty, and it stays so. A jump may start from
//! a reached hole, pass over a reached hole or a peg, and land in a vacant hole. By induction on a
//! real game, each of its jumps is a jump of this one. So if this game cannot be won, none can.
//!
//! **Movers.** Play that game with every cover of at most `m` pegs, by branch and bound.

use pegsol_core::{Pegs, Triple};

use super::game::{Game, Target};

/// A position, and the moves that are left for it.
pub(super) type State<const N: usize> = (Pegs<N>, u16);

/// A set of easier games. 256 of them are played at once, a bit for each.
type Games = Pegs<4>;

/// The most regions in a group, whose table has a row for each subset of them.
pub(super) const MAX_GROUP: usize = 16;

pub(super) struct Bounds<const N: usize> {
    jumps: Vec<Triple>,
    /// The holes that are empty at some time before the end, and those where the last jump may land.
    pub(super) emptied: Pegs<N>,
    finishes: Pegs<N>,
    /// At most 64, so that a set of them is the bits of a number.
    regions: Vec<Pegs<N>>,
    /// By hole, the regions that include it.
    including: Vec<u64>,
    /// Each group's first region, and by subset, the size of its smallest cover and its critical pegs.
    groups: Vec<(usize, Vec<(u16, Pegs<N>)>)>,
}

/// The sets of movers that have the `chosen` pegs, and at most `more` of the `open` ones.
#[derive(Clone, Copy)]
struct Case<const N: usize> {
    chosen: Pegs<N>,
    open: Pegs<N>,
    more: u16,
    /// The full regions that have no chosen peg.
    uncovered: u64,
}

impl<const N: usize> Bounds<N> {
    pub(super) fn new(game: &Game<N>) -> Bounds<N> {
        let (emptied, finishes) = match &game.target {
            Target::Positions(goals) => {
                let union = goals.iter().fold(Pegs::EMPTY, |union, &goal| union | goal);
                // A sole last peg has made the last jump, so it too has left its hole.
                (if game.fewest_pegs() == 1 { game.holes } else { game.holes ^ union }, union)
            }
            Target::DeadEnds(_) => (Pegs::EMPTY, game.holes),
            &Target::Hole(hole) => (Pegs::EMPTY, Pegs::single(hole)),
        };
        let (jumps, including) = (game.jumps.clone(), vec![0; Pegs::<N>::CAPACITY]);
        Bounds { jumps, emptied, finishes, regions: Vec::new(), including, groups: Vec::new() }
    }

    /// Takes a group of sets, if each is a region and none meets an earlier group. The smallest
    /// covers of the groups then add up to a smallest cover of all.
    pub(super) fn offer_regions(&mut self, group: &[Pegs<N>]) {
        let is_new_region = |&set: &Pegs<N>| {
            let mut over = self.jumps.iter().filter(|jump| set.contains(jump.over));
            over.all(|jump| set.contains(jump.from) || set.contains(jump.to))
                && !(set & self.emptied).is_empty()
                && set.iter().all(|hole| self.including[hole] == 0)
        };
        let first = self.regions.len();
        let fits = (1..=MAX_GROUP.min(64 - first)).contains(&group.len());
        if !fits || !group.iter().all(is_new_region) {
            return;
        }
        for &region in group {
            region.iter().for_each(|hole| self.including[hole] |= 1 << self.regions.len());
            self.regions.push(region);
        }
        // A cover is one peg, and a cover of the regions that lack that peg.
        let mut table: Vec<(u16, Pegs<N>)> = vec![(0, Pegs::EMPTY)];
        for subset in 1_u64..1 << group.len() {
            let union = Pegs::from_bits(subset).iter().fold(Pegs::EMPTY, |all, at| all | group[at]);
            let size =
                |peg: usize| 1 + table[(subset & !(self.including[peg] >> first)) as usize].0;
            let least = union.iter().map(size).min().unwrap_or(0);
            table.push((least, union.iter().filter(|&peg| size(peg) == least).collect()));
        }
        self.groups.push((first, table));
    }

    fn full_regions(&self, pegs: Pegs<N>) -> u64 {
        self.regions.iter().rfold(0, |full, &region| full << 1 | u64::from(region & pegs == region))
    }

    /// The size of the smallest cover of some regions, and their critical pegs.
    fn cover(&self, regions: u64) -> (u16, Pegs<N>) {
        self.groups.iter().fold((0, Pegs::EMPTY), |(size, critical), (first, table)| {
            let row = table[(regions >> first) as usize & (table.len() - 1)];
            (size + row.0, critical | row.1)
        })
    }

    /// The test of cover. It gives the pegs that can move, or `None` if the moves are too few.
    pub(super) fn possible_movers(&self, (pegs, moves): State<N>) -> Option<Pegs<N>> {
        let (size, critical) = self.cover(self.full_regions(pegs));
        (size <= moves && moves > 0).then_some(if size == moves { critical } else { pegs })
    }

    /// The test of reach. Of some positions, each with its movers, it gives the places of those won.
    pub(super) fn won(&self, games: &[[Pegs<N>; 2]]) -> Vec<usize> {
        let won = games.chunks(Games::CAPACITY).map(|games| self.play(games)).enumerate();
        won.flat_map(|(at, won)| won.iter().map(move |game| at * Games::CAPACITY + game)).collect()
    }

    fn play(&self, games: &[[Pegs<N>; 2]]) -> Games {
        let [pegs, mut reached] = [0, 1].map(|part| by_hole(games.iter().map(|game| game[part])));
        let mut vacant: Vec<Games> = pegs.iter().map(|&has_peg| !has_peg).collect();
        loop {
            let mut changed = Games::EMPTY;
            for &Triple { from, over, to } in &self.jumps {
                let jumping = reached[from] & (pegs[over] | reached[over]) & vacant[to];
                changed |= jumping & !(reached[to] & vacant[from] & vacant[over]);
                reached[to] |= jumping;
                vacant[from] |= jumping;
                vacant[over] |= jumping;
            }
            let finished = self.finishes.iter().fold(Games::EMPTY, |any, at| any | reached[at]);
            let won = self.emptied.iter().fold(finished, |won, hole| won & vacant[hole]);
            if (changed & !won).is_empty() {
                return won;
            }
        }
    }

    /// The test of movers. For each state, false means that it is lost. With two moves to spare the
    /// cases would be too many, so such a state passes untested.
    pub(super) fn has_movers(&self, states: &[State<N>]) -> Vec<bool> {
        let mut passes: Vec<bool> = vec![false; states.len()];
        let mut waiting: Vec<(usize, Vec<Case<N>>)> = Vec::new();
        for (place, &(open, more)) in states.iter().enumerate() {
            let (uncovered, mut cases) = (self.full_regions(open), Vec::new());
            passes[place] = self.cover(uncovered).0 + 2 <= more;
            if !passes[place] {
                self.split(Case { chosen: Pegs::EMPTY, open, more, uncovered }, &mut cases);
                waiting.push((place, cases));
            }
        }
        while !waiting.is_empty() {
            // Each state takes some of its cases from its stack, and all are played together.
            let (share, mut cases, mut games) = (1 + 1024 / waiting.len(), Vec::new(), Vec::new());
            for (slot, (place, stack)) in waiting.iter_mut().enumerate() {
                for case in stack.drain(stack.len().saturating_sub(share)..) {
                    games.push([states[*place].0, case.chosen | case.open]);
                    cases.push((slot, case));
                }
            }
            for (slot, case) in self.won(&games).into_iter().map(|game| cases[game]) {
                let (place, stack) = &mut waiting[slot];
                passes[*place] = passes[*place] || !self.branch(case, stack);
            }
            waiting.retain(|(place, stack)| !passes[*place] && !stack.is_empty());
        }
        passes
    }

    /// Splits a case into cases whose open pegs are all critical. A peg that is not critical can be
    /// a mover only if there is one to spare.
    fn split(&self, mut case: Case<N>, stack: &mut Vec<Case<N>>) {
        let (size, critical) = self.cover(case.uncovered);
        if size < case.more {
            self.choose_each(case.open & !critical, case, stack);
        }
        case.open &= critical;
        stack.extend((size <= case.more).then_some(case));
    }

    /// Splits a case by which peg covers one region. False if no region leaves a choice.
    fn branch(&self, case: Case<N>, stack: &mut Vec<Case<N>>) -> bool {
        let regions = Pegs::from_bits(case.uncovered).iter().map(|region| self.regions[region]);
        let choices = regions.map(|region| region & case.open).filter(|pegs| pegs.len() != 1);
        // A region with no open peg leaves no case at all, so it is best. Then the more pegs the better.
        let best = choices.max_by_key(|pegs| pegs.len().wrapping_sub(1));
        best.map(|pegs| self.choose_each(pegs, case, stack)).is_some()
    }

    /// Adds the cases in which one of `pegs` is a mover, by which is the first of them that is.
    fn choose_each(&self, pegs: Pegs<N>, mut case: Case<N>, stack: &mut Vec<Case<N>>) {
        for peg in pegs.iter() {
            case.open ^= Pegs::single(peg);
            let chosen = case.chosen | Pegs::single(peg);
            let uncovered = case.uncovered & !self.including[peg];
            self.split(Case { chosen, more: case.more - 1, uncovered, ..case }, stack);
        }
    }
}

/// From a set of holes for each game, the set of games for each hole.
fn by_hole<const N: usize>(sets: impl Iterator<Item = Pegs<N>>) -> Vec<Games> {
    let mut rows: Vec<[u64; 4]> = vec![[0; 4]; 64 * N];
    for (game, set) in sets.enumerate() {
        (0..N).for_each(|word| rows[64 * word + game % 64][game / 64] = set.words()[word]);
    }
    // This transposes each square of 64 by 64 bits, by swapping ever smaller blocks.
    for side in [32, 16, 8, 4, 2, 1] {
        let low = u64::MAX / ((1 << side) + 1);
        for (upper, lower) in rows.chunks_mut(2 * side).map(|rows| rows.split_at_mut(side)) {
            for (upper, lower) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut())
            {
                let swapped = (*upper >> side ^ *lower) & low;
                *upper ^= swapped << side;
                *lower ^= swapped;
            }
        }
    }
    rows.into_iter().map(Games::from_words).collect()
}
