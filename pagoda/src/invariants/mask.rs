//! Sets of holes on a small board, with one bit for each hole in reading order.

use pegsol_core::{Board, Hole};

use super::region::Region;

pub(crate) type Mask = u128;

/// The most holes that a mask holds.
pub(crate) const MAX_HOLES: usize = Mask::BITS as usize;

/// The mask of those of `holes` that are on the board. The board has at most [`MAX_HOLES`].
pub(crate) fn of(board: &Board, holes: impl IntoIterator<Item = Hole>) -> Mask {
    holes.into_iter().filter_map(|hole| board.index_of(hole)).fold(0, |mask, at| mask | 1 << at)
}

pub(crate) fn region(board: &Board, mask: Mask) -> Region {
    board.holes().enumerate().filter(|(at, _)| mask >> at & 1 == 1).map(|(_, hole)| hole).collect()
}
