//! Sets of positions that are closed under XOR, numbered by a few of their bits.
//!
//! A jump flips three bits. So the positions of a game differ by sums of jumps, and some of their bits
//! follow from the others. The rest are the *pivots*, and packed together they are a position's *key*.

use pegsol_core::Pegs;

/// The sums of some vectors of one word.
pub(crate) struct Span {
    pivots: u64,
    /// By byte of a key and its value, the sum that has that key.
    sums: Vec<[Pegs; 256]>,
}

impl Span {
    /// The span of some vectors in two parts. The first has its pivots among `first`, and the second
    /// is the sums with no bit there. Each part's sums have none of the other's pivots.
    ///
    /// A pivot is the highest bit of a basis vector, in `first` if it has any there. So with all
    /// the holes as `first`, keys are in the order of whole bitboards.
    pub(crate) fn split(vectors: &[Pegs], first: Pegs) -> [Span; 2] {
        let reduce = |vector: Pegs, &(pivot, by): &(usize, Pegs)| {
            if vector.contains(pivot) { vector ^ by } else { vector }
        };
        let mut basis: Vec<(usize, Pegs)> = Vec::new();
        for &vector in vectors {
            let rest = basis.iter().fold(vector, reduce);
            if let Some(pivot) = (rest & first).iter().last().or(rest.iter().last()) {
                basis.iter_mut().for_each(|(_, other)| *other = reduce(*other, &(pivot, rest)));
                basis.insert(basis.partition_point(|lower| lower.0 < pivot), (pivot, rest));
            }
        }
        [true, false].map(|is_first| {
            let part = basis.iter().filter(|&&(pivot, _)| first.contains(pivot) == is_first);
            let (pivots, vectors): (Vec<usize>, Vec<Pegs>) = part.copied().unzip();
            Span {
                pivots: Pegs::<1>::from_iter(pivots).bits(),
                sums: vectors.chunks(8).map(|byte| sums(byte, Pegs::EMPTY, |a, b| a ^ b)).collect(),
            }
        })
    }

    #[inline(always)]
    pub(crate) fn pivots(&self) -> u64 {
        self.pivots
    }

    /// The bits in a key.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        self.pivots.count_ones()
    }

    /// The difference between two positions whose keys differ by this. There are at most 32 bits.
    #[inline(always)]
    pub(crate) fn difference(&self, key: u32) -> Pegs {
        let bytes = self.sums.iter().zip(key.to_le_bytes());
        bytes.fold(Pegs::EMPTY, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }

    /// The differences of the keys below 256.
    #[inline(always)]
    pub(crate) fn least(&self) -> &[Pegs; 256] {
        self.sums.first().unwrap_or(&[Pegs::EMPTY; 256])
    }
}

/// The sum of each subset of up to 8 terms, by the subset's bits.
pub(crate) fn sums<T: Copy>(terms: &[T], zero: T, add: impl Fn(T, T) -> T) -> [T; 256] {
    let mut sums = [zero; 256];
    for subset in 1..1_usize << terms.len() {
        sums[subset] = add(sums[subset & (subset - 1)], terms[subset.trailing_zeros() as usize]);
    }
    sums
}
