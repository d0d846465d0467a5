//! Testing many sets of moves for an `order`, with a quick test first.
//!
//! Most sets are lost by one move alone: it is not placed even if all the others are. So a few moves of each
//! set are tried in that way first, at a tenth of the cost. A move that has lost one set of a position is
//! likely to lose the next, and is tried first. This decides how fast the test is, never what it finds.

use pegsol_core::Pegs;

use super::order::{Moves, Order};
use super::reach::{Games, Reach, Until, indices};
use super::sliced::{ALL, GAMES, NONE, Slices, slice};

/// The most moves of a set that are tried alone.
const MAX_TRIES: usize = 4;

/// A set of moves that has not been shown to be lost.
#[derive(Clone, Copy)]
struct Waiting<const N: usize> {
    moves: Moves<N>,
    /// The place of its position.
    owner: usize,
    /// The pegs whose moves have been tried alone.
    tried: Pegs<N>,
}

/// Finds which of some positions have a set of moves with no deadlock.
pub(super) struct Deadlocks<'a, const N: usize> {
    reach: &'a Reach,
    /// By position, whether a set of it has passed.
    pub(super) is_alive: Vec<bool>,
    /// By position, the pegs whose moves have lost a set of it.
    culprits: Vec<Pegs<N>>,
    /// By hole, how many more times the move of its peg has lost a set than it has not.
    scores: [i32; 128],
    for_quick: Vec<Waiting<N>>,
    for_full: Vec<Waiting<N>>,
    order: Order,
}

impl<'a, const N: usize> Deadlocks<'a, N> {
    pub(super) fn new(reach: &'a Reach, positions: usize) -> Deadlocks<'a, N> {
        Deadlocks {
            reach,
            is_alive: vec![false; positions],
            culprits: vec![Pegs::EMPTY; positions],
            scores: [0; 128],
            for_quick: Vec::new(),
            for_full: Vec::new(),
            order: Order::default(),
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, owner: usize, moves: Moves<N>) {
        self.for_quick.push(Waiting { moves, owner, tried: Pegs::EMPTY });
    }

    /// Tests sets for as long as at least `fewest` wait for the same test.
    #[inline(never)]
    pub(super) fn run(&mut self, fewest: usize) {
        while let Some(sets) = take(&mut self.for_quick, fewest, &self.is_alive) {
            self.test_quickly(&sets);
        }
        while let Some(sets) = take(&mut self.for_full, fewest, &self.is_alive) {
            let moves: Vec<Moves<N>> = sets.iter().map(|set| set.moves).collect();
            for winner in self.order.winners(self.reach, &moves).games() {
                self.is_alive[sets[winner].owner] = true;
            }
        }
    }

    fn test_quickly(&mut self, sets: &[Waiting<N>]) {
        let reach = self.reach;
        let tried: Vec<Pegs<N>> = sets.iter().map(|set| self.suspect(set)).collect();
        let (mut games, mut others, mut own) = (Games::EMPTY, [NONE; 128], [NONE; 128]);
        reach.begin(sets.iter().map(|set| set.moves.query), &mut games, &mut others);
        slice(tried.iter().copied(), &mut own);
        play_three_turns(reach, &mut games, &mut others, &own);
        let cleared = reach.cleared(&games);
        for (game, (set, peg)) in sets.iter().zip(tried).enumerate() {
            let is_lost = !cleared.has(game);
            peg.iter().for_each(|hole| self.scores[hole % 128] += if is_lost { 1 } else { -1 });
            if is_lost {
                self.culprits[set.owner] |= peg;
            } else if peg.is_empty() || set.tried.len() + 1 == MAX_TRIES {
                self.for_full.push(*set);
            } else {
                self.for_quick.push(Waiting { tried: set.tried | peg, ..*set });
            }
        }
    }

    /// The peg whose move to try next, if any is left. It moves only once.
    fn suspect(&self, set: &Waiting<N>) -> Pegs<N> {
        let untried = set.moves.query.later & !set.moves.again & !set.tried;
        let known = untried & self.culprits[set.owner];
        let suspects = if known.is_empty() { untried } else { known };
        suspects
            .iter()
            .max_by_key(|&hole| self.scores[hole % 128])
            .map_or(Pegs::EMPTY, Pegs::single)
    }
}

/// The other later pegs play, then one plays alone, and then the others play on.
fn play_three_turns(reach: &Reach, games: &mut Games, later: &mut Slices, own: &Slices) {
    for hole in indices(&reach.holes) {
        later[hole] = later[hole].but(own[hole]);
    }
    reach.hand_over(games, later);
    reach.play(games, ALL, Until::Stuck);
    *later = games.reached;
    reach.hand_over(games, own);
    reach.play(games, ALL, Until::Stuck);
    reach.hand_over(games, later);
    reach.play(games, ALL, Until::Cleared);
}

/// The newest sets of positions that are not known to be alive, to be played at once. `None` if there are
/// not `fewest`.
fn take<const N: usize>(
    sets: &mut Vec<Waiting<N>>,
    fewest: usize,
    is_alive: &[bool],
) -> Option<Vec<Waiting<N>>> {
    sets.retain(|set| !is_alive[set.owner]);
    (sets.len() >= fewest).then(|| sets.split_off(sets.len().saturating_sub(GAMES)))
}
