//! A position as the kernels number it, at any width.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use pegsol_core::{Pegs, Triple};

use crate::random::mix_words;

/// A set of holes by their bits in a [`Numbering`](super::Numbering).
///
/// It is a type of its own, so that it cannot be taken for [`Holes`](super::Holes). Only kernels look at
/// single bits. Sets are ordered as they are at the kernel's width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits(Pegs<8>);

impl Bits {
    pub(crate) const EMPTY: Bits = Bits(Pegs::EMPTY);

    pub(crate) fn single(bit: usize) -> Bits {
        Bits(Pegs::single(bit))
    }

    #[inline]
    pub(crate) fn of<const N: usize>(pegs: Pegs<N>) -> Bits {
        Bits(resized(pegs))
    }

    /// The set whose lowest words are these.
    #[inline]
    pub(crate) fn from_words(words: &[u64]) -> Bits {
        Bits(Pegs::from_words(std::array::from_fn(|at| words.get(at).copied().unwrap_or(0))))
    }

    /// The same set at a kernel's width.
    #[inline]
    pub(crate) fn pegs<const N: usize>(self) -> Pegs<N> {
        resized(self.0)
    }

    #[inline]
    pub(crate) fn words(self) -> [u64; 8] {
        self.0.words()
    }

    /// The hash that a kernel of so many words gives it.
    pub(crate) fn mix(self, words: usize) -> u64 {
        mix_words(&self.words()[..words])
    }

    /// The position after a legal jump, which is a triple of bits.
    pub(crate) fn after(self, jump: Triple) -> Bits {
        let mut words = self.words();
        for bit in jump.holes() {
            words[bit / 64 % 8] ^= 1 << (bit % 64);
        }
        Bits(Pegs::from_words(words))
    }

    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub(crate) fn contains(self, bit: usize) -> bool {
        self.0.contains(bit)
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter()
    }
}

/// The same pegs at another width, which has room for them.
#[inline(always)]
pub(crate) fn resized<const FROM: usize, const TO: usize>(pegs: Pegs<FROM>) -> Pegs<TO> {
    let mut words: [u64; TO] = [0; TO];
    let shared = FROM.min(TO);
    words[..shared].copy_from_slice(&pegs.words()[..shared]);
    Pegs::from_words(words)
}

/// The positions that some words are, `N` words to each.
#[inline(always)]
pub(crate) fn positions<const N: usize>(words: &[u64]) -> &[[u64; N]] {
    words.as_chunks().0
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Bits {
            type Output = Bits;

            fn $method(self, other: Bits) -> Bits {
                Bits(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Bits {
    type Output = Bits;

    fn not(self) -> Bits {
        Bits(!self.0)
    }
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(bits: I) -> Bits {
        let mut words: [u64; 8] = [0; 8];
        for bit in bits {
            words[bit / 64] |= 1 << (bit % 64);
        }
        Bits(Pegs::from_words(words))
    }
}
