//! Whether some moves could be made one after another, in the relaxed game of `reach`.
//!
//! There the movers play together, so that two can each clear the way for the other. In a real game one
//! move ends before the next begins. This finds the deadlocks that follow, by working back from the last move.
//!
//! Play a game for each move, in three turns. All the other moves play together, then this one plays
//! alone, and then the *placed* moves play together. If that clears the board, the move is placed too. The
//! first to be placed must also reach a finish. The moves are lost if some can never be placed.
//!
//! For suppose that a real game makes these moves, and take the last of them that is not placed. The real
//! moves before it are part of the first turn, and those after it are part of the third, since they are
//! placed. So its game clears the board, and it is placed after all.
//!
//! A peg's second move plays from the hole that the peg has now, from which it reaches all that it did
//! before. A move that the real game does without can be thought to come first, and to make no jump.

use pegsol_core::Pegs;

use super::reach::{Games, Query, Reach, Until, indices, union};
use super::sliced::{NONE, Slice, Slices, slice};

/// The most moves that are put in order. Each takes 16 KiB.
pub(super) const MAX_MOVES: usize = 32;

/// Every move that a game will begin: one by each of the query's later pegs, and a second by the one in `again`,
/// if there is one.
#[derive(Clone, Copy)]
pub(super) struct Moves<const N: usize> {
    pub(super) query: Query<N>,
    pub(super) again: Pegs<N>,
}

/// One move of each of the games.
struct Move {
    /// Its peg.
    peg: Slices,
    /// The game that decides whether it is placed.
    games: Games,
    /// The games that have such a move, and have not placed it.
    unplaced: Slice,
    /// The games that have placed another move since its third turn was last played.
    is_due: Slice,
}

/// The memory of the test, which is kept from one call to the next.
#[derive(Default)]
pub(super) struct Order {
    moves: Vec<Move>,
}

impl Order {
    /// The sets of moves that might reach the goal, of as many as a slice has games. Each has from 1 to
    /// [`MAX_MOVES`].
    pub(super) fn winners<const N: usize>(&mut self, reach: &Reach, sets: &[Moves<N>]) -> Slice {
        let (mut start, mut later, mut again) = (Games::EMPTY, [NONE; 128], [NONE; 128]);
        reach.begin(sets.iter().map(|set| set.query), &mut start, &mut later);
        slice(sets.iter().map(|set| set.again), &mut again);
        let count = self.play_two_turns(reach, &start, &later, &again);
        union(&later, &reach.holes).but(place(reach, &mut self.moves[..count]))
    }

    /// Plays the first two turns of each move's game. Gives the most moves that any game has.
    fn play_two_turns(
        &mut self,
        reach: &Reach,
        start: &Games,
        later: &Slices,
        again: &Slices,
    ) -> usize {
        let mut left: [Slices; 2] = [*later, *again];
        let mut others: Slices = [NONE; 128];
        for count in 0.. {
            if count == self.moves.len() {
                let (peg, games) = ([NONE; 128], Games::EMPTY);
                self.moves.push(Move { peg, games, unplaced: NONE, is_due: NONE });
            }
            let Move { peg, games, unplaced, .. } = &mut self.moves[count];
            *unplaced = take_first(reach, &mut left, peg);
            if unplaced.is_empty() {
                return count;
            }
            for hole in indices(&reach.holes) {
                others[hole] = later[hole].but(peg[hole]).or(again[hole]);
            }
            games.clone_from(start);
            for turn in [&others, &*peg] {
                reach.hand_over(games, turn);
                reach.play(games, *unplaced, Until::Stuck);
            }
        }
        unreachable!("the moves run out")
    }
}

/// Moves the first peg that each game has `left` to `peg`. Gives the games that had one.
fn take_first(reach: &Reach, left: &mut [Slices; 2], peg: &mut Slices) -> Slice {
    let [once, again] = left;
    let mut found = NONE;
    for hole in indices(&reach.holes) {
        peg[hole] = once[hole].but(found);
        found = found.or(peg[hole]);
        // A peg that moves again is put back, once.
        once[hole] = once[hole].but(peg[hole].but(again[hole]));
        again[hole] = again[hole].but(peg[hole]);
    }
    found
}

/// Places all the moves that can be. Gives the games that have one left.
fn place(reach: &Reach, moves: &mut [Move]) -> Slice {
    let mut placed: Slices = [NONE; 128];
    let mut has_last = NONE;
    for one in moves.iter_mut() {
        let is_last = reach.cleared(&one.games).and(reach.finished(&one.games));
        has_last = has_last.or(one.place(reach, is_last, &mut placed));
        reach.hand_over(&mut one.games, &[NONE; 128]);
    }
    moves.iter_mut().for_each(|one| one.is_due = has_last);
    while moves.iter().any(|one| !one.is_due.and(one.unplaced).is_empty()) {
        for next in 0..moves.len() {
            let newly = moves[next].play_third_turn(reach, &mut placed);
            moves.iter_mut().for_each(|other| other.is_due = other.is_due.or(newly));
        }
    }
    moves.iter().fold(NONE, |lost, one| lost.or(one.unplaced))
}

impl Move {
    /// Plays on with the moves that are placed by now. Gives the games in which that places this one.
    fn play_third_turn(&mut self, reach: &Reach, placed: &mut Slices) -> Slice {
        let watched = std::mem::replace(&mut self.is_due, NONE).and(self.unplaced);
        if watched.is_empty() {
            return NONE;
        }
        for hole in indices(&reach.holes) {
            self.games.reached[hole] = self.games.reached[hole].or(placed[hole]);
        }
        reach.play(&mut self.games, watched, Until::Cleared);
        self.place(reach, reach.cleared(&self.games).and(watched), placed)
    }

    /// Places it in those of `games` that had not, and gives them.
    fn place(&mut self, reach: &Reach, games: Slice, placed: &mut Slices) -> Slice {
        let newly = self.unplaced.and(games);
        self.unplaced = self.unplaced.but(newly);
        for hole in indices(&reach.holes) {
            placed[hole] = placed[hole].or(self.peg[hole].and(newly));
        }
        newly
    }
}
