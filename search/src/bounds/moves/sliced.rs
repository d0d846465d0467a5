//! Bit slicing: sets of holes of hundreds of games, as a vector register for each hole with a bit for each
//! game.

use pegsol_core::Pegs;

use crate::cpu;

/// The words that a hole takes.
const WORDS: usize = 4;

/// The games that are played at once.
pub(super) const GAMES: usize = 64 * WORDS;

/// A bit for each game.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Slice([u64; WORDS]);

/// A slice for each hole of a board that the exact search takes.
pub(super) type Slices = [Slice; 128];

pub(super) const NONE: Slice = Slice([0; WORDS]);
pub(super) const ALL: Slice = Slice([u64::MAX; WORDS]);

impl Slice {
    #[inline(always)]
    fn with(mut self, other: Slice, join: impl Fn(u64, u64) -> u64) -> Slice {
        for word in 0..WORDS {
            self.0[word] = join(self.0[word], other.0[word]);
        }
        self
    }

    #[inline(always)]
    pub(super) fn and(self, other: Slice) -> Slice {
        self.with(other, |one, other| one & other)
    }

    #[inline(always)]
    pub(super) fn or(self, other: Slice) -> Slice {
        self.with(other, |one, other| one | other)
    }

    #[inline(always)]
    pub(super) fn but(self, other: Slice) -> Slice {
        self.with(other, |one, other| one & !other)
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub(super) fn has(self, game: usize) -> bool {
        self.0[game / 64 % WORDS] >> (game % 64) & 1 == 1
    }

    pub(super) fn games(self) -> impl Iterator<Item = usize> {
        Pegs::from_words(self.0).iter()
    }
}

/// Transposes a set for each game into a slice for each hole. The games past the last have no holes.
#[inline(always)]
pub(super) fn slice<const N: usize>(
    sets: impl ExactSizeIterator<Item = Pegs<N>>,
    slices: &mut Slices,
) {
    if sets.len() < GAMES {
        slices[..64 * N].fill(NONE);
    }
    for (game, set) in sets.enumerate() {
        for (word, bits) in set.words().into_iter().enumerate() {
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
