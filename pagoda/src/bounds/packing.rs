//! Packings of disjoint Merson regions, and the lower bound on moves that they give (§4.1).

use std::cmp::Reverse;

use pegsol_core::{Board, Position, Problem};

use super::merson::merson_regions;
use super::tiling::{Ends, Regions, Strip, Tiles, Tiling, tile};
use crate::invariants::region::Region;

/// The largest board that is packed by dynamic programming, rather than tiled.
const MAX_OPTIMIZED: usize = 1024;

/// How many partial packings may be kept in all, shared evenly among the holes.
const MAX_PARTIALS: usize = 1 << 18;

/// Full [Merson regions](Region::is_merson) that share no hole. Each needs a move of its own.
///
/// It prints as a diagram with a number for each region, or on a board that is too large for a
/// screen, as a count.
///
/// ```
/// use pegsol_pagoda::Packing;
/// use pegsol_pagoda::pegsol_core::{Board, Position};
///
/// // Figure 11: the corners, twelve pairs along the edges, and three hexagons.
/// let packing = Packing::of(&Position::full(&Board::triangle(10)?));
/// assert_eq!((packing.region_count(), packing.is_best()), (18, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packing {
    board: Board,
    strips: Vec<Strip>,
    tiling: Option<Tiling>,
    is_best: bool,
}

impl Packing {
    /// As many as can be found of the regions that are full in `position`.
    pub fn of(position: &Position) -> Packing {
        Packing::find(Ends { board: position.board(), start: Some(position), goal: None })
    }

    /// As many as can be found of the regions that start full and cannot stay as they are. With
    /// any vacancy they are regions of the full board, and the vacancy may fall in one.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Problem};
    /// use pegsol_pagoda::Packing;
    ///
    /// let problem = Problem::vacate(&Board::triangle(5)?, "a1".parse()?)?;
    /// let start = problem.start().ok_or("no start")?;
    /// assert!(Packing::for_problem(&problem).regions().all(|region| region.is_full(start)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_problem(problem: &Problem) -> Packing {
        if problem.jump_count().is_none_or(|jumps| jumps == 0) {
            let board = problem.board().clone();
            return Packing { board, strips: Vec::new(), tiling: None, is_best: true };
        }
        Packing::find(ends(problem))
    }

    fn find(ends: Ends<'_>) -> Packing {
        let board = ends.board;
        if board.hole_count() > MAX_OPTIMIZED {
            return Packing::tiled(ends);
        }
        let regions: Vec<Region> =
            merson_regions(board).filter(|region| ends.needs_a_move(region)).collect();
        let optimized = pack_in_reading_order(board, &regions);
        if optimized.is_best {
            return optimized;
        }
        std::cmp::max_by_key(Packing::tiled(ends), optimized, Packing::region_count)
    }

    fn tiled(ends: Ends<'_>) -> Packing {
        let (strips, tiling) = tile(ends);
        Packing { board: ends.board.clone(), strips, tiling, is_best: false }
    }

    /// The packing that a proof about `problem` stands for.
    pub(crate) fn restore(problem: &Problem, strips: &[Strip], tiles: Option<Tiles>) -> Packing {
        let tiling = tiles.map(|tiles| Tiling::restore(ends(problem), strips, tiles));
        Packing { board: problem.board().clone(), strips: strips.to_vec(), tiling, is_best: false }
    }

    /// The regions as a proof stores them.
    pub(crate) fn into_parts(self) -> (Vec<Strip>, Option<Tiles>) {
        (self.strips, self.tiling.and_then(|tiling| tiling.summary()))
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The number of regions.
    pub fn region_count(&self) -> usize {
        let listed: usize = self.strips.iter().map(|strip| usize::from(strip.copies)).sum();
        listed + self.tiling.as_ref().map_or(0, Tiling::count)
    }

    /// The regions. On a large board they are made as they are asked for.
    pub fn regions(&self) -> impl Iterator<Item = Region> + '_ {
        Regions::new(&self.strips, self.tiling.as_ref())
    }

    /// Whether it is known that no packing of [`merson_regions`] has more. That is so on small
    /// boards, among them the triangles up to T<sub>16</sub>.
    pub fn is_best(&self) -> bool {
        self.is_best
    }
}

fn ends(problem: &Problem) -> Ends<'_> {
    // A last peg has just jumped, so even a corner that is the finish has been emptied.
    let goal = problem.goal().position().filter(|goal| goal.peg_count() > 1);
    Ends { board: problem.board(), start: problem.start(), goal }
}

