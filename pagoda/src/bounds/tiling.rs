//! Packing a large board with Merson regions, in time that grows with its runs and its rim.
//!
//! The rim gets corners and pairs, greedily. The inside gets the lattice's own region, the hexagon,
//! the 2 by 2 block or the octagon, which tiles the plane.

use pegsol_core::__private::{sort_by, sort_holes};
use pegsol_core::{Board, Hole, Lattice, Position, Run};

use super::runs::{anchors, peg_runs, runs_of, subtract};
use crate::invariants::region::{Region, jump_across};

/// A position with more pegs than this, and more vacancies too, has too many runs to list.
const MAX_LISTED: usize = 1 << 20;

/// The longest step between the regions of a strip, in columns and in rows.
const MAX_STEP: i8 = 2;

/// A region and its translations along a line, so that a long straight rim is one entry.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Strip {
    pub(crate) holes: Region,
    /// How many regions there are, the first included.
    pub(crate) copies: u16,
    /// The columns and rows from each to the next.
    pub(crate) step: [i8; 2],
}

impl From<Region> for Strip {
    fn from(holes: Region) -> Strip {
        Strip { holes, copies: 1, step: [0, 0] }
    }
}

impl Strip {
    /// The holes of the region with this number, from 0.
    fn copy(&self, number: i32) -> impl Iterator<Item = Hole> + '_ {
        let dx = number * i32::from(self.step[0]);
        let dy = number * i32::from(self.step[1]);
        self.holes.holes().iter().map(move |hole| hole.offset(dx, dy))
    }
}

/// The lattice's own region, laid over the whole plane: hexagons centred `i (7, 0) + j (5, 1)` from
/// the origin, 2 by 2 blocks that begin `(2i, 2j)` from it, or octagons that begin
/// `i (4, 0) + j (2, 3)` from it.
///
/// A tile counts if it starts full, is apart from the listed regions, and has no peg of a goal of
/// several pegs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Tiles {
    pub(crate) origin: Hole,
    pub(crate) count: usize,
}

/// How a lattice's own region tiles the plane.
#[derive(Clone, Copy, Debug)]
struct Pattern {
    /// A tile's holes, from its anchor.
    shape: &'static [(i32, i32)],
    /// Tiles lie on every `rows`th row, `stride` apart, and move `shift` right with each row.
    stride: i32,
    rows: i32,
    shift: i32,
}

const BLOCKS: Pattern =
    Pattern { shape: &[(0, 0), (1, 0), (0, 1), (1, 1)], stride: 2, rows: 2, shift: 0 };
const HEXAGONS: Pattern = Pattern {
    shape: &[(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)],
    stride: 7,
    rows: 1,
    shift: 5,
};

/// A 4 by 4 block less its corners. A diagonal jump can cross any smaller block.
#[rustfmt::skip]
const OCTAGONS: Pattern = Pattern {
    shape: &[
                 (0, 0), (1, 0),
        (-1, 1), (0, 1), (1, 1), (2, 1),
        (-1, 2), (0, 2), (1, 2), (2, 2),
                 (0, 3), (1, 3),
    ],
    stride: 4,
    rows: 3,
    shift: 2,
};

/// The tiles of a pattern that fit.
#[derive(Clone, Debug)]
pub(crate) struct Tiling {
    pattern: Pattern,
    rows: Vec<TileRow>,
}

/// An unbroken row of tiles.
#[derive(Clone, Copy, Debug)]
struct TileRow {
    /// The anchor of the leftmost tile.
    first: Hole,
    tiles: i32,
}

