//! Whether a few pegs could clear the board, if all the others had to stand still.
//!
//! When the moves still to begin are just as many as the regions call for, the holes that they
//! start from are a smallest cover of the full regions. So only the critical pegs will ever move,
//! once the move in progress has ended. The rest must be captured where they stand.
//!
//! This plays a game that is easier than the real one: the movers are everywhere that they could
//! get to, all at once. A hole that one could reach can be jumped over, as it might have stopped
//! there, and a hole whose peg could have left or been captured can be landed on. The peg that is
//! moving plays first, alone, and then the later movers play together. By induction each real jump
//! is a jump of this game, so a peg that survives it survives any real play.
//!
//! It is most of the search's work, so it is bit-sliced: a hole is a vector register, with a
//! bit for each of hundreds of games.

use pegsol_core::Pegs;

use crate::cpu;
use crate::problem::{Bits, Numbering};

/// The words that a hole takes.
const WORDS: usize = 4;

/// The games that are played at once.
const GAMES: usize = 64 * WORDS;

/// The easier game, from a position with a jump still to come.
#[derive(Clone, Copy)]
pub(crate) struct Query<const N: usize> {
    pub(crate) pegs: Pegs<N>,
    /// The peg that may carry on its move, if there is one.
    pub(crate) first: Pegs<N>,
    /// The pegs that may begin a move after that. If there are any, at least one does.
    pub(crate) later: Pegs<N>,
}

/// A bit for each game.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(32))]
struct Slice([u64; WORDS]);

/// A slice for each hole of a board that the exact search takes.
type Slices = [Slice; 128];

const NONE: Slice = Slice([0; WORDS]);

impl Slice {
    #[inline(always)]
    fn with(mut self, other: Slice, join: impl Fn(u64, u64) -> u64) -> Slice {
        for word in 0..WORDS {
            self.0[word] = join(self.0[word], other.0[word]);
        }
        self
    }

    #[inline(always)]
    fn and(self, other: Slice) -> Slice {
        self.with(other, |one, other| one & other)
    }

    #[inline(always)]
    fn or(self, other: Slice) -> Slice {
        self.with(other, |one, other| one | other)
    }

    #[inline(always)]
    fn but(self, other: Slice) -> Slice {
        self.with(other, |one, other| one & !other)
    }
}

/// The ends of a jump, and whether the opposite jump is one too.
#[derive(Clone, Copy)]
struct Line {
    from: u8,
    to: u8,
    is_two_way: bool,
}

pub(crate) struct Reach {
    /// Each hole, and the lines over it.
    holes: Vec<(usize, Vec<Line>)>,
    /// The holes whose pegs cannot stay to the end, and those where the last move may end.
    emptied: Vec<usize>,
    finishes: Vec<usize>,
}

/// The state of the games.
struct Games {
    /// Where a mover could be.
    reached: Slices,
    /// Where any other peg could be.
    occupied: Slices,
    /// The pegs that cannot yet have left or been captured.
    standing: Slices,
    /// `reached` and `standing` a round ago.
    before: [[Slice; 2]; 128],
}

impl Reach {
    /// Pegs in `kept` may stay to the end.
    pub(crate) fn new(numbering: &Numbering, kept: Bits, goals: &[Bits]) -> Reach {
        let finishes = goals.iter().fold(Bits::EMPTY, |all, &goal| all | goal);
        let lines = |over: usize| {
            let jumps = numbering.triples.iter().filter(|jump| jump.over == over);
            let lines = jumps.map(|jump| Line {
                from: jump.from as u8,
                to: jump.to as u8,
                is_two_way: numbering.triples.binary_search(&jump.opposite()).is_ok(),
            });
            lines.filter(|line| !line.is_two_way || line.from < line.to).collect()
        };
        Reach {
            holes: numbering.holes.iter().map(|hole| (hole, lines(hole))).collect(),
            emptied: (numbering.holes & !kept).iter().collect(),
            finishes: finishes.iter().collect(),
        }
    }

    /// The places of the queries that might reach the goal, in order.
    #[inline(never)]
    pub(crate) fn winners<const N: usize>(&self, queries: &[Query<N>]) -> Vec<usize> {
        if queries.is_empty() {
            return Vec::new();
        }
        cpu::dispatch(
            #[inline(always)]
            |_| self.winners_inline(queries),
        )
    }

    #[inline(always)]
    fn winners_inline<const N: usize>(&self, queries: &[Query<N>]) -> Vec<usize> {
        let mut winners: Vec<usize> = Vec::with_capacity(queries.len());
        let mut games = Games {
            reached: [NONE; 128],
            occupied: [NONE; 128],
            standing: [NONE; 128],
            before: [[NONE; 2]; 128],
        };
        let mut later: Slices = [NONE; 128];
        for (chunk, queries) in queries.chunks(GAMES).enumerate() {
            slice(queries, &mut games.occupied, |query| query.pegs);
            slice(queries, &mut games.reached, |query| query.first);
            slice(queries, &mut later, |query| query.later);
            let mut has_later = NONE;
            for &(hole, _) in &self.holes {
                games.standing[hole % 128] = games.occupied[hole % 128];
                has_later = has_later.or(later[hole % 128]);
            }
            self.play(&mut games, false);
            for &(hole, _) in &self.holes {
                let Games { reached, occupied, .. } = &mut games;
                occupied[hole % 128] = occupied[hole % 128].or(reached[hole % 128]);
                reached[hole % 128] = reached[hole % 128].but(has_later).or(later[hole % 128]);
            }
            for (word, won) in self.play(&mut games, true).0.into_iter().enumerate() {
                winners
                    .extend(Pegs::from_bits(won).iter().map(|bit| GAMES * chunk + 64 * word + bit));
            }
        }
        winners
    }