/// The fewest moves in a solution, if a packing for the problem has so many regions.
pub(crate) fn moves_needed(regions: usize, problem: &Problem) -> usize {
    let vacated = usize::from(problem.start().is_none());
    let jumps_needed = problem.jump_count().is_some_and(|jumps| jumps > 0);
    regions.saturating_sub(vacated).max(usize::from(jumps_needed))
}

/// A packing of the regions that begin before some hole.
#[derive(Clone, Copy)]
struct Partial {
    /// A bit for each hole that it covers, from that hole on. Later regions depend on nothing else.
    ahead: u128,
    count: u32,
    /// The place of its last region in the list of choices.
    choice: Option<u32>,
}

/// A region of a partial packing, linked to the one that was chosen before it.
struct Choice<'a> {
    region: &'a Region,
    previous: Option<u32>,
}

/// The region as a bit for each hole, counted from the index `first`, if it spans at most 128.
fn mask_from(board: &Board, region: &Region, first: usize) -> Option<u128> {
    let mut mask: u128 = 0;
    for &hole in region.holes() {
        mask |= 1_u128.checked_shl((board.index_of(hole)? - first) as u32)?;
    }
    Some(mask)
}

/// Dynamic programming over the holes in reading order. It keeps the best packing for each way of
/// covering the holes ahead. `regions` are in the order of their first holes.
fn pack_in_reading_order(board: &Board, regions: &[Region]) -> Packing {
    let width = MAX_PARTIALS / board.hole_count();
    let mut is_best = true;
    let mut choices: Vec<Choice<'_>> = Vec::new();
    let mut partials = vec![Partial { ahead: 0, count: 0, choice: None }];
    let mut regions = regions.iter().peekable();
    for (index, hole) in board.holes().enumerate() {
        let earlier = partials.len();
        while let Some(region) = regions.next_if(|region| region.holes()[0] == hole) {
            let Some(mask) = mask_from(board, region, index) else {
                is_best = false;
                continue;
            };
            for at in 0..earlier {
                let Partial { ahead, count, choice } = partials[at];
                if ahead & mask == 0 {
                    choices.push(Choice { region, previous: choice });
                    let choice = Some(choices.len() as u32 - 1);
                    partials.push(Partial { ahead: ahead | mask, count: count + 1, choice });
                }
            }
        }
        partials.iter_mut().for_each(|partial| partial.ahead >>= 1);
        partials.sort_by_key(|partial| (partial.ahead, Reverse(partial.count)));
        partials.dedup_by_key(|partial| partial.ahead);
        if partials.len() > width {
            // Keep the most promising. A region uses about six holes, so six free holes count as one.
            partials.sort_by_key(|each| each.ahead.count_ones() as i32 - 6 * each.count as i32);
            partials.truncate(width);
            is_best = false;
        }
    }
    let chosen = std::iter::successors(partials[0].choice, |&at| choices[at as usize].previous);
    let mut strips: Vec<Strip> =
        chosen.map(|at| choices[at as usize].region.clone().into()).collect();
    strips.reverse();
    Packing { board: board.clone(), strips, tiling: None, is_best }
}

/// A number of moves that no solution of `problem` goes below, from its [`Packing`].
///
/// It takes time by the rows and the rim of a large board, not by its holes.
/// [`refute_within`](crate::refute_within) gives the proof.
///
/// ```
/// use pegsol_pagoda::move_lower_bound;
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
///
/// assert_eq!(move_lower_bound(&Problem::any_vacancy(&Board::triangle(10)?)), 17);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn move_lower_bound(problem: &Problem) -> usize {
    moves_needed(Packing::for_problem(problem).region_count(), problem)
}

/// The paper's bound (2) on the fewest moves from one vacancy to one peg on a triangle, or `None`
/// for a side below 4.
///
/// For an odd side the paper gains a move by looking at the opening, so for the sides 5, 7, 9, 11,
/// 13 and 19 this is one above [`move_lower_bound`]. On other triangles that is at least as high.
///
/// ```
/// assert_eq!(pegsol_pagoda::triangle_move_bound(11), Some(18));
/// ```
pub fn triangle_move_bound(side: u32) -> Option<u64> {
    let rows = u64::from(side.checked_sub(4)?) / 3;
    Some(rows * (rows + 1) / 2 + (3 * u64::from(side) - 2) / 2)
}
