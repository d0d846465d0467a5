//! Positions that the beam kept, for the network and the filter to learn from.

use crate::Limit;
use crate::runtime::{Buffer, Memory};

/// A position, and the moves made to reach it.
#[derive(Clone, Copy)]
pub(super) struct Sample<'a> {
    pub(super) pegs: &'a [u64],
    pub(super) moves: usize,
}

pub(super) struct Samples {
    /// Each is its moves, and then its position's words.
    all: Buffer<u64>,
    stride: usize,
}

impl Samples {
    pub(super) fn new(words: usize, memory: &Memory) -> Samples {
        Samples { all: Buffer::new(memory), stride: 1 + words }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len() / self.stride
    }

    /// The bytes that each takes.
    pub(super) fn size_of_one(&self) -> usize {
        8 * self.stride
    }

    pub(super) fn get(&self, place: usize) -> Sample<'_> {
        let words = &self.all[place * self.stride..][..self.stride];
        Sample { moves: words[0] as usize, pegs: &words[1..] }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Sample<'_>> {
        (0..self.len()).map(|place| self.get(place))
    }

    pub(super) fn push(&mut self, sample: Sample) -> Result<(), Limit> {
        let mut words: [u64; 9] = [sample.moves as u64; 9];
        words[1..self.stride].copy_from_slice(sample.pegs);
        self.all.extend_from_slice(&words[..self.stride])
    }

    pub(super) fn replace(&mut self, place: usize, sample: Sample) {
        let words = &mut self.all[place * self.stride..][..self.stride];
        words[0] = sample.moves as u64;
        words[1..].copy_from_slice(sample.pegs);
    }
}
