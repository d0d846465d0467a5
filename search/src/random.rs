//! Hashes and random numbers that are the same in every run, on every machine.

use pegsol_core::Pegs;

/// A value with a hash that is the same on every machine.
pub(crate) trait Mix {
    /// The high bits are the best mixed. For one word it is a bijection.
    fn mix(self) -> u64;
}

impl Mix for u64 {
    #[inline(always)]
    fn mix(self) -> u64 {
        let hash = self.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

impl<const N: usize> Mix for Pegs<N> {
    #[inline(always)]
    fn mix(self) -> u64 {
        mix_words(&self.words())
    }
}

/// The hash of a position's words.
#[inline(always)]
pub(crate) fn mix_words(words: &[u64]) -> u64 {
    let mut hash: u64 = 0;
    for word in words {
        hash = (hash.rotate_left(29) ^ word).mix();
    }
    hash
}

/// A counter, hashed.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn next(&mut self) -> u64 {
        self.0 += 1;
        self.0.mix()
    }

    /// A number below `limit`, which is from 1 to 2<sup>32</sup>.
    pub(crate) fn below(&mut self, limit: usize) -> usize {
        below(limit, self.next())
    }
}

/// Scales the high half of a hash to a number below `limit`, or to 0 if that is 0.
#[inline(always)]
pub(crate) fn below(limit: usize, hash: u64) -> usize {
    (((hash >> 32) * limit as u64) >> 32) as usize
}