impl Tiling {
    /// Lays the pattern on the pegs of `usable` that `strips` leave. It goes through `origin`, or
    /// else wherever the most tiles fit.
    fn lay(lattice: Lattice, usable: &[Run], strips: &[Strip], origin: Option<Hole>) -> Tiling {
        let pattern = match lattice {
            Lattice::Square => BLOCKS,
            Lattice::Diagonal => OCTAGONS,
            _ => HEXAGONS,
        };
        let mut taken: Vec<Hole> = Vec::new();
        for strip in strips {
            for number in 0..i32::from(strip.copies) {
                taken.extend(strip.copy(number));
            }
        }
        sort_holes(&mut taken);
        let anchors = anchors(&subtract(usable, &runs_of(taken.into_iter())), pattern.shape);
        if let Some(origin) = origin {
            return Tiling::through(pattern, &anchors, origin);
        }
        let mut best = Tiling { pattern, rows: Vec::new() };
        for x in 0..pattern.stride {
            for y in 0..pattern.rows {
                let tiling = Tiling::through(pattern, &anchors, Hole::new(x, y));
                best = std::cmp::max_by_key(best, tiling, Tiling::count);
            }
        }
        best
    }

    /// The tiles on these anchors, when the pattern has one at `origin`.
    fn through(pattern: Pattern, anchors: &[Run], origin: Hole) -> Tiling {
        let mut rows: Vec<TileRow> = Vec::new();
        for run in anchors.iter().filter(|run| (run.first().y() - origin.y()) % pattern.rows == 0) {
            let (x, y) = (run.first().x(), run.first().y());
            let aligned = origin.x() + pattern.shift * (y - origin.y());
            let first = x + (aligned - x).rem_euclid(pattern.stride);
            let room = run.last().x() - first;
            if room >= 0 {
                rows.push(TileRow { first: Hole::new(first, y), tiles: room / pattern.stride + 1 });
            }
        }
        Tiling { pattern, rows }
    }

    /// The tiles that a proof stands for, beside its `strips`.
    pub(crate) fn restore(ends: Ends<'_>, strips: &[Strip], tiles: Tiles) -> Tiling {
        Tiling::lay(ends.board.lattice(), &ends.usable(), strips, Some(tiles.origin))
    }

    /// The tiles as a proof stores them, or `None` if there are none.
    pub(crate) fn summary(&self) -> Option<Tiles> {
        self.rows.first().map(|row| Tiles { origin: row.first, count: self.count() })
    }

    pub(crate) fn count(&self) -> usize {
        self.rows.iter().map(|row| row.tiles as usize).sum()
    }
}

/// Lists the regions of some strips, and then the tiles of a tiling.
pub(crate) struct Regions<'a> {
    strips: &'a [Strip],
    pattern: Pattern,
    rows: &'a [TileRow],
    /// How many regions of the first strip, or else of the first row, have been listed.
    listed: i32,
}

impl<'a> Regions<'a> {
    pub(crate) fn new(strips: &'a [Strip], tiling: Option<&'a Tiling>) -> Regions<'a> {
        let pattern = tiling.map_or(BLOCKS, |tiling| tiling.pattern);
        Regions { strips, pattern, rows: tiling.map_or(&[], |tiling| &tiling.rows), listed: 0 }
    }
}

impl Iterator for Regions<'_> {
    type Item = Region;

    fn next(&mut self) -> Option<Region> {
        let number = self.listed;
        if let [strip, rest @ ..] = self.strips {
            self.listed = (number + 1) % i32::from(strip.copies);
            if self.listed == 0 {
                self.strips = rest;
            }
            return Some(strip.copy(number).collect());
        }
        let (row, rest) = self.rows.split_first()?;
        self.listed = (number + 1) % row.tiles;
        if self.listed == 0 {
            self.rows = rest;
        }
        let anchor = row.first.offset(number * self.pattern.stride, 0);
        Some(self.pattern.shape.iter().map(|&(dx, dy)| anchor.offset(dx, dy)).collect())
    }
}

/// The two ends of the game that a packing is for. With no start, the board starts full.
#[derive(Clone, Copy)]
pub(crate) struct Ends<'a> {
    pub(crate) board: &'a Board,
    pub(crate) start: Option<&'a Position>,
    pub(crate) goal: Option<&'a Position>,
}

