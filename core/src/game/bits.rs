//! One bit for each hole of a board, by the holes' indices.

use std::cmp::Ordering;

use bitvec::BitArr;
use bitvec::order::Lsb0;
use bitvec::view::BitView;

use crate::Board;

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

    #[inline]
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

    /// The indices of the set bits, in order.
    #[inline]
    pub(crate) fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.unlike(0)
    }

    /// The indices of the holes' clear bits, in order.
    #[inline]
    pub(crate) fn zeros(&self) -> impl Iterator<Item = usize> + '_ {
        let len = self.board().hole_count();
        self.unlike(usize::MAX).take_while(move |&index| index < len)
    }

    /// Where the words differ from `pattern`. This is a hot loop, and so works on raw words.
    #[inline]
    fn unlike(&self, pattern: usize) -> impl Iterator<Item = usize> + '_ {
        let mut words = self.words().iter().map(move |word| word ^ pattern).enumerate();
        let (mut at, mut left) = (0, 0_usize);
        std::iter::from_fn(move || {
            if left == 0 {
                (at, left) = words.find(|&(_, word)| word != 0)?;
            }
            let index = at * WORD + left.trailing_zeros() as usize;
            left &= left - 1;
            Some(index)
        })
    }

    /// Compares two sets of one length as binary numbers, which is alike for every size of word.
    pub(crate) fn compare(&self, other: &Bits) -> Ordering {
        self.words().iter().rev().cmp(other.words().iter().rev())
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
