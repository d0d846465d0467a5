//! Whether a few pegs could clear the board, if all the others had to stand still.
//!
//! When the moves still to begin are just as many as the regions call for, the holes that they
//! start from are a smallest cover of the full regions. So only the critical pegs will ever move,
//! once the move in progress has ended. The rest must be captured where they stand.
//!
//! This plays a *relaxed game*, which is easier than the real one: the movers are everywhere that they
//! could get to, all at once. A hole that one could reach can be jumped over, as it might have stopped
//! there, and a hole whose peg could have left or been captured can be landed on. The peg that is
//! moving plays first, alone, and then the later movers play together. By induction each real jump
//! is a jump of this game, so a peg that survives it survives any real play.
//!
//! It is most of the search's work, so hundreds of games are played at once, `sliced` by hole.

use pegsol_core::Pegs;

use super::sliced::{ALL, GAMES, NONE, Slice, Slices, slice};
use crate::cpu;
use crate::problem::{Bits, Numbering};

/// The relaxed game, from a position with a jump still to come.
#[derive(Clone, Copy)]
pub(crate) struct Query<const N: usize> {
    pub(crate) pegs: Pegs<N>,
    /// The peg that may carry on its move, if there is one.
    pub(crate) first: Pegs<N>,
    /// The pegs that may begin a move after that. If there are any, at least one does.
    pub(crate) later: Pegs<N>,
}

/// The ends of a jump, and whether the opposite jump is one too.
#[derive(Clone, Copy)]
struct Line {
    from: u8,
    to: u8,
    is_two_way: bool,
}

/// The rules of a problem's relaxed game.
pub(crate) struct Reach {
    pub(super) holes: Vec<u8>,
    /// The lines over each of the holes.
    lines: Vec<Vec<Line>>,
    /// The holes whose pegs cannot stay to the end, and those where the last move may end.
    emptied: Vec<u8>,
    finishes: Vec<u8>,
}

/// The state of the games.
#[derive(Clone)]
pub(super) struct Games {
    /// Where a peg that is playing could be.
    pub(super) reached: Slices,
    /// Where any other peg could be.
    occupied: Slices,
    /// The pegs that cannot yet have left or been captured.
    standing: Slices,
}

impl Reach {
    /// Pegs in `kept` may stay to the end.
    pub(crate) fn new(numbering: &Numbering, kept: Bits, goals: &[Bits]) -> Reach {
        let finishes = goals.iter().fold(Bits::EMPTY, |all, &goal| all | goal);
        Reach {
            holes: bytes(numbering.holes),
            lines: numbering.holes.iter().map(|hole| lines_over(numbering, hole)).collect(),
            emptied: bytes(numbering.holes & !kept),
            finishes: bytes(finishes),
        }
    }

    /// The places of the queries that might reach the goal, in order.
    #[inline(never)]
    pub(crate) fn winners<const N: usize>(&self, queries: &[Query<N>]) -> Vec<usize> {
        let mut winners: Vec<usize> = Vec::with_capacity(queries.len());
        let (mut games, mut later) = (Games::EMPTY, [NONE; 128]);
        for (chunk, queries) in queries.chunks(GAMES).enumerate() {
            self.begin(queries.iter().copied(), &mut games, &mut later);
            let won = self.play_later(&mut games, &later);
            winners.extend(won.games().map(|game| GAMES * chunk + game));
        }
        winners
    }

    /// Sets up the games, and lets the peg that is moving play.
    pub(super) fn begin<const N: usize>(
        &self,
        queries: impl ExactSizeIterator<Item = Query<N>> + Clone,
        games: &mut Games,
        later: &mut Slices,
    ) {
        slice(queries.clone().map(|query| query.pegs), &mut games.occupied);
        slice(queries.clone().map(|query| query.first), &mut games.reached);
        slice(queries.map(|query| query.later), later);
        games.standing[..64 * N].copy_from_slice(&games.occupied[..64 * N]);
        self.play(games, ALL, Until::Stuck);
    }

    /// Gives the games that are won once the later movers, if there are any, have played together.
    fn play_later(&self, games: &mut Games, later: &Slices) -> Slice {
        let has_later = union(later, &self.holes);
        let ends_now = self.finished(games).but(has_later);
        self.hand_over(games, later);
        self.play(games, has_later, Until::Won);
        self.cleared(games).and(self.finished(games).or(ends_now))
    }