impl Ends<'_> {
    /// Whether the region is full at the start and not in the goal.
    pub(crate) fn needs_a_move(self, region: &Region) -> bool {
        self.start.is_none_or(|start| region.is_full(start))
            && !self.goal.is_some_and(|goal| region.is_full(goal))
    }

    /// The holes that have a peg at the start and none in the goal.
    fn usable(self) -> Vec<Run> {
        let start = self.start.map_or_else(|| self.board.runs().to_vec(), peg_runs);
        subtract(&start, &self.goal.map_or(Vec::new(), peg_runs))
    }
}

/// The regions around the rim, and the tiles inside it.
pub(crate) fn tile(ends: Ends<'_>) -> (Vec<Strip>, Option<Tiling>) {
    if ends.start.is_some_and(has_too_many_runs) || ends.goal.is_some_and(has_too_many_runs) {
        return (Vec::new(), None);
    }
    let usable = ends.usable();
    let rim = strips(pack_rim(ends.board, &usable));
    let inside = Tiling::lay(ends.board.lattice(), &usable, &rim, None);
    (rim, Some(inside))
}

fn has_too_many_runs(position: &Position) -> bool {
    let vacancies = position.board().hole_count() - position.peg_count();
    position.peg_count().min(vacancies) > MAX_LISTED
}

/// Joins regions of one or two holes into evenly spaced lines, each as long as it can be.
fn strips(mut regions: Vec<[Hole; 2]>) -> Vec<Strip> {
    sort_by(&mut regions, Ord::cmp);
    let mut is_used: Vec<bool> = vec![false; regions.len()];
    let mut strips: Vec<Strip> = Vec::new();
    for (place, first) in regions.iter().enumerate() {
        if is_used[place] {
            continue;
        }
        let mut strip = Strip::from(Region::from_vec(first.to_vec()));
        let mut longest: Vec<usize> = Vec::new();
        for dy in 0..=MAX_STEP {
            for dx in if dy == 0 { 1 } else { -MAX_STEP }..=MAX_STEP {
                let line = line_from(*first, [dx, dy], &regions, &is_used);
                if line.len() >= longest.len().max(1) {
                    strip.step = [dx, dy];
                    longest = line;
                }
            }
        }
        // A board has at most 65,535 rows and columns.
        strip.copies += longest.len() as u16;
        for &member in &longest {
            is_used[member] = true;
        }
        strips.push(strip);
    }
    strips
}

/// The places of the unused regions that follow `region`, each one `step` from the last.
fn line_from(
    mut region: [Hole; 2],
    [dx, dy]: [i8; 2],
    regions: &[[Hole; 2]],
    is_used: &[bool],
) -> Vec<usize> {
    let mut line: Vec<usize> = Vec::new();
    loop {
        region = region.map(|hole| hole.offset(dx.into(), dy.into()));
        match regions.binary_search(&region) {
            Ok(place) if !is_used[place] => line.push(place),
            _ => return line,
        }
    }
}

/// Packs the rim greedily with pairs of holes and with corners. A corner is listed as a hole twice.
fn pack_rim(board: &Board, usable: &[Run]) -> Vec<[Hole; 2]> {
    let star: Vec<(i32, i32)> = board.lattice().directions().iter().map(|d| d.offset()).collect();
    let mut regions: Vec<[Hole; 2]> = Vec::new();
    let mut others: Vec<Hole> = Vec::new();
    for run in subtract(usable, &anchors(board.runs(), &star)) {
        for hole in run.holes() {
            if is_merson(board, &[hole]) { regions.push([hole; 2]) } else { others.push(hole) }
        }
    }
    let mut is_used: Vec<bool> = vec![false; others.len()];
    for (place, &hole) in others.iter().enumerate() {
        if std::mem::replace(&mut is_used[place], true) {
            continue;
        }
        let mut near = board.neighbours(hole).filter_map(|next| others.binary_search(&next).ok());
        if let Some(partner) =
            near.find(|&at| !is_used[at] && is_merson(board, &[hole, others[at]]))
        {
            is_used[partner] = true;
            regions.push([hole, others[partner]]);
        }
    }
    regions
}

fn is_merson(board: &Board, holes: &[Hole]) -> bool {
    holes.iter().all(|&hole| jump_across(board, hole, |end| holes.contains(&end)).is_none())
}
