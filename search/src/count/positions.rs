//! The winning positions, one at a time.

use std::fmt;
use std::iter::FusedIterator;

use pegsol_core::Position;

use super::searched::Searched;
use crate::problem::{Instance, distinct};
use crate::runtime::CHUNK;

/// Each position that is on some solution, once, from
/// [`Counter::winning_positions`](crate::Counter::winning_positions).
///
/// Those with more pegs come first, and those with as many in no stated order. Up to symmetry, one
/// position stands for its images.
///
/// ```
/// use std::collections::HashSet;
/// use pegsol_search::Counter;
/// use pegsol_search::pegsol_core::{Board, Position, Problem};
///
/// let board = Board::triangle(5)?;
/// let corner = board.hole("a1")?;
/// let problem = Problem::vacate(&board, corner)?.finish_at(corner)?;
/// let table: HashSet<Position> = Counter::new().winning_positions(&problem)?.collect();
/// assert_eq!(table.len(), 370);
/// assert!(table.contains(&problem.start_for(None)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct WinningPositions(Box<dyn Iterator<Item = Position> + Send + Sync>);

impl WinningPositions {
    pub(super) fn new(
        Searched { space, winning, .. }: Searched,
        instance: Instance,
        is_up_to_symmetry: bool,
    ) -> WinningPositions {
        let lens = Vec::from_iter(winning.layers(&space).iter().map(|layer| layer.entries.len()));
        let parts = lens
            .into_iter()
            .enumerate()
            .flat_map(|(depth, len)| (0..len.div_ceil(CHUNK)).map(move |part| (depth, part)));
        let symmetries = if is_up_to_symmetry { 1 } else { space.numbering.symmetry_count() };
        let unpacked = parts.flat_map(move |(depth, part)| {
            let (layer, mut found) = (winning.layers(&space)[depth], Vec::new());
            for place in part * CHUNK..layer.entries.len().min((part + 1) * CHUNK) {
                let images =
                    (0..symmetries).map(|symmetry| space.image(symmetry, layer.get(place)));
                for image in distinct(images.collect()) {
                    found.push(space.numbering.decode(image));
                }
            }
            found
        });
        WinningPositions(Box::new(unpacked.map(move |pegs| instance.position(pegs)).fuse()))
    }
}

impl Iterator for WinningPositions {
    type Item = Position;

    fn next(&mut self) -> Option<Position> {
        self.0.next()
    }
}

impl FusedIterator for WinningPositions {}

impl fmt::Debug for WinningPositions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WinningPositions").finish_non_exhaustive()
    }
}
