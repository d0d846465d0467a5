//! One bit for each hole of a board, by the holes' indices.

use std::cmp::Ordering;

use bitvec::BitArr;
use bitvec::order::Lsb0;
use bitvec::view::BitView;

use crate::{Board, Hole};

const WORD: usize = usize::BITS as usize;

/// The most bits that are kept inline.
pub(crate) const INLINE: usize = 128;

/// A board and a bit for each of its holes. The bits past the last hole are always clear.
///
/// The board is inside each variant so that the whole takes three words on a 64-bit target. A search
/// keeps millions of them.
#[derive(Clone)]
pub(crate) enum Bits {
    Inline(Board, BitArr!(for INLINE, in usize, Lsb0)),
    Heap(Box<Large>),
}

#[derive(Clone)]
pub(crate) struct Large {
    board: Board,
    /// Viewed as bits a word at a time: on a 32-bit target one bit slice ends at 2²⁹ bits, and
    /// boards can be larger.
    words: Box<[usize]>,
    /// The set bits, which would take too long to count.
    count: usize,
}

impl Bits {
    pub(crate) fn clear(board: &Board) -> Bits {
        let (board, len) = (board.clone(), board.hole_count());
        if len <= INLINE {
            return Bits::Inline(board, Default::default());
        }
        Bits::Heap(Box::new(Large { board, words: vec![0; len.div_ceil(WORD)].into(), count: 0 }))
    }

    /// Sets the bit of each hole that passes the test, which is asked in reading order.
    pub(crate) fn from_fn(board: &Board, mut is_set: impl FnMut(Hole) -> bool) -> Bits {
        let mut bits = Bits::clear(board);
        bits.update(|board, words| {
            let mut count: i64 = 0;
            for (index, hole) in board.holes().enumerate() {
                if is_set(hole) {
                    words[index / WORD] |= 1 << (index % WORD);
                    count += 1;
                }
            }
            count
        });
        bits
    }

    #[inline]
    pub(crate) fn board(&self) -> &Board {
        match self {
            Bits::Inline(board, _) => board,
            Bits::Heap(large) => &large.board,
        }
    }

    /// The number of set bits.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        match self {
            Bits::Inline(_, bits) => bits.data.iter().map(|word| word.count_ones() as usize).sum(),
            Bits::Heap(large) => large.count,
        }
    }

    #[inline]
    pub(crate) fn words(&self) -> &[usize] {
        match self {
            Bits::Inline(_, bits) => &bits.data,
            Bits::Heap(large) => &large.words,
        }
    }

    /// Lends the words to `change`, which returns how many more bits it has set than cleared.
    #[inline(always)]
    pub(crate) fn update(&mut self, change: impl FnOnce(&Board, &mut [usize]) -> i64) {
        let (board, words) = match self {
            Bits::Inline(board, bits) => (&*board, &mut bits.data[..]),
            Bits::Heap(large) => (&large.board, &mut large.words[..]),
        };
        let gained = change(board, words);
        if let Bits::Heap(large) = self {
            large.count = (large.count as i64 + gained) as usize;
        }
    }

    /// The bits as one number, if they are inline.
    #[inline]
    pub(crate) fn as_u128(&self) -> Option<u128> {
        let Bits::Inline(_, bits) = self else { return None };
        Some(bits.data.iter().rev().fold(0, |high, &word| high << WORD | word as u128))
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> bool {
        get(self.words(), index)
    }

    pub(crate) fn set(&mut self, index: usize, bit: bool) {
        self.update(|_, words| {
            let was = words[index / WORD].view_bits_mut::<Lsb0>().replace(index % WORD, bit);
            i64::from(bit) - i64::from(was)
        });
    }

    /// Flips a jump's three bits if they stand as they do `before` it, or else after it, and says
    /// whether they did.
    #[inline(always)]
    pub(crate) fn flip_jump(&mut self, [from, over, to]: [usize; 3], before: bool) -> bool {
        if let Bits::Inline(_, bits) = self
            && (from | over | to) < WORD
        {
            let (emptied, filled) = (1 << from | 1 << over, 1 << to);
            let fits = bits.data[0] & (emptied | filled) == if before { emptied } else { filled };
            if fits {
                bits.data[0] ^= emptied | filled;
            }
            return fits;
        }
        let fits = self.get(from) == before && self.get(over) == before && self.get(to) != before;
        if fits {
            self.update(|_, words| {
                toggle(words, [from, over, to]);
                if before { -1 } else { 1 }
            });
        }
        fits
    }

    /// Flips the bit of every hole.
    pub(crate) fn invert(&mut self) {
        let (len, count) = (self.board().hole_count(), self.count());
        self.update(|_, words| {
            let (whole, rest) = words.split_at_mut(len / WORD);
            whole.iter_mut().for_each(|word| *word = !*word);
            if let Some(last) = rest.first_mut() {
                let _ = !&mut last.view_bits_mut::<Lsb0>()[..len % WORD];
            }
            len as i64 - 2 * count as i64
        });
    }

    /// The holes whose bits have this value, in reading order.
    #[inline]
    pub(crate) fn holes_with(&self, bit: bool) -> HolesWith<'_> {
        let flip = if bit { 0 } else { usize::MAX };
        HolesWith { board: self.board(), words: self.words(), flip, next_word: 0, left: 0 }
    }

    /// Compares two sets of one length as binary numbers, which is alike for every size of word.
    pub(crate) fn compare(&self, other: &Bits) -> Ordering {
        self.words().iter().rev().cmp(other.words().iter().rev())
    }
}

/// See [`Bits::holes_with`]. This is a hot loop, and so works on raw words.
pub(crate) struct HolesWith<'a> {
    board: &'a Board,
    words: &'a [usize],
    /// All ones if the clear bits are wanted, and otherwise 0.
    flip: usize,
    next_word: usize,
    /// The wanted bits that remain in the word before `next_word`.
    left: usize,
}

impl Iterator for HolesWith<'_> {
    type Item = Hole;

    #[inline]
    fn next(&mut self) -> Option<Hole> {
        while self.left == 0 {
            self.left = self.words.get(self.next_word)? ^ self.flip;
            self.next_word += 1;
        }
        let index = (self.next_word - 1) * WORD + self.left.trailing_zeros() as usize;
        self.left &= self.left - 1;
        // The clear bits past the last hole are no holes, so they end the iterator.
        self.board.hole_at(index)
    }
}

impl PartialEq for Bits {
    #[inline]
    fn eq(&self, other: &Bits) -> bool {
        match (self, other) {
            (Bits::Inline(board, own), Bits::Inline(other_board, other)) => {
                own.data == other.data && board == other_board
            }
            _ => self.words() == other.words() && self.board() == other.board(),
        }
    }
}

impl Eq for Bits {}

/// A bit of raw words, for the loops that play jumps.
#[inline]
pub(crate) fn get(words: &[usize], index: usize) -> bool {
    words[index / WORD] >> (index % WORD) & 1 == 1
}

/// Flips the bits of a jump's three holes.
#[inline]
pub(crate) fn toggle(words: &mut [usize], indices: [usize; 3]) {
    for index in indices {
        words[index / WORD] ^= 1 << (index % WORD);
    }
}
