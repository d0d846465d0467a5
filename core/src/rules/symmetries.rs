//! A group of symmetries, as tables that map sets of pegs.

use super::pegs::Pegs;

/// A symmetry, as the image of each index. An index that is no hole has the image [`NO_HOLE`].
pub(super) type Map = Vec<usize>;

pub(super) const NO_HOLE: usize = usize::MAX;

/// Some symmetries, the identity first, no two of which move the holes alike.
#[derive(Clone)]
pub(super) struct Symmetries<const WORDS: usize> {
    /// For each symmetry but the identity, and each digit of a set, the image of each value.
    tables: Vec<Pegs<WORDS>>,
    len: usize,
}

impl<const WORDS: usize> Symmetries<WORDS> {
    /// The bits in a digit. With bytes, a hexagon's tables would take 11 MiB at the widest.
    const DIGIT: usize = if WORDS > 4 { 4 } else { 8 };
    const VALUES: usize = 1 << Self::DIGIT;
    /// The entries for one symmetry.
    const ENTRIES: usize = Pegs::<WORDS>::CAPACITY / Self::DIGIT * Self::VALUES;

    /// The identity, and some others.
    pub(super) fn new(others: &[Map]) -> Self {
        let mut tables: Vec<Pegs<WORDS>> = vec![Pegs::EMPTY; others.len() * Self::ENTRIES];
        for digit in 0..tables.len() / Self::VALUES {
            let first_bit = digit * Self::DIGIT;
            let map = &others[first_bit / Pegs::<WORDS>::CAPACITY];
            let table = &mut tables[digit * Self::VALUES..][..Self::VALUES];
            for bit in 0..Self::DIGIT {
                let image = Pegs::single(map[first_bit % Pegs::<WORDS>::CAPACITY + bit]);
                let (without, with) = table.split_at_mut(1 << bit);
                for (entry, &lower) in with.iter_mut().zip(&*without) {
                    *entry = lower | image;
                }
            }
        }
        Symmetries { tables, len: 1 + others.len() }
    }

    /// Those that leave a set as it is.
    pub(super) fn keeping(&self, pegs: Pegs<WORDS>) -> Self {
        let mut tables: Vec<Pegs<WORDS>> = Vec::new();
        for number in 1..self.len {
            if self.image(number, pegs) == pegs {
                tables.extend_from_slice(
                    &self.tables[(number - 1) * Self::ENTRIES..][..Self::ENTRIES],
                );
            }
        }
        Symmetries { len: 1 + tables.len() / Self::ENTRIES, tables }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn image(&self, number: usize, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        let Some(number) = number.checked_sub(1) else { return pegs };
        let (words, mut image) = (pegs.words(), Pegs::EMPTY);
        let tables = &self.tables[number * Self::ENTRIES..][..Self::ENTRIES];
        for digit in 0..Pegs::<WORDS>::CAPACITY / Self::DIGIT {
            let bit = digit * Self::DIGIT;
            let value = (words[bit / 64] >> (bit % 64)) as usize % Self::VALUES;
            image |= tables[digit * Self::VALUES + value];
        }
        image
    }
}
