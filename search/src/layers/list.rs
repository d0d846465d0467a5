//! A list of positions, at whatever width they have.

use crate::Limit;
use crate::problem::Bits;
use crate::runtime::{Buffer, Memory};

/// Positions that count against the memory limit. Kernels are given their words.
#[derive(Debug)]
pub(crate) struct List {
    pub(crate) words: Buffer<u64>,
    /// The words in a position.
    pub(crate) width: usize,
}

impl List {
    pub(crate) fn with_capacity(len: usize, width: usize, memory: &Memory) -> Result<List, Limit> {
        Ok(List { words: Buffer::with_capacity(memory, len.saturating_mul(width))?, width })
    }

    pub(crate) fn of(positions: &[Bits], width: usize, memory: &Memory) -> Result<List, Limit> {
        let mut list = List::with_capacity(positions.len(), width, memory)?;
        for &pegs in positions {
            list.push(pegs)?;
        }
        Ok(list)
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.width
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub(crate) fn get(&self, place: usize) -> Bits {
        Bits::from_words(&self.words[place * self.width..][..self.width])
    }

    pub(crate) fn push(&mut self, pegs: Bits) -> Result<(), Limit> {
        self.words.extend_from_slice(&pegs.words()[..self.width])
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Bits> {
        self.words.chunks_exact(self.width).map(Bits::from_words)
    }

    /// The number of parts, if all but the last have `len` positions.
    pub(crate) fn part_count(&self, len: usize) -> usize {
        self.len().div_ceil(len)
    }

    /// The words of one of those parts.
    pub(crate) fn part(&self, len: usize, number: usize) -> &[u64] {
        crate::runtime::chunk(&self.words, len * self.width, number)
    }
}
