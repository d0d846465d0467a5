//! What a frontier holds, and how the ways to a position are merged into one entry.

use pegsol_core::Pegs;

use crate::bounds::moves::STOPPED;
use crate::layers::store::Record;

/// A position, and the cheapest ways to it from this side's end of the game.
///
/// A dearer way is of no use. It could at best carry on a move, which saves just one.
#[derive(Clone, Copy)]
pub(super) struct Entry<const N: usize> {
    pub(super) pegs: Pegs<N>,
    /// The pegs that made the latest jump of those ways, and can jump again at no cost.
    pub(super) movers: Pegs<N>,
    /// The moves begun.
    pub(super) moves: u8,
}

/// One way to a position.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(super) struct Arrival<const N: usize> {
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
}

impl<const N: usize> Record<N> for Arrival<N> {
    type Merged = Entry<N>;

    #[inline(always)]
    fn pegs(self) -> Pegs<N> {
        self.pegs
    }

    #[inline(always)]
    fn pegs_of(entry: &Entry<N>) -> Pegs<N> {
        entry.pegs
    }

    #[inline(always)]
    fn merged(self) -> Entry<N> {
        Entry { pegs: self.pegs, movers: Pegs::single(self.mover.into()), moves: self.moves }
    }

    #[inline(always)]
    fn merge_into(self, known: &mut Entry<N>) {
        let arrived = self.merged();
        let kept = if known.moves <= arrived.moves { known.movers } else { Pegs::EMPTY };
        let new = if arrived.moves <= known.moves { arrived.movers } else { Pegs::EMPTY };
        (known.movers, known.moves) = (kept | new, known.moves.min(arrived.moves));
    }

    #[inline(always)]
    fn split(Entry { pegs, movers, moves }: Entry<N>, mut visit: impl FnMut(Arrival<N>)) {
        if movers.is_empty() {
            visit(Arrival::at_rest(pegs, moves));
        }
        movers.iter().for_each(|mover| visit(Arrival { pegs, mover: mover as u8, moves }));
    }

    #[inline(always)]
    fn put_rest(self, out: &mut Vec<u8>) {
        out.extend_from_slice(&[self.mover, self.moves]);
    }

    #[inline(always)]
    fn take_rest(pegs: Pegs<N>, bytes: &mut &[u8]) -> Option<Arrival<N>> {
        let &[mover, moves] = bytes.split_off(..2)? else { return None };
        Some(Arrival { pegs, mover, moves })
    }
}
