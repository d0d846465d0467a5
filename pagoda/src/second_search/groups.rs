//! Which Merson regions are offered to the bounds. They verify each, so only speed rests on this.

use pegsol_core::{Board, Pegs, Problem};

use super::bounds::MAX_GROUP;
use crate::{Packing, Region, merson_regions};

/// Groups are joined, to save a look-up, while they have no more regions than this.
const SMALL_GROUP: usize = 10;

/// Groups of regions, each region with a hole in `emptied`, and no hole in two groups.
pub(super) fn groups<const N: usize>(problem: &Problem, emptied: Pegs<N>) -> Vec<Vec<Pegs<N>>> {
    let board = problem.board();
    let mut smallest: Vec<Region> = merson_regions(board).collect();
    smallest.sort_by_key(|region| region.holes().len());
    // Where the tables cannot hold every region, the start's best packing comes first.
    let packing = Packing::for_problem(problem);
    let wanted = packing.regions().chain(smallest).map(|region| numbered::<N>(board, &region));

    let mut groups: Vec<Vec<Pegs<N>>> = Vec::new();
    for region in wanted.filter(|&region| !(region & emptied).is_empty()).take(4096) {
        let meets = |group: &Vec<Pegs<N>>| group.iter().any(|&other| !(other & region).is_empty());
        let (met, apart): (Vec<_>, Vec<_>) = groups.iter().cloned().partition(meets);
        let mut joined = met.concat();
        let has_room = joined.len() < MAX_GROUP && groups.iter().flatten().count() < 64;
        if has_room && !joined.contains(&region) {
            joined.push(region);
            groups = apart;
            groups.push(joined);
        }
    }
    groups.sort_by_key(Vec::len);
    groups.dedup_by(|next, kept| {
        let fits = next.len() + kept.len() <= SMALL_GROUP;
        if fits {
            kept.append(next);
        }
        fits
    });
    groups
}

fn numbered<const N: usize>(board: &Board, region: &Region) -> Pegs<N> {
    region.holes().iter().filter_map(|&hole| board.index_of(hole)).collect()
}