    /// Plays until nothing changes, or if `stops_at_goal`, nothing in a game that is not won. Gives
    /// those that are. It goes through the holes each way in turn, so a long move takes few rounds.
    #[inline(always)]
    fn play(&self, games: &mut Games, stops_at_goal: bool) -> Slice {
        self.changed(games);
        let mut is_backward = false;
        loop {
            for place in 0..self.holes.len() {
                let (over, lines) =
                    &self.holes[if is_backward { self.holes.len() - 1 - place } else { place }];
                games.jump_over(over % 128, lines);
            }
            let (mut left, mut finished) = (NONE, NONE);
            if stops_at_goal {
                self.emptied.iter().for_each(|hole| left = left.or(games.standing[hole % 128]));
                self.finishes
                    .iter()
                    .for_each(|hole| finished = finished.or(games.reached[hole % 128]));
            }
            let won = finished.but(left);
            if self.changed(games).but(won).0.iter().fold(0, |any, word| any | word) == 0 {
                return won;
            }
            is_backward = !is_backward;
        }
    }

    /// The games that have changed since this was last asked.
    #[inline(always)]
    fn changed(&self, games: &mut Games) -> Slice {
        let mut changed = NONE;
        for &(hole, _) in &self.holes {
            let now = [games.reached[hole % 128], games.standing[hole % 128]];
            let before = std::mem::replace(&mut games.before[hole % 128], now);
            changed = changed.or(now[0].but(before[0])).or(before[1].but(now[1]));
        }
        changed
    }
}

impl Games {
    #[inline(always)]
    fn jump_over(&mut self, over: usize, lines: &[Line]) {
        let Games { reached, occupied, standing, .. } = self;
        let (middle, mut captured) = (occupied[over].or(reached[over]), NONE);
        for line in lines {
            let (from, to) = (usize::from(line.from) % 128, usize::from(line.to) % 128);
            let (at_from, at_to, on_from, on_to) =
                (reached[from], reached[to], standing[from], standing[to]);
            let there = at_from.and(middle).but(on_to);
            let back = if line.is_two_way { at_to.and(middle).but(on_from) } else { NONE };
            (reached[to], reached[from]) = (at_to.or(there), at_from.or(back));
            (standing[from], standing[to]) = (on_from.but(there), on_to.but(back));
            captured = captured.or(there).or(back);
        }
        standing[over] = standing[over].but(captured);
    }
}

/// Transposes one set of each query into a slice for each hole. The games past the last have no pegs.
#[inline(always)]
fn slice<const N: usize>(
    queries: &[Query<N>],
    slices: &mut Slices,
    part: impl Fn(&Query<N>) -> Pegs<N>,
) {
    if queries.len() < GAMES {
        slices[..64 * N].fill(NONE);
    }
    for (game, query) in queries.iter().enumerate() {
        for (word, bits) in part(query).words().into_iter().enumerate() {
            slices[64 * word + game % 64].0[game / 64 % WORDS] = bits;
        }
    }
    slices.as_chunks_mut::<64>().0.iter_mut().take(N).for_each(transpose);
}

/// Transposes each word's square of bits. It is long, and is not copied into each caller.
#[inline(never)]
fn transpose(rows: &mut [Slice; 64]) {
    cpu::dispatch(
        #[inline(always)]
        |_| {
            swap_blocks::<32>(rows);
            swap_blocks::<16>(rows);
            swap_blocks::<8>(rows);
            swap_blocks::<4>(rows);
            swap_blocks::<2>(rows);
            swap_blocks::<1>(rows);
        },
    );
}

/// In each square of bits of side `2 * SIDE` along the diagonal, swaps the two off-diagonal quarters.
#[inline(always)]
fn swap_blocks<const SIDE: usize>(rows: &mut [Slice; 64]) {
    let low_halves = u64::MAX / ((1 << SIDE) + 1);
    for pair in 0..32 {
        let upper = pair / SIDE * 2 * SIDE + pair % SIDE;
        let (one, other) = (rows[upper % 64], rows[(upper + SIDE) % 64]);
        let moved = one.with(other, |one, other| (one >> SIDE ^ other) & low_halves);
        rows[upper % 64] = one.with(moved, |one, moved| one ^ moved << SIDE);
        rows[(upper + SIDE) % 64] = other.with(moved, |other, moved| other ^ moved);
    }
}