    /// Stops the pegs that are playing, anywhere that they could be, and lets `movers` play in their place.
    pub(super) fn hand_over(&self, games: &mut Games, movers: &Slices) {
        for hole in indices(&self.holes) {
            games.occupied[hole] = games.occupied[hole].or(games.reached[hole]);
            games.reached[hole] = movers[hole];
        }
    }

    /// The games in which no peg is left standing that must go.
    #[inline(always)]
    pub(super) fn cleared(&self, games: &Games) -> Slice {
        ALL.but(union(&games.standing, &self.emptied))
    }

    /// The games in which a peg that is playing could end the last move.
    #[inline(always)]
    pub(super) fn finished(&self, games: &Games) -> Slice {
        union(&games.reached, &self.finishes)
    }

    /// Plays all the games, until each of the `watched` ones is stuck or has met the condition.
    #[inline(never)]
    pub(super) fn play(&self, games: &mut Games, watched: Slice, until: Until) {
        cpu::dispatch(
            #[inline(always)]
            |_| self.play_inline(games, watched, until),
        );
    }

    /// It goes through the holes each way in turn, so that a long move takes few rounds.
    #[inline(always)]
    fn play_inline(&self, games: &mut Games, mut watched: Slice, until: Until) {
        let (count, mut is_backward) = (self.holes.len(), false);
        while !watched.is_empty() {
            let mut changed = NONE;
            for place in 0..count {
                let place = if is_backward { count - 1 - place } else { place };
                let over = usize::from(self.holes[place]) % 128;
                changed = changed.or(games.jump_over(over, &self.lines[place]));
            }
            watched = watched.and(changed).but(match until {
                Until::Stuck => NONE,
                Until::Cleared => self.cleared(games),
                Until::Won => self.cleared(games).and(self.finished(games)),
            });
            is_backward = !is_backward;
        }
    }
}

/// When a game that can still change has been played far enough.
#[derive(Clone, Copy)]
pub(super) enum Until {
    Stuck,
    Cleared,
    /// It is cleared and finished.
    Won,
}

impl Games {
    pub(super) const EMPTY: Games =
        Games { reached: [NONE; 128], occupied: [NONE; 128], standing: [NONE; 128] };

    /// Makes every jump over a hole. Gives the games in which that may allow a new jump.
    #[inline(always)]
    fn jump_over(&mut self, over: usize, lines: &[Line]) -> Slice {
        let Games { reached, occupied, standing } = self;
        let middle = occupied[over].or(reached[over]);
        let (mut captured, mut changed) = (NONE, NONE);
        for line in lines {
            let (from, to) = (usize::from(line.from) % 128, usize::from(line.to) % 128);
            let (at_from, at_to) = (reached[from], reached[to]);
            let (on_from, on_to) = (standing[from], standing[to]);
            let back = if line.is_two_way { at_to.but(on_from) } else { NONE };
            let jumped = at_from.but(on_to).or(back).and(middle);
            // After a jump either way, both ends have been reached, and neither peg is standing.
            reached[from] = at_from.or(jumped);
            reached[to] = at_to.or(jumped);
            standing[from] = on_from.but(jumped);
            standing[to] = on_to.but(jumped);
            captured = captured.or(jumped);
            changed = changed.or(jumped.but(at_from.and(at_to).but(on_from.or(on_to))));
        }
        changed = changed.or(standing[over].and(captured));
        standing[over] = standing[over].but(captured);
        changed
    }
}

fn lines_over(numbering: &Numbering, over: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for jump in numbering.triples.iter().filter(|jump| jump.over == over) {
        let is_two_way = numbering.triples.binary_search(&jump.opposite()).is_ok();
        if !is_two_way || jump.from < jump.to {
            lines.push(Line { from: jump.from as u8, to: jump.to as u8, is_two_way });
        }
    }
    lines
}

fn bytes(holes: Bits) -> Vec<u8> {
    holes.iter().map(|hole| hole as u8).collect()
}

/// The holes, as indices of [`Slices`] that need no check.
#[inline(always)]
pub(super) fn indices(holes: &[u8]) -> impl Iterator<Item = usize> {
    holes.iter().map(|&hole| usize::from(hole) % 128)
}

/// The games that have any of the holes.
#[inline(always)]
pub(super) fn union(slices: &Slices, holes: &[u8]) -> Slice {
    let mut any = NONE;
    for hole in indices(holes) {
        any = any.or(slices[hole]);
    }
    any
}
