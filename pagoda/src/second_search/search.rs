//! The search: forwards from the starts, a whole move at a time.
//!
//! Every move removes a peg, so positions are taken in order of their pegs, the most first. When a
//! position's turn comes, every way to it is known, and it has the most moves left that any gives.

use pegsol_core::{Pegs, Triple};

use super::bounds::{Bounds, State};
use super::game::{Game, is_legal};
use super::layers::{End, Layers};

/// Ends with [`End::Found`] if the target can be reached in `max_moves`, and with `Ok` if it cannot.
pub(super) fn search<const N: usize>(
    (game, bounds): (&Game<N>, &Bounds<N>),
    max_moves: u16,
    layers: &Layers<N>,
) -> Result<(), End<N>> {
    let from = |hole: usize| game.jumps.iter().copied().filter(|jump| jump.from == hole).collect();
    let jumps_from: &Vec<Vec<Triple>> = &game.holes.iter().map(from).collect();
    let new_step = || Step { game, bounds, jumps_from, layers, states: vec![], games: vec![] };
    let mut first = new_step();
    game.starts.iter().try_for_each(|&start| first.arrive((start, max_moves)))?;
    first.store()?;
    for pegs in (0..=game.holes.len()).rev().take_while(|&pegs| pegs > game.fewest_pegs()) {
        layers.for_each_batch(pegs, &|states| new_step().expand(states))?;
    }
    Ok(())
}

/// The making of every move from a batch of positions.
struct Step<'a, const N: usize> {
    game: &'a Game<N>,
    bounds: &'a Bounds<N>,
    jumps_from: &'a [Vec<Triple>],
    layers: &'a Layers<'a, N>,
    /// The new positions that wait for the test of reach, and each with its possible movers.
    states: Vec<State<N>>,
    games: Vec<[Pegs<N>; 2]>,
}

impl<const N: usize> Step<'_, N> {
    fn expand(mut self, states: &[State<N>]) -> Result<(), End<N>> {
        for (&(pegs, moves), passes) in states.iter().zip(self.bounds.has_movers(states)) {
            let movers = self.bounds.possible_movers((pegs, moves)).filter(|_| passes);
            for peg in movers.unwrap_or_default().iter() {
                self.jump_on((pegs, moves - 1), peg)?;
            }
        }
        self.store()
    }

    /// Makes each jump of a peg. After it, the move may end or go on.
    fn jump_on(&mut self, (pegs, moves): State<N>, peg: usize) -> Result<(), End<N>> {
        for &jump in self.jumps_from[peg].iter().filter(|&&jump| is_legal(pegs, jump)) {
            let after = (pegs.play_unchecked(jump), moves);
            self.arrive(after)?;
            self.jump_on(after, jump.to)?;
        }
        Ok(())
    }

    fn arrive(&mut self, state @ (pegs, _): State<N>) -> Result<(), End<N>> {
        if self.game.is_target(pegs) {
            return Err(End::Found(state));
        }
        self.states.push(state);
        if self.states.len() < 4096 { Ok(()) } else { self.store() }
    }

    /// Stores the new positions that pass the tests of cover and reach.
    fn store(&mut self) -> Result<(), End<N>> {
        let Step { game, bounds, layers, states, games, .. } = self;
        let made = states.len();
        states.retain(|&state| {
            bounds.possible_movers(state).map(|movers| games.push([state.0, movers])).is_some()
        });
        let won = bounds.won(games).into_iter().map(|place| states[place]);
        let kept: Vec<State<N>> = won.map(|(pegs, moves)| (game.canonical(pegs), moves)).collect();
        states.clear();
        games.clear();
        layers.insert(&kept, made)
    }
}
