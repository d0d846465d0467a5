//! Sets of holes as bits.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

use super::triple::Triple;

/// A set of pegs in `WORDS` words of 64 bits: a position that is as cheap as an integer.
///
/// Bit `i` is the hole with index `i` in some [`Rules`](crate::Rules), which know the board. `WORDS`
/// is 1, 2, 4 or 8. Sets are ordered as the numbers that their bits spell, and have the operators
/// `&`, `|`, `^` and `!`.
///
/// ```
/// use pegsol_core::{Pegs, Triple};
///
/// let pegs = Pegs::from_bits(0b011);
/// assert_eq!(pegs.iter().collect::<Vec<_>>(), [0, 1]);
/// assert_eq!(pegs.play_unchecked(Triple { from: 0, over: 1, to: 2 }).bits(), 0b100);
/// ```
#[derive(Clone, Copy, Eq)]
pub struct Pegs<const WORDS: usize = 1>([u64; WORDS]);

/// The widest set. The code that prepares rules works on it, so that it is compiled only once.
pub(super) type Wide = Pegs<8>;

impl Wide {
    /// The same set in fewer words, which must hold it.
    pub(super) fn narrow<const WORDS: usize>(&self) -> Pegs<WORDS> {
        let mut words = [0; WORDS];
        words.copy_from_slice(&self.0[..WORDS]);
        Pegs(words)
    }
}

impl Pegs<1> {
    /// The set with these bits.
    #[inline(always)]
    pub const fn from_bits(bits: u64) -> Pegs<1> {
        Pegs([bits])
    }

    /// The bits.
    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0[0]
    }
}

impl<const WORDS: usize> Pegs<WORDS> {
    /// The number of bits. Every index is below it.
    pub const CAPACITY: usize = {
        assert!(matches!(WORDS, 1 | 2 | 4 | 8), "pegs take 1, 2, 4 or 8 words");
        64 * WORDS
    };

    /// No pegs.
    pub const EMPTY: Pegs<WORDS> = Pegs([0; WORDS]);

    /// The set with these words, the lowest bits first.
    #[inline(always)]
    pub const fn from_words(words: [u64; WORDS]) -> Pegs<WORDS> {
        Pegs(words)
    }

    /// The words, the lowest bits first.
    #[inline(always)]
    pub const fn words(self) -> [u64; WORDS] {
        self.0
    }

    /// One peg, or none if the index is not below [`CAPACITY`](Pegs::CAPACITY).
    #[inline(always)]
    pub fn single(index: usize) -> Pegs<WORDS> {
        let mut words = [0; WORDS];
        for (place, word) in words.iter_mut().enumerate() {
            *word = u64::from(place == index / 64) << (index % 64);
        }
        Pegs(words)
    }

    /// Whether the hole with this index has a peg.
    #[inline(always)]
    pub fn contains(self, index: usize) -> bool {
        (index < Self::CAPACITY) & (self.0[index / 64 % WORDS] >> (index % 64) & 1 != 0)
    }

    /// The number of pegs.
    #[inline(always)]
    pub fn len(self) -> usize {
        let mut len = 0;
        for word in self.0 {
            len += word.count_ones() as usize;
        }
        len
    }

    /// Whether there are no pegs.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        let mut any = 0;
        for word in self.0 {
            any |= word;
        }
        any == 0
    }

    /// The indices of the pegs, from the lowest.
    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone + use<WORDS> {
        Indices::new(self)
    }

    /// The pegs after a jump that is known to be legal, as those of [`Rules::jumps`](crate::Rules::jumps)
    /// are. [`Rules::play`](crate::Rules::play) checks.
    #[inline(always)]
    #[must_use]
    pub fn play_unchecked(self, Triple { from, over, to }: Triple) -> Pegs<WORDS> {
        let bit = Self::CAPACITY - 1;
        self ^ Pegs::single(from & bit) ^ Pegs::single(over & bit) ^ Pegs::single(to & bit)
    }

    /// The pegs before a jump that is known to lead here. [`Rules::undo`](crate::Rules::undo) checks.
    #[inline(always)]
    #[must_use]
    pub fn undo_unchecked(self, jump: Triple) -> Pegs<WORDS> {
        self.play_unchecked(jump)
    }

    /// Moves bit `i + by` to bit `i`, modulo [`CAPACITY`](Pegs::CAPACITY).
    #[inline(always)]
    #[must_use]
    pub fn rotate_right(self, by: usize) -> Pegs<WORDS> {
        let (mut words, by) = (self.0, by % Self::CAPACITY);
        match &mut words[..] {
            [word] => *word = word.rotate_right(by as u32),
            [low, high] => {
                let both = (u128::from(*high) << 64 | u128::from(*low)).rotate_right(by as u32);
                (*low, *high) = (both as u64, (both >> 64) as u64);
            }
            words => {
                for (place, word) in words.iter_mut().enumerate() {
                    let low = self.0[(place + by / 64) % WORDS];
                    let high = self.0[(place + by / 64 + 1) % WORDS];
                    *word = low >> (by % 64) | high << 1 << (63 - by % 64);
                }
            }
        }
        Pegs(words)
    }

    /// Moves bit `i` to bit `i + by`, modulo [`CAPACITY`](Pegs::CAPACITY).
    #[inline(always)]
    #[must_use]
    pub fn rotate_left(self, by: usize) -> Pegs<WORDS> {
        self.rotate_right(by.wrapping_neg())
    }

    /// The lowest two words as one number, which compares with no branch.
    #[inline(always)]
    fn double(self) -> u128 {
        u128::from(self.0[1 % WORDS]) << 64 | u128::from(self.0[0])
    }
}

