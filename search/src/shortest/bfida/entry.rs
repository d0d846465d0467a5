//! What a frontier holds, and how the ways to a position are merged into one entry.
//!
//! Outside the kernel, positions have two words on any board.

use pegsol_core::Pegs;

use crate::bounds::moves::STOPPED;
use crate::layers::store::{Format, Record, pegs_of, put_pegs, put_words};
use crate::problem::resized;

/// A position, and the cheapest ways to it from this side's end of the game.
///
/// A dearer way is of no use. It could at best carry on a move, which saves just one.
#[derive(Clone, Copy)]
pub(super) struct Entry<const N: usize = 2> {
    pub(super) pegs: Pegs<N>,
    /// The pegs that made the latest jump of those ways, and can jump again at no cost.
    pub(super) movers: Pegs<N>,
    /// The moves begun.
    pub(super) moves: u8,
}

/// One way to a position.
#[derive(Clone, Copy)]
pub(super) struct Arrival<const N: usize = 2> {
    pub(super) pegs: Pegs<N>,
    /// The bit of the peg that made the latest jump, or [`STOPPED`] if it cannot jump again.
    pub(super) mover: u8,
    pub(super) moves: u8,
}

impl<const N: usize> Arrival<N> {
    /// A position between moves.
    pub(super) fn at_rest(pegs: Pegs<N>, moves: u8) -> Arrival<N> {
        Arrival { pegs, mover: STOPPED, moves }
    }

    /// The entry of this way alone.
    pub(super) fn entry(self) -> Entry<N> {
        Entry { pegs: self.pegs, movers: Pegs::single(self.mover.into()), moves: self.moves }
    }

    /// Adds it to some records whose positions have so many words.
    #[inline(always)]
    pub(super) fn put(self, words: usize, out: &mut Vec<u8>) {
        put_words(&self.pegs.words()[..words], out);
        out.extend_from_slice(&[self.mover, self.moves]);
    }
}

impl<const N: usize> Entry<N> {
    pub(super) const SIZE: usize = 16 * N + 1;

    #[inline(always)]
    pub(super) fn read(bytes: &[u8]) -> Entry<N> {
        Entry { pegs: pegs_of(bytes), movers: pegs_of(&bytes[8 * N..]), moves: bytes[16 * N] }
    }

    #[inline(always)]
    pub(super) fn resized<const TO: usize>(self) -> Entry<TO> {
        Entry { pegs: resized(self.pegs), movers: resized(self.movers), moves: self.moves }
    }
}

/// An entry of either width.
pub(super) fn read_entry(bytes: &[u8]) -> Entry {
    if bytes.len() == Entry::<1>::SIZE {
        Entry::<1>::read(bytes).resized()
    } else {
        Entry::read(bytes)
    }
}

/// How a layer keeps the arrivals whose positions have so many words.
pub(super) fn format(words: usize) -> Format {
    if words == 1 { Format::hashed::<Arrival<1>>() } else { Format::hashed::<Arrival<2>>() }
}

impl<const N: usize> Record for Arrival<N> {
    const WORDS: usize = N;
    const RECORD: usize = 2;
    const ENTRY: usize = 8 * N + 1;

    #[inline(always)]
    fn begin(record: &[u8], entry: &mut [u8]) {
        put_pegs(Pegs::<N>::single(record[0].into()), entry);
        entry[8 * N] = record[1];
    }

    #[inline(always)]
    fn merge(record: &[u8], entry: &mut [u8]) {
        let (moves, known) = (record[1], entry[8 * N]);
        let kept: Pegs<N> = if known <= moves { pegs_of(entry) } else { Pegs::EMPTY };
        let new = if moves <= known { Pegs::single(record[0].into()) } else { Pegs::EMPTY };
        put_pegs(kept | new, entry);
        entry[8 * N] = known.min(moves);
    }

    fn split(entry: &[u8], visit: &mut dyn FnMut(&[u8])) {
        let (movers, moves) = (pegs_of::<N>(entry), entry[8 * N]);
        if movers.is_empty() {
            visit(&[STOPPED, moves]);
        }
        movers.iter().for_each(|mover| visit(&[mover as u8, moves]));
    }
}
