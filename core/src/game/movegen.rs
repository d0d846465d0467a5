//! The legal jumps of a position on a small board, found for all its holes at once.

use super::bits::INLINE;
use crate::{Board, Direction, Hole, Jump};

/// The most directions that a lattice has.
const MAX_DIRECTIONS: usize = 8;

/// A board of at most [`INLINE`] holes, prepared for listing jumps. It is empty for a larger one.
#[derive(Default)]
pub(crate) struct JumpTable {
    /// By index.
    pub(crate) holes: Vec<Hole>,
    groups: Vec<LineGroup>,
}

/// The lines of three holes along one axis whose indices are the same distances apart, so that two
/// shifts bring each line's three bits together.
struct LineGroup {
    /// The first hole of each line, in reading order.
    firsts: u128,
    /// From there to the middle hole, and to the last.
    shifts: [u8; 2],
    /// Where the axis is in the lattice's directions, divided by two.
    axis: u8,
}

impl JumpTable {
    pub(crate) fn new(board: &Board) -> JumpTable {
        if board.hole_count() > INLINE {
            return JumpTable::default();
        }
        let holes: Vec<Hole> = board.holes().collect();
        let mut groups: Vec<LineGroup> = Vec::new();
        for (axis, &forwards) in (0..).zip(board.lattice().directions().iter().step_by(2)) {
            for (first, &hole) in holes.iter().enumerate() {
                let shift = |to: Hole| board.index_of(to).map(|index| (index - first) as u8);
                let jump = Jump::along(hole, forwards);
                let (Some(over), Some(to)) = (shift(jump.over()), shift(jump.to())) else {
                    continue;
                };
                let shifts = [over, to];
                match groups.iter_mut().rfind(|group| (group.axis, group.shifts) == (axis, shifts))
                {
                    Some(group) => group.firsts |= 1 << first,
                    None => groups.push(LineGroup { firsts: 1 << first, shifts, axis }),
                }
            }
        }
        JumpTable { holes, groups }
    }

    /// The legal jumps, by their starting hole and then in the order of `directions`.
    #[inline]
    pub(crate) fn jumps(&self, pegs: u128, directions: &'static [Direction]) -> LegalJumps<'_> {
        let (mut movers, mut any_way) = ([0; MAX_DIRECTIONS], 0);
        for &LineGroup { firsts, shifts: [over, to], axis } in &self.groups {
            let last = pegs >> to;
            let one_end_full = firsts & pegs >> over & (pegs ^ last);
            let way = 2 * usize::from(axis) % MAX_DIRECTIONS;
            let (forwards, backwards) = (one_end_full & pegs, (one_end_full & last) << to);
            movers[way] |= forwards;
            movers[way + 1] |= backwards;
            any_way |= forwards | backwards;
        }
        LegalJumps { holes: &self.holes, directions, movers, any_way, from: 0, ways: 0 }
    }
}

pub(crate) struct LegalJumps<'a> {
    holes: &'a [Hole],
    directions: &'static [Direction],
    /// For each direction, the pegs that can jump that way.
    movers: [u128; MAX_DIRECTIONS],
    /// The pegs that can jump, after `from`.
    any_way: u128,
    /// The index of the peg whose jumps are being listed, and a bit for each direction it has left.
    from: usize,
    ways: u32,
}

/// It gives no size hint: `rand` draws differently from an iterator that has one, and seeded games
/// must stay the same.
impl Iterator for LegalJumps<'_> {
    type Item = Jump;

    #[inline]
    fn next(&mut self) -> Option<Jump> {
        if self.ways == 0 {
            if self.any_way == 0 {
                return None;
            }
            self.from = self.any_way.trailing_zeros() as usize;
            let peg = self.any_way & self.any_way.wrapping_neg();
            self.any_way ^= peg;
            let movers = self.movers.iter().take(self.directions.len()).rev();
            self.ways = movers.fold(0, |ways, movers| ways << 1 | u32::from(movers & peg != 0));
        }
        let way = self.ways.trailing_zeros() as usize;
        self.ways &= self.ways - 1;
        Some(Jump::along(self.holes[self.from], self.directions[way]))
    }

    #[inline]
    fn count(self) -> usize {
        let movers = self.movers.iter().take(self.directions.len());
        let later: u32 = movers.map(|movers| (movers & self.any_way).count_ones()).sum();
        (later + self.ways.count_ones()) as usize
    }
}