/// See [`Pegs::iter`].
#[derive(Clone)]
pub(super) struct Indices<const WORDS: usize> {
    pegs: Pegs<WORDS>,
    place: usize,
    /// What is left of the word at `place`.
    word: u64,
}

impl<const WORDS: usize> Indices<WORDS> {
    #[inline(always)]
    pub(super) fn new(pegs: Pegs<WORDS>) -> Indices<WORDS> {
        Indices { pegs, place: 0, word: pegs.0[0] }
    }
}

impl<const WORDS: usize> Iterator for Indices<WORDS> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            if WORDS == 1 || self.place + 1 >= WORDS {
                return None;
            }
            self.place += 1;
            self.word = self.pegs.0[self.place % WORDS];
        }
        let lowest = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(64 * (self.place % WORDS) + lowest)
    }
}

impl<const WORDS: usize> Default for Pegs<WORDS> {
    fn default() -> Pegs<WORDS> {
        Pegs::EMPTY
    }
}

/// The pegs with these indices, each as by [`single`](Pegs::single). It undoes [`iter`](Pegs::iter).
///
/// ```
/// use pegsol_core::Pegs;
///
/// assert_eq!(Pegs::from_iter([0, 3]), Pegs::from_bits(0b1001));
/// ```
impl<const WORDS: usize> FromIterator<usize> for Pegs<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Pegs<WORDS> {
        indices.into_iter().fold(Pegs::EMPTY, |all, index| all | Pegs::single(index))
    }
}

impl<const WORDS: usize> PartialEq for Pegs<WORDS> {
    #[inline(always)]
    fn eq(&self, other: &Pegs<WORDS>) -> bool {
        (*self ^ *other).is_empty()
    }
}

impl<const WORDS: usize> Hash for Pegs<WORDS> {
    /// Hashes the words alone, with no length before them.
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word));
    }
}

impl<const WORDS: usize> Ord for Pegs<WORDS> {
    #[inline(always)]
    fn cmp(&self, other: &Pegs<WORDS>) -> Ordering {
        match WORDS {
            1 => self.0[0].cmp(&other.0[0]),
            2 => self.double().cmp(&other.double()),
            _ => self.0.iter().rev().cmp(other.0.iter().rev()),
        }
    }
}

impl<const WORDS: usize> PartialOrd for Pegs<WORDS> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Pegs<WORDS>) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline(always)]
    fn lt(&self, other: &Pegs<WORDS>) -> bool {
        match WORDS {
            1 => self.0[0] < other.0[0],
            2 => self.double() < other.double(),
            _ => self.cmp(other).is_lt(),
        }
    }
}

/// The indices, as `{0, 1, 5}`.
impl<const WORDS: usize> fmt::Debug for Pegs<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $assign_name:ident $assign:ident),*) => {$(
        impl<const WORDS: usize> $assign_name for Pegs<WORDS> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for place in 0..WORDS {
                    self.0[place].$assign(other.0[place]);
                }
            }
        }

        impl<const WORDS: usize> $name for Pegs<WORDS> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    )*};
}

operators!(
    BitAnd bitand BitAndAssign bitand_assign,
    BitOr bitor BitOrAssign bitor_assign,
    BitXor bitxor BitXorAssign bitxor_assign
);

/// Flips every bit, even those that are not holes. See [`Rules::complement`](crate::Rules::complement).
impl<const WORDS: usize> Not for Pegs<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Pegs([!0; WORDS])
    }
}
